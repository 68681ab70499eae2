import json

import numpy as np
import pytest

from coordcheck.calc.model import load_calculator
from coordcheck.files.errors import InputError


def run(name, **inputs):
    return load_calculator(name)(**inputs)


def test_cdma_keeps_its_flags_and_key(cli):
    flags = ["--processing-gain", 1000, "--spectral-efficiency", 2, "--eb-n0-db", 7, "--power-error-db", 3]
    assert json.loads(cli("calc", "cdma", *flags, "--format", "json").stdout)["max_accesses"] == pytest.approx(51)


def test_the_ber_passes_through_both_given_points_and_warns_beyond_them():
    assert run("cdma-ber").number("weakest_ber") == pytest.approx(1e-6)
    edge, beyond = run("cdma-ber", power_error_db=1.9), run("cdma-ber", power_error_db=30)
    assert edge.number("weakest_ber") == pytest.approx(1e-3) and edge.values["tolerable"] and not edge.warnings
    assert beyond.number("weakest_ber") <= 0.5 and not beyond.values["tolerable"] and beyond.warnings


def test_an_allowance_of_10_db_leaves_three_quarters_of_the_block():
    result = run("cdma-allowance", interference_allowance_db=10, base_accesses=200)
    assert (result.number("accesses"), result.number("eirp_change_db")) == pytest.approx((150, -1.249), abs=1e-3)


def test_pointing_outside_the_main_lobe_warns():
    assert run("pointing-loss", gain_dbi=50, error_deg=2).warnings


def test_regeneration_adds_the_error_ratios():
    result = run("regeneration", uplink_noise_pct=100, uplink_ber=1e-6, downlink_ber=2e-6)
    assert (result.number("gain_db"), result.number("total_ber")) == pytest.approx((0, 3e-6))


def test_rain_beyond_the_power_control_range_reaches_the_link():
    result = run("vsat-sharing", uplink_rain_db=14, uplink_discrimination_db=20)
    assert (result.number("uplink_rain_fade_db"), result.number("uplink_rain_eb_i_db")) == (4, 19)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("cdma-ber", {"degraded_eb_n0_db": 5.3}),
        ("cdma-ber", {"degraded_ber": 1e-7}),
        ("cdma-allowance", {"interference_allowance_db": 16}),
        ("regeneration", {"uplink_noise_pct": 50, "uplink_ber": 1e-6}),
    ],
)
def test_impossible_inputs_are_refused(name, inputs):
    with pytest.raises(InputError):
        run(name, **inputs)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("cdma", {"processing_gain": 1000, "spectral_efficiency": 2, "eb_n0_db": 5.3, "power_error_db": 1}),
        ("cdma-ber", {"power_error_db": 1}),
        ("cdma-allowance", {"interference_allowance_db": 7}),
        ("pointing-loss", {"gain_dbi": 24.5, "error_deg": 1}),
        ("regeneration", {"uplink_noise_pct": 30}),
    ],
)
def test_the_plotted_curve_passes_through_the_case(name, inputs):
    sweep = run(name, **inputs).sweep()
    assert np.interp(sweep.point[0], sweep.curves[0].x, sweep.curves[0].y) == pytest.approx(sweep.point[1], rel=0.01)
