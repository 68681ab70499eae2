import json
from pathlib import Path

import pytest

from tests.support import build


@pytest.fixture(autouse=True)
def _networks(put):
    build.write("filings", build.simple("AAA", 0))
    build.write("register", build.simple("BBB", 1))


def test_defaults_are_found_from_below_and_flags_replace_them(cli, put, monkeypatch):
    put("coordcheck.toml", 'against = "register"\nselect = ["ap8"]\nfail-on = "Warning"\nas_of = 2025-03-04')
    monkeypatch.chdir("filings")
    ran = cli("check", "AAA.yaml", "--format", "json")
    result = json.loads(ran.stdout)
    assert (ran.exit_code, result["as_of"], len(result["coordination"])) == (1, "2025-03-04", 1)
    assert "coordcheck.toml sets against, select, fail_on, as_of" in ran.stderr
    assert cli("check", "AAA.yaml", "--fail-on", "error").exit_code == 0
    assert cli("check", "AAA.yaml", "--select", "ap5.overlap").exit_code == 0
    assert "not screened" in cli("check", "AAA.yaml", "--no-config", "--select", "ap8").stdout


def test_the_search_ends_at_the_root_of_the_checkout(cli, put, monkeypatch):
    put("coordcheck.toml", "broken")
    put("filings/.git", "")
    monkeypatch.chdir("filings")
    assert cli("check", "AAA.yaml", "--select", "ap8").exit_code == 0


def test_rules_and_explain_use_the_projects_pack(cli):
    config = ("--config", build.ROOT / "examples" / "project" / "coordcheck.toml")
    assert "house.polarization" in cli("rules", *config).stdout
    assert "### `house.polarization`" in cli("rules", *config, "--format", "markdown").stdout
    assert "Filing manual" in cli("explain", "house.polarization", *config).stdout


def test_a_file_from_notepad_is_read(cli):
    Path("coordcheck.toml").write_text("against = '.\\register'\nselect = 'ap8'\n", encoding="utf-16", newline="\r\n")
    assert "coordinate with 1 of 1" in cli("check", "filings").stdout


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ('selct = "ap8"', "selct: unknown key; did you mean 'select'?"),
        ('select = "ap88"', "select: 'ap88' matches no enabled rule"),
        ('fail-on = "never"', "fail_on: 'never' is not known"),
        ('against = "regster"', "against: there is no file or folder"),
        ("against = register", "is not valid TOML"),
        ("[tool.coordcheck]", "tool: unknown key"),
    ],
)
def test_an_error_has_its_line(cli, put, line, expected):
    put("coordcheck.toml", f"# Defaults\n{line}\n")
    ran = cli("check", "filings")
    assert ran.exit_code == 2
    assert f"error: coordcheck.toml:2: {expected}" in ran.stderr
