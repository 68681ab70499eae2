"""The external version holds nothing internal. Each secret is first shown to be in the internal version."""

import io
import json
import zipfile

import pytest

from coordcheck import api
from coordcheck.output.report.render import Style, render_report
from coordcheck.studies.bilateral.build import build_report
from coordcheck.studies.bilateral.external import BLANKS, FIELDS, RULES, external_report
from coordcheck.studies.bilateral.model import Report
from tests.support.build import beam, filing, group, simple, station, write
from tests.support.reports import DAY, pdf_text, workbook

PACK = """\
format: coordcheck-rules/1
name: secret-pack
extends: default
rules:
  - {id: ap8.delta-t, reference: secret memo, options: {limit_pct: 5}}
  - {id: secret.rule, check: overlap, title: secret title, reference: secret clause, severity: warning}
"""
SECRETS = (
    "secret-folder",
    "secret-file",
    "secret-pack",
    "secret memo",
    "secret.rule",
    "secret title",
    "secret description",
    "secret assumption",
    "secret-group",
    "secret-dish",
    "art21.pfd",
    "provision.",
)
FORMS = ("json", "html", "markdown", "xlsx", "docx", "pdf")


def ours():
    shared = group("SHARED", 7500, density=-35)
    alone = group("secret-group", 3900, earth_stations=["secret-dish"])
    notes = {"description": "secret description", "assumptions": ["secret assumption"]}
    return filing("AAA", 0, beam("downlink", shared, alone), stations=[station(), station("secret-dish")], **notes)


@pytest.fixture(scope="module")
def versions(tmp_path_factory):
    folder = tmp_path_factory.mktemp("secret-folder")
    (folder / "secret-pack.yaml").write_text(PACK)
    run = api.prepare([folder / "secret-pack.yaml"], (), (), "networks", as_of=DAY)
    paths = write(folder, ours(), "secret-file.yaml"), write(folder, simple("BBB", 2))
    pair = [api.load_filing(each) for each in paths]
    internal = build_report(run, *pair)
    return internal, external_report(internal, run.context.pack, {each.file: each.name for each in pair})


def all_text(report, form, language="en"):
    """Every part of the file, metadata included."""
    made = render_report(report, Style(form, language))
    if form == "pdf":
        return pdf_text(made.content) + made.content.decode("latin-1")
    if isinstance(made.content, bytes):
        with zipfile.ZipFile(io.BytesIO(made.content)) as archive:
            return "".join(archive.read(name).decode(errors="replace") for name in archive.namelist())
    return made.content + "".join(made.beside.values())


def test_the_internal_version_has_every_secret(versions):
    internal, _ = versions
    text = internal.to_json()
    assert [each for each in SECRETS if each not in text] == []
    assert internal.options
    assert any(each.rule == "art21.pfd" and each.status == "fail" for each in internal.result.findings)


@pytest.mark.parametrize(("form", "language"), [*((form, "en") for form in FORMS), ("xlsx", "es")])
def test_no_format_of_the_external_version_has_any(versions, form, language):
    text = all_text(versions[1], form, language)
    assert "SHARED" in text
    sections = ("INTERNAL", "INTERNO", "Limits and other tests", "Practicality", "Errors found in", "No change is")
    assert [each for each in ("secret", "art21.", "Article 21", ".yaml", *sections) if each in text] == []


def test_it_keeps_the_figures_and_says_that_a_limit_was_changed(versions):
    internal, external = versions
    assert not (external.options or external.result.provisions or external.result.warnings)
    shared = [(each.rule, each.status, each.value) for each in internal.result.findings if each.rule in RULES]
    assert [(each.rule, each.status, each.value) for each in external.result.findings] == shared
    assert external.matrices == internal.matrices
    assert "limit of 5 % is this run's own" in external.to_json()


