"""The terms and assumptions of an interference calculation, as a finding records them."""

import math
from collections.abc import Iterable, Iterator

from coordcheck.checks.common import wording
from coordcheck.engine.findings import Trace
from coordcheck.filing.carrier import Spreading
from coordcheck.filing.service_area import ALL_VISIBLE
from coordcheck.filing.station import EarthStation
from coordcheck.geo.areas.countries import SEPARATE_PARTS
from coordcheck.interference.delta_t.exposure import LinkRise
from coordcheck.interference.delta_t.paths import Rise
from coordcheck.interference.search.worst_place import Place
from coordcheck.messages import Digits, English, Message, Phrase, Term, Words, joined
from coordcheck.messages.quantities import width
from coordcheck.network.table import GroupRow, Table

ISOLATION_NOTE = Message("Polarization isolation is applied, which both administrations must have agreed.")


def place_trace(place: Place, own: str, other: str) -> Trace:
    """The worst place. `own` and `other` name the two satellites' parts, such as victim and interferer."""
    trace: Trace = {
        "latitude_deg": place.latitude_deg,
        "longitude_deg": place.longitude_deg,
        f"{own}_satellite_longitude_deg": place.own_longitude_deg,
        f"{other}_satellite_longitude_deg": place.other_longitude_deg,
    }
    if place.own_latitude_deg or place.other_latitude_deg:
        trace[f"{own}_satellite_latitude_deg"] = place.own_latitude_deg
        trace[f"{other}_satellite_latitude_deg"] = place.other_latitude_deg
    return trace | {
        "geocentric_angle_deg": place.separation_deg,
        f"{own}_elevation_deg": place.own_elevation_deg,
        f"{other}_elevation_deg": place.other_elevation_deg,
        f"{own}_range_km": place.own_range_km,
        f"{other}_range_km": place.other_range_km,
        "topocentric_angle_deg": place.topocentric_deg,
    }


def rise_trace(rise: Rise | LinkRise) -> Trace:
    """Every term of ΔT/T, in the order of a calculation by hand."""
    if isinstance(rise, Rise):
        trace = _path_trace(rise)
        return trace | {"noise_temperature_k": rise.noise_temperature_k, "delta_t_over_t_pct": rise.percent}
    parts = {"at_satellite": rise.at_satellite, "at_station": rise.at_station}
    return {
        "link": rise.link.name,
        **{name: _path_trace(part) for name, part in parts.items() if part},
        "delta_ts_k": rise.at_satellite.rise_k if rise.at_satellite else 0.0,
        "delta_te_k": rise.at_station.rise_k if rise.at_station else 0.0,
        "gamma_db": rise.link.gamma_db,
        "formula": "ΔT = γ·ΔTs + ΔTe",
        "delta_t_k": rise.rise_k,
        "noise_temperature_k": rise.link.noise_temperature_k,
        "delta_t_over_t_pct": rise.percent,
    }


def _path_trace(rise: Rise) -> Trace:
    found = rise.coupling
    trace: Trace = {
        "path": Term(rise.path),
        "victim_group": rise.victim_group.name,
        "interferer_group": rise.interferer_group.name,
        "interferer_carrier": rise.interferer_group.carrier,
        "frequency_mhz": rise.frequency_mhz,
    }
    if rise.station and rise.antenna and found.place:
        roles = ("interferer", "victim") if rise.path == "uplink" else ("victim", "interferer")
        trace |= {"earth_station": rise.station.spec.name, "pattern": rise.antenna.pattern}
        trace |= {"station_peak_gain_dbi": rise.antenna.peak_dbi, **place_trace(found.place, *roles)}
    elif found.is_bound and rise.station:
        trace |= {"earth_station": rise.station.spec.name, "upper_bound": True}
        trace |= {"geocentric_angle_deg": found.separation_deg, "least_range_km": found.range_km}
    else:
        trace |= {"geocentric_angle_deg": found.separation_deg, "range_km": found.range_km}
    if rise.path == "uplink":
        transmit_dbi, receive_dbi = found.far_gain_dbi, found.beam_gain_dbi
    else:
        transmit_dbi, receive_dbi = found.beam_gain_dbi, found.far_gain_dbi
    trace |= {
        "density_dbw_hz": rise.interferer_group.density_dbw_hz,
        "transmit_gain_dbi": transmit_dbi,
        "receive_gain_dbi": receive_dbi,
        "loss_db": rise.loss_db,
    }
    formula = "10 log ΔT = p + Gt + Gr − L + 228.6"
    if rise.isolation != 1:
        trace["polarization_isolation_db"] = 10 * math.log10(rise.isolation)
        formula += " − Y"
    return trace | {"formula": Digits(formula), "delta_t_k": rise.rise_k}


def rise_assumptions(rise: Rise | LinkRise) -> tuple[str, ...]:
    """What was assumed for want of data, by us or by whoever wrote the filings."""
    parts = [rise] if isinstance(rise, Rise) else [part for part in (rise.at_satellite, rise.at_station) if part]
    return wording.each_once(
        note for part in parts for note in _assumptions(part, part.cases.victim, part.cases.interferer)
    )


