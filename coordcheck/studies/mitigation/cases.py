"""The cases in which a pair fails a criterion, each taken apart by the groups and stations of A that it rests on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from typing import TypeVar

import numpy as np

from coordcheck.engine.findings import PathName
from coordcheck.interference.c_i.margins import Margin
from coordcheck.interference.c_i.path import PathCases
from coordcheck.interference.c_i.victims import Interference, Victim
from coordcheck.interference.delta_t.exposure import Exposure
from coordcheck.interference.delta_t.paths import Cases, Rise
from coordcheck.interference.search.worst_place import Place
from coordcheck.network.table import NONE, LinkRow, Table
from coordcheck.radio.indexing import distinct
from coordcheck.radio.sharing.noise_rise import link_rise_k
from coordcheck.radio.units import Index, from_db, to_db
from coordcheck.studies.mitigation.model import Side

_End = TypeVar("_End")


@dataclass(frozen=True)
class Part:
    """What passes between one group of A and B, on one path. Groups and stations are rows of the tables."""

    side: Side
    path: PathName
    group: int
    station: int
    """A's station, where the interference goes through its side lobes; else `NONE`."""
    other_group: int
    """The worst of `other_groups`."""
    find_others: Callable[[], frozenset[int]] = field(compare=False)
    share: float
    """Of all that the criterion allows."""
    place: Place | None

    @cached_property
    def other_groups(self) -> frozenset[int]:
        """All the groups of B that fail with it. Each may take a search, so they are found only when asked for."""
        return self.find_others() or frozenset((self.other_group,))

    @property
    def through_station(self) -> bool:
        """Whether A's earth station sends or takes the interference. Otherwise its satellite does."""
        return _through_station(self.side, self.path)


@dataclass(frozen=True)
class Failure:
    """A case that fails the criterion: one path, or a whole link.

    The interference into a link is the sum of the worst part at its satellite and the worst at its earth station.
    """

    parts: tuple[Part, ...]
    value: float
    limit: float
    margin_db: float
    link: str | None = None

    @property
    def dominant(self) -> Part:
        return max(self.parts, key=lambda part: part.share)

    @property
    def side(self) -> Side:
        return self.parts[0].side

    def cap(self, adjustable: Callable[[Part], bool]) -> float | None:
        """The highest share to which the adjustable parts may all be held. None where the rest fail alone.

        One cap for both ends gives the least sum of the two cuts in dB.
        """
        at_satellite = [part for part in self.parts if part.path != "downlink"]
        at_station = [part for part in self.parts if part.path == "downlink"]
        ends = [at_satellite, at_station]
        fixed = [max((part.share for part in end if not adjustable(part)), default=0.0) for end in ends]
        if sum(fixed) >= 1:
            return None
        reaches_both_ends = all(any(part.share for part in end) for end in ends)
        return self._level(ends, fixed) if reaches_both_ends else 1.0

    @staticmethod
    def _level(ends: list[list[Part]], fixed: list[float]) -> float:
        """The cap at which the two ends add up to all that is allowed, by bisection."""
        tops = [max(part.share for part in end) for end in ends]
        low, high = 0.0, 1.0
        for _ in range(50):
            middle = (low + high) / 2
            total = sum(max(floor, min(top, middle)) for floor, top in zip(fixed, tops, strict=True))
            low, high = (middle, high) if total <= 1 else (low, middle)
        return low

    @cached_property
    def culprits(self) -> tuple[Part, ...]:
        """The parts that must fall for the case to pass."""
        cap = self.cap(lambda part: True) or 0.0
        return tuple(part for part in self.parts if part.share > cap) or (self.dominant,)


def _through_station(side: Side, path: str) -> bool:
    return path == ("uplink" if side == "caused" else "downlink")


def _ours_and_theirs(side: Side, interferer: _End, victim: _End) -> tuple[_End, _End]:
    """The end that belongs to A, and then that of B."""
    return (interferer, victim) if side == "caused" else (victim, interferer)


def _split(rows: Index, ours: Index, station: Index, theirs: Index, *, fine: bool) -> list[Index]:
    """`rows`, parted by A's group and station and, with `fine`, by B's group too."""
    if not len(rows):
        return []
    columns = (ours, station, theirs) if fine else (ours, station)
    member = distinct(*(column[rows] + 1 for column in columns))[1]
    return np.split(rows[np.argsort(member, kind="stable")], np.cumsum(np.bincount(member))[:-1])


