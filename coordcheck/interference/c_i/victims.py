"""C/I between two networks, each as victim, at the filed position or any other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coordcheck.interference.c_i.margins import Margin, Selection
from coordcheck.interference.c_i.path import Keep, PathCases
from coordcheck.interference.c_i.ratios import Protection
from coordcheck.interference.carriers import Carriers, carriers_of, suffer_outside
from coordcheck.interference.delta_t.paths import Gap
from coordcheck.interference.overlap import BandsMhz
from coordcheck.interference.search.position import Position
from coordcheck.interference.search.routes import FAR_DB, NO_PATH_DB, Levels, Routes
from coordcheck.network.network import Network
from coordcheck.network.table import LinkRow
from coordcheck.radio.budgets.terms import overall_ratio_db
from coordcheck.radio.indexing import grouped
from coordcheck.radio.units import Array, Index

_NO_ROWS = np.zeros(0, dtype=np.intp)


@dataclass(frozen=True)
class LinkMargin:
    """A carrier through a transparent transponder, with its worst interferer in each direction that has one."""

    link: LinkRow
    parts: tuple[Margin, ...]
    path = "overall"

    @property
    def c_i_db(self) -> float:
        """The power sum (Rec. S.1329, equation 23)."""
        return float(overall_ratio_db(*(part.c_i_db for part in self.parts)))

    @property
    def margin_db(self) -> float:
        """The power sum of the margins, since the two directions may need different ratios."""
        return float(overall_ratio_db(*(part.margin_db for part in self.parts)))

    @property
    def required_db(self) -> float:
        """The ratio that gives that margin."""
        return self.c_i_db - self.margin_db

    @property
    def dominant(self) -> Margin:
        """The direction with the lower margin."""
        return min(self.parts, key=lambda part: part.margin_db)

    @property
    def routes(self) -> tuple[int, ...]:
        """The routes that it rests on."""
        return tuple(route for part in self.parts for route in part.routes)


class Victim:
    """All that one network receives from the other."""

    def __init__(
        self,
        routes: Routes,
        side: int,
        networks: tuple[Carriers, Carriers],
        options: Protection,
        incumbent: bool,
        keep: Keep,
        narrowed_mhz: BandsMhz = (),
    ) -> None:
        self.carriers, self.table, self.interferer = networks[0], networks[0].table, networks[1].table
        self._keep = keep

        def paths(bands_mhz: BandsMhz) -> list[PathCases]:
            both = (
                PathCases(
                    routes,
                    side,
                    networks,
                    options,
                    uplink=uplink,
                    incumbent=incumbent,
                    keep=keep,
                    narrowed_mhz=bands_mhz,
                )
                for uplink in (True, False)
            )
            return [cases for cases in both if len(cases)]

        self.paths = paths(narrowed_mhz)
        # A link that suffers in the bands still adds what it suffers outside them.
        reaches_out = narrowed_mhz and suffer_outside(self.carriers, self.chains[:, 1:], networks[1], narrowed_mhz)
        self._link_paths = paths(()) if reaches_out else self.paths

    @cached_property
    def chains(self) -> Index:
        """The rows of `Carriers.chains` that an interferer touches."""
        touched = np.zeros(len(self.carriers), dtype=bool)
        for cases in self.paths:
            touched[cases.touched] = True
        return np.asarray(self.carriers.chains[touched[self.carriers.chains[:, 1:]].any(axis=1)])

    @cached_property
    def _on_links(self) -> list[tuple[PathCases, Index]]:
        """The cases of each path whose wanted carrier is on one of the `chains`."""
        is_on = np.zeros(len(self.carriers), dtype=bool)
        is_on[self.chains[:, 1:]] = True
        return [(cases, np.flatnonzero(is_on[cases.pairs.wanted])) for cases in self._link_paths]

    @cached_property
    def _linked(self) -> tuple[Selection, Index]:
        """Those of all paths together, and the wanted carrier of each."""
        wanted = np.concatenate([_NO_ROWS, *(cases.pairs.wanted[rows] for cases, rows in self._on_links)])
        return _joined(self._on_links), wanted

    def _by_carrier_db(self, levels: Levels) -> Array:
        """The least margin of each wanted carrier on a link, and in each column if the levels have them."""
        assert self._keep != "paths", "the cases of the links were not kept"
        least_db = np.full((len(self.carriers), *levels.wanted_db.shape[1:]), FAR_DB)
        linked, wanted = self._linked
        np.minimum.at(least_db, wanted, linked.margins_db(levels))
        return least_db

    def overall_db(self, levels: Levels, chains: Index) -> Array:
        """The margin of each chain."""
        least_db = self._by_carrier_db(levels)
        return overall_ratio_db(least_db[chains[:, 1]], least_db[chains[:, 2]])

    def overall_by_case_db(self, levels: Levels) -> Iterator[tuple[PathCases, Index, Array]]:
        """The cases on a link, each with the overall margin that it gives beside the worst at the other end."""
        least_db, (_, up, down) = self._by_carrier_db(levels), self.chains.T
        beside_db = np.full_like(least_db, FAR_DB)
        np.minimum.at(beside_db, np.append(up, down), least_db[np.append(down, up)])
        for cases, rows in self._on_links:
            yield cases, rows, overall_ratio_db(cases.margins_db(levels, rows), beside_db[cases.pairs.wanted[rows]])

    def overall(self, position: Position, link: int | None = None) -> LinkMargin | None:
        """The least overall margin, of one of the victim's links or of all."""
        chains = self.chains if link is None else self.chains[self.chains[:, 0] == link]

        def leading(chain: int) -> Iterator[tuple[PathCases, int]]:
            for cases in self._link_paths:
                rows = np.flatnonzero(cases.pairs.wanted == chains[chain, 1 if cases.path == "uplink" else 2])
                if len(rows) and (margins_db := cases.margins_db(position.levels, rows)).min() < NO_PATH_DB:
                    yield cases, int(rows[margins_db.argmin()])

        chain = position.worst(
            lambda levels: self.overall_db(levels, chains),
            lambda chain: [route for cases, case in leading(chain) for route in cases.all.routes_of(case)],
        )
        if chain is None:
            return None
        parts = tuple(cases.margin(position, case) for cases, case in leading(chain))
        return LinkMargin(self.table.links[chains[chain, 0]], parts)

    def overall_gap(self, link: int | None = None) -> Gap | None:
        """The first thing that keeps a link from being evaluated in full."""
        ends = (self.chains if link is None else self.chains[self.chains[:, 0] == link])[:, 1:]
        gaps = (
            cases.gap(np.flatnonzero(np.isin(cases.pairs.wanted, ends))) for cases in self._link_paths if cases.gap()
        )
        return next(filter(None, gaps), None)


