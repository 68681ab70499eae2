"""What both kinds of map share: land and a graticule, and labels that keep clear of one another."""

from collections.abc import Iterable
from functools import partial

import numpy as np
import shapely

from coordcheck.messages import Language
from coordcheck.output.map import chart
from coordcheck.output.map.chart import Frame
from coordcheck.output.report.figures.drawing import SOFT, Box, Drawing, Label, Pen
from coordcheck.output.report.figures.plot import Plot, ticks
from coordcheck.radio.units import Array

_GRATICULE = Pen("#dde0e3", 0.4)
_SPOTS_ON_A_LINE = 60


def sheet_in(drawing: Drawing, room: Box, frame: Frame) -> Plot:
    """The largest map of true shape that fits, at the middle of the top."""
    shape = (frame.north - frame.south) * frame.stretch / (frame.east - frame.west)
    width = min(room.right - room.left, (room.bottom - room.top) / shape)
    left = (room.left + room.right - width) / 2
    box = Box(left, room.top, left + width, room.top + width * shape)
    return Plot(drawing, box, (frame.west, frame.east), (frame.south, frame.north))


def draw_graticule(plot: Plot, frame: Frame, language: Language, most: int) -> None:
    """With the edge of the map."""
    steps = frame.graticule_steps
    plot.x_axis(ticks(*plot.xs, most, steps), partial(chart.longitude_text, language=language), _GRATICULE, 8.5)
    plot.y_axis(ticks(*plot.ys, most, steps), partial(chart.latitude_text, language=language), _GRATICULE, 8.5)
    plot.drawing.boxes([plot.box], Pen(SOFT, 0.7))


def draw_land(plot: Plot, frame: Frame) -> None:
    """Any shading shows through it. It reaches a little past the edge, so draw it inside the map's box."""
    rings, (colour, opacity) = chart.land_in(frame), chart.LAND
    plot.drawing.lines(map(plot.at, rings), Pen(fill=colour, opacity=opacity), closed=True)
    plot.drawing.lines((plot.at(line) for ring in rings for line in chart.coasts(ring)), Pen(chart.COAST, 0.45))


def spots_along(line: Array) -> Array:
    """Evenly spaced."""
    shares = np.linspace(0, 1, _SPOTS_ON_A_LINE)
    return shapely.get_coordinates(shapely.line_interpolate_point(shapely.LineString(line), shares, normalized=True))


def placed(label: Label, spots: Iterable[Array], within: Box, taken: list[Box]) -> Label | None:
    """The label at the first spot where it has room, which `taken` then gains."""
    left, top, right, bottom = label._replace(x=0, y=0).box
    for x, y in spots:
        box = Box(x + left, y + top, x + right, y + bottom)
        if within.holds(box) and not any(map(box.meets, taken)):
            taken.append(box)
            return label._replace(x=float(x), y=float(y))
    return None


def around(place: Array, radius: float) -> Box:
    """The room that a mark takes."""
    return Box(*(place - radius), *(place + radius))
