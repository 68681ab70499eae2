"""All that one network receives from another under RR Appendix 8: the separate paths, and the victim's links."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from coordcheck.interference.delta_t.fixed_terms import FixedTerms
from coordcheck.interference.delta_t.link_cases import LinkCases
from coordcheck.interference.delta_t.path_kinds import GroundCases, SatelliteCases
from coordcheck.interference.delta_t.paths import Cases, Gap, Rise
from coordcheck.interference.isolation import Isolate
from coordcheck.interference.overlap import Overlaps
from coordcheck.interference.search.sky import Sky
from coordcheck.network.table import NONE, LinkRow, Table
from coordcheck.radio.indexing import grouped, has_any
from coordcheck.radio.sharing.noise_rise import link_rise_k
from coordcheck.radio.units import Index, Mask, from_db

_ROUNDING = 1e-6


@dataclass(frozen=True)
class LinkRise:
    """The rise in a link's equivalent noise temperature. A direction with no path is None."""

    link: LinkRow
    at_satellite: Rise | None
    at_station: Rise | None

    @cached_property
    def rise_k(self) -> float:
        """ΔT = γ·ΔTs + ΔTe."""
        up_k, down_k = (part.rise_k if part else 0.0 for part in (self.at_satellite, self.at_station))
        return float(link_rise_k(self.link.gamma_db, up_k, down_k))

    @property
    def percent(self) -> float:
        """ΔT/T: the rise as a percentage of the link's equivalent noise temperature."""
        return 100 * self.rise_k / self.link.noise_temperature_k

    @property
    def is_bound(self) -> bool:
        """Whether this is only an upper bound."""
        return any(part.is_bound for part in (self.at_satellite, self.at_station) if part)

    @property
    def dominant(self) -> Rise:
        """The direction that adds the most."""
        if self.at_station and (not self.at_satellite or 2 * self.at_station.rise_k >= self.rise_k):
            return self.at_station
        assert self.at_satellite is not None
        return self.at_satellite


class Worst(NamedTuple):
    """The worst of some cases, and a gap if any of them could not be evaluated."""

    rise: Rise | LinkRise | None = None
    gap: Gap | None = None

    @property
    def percent(self) -> float:
        """ΔT/T, which is 0 where there is no path."""
        return self.rise.percent if self.rise else 0.0


NOTHING = Worst()


def worst_of(candidates: Iterable[Worst]) -> Worst:
    """The highest rise, with the first gap."""
    highest, first_gap = None, None
    for rise, gap in candidates:
        if rise and (highest is None or rise.percent > highest.percent):
            highest = rise
        first_gap = first_gap or gap
    return Worst(highest, first_gap) if highest or first_gap else NOTHING


class Whole(NamedTuple):
    """The exposure over all of a pair's overlaps, and those of them that a narrowed one has."""

    exposure: "Exposure"
    kept: Mask


