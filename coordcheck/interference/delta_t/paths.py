"""The separate paths of RR Appendix 8, from one network into another.

A *case* is one overlap with one earth station. Cases are held as arrays, each with a true upper bound, and a search
for the worst place runs only for those whose bound could beat the worst found so far.
"""

import heapq
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from coordcheck.interference.delta_t.fixed_terms import FixedTerms
from coordcheck.interference.search.coupling import Coupling
from coordcheck.interference.search.scores import Shared
from coordcheck.messages import Message, Words, in_english
from coordcheck.network.table import NONE, GroupRow, StationRow, Table
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.geometry import free_space_loss_db
from coordcheck.radio.indexing import has_any, leaders_of
from coordcheck.radio.units import Array, Index, Mask, to_db

PathName = Literal["uplink", "downlink", "inter-satellite"]

_TIE_DB = 1e-9
_ROUNDING_DB = 1e-6
_FAR_OVER_DB = 10.0


class Rise(NamedTuple):
    """The rise in noise temperature in one case, at its worst place."""

    cases: "Cases"
    case: int
    coupling: Coupling
    rise_k: float
    noise_temperature_k: float
    """The receiver's noise temperature, or NaN where it was not filed."""

    @property
    def path(self) -> PathName:
        return self.cases.path

    @property
    def victim_group(self) -> GroupRow:
        return self.cases.victim_group_of(self.case)

    @property
    def interferer_group(self) -> GroupRow:
        return self.cases.interferer_group_of(self.case)

    @property
    def station(self) -> StationRow | None:
        return self.cases.station_of(self.case)

    @property
    def antenna(self) -> Antenna | None:
        return self.cases.antenna_of(self.case)

    @property
    def frequency_mhz(self) -> float:
        return self.cases.frequency_of(self.case)

    @property
    def isolation(self) -> float:
        return float(self.cases.isolation[self.case])

    @property
    def loss_db(self) -> float:
        return float(free_space_loss_db(self.frequency_mhz, self.coupling.range_km))

    @property
    def percent(self) -> float:
        """ΔT/T: the rise as a percentage of the receiver's noise temperature."""
        return 100 * self.rise_k / self.noise_temperature_k

    @property
    def is_bound(self) -> bool:
        """Whether this is only an upper bound."""
        return self.coupling.is_bound


@dataclass(frozen=True)
class Gap:
    """A key that a filing lacks, without which a case cannot be evaluated."""

    table: Table
    owner: Words
    """The part of the filing, such as "group G1"."""
    key: Words
    line: int

    @classmethod
    def in_group(cls, table: Table, group: GroupRow, key: str) -> "Gap":
        """A key that a group lacks."""
        return cls(table, Message("group {name}", name=group.name), key, group.line)

    @property
    def message(self) -> Message:
        """What is lacking, as a clause. Unlike the gap, it does not hold on to the table."""
        network = self.table.identity.name
        return Message("{owner} of {network} has no {key}", owner=self.owner, network=network, key=self.key)

    def __str__(self) -> str:
        return in_english(self.message)