def test_a_field_that_is_not_listed_is_left_out(versions, monkeypatch):
    internal, _ = versions
    monkeypatch.setitem(FIELDS, Report, tuple(name for name in FIELDS[Report] if name != "matters"))
    assert internal.matters
    assert external_report(internal, api.prepare((), (), (), "networks").context.pack, {}).matters == ()


@pytest.mark.parametrize("kind", FIELDS, ids=lambda kind: kind.__name__)
def test_a_field_with_no_default_is_listed_or_has_a_blank(kind):
    needed = {name for name, field in kind.model_fields.items() if field.is_required()}
    assert needed <= {*FIELDS[kind], *BLANKS.get(kind, ())} <= set(kind.model_fields)


def test_the_internal_version_is_marked_on_each_page(versions):
    internal, _ = versions
    pages = pdf_text(render_report(internal, Style("pdf")).content).split("\f")[:-1]
    assert len(pages) > 3
    assert all("INTERNAL" in "".join(page.split()) for page in pages)
    sheets = workbook(render_report(internal, Style("xlsx")).content)
    assert all(sheet.oddHeader.center.text.startswith("INTERNAL") for sheet in sheets)
    assert json.loads(internal.to_json())["audience"] == "internal"


@pytest.mark.parametrize("form", ["json", "html"])
def test_each_administration_s_folder_names_no_network_of_another(cli, tmp_path, form):
    register, out = tmp_path / "secret-register", tmp_path / "out"
    write(register, simple("BBB-1", 2))
    write(register, simple("CCC-1", 3))
    write(register, simple("secret-neighbour", 170))
    (register / "secret-broken.yaml").write_text("format: coordcheck/1\nnetwork: 3\n")
    first = write(tmp_path, ours(), "secret-file.yaml")
    flags = ("--keep-going", "--external", "--format", form, "--select", "ap5,art21", "--jobs", "1")
    (out / "BBB").mkdir(parents=True)
    (earlier := out / "BBB" / "internal.pdf").touch()
    made = cli("report", first, "--against", register, "-o", out, *flags)
    assert (made.exit_code, "such as 'BBB/internal.pdf'" in made.stderr) == (0, True)
    earlier.unlink()
    assert {each.name for each in out.iterdir()} == {"BBB", "CCC"}
    for owner, other in (("BBB", "CCC"), ("CCC", "BBB")):
        texts = {each.stem: each.read_text(encoding="utf-8") for each in (out / owner).iterdir()}
        assert set(texts) == {"index", f"{owner}-{owner}-1"}
        assert all(f"{owner}-1" in text for text in texts.values())
        assert not [word for text in texts.values() for word in (other, "secret", "INTERNAL") if word in text]


def test_an_external_report_on_a_pair_with_no_overlap(cli, tmp_path):
    pair = write(tmp_path, ours()), write(tmp_path, simple("BBB", 2, 20_000))
    made = cli("report", *pair, "--external", "--format", "html")
    assert made.exit_code == 0
    assert "share no frequencies" in made.stdout
    assert "secret" not in made.stdout


def test_a_value_that_cannot_be_right_is_not_named_and_still_leaves_the_verdict_undecided(cli, tmp_path):
    narrow = {"bandwidth_khz": 25, "carriers": [{"emission": "25K0G1D", "max_power_dbw": 0}]}
    pair = write(tmp_path, simple("AAA", 60, 1.54, **narrow)), write(tmp_path, simple("BBB", 40, 1540))
    flags = ("--format", "json", "--select", "ap5", "--select", "ap8")
    internal, external = (cli("report", *pair, *flags, *more).stdout for more in ((), ("--external",)))
    (doubt,) = json.loads(internal)["verdict"]["coordination"]["bands"][0]["doubts"]
    assert doubt["cause"] == "slip"
    assert doubt["reason"] not in json.dumps(json.loads(external), ensure_ascii=False)
    assert "GHz" not in external
    assert json.loads(external)["verdict"]["verdict"] == "undecided"
