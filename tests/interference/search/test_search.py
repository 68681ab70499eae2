"""What a caller of the search may rely on."""

import math
import random

import numpy as np
import pytest

from coordcheck.compiled.library import Handle, Handles, function, numbers
from coordcheck.geo.areas.area import EVERYWHERE, points_area, polygon_area
from coordcheck.geo.footprints.coverage import Uniform
from coordcheck.geo.footprints.ellipse import Ellipse
from coordcheck.interference.search.worst_place import Score, worst_place
from coordcheck.radio.antennas.curves import broken_line
from coordcheck.radio.antennas.earth_stations import make_antenna
from tests.support.day_search import Problem, under
from tests.support.grid import unit

DISH = make_antenna("AP8", frequency_mhz=12000, gain_dbi=48).curve
OWN, OTHER = Ellipse(40, 0, 40, 10, 3, 2), Ellipse(42, 3, 43, 14, 2, 1, 20)
BOX = polygon_area([(0, 33), (20, 33), (20, 47), (0, 47)])


@pytest.mark.parametrize("error", [ValueError("no gain"), KeyboardInterrupt()])
@pytest.mark.parametrize("failing_call", [1, 2])
def test_an_exception_in_a_score_comes_out_unchanged(error, failing_call):
    problem, calls = Problem((0, 0), (3, 0), EVERYWHERE, Score()), []

    def score(view):
        calls.append(view)
        if len(calls) == failing_call:
            raise error
        return view.latitude_deg

    with pytest.raises(type(error)) as caught:
        worst_place(problem.sky, problem.ground, score)
    assert caught.value is error
    assert len(calls) == failing_call


def test_a_place_that_a_score_gives_nan_does_not_hide_the_others():
    problem = Problem((0, 0), (3, 0), points_area([(0, 30), (0, 47), (0, 41)]), Score())
    place = worst_place(
        problem.sky, problem.ground, lambda view: np.where(view.latitude_deg < 40, np.nan, view.latitude_deg)
    )
    assert place.latitude_deg == 47


@pytest.mark.parametrize("inclination_deg", [0, 0.1, 4])
def test_the_place_does_not_depend_on_where_the_search_paused(inclination_deg):
    problem = Problem((0, 0), (3, inclination_deg), BOX, Score(OTHER, DISH, OWN))
    whole, by_patches, by_levels = (problem.search() for _ in range(3))
    whole.place()
    ceilings = []
    while not by_patches.is_done:
        by_patches.narrow(-math.inf, 1)
        ceilings.append(by_patches.ceiling_db)
    assert len(set(ceilings)) > 10
    assert ceilings == sorted(ceilings, reverse=True)
    for enough_db in ceilings[::3]:
        by_levels.narrow(enough_db)
        assert by_levels.ceiling_db == enough_db
    assert by_patches.place() == by_levels.place() == whole.place()
    assert by_patches.ceiling_db == by_levels.ceiling_db == whole.ceiling_db


@pytest.mark.parametrize("seed", range(12))
def test_the_ceiling_at_a_site_holds_all_day(seed):
    rng = random.Random(seed)
    own, other = (0, rng.choice([0, 0.2, 5])), (rng.choice([0.2, 2, 20]), rng.choice([1, 8]))
    if seed < 3:
        # The line between them then turns by more than their ranges change.
        own, other = (0, 0), (0.2, 0.002)
    north, east = rng.uniform(-60, 60), rng.uniform(-60, 60)
    phases = np.linspace(-np.pi, np.pi, 81)
    # These are so steep that no slack elsewhere could hide an error in the angle.
    for slope_db in (-1e7, 1e7):
        problem = Problem(
            own, other, points_area([(east, north)]), Score(station=broken_line([(0, 0), (180, slope_db)]))
        )
        levels_db = problem.level_db(north, east, under(*own, phases[:, None], 1), under(*other, phases, -1), math.inf)
        assert problem.search().ceiling_db >= levels_db.max() - 1e-2


def test_the_survey_of_a_site_gives_each_route_its_own_harm():
    """A site has no size, so its bounds are its values."""
    flat, low = Uniform(30), broken_line([(0, -5), (180, -5)])
    parts = [(DISH, OWN), (low, OWN), (low, flat)]
    site = Problem((0, 0), (3, 0), points_area([(12, 42)]), Score())
    routes = Handles(
        Handle("route(pdpppi)p", *site.ground.compiled, OTHER.compiled, station.compiled, own.compiled, 0)
        for station, own in parts
    )
    rows = [(route, knee_db) for route in range(3) for knee_db in (-math.inf, -90, -70, math.inf)]
    expected_db = []
    for route, knee_db in rows:
        station, own = parts[route]
        site.score = Score(OTHER, station, own if knee_db < math.inf else None, knee_db)
        expected_db.append(site.level_db(42, 12, unit(0, 0), unit(0, 3)))
    found_db = np.empty(len(rows))
    function("survey(ppnaaa)")(site.sky.compiled, routes, len(rows), *map(numbers, zip(*rows, strict=True)), found_db)
    np.testing.assert_allclose(found_db, expected_db, atol=0.01)
