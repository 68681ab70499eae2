"""The routes of a pair over stretches of the orbit: bounds that hold wherever in its stretch the first satellite is."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from coordcheck.compiled.library import Handle, Kernel, function, numbers
from coordcheck.filing.model import Satellite
from coordcheck.interference.search.coupling import satellite_levels_db
from coordcheck.interference.search.harms import compiled_route, rough_harms
from coordcheck.interference.search.routes import FAR_DB, Levels, Route, Routes, moved
from coordcheck.interference.search.scores import weakest_signal
from coordcheck.interference.search.sky import compiled_satellite
from coordcheck.interference.search.worst_place import MOST_PATCHES
from coordcheck.network.table import NONE
from coordcheck.radio.indexing import expand, grouped
from coordcheck.radio.units import Array, Index, Mask

Margins = Callable[[Levels], Array]
"""For each route and column, the least margin that the route has a part in; `FAR_DB` or so where there is none."""

_PASSES = 3
_ROUNDING_DB = 1e-6
_NARROW = function("stretches_narrow(ppnaadinaa)")
_SEPARATION = Kernel("stretch_separation")


class Stretches:
    """Arrays have a row for each route and a column for each stretch. A stretch may be a single position."""

    def __init__(
        self,
        routes: Routes,
        first_deg: Array,
        last_deg: Array,
        *,
        drawn_from_deg: float | None = None,
        at_nodes: bool = False,
        known_db: Array | None = None,
    ) -> None:
        """Each stretch runs between two angles east of the second satellite, and passes neither 0° nor ±180°.

        The first satellite's ellipses move with it. Its other beams are as from `drawn_from_deg`, or as filed.
        With `at_nodes`, inclined satellites are taken only as they cross the equator. `known_db` are bounds on the
        harms that the caller already has.
        """
        first, second = routes.tables
        self.routes, self._ends_deg = routes, (first_deg, last_deg)
        self._tables = first if drawn_from_deg is None else moved(first, drawn_from_deg), second
        moving, still = (_at_node(each.satellite) if at_nodes else each.satellite for each in routes.tables)
        self._satellites = moving, still
        self._compiled = _compiled(moving, still, first_deg, last_deg)
        self._known_db = known_db

    @cached_property
    def reached_db(self) -> Array:
        """How low splitting the ground could bring the ceiling, at best.

        For a single position, with no inclination or `at_nodes`, it is the harm at some real place.
        """
        return np.full((len(self.routes), len(self._ends_deg[0])), -FAR_DB)

    @cached_property
    def ceiling_db(self) -> Array:
        """No harm is above this."""
        ceiling_db = self._rough_db() if self._known_db is None else self._known_db
        for number in np.flatnonzero(self.routes.columns.is_between).tolist():
            ceiling_db[number] = self.reached_db[number] = self._between_satellites_db(self.routes[number])
        return ceiling_db

    @property
    def ceilings(self) -> Levels:
        """Levels that never promise more margin than there is."""
        return self.routes.levels(self.ceiling_db)

    @property
    def reached(self) -> Levels:
        """The levels of `reached_db`. A route that has not been narrowed has no path."""
        return self.routes.levels(self.reached_db)

    def prove(self, margins_db: Margins, least_db: float, tolerance_db: float) -> Mask:
        """For each stretch, whether the margin is proved to be `least_db` or more all along it.

        Routes are narrowed only while that is in doubt, and to within `tolerance_db` at the closest.
        """
        for attempt in range(_PASSES + 1):
            spare_db = margins_db(self.ceilings) - least_db
            in_doubt = (spare_db < 0) & (self.ceiling_db > self.reached_db + tolerance_db)
            if in_doubt.any() and self.reached_db.max() > -FAR_DB:
                in_doubt &= margins_db(self.reached).min(axis=0) >= least_db
            if not in_doubt.any():
                return np.asarray((spare_db >= 0).all(axis=0))
            # Where a margin rests on two routes, one may have to make up for the other. The last pass allows for that.
            enough_db = self.ceiling_db + spare_db - _ROUNDING_DB if attempt < _PASSES else None
            self.narrow(in_doubt, tolerance_db, enough_db, give_up=True)
        return np.asarray((margins_db(self.ceilings) >= least_db).all(axis=0))

    def narrow(
        self, chosen: Mask, tolerance_db: float, enough_db: Array | None = None, *, give_up: bool = False
    ) -> None:
        """Bring the chosen ceilings down to `enough_db`, or to within the tolerance of what is reached.

        With `give_up`, the tolerance widens for a harm that is found to be far over `enough_db`.
        """
        chosen = chosen & (self.ceiling_db > self.reached_db + tolerance_db)
        floor_db = np.where(chosen, -np.inf if enough_db is None else enough_db, np.inf)
        give_up = give_up and enough_db is not None
        in_play = np.flatnonzero(chosen.any(axis=1))
        for members in grouped(self.routes.columns.geometry[in_play]) if len(in_play) else ():
            rows = in_play[members]
            ceiling_db, reached_db = numbers(self.ceiling_db[rows]), self.reached_db[rows]
            self._narrow_rows(rows, floor_db[rows], tolerance_db, give_up, ceiling_db, reached_db)
            self.ceiling_db[rows], self.reached_db[rows] = np.maximum(ceiling_db, -FAR_DB), reached_db

    def reached_alone(self, rows: Index, tolerance_db: float) -> Levels:
        """The levels that a few routes reach, to within a tolerance. No other has a path, nor is bounded."""
        harm_db = np.full((len(rows), len(self._ends_deg[0])), -FAR_DB)
        for n, number in enumerate(rows.tolist()):
            if (route := self.routes[number]).ground is None:
                harm_db[n] = self._between_satellites_db(route)
                continue
            unbounded_db = np.full((1, harm_db.shape[1]), np.inf)
            self._narrow_rows(rows[n : n + 1], -unbounded_db, tolerance_db, False, unbounded_db, harm_db[n : n + 1])
        return self.routes.levels_of_some(harm_db, rows)

    def _narrow_rows(
        self, rows: Index, floor_db: Array, tolerance_db: float, give_up: bool, ceiling_db: Array, reached_db: Array
    ) -> None:
        """Routes of one geometry. The last two arrays have their rows, and are written to."""
        route = self.routes[rows[0]]
        assert route.ground
        if route.other_beam == NONE and route.owner == 1:
            # The second network's own signals do not depend on where the first satellite is.
            table = self._tables[1]
            search, offset_db = weakest_signal(table.satellite, route.ground, table.footprint(route.own_beam))
            place = search.place()
            ceiling_db[:] = reached_db[:] = place.score_db + offset_db if place else -FAR_DB
            return
        compiled, knees_db = compiled_route(route, self._tables), self.routes.columns.knee_db[rows]
        goal = numbers(floor_db), tolerance_db, give_up, MOST_PATCHES
        _NARROW(self._compiled, compiled, len(rows), knees_db, *goal, ceiling_db, reached_db)

    def _rough_db(self) -> Array:
        first_deg, last_deg = self._ends_deg
        separation_deg = _SEPARATION(self._compiled, np.arange(len(first_deg)))
        middle_deg = self._satellites[1].longitude_deg + (first_deg + last_deg) / 2
        return rough_harms(self.routes).at(self._tables, separation_deg, middle_deg, np.abs(last_deg - first_deg) / 2)

    def _between_satellites_db(self, route: Route) -> Array:
        """The highest level at any whole hundredth of a degree in each stretch."""
        first, last = np.sort(np.round(np.array(self._ends_deg) * 100).astype(np.intp), axis=0)
        counts = last - first + 1
        east_deg = expand(first, counts)[1] / 100
        separation_deg = _SEPARATION(_compiled(*self._satellites, east_deg, east_deg), np.arange(len(east_deg)))
        beams = (route.other_beam, route.own_beam) if route.owner else (route.own_beam, route.other_beam)
        levels_db = satellite_levels_db(self._tables, beams, east_deg, separation_deg)
        return np.asarray(np.maximum(np.maximum.reduceat(levels_db, np.cumsum(counts) - counts), -FAR_DB))


def _compiled(moving: Satellite, still: Satellite, first_deg: Array, last_deg: Array) -> Handle:
    """The `Stretches` of `compiled/c/stretch.h`."""
    satellites = compiled_satellite(moving), compiled_satellite(still)
    return Handle("stretches(ppnaa)p", *satellites, len(first_deg), numbers(first_deg), numbers(last_deg))


def _at_node(satellite: Satellite) -> Satellite:
    return satellite.model_copy(update={"inclination_deg": 0.0}) if satellite.inclination_deg else satellite
