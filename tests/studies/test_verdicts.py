"""No study says more than `check` does: what was not tested stays undecided in each of them."""

import json
import random
from unittest.mock import patch

import numpy as np
import pytest

from coordcheck import api
from coordcheck.output.report.compose import compose, typesetter_for
from coordcheck.output.report.render import Style, render_index, render_report
from coordcheck.output.studies.slots import slots_html, slots_picture, slots_text
from coordcheck.register.register import Register
from coordcheck.studies.bilateral.build import build_report
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.judge import Judge
from coordcheck.studies.mitigation.plan import solve
from coordcheck.studies.mitigation.wording import headline
from coordcheck.studies.slots.ranking import find_slots
from tests.support.build import CASES, beam, filing, group, load, simple, write
from tests.support.reports import DAY, Page, prepared, records, report_on, workbook
from tests.support.seeded import BANDS, random_network

VERDICTS, OPERATOR = CASES / "verdicts", CASES / "operator"
PLAN = VERDICTS / "plan-opposite" / "new.yaml", VERDICTS / "plan-opposite" / "old.yaml"
HOUSE = VERDICTS / "house-limit" / "my-x.yaml", VERDICTS / "house-limit" / "bastion.yaml"
HOUSE_RULES = (VERDICTS / "house-limit" / "house.yaml",)
CHANGED = "The ΔT/T limit of 20 % is this run's own; that of the Regulations is 6 %."
SCREENING = ("ap5", "ap8")
OUTCOMES = {"required": {"required", "national"}, "undecided": {"unknown"}, "clear": {"not-required", "no-overlap"}}


def networks(*given):
    return [load(each) if isinstance(each, dict) else api.load_filing(each) for each in given]


def slots_of(run, ours, *others, at):
    return find_slots(ours, Register().joined(others), run.context, np.array(at, dtype=float), top=1)


def banner_of(report):
    return compose(report, typesetter_for(report, "en")).front[0]


def two_bands(name, longitude_deg, direction="downlink"):
    """X band under ΔT/T, and a band that Appendix 30B has for its uplinks."""
    planned = group("PLAN", 13000, service="FSS" if direction == "uplink" else "SRS")
    return filing(name, longitude_deg, beam("downlink", group("X", 7500)), beam(direction, planned))


@pytest.mark.parametrize("band", ["X", "Ku", "C", "planned", "lacking"])
@pytest.mark.parametrize("apart_deg", [1.5, 9, 40])
def test_check_report_slots_and_mitigate_agree_on_every_pair(band, apart_deg):
    rng = random.Random(f"{band} {apart_deg}")
    east_deg = rng.uniform(-180, 180)
    with patch.dict(BANDS, {"Ku": (13000, 10800)} if band == "planned" else {}):
        letter = {"planned": "Ku", "lacking": "X"}.get(band, band)
        data = [random_network(rng, name, east_deg + by, letter) for name, by in (("AAA", 0), ("BBB", apart_deg))]
    if band == "lacking":
        data[1]["links"] = []
        for station in data[1]["earth_stations"]:
            del station["noise_temperature_k"]
    ours, theirs = networks(*data)
    run = prepared(select=SCREENING)
    (entry,) = run.check([ours], Register((theirs,))).coordination
    # A seeded link may have an impossible temperature, which is a slip.
    assert any(doubt.cause != "slip" for doubt in entry.doubts) == (band == "lacking")

    with patch("coordcheck.studies.bilateral.build._options", return_value=()):
        verdict = build_report(run, ours, theirs).verdict
    assert verdict.verdict == entry.verdict
    assert verdict.outcome in OUTCOMES[entry.verdict]

    slots = slots_of(run, ours, theirs, at=[ours.longitude_deg])
    for point in (slots.filed, *slots.sweep):
        undecided = point.undecided - len(slots.filed.unexamined)
        assert (point.required, undecided) == (entry.verdict == "required", entry.verdict == "undecided")

    before = Judge(Assessment(ours, theirs, run.context, "delta-t"), run, Register(), rough=False).before
    assert (before.verdict, before.opening) == (entry.verdict, entry.opening)
    assert not (before.met and entry.doubts)


