import re
import shutil
import xml.etree.ElementTree as ET
from functools import cache

import pytest

import coordcheck
from coordcheck.output.map.chart import LAND
from coordcheck.output.report.compose import compose, typesetter_for
from coordcheck.output.report.render import Style, render_report
from tests.support import build
from tests.support.reports import (
    DAY,
    DEMO,
    HOSTILE,
    Page,
    demo_report,
    markdown_page,
    pdf_text,
    records,
    report_on,
    workbook,
)

PAGES = ("html", "markdown", "pdf")


@cache
def hostile_report():
    group = build.group(f"{HOSTILE} G", 7500, carriers=[build.carrier(name=f"={HOSTILE}", c_n_db=10)])
    other = build.filing(HOSTILE, -179, build.beam("downlink", group), administration="]#x", assumptions=["group x"])
    return report_on(build.simple("AAA", 179.5), other, options=True)


@cache
def rendered(which, form, language="en"):
    if form == "pdf":
        pytest.importorskip("typst")
        if not shutil.which("pdftotext"):
            pytest.skip("pdftotext is not installed")
    return render_report(hostile_report() if which == "hostile" else demo_report(which), Style(form, language))


def text_of(which, form, language="en"):
    content = rendered(which, form, language).content
    if form == "pdf":
        return " ".join(pdf_text(content).split())
    return (Page if form == "html" else markdown_page)(content).text


@cache
def checked():
    return coordcheck.check(DEMO / "new.yaml", DEMO / "register" / "albatross-2.yaml", as_of=DAY)


@pytest.mark.parametrize("form", PAGES)
def test_a_page_has_the_numbers_of_check_in_their_rows(form):
    text = text_of("albatross-2", form).replace("−", "-")
    rows = [f for f in checked().findings if f.rule in ("ap8.delta-t", "ci.margin", "mss.single-entry")]
    assert len(rows) == 13
    for each in rows:
        numbers = f"{each.value:.3g} 6" if each.unit == "%" else f"{each.value:.2f} {each.limit:.2f}"
        where = f"{each.victim} {each.path} {each.victim_group} {each.interferer_group}"
        assert f"{where} {numbers} {each.margin_db:+.2f}" in text
    needed = build.finding(checked(), "separation.minimum", part="c-i")
    assert f"C/I 40.00 {needed.limit:.2f} {needed.margin_db:+.2f}" in text
    assert all(each.sha256 in text.replace(" ", "") for each in checked().inputs)


def test_the_first_page_of_the_pdf_has_the_answer():
    first = " ".join(pdf_text(rendered("albatross-2", "pdf").content).split("\f")[0].split())
    assert "Coordination is required under RR No. 9.7." in first
    assert "NOR, for BOREAL-1, must seek the agreement of GRC, for ALBATROSS-2." in first
    assert all(words in first for words in ("47.6 %", "4 months from publication", "The interactions that matter"))


def test_the_worked_line_adds_up_to_the_rise_under_it():
    lines = re.findall(r"= ((?:[−+]? ?[\d.]+ ){5})ΔT ([\d.]+) K", text_of("albatross-2", "html"))
    assert len(lines) == 4
    for terms, rise_k in lines:
        total_db = sum(map(float, re.findall(r"[-+][\d.]+", terms.replace("−", "-").replace(" ", ""))))
        assert 10 ** (total_db / 10) == pytest.approx(float(rise_k), rel=0.005)


def test_the_workbook_has_every_number_of_check_unrounded():
    book = workbook(rendered("albatross-2", "xlsx").content)
    rows = [(e["Rule"], e["Value"], e["Limit"], e["Margin (dB)"]) for e in records(book["Findings"])]
    assert rows == [(e.rule, e.value, e.limit, e.margin_db) for e in checked().findings]
    rises = [each.value for each in build.findings(checked(), "ap8.delta-t")]
    assert [each["ΔT/T (%)"] for each in records(book["Noise rise"])] == rises
    assert [e["Value"] for e in records(book["Calculations"]) if e["Step"] == "ΔT/T"] == rises
    least = min(each.margin_db for each in build.findings(checked(), "ci.margin", path="downlink"))
    assert records(book["C-I matrix"])[0]["Margin (dB)"] == pytest.approx(least, abs=1e-6)
    assert all(sheet.freeze_panes == "A2" and sheet.auto_filter.ref for sheet in book)


@pytest.mark.parametrize("form", PAGES)
def test_a_hostile_name_stays_text(form):
    assert f"AAA y {HOSTILE}" in text_of("hostile", form, "es")
    assert "group x" in text_of("hostile", form, "es")
    made = rendered("hostile", form, "es")
    if form == "html":
        assert not {"img", "script"} & set(Page(made.content).tags)
    if form == "markdown":
        assert markdown_page(made.content).tags.count("img") == len(made.beside) == 6
        assert all("<img src=x>" in "".join(ET.fromstring(svg).itertext()) for svg in _named(made.beside))


def _named(figures):
    return [svg for name, svg in figures.items() if "separation" not in name]


def test_a_hostile_name_is_no_formula_in_the_workbook():
    cells = [cell for sheet in workbook(rendered("hostile", "xlsx").content) for row in sheet for cell in row]
    assert f"={HOSTILE}" in {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}


def test_a_map_across_180_degrees_is_one_picture_with_land_on_both_sides():
    svg = rendered("hostile", "markdown", "es").beside["report.figures/map.svg"]
    labels = " ".join(ET.fromstring(svg).itertext()).replace("\u00a0", " ")
    assert re.search(r"120°E\s.*180°\s.*120°O", labels, re.DOTALL)
    land = next(each for each in ET.fromstring(svg).iter() if each.get("fill") == LAND[0])
    starts = [int(each) for each in re.findall(r"M(-?\d+)", land.get("d"))]
    # The picture is 5760 wide.
    assert sum(x < 2500 for x in starts) > 10 < sum(x > 3500 for x in starts)


def test_no_overlap_gives_a_short_report():
    text = pdf_text(rendered("gannet-ku", "pdf").content)
    assert text.count("\f") <= 2
    assert "share no frequencies" in " ".join(text.split())
    assert "ΔT/T" not in text


@pytest.mark.parametrize("form", ["html", "pdf", "xlsx"])
def test_the_same_input_gives_the_same_bytes(form):
    assert rendered("gannet-ku", form).content == render_report(demo_report("gannet-ku"), Style(form)).content


def test_the_pdf_has_no_date_of_its_own():
    assert not re.search(rb"CreationDate|ModDate|xmp:CreateDate", rendered("gannet-ku", "pdf").content)


def test_a_plan_whose_test_was_not_run_gives_no_clean_verdict():
    report = report_on(build.simple("AAA", 0, 13000, service="SRS"), build.simple("BBB", 40, 13000, "uplink"))
    banner = compose(report, typesetter_for(report, "en"), whole=True).front[0]
    assert (banner.tone, "was not run" in banner.text) == ("warn", True)


def test_the_options_are_those_of_mitigate():
    (plan, *_), book = hostile_report().options, workbook(rendered("hostile", "xlsx").content)
    rows = [each for each in records(book["Options"]) if each["Criterion"] == "ΔT/T"]
    assert len(rows) == len(plan.options) + len(plan.combined) >= 11
