import json
from datetime import date

import pytest

import coordcheck
from coordcheck.files.errors import InputError
from coordcheck.studies.bilateral import model
from tests.support import build
from tests.support.reports import DAY, DEMO, demo_report, report_on


def two_carriers(name, longitude_deg, densities, **keys):
    carriers = [build.carrier(each, name=f"C{each}", c_n_db=10) for each in densities]
    group = build.group("G", 7500, carriers=carriers, **keys)
    return build.filing(name, longitude_deg, build.beam("downlink", group))


@pytest.mark.parametrize("other", ["albatross-2", "tern-ka", "gannet-ku"])
def test_the_findings_are_those_of_check(other):
    checked = coordcheck.check(DEMO / "new.yaml", DEMO / "register" / f"{other}.yaml", as_of=DAY)
    assert demo_report(other).result == checked


def test_the_costly_rules_run_where_no_coordination_is_required():
    report = demo_report("petrel-ka")
    checked = coordcheck.check(DEMO / "new.yaml", DEMO / "register" / "petrel-ka.yaml", as_of=DAY)
    assert report.verdict.outcome == "not-required"
    assert set(map(str, checked.findings)) < set(map(str, report.result.findings))
    assert not build.findings(checked, "ci.margin")
    assert build.findings(report.result, "ci.margin")
    assert build.findings(report.result, "separation.minimum")


def test_each_cell_of_the_matrix_is_what_check_gives_for_those_two_carriers_alone():
    ours, theirs = (-60, -67), (-55, -63, -70)
    report = report_on(two_carriers("AAA", 0, ours), two_carriers("BBB", 3, theirs), select=("ci.margin",))
    (matrix,) = [each for each in report.matrices if each.victim == "BBB"]
    cells = {(matrix.wanted[w].carrier, matrix.interfering[i].carrier): margin for w, i, margin in matrix.cells}
    assert len(cells) == 6
    for mine in ours:
        for other in theirs:
            alone = build.check(two_carriers("AAA", 0, [mine]), two_carriers("BBB", 3, [other]), select=["ci.margin"])
            expected = build.finding(alone, "ci.margin", victim="BBB").margin_db
            assert cells[f"C{other}", f"C{mine}"] == pytest.approx(expected, abs=1e-6)


def test_a_pair_that_cannot_be_evaluated_is_null_and_never_a_margin():
    report = report_on(two_carriers("AAA", 0, [-60]), two_carriers("BBB", 3, [-60], earth_stations=[]))
    (matrix,) = [each for each in report.matrices if each.victim == "BBB"]
    assert (matrix.cells, matrix.complete) == (((0, 0, None),), False)


def test_the_curve_is_what_check_gives_with_the_satellite_moved():
    report = report_on(two_carriers("AAA", 179, [-60]), two_carriers("BBB", -178, [-58]))
    for curve, rule in zip(report.curves, ("ap8.delta-t", "ci.margin"), strict=True):
        points = dict(zip(curve.separation_deg, curve.margin_db, strict=True))
        needed = build.finding(report.result, "separation.minimum", part=curve.criterion).limit
        assert points[needed] >= 0 > points[max(each for each in points if each < needed)]
        for apart in (3.0, curve.separation_deg[-3]):
            east_deg = round((-178 - apart + 180) % 360 - 180, 2)
            moved = build.check(two_carriers("AAA", east_deg, [-60]), two_carriers("BBB", -178, [-58]), select=[rule])
            assert points[apart] == pytest.approx(min(each.margin_db for each in moved.findings), abs=0.01)


def test_the_dates_are_those_of_the_network_that_must_ask():
    first, second = build.simple("AAA", 0), build.simple("BBB", 1)
    first["network"] |= {"received": "2020-01-10", "published": "2020-06-01"}
    second["network"] |= {"received": "2025-03-04", "published": "2025-10-31"}
    verdict = report_on(first, second).verdict
    assert verdict.coordination.requester == "BBB"
    assert (verdict.comment_by, verdict.bring_into_use_by) == (date(2026, 2, 28), date(2032, 3, 4))


def test_nothing_is_said_of_an_agreement_with_a_third_party():
    agreements = DEMO.parents[1] / "examples" / "project" / "agreements.yaml"
    report = report_on(DEMO / "new.yaml", DEMO / "register" / "albatross-2.yaml", agreements=(agreements,))
    assert report.verdict.outcome == "agreed"
    assert "NOR-GRC 2025/14" in report.to_json()
    assert "TERN-KA" not in json.dumps(json.loads(report.to_json()))


def test_a_beacon_has_one_density_in_the_tables_of_groups_and_of_carriers():
    beacon = {"emission": "25K0N0N", "max_power_dbw": -22}
    report = report_on(build.simple("AAA", 0, 20000, carriers=[beacon]), build.simple("BBB", 1), select=("ap5",))
    (group,) = report.parties[0].groups
    # Above 15 GHz a density is averaged over 1 MHz, or over the 25 kHz of a narrower carrier.
    assert group.carriers[0].density_dbw_hz == group.density_dbw_hz == pytest.approx(-22 - 43.98, abs=0.01)


def test_a_network_has_no_report_with_itself():
    with pytest.raises(InputError, match="is also named 'AAA'"):
        report_on(build.simple("AAA", 0), build.simple("AAA", 1))


def test_the_manual_names_every_key_of_the_json():
    page = (build.ROOT / "docs" / "reference" / "results.md").read_text(encoding="utf-8")
    section = page.partition("## `report`")[2].partition("\n## ")[0]
    classes = (each for each in vars(model).values() if isinstance(each, type) and each.__module__ == model.__name__)
    kinds = [each for each in classes if hasattr(each, "model_fields")]
    only_drawn = (model.Ground, model.Footprint, model.MarginMap)
    keys = {
        key for each in kinds if each not in only_drawn for key, field in each.model_fields.items() if not field.exclude
    }
    assert len(keys) > 60
    assert {key for key in keys if f"`{key}`" not in section} == set()
