"""Service areas: shapes and single places on the Earth."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
import shapely

from coordcheck.geo.areas import atlas
from coordcheck.geo.areas.polygons import polygon_shape
from coordcheck.geo.shapes import Places, Shape, as_places, clipped, folded, merged, polygons_of, shifted
from coordcheck.geo.view import visible_cap
from coordcheck.radio.geometry import cos_psi, cos_psi_at_elevation, wrap_deg
from coordcheck.radio.units import Array, Mask, Real

_SAME_PLACE_DEG = 1e-9
_WHOLE_EARTH, _NO_SHAPE = shapely.box(-180, -90, 180, 90), shapely.Polygon()
# The cap is drawn with chords, which fall inside the true circle by less than this.
_CAP_MARGIN_COS_PSI = 1e-4


@dataclass(frozen=True, eq=False)
class Area:
    """A shape within ±180°, split there (None is the whole Earth), and single places as [longitude, latitude]."""

    shape: Shape | None
    points: Array = field(default_factory=lambda: np.empty((0, 2)))

    @cached_property
    def is_only_points(self) -> bool:
        """Whether it has no shape but its single places."""
        return self.shape is _NO_SHAPE or (self.shape is not None and self.shape.is_empty)

    def contains(self, latitude_deg: Real, longitude_deg: Real) -> Mask:
        """Whether each place is in the shape, on its edge, or one of the points."""
        north, typed = np.broadcast_arrays(latitude_deg, longitude_deg)
        if self.shape is None:
            return np.ones(north.shape, dtype=bool)
        # Wrapping rounds, which could move a place off an edge.
        east = np.where(np.abs(typed) <= 180, typed, wrap_deg(typed))
        shapely.prepare(self.shape)
        inside = np.array(shapely.intersects_xy(self.shape, east, north))
        if (seam := np.abs(east) == 180).any():
            inside[seam] |= shapely.intersects_xy(self.shape, -east[seam], north[seam])
        for point_east, point_north in self.points:
            inside |= np.hypot(wrap_deg(east - point_east), north - point_north) < _SAME_PLACE_DEG
        return inside

    def around(self, longitude_deg: float) -> Shape:
        """The shape joined across 180°, in degrees east of a longitude. The whole Earth is a box. No points."""
        if self.shape is None:
            return _WHOLE_EARTH
        if self.shape.is_empty:
            return self.shape
        west, _, east, _ = self._joined.bounds
        centre = longitude_deg + 360 * round(((west + east) / 2 - longitude_deg) / 360)
        if centre - 180 <= west and east <= centre + 180:
            moved = shifted(self._joined, -centre)
        else:
            centre = longitude_deg % 360
            moved = shifted(clipped(self._twice, centre - 180, centre + 180), -centre)
        return shapely.transform(moved, lambda places: np.clip(places, -180, 180))

    def regions(self, satellite_deg: float | None = None, min_elevation_deg: float = 0.0) -> frozenset[int]:
        """The ITU Regions touched by the area or, given a satellite, by the part that sees it. Empty if none does."""
        return _regions(self, satellite_deg, min_elevation_deg)

    @cached_property
    def _twice(self) -> Shape:
        """Two turns of the Earth, from −180° to 540°, with no seam between them."""
        assert self.shape is not None
        parts = shapely.get_parts([self.shape, shifted(self.shape, 360)])
        at_seam = (shapely.bounds(parts)[:, ::2] == 180).any(axis=1)
        return shapely.MultiPolygon([*parts[~at_seam], *shapely.get_parts(merged(parts[at_seam]))])

    @cached_property
    def _joined(self) -> Shape:
        """The shape in one run of longitudes, which starts at its widest gap."""
        assert self.shape is not None
        west, _, east, _ = self.shape.bounds
        if east - west <= 180:
            return self.shape
        spans = shapely.bounds(shapely.get_parts(self.shape))
        spans = spans[np.argsort(spans[:, 0])]
        reached = np.maximum.accumulate(spans[:, 2])
        gaps = np.append(spans[1:, 0], west + 360) - reached
        if gaps.max() <= 0:
            return self._twice
        cut = float(reached[gaps.argmax()] + gaps.max() / 2)
        parts = shapely.get_parts(self._twice)
        starts = shapely.bounds(parts)[:, 0]
        return shapely.MultiPolygon(list(parts[(cut < starts) & (starts < cut + 360)]))


EVERYWHERE = Area(None)


def polygon_area(vertices: Places) -> Area:
    """The inside of a ring of [longitude, latitude] vertices. Repeating the first one is optional."""
    return Area(polygon_shape(vertices))


def points_area(points: Places) -> Area:
    """Single places, as [longitude, latitude]."""
    places = as_places(points)
    places[:, 0] = np.where(np.abs(places[:, 0]) <= 180, places[:, 0], wrap_deg(places[:, 0]))
    places.flags.writeable = False
    return Area(_NO_SHAPE, places)


def union(areas: Iterable[Area]) -> Area:
    """Every place that is in any of the areas."""
    areas = list(areas)
    if len(areas) == 1:
        return areas[0]
    shapes = [area.shape for area in areas if area.shape is not None]
    if len(shapes) < len(areas):
        return EVERYWHERE
    return Area(merged(shapes), np.vstack([np.empty((0, 2)), *(area.points for area in areas)]))


@lru_cache(maxsize=16)
def _cap(least_cos_psi: float, satellite_deg: float) -> Shape:
    cap = folded(shifted(visible_cap(least_cos_psi), satellite_deg))
    shapely.prepare(cap)
    return cap


@lru_cache(maxsize=4096)
def _regions(area: Area, satellite_deg: float | None, min_elevation_deg: float) -> frozenset[int]:
    shape, points = _WHOLE_EARTH if area.shape is None else area.shape, area.points
    if satellite_deg is not None:
        least = cos_psi_at_elevation(min_elevation_deg) - _CAP_MARGIN_COS_PSI
        points = points[cos_psi(points[:, 1], points[:, 0], satellite_deg) >= least]
        cap = _cap(least, satellite_deg)
        shape = shape if cap.contains(shape) else polygons_of(shape.intersection(cap))
    # A shape must reach a Region's core, so that sharing a border with it does not count. One too small for any does.
    touched = {n for n in atlas.REGIONS if atlas.region_core(n).intersects(shape)}
    touched = touched or {n for n in atlas.REGIONS if atlas.region_shape(n).intersects(shape)}
    for number in atlas.REGIONS if len(points) else ():
        if Area(atlas.region_shape(number)).contains(points[:, 1], points[:, 0]).any():
            touched.add(number)
    return frozenset(touched)
