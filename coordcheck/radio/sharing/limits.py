"""The quantities that RR Articles 21 and 22 limit, and the bounds that a carrier's power puts on its density."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from coordcheck.radio.antennas.curves import Arc, Curve, Law
from coordcheck.radio.units import Array, Real, to_db

Corners = Sequence[tuple[float, float]]
"""The corners of a mask, as (angle, level) by rising angle."""


def in_bandwidth_dbw(density_dbw_hz: Real, bandwidth_hz: Real) -> Array:
    """The power of a flat density in a bandwidth."""
    return np.asarray(density_dbw_hz + to_db(bandwidth_hz))


def spreading_loss_db(range_km: Real) -> Array:
    """10 log(4πd²), with d in metres."""
    return to_db(4 * np.pi * np.square(range_km * 1e3))


def pfd_dbw_m2(power_dbw: Real, gain_dbi: Real, range_km: Real) -> Array:
    """Power flux-density in free space, in the bandwidth of the power (RR No. 21.16)."""
    return np.asarray(power_dbw + gain_dbi - spreading_loss_db(range_km))


def mask_level_db(corners: Corners, angle_deg: Real) -> Array:
    """Straight lines between the corners, and level beyond the first and the last."""
    angles_deg, levels_db = np.array(corners, dtype=float).T
    return np.asarray(np.interp(angle_deg, angles_deg, levels_db))


def averaging_bandwidth_hz(frequency_mhz: float) -> float:
    """A filed density is the mean over the worst 4 kHz below 15 GHz, and 1 MHz above (RR Appendix 4, Annex 2)."""
    return 4e3 if frequency_mhz < 15_000 else 1e6


def density_bounds_dbw_hz(power_dbw: float, bandwidth_hz: float, averaging_hz: float) -> tuple[float, float]:
    """The density of a power spread evenly over its bandwidth, and of the same all in one averaging bandwidth."""
    return power_dbw - 10 * math.log10(bandwidth_hz), power_dbw - 10 * math.log10(min(bandwidth_hz, averaging_hz))


class Block(NamedTuple):
    """A flat density between two frequencies."""

    low_mhz: float
    high_mhz: float
    density_dbw_hz: float


def envelope_power_dbw(blocks: Sequence[Block]) -> float:
    """The power under the highest of the blocks at each frequency."""
    edges_mhz = sorted({edge for block in blocks for edge in (block.low_mhz, block.high_mhz)})
    watts = 0.0
    for low_mhz, high_mhz in pairwise(edges_mhz):
        levels = [block.density_dbw_hz for block in blocks if block.low_mhz <= low_mhz < block.high_mhz]
        watts += 10 ** (max(levels, default=-math.inf) / 10) * (high_mhz - low_mhz) * 1e6
    return 10 * math.log10(watts)


class Approach(NamedTuple):
    """Where a pattern comes highest against an off-axis mask."""

    off_axis_deg: float
    gain_dbi: float
    mask_dbw: float


def closest_approach(pattern: Curve, mask: Iterable[Arc]) -> Approach:
    """The angle at which gain less mask is greatest.

    No sampling is needed. Where an arc of the pattern overlaps a segment of the mask, the greatest difference lies at
    an end of the overlap, or where the two have the same slope.
    """
    cases = []
    for segment, arc in product(mask, pattern.arcs):
        low, high = max(arc.start_deg, segment.start_deg), min(arc.end_deg, segment.end_deg)
        if low >= high:
            continue
        for angle in (low, *_parallel_deg(arc.law, segment.law), high):
            if low <= angle <= high:
                cases.append(Approach(angle, min(arc.law.at(angle), pattern.peak_dbi), segment.law.at(angle)))
    # Along parallel arcs every angle ties. Rounding keeps it a tie, so the smallest angle is the one reported.
    return max(cases, key=lambda case: round(case.gain_dbi - case.mask_dbw, 9))


def _parallel_deg(gain: Law, mask: Law) -> Iterator[float]:
    """The angles at which a parabolic or straight arc of gain falls as steeply as a logarithmic mask."""
    fall = mask.slope_db / math.log(10)
    if fall * gain.curvature_db_deg2 > 0:
        yield math.sqrt(fall / (2 * gain.curvature_db_deg2))
    if gain.tilt_db_deg:
        yield fall / gain.tilt_db_deg
