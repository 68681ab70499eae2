"""Advice that an engineer would take: what is never offered, and one matter at a time."""

import json
import random

import pytest

import coordcheck
from coordcheck import api
from coordcheck.register.register import Register
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.change import groups_of
from coordcheck.studies.mitigation.judge import Judge
from coordcheck.studies.mitigation.levers import antennas, consent, weakest
from coordcheck.studies.mitigation.levers.shift import shift
from coordcheck.studies.mitigation.plan import solve
from coordcheck.studies.mitigation.write import edited, same_values
from tests.support import build
from tests.support.build import beam, carrier, filing, group, simple, station

ADVICE, OPERATOR = build.CASES / "advice", build.CASES / "operator"
RUN = api.prepare((), ["ap5", "ap8"], (), "networks")


def standing(*given, run=RUN):
    networks = (build.load(each) if isinstance(each, dict) else api.load_filing(each) for each in given)
    return Assessment(*networks, run.context, "delta-t")


def everything(part):
    return True


def centres(change):
    return {each.name: each.frequencies_mhz for each in groups_of(change.standing.network.filing)}


def codes(change):
    return [each.code for each in change.reasons]


def caused_pct(change, other):
    (entry,) = coordcheck.check(change.standing.network, build.load(other), select=["ap5.overlap"]).coordination
    return entry.caused_pct


def test_a_shift_never_enters_the_band_of_a_plan():
    """Appendix 30B ends at 10 950 MHz, and OLD fills 10 950–11 022 MHz."""
    folder = ADVICE / "into-plan-band"
    assert centres(shift(standing(folder / "new.yaml", folder / "old.yaml"), everything)) == {"G0": (11040,)}


def test_a_shift_onto_a_clean_group_of_a_third_network_is_rejected():
    """The pair fails already at 7300 MHz, and as badly, so the worst case of the pair would not show it."""
    a, b, c = (ADVICE / "third-party" / f"{name}.yaml" for name in "abc")
    filed = standing(a, b)
    judge = Judge(filed, RUN, Register((api.load_filing(c),)), rough=False)
    proposal = judge.verify(judge.weigh(("carrier-plan",), shift(filed, everything))).proposal
    assert proposal.outcome == "rejected"
    assert ("ap8.delta-t", "CCC", "new") in {(each.rule, each.other, each.change) for each in proposal.objections}


def test_a_move_may_not_worsen_what_a_third_network_suffers():
    a, b, c = simple("AAA", 3), simple("BBB", 0, density=-75), simple("CCC", 6, density=-75)
    plan = solve(build.load(a), build.load(b), RUN, against=Register((build.load(c),))).plan
    moved = next(each for each in plan.options if each.lever == "position")
    assert moved.outcome == "rejected"
    assert ("ap8.delta-t", "CCC", "worsened") in {(e.rule, e.other, e.change) for e in moved.objections if e.blocks}


def test_a_move_to_another_slot_is_named_but_not_offered():
    """Both fill the allocation, and no cut cures what is received."""
    a, b = (
        build.load(simple(name, east, density=-60, bandwidth_khz=500000)) for name, east in (("AAA", 1), ("BBB", 0))
    )
    plan = solve(a, b, RUN).plan
    moved = next(each for each in plan.options if each.lever == "position")
    assert (moved.outcome, plan.best) == ("cannot-help", None)
    assert (codes(moved), moved.reasons[0].values["move_deg"] > 5) == (["another-slot"], True)


def test_a_shift_may_not_add_spectrum_inside_an_arc():
    ours = filing("AAA", 0, beam("downlink", group("ONE", 3800, -50), group("TWO", 4100, -90)))
    filed = standing(ours, simple("BBB", 2, 3800, density=-90))
    third = build.load(simple("CCC", 6, [3764, 4100], density=-90))
    judge = Judge(filed, api.prepare((), ["ap8"], (), "networks"), Register((third,)), rough=False)
    judged = judge.verify(judge.weigh(("carrier-plan",), shift(filed, everything)))
    assert ("ap5.coordination", "CCC") in {(e.rule, e.other) for e in judged.proposal.objections if e.blocks}


@pytest.mark.parametrize("linked", [True, False])
def test_channels_keep_their_order_and_both_ends_move_together(linked):
    """The allocation starts at 7250 MHz, so the lowest goes up, and pushes the next but not the third."""
    links = [{"uplink": "U", "downlink": "D", "gamma_db": -10, "noise_temperature_k": 200}] * linked
    beams = beam("uplink", group("U", [8000, 8040, 8200])), beam("downlink", group("D", [7270, 7310, 7470], -50))
    change = shift(standing(filing("AAA", 2, *beams, links=links), simple("BBB", 0, 7270)), everything)
    assert centres(change) == {"U": (8036, 8076, 8200), "D": (7306, 7346, 7470)}
    assert ("ends-assumed" in codes(change)) != linked


