"""The co-polar patterns of elliptical beams: Rec. S.672, and those of Appendices 30, 30A and 30B.

The Plans' follow the Bureau's Antenna Patterns Reference Manual (APL-UM-001, version 1.1.7), pp. 52 to 69. Its variable
u is the off-axis angle over the full 3 dB width in that plane, which is half the x of S.672.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from coordcheck.compiled.library import Handle, Kernel
from coordcheck.radio.antennas.curves import Curve, Law, chain, through
from coordcheck.radio.antennas.spelling import folded, unknown_name
from coordcheck.radio.units import Array, Real

NON_DIRECTIONAL = "ND-SPACE"
S672_MAIN_LOBE_EDGE = {-10.0: 1.83, -20.0: 2.58, -25.0: 2.88, -30.0: 3.16}
"""S.672's a, in half-beamwidths, for each near side-lobe level Ls."""
S672_SIDELOBES_DB = {"APSREC407V01": -10, "APSREC408V01": -20}
BEAMLETS_DEG = {"R123FR": (0.6, 0.8, 1.6), "MOD13FRTSS": (0.6,)}
"""The patterns with fast roll-off, and the beamlets of the Plans that use them. No beam is narrower than its own."""

_ALIASES = {
    "R123SS": ("APSRR_401V01", "AP30BF1", "AP30F10X"),
    "R123FR": ("APSRR_402V01", "AP30BF2", "AP30F11X", "AP30AFCX"),
    "R13RSS": ("APSRR_403V01", "AP30AFB", "AP30AFBX"),
    "MODRSS": ("APSRR_404V01", "AP30AFBP", "BO.1296"),
    "R13TSS": ("APSRR_405V01", "AP30F9", "AP30F9X"),
    "MOD13FRTSS": ("APSRR_406V01", "MOD13FR", "MOD13FRX", "BO.1445"),
    NON_DIRECTIONAL: ("APSND_499V01", "ND"),
    **dict.fromkeys(S672_SIDELOBES_DB, ()),
}
BEAM_PATTERN_BY_SPELLING = {folded(alias): name for name, more in _ALIASES.items() for alias in (name, *more)}

_GAIN, _CEILING = Kernel("pattern_gain"), Kernel("pattern_ceiling")

_S672_NEAR_LOBES_EDGE = 6.32
_MAIN_LOBE = Law(0, curvature_db_deg2=12)
_MAIN_LOBE_EDGE = 1.45
_FAR_LOBES = Law(-22, slope_db=20), 180.0
_FAR_LOBES_REGIONS_1_3 = Law(-17.5, slope_db=25), 180.0


def _relative(*pieces: tuple[Law, float]) -> Curve:
    """Decibels under the peak against u. The last arc also serves beyond u = 180."""
    return Curve(0, tuple(chain(*pieces)))


_FEEDER_LINK = _relative((_MAIN_LOBE, 1.3), _FAR_LOBES_REGIONS_1_3)
_CURVES = {
    "R123SS": _relative((_MAIN_LOBE, through(_MAIN_LOBE_EDGE)), _FAR_LOBES),
    "R13RSS": _FEEDER_LINK,
    "MODRSS": _FEEDER_LINK,
    "R13TSS": _relative((_MAIN_LOBE, through(1.58)), (Law(-30), through(3.16)), _FAR_LOBES_REGIONS_1_3),
    NON_DIRECTIONAL: _relative((Law(0), 180)),
}
# For fast roll-off: the side lobes, and the curve that the pattern may not pass.
_FAST_CURVES = {
    "R123FR": (_relative((Law(-25.23), through(_MAIN_LOBE_EDGE)), _FAR_LOBES), _CURVES[NON_DIRECTIONAL]),
    "MOD13FRTSS": (_relative((Law(-25.3), through(_MAIN_LOBE_EDGE)), _FAR_LOBES), _CURVES["R13TSS"]),
}


