"""C/I on one path, from one network into another.

A *case* is a wanted carrier, an interfering carrier and their earth stations. Its margin is a constant plus the levels
of its routes, so cases are held as arrays, and only the routes of the leading ones are searched.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from coordcheck.filing.carrier import Carrier
from coordcheck.filing.station import EarthStation
from coordcheck.interference.c_i.leading import leading_pairs
from coordcheck.interference.c_i.ratios import Protection, Ratio, deductions_db, required
from coordcheck.interference.carriers import Carriers, carrier_pairs
from coordcheck.interference.delta_t.paths import Gap
from coordcheck.interference.overlap import BandsMhz
from coordcheck.interference.search.position import Position, Settled
from coordcheck.interference.search.routes import FAR_DB, NO_PATH_DB, Levels, Routes
from coordcheck.messages import Message
from coordcheck.network.table import NONE, GroupRow
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.budgets.terms import noise_power_dbw
from coordcheck.radio.geometry import free_space_loss_db
from coordcheck.radio.indexing import distinct, leaders
from coordcheck.radio.units import Array, Index

Keep = Literal["worst", "groups", "carriers"]
"""Which interferers of a wanted carrier are kept: those that can be the worst, the worst of each group, or all."""

_UNUSED_DB = -FAR_DB / 10
# With C/N calculated, the wanted level cancels out of a margin, so many cases tie. Adding this tiny share of the
# wanted level breaks the tie in favour of the case with the least C/I.
_TIE = 1e-10


@dataclass(frozen=True)
class Signal:
    """One carrier, from its transmitter to the victim's receiver."""

    group: GroupRow
    carrier: Carrier
    station: EarthStation
    antenna: Antenna
    settled: Settled
    power_dbw: float
    transmit_gain_dbi: float
    receive_gain_dbi: float
    loss_db: float

    @property
    def received_dbw(self) -> float:
        """C or I, over the carrier's whole band."""
        return self.power_dbw + self.transmit_gain_dbi + self.receive_gain_dbi - self.loss_db


@dataclass(frozen=True)
class Margin:
    """One case at its worst places."""

    path: Literal["uplink", "downlink"]
    wanted: Signal
    unwanted: Signal
    frequency_mhz: float
    shared_khz: float
    factor_db: float
    isolation_db: float
    ratio: Ratio
    agreed: bool
    noise_dbw: float | None
    """Only where C/N was calculated."""
    deduction_db: float
    objective_deduction_db: float
    c_n_db: float | None
    """As used in the ratio, if it is."""
    required_db: float
    routes: tuple[int, ...]

    @property
    def c_i_db(self) -> float:
        """Inside the wanted carrier's band, so after the bandwidth factor."""
        return self.wanted.received_dbw - self.unwanted.received_dbw - self.factor_db + self.isolation_db

    @property
    def margin_db(self) -> float:
        """Positive is good."""
        return self.c_i_db - self.required_db


