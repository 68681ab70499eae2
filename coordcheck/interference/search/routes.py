"""The geometry that many cases share.

A *route* is a ground, an antenna and the beams that meet there. Thousands of pairs of carriers share a few routes.
Its *harm* is the highest value, over the ground, of the one score through which it lowers a margin.
"""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from coordcheck.filing.station import ANY_FREQUENCY_MHZ
from coordcheck.interference.search import coupling
from coordcheck.interference.search.sky import HORIZON_SLACK
from coordcheck.interference.search.worst_place import Ground
from coordcheck.network.table import NONE, Table
from coordcheck.radio import geometry
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.indexing import distinct, has_any, lower_rows
from coordcheck.radio.units import Array, Index, Mask

FAR_DB = 1e6
"""The loss of a path that does not exist. It is finite, so that differences of levels stay numbers."""
NO_PATH_DB = 1e4
"""A margin above this means that there is no path."""

LEAST_LOSS_DB, MOST_LOSS_DB = geometry.free_space_loss_db(
    1.0, geometry.slant_range_km(np.array([1, geometry.HORIZON_COS_PSI - HORIZON_SLACK]))
).tolist()
VAST_DB = 1000.0
"""A level that no real one comes near."""
_Key = TypeVar("_Key", bound=Hashable)


class Route(NamedTuple):
    """One geometry to search. Either beam may be `NONE`, which sets what its harm is.

    With `other_beam` alone, it is the unwanted level; with `own_beam` alone, the negative of the wanted level. With
    both it is the unwanted level less the wanted one, where a wanted level under the route's *knee* counts as the knee.
    That is how a margin behaves when the required ratio follows a calculated C/N once it is under the filed one.
    With a knee of +∞ the wanted level never counts, and the harm is the unwanted level.
    """

    owner: int
    """Whose station it is: 0 or 1."""
    ground: Ground | None
    """None between the satellites, from `other_beam` into `own_beam`."""
    antenna: Antenna | None
    other_beam: int
    own_beam: int = NONE


class Levels(NamedTuple):
    """For each route, and perhaps position: gains less the loss at 1 MHz, at the worst place.

    For a route that has not been searched, they are any two that give the margin of its bound.
    """

    unwanted_db: Array
    """The other satellite's beam, and the station toward that satellite."""
    wanted_db: Array
    """The own satellite's beam alone."""


class Columns(NamedTuple):
    """The numbered routes as arrays."""

    geometry: Index
    """Its row in `Routes.geometries`. Routes that differ only in their knee share one."""
    knee_db: Array
    """+∞ where the wanted level plays no part."""
    base_db: Array
    """The knee where it is finite, and else 0: a harm is an unwanted level less this."""
    is_signal: Mask
    """Whether it has `own_beam` alone."""
    is_between: Mask
    """Whether it runs between the satellites."""
    family: Index
    """The same for routes of one ground and one `other_beam`, which are bounded in one pass."""


def moved(table: Table, longitude_deg: float) -> Table:
    """The network as it reads with `longitude_deg` edited: contours and boresights stay where they are."""
    if longitude_deg == table.satellite.longitude_deg:
        return table
    return replace(table, satellite=table.satellite.model_copy(update={"longitude_deg": longitude_deg}))


