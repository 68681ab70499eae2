"""Moving transponders out of B's spectrum (MSS Handbook, Supplement 4, § 2.3)."""

import math
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from coordcheck.examination.allocations import joined, outside
from coordcheck.examination.limit_rows import Span, assigned_mhz, shared_mhz
from coordcheck.filing.carrier import Carrier
from coordcheck.filing.group import Group
from coordcheck.network.table import Table
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.change import Aim, Change, amount, groups_of, note, updated, with_groups
from coordcheck.studies.mitigation.levers.spectrum import harmful_bands, spans_of
from coordcheck.studies.mitigation.same_rules import SameRules
from coordcheck.studies.mitigation.transponders import joined_groups

_Ends = tuple[tuple[int, int], ...]
"""Assignments that move as one, each as a group and a place among its frequencies."""


class _Block(NamedTuple):
    """A transponder, or all the assignments of groups whose channels cannot be paired off."""

    ends: _Ends
    must_move: bool
    shifts_mhz: list[Span]
    """The ranges of shift that put all of its ends in free spectrum. A range may be a single value."""
    slack_mhz: float
    """How much nearer it may come to the block below."""


def shift(standing: Assessment, aim: Aim, shunned: Sequence[Table] = (), way: int = 0) -> Change:
    """The least shift that takes the channels in conflict clear of B, and of `shunned` too.

    Channels keep their order, and both ends of a transponder move by the same amount. Groups that are joined move
    only if all of their channels in conflict find room. With a `way` of 1 they only go up, and with −1 only down.
    """
    table, filing = standing.network.table, standing.network.filing
    filed, groups, harmful = groups_of(filing), groups_of(filing), harmful_bands(standing, aim)
    amounts, stuck, assumed, moved_mhz = [], [], [], 0.0
    room = _Room(standing, harmful, shunned)
    for members in dict.fromkeys(joined_groups(table, n) for n in harmful):
        blocks = room.blocks(members)
        shifts_mhz = _least_shifts(blocks, way)
        if shifts_mhz is None:
            stuck += [groups[n].name for n in members if n in harmful]
            continue
        moves = {end: by_mhz for block, by_mhz in zip(blocks, shifts_mhz, strict=True) for end in block.ends if by_mhz}
        for n in members:
            groups[n] = _shifted(filed[n], {slot: by_mhz for (group, slot), by_mhz in moves.items() if group == n})
            room.occupy(n, groups[n])
        for (n, slot), by_mhz in sorted(moves.items()):
            ends = {"from_mhz": filed[n].frequencies_mhz[slot], "to_mhz": groups[n].frequencies_mhz[slot]}
            amounts.append(amount("frequency-shift", groups[n].name, abs(by_mhz), "MHz", **ends))
            moved_mhz += groups[n].bandwidth_khz / 1000
        if len(members) > 1 and not table.links:
            assumed.append(note("ends-assumed", group=groups[members[0]].name, other=groups[members[1]].name))
    reasons = [note("no-free-spectrum", group=stuck[0], count=len(stuck))] if stuck else []
    if not amounts:
        return Change(reasons=tuple(reasons))
    return Change(
        standing.with_filing(with_groups(filing, groups)),
        tuple(amounts),
        (amount("new-spectrum", standing.network.name, round(moved_mhz, 6), "MHz"),),
        (*reasons, *assumed),
        burden=4 + math.log2(len(amounts)),
    )


