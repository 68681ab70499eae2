import random
from math import log10, pi

import numpy as np
import pytest

from benchmarks.register import realistic_filing
from coordcheck.engine.packs import load_pack
from coordcheck.files.errors import InputError
from coordcheck.interference.c_i.ratios import Protection, Ratio
from coordcheck.interference.c_i.victims import Interference
from coordcheck.interference.search.position import Position
from coordcheck.radio.indexing import grouped
from tests.support import scalar_ci
from tests.support.build import beam, check, dump, filing, finding, findings, group, load, station
from tests.support.seeded import BANDS, random_pair

EMISSIONS = ("64K0G7W", "2M00G7W", "9M00G1D", "8M00F8F", "30K0F3E", "1M50D7W")
STILL = {"tolerance_east_deg": 0, "tolerance_west_deg": 0}
# From 0°N 0°E, satellites at 1°W and 1°E are 35 796 km away and 2.356° apart, so a 45 dBi AP8 antenna gives
# 52 − 18.65 − 25 log 2.356 = 24.04 dBi.
DISCRIMINATION_DB = 45 - 24.04


def signal(emission="1M00G7W", power=0, **keys):
    return {"name": "C", "emission": emission, "max_power_dbw": power, "c_n_db": 10, **keys}


def network(name, longitude, *carriers, linked=False, noise=100, **identity):
    carriers = list(carriers or [signal()])
    beams = [beam("downlink", group("D", 7500, carriers=carriers))]
    beams += [beam("uplink", group("U", 8100, carriers=carriers))] * linked
    links = [{"uplink": "U", "downlink": "D", "gamma_db": -10, "noise_temperature_k": 200}] * linked
    site = {key: value for key, value in station(site=(0, 0), noise_temperature_k=noise).items() if value}
    return filing(name, longitude, *beams, stations=[site], links=links, satellite=STILL, **identity)


def received(ours, theirs, path="downlink", rules=(), **keys):
    result = check(network("AAA", -1, ours, **keys), network("BBB", 1, theirs, **keys), select=["ci"], rules=rules)
    return finding(result, "ci.margin", victim="AAA", path=path)


def pack(tmp_path, **options):
    rules = [{"id": "ci.margin", "options": options}]
    (path := tmp_path / "pack.yaml").write_text(dump({"format": "coordcheck-rules/1", "extends": "ci", "rules": rules}))
    return [path]


@pytest.mark.parametrize("seed", range(15))
def test_agrees_with_a_scalar_calculation(seed):
    rng = random.Random(seed)
    first, second = random_pair(rng, list(BANDS)[seed % 5], typical=0.15)
    for each in (c for data in (first, second) for b in data["beams"] for c in b["groups"][0]["carriers"]):
        each["emission"] = rng.choice(EMISSIONS)
        spread_db = 10 * log10(scalar_ci.hertz(each))
        each["max_power_dbw"] = round(each["max_density_dbw_hz"] + spread_db - rng.uniform(0.1, 8), 2)
        each |= {"c_n_db": rng.randint(3, 25)} if rng.random() < 0.7 else {}
    detailed, brief = (check(first, second, select=["ci.margin"], detail=each) for each in ("groups", "networks"))
    for victim, interferer in ((first, second), (second, first)):
        name, expected = victim["network"]["name"], scalar_ci.margins(victim, interferer, victim is second)
        found = {
            (f.path, f.victim_group, f.interferer_group): (f.margin_db, f.value)
            for f in findings(detailed, "ci.margin", victim=name)
            if f.value is not None and f.path != "overall"
        }
        assert found == {key: pytest.approx(value, abs=0.1) for key, value in expected.items()}
        for path in {key[0] for key in expected}:
            worst = min(value[0] for key, value in expected.items() if key[0] == path)
            assert finding(brief, "ci.margin", victim=name, path=path).margin_db == pytest.approx(worst, abs=0.1)


