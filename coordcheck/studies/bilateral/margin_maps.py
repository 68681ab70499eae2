"""The C/I margin from place to place, by the formulas that the search for the worst place uses."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from coordcheck.interference.c_i.path import PathCases
from coordcheck.interference.c_i.victims import Interference
from coordcheck.interference.search.routes import NO_PATH_DB, Levels
from coordcheck.interference.search.scores import received_db
from coordcheck.interference.search.sky import Sky, Stance
from coordcheck.interference.search.worst_place import Ground
from coordcheck.radio.geometry import HORIZON_COS_PSI, cos_psi_at_elevation, wrap_deg
from coordcheck.radio.indexing import grouped, leaders
from coordcheck.radio.units import Array, Index, Mask
from coordcheck.studies.bilateral.model import MarginMap

_COLUMNS, _ROWS = 84, 60
_FEW_CELLS = 6
_SWINGS, _LEADS = (-1, -0.4, 0, 0.4, 1), (-1, 0, 1)


def margin_maps(engine: Interference, groups: Sequence[Collection[int]]) -> Iterator[MarginMap]:
    """For each victim and path with a typical station. `engine` has every pair of carriers, searched.

    `groups` has the numbers of the first network's groups that count, and of the second's.
    """
    for victim, its_groups in zip(engine.victims, reversed(groups), strict=True):
        for cases in reversed(victim.paths):
            filed_db = cases.margins_db(engine.filed.levels)
            chosen = np.flatnonzero(np.isin(cases.victim_group, list(its_groups)) & (filed_db < NO_PATH_DB))
            if len(chosen):
                # The margins of cases with the same routes differ by a constant.
                chosen = chosen[leaders(-filed_db[chosen], cases.wanted_route[chosen], cases.unwanted_route[chosen])]
                yield from _map(engine, cases, chosen, filed_db)


def _map(engine: Interference, cases: PathCases, chosen: Index, filed_db: Array) -> Iterator[MarginMap]:
    routes = engine.routes
    owner = routes[int(cases.unwanted_route[chosen[0]])].owner
    sky = Sky(routes.tables[owner].satellite, routes.tables[1 - owner].satellite)

    batches = [chosen[rows] for rows in grouped(routes.columns.geometry[cases.unwanted_route[chosen]])]
    grounds = dict.fromkeys(filter(None, (routes[int(cases.unwanted_route[each[0]])].ground for each in batches)))
    parts, points = _in_view(sky, grounds)
    if not len(parts):
        return
    west, south, east, north = shapely.total_bounds([*parts, shapely.MultiPoint(points)])
    east_deg, north_deg = np.linspace(west, east, _COLUMNS), np.linspace(south, north, _ROWS)
    cell = (east_deg[1] - east_deg[0]) * (north_deg[1] - north_deg[0])
    islands = shapely.point_on_surface(parts[shapely.area(parts) < _FEW_CELLS * cell])
    spots = np.unique(np.vstack([points, shapely.get_coordinates(islands)]), axis=0)
    grid = np.column_stack([each.ravel() for each in np.meshgrid(east_deg, north_deg)])
    places = tuple(np.vstack([grid, spots]).T)
    inside = {ground: ground.area.contains(places[1], places[0] + sky.own.longitude_deg) for ground in grounds}
    stances = [sky.stance(swing, lead) for swing in _SWINGS for lead in _LEADS] if sky.inclined else [sky.stance()]
    least_db = np.fmin.reduce([_least_db(engine, cases, batches, sky, each, places, inside) for each in stances])
    at_spots = np.column_stack([spots[:, 0] + sky.own.longitude_deg, spots[:, 1], least_db[len(grid) :]])
    worst = int(chosen[filed_db[chosen].argmin()])
    settled = engine.filed.settled[int(cases.unwanted_route[worst])]
    assert settled
    yield MarginMap.model_construct(
        victim=cases.victim.table.identity.name,
        path=cases.path,
        east_deg=tuple((east_deg + sky.own.longitude_deg).tolist()),
        north_deg=tuple(north_deg.tolist()),
        margins_db=tuple(least_db[: len(grid)].tolist()),
        spots=tuple(map(tuple, at_spots[~np.isnan(at_spots[:, 2])].tolist())),
        areas=tuple(shapely.transform(parts, lambda places: places + np.array([sky.own.longitude_deg, 0]))),
        least_db=float(filed_db[worst]),
        worst_place=(float(settled.place.longitude_deg), float(settled.place.latitude_deg)),
    )


def _in_view(sky: Sky, grounds: Iterable[Ground]) -> tuple[NDArray[Any], Array]:
    """The polygons and the single places that see both satellites, in degrees east of the stations' own."""
    shapes, points = [], []
    for ground in grounds:
        in_view = sky.ground_in_view(ground.min_elevation_deg)
        shapes.append(ground.area.around(sky.own.longitude_deg).intersection(in_view))
        east, north = wrap_deg(ground.area.points[:, 0] - sky.own.longitude_deg), ground.area.points[:, 1]
        points.append(np.column_stack([east, north])[shapely.intersects_xy(in_view, east, north)])
    parts = shapely.get_parts(shapes)
    return parts[shapely.area(parts) > 0], np.vstack(points)


def _least_db(
    engine: Interference,
    cases: PathCases,
    batches: Sequence[Index],
    sky: Sky,
    stance: Stance,
    places: Sequence[Array],
    inside: dict[Ground, Mask],
) -> Array:
    """At each place, at one moment. The cases of a batch share their ground, antenna and beams."""
    routes, view = engine.routes, sky.view(places[1], places[0], stance)

    @cache
    def level_db(side: int, beam: int, is_own: bool) -> Array:
        return received_db(
            routes.tables[side].footprint(beam), view, view.own_range_km if is_own else view.other_range_km
        )

    def on_every_route(values_db: Array) -> Array:
        return np.broadcast_to(values_db, (len(routes), len(values_db)))

    least_db = np.full(len(places[0]), np.nan)
    for batch in batches:
        owner, ground, antenna, other_beam, own_beam = routes[int(cases.unwanted_route[batch[0]])]
        assert ground
        assert antenna
        sees_own = view.own_cos_psi >= cos_psi_at_elevation(ground.min_elevation_deg)
        here = inside[ground] & sees_own & (view.other_cos_psi >= HORIZON_COS_PSI)
        unwanted_db = level_db(1 - owner, other_beam, False)[here] + antenna.gain_dbi(view.topocentric_deg[here])
        if cases.path == "downlink":
            wanted_db = on_every_route(level_db(owner, own_beam, True)[here])
        else:
            # The interfering station moves over the map. The wanted one stays at its own worst place.
            wanted_db = engine.filed.levels.wanted_db[:, None]
        margins_db = cases.margins_db(Levels(on_every_route(unwanted_db), wanted_db), batch)
        least_db[here] = np.fmin(least_db[here], margins_db.min(axis=0))
    return least_db