def test_a_carriers_fixed_frequency_follows_its_channel():
    ours = simple("AAA", 2, carriers=[carrier(-50, frequencies_mhz=[7510])])
    (moved,) = groups_of(shift(standing(ours, simple("BBB", 0)), everything).standing.network.filing)
    assert (moved.frequencies_mhz, moved.carriers[0].frequencies_mhz) == ((7464,), (7474,))


@pytest.mark.parametrize("other", ["tucano", "albion"])
def test_the_operator_is_offered_nothing_absurd(other):
    filed = standing(OPERATOR / "new.yaml", OPERATOR / "register" / f"{other}.yaml")
    # The neighbours fill the bands, and what lies beside them is under a Plan or under other limits.
    assert not shift(filed, everything).amounts
    assert "polarization" not in {each.kind for each in consent.polarize(filed).amounts}
    dishes = [each for each in antennas.better_stations(filed, everything).amounts if each.kind == "dish-size"]
    assert all(each.value <= 4.5 and not each.subject.startswith("GATEWAY") for each in dishes)


@pytest.mark.parametrize(
    ("ours", "theirs", "said"),
    [
        ("H", "V", []),
        ("H", "H", []),
        ("LHCP", "LHCP", [("polarization", "RHCP")]),
        ("LHCP", "RHCP", [("isolation-counted", "LHCP")]),
    ],
)
def test_polarization_keeps_its_kind_and_is_not_advised_as_filed(ours, theirs, said):
    change = consent.polarize(standing(simple("AAA", 1, polarization=ours), simple("BBB", 0, polarization=theirs)))
    assert [(each.kind, each.values["sense"]) for each in change.amounts] == said


def test_an_agreed_isolation_in_the_pack_is_counted(tmp_path):
    rule = {"id": "ap8.delta-t", "options": {"polarization_isolation_db": 10}}
    pack = build.write(tmp_path, {"format": "coordcheck-rules/1", "extends": "default", "rules": [rule]}, "pack.yaml")
    pair = simple("AAA", 1, polarization="H"), simple("BBB", 0, polarization="V")
    isolated = standing(*pair, run=api.prepare((pack,), ["ap8"], (), "networks"))
    assert isolated.cases[0].value == pytest.approx(standing(*pair).cases[0].value / 10)
    assert codes(consent.polarize(isolated)) == ["isolation-applied"]


@pytest.mark.parametrize("control", [{"service": "ED"}, {"carriers": [carrier(-40, telecommand=True)]}])
def test_telecommand_of_either_side_never_takes_turns(control):
    ours, theirs = simple("AAA", 1, 6000, "uplink", -40, **control), simple("BBB", 0, 6000, "uplink", -40)
    assert codes(consent.share_time(standing(ours, theirs))) == ["no-time-sharing"]
    assert codes(consent.share_time(standing(theirs, ours))) == ["no-time-sharing"]


@pytest.mark.parametrize(("theirs", "said"), [("MSS", []), ("FSS", ["round-the-clock"])])
def test_a_fixed_service_never_takes_turns(theirs, said):
    pair = simple("AAA", 1, 7300, service="MSS"), simple("BBB", 0, 7300, service=theirs)
    assert codes(consent.share_time(standing(*pair))) == said


def test_one_type_of_carrier_is_capped_by_the_least_that_will_do():
    def ours(density):
        return simple("AAA", 3, carriers=[carrier(density, name="TV"), carrier(-90, emission="2M00G7W")])

    theirs = simple("BBB", 0, density=-90)
    change = weakest.cap_carrier(standing(ours(-60), theirs))
    (cap,) = change.amounts
    assert cap.values["carrier"] == "TV"
    assert groups_of(change.standing.network.filing)[0].carriers[1].max_density_dbw_hz == -90
    assert caused_pct(change, theirs) <= 6
    assert standing(ours(cap.values["to_dbw_hz"] + 0.1), theirs).cases


def test_without_the_smallest_dish_an_uplink_needs_less_power():
    stations = [station("SMALL", gain_dbi=45), station("LARGE", gain_dbi=49)]
    ours = filing("AAA", 3, beam("uplink", group("U", 8100, -40, earth_stations=["SMALL", "LARGE"])), stations=stations)
    changed = weakest.drop_dish(standing(ours, simple("BBB", 0, 8100, "uplink", -70)), everything).standing.network
    (only,) = groups_of(changed.filing)
    assert (only.earth_stations, only.carriers[0].max_density_dbw_hz) == (("LARGE",), -44)
    assert [each.name for each in changed.filing.earth_stations] == ["LARGE"]


