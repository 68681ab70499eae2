"""Each network's assignments, with the shared spectrum behind them."""

import math
from collections.abc import Sequence

from coordcheck.examination.allocations import joined
from coordcheck.messages import InContext, Term
from coordcheck.output.figures import COLOURS
from coordcheck.output.report.figures.drawing import SOFT, WIDTH, Box, Drawing, Label, Pen, short, text_width
from coordcheck.output.report.figures.plot import KEY_ROW, Key, Plot, legend, ticks
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.studies.bilateral.model import Report, Span

_MOST_PANELS = 8
# Assignments further apart than this share of their frequency get separate panels.
_PANEL_GAP = 0.04
_SHARED = Pen("#c9a13b", 0.4, fill="#f8e6b8")
_PANEL_HEIGHT, _AXIS_HEIGHT, _GUTTER = 44, 24, 18


def panels(report: Report) -> tuple[list[Span], int]:
    """The ranges to draw, and how many there are. Where the networks overlap, only the ranges that hold an overlap."""
    bands = [band for party in report.parties for group in party.groups for band in group.bands_mhz]
    ranges = [(low, high / (1 + _PANEL_GAP)) for low, high in joined((a, b * (1 + _PANEL_GAP)) for a, b in bands)]
    shared = [(low, high) for low, high in ranges if any(low <= each.low_mhz < high for each in report.overlaps)]
    return (shared or ranges)[:_MOST_PANELS], len(ranges)


def draw(report: Report, ranges: Sequence[Span], typesetter: Typesetter) -> Drawing:
    columns, pitch = min(len(ranges), 2), _PANEL_HEIGHT + _AXIS_HEIGHT
    names = [short(party.name, 18) for party in report.parties]
    start = max(text_width(each, 10) for each in names) + 10
    width = (WIDTH - start) / columns
    drawing = Drawing(KEY_ROW + 16 + pitch * math.ceil(len(ranges) / columns))
    for number, (low, high) in enumerate(ranges):
        row, column = divmod(number, columns)
        left, top, pad = start + column * width, KEY_ROW + 6 + row * pitch, 0.1 * (high - low)
        box = Box(left, top, left + width - _GUTTER, top + _PANEL_HEIGHT)
        plot = Plot(drawing, box, (low - pad, high + pad), (1.6, -0.6))
        _assignments(plot, report)
        plot.x_axis(ticks(*plot.xs, 5), typesetter.number, grid=None)
        for side, name in enumerate(names if column == 0 else ()):
            drawing.write(Label(left - 6, plot.y(side), name, anchor="end"))
        if number >= len(ranges) - columns:
            drawing.write(Label((box.left + box.right) / 2, box.bottom + 24, "MHz"))
    keys = [Key(typesetter.say(Term(e)), _pen(e, SOFT), hatched=e == "uplink") for e in ("uplink", "downlink")]
    if report.overlaps:
        keys.append(Key(typesetter.say(InContext("spectrum", "shared")), _SHARED))
    legend(drawing, 0, keys)
    return drawing


def _assignments(plot: Plot, report: Report) -> None:
    low, high = plot.xs
    shared = joined((each.low_mhz, each.high_mhz) for each in report.overlaps)
    plot.drawing.boxes((plot.span(each, plot.ys) for each in shared if low <= each[0] < each[1] <= high), _SHARED)
    for side, party in enumerate(report.parties):
        for direction, half in (("downlink", 0.3), ("uplink", 0.25)):
            spans = joined(band for each in party.groups if each.direction == direction for band in each.bands_mhz)
            bars = (plot.span(each, (side - half, side + half)) for each in spans if low <= each[0] < each[1] <= high)
            plot.drawing.boxes(bars, _pen(direction, COLOURS[side]), hatched=direction == "uplink")


def _pen(direction: str, colour: str) -> Pen:
    return Pen(colour, 0.8, fill="#ffffff") if direction == "uplink" else Pen(colour, 0.45, fill=colour)
