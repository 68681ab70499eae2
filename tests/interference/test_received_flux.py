"""Skipping cases by their bounds loses no higher power flux-density."""

import numpy as np
import pytest

from benchmarks.register import realistic_filing
from coordcheck.interference.pair import Pair
from coordcheck.interference.received_flux import highest_flux
from tests.support.build import load


@pytest.mark.parametrize("seed", [1, 2])
def test_the_highest_of_many_cases_is_the_highest_of_each_alone(seed):
    pair = Pair(*(load(realistic_filing(seed + n, 24, 10 + 9 * n)) for n in (0, 1)))
    paths = [cases for exposure in pair.exposures() for cases in exposure.paths]
    assert {cases.path for cases in paths} == {"uplink", "downlink"}
    for cases in paths:
        each = (highest_flux(pair, cases, np.array([case]))[0] for case in range(len(cases)))
        highest = max(found.pfd_dbw_m2_hz for found in each if found)
        assert highest_flux(pair, cases, cases.all)[0].pfd_dbw_m2_hz == highest
