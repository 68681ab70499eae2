"""The syntax of a GXT file: INI-like sections of keys and values, each with its line."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from coordcheck.files.errors import InputError, Problem, quoted
from coordcheck.files.values import parse_latitude, parse_longitude, parse_number

T = TypeVar("T")
Place = tuple[float, float]

_HEADING = re.compile(r"\[([^\]]*)\]\s*(?:(?:[;#]|//).*)?")
_NUMBERED = re.compile(r"([a-z]+)([0-9]{1,9})")
# A semicolon also parts longitude from latitude, so the readers of numbers strip that kind of comment themselves.
_COMMENT = re.compile(r"\s(?:#|//)")
_TEXT_COMMENT = re.compile(r"\s;")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))


@dataclass
class Section:
    """A heading as typed, and the value and line of each key in lower case."""

    title: str
    file: str
    line: int
    entries: dict[str, tuple[str, int]] = field(default_factory=dict)
    is_last: bool = False

    @property
    def kind(self) -> str:
        """The heading in lower case without its number: `c` for [C12]."""
        return "".join(self.title.split()).lower().rstrip("0123456789")

    def problem(self, message: str, key: str | None = None) -> Problem:
        """A problem at a key, or else at the heading."""
        if key in self.entries:
            return Problem(message, self.file, self.entries[key][1], key)
        return Problem(message, self.file, self.line, f"[{self.title}]")

    def text(self, key: str) -> str:
        """A value, empty if absent."""
        value = self.entries.get(key, ("", 0))[0]
        return _TEXT_COMMENT.split(value)[0].strip().strip('"')

    def optional(self, key: str, parse: Callable[[str], T]) -> T | None:
        """A parsed value, or None if it is absent or empty."""
        value = self.text(key).partition(";")[0].strip()
        try:
            return parse(value) if value else None
        except ValueError as error:
            raise InputError(self.problem(str(error), key)) from None

    def required(self, key: str, parse: Callable[[str], T]) -> T:
        """A parsed value that must be there."""
        if (value := self.optional(key, parse)) is None:
            raise InputError(self.problem(f"has no {key}; {self.remedy('add it')}"))
        return value

    def place(self, key: str) -> Place:
        """A `longitude;latitude` value."""
        value = self.entries[key][0]
        fields = [part.strip() for part in value.strip('"').split(";")]
        try:
            if len(fields) < 2 or not fields[1] or (len(fields) > 2 and re.fullmatch(r"[-+.,\d]+", fields[2])):
                raise ValueError(f"{quoted(value)} is not a point; {self.remedy('write longitude;latitude')}")
            return parse_longitude(fields[0]), parse_latitude(fields[1])
        except ValueError as error:
            raise InputError(self.problem(str(error), key)) from None

    def point_keys(self) -> dict[int, str]:
        """The keys `p1`, `p2`… by their numbers."""
        found = (_NUMBERED.fullmatch(key) for key in self.entries)
        return {int(match[2]): match[0] for match in found if match and match[1] == "p"}

    def remedy(self, otherwise: str) -> str:
        """What to do about something missing, which at the end of the file has one likely cause."""
        return f"if the file is cut short, export it again, or else {otherwise}" if self.is_last else otherwise


def parse_level(text: str) -> float:
    """A gain. No level reaches a thousand, so a comma can only be the decimal one."""
    return parse_number(text.replace(",", "."))


def parse_count(text: str) -> int:
    """A whole number of things."""
    number = parse_number(text)
    if number < 0 or number != int(number) or number > 1e9:
        raise ValueError(f"{quoted(text)} is not a count; write a whole number, such as 3")
    return int(number)


def read_sections(text: str, file: str) -> list[Section]:
    """The sections in their order. Raises `InputError` at a line that is no heading, entry or comment."""
    sections: list[Section] = []
    lines = re.split(r"\r\n?|\n", text.translate(_INVISIBLE).rstrip())
    for number, typed in enumerate(lines, 1):
        line = typed.strip()
        if not line or line.startswith((";", "#", "//")):
            continue
        if heading := _HEADING.fullmatch(line):
            sections.append(Section(heading[1].strip()[:60], file, number))
            continue
        key, equals, value = line.partition("=")
        if not sections:
            message = f"{quoted(line)} comes before any [section], so this is not a GXT file; export one from GIMS"
            raise InputError(Problem(message, file, number))
        if not equals:
            cause = "the file is cut short; export it again" if number == len(lines) else "correct or remove it"
            raise InputError(Problem(f"{quoted(line)} is neither a [section] nor key=value; {cause}", file, number))
        _add(sections[-1], key, _COMMENT.split(value)[0].strip(), number)
    if sections:
        sections[-1].is_last = True
    return sections


def _add(section: Section, typed_key: str, value: str, line: int) -> None:
    key = "".join(typed_key.split()).lower()
    if numbered := _NUMBERED.fullmatch(key):
        key = f"{numbered[1]}{int(numbered[2])}"
    if key in section.entries and section.entries[key][0] != value:
        message = f"{quoted(key)} is already given on line {section.entries[key][1]}; keep one"
        raise InputError(Problem(message, section.file, line))
    section.entries[key] = value, line
