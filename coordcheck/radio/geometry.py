"""The geometry of the geostationary orbit, on the spherical Earth of RR Appendix 8, Annexes I and II.

ψ is the angle at the Earth's centre between a place and the point under a satellite. The formulas that the search uses
are in `compiled/c/geometry.h`.
"""

from functools import lru_cache

import numpy as np

from coordcheck.compiled.library import Kernel, constant
from coordcheck.radio.units import Array, Real

EARTH_RADIUS_KM = constant("EARTH_RADIUS_KM")
ORBIT_RADIUS_KM = constant("ORBIT_RADIUS_KM")
HORIZON_COS_PSI = constant("HORIZON_COS_PSI")
"""Under this value of cos ψ the satellite is below the horizon."""
EARTH_BLOCKS_PAST_DEG = 162.6
"""Two satellites further apart than this cannot see each other."""

_RADIUS_RATIO = constant("LIMB_SINE")
_COS_PSI = Kernel("cos_psi")
_SLANT_RANGE = Kernel("slant_range_km")
_SATELLITE_DISTANCE = Kernel("satellite_distance_km")
_TOPOCENTRIC_ANGLE = Kernel("topocentric_angle_deg")
_ELEVATION = Kernel("elevation_deg")
_FREE_SPACE_LOSS = Kernel("free_space_loss_db")
_GEOCENTRIC_ANGLE = Kernel("geocentric_angle_deg")
_FIGURE_EIGHT_OFFSET = Kernel("figure_eight_offset_deg")


def wrap_deg(angle_deg: Real) -> Array:
    """The same direction, in [−180, 180)."""
    return np.asarray((angle_deg + 180) % 360 - 180)


def nominal_separation_deg(first_deg: Real, second_deg: Real) -> Array:
    """The short way between two orbital positions, each taken to a whole hundredth of a degree."""
    hundredths = np.abs(np.round(first_deg * 100) - np.round(second_deg * 100)) % 36_000
    return np.asarray(np.minimum(hundredths, 36_000 - hundredths) / 100)


def cos_psi(latitude_deg: Real, longitude_deg: Real, satellite_deg: Real, satellite_latitude_deg: Real = 0.0) -> Array:
    """cos ψ = cos(latitude)·cos(difference in longitude), extended to a satellite off the equator."""
    return _COS_PSI(None, latitude_deg, longitude_deg, satellite_deg, satellite_latitude_deg)


def slant_range_km(cos_psi: Real) -> Array:
    """Distance from an earth station to a satellite."""
    return _SLANT_RANGE(None, cos_psi)


def satellite_distance_km(separation_deg: Real) -> Array:
    """Distance between two satellites, from their geocentric separation."""
    return _SATELLITE_DISTANCE(None, separation_deg)


def topocentric_angle_deg(first_km: Real, second_km: Real, between_km: Real) -> Array:
    """The angle between two satellites seen from a station, from the three distances."""
    return _TOPOCENTRIC_ANGLE(None, first_km, second_km, between_km)


def elevation_deg(cos_psi: Real) -> Array:
    """Elevation of a satellite above the geometric horizon."""
    return _ELEVATION(None, cos_psi)


@lru_cache(maxsize=256)
def cos_psi_at_elevation(elevation_deg: float) -> float:
    """The least cos ψ at which a satellite stands this high. At 0° it is Appendix 8's rounded horizon."""
    if elevation_deg <= 0:
        return HORIZON_COS_PSI
    elevation = np.radians(elevation_deg)
    return float(np.cos(np.arccos(_RADIUS_RATIO * np.cos(elevation)) - elevation))


def free_space_loss_db(frequency_mhz: Real, distance_km: Real) -> Array:
    """L = 20 log(f·d) + 32.45."""
    return _FREE_SPACE_LOSS(None, frequency_mhz, distance_km)


def geocentric_angle_deg(first_latitude_deg: Real, second_latitude_deg: Real, longitude_difference_deg: Real) -> Array:
    """The angle at the Earth's centre between two points, by the haversine formula."""
    return _GEOCENTRIC_ANGLE(None, first_latitude_deg, second_latitude_deg, longitude_difference_deg)


def figure_eight_offset_deg(inclination_deg: float, latitude_deg: Real) -> Array:
    """How far east or west of its mean longitude a satellite on an inclined circular orbit is, at a latitude."""
    return _FIGURE_EIGHT_OFFSET(None, inclination_deg, latitude_deg)
