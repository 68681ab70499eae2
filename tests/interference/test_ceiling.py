"""The quick bound on a whole pair, beside the search of every case and link."""

import math

import pytest

from benchmarks.register import realistic_filing
from coordcheck.interference.pair import Pair
from tests.support.build import load, simple

ANY_PCT = 1e30


@pytest.mark.parametrize(("seed", "apart_deg"), [(1, 0.5), (2, 9), (3, 30), (5, 70), (9, 140), (12, 175)])
@pytest.mark.parametrize("gamma_db", [-20, 20])
def test_no_case_or_link_is_over_it(seed, apart_deg, gamma_db):
    filings = realistic_filing(9999, 24, 13.0), realistic_filing(seed, 24, 13.0 - apart_deg)
    for link in (link for each in filings for link in each["links"]):
        link["gamma_db"] = gamma_db
    pair = Pair(*map(load, filings))
    assert len(pair.overlaps)
    for ceiling_pct, exposure in zip(pair.ceilings_pct(ANY_PCT), pair.exposures(), strict=True):
        paths = [exposure.separate(cases, cases.all) for cases in exposure.paths]
        assert max(worst.percent for worst in (*paths, exposure.overall())) <= ceiling_pct


def test_it_is_given_only_within_what_is_asked():
    pair = Pair(load(simple("A", 0)), load(simple("B", 30, density=-50)))
    highest_pct = max(pair.ceilings_pct(ANY_PCT))
    assert 0 < highest_pct < math.inf
    assert pair.ceilings_pct(0.999 * highest_pct) is None
    assert Pair(pair.other, pair.subject).ceilings_pct(0.999 * highest_pct) is None


@pytest.mark.parametrize("lacking", ["carriers", "earth_stations", "station noise", "beam noise"])
def test_a_gap_leaves_none(lacking):
    ours, theirs = realistic_filing(9999, 12, 13.0), realistic_filing(9999, 12, 60.0)
    assert Pair(load(ours), load(theirs)).ceilings_pct(ANY_PCT)
    if lacking == "beam noise":
        del theirs["beams"][0]["noise_temperature_k"]
    elif lacking == "station noise":
        name = theirs["beams"][1]["groups"][0]["earth_stations"][-1]
        del next(each for each in theirs["earth_stations"] if each["name"] == name)["noise_temperature_k"]
    else:
        theirs["beams"][1]["groups"][0][lacking] = []
    assert Pair(load(ours), load(theirs)).ceilings_pct(ANY_PCT) is None


def test_a_path_between_the_satellites_leaves_none():
    assert Pair(load(simple("A", 0, direction="uplink")), load(simple("B", 30))).ceilings_pct(ANY_PCT) is None
