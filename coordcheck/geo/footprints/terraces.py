"""For each filed level, the part of the view that has at least that level.

Each is the union of its own regions and of all higher ones. So they nest however the contours were drawn, and a lower
contour has no effect where it strays into a higher one.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from coordcheck.geo.footprints.regions import VIEW, Region
from coordcheck.geo.shapes import Shape, merged, pieces_of, without
from coordcheck.radio.units import Array, Index


class Terraces:
    """They are numbered upward. Number 0 is the whole view, and has no level."""

    def __init__(self, regions: Sequence[Region]) -> None:
        self._regions: dict[float, list[Region]] = defaultdict(list)
        for region in regions:
            self._regions[region.level_db].append(region)
        self.levels_db = np.array([-np.inf, *sorted(self._regions)])
        downward: list[Shape] = []
        for level in self.levels_db[:0:-1]:
            downward.append(merged([*downward[-1:], *(region.shape for region in self._regions[level])]))
        self._shapes = np.array([VIEW, *reversed(downward)])

    def pieces(self, terrace: int) -> list[shapely.Polygon]:
        """The parts of a terrace that the next does not cover."""
        shape = self._shapes[terrace]
        if terrace + 1 < len(self._shapes):
            shape = without(shape, self._shapes[terrace + 1])
        cuts = [region.cut for region in self._regions.get(self.levels_db[terrace], ()) if region.cut is not None]
        return pieces_of(shape, shapely.union_all(cuts))

    def at(self, view_deg: Array) -> Index:
        """The highest terrace at each of (n, 2) points, by halving."""
        shapely.prepare(self._shapes)
        east, north = view_deg.T
        low, high = np.zeros(len(view_deg), dtype=np.intp), np.full(len(view_deg), len(self._shapes) - 1)
        while len(left := np.flatnonzero(low < high)):
            middle = (low[left] + high[left] + 1) // 2
            held = shapely.intersects_xy(self._shapes[middle], east[left], north[left])
            low[left[held]] = middle[held]
            high[left[~held]] = middle[~held] - 1
        return low