class _Room:
    """Where A's assignments can go, given where its other groups are by now."""

    def __init__(self, standing: Assessment, harmful: dict[int, list[Span]], shunned: Sequence[Table]) -> None:
        self._table, self._pack, self._harmful = standing.network.table, standing.context.pack, harmful
        self._spans = [assigned_mhz(group) for group in groups_of(standing.network.filing)]
        self._theirs = list(spans_of(standing.other.table))
        self._shunned = joined(span for table in shunned for span in spans_of(table))
        self._all_avoided = joined([*self._theirs, *self._shunned])
        # The same spans as arrays, a row for each assignment.
        self._owner = np.repeat(np.arange(len(self._spans)), [len(each) for each in self._spans])
        self._beam = self._table.columns.beam[self._owner]
        self._edges_mhz = np.array([span for each in self._spans for span in each])

    def occupy(self, n: int, group: Group) -> None:
        """Take note of where a group has moved to."""
        self._spans[n] = assigned_mhz(group)
        self._edges_mhz[self._owner == n] = self._spans[n]

    def blocks(self, members: tuple[int, ...]) -> list[_Block]:
        """Those of some joined groups, by rising frequency."""
        spans = self._spans
        rising = [[(n, slot) for slot in sorted(range(len(spans[n])), key=spans[n].__getitem__)] for n in members]
        pair_off = len(members) <= 2 and len({len(each) for each in rising}) == 1
        rows: list[_Ends] = list(zip(*rising, strict=True)) if pair_off else [tuple(chain.from_iterable(rising))]
        rules = {n: SameRules(self._table, n, self._pack) for n in members}
        avoided = {n: self._avoided(n) for n in members}

        def free_shifts(n: int, slot: int) -> list[Span]:
            low, high = span = spans[n][slot]
            free = outside(rules[n].around(span), avoided[n])
            free = outside(free, self._taken(n, span, members, free)) if free else []
            return _in_common([(round(a - low, 6), round(b - high, 6)) for a, b in free], [(-math.inf, math.inf)])

        blocks = []
        for ends, slack_mhz in zip(rows, _slacks_mhz(rows, spans), strict=True):
            shifts = [(-math.inf, math.inf)]
            for end in ends:
                shifts = _in_common(shifts, free_shifts(*end)) if shifts else []
            must_move = any(shared_mhz([spans[n][slot]], self._harmful.get(n, [])) for n, slot in ends)
            blocks.append(_Block(ends, must_move, shifts, slack_mhz))
        return blocks

    def _avoided(self, n: int) -> list[Span]:
        """The far end of a transponder may stay within those channels of B with which it lives now."""
        if n in self._harmful:
            return self._all_avoided
        return joined([*(each for each in self._theirs if not shared_mhz([each], self._spans[n])), *self._shunned])

    def _taken(self, n: int, span: Span, members: tuple[int, ...], free: list[Span]) -> list[Span]:
        """What A's other groups hold of `free`, for one assignment of group `n`.

        A beam that already reuses this spectrum is taken to be far enough away to go on doing so.
        """
        low, high = self._edges_mhz.T
        reuses = np.isin(self._owner, self._owner[(low < span[1]) & (span[0] < high)])
        counts = ~np.isin(self._owner, members) & ((self._beam == self._table.groups[n].beam) | ~reuses)
        near = (low < free[-1][1]) & (free[0][0] < high)
        return joined((start, end) for start, end in self._edges_mhz[counts & near].tolist())


def _slacks_mhz(rows: list[_Ends], spans: list[list[Span]]) -> list[float]:
    """No two channels of a group come closer than its closest two are as filed."""
    gaps = [
        [spans[n][above][0] - spans[n][below][1] for (n, below), (_, above) in zip(lower, upper, strict=True)]
        for lower, upper in pairwise(rows)
    ]
    closest = [min(each) for each in zip(*gaps, strict=True)]
    return [0.0, *(round(min(gap - least for gap, least in zip(each, closest, strict=True)), 6) for each in gaps)]


def _in_common(first: Iterable[Span], second: Sequence[Span]) -> list[Span]:
    """Of closed ranges."""
    shared = ((max(a, c), min(b, d)) for a, b in first for c, d in second)
    return [(low, high) for low, high in shared if low <= high]


def _least_shifts(blocks: list[_Block], way: int) -> list[float] | None:
    """The blocks under some point go down and the rest go up, each pushing the next only as far as it must."""
    movers = [number for number, block in enumerate(blocks) if block.must_move]
    points = {1: [0], -1: [len(blocks)], 0: [len(blocks), *reversed(movers)]}[way]
    slacks_mhz = [*(block.slack_mhz for block in blocks), 0.0]
    found = []
    for point in points:
        down = _pushed(zip(reversed(blocks[:point]), reversed(slacks_mhz[1 : point + 1]), strict=True), -1)
        up = _pushed(zip(blocks[point:], slacks_mhz[point:-1], strict=True), 1)
        if down is not None and up is not None:
            found.append([*reversed(down), *up])
    return min(found, key=lambda shifts: round(sum(map(abs, shifts)), 6), default=None)


def _pushed(blocks: Iterable[tuple[_Block, float]], way: int) -> list[float] | None:
    """The shifts of blocks that all go one way, each with its slack from the one before. None if one has no room."""
    shifts_mhz, size_mhz = [], 0.0
    for block, slack_mhz in blocks:
        size_mhz = max(round(size_mhz - slack_mhz, 6), 0.0)
        if size_mhz or block.must_move:
            ranges = [(low, high) if way > 0 else (-high, -low) for low, high in block.shifts_mhz]
            if not (reached := _in_common(ranges, [(size_mhz, math.inf)])):
                return None
            size_mhz = min(reached)[0]
        shifts_mhz.append(way * size_mhz)
    return shifts_mhz


def _shifted(group: Group, shifts_mhz: dict[int, float]) -> Group:
    spans = assigned_mhz(group)

    def moved(frequency_mhz: float) -> float:
        holders = (by_mhz for slot, by_mhz in shifts_mhz.items() if spans[slot][0] <= frequency_mhz <= spans[slot][1])
        return round(frequency_mhz + next(holders, 0.0), 6)

    def follows(carrier: Carrier) -> Carrier:
        return updated(carrier, frequencies_mhz=tuple(map(moved, carrier.frequencies_mhz)))

    centres = (
        round(each + shifts_mhz[n], 6) if n in shifts_mhz else each for n, each in enumerate(group.frequencies_mhz)
    )
    return updated(group, frequencies_mhz=tuple(centres), carriers=tuple(map(follows, group.carriers)))
