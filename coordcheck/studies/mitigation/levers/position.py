"""Moving A's satellite, on its own side of B (MSS Handbook, Supplement 4, § 2.8)."""

from coordcheck.checks.coordination.minimum_separation import c_i_separator, delta_t_separator
from coordcheck.interference.delta_t.moving_rise import MovingRise
from coordcheck.radio.geometry import nominal_separation_deg, wrap_deg
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.change import Change, amount, least_passing, note, refusal, updated
from coordcheck.studies.slots.ranking import stale_beams

_FURTHEST_DEG = 5
"""Further than this is another slot, which is a matter for `slots`."""
_STEPS_PER_DEG = 100


def move(standing: Assessment, search: bool = True) -> Change:
    """To the least separation that meets the criterion and the test of any Plan or, where none does, to the best."""
    if not search:
        return Change()
    network = standing.network
    if standing.criterion == "delta-t":
        found = delta_t_separator(MovingRise(standing.exposures, standing.limit_pct)).solve()
    else:
        found = c_i_separator(standing.engine).solve()
    longitude_deg = found.longitude_deg if standing.cases else network.longitude_deg
    by_deg = float(nominal_separation_deg(longitude_deg, network.longitude_deg))
    reasons = []
    if standing.cases and found.least_deg is None:
        reasons.append(note("no-separation", furthest_deg=found.span_deg[1]))
        if not 0 < by_deg <= _FURTHEST_DEG:
            return Change(reasons=tuple(reasons))
    elif by_deg > _FURTHEST_DEG:
        return refusal("another-slot", move_deg=by_deg)
    elif standing.plan_bands and _at(standing, longitude_deg).plan_bands:
        if (further_deg := _passing_the_plans(standing, longitude_deg, found.span_deg[1])) is not None:
            longitude_deg = further_deg
            by_deg = float(nominal_separation_deg(longitude_deg, network.longitude_deg))
        elif standing.is_planned or not by_deg:
            return refusal("plan-no-move", furthest_deg=_FURTHEST_DEG)
    if not by_deg:
        return refusal("no-separation", furthest_deg=found.span_deg[1])
    state = _at(standing, longitude_deg)
    if state.arc_deg is not None:
        reasons.append(note("leave-arc", move_deg=arc_move_deg(standing), arc_deg=state.arc_deg))
    if stale := list(stale_beams(network, longitude_deg)):
        reasons.append(note("export-gxt", beam=stale[0]))
    ends = {"satellite_deg": longitude_deg, "separation_deg": state.pair.separation_deg}
    return Change(
        state,
        (amount("satellite-move", network.name, by_deg, "deg", **ends),),
        (amount("new-position", network.name, None, None),),
        tuple(reasons),
        burden=2 + by_deg,
        writable=not stale,
    )


def _at(standing: Assessment, longitude_deg: float) -> Assessment:
    satellite = updated(standing.network.satellite, longitude_deg=longitude_deg)
    return standing.with_filing(updated(standing.network.filing, satellite=satellite))


def _passing_the_plans(standing: Assessment, from_deg: float, widest_deg: float) -> float | None:
    """The nearest longitude beyond `from_deg` at which nothing fails, no more than `widest_deg` from B."""
    other_deg = standing.other.longitude_deg
    way = -1 if wrap_deg(from_deg - other_deg) < 0 else 1
    reach_deg = min(standing.pair.separation_deg + _FURTHEST_DEG, widest_deg)
    most = int((reach_deg - float(nominal_separation_deg(from_deg, other_deg))) * _STEPS_PER_DEG)

    def longitude_deg(steps: int) -> float:
        return round(float(wrap_deg(from_deg + way * steps / _STEPS_PER_DEG)), 6)

    steps = least_passing(most, lambda count: not _at(standing, longitude_deg(count)).fails)
    return None if steps is None else longitude_deg(steps)


def arc_move_deg(standing: Assessment) -> float:
    """The least move that leaves the arc, whose edge is inside it."""
    return round((standing.arc_deg or 0.0) - standing.pair.separation_deg + 0.01, 2)
