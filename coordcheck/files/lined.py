"""The lists and mappings of a document, which know the line of each thing in them."""

from typing import Any


class LinedMapping(dict[str, Any]):
    """With the line of each key."""

    __slots__ = ("lines",)
    lines: dict[str, int]


class OneLineMapping(LinedMapping):
    """One that is all on `line`. A filing has thousands, so `lines` is made only when it is asked for."""

    __slots__ = ("line",)
    line: int

    def __getattr__(self, name: str) -> dict[str, int]:
        if name != "lines":
            raise AttributeError(name)
        self.lines = dict.fromkeys(self, self.line)
        return self.lines


class LinedList(list[Any]):
    """With the line on which each item starts."""

    __slots__ = ("lines",)
    lines: list[int]
