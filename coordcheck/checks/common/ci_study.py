"""The C/I engine of a pair, as a pack sets it up, and its terms as a finding records them."""

from collections.abc import Iterator

import numpy as np

from coordcheck.checks.common import wording
from coordcheck.checks.common.traces import (
    ISOLATION_NOTE,
    beam_notes,
    cautious_density_note,
    place_trace,
    service_area_notes,
    stated_assumptions,
    station_notes,
)
from coordcheck.engine.findings import Trace
from coordcheck.engine.rule import Context
from coordcheck.examination.screening import screening
from coordcheck.interference.c_i.margins import Margin, Signal
from coordcheck.interference.c_i.path import Keep
from coordcheck.interference.c_i.ratios import Protection
from coordcheck.interference.c_i.victims import Interference, LinkMargin, Victim
from coordcheck.interference.delta_t.paths import Gap
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message, Phrase, Term, Words
from coordcheck.network.carriers import is_fixed, kind_of
from coordcheck.network.network import Network
from coordcheck.radio.indexing import has_any
from coordcheck.radio.sharing.limits import averaging_bandwidth_hz


def interference(pair: Pair, context: Context, options: Protection, keep: Keep | None = None) -> Interference:
    """The pair's engine, which its checks share. `options.agreeing(...)` sets other ratios for this pair."""
    found = screening(pair, context)
    if keep is None:
        # Under Section B3 the overall margin only informs.
        shows_overall = options.method != "b3" or context.shows_failures("info")
        keep = "groups" if context.detail == "groups" else "worst" if shows_overall else "paths"
    return pair.cached(_engine, options, found.whole.requester if found else None, keep)


def _engine(pair: Pair, options: Protection, later: Network | None, keep: Keep) -> Interference:
    return Interference(pair.subject, pair.other, options, later=later, keep=keep, narrowed_mhz=pair.narrowed_mhz)


def empty_group(pair: Pair, path: str | None = None) -> Gap | None:
    """A group with no carriers that overlaps another on this path, or on either."""
    overlaps = pair.overlaps
    for table, groups in ((pair.subject.table, overlaps.first_group), (pair.other.table, overlaps.second_group)):
        if not has_any(is_empty := np.isnan(table.columns.density_dbw_hz)):
            continue
        rows = overlaps.same_direction & is_empty[groups]
        if path is not None:
            rows &= overlaps.first_is_uplink == (path == "uplink")
        if len(empty := groups[rows]):
            return Gap.in_group(table, table.groups[empty[0]], "carriers")
    return None


def margin_trace(margin: Margin | LinkMargin) -> Trace:
    """Every term, in the order of a calculation by hand."""
    if isinstance(margin, LinkMargin):
        trace: Trace = {"link": margin.link.name, **{part.path: margin_trace(part) for part in margin.parts}}
        trace["formula"] = Message("C/I and the margin are each −10 log Σ 10^(−x/10)")
        trace["c_i_db"] = margin.c_i_db
        return trace | {"required_c_i_db": margin.required_db, "margin_db": margin.margin_db}
    uplink, wanted, unwanted = margin.path == "uplink", margin.wanted, margin.unwanted
    place, sender = wanted.settled.place, unwanted.settled.place
    weakest: Trace = {"latitude_deg": place.latitude_deg, "longitude_deg": place.longitude_deg}
    weakest |= {"victim_elevation_deg": place.own_elevation_deg, "victim_range_km": place.own_range_km}
    trace = {"path": Term(margin.path), "frequency_mhz": margin.frequency_mhz}
    if not uplink:
        trace |= _station(wanted) | place_trace(place, "victim", "interferer")
    trace |= {
        "wanted": _signal(wanted, _station(wanted) | weakest if uplink else {}),
        "interfering": _signal(
            unwanted, _station(unwanted) | place_trace(sender, "interferer", "victim") if uplink else {}
        ),
        "unadjusted_c_i_db": wanted.received_dbw - unwanted.received_dbw,
        "shared_bandwidth_khz": margin.shared_khz,
        "bandwidth_factor_db": margin.factor_db,
    }
    formula = Message("C/I = wanted − interfering − bandwidth factor")
    if margin.isolation_db:
        trace["polarization_isolation_db"] = margin.isolation_db
        formula = Message("C/I = wanted − interfering − bandwidth factor + Y")
    trace |= {"formula": formula, "c_i_db": margin.c_i_db}
    if margin.c_n_db is not None:
        trace["filed_c_n_db"] = wanted.carrier.c_n_db
        if margin.objective_deduction_db and wanted.carrier.c_n_db is not None:
            trace["filed_c_n_deduction_db"] = margin.objective_deduction_db
        if margin.noise_dbw is not None:
            trace |= {"noise_dbw": margin.noise_dbw, "calculated_c_n_db": wanted.received_dbw - margin.noise_dbw}
            trace["incumbent_deduction_db"] = margin.deduction_db or None
        trace["c_n_db"] = margin.c_n_db
    ratio = str(margin.ratio)
    trace["protection_ratio"] = Message("{ratio}, as agreed", ratio=ratio) if margin.agreed else ratio
    return trace | {"required_c_i_db": margin.required_db, "margin_db": margin.margin_db}


