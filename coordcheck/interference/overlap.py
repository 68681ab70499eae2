"""Where the assignments of two networks share spectrum."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from coordcheck.files.errors import InputError, Problem
from coordcheck.network.table import Assignments, Table
from coordcheck.radio.indexing import expand
from coordcheck.radio.units import Array, Index, Mask

MAX_OVERLAPS = 5_000_000

BandsMhz = tuple[tuple[float, float], ...]
"""Each as its lower and upper edge."""


@dataclass(frozen=True, eq=False)
class Overlaps:
    """One entry for each pair of assignments that share spectrum. Bands that only touch do not."""

    first_group: Index
    second_group: Index
    low_hz: Array
    high_hz: Array
    first_is_uplink: Mask
    second_is_uplink: Mask

    def __len__(self) -> int:
        return len(self.low_hz)

    @cached_property
    def centre_mhz(self) -> Array:
        """The frequency at which each is evaluated."""
        return (self.low_hz + self.high_hz) / 2e6

    @cached_property
    def same_direction(self) -> Mask:
        """Whether both assignments are uplinks, or both downlinks."""
        return np.asarray(self.first_is_uplink == self.second_is_uplink)

    @cached_property
    def uplinks(self) -> Mask:
        """Whether both are uplinks."""
        return self.first_is_uplink & self.second_is_uplink

    @cached_property
    def downlinks(self) -> Mask:
        """Whether both are downlinks."""
        return ~(self.first_is_uplink | self.second_is_uplink)

    def swapped(self) -> "Overlaps":
        """The same entries, in the same order, seen from the second network."""
        return Overlaps(
            self.second_group, self.first_group, self.low_hz, self.high_hz, self.second_is_uplink, self.first_is_uplink
        )

    def touching(self, bands_mhz: Sequence[tuple[float, float]]) -> Mask:
        """The entries that share spectrum with any of the bands."""
        return touching(self.low_hz, self.high_hz, bands_mhz)

    def only(self, rows: Mask) -> "Overlaps":
        """Some of the entries, in the same order."""
        return Overlaps(*(getattr(self, each.name)[rows] for each in fields(self)))

    def bands_mhz(self, rows: Mask | None = None) -> list[tuple[float, float]]:
        """The shared spectrum of the entries, joined into separate bands."""
        low, high = (self.low_hz, self.high_hz) if rows is None else (self.low_hz[rows], self.high_hz[rows])
        if not len(low):
            return []
        # The entries are in order of their lower edge.
        reached = np.maximum.accumulate(high)
        gaps = (low[1:] > reached[:-1]).nonzero()[0]
        starts, ends = [low.item(0), *low[1:][gaps].tolist()], [*reached[gaps].tolist(), reached.item(-1)]
        return [(start / 1e6, end / 1e6) for start, end in zip(starts, ends, strict=True)]


def touching(low_hz: Array, high_hz: Array, bands_mhz: Sequence[tuple[float, float]]) -> Mask:
    """The ranges that share spectrum with any of the bands."""
    found = np.zeros(len(low_hz), dtype=bool)
    for low_mhz, high_mhz in bands_mhz:
        found |= (low_hz < round(high_mhz * 1e6)) & (high_hz > round(low_mhz * 1e6))
    return found


def find_overlaps(first: Table, second: Table) -> Overlaps:
    """All overlaps, by rising frequency, in time proportional to their number."""
    a, b = first.assignments, second.assignments
    # Of two overlapping bands, one starts inside the other. A tie is counted on one side only.
    runs = _starting_inside(a, b, ties=True), _starting_inside(b, a, ties=False)
    if sum(counts.sum() for _, counts in runs) > MAX_OVERLAPS:
        message = f"its assignments overlap those of {second.file} in more than the limit of {MAX_OVERLAPS:,} pairs"
        raise InputError(Problem(f"{message}; merge adjacent assignments, or split the filing", first.file))
    (a_outer, b_inner), (b_outer, a_inner) = (expand(*run) for run in runs)
    i, j = np.concatenate([a_outer, a_inner]), np.concatenate([b_inner, b_outer])
    low, high = np.maximum(a.low_hz[i], b.low_hz[j]), np.minimum(a.high_hz[i], b.high_hz[j])
    order = low.argsort(kind="stable")
    order = order[(high > low)[order]]
    first_group, second_group = a.group[i[order]], b.group[j[order]]
    directions = first.columns.uplink[first_group], second.columns.uplink[second_group]
    return Overlaps(first_group, second_group, low[order], high[order], *directions)


def own_overlaps(table: Table) -> Overlaps:
    """Each assignment of a network with itself."""
    group, low_hz, high_hz = table.assignments
    uplink = table.columns.uplink[group]
    return Overlaps(group, group, low_hz, high_hz, uplink, uplink)


def _starting_inside(outer: Assignments, inner: Assignments, *, ties: bool) -> tuple[Index, Index]:
    """For each outer band, the first inner one that starts in it, and how many do."""
    starts = inner.low_hz.searchsorted(outer.low_hz, side="left" if ties else "right")
    return starts, np.maximum(inner.low_hz.searchsorted(outer.high_hz) - starts, 0)