@pytest.mark.parametrize("other", [simple("BBB", 0, 13000, "uplink"), simple("BBB", 0, 7500, earth_stations=[])])
def test_the_sweep_counts_an_undecided_network_at_every_position(other):
    frequency_mhz = other["beams"][0]["groups"][0]["frequencies_mhz"][0]
    ours, theirs = networks(simple("AAA", 40, frequency_mhz, density=-90, service="SRS"), other | {"links": []})
    slots = slots_of(prepared(select=SCREENING), ours, theirs, at=range(30, 60, 5))
    assert {(each.administrations, each.networks, each.undecided) for each in slots.sweep} == {(1, 1, 1)}


def test_slots_never_says_none_of_a_plan():
    slots = slots_of(prepared(select=SCREENING), *networks(*PLAN), at=[10, 30])
    for text in (slots_text(slots), Page(slots_html(slots)).text):
        assert "undecided: OLD (F)" in text
        assert "Appendix 30B Plan was not run" in text
    assert "none" not in slots_text(slots)
    assert b"Undecided" in slots_picture(slots, "svg")


def test_slots_prefers_undecided_to_required_and_knows_of_an_exemption():
    run = prepared(select=SCREENING)
    best = slots_of(run, *networks(two_bands("AAA", 0), two_bands("BBB", 0, "uplink")), at=[0, 50]).best[0]
    assert (best.longitude_deg, best.required, best.undecided) == (50, 0, 1)
    ours, theirs = networks(*(VERDICTS / "resolution-554" / name for name in ("new.yaml", "old.yaml")))
    assert slots_of(run, ours, theirs, at=[ours.longitude_deg]).best[0].networks == 0


def test_mitigate_does_not_succeed_while_a_band_is_undecided(cli, tmp_path):
    far = write(tmp_path, simple("AAA", 0, 13000, service="SRS")), write(tmp_path, simple("BBB", 50, 13000, "uplink"))
    result = cli("mitigate", *far)
    assert (result.exit_code, "is undecided" in result.stdout, "already meet" in result.stdout) == (1, True, False)
    near = write(tmp_path, two_bands("AAA", 0)), write(tmp_path, two_bands("BBB", 3, "uplink"))
    result = cli("mitigate", *near, "--select", "ap8", "--write", tmp_path / "out.yaml", "--format", "json")
    plan = json.loads(result.stdout)
    assert (result.exit_code, plan["best"]["outcome"], plan["best"]["settles"]) == (1, "undecided", ["X band"])
    assert not [each for each in plan["options"] if each["outcome"] == "clears" and not each["ends_service"]]


@pytest.mark.parametrize(
    ("frequency_mhz", "third", "said"),
    [(10800, [], "under the Appendix 30B Plan"), (7600, [simple("CCC", 50, 7600, earth_stations=[])], "undecided")],
)
def test_a_change_into_an_undecided_band_is_rejected_whatever_rules_run(frequency_mhz, third, said):
    ours, moved, theirs = networks(simple("AAA", 0), simple("AAA", 0, frequency_mhz, density=-90), simple("BBB", 1))
    run = prepared(select=("ap5.overlap",))
    judge = Judge(
        Assessment(ours, theirs, run.context, "delta-t"), run, Register().joined(networks(*third)), rough=False
    )
    changed = ours.changed(moved.filing)
    assert any(said in each.message for each in judge.recheck.of(changed).objections if each.untested and each.blocks)


def test_an_opening_is_no_plain_clear():
    ours, theirs = networks(OPERATOR / "new.yaml", OPERATOR / "register" / "oceanic.yaml")
    run = prepared(select=SCREENING)
    report = report_on(OPERATOR / "new.yaml", OPERATOR / "register" / "oceanic.yaml", select=SCREENING)
    assert (report.verdict.outcome, banner_of(report).tone) == ("not-required", "warn")
    assert "open to inclusion (No. 9.41): OCEANIC" in slots_text(slots_of(run, ours, theirs, at=[ours.longitude_deg]))
    assert 'class="banner warn"' in render_index(report.result, {}, Style("html")).content


