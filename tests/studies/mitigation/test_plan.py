"""Proposals, held against fresh runs of `check` on filings that the tests change by hand."""

import copy
import math
import random

import pytest

import coordcheck
from coordcheck import api
from coordcheck.register.register import Register
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.levers.power import set_power
from coordcheck.studies.mitigation.plan import solve
from coordcheck.studies.mitigation.ratings import ranked
from coordcheck.studies.mitigation.write import proposed_file
from tests.support import build

SELECT = ["ap4", "ap5", "ap8", "art21", "art5", "ci.margin", "link.closure"]
RUN = api.prepare((), SELECT, (), "networks")


def plan_of(a, b, *others, **options):
    return solve(build.load(a), build.load(b), RUN, against=Register(tuple(map(build.load, others))), **options).plan


def option(plan, lever):
    return next(each for each in plan.options if each.lever == lever)


def cuts(proposal):
    return {each.subject: each.value for each in proposal.amounts if each.kind == "density-cut"}


def entry(a, b):
    return build.check(a, b, select=["ap5.overlap"]).coordination[0]


def cut_by_hand(data, cuts_db):
    data = copy.deepcopy(data)
    for group in (group for beam in data["beams"] for group in beam["groups"]):
        for carrier in group["carriers"]:
            for key in ("max_power_dbw", "max_density_dbw_hz"):
                carrier[key] -= cuts_db.get(group["name"], 0)
    return data


def seeded(seed):
    """A pair at 8/7 GHz, where no arc applies, with a link in every other one."""
    rng = random.Random(seed)

    def network(name, longitude_deg, up, down):
        west, south = rng.randint(-10, 15), rng.randint(10, 40)
        area = {"polygon": [[west, south], [west + 9, south], [west + 9, south + 7], [west, south + 7]]}
        ellipse = {"latitude_deg": south + 3, "longitude_deg": west + 4, "major_deg": 4, "minor_deg": 3}
        shape = {"service_area": area, "coverage": {"ellipse": ellipse}}
        downs = [build.group(f"D{n}", 7400 + 50 * n, round(down - rng.uniform(0, 7), 2)) for n in range(2)]
        beams = (
            build.beam("uplink", build.group("U", 8100, round(up, 2)), **shape),
            build.beam("downlink", *downs, **shape),
        )
        links = [{"uplink": "U", "downlink": "D0", "gamma_db": -6, "noise_temperature_k": 220}] * (seed % 2)
        return build.filing(name, longitude_deg, *beams, links=links)

    quiet = -14 * (seed % 3 > 0)
    return (
        network("ALPHA", rng.choice([2, 2.5, 3]), rng.uniform(-46, -41), rng.uniform(-50, -47)),
        network("BRAVO", 0, -47 + quiet, -52 + quiet),
    )


@pytest.mark.parametrize("seed", [0, 1, 4])
def test_a_written_proposal_passes_a_fresh_check(seed, tmp_path):
    a, b = seeded(seed)
    paths = [build.write(tmp_path, each) for each in (a, b)]
    solution = solve(*map(coordcheck.load_filing, paths), RUN)
    assert entry(a, b).caused_pct > 6
    assert solution.plan.best.outcome == "clears"
    (target := tmp_path / "new.yaml").write_bytes(proposed_file(solution, target, imported=False))
    before, after = (coordcheck.check(each, paths[1], select=SELECT) for each in (paths[0], target))
    assert not any(each.required for each in after.coordination)
    failing = [
        {(f.rule, f.part) for f in each.findings if f.status == "fail" and f.severity != "info"}
        for each in (before, after)
    ]
    assert failing[1] < failing[0]


@pytest.mark.parametrize("seed", [seed for seed in range(13) if seed != 5])  # Seed 5 gives no conflict.
def test_each_density_cut_is_within_a_fifth_of_a_db_of_the_least(seed):

    a, b = seeded(seed)
    found = cuts(set_power(Assessment(build.load(a), build.load(b), RUN.context, "delta-t"), ["uplink", "downlink"]))
    assert found
    assert entry(cut_by_hand(a, found), b).caused_pct <= 6
    for group, cut_db in found.items():
        assert entry(cut_by_hand(a, found | {group: max(cut_db - 0.2, 0)}), b).caused_pct > 6


def pair(ours=-50, theirs=-75, frequency_mhz=7500, **keys):
    return build.simple("ALPHA", 3, frequency_mhz, density=ours, **keys), build.simple(
        "BRAVO", 0, frequency_mhz, density=theirs
    )


def test_a_cut_under_c_i_is_the_least_too():
    a, b = pair(-45, -58)
    for data in (a, b):
        data["beams"][0]["groups"][0]["carriers"][0]["c_n_db"] = 8

    def margin_db(data):
        return build.finding(build.check(data, b, select=["ci.margin"]), "ci.margin", victim="BRAVO").margin_db

    (cut_db,) = cuts(option(plan_of(a, b, criterion="c-i"), "satellite-power")).values()
    assert margin_db(cut_by_hand(a, {"G": cut_db})) >= 0 > margin_db(cut_by_hand(a, {"G": cut_db - 0.2}))


