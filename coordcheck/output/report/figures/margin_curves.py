"""The least margin of each criterion, against the separation."""

from itertools import groupby

from coordcheck.messages import Message
from coordcheck.output.figures import COLOURS, INK
from coordcheck.output.report.figures.drawing import WIDTH, Box, Drawing, Label, Mark, Pen
from coordcheck.output.report.figures.plot import KEY_ROW, Key, Plot, legend, ticks
from coordcheck.output.report.selection import CRITERION_NAMES
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.studies.bilateral.model import Report

_STYLES: dict[str, tuple[str, tuple[float, ...], Mark]] = {
    "delta-t": (COLOURS[2], (), "circle"),
    "c-i": (COLOURS[3], (5, 2.5), "square"),
}
_FILED, _NOT_MET = Pen(INK, 1.3, (1.5, 2.5)), Pen(fill=COLOURS[4], opacity=0.08)
_LEAST_REACH_DB = 3


def draw(report: Report, typesetter: Typesetter) -> Drawing:
    filed_deg = report.verdict.separation_deg
    angles = [filed_deg, *(each for curve in report.curves for each in curve.separation_deg)]
    margins_db = [each for curve in report.curves for each in curve.margin_db if each is not None]
    drawing = Drawing(215)
    box = Box(52, KEY_ROW + 6, WIDTH - 12, drawing.height - 34)
    plot = Plot(drawing, box, _padded(angles), _padded([-_LEAST_REACH_DB, _LEAST_REACH_DB, *margins_db]))
    drawing.boxes([plot.span(plot.xs, (plot.ys[0], 0))], _NOT_MET)
    plot.x_axis(ticks(*plot.xs, 10), typesetter.number)
    plot.y_axis(ticks(*plot.ys, 8), typesetter.number)
    drawing.write(Label((box.left + box.right) / 2, box.bottom + 26, typesetter.say(Message("Separation (°)"))))
    drawing.write(Label(10, (box.top + box.bottom) / 2, typesetter.say(Message("Margin (dB)")), turned=True))
    drawing.lines([plot.at([(end, 0) for end in plot.xs])], Pen(INK, 1))
    drawing.lines([plot.at([(filed_deg, end) for end in plot.ys])], _FILED)
    keys = []
    for curve in report.curves:
        colour, dashes, mark = _STYLES[curve.criterion]
        points, pen = zip(curve.separation_deg, curve.margin_db, strict=True), Pen(colour, 1.4, dashes)
        for has_path, run in groupby(points, lambda point: point[1] is not None):
            if has_path:
                places = plot.at([(angle_deg, margin_db or 0.0) for angle_deg, margin_db in run])
                drawing.lines([places], pen)
                drawing.marks(places, mark, 2.4, Pen(fill=colour))
        keys.append(Key(CRITERION_NAMES[curve.criterion], pen, mark, colour))
    filed = typesetter.say(Message("as filed, {angle}", angle=typesetter.angle(filed_deg)))
    legend(drawing, 0, [*keys, Key(filed, _FILED), Key(typesetter.say(Message("not met")), _NOT_MET)])
    return drawing


def _padded(values: list[float]) -> tuple[float, float]:
    pad = 0.04 * (max(values) - min(values)) or 1
    return min(values) - pad, max(values) + pad
