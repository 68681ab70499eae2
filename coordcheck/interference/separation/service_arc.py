"""The positions from which a network can still serve its service areas."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely

from coordcheck.filing.coverage import BeamEllipse, Boresight
from coordcheck.geo.areas.area import Area, points_area
from coordcheck.interference.search.coupling import ground_of
from coordcheck.interference.search.ground import Ground
from coordcheck.network.table import Table
from coordcheck.radio import geometry
from coordcheck.radio.units import Array, Mask

STEPS = 36_000
"""An arc is a mask over the hundredths of a degree east of Greenwich."""


@lru_cache(maxsize=8)
def service_arc(table: Table, *, whole: bool, min_elevation_deg: float = 0.0) -> Mask:
    """The positions that see every site and boresight, and some of every service area, or all of it if `whole`.

    An area that no position sees whole must then show at least half as much as it does at best.
    """
    arc = np.ones(STEPS, dtype=bool)
    for ground in _served(table):
        if ground.area.shape is None:
            continue
        places = _area_places(ground.area, dense=True)
        seen = _seen_by(places, max(ground.min_elevation_deg, min_elevation_deg))
        if not whole:
            arc &= seen >= 1
        elif seen.max() == len(places):
            arc &= seen == len(places)
        else:
            arc &= seen >= max(seen.max() / 2, 1)
    for ground in _aimed_at(table):
        if ground.area.shape is not None:
            arc &= _seen_by(_area_places(ground.area), 0.02) > 0
    return arc


def _served(table: Table) -> list[Ground]:
    areas = (ground_of(area) for area in table.areas)
    used = sorted({station for group in table.groups for station in group.stations})
    return [*areas, *(ground_of(table.areas[0], site) for n in used if (site := table.stations[n].spec.site))]


def _aimed_at(table: Table) -> Iterator[Ground]:
    """What a filing is refused for, if all of it is beyond the horizon."""
    for coverage in filter(None, (beam.coverage for beam in table.beams)):
        aims: list[Boresight | BeamEllipse | None] = [*coverage.boresights, coverage.ellipse]
        yield from (Ground(points_area([(aim.longitude_deg, aim.latitude_deg)])) for aim in aims if aim)
        if coverage.contours:
            yield Ground(points_area([point for contour in coverage.contours for point in contour.points]))
        if coverage.pointing_area:
            yield Ground(coverage.pointing_area.area())


@lru_cache(maxsize=1024)
def _area_places(area: Area, dense: bool = False) -> Array:
    """[longitude, latitude] of an area's points, of the corners of its hull, along its edges and on a grid."""
    if area.shape is None or area.shape.is_empty:
        return area.points
    across = 14 if dense else 4
    middle_deg = area.shape.representative_point().x
    shape = area.around(middle_deg)
    low, high = np.reshape(shape.bounds, (2, 2))
    step_deg = float((high - low).max()) / across / (4 if dense else 2)
    shares = (np.arange(across) + 0.5) / across
    grid = low + np.stack(np.meshgrid(shares, shares), axis=-1).reshape(-1, 2) * (high - low)
    edge = shapely.get_coordinates(shapely.segmentize(shape.boundary, step_deg))
    cells = np.floor(edge / step_deg)
    edge = edge[np.unique(cells[:, 0] * 1e9 + cells[:, 1], return_index=True)[1]]
    hull = shapely.get_coordinates(shape.convex_hull)
    places = np.vstack([hull, edge, grid[shapely.contains_xy(shape, grid[:, 0], grid[:, 1])]])
    return np.vstack([places + np.array([middle_deg, 0]), area.points])


def _seen_by(places: Array, elevation_deg: float) -> Array:
    """For each position, how many of the places have it at this elevation or more."""
    cosine = geometry.cos_psi_at_elevation(elevation_deg) / np.maximum(np.cos(np.radians(places[:, 1])), 1e-9)
    east_deg, reach_deg = places[cosine <= 1, 0] % 360 + 360, np.degrees(np.arccos(cosine[cosine <= 1]))
    starts, stops = np.ceil((east_deg - reach_deg) * 100), np.floor((east_deg + reach_deg) * 100) + 1
    rises, falls = (np.bincount(each.astype(int) % STEPS, minlength=STEPS) for each in (starts, stops))
    return np.asarray(np.cumsum(rises - falls) + np.sum(starts % STEPS > stops % STEPS))


def positions_deg(arc: Mask, *, step_deg: float | None = None, count: int | None = None) -> Array:
    """Longitudes on an arc from west to east: the multiples of a step, or so many evenly spread. All are hundredths."""
    # An arc that crosses Greenwich or 180° starts after its widest gap; the whole orbit starts at 180°.
    steps = np.sort((np.flatnonzero(arc) + STEPS // 2) % STEPS - STEPS // 2)
    steps = np.roll(steps, -int(np.diff(steps, prepend=steps[-1:] - STEPS).argmax()) if len(steps) else 0)
    if step_deg and len(chosen := steps[steps % round(step_deg * 100) == 0]):
        return np.asarray(chosen / 100)
    spread = np.round(np.linspace(0, len(steps) - 1, min(count or 2, len(steps)))).astype(int)
    return np.asarray(steps[spread] / 100)


def between(west_deg: float, east_deg: float) -> Mask:
    """The arc that runs east from one longitude to another, ends included."""
    west, east = round(west_deg * 100), round(east_deg * 100)
    length = STEPS if east - west == STEPS else (east - west) % STEPS
    return np.asarray((np.arange(STEPS) - west) % STEPS <= length)
