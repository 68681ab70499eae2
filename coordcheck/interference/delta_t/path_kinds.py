"""The two cases of RR Appendix 8: paths that reach the ground, and paths between satellites."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from coordcheck.filing.service_area import ALL_VISIBLE
from coordcheck.filing.station import ANY_FREQUENCY_MHZ
from coordcheck.geo.footprints.coverage import Coverage
from coordcheck.interference.delta_t.fixed_terms import FixedTerms
from coordcheck.interference.delta_t.paths import Cases
from coordcheck.interference.search import coupling
from coordcheck.interference.search.coupling import Coupling
from coordcheck.interference.search.scores import Shared, strongest_interference
from coordcheck.interference.search.sky import Sky
from coordcheck.interference.search.worst_place import Ground
from coordcheck.network.table import NONE, Table
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.geometry import free_space_loss_db
from coordcheck.radio.indexing import distinct, expand, has_any
from coordcheck.radio.units import Array, Index

_ABOVE_ANY_DISH_DBI = 200.0


class _Reach(NamedTuple):
    """For each placing, coarse bounds toward the other satellite. The pattern is read from a table."""

    station_dbi: Array
    range_km: Array
    loss_db: Array


@lru_cache(maxsize=4)
def _reach_of(table: Table, sky: Sky) -> _Reach:
    """It serves the network's uplinks and its downlinks."""
    placings, limits = table.placings, table.limits
    range_km = coupling.least_range_km(sky, limits.circles[placings.ground])
    station_dbi = np.minimum(limits.envelope_dbi(sky.least_topocentric_deg)[placings.station], _ABOVE_ANY_DISH_DBI)
    # With no path, it does not matter that there may be no station.
    station_dbi[np.isinf(range_km)] = 0.0
    return _Reach(station_dbi, range_km, free_space_loss_db(1.0, range_km))


def group_bounds_db(table: Table, sky: Sky, *, receiving: bool) -> Array:
    """For each group, a bound on its share of any coupling: its beam's peak, or its stations' gain less the loss.

    A receiving uplink and a sending downlink couple by their beam. NaN marks a station that is lacking.
    """
    reach, columns = _reach_of(table, sky), table.columns
    by_member_db = (reach.station_dbi - reach.loss_db)[table.placings.of_member]
    by_station_db = np.maximum.reduceat(by_member_db, table.stations_by_group[1])
    return np.where(columns.uplink == receiving, table.limits.beam_peak_dbi[columns.beam], by_station_db)


class _Terms(NamedTuple):
    """For each key, a bound on each of its terms. The gains are tightened on demand."""

    beam_dbi: Array
    station_dbi: Array
    range_km: Array
    loss_db: Array


