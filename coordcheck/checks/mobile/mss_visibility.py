"""The 1.5/1.6 GHz trigger: a mobile station that sees the other satellite (MSS Handbook, Supplement 2, § 7.1)."""

from collections.abc import Iterator
from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from coordcheck.checks.common.traces import place_trace
from coordcheck.checks.common.wording import parties
from coordcheck.engine.findings import Finding
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, Rule
from coordcheck.examination.screening import overlap_location, screening
from coordcheck.files.fields import Model, OneOrMore, number
from coordcheck.filing.mobile import Band
from coordcheck.geo.footprints.coverage import Coverage
from coordcheck.interference.pair import Pair
from coordcheck.interference.search.coupling import ground_of
from coordcheck.interference.search.sky import Sky
from coordcheck.interference.search.worst_place import Ground, Place, worst_place
from coordcheck.messages import Message, quantities
from coordcheck.network.table import Table
from coordcheck.radio.geometry import cos_psi_at_elevation
from coordcheck.radio.indexing import distinct
from coordcheck.radio.sharing.mss_triggers import VISIBILITY_BANDS_MHZ, visibility_trigger
from coordcheck.radio.units import Mask


class Options(Model):
    """The options of the check `mss-visibility`."""

    bands_mhz: OneOrMore[Band] = Field(VISIBILITY_BANDS_MHZ, description="Where the trigger applies.")
    coverage_edge_db: Annotated[float, *number(ge=-100, le=0)] = Field(
        description="A beam covers the places where its gain, relative to the peak, is above this."
    )


class _Sight(NamedTuple):
    owner: Table
    group: str
    other: Table
    beam: str
    place: Place


@pair_check(Options)
def check(pair: Pair, rule: Rule[Options], context: Context) -> Iterator[Finding]:
    found = screening(pair, context)
    if found is None or not (chosen := _chosen(pair, rule.options)).any():
        return
    location, shared = overlap_location(pair, chosen), quantities.bands(pair.overlaps.bands_mhz(chosen))
    details: dict[str, Any] = parties(pair)
    best, triggered = None, False
    for sight in _sights(pair, chosen):
        best = sight if best is None or sight.place.score_db > best.place.score_db else best
        apart = sight.place.score_db <= rule.options.coverage_edge_db + 1e-9
        if triggered := bool(visibility_trigger(cos_psi_at_elevation(sight.place.other_elevation_deg), apart)):
            break
    if best is None:
        message = Message("In {bands}, no mobile station of either network sees the other's satellite.", bands=shared)
        yield rule.finding("pass", message, location, **details)
        return
    seen = {"bands": shared, "owner": best.owner.identity.name, "other": best.other.identity.name}
    edge = Message(
        "A beam covers the places where its gain is within {edge_db:g} dB of the peak. The text sets no figure.",
        edge_db=-rule.options.coverage_edge_db,
    )
    details["assumptions"] = (edge,)
    details["trace"] = {"group": best.group, **place_trace(best.place, "own", "other")}
    details["trace"] |= {"other_beam": best.beam, "relative_gain_db": best.place.score_db}
    if not triggered:
        message = Message("In {bands}, a station of {owner} sees {other}, but the coverages are wholly apart.", **seen)
    elif found.grounds or found.trigger.gap:
        message = Message(
            "In {bands}, a station of {owner} sees {other}; Appendix 5 requires coordination too.", **seen
        )
        details["severity"] = "info"
    else:
        message = Message(
            "In {bands}, a station of {owner} sees {other}, inside its coverage: expect to coordinate.", **seen
        )
    yield rule.finding("fail" if triggered else "pass", message, location, **details)


def _chosen(pair: Pair, options: Options) -> Mask:
    """The overlaps in the bands between two mobile-satellite groups of one direction."""
    overlaps, chosen = pair.overlaps, np.zeros(len(pair.overlaps), dtype=bool)
    for low_mhz, high_mhz in options.bands_mhz:
        chosen |= (overlaps.low_hz < high_mhz * 1e6) & (overlaps.high_hz > low_mhz * 1e6)
    if chosen.any():
        chosen &= overlaps.same_direction
        for network, groups in ((pair.subject, overlaps.first_group), (pair.other, overlaps.second_group)):
            chosen &= _is_mobile(network.table)[groups]
    return chosen


def _is_mobile(table: Table) -> Mask:
    """For each group, whether it is in the mobile-satellite service."""
    return np.array(["MSS" in services.split(",") for services in table.services_by_kind.tolist()])[table.kinds]


def _sights(pair: Pair, chosen: Mask) -> Iterator[_Sight]:
    """For each ground that sees the other satellite, the place where the other's beam is strongest."""
    tables, done = (pair.subject.table, pair.other.table), set()
    groups = pair.overlaps.first_group[chosen], pair.overlaps.second_group[chosen]
    first = distinct(*groups)[0]
    beams = [table.columns.beam[each[first]].tolist() for table, each in zip(tables, groups, strict=True)]
    met: set[tuple[int, int, int]] = set()
    for row, numbers in enumerate(zip(*(each[first].tolist() for each in groups), strict=True)):
        for side, own in enumerate(numbers):
            if (side, own, beam := beams[1 - side][row]) in met:
                continue
            met.add((side, own, beam))
            owner, other = tables[side], tables[1 - side]
            group, footprint = owner.groups[own], other.footprint(beam)
            for site in [owner.stations[each].spec.site for each in group.stations] or [None]:
                if (side, ground := ground_of(owner.areas[group.area], site), footprint) in done:
                    continue
                done.add((side, ground, footprint))
                if place := _strongest(pair.skies[side], ground, footprint):
                    yield _Sight(owner, group.name, other, other.beams[beam].name, place)


def _strongest(sky: Sky, ground: Ground, beam: Coverage) -> Place | None:
    return worst_place(
        sky, ground, lambda view: beam.gain_dbi(view.latitude_deg, view.longitude_deg) - beam.peak_dbi, [beam]
    )
