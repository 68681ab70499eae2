import json
import shutil

import pytest

import coordcheck
from tests.support import build

NEW, REGISTER = build.DEMO / "new.yaml", build.DEMO / "register"


def test_the_answer_comes_first_and_the_diff_is_one_value(cli, tmp_path):
    done = cli("mitigate", NEW, REGISTER / "tern-ka.yaml", "--write", tmp_path / "new.yaml")
    assert done.exit_code == 0
    assert "Cut VSAT-UP by 0.1 dB" in "".join(done.stdout.splitlines()[:5])
    assert (tmp_path / "new.yaml").read_bytes() == NEW.read_bytes().replace(
        b"max_power_dbw: 0,", b"max_power_dbw: -0.1,"
    )


def test_a_pair_with_no_room_under_the_same_provisions_gets_no_headline(cli):
    """No. 9.14 applies on both sides of 1535–1545 MHz, which has no room for two bands of 7.5 MHz."""
    done = cli("mitigate", NEW, REGISTER / "albatross-2.yaml", "--select", "ap8", "--format", "json")
    plan = json.loads(done.stdout)
    assert (done.exit_code, plan["best"]) == (1, None)
    assert [(each["role"], each["direction"]) for each in plan["interactions"][::2]] == [
        ("service", "forward"),
        ("service", "return"),
    ]


def test_json_and_a_fresh_check_agree(cli, tmp_path):
    target, other = tmp_path / "out" / "new.yaml", REGISTER / "tern-ka.yaml"
    plan = json.loads(cli("mitigate", NEW, other, "--select", "ap8", "--write", target, "--format", "json").stdout)
    assert (plan["format"], plan["written"], len(plan["options"])) == ("coordcheck-mitigation/1", str(target), 13)
    assert [(each["where"][-1], each["old"], each["new"]) for each in plan["edits"]] == [("max_power_dbw", 0, -0.1)]
    for path, figures in ((NEW, plan["before"]), (target, plan["best"]["remainder"])):
        (entry,) = coordcheck.check(path, other, select=["ap5"]).coordination
        assert (figures["caused"], figures["received"]) == pytest.approx((entry.caused_pct, entry.received_pct))
        assert (entry.worst_pct > 6) != figures["met"]


def test_a_workbook_gives_a_yaml_filing(cli, tmp_path):
    a, b = (build.write(tmp_path, build.simple(name, east, density=-55)) for name, east in (("ALPHA", 3), ("BRAVO", 0)))
    assert cli("export", a, "-o", tmp_path / "a.xlsx").exit_code == 0
    assert cli("mitigate", tmp_path / "a.xlsx", b, "--select", "ap8", "--write", tmp_path / "new.yaml").exit_code == 0
    assert not any(each.required for each in coordcheck.check(tmp_path / "new.yaml", b).coordination)


def test_nothing_is_written_where_nothing_clears(cli, tmp_path):
    """Both fill the band, and have antennas with no discrimination."""
    pair = [
        build.simple(name, east, density=-50, bandwidth_khz=500000) for name, east in (("A\x9b[2J", 3), ("BRAVO", 0))
    ]
    for data in pair:
        data["earth_stations"][0] |= {"pattern": "ND", "gain_dbi": 10, "site": {"latitude_deg": 0, "longitude_deg": 0}}
    paths = [build.write(tmp_path, data, f"{n}.yaml") for n, data in enumerate(pair)]
    done = cli("mitigate", *paths, "--write", tmp_path / "new.yaml")
    assert done.exit_code == 1
    assert "Nothing was written" in done.stdout
    assert "\x9b" not in done.stdout
    assert not (tmp_path / "new.yaml").exists()


def test_no_overlap_is_one_line(cli):
    done = cli("mitigate", NEW, REGISTER / "gannet-ku.yaml")
    assert (done.exit_code, done.stdout.count("\n")) == (0, 1)


@pytest.mark.parametrize(
    ("name", "flags", "message"),
    [("a.yaml", ["--force"], "is an input"), ("kept.yaml", [], "already exists"), ("new.xlsx", [], "ends in .yaml")],
)
def test_bad_targets_are_refused(cli, tmp_path, name, flags, message):
    shutil.copy(NEW, tmp_path / "a.yaml")
    (tmp_path / "kept.yaml").write_text("mine")
    done = cli("mitigate", tmp_path / "a.yaml", REGISTER / "tern-ka.yaml", "--write", tmp_path / name, *flags)
    assert (done.exit_code, message in done.stderr) == (2, True)
    assert ((tmp_path / "a.yaml").read_bytes(), (tmp_path / "kept.yaml").read_text()) == (NEW.read_bytes(), "mine")


def test_a_network_is_not_held_against_itself(cli):
    assert cli("mitigate", NEW, NEW).exit_code == 2
