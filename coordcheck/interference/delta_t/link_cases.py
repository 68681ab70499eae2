"""Which cases lie on each link of a victim, and an upper bound on each link's ΔT/T."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from coordcheck.interference.delta_t.paths import Cases
from coordcheck.network.table import NONE, LinkColumns, Table
from coordcheck.radio.indexing import expand, has_any
from coordcheck.radio.sharing.noise_rise import link_rise_k
from coordcheck.radio.units import Array, Index, Mask, from_db


class _End(NamedTuple):
    """The links of a network, by their group at one end."""

    links: Index
    """In the order of those groups."""
    starts: Index
    counts: Index
    """For each group, where its links start in `links`, and how many it has."""
    is_linked: Mask
    shares_groups: bool
    """Whether some group has several."""
    station: Index | None
    """For each link, its station or `NONE` for all. None where no link has one."""


def _percents(links: LinkColumns, at_satellite_k: Array, at_station_k: Array) -> Array:
    """The ΔT/T of each link, from the rises at its ends."""
    return 100 * link_rise_k(links.gamma_db, at_satellite_k, at_station_k) / links.noise_temperature_k


@lru_cache(maxsize=4)
def _ends_of(victim: Table) -> tuple[_End, _End]:
    """At the satellite, and at the station. The filing is a victim in every pair of a run, so its ends stay here."""

    def end(group: Index, station: Index | None = None) -> _End:
        counts = np.bincount(group, minlength=len(victim.columns.beam))
        links = group.argsort(kind="stable")
        return _End(links, counts.cumsum() - counts, counts, counts > 0, has_any(counts > 1), station)

    columns = victim.link_columns
    return end(columns.uplink), end(columns.downlink, columns.station if has_any(columns.station != NONE) else None)


def links_pct(victim: Table, by_group_k: Array) -> Array:
    """The ΔT/T of each of a victim's links, from a rise for each of its groups."""
    columns = victim.link_columns
    return _percents(columns, by_group_k[columns.uplink], by_group_k[columns.downlink])


class _Members(NamedTuple):
    """Each case of a path once for each link that it is on, and that link."""

    case: Index
    link: Index


class LinkCases:
    """For a victim with links. A link is known by its place in the victim's `links`."""

    def __init__(self, victim: Table, paths: Sequence[Cases]) -> None:
        self._columns, self._count = victim.link_columns, len(victim.links)
        self._at_satellite, self._at_station = _ends_of(victim)
        self._members = {cases: self._members_of(cases) for cases in paths}
        self._leading_dbk: dict[Cases, Array] = {}
        self._bounds_pct: list[float] = []
        self._tightenings = -1
        self.touched = self.touched_by(None)
        """The links that have a case."""

    def _members_of(self, cases: Cases) -> _Members:
        end = self._at_station if cases.path == "downlink" else self._at_satellite
        case = end.is_linked[cases.victim_group].nonzero()[0]
        group = cases.victim_group[case]
        member = end.starts[group]
        if end.shares_groups:
            position, member = expand(member, end.counts[group])
            case = case[position]
        link = end.links[member]
        if end.station is None:
            return _Members(case, link)
        fits = (end.station[link] == NONE) | (end.station[link] == cases.station[case])
        return _Members(case[fits], link[fits])

    def unlinked(self, cases: Cases) -> Mask:
        """The cases of a path that are on no link."""
        linked = np.zeros(len(cases), dtype=bool)
        linked[self._members[cases].case] = True
        return ~linked

    def parts(self, link: int) -> list[tuple[Cases, Index]]:
        """The cases of a link, on each path that has some."""
        found = ((cases, members.case[members.link == link]) for cases, members in self._members.items())
        return [(cases, rows) for cases, rows in found if len(rows)]

    def touched_by(self, chosen: Mask | None) -> list[int]:
        """The links that have a case in the chosen overlaps."""
        touched = np.zeros(self._count, dtype=bool)
        for cases, (case, link) in self._members.items():
            touched[link if chosen is None else link[chosen[cases.overlap[case]]]] = True
        numbers: list[int] = touched.nonzero()[0].tolist()
        return numbers

    def bounds_pct(self, *, latest: bool) -> list[float]:
        """An upper bound on each link's ΔT/T. Unless they must be the `latest`, looser ones from before will do."""
        if self._bounds_pct and not latest:
            return self._bounds_pct
        if self._tightenings != (tightenings := sum(cases.tightenings for cases in self._members)):
            self._tightenings, self._bounds_pct = tightenings, self._bounded().tolist()
        return self._bounds_pct

    def _bounded(self) -> Array:
        up_dbk = down_dbk = np.full(self._count, -np.inf)
        for cases, members in self._members.items():
            if cases not in self._leading_dbk:
                self._leading_dbk[cases] = cases.leading_dbk(*members, self._count)
            if cases.path == "downlink":
                down_dbk = cases.highest_dbk(self._leading_dbk[cases])
            else:
                up_dbk = np.maximum(up_dbk, cases.highest_dbk(self._leading_dbk[cases]))
        return _percents(self._columns, from_db(up_dbk), from_db(down_dbk))