@pytest.mark.parametrize(
    ("ours", "theirs", "factor_db", "required_db"),
    [
        (signal(), signal(), 0, 22.2),
        (signal(), signal("10M0G7W"), -10, 22.2),
        (signal(), signal("100KG7W"), 10, 22.2),
        (signal("100KG7W"), signal("27M0F8F", max_density_dbw_hz=-60), -10, 10 + 5.5 - 3.5),
        (signal("10M0G7W"), signal("27M0F8F", max_density_dbw_hz=-60), 0, 22.2),
        (signal("27M0F8F"), signal("27M0G7W"), 0, 24),
        (signal("100KF3E"), signal("100KD7W"), 0, 11.4 - 2),
        (signal("100KF3E"), signal("100KF3E"), 0, 22.2),
        (signal("1M00D7W"), signal(), 0, 24),
        (signal(frequencies_mhz=7500), signal(frequencies_mhz=7500.9), -10, 22.2),
        (signal(), signal("100KG7W", frequencies_mhz=[7490, 7500]), 3.01, 22.2),
    ],
)
def test_the_factor_and_the_ratio_by_hand(ours, theirs, factor_db, required_db):
    found = received(ours, theirs)
    assert (found.value, found.limit) == pytest.approx((DISCRIMINATION_DB - factor_db, required_db), abs=0.02)
    assert found.margin_db == pytest.approx(found.value - found.limit)
    assert found.status == ("fail" if found.value < found.limit else "pass")


def test_fixed_carriers_that_only_touch_do_not_interfere():
    found = received(signal(frequencies_mhz=7500), signal(frequencies_mhz=7501))
    assert (found.status, found.value) == ("pass", None)


def test_a_fixed_frequency_outside_its_band_hides_nothing():
    found = received(signal(frequencies_mhz=7.5), signal(frequencies_mhz=7501))
    assert found.value == pytest.approx(DISCRIMINATION_DB, abs=0.02)
    assert any("outside its group's bands" in each for each in found.assumptions)


@pytest.mark.parametrize("detail", ["networks", "groups"])
def test_a_group_with_no_carriers_is_not_evaluated(detail):
    empty = network("BBB", 1)
    empty["beams"][0]["groups"][0]["carriers"] = []
    found = findings(check(network("AAA", -1), empty, select=["ci"], detail=detail), "ci.margin")
    assert [(each.status, "has no carriers" in each.message) for each in found] == [("not-evaluated", True)] * 2


def test_an_incumbent_has_the_lower_of_its_objective_and_its_calculated_c_n():
    calculated_db = -15 + 30 + 45 - 201.03 + 228.6 - 20 - 60
    result = check(network("AAA", -1, signal(power=-15)), network("BBB", 1, signal(power=-15)), select=["ci"])
    assert finding(result, "ci.margin", victim="BBB").limit == pytest.approx(calculated_db - 1.87 + 12.2, abs=0.02)
    assert finding(result, "ci.margin", victim="AAA").limit == pytest.approx(22.2)


def test_what_is_missing_is_named(tmp_path):
    bare = {"emission": "1M00G7W", "max_power_dbw": 0}
    found = received(bare, signal(), noise=None)
    assert found.status == "not-evaluated"
    assert "c_n_db" in found.message
    found = received(signal(power=20), signal(), rules=pack(tmp_path, method="s1329"))
    assert found.status == "not-evaluated"
    assert "min_power_dbw" in found.message


def test_overall_informs_under_b3_and_decides_under_s1329(tmp_path):
    ours, rules = signal(min_power_dbw=-2), pack(tmp_path, method="S.1329")
    b3, s1329 = (received(ours, signal(), "overall", each, linked=True) for each in ((), rules))
    assert (b3.severity, s1329.severity) == ("info", "warning")
    assert (b3.value, s1329.value) == pytest.approx((DISCRIMINATION_DB - 3.01, DISCRIMINATION_DB - 5.01), abs=0.02)
    assert received(ours, signal(), rules=rules, linked=True).severity == "info"
    assert received(ours, signal(), rules=rules).severity == "warning"
    assert received(ours | {"access": "CDMA"}, signal(), rules=rules).limit == pytest.approx(14.8)


def test_agreed_values_come_first(tmp_path):
    agreed = [{"victim": "CCC", "c_i_db": 1}, {"victim": "aaa", "interferer": "BBB", "c_i_db": 17}]
    found = received(signal(), signal(), rules=pack(tmp_path, agreed=agreed))
    assert (found.limit, found.status) == (17, "pass")
    with pytest.raises(InputError, match="exactly one of c_i_db and over_c_n_db"):
        load_pack(pack(tmp_path, agreed=[{"victim": "AAA"}]))


def test_polarization_isolation_where_agreed(tmp_path):
    ends = [network("AAA", -1), network("BBB", 1)]
    for end, sense in zip(ends, ("LHCP", "RHCP"), strict=True):
        end["beams"][0]["groups"][0]["polarization"] = sense
    result = check(*ends, select=["ci"], rules=pack(tmp_path, polarization_isolation=True))
    assert finding(result, "ci.margin", victim="AAA").value == pytest.approx(DISCRIMINATION_DB + 6.02, abs=0.02)


