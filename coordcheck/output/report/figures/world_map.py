"""A map of the two networks' ground, in longitudes that run on through 180°."""

from collections.abc import Sequence

import numpy as np

from coordcheck.messages import InContext, Message
from coordcheck.output.figures import COLOURS, INK
from coordcheck.output.map.beam import level_text
from coordcheck.output.map.chart import frame_around, simplified
from coordcheck.output.report.figures import sheet
from coordcheck.output.report.figures.arc import SATELLITE_MARKS
from coordcheck.output.report.figures.drawing import SOFT, WIDTH, Box, Drawing, Label, Mark, Pen, short
from coordcheck.output.report.figures.plot import KEY_ROW, Key, Plot, key_rows, legend
from coordcheck.output.report.selection import WorstPlace
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.radio.geometry import wrap_deg
from coordcheck.radio.units import Array
from coordcheck.studies.bilateral.model import Line, Report

_ROOM = Box(40, 4, WIDTH - 16, 264)
_DASHES = ((), (4.5, 2))
_DOTS = (1, 1.8)
_SITE_MARKS: tuple[Mark, Mark] = ("up", "down")
_RING_RADIUS, _SMALL_BEAM = 7, 30
# Where a label may stand, from the place that it is about.
_TURNS = np.radians([45, 135, 225, 315, 90, 180, 270, 0])
_OFFSETS = np.array([(reach * np.cos(turn), -reach * np.sin(turn)) for reach in (19, 34, 50) for turn in _TURNS])


def draw(report: Report, places: Sequence[WorstPlace], typesetter: Typesetter) -> Drawing:
    """Coastlines, horizons, service areas, footprints, stations, and the worst places by number."""
    first_deg, second_deg = (party.satellite.longitude_deg for party in report.parties)
    centre_deg = first_deg + float(wrap_deg(second_deg - first_deg)) / 2

    def near(line: Line) -> Array:
        """Moved by whole turns to lie about the middle of the map."""
        points = np.array(line, dtype=float).reshape(-1, 2)
        points[:, 0] += 360 * round((centre_deg - points[:, 0].mean()) / 360)
        return points

    worst: list[Line] = [((each.longitude_deg, each.latitude_deg),) for each in places]
    framed = [near(line) for line in (*worst, *_lines_to_hold(report))]
    frame = frame_around(np.vstack(framed), (_ROOM.right - _ROOM.left) / (_ROOM.bottom - _ROOM.top))
    drawing = Drawing(0)
    plot = sheet.sheet_in(drawing, _ROOM, frame)

    def on_page(line: Line) -> Array:
        return plot.at(simplified(near(line), frame))

    sheet.draw_graticule(plot, frame, typesetter.language, 7)
    contours: list[tuple[Label, list[Array]]] = []
    with drawing.inside([plot.box.ring]):
        sheet.draw_land(plot, frame)
        for side, party in enumerate(report.parties):
            ground, colour, dashes = party.ground, COLOURS[side], _DASHES[side]
            drawing.lines(map(on_page, ground.areas), Pen(colour, 0.5, dashes, colour, 0.08), closed=True)
            drawing.lines([on_page(ground.horizon)], Pen(colour, 1, _DOTS))
            for footprint in ground.footprints:
                lines = [on_page(line) for line in footprint.lines]
                drawing.lines(lines, Pen(colour, 1, dashes))
                text = f"{short(', '.join(footprint.beams), 20)} {level_text(footprint.level_db, typesetter.language)}"
                contours.append((Label(0, 0, text, 8, colour=colour), lines))
            satellite = on_page(((party.satellite.longitude_deg, 0),))
            drawing.marks(satellite, SATELLITE_MARKS[side], 3.5, Pen(fill=colour))
            sites = [on_page((site,)) for site in ground.sites]
            drawing.marks(sites, _SITE_MARKS[side], 3.2, Pen("#ffffff", 0.5, fill=colour))
    taken = _number(plot, [on_page(each)[0] for each in worst])
    _label(plot, contours, taken)
    keys = _keys(report, typesetter)
    legend(drawing, plot.box.bottom + 20, keys)
    drawing.height = plot.box.bottom + 22 + KEY_ROW * len(key_rows(keys))
    return drawing


def _lines_to_hold(report: Report) -> list[Line]:
    grounds = [party.ground for party in report.parties]
    lines = [line for ground in grounds for each in ground.footprints for line in each.lines]
    lines += [line for ground in grounds for line in (*ground.areas, *((site,) for site in ground.sites))]
    return lines or [ground.horizon for ground in grounds]


def _label(plot: Plot, contours: Sequence[tuple[Label, Sequence[Array]]], taken: list[Box]) -> None:
    """Each at the most southerly place of its lines that has room. A small beam's is beside it, with a line to it."""
    for label, lines in contours:
        spots = np.vstack([sheet.spots_along(line) for line in lines])
        spots = spots[np.argsort(-spots[:, 1], kind="stable")]
        found = sheet.placed(label, spots, plot.box, taken) if np.ptp(spots, axis=0).max() > _SMALL_BEAM else None
        if not found and (found := sheet.placed(label, spots[0] + _OFFSETS * (2, 1), plot.box, taken)):
            nearest = spots[np.hypot(*(spots - (found.x, found.y)).T).argmin()]
            edge = np.clip(nearest, found.box[:2], found.box[2:])
            plot.drawing.lines([[nearest, edge]], Pen(label.colour, 0.5))
        if found:
            plot.drawing.write(found, on_white=True)


def _number(plot: Plot, points: Sequence[Array]) -> list[Box]:
    """Each number goes in the first spot around its place that has room. Gives the room that they all take."""
    drawing, taken = plot.drawing, [sheet.around(point, 4) for point in points]
    spots = []
    for point in points:
        rooms = ((spot, sheet.around(spot, _RING_RADIUS + 1)) for spot in point + _OFFSETS)
        spots.append(next((e for e, room in rooms if plot.box.holds(room) and not any(map(room.meets, taken))), point))
        taken.append(sheet.around(spots[-1], _RING_RADIUS + 1))
    drawing.lines(map(list, zip(points, spots, strict=True)), Pen(INK, 0.6))
    drawing.marks(points, "cross", 3, Pen(INK, 1.6))
    drawing.marks(spots, "circle", _RING_RADIUS, Pen(INK, 0.7, fill="#ffffff"))
    for number, (x, y) in enumerate(spots, 1):
        drawing.write(Label(x, y, str(number), 8.5))
    return taken


def _keys(report: Report, typesetter: Typesetter) -> list[Key]:
    grounds = [party.ground for party in report.parties]
    keys = [
        Key(short(party.name, 20), Pen(COLOURS[side], 1.2, _DASHES[side]), SATELLITE_MARKS[side], COLOURS[side])
        for side, party in enumerate(report.parties)
    ]
    if any(each.footprints for each in grounds):
        keys.append(Key(typesetter.say(Message("beam, and its level in dB")), Pen(SOFT, 1)))
    if any(each.areas for each in grounds):
        keys.append(Key(typesetter.say(InContext("map", "service area")), Pen(SOFT, 0.5, fill="#e6e8ec")))
    keys.append(Key(typesetter.say(InContext("map", "horizon")), Pen(SOFT, 1, _DOTS)))
    if any(each.sites for each in grounds):
        keys.append(Key(typesetter.say(InContext("map", "earth station")), mark="up", colour=SOFT))
    return [*keys, Key(typesetter.say(Message("worst place")), mark="cross")]
