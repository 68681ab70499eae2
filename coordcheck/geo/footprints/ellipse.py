"""An elliptical beam with the S.672 envelope, or the pattern of a Plan."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coordcheck.compiled.library import Handle, Kernel
from coordcheck.geo.footprints.coverage import Coverage, Outline
from coordcheck.geo.view import require_in_view
from coordcheck.radio.antennas import beams
from coordcheck.radio.antennas.beam_patterns import BEAMLETS_DEG, BeamPattern, beam_pattern
from coordcheck.radio.geometry import wrap_deg
from coordcheck.radio.units import Array, Real

_OUTLINE_LEVELS_DB = (-3.0, -10.0, -20.0)
_TOWARD_SATELLITE, _AXES = Kernel("ellipse_toward_satellite"), Kernel("ellipse_axes", outputs=9)


@dataclass(frozen=True, eq=False)
class Ellipse(Coverage):
    """The axes are full 3 dB widths. The orientation is the major axis's, from east toward north in the view."""

    satellite_deg: float
    latitude_deg: float
    longitude_deg: float
    major_deg: float
    minor_deg: float
    orientation_deg: float = 0.0
    sidelobe_db: float = -20.0
    pattern: str | None = None
    beamlet_deg: float | None = None

    def __post_init__(self) -> None:
        _ = self._pattern
        widths = f"{self.major_deg:g}° by {self.minor_deg:g}°"
        if not (0 < self.minor_deg < math.inf and 0 < self.major_deg < math.inf):
            raise ValueError(f"the beam is {widths}; give both 3 dB widths as angles above 0°")
        if self.minor_deg > self.major_deg:
            raise ValueError(f"the beam is {widths}, so its minor axis is the longer; swap them and turn it by 90°")
        require_in_view("the boresight", self.latitude_deg, self.longitude_deg, self.satellite_deg)

    def gain_toward_satellite_dbi(self, other_longitude_deg: Real, own_longitude_deg: Real | None = None) -> Array:
        """The envelope at the true off-axis angle toward another position on the orbit.

        From a longitude other than its own, the beam keeps its boresight and its widths.
        """
        own_deg = self.satellite_deg if own_longitude_deg is None else own_longitude_deg
        return _TOWARD_SATELLITE(self.compiled, own_deg, other_longitude_deg)

    def _compile(self) -> Handle:
        aim = self.latitude_deg, self.longitude_deg
        shape = self.major_deg, self.minor_deg, self.orientation_deg
        return Handle("ellipse(ddpddddd)p", self.peak_dbi, self.satellite_deg, self._pattern.compiled, *aim, *shape)

    @property
    def landmarks(self) -> Array:
        east_deg = float(wrap_deg(self.longitude_deg - self.satellite_deg))
        return np.array([[self.satellite_deg + east_deg, self.latitude_deg]])

    @property
    def finest_deg(self) -> float:
        steepest_db_deg = self._pattern.steepest_db_deg(self.minor_deg)
        if self.pattern in BEAMLETS_DEG:
            # Fast roll-off is measured along rays from the axis, which cross the 3 dB contour obliquely.
            steepest_db_deg *= (self.major_deg / self.minor_deg + self.minor_deg / self.major_deg) / 2
        return 3 / steepest_db_deg / beams.NADIR_STRETCH if steepest_db_deg else math.inf

    def outlines(self) -> list[Outline]:
        """Main-lobe contours. Where one leaves the Earth, it follows the horizon."""
        lowest_db = max(self._pattern.main_lobe_db, -self.peak_dbi)
        return [(level, self._outline(level)) for level in _OUTLINE_LEVELS_DB if level >= lowest_db]

    def _outline(self, level_db: float) -> Array:
        turn = np.radians(np.arange(181) % 180 * 2.0)
        x = self._pattern.x_at(level_db, np.hypot(self.major_deg * np.cos(turn), self.minor_deg * np.sin(turn)))
        along, across = x * self.major_deg / 2 * np.cos(turn), x * self.minor_deg / 2 * np.sin(turn)
        angle, bearing = np.radians(np.minimum(np.hypot(along, across), 90)), np.arctan2(across, along)
        in_beam = np.stack([np.cos(angle), np.sin(angle) * np.cos(bearing), np.sin(angle) * np.sin(bearing)], axis=-1)
        axes = _AXES.rows(self.compiled).reshape(3, 3)
        return beams.place_in_direction(in_beam @ axes, self.satellite_deg)

    @cached_property
    def _pattern(self) -> BeamPattern:
        return beam_pattern(self.pattern, self.sidelobe_db, self.minor_deg, self.beamlet_deg)
