"""From the vertices that a user typed to a valid shape."""

import re

import numpy as np
import shapely

from coordcheck.geo.shapes import Places, Shape, as_places, clipped, folded, merged, shifted
from coordcheck.geo.view import place_text
from coordcheck.radio.units import Array

_NO_AREA_DEG2 = 1e-12


class NoArea(ValueError):
    """A ring that encloses nothing."""


class CrossesItself(ValueError):
    """A ring whose inside is in doubt."""


def polygon_shape(vertices: Places, *, mend: bool = False) -> Shape:
    """Edges are straight in longitude and latitude, the short way round. A ring of the Earth holds the nearer pole.

    A ring that crosses itself is refused, unless `mend` asks for all that it encloses.
    """
    ring = as_places(vertices)
    if len(ring):
        ring = ring[np.append(True, (ring[1:] != ring[:-1]).any(axis=1))]
    if len(ring) > 1 and (ring[0] == ring[-1]).all():
        ring = ring[:-1]
    if len(ring) < 3:
        raise NoArea(f"a polygon needs 3 different vertices and this has {len(ring)}; add more, or give points")
    path = _unwrapped(ring)
    turns = round((path[-1, 0] - path[0, 0]) / 360)
    if abs(turns) > 1:
        raise ValueError(f"the polygon goes {abs(turns)} times round the Earth; list the vertices once, in order")
    polygon = shapely.Polygon(_closed_over_pole(path, turns) if turns else path)
    if polygon.area < _NO_AREA_DEG2 and polygon.convex_hull.area < _NO_AREA_DEG2:
        raise NoArea(
            f"the polygon from {place_text(ring[0, 1], ring[0, 0])} has no area, as its vertices lie on one line; "
            "edges take the short way round, so add vertices along any edge longer than 180°"
        )
    if mend:
        return folded(merged(shapely.get_parts(shapely.polygonize([shapely.unary_union(polygon.exterior)]))))
    if not polygon.is_valid:
        found = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon))
        raise _crossing(*(map(float, found.groups()) if found else ring[0]))
    if np.ptp(path[:, 0]) >= 360 and (overlap := polygon.intersection(shifted(polygon, 360))).area > 1e-6:
        raise _crossing(*overlap.representative_point().coords[0])
    return folded(polygon)


def plain_rings(shape: Shape) -> list[tuple[tuple[float, float], ...]]:
    """Rings that `polygon_shape` reads as they stand, and whose union is the shape. Each hole is cut through."""
    rings, left = [], list(shapely.get_parts(shape))
    while left:
        if (polygon := left.pop()).area < _NO_AREA_DEG2:
            continue
        if not polygon.interiors:
            # No edge is left so long that the other way round the Earth would be shorter.
            rings.append(tuple(polygon.exterior.segmentize(90).coords))
            continue
        holes = sorted((hole.bounds[0] + hole.bounds[2]) / 2 for hole in polygon.interiors)
        cut_deg = holes[len(holes) // 2]
        for west_deg, east_deg in ((-180, cut_deg), (cut_deg, 180)):
            left += list(shapely.get_parts(clipped(polygon, west_deg, east_deg)))
    return rings


def _crossing(longitude_deg: float, latitude_deg: float) -> CrossesItself:
    return CrossesItself(
        f"the polygon crosses itself at {place_text(latitude_deg, longitude_deg)}; list the vertices in order round "
        "its edge, no more than 180° of longitude apart"
    )


def _unwrapped(ring: Array) -> Array:
    """The closed path with continuous longitudes."""
    path = np.concatenate([ring, ring[:1]])
    steps = path[1:, 0] - path[:-1, 0]
    if np.abs(steps).max() <= 180:
        return path
    turns = np.where(np.abs(steps) <= 180 + 1e-9, 0, np.round(steps / 360))
    # From −180° to 180° between two meridian edges is the side of a belt round the Earth, not a step of nothing.
    turns[(np.abs(steps) == 360) & (np.roll(steps, 1) == 0) & (np.roll(steps, -1) == 0)] = 0
    path[1:, 0] -= 360 * np.cumsum(turns)
    return path


def _closed_over_pole(path: Array, turns: int) -> Array:
    side = np.trapezoid(np.sin(np.radians(path[:, 1])), path[:, 0]) * turns
    if abs(side) < 1e-6:
        raise ValueError("the polygon goes round the Earth and halves it; add vertices at the pole that it should hold")
    pole_deg = np.copysign(90, side)
    # From the vertex nearest the pole, the meridian meets no other edge.
    start = int(np.argmax(path[:-1, 1] * pole_deg))
    path = np.vstack([path[start:-1], path[: start + 1] + np.array([360 * turns, 0])])
    if path[0, 1] == pole_deg:
        return _without_polar_edges(path, pole_deg)
    return np.vstack([path, [path[-1, 0], pole_deg], [path[0, 0], pole_deg]])


def _without_polar_edges(path: Array, pole_deg: float) -> Array:
    """A path that starts and ends at the pole is closed by the pole itself; its own edges there would double back."""
    away = np.flatnonzero(path[:, 1] != pole_deg)
    return path[away[0] - 1 : away[-1] + 2] if len(away) else path
