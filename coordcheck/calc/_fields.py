"""Flags whose value is several numbers joined by colons."""

from dataclasses import dataclass

from coordcheck.calc.model import Number, Text
from coordcheck.files.errors import quoted


@dataclass(frozen=True)
class Fields:
    """The checked numbers of one such value."""

    numbers: tuple[float, ...]

    def __str__(self) -> str:
        return ":".join(f"{number:.10g}" for number in self.numbers)


def fields(help: str, example: str, **parts: Number) -> Text:
    """A repeatable input. The keywords name its parts in the help."""
    metavar = ":".join(parts).upper()

    def parse(text: str) -> Fields:
        pieces = text.split(":")
        if len(pieces) != len(parts):
            raise ValueError(f"{quoted(text)} is not {metavar}; write one such as {example}")
        numbers = []
        for piece, part in zip(pieces, parts.values(), strict=True):
            try:
                numbers.append(part.read(piece))
            except ValueError as error:
                raise ValueError(f"{part.help} in {quoted(text)}: {error}") from None
        return Fields(tuple(numbers))

    return Text(f"{help}, such as {example}", metavar, parse, many=True)
