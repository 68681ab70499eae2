"""The worst level that some overlaps give, against the threshold of one test."""

from dataclasses import dataclass

import numpy as np

from coordcheck.examination.plans.broadcasting.rows import Criterion
from coordcheck.filing.service_area import ServiceArea
from coordcheck.filing.station import Site
from coordcheck.geo.areas.area import points_area
from coordcheck.interference.delta_t.paths import Cases, Gap, Rise
from coordcheck.interference.received_flux import brightest
from coordcheck.interference.search.coupling import ground_of
from coordcheck.interference.search.sky import Sky
from coordcheck.interference.search.worst_place import Ground, Place
from coordcheck.network.table import NONE, GroupRow
from coordcheck.radio.geometry import slant_range_km
from coordcheck.radio.indexing import grouped, leaders
from coordcheck.radio.sharing.limits import in_bandwidth_dbw, pfd_dbw_m2
from coordcheck.radio.units import Index, to_db


@dataclass(frozen=True)
class GroundFlux:
    """A downlink's pfd at the worst place that the victim serves."""

    victim_group: GroupRow
    interferer_group: GroupRow
    place: Place
    gain_dbi: float
    value: float
    limit: float

    @property
    def margin_db(self) -> float:
        return self.limit - self.value


@dataclass(frozen=True)
class _AtSatellite:
    rise: Rise
    value: float
    limit: float

    @property
    def victim_group(self) -> GroupRow:
        return self.rise.victim_group

    @property
    def interferer_group(self) -> GroupRow:
        return self.rise.interferer_group


@dataclass(frozen=True)
class SatelliteFlux(_AtSatellite):
    """An uplink's pfd at the victim satellite. The limit has been raised by the beam's discrimination."""

    relative_gain_db: float
    """Grx: the victim beam toward the station, less its peak."""

    @property
    def margin_db(self) -> float:
        return self.limit - self.value


@dataclass(frozen=True)
class SatelliteRise(_AtSatellite):
    """ΔTs/Ts, in per cent."""

    noise_temperature_k: float

    @property
    def margin_db(self) -> float:
        return float(to_db(self.limit / self.value))


Level = GroundFlux | SatelliteFlux | SatelliteRise
Measured = tuple[Level | None, Gap | None]
"""The worst level, which is None with no path; and a gap if any case could not be evaluated."""


def ground_flux(sky: Sky, cases: Cases, members: Index, row: Criterion, limit: float) -> Measured:
    """Over the victim's service area, test points and specific stations. Its satellite is the own one of `sky`.

    The victim needs no station, since the mask stands for its dishes.
    """
    victim, interferer = cases.victim, cases.interferer
    lacking = np.isnan(cases.density_dbw_hz[members])
    gap = None
    if lacking.any():
        gap = Gap.in_group(interferer, interferer.groups[cases.interferer_group[members[lacking][0]]], "carriers")
    members = members[~lacking]
    area, beam = victim.columns.area[cases.victim_group], interferer.columns.beam[cases.interferer_group]
    site = np.where(victim.station_columns.sited[cases.station], cases.station, NONE)
    density = cases.density_dbw_hz
    # Of the cases with one geometry, only the densest counts.
    sited = members[site[members] != NONE]
    tried = [(case, NONE) for case in members[leaders(density[members], area[members], beam[members])].tolist()]
    tried += [(case, site[case]) for case in sited[leaders(density[sited], site[sited], beam[sited])].tolist()]
    power_dbw = in_bandwidth_dbw(density, row.per_khz * 1e3)
    bound = pfd_dbw_m2(power_dbw, interferer.limits.beam_peak_dbi[beam], slant_range_km(1.0))
    worst = None
    for case, station in sorted(tried, key=lambda each: -bound[each[0]]):
        if worst and bound[case] <= worst.value:
            break
        grounds = _grounds(victim.areas[area[case]], None if station == NONE else victim.stations[station].spec.site)
        couplings = (brightest(sky, each, interferer.footprint(int(beam[case]))) for each in grounds)
        found = max(filter(None, couplings), key=lambda each: each.level_db, default=None)
        if found and found.place:
            value = float(pfd_dbw_m2(power_dbw[case], found.beam_gain_dbi, found.range_km))
            if worst is None or value > worst.value:
                groups = victim.groups[cases.victim_group[case]], interferer.groups[cases.interferer_group[case]]
                worst = GroundFlux(*groups, found.place, found.beam_gain_dbi, value, limit)
    return worst, gap


def _grounds(area: ServiceArea, site: Site | None) -> list[Ground]:
    """A test point counts even outside the area's shape, as on an island that the map leaves out."""
    grounds = [ground_of(area, site)]
    if area.test_points and site is None:
        grounds.append(Ground(points_area([each.place for each in area.test_points])))
    return grounds


def satellite_flux(cases: Cases, members: Index, row: Criterion, limit: float) -> Measured:
    """Into one beam at one frequency, the station with the highest pfd + Grx is that with the highest ΔTs."""
    beam = cases.victim.columns.beam[cases.victim_group[members]]
    frequency = np.unique(cases.frequency_mhz[members], return_inverse=True)[1]
    found = []
    for alike in grouped(beam, frequency):
        if rise := cases.worst(members[alike], relative=False):
            terms = rise.coupling
            power_dbw = in_bandwidth_dbw(cases.density_dbw_hz[rise.case], row.per_khz * 1e3)
            relative_db = terms.beam_gain_dbi - cases.victim.beams[rise.victim_group.beam].gain_dbi
            value = float(pfd_dbw_m2(power_dbw, terms.far_gain_dbi, terms.range_km))
            found.append(SatelliteFlux(rise, value, limit - relative_db, relative_db))
    return min(found, key=lambda each: each.margin_db, default=None), cases.gap(members, relative=False)


def satellite_rise(cases: Cases, members: Index, row: Criterion, limit_pct: float, floor_pct: float) -> Measured:
    """The path alone, whatever links the victim files. Under `floor_pct`, an upper bound may stand in."""
    found = []
    unfiled = np.isnan(cases.noise_temperature_k[members])
    if rise := cases.worst(members[~unfiled], floor=floor_pct):
        found.append(SatelliteRise(rise, rise.percent, limit_pct, rise.noise_temperature_k))
    plan_k = row.noise_temperature_k
    if plan_k and (rise := cases.worst(members[unfiled], relative=False, floor=plan_k * floor_pct / 100)):
        found.append(SatelliteRise(rise, 100 * rise.rise_k / plan_k, limit_pct, plan_k))
    return max(found, key=lambda each: each.value, default=None), cases.gap(members, relative=not plan_k)
