"""The coordination arc of RR Appendix 5, Table 5-1."""

from collections.abc import Iterator

import numpy as np

from coordcheck.checks.common import wording
from coordcheck.checks.common.traces import place_trace
from coordcheck.engine.findings import Finding, Trace
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, Rule
from coordcheck.examination.exemptions import Spared, spared_overlaps
from coordcheck.examination.screening import overlap_location, regimes_of
from coordcheck.examination.triggers import TriggerTable
from coordcheck.interference.pair import Pair
from coordcheck.messages import (
    Message,
    Phrase,
    Plural,
    Term,
    joined,
    quantities,
)
from coordcheck.radio.units import Mask


@pair_check(TriggerTable)
def check(pair: Pair, rule: Rule[TriggerTable], context: Context) -> Iterator[Finding]:
    if not len(pair.overlaps):
        return
    regimes, separation_deg = regimes_of(pair, rule.options), pair.separation_deg
    if context.brief and not any(regime.reaches(separation_deg) for regime in regimes.distinct):
        return
    within = regimes.where(lambda regime: regime.reaches(separation_deg))
    spared = list(spared_overlaps(pair, rule.options.exemptions, within))
    yield from (_exempt(pair, rule, each) for each in spared)
    for (item, arc_deg), governed in regimes.by(lambda regime: regime.arcs).items():
        chosen = governed & ~np.any([each.overlaps for each in spared], axis=0) if spared else governed
        inside = separation_deg <= arc_deg
        if not chosen.any() or (context.brief and not inside):
            continue
        regions = sorted({n for regime in regimes.distinct if (item, arc_deg) in regime.arcs for n in regime.regions})
        terms = {
            "other": pair.other.name,
            "filing": pair.subject.name,
            "separation_deg": separation_deg,
            "arc_deg": arc_deg,
            "item": item,
            "bands": quantities.bands(pair.overlaps.bands_mhz(chosen)),
        }
        if inside:
            message = Message(
                "{other} is {separation_deg:.2f}° from {filing}, inside the ±{arc_deg:g}° arc of item {item}, in "
                "{bands}.",
                **terms,
            )
        else:
            message = Message(
                "{other} is {separation_deg:.2f}° from {filing}, outside the ±{arc_deg:g}° arc of item {item}, in "
                "{bands}.",
                **terms,
            )
        yield rule.finding(
            "fail" if inside else "pass",
            message,
            overlap_location(pair, chosen),
            part=Message("item {item}", item=item),
            value=separation_deg,
            limit=arc_deg,
            unit=Message("deg"),
            assumptions=() if context.brief else _assumptions(pair, chosen, regions),
            trace={
                "filing_longitude_deg": pair.subject.longitude_deg,
                "other_longitude_deg": pair.other.longitude_deg,
                "separation_deg": separation_deg,
                "item": item,
                "arc_deg": arc_deg,
            },
            **wording.parties(pair),
        )


def _exempt(pair: Pair, rule: Rule[TriggerTable], spared: Spared) -> Finding:
    """The pass of overlaps that are inside the arc, but under an exemption's mask."""
    reference, pfd, limit = Term(spared.row.reference), spared.pfd_dbw_m2_mhz, spared.limit_dbw_m2_mhz
    lead = Message(
        "{other} is inside the arc in {bands}, but {reference} spares the two",
        other=pair.other.name,
        bands=quantities.bands(pair.overlaps.bands_mhz(spared.overlaps)),
        reference=reference,
    )
    trace: Trace = {"least_separation_deg": spared.separation_deg}
    why: Phrase = wording.NO_COMMON_VIEW
    if spared.flux:
        why = Message("the pfd is {pfd:.1f} dB(W/(m²·MHz)), within {limit:.1f}", pfd=pfd, limit=limit)
        trace |= place_trace(spared.flux.place, "victim", "interferer")
        trace["density_dbw_hz"] = float(spared.flux.cases.density_dbw_hz[spared.flux.case])
        trace["transmit_gain_dbi"] = spared.flux.gain_dbi
        trace["formula"] = Message("pfd = p + 60 + Gt − 10 log(4πd²)")
    return rule.finding(
        "pass",
        wording.about(lead, why),
        overlap_location(pair, spared.overlaps),
        reference=reference,
        part=reference,
        value=pfd,
        limit=limit,
        unit="dB(W/(m²·MHz))",
        margin_db=None if pfd is None else limit - pfd,
        trace=trace,
        **wording.parties(pair),
    )


def _assumptions(pair: Pair, chosen: Mask, regions: list[int]) -> tuple[Phrase, ...]:
    if not regions:
        return ()
    ends = (pair.subject.table, pair.overlaps.first_group), (pair.other.table, pair.overlaps.second_group)
    unbounded = [
        Message(
            "{network} gives no service area for some of these groups, so it serves all that it sees.",
            network=table.identity.name,
        )
        for table, groups in ends
        if any(table.areas[area].is_everywhere for area in set(table.columns.area[groups[chosen]].tolist()))
    ]
    listed = joined(map(str, regions), Message(" and "))
    # The English is the same for one Region and for several; other languages differ.
    limited = Plural(
        "The row is limited by Region, and is applied because a service area reaches Region {regions}.",
        "The row is limited by Region, and is applied because a service area reaches Region {regions}.",
        count=len(regions),
        regions=listed,
    )
    return limited, *unbounded