class PathCases:
    """Every case of the uplink or of the downlink. Selections of them are arrays of indices."""

    def __init__(
        self,
        routes: Routes,
        side: int,
        networks: tuple[Carriers, Carriers],
        options: Protection,
        *,
        uplink: bool,
        incumbent: bool,
        keep: Keep,
        narrowed_mhz: BandsMhz = (),
    ) -> None:
        """`networks` has the victim first, and `side` is its place among the tables of `routes`."""
        self.path: Literal["uplink", "downlink"] = "uplink" if uplink else "downlink"
        self.victim, self.interferer = victim, interferer = networks
        self._routes, self._options, self._uplink = routes, options, uplink
        pairs = carrier_pairs(victim, interferer, interferer.all_by_plan, uplink, narrowed_mhz)
        if keep != "carriers" and len(pairs.wanted):
            source = interferer.group if keep == "groups" else interferer.same_geometry
            pairs = leading_pairs(options, victim, interferer, pairs, source, incumbent)
        rows, self.station = victim.table.with_stations(victim.group[pairs.wanted])
        self.sender = self.station
        if uplink:
            again, self.sender = interferer.table.with_stations(interferer.group[pairs.unwanted[rows]])
            rows, self.station = rows[again], self.station[again]
        self.pairs = pairs = pairs.pick(rows)
        self.victim_group, self.interferer_group = victim.group[pairs.wanted], interferer.group[pairs.unwanted]
        self._ratio = required(options, victim, interferer, pairs)
        self._add_up_fixed_terms(incumbent)
        self._assign_routes(routes, side)

    def __len__(self) -> int:
        return len(self.station)

    def _add_up_fixed_terms(self, incumbent: bool) -> None:
        """Work out the part of each margin that does not depend on where the stations are.

        It has two forms: `_filed_db` where C/N is as filed or is not needed, and `_calculated_db` where C/N comes
        from the link budget. A form that does not apply to a case is `_UNUSED_DB`, so that it never counts.
        """
        victim, options, ratio = self.victim, self._options, self._ratio
        wanted_carrier, unwanted_carrier, frequency_mhz = (
            self.pairs.wanted,
            self.pairs.unwanted,
            self.pairs.frequency_mhz,
        )
        self._power_dbw, self._lacks_power = victim.power_dbw[wanted_carrier], np.zeros(len(wanted_carrier), dtype=bool)
        if options.method == "s1329":
            least_dbw = np.array([spec.least_power_dbw for spec in victim.specs], dtype=float)[wanted_carrier]
            self._power_dbw, self._lacks_power = np.fmin(self._power_dbw, least_dbw), np.isnan(least_dbw)
        noise_k = victim.table.columns.noise_temperature_k[self.victim_group]
        if not self._uplink:
            noise_k = victim.table.station_columns.noise_temperature_k[self.station]
        self._deduction_db, self._objective_deduction_db = (
            each[wanted_carrier] for each in deductions_db(options, victim)
        )
        objective_db = victim.c_n_db[wanted_carrier] - self._objective_deduction_db
        takes_the_lower = incumbent and options.method == "b3"
        calculates = ratio.above_c_n & (takes_the_lower | np.isnan(objective_db))
        self._noise_dbw = np.where(
            calculates, noise_power_dbw(noise_k, victim.bandwidth_hz[wanted_carrier] / 1e3), np.nan
        )
        harm_db = self.interferer.power_dbw[unwanted_carrier] + ratio.factor_db + ratio.level_db - ratio.isolation_db
        lead_db = self._power_dbw + self._peak_dbi() - harm_db
        filed_db = lead_db - np.where(ratio.above_c_n, objective_db, 0)
        calculated_db = self._noise_dbw + 20 * np.log10(frequency_mhz) + self._deduction_db - harm_db + _TIE * lead_db
        self._unknown = (np.isnan(filed_db) & np.isnan(calculated_db)) | (self.station == NONE) | (self.sender == NONE)
        self._filed_db = np.where(self._unknown, 10 * FAR_DB, np.where(np.isnan(filed_db), _UNUSED_DB, filed_db))
        self._calculated_db = np.where(np.isnan(calculated_db), _UNUSED_DB, calculated_db)

    def _peak_dbi(self) -> Array:
        dish = self.victim.table.station_columns.varies_with_frequency
        first, member = distinct(
            self.station, np.round(dish[self.station] * self.pairs.frequency_mhz * 1e6).astype(int)
        )
        peaks = [self._antenna(case).peak_dbi if self.station[case] != NONE else 0.0 for case in first.tolist()]
        return np.array(peaks, dtype=float)[member]

    def _antenna(self, case: int) -> Antenna:
        spec = self.victim.table.stations[int(self.station[case])].spec
        return spec.antenna(float(self.pairs.frequency_mhz[case]), receiving=not self._uplink)

    def _assign_routes(self, routes: Routes, side: int) -> None:
        own_beam, none = self.victim.table.columns.beam[self.victim_group], np.full(len(self), NONE)
        wanted = side, self.victim_group, self.station, self.pairs.frequency_mhz
        if self._uplink:
            self.wanted_route = routes.numbers(*wanted, none, own_beam)
            unwanted = 1 - side, self.interferer_group, self.sender, self.pairs.frequency_mhz
            self.unwanted_route = routes.numbers(*unwanted, own_beam, none)
        else:
            other_beam = self.interferer.table.columns.beam[self.interferer_group]
            self.wanted_route = self.unwanted_route = routes.numbers(*wanted, other_beam, own_beam, self._knee_db())

    def _knee_db(self) -> Array:
        """The wanted level under which the calculated C/N counts, and over which the filed one does."""
        knee_db = np.where(self._calculated_db == _UNUSED_DB, -np.inf, self._calculated_db - self._filed_db)
        return np.where((self._filed_db == _UNUSED_DB) | self._unknown, np.inf, knee_db)

    @cached_property
    def contenders(self) -> Index:
        """The cases that can be the worst of the path, wherever the satellites are."""
        geometry = distinct(
            *(self._routes.columns.geometry[each] for each in (self.wanted_route, self.unwanted_route))
        )[1]
        filed_db, calculated_db = self._filed_db, self._calculated_db
        kept = np.ones(len(self), dtype=bool)
        leading = [leaders(-key, geometry) for key in (filed_db, calculated_db)]
        for rows in leading:
            kept &= (filed_db < filed_db[rows][geometry]) | (calculated_db < calculated_db[rows][geometry])
        kept[np.concatenate(leading)] = True
        return np.flatnonzero(kept)

    def margins_db(self, levels: Levels, cases: Index | slice = slice(None)) -> Array:
        """The margin of each case, with a column for each position if `levels` has several.

        A case that has no path, or cannot be evaluated, gets a margin above `NO_PATH_DB`.
        """
        wanted_db = levels.wanted_db[self.wanted_route[cases]].T
        # The lower C/N counts, and so the higher margin.
        spare_db = np.maximum(self._filed_db[cases] + wanted_db, self._calculated_db[cases] + _TIE * wanted_db)
        return np.asarray(spare_db.T - levels.unwanted_db[self.unwanted_route[cases]])

    def routes_of(self, case: int) -> tuple[int, int]:
        """The routes that a case rests on."""
        return int(self.wanted_route[case]), int(self.unwanted_route[case])

    def worst(self, position: Position, cases: Index | None = None, under_db: float = NO_PATH_DB) -> Margin | None:
        """The least margin of some cases or of all. None where none has a path, can be evaluated and is that low."""
        case = self._least(position, self.contenders if cases is None else cases, under_db)
        return None if case is None else self.margin(position, case)

    def fails(self, position: Position, cases: Index) -> bool:
        """Whether any of some cases has a negative margin."""
        return self._least(position, cases, 0.0) is not None

    def _least(self, position: Position, cases: Index, under_db: float) -> int | None:
        term = position.worst(
            lambda levels: self.margins_db(levels, cases), lambda n: self.routes_of(cases[n]), under_db
        )
        return None if term is None else int(cases[term])

    def gap(self, cases: Index | slice = slice(None)) -> Gap | None:
        """The first thing that keeps one of these cases from being evaluated in full."""
        lacking = (self._unknown | self._lacks_power)[cases]
        if not lacking.any():
            return None
        case = int(np.arange(len(self))[cases][lacking.argmax()])
        table, group = self.victim.table, self.victim.table.groups[self.victim_group[case]]
        if self.station[case] == NONE:
            return Gap.in_group(table, group, "earth_stations")
        if self.sender[case] == NONE:
            group = self.interferer.table.groups[self.interferer_group[case]]
            return Gap.in_group(self.interferer.table, group, "earth_stations")
        carrier = self.victim.spec(self.pairs.wanted[case])
        owner = Message("carrier {carrier} in group {group}", carrier=carrier.label, group=group.name)
        if not self._unknown[case]:
            return Gap(table, owner, "min_power_dbw", group.line)
        if self._uplink:
            keys = Message("c_n_db, nor its beam a noise_temperature_k to derive it")
        else:
            station = table.stations[self.station[case]].spec
            keys = Message("c_n_db, nor its station {name} a noise_temperature_k to derive it", name=station.name)
        return Gap(table, owner, keys, group.line)

    def margin(self, position: Position, case: int) -> Margin:
        """Every term of a case whose routes are settled and have a path."""
        wanted, unwanted = self._signals(position, case)
        noise_dbw, deduction_db = float(self._noise_dbw[case]), float(self._deduction_db[case])
        c_n_db = None
        if self._ratio.above_c_n[case]:
            objective_db = self.victim.c_n_db[self.pairs.wanted[case]] - self._objective_deduction_db[case]
            c_n_db = float(np.fmin(objective_db, wanted.received_dbw - noise_dbw - deduction_db))
        row = int(self._ratio.row[case])
        return Margin(
            self.path,
            wanted,
            unwanted,
            frequency_mhz=float(self.pairs.frequency_mhz[case]),
            shared_khz=float(self.pairs.shared_hz[case]) / 1e3,
            factor_db=float(self._ratio.factor_db[case]),
            isolation_db=float(self._ratio.isolation_db[case]),
            ratio=self._options.rows[row],
            agreed=row < len(self._options.agreed),
            noise_dbw=None if np.isnan(noise_dbw) else noise_dbw,
            deduction_db=deduction_db,
            objective_deduction_db=float(self._objective_deduction_db[case]),
            c_n_db=c_n_db,
            required_db=float(self._ratio.level_db[case]) + (c_n_db or 0.0),
            routes=self.routes_of(case),
        )

    def _sent_and_received(self, *, station_dbi: float, beam_dbi: float) -> tuple[float, float]:
        """The transmit gain and the receive gain: the station sends on an uplink, and the beam on a downlink."""
        return (station_dbi, beam_dbi) if self._uplink else (beam_dbi, station_dbi)

    def _signals(self, position: Position, case: int) -> tuple[Signal, Signal]:
        """The wanted signal of a case, and the interfering one."""
        wanted_at, unwanted_at = (position.settled[route] for route in self.routes_of(case))
        antenna, other_antenna = self._antenna(case), position.routes[self.unwanted_route[case]].antenna
        assert wanted_at
        assert unwanted_at
        assert other_antenna
        frequency_mhz = float(self.pairs.frequency_mhz[case])
        wanted_carrier, unwanted_carrier = self.pairs.wanted[case], self.pairs.unwanted[case]
        sent_dbi, received_dbi = self._sent_and_received(station_dbi=antenna.peak_dbi, beam_dbi=wanted_at.own_beam_dbi)
        wanted = Signal(
            self.victim.table.groups[self.victim_group[case]],
            self.victim.spec(wanted_carrier),
            self.victim.table.stations[self.station[case]].spec,
            antenna,
            wanted_at,
            float(self._power_dbw[case]),
            sent_dbi,
            received_dbi,
            float(free_space_loss_db(frequency_mhz, wanted_at.place.own_range_km)),
        )
        sent_dbi, received_dbi = self._sent_and_received(
            station_dbi=unwanted_at.station_dbi, beam_dbi=unwanted_at.other_beam_dbi
        )
        return wanted, Signal(
            self.interferer.table.groups[self.interferer_group[case]],
            self.interferer.spec(unwanted_carrier),
            (self.interferer if self._uplink else self.victim).table.stations[self.sender[case]].spec,
            other_antenna,
            unwanted_at,
            float(self.interferer.power_dbw[unwanted_carrier]),
            sent_dbi,
            received_dbi,
            float(free_space_loss_db(frequency_mhz, unwanted_at.place.other_range_km)),
        )