class Interference:
    """The C/I engine. Its cases are built once, and serve every position of the first network's satellite."""

    def __init__(
        self,
        first: Network,
        second: Network,
        options: Protection,
        *,
        later: Network | None = None,
        keep: Keep = "worst",
        narrowed_mhz: BandsMhz = (),
    ) -> None:
        """`later` is the network received later, which makes the other an incumbent."""
        self.options, self.routes = options, Routes(first.table, second.table)
        ours, theirs = carriers_of(first), carriers_of(second)
        self.victims = (
            Victim(self.routes, 1, (theirs, ours), options, later is first, keep, narrowed_mhz),
            Victim(self.routes, 0, (ours, theirs), options, later is second, keep, narrowed_mhz),
        )
        """The second network as victim, then the first."""
        self._paths = [(victim, cases) for victim in self.victims for cases in victim.paths]

    @cached_property
    def filed(self) -> Position:
        """The geometry as filed."""
        return Position(self.routes)

    @property
    def overall_decides(self) -> bool:
        """Section B3 examines the two directions separately. S.1329 adds them through a transparent transponder."""
        return self.options.method == "s1329"

    @cached_property
    def _contenders(self) -> Selection:
        """Those of every path, one path after another."""
        return _joined([(cases, cases.contenders) for _, cases in self._paths])

    def deciding(self, position: Position) -> tuple[Victim, Margin | LinkMargin] | None:
        """The least of the margins that decide, with its victim. None where there is no path."""
        found: list[tuple[Victim, Margin | LinkMargin]] = []
        if (term := position.worst(self._contenders.margins_db, self._contenders.routes_of)) is not None:
            for victim, cases in self._paths:
                if term < len(cases.contenders):
                    found.append((victim, cases.margin(position, int(cases.contenders[term]))))
                    break
                term -= len(cases.contenders)
        for victim in self.victims if self.overall_decides else ():
            if overall := victim.overall(position):
                found.append((victim, overall))
        return min(found, key=lambda each: each[1].margin_db, default=None)

    def margins_by_route_db(self, levels: Levels) -> Array:
        """For each route and column of the levels, the least deciding margin that it has a part in."""
        parts = [(self._contenders, self._contenders.margins_db(levels))]
        for victim in self.victims if self.overall_decides else ():
            parts += [(cases.all.pick(rows), each_db) for cases, rows, each_db in victim.overall_by_case_db(levels)]
        numbers = [ends for chosen, _ in parts for ends in (chosen.wanted_route, chosen.unwanted_route)]
        margins_db = [margin_db for _, margin_db in parts for _ in range(2)]
        return self.routes.least_by_route(np.concatenate(numbers), np.concatenate(margins_db))

    def gap(self) -> Gap | None:
        """The first thing that keeps some case from being evaluated in full."""
        gaps = [cases.gap() for victim in self.victims for cases in victim.paths]
        gaps += [victim.overall_gap() for victim in self.victims if self.overall_decides]
        return next(filter(None, gaps), None)


def _joined(parts: Sequence[tuple[PathCases, Index]]) -> Selection:
    """Some cases of each of some paths, end to end."""
    none = Selection(np.zeros(0), np.zeros(0), _NO_ROWS, _NO_ROWS)
    return Selection._make(
        map(np.concatenate, zip(none, *(cases.all.pick(rows) for cases, rows in parts), strict=True))
    )


def by_groups(cases: PathCases) -> list[Index]:
    """The cases of a path for each pair of groups. Build the engine with `keep="groups"`."""
    return grouped(cases.victim_group, cases.interferer_group)
