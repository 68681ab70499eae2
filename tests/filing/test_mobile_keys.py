import jsonschema
import pytest
from pytest import approx

from coordcheck.files.errors import InputError
from coordcheck.filing.station import EarthStation
from tests.support import build
from tests.support.mobile import group, network, station


def preset(**keys):
    return build.load(network("OURS", 0, stations=[{"name": "ES", **keys}])).filing.earth_stations[0]


def test_a_preset_fills_what_is_left_out():
    found = preset(terminal="inmarsat c")
    assert (found.terminal, found.gain_dbi, found.pattern, found.platform) == ("Inmarsat-C", 2, "ND", "ship")
    assert found.noise_temperature_k == approx(10**2.5)
    assert EarthStation.model_validate(found.model_dump()) == found


def test_explicit_keys_win():
    found = preset(terminal="Inmarsat-M", gain_dbi=13, platform="land", assumptions="Ours.")
    assert (found.gain_dbi, found.pattern, found.platform, found.assumptions[0]) == (13, "M.1091", "land", "Ours.")
    assert preset(terminal="Inmarsat-A", diameter_m=1.2).gain_dbi is None


def test_the_schema_takes_a_terminal_in_place_of_a_pattern():
    validator = jsonschema.Draft202012Validator(EarthStation.model_json_schema())
    assert validator.is_valid({"name": "ES", "terminal": "Inmarsat-C"})
    assert not validator.is_valid({"name": "ES", "gain_dbi": 2})


def refusal(filing):
    with pytest.raises(InputError) as caught:
        build.load(filing)
    (problem,) = caught.value.problems
    assert problem.line
    return problem.message


SHARE = {"long_term_noise_pct": 35, "space_power_pct": 70, "sources": 4}
SHORT = SHARE | {"short_term_noise_pct": 50, "short_term_pct": 1}


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("interference_criteria", SHORT | {"short_term_noise_pct": 30}, "negative budget"),
        ("interference_criteria", SHORT | {"short_term_pct": 120}, "at most 100"),
        ("interference_criteria", SHORT | {"short_term_pct": None}, "add short_term_pct"),
        ("interference_criteria", SHORT | {"enhanced_fraction": 0.1}, "give 0.25 or more"),
        ("interference_criteria", SHARE | {"short_term_dbw": -160}, "one form"),
        ("interference_criteria", SHARE | {"short_term_pct": 1}, "no short-term total"),
        ("interference_criteria", SHARE | {"long_term_noise_pct": None}, "no long-term total"),
        ("interference_criteria", SHARE | {"long_term_noise_pct": None, "long_term_dbw": -170}, "bandwidth"),
        ("link_budget", {"rain": True}, "add availability_pct"),
        ("link_budget", {"availability_pct": 0.1}, "more than 50"),
        ("link_budget", {"availability_pct": 99, "rain": True, "rain_db": 1}, "keep one"),
    ],
)
def test_impossible_claims_are_refused(key, value, reason):
    stated = {name: each for name, each in value.items() if each is not None}
    assert reason in refusal(network("OURS", 0, group(**{key: stated})))


def test_impossible_stations_are_refused():
    assert "Inmarsat-" in refusal(network("OURS", 0, stations=[{"name": "ES", "terminal": "Inmarsat-Z"}]))
    assert "platform: aircraft" in refusal(network("OURS", 0, stations=[station(altitude_km=10)]))
