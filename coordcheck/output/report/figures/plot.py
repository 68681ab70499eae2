"""Scales, axes and legends on a drawing."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from coordcheck.output.figures import INK
from coordcheck.output.report.figures.drawing import WIDTH, Box, Drawing, Label, Mark, Pen, text_width
from coordcheck.radio.units import Array

GRID = Pen("#d5dae1", 0.6)
KEY_ROW = 15
"""The height of a row of a legend."""

_KEY_SIZE, _SAMPLE, _KEY_GAP = 9, 20, 16


def ticks(low: float, high: float, most: int, steps: Sequence[float] = (1, 2, 5)) -> list[float]:
    """Round values in a range, which they cut into at most `most` parts."""
    least = (high - low) / most
    decade = 10 ** math.floor(math.log10(least))
    step = next(each * decade for each in (*steps, 10) if each * decade >= least)
    return [round(number * step, 9) for number in range(math.ceil(low / step), math.floor(high / step) + 1)]


@dataclass(frozen=True)
class Plot:
    """A box whose x runs over `xs` from left to right, and whose y runs over `ys` from bottom to top."""

    drawing: Drawing
    box: Box
    xs: tuple[float, float]
    ys: tuple[float, float]

    def at(self, values: ArrayLike) -> Array:
        """The places on the page of some [x, y]."""
        (x0, x1), (y0, y1), box = self.xs, self.ys, self.box
        scale = (box.right - box.left) / (x1 - x0), (box.top - box.bottom) / (y1 - y0)
        return np.asarray((np.asarray(values, dtype=float) - (x0, y0)) * scale + (box.left, box.bottom))

    def x(self, value: float) -> float:
        return float(self.at((value, 0))[0])

    def y(self, value: float) -> float:
        return float(self.at((0, value))[1])

    def span(self, xs: tuple[float, float], ys: tuple[float, float]) -> Box:
        """The box between two values of x and two of y."""
        (left, right), (top, bottom) = sorted(map(self.x, xs)), sorted(map(self.y, ys))
        return Box(left, top, right, bottom)

    def x_axis(
        self, values: Sequence[float], label: Callable[[float], str], grid: Pen | None = GRID, size: float = 9.5
    ) -> None:
        """Along the bottom."""
        box, places = self.box, [self.x(each) for each in values]
        if grid:
            self.drawing.lines(([(x, box.top), (x, box.bottom)] for x in places), grid)
        marks = ([(x, box.bottom), (x, box.bottom + 3)] for x in places)
        self.drawing.lines([[(box.left, box.bottom), (box.right, box.bottom)], *marks], Pen(INK, 0.6))
        for value, x in zip(values, places, strict=True):
            self.drawing.write(Label(x, box.bottom + 5 + 0.6 * size, label(value), size))

    def y_axis(
        self, values: Sequence[float], label: Callable[[float], str], grid: Pen = GRID, size: float = 9.5
    ) -> None:
        """Along the left."""
        box, places = self.box, [self.y(each) for each in values]
        self.drawing.lines(([(box.left, y), (box.right, y)] for y in places), grid)
        marks = ([(box.left - 3, y), (box.left, y)] for y in places)
        self.drawing.lines([[(box.left, box.top), (box.left, box.bottom)], *marks], Pen(INK, 0.6))
        for value, y in zip(values, places, strict=True):
            self.drawing.write(Label(box.left - 5, y, label(value), size, "end"))


class Key(NamedTuple):
    """An entry of a legend: a patch if its pen has a fill, and else a line, a mark, or a mark on a line."""

    text: str
    pen: Pen | None = None
    mark: Mark | None = None
    colour: str = INK
    hatched: bool = False


def key_rows(keys: Sequence[Key]) -> list[list[Key]]:
    """As many to a row as the page has room for."""
    rows: list[list[Key]] = [[]]
    for key in keys:
        if rows[-1] and sum(map(_room, (*rows[-1], key))) > WIDTH:
            rows.append([])
        rows[-1].append(key)
    return rows


def _room(key: Key) -> float:
    return _SAMPLE + 5 + text_width(key.text, _KEY_SIZE) + _KEY_GAP


def legend(drawing: Drawing, top: float, keys: Sequence[Key]) -> None:
    """Centred on the page."""
    for number, row in enumerate(key_rows(keys)):
        x, y = (WIDTH + _KEY_GAP - sum(map(_room, row))) / 2, top + KEY_ROW * (number + 0.5)
        for key in row:
            if key.pen and key.pen.fill:
                drawing.boxes([Box(x, y - 3.5, x + _SAMPLE, y + 3.5)], key.pen, hatched=key.hatched)
            elif key.pen:
                drawing.lines([[(x, y), (x + _SAMPLE, y)]], key.pen)
            if key.mark:
                pen = Pen(key.colour, 1.5) if key.mark == "cross" else Pen(fill=key.colour)
                drawing.marks((x + _SAMPLE / 2, y), key.mark, 3, pen)
            drawing.write(Label(x + _SAMPLE + 5, y, key.text, _KEY_SIZE, "start"))
            x += _room(key)
