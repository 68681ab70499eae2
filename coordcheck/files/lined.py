"""The lists and mappings of a document, which know the line of each thing in them."""

from typing import Any


class LinedMapping(dict[str, Any]):
    """With the line of each key."""

    __slots__ = ("lines",)
    lines: dict[str, int]


class LinedList(list[Any]):
    """With the line on which each item starts."""

    __slots__ = ("lines",)
    lines: list[int]
