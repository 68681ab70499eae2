"""The report as a Word file."""

import docx
import pytest

from tests.support import build

NAME = "<w:p>&amp; {PAGE} \\x"


@pytest.fixture(scope="module")
def written(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("word")
    ours = build.simple("AAA", 0)
    ours["network"]["name"] = NAME
    files = build.write(folder, ours, "a.yaml"), build.write(folder, build.simple("BBB", 1))
    for name in ("one.docx", "two.docx", "one.md"):
        done = cli("report", *files, "--no-config", "--select", "ap5,ap8", "--as-of", "2026-01-01", "-o", folder / name)
        assert done.exit_code == 0, done.stderr
    return folder


def test_it_has_the_sections_and_figures_of_the_other_formats(written):
    word, markdown = docx.Document(written / "one.docx"), (written / "one.md").read_text(encoding="utf-8")
    headings = [each.text for each in word.paragraphs if each.style.name == "Heading 1"]
    assert headings[-1] == f"{len(headings)} Draft summary record"
    assert len(headings) == markdown.count("\n## ")
    assert len(word.inline_shapes) == len(list((written / "one.figures").iterdir())) > 0


def test_a_name_stays_text_in_the_title_the_header_and_the_tables(written):
    word = docx.Document(written / "one.docx")
    assert f"{NAME} and BBB" in [each.text for each in word.paragraphs]
    assert NAME in word.sections[0].header.paragraphs[0].text
    assert any(NAME in cell.text for table in word.tables for row in table.rows for cell in row.cells)


def test_the_same_report_gives_the_same_bytes(written):
    assert (written / "one.docx").read_bytes() == (written / "two.docx").read_bytes()


def test_a_range_cannot_break_and_the_calculations_stand_side_by_side(written):
    tables = docx.Document(written / "one.docx").tables
    band = tables[0].rows[1].cells[1]
    assert (band.text, len(band._tc.xpath(".//w:noBreakHyphen"))) == ("7482-7518", 1)
    titles = [[cell.text for cell in table.rows[0].cells][::2] for table in tables]
    assert [f"{NAME} into BBB, downlink", f"BBB into {NAME}, downlink"] in titles
