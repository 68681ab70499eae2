"""The lines and levels that set the gain within one face of the view. `compiled/c/relief.h` blends them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coordcheck.compiled.library import Handle, Handles, Kernel, constant, numbers
from coordcheck.geo.segments import compiled_segments
from coordcheck.radio.units import Array, Index

_TOUCHING_DEG = constant("TOUCHING_DEG")


@dataclass(frozen=True)
class Far:
    """A level that is reached at a distance from the lines at or above `from_db`: a ring's summit, or the floor."""

    level_db: float
    reach_deg: float
    from_db: float


@dataclass(frozen=True, eq=False)
class Blend:
    """Segments (n, 2, 2) in the view, in ascending order of their levels. A boresight is a segment of no length."""

    segments: Array
    segment_db: Array
    far: Far | None = None

    @cached_property
    def levels_db(self) -> Array:
        """The level of each row of `distances_deg`."""
        filed = self.segment_db[self._starts]
        return filed if self.far is None else np.append(filed, self.far.level_db)

    @cached_property
    def compiled(self) -> Handle:
        """The `Blend` of `compiled/c/relief.h`."""
        lines = Handles(map(compiled_segments, np.split(self.segments, self._starts[1:])))
        far = (self.far.reach_deg, self.far.from_db) if self.far else (0.0, 0.0)
        return Handle("blend(pnadd)p", lines, len(self.levels_db), numbers(self.levels_db), *far)

    def steepest_db_per_deg(self) -> float:
        """The greatest slope from the start of a segment to another level."""
        if len(self.levels_db) == 1:
            return 0.0
        every = math.ceil(len(self.segments) / 200)
        chosen = np.union1d(self._starts, np.arange(0, len(self.segments), every))
        other, own = np.sqrt(-self.levels_db[:, None]), np.sqrt(-self.segment_db[chosen])
        steps = 2 * np.maximum(other, own) * np.abs(other - own)
        return float(np.max(steps / np.maximum(self.distances_deg(self.segments[chosen, 0]), _TOUCHING_DEG)))

    def distances_deg(self, view_deg: Array) -> Array:
        """(levels, n): how far each point is from each level. That of `far` turns negative once it is reached."""
        return Kernel("blend_distances", outputs=len(self.levels_db)).rows(self.compiled, *view_deg.T)

    @cached_property
    def _starts(self) -> Index:
        return np.unique(self.segment_db, return_index=True)[1]
