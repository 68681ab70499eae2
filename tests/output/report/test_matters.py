import json
import re
from functools import cache

import pytest

import coordcheck
from coordcheck.output.report.render import Style, render_index, render_report
from coordcheck.register.register import Register
from tests.support import build
from tests.support.reports import DAY, Page, operator_report, pdf_text, prepared, records, report_on, workbook

FILES = build.CASES / "operator" / "new.yaml", build.CASES / "operator" / "register" / "albion.yaml"
RULES = ("ap5", "ap8", "ci.margin")
MATTERS = {
    "C band": ("3700:4200", "5925:6425"),
    "Ku band (Appendix 30B)": ("10700:10950", "12750:13250"),
    "Ku band": ("10950:11200", "14000:14500"),
}


def report():
    return operator_report("albion")


@cache
def rendered(form, language="en"):
    return render_report(report(), Style(form, language))


@cache
def sheets():
    return workbook(rendered("xlsx").content)


@pytest.mark.parametrize("matter", MATTERS)
def test_each_matter_has_the_figures_of_check_in_its_bands(matter):
    checked = coordcheck.check(*FILES, select=RULES, band=MATTERS[matter], as_of=DAY)
    book = sheets()
    for sheet, rule in (("Noise rise", "ap8.delta-t"), ("C-I", "ci.margin")):
        margins_db = [each["Margin (dB)"] for each in records(book[sheet]) if each["Matter"] == matter]
        assert margins_db == pytest.approx([each.margin_db for each in build.findings(checked, rule)])
        assert len(margins_db) == 4
    cells = [each["Margin (dB)"] for each in records(book["C-I matrix"]) if each["Matter"] == matter]
    assert min(cells) == pytest.approx(min(margins_db), abs=1e-6)


def test_the_workbook_has_every_pair_of_carriers_at_every_dish():
    rows = [each for each in records(sheets()["C-I matrix"]) if each["Matter"] == "C band"]
    # Three carriers against two, up and down, at our three dishes and their one.
    assert len(rows) == 3 * 2 * 2 * (3 + 1)
    assert {each["Dish"] for each in rows} == {"GATEWAY-C-9.0", "TYP-C-3.8", "TYP-C-2.4", "C37"}
    assert all(each["C/I (dB)"] - each["Required (dB)"] == pytest.approx(each["Margin (dB)"]) for each in rows)


def test_the_record_has_every_band_and_each_side_s_terms():
    record = Page(rendered("html").content).text.rpartition("Draft summary record")[2].replace("−", "-")
    assert all(f"{low:g}–{high:g}" in record for low, high in report().verdict.coordination.bands_mhz)
    assert " more" not in record
    # As filed, -49.1 dBW/Hz gives 70.9 %, and -59.5 + 26 dBW/Hz gives 355 %: 10.72 and 17.72 dB over 6 %.
    assert re.search(r"C MEDRONHO-2 -59\.9 \S+ \S+ -51\.3 3\.7 m \(C37\)", record)


def test_no_line_ends_inside_a_range_and_the_record_is_one_page():
    pytest.importorskip("typst")
    text = pdf_text(rendered("pdf").content)
    assert not re.search(r"\d–\s", text)
    last = " ".join(text.split("\f")[-2].split())
    assert all(each in last for each in ("Draft summary record", "3704–3738", "For ALBION-22W (G)"))
    assert '<span class="range">3982–4016;</span>' in rendered("html").content


def test_the_options_go_matter_by_matter():
    both = [
        build.filing(name, east, *(build.beam("downlink", build.group(f"G{each}", each)) for each in (3800, 7500)))
        for name, east in (("AAA", 0), ("BBB", 1))
    ]
    made = report_on(*both, select=("ap8",), options=True)
    rows = records(workbook(render_report(made, Style("xlsx")).content)["Options"])
    for matter, ours, other in (("C band", "G3800", "G7500"), ("X band", "G7500", "G3800")):
        changes = " ".join(each["Change"] or "" for each in rows if each["Matter"] == matter)
        assert (ours in changes, other in changes) == (True, False)
        assert f"the most practical first: {matter}" in Page(render_report(made, Style("html")).content).text


def test_the_figures_of_several_matters_share_no_id_and_all_is_translated():
    page = rendered("html", "es")
    ids = re.findall(r' id="([^"]+)"', page.content)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:url\(|href=")#([\w-]+)', page.content)) <= set(ids)
    assert "Banda Ku (Apéndice 30B)" in Page(page.content).text
    assert not page.untranslated


def test_the_json_names_the_matters_and_keeps_the_cells_of_a_matrix():
    data = json.loads(rendered("json").content)
    assert [each["name"] for each in data["matters"]] == list(MATTERS)
    assert {len(cell) for each in data["matrices"] for cell in each["cells"]} == {3}
    assert all(each["other"] for matter in data["matters"] for each in matter["findings"])


def test_the_index_names_a_clear_network_but_not_among_them_one_that_may_be_included():
    others = [build.simple(name, 20, 3800, density=density) for name, density in (("LOUD", -20), ("QUIET", -90))]
    result = build.check(build.simple("AAA", 0, 3800, density=-90), *others, select=["ap5"])
    before, _, after = Page(render_index(result, {}, Style("html")).content).text.partition("need no coordination")
    assert ("LOUD" in before, "LOUD" in after, "QUIET" in after) == (True, False, True)


def test_the_index_counts_neither_undecided_as_required_nor_a_crash_as_no_overlap(monkeypatch):
    run = prepared(select=("ap5",))
    coordinate = run._coordinate

    def crashing(pair, context):
        return 1 / 0 if pair.other.name == "CCC" else coordinate(pair, context)

    monkeypatch.setattr(run, "_coordinate", crashing)
    # All are read from one file name, as the networks of a database are.
    others = [
        build.load(build.dump(build.simple(name, east, frequency_mhz, earth_stations=[])))
        for name, east, frequency_mhz in (("BBB", 40, 7500), ("CCC", 1, 7500), ("DDD", 1, 3800))
    ]
    result = run.check([build.load(build.simple("AAA", 0))], Register(tuple(others)))
    text = Page(render_index(result, dict.fromkeys(result.coordination, "BBB.html"), Style("html")).content).text
    assert "Networks that are undecided: 2." in text
    assert "to coordinate with" not in text
    assert "Overlapping in frequency, but clear: 0. Not overlapping: 1." in text
    assert "crashed on AAA against CCC" in text