class Exposure:
    """One victim and one interferer. Selections are masks over `overlaps`, which has the victim first.

    Under a `floor_pct`, an upper bound may stand in for a worst case. With `only_over`, the cases and links that a
    bound holds under the floor are left out, so a result under it says no more than that. No gap is left out.
    """

    def __init__(
        self,
        victim: Table,
        interferer: Table,
        overlaps: Overlaps,
        skies: tuple[Sky, Sky],
        *,
        isolate: Isolate = False,
        whole: Whole | None = None,
    ) -> None:
        """`skies` are as the victim's stations see them, and as the interferer's do.

        Where `overlaps` are only some of the pair's, `whole` has them all: a link that one touches suffers from each.
        """
        self.victim, self.interferer, self.overlaps = victim, interferer, overlaps
        fixed = FixedTerms(victim, interferer, overlaps, isolate)
        self.paths: list[Cases] = []
        if len(rows := overlaps.uplinks.nonzero()[0]):
            self.paths.append(GroundCases(fixed, rows, skies[1], uplink=True))
        if len(rows := overlaps.downlinks.nonzero()[0]):
            self.paths.append(GroundCases(fixed, rows, skies[0], uplink=False))
        if len(rows := (overlaps.first_is_uplink & ~overlaps.second_is_uplink).nonzero()[0]):
            self.paths.append(SatelliteCases(fixed, rows, skies[0]))
        self._whole = whole
        self._separate: dict[tuple[str, int, int, float], list[tuple[bytes, Worst]]] = {}
        self._unlinked: dict[Cases, Mask] = {}
        self._link_parts: dict[int, list[tuple[Cases, Index]]] = {}
        self._decided: dict[tuple[bytes | None, float, bool], Worst] = {}
        self._link_rises: dict[tuple[int, float], Worst] = {}

    def separate(self, cases: Cases, rows: Index, floor_pct: float = 0.0) -> Worst:
        """The worst of some cases of a path, each held against its own receiver's noise."""
        if not len(rows):
            return NOTHING
        # Comparing long selections is much quicker than hashing them.
        answers = self._separate.setdefault((cases.path, len(rows), rows.item(0), floor_pct), [])
        selection = rows.tobytes()
        for asked, worst in answers:
            if asked == selection:
                return worst
        worst = Worst(cases.worst(rows, floor=floor_pct), cases.gap(rows))
        answers.append((selection, worst))
        return worst

    def worst_separate(self, chosen: Mask, floor_pct: float = 0.0, *, only_over: bool = False) -> Worst:
        """The worst of the separate paths over the chosen overlaps, whatever links the victim files."""
        return worst_of(
            self.separate(cases, _among(cases, chosen, floor_pct, only_over), floor_pct) for cases in self.paths
        )

    def by_groups(self, cases: Cases) -> Iterable[Index]:
        """The cases of a path, for each victim group and interfering group."""
        return grouped(cases.victim_group, cases.interferer_group)

    @cached_property
    def links(self) -> dict[LinkRow, list[tuple[Cases, Index]]]:
        """The victim's links that an overlap touches, each with its cases."""
        touched = self._own_links.touched if self.has_links else []
        return {self.victim.links[link]: self._parts(link) for link in touched}

    @cached_property
    def has_links(self) -> bool:
        """Whether an overlap touches a link of the victim."""
        return bool(self.victim.links and self._own_links.touched)

    def unlinked(self, cases: Cases) -> Mask:
        """The cases that no link of the victim covers. Each of these is held to the limit alone."""
        if cases not in self._unlinked:
            self._unlinked[cases] = self._own_links.unlinked(cases) if self.has_links else np.ones(len(cases), bool)
        return self._unlinked[cases]

    def alone(self, cases: Cases, rows: Index) -> Index:
        """Those of some cases that no link covers."""
        return rows[self.unlinked(cases)[rows]] if self.has_links else rows

    def through(self, link: LinkRow, floor_pct: float = 0.0) -> Worst:
        """ΔT/T of a link, from the worst ΔTs of either case and the worst ΔTe."""
        return self._through(self._link_numbers[link], floor_pct)

    def _through(self, number: int, floor_pct: float = 0.0) -> Worst:
        if (number, floor_pct) not in self._link_rises:
            link, up, down = self.victim.links[number], None, None
            # Each direction may use half of the floor. A rise at the satellite counts γ times.
            half_k = floor_pct / 200 * link.noise_temperature_k
            for cases, rows in self._parts(number):
                if cases.path == "downlink":
                    down = cases.worst(rows, relative=False, floor=half_k)
                elif rise := cases.worst(rows, relative=False, floor=half_k / float(from_db(link.gamma_db))):
                    up = rise if up is None or rise.rise_k > up.rise_k else up
            worst = Worst(LinkRise(link, up, down) if up or down else None, self._link_gap(number))
            too_rough = worst.rise and worst.percent >= floor_pct and worst.rise.is_bound
            self._link_rises[number, floor_pct] = self._through(number) if too_rough else worst
        return self._link_rises[number, floor_pct]

    def overall(self, chosen: Mask | None = None, floor_pct: float = 0.0, *, only_over: bool = False) -> Worst:
        """The worst link, or the worst of those that a chosen overlap touches."""
        if not self.has_links:
            return NOTHING
        least_pct = floor_pct * (1 - _ROUNDING) if only_over else 0.0
        if only_over and self._links_are_complete and max(self._summed_links.bounds_pct(latest=True)) <= least_pct:
            return NOTHING
        pending = list(self._own_links.touched) if chosen is None else self._own_links.touched_by(chosen)
        gaps = () if self._links_are_complete else map(self._link_gap, pending)
        worst = Worst(gap=next(filter(None, gaps), None))
        while (top := self._leading_link(pending, max(least_pct, worst.percent * (1 + 1e-9)))) is not None:
            # A link whose bound falls under the worst so far needs no search either.
            worst = worst_of([worst, self._through(top, max(floor_pct, worst.percent))])
            pending.remove(top)
        return worst

    def _leading_link(self, links: list[int], least_pct: float) -> int | None:
        """Of some links, the one with the highest bound, if that is over `least_pct`."""
        if not links:
            return None
        for latest in (False, True):
            bounds_pct = self._summed_links.bounds_pct(latest=latest)
            if bounds_pct[top := max(links, key=bounds_pct.__getitem__)] <= least_pct:
                return None
        return top

    def deciding(self, chosen: Mask | None = None, floor_pct: float = 0.0, *, only_over: bool = False) -> Worst:
        """What is held to the limit: a link where the victim files one, and else each path alone."""
        if chosen is not None and not has_any(~chosen):
            chosen = None
        if (key := (None if chosen is None else chosen.tobytes(), floor_pct, only_over)) not in self._decided:
            found = []
            for cases in self.paths:
                if len(rows := _among(cases, chosen, floor_pct, only_over)):
                    found.append(self.separate(cases, self.alone(cases, rows), floor_pct))
            self._decided[key] = worst_of([*found, self.overall(chosen, floor_pct, only_over=only_over)])
        return self._decided[key]

    def deciding_directly(self, floor_pct: float) -> Worst:
        """`deciding` for all overlaps, where nothing else will be shown. What cannot beat an exact value is skipped."""
        if not self.is_complete:
            return self.deciding(None, floor_pct)
        worst, only_over = NOTHING, False
        for cases in sorted(self.paths, key=lambda cases: -cases.highest_bound_db):
            rows = self.alone(cases, cases.all)
            found = (
                Worst(cases.excess(rows, floor_pct, worst=True)) if only_over else self.separate(cases, rows, floor_pct)
            )
            worst = worst_of([worst, found])
            if worst.percent > floor_pct:
                floor_pct, only_over = worst.percent, True
        return worst_of([worst, self.overall(None, floor_pct, only_over=only_over)])

    def separate_excess(self, chosen: Mask | None, limit_pct: float, *, alone: bool = False) -> Worst:
        """Some case over the limit, for an exposure that `is_complete`. With `alone`, one that no link covers."""
        return next(filter(None, (self.path_excess(cases, chosen, limit_pct, alone) for cases in self.paths)), NOTHING)

    def path_excess(self, cases: Cases, chosen: Mask | None, limit_pct: float, alone: bool) -> Worst | None:
        """The same on one path."""
        rows = _among(cases, chosen, limit_pct, only_over=True)
        rise = cases.excess(self.alone(cases, rows) if alone and len(rows) else rows, limit_pct)
        return Worst(rise) if rise else None

    def link_excess(self, chosen: Mask | None, limit_pct: float) -> Worst:
        """The same for the links. Where one direction takes a link over the limit, the other is left out."""
        least_pct = limit_pct * (1 - _ROUNDING)
        if not self.has_links or max(self._summed_links.bounds_pct(latest=False)) <= least_pct:
            return NOTHING
        pending = list(self._own_links.touched) if chosen is None else self._own_links.touched_by(chosen)
        while (top := self._leading_link(pending, least_pct)) is not None:
            if (worst := self._one_way_excess(top, limit_pct) or self._through(top, limit_pct)).percent > limit_pct:
                return worst
            pending.remove(top)
        return NOTHING

    def _one_way_excess(self, number: int, limit_pct: float) -> Worst | None:
        link = self.victim.links[number]
        limit_k = limit_pct / 100 * link.noise_temperature_k * (1 + _ROUNDING)
        for cases, rows in reversed(self._parts(number)):
            if cases.path == "downlink":
                if rise := cases.excess(rows, limit_k, relative=False):
                    return Worst(LinkRise(link, None, rise))
            elif rise := cases.excess(rows, limit_k / float(from_db(link.gamma_db)), relative=False):
                return Worst(LinkRise(link, rise, None))
        return None

    @cached_property
    def is_complete(self) -> bool:
        """Whether no case or link has a gap."""
        return self._links_are_complete and all(cases.is_complete for cases in self.paths)

    @property
    def link_paths(self) -> list[Cases]:
        """The paths that its links add up."""
        return self._whole.exposure.paths if self._whole else self.paths

    def overlap_of(self, cases: Cases) -> Index:
        """The place in `overlaps` of each case of `paths` or `link_paths`, or `NONE` where it lies outside them."""
        if self._whole is None or cases in self.paths:
            return cases.overlap
        return np.where(self._whole.kept, np.cumsum(self._whole.kept) - 1, NONE)[cases.overlap]

    @cached_property
    def _own_links(self) -> LinkCases:
        return LinkCases(self.victim, self.paths)

    @property
    def _summed_links(self) -> LinkCases:
        """The links, on `link_paths`."""
        return (self._whole.exposure if self._whole else self)._own_links

    @cached_property
    def _link_numbers(self) -> dict[LinkRow, int]:
        return {link: number for number, link in enumerate(self.victim.links)}

    def _parts(self, link: int) -> list[tuple[Cases, Index]]:
        if link not in self._link_parts:
            self._link_parts[link] = self._summed_links.parts(link)
        return self._link_parts[link]

    def _link_gap(self, link: int) -> Gap | None:
        if self._links_are_complete:
            return None
        return next(filter(None, (cases.gap(rows, relative=False) for cases, rows in self._parts(link))), None)

    @cached_property
    def _links_are_complete(self) -> bool:
        return all(cases.is_complete for cases in self.link_paths)


def _among(cases: Cases, chosen: Mask | None, floor_pct: float, only_over: bool) -> Index:
    """The cases of a path in the chosen overlaps."""
    if not only_over:
        return cases.all if chosen is None else chosen[cases.overlap].nonzero()[0]
    rows = cases.suspects(floor_pct)
    return rows if chosen is None or not len(rows) else rows[chosen[cases.overlap[rows]]]
