"""Where the assignments of two networks share spectrum."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from coordcheck.compiled.library import function
from coordcheck.files.errors import InputError, Problem
from coordcheck.network.table import Assignments, Table
from coordcheck.radio.units import Array, Index, Mask

MAX_OVERLAPS = 5_000_000
_USUAL_OVERLAPS = 6000
_OVERLAPS = function("overlaps(nxaanxaannxa)n")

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
    count, groups, edges = _joined(a, b, _USUAL_OVERLAPS)
    if count > MAX_OVERLAPS:
        message = f"its assignments overlap those of {second.file} in more than the limit of {MAX_OVERLAPS:,} pairs"
        raise InputError(Problem(f"{message}; merge adjacent assignments, or split the filing", first.file))
    if count > _USUAL_OVERLAPS:
        count, groups, edges = _joined(a, b, count)
    first_group, second_group = groups[:, :count].copy()
    low_hz, high_hz = edges[:, :count].copy()
    directions = first.columns.uplink[first_group], second.columns.uplink[second_group]
    return Overlaps(first_group, second_group, low_hz, high_hz, *directions)


def _joined(a: Assignments, b: Assignments, room: int) -> tuple[int, Index, Array]:
    """The number of overlaps, and the groups and edges of as many as there is room for."""
    groups, edges = np.empty((2, room), dtype=np.intp), np.empty((2, room))
    count = _OVERLAPS(len(a.group), *a, len(b.group), *b, MAX_OVERLAPS, room, groups, edges)
    if count < 0:
        raise MemoryError
    return count, groups, edges


def own_overlaps(table: Table) -> Overlaps:
    """Each assignment of a network with itself."""
    group, low_hz, high_hz = table.assignments
    uplink = table.columns.uplink[group]
    return Overlaps(group, group, low_hz, high_hz, uplink, uplink)