@dataclass(frozen=True)
class BeamPattern:
    """Gain against x, the off-axis angle over half of `width_deg`, which is the full 3 dB width in that plane."""

    lobes: Curve
    main_lobe_db: float
    """How far down the main lobe goes."""

    def gain_dbi(self, peak_dbi: float, x: Real, width_deg: Real) -> Array:
        """The gain. It is never under 0 dBi, unless the peak is."""
        return _GAIN(self.compiled, peak_dbi, np.abs(x) / 2, width_deg)

    def ceiling_dbi(self, peak_dbi: float, x: Real, width_deg: Real) -> Array:
        """The highest gain in any plane at x or beyond, and at least as many degrees past the 3 dB contour."""
        return _CEILING(self.compiled, peak_dbi, x / 2, width_deg)

    def steepest_db_deg(self, minor_deg: float) -> float:
        """The steepest slope of the main lobe, which is where it ends."""
        lobe = self.lobes.arcs[0]
        return 2 * lobe.law.curvature_db_deg2 * lobe.end_deg / minor_deg

    def x_at(self, level_db: float, width_deg: Array) -> Array:
        """Where the main lobe has a level."""
        return np.full_like(width_deg, math.sqrt(level_db / -3))

    @cached_property
    def compiled(self) -> Handle:
        """The `Pattern` of `compiled/c/pattern.h`."""
        return Handle("pattern(pppd)p", self.lobes.compiled, None, None, 0.0)


@dataclass(frozen=True)
class _FastRollOff(BeamPattern):
    """Past its 3 dB contour the beam falls as one of the beamlet's width would. `lobes` has the side lobes alone."""

    limit: Curve
    beamlet_deg: float

    def steepest_db_deg(self, minor_deg: float) -> float:
        return 24 * _MAIN_LOBE_EDGE / self.beamlet_deg

    def x_at(self, level_db: float, width_deg: Array) -> Array:
        x = super().x_at(level_db, width_deg)
        return np.minimum(x, 1 + (x - 1) * self.beamlet_deg / width_deg)

    @cached_property
    def compiled(self) -> Handle:
        curves = self.lobes.compiled, _CURVES["R123SS"].compiled, self.limit.compiled
        return Handle("pattern(pppd)p", *curves, self.beamlet_deg)


@lru_cache(maxsize=8)
def _s672(sidelobe_db: float) -> BeamPattern:
    """Against x: −3x², then Ls, then Ls + 20 − 25 log x. With Ls = −10 dB it steps up 0.05 dB after the main lobe."""
    if sidelobe_db not in S672_MAIN_LOBE_EDGE:
        raise ValueError(f"S.672 has no side-lobe level of {sidelobe_db:g} dB; choose -10, -20, -25 or -30")
    lobes = _relative(
        (_MAIN_LOBE, through(S672_MAIN_LOBE_EDGE[sidelobe_db] / 2)),
        (Law(sidelobe_db), through(_S672_NEAR_LOBES_EDGE / 2)),
        (Law(sidelobe_db + 20 - 25 * math.log10(2), slope_db=25), 180),
    )
    return BeamPattern(lobes, sidelobe_db)


def s672_gain_dbi(peak_dbi: float, x: Real, sidelobe_db: float) -> Array:
    """The envelope of Rec. ITU-R S.672, x being the off-axis angle over half the 3 dB beamwidth."""
    return _s672(sidelobe_db).gain_dbi(peak_dbi, x, 1.0)


def resolve_beam_pattern(text: str) -> str:
    """Our name for a satellite's pattern, from any of the Bureau's."""
    instead = "leave `pattern` out for the envelope of Rec. S.672, or give the beam's contours"
    if folded(text) in ("s672", "s6724", "672"):
        raise ValueError("Rec. S.672 is the default; leave `pattern` out, and choose its level with sidelobe_db")
    if name := BEAM_PATTERN_BY_SPELLING.get(folded(text)):
        return name
    raise unknown_name(text, BEAM_PATTERN_BY_SPELLING, instead)


def beam_pattern(name: str | None, sidelobe_db: float, minor_deg: float, beamlet_deg: float | None) -> BeamPattern:
    """A named pattern, or else S.672. The default beamlet is the widest that the beam allows, for the highest gain."""
    if name in BEAMLETS_DEG:
        usual_deg = BEAMLETS_DEG[name]
        beamlet_deg = beamlet_deg or max((each for each in usual_deg if each <= minor_deg), default=usual_deg[0])
        if beamlet_deg > minor_deg:
            raise ValueError(
                f"minor_deg is {minor_deg:g}, under the beamlet of {beamlet_deg:g}°; "
                "widen the beam, or give a smaller beamlet_deg"
            )
        side_lobes, limit = _FAST_CURVES[name]
        return _FastRollOff(side_lobes, _MAIN_LOBE.at(_MAIN_LOBE_EDGE), limit, beamlet_deg)
    if beamlet_deg is not None:
        raise ValueError(f"has beamlet_deg, which goes with the pattern {' or '.join(BEAMLETS_DEG)}; remove it")
    if name in _CURVES:
        lobe = _CURVES[name].arcs[0]
        return BeamPattern(_CURVES[name], lobe.law.at(lobe.end_deg))
    return _s672(S672_SIDELOBES_DB[name] if name else sidelobe_db)