def as_stated(notes: Iterable[str]) -> list[Words]:
    """A filing's own `assumptions`. Those that we wrote into it can be translated; a user's stay as typed."""
    return [note if isinstance(note, English) else Term(note) for note in notes]


def stated_assumptions(table: Table, group: GroupRow) -> list[Words]:
    """The assumptions that a filing states for a group, its beam and its network."""
    return as_stated((*table.identity.assumptions, *table.beams[group.beam].assumptions, *group.assumptions))


def no_coverage_note(beam: str, network: str) -> Phrase:
    """What is assumed of a beam that gives no coverage."""
    return Message(
        "Beam {beam} of {network} gives no coverage; it has peak gain everywhere.", beam=beam, network=network
    )


def no_service_area_note(group: str, network: str) -> Phrase:
    """What is assumed of a group that gives no service area."""
    return Message(
        "Group {group} of {network} gives no service area, so it serves all in view.", group=group, network=network
    )


def station_notes(station: EarthStation, antenna_notes: Iterable[Words]) -> Iterator[Words]:
    """What we assumed of a station's antenna, and then what its filing states."""
    for note in antenna_notes:
        yield Message("Station {station}: {note}", station=station.name, note=note)
    yield from as_stated(station.assumptions)


def cautious_density_note(carrier: Phrase, spreading: Spreading, spread_hz: float) -> Phrase:
    """What was assumed of a carrier that is not noise-like, and files no density."""
    terms = {"carrier": carrier, "bandwidth": width(spread_hz / 1e3)}
    if spreading == "dispersed":
        return Message(
            "{carrier} is FM television and gives no max_density_dbw_hz; it is taken to have {bandwidth} of energy "
            "dispersal.",
            **terms,
        )
    return Message(
        "{carrier} may not be noise-like and gives no max_density_dbw_hz; all of its power is taken to lie in "
        "{bandwidth}.",
        **terms,
    )


def _assumptions(rise: Rise, victim: Table, interferer: Table) -> Iterator[Words]:
    ends = (victim, rise.victim_group), (interferer, rise.interferer_group)
    if rise.is_bound:
        yield Message(
            "This is an upper bound, from each term's own worst value. --detail groups gives the exact figure."
        )
    sender = rise.interferer_group
    if sender.density_is_derived and sender.spreading != "even" and sender.spread_hz:
        name = Message("Carrier {carrier} of {network}", carrier=sender.carrier, network=interferer.identity.name)
        yield cautious_density_note(name, sender.spreading, sender.spread_hz)
    elif sender.density_is_derived:
        yield Message(
            "Carrier {carrier} of {network} gives no max_density_dbw_hz; its power is spread over its necessary "
            "bandwidth.",
            carrier=rise.interferer_group.carrier,
            network=interferer.identity.name,
        )
    if rise.station and rise.antenna:
        # On an uplink the interferer's station sends into the victim's beam. On a downlink it is the other way round.
        beam_end, station_end = ends if rise.path == "uplink" else reversed(ends)
        yield from beam_notes(*beam_end)
        if rise.station.spec.site is None:
            yield from service_area_notes(*station_end)
        yield from station_notes(rise.station.spec, rise.antenna.notes)
    if victim.satellite.inclination_deg or interferer.satellite.inclination_deg:
        yield Message(
            "The phases of the inclined orbits are not filed; the satellites are at their worst positions of the day."
        )
    if rise.isolation != 1:
        yield ISOLATION_NOTE
    yield from rise.coupling.assumptions
    for table, group in ends:
        yield from stated_assumptions(table, group)


def beam_notes(table: Table, group: GroupRow, *, at_station: bool = False) -> Iterator[Phrase]:
    """What is assumed of a beam. With `at_station`, a steerable one follows the station, be that good or bad."""
    beam, network = table.beams[group.beam], table.identity.name
    if beam.coverage is None:
        yield no_coverage_note(beam.name, network)
    elif beam.coverage.steerable and at_station:
        yield Message(
            "Beam {beam} of {network} is steerable, and is pointed as near the station as it may be.",
            beam=beam.name,
            network=network,
        )
    elif beam.coverage.steerable:
        yield Message(
            "Beam {beam} of {network} is steerable, and is pointed where it does worst.",
            beam=beam.name,
            network=network,
        )


def service_area_notes(table: Table, group: GroupRow) -> Iterator[Phrase]:
    """What is assumed of where a group's typical stations stand."""
    area, network = table.areas[group.area], table.identity.name
    if area == ALL_VISIBLE:
        yield no_service_area_note(group.name, network)
    for symbol in area.countries or ():
        if parts := SEPARATE_PARTS.get(symbol):
            yield Message(
                "In the service area of {network}, {country} leaves out {parts}.",
                network=network,
                country=symbol,
                parts=joined(parts),
            )
