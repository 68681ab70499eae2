"""All that one network receives from another under RR Appendix 8: the separate paths, and the victim's links."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coordcheck.analysis.overlap import Overlaps
from coordcheck.analysis.paths import Cases, Gap, GroundCases, Rise, SatelliteCases
from coordcheck.analysis.sky import Sky
from coordcheck.graph.table import NONE, LinkRow, Table
from coordcheck.radio.noise_rise import link_rise_k
from coordcheck.radio.units import Index, Mask, from_db


@dataclass(frozen=True)
class LinkRise:
    """The rise in a link's equivalent noise temperature. A direction with no path is None."""

    link: LinkRow
    at_satellite: Rise | None
    at_station: Rise | None

    @property
    def rise_k(self) -> float:
        """ΔT."""
        up_k, down_k = (part.rise_k if part else 0.0 for part in (self.at_satellite, self.at_station))
        return float(link_rise_k(self.link.gamma_db, up_k, down_k))

    @property
    def percent(self) -> float:
        """ΔT/T."""
        return 100 * self.rise_k / self.link.noise_temperature_k

    @property
    def dominant(self) -> Rise:
        """The direction that adds the most."""
        if self.at_station and (not self.at_satellite or 2 * self.at_station.rise_k >= self.rise_k):
            return self.at_station
        assert self.at_satellite is not None
        return self.at_satellite


@dataclass(frozen=True)
class Worst:
    """The worst of some cases, and a gap if any of them could not be evaluated."""

    rise: Rise | LinkRise | None = None
    gap: Gap | None = None

    @property
    def percent(self) -> float:
        """ΔT/T, which is 0 where there is no path."""
        return self.rise.percent if self.rise else 0.0


def worst_of(candidates: Iterable[Worst]) -> Worst:
    """The highest rise, with the first gap."""
    listed = list(candidates)
    highest = max((each for each in listed if each.rise), key=lambda each: each.percent, default=Worst())
    return Worst(highest.rise, next((each.gap for each in listed if each.gap), None))


class Exposure:
    """One victim and one interferer. Selections are masks over `overlaps`, which has the victim first."""

    def __init__(
        self, victim: Table, interferer: Table, overlaps: Overlaps, skies: tuple[Sky, Sky], *, isolate: bool = False
    ) -> None:
        """`skies` are as the victim's stations see them, and as the interferer's do."""
        self.victim, self.interferer, self.overlaps = victim, interferer, overlaps
        paths = (
            GroundCases(victim, interferer, overlaps, isolate, skies[1], uplink=True),
            GroundCases(victim, interferer, overlaps, isolate, skies[0], uplink=False),
            SatelliteCases(victim, interferer, overlaps, isolate, skies[0]),
        )
        self.paths: list[Cases] = [cases for cases in paths if len(cases)]
        self._separate: dict[tuple[str, bytes], Worst] = {}
        self._link_rises: dict[LinkRow, Worst] = {}

    def separate(self, cases: Cases, rows: Index) -> Worst:
        """The worst of some cases of a path, each held against its own receiver's noise."""
        if (key := (cases.path, rows.tobytes())) not in self._separate:
            self._separate[key] = Worst(cases.worst(rows), cases.gap(rows)) if len(rows) else Worst()
        return self._separate[key]

    def worst_separate(self, chosen: Mask) -> Worst:
        """The worst of the separate paths over the chosen overlaps, whatever links the victim files."""
        return worst_of(self.separate(cases, np.flatnonzero(chosen[cases.overlap])) for cases in self.paths)

    def by_groups(self, cases: Cases) -> Iterable[Index]:
        """The cases of a path, for each victim group and interfering group."""
        return _grouped(cases.victim_group * len(self.interferer.groups) + cases.interferer_group).values()

    @cached_property
    def links(self) -> dict[LinkRow, list[tuple[Cases, Index]]]:
        """The victim's links that an overlap touches, each with its cases."""
        touched: dict[LinkRow, list[tuple[Cases, Index]]] = {}
        for cases in self.paths if self.victim.links else ():
            by_group = _grouped(cases.victim_group)
            for link in self.victim.links:
                rows = by_group.get(link.downlink if cases.path == "downlink" else link.uplink)
                if rows is not None:
                    narrowed = cases.path == "downlink" and link.station != NONE
                    touched.setdefault(link, []).append(
                        (cases, rows[cases.station[rows] == link.station] if narrowed else rows)
                    )
        return touched

    def unlinked(self, cases: Cases) -> Mask:
        """The cases that no link of the victim covers. Each of these is held to the limit alone."""
        return self._unlinked[cases.path]

    @cached_property
    def _unlinked(self) -> dict[str, Mask]:
        alone: dict[str, Mask] = {cases.path: np.ones(len(cases), dtype=bool) for cases in self.paths}
        for parts in self.links.values():
            for cases, rows in parts:
                alone[cases.path][rows] = False
        return alone

    def through(self, link: LinkRow) -> Worst:
        """ΔT/T of a link, from the worst ΔTs of either case and the worst ΔTe."""
        if link not in self._link_rises:
            rises = [rise for cases, rows in self.links[link] if (rise := cases.worst(rows, relative=False))]
            up = max((rise for rise in rises if rise.path != "downlink"), key=lambda rise: rise.rise_k, default=None)
            down = next((rise for rise in rises if rise.path == "downlink"), None)
            self._link_rises[link] = Worst(LinkRise(link, up, down) if rises else None, self._link_gap(link))
        return self._link_rises[link]

    def overall(self, chosen: Mask | None = None) -> Worst:
        """The worst link, or the worst of those that a chosen overlap touches."""
        links = [
            link
            for link, parts in self.links.items()
            if chosen is None or any(chosen[cases.overlap[rows]].any() for cases, rows in parts)
        ]
        worst = Worst(gap=next(filter(None, map(self._link_gap, links)), None))
        for link in sorted(links, key=lambda link: -self._link_bounds[link]):
            if self._link_bounds[link] <= worst.percent:
                break
            worst = worst_of([worst, self.through(link)])
        return worst

    def deciding(self, chosen: Mask | None = None) -> Worst:
        """What is held to the limit: a link where the victim files one, and else each path alone."""
        alone = (
            self.separate(cases, np.flatnonzero(self.unlinked(cases) & (chosen is None or chosen[cases.overlap])))
            for cases in self.paths
        )
        return worst_of([*alone, self.overall(chosen)])

    def _link_gap(self, link: LinkRow) -> Gap | None:
        return next(filter(None, (cases.gap(rows, relative=False) for cases, rows in self.links[link])), None)

    @cached_property
    def _link_bounds(self) -> dict[LinkRow, float]:
        bounds = {}
        for link, parts in self.links.items():
            up_dbk = down_dbk = -np.inf
            for cases, rows in parts:
                bound_dbk = np.fmax.reduce(cases.bound_dbk[rows], initial=-np.inf)
                if cases.path == "downlink":
                    down_dbk = bound_dbk
                else:
                    up_dbk = max(up_dbk, bound_dbk)
            rise_k = link_rise_k(link.gamma_db, from_db(up_dbk), from_db(down_dbk))
            bounds[link] = float(100 * rise_k / link.noise_temperature_k)
        return bounds


def _grouped(keys: Index) -> dict[int, Index]:
    """The positions at which each key stands."""
    order = np.argsort(keys, kind="stable")
    distinct, starts = np.unique(keys[order], return_index=True)
    return dict(zip(distinct.tolist(), np.split(order, starts[1:]), strict=True))
