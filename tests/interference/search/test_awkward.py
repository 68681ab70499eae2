"""Valid but awkward problems, against a brute force over places and moments."""

import math
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest
import shapely

from coordcheck.geo.areas.area import EVERYWHERE, Area, points_area, polygon_area, union
from coordcheck.geo.footprints.contours import Contours
from coordcheck.geo.footprints.coverage import Uniform
from coordcheck.geo.footprints.ellipse import Ellipse
from coordcheck.geo.footprints.steerable import Steerable
from coordcheck.interference.search.scores import received_db
from coordcheck.interference.search.worst_place import Score, worst_place
from coordcheck.radio.antennas.curves import broken_line
from coordcheck.radio.antennas.earth_stations import make_antenna
from tests.support.day_search import Problem

DISH, SMALL_DISH = (make_antenna("S.580-6", frequency_mhz=12000, gain_dbi=each).curve for each in (48, 34))
FLAT = Uniform(20)


def spot(satellite_deg, north, east, width_deg=0.6):
    return Ellipse(48, satellite_deg, north, east, 1.5 * width_deg, width_deg, 30, -30)


def ring(east, north, radius, corners=9, jag=0.0):
    turn = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    reach = radius * (1 + jag * (np.arange(corners) % 2))
    return np.column_stack([(east + reach * np.cos(turn) + 180) % 360 - 180, north + reach * np.sin(turn)]).tolist()


def about(*keys):
    return polygon_area(ring(*keys))


def terraced(satellite_deg, count):
    rings = [(level, ring(5, 30, 2 * math.sqrt(-level), 8)) for level in np.linspace(-0.1, -30, count).tolist()]
    return Contours(35, satellite_deg, [(level, [*each, each[0]]) for level, each in rings], [(0, (5, 30))])


def lobe(angle_deg):
    """A side lobe that is a hundredth of a degree wide."""
    return broken_line([(0, 45), (1, 0), (angle_deg - 0.005, 0), (angle_deg, 15), (angle_deg + 0.005, 0)])


@cache
def measured():
    angles = np.linspace(0, 180, 3000)
    ripple_db = np.where(angles > 0.6, np.random.default_rng(1).uniform(0, 12, len(angles)), 0)
    gains = np.clip(32 - 25 * np.log10(angles + 0.01), -10, 48) - ripple_db
    return make_antenna("table", frequency_mhz=12000, table=list(zip(angles, gains, strict=True))).curve


def scattered(count):
    return points_area(np.random.default_rng(2).uniform([-70, -85], [70, 85], (count, 2)))


def on(own, other, area, beam, station=DISH, min_elevation_deg=0.0):
    return Problem(own, other, area, Score(beam, station), min_elevation_deg)


CAP = polygon_area([(east, 78 + east % 3) for east in range(-170, 180, 40)])
BELT = polygon_area([(-180, 20), (180, 20), (180, 23), (-180, 23)])
HOLED = Area(about(10, 30, 14).shape.difference(about(10, 30, 3).shape))
SLIVER = polygon_area([(-30, 10), (30, 30), (30, 30.000001)])
ISLET = polygon_area([(55.22, -56.62), (55.18, -56.58), (55.12, -56.59), (55.12, -56.65), (55.18, -56.66)])
CAY = polygon_area([(84.94, -18.19), (84.89, -18.15), (84.83, -18.17), (84.81, -18.23), (84.89, -18.24)])
STEERED = Steerable(spot(3, 0, 0), 3, union([about(20, 40, 4), points_area([(-20, -30)])]))

