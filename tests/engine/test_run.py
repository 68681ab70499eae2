import json
import pickle
import sys
from datetime import date

import pytest

from coordcheck import api
from coordcheck.plugin import network_check, pair_check
from tests.support import build

CHECK = ("check", "AAA.yaml", "--against", "BBB.yaml")


@pytest.fixture(autouse=True)
def _networks(put):
    build.write(".", build.simple("AAA", 0))
    build.write(".", build.simple("BBB", 1))


def test_exit_0_where_there_are_only_warnings(cli):
    assert cli(*CHECK, "--select", "ap8").exit_code == 0


def test_exit_1_at_or_above_fail_on(cli, put):
    assert cli(*CHECK, "--select", "ap8", "--fail-on", "warning").exit_code == 1
    put("p.yaml", "format: coordcheck-rules/1\nextends: ap8\nrules: [{id: ap8.delta-t, severity: error}]")
    assert cli(*CHECK, "--rules", "p.yaml").exit_code == 1


@pytest.mark.parametrize(
    "flags",
    [
        ("--select", "ap88"),
        ("--rules", "nowhere.yaml"),
        ("--agreements", "AAA.yaml"),
        ("--baseline", "AAA.yaml"),
        ("--as-of", "01/02/2026"),
        ("--format", "pdf"),
        ("--select", "ap8", "-o", "BBB.yaml"),
    ],
)
def test_exit_2_on_bad_input(cli, flags):
    ran = cli(*CHECK, *flags)
    assert (ran.exit_code, ran.stdout) == (2, "")
    assert "rror: " in ran.stderr


@pytest.mark.parametrize("fault", [lambda: 1 / 0, lambda: sys.exit(0), lambda: ["not a finding"]])
@pytest.mark.parametrize("scope", [network_check, pair_check])
def test_exit_3_where_a_rule_crashes_and_the_others_still_run(cli, pack_with, scope, fault):
    pack = pack_with(broken=scope()(lambda *_: fault()))
    ran = cli(*CHECK, "--rules", pack, "--format", "json", "--fail-on", "warning")
    findings = json.loads(ran.stdout)["findings"]
    (crash,) = (each for each in findings if each["crashed"])
    assert ran.exit_code == 3
    assert (crash["rule"], crash["status"], crash["severity"]) == ("test.broken", "not-evaluated", "error")
    assert [each["status"] for each in findings if each["rule"] == "ap8.delta-t"] == ["fail", "fail"]


def test_the_result_records_its_day(cli):
    assert (
        json.loads(cli(*CHECK, "--select", "ap8", "--as-of", "4 March 2025", "--format", "json").stdout)["as_of"]
        == "2025-03-04"
    )


def test_a_run_gives_the_same_after_pickling():
    project = build.ROOT / "examples" / "project"
    run = api.prepare(
        project / "house.yaml",
        ["ap5", "ap8", "house"],
        (),
        "networks",
        as_of=date(2026, 1, 1),
        agreements=project / "agreements.yaml",
    )
    subjects, register = api.load_both(build.DEMO / "new.yaml", build.DEMO / "register")
    first = run.check(subjects.networks, register)
    assert {use.standing for use in first.agreements} == {"applied"}
    assert pickle.loads(pickle.dumps(run)).check(subjects.networks, register) == first
