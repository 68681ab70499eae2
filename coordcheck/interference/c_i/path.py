"""C/I on one path, from one network into another.

A *case* is a wanted carrier, an interfering carrier and their earth stations. Its margin is a constant plus the levels
of its routes, so cases are held as arrays, and only the routes of the leading ones are searched.
"""

from functools import cached_property
from typing import Literal

import numpy as np

from coordcheck.interference.c_i.fixed_terms import FixedTerms, Terms
from coordcheck.interference.c_i.leading import densest, leading_pairs, outdone
from coordcheck.interference.c_i.margins import UNUSED_DB, Margin, Selection, Signal
from coordcheck.interference.c_i.ratios import Protection, Required, required
from coordcheck.interference.carriers import CarrierPairs, Carriers, carrier_pairs
from coordcheck.interference.delta_t.paths import Gap
from coordcheck.interference.overlap import BandsMhz
from coordcheck.interference.search.position import Position
from coordcheck.interference.search.routes import NO_PATH_DB, Levels, Routes
from coordcheck.messages import Message
from coordcheck.network.table import NONE
from coordcheck.radio.geometry import free_space_loss_db
from coordcheck.radio.indexing import has_any
from coordcheck.radio.units import Array, Index

Keep = Literal["paths", "worst", "groups", "carriers"]
"""Which cases are kept, beside those that lack data.

| `paths`    | Those that can be the worst of a wanted group. They give no overall margin |
| `worst`    | Also those that can be the worst of a carrier on a link |
| `groups`   | For each wanted carrier, those that can be the worst of each interfering group |
| `carriers` | All |
"""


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
        self._fixed = FixedTerms(networks, options, uplink, incumbent)
        among = interferer.all_by_plan if keep == "carriers" else densest(options, interferer, keep == "groups")
        pairs = carrier_pairs(victim, interferer, among, uplink, narrowed_mhz)
        self.touched = pairs.wanted
        """The wanted carriers that any interferer can meet, some more than once."""
        pairs, ratio = self._leading_pairs(pairs, required(options, victim, interferer, pairs), keep, incumbent)
        row, station = victim.table.with_stations(victim.group[pairs.wanted])
        pairs, self._ratio = pairs.pick(row), ratio.pick(row)
        terms = self._fixed.with_stations(pairs, self._ratio, station)
        kept = np.arange(len(row))
        if keep in ("paths", "worst"):
            # On an uplink only the beam's gain counts toward the wanted station, so typical ones share their place.
            place = np.where(victim.table.station_columns.sited[station], station, NONE) if uplink else station
            kept = self._not_outdone(pairs, terms, keep, place)
        self.sender = station[kept]
        if uplink:
            # An interfering station changes neither the fixed terms nor the wanted route.
            again, self.sender = interferer.table.with_stations(interferer.group[pairs.unwanted[kept]])
            self.wanted_route = self._signal_routes(side, pairs.pick(kept), station[kept])[again]
            kept = kept[again]
        self._ratio_row, self.station, self.pairs = kept, station[kept], pairs.pick(kept)
        self._terms = Terms._make(column[kept] for column in terms)
        self.victim_group, self.interferer_group = (
            victim.group[self.pairs.wanted],
            interferer.group[self.pairs.unwanted],
        )
        self.unwanted_route = self._interference_routes(side)
        if not uplink:
            self.wanted_route = self.unwanted_route
        self.all = Selection(*self._terms[:2], self.wanted_route, self.unwanted_route)

    def __len__(self) -> int:
        return len(self.station)

    def _leading_pairs(
        self, pairs: CarrierPairs, ratio: Required, keep: Keep, incumbent: bool
    ) -> tuple[CarrierPairs, Required]:
        """Most pairs can be dropped before each is spread over its stations."""
        if keep in ("paths", "worst"):
            rows = self._not_outdone(pairs, self._fixed.with_any_station(pairs, ratio), keep)
            pairs, ratio = pairs.pick(rows), ratio.pick(rows)
        if keep != "carriers":
            source = self.interferer.group if keep == "groups" else self.interferer.same_geometry
            rows = leading_pairs(self.victim, self.interferer, pairs, ratio, source, incumbent)
            pairs, ratio = pairs.pick(rows), ratio.pick(rows)
        return pairs, ratio

    def _not_outdone(self, pairs: CarrierPairs, terms: Terms, keep: Keep, *more_keys: Index) -> Index:
        """Those that lack data, or can be the worst of the pairs that are reported as one and share their routes."""
        victim, interferer = self.victim, self.interferer
        reported = victim.group if keep == "paths" else victim.reported_with
        source = interferer.same_geometry if self._uplink else interferer.table.columns.beam[interferer.group]
        keys = [reported[pairs.wanted], source[pairs.unwanted], *more_keys]
        if victim.has_dishes or (self._uplink and interferer.has_dishes):
            keys.append(pairs.whole_hz)
        return np.flatnonzero(terms.lacking | ~outdone(terms[:2], *keys, keeps_ties=True))

    def _signal_routes(self, side: int, pairs: CarrierPairs, station: Index) -> Index:
        """From each wanted station up to its own beam."""
        group = self.victim.group[pairs.wanted]
        beams = np.full(len(group), NONE), self.victim.table.columns.beam[group]
        return self._routes.numbers(side, group, station, pairs.frequency_mhz, *beams)

    def _interference_routes(self, side: int) -> Index:
        """On a downlink, each is the wanted signal's route too."""
        own_beam, frequency_mhz = self.victim.table.columns.beam[self.victim_group], self.pairs.frequency_mhz
        if self._uplink:
            beams = own_beam, np.full(len(self), NONE)
            return self._routes.numbers(1 - side, self.interferer_group, self.sender, frequency_mhz, *beams)
        beams = self.interferer.table.columns.beam[self.interferer_group], own_beam
        return self._routes.numbers(side, self.victim_group, self.station, frequency_mhz, *beams, self._knee_db())

    def _knee_db(self) -> Array:
        """The wanted level under which the calculated C/N counts, and over which the filed one does."""
        terms = self._terms
        knee_db = np.where(terms.calculated_db == UNUSED_DB, -np.inf, terms.calculated_db - terms.filed_db)
        return np.where((terms.filed_db == UNUSED_DB) | terms.unknown, np.inf, knee_db)

    @cached_property
    def contenders(self) -> Index:
        """The cases that can be the worst of the path, wherever the satellites are."""
        geometry = self._routes.columns.geometry
        places = geometry[self.wanted_route], geometry[self.unwanted_route]
        return np.flatnonzero(~outdone(self._terms[:2], *places, keeps_ties=False))

    def margins_db(self, levels: Levels, cases: Index | slice = slice(None)) -> Array:
        """As `Selection.margins_db`, of some cases or of all."""
        return self.all.pick(cases).margins_db(levels)

    def worst(self, position: Position, cases: Index | None = None, under_db: float = NO_PATH_DB) -> Margin | None:
        """The least margin of some cases or of all. None where none has a path, can be evaluated and is that low."""
        case = self._least(position, self.contenders if cases is None else cases, under_db)
        return None if case is None else self.margin(position, case)

    def fails(self, position: Position, cases: Index) -> bool:
        """Whether any of some cases has a negative margin."""
        return self._least(position, cases, 0.0) is not None

    def _least(self, position: Position, cases: Index, under_db: float) -> int | None:
        chosen = self.all.pick(cases)
        term = position.worst(chosen.margins_db, chosen.routes_of, under_db)
        return None if term is None else int(cases[term])

    def gap(self, cases: Index | slice = slice(None)) -> Gap | None:
        """The first thing that keeps one of these cases from being evaluated in full."""
        lacking = self._terms.lacking[cases]
        if not has_any(lacking):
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
        if not self._terms.unknown[case]:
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
        ratio, pair, carrier = self._ratio, self._ratio_row[case], self.pairs.wanted[case]
        noise_dbw = float(self._terms.noise_dbw[case])
        deduction_db = float(self._fixed.deduction_db[carrier])
        objective_deduction_db = float(self._fixed.objective_deduction_db[carrier])
        c_n_db = None
        if ratio.above_c_n[pair]:
            objective_db = self.victim.c_n_db[carrier] - objective_deduction_db
            c_n_db = float(np.fmin(objective_db, wanted.received_dbw - noise_dbw - deduction_db))
        row = int(ratio.row[pair])
        return Margin(
            self.path,
            wanted,
            unwanted,
            frequency_mhz=float(self.pairs.frequency_mhz[case]),
            shared_khz=float(self.pairs.shared_hz[case]) / 1e3,
            factor_db=float(ratio.factor_db[pair]),
            isolation_db=float(ratio.isolation_db[pair]),
            ratio=self._options.rows[row],
            agreed=row < len(self._options.agreed),
            noise_dbw=None if np.isnan(noise_dbw) else noise_dbw,
            deduction_db=deduction_db,
            objective_deduction_db=objective_deduction_db,
            c_n_db=c_n_db,
            required_db=float(ratio.level_db[pair]) + (c_n_db or 0.0),
            routes=self.all.routes_of(case),
            victim_group=int(self.victim_group[case]),
        )

    def _sent_and_received(self, *, station_dbi: float, beam_dbi: float) -> tuple[float, float]:
        """The transmit gain and the receive gain: the station sends on an uplink, and the beam on a downlink."""
        return (station_dbi, beam_dbi) if self._uplink else (beam_dbi, station_dbi)

    def _signals(self, position: Position, case: int) -> tuple[Signal, Signal]:
        """The wanted signal of a case, and the interfering one."""
        wanted_at, unwanted_at = (position.settled[route] for route in self.all.routes_of(case))
        assert wanted_at
        assert unwanted_at
        frequency_mhz = float(self.pairs.frequency_mhz[case])
        station = self.victim.table.stations[int(self.station[case])].spec
        sender = self.interferer.table.stations[int(self.sender[case])].spec if self._uplink else station
        antenna, other_antenna = (each.antenna(frequency_mhz, receiving=not self._uplink) for each in (station, sender))
        wanted_carrier, unwanted_carrier = self.pairs.wanted[case], self.pairs.unwanted[case]
        sent_dbi, received_dbi = self._sent_and_received(station_dbi=antenna.peak_dbi, beam_dbi=wanted_at.own_beam_dbi)
        wanted = Signal(
            self.victim.table.groups[self.victim_group[case]],
            self.victim.spec(wanted_carrier),
            station,
            antenna,
            wanted_at,
            float(self._fixed.power_dbw[wanted_carrier]),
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
            sender,
            other_antenna,
            unwanted_at,
            float(self.interferer.power_dbw[unwanted_carrier]),
            sent_dbi,
            received_dbi,
            float(free_space_loss_db(frequency_mhz, unwanted_at.place.other_range_km)),
        )
