"""In the band of a Plan, the advice aims at the Plan's own test, or there is none."""

import pytest

from coordcheck import api
from coordcheck.output.studies.mitigation import plan_text
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.levers.position import move
from coordcheck.studies.mitigation.levers.power import set_power
from coordcheck.studies.mitigation.plan import solve
from tests.support import build
from tests.support.ap30b import HOME, planned, screened, verdicts
from tests.support.build import simple

RUN = api.prepare((), ["ap5"], (), "networks")
GHANA = {"points": [[-0.2, 5.6]]}


def standing(ours, theirs):
    return Assessment(build.load(ours), build.load(theirs), RUN.context, "delta-t")


def broadcasters(frequency_mhz=12000, direction="downlink"):
    """1° apart. The other's dish is so noisy that ΔT/T asks little."""
    theirs = simple("BBB", -30, frequency_mhz, direction, -130, GHANA, service="BSS")
    theirs["earth_stations"] = [build.station(noise_temperature_k=5000)]
    return simple("AAA", -29, frequency_mhz, direction, -60, GHANA, service="BSS"), theirs


def test_appendix_30_is_cleared_by_its_mask_and_not_by_the_rise_in_noise():
    """The pfd is −60 + 74.31 + 30 − 162.3 = −118.0. Mask A reaches that at 3.36°, and is −137.4 at 0.8°."""
    filed = standing(*broadcasters())
    assert move(filed).amounts[0].values["separation_deg"] == pytest.approx(3.36 + 0.2, abs=0.02)
    assert set_power(filed, ["downlink"]).amounts[0].value == pytest.approx(19.4, abs=0.11)


def test_a_cut_under_appendix_30b_is_the_least_for_each_group():
    """ΔT/T is met as filed, but the allotment's aggregate may hardly fall. QUIET needs no cut."""
    area = {**HOME, "test_points": [{"longitude_deg": 20, "latitude_deg": 0, "aggregate_c_i_db": 21}]}
    theirs = planned("OLD", 20, None, -75, area, plan_status="allotment")

    def ours(density):
        data = planned("NEW", 22, None, density)
        data["beams"][0]["groups"].append(build.group("QUIET", 10810, -110, earth_stations=["RX"]))
        return data

    filed = standing(ours(-75), theirs)
    (cut,) = set_power(filed, ["downlink"]).amounts
    assert (filed.cases, cut.subject) == ((), "DOWN")
    assert verdicts(screened(ours(-75 - cut.value), theirs)) == {"downlink": "clear"}
    assert verdicts(screened(ours(-75 - cut.value + 0.2), theirs)) == {"downlink": "required"}


def test_nothing_is_advised_inside_the_arc_of_appendix_30a():
    """A move of 1.13° would meet ΔT/T, but the arc is 9°, and no cut leaves it."""
    plan = solve(*map(build.load, broadcasters(17500, "uplink")), RUN).plan
    assert plan.best is None
    assert not [each for each in plan.options if each.outcome == "clears" and not each.ends_service]
    assert "No move of up to 5° clears the band under its Plan." in plan_text(plan)
