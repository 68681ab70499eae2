"""The routes of a pair at one position: each is a true bound, until it leads and so is searched."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coordcheck.interference.search.coupling import gain_at_dbi, satellite_coupling
from coordcheck.interference.search.harms import rough_harms, surveyed_harm_db
from coordcheck.interference.search.routes import FAR_DB, NO_PATH_DB, Levels, Route, Routes, moved
from coordcheck.interference.search.scores import Shared, strongest_interference, weakest_signal
from coordcheck.interference.search.sky import Sky
from coordcheck.interference.search.worst_place import Place, Search
from coordcheck.network.table import NONE
from coordcheck.radio.geometry import free_space_loss_db
from coordcheck.radio.units import Array, Index


@dataclass(frozen=True)
class Settled:
    """A route's worst place, and the gains there."""

    place: Place
    own_beam_dbi: float
    other_beam_dbi: float
    station_dbi: float

    @cached_property
    def unwanted_db(self) -> float:
        """As in `Levels`."""
        return self.other_beam_dbi + self.station_dbi - float(free_space_loss_db(1.0, self.place.other_range_km))

    @cached_property
    def wanted_db(self) -> float:
        """As in `Levels`."""
        return self.own_beam_dbi - float(free_space_loss_db(1.0, self.place.own_range_km))


