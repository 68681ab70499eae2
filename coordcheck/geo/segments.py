"""Edges and points as the compiled library takes them."""

import numpy as np
import shapely

from coordcheck.compiled.library import Handle, numbers
from coordcheck.geo.shapes import Shape
from coordcheck.radio.units import Array


def edges_of(shape: Shape) -> Array:
    """(n, 2, 2): the two ends of each straight piece of a shape's rings, in their order."""
    is_one_ring = isinstance(shape, shapely.Polygon) and not shapely.get_num_interior_rings(shape)
    rings = shape if is_one_ring else shapely.get_rings(shapely.get_parts(shape))
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    edges = np.stack([corners[:-1], corners[1:]], axis=1)
    return np.asarray(edges[(ring[:-1] == ring[1:]) & (corners[:-1] != corners[1:]).any(axis=1)])


def compiled_segments(segments: Array) -> Handle:
    """The `Segments` of `compiled/c/segments.h`, from (n, 2, 2)."""
    return Handle("segments(na)p", len(segments), numbers(segments))


def compiled_points(points: Array) -> Handle:
    """The same from (n, 2), each a segment of no length."""
    return compiled_segments(np.stack([points, points], axis=1))
