"""The verdict on a pair, band by band. A band is clear only where every test that it owes ran, and passed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple, get_args

import numpy as np

from coordcheck.engine.coordination import (
    Asker,
    BandDirection,
    BandVerdict,
    Coordination,
    Doubt,
    Ground,
    Opening,
    Remark,
    gravest,
)
from coordcheck.engine.rule import Context
from coordcheck.examination.allocations import joined
from coordcheck.examination.limit_rows import Span
from coordcheck.examination.plans.examiners import plan_outcome
from coordcheck.examination.plans.outcome import Outcome, lacking, not_run
from coordcheck.examination.priority import asker, later_groups, network_that
from coordcheck.examination.remarks import remarks_on
from coordcheck.examination.screening import Screening, options_of, screening
from coordcheck.examination.slips import PairSlip, PairSlips, slips_of
from coordcheck.examination.triggers import PlanTest, Regimes, TriggerTable
from coordcheck.interference.overlap import Overlaps
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message, Plural, Term, in_english
from coordcheck.radio.band_names import BAND_NAMES, band_number
from coordcheck.radio.indexing import has_any
from coordcheck.radio.units import Mask

_MOST_SLIPS = 3
_GROUNDS, _OPENINGS = get_args(Ground), get_args(Opening)


def coordinate(pair: Pair, context: Context) -> Iterator[Coordination]:
    """The pair's entry in the coordination list, if it has one."""
    if entry := entry_of(pair, context):
        yield entry


def entry_of(pair: Pair, context: Context) -> Coordination | None:
    """The same, which the checks share. None where no frequencies overlap, and no slip could hide an overlap."""
    return pair.cached(_entry, context)


def must_coordinate(pair: Pair, context: Context) -> bool:
    """Whether the pair's entry is other than clear."""
    entry = entry_of(pair, context)
    return entry is not None and entry.required


def _entry(pair: Pair, context: Context) -> Coordination | None:
    found, slips = screening(pair, context), slips_of(pair, context)
    if found is None and not slips.all:
        return None
    # These come first, so that a bound among them is the same whether or not the bands' figures are worked out.
    caused_pct, received_pct, has_gap = _whole_pair(found, slips, context) if found else (None, None, False)
    examined = list(_filed_bands(found, slips, context)) if found else []
    filed = [band for band, _ in examined]
    plan_remarks = dict.fromkeys(remark for _, remarks in examined for remark in remarks)
    likely = list(_likely_bands(pair, slips, context)) if slips.all else []
    bands = tuple(sorted(_merged(filed, likely), key=lambda band: (band.low_mhz, band.direction)))
    verdict = gravest(band.verdict for band in bands)
    if likely and found:
        caused_pct, received_pct = (_if_over(each, found.limit_pct) for each in (caused_pct, received_pct))
    asks = _who_asks(found, filed) if found else asker(later_groups(pair, slips.likely).tolist())
    openings, grounds = {band.opening for band in bands}, {ground for band in bands for ground in band.grounds}
    requester = network_that(pair, asks)
    return Coordination(
        network=pair.other.name,
        administration=pair.other.administration,
        separation_deg=pair.separation_deg,
        verdict=verdict,
        required=verdict != "clear",
        grounds=tuple(each for each in _GROUNDS if each in grounds),
        caused_pct=caused_pct,
        received_pct=received_pct,
        filing=pair.subject.name,
        filing_file=pair.subject.file,
        file=pair.other.file,
        longitude_deg=pair.other.longitude_deg,
        national=pair.national,
        requester=requester.name if requester else None,
        asks=asks,
        complete=not (has_gap or any(band.doubts for band in bands)),
        bands_mhz=tuple(joined(span for band in bands for span in band.bands_mhz)),
        bands=bands,
        opening=next((each for each in _OPENINGS if each in openings), None),
        remarks=(*remarks_on(found, context), *plan_remarks) if found else (),
    )


def _whole_pair(found: Screening, slips: PairSlips, context: Context) -> tuple[float | None, float | None, bool]:
    """The ΔT/T caused and received over all bands, and whether a case of either has a gap."""
    if context.rough and found.ceilings_pct and not (slips.all or found.owes_more_than_delta_t):
        found.pair.is_rough = True
        return *found.ceilings_pct, False
    return *_listed_pct(found, slips, None), any(worst.gap for worst in found.both_ways())


class _Heading(NamedTuple):
    """What the overlaps of one band have in common."""

    name: str
    direction: BandDirection
    plan: PlanTest | None


