"""Where a station may be."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from coordcheck.compiled.library import Handle, numbers
from coordcheck.geo.areas.area import Area
from coordcheck.geo.segments import compiled_segments, edges_of
from coordcheck.radio.geometry import cos_psi_at_elevation


class Ground(NamedTuple):
    """Where a station may be."""

    area: Area
    min_elevation_deg: float = 0.0

    @property
    def compiled(self) -> tuple[Handle, float]:
        """The `Area` of `compiled/c/tiles.h`, and the least cos ψ of the station's own satellite."""
        return _compiled(self.area), cos_psi_at_elevation(self.min_elevation_deg)


@lru_cache(maxsize=1024)
def _compiled(area: Area) -> Handle:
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


_NO_EDGE = compiled_segments(np.empty((0, 2, 2)))
