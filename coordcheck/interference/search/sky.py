"""Two satellites in their worst positions, and how a place on the ground sees them.

One satellite is the station's *own*; the *other* is the one that it disturbs or is disturbed by. Longitudes here are
degrees east of the own satellite's nominal position, so that nothing depends on where 180° falls. The formulas are
in `compiled/c/sky.h`.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from coordcheck.compiled.library import Handle, Kernel, constant
from coordcheck.filing.model import Satellite
from coordcheck.geo.shapes import Shape, merged, polygons_of
from coordcheck.radio import geometry
from coordcheck.radio.units import Array, Real

LEAST_TOPOCENTRIC_SHARE = constant("LEAST_TOPOCENTRIC_SHARE")
"""Seen from anywhere on the ground, two satellites are at least this share of their geocentric angle apart."""
HORIZON_SLACK = constant("HORIZON_SLACK")
"""Of cos ψ. A place this little past a horizon still counts."""

_SUMMARY, _STANCE, _VIEW = (
    Kernel("sky_summary", outputs=5),
    Kernel("sky_stance", outputs=4),
    Kernel("sky_view", outputs=5),
)


class Stance(NamedTuple):
    """Where the two satellites are at one moment."""

    own_east_deg: Real
    own_north_deg: Real
    other_east_deg: Real
    other_north_deg: Real

    @property
    def separation_deg(self) -> Array:
        """The angle between the satellites at the centre of the Earth, θg."""
        return geometry.geocentric_angle_deg(
            self.own_north_deg, self.other_north_deg, self.other_east_deg - self.own_east_deg
        )


class View(NamedTuple):
    """The two satellites seen from places on the ground. The arrays broadcast against each other."""

    latitude_deg: Array
    longitude_deg: Array
    """East of Greenwich, and not wrapped."""
    own_cos_psi: Array
    other_cos_psi: Array
    own_range_km: Array
    other_range_km: Array
    topocentric_deg: Array


class _Summary(NamedTuple):
    own_east_deg: float
    other_east_deg: float
    least_separation_deg: float
    least_topocentric_deg: float
    most_topocentric_deg: float


@dataclass(frozen=True)
class Sky:
    """Two satellites, each moved toward the other by its tolerance on that side, but never past it."""

    own: Satellite
    other: Satellite | None = None
    """None for a search that concerns one satellite. It then stays at its nominal longitude, and stands for both."""

    @cached_property
    def compiled(self) -> Handle:
        """The `Sky` of `compiled/c/sky.h`."""
        return Handle("sky(pp)p", compiled_satellite(self.own), compiled_satellite(self.other) if self.other else None)

    @cached_property
    def _summary(self) -> _Summary:
        return _Summary(*_SUMMARY.rows(self.compiled).tolist())

    @property
    def drifted_deg(self) -> tuple[float, float]:
        """The mean longitudes of the two, after station-keeping."""
        return self._summary.own_east_deg, self._summary.other_east_deg

    @property
    def inclinations_deg(self) -> tuple[float, float]:
        """Of the own satellite and of the other."""
        return self.own.inclination_deg, (self.other or self.own).inclination_deg

    @property
    def inclined(self) -> bool:
        """Whether either satellite leaves the equator."""
        return any(self.inclinations_deg)

    def stance(self, swing: Real = 0.0, lead: Real = 0.0) -> Stance:
        """The positions at one moment of the daily excursions, whose relative phase a filing does not give.

        Both arguments run from −1 to 1. `swing` takes the less inclined satellite from south to north. `lead` sets
        the other north or south of it, since the worst moments lie along the line where they are level. Each is on
        the side of its figure of eight that faces the other.
        """
        if not self.inclined:
            return Stance(self.drifted_deg[0], 0.0, self.drifted_deg[1], 0.0)
        return Stance(*_STANCE.rows(self.compiled, swing, lead))

    def view(self, north_deg: Array, east_deg: Array, stance: Stance) -> View:
        """How places see the satellites in a stance."""
        longitude_deg = east_deg + self.own.longitude_deg
        return View(north_deg, longitude_deg, *_VIEW.rows(self.compiled, north_deg, longitude_deg, *stance))

    @property
    def least_separation_deg(self) -> float:
        """The least θg over the day."""
        return self._summary.least_separation_deg

    @property
    def least_topocentric_deg(self) -> float:
        """A lower bound on θt, from any place and at any time."""
        return self._summary.least_topocentric_deg

    @property
    def most_topocentric_deg(self) -> float:
        """An upper bound on θt."""
        return self._summary.most_topocentric_deg

    def ground_in_view(self, min_elevation_deg: float) -> Shape:
        """The places that see both satellites at some time of day, the own one at this elevation at least."""
        if min_elevation_deg not in self._grounds:
            (own_east, other_east), (own_most, other_most) = self.drifted_deg, self.inclinations_deg
            own = _sight(geometry.cos_psi_at_elevation(min_elevation_deg), own_most) + np.array([own_east, 0])
            other = _sight(geometry.HORIZON_COS_PSI, other_most) + np.array([other_east, 0])
            rings = [other]
            if own[:, 0].max() - other[:, 0].min() > 360 or other[:, 0].max() - own[:, 0].min() > 360:
                # They also meet the long way round.
                rings.append(other - np.array([math.copysign(360, other_east), 0]))
            shared = shapely.intersection(shapely.polygons(own), shapely.polygons(np.array(rings)))
            self._grounds[min_elevation_deg] = polygons_of(shared[0]) if len(shared) == 1 else merged(shared)
            shapely.prepare(self._grounds[min_elevation_deg])
        return self._grounds[min_elevation_deg]

    @cached_property
    def _grounds(self) -> dict[float, Shape]:
        return {}


@lru_cache(maxsize=256)
def compiled_satellite(satellite: Satellite) -> Handle:
    """The `Satellite` of `compiled/c/sky.h`."""
    tolerances_deg = satellite.tolerance_east_deg, satellite.tolerance_west_deg
    return Handle("satellite(dddd)p", satellite.longitude_deg, *tolerances_deg, satellite.inclination_deg)


@lru_cache(maxsize=256)
def _sight(least_cos_psi: float, inclination_deg: float) -> Array:
    """The ring, as [east, north], of the places that have a satellite within ψ at some time of day."""
    top_deg = min(math.degrees(math.acos(least_cos_psi)) + inclination_deg, 90)
    north_deg = top_deg * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 181))
    swing_deg = inclination_deg * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 37 if inclination_deg else 1))
    place, satellite = np.radians(north_deg)[:, None], np.radians(swing_deg)
    cosine = (least_cos_psi - np.sin(place) * np.sin(satellite)) / (np.cos(place) * np.cos(satellite))
    reach_deg = np.degrees(np.arccos(np.clip(cosine, -1, 1)))
    reach_deg += np.where(cosine < 1, geometry.figure_eight_offset_deg(inclination_deg, swing_deg), 0)
    east = np.column_stack([np.clip(reach_deg.max(axis=1), 1e-9, 180), north_deg])
    return np.vstack([east, east[::-1] * np.array([-1, 1])])
