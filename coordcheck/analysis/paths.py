"""The separate paths of RR Appendix 8, from one network into another.

A *case* is one overlap with one earth station. Cases are held as arrays, each with a true upper bound, and a search
for the worst place runs only for those whose bound could beat the worst found so far.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from coordcheck.analysis import coupling
from coordcheck.analysis.coupling import Coupling
from coordcheck.analysis.overlap import Overlaps
from coordcheck.analysis.search import Ground
from coordcheck.analysis.sky import Sky
from coordcheck.graph.table import NONE, GroupRow, StationRow, Table
from coordcheck.radio.antennas import Antenna
from coordcheck.radio.geometry import free_space_loss_db
from coordcheck.radio.noise_rise import noise_rise_dbk, polarization_isolation
from coordcheck.radio.units import Array, Index, Mask, from_db, to_db

PathName = Literal["uplink", "downlink", "inter-satellite"]


@dataclass(frozen=True)
class Rise:
    """The rise in noise temperature in one case, at its worst place."""

    path: PathName
    case: int
    victim_group: GroupRow
    interferer_group: GroupRow
    station: StationRow | None
    antenna: Antenna | None
    frequency_mhz: float
    coupling: Coupling
    loss_db: float
    isolation: float
    rise_k: float
    noise_temperature_k: float
    """NaN where it was not filed."""

    @property
    def percent(self) -> float:
        """ΔT/T."""
        return 100 * self.rise_k / self.noise_temperature_k


@dataclass(frozen=True)
class Gap:
    """A key that a filing lacks, without which a case cannot be evaluated."""

    table: Table
    owner: str
    key: str
    line: int

    def __str__(self) -> str:
        return f"{self.owner} of {self.table.identity.name} has no {self.key}"


class Cases(ABC):
    """Every case of one path. Selections of them are arrays of indices."""

    path: PathName

    def __init__(self, victim: Table, interferer: Table, overlaps: Overlaps, rows: Index, isolate: bool) -> None:
        """`overlaps` has the victim first; `rows` gives the overlap of each case."""
        self.victim, self.interferer = victim, interferer
        self.overlap = rows
        self.victim_group, self.interferer_group = overlaps.first_group[rows], overlaps.second_group[rows]
        self.frequency_mhz = overlaps.centre_mhz[rows]
        self.station = np.full(len(rows), NONE)
        self.density_dbw_hz = interferer.columns.density_dbw_hz[self.interferer_group]
        self.noise_temperature_k = victim.columns.noise_temperature_k[self.victim_group]
        self.isolation = self._isolations() if isolate else np.ones(len(rows))
        self._couplings: dict[int, Coupling | None] = {}

    def __len__(self) -> int:
        return len(self.overlap)

    @property
    def all(self) -> Index:
        """The selection of every case."""
        return np.arange(len(self))

    @property
    @abstractmethod
    def _keys(self) -> Index:
        """A number for each case, the same where the coupling is."""

    @abstractmethod
    def _bounds_db(self) -> Array:
        """For each case, an upper bound on its coupling's level: −∞ with no path, NaN with no station."""

    @abstractmethod
    def _solve(self, case: int) -> Coupling | None:
        """The coupling of a case, or None where there is no path."""

    def _station_of(self, case: int) -> tuple[StationRow | None, Antenna | None]:
        return None, None

    def _isolations(self) -> Array:
        width = len(self.interferer.groups)
        pairs, member = np.unique(self.victim_group * width + self.interferer_group, return_inverse=True)
        ends = ((self.victim.groups[pair // width], self.interferer.groups[pair % width]) for pair in pairs.tolist())
        return np.array([polarization_isolation(a.polarization, b.polarization) for a, b in ends])[member]

    @cached_property
    def _fixed_dbk(self) -> Array:
        """The rise for a coupling of 0 dB."""
        return noise_rise_dbk(self.density_dbw_hz, 0, 0, 20 * np.log10(self.frequency_mhz)) - to_db(self.isolation)

    @cached_property
    def _coupling_bounds_db(self) -> Array:
        return self._bounds_db()

    @cached_property
    def bound_dbk(self) -> Array:
        """An upper bound on the rise in each case: −∞ with no path, NaN where it cannot be evaluated."""
        return np.where(self._coupling_bounds_db == -np.inf, -np.inf, self._fixed_dbk + self._coupling_bounds_db)

    def worst(self, cases: Index, *, relative: bool = True) -> Rise | None:
        """The highest ΔT/T of those that can be evaluated, or the highest ΔT if not `relative`. None with no path."""
        scale_db = to_db(self.noise_temperature_k[cases]) if relative else 0.0
        bounds, fixed = self.bound_dbk[cases] - scale_db, self._fixed_dbk[cases] - scale_db
        bounds[np.isnan(bounds)] = -np.inf
        keys, worst, worst_db = self._keys[cases], None, -np.inf
        while len(bounds) and bounds[top := bounds.argmax()] > worst_db:
            # Cases that share a coupling share its bound, so this one leads them all.
            bounds[keys == keys[top]] = -np.inf
            found = self._coupling(int(cases[top]))
            if found and (level_db := fixed[top] + found.level_db) > worst_db:
                worst, worst_db = (int(cases[top]), found), level_db
        return self._rise(*worst) if worst else None

    def gap(self, cases: Index, *, relative: bool = True) -> Gap | None:
        """The first thing that keeps one of these cases from being evaluated."""
        bounds = self.bound_dbk[cases]
        unknown: Mask = np.isnan(bounds) | (relative & np.isnan(self.noise_temperature_k[cases]) & (bounds > -np.inf))
        if not unknown.any():
            return None
        case = int(cases[unknown.argmax()])
        wanted, unwanted = (
            self.victim.groups[self.victim_group[case]],
            self.interferer.groups[self.interferer_group[case]],
        )
        if unwanted.density_dbw_hz is None:
            return Gap(self.interferer, f"group {unwanted.name}", "carriers", unwanted.line)
        if self.path != "inter-satellite" and self.station[case] == NONE:
            table, group = (self.victim, wanted) if self.path == "downlink" else (self.interferer, unwanted)
            return Gap(table, f"group {group.name}", "earth_stations", group.line)
        if self.path == "downlink":
            station = self.victim.stations[self.station[case]]
            return Gap(self.victim, f"station {station.spec.name}", "noise_temperature_k", station.line)
        beam = self.victim.beams[wanted.beam]
        return Gap(self.victim, f"beam {beam.name}", "noise_temperature_k", beam.line)

    def _coupling(self, case: int) -> Coupling | None:
        if (key := int(self._keys[case])) not in self._couplings:
            self._couplings[key] = self._solve(case)
        return self._couplings[key]

    def _rise(self, case: int, found: Coupling) -> Rise:
        frequency_mhz, isolation = float(self.frequency_mhz[case]), float(self.isolation[case])
        loss_db = float(free_space_loss_db(frequency_mhz, found.range_km))
        rise_dbk = noise_rise_dbk(self.density_dbw_hz[case], found.beam_gain_dbi, found.far_gain_dbi, loss_db)
        return Rise(
            self.path,
            case,
            self.victim.groups[self.victim_group[case]],
            self.interferer.groups[self.interferer_group[case]],
            *self._station_of(case),
            frequency_mhz,
            found,
            loss_db,
            isolation,
            float(from_db(rise_dbk)) / isolation,
            float(self.noise_temperature_k[case]),
        )


class GroundCases(Cases):
    """Case I. On the uplink the station is the interferer's and the beam the victim's; on the downlink, the reverse."""

    def __init__(
        self, victim: Table, interferer: Table, overlaps: Overlaps, isolate: bool, sky: Sky, uplink: bool
    ) -> None:
        """The own satellite of `sky` is the station's."""
        self.path = "uplink" if uplink else "downlink"
        self._sky = sky
        self._owner, self._beam_owner = (interferer, victim) if uplink else (victim, interferer)
        rows = np.flatnonzero((overlaps.first_is_uplink == uplink) & overlaps.same_direction)
        owner_group = (overlaps.second_group if uplink else overlaps.first_group)[rows]
        position, station = self._owner.with_stations(owner_group)
        super().__init__(victim, interferer, overlaps, rows[position], isolate)
        self.station = station
        self._area = self._owner.columns.area[owner_group[position]]
        self._beam = self._beam_owner.columns.beam[self.victim_group if uplink else self.interferer_group]
        if not uplink:
            noise_k = [row.spec.noise_temperature_k for row in self._owner.stations]
            self.noise_temperature_k = np.array([*noise_k, None], dtype=float)[station]

    @cached_property
    def _grounds(self) -> tuple[list[Ground], Index]:
        """The distinct grounds, and that of each case. With no station it is the service area."""
        areas, stations = self._owner.areas, self._owner.stations
        sited = np.array([*(row.spec.site is not None for row in stations), False])
        codes, member = np.unique(
            np.where(sited[self.station], len(areas) + self.station, self._area), return_inverse=True
        )
        return [
            coupling.ground_of(areas[code])
            if code < len(areas)
            else coupling.ground_of(areas[0], stations[code - len(areas)].spec.site)
            for code in codes.tolist()
        ], member

    @cached_property
    def _antennas(self) -> tuple[list[Antenna | None], Index]:
        """The distinct antennas, and that of each case. A dish's depends on the frequency."""
        dish = np.array([*(row.spec.varies_with_frequency for row in self._owner.stations), False])
        frequency_hz = np.where(dish[self.station], np.round(self.frequency_mhz * 1e6), 0).astype(np.int64)
        _, first, member = np.unique(frequency_hz * len(dish) + self.station, return_index=True, return_inverse=True)
        distinct: dict[Antenna | None, int] = {}
        numbers = [distinct.setdefault(self._station_of(case)[1], len(distinct)) for case in first.tolist()]
        return list(distinct), np.array(numbers, dtype=np.intp)[member]

    @cached_property
    def _keys(self) -> Index:
        (grounds, ground), (antennas, antenna) = self._grounds, self._antennas
        return (self._beam * len(grounds) + ground) * len(antennas) + antenna

    def _bounds_db(self) -> Array:
        (grounds, ground), (antennas, antenna) = self._grounds, self._antennas
        circles = np.array([coupling.enclosing_circle(each, self._sky.own.longitude_deg) for each in grounds])
        beams, beam = np.unique(self._beam, return_inverse=True)
        footprints = [self._beam_owner.footprint(index) for index in beams.tolist()]
        beam_db = coupling.beam_bounds_db(self._sky, circles, footprints)[beam, ground]
        angle_deg = self._sky.least_topocentric_deg
        station_dbi = np.array([float(each.envelope_dbi(angle_deg)) if each else np.nan for each in antennas])
        return np.where(beam_db == -np.inf, -np.inf, beam_db + station_dbi[antenna])

    def _solve(self, case: int) -> Coupling | None:
        (grounds, ground), (antennas, antenna) = self._grounds, self._antennas
        station_antenna = antennas[antenna[case]]
        assert station_antenna is not None
        beam = self._beam_owner.footprint(int(self._beam[case]))
        return coupling.ground_coupling(self._sky, grounds[ground[case]], station_antenna, beam)

    def _station_of(self, case: int) -> tuple[StationRow | None, Antenna | None]:
        if self.station[case] == NONE:
            return None, None
        row = self._owner.stations[self.station[case]]
        return row, row.spec.antenna(float(self.frequency_mhz[case]), receiving=self.path == "downlink")


class SatelliteCases(Cases):
    """Case II: a downlink of the interferer in the band of an uplink of the victim."""

    path = "inter-satellite"

    def __init__(self, victim: Table, interferer: Table, overlaps: Overlaps, isolate: bool, sky: Sky) -> None:
        rows = np.flatnonzero(overlaps.first_is_uplink & ~overlaps.second_is_uplink)
        super().__init__(victim, interferer, overlaps, rows, isolate)
        self._sky = sky

    @cached_property
    def _keys(self) -> Index:
        receiver, sender = (
            self.victim.columns.beam[self.victim_group],
            self.interferer.columns.beam[self.interferer_group],
        )
        return receiver * len(self.interferer.beams) + sender

    def _bounds_db(self) -> Array:
        _, first, member = np.unique(self._keys, return_index=True, return_inverse=True)
        return np.array([found.level_db if (found := self._coupling(case)) else -np.inf for case in first])[member]

    def _solve(self, case: int) -> Coupling | None:
        receiver, sender = divmod(int(self._keys[case]), len(self.interferer.beams))
        return coupling.satellite_coupling(self._sky, self.victim, receiver, self.interferer, sender)
