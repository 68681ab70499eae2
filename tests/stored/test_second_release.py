"""Files as the second release read and wrote them. They must always open, so they are never edited."""

import shutil
from pathlib import Path

import pytest

import coordcheck
from tests.stored.test_stored_commands import assert_offers_all_of

SECOND = Path(__file__).parent / "2"
PAIR = ("filing.yaml", "register/tern-ka.yaml")
AS_OF = ("--as-of", "2026-12-24")


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SECOND, tmp_path / "second"))


def test_the_filings_agreements_and_result_open_and_mean_what_they_did(cli):
    given = ("--against", "register", "--agreements", "agreements.yaml", "--select", "ap5,ap8,provision", *AS_OF)
    done = cli("check", "filing.yaml", *given, "--baseline", "result.json", "--fail-on", "warning", "--format", "json")
    assert done.exit_code == 0, done.stderr
    assert_offers_all_of(cli("check", "filing.yaml", *given, "--format", "json").stdout, SECOND / "result.json")
    stored, now = (
        coordcheck.Result.model_validate_json(each) for each in (Path("result.json").read_bytes(), done.stdout)
    )
    assert [(each.file, each.verdict, each.agreements) for each in now.coordination] == [
        (each.file, each.verdict, each.agreements) for each in stored.coordination
    ]


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("report.json", ("report", *PAIR, *AS_OF, "--select", "ap5,ap8,ci")),
        ("mitigation.json", ("mitigate", *PAIR, "--select", "ap5,ap8")),
        ("slots.json", ("slots", PAIR[0], "--against", PAIR[1], "--positions", "24", "--top", "2")),
        ("band.json", ("band", "1518:1525")),
    ],
)
def test_the_json_keeps_every_key(cli, name, arguments):
    assert_offers_all_of(cli(*arguments, "--format", "json").stdout, SECOND / name)


def test_the_workbook_is_the_filing_that_it_was_made_from():
    workbook, filing = (coordcheck.load_filing(name).filing for name in ("workbook.xlsx", "register/fulmar-30b.yaml"))
    assert workbook == filing


@pytest.mark.parametrize("name", ["report.html", "report.md", "report.pdf"])
def test_copied_templates_still_render(cli, name):
    if name.endswith(".pdf"):
        pytest.importorskip("typst")
    done = cli("report", *PAIR, "--select", "ap5,ap8", "--templates", "templates", "-o", name)
    assert done.exit_code == 0, done.stderr
    assert (b"%PDF" if name.endswith(".pdf") else b"TERN-KA") in Path(name).read_bytes()
