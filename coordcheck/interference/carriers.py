"""The carriers of a network as arrays, and the pairs of them that share spectrum."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from coordcheck.filing.carrier import Carrier
from coordcheck.interference.overlap import BandsMhz, touching
from coordcheck.network.network import Network
from coordcheck.network.table import NONE
from coordcheck.radio.indexing import distinct, expand
from coordcheck.radio.units import Array, Index, Mask


class Windows(NamedTuple):
    """The frequency ranges in which carriers may lie, by rising lower edge, each with the number of its plan."""

    plan: Index
    low_hz: Array
    high_hz: Array


class ByPlan(NamedTuple):
    """Some carriers, sorted by their plan."""

    starts: Index
    counts: Index
    carriers: Index

    def spread(self, plans: Index) -> tuple[Index, Index]:
        """Each of `plans` once for each of its carriers: its position in `plans`, and the carrier."""
        position, member = expand(self.starts[plans], self.counts[plans])
        return position, self.carriers[member]


class Carriers:
    """A network's `CarrierColumns`, and what its pairs share of them."""

    def __init__(self, network: Network) -> None:
        self.table = network.table
        self._columns = columns = self.table.carrier_columns
        self.group, self.kind, self.plan = columns.group, columns.kind, columns.plan
        self.same_geometry, self.chains = columns.same_geometry, columns.chains
        self.bandwidth_hz, self.channel_hz = columns.bandwidth_hz, columns.channel_hz
        self.equivalent_hz, self.power_dbw, self.c_n_db = columns.equivalent_hz, columns.power_dbw, columns.c_n_db
        _, starts, stations = self.table.stations_by_group
        self.has_no_station: Mask = (stations[starts] == NONE)[self.group]
        self.has_dishes = bool(self.table.station_columns.varies_with_frequency.any())
        """Whether the pattern of any station follows the frequency."""
        self._windows: dict[tuple[bool, bool], Windows] = {}

    def __len__(self) -> int:
        return len(self.group)

    def spec(self, number: int) -> Carrier:
        """One carrier as it was filed."""
        group = int(self.group[number])
        return self.table.carriers[group][number - int(self.group.searchsorted(group))]

    @cached_property
    def specs(self) -> Sequence[Carrier]:
        """All of them. For a network from the cache, this types every one."""
        return [carrier for group in self.table.carriers for carrier in group]

    @cached_property
    def reported_with(self) -> Index:
        """For each carrier the first of its group, which is reported as one. On a link, each stands for itself."""
        found = self.group.searchsorted(self.group)
        found[self.chains[:, 1:]] = self.chains[:, 1:]
        return found

    def windows(self, uplink: bool, *, merged: bool) -> Windows:
        """Those of one direction. If `merged`, no two of a plan overlap."""
        if (uplink, merged) not in self._windows:
            self._windows[uplink, merged] = self._find_windows(uplink, merged)
        return self._windows[uplink, merged]

    def _find_windows(self, uplink: bool, merged: bool) -> Windows:
        columns = self._columns
        rows = np.flatnonzero(columns.window_is_uplink == uplink)
        plan, low_hz, high_hz = columns.window_plan[rows], columns.window_low_hz[rows], columns.window_high_hz[rows]
        if merged:
            low_hz[1:] = np.maximum(low_hz[1:], high_hz[:-1] * (plan[1:] == plan[:-1]))
        order = np.lexsort((high_hz, low_hz))
        return Windows(plan[order], low_hz[order], high_hz[order])

    def by_plan(self, carriers: Index) -> ByPlan:
        """Some of the carriers, ready to be paired."""
        plan = self.plan[carriers]
        counts = np.bincount(plan, minlength=len(self))
        return ByPlan(counts.cumsum() - counts, counts, carriers[plan.argsort(kind="stable")])

    @cached_property
    def all_by_plan(self) -> ByPlan:
        """All of them, ready to be paired."""
        return self.by_plan(np.arange(len(self)))


carriers_of = lru_cache(maxsize=4)(Carriers)


class CarrierPairs(NamedTuple):
    """One entry for each wanted carrier and interfering carrier that can share spectrum."""

    wanted: Index
    unwanted: Index
    shared_hz: Array
    """The most of the wanted carrier's band that carriers like the interferer can fill."""
    frequency_mhz: Array
    """The centre of the lowest overlap."""

    @property
    def whole_hz(self) -> Index:
        """The frequency, as a key."""
        return np.round(self.frequency_mhz * 1e6).astype(np.intp)

    def pick(self, rows: Index) -> "CarrierPairs":
        """Some of the entries."""
        return CarrierPairs(self.wanted[rows], self.unwanted[rows], self.shared_hz[rows], self.frequency_mhz[rows])


def _meetings(a: Windows, b: Windows) -> tuple[Index, Index, Array, Array]:
    """Each window of `a` and window of `b` that share spectrum, and its edges."""
    starts = np.searchsorted(np.maximum.accumulate(b.high_hz), a.low_hz, side="right")
    i, j = expand(starts, np.maximum(np.searchsorted(b.low_hz, a.high_hz) - starts, 0))
    low_hz, high_hz = np.maximum(a.low_hz[i], b.low_hz[j]), np.minimum(a.high_hz[i], b.high_hz[j])
    shared = high_hz > low_hz
    return i[shared], j[shared], low_hz[shared], high_hz[shared]


def suffer_outside(victim: Carriers, wanted: Index, interferer: Carriers, bands_mhz: BandsMhz) -> bool:
    """Whether some wanted carriers can meet an interferer anywhere that does not touch the bands."""
    for uplink in (True, False):
        windows = victim.windows(uplink, merged=False)
        i, _, low_hz, high_hz = _meetings(windows, interferer.windows(uplink, merged=True))
        if np.isin(windows.plan[i[~touching(low_hz, high_hz, bands_mhz)]], victim.plan[wanted]).any():
            return True
    return False


def carrier_pairs(
    victim: Carriers, interferer: Carriers, among: ByPlan, uplink: bool, narrowed_mhz: BandsMhz = ()
) -> CarrierPairs:
    """The pairs of one direction. A carrier with no fixed frequency lies wherever in its bands is worst.

    `among` has the carriers of the interferer that count. With `narrowed_mhz`, only the pairs that can meet in those
    bands, each as it is over all spectrum.
    """
    a, b = victim.windows(uplink, merged=False), interferer.windows(uplink, merged=True)
    i, j, low_hz, high_hz = _meetings(a, b)
    # Several assignments of the interferer can lie in one of the victim's.
    window = distinct(i, b.plan[j])[1]
    filled_hz = np.bincount(window, high_hz - low_hz)[window]
    first, plans = distinct(a.plan[i], b.plan[j])
    shared_hz, frequency_mhz = np.zeros(len(first)), np.full(len(first), np.inf)
    np.maximum.at(shared_hz, plans, filled_hz)
    np.minimum.at(frequency_mhz, plans, (low_hz + high_hz) / 2e6)
    row, wanted = victim.all_by_plan.spread(a.plan[i[first]])
    widest_hz = np.minimum(shared_hz[row], victim.bandwidth_hz[wanted])
    position, unwanted = among.spread(b.plan[j[first]][row])
    pairs = CarrierPairs(wanted[position], unwanted, widest_hz[position], frequency_mhz[row][position])
    if not narrowed_mhz:
        return pairs
    meets = np.zeros(len(first), dtype=bool)
    meets[plans[touching(low_hz, high_hz, narrowed_mhz)]] = True
    return pairs.pick(np.flatnonzero(meets[row][position]))
