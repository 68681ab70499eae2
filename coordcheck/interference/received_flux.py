"""The power flux-density that one network causes at another: over its service area, or at its satellite."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coordcheck.geo.footprints.coverage import Coverage
from coordcheck.interference.delta_t.paths import Cases, Gap
from coordcheck.interference.pair import Pair
from coordcheck.interference.search.coupling import Coupling, ground_coupling, ground_of
from coordcheck.interference.search.scores import FLAT_BEAM
from coordcheck.interference.search.sky import Sky
from coordcheck.interference.search.worst_place import Ground, Place
from coordcheck.network.table import NONE
from coordcheck.radio.antennas.earth_stations import make_antenna
from coordcheck.radio.geometry import slant_range_km
from coordcheck.radio.indexing import distinct
from coordcheck.radio.sharing.limits import pfd_dbw_m2
from coordcheck.radio.units import Array, Index

_ISOTROPIC = make_antenna("ND", frequency_mhz=10_000, gain_dbi=0)
_ROUNDING_DB = 1e-6


class ReceivedFlux(NamedTuple):
    """The case with the highest pfd, at its worst place."""

    cases: Cases
    case: int
    place: Place
    gain_dbi: float
    """Of the transmitter, toward the victim."""

    @property
    def pfd_dbw_m2_hz(self) -> float:
        return self.place.score_db


def highest_flux(pair: Pair, cases: Cases, members: Index) -> tuple[ReceivedFlux | None, Gap | None]:
    """The highest of some cases, which is None where there is no path; and a gap if any could not be evaluated."""
    uplink = cases.path == "uplink"
    # The sky is that of the network whose earth station is on the path.
    station_owner = cases.interferer if uplink else cases.victim
    sky = pair.skies[0 if station_owner is pair.subject.table else 1]
    lacking = np.isnan(cases.density_dbw_hz[members]) | (uplink & (cases.station[members] == NONE))
    gap, tried = cases.gap(members[lacking], relative=False), _densest(cases, members[~lacking])
    bounds = _bounds_dbw_m2_hz(sky, cases, tried)
    best, found = -np.inf, {}
    for position in np.argsort(-bounds).tolist():
        if bounds[position] < best - _ROUNDING_DB:
            break
        if flux := _highest(sky, cases, int(tried[position])):
            best, found[position] = max(best, flux.pfd_dbw_m2_hz), flux
    # Of equal levels, the first case is named.
    return max((found[each] for each in sorted(found)), key=lambda each: each.pfd_dbw_m2_hz, default=None), gap


def brightest(sky: Sky, ground: Ground, beam: Coverage) -> Coupling | None:
    """Where the other satellite's beam gives the highest pfd, as it does into an isotropic antenna."""
    return ground_coupling(sky, ground, _ISOTROPIC, beam)


def _bounds_dbw_m2_hz(sky: Sky, cases: Cases, members: Index) -> Array:
    """From the transmitter's highest gain toward the victim, and the shortest range that there is."""
    limits = cases.interferer.limits
    if cases.path == "uplink":
        gain_dbi = limits.envelope_dbi(sky.least_topocentric_deg)[cases.station[members]]
    else:
        gain_dbi = limits.beam_peak_dbi[cases.interferer.columns.beam[cases.interferer_group[members]]]
    return pfd_dbw_m2(cases.density_dbw_hz[members], gain_dbi, slant_range_km(1.0))


def _densest(cases: Cases, members: Index) -> Index:
    """Of the cases with the same geometry, the one with the highest density."""
    members = members[np.argsort(-cases.density_dbw_hz[members], kind="stable")]
    sender = cases.interferer_group[members]
    if cases.path == "uplink":
        dish = cases.interferer.station_columns.varies_with_frequency
        tuned = np.round(cases.frequency_mhz[members] * dish[cases.station[members]]).astype(np.intp)
        keys = cases.interferer.columns.area[sender], cases.station[members], tuned
    else:
        sited = cases.victim.station_columns.sited
        site = np.where(sited[cases.station[members]], cases.station[members], NONE)
        keys = cases.victim.columns.area[cases.victim_group[members]], site, cases.interferer.columns.beam[sender]
    return members[distinct(*keys)[0]]


def _highest(sky: Sky, cases: Cases, case: int) -> ReceivedFlux | None:
    """One case at its worst place."""
    uplink, sender = cases.path == "uplink", cases.interferer_group[case]
    table, group = (cases.interferer, sender) if uplink else (cases.victim, cases.victim_group[case])
    site = table.stations[cases.station[case]].spec.site if table.station_columns.sited[cases.station[case]] else None
    ground = ground_of(table.areas[table.columns.area[group]], site)
    if uplink:
        antenna = cases.antenna_of(case)
        assert antenna
        found = ground_coupling(sky, ground, antenna, FLAT_BEAM)
    else:
        found = brightest(sky, ground, cases.interferer.footprint(int(cases.interferer.columns.beam[sender])))
    if not (found and found.place):
        return None
    gain_dbi = found.beam_gain_dbi + found.far_gain_dbi
    level = float(pfd_dbw_m2(cases.density_dbw_hz[case], gain_dbi, found.range_km))
    return ReceivedFlux(cases, case, replace(found.place, score_db=level), gain_dbi)
