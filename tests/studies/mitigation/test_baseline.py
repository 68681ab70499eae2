"""Whatever `mitigate` writes passes the real `check --detail groups --baseline` against the register."""

import random

import pytest

from coordcheck import api
from coordcheck.register.register import Register
from coordcheck.studies.mitigation.plan import solve
from tests.support import build
from tests.support.build import beam, carrier, filing, group, simple, station

# Uplink and downlink frequencies, and the uplink and downlink densities at which ΔT/T is near its limit at 3°.
BANDS = {"C": (6100, 3875, -56, -71), "X": (8100, 7450, -54, -65), "KU": (14200, 11550, -49, -61)}


def seeded_conflict(seed):
    """Ours, theirs, and two neighbours, in two or three bands. Objectives of C/N make C/I and links fail at times."""
    rng = random.Random(seed)
    bands = rng.sample(sorted(BANDS), rng.choice([2, 2, 3]))
    # With no room for a shift, the cure is a cut, a dish or a move, each of which can make something else worse.
    crowded = [band for band in bands if rng.random() < 0.75]

    def network(name, east_deg, by_db, offset_mhz=0):
        def one(band, way):
            density = round(BANDS[band][2 + way] + by_db + rng.uniform(-2, 2), 1)
            objective = {"c_n_db": rng.choice([-6, 0, 6, 12])}
            carriers = [carrier(density, **objective), carrier(density - 2, emission="2M00G7W", **objective)]
            steps = range(-15, 16) if name == "BBB" and band in crowded else range(2)
            centres_mhz = [BANDS[band][way] + offset_mhz + 40 * n for n in steps]
            return group(f"{band}-{('UP', 'DOWN')[way]}", centres_mhz, carriers=carriers)

        area = {"service_area": {"points": [[rng.randint(-10, 10), rng.randint(0, 40)]]}}
        ways = enumerate(("uplink", "downlink"))
        beams = (beam(each, *(one(band, way) for band in bands), **area) for way, each in ways)
        return filing(name, east_deg, *beams, stations=[station(gain_dbi=rng.choice([45, 48]))])

    return (
        network("AAA", 3, rng.choice([-1, 1])),
        network("BBB", 0, rng.choice([-8, -5, -2])),
        network("CCC", rng.choice([6, 8, 12]), -4, rng.choice([0, -80, 80])),
        network("DDD", rng.choice([-3, 9]), -4, rng.choice([-80, 80])),
    )


def option(plan, lever):
    return next(each for each in plan.options if each.lever == lever)


def passes_its_baseline(cli, filed, written, *flags):
    baseline = written.with_suffix(".json")
    cli("check", filed, *flags, "--detail", "groups", "-o", baseline)
    return cli("check", written, *flags, "--detail", "groups", "--baseline", baseline).exit_code == 0


def test_what_is_written_spares_the_third_network(cli, tmp_path):
    a, b, c = (build.CASES / "advice" / "third-party" / f"{name}.yaml" for name in "abc")
    assert cli("mitigate", a, b, "--against", c, "--write", tmp_path / "new.yaml").exit_code == 0
    assert passes_its_baseline(cli, a, tmp_path / "new.yaml", "--against", b, "--against", c)


def test_the_cheapest_cure_is_not_written_where_it_would_fail_the_baseline(cli, tmp_path):
    """In this seed more power would clear the C/I of Ku band, but worsens a ΔT/T that fails already."""
    ours, theirs, *others = seeded_conflict(11)
    a, b, target = build.write(tmp_path, ours), build.write(tmp_path / "register", theirs), tmp_path / "new.yaml"
    for each in others:
        build.write(tmp_path / "register", each)
    flags = "--against", tmp_path / "register", "--select", "ap8,ci.margin"
    cli("mitigate", a, b, *flags, "--criterion", "c-i", "--write", target)
    assert passes_its_baseline(cli, a, target, *flags)


@pytest.mark.parametrize(("rule", "other"), [("ci.margin", "BBB"), ("link.closure", None)])
def test_a_cut_may_not_worsen_a_warning_of_the_filings_own(rule, other):
    """No carrier meets an objective of 60 dB, and the cut that BBB needs takes ours further from it."""
    ours, theirs = simple("AAA", 3, carriers=[carrier(-69, c_n_db=60)]), simple("BBB", 0, density=-75)
    plan = solve(build.load(ours), build.load(theirs), api.prepare((), ["ap8", rule], (), "networks")).plan
    cut = option(plan, "satellite-power")
    assert (cut.remainder.met, cut.outcome) == (True, "rejected")
    assert (rule, other, "worsened") in {(each.rule, each.other, each.change) for each in cut.objections}


@pytest.mark.parametrize(("count", "first_deg"), [(20, 100), (40, 100), (40, 3.1)])
def test_every_proposal_is_held_against_a_large_register(count, first_deg):
    """Only the last network shares our band, be it the nearest or the furthest. The cut does not clear our uplink."""
    ours = filing("AAA", 3, beam("downlink", group("D", 7500, -64)), beam("uplink", group("U", 8100, -50)))
    theirs = filing("BBB", 0, beam("downlink", group("D", 7500, -75)), beam("uplink", group("U", 8100, -70)))
    ours["beams"][0]["groups"][0]["carriers"][0]["c_n_db"] = -10
    register = [*(simple(f"C-{n}", first_deg + n / 20, 3800) for n in range(count)), simple("LAST", 6, density=-50)]
    run = api.prepare((), ["ci.margin"], (), "networks")
    plan = solve(build.load(ours), build.load(theirs), run, against=Register(tuple(map(build.load, register)))).plan
    cut = option(plan, "satellite-power")
    assert (plan.screened_against, cut.remainder.met, cut.outcome) == (count + 1, False, "rejected")
    assert {each.other for each in cut.objections} == {"LAST"}
    offered = [each for each in (*plan.options, *plan.combined) if each.is_useful and each.remainder]
    assert offered
    assert all(each.checked for each in offered if not (each.ends_service or each.needs_consent))
