"""Who must ask whom: the later group seeks the agreement of the earlier (RR No. 9.6)."""

from collections.abc import Iterable
from datetime import date
from enum import IntEnum

import numpy as np

from coordcheck.engine.coordination import Asker
from coordcheck.examination.deadlines import months_after
from coordcheck.interference.overlap import Overlaps
from coordcheck.interference.pair import Pair
from coordcheck.network.network import Network
from coordcheck.network.table import Table
from coordcheck.radio.units import Index, Mask


class Later(IntEnum):
    """Whose group of an overlap was received later."""

    FILING = 0
    OTHER = 1
    UNKNOWN = 2


def later_groups(pair: Pair, overlaps: Overlaps | None = None) -> Index:
    """A `Later` for each overlap, by default of those filed.

    A group under check that has no date has not been sent yet, so it is the later.
    """
    overlaps = pair.overlaps if overlaps is None else overlaps
    ours = pair.subject.table.days_received[overlaps.first_group]
    theirs = pair.other.table.days_received[overlaps.second_group]
    later = np.full(len(ours), Later.UNKNOWN.value)
    later[ours < theirs] = Later.OTHER.value
    later[np.isnan(ours) | (ours > theirs)] = Later.FILING.value
    return later


def asker(later: Iterable[int]) -> Asker | None:
    """Who must ask, over some overlaps. None where the dates leave it open whether the filing must."""
    found = set(later)
    if Later.FILING in found:
        return "both" if Later.OTHER in found else "filing"
    return "other" if found == {Later.OTHER} else None


def network_that(pair: Pair, asks: Asker | None) -> Network | None:
    """The network that must ask. Where each must ask the other, that is the filing."""
    if asks is None:
        return None
    return pair.other if asks == "other" else pair.subject


def comments_closed(pair: Pair, later: Index, months: int, as_of: date) -> Mask:
    """The overlaps whose later group was published so long ago that No. 9.41 allows no more requests."""
    if not (pair.subject.identity.published or pair.other.identity.published):
        return np.zeros(len(later), dtype=bool)
    ours = _closed(pair.subject.table, months, as_of)[pair.overlaps.first_group]
    theirs = _closed(pair.other.table, months, as_of)[pair.overlaps.second_group]
    return np.select([later == Later.FILING, later == Later.OTHER], [ours, theirs], ours & theirs)


def _closed(table: Table, months: int, as_of: date) -> Mask:
    published = table.identity.published
    if published is None or as_of <= months_after(published, months):
        return np.zeros(len(table.groups), dtype=bool)
    # A group that was received after that publication was not in it.
    return np.asarray(~(table.days_received > published.toordinal()))
