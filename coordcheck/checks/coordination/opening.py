"""The two requests that RR No. 9.41 allows in a band with a coordination arc. Neither changes the verdict."""

import math
from collections.abc import Iterator

from coordcheck.checks.common import wording
from coordcheck.checks.common.traces import rise_assumptions, rise_trace
from coordcheck.engine.findings import Finding, Status
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, NoOptions, Rule
from coordcheck.examination.screening import overlap_location, screening
from coordcheck.examination.slips import has_slip
from coordcheck.examination.verdict import must_coordinate
from coordcheck.interference.delta_t.exposure import Worst
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message, quantities
from coordcheck.radio.units import Mask


@pair_check()
def check(pair: Pair, rule: Rule[NoOptions], context: Context) -> Iterator[Finding]:
    if (found := screening(pair, context)) is None:
        return

    def opening(status: Status, chosen: Mask, worst: Worst) -> Finding:
        """A failure outside the arc opens a request for inclusion, and a pass inside it one for exclusion."""
        terms = {
            "other": pair.other.name,
            "bands": quantities.bands(pair.overlaps.bands_mhz(chosen)),
            "rise": quantities.percent(worst.percent, found.limit_pct),
        }
        if status == "fail":
            part = Message("inclusion")
            message = Message(
                "{other} is outside the arc in {bands}, but ΔT/T is {rise}: No. 9.41 allows a request to include it.",
                **terms,
            )
        else:
            part = Message("exclusion")
            message = Message(
                "{other} is inside the arc in {bands}, but ΔT/T is at most {rise}: No. 9.41 allows a request to "
                "exclude it.",
                **terms,
            )
        return rule.finding(
            status,
            message,
            overlap_location(pair, chosen),
            part=part,
            value=worst.percent,
            limit=found.limit_pct,
            unit="%",
            margin_db=10 * math.log10(found.limit_pct / worst.percent) if worst.rise else None,
            assumptions=rise_assumptions(worst.rise) if worst.rise and not context.brief else (),
            trace=rise_trace(worst.rise) if worst.rise and not context.brief else {},
            **wording.parties(pair),
        )

    outside = found.includable(context.as_of)
    is_counted = context.only_counts(rule) and must_coordinate(pair, context)
    if (
        worst := found.separate_excess(outside) if is_counted else found.separate_rise(outside)
    ).percent > found.limit_pct:
        yield opening("fail", outside, worst)
    if not has_slip(pair, context) and (excludable := found.exclusion(context.as_of)):
        yield opening("pass", found.inside_arc, excludable)