class GroundCases(Cases):
    """Case I. On the uplink the station is the interferer's and the beam the victim's; on the downlink, the reverse."""

    def __init__(self, fixed: FixedTerms, rows: Index, sky: Sky, *, uplink: bool) -> None:
        """`rows` are the overlaps on the path. The own satellite of `sky` is the station's."""
        self.path = "uplink" if uplink else "downlink"
        self._sky = sky
        ends = (fixed.victim, fixed.overlaps.first_group[rows]), (fixed.interferer, fixed.overlaps.second_group[rows])
        (self._beam_owner, beam_group), (self._owner, station_group) = ends if uplink else reversed(ends)
        counts, starts, stations = self._owner.stations_by_group
        position, member = expand(starts[station_group], counts[station_group])
        self.station = stations[member]
        if uplink:
            super().__init__(fixed, rows[position], fixed.victim.columns.noise_temperature_k, beam_group[position])
        else:
            super().__init__(fixed, rows[position], fixed.victim.station_columns.noise_temperature_k, self.station)

        placings, is_dish = self._owner.placings, self._owner.station_columns.varies_with_frequency
        beam, placing = self._beam_owner.columns.beam[beam_group][position], placings.of_member[member]
        columns = [beam, placing]
        if has_any(is_dish):
            columns.append(np.round(is_dish[self.station] * self.frequency_mhz * 1e6).astype(np.intp))
        self._samples, self._keys = distinct(*columns)
        # What each key is made of.
        self._beam, self._placing = beam[self._samples], placing[self._samples]
        self._ground, self._station = placings.ground[self._placing], placings.station[self._placing]
        self._searches: dict[int, Shared] = {}
        self._tight_beams: set[int] = set()
        self._tight_stations: set[int] = set()
        self._tight_dishes: set[int] = set()

    @cached_property
    def _terms(self) -> _Terms:
        """At first, each beam has its peak gain."""
        coarse = [column[self._placing] for column in _reach_of(self._owner, self._sky)]
        return _Terms(self._beam_owner.limits.beam_peak_dbi[self._beam], *coarse)

    @cached_property
    def _key_bounds_db(self) -> Array:
        return self._terms.beam_dbi + self._terms.station_dbi - self._terms.loss_db

    def _tighten(self, key: int) -> bool:
        terms, beam, station = self._terms, self._beam.item(key), self._station.item(key)
        if beam not in self._tight_beams:
            alike = self._beam == beam
            circles = self._owner.limits.circles[self._ground[alike]]
            terms.beam_dbi[alike] = self._beam_owner.footprint(beam).upper_bound_dbi(*circles.T)
            self._tight_beams.add(beam)
        elif station in self._tight_stations or key in self._tight_dishes:
            return False
        elif self._owner.station_columns.varies_with_frequency[station]:
            terms.station_dbi[key] = self._antenna(key).envelope_dbi(self._sky.least_topocentric_deg)
            self._tight_dishes.add(key)
        else:
            gain_dbi = self._antenna(key).envelope_dbi(self._sky.least_topocentric_deg)
            terms.station_dbi[self._station == station] = gain_dbi
            self._tight_stations.add(station)
        self._key_bounds_db = terms.beam_dbi + terms.station_dbi - terms.loss_db
        return True

    def _bound(self, key: int) -> Coupling | None:
        if self._ground[key] >= len(self._owner.areas):
            return None
        beam_dbi, station_dbi, range_km, _ = (float(each[key]) for each in self._terms)
        return Coupling(beam_dbi, station_dbi, range_km, self._sky.least_separation_deg, is_bound=True)

    def _search(self, key: int) -> Shared:
        if key not in self._searches:
            self._searches[key] = strongest_interference(self._sky, *self._route(key))
        return self._searches[key]

    def _solve(self, key: int) -> Coupling | None:
        return coupling.ground_coupling(self._sky, *self._route(key))

    def _route(self, key: int) -> tuple[Ground, Antenna, Coverage]:
        site = self._owner.stations[self._station.item(key)].spec.site
        ground = coupling.ground_of(ALL_VISIBLE if site else self._owner.areas[self._ground.item(key)], site)
        return ground, self._antenna(key), self._beam_owner.footprint(self._beam.item(key))

    def _antenna(self, key: int) -> Antenna:
        """Unless its pattern follows the frequency, one antenna serves every case of a station, in every pair."""
        spec = self._owner.stations[self._station.item(key)].spec
        frequency_mhz = self.frequency_of(self._samples[key]) if spec.varies_with_frequency else ANY_FREQUENCY_MHZ
        return spec.antenna(frequency_mhz, receiving=self.path == "downlink")


class SatelliteCases(Cases):
    """Case II: a downlink of the interferer in the band of an uplink of the victim."""

    path = "inter-satellite"

    def __init__(self, fixed: FixedTerms, rows: Index, sky: Sky) -> None:
        """`rows` are the overlaps on the path."""
        super().__init__(fixed, rows, fixed.victim.columns.noise_temperature_k, fixed.overlaps.first_group[rows])
        self.station = np.full(len(rows), NONE)
        self._sky = sky
        self._beams = self.victim.columns.beam[self.victim_group], self.interferer.columns.beam[self.interferer_group]
        self._samples, self._keys = distinct(*self._beams)

    @cached_property
    def _key_bounds_db(self) -> Array:
        solved = map(self._coupling, range(len(self._samples)))
        return np.array([found.level_db if found else -np.inf for found in solved])

    def _solve(self, key: int) -> Coupling | None:
        receiver, sender = (int(beam[self._samples[key]]) for beam in self._beams)
        return coupling.satellite_coupling(self._sky, self.victim, receiver, self.interferer, sender)
