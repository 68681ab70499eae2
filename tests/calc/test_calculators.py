"""Each calculator against a case worked by hand. The printed tables are in tests/published."""

import numpy as np
import pytest

from coordcheck.calc.model import load_calculator
from coordcheck.files.errors import InputError

SPLIT = {
    "long_term_dbw": -160,
    "short_term_dbw": -150,
    "short_term_pct": 0.1,
    "space_power_pct": 70,
    "space_time_pct": 40,
    "sources": 4,
    "enhanced_fraction": 0.5,
}
FEEDER = {"frequency_mhz": 17_500, "diameter_m": 2.5, "power_w": 500, "g_t_dbk": -4, "bandwidth_khz": 24_000}
SEA = {"frequency_mhz": 1500, "elevation_deg": 10, "gain_dbi": 15}
FADING = {"c_n_db": 10, "c_i_db": 15, "multipath_db": -10, "interferer_multipath_db": -6}
HF = {"transmit_mhz": 12.502, "power_w": 1500}
PLACE = {"latitude_deg": 0, "longitude_deg": "100E"}
RETURN = {
    "from_terminal": "Inmarsat-C",
    "up_frequency_mhz": 1640,
    "satellite_g_t_dbk": -13,
    "transponder_gain_db": 150.9,
    "down_loss_db": 197.2,
    "station_g_t_dbk": 32,
}