def directions_of(overlaps: Overlaps) -> dict[BandDirection, Mask]:
    """The overlaps that a band of each direction takes."""
    return {"uplink": overlaps.uplinks, "downlink": overlaps.downlinks, "opposite": ~overlaps.same_direction}


def _headings(overlaps: Overlaps, regimes: Regimes) -> Iterator[tuple[_Heading, Mask]]:
    """Every overlap is under one of them at least, and under several where it owes several tests."""
    provisions: dict[PlanTest | None, Mask] = {None: regimes.where(lambda regime: regime.arcs or regime.delta_t)}
    provisions.update(regimes.by(lambda regime: regime.plans).items())
    numbers = band_number(overlaps.centre_mhz)
    directions = {direction: that_way for direction, that_way in directions_of(overlaps).items() if has_any(that_way)}
    for number in np.bincount(numbers).nonzero()[0].tolist():
        in_band = numbers == number
        for direction, that_way in directions.items():
            if has_any(together := in_band & that_way):
                for plan, governed in provisions.items():
                    if has_any(chosen := together & governed):
                        yield _Heading(BAND_NAMES[number], direction, plan), chosen


def _filed_bands(
    found: Screening, slips: PairSlips, context: Context
) -> Iterator[tuple[BandVerdict, tuple[Remark, ...]]]:
    pair = found.pair
    for heading, chosen in _headings(pair.overlaps, found.regimes):
        bearing = [each for each in slips.all if (chosen & (each.caused | each.received)).any()]
        caused_pct, received_pct = _listed_pct(found, slips, chosen) if context.by_band else (None, None)
        if heading.plan:
            outcome = _under_plan(heading.plan, found, bearing, chosen, context)
        else:
            gap = found.deciding_excess(chosen).gap
            outcome = Outcome(
                grounds=_sound_grounds(found, slips, chosen) if bearing else found.grounds_in(chosen),
                doubts=(lacking(gap, "ΔT/T"),) if gap else (),
                arc_deg=found.widest_arc_deg(chosen),
            )
        if bearing:
            outcome = replace(outcome, doubts=(*_slip_doubts(bearing), *outcome.doubts))
        band = _band(
            pair,
            heading,
            pair.overlaps.bands_mhz(chosen),
            outcome.asks or found.asks_in(chosen),
            verdict=outcome.verdict,
            grounds=outcome.grounds,
            caused_pct=caused_pct,
            received_pct=received_pct,
            arc_deg=outcome.arc_deg,
            opening=None if heading.plan else _opening(found, slips, chosen, context.as_of),
            basis=outcome.basis,
            margin_db=outcome.margin_db,
            doubts=outcome.doubts,
        )
        yield band, outcome.remarks


def _under_plan(plan: PlanTest, found: Screening, bearing: list[PairSlip], chosen: Mask, context: Context) -> Outcome:
    """The Plan's outcome. Where slips bear on the band, only the overlaps that rest on none can give a ground."""
    outcome = plan_outcome(plan, found, chosen, context)
    if not bearing:
        return outcome
    sound = chosen & ~np.any([each.caused | each.received for each in bearing], axis=0)
    proven = plan_outcome(plan, found, sound, context) if sound.any() else Outcome()
    if proven.grounds:
        return replace(proven, doubts=outcome.doubts, margin_db=None)
    return replace(outcome, grounds=(), basis=None, margin_db=None)


def _who_asks(found: Screening, bands: Sequence[BandVerdict]) -> Asker | None:
    """It goes by the bands that are not clear, if there are any."""
    deciding = [band for band in bands if band.verdict != "clear"] or bands
    sides = {band.asks if band.plan else found.asks for band in deciding}
    if "both" in sides or {"filing", "other"} <= sides:
        return "both"
    return "filing" if "filing" in sides else "other" if sides == {"other"} else None


def _likely_bands(pair: Pair, slips: PairSlips, context: Context) -> Iterator[BandVerdict]:
    """The bands that the two may share once the slips are corrected. Nothing was tested in them."""
    overlaps = slips.likely
    if not len(overlaps):
        return
    regimes = options_of(context.pack, TriggerTable).classifier.classify(*slips.tables_meant, overlaps)
    later = later_groups(pair, overlaps)
    for heading, chosen in _headings(overlaps, regimes):
        doubts = _slip_doubts([each for each in slips.all if (chosen & each.likely).any()])
        arcs = regimes.by(lambda regime: [arc_deg for _, arc_deg in regime.arcs])
        arcs_deg = [arc_deg for arc_deg, under in arcs.items() if (chosen & under).any() and not heading.plan]
        yield _band(
            pair,
            heading,
            overlaps.bands_mhz(chosen),
            asker(later[chosen].tolist()),
            verdict="undecided",
            grounds=(),
            caused_pct=None,
            received_pct=None,
            arc_deg=max(arcs_deg, default=None),
            doubts=(*doubts, not_run(Term(heading.plan.name))) if heading.plan else tuple(doubts),
        )


