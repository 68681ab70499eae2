"""The spectrum that two networks share."""

from collections.abc import Iterator

from coordcheck.checks.common import wording
from coordcheck.engine.findings import Finding, Trace
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, NoOptions, Rule
from coordcheck.examination.screening import overlap_location
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message, quantities


@pair_check()
def check(pair: Pair, rule: Rule[NoOptions], context: Context) -> Iterator[Finding]:
    if context.brief or not len(pair.overlaps):
        return
    overlaps, shared = pair.overlaps, pair.overlaps.bands_mhz()
    kinds = {
        "uplink_mhz": overlaps.uplinks,
        "downlink_mhz": overlaps.downlinks,
        "opposite_directions_mhz": ~overlaps.same_direction,
    }
    trace: Trace = {key: [list(band) for band in overlaps.bands_mhz(rows)] for key, rows in kinds.items() if rows.any()}
    yield rule.finding(
        "pass",
        Message(
            "{filing} and {other} share {bands}.",
            filing=pair.subject.name,
            other=pair.other.name,
            bands=quantities.bands(shared),
        ),
        overlap_location(pair),
        value=sum(high - low for low, high in shared),
        unit="MHz",
        trace=trace,
        **wording.parties(pair),
    )
