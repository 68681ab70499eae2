"""Lines, shapes and labels on a page, in points from its top left."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from coordcheck.output.figures import INK
from coordcheck.output.spreadsheet import xml_text
from coordcheck.radio.units import Array

WIDTH = 576
"""Of every figure."""
SOFT = "#566273"

Anchor = Literal["start", "middle", "end"]
Mark = Literal["circle", "diamond", "square", "up", "down", "cross"]

_TURN = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_OUTLINES: dict[Mark, ArrayLike] = {
    "circle": np.column_stack([np.cos(_TURN), np.sin(_TURN)]),
    "diamond": [(-1.3, 0), (0, -1.3), (1.3, 0), (0, 1.3)],
    "square": [(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
    "up": [(-1.1, 0.9), (0, -1.1), (1.1, 0.9)],
    "down": [(-1.1, -0.9), (0, 1.1), (1.1, -0.9)],
}
_CROSS = np.array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]])
_HATCH_GAP = 4
# The widths of DejaVu Sans, roughly, as shares of the type's size. It is among the widest of its kind.
_NARROW, _WIDE = frozenset(" \u00a0.,:;!|'()[]-/·fijlrtIJ"), frozenset("MWmw%@+−=<>±…")


class Pen(NamedTuple):
    """How a shape is painted. `opacity` is that of its fill."""

    stroke: str | None = None
    width: float = 0.8
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    opacity: float = 1.0


class Box(NamedTuple):
    """A rectangle on the page."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def ring(self) -> Array:
        """Its corners."""
        left, top, right, bottom = self
        return np.array([(left, top), (right, top), (right, bottom), (left, bottom)])

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.top <= other.top <= other.bottom <= self.bottom
        )


class Shape(NamedTuple):
    """Some lines that are painted as one. A closed ring that turns against the one around it is a hole."""

    lines: Sequence[Array]
    pen: Pen
    closed: bool


class Label(NamedTuple):
    """One line of text. `y` is at the middle of its height. One that is `turned` reads upward."""

    x: float
    y: float
    text: str
    size: float = 10
    anchor: Anchor = "middle"
    colour: str = INK
    bold: bool = False
    turned: bool = False

    @property
    def baseline(self) -> tuple[float, float]:
        """Where its anchor lies on the line that the letters stand on."""
        drop = 0.36 * self.size
        return (self.x + drop, self.y) if self.turned else (self.x, self.y + drop)

    @property
    def box(self) -> Box:
        """The room that it takes, if it is not turned."""
        width = text_width(self.text, self.size, bold=self.bold)
        left = self.x - width * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        return Box(left - 1, self.y - 0.6 * self.size, left + width + 1, self.y + 0.6 * self.size)


class Clipped(NamedTuple):
    """What shows only inside some rings."""

    rings: Sequence[Array]
    items: list["Item"]


Item = Shape | Label | Clipped


@dataclass
class Drawing:
    """What is added later lies on top."""

    height: float
    items: list[Item] = field(default_factory=list)

    def lines(self, lines: Iterable[ArrayLike], pen: Pen, *, closed: bool = False) -> None:
        """Each line is a run of [x, y]."""
        if drawn := [line for each in lines if len(line := np.asarray(each, dtype=float)) > 1]:
            self.items.append(Shape(drawn, pen, closed))

    def boxes(self, boxes: Iterable[Box], pen: Pen, *, hatched: bool = False) -> None:
        boxes = list(boxes)
        self.lines((each.ring for each in boxes), pen, closed=True)
        if hatched:
            self.lines((line for each in boxes for line in _hatching(each)), Pen(pen.stroke, 0.6))

    def marks(self, places: ArrayLike, mark: Mark, radius: float, pen: Pen) -> None:
        centres = np.reshape(places, (-1, 1, 2))
        if mark == "cross":
            self.lines((centre + radius * stroke for centre in centres for stroke in _CROSS), pen)
        else:
            self.lines(centres + radius * np.asarray(_OUTLINES[mark]), pen, closed=True)

    def write(self, label: Label, *, on_white: bool = False) -> None:
        if on_white:
            self.boxes([label.box], Pen(fill="#ffffff", opacity=0.85))
        self.items.append(label._replace(text=xml_text(label.text)))

    @contextmanager
    def inside(self, rings: Sequence[Array]) -> Iterator[None]:
        """What is drawn in the block shows only inside the rings. Blocks do not nest."""
        outer, self.items = self.items, []
        yield
        self.items = [*outer, Clipped(rings, self.items)]


def _hatching(box: Box) -> Iterator[list[tuple[float, float]]]:
    """The lines x + y = constant, cut at the edges."""
    first = np.ceil((box.left + box.top) / _HATCH_GAP) * _HATCH_GAP
    for total in np.arange(first, box.right + box.bottom, _HATCH_GAP).tolist():
        ends = max(box.left, total - box.bottom), min(box.right, total - box.top)
        yield [(x, total - x) for x in ends]


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    """An estimate, since the reader's own fonts set the text."""

    def share(character: str) -> float:
        if character in _NARROW:
            return 0.36
        if character in _WIDE or unicodedata.east_asian_width(character) in "WF":
            return 0.95
        return 0.73 if character.isupper() else 0.63

    return size * sum(map(share, text)) * (1.12 if bold else 1)


def short(name: str, most: int = 28) -> str:
    """A user's name, as a figure has room for it."""
    text = xml_text(name)
    return text if len(text) <= most else f"{text[: most - 1]}…"
