"""The letters by which satellite engineers name their bands. They are custom, not regulation."""

import numpy as np

from coordcheck.radio.units import Index, Real

# Each name, and where it starts. An edge lies between allocations, so that a band that is used as one has one name.
_STARTS_MHZ = {
    "VHF": 0,
    "UHF": 230,
    "L": 1_000,
    "S": 1_900,
    "C": 3_300,
    "X": 7_100,
    "Ku": 10_000,
    "Ka": 17_300,
    "Q/V": 33_000,
    "W": 71_000,
}

BAND_NAMES = tuple(_STARTS_MHZ)
BAND_EDGES_MHZ = tuple(_STARTS_MHZ.values())
_EDGES_MHZ = np.array(BAND_EDGES_MHZ, dtype=float)


def band_number(frequency_mhz: Real) -> Index:
    """The position in `BAND_NAMES` of the band that holds each frequency."""
    return np.asarray(_EDGES_MHZ.searchsorted(frequency_mhz, side="right") - 1)


def band_name(frequency_mhz: float) -> str:
    """The name of the band that holds a frequency."""
    return BAND_NAMES[int(band_number(frequency_mhz))]
