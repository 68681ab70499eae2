"""Both satellites on a stretch of the arc, over a bar for each coordination arc and each separation needed."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from coordcheck.messages import Message
from coordcheck.output.figures import COLOURS
from coordcheck.output.report.figures.drawing import SOFT, WIDTH, Box, Drawing, Label, Mark, Pen, short, text_width
from coordcheck.output.report.figures.plot import Plot, ticks
from coordcheck.output.report.selection import of_rule
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.radio.geometry import wrap_deg
from coordcheck.studies.bilateral.model import Report

SATELLITE_MARKS: tuple[Mark, Mark] = ("circle", "diamond")
"""Of the first network, and of the second."""

_ROW = 20


class _Bar(NamedTuple):
    """Its ends are in degrees east of the second satellite."""

    label: str
    start_deg: float
    end_deg: float
    hatched: bool


def _bars(report: Report, offset_deg: float, typesetter: Typesetter) -> Iterator[_Bar]:
    for arc in sorted({each.limit for each in of_rule(report, "ap5.arc") if each.limit}):
        yield _Bar(typesetter.say(Message("Coordination arc, ±{arc}°", arc=typesetter.number(arc))), -arc, arc, False)
    for each in of_rule(report, "separation.minimum"):
        if each.limit:
            angle = typesetter.angle(each.limit)
            needs = Message("{criterion} needs {angle}", criterion=each.trace["criterion"], angle=angle)
            yield _Bar(typesetter.say(needs), 0, math.copysign(each.limit, offset_deg), True)


def draw(report: Report, typesetter: Typesetter) -> Drawing:
    first, second = report.parties
    centre = second.satellite.longitude_deg
    offset = float(wrap_deg(first.satellite.longitude_deg - centre))
    bars = list(dict.fromkeys(_bars(report, offset, typesetter)))
    ends = [offset, 0, *(end for bar in bars for end in (bar.start_deg, bar.end_deg))]
    pad = max(0.3 * (max(ends) - min(ends)), 1.5)
    apart = typesetter.say(Message("{angle} apart", angle=typesetter.angle(report.verdict.separation_deg)))
    labels = [apart, *(bar.label for bar in bars)]
    drawing = Drawing(_ROW * (len(bars) + 2.3) + 36)
    box = Box(max(text_width(each, 10) for each in labels) + 10, 2, WIDTH - 20, drawing.height - 34)
    plot = Plot(drawing, box, (centre + min(ends) - pad, centre + max(ends) + pad), (len(bars) + 0.6, -1.7))
    plot.x_axis(ticks(*plot.xs, 7), typesetter.longitude)
    drawing.write(Label((box.left + box.right) / 2, box.bottom + 26, typesetter.say(Message("Orbital position"))))
    for row, label in enumerate(labels):
        drawing.write(Label(box.left - 6, plot.y(row), label, anchor="end"))
    drawing.lines([plot.at([(end, 0) for end in plot.xs])], Pen(SOFT, 1))
    for row, bar in enumerate(bars, 1):
        room = plot.span((centre + bar.start_deg, centre + bar.end_deg), (row - 0.28, row + 0.28))
        drawing.boxes([room], Pen(SOFT, 0.7, fill="#e3e8ef"), hatched=bar.hatched)
    for side, (party, place) in enumerate(((first, offset), (second, 0))):
        x, y, colour = plot.x(centre + place), plot.y(0), COLOURS[side]
        drawing.lines([[(x, y), (x, box.bottom)]], Pen(colour, 1))
        drawing.marks((x, y), SATELLITE_MARKS[side], 4.5, Pen(fill=colour))
        is_west = (offset < 0) == (side == 0)
        for rise, text in ((24, short(party.name, 20)), (12, typesetter.longitude(party.satellite.longitude_deg))):
            start = min(x + 5, WIDTH - text_width(text, 10, bold=True))
            to_the_east = Label(start, y - rise, text, 10, "start", colour, bold=True)
            drawing.write(to_the_east._replace(x=x - 5, anchor="end") if is_west else to_the_east)
    return drawing