def _station(signal: Signal) -> Trace:
    return {"earth_station": signal.station.name, "pattern": signal.antenna.pattern}


def _signal(signal: Signal, where: Trace) -> Trace:
    carrier = signal.carrier
    return {
        "group": signal.group.name,
        "carrier": carrier.label,
        "emission": carrier.emission,
        "type": Term(kind_of(carrier.emission)),
        "necessary_bandwidth_khz": carrier.bandwidth_hz / 1e3,
        "density_dbw_hz": carrier.density_dbw_hz,
        **where,
        "power_dbw": signal.power_dbw,
        "transmit_gain_dbi": signal.transmit_gain_dbi,
        "receive_gain_dbi": signal.receive_gain_dbi,
        "loss_db": signal.loss_db,
        "received_dbw": signal.received_dbw,
    }


def margin_assumptions(margin: Margin | LinkMargin, victim: Victim) -> tuple[str, ...]:
    """What was assumed for want of data, by us or by whoever wrote the filings."""
    parts = margin.parts if isinstance(margin, LinkMargin) else (margin,)
    return wording.each_once(note for part in parts for note in _assumptions(part, victim))


def _carrier_notes(signal: Signal, network: str, *, c_n_is_calculated: bool) -> Iterator[Phrase]:
    names = {"carrier": signal.carrier.label, "network": network}
    if not signal.carrier.frequencies_mhz:
        yield Message(
            "Carrier {carrier} of {network} has no fixed frequency, so it lies wherever in its band is worst.", **names
        )
    elif not is_fixed(signal.carrier, signal.group):
        yield Message(
            "Carrier {carrier} of {network} has frequencies_mhz outside its group's bands, so it lies wherever in"
            " them is worst.",
            **names,
        )
    if signal.carrier.max_power_dbw is None:
        yield Message(
            "Carrier {carrier} of {network} gives no max_power_dbw; its density is held over its necessary bandwidth.",
            **names,
        )
    if signal.carrier.max_density_dbw_hz is None and signal.carrier.spreading != "even":
        spread_hz = signal.carrier.spread_hz(averaging_bandwidth_hz(min(signal.group.frequencies_mhz)))
        carrier = Message("Carrier {carrier} of {network}", **names)
        yield cautious_density_note(carrier, signal.carrier.spreading, spread_hz)
    if c_n_is_calculated:
        yield Message("Carrier {carrier} of {network} gives no c_n_db; C/N is calculated for this path alone.", **names)


def _assumptions(margin: Margin, victim: Victim) -> Iterator[Words]:
    for table, signal in ((victim.table, margin.wanted), (victim.interferer, margin.unwanted)):
        network, carrier = table.identity.name, signal.carrier
        calculated = signal is margin.wanted and margin.c_n_db is not None and carrier.c_n_db is None
        yield from _carrier_notes(signal, network, c_n_is_calculated=calculated)
        # Of the interferer, only the end that transmits matters: its beam on a downlink, and its station on an uplink.
        if signal is margin.wanted or margin.path == "downlink":
            yield from beam_notes(table, signal.group, at_station=True)
        if signal is margin.wanted or margin.path == "uplink":
            if signal.station.site is None:
                yield from service_area_notes(table, signal.group)
            yield from station_notes(signal.station, signal.antenna.notes)
        if table.satellite.inclination_deg:
            yield Message(
                "The phases of the inclined orbits are not filed; the satellites are at their worst positions of "
                "the day."
            )
        yield from stated_assumptions(table, signal.group)
    if unproved_db := max(each.settled.place.unproved_db for each in (margin.wanted, margin.unwanted)):
        yield Message(
            "The search stopped at its limit of size. A place up to {unproved_db:.1f} dB worse is not ruled out.",
            unproved_db=unproved_db,
        )
    if margin.isolation_db:
        yield ISOLATION_NOTE
