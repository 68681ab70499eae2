"""The least orbital separation at which a pair meets ΔT/T, and C/I."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from coordcheck.checks.common import wording
from coordcheck.checks.common.ci_study import empty_group, interference
from coordcheck.checks.common.traces import as_stated, stated_assumptions
from coordcheck.engine.findings import Finding, Trace
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, Rule
from coordcheck.examination.screening import merits_study, options_of, screening
from coordcheck.files.fields import Model, OneOrMore, any_case
from coordcheck.interference.c_i.ratios import Protection
from coordcheck.interference.c_i.victims import Interference, LinkMargin
from coordcheck.interference.delta_t.moving_rise import MovingRise
from coordcheck.interference.delta_t.paths import Gap
from coordcheck.interference.pair import Pair
from coordcheck.interference.search.position import Position
from coordcheck.interference.separation.least import Separation, Separator, Trial
from coordcheck.messages import Message, Phrase, Term, Words, sentences
from coordcheck.network.nodes import Location
from coordcheck.network.table import GroupRow, Table

_Criterion = Literal["delta-t", "c-i"]
_LABELS = {"delta-t": "ΔT/T", "c-i": "C/I"}


class SeparationOptions(Model):
    """The options of the check `minimum-separation`."""

    criteria: OneOrMore[Annotated[_Criterion, any_case(_Criterion, {"ΔT/T": "delta-t", "C/I": "c-i"})]] = Field(
        description="delta-t, c-i or both. Their limits are those of ap8.delta-t and ci.margin."
    )


class Limiting(NamedTuple):
    """The case that sets a separation. ΔT/T has no wanted carrier."""

    victim: str
    interferer: str
    path: str
    victim_group: str
    interferer_group: str
    wanted_carrier: str | None
    interferer_carrier: str | None
    groups: tuple[tuple[Table, GroupRow], tuple[Table, GroupRow]]
    """Those of the victim and the interferer, each with its table."""


def c_i_separator(engine: Interference) -> Separator[Limiting]:
    """The deciding C/I margin against separation."""

    def trial(position: Position) -> Trial[Limiting]:
        if (found := engine.deciding(position)) is None:
            return Trial()
        victim, worst = found
        part = worst.dominant if isinstance(worst, LinkMargin) else worst
        names = victim.table.identity.name, victim.interferer.identity.name
        groups = part.wanted.group.name, part.unwanted.group.name
        case = Limiting(
            *names,
            worst.path,
            *groups,
            part.wanted.carrier.label,
            part.unwanted.carrier.label,
            ((victim.table, part.wanted.group), (victim.interferer, part.unwanted.group)),
        )
        return Trial(worst.margin_db, worst.routes, case)

    return Separator(engine.filed, engine.margins_by_route_db, trial)


def delta_t_separator(rise: MovingRise) -> Separator[Limiting]:
    """The deciding ΔT/T margin against separation."""

    def trial(position: Position) -> Trial[Limiting]:
        if (worst := rise.deciding(position)) is None:
            return Trial()
        cases = worst.cases
        names = cases.victim.identity.name, cases.interferer.identity.name
        wanted = cases.victim.groups[cases.victim_group[worst.case]]
        unwanted = cases.interferer.groups[cases.interferer_group[worst.case]]
        path = "overall" if worst.link else cases.path
        groups = (cases.victim, wanted), (cases.interferer, unwanted)
        case = Limiting(*names, path, wanted.name, unwanted.name, None, unwanted.carrier, groups)
        return Trial(worst.margin_db, worst.routes, case)

    return Separator(Position(rise.routes), rise.margins_by_route_db, trial)


@pair_check(SeparationOptions)
def check(pair: Pair, rule: Rule[SeparationOptions], context: Context) -> Iterator[Finding]:
    if not merits_study(pair, rule, context) or (found := screening(pair, context)) is None:
        return
    is_shown = context.shows_failures(rule.severity)
    if "delta-t" in rule.options.criteria and any(exposure.paths for exposure in found.exposures):
        worst = [exposure.deciding() for exposure in found.exposures] if is_shown else found.both_ways()
        if gap := worst[0].gap or worst[1].gap:
            yield _unknown(rule, "delta-t", pair, gap)
        elif is_shown:
            percent = max(each.percent for each in worst)
            now_db = 10 * math.log10(found.limit_pct / percent) if percent else None
            separation = delta_t_separator(MovingRise(found.exposures, found.limit_pct)).solve()
            yield _finding(rule, "delta-t", pair, separation, now_db)
    if "c-i" in rule.options.criteria:
        engine = interference(pair, context, options_of(context.pack, Protection))
        if gap := engine.gap() or empty_group(pair):
            yield _unknown(rule, "c-i", pair, gap)
        elif is_shown and any(victim.paths for victim in engine.victims):
            now = engine.deciding(engine.filed)
            yield _finding(rule, "c-i", pair, c_i_separator(engine).solve(), now[1].margin_db if now else None)


def _unknown(rule: Rule[Any], criterion: str, pair: Pair, gap: Gap) -> Finding:
    message = Message(
        "The separation that {criterion} needs from {other} is not known: {gap}.",
        criterion=_LABELS[criterion],
        other=pair.other.name,
        gap=gap.message,
    )
    return rule.finding(
        "not-evaluated", message, Location(gap.table.file, gap.line), part=criterion, **wording.parties(pair)
    )


def _finding(rule: Rule[Any], criterion: str, pair: Pair, found: Separation[Limiting], now_db: float | None) -> Finding:
    label, case, (nearest_deg, furthest_deg) = _LABELS[criterion], found.limiting.case, found.span_deg
    missing_db = -(found.margin_db or 0) if found.least_deg is None else None
    message: Phrase = Message(
        "{other} is {separation_deg:.2f}° from {filing}; {need}.",
        other=pair.other.name,
        separation_deg=pair.separation_deg,
        filing=pair.subject.name,
        need=_need(label, pair, found, missing_db),
    )
    trace: Trace = {
        "criterion": label,
        "separation_deg": pair.separation_deg,
        "minimum_separation_deg": found.least_deg,
        "extra_discrimination_db": missing_db,
        "fails_again_deg": found.fails_again_deg,
        "moved_to_longitude_deg": found.longitude_deg,
        "margin_there_db": found.margin_db,
        "scanned_from_deg": nearest_deg,
        "scanned_to_deg": furthest_deg,
    }
    details: dict[str, Any] = wording.parties(pair)
    if case:
        details = case._asdict()
        del details["groups"]
        trace |= {key: details.pop(key) for key in ("wanted_carrier", "interferer_carrier")}
        message = sentences(message, _limiting_case(case))
    return rule.finding(
        "fail" if now_db is not None and now_db < 0 else "pass",
        message,
        Location(pair.subject.file, pair.subject.table.satellite_line),
        part=criterion,
        value=pair.separation_deg,
        limit=found.least_deg,
        unit=Message("deg"),
        margin_db=now_db,
        assumptions=wording.each_once(_assumptions(pair, found)),
        trace=trace,
        **details,
    )


def _need(criterion: str, pair: Pair, found: Separation[Limiting], missing_db: float | None) -> Phrase:
    """The separation that a criterion needs, or how far short it falls at the best one."""
    nearest_deg, furthest_deg = found.span_deg
    if found.least_deg is None:
        need = Message(
            "no separation from {nearest_deg:.2f}° to {furthest_deg:.2f}° meets {criterion}, which needs "
            "{missing_db:.1f} dB more discrimination even with {filing} at {longitude_deg:.2f}°",
            nearest_deg=nearest_deg,
            furthest_deg=furthest_deg,
            criterion=criterion,
            missing_db=missing_db,
            filing=pair.subject.name,
            longitude_deg=found.longitude_deg,
        )
    elif found.least_deg == nearest_deg:
        need = Message(
            "{criterion} is met as close as it can come, {least_deg:.2f}°", criterion=criterion, least_deg=nearest_deg
        )
    else:
        need = Message("{criterion} needs {least_deg:.2f}°", criterion=criterion, least_deg=found.least_deg)
    if found.fails_again_deg is None:
        return need
    return Message("{need}, and fails again at {again_deg:.2f}°", need=need, again_deg=found.fails_again_deg)


def _limiting_case(case: Limiting) -> Phrase:
    terms = {
        "unwanted": case.interferer_carrier,
        "interferer": case.interferer,
        "victim": case.victim,
        "path": Term(case.path),
    }
    if case.wanted_carrier:
        return Message(
            "The limiting case is {unwanted} of {interferer} into {wanted} of {victim}, {path}.",
            wanted=case.wanted_carrier,
            **terms,
        )
    return Message("The limiting case is {unwanted} of {interferer} into {victim}, {path}.", **terms)


def _assumptions(pair: Pair, found: Separation[Limiting]) -> Iterator[Words]:
    name, (nearest_deg, furthest_deg) = pair.subject.name, found.span_deg
    yield Message(
        "{filing} moves on its own side of {other}, with its contours and boresights fixed to the ground.",
        filing=name,
        other=pair.other.name,
    )
    if found.span_deg != (0, 180):
        yield Message(
            "Outside {nearest_deg:.2f}° to {furthest_deg:.2f}°, {filing} loses a service area, site or boresight.",
            nearest_deg=nearest_deg,
            furthest_deg=furthest_deg,
            filing=name,
        )
    if found.margin_db is None:
        yield Message("At that separation the Earth blocks every path.")
    if case := found.limiting.case:
        for table, group in case.groups:
            yield from stated_assumptions(table, group)
            for index in group.stations:
                yield from as_stated(table.stations[index].spec.assumptions)
