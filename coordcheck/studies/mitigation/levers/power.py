"""Earth-station and satellite e.i.r.p. (MSS Handbook, Supplement 4, §§ 2.6 and 2.7)."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from coordcheck.engine.coordination import BandVerdict
from coordcheck.examination.verdict import directions_of
from coordcheck.filing.carrier import Carrier
from coordcheck.filing.group import Group
from coordcheck.radio.units import from_db, to_db
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.cases import Failure
from coordcheck.studies.mitigation.change import (
    Change,
    amount,
    groups_of,
    least_passing,
    note,
    refusal,
    updated,
    with_groups,
)
from coordcheck.studies.mitigation.model import Amount

_STEPS_PER_DB = 10
# A link's C/I shows only its worst interferer at each end, so a cut can uncover the next.
_ROUNDS = 4
_DEEPEST_PLAN_CUT_DB = 30


def set_power(standing: Assessment, directions: Collection[str]) -> Change:
    """Cut each group of these directions by the least that it needs. Under C/I, raise one that only suffers.

    In the band of a Plan, a cut goes as far as the Plan's own test needs, if one can pass it.
    """
    table, filing = standing.network.table, standing.network.filing
    free = {n for n, group in enumerate(table.groups) if ("uplink" if group.uplink else "downlink") in directions}
    groups, state, cuts_db = groups_of(filing), standing, _raises_db(standing, free)
    changed: dict[int, Group] = {}
    for attempt in range(_ROUNDS):
        more_db = _cuts_db(state, free)
        if not more_db and (attempt or not cuts_db):
            break
        cuts_db |= {n: round(cuts_db.get(n, 0.0) + cut_db, 6) for n, cut_db in more_db.items()}
        changed, state = _with_cuts(standing, cuts_db)
    for band in state.plan_bands:
        if more_db := _plan_cuts_db(standing, band, free, cuts_db):
            cuts_db |= more_db
            changed, state = _with_cuts(standing, cuts_db)
    if not changed:
        return _why_not(standing, free)
    largest = sorted(changed, key=lambda n: -abs(cuts_db[n]))
    amounts = tuple(_amount(groups[n], changed[n], cuts_db[n]) for n in largest)
    reasons = [note("power-received")] if standing.criterion == "delta-t" and _receives(state) else []
    if links := [link.name for link in table.links if cuts_db.get(link.uplink) != cuts_db.get(link.downlink)]:
        reasons.append(note("links-as-filed", link=links[0], count=len(links)))
    return Change(state, amounts, reasons=tuple(reasons), burden=max(map(abs, cuts_db.values())) / 2)


def _with_cuts(standing: Assessment, cuts_db: Mapping[int, float]) -> tuple[dict[int, Group], Assessment]:
    filing = standing.network.filing
    groups = groups_of(filing)
    changed = {n: _cut(groups[n], cuts_db[n], standing.criterion == "delta-t") for n in sorted(cuts_db)}
    return changed, standing.with_filing(with_groups(filing, changed.values()))


def _plan_cuts_db(
    standing: Assessment, band: BandVerdict, free: Collection[int], cuts_db: Mapping[int, float]
) -> dict[int, float]:
    """The deeper cuts with which a band passes the test of its Plan; none if no cut does.

    The least cut that serves is found for all of the band's groups at once. Then each takes back what it can.
    """
    groups = [n for n in _groups_in(standing, band) if n in free]
    if not groups or standing.is_large:
        return {}

    def deeper(steps: Mapping[int, int]) -> dict[int, float]:
        wanted_db = {n: count / _STEPS_PER_DB for n, count in steps.items() if count}
        return {n: cut_db for n, cut_db in wanted_db.items() if cut_db > cuts_db.get(n, 0.0)}

    def passes(steps: Mapping[int, int]) -> bool:
        _, state = _with_cuts(standing, {**cuts_db, **deeper(steps)})
        return not any(_is_same_band(band, each) for each in state.plan_bands)

    def needed(n: int, steps: dict[int, int]) -> int:
        if passes(steps | {n: 0}):
            return 0
        return least_passing(steps[n], lambda count: passes(steps | {n: count})) or steps[n]

    common = least_passing(_DEEPEST_PLAN_CUT_DB * _STEPS_PER_DB, lambda count: passes(dict.fromkeys(groups, count)))
    if common is None:
        return {}
    steps = dict.fromkeys(groups, common)
    for n in groups if len(groups) > 1 else ():
        steps[n] = needed(n, steps)
    return deeper(steps)


def _groups_in(standing: Assessment, band: BandVerdict) -> list[int]:
    """Those of A that share a band with B."""
    overlaps = standing.pair.overlaps
    chosen = overlaps.touching(band.bands_mhz) & directions_of(overlaps)[band.direction]
    return sorted(set(overlaps.first_group[chosen].tolist()))


def _is_same_band(one: BandVerdict, other: BandVerdict) -> bool:
    return (one.name, one.direction, one.provision) == (other.name, other.direction, other.provision)


def lowered(carrier: Carrier, cut_db: float, *, whole_range: bool = False) -> Carrier:
    """Power and density fall together. The minimum falls only as far as it must, unless `whole_range`."""
    least_db = cut_db
    if not whole_range and cut_db > 0:
        ranges = (carrier.power_dbw, carrier.least_power_dbw), (carrier.density_dbw_hz, carrier.min_density_dbw_hz)
        range_db = min((top - bottom for top, bottom in ranges if bottom is not None), default=0.0)
        least_db = min(max(_rounded_up(cut_db - range_db), 0.0), cut_db)
    cuts_db = dict.fromkeys(("max_power_dbw", "max_density_dbw_hz", "average_density_dbw_hz"), cut_db)
    cuts_db |= dict.fromkeys(("min_power_dbw", "min_density_dbw_hz"), least_db)
    levels = {key: getattr(carrier, key) for key, by_db in cuts_db.items() if by_db}
    return updated(
        carrier, **{k: round(level - cuts_db[k], 9) + 0.0 for k, level in levels.items() if level is not None}
    )


def _rounded_up(value_db: float) -> float:
    return math.ceil(value_db * _STEPS_PER_DB - 1e-9) / _STEPS_PER_DB


def _cut(group: Group, cut_db: float, densest_decides: bool) -> Group:
    """ΔT/T sees the densest carrier only, so the others are cut just to its new level."""
    top = max(carrier.density_dbw_hz for carrier in group.carriers)
    needs_db = (_rounded_up(cut_db - (top - each.density_dbw_hz)) for each in group.carriers)
    cuts_db = [max(need_db, 0.0) if densest_decides else cut_db for need_db in needs_db]
    return updated(group, carriers=tuple(map(lowered, group.carriers, cuts_db)))


def _amount(old: Group, new: Group, cut_db: float) -> Amount:
    before, after = (max(carrier.density_dbw_hz for carrier in group.carriers) for group in (old, new))
    kind = "density-cut" if cut_db > 0 else "density-rise"
    return amount(kind, old.name, abs(cut_db), "dB", from_dbw_hz=before, to_dbw_hz=after)


def _cuts_db(standing: Assessment, free: Collection[int]) -> dict[int, float]:
    cuts_db: dict[int, float] = {}
    cases: dict[int, list[Failure]] = defaultdict(list)
    for case in standing.cases:
        if case.side == "caused" and (cap := case.cap(lambda part: part.group in free)):
            for group in {part.group for part in case.parts}:
                cases[group].append(case)
            for part in (part for part in case.parts if part.group in free and part.share > cap):
                cuts_db[part.group] = max(cuts_db.get(part.group, 0.0), _enough_db(part.share / cap))
    # A group that another case cuts deeply leaves room for the one at the other end of its link.
    for group in sorted(cuts_db, key=lambda each: (-cuts_db[each], each)):
        cuts_db[group] = min(cuts_db[group], max(_needs_db(group, cases[group], cuts_db)))
    return {group: cut_db for group, cut_db in cuts_db.items() if cut_db > 0}


def _enough_db(ratio: float) -> float:
    return _rounded_up(float(to_db(ratio)) + 1e-6)


def _needs_db(group: int, cases: list[Failure], cuts_db: Mapping[int, float]) -> Iterator[float]:
    """The cut that each of a group's parts needs, once the other groups have had theirs."""
    for case in cases:
        for part in (part for part in case.parts if part.group == group):
            far = [each for each in case.parts if (each.path == "downlink") != (part.path == "downlink")]
            room = 1 - max((each.share * float(from_db(-cuts_db.get(each.group, 0.0))) for each in far), default=0.0)
            # A downlink can reach both ends of a link; its cut then stays as it is.
            alone = room > 0 and all(each.group != group for each in far)
            yield max(_enough_db(part.share / room), 0.0) if alone else math.inf


