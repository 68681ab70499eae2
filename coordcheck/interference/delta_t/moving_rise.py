"""The deciding ΔT/T of a pair of networks, at any position of the first one's satellite."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from coordcheck.interference.delta_t.exposure import Exposure
from coordcheck.interference.delta_t.paths import Cases
from coordcheck.interference.search.position import Position
from coordcheck.interference.search.routes import FAR_DB, NO_PATH_DB, Levels, Route, Routes
from coordcheck.network.table import NONE
from coordcheck.radio.indexing import distinct, leaders
from coordcheck.radio.sharing.noise_rise import noise_rise_dbk
from coordcheck.radio.units import Array, Index, Mask, from_db, to_db

# A share of the limit that stands for no path, and is still a number.
_NO_SHARE_DB = -2000.0


@dataclass(frozen=True)
class RiseMargin:
    """The limit over the worst ΔT/T, and the case that adds most to it."""

    margin_db: float
    cases: Cases
    case: int
    link: str | None
    routes: tuple[int, ...]


class _Entries(NamedTuple):
    """One entry for each case. Each belongs to a *term*, which is one thing that is held to the limit.

    A term is a link of the victim, or else a single route. Its rise is the sum over its two *ends*, the satellite (0)
    and the earth station (1), of the worst entry at each. A single route uses only end 0.
    """

    term: Index
    end: Index
    route: Index
    offset_db: Array
    """What turns the route's level into a share of the limit. NaN where a filing has a gap."""
    overlap: Index
    """`NONE` for a case outside the bands of a narrowed pair, which counts only as part of a link."""
    source: Index
    """Which of `MovingRise._sources` the case comes from."""
    case: Index


class _Leading:
    """The worst entry for each term, end and route, in that order."""

    def __init__(self, entries: _Entries, counted: Mask, links: int) -> None:
        """The first `links` terms are links."""
        rows = np.flatnonzero(counted & ~np.isnan(entries.offset_db))
        self.rows = rows = rows[leaders(entries.offset_db[rows], *(column[rows] for column in entries[:3]))]
        self.route, self._offset_db, term = entries.route[rows], entries.offset_db[rows], entries.term[rows]
        self._linked, self._links = int(term.searchsorted(links)), links
        # The two ends of link n are numbered 2n and 2n + 1.
        self._end = (2 * term + entries.end[rows])[: self._linked]
        self._ends, self._starts = np.unique(self._end, return_index=True)

    def margins_db(self, levels: Levels) -> Array:
        """For each entry, the margin of its term if it is the worst at its end."""
        share = from_db(np.maximum(levels.unwanted_db[self.route].T + self._offset_db, _NO_SHARE_DB)).T
        if self._linked:
            worst = np.zeros((2 * self._links, *share.shape[1:]))
            worst[self._ends] = np.maximum.reduceat(share[: self._linked], self._starts)
            share[: self._linked] += worst[self._end ^ 1]
        margin_db = -to_db(share)
        return np.where(margin_db < -_NO_SHARE_DB / 2, margin_db, FAR_DB)

    def tops(self, levels: Levels, entry: int) -> list[int]:
        """The worst entry at each end of an entry's term, the greater first."""
        if entry >= self._linked:
            return [entry]
        at_satellite = int(self._end[entry]) // 2 * 2
        first, middle, last = self._end.searchsorted(range(at_satellite, at_satellite + 3)).tolist()
        share_db = levels.unwanted_db[self.route[first:last]] + self._offset_db[first:last]
        ends = (0, middle - first), (middle - first, last - first)
        tops = [start + int(share_db[start:stop].argmax()) for start, stop in ends if start < stop]
        return [first + top for top in sorted(tops, key=lambda top: -share_db[top])]


