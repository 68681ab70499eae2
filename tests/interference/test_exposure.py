"""The short cuts of an exposure, beside its exact answers and plain loops."""

import random

import numpy as np
import pytest

from benchmarks.register import realistic_filing
from coordcheck.interference.pair import Pair
from coordcheck.network.table import NONE
from tests.support.build import load


def tangled(seed, longitude_deg, *, gaps=False):
    """A network whose links share groups, and some of which name a station. Its bands are those of every other."""
    data, rng = realistic_filing(9999, 24, longitude_deg), random.Random(seed)
    data["network"]["name"] = f"N{seed}"
    ups, downs = ([g for beam in data["beams"][side::2] for g in beam["groups"]] for side in (0, 1))
    data["links"] = []
    for number in range(8):
        up, down = rng.choice(ups), rng.choice(downs)
        link = {"name": f"L{number}", "uplink": up["name"], "downlink": down["name"], "noise_temperature_k": 300}
        named = {"earth_station": rng.choice(down["earth_stations"])} if number % 2 else {}
        data["links"].append({**link, "gamma_db": rng.randint(-20, -5), **named})
    if gaps:
        rng.choice(downs)["carriers"] = []
        del data["beams"][0]["noise_temperature_k"]
    return load(data)


@pytest.mark.parametrize(("seed", "apart_deg"), [(1, 3), (2, 20), (3, 75)])
def test_only_over_loses_no_excess_and_no_gap(seed, apart_deg):
    networks = tangled(seed, 10), tangled(seed + 10, 10 + apart_deg, gaps=True)
    rng, gaps, excesses = np.random.default_rng(seed), 0, 0
    for side, exact in enumerate(Pair(*networks).exposures()):
        for share in (0.03, 0.1, 0.5, 1):
            chosen = rng.random(len(exact.overlaps)) < share
            for question in ("worst_separate", "overall", "deciding"):
                truth = getattr(exact, question)(chosen)
                for factor in (0.9999, 1.0001):
                    limit_pct = factor * truth.percent or 6
                    found = getattr(Pair(*networks).exposures()[side], question)(chosen, limit_pct, only_over=True)
                    assert found.gap == truth.gap
                    if truth.percent > limit_pct:
                        assert found.percent == pytest.approx(truth.percent)
                        excesses += 1
                    else:
                        assert found.percent <= limit_pct
                gaps += bool(truth.gap)
    assert gaps
    assert excesses


def test_only_over_keeps_a_case_whose_bound_is_its_value():
    # Between satellites nothing is searched, so no slack in a bound can hide an error in the comparison.
    first, second = realistic_filing(9999, 12, 0), realistic_filing(9999, 12, 5)
    first["beams"], first["links"] = first["beams"][:1], []
    second["beams"], second["links"] = second["beams"][1:2], []
    second["beams"][0]["groups"][0]["frequencies_mhz"] = first["beams"][0]["groups"][0]["frequencies_mhz"]
    _, exposure = Pair(load(first), load(second)).exposures()
    assert [cases.path for cases in exposure.paths] == ["inter-satellite"]
    percent = exposure.deciding().percent
    assert exposure.deciding(None, percent * (1 - 1e-12), only_over=True).percent == percent > 0
    assert exposure.deciding(None, percent * 1.001, only_over=True).rise is None


@pytest.mark.parametrize("seed", [1, 2])
def test_a_link_has_the_cases_of_its_groups_and_its_station(seed):
    for exposure in Pair(tangled(seed, 10), tangled(seed + 10, 14)).exposures():
        for cases in exposure.paths:
            ends = list(enumerate(zip(cases.victim_group.tolist(), cases.station.tolist(), strict=True)))
            linked = set()
            for link in exposure.victim.links:
                if cases.path == "downlink":
                    expected = [n for n, (group, es) in ends if group == link.downlink and link.station in (NONE, es)]
                else:
                    expected = [n for n, (group, _) in ends if group == link.uplink]
                assert list(dict(exposure.links.get(link, ())).get(cases, ())) == expected
                linked.update(expected)
            assert linked
            assert set(np.flatnonzero(~exposure.unlinked(cases))) == linked


@pytest.mark.parametrize(("seed", "apart_deg"), [(1, 3), (2, 20), (3, 75), (4, 140)])
def test_the_direct_way_gives_the_same_figure_and_gap(seed, apart_deg):
    networks = tangled(seed, 10), tangled(seed + 10, 10 + apart_deg, gaps=seed % 2)
    for floor_pct in (0, 0.6, 1e3, 1e9):
        for usual, direct in zip(Pair(*networks).exposures(), Pair(*networks).exposures(), strict=True):
            expected, found = usual.deciding(None, floor_pct), direct.deciding_directly(floor_pct)
            assert (found.percent, found.gap) == (pytest.approx(expected.percent), expected.gap)


@pytest.mark.parametrize(("seed", "apart_deg"), [(1, 3), (2, 20), (3, 75)])
def test_an_excess_is_found_if_and_only_if_there_is_one(seed, apart_deg):
    networks, rng = (tangled(seed, 10), tangled(seed + 10, 10 + apart_deg)), np.random.default_rng(seed)
    for side, exact in enumerate(Pair(*networks).exposures()):
        for share in (0.1, 1):
            chosen = rng.random(len(exact.overlaps)) < share
            for question, truth in (
                ("separate_excess", exact.worst_separate(chosen).percent),
                ("link_excess", exact.overall(chosen).percent),
            ):
                for limit_pct in (truth / 100, truth * 0.9999, truth * 1.0001) if truth else ():
                    found = getattr(Pair(*networks).exposures()[side], question)(chosen, limit_pct)
                    assert limit_pct < found.percent <= truth * (1 + 1e-9) if truth > limit_pct else not found.rise
        assert Pair(*networks).exposures()[side].deciding_directly(0.0).percent == exact.deciding().percent