def test_the_side_lobes_of_a_plans_pattern_are_left_alone():
    def network(name, east_deg, latitude_deg, **pattern):
        ellipse = {"latitude_deg": latitude_deg, "longitude_deg": 0, "major_deg": 2, "minor_deg": 2, **pattern}
        shape = {"coverage": {"ellipse": ellipse}, "service_area": {"points": [[0, latitude_deg]]}}
        return filing(name, east_deg, beam("downlink", group("G", 7500, -35), **shape))

    change = antennas.better_beams(standing(network("AAA", 1, 25, pattern="R123FR"), network("BBB", 0, -5)), everything)
    assert "beam-sidelobes" not in {each.kind for each in change.amounts}


@pytest.mark.parametrize("lever", [weakest.drop_dish, lambda filed, aim: weakest.cap_carrier(filed)])
def test_the_operators_file_takes_a_change_to_carriers_that_two_groups_share(lever):
    filed = standing(OPERATOR / "new.yaml", OPERATOR / "register" / "tucano.yaml")
    changed = lever(filed, everything).standing.network.filing
    read = build.load(edited(filed.network, changed, OPERATOR / "better.yaml").decode()).filing
    assert same_values(read, changed)
    assert [each for each in groups_of(read) if each.name.startswith("30B")] == [
        each for each in groups_of(filed.network.filing) if each.name.startswith("30B")
    ]


@pytest.mark.parametrize("band", ["7400:7600", "7400:8200"])
def test_a_link_is_traced_to_the_right_groups_in_a_narrowed_run(band):
    """Their link suffers at both ends, in whichever band it is looked at. The C band has nothing to do with it."""

    def network(name, east_deg, density, **keys):
        ups = group("C-UP", 6100, -99), group("U", 8100, density + 12)
        downs = group("C-DOWN", 3800, -99), group("D", 7500, density)
        return filing(name, east_deg, beam("uplink", *ups), beam("downlink", *downs), **keys)

    link = {"uplink": "U", "downlink": "D", "gamma_db": -10, "noise_temperature_k": 200}
    run = api.prepare((), ["ap8"], (), "networks", band=band)
    filed = standing(network("AAA", 3, -55), network("BBB", 0, -90, links=[link]), run=run)
    (case,) = filed.cases
    assert {filed.network.table.groups[part.group].name for part in case.parts} == {"U", "D"}


def three_bands(seed):
    """Two matters that a small change cures and, in every other seed, one that nothing does."""
    rng = random.Random(seed)

    def network(name, east_deg, by_db):
        groups = [group("C", 3800, round(-69 + by_db + rng.uniform(0, 2), 1))]
        groups.append(group("X", [7400, 7440], round(-64 + by_db + rng.uniform(0, 2), 1)))
        stations = [station(), station("WHIP", (0, 0), pattern="ND", gain_dbi=10)][: 1 + seed % 2]
        if seed % 2:
            groups.append(group("KA", 19950, -40, bandwidth_khz=500000, earth_stations=["WHIP"]))
        return filing(name, east_deg, beam("downlink", *groups), stations=stations)

    third = simple("CCC", rng.choice([5, 6]), [3764, 7364, 7476], density=-75)
    return network("AAA", 3, 0), network("BBB", 0, -15), third


@pytest.mark.parametrize("seed", [0, 1])
def test_each_matter_that_can_be_settled_is(cli, tmp_path, seed):
    a, b, c = (build.write(tmp_path, each) for each in three_bands(seed))
    target = tmp_path / "new.yaml"
    done = cli("mitigate", a, b, "--against", c, "--select", "ap5,ap8", "--write", target, "--format", "json")
    plan = json.loads(done.stdout)
    assert [each["name"] for each in plan["matters"]] == ["C band", "X band", "Ka band"][: 2 + seed % 2]
    assert (done.exit_code, plan["best"]["settles"]) == (seed % 2, ["C band", "X band"])
    for entry in coordcheck.check(target, b, select=["ap5"]).coordination:
        assert all(max(each.caused_pct, each.received_pct) <= 6 for each in entry.bands if each.name != "Ka")
    by_hand = three_bands(seed)[0]
    for edit in plan["edits"]:
        held = by_hand
        for step in edit["where"][:-1]:
            held = held[step] if isinstance(held, dict) else next(each for each in held if each["name"] == step)
        held[edit["where"][-1]] = edit["new"]
    assert build.load(by_hand).filing == api.load_filing(target).filing