class Cases(ABC):
    """Every case of one path. Selections of them are arrays of indices."""

    path: PathName
    station: Index
    """The earth station of each case, or `NONE`."""
    _keys: Index
    """Cases with one coupling share a key. This is the key of each case."""
    _samples: Index
    """A case of each key."""

    def __init__(self, fixed: FixedTerms, rows: Index, noise_k: Array, receiver: Index) -> None:
        """`rows` gives the overlap of each case, and `receiver` its entry in the noise temperatures `noise_k`."""
        self.victim, self.interferer = fixed.victim, fixed.interferer
        self.overlap = rows
        self.tightenings = 0
        """How often the bounds have been brought closer."""
        self._fixed, self._noise_k, self._receiver = fixed, noise_k, receiver
        # The rise for a coupling of 0 dB, and the same over the receiver's noise temperature.
        self._fixed_dbk = self._known_dbk = fixed.rise_dbk[rows]
        self._fixed_db = self._known_db = self._fixed_dbk - to_db(noise_k)[receiver]
        self._is_filed = not has_any(np.isnan(self._fixed_db))
        if not self._is_filed:
            # These have −∞ for a case that cannot be evaluated.
            self._known_dbk, self._known_db = np.fmax(self._fixed_dbk, -np.inf), np.fmax(self._fixed_db, -np.inf)
        self._couplings: dict[int, Coupling | None] = {}
        self._ceilings_db: dict[int, float] = {}
        self._suspects: dict[float, Index] = {}

    def __len__(self) -> int:
        return len(self.overlap)

    @property
    def all(self) -> Index:
        """The selection of every case."""
        return np.arange(len(self))

    # A verdict reads few of these columns, so each is made when it is first asked for.

    @cached_property
    def victim_group(self) -> Index:
        return self._fixed.overlaps.first_group[self.overlap]

    @cached_property
    def interferer_group(self) -> Index:
        return self._fixed.overlaps.second_group[self.overlap]

    @cached_property
    def frequency_mhz(self) -> Array:
        return self._fixed.overlaps.centre_mhz[self.overlap]

    @cached_property
    def density_dbw_hz(self) -> Array:
        return self._fixed.density_dbw_hz[self.overlap]

    @cached_property
    def noise_temperature_k(self) -> Array:
        return self._noise_k[self._receiver]

    @cached_property
    def isolation(self) -> Array:
        return np.ones(len(self)) if self._fixed.isolation is None else self._fixed.isolation[self.overlap]

    @property
    @abstractmethod
    def _key_bounds_db(self) -> Array:
        """For each key, an upper bound on its coupling's level: −∞ with no path, NaN with no station."""

    @abstractmethod
    def _solve(self, key: int) -> Coupling | None:
        """The coupling of a key, or None where there is no path."""

    def _tighten(self, key: int) -> bool:
        """Bring the bound of a key closer, if that has not been done."""
        return False

    def _search(self, key: int) -> Shared | None:
        """The search on which the coupling of a key rests, if it needs one."""
        return None

    def _bound(self, key: int) -> Coupling | None:
        """The terms of a key's bound, unless it must always be solved."""
        return None

    def victim_group_of(self, case: int) -> GroupRow:
        """The victim's group in a case."""
        return self.victim.groups[self._fixed.overlaps.first_group.item(self.overlap.item(case))]

    def interferer_group_of(self, case: int) -> GroupRow:
        """The interferer's."""
        return self.interferer.groups[self._fixed.overlaps.second_group.item(self.overlap.item(case))]

    def frequency_of(self, case: int) -> float:
        """The frequency of a case, in MHz."""
        return float(self._fixed.overlaps.centre_mhz[self.overlap[case]])

    def station_of(self, case: int) -> StationRow | None:
        """The earth station of a case."""
        owner = self.interferer if self.path == "uplink" else self.victim
        return None if self.station[case] == NONE else owner.stations[self.station[case]]

    def antenna_of(self, case: int) -> Antenna | None:
        """Its antenna at the frequency of the case."""
        row = self.station_of(case)
        return row.spec.antenna(self.frequency_of(case), receiving=self.path == "downlink") if row else None

    @property
    def bound_dbk(self) -> Array:
        """An upper bound on the rise in each case: −∞ with no path, NaN where it cannot be evaluated."""
        coupling_db = self._key_bounds_db[self._keys]
        return np.where(coupling_db == -np.inf, -np.inf, self._fixed_dbk + coupling_db)

    @property
    def highest_bound_db(self) -> float:
        """Of the ΔT/T of the cases that can be evaluated, as a ratio."""
        return float(np.fmax.reduce(self._known_db + self._key_bounds_db[self._keys]))

    def suspects(self, limit_pct: float) -> Index:
        """The cases that no bound shows to be within a limit. Those that cannot be evaluated are among them."""
        if limit_pct not in self._suspects:
            room_db = 10 * math.log10(limit_pct / 100) - _ROUNDING_DB - self._key_bounds_db
            self._suspects[limit_pct] = (~(self._fixed_db <= room_db[self._keys])).nonzero()[0]
        return self._suspects[limit_pct]

    def worst(self, cases: Index, *, relative: bool = True, floor: float = 0.0) -> Rise | None:
        """The highest ΔT/T of those that can be evaluated, or the highest ΔT if not `relative`. None with no path.

        Under `floor`, in per cent or else in kelvin, the bound of a typical station may stand in for its worst case.
        """
        leaders, leading_db = self._leaders(cases, relative)
        worst = self._worst_key(leading_db, _in_db(floor, relative))
        return self._rise(leaders.item(worst[0]), worst[1]) if worst else None

    def excess(self, cases: Index, limit: float, *, relative: bool = True, worst: bool = False) -> Rise | None:
        """Of the cases that can be evaluated, one that is over a limit, if any is: the `worst`, or one soon found."""
        if not len(cases):
            return None
        leaders, leading_db = self._leaders(cases, relative)
        limit_db = _in_db(limit, relative)
        found = None if worst else self._likely_excess(leading_db, limit_db)
        found = found or self._worst_key(leading_db, -math.inf, limit_db - _ROUNDING_DB)
        rise = self._rise(leaders.item(found[0]), found[1]) if found else None
        return rise if rise and (rise.percent if relative else rise.rise_k) > limit else None

    def _likely_excess(self, fixed_db: dict[int, float], limit_db: float) -> tuple[int, Coupling] | None:
        """Try the keys that are solved already, and then the one with the highest bound, if that is far over."""
        keys = [key for key in self._couplings if key in fixed_db]
        bounds_db = self._key_bounds_db.tolist()
        over = [key for key, fixed in fixed_db.items() if fixed + bounds_db[key] > limit_db + _FAR_OVER_DB]
        if over:
            keys.append(max(over, key=lambda key: fixed_db[key] + bounds_db[key]))
        for key in filter(self._is_soon_solved, keys):
            if (found := self._coupling(key)) and fixed_db[key] + found.level_db > limit_db + _ROUNDING_DB:
                return key, found
        return None

    def _is_soon_solved(self, key: int) -> bool:
        """Whether a step ends its search. A long one is not worth making on a guess."""
        if key in self._couplings or (shared := self._search(key)) is None:
            return True
        shared.search.step()
        return shared.search.is_done

    def _leaders(self, cases: Index, relative: bool) -> tuple[Index, dict[int, float]]:
        """For each key, its case with the highest fixed part, and that part. No other of its cases can be the worst."""
        fixed_db = self._known_db if relative else self._known_dbk
        leaders = leaders_of(fixed_db, self._keys, len(self._samples), cases)
        keys = (leaders < len(fixed_db)).nonzero()[0]
        return leaders, dict(zip(keys.tolist(), fixed_db[leaders[keys]].tolist(), strict=True))

    def _rise(self, case: int, coupling: Coupling) -> Rise:
        rise_k = 10 ** ((float(self._fixed_dbk[case]) + coupling.level_db) / 10)
        return Rise(self, case, coupling, rise_k, float(self._noise_k[self._receiver[case]]))

    def _worst_key(
        self, fixed_db: dict[int, float], floor_db: float, least_db: float = -math.inf
    ) -> tuple[int, Coupling] | None:
        """Best first: the key with the highest bound is tightened, searched a step further, or at last solved.

        None where no key is over `least_db`.
        """
        bounds_db = self._key_bounds_db.tolist()
        # A key with no path or no station fails the comparison.
        queue = [(-fixed - bounds_db[key], key) for key, fixed in fixed_db.items() if fixed + bounds_db[key] > least_db]
        heapq.heapify(queue)
        worst, worst_db = None, least_db
        while queue and -queue[0][0] > worst_db + _TIE_DB:
            key = queue[0][1]
            bound_db = fixed_db[key] + bounds_db[key]
            # What is reported under the floor must not depend on how far a search has come for another caller.
            if not (is_negligible := bound_db < floor_db):
                bound_db = min(bound_db, fixed_db[key] + self._ceilings_db.get(key, math.inf))
            if bound_db < -queue[0][0]:
                heapq.heapreplace(queue, (-bound_db, key))
            elif (found := self._bound(key) if is_negligible else None) is None and self._tighten(key):
                self.tightenings += 1
                bounds_db = self._key_bounds_db.tolist()
            elif found or is_negligible or not self._step(key):
                heapq.heappop(queue)
                if (found := found or self._coupling(key)) and fixed_db[key] + found.level_db > worst_db:
                    worst, worst_db = (key, found), fixed_db[key] + found.level_db
        return worst

    def _step(self, key: int) -> bool:
        """Lower the ceiling of a key by a step of its search, unless that is done."""
        if key in self._couplings or (shared := self._search(key)) is None:
            return False
        if shared.ceiling_db >= self._ceilings_db.get(key, math.inf):
            if shared.search.is_done:
                return False
            shared.search.step()
        self._ceilings_db[key] = shared.ceiling_db
        return True

    def leading_dbk(self, cases: Index, into: Index, count: int) -> Array:
        """For each of `count` sets and each key, the highest rise for a coupling of 0 dB. `into` is each case's set."""
        width = len(self._samples)
        leading = np.full(count * width, -np.inf)
        np.maximum.at(leading, into * width + self._keys[cases], self._known_dbk[cases])
        return leading.reshape(count, width)

    def highest_dbk(self, leading_dbk: Array) -> Array:
        """For each of those sets, an upper bound on the rise of the cases that can be evaluated."""
        return np.asarray(np.fmax.reduce(leading_dbk + self._key_bounds_db, axis=1, initial=-np.inf))

    @cached_property
    def is_complete(self) -> bool:
        """Whether every case has all that it needs."""
        return self._is_filed and not has_any(np.isnan(self._key_bounds_db))

    def gap(self, cases: Index, *, relative: bool = True) -> Gap | None:
        """The first thing that keeps one of these cases from being evaluated."""
        if self.is_complete:
            return None
        bounds = self.bound_dbk[cases]
        unknown: Mask = np.isnan(bounds) | (relative & np.isnan(self.noise_temperature_k[cases]) & (bounds > -np.inf))
        if not unknown.any():
            return None
        case = int(cases[unknown.argmax()])
        wanted, unwanted = self.victim_group_of(case), self.interferer_group_of(case)
        if unwanted.density_dbw_hz is None:
            return Gap.in_group(self.interferer, unwanted, "carriers")
        if self.path != "inter-satellite" and self.station[case] == NONE:
            table, group = (self.victim, wanted) if self.path == "downlink" else (self.interferer, unwanted)
            return Gap.in_group(table, group, "earth_stations")
        if self.path == "downlink":
            station = self.victim.stations[self.station[case]]
            owner = Message("station {name}", name=station.spec.name)
            return Gap(self.victim, owner, "noise_temperature_k", station.line)
        beam = self.victim.beams[wanted.beam]
        return Gap(self.victim, Message("beam {name}", name=beam.name), "noise_temperature_k", beam.line)

    def _coupling(self, key: int) -> Coupling | None:
        if key not in self._couplings:
            self._couplings[key] = self._solve(key)
        return self._couplings[key]


def _in_db(level: float, relative: bool) -> float:
    """Of a ΔT/T in per cent, or else of a ΔT in kelvin."""
    return 10 * math.log10(level / 100 if relative else level) if level > 0 else -math.inf