PROBLEMS = {
    "a cap on the pole": lambda: on((179, 0), (-177, 0), CAP, spot(-177, 65, 170)),
    "the pole itself": lambda: on((0, 14), (-70, 12), points_area([(0, 90)]), FLAT),
    "a belt, at its seam": lambda: on((180, 0), (176, 0), BELT, spot(176, 25, -179.9)),
    "across 180°": lambda: on((-175, 3), (178, 0), about(180, -20, 6), spot(178, -28, -177)),
    "a spot in a hole": lambda: on((0, 0), (3, 0), HOLED, spot(3, 30.4, 10.3)),
    "a metre across": lambda: on((0, 2), (3, 6), about(12, 40, 1e-5, 3), spot(3, 42, 12)),
    "a sliver": lambda: on((0, 0), (3, 0), SLIVER, spot(3, 21, 0, 0.2)),
    "2000 vertices": lambda: on((0, 0.1), (3, 0), about(10, 30, 8, 2000, 0.6), spot(3, 45, 10)),
    "1000 points": lambda: on((0, 3), (4, 8), scattered(1000), spot(4, 50, 10, 4)),
    "a corner in view": lambda: on((0, 0), (3, 0), polygon_area([(81.3, 0), (90, -5), (90, 5)]), FLAT),
    "nothing in view": lambda: on((0, 3), (3, 3), about(0, 87, 2), FLAT),
    "at the zenith": lambda: on((0, 0), (3, 0), EVERYWHERE, spot(3, 0, 0.5, 4), DISH, 89.9),
    "at the zenith, now and then": lambda: on((0, 30), (9, 0), about(2, 7, 1), FLAT, DISH, 88),
    "together": lambda: on((10, 0), (10, 0), about(0, 40, 5), spot(10, 47, 0)),
    "together, inclined": lambda: on((10, 15), (10, 5), about(0, 40, 5), spot(10, 47, 0)),
    "opposite": lambda: on((0, 0), (180, 0), EVERYWHERE, FLAT),
    "opposite, over the pole": lambda: on((0, 15), (180, 15), EVERYWHERE, spot(180, 70, 170, 4)),
    "30° of inclination": lambda: on((0, 30), (-12, 30), about(-20, 60, 9), spot(-12, 48, -25)),
    "3000 rows": lambda: on((0, 0), (24, 0), about(10, 30, 14), spot(24, 35, 10, 2), measured()),
    "3000 rows, inclined": lambda: on((0, 0), (40, 6), about(10, 30, 4), spot(40, 35, 10), measured()),
    "100 levels": lambda: on((0, 0), (2, 0), about(14, 36, 5), terraced(2, 100)),
    "steerable": lambda: on((0, 0), (3, 0), about(-22, -25, 3), STEERED),
    "under a knee": lambda: Problem(
        (0, 0), (3, 0), about(10, 30, 9), Score(spot(3, 34, 15, 2), DISH, spot(0, 30, 10, 1), -84)
    ),
    # In each of these the worst moment is not one of those that every place is tried at.
    "a point that a slight inclination brings into view": lambda: on(
        (0, 0.25), (3, 0.25), points_area([(0, 0), (1.5, 81.5)]), spot(3, 75, 3)
    ),
    "an island that a slight inclination brings into view": lambda: on(
        (0, 0), (30, 0.25), union([about(0, 0, 3), about(-43.5, 58.52, 0.01)]), spot(30, 55, -35)
    ),
    "the corner of an island, under a slight inclination": lambda: on(
        (0, 0.25), (2, 0.25), union([about(-20, 0, 8), ISLET]), spot(2, -57, 55, 2), DISH, 10
    ),
    "the corner of an island, from the widest of a figure of eight": lambda: on(
        (0, 12), (10, 0), union([about(-20, 0, 8), CAY]), spot(10, -16, 75, 2)
    ),
    "a point in view beside a brighter one that never is": lambda: on(
        (0, 10), (3, 0), points_area([(0, 0), *((east, 81.6) for east in range(6))]), spot(3, 75, 3)
    ),
    "a point in view for a few minutes": lambda: on(
        (0, 15), (10, 15), points_area([(83.09, 5), (0, 0)]), spot(10, 10, 75, 2)
    ),
    "a point in view from just past the equator": lambda: on(
        (0, 0), (1, 12), points_area([(-72.3, 60), (0, 0)]), Ellipse(30, 1, 55, -55, 12, 12)
    ),
    "a site between two of the moments": lambda: on((0, 14), (1.72, 9), points_area([(-12, -62.5)]), FLAT),
    "3000 rows, at a site": lambda: on((0, 14), (30, 9), points_area([(25, -50)]), FLAT, measured()),
    "the least elevation, from the far side of a figure of eight": lambda: on(
        (0, 12), (-2, 0), polygon_area([(43.8, -10), (50, -10), (50, 10), (43.8, 10)]), spot(-2, 0, 46, 2), DISH, 40
    ),
    "a point in view only from there": lambda: on(
        (0, 8), (-2, 14), points_area([(72.73, 13.4), (-20, 0)]), spot(-2, 13, 70, 2), DISH, 10
    ),
    "a lobe that sweeps over a site": lambda: on((0, 0), (3, 8), points_area([(10, 40)]), FLAT, lobe(5.1)),
    "a lobe that sweeps over a site, slightly": lambda: on(
        (0, 0.25), (1, 0.2), points_area([(10, 40)]), FLAT, lobe(1.18)
    ),
    "a lobe that crosses an area": lambda: on((0, 0), (30, 0), about(10, 40, 15), spot(30, 45, 10, 2), lobe(33.5)),
    "a lobe at the end of an excursion": lambda: on(
        (0, 1), (30, 0), about(10, 40, 15), spot(30, 55, 10, 2), lobe(33.9)
    ),
    "a step of the pattern": lambda: on((0, 3), (24.4, 0), EVERYWHERE, spot(24.4, 30, 10, 1), SMALL_DISH),
    "the twin of a summit": lambda: on(
        (0, 14),
        (1.72, 9),
        about(-12, -68, 5.5),
        spot(1.72, -58, -12),
        make_antenna("AP7", frequency_mhz=12000, gain_dbi=48).curve,
        10,
    ),
    "a corner at the least elevation": lambda: on(
        (0, 0.1), (16.5, 0), about(27, -65, 12), spot(16.5, -60, 30), DISH, 25
    ),
    "the least elevation, at the end of an excursion": lambda: on(
        (0, 0.1), (44.1, 0), EVERYWHERE, spot(44.1, -60, 58, 0.2), SMALL_DISH, 10
    ),
    "the least elevation, part of the way": lambda: on(
        (0, 10), (4.1, 0.1), EVERYWHERE, spot(4.1, 41, 57, 0.2), SMALL_DISH, 25
    ),
}


