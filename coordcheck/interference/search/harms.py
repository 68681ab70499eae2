"""True bounds on the harms of a pair's routes, before any of them is searched. `compiled/c/stretch.h` has the loops."""

from functools import cached_property, lru_cache
from weakref import WeakKeyDictionary

import numpy as np

from coordcheck.compiled.library import Handle, Handles, Kernel, function, numbers
from coordcheck.geo.footprints.coverage import Coverage
from coordcheck.geo.footprints.ellipse import Ellipse
from coordcheck.interference.search.ground import Ground
from coordcheck.interference.search.routes import LEAST_LOSS_DB, MOST_LOSS_DB, VAST_DB, Route, Routes, numbered
from coordcheck.interference.search.sky import LEAST_TOPOCENTRIC_SHARE, Sky
from coordcheck.network.table import NONE, Table
from coordcheck.radio.antennas.curves import Curve
from coordcheck.radio.units import Array, Index

_ENVELOPE_AMONG, _LEAST_MOVED_GAIN = Kernel("envelope_among"), Kernel("least_moved_gain")
_SURVEY = function("survey(ppnaaa)")


def compiled_route(route: Route, tables: tuple[Table, Table]) -> Handle:
    """The `Route` of `compiled/c/stretch.h`. It must have a ground."""
    assert route.ground
    other = None if route.other_beam == NONE else tables[1 - route.owner].footprint(route.other_beam)
    own = None if route.own_beam == NONE else tables[route.owner].footprint(route.own_beam)
    return _compiled(route.ground, other, route.antenna.curve if route.antenna else None, own, route.owner)


@lru_cache(maxsize=1024)
def _compiled(
    ground: Ground, other: Coverage | None, station: Curve | None, own: Coverage | None, owner: int
) -> Handle:
    parts = (each.compiled if each else None for each in (other, station, own))
    return Handle("route(pdpppi)p", *ground.compiled, *parts, owner)


def surveyed_harm_db(routes: Routes, tables: tuple[Table, Table], sky: Sky, members: Index) -> Array:
    """A bound for each of some routes of one family, from a few dozen patches. `sky` is as their stations see it."""
    rows, row_of = numbered(routes.columns.geometry[members].tolist())
    compiled = Handles(compiled_route(routes.geometries[row], tables) for row in rows)
    harm_db = np.empty(len(members))
    _SURVEY(sky.compiled, compiled, len(members), numbers(row_of), routes.columns.knee_db[members], harm_db)
    return harm_db


def _served(route: Route) -> Route:
    """Its wanted signal alone."""
    return Route(route.owner, route.ground, None, NONE, route.own_beam)


class RoughHarms:
    """A first bound on every route, from peak gains and the least angle. One between the satellites gets a vast one."""

    def __init__(self, routes: Routes) -> None:
        self._columns, self._tables, geometries = routes.columns, routes.tables, routes.geometries
        row = self._columns.geometry
        antennas, antenna_of = numbered(route.antenna for route in geometries)
        self._curves = Handles(each.curve.compiled if each else None for each in antennas)
        self._curve_rows, self._curve_of = np.arange(len(antennas))[:, None], antenna_of[row]
        peaks_dbi = [each.limits.beam_peak_dbi.tolist() for each in routes.tables]
        peak_dbi = [peaks_dbi[1 - each.owner][each.other_beam] if each.ground else VAST_DB for each in geometries]
        self._most_received_db = np.array(peak_dbi)[row, None] - LEAST_LOSS_DB

        # The wanted level counts only for a route that has no other beam, or a knee that it can pass.
        self._counted = np.flatnonzero(self._columns.is_signal | (self._columns.knee_db < np.inf))
        used, used_of = np.unique(row[self._counted], return_inverse=True)
        served, served_of = numbered(_served(geometries[each]) for each in used.tolist())
        self._served, self._served_of = served, served_of[used_of]

    def at(self, tables: tuple[Table, Table], separation_deg: Array, middle_deg: Array, reach_deg: Array) -> Array:
        """A row for each route, and a column for each least θg.

        The first satellite's ellipses are as from within a reach of each middle longitude, and its other beams are as
        in `tables`.
        """
        envelopes_dbi = _ENVELOPE_AMONG(self._curves, self._curve_rows, LEAST_TOPOCENTRIC_SHARE * separation_deg)
        harm_db: Array = envelopes_dbi[self._curve_of] + self._most_received_db
        if len(counted := self._counted):
            wanted_db = self._least_gains_dbi(tables, middle_deg, reach_deg)[self._served_of] - MOST_LOSS_DB
            harm_db[counted] = np.where(
                self._columns.is_signal[counted, None],
                -wanted_db,
                harm_db[counted] - np.maximum(wanted_db, self._columns.knee_db[counted, None]),
            )
        return harm_db

    def _least_gains_dbi(self, tables: tuple[Table, Table], middle_deg: Array, reach_deg: Array) -> Array:
        """Of each own beam over its ground."""
        (moving, compiled), gains_dbi = self._moving, np.empty((len(self._served), len(middle_deg)))
        gains_dbi[:] = self._still_dbi[:, None]
        gains_dbi[moving] = _LEAST_MOVED_GAIN(compiled, np.arange(len(moving))[:, None], middle_deg, reach_deg)
        if tables[0] is not self._tables[0]:
            for row in self._redrawn:
                gains_dbi[row] = _least_gain_dbi(self._served[row], tables[0])
        return gains_dbi

    @cached_property
    def _moving(self) -> tuple[list[int], Handles]:
        """The rows of the first satellite's ellipses, and their routes."""
        first = self._tables[0]
        rows = [
            row
            for row, route in enumerate(self._served)
            if route.owner == 0 and isinstance(first.footprint(route.own_beam), Ellipse)
        ]
        return rows, Handles(compiled_route(self._served[row], self._tables) for row in rows)

    @cached_property
    def _redrawn(self) -> list[int]:
        """The rows of its other beams whose gains depend on its longitude."""
        first = self._tables[0]
        owned = (row for row, route in enumerate(self._served) if route.owner == 0 and row not in self._moving[0])
        return [row for row in owned if not first.footprint(self._served[row].own_beam).is_flat]

    @cached_property
    def _still_dbi(self) -> Array:
        return np.array([_least_gain_dbi(route, self._tables[route.owner]) for route in self._served])


_ROUGH_HARMS: WeakKeyDictionary[Routes, RoughHarms] = WeakKeyDictionary()


def rough_harms(routes: Routes) -> RoughHarms:
    """It is prepared once for all the positions of a pair."""
    if routes not in _ROUGH_HARMS:
        _ROUGH_HARMS[routes] = RoughHarms(routes)
    return _ROUGH_HARMS[routes]


def _least_gain_dbi(route: Route, table: Table) -> float:
    """The second network's table has it ready, which spares building the beams of routes that never lead."""
    assert route.ground
    if route.owner:
        return float(table.least_gains_dbi.item(route.own_beam, int(route.ground.area.is_only_points)))
    return _lower_bound_dbi(table.footprint(route.own_beam), route.ground.area)


_lower_bound_dbi = lru_cache(maxsize=1024)(Coverage.lower_bound_over_dbi)
