"""Where a downlink beam comes closest to a power flux-density mask."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from coordcheck.filing.model import Satellite
from coordcheck.geo.areas.area import EVERYWHERE, Area
from coordcheck.geo.footprints.coverage import Coverage, Uniform
from coordcheck.geo.footprints.ellipse import Ellipse
from coordcheck.geo.footprints.steerable import Steerable
from coordcheck.interference.search.sky import Sky, View
from coordcheck.interference.search.worst_place import Ground, Place, Score, Search, worst_place
from coordcheck.radio.antennas.beams import beamwidth_from_gain_deg
from coordcheck.radio.antennas.curves import broken_line
from coordcheck.radio.geometry import elevation_deg
from coordcheck.radio.sharing.limits import mask_level_db, pfd_dbw_m2
from coordcheck.radio.units import Array

Mask = tuple[tuple[float, float], ...]
"""Corners, as (elevation, limit)."""

# A narrow beam does best just clear of the mask's slope, where the path is longest; a wide one, straight down.
# Each is an elevation, and whether to lean east or west, which may take the beam off an area that is protected.
_AIMS = ((90, 0), (45, 1), (45, -1), (30, 1), (30, -1))


class Flux(NamedTuple):
    """The worst place of a beam under a mask."""

    place: Place
    gain_dbi: float
    limit_dbw_m2: float

    def pfd_dbw_m2(self, power_dbw: float) -> float:
        """What a power at the antenna input gives there."""
        return float(pfd_dbw_m2(power_dbw, self.gain_dbi, self.place.own_range_km))

    @property
    def allowed_dbw(self) -> float:
        """The power in the reference bandwidth that just meets the mask."""
        return self.limit_dbw_m2 - self.pfd_dbw_m2(0.0)


def worst_flux(satellite: Satellite, beam: Coverage, mask: Mask, area: Area = EVERYWHERE) -> Flux | None:
    """The worst place of an area, or None if none of it sees the satellite."""
    # Masks that differ only in level share their worst place.
    place = _worst_place(satellite, beam, tuple((angle, level - mask[0][1]) for angle, level in mask), area)
    if place is None:
        return None
    gain_dbi = float(beam.gain_dbi(place.latitude_deg, place.longitude_deg))
    return Flux(place, gain_dbi, float(mask_level_db(mask, place.own_elevation_deg)))


@lru_cache(maxsize=4096)
def _worst_place(satellite: Satellite, beam: Coverage, mask: Mask, area: Area) -> Place | None:
    # The excess over the mask differs from this score by a constant.
    sky, score = Sky(satellite), Score(other=beam, mask=broken_line(mask))
    # The last hundredths of a ridge are too narrow for a grid. As the edge of the ground, it is found exactly.
    places = (Search(sky, Ground(area, least_deg), score).place() for least_deg in (0.0, *_ridges_deg(mask)))
    return max(filter(None, places), key=lambda place: place.score_db, default=None)


def _ridges_deg(mask: Mask) -> list[float]:
    """The elevations at which the mask turns upward, so that the excess over it has a crest."""
    angles, levels = np.array(mask).T
    slopes = np.concatenate([[0], np.diff(levels) / np.diff(angles), [0]])
    return [float(angle) for angle in angles[np.diff(slopes) > 1e-9] if 0 < angle < 90]


@lru_cache(maxsize=1024)
def best_pointing(satellite: Satellite, beam: Steerable, mask: Mask, area: Area) -> tuple[Coverage, Flux] | None:
    """Of the filed pointing and a few likely ones, that which allows the most power."""
    tried = (
        (aimed, flux) for aimed in _pointings(satellite, beam) if (flux := worst_flux(satellite, aimed, mask, area))
    )
    return max(tried, key=lambda pair: pair[1].allowed_dbw, default=None)


def _pointings(satellite: Satellite, beam: Steerable) -> Iterator[Coverage]:
    """Contours stay as filed. An ellipse is moved, and a beam with no shape is the circular one of its gain."""
    shape, nominal_deg = beam.base, satellite.longitude_deg
    if isinstance(shape, Uniform):
        width_deg = float(beamwidth_from_gain_deg(shape.peak_dbi))
        shape = Ellipse(shape.peak_dbi, nominal_deg, 0.0, nominal_deg, width_deg, width_deg)
    else:
        yield shape
    if isinstance(shape, Ellipse):
        for aim in _AIMS:
            if place := _aim(nominal_deg, beam.pointing or EVERYWHERE, *aim):
                yield replace(shape, latitude_deg=place.latitude_deg, longitude_deg=place.longitude_deg)


@lru_cache(maxsize=1024)
def _aim(satellite_deg: float, allowed: Area, wanted_deg: float, lean: int) -> Place | None:
    def score(view: View) -> Array:
        miss_deg = np.abs(elevation_deg(view.own_cos_psi) - wanted_deg)
        return np.asarray(lean * (view.longitude_deg - satellite_deg) / 100 - miss_deg / 10)

    return worst_place(Sky(Satellite(longitude_deg=satellite_deg)), Ground(allowed, 1.0), score)
