"""Which slips bear on a pair, and on which of its overlaps. A test that rests on one decides nothing."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from coordcheck.engine.coordination import Doubt
from coordcheck.engine.rule import Context, Pack
from coordcheck.examination.allocations import AllocationTable
from coordcheck.examination.screening import options_of
from coordcheck.interference.overlap import Overlaps, find_overlaps
from coordcheck.interference.pair import Pair
from coordcheck.messages import in_english
from coordcheck.network.nodes import Location
from coordcheck.network.slips.slip import Part, Slip
from coordcheck.network.slips.wording import slip_reason, slip_remedy
from coordcheck.network.table import Table
from coordcheck.radio.indexing import has_any
from coordcheck.radio.units import Mask


class PairSlip(NamedTuple):
    """A slip of either network that bears on the pair."""

    table: Table
    slip: Slip
    is_ours: bool
    caused: Mask
    """The filed overlaps where the ΔT/T that the filing causes rests on it."""
    received: Mask
    """The same for the ΔT/T that it receives."""
    likely: Mask
    """Which of the likely overlaps it may hide."""

    @property
    def location(self) -> Location:
        """The line of the value."""
        return Location(self.table.file, self.slip.part.line)

    @property
    def doubt(self) -> Doubt:
        """What is wrong, and what would decide it."""
        reason, remedy = slip_reason(self.slip, self.table.identity.name), slip_remedy(self.slip, self.table.file)
        return Doubt(cause="slip", reason=in_english(reason), remedy=in_english(remedy))


class PairSlips:
    """The slips that bear on a pair. Get it from `slips_of`."""

    def __init__(self, pair: Pair, pack: Pack) -> None:
        self._pair = pair
        ours, theirs = pair.subject.table, pair.other.table
        self.tables_meant = ours.as_meant, theirs.as_meant
        self._all_filed = (pair.whole or pair).overlaps
        found = []
        has_opposites = has_any(~self._all_filed.same_direction)
        for table, is_ours in ((ours, True), (theirs, False)):
            swapped = _swapped_directions(table, self._side(self._all_filed, is_ours), pack) if has_opposites else ()
            for slip in (*table.slips, *swapped):
                each = self._bearing(table, slip, is_ours)
                if each.caused.any() or each.received.any() or each.likely.any():
                    found.append(each)
        self.all = tuple(found)

    @cached_property
    def _all_likely(self) -> Overlaps:
        """The overlaps that there may be once the slips in frequencies and bandwidths are corrected."""
        (ours, theirs), pair = self.tables_meant, self._pair
        if ours is pair.subject.table and theirs is pair.other.table:
            return pair.overlaps.only(np.zeros(len(pair.overlaps), dtype=bool))
        found = find_overlaps(ours, theirs)
        moved = np.isin(found.first_group, pair.subject.table.moved_groups)
        moved |= np.isin(found.second_group, pair.other.table.moved_groups)
        return found.only(moved)

    @cached_property
    def likely(self) -> Overlaps:
        """Those of them in the spectrum that the run looks at."""
        found, narrowed_mhz = self._all_likely, self._pair.narrowed_mhz
        return found.only(found.touching(narrowed_mhz)) if narrowed_mhz else found

    @cached_property
    def in_doubt(self) -> tuple[Mask, Mask]:
        """The filed overlaps where the ΔT/T caused rests on any slip, and those where the ΔT/T received does."""
        caused, received = np.zeros((2, len(self._pair.overlaps)), dtype=bool)
        for each in self.all:
            caused |= each.caused
            received |= each.received
        return caused, received

    @staticmethod
    def _side(overlaps: Overlaps, is_ours: bool) -> Overlaps:
        return overlaps if is_ours else overlaps.swapped()

    def _bearing(self, table: Table, slip: Slip, is_ours: bool) -> PairSlip:
        other = self._pair.other.table if is_ours else self._pair.subject.table
        moved = slip.victims if slip.frequencies_mhz else ()
        filed, hidden = self._side(self._all_filed, is_ours), self._side(self._all_likely, is_ours)
        hidden = hidden.only(np.isin(hidden.first_group, moved))
        # The groups of each network whose receivers take interference that rests on the slip.
        own_victims = [*filed.first_group[np.isin(filed.first_group, slip.victims)], *hidden.first_group]
        other_victims = [*filed.second_group[np.isin(filed.first_group, slip.interferers)], *hidden.second_group]
        overlaps = self._side(self._pair.overlaps, is_ours)
        as_victim = np.isin(overlaps.first_group, [*slip.victims, *_linked_to(table, own_victims)])
        as_interferer = np.isin(overlaps.first_group, slip.interferers)
        as_interferer |= np.isin(overlaps.second_group, _linked_to(other, other_victims))
        likely = np.isin(self._side(self.likely, is_ours).first_group, moved)
        if is_ours:
            return PairSlip(table, slip, is_ours, caused=as_interferer, received=as_victim, likely=likely)
        return PairSlip(table, slip, is_ours, caused=as_victim, received=as_interferer, likely=likely)


def slips_of(pair: Pair, context: Context) -> PairSlips:
    """The pair's slips, which its checks share."""
    return pair.cached(PairSlips, context.pack)


def has_slip(pair: Pair, context: Context) -> bool:
    """Whether a slip in either network keeps the pair from being clear. It needs no filed overlap, and no search."""
    return bool(slips_of(pair, context).all)


def _linked_to(table: Table, groups: Iterable[int]) -> list[int]:
    """The groups at the other end of their links. The ΔT/T of a link adds what both ends suffer."""
    touched = set(groups)
    downlinks = [link.downlink for link in table.links if link.uplink in touched]
    return downlinks + [link.uplink for link in table.links if link.downlink in touched]


def _swapped_directions(table: Table, overlaps: Overlaps, pack: Pack) -> Iterator[Slip]:
    """Groups that meet the other network in the opposite direction, in a band allocated only to that one.

    This slip depends on the pack's allocations, so it is not cached. `overlaps` has the table's network first.
    """
    for number in np.unique(overlaps.first_group[~overlaps.same_direction]).tolist():
        group = table.groups[number]
        if group.non_interference:
            continue
        half_mhz = group.bandwidth_khz / 2000
        spans = [(round(centre - half_mhz, 6), round(centre + half_mhz, 6)) for centre in group.frequencies_mhz]
        direction = "uplink" if group.uplink else "downlink"
        services = (service for each in table.groups for service in each.services)
        if swapped := options_of(pack, AllocationTable).opposite_only(
            direction, group.services, spans, satellite_services=services, to_space=not group.stations
        ):
            part = Part("group", group.name, "direction", table.beams[group.beam].line)
            yield Slip("direction", part, sum(swapped[0]) / 2, victims=(number,), interferers=(number,))
