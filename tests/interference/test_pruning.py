"""Pairs in which the case that looks mild is the worst, so that any bound that is too low shows."""

import numpy as np
import pytest

from tests.checks.coordination.test_minimum_separation import is_met
from tests.support.build import beam, check, filing, finding, findings, group, station

STILL = {"tolerance_east_deg": 0, "tolerance_west_deg": 0}
RULES = "ap8.delta-t", "ci.margin"


def least_margins(first, second, detail):
    result = check(first, second, select=RULES, detail=detail)
    return [min(each.margin_db for each in findings(result, rule, victim="AAA")) for rule in RULES]


def table(*points):
    return {"pattern": "table", "pattern_table": [[0, 45], *points, [180, points[-1][1]]]}


@pytest.mark.parametrize("apart_deg", [3.0, 3.05, 3.1, 3.15])
def test_a_steep_pattern_is_bounded_at_the_least_angle(apart_deg):
    # At the horizon θt is θg. One station is 30 dB over the other until just past that angle.
    steep, flat = table([apart_deg + 0.05, 40], [apart_deg + 0.06, 0]), table([1, 10])
    stations = [station("STEEP", site=(81, 0), **steep), station("FLAT", site=(81, 0), **flat)]
    victim = filing(
        "AAA",
        0,
        beam("downlink", group("G", 7500, earth_stations=["FLAT", "STEEP"])),
        stations=stations,
        satellite=STILL,
    )
    other = filing("BBB", apart_deg, beam("downlink", group("G", 7500)), satellite=STILL)
    assert finding(check(victim, other, select=RULES), RULES[0], victim="AAA").trace["earth_station"] == "STEEP"


def test_a_dish_is_searched_at_each_of_its_frequencies():
    # The main lobe of a 0.6 m dish reaches a satellite 2° away at 3.7 GHz, and not at 20 GHz.
    def network(name, longitude_deg, densities):
        groups = (group(f"G{mhz}", mhz, density) for mhz, density in densities.items())
        dish = {"name": "ES", "diameter_m": 0.6, "pattern": "AP8", "noise_temperature_k": 100}
        return filing(name, longitude_deg, beam("downlink", *groups), stations=[dish])

    both = {3700: -80, 20000: -50}
    for mhz in both:
        alone = check(network("AAA", 0, {mhz: both[mhz]}), network("BBB", 2, both), select=RULES)
        together = check(network("AAA", 0, both), network("BBB", 2, both), select=RULES, detail="groups")
        for rule in RULES:
            expected_db = finding(alone, rule, victim="AAA").margin_db
            assert finding(together, rule, victim="AAA", victim_group=f"G{mhz}").margin_db == pytest.approx(expected_db)


def test_a_station_far_down_its_own_beam_is_not_skipped():
    spot = {"ellipse": {"latitude_deg": 0, "longitude_deg": 0, "major_deg": 1, "minor_deg": 1}}
    area = {"polygon": [[-5, -5], [5, -5], [5, 5], [-5, 5]]}
    carriers = [{"emission": "1M00G7W", "max_power_dbw": 0, "c_n_db": 8}]
    victim = filing(
        "AAA",
        0,
        beam("downlink", group("WIDE", 7500, carriers=carriers)),
        beam("downlink", group("SPOT", 7500, carriers=carriers), gain_dbi=44, coverage=spot, service_area=area),
    )
    other = filing("BBB", 4, beam("downlink", group("G", 7500)))
    assert finding(check(victim, other, select=RULES), RULES[1], victim="AAA").victim_group == "SPOT"
    assert least_margins(victim, other, "networks") == pytest.approx(least_margins(victim, other, "groups"))


def test_a_failing_window_a_few_hundredths_wide_is_seen():
    lobed = table([2, -5], [30, -5], [30.02, 25], [30.06, 25], [30.08, -5])
    subject, other = (
        filing(name, east, beam("downlink", group("G", 7500)), stations=[station(site=(0, 0), **lobed)])
        for name, east in (("AAA", 5), ("BBB", 0))
    )
    for each in findings(check(subject, other, select=["separation.minimum"]), "separation.minimum"):
        again_deg = each.trace["fails_again_deg"]
        assert 25 < again_deg < 27
        assert is_met(subject, other, each.part, again_deg - 0.01)
        assert not is_met(subject, other, each.part, again_deg)


