import csv
import io
import json
import re
import zipfile
from pathlib import Path
from urllib.parse import unquote

import jsonschema
import junitparser
import openpyxl
import pytest
from markdown_it import MarkdownIt

import coordcheck
from coordcheck.cli.formats import EXTENSIONS
from coordcheck.output.check.formats import FORMS, View, render
from coordcheck.output.markdown import escaped
from coordcheck.plugin import network_check
from tests.support import build

FORMULA, MARKUP = "=A1+1", "<b>a|b</b> *c* [d](e) {0} 5%0A _x0041_\n::error::\x1b"
SHOWN = MARKUP.replace("\n", "\\n").replace("\x1b", "\\x1b")
FILE = "my filings/a,b #1.yaml"


@pytest.fixture
def result(put):
    """One finding each that is worsened, accepted, cleared and not evaluated."""

    def other(name, longitude_deg):
        return build.simple(name, longitude_deg, density=-90)

    blind = other("BLIND", 9)
    del blind["earth_stations"][0]["noise_temperature_k"]
    terms = {"reference": "R", "networks": [FORMULA, "AGREED"], "accept": {"rule": "ap8.delta-t"}}
    build.write(".", {"format": "coordcheck-agreements/1", "agreements": [terms]}, "agreed.yaml")
    options = {"rules": "ap8", "agreements": "agreed.yaml"}

    def run(density, longitude_deg, **more):
        build.write(".", build.simple(FORMULA, 0, density=density), FILE)
        register = map(build.load, (other(MARKUP, 3), other("AGREED", -3), other("MOVED", longitude_deg), blind))
        return coordcheck.check(FILE, register, **options, **more)

    put("old.json", run(-52, 2).to_json())
    return run(-50, 60, baseline="old.json")