def _over(parts: tuple[Part, ...], percent: float, limit_pct: float, link: str | None = None) -> Failure:
    return Failure(parts, percent, limit_pct, float(to_db(limit_pct / percent)), link)


def rise_cases(exposure: Exposure, side: Side, limit_pct: float, fine: bool) -> Iterator[Failure]:
    """The cases over the limit of ΔT/T. With `fine`, each group of B has its own."""

    # In a narrowed pair, a link's cases are those of all spectrum, and not the same as the separate paths'.
    @cache
    def sides(cases: Cases) -> tuple[Index, Index, Index]:
        ours, theirs = _ours_and_theirs(side, cases.interferer_group, cases.victim_group)
        return ours, cases.station if _through_station(side, cases.path) else np.full(len(cases), NONE), theirs

    def part(cases: Cases, rise: Rise, rows: Index, percent: float) -> Part:
        ours, station, theirs = sides(cases)
        group, through, other = (int(column[rise.case]) for column in (ours, station, theirs))
        others = frozenset(theirs[rows].tolist())
        return Part(side, rise.path, group, through, other, lambda: others, percent / limit_pct, rise.coupling.place)

    def parts(link: LinkRow) -> Iterator[Part]:
        for cases, members in exposure.links[link]:
            for rows in _split(members, *sides(cases), fine=fine):
                if rise := cases.worst(rows, relative=False):
                    ends_k = (0.0, rise.rise_k) if cases.path == "downlink" else (rise.rise_k, 0.0)
                    yield part(
                        cases, rise, rows, 100 * float(link_rise_k(link.gamma_db, *ends_k)) / link.noise_temperature_k
                    )

    for cases in exposure.paths:
        for rows in _split(np.flatnonzero(exposure.unlinked(cases)), *sides(cases), fine=fine):
            if (rise := cases.worst(rows, floor=limit_pct)) and rise.percent > limit_pct:
                yield _over((part(cases, rise, rows, rise.percent),), rise.percent, limit_pct)
    for link in exposure.links:
        if (percent := exposure.through(link, limit_pct).percent) > limit_pct:
            yield _over(tuple(parts(link)), percent, limit_pct, link.name)


def margin_cases(engine: Interference, victim: Victim, side: Side, fine: bool) -> Iterator[Failure]:
    """The cases under the protection ratio. With `fine`, each group of B has its own."""
    tables: tuple[Table, Table] = engine.routes.tables
    groups = [{group.name: index for index, group in enumerate(table.groups)} for table in tables]
    stations = {row.spec.name: index for index, row in enumerate(tables[0].stations)}

    def part(margin: Margin, others: Callable[[], frozenset[int]] = frozenset) -> Part:
        ours, theirs = _ours_and_theirs(side, margin.unwanted, margin.wanted)
        station = stations[ours.station.name] if _through_station(side, margin.path) else NONE
        group, other = groups[0][ours.group.name], groups[1][theirs.group.name]
        share, place = float(from_db(-margin.margin_db)), margin.unwanted.settled.place
        return Part(side, margin.path, group, station, other, others, share, place)

    def failing(cases: PathCases, rows: Index, theirs: Index) -> frozenset[int]:
        """Which groups are named must not depend on how far their bounds happen to have been narrowed."""
        rows = rows[cases.margins_db(engine.filed.levels, rows) < 0]
        others = np.unique(theirs[rows]).tolist()
        return frozenset(other for other in others if cases.fails(engine.filed, rows[theirs[rows] == other]))

    for cases in victim.paths:
        ours, theirs = _ours_and_theirs(side, cases.interferer_group, cases.victim_group)
        station = cases.sender if _through_station(side, cases.path) else np.full(len(cases), NONE)
        # The levels are true bounds until they are searched, so what passes on them passes.
        suspects = np.flatnonzero(cases.margins_db(engine.filed.levels) < 0)
        for rows in _split(suspects, ours, station, theirs, fine=fine):
            if margin := cases.worst(engine.filed, rows, under_db=0):
                found = part(margin, partial(failing, cases, rows, theirs))
                yield Failure((found,), margin.c_i_db, margin.required_db, margin.margin_db)
    for link in np.unique(victim.chains[:, 0]).tolist() if engine.overall_decides else ():
        if (both := victim.overall(engine.filed, link)) and both.margin_db < 0:
            yield Failure(tuple(map(part, both.parts)), both.c_i_db, both.required_db, both.margin_db, both.link.name)