WORKED = [
    # In units of 1e-16 W: space 0.7 and 9.7; one source 0.175 and 9.7/2 − 0.175; terrestrial 0.3 and 9.3.
    ("single-entry", SPLIT, {"space_long_term_dbw": -167.57, "space_short_term_dbw": -153.30}),
    ("single-entry", SPLIT, {"space_short_term_pct": 0.02, "terrestrial_total_short_term_dbw": -150.315}),
    ("single-entry", {**SPLIT, "terrestrial_sources": 6}, {"terrestrial_short_term_dbw": -155.157}),
    ("single-entry", {**SPLIT, "space_power_pct": 100}, {"terrestrial_total_long_term_dbw": None}),
    (
        "single-entry",
        {**SPLIT, "interference_dbw": -166, "over_sea": True},
        {"long_term_margin_db": -1.57, "short_term_margin_db": 7.70},
    ),
    # 30/70 of kTB = −228.6 + 20 + 30.
    (
        "noise-share",
        {"noise_temperature_k": 100, "bandwidth_khz": 1, "frequency_reuse": True},
        {"long_term_dbw": -182.28, "space_power_pct": 66.667, "degradation_db": 1.549},
    ),
    # 0.1 + 0.01 + 0.01 + 0.01 + 0.001 = 0.131.
    (
        "overall-ratio",
        {"service_c_n_db": 10, "feeder_c_n_db": 20, "service_c_i_db": (20, 20), "feeder_c_i_db": (30,)},
        {"c_ni_db": 8.827, "interference_pct": 16.03},
    ),
    # Two sources at 1 or 10, each 1 % of the time: 11 or more for 1.99 %, and 20 for 0.01 %.
    (
        "aggregate",
        {"varying": ("0:10:1", "0:10:1"), "short_term_dbw": 10},
        {"long_term_level_dbw": 3.01, "short_term_level_dbw": 10.414, "short_term_exceeded_pct": 1.99},
    ),
    ("aggregate", {"steady_dbw": (-10, 0)}, {"rank_1_pct": 90.909, "mean_dbw": 0.414}),
    ("visibility", {**PLACE, "satellite_deg": 0}, {"triggered": False}),
    ("visibility", {**PLACE, "satellite_deg": 19}, {"triggered": True}),
    ("visibility", {**PLACE, "satellite_deg": 19, "coverages_apart": True}, {"visible": True, "triggered": False}),
    ("aircraft-distance", {}, {"ground_coordination_km": 500, "aircraft_coordination_km": 1000}),
    ("aircraft-distance", {"altitude_km": 20}, {"ground_coordination_km": 583.24}),
    # 41 129 km at 1640 MHz; 12 − 189.03 + 150.9.
    ("link-budget", RETURN, {"up_loss_db": 189.03, "down_eirp_dbw": -26.13, "up_c_n0_dbhz": 38.57}),
    # 0.5 + 3 + 1.6449·√(3² + 4²).
    ("link-margin", {"loss": ("1:3", "2:4"), "fixed_db": 0.5, "percent": 95}, {"margin_db": 11.724}),
    # Terms 1, 2, 2 for 0, 1 and 2 busy.
    (
        "loading",
        {"traffic_erlang": 2, "channels": 2, "busy": 1, "activity_pct": 40},
        {"probability_pct": 20, "blocking_pct": 40, "eirp_gain_db": 3.01, "total_gain_db": 6.99},
    ),
    # Ideal PSK needs 9.59 dB for 1e-5.
    ("coding", {"rate_kbit_s": 10, "ber": 1e-5}, {"c_n0_dbhz": 9.59 - 5.2 + 1 + 40, "expansion_db": 3.01}),
    ("coding", {"rate_kbit_s": 10, "ber": 1e-4, "code": "3/4-punctured"}, {"coding_gain_db": 3.45}),
    ("terminal", {"name": "inmarsat-c"}, {"noise_temperature_k": 316.23, "power_dbw": 10, "pattern": "ND"}),
    # −4e-4·30.62·400 − 8.92.
    ("sea-fade", SEA, {"multipath_db": -13.82}),
    ("sea-fade", {**SEA, "diffuse_db": -2, "specular_gain_db": -1}, {"multipath_db": -11.92}),
    # √3·exp(2.33²/2), and at 90 % m = 1.2733.
    ("fade-duration", {"bandwidth_hz": 1}, {"interval_s": 26.147}),
    ("fade-duration", {"bandwidth_hz": 1, "percent": 90, "longer_than_s": 0.3896}, {"longer_pct": 36.79}),
    ("ionosphere", {"frequency_mhz": 3000}, {"equatorial_scintillation_db": 10}),
    ("ionosphere", {"frequency_mhz": 300}, {"equatorial_scintillation_db": None}),
    # α = 2 and I = 10: 12/11.
    ("am-pm", {"am_pm_deg_db": 6.6}, {"am_pm_db": 3.01, "demodulation_loss_db": 0.378}),
    ("feeder-link", {**FEEDER, "am_pm_deg_db": 6.6}, {"required_c_n_db": 27.51, "meets_partition": False}),
    ("spurious-response", {"q": 1, "p": 1}, {"threshold_dbm": -139, "lower_response_mhz": 1164}),
    # The 123rd harmonic is the trial's 1537.75 MHz.
    ("hf-harmonics", {**HF, "band_low_mhz": 1537, "band_high_mhz": 1539}, {"in_band_order": 123, "paths": 4}),
    ("hf-harmonics", {**HF, "extra_loss_db": 10}, {"q5_order": 3, "isolation_db": 1.15}),
    # (1 + 10)/(1 + 1), and 2·10^−0.1 − 1.
    ("impairment", {"c_n_db": 0, "i_n_db": 10}, {"ratio_db": 7.404, "telephony": "blocked", "telex_i_n_db": -2.301}),
    ("impairment", {"c_n_db": 10, "i_n_db": 0}, {"telex": "undisturbed", "telephony": "satisfactory"}),
    ("impairment", {"c_n_db": -10, "i_n_db": -30}, {"telex": "at risk", "telex_isolation_db": None}),
    ("ship-aircraft", {"distance_km": 7.4}, {"at_risk": True}),
    ("ship-aircraft", {"distance_km": 7.41}, {"at_risk": False}),
    ("ship-aircraft", {"distance_km": 1, "off_axis_deg": 30, "beamwidth_deg": 10}, {"at_risk": False}),
    # −150 dBm/Hz, 20 dB down, is −200 dBW/Hz: 10^2.86 K.
    ("ship-noise", {"gain_dbi": 20, "man_made": "motorway", "gain_toward_dbi": 0}, {"total_k": 235 + 724.44}),
    ("ship-noise", {"gain_dbi": 60, "in_beam": ("moon",), "elevation_deg": 0}, {"moon_k": 250, "atmosphere_k": 80}),
]


@pytest.mark.parametrize(("name", "inputs", "expected"), WORKED)
def test_worked_case(name, inputs, expected):
    values = load_calculator(name)(**inputs).values
    assert {key: values[key] for key in expected} == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize("key", ["power_w", "diameter_m"])
def test_the_power_or_dish_offered_just_meets_the_partition(key):
    feeder_link, inputs = load_calculator("feeder-link"), {**FEEDER, "rain_db": 5}
    mended = feeder_link(**{**inputs, key: feeder_link(**inputs).number(f"required_{key}")}).values
    assert mended["meets_partition"]
    assert (mended["c_n_db"], mended["contribution_db"]) == pytest.approx((24.5, 0.414), abs=0.001)


