"""The C/I margin as contours over the service areas."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Any

import numpy as np
import shapely
from contourpy import contour_generator

from coordcheck.messages import Language, Message, Term
from coordcheck.output.figures import INK
from coordcheck.output.map.beam import level_text
from coordcheck.output.map.chart import Frame, frame_around
from coordcheck.output.report.figures import sheet
from coordcheck.output.report.figures.drawing import SOFT, WIDTH, Box, Drawing, Label, Pen, short, text_width
from coordcheck.output.report.figures.plot import Plot
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.radio.geometry import wrap_deg
from coordcheck.radio.units import Array
from coordcheck.studies.bilateral.model import MarginMap

_PANEL_WIDTH, _PANEL_HEIGHT, _ROW = 238, 190, 230
_STEPS_DB = (0.5, 1, 2, 3, 5, 10, 20)
_MOST_LEVELS = 7
_DEEPEST_SHADE_DB = 20
_FAILS, _MEETS = np.array([0.84, 0.24, 0.2]), np.array([0.4, 0.64, 0.84])
_CELLS_TO_THE_EDGE = 2
_LEAST_LABELLED = 22


class _SmallFrame(Frame):
    """A panel shows less detail than a whole page does, and a report may have a dozen."""

    @property
    def detail_deg(self) -> float:
        return (self.east - self.west) / 350


def draw(maps: Sequence[MarginMap], typesetter: Typesetter) -> Drawing:
    """A panel for each victim and path."""
    drawing = Drawing(_ROW * ((len(maps) + 1) // 2))
    for number, each in enumerate(maps):
        row, column = divmod(number, 2)
        left, top = 38 + WIDTH * (column / 2 if len(maps) > 1 else 1 / 4), 16 + row * _ROW
        _panel(drawing, Box(left, top, left + _PANEL_WIDTH, top + _PANEL_HEIGHT), each, typesetter)
    return drawing


def _panel(drawing: Drawing, room: Box, found: MarginMap, typesetter: Typesetter) -> None:
    east, north = found.east_deg, found.north_deg
    corners = np.array([(east[0], north[0]), (east[-1], north[-1])])
    frame = _SmallFrame(*frame_around(corners, _PANEL_WIDTH / _PANEL_HEIGHT))
    plot = sheet.sheet_in(drawing, room, frame)
    sheet.draw_graticule(plot, frame, typesetter.language, 6)
    contours = _shade_area(plot, frame, found)
    with drawing.inside([plot.box.ring]):
        sheet.draw_land(plot, frame)
    # The worst are drawn last, so that nothing hides them.
    for colour, spots in groupby(sorted(found.spots, key=lambda each: -each[2]), lambda each: _shade(each[2])):
        drawing.marks(plot.at([each[:2] for each in spots]), "circle", 1.8, Pen(SOFT, 0.3, fill=colour))
    (worst_east, worst_north), middle = found.worst_place, (east[0] + east[-1]) / 2
    worst = plot.at((middle + float(wrap_deg(worst_east - middle)), worst_north))
    _label(plot, contours, [sheet.around(worst, 5)], typesetter.language)
    drawing.marks(worst, "cross", 4, Pen(INK, 1.5))
    title = typesetter.say(
        Message(
            "Into {victim}, {path}: {margin:+.1f} dB at worst",
            victim=short(found.victim, 14),
            path=Term(found.path),
            margin=found.least_db,
        )
    )
    size = min(9, (_PANEL_WIDTH + 36) / text_width(title, 1))
    drawing.write(Label(room.left + _PANEL_WIDTH / 2 - 6, room.top - 8, title, size))


def _shade_area(plot: Plot, frame: Frame, found: MarginMap) -> dict[float, Array]:
    """Gives the places where each contour's label may stand, the best first."""
    margins_db = np.reshape(found.margins_db, (len(found.north_deg), len(found.east_deg)))
    if np.isnan(margins_db).all():
        return {}
    levels = _levels(float(np.nanmin(margins_db)), float(np.nanmax(margins_db)))
    known_db = np.ma.masked_invalid(_widened(margins_db))
    grid: Any = contour_generator(
        found.east_deg, found.north_deg, known_db, line_type="Separate", fill_type="OuterOffset"
    )
    parts = shapely.orient_polygons(shapely.simplify(found.areas, frame.detail_deg / 2))
    rings = [plot.at(shapely.get_coordinates(ring)) for ring in shapely.get_rings(parts)]
    spots = {}
    with plot.drawing.inside(rings):
        for low_db, high_db in pairwise(levels):
            # A band would hold its upper edge and not its lower one, but a margin of 0 dB is met.
            corners, starts = grid.filled(low_db - 1e-9, high_db - 1e-9)
            outlines = (ring for each, at in zip(corners, starts, strict=True) for ring in np.split(each, at[1:-1]))
            plot.drawing.lines(map(plot.at, outlines), Pen(fill=_shade((low_db + high_db) / 2)), closed=True)
        for level_db in levels[1:-1]:
            lines = sorted(map(np.asarray, grid.lines(level_db)), key=len, reverse=True)
            plot.drawing.lines(map(plot.at, lines), Pen(INK, 1.6 if level_db == 0 else 0.5))
            shown = (plot.at(line[shapely.intersects_xy(parts[:, None], *line.T).any(axis=0)]) for line in lines[:3])
            # A label would hide a line that only crosses a small country.
            if long := [line for line in shown if len(line) and np.hypot(*np.ptp(line, axis=0)) > _LEAST_LABELLED]:
                spots[level_db] = np.vstack([_from_the_middle(line) for line in long])
    return spots


def _widened(margins_db: Array) -> Array:
    """The grid's last places lie short of the area's edge. Each empty one beside them takes its worst neighbour."""
    for _ in range(_CELLS_TO_THE_EDGE):
        padded = np.pad(margins_db, 1, constant_values=np.nan)
        beside_db = np.fmin.reduce([padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:]])
        margins_db = np.where(np.isnan(margins_db), beside_db, margins_db)
    return margins_db


def _from_the_middle(line: Array) -> Array:
    return line[np.argsort(np.abs(np.arange(len(line)) - len(line) / 2), kind="stable")]


def _label(plot: Plot, contours: dict[float, Array], taken: list[Box], language: Language) -> None:
    for level_db in sorted(contours, key=abs):
        if found := sheet.placed(Label(0, 0, level_text(level_db, language), 7.5), contours[level_db], plot.box, taken):
            plot.drawing.write(found, on_white=True)


def _levels(least_db: float, most_db: float) -> list[float]:
    """Multiples of one step, so that no shade lies on both sides of zero."""
    step_db = next((each for each in _STEPS_DB if most_db - least_db <= each * _MOST_LEVELS), _STEPS_DB[-1])
    return [step_db * number for number in range(int(least_db // step_db), int(most_db // step_db) + 2)]


def _shade(margin_db: float) -> str:
    depth = 0.2 + 0.6 * min(abs(round(margin_db)) / _DEEPEST_SHADE_DB, 1)
    shares = 1 - depth * (1 - (_FAILS if margin_db < 0 else _MEETS))
    return "#" + "".join(f"{round(255 * each):02x}" for each in shares)
