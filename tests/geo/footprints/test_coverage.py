"""What every kind of coverage promises, against brute force."""

import dataclasses
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coordcheck.geo.areas.area import points_area, polygon_area, union
from coordcheck.geo.footprints.contours import Contours
from coordcheck.geo.footprints.coverage import Uniform
from coordcheck.geo.footprints.ellipse import Ellipse
from coordcheck.geo.footprints.steerable import Steerable
from coordcheck.radio.antennas.beam_patterns import BEAM_PATTERN_BY_SPELLING

KINDS = ["uniform", "spot", "fan", "global", "nested", "open", "apart", "crossing", "waisted", "steered", "shaped"]
KINDS += ["plan", "fast", "steered plan", "dip"]


@pytest.fixture(scope="module", params=KINDS)
def beam(request, ring, parallel):
    nested = Contours(40, 0, [(-3, ring(10, 30, 4)), (-10, ring(11, 30, 9))], [(0, (10, 31))], -25)
    pointing = union([polygon_area([(-20, 0), (5, 0), (5, 85), (-20, 85)]), points_area([(40, -30)])])
    waist = [(-30, -9), (-12, -9), (0, -1), (12, -9), (30, -9), (30, 9), (12, 9), (0, 1), (-12, 9), (-30, 9)]
    return {
        "uniform": Uniform(40),
        "spot": Ellipse(40, 0, 50, 10, 0.4, 0.4),
        "fan": Ellipse(40, 0, -20, 70, 6, 0.8, 35, -10),
        "global": Ellipse(40, 0, 0, 0, 17, 17, 0, -30),
        "plan": Ellipse(40, 0, 20, 10, 3, 1, 60, pattern="R13TSS"),
        "fast": Ellipse(40, 0, 20, 10, 3, 0.8, 60, pattern="MOD13FRTSS"),
        "steered plan": Steerable(Ellipse(40, 0, -40, -20, 2, 1, pattern="R123FR"), 0, pointing),
        "dip": Contours(40, 0, [(-3, ring(0, 0, 25)), (-10, ring(8, 0, 3))]),
        "nested": nested,
        "open": Contours(40, 0, [(-2, parallel(45)), (-6, parallel(20)), (-20, parallel(-10))]),
        "apart": Contours(40, 0, [(-2, ring(30, 0, 6)), (-10, ring(-30, 0, 9))], [(0, (0, 40))]),
        "crossing": Contours(40, 0, [(-2, ring(8, 0, 9)), (-4, ring(-3, 0, 12))], [(0, (4, 0))]),
        "waisted": Contours(40, 0, [(-6, waist)], [(0, (-20, 0))]),
        "steered": Steerable(Ellipse(40, 0, -40, -20, 2, 1, 0, -10), 0, pointing),
        "shaped": Steerable(nested, 0, pointing),
    }[request.param]


def test_gain_is_finite_and_under_the_peak_everywhere(beam):
    north, east = np.linspace(-90, 90, 61)[:, None], np.linspace(-180, 180, 73)
    gains = beam.gain_dbi(north, east)
    assert gains.shape == (61, 73)
    assert np.isfinite(gains).all()
    assert gains.max() <= 40
    np.testing.assert_allclose(beam.gain_dbi(north[1:-1], east[1:-1] - 360), gains[1:-1, 1:-1], atol=1e-6)
    assert beam.gain_dbi(10.0, 20.0).shape == beam.upper_bound_dbi(10.0, 20.0, 1.0).shape == ()
    assert beam.gain_dbi(np.empty(0), np.empty(0)).shape == beam.upper_bound_dbi(np.empty(0), 0, 1).shape == (0,)


def test_gain_is_continuous_over_the_horizon(beam, moved):
    bearing = np.arange(0, 360, 5.0)
    inside, outside = (beam.gain_dbi(*moved(0, 0, psi, bearing)) for psi in (81.2, 85))
    np.testing.assert_allclose(inside, outside, atol=0.01)


def places_about(beam, moved, random):
    marks = np.vstack([beam.landmarks, [0, 0]])
    near = marks[random.integers(len(marks), size=120)]
    distance = np.r_[random.uniform(0, 8, 70), random.uniform(0, 180, 50)]
    return moved(near[:, 1], near[:, 0], distance, random.uniform(0, 360, 120))


@settings(max_examples=4)
@given(seed=st.integers(0, 10**6))
def test_bounds_hold_every_gain_within_the_radius(beam, moved, seed):
    random = np.random.default_rng(seed)
    north, east = places_about(beam, moved, random)
    radius = 10 ** random.uniform(-2, 2.2, 120)
    share, bearing = np.repeat([0, 0.3, 0.6, 0.8, 1, 1], 24)[:, None], random.uniform(0, 360, (144, 1))
    found = beam.gain_dbi(*moved(north, east, radius * share, bearing))
    lowest, highest = beam.bounds_dbi(north, east, radius)
    assert (lowest <= found.min(axis=0) + 1e-9).all()
    assert (highest >= found.max(axis=0) - 1e-9).all()
    assert (beam.upper_bound_dbi(north, east, radius) == highest).all()


def test_bounds_close_on_the_gain(beam, moved):
    north, east = places_about(beam, moved, np.random.default_rng(1))
    for radius, most_db in ((1e-3, 0.2), (1e-6, 2e-4), (0, 1e-6)):
        lowest, highest = beam.bounds_dbi(north, east, radius)
        assert (highest - lowest).max() < most_db


@pytest.mark.parametrize("name", [None, *sorted(set(BEAM_PATTERN_BY_SPELLING.values()))])
def test_bounds_hold_across_the_small_steps_of_a_pattern(name):
    east = np.arange(0, 30, 2e-3)
    for sidelobe_db in (-10, -30):
        beam = Ellipse(60, 0, 0, 0, 1.2, 0.8, 30, sidelobe_db, name)
        gain, (lowest, highest) = beam.gain_dbi(0, east), beam.bounds_dbi(0, east[1:-1], 2e-3)
        assert (lowest <= np.minimum(gain[:-2], gain[2:]) + 1e-9).all()
        assert (highest >= np.maximum(gain[:-2], gain[2:]) - 1e-9).all()


def test_landmarks_hold_the_peak(beam):
    assert len(beam.landmarks) <= 400
    if len(beam.landmarks):
        assert beam.gain_dbi(beam.landmarks[:, 1], beam.landmarks[:, 0]).max() == pytest.approx(40)


def test_gain_changes_by_about_3_db_at_most_over_the_finest_distance(beam, moved, request):
    if beam.finest_deg == np.inf or "crossing" in request.node.name:
        return
    random = np.random.default_rng(2)
    near = beam.landmarks[random.integers(len(beam.landmarks), size=2000)]
    north, east = moved(near[:, 1], near[:, 0], random.uniform(0, 12, 2000), random.uniform(0, 360, 2000))
    step = beam.gain_dbi(*moved(north, east, beam.finest_deg, random.uniform(0, 360, 2000)))
    assert np.abs(step - beam.gain_dbi(north, east)).max() < 3.5


def test_is_immutable_hashed_by_identity_and_picklable(beam):
    gains = beam.gain_dbi(np.arange(-60.0, 60), 10)
    copy = pickle.loads(pickle.dumps(beam))
    assert len({beam, copy}) == 2
    assert (copy.gain_dbi(np.arange(-60.0, 60), 10) == gains).all()
    assert all(level <= 0 and line.shape[1] == 2 for level, line in copy.outlines())
    with pytest.raises(dataclasses.FrozenInstanceError):
        beam.peak_dbi = 0