def _band(pair: Pair, heading: _Heading, shared: list[Span], asks: Asker | None, **outcome: Any) -> BandVerdict:
    name, direction, plan = heading
    requester = network_that(pair, asks)
    return BandVerdict(
        name=name,
        plan=in_english(Term(plan.name)) if plan else None,
        low_mhz=shared[0][0],
        high_mhz=shared[-1][1],
        direction=direction,
        provision=plan.provision if plan else "9.7",
        requester=requester.name if requester else None,
        asks=asks,
        bands_mhz=tuple(shared),
        **outcome,
    )


def _merged(filed: list[BandVerdict], likely: list[BandVerdict]) -> list[BandVerdict]:
    """One entry for each band, direction and provision."""
    bands = {(band.name, band.direction, band.plan, band.provision): band for band in filed}
    for band in likely:
        known = bands.get(key := (band.name, band.direction, band.plan, band.provision), band)
        shared = joined([*known.bands_mhz, *band.bands_mhz])
        changes: dict[str, object] = {
            "verdict": gravest([known.verdict, band.verdict]),
            "doubts": tuple(dict.fromkeys([*known.doubts, *band.doubts])),
            "low_mhz": shared[0][0],
            "high_mhz": shared[-1][1],
            "bands_mhz": tuple(shared),
        }
        if known.verdict == "clear":
            changes |= {"caused_pct": None, "received_pct": None, "basis": None, "margin_db": None}
        bands[key] = known.model_copy(update=changes)
    return list(bands.values())


def _sound_grounds(found: Screening, slips: PairSlips, chosen: Mask) -> tuple[Ground, ...]:
    """The arc, which needs positions alone, and a ΔT/T that rests on no slip."""
    grounds: list[Ground] = ["arc"] if (chosen & found.inside_arc).any() else []
    for exposure, in_doubt in zip(found.exposures, slips.in_doubt, strict=True):
        if exposure.deciding(chosen & found.under_delta_t & ~in_doubt, found.limit_pct).percent > found.limit_pct:
            return (*grounds, "delta-t")
    return tuple(grounds)


def _opening(found: Screening, slips: PairSlips, chosen: Mask, as_of: date) -> Opening | None:
    if found.pair.is_rough:
        return None
    if has_any(includable := chosen & found.includable(as_of)):
        in_doubt = includable & np.logical_or(*slips.in_doubt)
        outside = found.separate_excess(includable & ~in_doubt)
        if outside.percent > found.limit_pct:
            return "inclusion"
        if outside.gap or has_any(in_doubt):
            return "unknown"
    return "exclusion" if has_any(chosen & found.inside_arc) and not slips.all and found.exclusion(as_of) else None


def _slip_doubts(slips: list[PairSlip]) -> list[Doubt]:
    """The first few. A unit that was mistaken once is often mistaken in every group."""
    doubts = [each.doubt for each in slips[:_MOST_SLIPS]]
    if (more := len(slips) - _MOST_SLIPS) > 0:
        reason = Plural("{count} more value cannot be right.", "{count} more values cannot be right.", count=more)
        remedy = Message("The findings of ap5.slip name each.")
        doubts.append(Doubt(cause="slip", reason=in_english(reason), remedy=in_english(remedy)))
    return doubts


def _listed_pct(found: Screening, slips: PairSlips, chosen: Mask | None) -> tuple[float | None, float | None]:
    """The ΔT/T caused and received. An unsure one within the limit is None, since it would read as a pass."""
    listed = []
    for worst, in_doubt in zip(found.both_ways(chosen), slips.in_doubt, strict=True):
        unsure = worst.gap or (slips.all and (in_doubt if chosen is None else in_doubt & chosen).any())
        listed.append(_if_over(worst.percent, found.limit_pct) if unsure else worst.percent)
    return listed[0], listed[1]


def _if_over(percent: float | None, limit_pct: float) -> float | None:
    return percent if percent is not None and percent > limit_pct else None
