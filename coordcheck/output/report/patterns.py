"""Translating the English sentences that checks make, by a catalogue of patterns.

A pattern has holes: `{}` is a name, `{#}` a number or a list of them, `{@}` a phrase that is itself in the catalogue,
and `{*}` any text. Names pass through as typed. A name hole takes only a name of the filings or a single word, so it
cannot swallow English and hide it. The translation has `{}` for each hole in turn, or `{0}`, `{1}` to reorder them.
"""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

_HOLE = re.compile(r"\{([#@*]?)\}")
_NUMBER = r"[-+−]?\d+(?: \d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
_NUMBERS = re.compile(rf"{_NUMBER}(?:(?:–|, ){_NUMBER})*")
_SENTENCE_END = re.compile(r"(?<=[.?]) ")
_LONGEST = 3000
# A sentence that a user typed is ours only if this much of it is a pattern's own words, as an importer's note is.
_DISTINCTIVE = 12


class Pattern(NamedTuple):
    """One more literal than holes."""

    literals: Sequence[str]
    holes: Sequence[str]
    translation: str

    @property
    def weight(self) -> int:
        return sum(map(len, self.literals))


def compile_patterns(catalogue: Mapping[str, str]) -> list[Pattern]:
    """The most specific first."""
    pieces = ((_HOLE.split(english), translation) for english, translation in catalogue.items())
    return sorted((Pattern(each[::2], each[1::2], to) for each, to in pieces if len(each) > 1), key=lambda p: -p.weight)


class Matcher:
    """Translates sentences about two filings, whose own words are `typed`."""

    def __init__(
        self,
        exact: Mapping[str, str],
        patterns: Sequence[Pattern],
        typed: Collection[str],
        digits: Callable[[str], str],
    ) -> None:
        self._exact, self._patterns, self._typed, self._digits = exact, patterns, typed, digits
        self._done: dict[str, str | None] = {}

    def translated(self, text: str) -> str | None:
        """None where the catalogue lacks it."""
        if text in self._exact or text not in self._typed or not text.endswith("."):
            return self._exact.get(text) or (text if text in self._typed and " " in text else self._phrase(text))
        ours = [each for each in self._patterns if each.weight >= _DISTINCTIVE or each.literals[-2:] == [": ", ""]]
        return self._first(ours, text) or text

    def _phrase(self, text: str) -> str | None:
        if text not in self._done:
            self._done[text] = None
            if len(text) <= _LONGEST:
                self._done[text] = self._exact.get(text) or self._first(self._patterns, text) or self._otherwise(text)
        return self._done[text]

    def _otherwise(self, text: str) -> str | None:
        """As several sentences, or as a phrase that starts one."""
        for gap in _SENTENCE_END.finditer(text):
            if (head := self._phrase(text[: gap.start()])) and (tail := self._phrase(text[gap.end() :])):
                return f"{head} {tail}"
        if text[:1].isupper() and text[1:2] in " abcdefghijklmnopqrstuvwxyz":
            found = self._phrase(text[0].lower() + text[1:])
            return found and found[0].upper() + found[1:]
        return None

    def _first(self, patterns: Sequence[Pattern], text: str) -> str | None:
        for each in patterns:
            if text.startswith(each.literals[0]) and text.endswith(each.literals[-1]):
                filled = all(map(text.__contains__, each.literals)) and self._fill(
                    each, 0, text[len(each.literals[0]) :]
                )
                if filled:
                    return each.translation.format(*filled)
        return None

    def _fill(self, pattern: Pattern, hole: int, rest: str) -> list[str] | None:
        literal = pattern.literals[hole + 1]
        if hole + 1 == len(pattern.holes):
            last = self._hole(pattern.holes[hole], rest.removesuffix(literal)) if rest.endswith(literal) else None
            return None if last is None else [last]
        end = 0
        while (end := rest.find(literal, end + 1)) > 0:
            value = self._hole(pattern.holes[hole], rest[:end])
            if value is not None and (others := self._fill(pattern, hole + 1, rest[end + len(literal) :])):
                return [value, *others]
        return None

    def _hole(self, kind: str, text: str) -> str | None:
        if not text:
            return None
        if kind == "@":
            return self._phrase(text)
        if kind == "#":
            return self._digits(text) if _NUMBERS.fullmatch(text) else None
        return text if kind == "*" or self._is_names(text) else None

    def _is_names(self, text: str) -> bool:
        if " " not in text or text in self._typed:
            return True
        ends = (gap.start() for gap in re.finditer(", ", text))
        end = max((end for end in ends if " " not in text[:end] or text[:end] in self._typed), default=None)
        return end is not None and self._is_names(text[end + 2 :])