def test_sarif_meets_its_schema_and_points_at_the_line(result, shared):
    log = json.loads(render("sarif", result, View()))
    schema = json.loads((shared / "data" / "sarif-schema-2.1.0.json").read_text(encoding="utf-8"))
    jsonschema.validate(log, schema, format_checker=jsonschema.FormatChecker())
    (run,) = log["runs"]
    by_status = {each["properties"]["status"]: each for each in (*run["results"], *run["properties"]["accepted"])}
    assert "accepted" not in [each["properties"]["status"] for each in run["results"]]
    assert {status: (each["level"], each["baselineState"]) for status, each in by_status.items()} == {
        "fail": ("warning", "updated"),
        "accepted": ("note", "unchanged"),
        "not-evaluated": ("warning", "unchanged"),
    }
    assert by_status["accepted"]["suppressions"][0]["justification"] == "R"
    failure = by_status["fail"]
    place = failure["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "my%20filings/a%2Cb%20%231.yaml"
    assert "name: C" in Path(FILE).read_text(encoding="utf-8").splitlines()[place["region"]["startLine"] - 1]
    assert run["tool"]["driver"]["rules"][failure["ruleIndex"]]["id"] == "ap8.delta-t"
    assert "\\[d\\](e) {{0}}" in failure["message"]["text"]


@pytest.mark.parametrize(("fail_on", "failures", "skipped"), [(None, 1, 1), ("error", 0, 2)])
def test_junit_fails_exactly_where_the_exit_status_does(result, fail_on, failures, skipped):
    report = junitparser.JUnitXml.fromstring(render("junit", result, View(fail_on)).encode())
    cases = [case for suite in report for case in suite]
    assert (report.tests, report.failures, report.errors, report.skipped) == (8, failures, 0, skipped)
    assert sum(isinstance(each, junitparser.Failure) for case in cases for each in case.result) == failures
    assert len({case.name for case in cases}) == 8
    assert f"{FORMULA} into {SHOWN}, downlink" in [case.name for case in cases]
    assert result.failed(fail_on) == bool(failures)


def test_a_crash_shows_in_junit_and_sarif(pack_with):
    crashed = coordcheck.check(
        build.load(build.simple("AAA", 0)), rules=pack_with(any=network_check()(lambda *_: 1 / 0))
    )
    assert junitparser.JUnitXml.fromstring(render("junit", crashed, View()).encode()).errors == 1
    assert not json.loads(render("sarif", crashed, View()))["runs"][0]["invocations"][0]["executionSuccessful"]


def test_csv_keeps_numbers_whole_and_runs_no_formula(result):
    rows = list(csv.DictReader(io.StringIO(render("csv", result, View()))))
    assert [float(row["margin_db"]) if row["margin_db"] else None for row in rows[:-1]] == [
        f.margin_db for f in result.findings
    ]
    assert {row["network"] for row in rows} == {"'=A1+1"}
    assert (rows[-1]["change"], rows[-1]["other"]) == ("cleared", "MOVED")
    assert not [cell for row in rows for cell in row.values() if re.match(r"[=+@]|-\D", cell)]


def test_the_workbook_holds_numbers_and_text_but_no_formula(result):
    content = render("xlsx", result, View())
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert book.sheetnames == ["Coordination", "Findings", "Run", "Bands", "Provisions"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n", "b"}
    headings, *rows = book["Findings"].values
    columns = dict(zip(headings, zip(*rows, strict=True), strict=True))
    assert list(columns["value"][:-1]) == [each.value for each in result.findings]
    assert set(columns["network"]) == {FORMULA}
    assert SHOWN in columns["other"]
    assert b"_x005F_x0041_" in zipfile.ZipFile(io.BytesIO(content)).read("xl/sharedStrings.xml")
    assert book["Findings"].freeze_panes == "A2"


def test_markdown_shows_names_as_typed(result):
    page = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(render("markdown", result, View()))
    assert f"<td>{SHOWN.replace('<', '&lt;').replace('>', '&gt;')}</td>" in page
    assert not re.search("<(b|a|em)[ >]", page)
    assert "<strong>worsened</strong>" in page
    assert "<strong>cleared</strong>" in page


@pytest.mark.parametrize(
    "text", ["# a", "- a", "1. a", "> a", "_a_ b_c", "`a`", "~~a~~", "&amp;", "a\\", "---", "![a](b)"]
)
def test_no_text_becomes_markup(text):
    tokens = MarkdownIt("commonmark").enable("strikethrough").parse(escaped(text))
    assert [token.type for token in tokens] == ["paragraph_open", "inline", "paragraph_close"]
    assert [(child.type, child.content) for child in tokens[1].children] == [("text", text)]


def test_annotations_are_one_command_a_line_and_only_for_what_changed(result):
    lines = render("github", result, View()).splitlines()
    commands = [re.fullmatch(r"::(\w+) ([^:]*)::(.*)", line).groups() for line in lines]
    assert [command for command, _, _ in commands] == ["notice", "notice", "warning"]
    properties = dict(item.split("=") for item in commands[-1][1].split(","))
    assert unquote(properties["file"]) == FILE
    assert unquote(commands[-1][2]).startswith(f"Worsened: {FORMULA} into {SHOWN}, downlink")


def test_the_page_and_the_terminal_show_the_changes_and_no_markup(result):
    page, text = render("html", result, View()), render("text", result, View())
    assert all("0 new, 1 worsened, 1 cleared" in each and "\x1b" not in text for each in (page, text))
    assert "<b>a|b" not in page


@pytest.mark.parametrize("name", FORMS)
def test_each_format_is_chosen_by_its_extension_and_repeats_byte_for_byte(cli, put, name):
    files = [build.write(".", build.simple("AAA", 0)), build.write(".", build.simple("BBB", 1))]
    command = ("check", files[0], "--against", files[1], "--rules", "ap8", "--as-of", "2026-01-01")
    printed = cli(*command, "--format", name.upper()).stdout_bytes
    assert printed
    for extension in EXTENSIONS[name]:
        for file in (f"out{extension}", f"CAPITALS{extension.upper()}"):
            cli(*command, "-o", file)
            assert Path(file).read_bytes() == (b"\xef\xbb\xbf" if name == "csv" else b"") + printed


def test_a_long_page_drops_passes_and_calculations_but_no_failure(result, monkeypatch):
    whole = render("html", result, View())
    monkeypatch.setattr("coordcheck.output.check.page.MOST_CALCULATIONS", 1)
    short = render("html", result, View())
    for word in ("warning", "accepted", "not-evaluated"):
        assert short.count(f'<b class="{word}">') == whole.count(f'<b class="{word}">') > 0
    assert '<b class="pass">' not in short
    assert "the worst 1 of 8 findings" in short
