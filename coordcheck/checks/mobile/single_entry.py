"""One network's interference against its share of a receiver's criteria (MSS Handbook, Supplement 2, § 6)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from coordcheck.checks.common import allowances, wording
from coordcheck.checks.common.allowances import CriteriaOptions
from coordcheck.checks.common.traces import rise_assumptions, rise_trace
from coordcheck.engine.findings import Finding, Trace
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, Rule
from coordcheck.examination.screening import screening
from coordcheck.filing.criteria import Criteria
from coordcheck.interference.allowance import Allowance, allowance
from coordcheck.interference.delta_t.paths import Gap
from coordcheck.interference.delta_t.receivers import SEA_RISE, Level, Reception, receptions
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message, Term, Words
from coordcheck.network.nodes import Location
from coordcheck.radio.sharing.criteria import criterion_margins_db


@pair_check(CriteriaOptions)
def check(pair: Pair, rule: Rule[CriteriaOptions], context: Context) -> Iterator[Finding]:
    if not (rule.options.of(pair.subject.table) or rule.options.of(pair.other.table)):
        return
    found = screening(pair, context)
    for exposure in found.exposures if found else ():
        criteria = rule.options.of(exposure.victim)
        batches: dict[object, list[Reception]] = {}
        for reception in receptions(exposure, criteria):
            uplink = exposure.victim.groups[reception.receiver.group].uplink
            batches.setdefault(reception.receiver if context.detail == "groups" else uplink, []).append(reception)
        for batch in batches.values():
            yield from _findings(pair, rule, batch, criteria, itemised=context.detail == "groups")


@dataclass(frozen=True)
class _Case:
    reception: Reception
    allowed: Allowance
    level: Level

    @property
    def margins_db(self) -> dict[str, float]:
        return _margins_db(self.allowed, self.level.steady_k, self.level.enhanced_k)

    @property
    def margin_db(self) -> float:
        return min(self.margins_db.values())


def _margins_db(allowed: Allowance, steady_k: float, enhanced_k: float) -> dict[str, float]:
    steady_dbw = allowed.level_dbw(steady_k)
    long_db, short_db = criterion_margins_db(allowed.single, steady_dbw, allowed.level_dbw(enhanced_k) - steady_dbw)
    return {"long": float(long_db)} | ({"short": float(short_db)} if allowed.has_short_term else {})


def _worst(candidates: Sequence[tuple[Reception, Allowance]]) -> _Case | None:
    """Receivers are searched in the order of their bounds, until none that is left can be worse."""
    bounded = [
        (min(_margins_db(allowed, bound_k, SEA_RISE * bound_k).values()), reception, allowed)
        for reception, allowed in candidates
        if (bound_k := reception.bound_k)
    ]
    worst = None
    for least_db, reception, allowed in sorted(bounded, key=lambda each: each[0]):
        if worst and least_db >= worst.margin_db:
            break
        case = _Case(reception, allowed, reception.level())
        if case.level.rises and (worst is None or case.margin_db < worst.margin_db):
            worst = case
    return worst


def _findings(
    pair: Pair, rule: Rule[Any], batch: Sequence[Reception], criteria: dict[int, Criteria], *, itemised: bool
) -> Iterator[Finding]:
    exposure, first = batch[0].exposure, batch[0].receiver
    victim, interferer, subject = exposure.victim, exposure.interferer.identity.name, pair.subject.table
    details: dict[str, Any] = {"victim": victim.identity.name, "interferer": interferer}
    details["path"] = "uplink" if victim.groups[first.group].uplink else "downlink"
    details["part"] = first.label(victim) if itemised else None
    heading = wording.into(interferer, victim.identity.name, details["part"] or Term(details["path"]))
    candidates, gaps = [], list[Gap]()
    for reception in batch:
        allowed = allowance(criteria[reception.receiver.group], reception.receiver.noise_k(victim))
        if allowed:
            candidates.append((reception, allowed))
        gaps += filter(None, (cases.gap(rows, relative=allowed is None) for cases, rows in reception.parts))
    worst = _worst(candidates)
    if worst and (worst.margin_db < 0 or not gaps):
        rise = worst.level.dominant
        line = rise.victim_group.line if victim is subject else rise.interferer_group.carrier_line
        yield _judged(rule, worst, Location(subject.file, line), details)
    if gaps:
        location = Location(gaps[0].table.file, gaps[0].line)
        yield rule.finding("not-evaluated", wording.about(heading, gaps[0].message), location, **details)
    elif not worst:
        location = Location(subject.file, subject.satellite_line)
        yield rule.finding("pass", Message("{case}: there is no path.", case=heading), location, **details)


def _judged(rule: Rule[Any], case: _Case, location: Location, details: dict[str, Any]) -> Finding:
    level, allowed, exposure = case.level, case.allowed, case.reception.exposure
    margins_db = case.margins_db
    levels_dbw = {"long": allowed.level_dbw(level.steady_k), "short": allowed.level_dbw(level.enhanced_k)}
    trace: Trace = {
        f"{rise.path.replace('-', '_')}_path": {
            key: value
            for key, value in rise_trace(rise).items()
            if not (isinstance(value, float) and math.isnan(value))
        }
        for rise in level.rises
    }
    trace |= allowances.split_trace(allowed, single=True) | {"formula": "I = k·ΔT·B"}
    for term, margin_db in margins_db.items():
        trace |= {f"{term}_term_level_dbw": levels_dbw[term], f"{term}_term_margin_db": margin_db}
    notes: list[Words] = [
        Message("The interferer's densest carrier fills the reference bandwidth."),
        *allowances.split_assumptions(allowed, at_sea=level.enhanced_k > level.steady_k),
        *(note for rise in level.rises for note in rise_assumptions(rise)),
    ]
    term = min(margins_db, key=margins_db.__getitem__)
    heading = wording.into(details["interferer"], details["victim"], case.reception.receiver.label(exposure.victim))
    terms = {"case": heading, "over_or_under": allowances.over_or_under(case.margin_db)}
    if term == "long":
        message = Message("{case}: {over_or_under} its long-term share.", **terms)
    else:
        message = Message("{case}: {over_or_under} its short-term share.", **terms)
    return rule.finding(
        "fail" if case.margin_db < 0 else "pass",
        message,
        location,
        victim_group=level.dominant.victim_group.name,
        interferer_group=level.dominant.interferer_group.name,
        assumptions=wording.each_once(notes),
        trace=trace,
        **allowances.level_verdict(case.margin_db, levels_dbw[term]),
        **details,
    )
