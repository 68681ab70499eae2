"""Satellite antennas: the width of a beam, and directions as seen from the satellite.

A direction is a vector on the last axis: toward the Earth's centre, east, north.
"""

import math

import numpy as np

from coordcheck.compiled.library import Kernel, constant
from coordcheck.radio.units import Array, Real

LIMB_SINE = constant("LIMB_SINE")
"""The sine of the Earth's angular radius from the orbit, which is also cos ψ on the horizon."""
LIMB_DEG = math.degrees(math.asin(LIMB_SINE))
NADIR_STRETCH = constant("NADIR_STRETCH")
"""Degrees at the satellite for one geocentric degree under it. Everywhere else in view there are fewer."""

_DIRECTION_TO_PLACE = Kernel("direction_to_place", outputs=3)


def beamwidth_from_gain_deg(peak_dbi: Real) -> Array:
    """The 3 dB width of a circular beam, from G = 44.45 − 20 log(width), which is a gain of 27 843/width²."""
    return np.asarray(np.power(10.0, (44.45 - peak_dbi) / 20))


def direction_to_place(latitude_deg: Real, longitude_deg: Real, satellite_deg: float) -> Array:
    """The unit vector from a satellite to a place. A hidden place stands for the nearest point of the horizon."""
    return np.stack(list(_DIRECTION_TO_PLACE.rows(None, latitude_deg, longitude_deg, satellite_deg)), axis=-1)


def place_in_direction(direction: Array, satellite_deg: float) -> Array:
    """[longitude, latitude] where a unit vector meets the Earth, or the horizon point nearest to one that misses it."""
    across = np.hypot(direction[..., 1], direction[..., 2])
    off_nadir = np.minimum(np.arctan2(across, direction[..., 0]), math.asin(LIMB_SINE))
    psi = np.arcsin(np.minimum(np.sin(off_nadir) / LIMB_SINE, 1)) - off_nadir
    bearing = np.arctan2(direction[..., 1], direction[..., 2])
    east_deg = np.degrees(np.arctan2(np.sin(psi) * np.sin(bearing), np.cos(psi)))
    return np.stack([satellite_deg + east_deg, np.degrees(np.arcsin(np.sin(psi) * np.cos(bearing)))], axis=-1)


def angle_between_deg(first: Array, second: Array) -> Array:
    """The angle between unit vectors."""
    return np.asarray(np.degrees(2 * np.arcsin(np.minimum(np.linalg.norm(first - second, axis=-1) / 2, 1))))
