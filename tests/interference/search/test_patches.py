"""Every bound against the value at random places of its patch, at random positions and moments of its stretch."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
import shapely

from coordcheck.compiled.library import Handle, function, numbers
from coordcheck.filing.model import Satellite
from coordcheck.filing.service_area import ServiceArea
from coordcheck.geo.areas.area import EVERYWHERE
from coordcheck.geo.footprints.coverage import Uniform
from coordcheck.geo.footprints.ellipse import Ellipse
from coordcheck.interference.search.ground import Ground
from coordcheck.interference.search.sky import Sky, compiled_satellite
from coordcheck.interference.search.worst_place import Score, Search
from coordcheck.radio.antennas.curves import broken_line
from coordcheck.radio.antennas.earth_stations import make_antenna

LOBED = make_antenna(
    "table", frequency_mhz=12000, table=[(0, 45), (2, -5), (10, -5), (11, 20), (14, 20), (15, -5), (180, -5)]
).curve
DISH = make_antenna("S.580-6", frequency_mhz=12000, gain_dbi=48).curve
# These are so steep that no slack in the loss could hide an error in the angle.
RISING, FALLING = broken_line([(0, 0), (180, 1e7)]), broken_line([(0, 0), (180, -1e7)])
FLAT = Uniform(0)


def bounds_db(stretch, tiles, moving_is_other, other=None, station=None, own=None):
    parts = [each.compiled if each else None for each in (other, station, own)]
    route = Handle("route(pdpppi)p", *Ground(EVERYWHERE).compiled, *parts, moving_is_other)
    found = np.empty(len(tiles))
    for n in range(len(tiles)):
        function("stretches_bound(ppdnaa)")(stretch, route, -math.inf, 1, tiles[n], found[n:])
    return found


def loss_db(range_km):
    return 20 * np.log10(range_km) + 32.45


@pytest.mark.parametrize("seed", range(48))
def test_no_place_or_position_is_over_the_bound(seed):
    rng, draw = random.Random(seed), np.random.default_rng(seed)
    tilts = [rng.choice([0, 0, 0, 0.1, 4, 25]) for _ in range(2)]
    still = Satellite(longitude_deg=rng.uniform(-100, 100), inclination_deg=tilts[0], tolerance_east_deg=0.4)
    side, first, length = rng.choice([-1, 1]), rng.choice([0, 0.3, 3, 9, 40]), rng.choice([0, 0.1, 2, 25])
    at_deg = still.longitude_deg + side * (first + length * rng.choice([0, 1, rng.random()]))
    moving = Satellite(longitude_deg=at_deg, inclination_deg=tilts[1])
    ends_deg = numbers([side * first]), numbers([side * (first + length)])
    stretch = Handle("stretches(ppnaa)p", compiled_satellite(moving), compiled_satellite(still), 1, *ends_deg)
    aim = rng.uniform(-50, 50), at_deg + rng.uniform(-40, 40)
    beam = Ellipse(50, at_deg, *aim, *rng.choice([(0.3, 0.3), (3, 0.6), (8, 6)]), rng.uniform(0, 180), -30)
    drawn_elsewhere = replace(beam, satellite_deg=aim[1])

    count, reach_deg = 1500, draw.choice([4, 20, 95], 1500)
    east, north = aim[1] + reach_deg * draw.uniform(-1, 1, count), aim[0] + reach_deg * draw.uniform(-1, 1, count)
    half_deg = draw.choice([0, 0.01, 0.5, 6], count)
    north = np.clip(north, half_deg - 90, 90 - half_deg)
    tiles = np.column_stack([north, east, half_deg])
    east, north = (each + half_deg * draw.choice([-1, 1, 0.3], count) for each in (east, north))
    sky = Sky(moving, still)
    view = sky.view(north, east - at_deg, sky.stance(*draw.uniform(-1, 1, (2, count))))
    seen = np.minimum(view.own_cos_psi, view.other_cos_psi) >= 0.151
    assert seen.sum() > 40

    moving_db, still_db = -loss_db(view.own_range_km), -loss_db(view.other_range_km)
    gain_dbi = beam.gain_dbi(north, east)
    checks = [
        (still_db - moving_db, False, {"other": FLAT, "own": FLAT}),
        (still_db - moving_db - gain_dbi, False, {"other": FLAT, "own": drawn_elsewhere}),
        (moving_db + gain_dbi, True, {"other": drawn_elsewhere}),
    ]
    for curve in (RISING, FALLING, LOBED, DISH):
        checks.append((still_db + curve.gain_dbi(view.topocentric_deg), False, {"other": FLAT, "station": curve}))
    for level_db, moving_is_other, parts in checks:
        assert np.all(level_db[seen] <= bounds_db(stretch, tiles[seen], moving_is_other, **parts) + 1e-4), parts

    alone = Sky(moving)
    view = alone.view(north, east - at_deg, alone.stance(*draw.uniform(-1, 1, (2, count))))
    seen = view.own_cos_psi >= 0.151
    weakness_db = loss_db(view.own_range_km) - gain_dbi
    assert np.all(weakness_db[seen] <= bounds_db(stretch, tiles[seen], False, own=drawn_elsewhere) + 1e-4)


@pytest.mark.parametrize(
    "keys",
    [
        {"countries": ["INS"]},
        {"countries": ["FJI", "MLT"]},
        {"regions": [2]},
        {"polygon": [(0, 0), (60, 0.2), (0, 0.1)]},
    ],
)
def test_a_spot_on_any_corner_of_an_area_is_found_there(keys):
    area = ServiceArea(**keys).area()
    corners = shapely.get_coordinates(area.shape)
    corners = corners[np.abs(corners[:, 1]) < 70]
    for east, north in corners[:: len(corners) // 60 + 1].tolist():
        satellite_deg = (east + 200) % 360 - 180
        spot = Ellipse(50, satellite_deg, north, east, 0.05, 0.05)
        place = Search(Sky(Satellite(longitude_deg=satellite_deg)), Ground(area), Score(other=spot)).place()
        assert spot.gain_dbi(place.latitude_deg, place.longitude_deg) > 49.9
        found = shapely.Point(place.longitude_deg, place.latitude_deg)
        assert min(area.shape.distance(found), 180 - abs(place.longitude_deg)) < 1e-9
