"""Cuts the satellite's view into faces along the edges of the terraces, and decides how the gain runs in each.

An edge has the level of the higher terrace beside it. So nothing that bounds a face is under the face's own terrace,
and neither is the gain in it, which is a mean of those levels.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from coordcheck.geo.footprints.blend import Blend, Far
from coordcheck.geo.footprints.contour_lines import Line
from coordcheck.geo.footprints.open_lines import Boresight
from coordcheck.geo.footprints.regions import EARTH, WALL_DEG
from coordcheck.geo.footprints.terraces import Terraces
from coordcheck.geo.segments import edges_of
from coordcheck.geo.shapes import Shape, width_deg
from coordcheck.geo.view import DISC_RADIUS_DEG
from coordcheck.radio.units import Array

_BESIDE_DEG = 1e-8
# Beyond the corners of EARTH, and short of the sides of VIEW.
_OFF_EARTH_DEG = DISC_RADIUS_DEG * 1.0004
# The centre of a ring is found only roughly. A flat top this much of the way in makes sure of the summit's level.
_SUMMIT_REACH = 0.98


@dataclass(frozen=True, eq=False)
class Face:
    """A part of one terrace that no contour crosses. `summit` is where it peaks, if no filed level marks that."""

    polygon: shapely.Polygon
    blend: Blend
    summit: Array | None = None


def cut_view(
    terraces: Terraces, dips: Shape, lines: Sequence[Line], boresights: Sequence[Boresight], floor_db: float | None
) -> list[list[Face]]:
    """The faces of each terrace, largest first. Together they cover the Earth's disc."""
    on_earth = EARTH.buffer(-WALL_DEG)
    shapely.prepare(on_earth)
    pieces = [(n, piece) for n in range(len(terraces.levels_db)) for piece in terraces.pieces(n)]
    pieces = sorted((each for each in pieces if on_earth.intersects(each[1])), key=lambda each: -each[1].area)
    edges = [_edges(piece) for _, piece in pieces]
    beyond = np.split(terraces.at(_just_right_of(np.vstack(edges))), np.cumsum([len(each) for each in edges])[:-1])
    next_db = [*terraces.levels_db[1:], 0.0]
    faces: list[list[Face]] = [[] for _ in terraces.levels_db]
    for (terrace, polygon), segments, neighbours in zip(pieces, edges, beyond, strict=True):
        own_db = terraces.levels_db[terrace]
        # Only rounding leaves an edge with no level on either side.
        levels = terraces.levels_db[np.maximum(neighbours, max(terrace, 1))]
        held = [each for each in boresights if each[0] >= own_db and shapely.intersects_xy(polygon, *each[1])]
        if not len(segments) and not held:
            # No contour is in sight, so the gain may be anything up to the next level.
            point = shapely.get_coordinates(polygon.representative_point())[0]
            face = Face(polygon, _blend(segments, levels, [(next_db[terrace], point)]))
        else:
            face = Face(polygon, _blend(segments, levels, held))
            if terrace == 0 and not dips.intersects(polygon.representative_point()):
                face = Face(polygon, replace(face.blend, far=_skirt(face.blend, lines, floor_db)))
            elif not held and levels.max() == own_db:
                face = _with_summit(face, next_db[terrace])
        faces[terrace].append(face)
    return faces


def _edges(polygon: shapely.Polygon) -> Array:
    """(n, 2, 2): the edges that are not off the Earth, each with the polygon on its left."""
    edges = edges_of(shapely.orient_polygons(polygon))
    nearest = np.minimum(np.linalg.norm(edges, axis=2).min(axis=1), np.linalg.norm(edges.mean(axis=1), axis=1))
    return np.asarray(edges[nearest < _OFF_EARTH_DEG])


def _just_right_of(edges: Array) -> Array:
    run, rise = (edges[:, 1] - edges[:, 0]).T
    return np.asarray(edges.mean(axis=1) + _BESIDE_DEG * np.column_stack([rise, -run]) / np.hypot(run, rise)[:, None])


def _blend(edges: Array, edge_db: Array, boresights: list[Boresight]) -> Blend:
    segments = np.vstack([edges, *([[point, point]] for _, point in boresights)])
    levels = np.append(edge_db, [level for level, _ in boresights])
    order = np.argsort(levels, kind="stable")
    return Blend(segments[order], levels[order])


def _with_summit(face: Face, summit_db: float) -> Face:
    """A face with nothing higher in or beside it rises toward its middle, unless it is only a line."""
    own_db, width = float(face.blend.levels_db[0]), width_deg(face.polygon)
    if summit_db <= own_db or width < 3 * WALL_DEG:
        return face
    radius = shapely.maximum_inscribed_circle(face.polygon, max(width / 100, 1e-4))
    summit = shapely.get_coordinates(radius)[0]
    depth_deg = max(float(face.blend.distances_deg(summit[None]).min()), WALL_DEG)
    return Face(face.polygon, replace(face.blend, far=Far(summit_db, _SUMMIT_REACH * depth_deg, own_db)), summit)


def _skirt(blend: Blend, lines: Sequence[Line], floor_db: float | None) -> Far | None:
    """How a face outside every contour comes down to the lowest level, or to the floor."""
    lowest_db = min(line.level_db for line in lines)
    base_db = lowest_db if floor_db is None else floor_db
    levels = blend.levels_db
    # Beside an open line above the lowest level there is a valley of unknown depth, which holds its level.
    higher_open_db = [line.level_db for line in lines if not line.closed and line.level_db > lowest_db]
    if levels[-1] <= base_db or np.isin(levels, higher_open_db).any():
        return None
    # The fall is that of a parabolic main lobe which, at the lowest level, is as wide as the widest contour.
    radius_deg = math.sqrt(max(line.hull.area for line in lines) / math.pi)
    spread = (math.sqrt(-base_db) - math.sqrt(-levels[-1])) / math.sqrt(max(-lowest_db, 1))
    return Far(base_db, max(radius_deg * spread, 0.01), float(levels[levels > base_db][0]))
