"""Whether two networks must coordinate under RR No. 9.7 or a Plan, and who must ask whom."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from coordcheck.checks.common import wording
from coordcheck.checks.common.traces import rise_assumptions, rise_trace
from coordcheck.engine.coordination import Coordination
from coordcheck.engine.findings import Finding, Status, Trace
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, NoOptions, Rule
from coordcheck.examination.priority import network_that
from coordcheck.examination.screening import Screening, overlap_location, screening
from coordcheck.examination.slips import slips_of
from coordcheck.examination.verdict import entry_of
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message, Phrase, Words, joined, quantities, sentences
from coordcheck.network.nodes import Location

_OWN_TERMS = Message("This run's own figures, in place of those of RR Appendix 5")


@pair_check()
def check(pair: Pair, rule: Rule[NoOptions], context: Context) -> Iterator[Finding]:
    found, entry = screening(pair, context), entry_of(pair, context)
    if entry is None:
        return
    if found is None:
        yield _without_overlap(pair, rule, context, entry)
        return
    if (status := _status(found, entry)) == "pass" and context.brief:
        return
    trace: Trace = {"separation_deg": found.separation_deg, "grounds": list(entry.grounds), "national": pair.national}
    if not context.brief and found.trigger.rise and found.trigger.percent > found.limit_pct:
        trace["deciding_case"] = rise_trace(found.trigger.rise)
    if status == "fail" and entry.required and context.only_counts(rule):
        yield rule.finding(status, rule.title, overlap_location(pair), **wording.parties(pair))
        return
    own_terms: dict[str, Any] = {"reference": _OWN_TERMS, "verified": "own"} if _on_own_figures(entry) else {}
    yield rule.finding(
        status,
        sentences(_verdict(found, entry), *(remark.message for remark in entry.remarks)),
        overlap_location(pair),
        assumptions=tuple(_assumptions(found)) if entry.required and not context.brief else (),
        trace=trace,
        **own_terms,
        **wording.parties(pair),
    )


def _without_overlap(pair: Pair, rule: Rule[NoOptions], context: Context, entry: Coordination) -> Finding:
    """The finding on a pair that shares no spectrum as filed, but may once a slip is corrected."""
    table = pair.subject.table
    group = table.groups[slips_of(pair, context).likely.first_group[0]]
    shared = Message("They share no spectrum as filed, but may share {bands}.", bands=quantities.bands(entry.bands_mhz))
    return rule.finding(
        "not-evaluated",
        _undecided(pair, entry, shared),
        Location(table.file, group.line),
        trace={"separation_deg": entry.separation_deg, "grounds": [], "national": pair.national},
        **wording.parties(pair),
    )


def _undecided(pair: Pair, entry: Coordination, cause: Phrase | None = None) -> Phrase:
    names = {"filing": pair.subject.name, "other": pair.other.name}
    doubts = [words for doubt in entry.doubts for words in (doubt.reason, doubt.remedy)]
    return sentences(Message("Whether {filing} and {other} must coordinate is undecided.", **names), cause, *doubts)


def _status(found: Screening, entry: Coordination) -> Status:
    """A missing key fails, as does a ΔT/T over the limit that rests on a slip: neither may make a pipeline pass."""
    if found.grounds or entry.grounds or any(doubt.cause == "gap" for doubt in entry.doubts):
        return "fail"
    return "not-evaluated" if entry.verdict == "undecided" else "pass"


def _verdict(found: Screening, entry: Coordination) -> Phrase:
    names = {"filing": found.pair.subject.name, "other": found.pair.other.name}
    if entry.verdict == "clear" and _on_own_figures(entry):
        return Message("{filing} and {other} need not coordinate on the figures of this run.", **names)
    if entry.verdict == "clear" and any(band.plan for band in entry.bands):
        return sentences(Message("{filing} and {other} need not coordinate.", **names), *entry.bases("clear"))
    if entry.verdict == "clear":
        return Message("{filing} and {other} need not coordinate under No. 9.7.", **names)
    if entry.verdict == "undecided":
        return _undecided(found.pair, entry)
    required = Message("{filing} and {other} must coordinate.", **names)
    if entry.grounds_under("9.7"):
        reasons = joined(_reasons(found, entry), Message(" and "))
        required = Message("{filing} and {other} must coordinate: {reasons}.", reasons=reasons, **names)
    doubts = (doubt.reason for doubt in entry.doubts)
    return sentences(required, *entry.bases("required"), _who_asks(found, entry), *doubts)


def _on_own_figures(entry: Coordination) -> bool:
    return any(remark.kind == "changed-figure" for remark in entry.remarks)


def _reasons(found: Screening, entry: Coordination) -> Iterator[Phrase]:
    if "arc" in entry.grounds_under("9.7"):
        yield Message(
            "they are {separation_deg:.2f}° apart, inside the coordination arc", separation_deg=found.separation_deg
        )
    if "delta-t" in entry.grounds_under("9.7"):
        rise = quantities.percent(found.trigger.percent, found.limit_pct)
        yield Message("ΔT/T is {rise} where no arc applies", rise=rise)


def _who_asks(found: Screening, entry: Coordination) -> Phrase:
    pair, later = found.pair, network_that(found.pair, entry.asks)
    if pair.national:
        return Message(
            "This is a national matter, since {administration} notifies both.",
            administration=pair.subject.administration,
        )
    if entry.asks == "both":
        return Message("Each must seek the agreement of the other, since each has the later of some groups.")
    if later is None:
        return Message("The dates of receipt do not tell which must ask; the one received later does.")
    earlier = pair.other if later is pair.subject else pair.subject
    return Message("{later} must seek the agreement of {earlier}.", later=str(later.id), earlier=str(earlier.id))


def _assumptions(found: Screening) -> Iterator[Words]:
    if found.trigger.rise and found.trigger.percent > found.limit_pct:
        yield from rise_assumptions(found.trigger.rise)
    subject = found.pair.subject.table
    if np.isnan(subject.days_received[found.pair.overlaps.first_group]).any() and not found.pair.national:
        yield Message(
            "{filing} gives no date of receipt, so it is taken to be the later filing.", filing=found.pair.subject.name
        )
