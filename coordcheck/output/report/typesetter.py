"""Turns the messages and numbers of a report into its text."""

import re
from collections.abc import Collection, Sequence
from pathlib import PurePath

from coordcheck.messages import Digits, Language, Words, joined, quantities, some
from coordcheck.messages.language import NO_BREAK, Code

# What tells words from a symbol or a number, which needs no translation.
_WORD = re.compile(r"\b[A-Za-z][a-z]{2,}\b")


class Typesetter:
    """`typed` has the names and sentences of the filings' authors, which nobody expects to see translated."""

    def __init__(self, code: Code, typed: Collection[str] = (), files: Collection[str] = ()) -> None:
        """`files` are those that a message may point to."""
        self._files = sorted(files, key=len, reverse=True)
        self.code = code
        self.language = Language(code, typeset=True)
        self._typed = typed
        self._untranslated: list[str] = []

    @property
    def untranslated(self) -> tuple[str, ...]:
        """The texts that `quote` had to leave as they were written, such as a plug-in's."""
        return tuple(dict.fromkeys(self._untranslated))

    def say(self, words: Words) -> str:
        """The report's own words."""
        return self.language.word(words)

    def quote(self, text: str) -> str:
        """Text from a result, such as a finding's message."""
        said = self.language.word(text)
        if self.code != "en" and said == text and text not in self._typed and _WORD.search(text):
            self._untranslated.append(text)
        return self.without_folders(said)

    def without_folders(self, text: str) -> str:
        """A folder would tell the other side of the author's machine."""
        for file in self._files:
            if file in text:
                text = text.replace(file, PurePath(file).name)
        return text

    def number(self, value: float, spec: str = "z.10g") -> str:
        return self.say(Digits(format(value, spec)))

    def percent(self, value: float, limit: float | None = None) -> str:
        return self.say(quantities.percent(value, limit, terse=True))

    def angle(self, degrees: float) -> str:
        return f"{self.number(degrees, '.2f')}°"

    def longitude(self, east_deg: float) -> str:
        """Such as 15.5° W. The axis of a map may run on past 180°, and 0° and 180° are on neither side."""
        east_deg = 180 - (180 - east_deg) % 360
        if round(east_deg, 6) in (0, 180):
            return f"{self.number(abs(east_deg), 'g')}°"
        return self.say(quantities.longitude(east_deg, gap=NO_BREAK))

    def bands(self, bands_mhz: Collection[tuple[float, float]], most: int | None = None) -> str:
        """Frequency ranges, without their unit."""
        return self.some([Digits(f"{low:.10g}–{high:.10g}") for low, high in bands_mhz], most, "; ")

    def some(self, items: Sequence[Words], most: int | None, separator: str = ", ") -> str:
        """The first few, and how many more. One item is never left out alone, since that would save no room."""
        if most is None or len(items) <= most + 1:
            return self.say(joined(items, separator))
        return self.say(some(items, most, separator))