class MovingRise:
    """The cases of a pair's two exposures, reduced to their routes."""

    def __init__(self, exposures: tuple[Exposure, Exposure], limit_pct: float) -> None:
        """`exposures` are those of `Pair.exposures`: what the moving network causes, and what it receives."""
        self.routes = Routes(exposures[0].interferer, exposures[0].victim)
        self._sources: list[Cases] = []
        self._links: list[str] = []
        links = sum(len(exposure.links) for exposure in exposures)
        parts = []
        for side, exposure in zip((1, 0), exposures, strict=True):
            paths = dict.fromkeys([*exposure.paths, *(exposure.link_paths if exposure.links else ())])
            rises = {cases: self._rises(cases, side) for cases in paths}
            # Each entry of `held` is some cases of a path, their terms and end, and the noise that they are held to.
            held: list[tuple[Cases, Index, Index, int, Array]] = []
            for cases in exposure.paths:
                rows = np.flatnonzero(exposure.unlinked(cases))
                held.append((cases, rows, links + rises[cases][0][rows], 0, to_db(cases.noise_temperature_k[rows])))
            held += self._on_links(exposure)
            for cases, rows, term, end, held_dbk in held:
                route, rise_dbk, source = rises[cases]
                parts.append(
                    _Entries(
                        term=term,
                        end=np.full_like(rows, end),
                        route=route[rows],
                        offset_db=rise_dbk[rows] - held_dbk - 10 * np.log10(limit_pct / 100),
                        overlap=exposure.overlap_of(cases)[rows],
                        source=np.full_like(rows, source),
                        case=rows,
                    )
                )
        self._entries = _Entries(*map(np.concatenate, zip(*parts, strict=True)))
        self._all = self._leading(None)

    def _on_links(self, exposure: Exposure) -> Iterator[tuple[Cases, Index, Index, int, Array]]:
        """Number the links of an exposure. For each path: their cases, terms and end, and the noise that counts."""
        members: dict[Cases, list[tuple[Index, int, float]]] = {}
        for link, parts in exposure.links.items():
            noise_dbk = float(to_db(link.noise_temperature_k))
            for cases, rows in parts:
                held_dbk = noise_dbk - (0 if cases.path == "downlink" else link.gamma_db)
                members.setdefault(cases, []).append((rows, len(self._links), held_dbk))
            self._links.append(link.name)
        for cases, listed in members.items():
            each_rows, terms, noises_dbk = zip(*listed, strict=True)
            counts, end = list(map(len, each_rows)), int(cases.path == "downlink")
            yield cases, np.concatenate(each_rows), np.repeat(terms, counts), end, np.repeat(noises_dbk, counts)

    def _rises(self, cases: Cases, side: int) -> tuple[Index, Array, int]:
        """The route of each case, its rise for a level of 0 dB, and the path's number."""
        receiver = cases.victim.columns.beam[cases.victim_group]
        sender, none = cases.interferer.columns.beam[cases.interferer_group], np.full(len(cases), NONE)
        rise_dbk = noise_rise_dbk(cases.density_dbw_hz, 0, 0, 20 * np.log10(cases.frequency_mhz)) - to_db(
            cases.isolation
        )
        if cases.path == "inter-satellite":
            first, member = distinct(sender, receiver)
            found = [self.routes.number(Route(side, None, None, int(sender[n]), int(receiver[n]))) for n in first]
            route = np.array(found, dtype=np.intp)[member]
        else:
            uplink = cases.path == "uplink"
            owner, group, beam = (
                (1 - side, cases.interferer_group, receiver) if uplink else (side, cases.victim_group, sender)
            )
            route = self.routes.numbers(owner, group, cases.station, cases.frequency_mhz, beam, none)
            rise_dbk = np.where(cases.station == NONE, np.nan, rise_dbk)
        self._sources.append(cases)
        return route, rise_dbk, len(self._sources) - 1

    def _counted(self, chosen: Mask | None) -> Mask:
        """The entries of the chosen overlaps. A link that one of them touches counts whole."""
        term = self._entries.term
        if chosen is None:
            return np.ones(len(term), dtype=bool)
        own = chosen[self._entries.overlap] & (self._entries.overlap != NONE)
        return np.asarray(own | ((term < len(self._links)) & np.isin(term, term[own])))

    def _leading(self, chosen: Mask | None) -> _Leading:
        return _Leading(self._entries, self._counted(chosen), len(self._links))

    def margins_by_route_db(self, levels: Levels, chosen: Mask | None = None) -> Array:
        """For each route and column of the levels, the least margin that it has a part in, on the chosen overlaps."""
        leading = self._all if chosen is None else self._leading(chosen)
        return self.routes.least_by_route(leading.route, leading.margins_db(levels))

    def gapped_routes(self, chosen: Mask) -> Index:
        """The routes of the chosen cases that cannot be evaluated."""
        return np.unique(self._entries.route[self._counted(chosen) & np.isnan(self._entries.offset_db)])

    def fails(self, position: Position, chosen: Mask) -> bool:
        """Whether the chosen overlaps pass the limit at a position."""
        return self._least(position, self._leading(chosen), 0.0) is not None

    def deciding(self, position: Position) -> RiseMargin | None:
        """The least margin at a position. None where there is no path."""
        return self._least(position, self._all, NO_PATH_DB)

    def _least(self, position: Position, leading: _Leading, under_db: float) -> RiseMargin | None:
        entry = position.worst(
            leading.margins_db, lambda n: leading.route[leading.tops(position.levels, n)].tolist(), under_db
        )
        if entry is None:
            return None
        entries, tops = self._entries, leading.rows[leading.tops(position.levels, entry)]
        term = entries.term[tops[0]]
        return RiseMargin(
            float(leading.margins_db(position.levels)[entry]),
            self._sources[entries.source[tops[0]]],
            int(entries.case[tops[0]]),
            self._links[term] if term < len(self._links) else None,
            tuple(entries.route[tops].tolist()),
        )