class Routes:
    """The routes of a pair of networks, by number. Add them all before asking for bounds."""

    def __init__(self, first: Table, second: Table) -> None:
        self.tables = first, second
        self._rows: dict[Route, int] = {}
        self._grounds: dict[tuple[int, int, int], Ground] = {}
        self._antennas: dict[tuple[int, int, float, bool], Antenna] = {}
        self._geometry: list[int] = []
        self._knees_db: list[float] = []

    def __len__(self) -> int:
        return len(self._geometry)

    def __getitem__(self, number: int) -> Route:
        return self.geometries[self._geometry[number]]

    @cached_property
    def geometries(self) -> list[Route]:
        """The routes, once each whatever their knees."""
        return list(self._rows)

    def number(self, route: Route) -> int:
        """Add a route between the satellites, and give its place in the arrays."""
        self._geometry.append(self._rows.setdefault(route, len(self._rows)))
        self._knees_db.append(np.inf)
        return len(self) - 1

    def numbers(
        self,
        owner: int,
        group: Index,
        station: Index,
        frequency_mhz: Array,
        other_beam: Index,
        own_beam: Index,
        knee_db: Array | None = None,
    ) -> Index:
        """The route of each case, from the group and station of its owner. With both beams, give `knee_db`."""
        table = self.tables[owner]
        stations, columns = table.station_columns, table.columns
        # With its own beam alone, a route has no antenna, so all typical stations share it.
        counts = other_beam != NONE
        if not counts.all():
            station = np.where(counts | stations.sited[station], station, NONE)
        keys = [(2 * columns.area + columns.uplink)[group], own_beam, other_beam, station]
        tuned_mhz = None
        if has_any(stations.varies_with_frequency):
            is_tuned = counts & stations.varies_with_frequency[station]
            keys.append(np.round(frequency_mhz * 1e6 * is_tuned).astype(np.int64))
            tuned_mhz = np.where(is_tuned, frequency_mhz, ANY_FREQUENCY_MHZ)
        first, member = distinct(*keys)
        group, station = group[first], station[first]
        ends = (
            np.where(stations.sited[station], station, NONE),
            np.where(counts[first], station, NONE),
            np.full(len(first), ANY_FREQUENCY_MHZ) if tuned_mhz is None else tuned_mhz[first],
            columns.area[group],
            columns.uplink[group],
            other_beam[first],
            own_beam[first],
        )
        found = [self._row(owner, *end) for end in zip(*(column.tolist() for column in ends), strict=True)]
        rows = np.array(found, dtype=np.intp)
        if knee_db is None:
            first, same = distinct(rows)
            rows, knee_db, member = rows[first], np.full(len(first), np.inf), same[member]
        else:
            knees_db, knee = np.unique(self._effective_db(owner, own_beam, knee_db), return_inverse=True)
            first, member = distinct(rows := rows[member], knee)
            rows, knee_db = rows[first], knees_db[knee[first]]
        start = len(self)
        self._geometry += rows.tolist()
        self._knees_db += knee_db.tolist()
        return start + member

    def _row(
        self, owner: int, site: int, station: int, mhz: float, area: int, sends: bool, other_beam: int, own_beam: int
    ) -> int:
        """The row of a geometry. `site` and `station` are the station's row where its site and its antenna count."""
        table = self.tables[owner]
        if (ground := self._grounds.get((owner, area, site))) is None:
            place = None if site == NONE else table.stations[site].spec.site
            ground = self._grounds[owner, area, site] = coupling.ground_of(table.areas[area], place)
        if (antenna := self._antennas.get((owner, station, mhz, sends))) is None and station != NONE:
            antenna = table.stations[station].spec.antenna(mhz, receiving=not sends)
            self._antennas[owner, station, mhz, sends] = antenna
        return self._rows.setdefault(Route(owner, ground, antenna, other_beam, own_beam), len(self._rows))

    def _effective_db(self, owner: int, own_beam: Index, knee_db: Array) -> Array:
        """Rounded, so that equal knees share a route. One that no wanted level can reach is infinite."""
        highest_db = self.tables[owner].limits.beam_peak_dbi[own_beam] - LEAST_LOSS_DB
        return np.where(knee_db >= highest_db, np.inf, np.round(knee_db, 7))

    @cached_property
    def columns(self) -> Columns:
        """The routes as arrays."""
        geometry_row, knee_db = np.array(self._geometry, dtype=np.intp), np.array(self._knees_db, dtype=float)
        is_signal = np.array([route.other_beam == NONE for route in self.geometries], dtype=bool)
        is_between = np.array([route.ground is None for route in self.geometries], dtype=bool)
        family = numbered((route.owner, route.ground, route.other_beam) for route in self.geometries)[1]
        base_db = np.where(np.isfinite(knee_db), knee_db, 0.0)
        return Columns(
            geometry_row, knee_db, base_db, is_signal[geometry_row], is_between[geometry_row], family[geometry_row]
        )

    def levels(self, harm_db: Array, numbers: Index | slice = slice(None)) -> Levels:
        """Levels that give the same margins as the harms of some routes. `harm_db` may have columns."""
        columns, harm_db = self.columns, np.maximum(harm_db, -FAR_DB).T
        base_db, is_signal = columns.base_db[numbers], columns.is_signal[numbers]
        # Under an infinite knee, any wanted level will do that is too low to count.
        wanted_db = np.where(columns.knee_db[numbers] == np.inf, -VAST_DB, base_db)
        return Levels(np.where(is_signal, -FAR_DB, harm_db + base_db).T, np.where(is_signal, -harm_db, wanted_db).T)

    def no_paths(self) -> Levels:
        """The levels with no route in sight."""
        return Levels(*(each.copy() for each in self._no_paths))

    @cached_property
    def _no_paths(self) -> Levels:
        return self.levels(np.full(len(self), -FAR_DB))

    def levels_of_some(self, harm_db: Array, numbers: Index) -> Levels:
        """The levels of every route in each column, where only these have a path. `harm_db` has their rows."""
        levels = Levels(*(each[:, None].repeat(harm_db.shape[1], axis=1) for each in self._no_paths))
        levels.unwanted_db[numbers], levels.wanted_db[numbers] = self.levels(harm_db, numbers)
        return levels

    def least_by_route(self, numbers: Index, margins_db: Array) -> Array:
        """For each route, the least of the rows of `margins_db` that have its number, or `FAR_DB`."""
        least_db = np.full((len(self), *margins_db.shape[1:]), FAR_DB)
        lower_rows(least_db, numbers, margins_db)
        return least_db


def numbered(keys: Iterable[_Key]) -> tuple[list[_Key], Index]:
    """The distinct keys, and the place among them of each one given."""
    seen: dict[_Key, int] = {}
    rows = np.array([seen.setdefault(key, len(seen)) for key in keys], dtype=np.intp)
    return list(seen), rows
