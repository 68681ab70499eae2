"""A satellite beam's gain toward each place on the Earth."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coordcheck.compiled.library import Handle, Kernel, function
from coordcheck.geo.areas.area import Area
from coordcheck.geo.areas.tiles import compiled_area
from coordcheck.radio.units import Array, Real

Outline = tuple[float, Array]
"""A level in dB relative to the peak, and its line as (n, 2) [longitude, latitude]."""

_GAIN, _BOUNDS = Kernel("beam_gain"), Kernel("beam_bounds", outputs=2)
_LEAST_GAIN = function("least_gain(pp)d")


@dataclass(frozen=True, eq=False)
class Coverage(ABC):
    """Gains are worked out from the satellite's nominal position, and then stay fixed to the ground.

    A place beyond the horizon has the gain of the nearest point on it. Longitudes passed in may be unwrapped. Those
    returned lie within 90° of the satellite's, so they may pass ±180° and a line never jumps there.
    """

    peak_dbi: float

    def gain_dbi(self, latitude_deg: Real, longitude_deg: Real) -> Array:
        """The gain toward each place: finite, and never above the peak."""
        return _GAIN(self.compiled, latitude_deg, longitude_deg)

    def bounds_dbi(self, latitude_deg: Real, longitude_deg: Real, radius_deg: Real) -> tuple[Array, Array]:
        """The lowest and the highest: no gain within a geocentric radius of each place lies outside them.

        Both close on the gain at the place as the radius shrinks, unless the gain jumps there.
        """
        return _BOUNDS.pair(self.compiled, latitude_deg, longitude_deg, radius_deg)

    def upper_bound_dbi(self, latitude_deg: Real, longitude_deg: Real, radius_deg: Real) -> Array:
        """A gain that is not exceeded within a geocentric radius of each place."""
        return self.bounds_dbi(latitude_deg, longitude_deg, radius_deg)[1]

    def lower_bound_over_dbi(self, area: Area) -> float:
        """A gain that it has at least, all over an area."""
        return self.peak_dbi if self.is_flat else float(_LEAST_GAIN(self.compiled, compiled_area(area)))

    @cached_property
    def compiled(self) -> Handle:
        """The `Beam` of `compiled/c/beam.h`, which has the formulas."""
        return self._compile()

    @abstractmethod
    def _compile(self) -> Handle: ...

    @property
    def is_flat(self) -> bool:
        """Whether it has its peak gain toward every place."""
        return False

    @property
    @abstractmethod
    def landmarks(self) -> Array:
        """(n, 2) [longitude, latitude]: seeds from which a search reaches every lobe."""

    @property
    @abstractmethod
    def finest_deg(self) -> float:
        """The geocentric distance over which the gain can change by about 3 dB, at its steepest."""

    @abstractmethod
    def outlines(self) -> list[Outline]:
        """Lines of equal gain, for maps."""


@dataclass(frozen=True, eq=False)
class Uniform(Coverage):
    """The peak gain toward every place."""

    def _compile(self) -> Handle:
        return Handle("uniform(d)p", self.peak_dbi)

    @property
    def is_flat(self) -> bool:
        return True

    @property
    def landmarks(self) -> Array:
        return np.empty((0, 2))

    @property
    def finest_deg(self) -> float:
        return math.inf

    def outlines(self) -> list[Outline]:
        return []
