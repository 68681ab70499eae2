import math

import pytest

from tests.support.build import beam, check, filing, finding, group

RULES = "ap8.delta-t", "ci.margin"


def test_a_dish_has_the_pattern_of_each_of_its_frequencies():
    def margins_db(frequencies_mhz, mhz, **size):
        dish = {"name": "ES", "pattern": "AP8", "noise_temperature_k": 100, **size}
        pair = (
            filing(
                name, east, beam("downlink", *(group(f"G{each}", each) for each in frequencies_mhz)), stations=[dish]
            )
            for name, east in (("AAA", 0), ("BBB", 2))
        )
        result = check(*pair, select=RULES, detail="groups")
        return [finding(result, rule, victim="AAA", victim_group=f"G{mhz}").margin_db for rule in RULES]

    # At this efficiency, the dish has the gain that Appendix 8 assumes: 20 log(D/λ) + 7.7.
    efficiency = 10**0.77 / math.pi**2
    for mhz in (3700, 20000):
        gain_dbi = 20 * math.log10(0.6 * mhz / 299.792458) + 7.7
        expected_db = margins_db([mhz], mhz, gain_dbi=gain_dbi)
        assert margins_db([3700, 20000], mhz, diameter_m=0.6, efficiency=efficiency) == pytest.approx(
            expected_db, abs=0.01
        )
