import math
from copy import deepcopy
from functools import cache

import pytest
import yaml

import coordcheck
from coordcheck.studies.bilateral.draft import draft_agreements
from tests.support import build
from tests.support.reports import report_on

SITES = [build.station("BIG", (10, 0), gain_dbi=50), build.station("ES", (0, 5), gain_dbi=38)]


def network(name, longitude_deg, gamma_db=None, down_mhz=3800, stations=SITES):
    """Two uplink groups, and two downlink beams of unlike gain. With `gamma_db`, a link joins the first of each."""

    def group(label, frequency_mhz, density):
        carriers = [build.carrier(density, c_n_db=8), build.carrier(density - 4, name="LOW", c_n_db=6)]
        return build.group(label, frequency_mhz, earth_stations=[each["name"] for each in stations], carriers=carriers)

    link_k = 100 + 500 * 10 ** ((gamma_db or 0) / 10)
    link = {"name": "L", "uplink": "U1", "downlink": "D1", "gamma_db": gamma_db, "noise_temperature_k": link_k}
    return build.filing(
        name,
        longitude_deg,
        build.beam("uplink", group("U1", 6000, -48), group("U2", 6100, -55)),
        build.beam("downlink", group("D1", down_mhz, -58)),
        build.beam("downlink", group("D2", 3900, -66), gain_dbi=35),
        stations=stations,
        links=[] if gamma_db is None else [link],
    )


PAIRS = {
    "separate paths": (network("AAA", 0), network("BBB", 3)),
    "links": (network("AAA", 0, -8), network("BBB", 3, -14)),
    "a link whose uplink adds little": (network("AAA", 0, -35), network("BBB", 3, 5)),
    "cross-strapped links": (network("AAA", 0, -8, 11500), network("BBB", 3, -10, 11500)),
}


@cache
def reported(which, rules=()):
    return report_on(*PAIRS[which], select=("ap5", "ap8", "ci.margin"), rules=rules)


def ceilings_of(report):
    return [each for matter in report.matters for each in matter.ceilings]


def at_ceilings(filing, report, criterion, raised=None):
    """Every carrier at its ceiling, and those of `raised` 0.2 dB over it."""
    changed = deepcopy(filing)
    for ceiling in (each for each in ceilings_of(report) if each.network == filing["network"]["name"]):
        level_db = getattr(ceiling, criterion).dbw_hz + 0.2 * (ceiling is raised)
        for beam in changed["beams"]:
            density = level_db - beam["gain_dbi"] * (beam["direction"] == "downlink")
            for carrier in (
                c for group in beam["groups"] if group["name"] in ceiling.groups for c in group["carriers"]
            ):
                carrier["max_power_dbw"] += density - carrier["max_density_dbw_hz"]
                carrier["max_density_dbw_hz"] = density
    return changed


def harmed(result, rule):
    return {each.victim for each in build.findings(result, rule, status="fail") if each.severity != "info"}


@pytest.mark.parametrize("which", PAIRS)
def test_delta_t_is_met_at_all_the_ceilings_together_and_not_with_any_one_raised(which):
    report = reported(which)
    assert len(ceilings_of(report)) == (6 if "cross" in which else 4)
    for raised in (None, *ceilings_of(report)):
        result = build.check(*(at_ceilings(each, report, "delta_t", raised) for each in PAIRS[which]), select=["ap8"])
        assert harmed(result, "ap8.delta-t") == ({raised.victim} if raised else set())


