"""Array types, physical constants and decibels."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.intp]
Real = float | Array

BOLTZMANN_DBW_K_HZ = -228.6
LIGHT_SPEED_M_S = 299_792_458.0


def to_db(ratio: Real) -> Array:
    """A power ratio in decibels."""
    return np.asarray(10 * np.log10(ratio))


def from_db(level_db: Real) -> Array:
    """The power ratio of a level in decibels."""
    return np.asarray(np.power(10.0, level_db / 10))


def wavelength_m(frequency_mhz: Real) -> Array:
    """The wavelength in free space."""
    return np.asarray(LIGHT_SPEED_M_S / (frequency_mhz * 1e6))
