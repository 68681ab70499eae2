"""The searches that two networks share. Levels are at 1 MHz."""

from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from coordcheck.filing.model import Satellite
from coordcheck.geo.footprints.coverage import Coverage, Uniform
from coordcheck.interference.search.sky import Sky, View
from coordcheck.interference.search.worst_place import Ground, Score, Search
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.geometry import free_space_loss_db
from coordcheck.radio.units import Array

FLAT_BEAM = Uniform(0.0)

_search = lru_cache(maxsize=2048)(Search)


def received_db(beam: Coverage, view: View, range_km: Array) -> Array:
    """A beam's gain, less the loss."""
    return beam.gain_dbi(view.latitude_deg, view.longitude_deg) - free_space_loss_db(1.0, range_km)


class Shared(NamedTuple):
    """A search that others may share, and what to add to its scores."""

    search: Search
    offset_db: float = 0.0

    @property
    def ceiling_db(self) -> float:
        """A level that no place passes."""
        return self.search.ceiling_db + self.offset_db


def weakest_signal(satellite: Satellite, ground: Ground, beam: Coverage) -> Shared:
    """The search for the least wanted level. Its score is the negative of that."""
    shape, peak_dbi = _shape_of(beam)
    return Shared(_search(Sky(satellite), ground, Score(own=shape)), -peak_dbi)


def strongest_interference(
    sky: Sky, ground: Ground, antenna: Antenna, other: Coverage, own: Coverage | None = None, knee_db: float = -np.inf
) -> Shared:
    """The search for the most unwanted level or, with `own`, for the most that it stands over the wanted one.

    A wanted level under `knee_db` counts as that level.

    A constant gain moves no worst place. So one search serves parallel patterns, flat beams and every rule.
    """
    curve = antenna.curve.shape_between(sky.least_topocentric_deg, sky.most_topocentric_deg)
    other, offset_db = _shape_of(other)
    if curve is not antenna.curve:
        offset_db += antenna.curve.arcs[bisect_right(antenna.joins_deg, sky.least_topocentric_deg)].law.level_dbi
    own, own_dbi = _shape_of(own) if own else (None, 0.0)
    return Shared(_search(sky, ground, Score(other, curve, own, knee_db - own_dbi)), offset_db - own_dbi)


def _shape_of(beam: Coverage) -> tuple[Coverage, float]:
    """A beam that differs from this one by a constant, and the constant."""
    return (FLAT_BEAM, beam.peak_dbi) if beam.is_flat else (beam, 0.0)