def test_only_the_carriers_over_the_new_level_are_cut_and_the_minimum_stays_under_the_maximum():
    excess_db = 10 * math.log10(entry(*pair(-50)).caused_pct / 6)
    carriers = [
        build.carrier(-50 - excess_db + 0.95, min_power_dbw=10 - excess_db + 0.5),
        build.carrier(-80, name="LOW"),
    ]
    a, b = pair(carriers=carriers)
    solution = solve(build.load(a), build.load(b), RUN)
    assert cuts(solution.plan.best) == {"G": 1.0}
    loud, low = solution.best.change.standing.network.filing.beams[0].groups[0].carriers
    assert loud.max_power_dbw - loud.max_density_dbw_hz == pytest.approx(60)
    assert 0 <= loud.max_power_dbw - loud.min_power_dbw < 0.1
    assert low.max_density_dbw_hz == -80


def test_no_cut_cures_what_is_received():
    plan = plan_of(*pair(-75, -50))
    assert option(plan, "satellite-power").outcome == "cannot-help"
    assert [each.code for each in option(plan, "satellite-power").reasons] == ["power-received"]


def test_a_cut_leaves_the_arc_and_a_shift_does_not():
    plan = plan_of(*pair(-56, -80, frequency_mhz=3800))
    assert plan.before.arc == "stands"
    assert option(plan, "satellite-power").remainder.arc == "excludable"
    assert option(plan, "carrier-plan").remainder.arc == "left"


def test_a_cure_that_ends_the_service_shows_it_and_is_not_best():
    plan = plan_of(*pair(-25))
    for lever in ("satellite-power", "passbands"):
        assert (option(plan, lever).outcome, option(plan, lever).ends_service) == ("clears", True)
        assert option(plan, lever).costs[0].value > 25
    assert not plan.best.ends_service
    assert not plan.best.needs_consent


def test_a_shift_keeps_clear_of_the_register():
    a, b = pair(-50, -50)
    assert option(plan_of(a, b), "carrier-plan").amounts[0].values["to_mhz"] == 7464
    shift = option(plan_of(a, b, build.simple("CHARLIE", 4, 7464, density=-50)), "carrier-plan")
    assert (shift.outcome, shift.amounts[0].values["to_mhz"]) == ("clears", 7536)


def test_a_shift_stays_out_of_a_band_with_further_limits():
    """Under 14 GHz a dish must be 1.2 m or more (RR No. 5.502)."""
    a, b = (build.simple(name, east, 14020, "uplink", -52) for name, east in (("ALPHA", 2), ("BRAVO", 0)))
    a["earth_stations"][0]["gain_dbi"] = 40
    shift = option(plan_of(a, b), "carrier-plan")
    assert (shift.outcome, shift.amounts[0].values["to_mhz"]) == ("clears", 14056)


def test_a_move_onto_a_third_network_is_rejected():
    a, b = pair(-60)
    east_deg = option(plan_of(a, b), "position").amounts[0].values["satellite_deg"]
    assert entry(a | {"satellite": {"longitude_deg": east_deg}}, b).caused_pct <= 6
    assert entry(a | {"satellite": {"longitude_deg": east_deg - 0.02}}, b).caused_pct > 6
    third = build.simple("CHARLIE", 2 * east_deg - 0.5, density=-75)
    moved = option(plan_of(a, b, third), "position")
    assert moved.outcome == "rejected"
    assert {each.other for each in moved.objections} == {"CHARLIE"}


def test_cuts_at_both_ends_are_combined():
    plan = plan_of(*seeded(4))
    assert {option(plan, lever).outcome for lever in ("station-power", "satellite-power")} == {"helps"}
    assert any(each.levers == ("station-power", "satellite-power") and each.remainder.met for each in plan.combined)


def test_a_gap_is_never_called_clear():
    a, b = pair()
    del b["earth_stations"][0]["noise_temperature_k"]
    plan = plan_of(a, b)
    assert not plan.before.met
    assert "noise_temperature_k" in plan.before.gap
    assert plan.best is None


def test_the_ranking_follows_table_1():
    design = ranked("design", common=False, directions={"forward"})
    assert [row.lever for row in design[:2]] == ["carrier-plan", "beam-coverage"]
    assert design[1][1:] == ("H", "M-H", "M-H")
    operation = {row.lever: row for row in ranked("operation", common=True, directions={"return"})}
    assert (len(operation), next(iter(operation))) == (13, "accepted-level")
    assert operation["beam-coverage"][1:] == ("L", "L", "L")
