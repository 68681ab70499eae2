"""The levers that take both administrations (MSS Handbook, Supplement 4, §§ 2.1, 2.2 and 2.9)."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from coordcheck.examination.screening import DeltaTOptions, options_of
from coordcheck.interference.c_i.ratios import Protection
from coordcheck.interference.isolation import isolation_factor
from coordcheck.radio.units import to_db
from coordcheck.studies.mitigation.assessment import SIDES, Assessment
from coordcheck.studies.mitigation.change import Change, amount, groups_of, note, refusal, updated, with_groups
from coordcheck.studies.mitigation.transponders import is_control

_OPPOSITES = (("LHCP", "RHCP"), ("H", "V"))
_HALF_DAY_H = 12.0
_ROUND_THE_CLOCK = {"FSS", "BSS"}


def accept(standing: Assessment) -> Change:
    """The level that each victim would have to accept."""
    amounts, costs = [], []
    for side, victim in zip(SIDES, (standing.other, standing.network), strict=True):
        if (case := next((each for each in standing.cases if each.side == side), None)) is None:
            continue
        if standing.criterion == "c-i":
            amounts.append(amount("accept-c-i", victim.name, case.value, "dB", excess_db=-case.margin_db))
            cost = amount("protection-lost", victim.name, -case.margin_db, "dB")
        else:
            amounts.append(amount("accept-delta-t", victim.name, case.value, "%", excess_db=-case.margin_db))
            cost = amount("noise-rise", victim.name, float(to_db(1 + case.value / 100)), "dB")
        if side == "received":
            costs.append(cost)
    reasons = (note("plan-agreement"),) if standing.plan_bands else ()
    return Change(None, tuple(amounts), tuple(costs), reasons, restricts=True)


def polarize(standing: Assessment) -> Change:
    """Count the isolation between the senses, turning a group to the opposite one where that gives more.

    A linear feed is never changed for a circular one, nor the reverse.
    """
    filing, theirs = standing.network.filing, standing.other.table.groups
    pack = standing.context.pack
    counted = (
        options_of(pack, DeltaTOptions) if standing.criterion == "delta-t" else options_of(pack, Protection)
    ).isolate
    groups, amounts = groups_of(filing), []
    # Each part's share as it would be with no isolation, and B's sense.
    shares: dict[int, list[tuple[float, str | None]]] = defaultdict(list)
    for part in standing.culprits():
        other = theirs[part.other_group].polarization
        shares[part.group].append(
            (part.share * isolation_factor(counted, groups[part.group].polarization, other), other)
        )
    for n, met in sorted(shares.items()):
        filed = groups[n].polarization
        senses = [filed, *(sense for pair in _OPPOSITES if filed is None or filed in pair for sense in pair)]
        now = max(share / isolation_factor(counted, filed, other) for share, other in met)
        left = [
            max(share / isolation_factor(counted or True, sense, other) for share, other in met) for sense in senses
        ]
        sense = senses[int(np.argmin(left))]
        if sense and (gain_db := float(to_db(now / min(left)))) > 0:
            kind = "isolation-counted" if sense == filed else "polarization"
            amounts.append(amount(kind, groups[n].name, gain_db, "dB", sense=sense))
            groups[n] = updated(groups[n], polarization=sense)
    if amounts:
        return Change(replace(standing.with_filing(with_groups(filing, groups)), isolate=True), tuple(amounts))
    senses_met = [{groups[n].polarization, other} for n, met in shares.items() for _, other in met]
    if counted and all(any(each == {*pair} for pair in _OPPOSITES) for each in senses_met):
        return refusal("isolation-applied")
    linear = any(each <= {"H", "V"} for each in senses_met)
    return refusal("linear-polarization" if linear else "no-polarization")


def share_time(standing: Assessment) -> Change:
    """Filings hold no traffic, so the day is split evenly. Control, fixed links and broadcasts cannot wait a turn."""
    parts = standing.culprits()
    ends = [(standing.network, n) for n in dict.fromkeys(part.group for part in parts)]
    ends += [(standing.other, n) for n in sorted({other for part in parts for other in part.other_groups})]
    for network, n in ends:
        if is_control(network.table.groups[n]) or any(c.telecommand for c in groups_of(network.filing)[n].carriers):
            return refusal("no-time-sharing", group=network.table.groups[n].name)
    for network, n in ends:
        if _ROUND_THE_CLOCK.intersection(network.table.groups[n].services):
            return refusal("round-the-clock", group=network.table.groups[n].name)
    overlaps = standing.pair.overlaps
    width = len(standing.other.table.groups)
    failing = [part.group * width + other for part in standing.culprits() for other in part.other_groups]
    bands = overlaps.bands_mhz(np.isin(overlaps.first_group * width + overlaps.second_group, failing))
    shared_mhz, name = round(sum(high - low for low, high in bands), 6), standing.network.name
    amounts = (amount("hours-shared", name, _HALF_DAY_H, "h", shared_mhz=shared_mhz),)
    return Change(None, amounts, (amount("hours-lost", name, _HALF_DAY_H, "h"),), restricts=True)
