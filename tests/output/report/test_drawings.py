"""The drawings, and the two formats that they are painted in."""

import io
import itertools
import xml.etree.ElementTree as ET

import numpy as np
import pytest
import shapely
from matplotlib.image import imread

from coordcheck.output.report.figures import margin_map, world_map
from coordcheck.output.report.figures.drawing import Box, Clipped, Drawing, Label, Pen
from coordcheck.output.report.figures.plot import ticks
from coordcheck.output.report.figures.png import as_png
from coordcheck.output.report.figures.svg import as_svg
from coordcheck.output.report.selection import worst_places
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.studies.bilateral.model import MarginMap
from tests.support.reports import operator_report


def red_square_cut_in_half():
    drawing = Drawing(144)
    with drawing.inside([Box(0, 0, 576, 36).ring]):
        drawing.boxes([Box(72, 0, 144, 72)], Pen(fill="#ff0000"))
    drawing.write(Label(300, 100, "$5 <b>&\\frac{ $\x00"))
    return drawing


def test_a_png_has_each_shape_in_its_place_and_clipped():
    pixels = imread(io.BytesIO(as_png(red_square_cut_in_half())))
    rows, columns = np.nonzero((pixels[..., 0] > 0.9) & (pixels[..., 1] < 0.1))
    # At 150 dots an inch.
    assert (rows.min(), rows.max(), columns.min(), columns.max()) == pytest.approx((0, 75, 150, 300), abs=1)


def test_an_svg_has_the_same_in_tenths_of_a_point_and_keeps_text_as_text():
    root = ET.fromstring(as_svg(red_square_cut_in_half(), "a"))
    assert root.find("{*}clipPath/{*}path").get("d") == "M0 0l5760 0 0 360-5760 0z"
    assert root.find("{*}g/{*}path").get("d") == "M720 0l720 0 0 720-720 0z"
    assert root.find("{*}text").text == "$5 <b>&\\frac{ $\\x00"


@pytest.mark.parametrize(
    ("low", "high", "expected"), [(-3, 47, [0, 10, 20, 30, 40]), (1544.95, 1545.31, [1545, 1545.1, 1545.2, 1545.3])]
)
def test_ticks_are_round(low, high, expected):
    assert ticks(low, high, 5) == expected


@pytest.mark.parametrize(("other", "beams"), [("albion", {"CAR, CAE −3", "HR, HE −3"}), ("meseta", {"SR, SE −3"})])
def test_every_beam_of_a_map_is_labelled_and_no_label_hides_another(other, beams):
    report = operator_report(other)
    part = report.on(report.matters[0])
    labels = [e for e in world_map.draw(part, worst_places(part), Typesetter("en")).items if isinstance(e, Label)]
    assert beams | {"1", "3"} <= {each.text for each in labels}
    assert not any(a.box.meets(b.box) for a, b in itertools.combinations(labels, 2))


@pytest.mark.parametrize(("west_db", "east_db", "red_share"), [(-6, 2, 0.75), (-4, -4, 1), (0, 0, 0)])
def test_red_covers_just_the_part_of_an_area_that_fails(west_db, east_db, red_share):
    found = MarginMap(
        victim="A",
        path="downlink",
        east_deg=tuple(range(9)),
        north_deg=(0, 4),
        margins_db=tuple(np.linspace(west_db, east_db, 9)) * 2,
        spots=(),
        areas=(shapely.box(0, 0, 8, 4),),
        least_db=west_db,
        worst_place=(0, 0),
    )
    area = next(each for each in margin_map.draw([found], Typesetter("en")).items if isinstance(each, Clipped))
    sizes = {True: 0.0, False: 0.0}
    for shape in (each for each in area.items if each.pen.fill):
        red, _, blue = bytes.fromhex(shape.pen.fill[1:])
        sizes[red > blue] += sum(shapely.Polygon(ring).area for ring in shape.lines)
    whole = shapely.Polygon(area.rings[0]).area
    assert (sizes[True] / whole, sizes[False] / whole) == pytest.approx((red_share, 1 - red_share), abs=1e-3)