def test_satellites_that_face_each_other_past_the_limb_fail_again():
    subject = filing("AAA", 20, beam("downlink", group("G", 8000, -45)))
    other = filing("BBB", 0, beam("uplink", group("G", 8000)))
    found = finding(check(subject, other, select=["separation.minimum"]), "separation.minimum", part="delta-t")
    assert found.limit < 100 < found.trace["fails_again_deg"] < 162.6
    assert not is_met(subject, other, "delta-t", found.trace["fails_again_deg"])


def test_a_search_that_stops_short_says_so(monkeypatch):
    monkeypatch.setattr("coordcheck.interference.search.worst_place.MOST_PATCHES", 100)
    spot = {"ellipse": {"latitude_deg": 7, "longitude_deg": 1, "major_deg": 1.1, "minor_deg": 1.1}}
    carriers = [{"emission": "1M00G7W", "max_power_dbw": 0, "c_n_db": 8}]
    served = {"coverage": spot, "service_area": {"polygon": [[-3, 3], [5, 3], [5, 11], [-3, 11]]}}
    twins = (
        filing(name, east, beam("downlink", group("G", 7500, carriers=carriers), **served))
        for name, east in (("AAA", 0), ("BBB", 2))
    )
    found = finding(check(*twins, select=["ci.margin"]), "ci.margin", victim="AAA")
    assert any("is not ruled out" in each for each in found.assumptions)


@pytest.mark.parametrize("spot_deg", [(39, 74), (-20, 30), (10, 45), (55, 20)])
def test_where_no_separation_serves_the_best_one_is_named(spot_deg):
    # Our stations stand anywhere, so they leave the other's spot only near the end of our arc.
    def pair(longitude_deg):
        pinned = {"polygon": [[30, 0], [31, 0], [31, 1]]}
        ours = beam("uplink", group("G", 8000, -10)), beam("downlink", group("PIN", 7500), service_area=pinned)
        spot = {"ellipse": {"latitude_deg": spot_deg[0], "longitude_deg": spot_deg[1], "major_deg": 2, "minor_deg": 2}}
        area = {"points": [spot_deg[::-1]]}
        theirs = beam("uplink", group("G", 8000, -80), gain_dbi=40, coverage=spot, service_area=area)
        return filing("AAA", longitude_deg, *ours), filing("BBB", 40, theirs)

    found = finding(check(*pair(20), select=["separation.minimum"]), "separation.minimum", part="delta-t")
    assert found.limit is None
    scanned = np.linspace(found.trace["scanned_from_deg"], found.trace["scanned_to_deg"], 9)
    results = (check(*pair(round(40 - apart_deg, 2)), select=[RULES[0]]) for apart_deg in scanned.tolist())
    best_db = max(finding(result, RULES[0], victim="BBB").margin_db for result in results)
    assert found.trace["margin_there_db"] >= best_db - 0.5


def test_a_site_far_outside_its_own_beam_is_not_skipped():
    # Its wanted signal is 20 dB under that of any place in the area, which is all that a typical station may stand in.
    spot = {"ellipse": {"latitude_deg": 0, "longitude_deg": 0, "major_deg": 3, "minor_deg": 3}}
    area = {"polygon": [[-1, -1], [1, -1], [1, 1], [-1, 1]]}
    carriers = [{"emission": "1M00G7W", "max_power_dbw": 0, "c_n_db": 8}]
    served = beam(
        "uplink", group("G", 8000, carriers=carriers, earth_stations=["NEAR", "FAR"]), coverage=spot, service_area=area
    )
    victim = filing("BBB", 0, served, stations=[station("NEAR", gain_dbi=35), station("FAR", site=(50, 0))])
    other = filing("AAA", 4, beam("uplink", group("G", 8000, carriers=carriers)))
    found = finding(check(other, victim, select=RULES), RULES[1], victim="BBB")
    assert found.trace["wanted"]["earth_station"] == "FAR"