@pytest.mark.parametrize("method", ["b3", "s1329"])
def test_c_i_is_met_at_one_side_s_ceilings_and_not_with_any_one_raised(method, tmp_path):
    pack = tmp_path / "pack.yaml"
    rule = {"id": "ci.margin", "options": {"method": method}}
    pack.write_text(build.dump({"format": "coordcheck-rules/1", "extends": ["default"], "rules": [rule]}))
    pair = deepcopy(PAIRS["links"])
    for carrier in (c for each in pair for b in each["beams"] for g in b["groups"] for c in g["carriers"]):
        carrier["min_power_dbw"] = carrier["max_power_dbw"] - 30
    report = report_on(*pair, select=("ap8", "ci.margin"), rules=(pack,))
    for side, victim in enumerate(("BBB", "AAA")):
        for raised in (None, *(each for each in ceilings_of(report) if each.victim == victim)):
            both = list(pair)
            both[side] = at_ceilings(pair[side], report, "c_i", raised)
            result = build.check(*both, select=["ci.margin"], rules=[pack])
            assert (victim in harmed(result, "ci.margin")) == bool(raised)


def test_under_band_the_ceilings_cover_all_that_a_link_suffers():
    report = report_on(*PAIRS["links"], select=("ap8", "ci.margin"), band=("3790:3810",))
    assert report.matters[0].to_agree_mhz == [(3782, 3818), (5982, 6018)]
    assert {each.c_i for each in ceilings_of(report)} == {None}
    for raised in (None, *ceilings_of(report)):
        both = [at_ceilings(each, report, "delta_t", raised) for each in PAIRS["links"]]
        result = build.check(*both, select=["ap8"], band="3790:3810")
        assert harmed(result, "ap8.delta-t") == ({raised.victim} if raised else set())


def test_a_downlink_into_the_other_s_uplink_has_a_ceiling_and_that_uplink_has_none():
    both = build.simple("AAA", 0, 18000), build.simple("BBB", 0.5, 18000, "uplink")
    report = report_on(*both, select=("ap8",))
    (ceiling,) = ceilings_of(report)
    assert (ceiling.network, ceiling.direction, ceiling.smallest_dish) == ("AAA", "downlink", None)
    for raised, victims in ((None, set()), (ceiling, {"BBB"})):
        result = build.check(at_ceilings(both[0], report, "delta_t", raised), both[1], select=["ap8"])
        assert harmed(result, "ap8.delta-t") == victims


def test_the_off_axis_density_is_the_uplink_s_with_the_side_lobe_of_appendix_8():
    ceiling = ceilings_of(report_on(*(build.simple(n, e, 6000, "uplink") for n, e in (("AAA", 0), ("BBB", 4)))))[0]
    assert 3.7 < ceiling.off_axis.angle_deg < 4.8
    # 45 dBi is D/λ = 73, for which Annex III has 52 − 10 log(D/λ) − 25 log φ.
    side_lobe_dbi = 52 - (45 - 7.7) / 2 - 25 * math.log10(ceiling.off_axis.angle_deg)
    assert 0 <= ceiling.delta_t.dbw_hz + side_lobe_dbi - ceiling.off_axis.dbw_hz < 0.1


def test_the_smallest_dish_that_meets_c_i_as_filed_is_the_one_that_check_passes():
    ours, theirs = network("AAA", 0), network("BBB", 6)
    ceiling = ceilings_of(report_on(ours, theirs, select=("ap8", "ci.margin")))[1]
    assert (ceiling.smallest_dish.gain_dbi, ceiling.smallest_dish_as_filed.station) == (38, "BIG")
    for stations, status in ((SITES, "fail"), (SITES[:1], "pass")):
        result = build.check(ours, network("BBB", 6, stations=stations), select=["ci.margin"])
        assert build.finding(result, "ci.margin", victim="BBB", path="downlink").status == status


def test_a_receiver_that_cannot_be_evaluated_gives_no_ceiling_to_either_end_of_its_link():
    theirs = network("BBB", 3, -10)
    theirs["beams"][1]["groups"][0]["earth_stations"] = []
    report = report_on(network("AAA", 0), theirs, select=("ap8",))
    ours = [each for each in ceilings_of(report) if each.network == "AAA"]
    assert [(each.delta_t.standing, each.off_axis, each.smallest_dish) for each in ours] == [
        ("not-evaluated", None, None)
    ] * 2
    assert "AAA, C uplink: not evaluated." in draft_agreements([report])