class Position:
    """The levels with the first satellite at one longitude. They never promise more margin than there is."""

    def __init__(self, routes: Routes, longitude_deg: float | None = None, only: Iterable[int] | None = None) -> None:
        """Without a longitude it is as filed. With `only`, those routes are searched, and no other has a path."""
        first, second = routes.tables
        self.routes = routes
        self.tables = first if longitude_deg is None else moved(first, longitude_deg), second
        self._skies = Sky(self.tables[0].satellite, second.satellite), Sky(second.satellite, self.tables[0].satellite)
        self.settled: dict[int, Settled | None] = {}
        self._is_open = np.full(len(routes), only is None)
        self._surveyed: set[int] = set()
        # Both go by the row of a geometry, which thousands of routes may share.
        self._searches: dict[tuple[int, float], Shared] = {}
        self._found: dict[tuple[int, Search], Settled] = {}
        if only is None and len(routes):
            column = np.array([[self._skies[0].least_separation_deg], [self.tables[0].satellite.longitude_deg], [0]])
            self.levels = routes.levels(rough_harms(routes).at(self.tables, *column)[:, 0])
        else:
            self.levels = routes.no_paths()
        self.settle(only or ())

    def worst(
        self,
        margins_db: Callable[[Levels], Array],
        routes_of: Callable[[int], Iterable[int]],
        under_db: float = NO_PATH_DB,
    ) -> int | None:
        """The index of the least of `margins_db`, or None where there is no path or none is under `under_db`.

        The routes of whichever margin is least are narrowed, until the least rests on searched routes alone.
        """
        while len(margins := margins_db(self.levels)):
            least = int(margins.argmin())
            if not margins[least] < under_db:
                break
            if not (unsettled := [number for number in routes_of(least) if number not in self.settled]):
                return least
            for number in dict.fromkeys(unsettled):
                self._narrow(number)
        return None

    def settle(self, numbers: Iterable[int]) -> None:
        """Search these routes to the end."""
        for number in numbers:
            while number not in self.settled:
                self._search(number, to_the_end=True)

    def _narrow(self, number: int) -> None:
        """The first time, bound the route's whole family over the first patches. After that, take a step."""
        route, columns = self.routes[number], self.routes.columns
        if route.ground is None or (family := int(columns.family[number])) in self._surveyed:
            self._search(number)
            return
        self._surveyed.add(family)
        sky = Sky(self.tables[route.owner].satellite) if route.other_beam == NONE else self._skies[route.owner]
        (members,) = ((columns.family == family) & self._is_open).nonzero()
        self._lower(members, surveyed_harm_db(self.routes, self.tables, sky, members), route)

    def _lower(self, numbers: Index, harm_db: Array | float, like: Route) -> None:
        """Bring down the bounds of some routes that have the other beam of `like`, as `Routes.levels` gives them."""
        harm_db, (unwanted_db, wanted_db) = np.maximum(harm_db, -FAR_DB), self.levels
        if like.other_beam == NONE:
            wanted_db[numbers] = np.maximum(wanted_db[numbers], -harm_db)
        else:
            unwanted_db[numbers] = np.minimum(unwanted_db[numbers], harm_db + self.routes.columns.base_db[numbers])

    def _search(self, number: int, *, to_the_end: bool = False) -> None:
        """One step of the search that a route rests on, or all that are left."""
        route, columns = self.routes[number], self.routes.columns
        if route.ground is None:
            victim, interferer = self.tables[route.owner], self.tables[1 - route.owner]
            between = satellite_coupling(self._skies[route.owner], victim, route.own_beam, interferer, route.other_beam)
            self._end(number, None, between.level_db if between else -FAR_DB)
            return
        row, knee_db = columns.geometry.item(number), columns.knee_db.item(number)
        shared, its_knee_db = self._leading_search(row, knee_db)
        if not shared.search.is_done:
            if to_the_end:
                shared.search.place()
            else:
                shared.search.step()
            self._lower_alike(row, shared, its_knee_db)
            # With another knee, a search that is done may not be the last that the route needs.
            if not (shared.search.is_done and its_knee_db == knee_db):
                return
        found = self._settled(row, shared)
        self._end(number, found, found.unwanted_db if found else -FAR_DB)

    def _lower_alike(self, row: int, shared: Shared, knee_db: float) -> None:
        """A wanted level that counts as more does less harm. So a search also bounds the routes with other knees."""
        route, columns = self.routes.geometries[row], self.routes.columns
        (members,) = ((columns.geometry == row) & self._is_open).nonzero()
        if not len(members):
            return
        knees_db = columns.knee_db[members]
        if knee_db == np.inf:
            members = members[knees_db > -np.inf]
            self._lower(members, shared.ceiling_db - columns.base_db[members], route)
        else:
            self._lower(members[(knee_db <= knees_db) & (knees_db < np.inf)], shared.ceiling_db, route)

    def _end(self, number: int, found: Settled | None, unwanted_db: float) -> None:
        self.settled[number], self._is_open[number] = found, False
        self.levels.unwanted_db[number] = unwanted_db
        self.levels.wanted_db[number] = found.wanted_db if found else FAR_DB

    def _leading_search(self, row: int, knee_db: float) -> tuple[Shared, float]:
        """The search to go on with, and its knee. If it is done, its place is the route's.

        The least C/I is the least margin if its wanted level is over the knee, and so is the most interference if its
        wanted level is under. Other routes share those two searches, so a knee gets its own only where neither serves.
        """
        if not np.isfinite(knee_db):
            return self._shared(row, knee_db), knee_db
        least_c_i, strongest = (self._shared(row, -np.inf), -np.inf), (self._shared(row, np.inf), np.inf)
        tighter = least_c_i if least_c_i[0].ceiling_db <= strongest[0].ceiling_db - knee_db else strongest
        if not tighter[0].search.is_done:
            return tighter
        for shared, its_knee_db in (least_c_i, strongest):
            found = self._settled(row, shared) if shared.search.is_done else None
            if found is None or (found.wanted_db >= knee_db) == (its_knee_db < 0):
                return shared, its_knee_db
        return self._shared(row, knee_db), knee_db

    def _shared(self, row: int, knee_db: float) -> Shared:
        if (row, knee_db) not in self._searches:
            self._searches[row, knee_db] = self._search_for(self.routes.geometries[row], knee_db)
        return self._searches[row, knee_db]

    def _search_for(self, route: Route, knee_db: float) -> Shared:
        own, other = self.tables[route.owner], self.tables[1 - route.owner]
        assert route.ground
        if route.other_beam == NONE:
            return weakest_signal(own.satellite, route.ground, own.footprint(route.own_beam))
        assert route.antenna
        path = self._skies[route.owner], route.ground, route.antenna, other.footprint(route.other_beam)
        if knee_db == np.inf:
            return strongest_interference(*path)
        return strongest_interference(*path, own.footprint(route.own_beam), knee_db)

    def _settled(self, row: int, shared: Shared) -> Settled | None:
        if (place := shared.search.place()) is None:
            return None
        if (row, shared.search) not in self._found:
            route = self.routes.geometries[row]
            ends = (route.owner, route.own_beam), (1 - route.owner, route.other_beam)
            own_dbi, other_dbi = (
                0.0 if beam == NONE else gain_at_dbi(self.tables[side].footprint(beam), place) for side, beam in ends
            )
            station_dbi = float(route.antenna.gain_dbi(place.topocentric_deg)) if route.antenna else 0.0
            self._found[row, shared.search] = Settled(place, own_dbi, other_dbi, station_dbi)
        return self._found[row, shared.search]
