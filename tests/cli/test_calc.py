import json
import subprocess
import sys

import pytest

from coordcheck.calc.model import calculator_names

SEA = ["calc", "sea-fade", "--frequency-mhz", "1500", "--elevation-deg", "5", "--gain-dbi", "24", "--percent", "99"]
FEEDER = "calc feeder-link --frequency-mhz 17500 --diameter-m 2,5 --power-w 500 --g-t-dbk -4 --bandwidth-khz 24000"


def test_the_list_and_the_help_name_every_calculator(cli):
    listed, helped = cli("calc"), cli("calc", "--help")
    assert (listed.exit_code, helped.exit_code) == (0, 0)
    assert all(f"{name} " in listed.stdout and f"{name} " in helped.stdout for name in calculator_names())


def test_help_gives_units_bounds_and_defaults(cli):
    text = " ".join(cli("calc", "feeder-link", "--help").stdout.split())
    assert "--efficiency-pct X Efficiency of the dish. [1 to 100 %; default 65]" in text


def test_steps_carry_units_formulas_and_substitutes(cli):
    text = " ".join(cli(*SEA).stdout.split())
    assert "Multipath power, Pr -16.40 dB eq. 3: G + R + ηI" in text
    assert "substitute: Figure 1" in text


def test_negative_values_and_a_decimal_comma(cli):
    result = cli(*FEEDER.split(), "--range-km", "38000", "--rain-db", "5", "--format", "json")
    assert json.loads(result.stdout)["c_n_db"] == pytest.approx(14.2, abs=0.1)


def test_repeated_flags_and_switches(cli):
    result = cli("calc", "link-margin", "--loss", "-1:0", "--loss", "2:0.8", "--scintillation", "--format", "json")
    assert json.loads(result.stdout)["margin_db"] == pytest.approx(1 + 2.326, abs=0.001)


def test_a_warning_is_in_the_result_and_on_standard_error(cli, tmp_path):
    result = cli(*SEA, "--elevation-deg", "3", "--format", "json", "-o", tmp_path / "fade.json")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "5 to 20°" in result.stderr
    assert "5 to 20°" in json.loads((tmp_path / "fade.json").read_text(encoding="utf-8"))["warnings"][0]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ([*SEA, "--percent", "120"], "--percent: 120 is out of bounds"),
        ([*SEA, "--gain-dbi", "nan"], "not a finite number"),
        ([*SEA, "--plot", "fade.pdf"], ".svg or .png"),
        ([*SEA, "--plot", "same.svg", "-o", "same.svg"], "use two files"),
        (["calc", "sea-fad"], "did you mean 'sea-fade'?"),
        (["calc", "loading"], "--busy: is required"),
        (["calc", "aircraft-distance", "--plot", "a.svg"], "--plot"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(cli, tmp_path, monkeypatch, arguments, reason):
    monkeypatch.chdir(tmp_path)
    result = cli(*arguments)
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert reason in result.stderr


@pytest.mark.parametrize(("name", "mark"), [("a.svg", b">Fade depth (dB)</text>"), ("a.PNG", b"\x89PNG")])
def test_a_plot_is_the_same_each_time(cli, tmp_path, name, mark):
    for folder in "12":
        assert cli(*SEA, "--plot", tmp_path / folder / name).exit_code == 0
    first, second = ((tmp_path / folder / name).read_bytes() for folder in "12")
    assert first == second
    assert mark in first


def test_without_the_rain_extra_the_message_says_how_to_install_it(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "itur", None)
    place = ["--latitude-deg", "50", "--longitude-deg", "0", "--elevation-deg", "30"]
    result = cli("calc", "rain", *place, "--frequency-mhz", "12000")
    assert result.exit_code == 2
    assert 'pip install ".[rain]"' in result.stderr


def test_nothing_heavy_is_imported_before_it_is_needed():
    script = f"""
import sys
import coordcheck.cli.commands.calc
assert not {{"numpy", "pydantic", "coordcheck.calc.model"}} & set(sys.modules)
from coordcheck.cli.app import app
app({FEEDER.split()}, standalone_mode=False)
assert not {{"scipy", "matplotlib", "coordcheck.filing", "coordcheck.calc.loading"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-X", "utf8", "-c", script], check=True, capture_output=True)
