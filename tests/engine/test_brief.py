"""A run that leaves out what the terminal will not show prints what a full run prints."""

import pytest

import coordcheck
from benchmarks.register import realistic_filing
from coordcheck import api
from coordcheck.engine import run
from coordcheck.engine.run import Needs
from coordcheck.output.check import terminal_list
from coordcheck.output.check.terminal import render_text
from coordcheck.register.register import Register
from tests.support.build import DEMO, ROOT, load

CASES = ROOT / "tests" / "cases"


def both(subjects, register, most_by_band=terminal_list.MOST_BY_BAND, **options):
    prepared = api.prepare((), options.pop("select", ()), (), options.pop("detail", "networks"), **options)
    brief = terminal_list.summary_needs()._replace(most_by_band=most_by_band)
    results = [api.apply(prepared, subjects, register, None, jobs=1, needs=needs) for needs in (Needs(), brief)]
    assert not results[0].crashed
    for fail_on in ("error", "warning", "not-evaluated"):
        assert render_text(results[1], fail_on=fail_on) == render_text(results[0], fail_on=fail_on)
    return results


@pytest.mark.parametrize("folder", [DEMO, CASES / "operator"], ids=lambda folder: folder.name)
def test_the_examples(folder):
    full, brief = both(*api.load_both(folder / "new.yaml", folder / "register"))
    assert any(each.rule == "separation.minimum" for each in full.findings)
    assert not any(each.rule == "separation.minimum" and each.value for each in brief.findings)


@pytest.mark.parametrize("most_by_band", [0, 12])
def test_a_large_register_with_gaps(monkeypatch, most_by_band):
    monkeypatch.setattr(run, "FEW_NETWORKS", 0)
    monkeypatch.setattr(terminal_list, "MOST_BY_BAND", most_by_band)
    others = [realistic_filing(seed, 12, longitude) for seed, longitude in enumerate([12, 20, 22, 31, 60, -90])]
    for beam in others[0]["beams"] + others[2]["beams"]:
        beam.pop("noise_temperature_k", None)
    others[1]["beams"][1]["groups"][0]["carriers"] = []
    subject = Register().joined([load(realistic_filing(9999, 12, 13.0))])
    _, brief = both(subject, Register().joined(map(load, others)), most_by_band)
    assert any(each.rule == "separation.minimum" and each.status == "not-evaluated" for each in brief.findings)
    assert any(band.caused_pct for entry in brief.coordination for band in entry.bands) == bool(most_by_band)


def test_a_baseline_is_compared_with_everything(tmp_path, cli):
    arguments = ("check", DEMO / "new.yaml", "--against", DEMO / "register", "--select", "ap8,separation")
    cli(*arguments, "-o", tmp_path / "before.json")
    full = coordcheck.check(DEMO / "new.yaml", DEMO / "register", select=["ap8"], baseline=tmp_path / "before.json")
    assert cli(*arguments[:-1], "ap8", "--baseline", tmp_path / "before.json").stdout == render_text(full)


def test_json_that_is_written_in_pieces_is_pydantic_s_own():
    result = coordcheck.check(DEMO / "new.yaml", DEMO / "register", select=["ap8"])
    warnings = ('\n  "findings": [', '\n  "coordination": [')
    for findings in (result.findings * 3, result.findings[:1], ()):
        for coordination in (result.coordination, ()):
            some = result.model_copy(update={"findings": findings, "coordination": coordination, "warnings": warnings})
            assert some.to_json() == some.model_dump_json(indent=2) + "\n"
    assert max(map(len, result.model_copy(update={"findings": result.findings * 30}).json_pieces())) < 200_000


@pytest.mark.parametrize("most_clear", [1, 6])
def test_the_clear_networks_that_are_named_keep_their_order(monkeypatch, most_clear):
    monkeypatch.setattr(run, "FEW_NETWORKS", 0)
    monkeypatch.setattr(terminal_list, "_MOST_CLEAR", most_clear)
    others = [realistic_filing(seed, 12, 60 + 4 * seed) for seed in range(24)]
    for seed, each in enumerate(others):
        each["network"]["administration"] = ("NOR", "E")[seed % 2]
    subject = Register().joined([load(realistic_filing(9999, 12, 13.0))])
    full, brief = both(subject, Register().joined(map(load, others)), select=["ap5", "ap8"])
    pairs = list(zip(full.coordination, brief.coordination, strict=True))
    assert all(rough.worst_pct >= exact.worst_pct for exact, rough in pairs)
    assert any(rough.worst_pct > 1.1 * exact.worst_pct for exact, rough in pairs)