@pytest.mark.parametrize(("language", "word"), [("en", "Undecided"), ("es", "Sin decidir")])
def test_the_report_and_the_index_show_a_plan_as_undecided(language, word):
    report = report_on(*PLAN, select=SCREENING)
    assert (report.verdict.outcome, report.verdict.verdict) == ("unknown", "undecided")
    files = dict.fromkeys(report.result.coordination, "other.html")
    rendered = render_report(report, Style("xlsx", language))
    assert not rendered.untranslated
    assert word in records(workbook(rendered.content).worksheets[1])[-1].values()
    index = render_index(report.result, files, Style("html", language)).content
    assert 'class="banner warn"' in index
    assert word in Page(index).text
    assert "30B" in Page(index).text


def test_a_report_says_what_is_missing_but_not_in_which_folder(tmp_path):
    files = write(tmp_path, simple("AAA", 0)), write(tmp_path, simple("BBB", 50, earth_stations=[]))
    words = workbook(render_report(report_on(*files, select=SCREENING), Style("xlsx")).content)
    text = " ".join(str(cell) for sheet in words for row in sheet.values for cell in row)
    assert f"Add it at {files[1].name}:" in text
    assert str(tmp_path) not in text


def test_a_house_limit_is_stated_and_not_credited_to_the_regulations():
    report = report_on(*HOUSE, rules=HOUSE_RULES, select=SCREENING)
    banner = banner_of(report)
    assert (banner.tone, CHANGED in " ".join(banner.text.split())) == ("warn", True)
    book = workbook(render_report(report, Style("xlsx")).content)
    text = " ".join(
        " ".join(str(cell) for sheet in ("Summary", "Verdicts") for row in book[sheet].values for cell in row).split()
    )
    assert "No. 9.7" not in text
    assert {each["Provision"] for each in records(book["Findings"]) if each["Rule"] == "ap8.delta-t"} == {
        "This run's own figures, in place of those of RR Appendix 8"
    }
    run, (ours, theirs) = prepared(rules=HOUSE_RULES, select=SCREENING), networks(*HOUSE)
    assert CHANGED in headline(solve(ours, theirs, run).plan)[0]
    assert CHANGED in slots_text(slots_of(run, ours, theirs, at=[ours.longitude_deg]))


def test_namesakes_are_labelled_with_their_administrations():
    report = report_on(
        VERDICTS / "namesake" / "a.yaml", VERDICTS / "namesake" / "b.yaml", options=True, select=SCREENING
    )
    assert [each.name for each in report.parties] == ["SAT-1 (NOR)", "SAT-1 (USA)"]
    assert report.verdict.coordination.requester == "SAT-1 (USA)"


@pytest.mark.parametrize("command", ["report", "mitigate", "slots"])
def test_a_narrowed_study_says_so_and_leaves_out_other_bands(cli, tmp_path, command):
    ours, theirs = write(tmp_path, two_bands("AAA", 0)), write(tmp_path, two_bands("BBB", 50))
    more = {
        "report": [theirs, "--format", "html"],
        "mitigate": [theirs],
        "slots": ["--against", theirs, "--positions", 2],
    }
    arguments = command, ours, *more[command], "--select", "ap5"
    result = cli(*arguments, "--band", "7000:8000")
    assert result.exit_code == 0
    assert "narrowed to 7000–8000 MHz" in " ".join(result.stdout.split())
    assert "Plan was not run" not in result.stdout
    assert "holds no assignment" in cli(*arguments, "--band", "7:8").stderr


def test_a_change_for_one_band_may_not_start_a_conflict_in_another():
    ours = filing("AAA", 0, beam("downlink", group("X", 7500), group("KU", 11550)))
    moved = ours | {"satellite": {"longitude_deg": -20}}
    ours, moved, theirs, third = networks(ours, moved, simple("BBB", 1), simple("CCC", -21, 11550))
    run = api.prepare((), SCREENING, (), "networks", as_of=DAY, band="7000:8000")
    judge = Judge(Assessment(ours, theirs, run.context, "delta-t"), run, Register((third,)), rough=False)
    changed = ours.changed(moved.filing)
    assert "CCC" in {each.other for each in judge.recheck.of(changed).objections if each.blocks}