def test_the_engine_gives_every_pair_of_carriers_with_a_caller_s_ratio():
    ours = load(network("AAA", -1, signal(), signal(power=-3)))
    theirs = load(network("BBB", 1, signal(), signal(power=-7)))
    options = load_pack(["ci"]).options(Protection).agreeing(Ratio(over_c_n_db=5))
    engine = Interference(ours, theirs, options, keep="carriers")
    (cases,) = engine.victims[1].paths
    by_carriers = grouped(cases.pairs.wanted, cases.pairs.unwanted)
    margins_db = [cases.worst(engine.filed, rows).margin_db - DISCRIMINATION_DB + 15 for rows in by_carriers]
    assert margins_db == pytest.approx([0, 7, -3, 4], abs=0.02)


@pytest.mark.parametrize("seed", [1, 2])
def test_skipping_routes_loses_no_worse_case(seed):
    first, second = (load(realistic_filing(n, 24, 10 + 3 * (n > 10))) for n in (seed, seed + 10))
    engine = Interference(first, second, load_pack(["ci"]).options(Protection), later=first)
    every = Position(engine.routes, only=range(len(engine.routes)))
    paths = [cases for victim in engine.victims for cases in victim.paths]
    assert paths
    for cases in paths:
        assert cases.worst(engine.filed).margin_db == pytest.approx(np.min(cases.margins_db(every.levels)), abs=1e-6)
    assert len(engine.filed.settled) < len(every.settled)


def test_the_rule_waits_for_a_need_to_coordinate():
    quiet = network("AAA", -20, signal(power=-40)), network("BBB", 20, signal(power=-40))
    assert not findings(check(*quiet, rules=["ci"]), "ci.margin")
    assert findings(check(*quiet, rules=["ci"], select=["ci"]), "ci.margin")


@pytest.mark.parametrize(
    ("direction", "frequency", "apart", "limit"),
    [
        ("uplink", 6000, 8, -204),
        ("uplink", 6000, 7, None),
        ("uplink", 14200, 10, -208),
        ("downlink", 11550, 10, -179.67),
        ("downlink", 11550, 30, -171.67),
        ("downlink", 3800, 10, None),
    ],
)
def test_resolution_762(direction, frequency, apart, limit):
    def one(name, longitude):
        members = beam(direction, group("G", frequency))
        return filing(name, longitude, members, stations=[station(site=(0, 0), pattern="ND")], satellite=STILL)

    found = findings(check(one("AAA", 0), one("BBB", apart), select=["ci.presumption"]), "ci.presumption")
    assert [each.limit for each in found] == pytest.approx([limit] * 2 * bool(limit), abs=0.01)
    # The paths that end or start at the satellite overhead.
    for each in (each for each in found if each.victim == ("AAA" if direction == "uplink" else "BBB")):
        pfd = -60 + (45 if direction == "uplink" else 30) - 10 * log10(4 * pi * 35_795e3**2)
        assert each.value == pytest.approx(pfd, abs=0.01)
        assert each.status == ("fail" if pfd > limit else "pass")


def test_the_notes_on_an_interfering_station_are_for_the_frequency_of_its_case():
    def uplinks(name, longitude):
        weak, strong = ([signal(power=power)] for power in ((0, 0) if name == "AAA" else (-20, 10)))
        groups = group("LOW", 30_000, carriers=weak), group("HIGH", 48_000, carriers=strong)
        sender = station(pattern="AP8" if name == "AAA" else "S.465-6")
        return filing(name, longitude, beam("uplink", *groups), stations=[sender])

    result = check(uplinks("AAA", -1), uplinks("BBB", 1), select=["ci"])
    found = finding(result, "ci.margin", victim="AAA", path="uplink")
    assert found.interferer_group == "HIGH"
    assert found.trace["interfering"]["pattern"] == "S.465-6"
    assert any("meant for 2 to 31 GHz" in note for note in found.assumptions)


@pytest.mark.parametrize("rule", ["ci.margin", "ap8.delta-t"])
def test_a_finding_says_what_the_outline_of_a_country_leaves_out(rule):
    french = (
        filing(name, east, beam("downlink", group("D", 7500, carriers=[signal()]), service_area={"countries": ["F"]}))
        for name, east in (("AAA", 0), ("BBB", 2))
    )
    found = finding(check(*french, select=[rule]), rule, victim="AAA")
    assert any("of AAA, F leaves out GUF" in each for each in found.assumptions)
