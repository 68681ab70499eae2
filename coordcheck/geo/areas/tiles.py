"""An area as the compiled library takes it: its edges, and the tiles that cover it."""

from functools import lru_cache

import numpy as np

from coordcheck.compiled.library import Handle, numbers
from coordcheck.geo.areas.area import Area
from coordcheck.geo.segments import compiled_segments, edges_of

_NO_EDGE = compiled_segments(np.empty((0, 2, 2)))


@lru_cache(maxsize=1024)
def compiled_area(area: Area) -> Handle:
    """The `Area` of `compiled/c/tiles.h`."""
    edge, origin_deg = None, 0.0
    if area.is_only_points:
        edge = _NO_EDGE
    elif area.shape is not None:
        edges = edges_of(area.shape)
        origin_deg = float(edges[0, 0, 0])
        # Only a wide shape can be split at 180°, and need joining.
        is_wide = np.ptp(edges[:, 0, 0]) > 180
        edge = compiled_segments(edges_of(area.around(origin_deg)) if is_wide else edges - np.array([origin_deg, 0]))
    return Handle("area(pdna)p", edge, origin_deg, len(area.points), numbers(area.points))