@cache
def solved(name):
    problem = PROBLEMS[name]()
    return problem, problem.truth(3000)[0]


def assert_is_worst(problem, place, truth_db):
    if truth_db == -math.inf:
        assert place is None
        return
    assert place.score_db >= truth_db - 0.1
    assert problem.level_of(place) == pytest.approx(place.score_db, abs=1e-3)
    if (shape := problem.area.shape) is not None:
        ground = shapely.union(shape, shapely.multipoints(problem.area.points))
        turns = [shapely.Point(place.longitude_deg + turn, place.latitude_deg) for turn in (0, 360)]
        assert ground.distance(turns).min() < 1e-8


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_search_finds_the_worst_place_and_its_ceiling_never_falls_under_it(name):
    problem, truth_db = solved(name)
    search = problem.search()
    while not search.is_done:
        assert search.ceiling_db >= truth_db - 1e-6
        search.narrow(-math.inf, 20)
    assert search.ceiling_db >= truth_db - 1e-6
    assert_is_worst(problem, search.place(), truth_db)
    assert search.place() == problem.search().place()
    if not problem.sky.inclined and search.place():
        assert search.ceiling_db <= search.place().score_db + 0.1 + 1e-6


@pytest.mark.parametrize("name", PROBLEMS)
def test_so_does_a_climb_of_the_same_score_in_python(name):
    problem, truth_db = solved(name)
    other, station, own, knee_db, _ = problem.score

    def score(view):
        wanted_db = np.maximum(received_db(own, view, view.own_range_km), knee_db) if own else 0
        return received_db(other, view, view.other_range_km) + station.gain_dbi(view.topocentric_deg) - wanted_db

    beams = [each for each in (other, own) if each]
    place = worst_place(problem.sky, problem.ground, score, beams, SimpleNamespace(curve=station))
    assert_is_worst(problem, place, truth_db)


def test_a_long_edge_and_many_crests_do_not_multiply_the_work():
    problem, sizes = on((0, 0), (70, 15), about(30, 20, 10, 2000, 1), FLAT, measured()), []

    def score(view):
        sizes.append(len(view.latitude_deg))
        return measured().gain_dbi(view.topocentric_deg)

    assert worst_place(problem.sky, problem.ground, score, [spot(70, 20, 30)], SimpleNamespace(curve=measured()))
    assert max(sizes) < 2e4
    assert sum(sizes) < 1e6


def test_beams_of_many_faces_that_cancel_stop_short_sooner_and_say_by_how_much(monkeypatch):
    monkeypatch.setattr("coordcheck.interference.search.worst_place.MOST_PATCHES", 1000)
    problem = Problem((0, 0), (2, 0), about(5, 30, 9), Score(terraced(2, 100), DISH, terraced(0, 100)))
    search = problem.search()
    search.narrow(-math.inf, 500)
    assert search.is_done
    assert search.place().score_db + search.place().unproved_db >= problem.truth(600)[0]
    assert search.place().unproved_db > 0.1