@pytest.mark.parametrize(
    ("name", "inputs", "reason"),
    [
        ("single-entry", {**SPLIT, "short_term_dbw": -170}, "negative budget"),
        ("single-entry", {**SPLIT, "space_power_pct": 120}, "0 to 100 %"),
        ("single-entry", {**SPLIT, "enhanced_fraction": 1e-5}, "1000 % of the time"),
        ("single-entry", {**SPLIT, "over_sea": True}, "--interference-dbw"),
        ("noise-share", {"noise_temperature_k": 100, "bandwidth_khz": 1, "total_pct": 6}, "more than the total"),
        ("aggregate", {}, "at least one source"),
        ("aggregate", {"varying": ("-170:-160",)}, "such as -170:-160:0.5"),
        ("aggregate", {"varying": ("-170:-160:120",)}, "the time in .* 0 to 100 %"),
        ("loading", {"traffic_erlang": 2, "channels": 2, "busy": 3}, "more than the 2 channels"),
        ("link-budget", {**RETURN, "up_eirp_dbw": 12}, "not both"),
        ("link-budget", {**RETURN, "down_loss_db": None}, "--down-loss-db or --down-frequency-mhz"),
        ("link-margin", {}, "at least one random loss"),
        ("sea-fade", {**SEA, "percent": 100}, "out of bounds"),
        ("feeder-link", {**FEEDER, "power_w": -1}, "out of bounds"),
        ("hf-harmonics", {**HF, "up_to_mhz": 4}, "is under --transmit-mhz"),
        ("spurious-response", {"q": 1, "bandwidth_mhz": 400}, "below 0 Hz"),
    ],
)
def test_impossible_input_is_refused(name, inputs, reason):
    with pytest.raises(InputError, match=reason):
        load_calculator(name)(**inputs)


@pytest.mark.parametrize(
    ("name", "inputs", "span"),
    [
        ("sea-fade", {**SEA, "frequency_mhz": 12_000}, "800 to 8000 MHz"),
        ("sea-fade", {**SEA, "elevation_deg": 2}, "5 to 20°"),
        ("sea-fade", {**SEA, "gain_dbi": 24}, "the main lobe"),
        ("sea-fade", {**SEA, "polarization": "vertical"}, "circular"),
        ("fade-duration", {"bandwidth_hz": 1, "percent": 60}, "70 to 99.9 %"),
        ("sea-interference", {**FADING, "c_i_db": 10}, "-10 dB or less"),
        ("sea-interference", {**FADING, "interferer_multipath_db": 1}, "0.5 to 1"),
        ("sea-interference", {**FADING, "percent": 1}, "50 to 100 %"),
        ("ionosphere", {"frequency_mhz": 500, "exceeded_pct": 5}, "0.1 to 1 %"),
        ("coding", {"rate_kbit_s": 16, "ber": 1e-7}, "1e-05 to 0.001"),
        ("single-entry", {**SPLIT, "enhanced_fraction": 0.1}, "1 or more"),
        ("visibility", {**PLACE, "satellite_deg": 0, "frequency_mhz": 4000}, "1525 to 1559 MHz"),
        ("aircraft-distance", {"altitude_km": 20}, "0 to 12 km"),
    ],
)
def test_input_outside_a_stated_range_warns_and_names_it(name, inputs, span):
    (warning,) = load_calculator(name)(**inputs).warnings
    assert span in warning


def test_a_substitute_is_named_only_when_it_is_used():
    sea_fade = load_calculator("sea-fade")
    assert sea_fade(**SEA).warnings == ()
    assert "P.682" in " ".join(sea_fade(**SEA).substitutes)
    assert "P.682" not in " ".join(sea_fade(**SEA, diffuse_db=0).substitutes)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("aggregate", {"fading": ("-170:-6",)}),
        ("am-pm", {"am_pm_deg_db": 5}),
        ("coding", {"rate_kbit_s": 16}),
        ("fade-duration", {"bandwidth_hz": 1}),
        ("feeder-link", {**FEEDER, "am_pm_deg_db": 6}),
        ("link-margin", {"link": "to-ship"}),
        ("loading", {"traffic_erlang": 17.5, "channels": 25, "busy": 21}),
        ("sea-fade", SEA),
        ("sea-interference", FADING),
    ],
)
def test_the_case_calculated_lies_on_a_curve_of_its_plot(name, inputs):
    sweep = load_calculator(name)(**inputs).sweep()
    x, y = sweep.point
    heights = [np.interp(x, np.sort(curve.x), curve.y[np.argsort(curve.x)]) for curve in sweep.curves]
    assert min(abs(height - y) for height in heights) < 0.02
