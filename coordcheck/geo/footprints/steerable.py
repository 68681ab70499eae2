"""A beam that may be pointed anywhere in an area."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from coordcheck.compiled.library import Handle
from coordcheck.geo.areas.area import Area
from coordcheck.geo.footprints.coverage import Coverage, Outline, Uniform
from coordcheck.geo.footprints.ellipse import Ellipse
from coordcheck.geo.segments import compiled_points, compiled_segments, edges_of
from coordcheck.geo.shapes import Shape, polygons_of
from coordcheck.geo.view import to_view, visible_cap
from coordcheck.radio.antennas import beams
from coordcheck.radio.antennas.curves import Curve, broken_line
from coordcheck.radio.geometry import HORIZON_COS_PSI, cos_psi, wrap_deg
from coordcheck.radio.units import Array

_EDGE_STEP_DEG = 0.25
_LANDMARKS = 150
# An edge drawn coarser by this share of the finest detail moves the gain by 0.03 dB at most.
_EDGE_TOLERANCE = 0.01
# A little over half, since the view shortens and bends the edge.
_HALF_SPACING = 0.53


@dataclass(frozen=True, eq=False, init=False)
class Steerable(Coverage):
    """The envelope of a beam over every allowed pointing (None: anywhere), and over the one filed."""

    base: Coverage
    satellite_deg: float
    pointing: Area | None

    def __init__(self, base: Coverage, satellite_deg: float, pointing: Area | None) -> None:
        vars(self).update(peak_dbi=base.peak_dbi, base=base, satellite_deg=satellite_deg, pointing=pointing)
        if self._limit is not None and self._shape.is_empty and not len(self._points):
            raise ValueError(
                f"all of the pointing area is beyond the horizon of a satellite at {satellite_deg:g}°; check the "
                "signs (east and north are positive) and which number is the longitude"
            )

    def _compile(self) -> Handle:
        if self._limit is None:
            return Uniform(self.peak_dbi).compiled
        edge = shapely.get_coordinates(self._aims.segmentize(self._spacing_deg))
        marks = np.vstack([edge, to_view(self._points[:, 1], self._points[:, 0], 0)])
        return Handle(
            "steerable(pppdp)p",
            self.base.compiled,
            compiled_segments(edges_of(self._aims)),
            compiled_points(marks),
            0.0 if self._aims.is_empty else _HALF_SPACING * self._spacing_deg,
            None if isinstance(self.base, Ellipse) else self._roll_off().compiled,
        )

    @property
    def is_flat(self) -> bool:
        return self._limit is None

    @cached_property
    def landmarks(self) -> Array:
        """A place in each part of the pointing area, places along its edge, and the landmarks of the base."""
        if self._limit is None:
            return np.empty((0, 2))
        parts = shapely.get_parts(self._shape)
        seeds = [shapely.point_on_surface(parts)]
        if not self._shape.is_empty:
            fractions = np.arange(_LANDMARKS) / _LANDMARKS
            seeds.append(shapely.line_interpolate_point(self._shape.boundary, fractions, normalized=True))
        relative = np.vstack([*map(shapely.get_coordinates, seeds), self._points])
        return np.vstack([relative + np.array([self.satellite_deg, 0]), self.base.landmarks])

    @property
    def finest_deg(self) -> float:
        return np.inf if self._limit is None else self.base.finest_deg

    def outlines(self) -> list[Outline]:
        """The edge of the pointing area at 0 dB, and the base beam as filed."""
        if self._limit is None:
            return []
        rings = shapely.get_rings(shapely.get_parts(self._shape))
        edges = [(0.0, shapely.get_coordinates(ring) + np.array([self.satellite_deg, 0])) for ring in rings]
        return edges + self.base.outlines()

    @cached_property
    def _limit(self) -> Area | None:
        """The pointing area, where it makes any difference."""
        free = self.pointing is None or self.pointing.shape is None or self.base.finest_deg == np.inf
        return None if free else self.pointing

    @cached_property
    def _shape(self) -> Shape:
        """The pointing area in view, in degrees east of the satellite."""
        assert self._limit is not None
        return polygons_of(self._limit.around(self.satellite_deg).intersection(visible_cap(HORIZON_COS_PSI)))

    @cached_property
    def _points(self) -> Array:
        assert self._limit is not None
        east, north = self._limit.points.T
        seen = cos_psi(north, east, self.satellite_deg) >= HORIZON_COS_PSI
        return np.column_stack([wrap_deg(east - self.satellite_deg), north])[seen]

    @cached_property
    def _tolerance_deg(self) -> float:
        return min(_EDGE_TOLERANCE * self.base.finest_deg * beams.NADIR_STRETCH / 2, 0.002)

    @cached_property
    def _spacing_deg(self) -> float:
        """Between the marks along the edge of the pointing area, in the view."""
        return max(20 * self._tolerance_deg, 0.005)

    @cached_property
    def _aims(self) -> Shape:
        """The pointing area in the view."""
        seen = shapely.transform(self._shape.segmentize(_EDGE_STEP_DEG), lambda p: to_view(p[:, 1], p[:, 0], 0))
        # Grown before it is simplified, so that no allowed place is lost.
        grown = shapely.make_valid(seen).buffer(self._tolerance_deg, quad_segs=2)
        return polygons_of(grown.simplify(0.9 * self._tolerance_deg))

    def _roll_off(self) -> Curve:
        """The level against the off-axis angle. At the furthest reach of a contour it is that of the one above."""
        marks = self.base.landmarks
        east, north = marks[self.base.gain_dbi(marks[:, 1], marks[:, 0]).argmax()]
        axis = beams.direction_to_place(north, east, self.satellite_deg)
        reach: dict[float, float] = {}
        for level, places in self.base.outlines():
            directions = beams.direction_to_place(places[:, 1], places[:, 0], self.satellite_deg)
            reach[level] = max(reach.get(level, 0), float(beams.angle_between_deg(directions, axis).max()))
        levels = sorted(reach, reverse=True)
        angles = [reach[levels[0]]]
        for level in levels[1:]:
            angles.append(max(reach[level], 1.1 * angles[-1]))
        return broken_line(list(zip([*angles, 1.5 * angles[-1]], [0, *levels], strict=True)))
