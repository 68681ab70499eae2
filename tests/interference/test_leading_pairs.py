"""Dropping cases that cannot be the worst changes no least margin, and hides no gap."""

import random
from collections import defaultdict

import numpy as np
import pytest

from benchmarks.register import realistic_filing
from coordcheck.engine.packs import load_pack
from coordcheck.interference.c_i.leading import outdone
from coordcheck.interference.c_i.margins import UNUSED_DB
from coordcheck.interference.c_i.ratios import Protection, Ratio
from coordcheck.interference.c_i.victims import Interference
from coordcheck.interference.search.routes import Levels
from tests.support.build import load

NARROW_ONLY = Ratio(against=("digital",), within_equivalent_bandwidth=True, c_i_db=40)


def varied(seed, longitude_deg, dishes):
    rng, filing = random.Random(seed), realistic_filing(seed, 24, longitude_deg)
    for station in filing["earth_stations"][::2] if dishes else ():
        station |= {"gain_dbi": None, "diameter_m": rng.choice([1.2, 4.5])}
    for station in filing["earth_stations"][1::3]:
        station["noise_temperature_k"] = None
    groups = [group for beam in filing["beams"] for group in beam["groups"]]
    for carrier in (carrier for group in groups for carrier in group["carriers"]):
        carrier["emission"] = carrier["emission"][:4] + rng.choice(["G7W", "G7W", "F8W", "D7W"])
        carrier["max_power_dbw"] -= rng.randint(0, 3) / 10 + longitude_deg / 10
        carrier["c_n_db"] = rng.choice([None, rng.randint(4, 12), rng.randint(4, 12)])
    groups[0]["earth_stations"] = []
    return load(filing)


def least_and_gaps(engine, made_up, keep):
    """For each thing that `keep` answers for. The levels are made up, and depend only on the routes."""
    levels = Levels(*np.array([made_up[engine.routes[n]] for n in range(len(engine.routes))]).transpose(1, 0, 2))
    least, gaps = {}, {}
    for number, victim in enumerate(engine.victims):
        on_link = set(victim.carriers.chains[:, 1:].ravel().tolist())
        for cases in victim.paths:
            rows = defaultdict(list)
            ends = cases.victim_group.tolist(), cases.pairs.wanted.tolist(), cases.interferer_group.tolist()
            for case, (group, carrier, interferer) in enumerate(zip(*ends, strict=True)):
                part = {"paths": None, "worst": carrier in on_link and (carrier,), "groups": (carrier, interferer)}
                rows[number, cases.path, group, part[keep]].append(case)
            for key, some in rows.items():
                least |= {(*key, n): each for n, each in enumerate(cases.margins_db(levels, some).min(axis=0))}
                gaps[key] = cases.gap(some) is not None
    return least, gaps


@pytest.mark.parametrize(("seed", "agreed", "dishes"), [(1, (), False), (3, (NARROW_ONLY,), False), (5, (), True)])
def test_what_is_kept_has_the_least_margin_wherever_the_stations_are(seed, agreed, dishes):
    rng = np.random.default_rng(seed)
    made_up = defaultdict(lambda: rng.uniform(-130, -60, (2, 6)))
    first, second = (varied(seed, longitude_deg, dishes) for longitude_deg in (10, 13))
    options = load_pack().options(Protection).agreeing(*agreed)
    every = Interference(first, second, options, later=first, keep="carriers")
    for keep in ("paths", "worst", "groups"):
        kept = Interference(first, second, options, later=first, keep=keep)
        assert sum(map(len, kept.victims[0].paths)) < sum(map(len, every.victims[0].paths))
        (least, gaps), (true_least, true_gaps) = (least_and_gaps(each, made_up, keep) for each in (kept, every))
        assert least == pytest.approx(true_least, abs=1e-6)
        assert gaps == true_gaps
        assert any(gaps.values())
        assert np.array_equal(kept.victims[0].chains, every.victims[0].chains)


@pytest.mark.parametrize(
    ("filed_db", "calculated_db", "dropped"),
    [
        ([1, 2, 3], [3, 2, 1], []),
        ([1, 2], [5, 6], [1]),
        # The first ties with the second wherever the calculated form counts, and would be named.
        ([2, 1], [5, 5], []),
        ([2, 1], [6, 5], [0]),
        ([2, 1], [UNUSED_DB, UNUSED_DB], [0]),
    ],
)
def test_a_case_is_dropped_only_if_it_could_never_be_named(filed_db, calculated_db, dropped):
    forms_db = np.array(filed_db, dtype=float), np.array(calculated_db, dtype=float)
    assert np.flatnonzero(outdone(forms_db, np.zeros(len(filed_db), dtype=int), keeps_ties=True)).tolist() == dropped


def test_without_ties_the_first_of_equal_cases_stays_in_each_set():
    forms_db = np.array([1.0, 1, 2, 0, 9, 9]), np.array([5.0, 5, 4, 6, 9, 9])
    assert np.flatnonzero(~outdone(forms_db, np.array([0, 0, 0, 1, 1, 2]), keeps_ties=False)).tolist() == [0, 2, 3, 5]


def test_a_case_with_no_number_is_refused_and_not_dropped():
    with pytest.raises(ValueError, match="NaN"):
        outdone((np.array([1, np.nan]), np.zeros(2)), np.zeros(2, dtype=int), keeps_ties=True)