def _raises_db(standing: Assessment, free: Collection[int]) -> dict[int, float]:
    """As negative cuts. A stronger carrier gains C/I, but nothing in ΔT/T."""
    if standing.criterion != "c-i":
        return {}
    causing = {part.group for part in standing.culprits(lambda part: part.side == "caused")}
    raises_db: dict[int, float] = {}
    for case in (case for case in standing.cases if case.side == "received"):
        if cap := case.cap(lambda part: part.group in free and part.group not in causing):
            for part in (p for p in case.parts if p.group in free and p.group not in causing and p.share > cap):
                raises_db[part.group] = min(raises_db.get(part.group, 0.0), -_enough_db(part.share / cap))
    return raises_db


def _receives(standing: Assessment) -> bool:
    return any(case.side == "received" for case in standing.cases)


def _why_not(standing: Assessment, free: Collection[int]) -> Change:
    if not standing.cases:
        concerned = any(n in free for band in standing.plan_bands for n in _groups_in(standing, band))
        if concerned and standing.is_large:
            return refusal("plan-not-searched")
        return refusal("plan-no-cut" if concerned else "power-not-caused")
    if standing.culprits(lambda part: part.side == "caused" and part.group in free):
        return refusal("power-other-end")
    return refusal("power-not-caused" if any(case.side == "caused" for case in standing.cases) else "power-received")