def test_a_value_that_cannot_be_right_gives_no_ceiling():
    impossible = [build.station("ES", (0, 5), gain_dbi=45, diameter_m=1.2)]
    report = report_on(network("AAA", 0), network("BBB", 3, stations=impossible), select=("ap8", "ci.margin"))
    assert {level.standing for each in ceilings_of(report) for level in (each.delta_t, each.c_i)} == {"not-evaluated"}


@pytest.mark.parametrize("which", ["links", "cross-strapped links"])
def test_check_accepts_the_draft_at_its_densities_and_finds_a_breach_above_them(which, tmp_path):
    report, draft = reported(which), tmp_path / "draft.yaml"
    draft.write_text(draft_agreements([report]), encoding="utf-8")
    for raised in (None, ceilings_of(report)[0]):
        both = [at_ceilings(each, report, "delta_t", raised) for each in PAIRS[which]]
        result = build.check(*both, select=["ap5", "ap8"], agreements=[draft])
        assert result.coordination[0].agreed == (raised is None)
        assert {each.standing for each in result.agreements} == {"applied"}


def test_the_draft_sets_resolution_762_aside_and_still_holds_the_densities(tmp_path):
    # Outside the arc, and with so little gain that 6 % allows more than the Resolution's level.
    uplink = build.beam("uplink", build.group("G", 6000), gain_dbi=10)
    pair = [build.filing(name, east, uplink) for name, east in (("AAA", 0), ("BBB", 8))]
    report, draft = report_on(*pair, select=("ap8", "ci.presumption")), tmp_path / "draft.yaml"
    draft.write_text(draft_agreements([report]), encoding="utf-8")

    def statuses(raised, agreements):
        both = [at_ceilings(each, report, "delta_t", raised) for each in pair]
        result = build.check(*both, select=["ap8", "ci.presumption"], agreements=agreements)
        return {(each.rule, each.status) for each in result.findings if each.status != "pass"}

    assert statuses(None, []) == {("ci.presumption", "fail")}
    assert statuses(None, [draft]) == {("ci.presumption", "accepted")}
    assert ("ap8.delta-t", "fail") in statuses(ceilings_of(report)[0], [draft])


def test_the_draft_on_namesakes_with_odd_names_is_read_back(tmp_path):
    name, draft = "no: [#1]", tmp_path / "draft.yaml"
    both = [build.simple(name, east) for east in (0, 2)]
    for each, administration in zip(both, ("NOR", "S"), strict=True):
        each["network"]["administration"] = administration
    draft.write_text(draft_agreements([report_on(*both, select=("ap8",))]), encoding="utf-8")
    assert yaml.safe_load(draft.read_text(encoding="utf-8"))["agreements"][0]["networks"] == [name, name]
    paths = [build.write(tmp_path, each, f"{number}.yaml") for number, each in enumerate(both)]
    assert [each.standing for each in coordcheck.check(*paths, agreements=[draft]).agreements] == ["applied"]


def test_each_dish_of_the_matrix_is_what_check_gives_for_that_dish_and_those_carriers_alone():
    def alone(filing, name, station=None):
        changed = deepcopy(filing)
        for group in (group for beam in changed["beams"] for group in beam["groups"]):
            kept = [c for c in group["carriers"] if (group["name"], c["name"]) == (name.group, name.carrier)]
            group |= {"carriers": kept or group["carriers"], "earth_stations": [station or "ES"]}
        return changed

    ours, theirs = PAIRS["separate paths"]
    for matrix in reported("separate paths").matrices[:2]:
        assert len(matrix.dishes) == 2 * 4 * 2
        for case in list(matrix.cases())[::3]:
            wanted = matrix.wanted[case.wanted]
            both = alone(ours, matrix.interfering[case.interfering], case.interfering_station)
            result = build.check(both, alone(theirs, wanted, case.station), select=["ci.margin"], detail="groups")
            found = build.finding(result, "ci.margin", victim="BBB", victim_group=wanted.group)
            assert case[4:] == pytest.approx((found.value, found.limit, found.margin_db), abs=1e-6)
