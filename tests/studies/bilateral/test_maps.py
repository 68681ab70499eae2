"""The margin from place to place, and typical stations that are kept on land."""

import json

import numpy as np
import pytest

from coordcheck.output.report.render import Style, render_report
from coordcheck.studies.bilateral.build import build_report
from coordcheck.studies.bilateral.land import kept_on_land
from tests.support.build import carrier, load, simple, write
from tests.support.reports import Page, prepared, report_on

# From the open Atlantic to inland Angola, between Ascension and St Helena.
AREA = {"polygon": [[-15, -14], [20, -14], [20, -9], [-15, -9]]}
SPOT = {"ellipse": {"latitude_deg": -12, "longitude_deg": -10, "major_deg": 4, "minor_deg": 4}}
RULES = ("ap5", "ap8", "ci.margin")


def pair(direction="downlink", area=AREA, **keys):
    """BBB's beam is aimed at the sea, inside AAA's service area."""
    ours, theirs = (simple(name, east, 7500, direction, area=area, **keys) for name, east in (("AAA", 0), ("BBB", 3)))
    theirs["beams"][0]["coverage"] = SPOT
    return ours, theirs


@pytest.mark.parametrize("direction", ["downlink", "uplink"])
def test_the_least_margin_on_a_map_is_that_of_the_finding(direction):
    report = report_on(*pair(direction), select=RULES)
    found = {each.victim: each.margin_db for each in report.result.findings if each.rule == "ci.margin"}
    maps = report.matters[0].margin_maps
    assert {each.victim for each in maps} == {"AAA", "BBB"}
    for each in maps:
        assert each.least_db == pytest.approx(found[each.victim], abs=0.01)
        assert np.nanmin(each.margins_db) == pytest.approx(found[each.victim], abs=0.1)


def test_a_place_on_the_map_has_the_margin_of_a_filing_that_serves_only_that_place():
    ours, theirs = pair()
    (drawn,) = (e for e in report_on(ours, theirs, select=RULES).matters[0].margin_maps if e.victim == "AAA")
    row, column = 20, 70
    alone, _ = pair(area={"points": [[drawn.east_deg[column], drawn.north_deg[row]]]})
    findings = report_on(alone, theirs, select=RULES).result.findings
    (there,) = (each.margin_db for each in findings if (each.rule, each.victim) == ("ci.margin", "AAA"))
    assert drawn.margins_db[row * len(drawn.east_deg) + column] == pytest.approx(there, abs=0.01)
    assert there > drawn.least_db + 1


def test_a_place_too_small_for_the_grid_is_a_spot():
    islet = [[-10.01, -12.01], [-10, -12.01], [-10, -12], [-10.01, -12]]
    area = {"polygons": [[[15, -14], [20, -14], [20, -9], [15, -9]], islet], "points": [[0, -20]]}
    (drawn,) = (e for e in report_on(*pair(area=area), select=RULES).matters[0].margin_maps if e.victim == "AAA")
    spots = {(round(east), round(north)): margin_db for east, north, margin_db in drawn.spots}
    assert set(spots) == {(-10, -12), (0, -20)}
    assert spots[-10, -12] == pytest.approx(drawn.least_db, abs=0.05)


def test_on_land_the_worst_place_moves_to_the_coast_and_the_report_says_so():
    run, networks = prepared(select=("ap8", "ci.margin")), [load(each) for each in pair()]
    reports = [build_report(run, *networks, on_land=on_land) for on_land in (False, True)]
    at_sea, ashore = (
        next(e for e in report.result.findings if (e.rule, e.victim) == ("ap8.delta-t", "AAA")) for report in reports
    )
    assert at_sea.trace["longitude_deg"] == pytest.approx(-10, abs=1.5)
    # Angola's coast lies between 11.7° E and 13.9° E.
    assert 11.5 < ashore.trace["longitude_deg"] < 14
    assert ashore.value < at_sea.value
    page = Page(render_report(reports[1], Style("html")).content).text
    assert "are kept on land in this run" in page
    assert f"{networks[1].filing.beams[0].name} −3" in page


def test_on_land_the_index_has_the_figures_of_its_reports_and_no_network_loses_its_report(cli, tmp_path):
    ours, theirs = pair(density=-70)
    ours["beams"][0]["groups"][0]["carriers"] = [carrier(-90)]
    files = write(tmp_path, ours), "--against", write(tmp_path / "register", theirs)
    flags = "--select", "ap5.coordination", "--format", "json"
    (filed,) = json.loads(cli("check", *files, *flags).stdout)["coordination"]
    assert cli("report", *files, *flags, "--on-land", "-o", tmp_path / "out").exit_code == 0
    index, report = (json.loads((tmp_path / "out" / name).read_bytes()) for name in ("index.json", "BBB-BBB.json"))
    assert index["coordination"] == [report["verdict"]["coordination"]]
    assert (filed["verdict"], index["coordination"][0]["verdict"]) == ("required", "clear")


@pytest.mark.parametrize(("service", "at_sea"), [("FSS", False), ("LMSS", False), ("MSS", True), ("MMSS", True)])
def test_ships_stay_at_sea(service, at_sea):
    (area,) = kept_on_land(load(pair(service=service)[0])).table.areas
    assert bool(area.area().contains(-12, -10)) is at_sea
    assert area.area().contains(-12, 18)


def test_the_regions_stay_those_of_the_filed_area():
    """At 12° S, Region 2 ends at 20° W, and Brazil at 37° W."""
    wide = {"polygon": [[-30, -16], [20, -16], [20, -8], [-30, -8]]}
    (area,) = kept_on_land(load(pair(area=wide)[0])).table.areas
    assert area.area().regions() == {1, 2}
