"""What a reader should know beside the verdict on a pair."""

import math
from collections.abc import Iterator
from datetime import date
from functools import lru_cache

import numpy as np

from coordcheck.engine.coordination import Remark
from coordcheck.engine.rule import Context, Pack
from coordcheck.examination.deadlines import TimeLimit, months_after
from coordcheck.examination.plans.ap30b.positions import status_of
from coordcheck.examination.screening import Screening, default_pack
from coordcheck.messages import Message, Phrase, Term, in_english, quantities, some
from coordcheck.network.table import GroupRow, Table
from coordcheck.radio.indexing import has_any
from coordcheck.radio.units import Index

_MOST_GROUPS = 3


def remarks_on(found: Screening, context: Context) -> Iterator[Remark]:
    """None of them changes the verdict: a network that seems lapsed is still listed."""
    pair = found.pair
    for message in found.changed_figures:
        yield Remark(kind="changed-figure", message=in_english(message))
    for spared in found.spared:
        message = Message(
            "{reference} spares {bands}, where the pfd is under its mask.",
            reference=Term(spared.row.reference),
            bands=quantities.bands(pair.overlaps.bands_mhz(spared.overlaps)),
        )
        yield Remark(kind="exempt", message=in_english(message))
    too_late = found.outside_arc & ~found.open_to_comment(context.as_of)
    if (worst := found.separate_rise(too_late)).percent > found.limit_pct:
        message = Message(
            "ΔT/T is {rise} outside the arc, but the time to ask for inclusion under No. 9.41 is over.",
            rise=quantities.percent(worst.percent, found.limit_pct),
        )
        yield Remark(kind="comments-closed", message=in_english(message))
    theirs = pair.other.table
    if (lapsed := _lapsed(theirs, pair.overlaps.second_group, context)) and status_of(theirs.identity) != "allotment":
        yield Remark(kind="lapsed", message=in_english(lapsed))
    for network, numbers in ((pair.subject, pair.overlaps.first_group), (pair.other, pair.overlaps.second_group)):
        if has_any(filed_so := network.table.non_interference[numbers]):
            names = [group.name for group in _each_once(network.table, numbers[filed_so])]
            message = Message(
                "{network} files {groups} under No. 4.4, so there it may neither cause harmful interference nor claim "
                "protection.",
                network=network.name,
                groups=some(names, _MOST_GROUPS),
            )
            yield Remark(kind="non-interference", message=in_english(message))


def _each_once(table: Table, numbers: Index) -> Iterator[GroupRow]:
    return (table.groups[number] for number in np.bincount(numbers).nonzero()[0].tolist())


@lru_cache(maxsize=8)
def _months(pack: Pack, start: str, end: str) -> int:
    """The period of the rule on two dates, in the pack or else in the default one."""
    limits = (rule.options for rule in (*pack.rules, *default_pack().rules) if isinstance(rule.options, TimeLimit))
    return next(limit.months for limit in limits if (limit.start, limit.end) == (start, end))


def _lapsed(table: Table, numbers: Index, context: Context) -> Phrase | None:
    """Why a network has probably lost its rights in all the groups that overlap."""
    identity = table.identity
    if identity.suspended and not identity.resumed:
        due = months_after(identity.suspended, _months(context.pack, "suspended", "resumed"))
        if due < context.as_of:
            return Message(
                "{network} has probably lapsed: it had to resume by {due} (No. 11.49), and its filing does not say "
                "that it did.",
                network=identity.name,
                due=due,
            )
    if identity.suspended or identity.stage in ("operation", "replacement"):
        return None
    months = _months(context.pack, "received", "brought_into_use")
    latest = table.days_received[numbers].max()
    if math.isnan(latest) or (due := months_after(date.fromordinal(int(latest)), months)) >= context.as_of:
        return None
    for group in _each_once(table, numbers):
        received, used = group.received or identity.received, group.brought_into_use or identity.brought_into_use
        if received and used and used <= months_after(received, months):
            return None
    return Message(
        "{network} has probably lapsed: it had to be brought into use by {due} (No. 11.44), and its filing does not "
        "say that it was.",
        network=identity.name,
        due=due,
    )
