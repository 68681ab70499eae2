"""Earth-station antennas: a named pattern, fitted to a gain or a diameter."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, reduce
from itertools import pairwise

import numpy as np

from coordcheck.messages import Message, in_english
from coordcheck.radio.antennas import patterns
from coordcheck.radio.antennas.beams import beamwidth_from_gain_deg
from coordcheck.radio.antennas.curves import Arc, Curve, higher_of, highest, lowest
from coordcheck.radio.antennas.measured import GAIN_LIMITS_DBI, measured_curve, read_cut
from coordcheck.radio.antennas.pattern_names import (
    A_25_LOG,
    LIKELY_PATTERNS,
    MEASURED,
    PATTERN_NAMES,
    PATTERNS,
    UNKNOWN,
    UNKNOWN_DEFAULTS,
    Pattern,
    resolve_pattern,
    written_coefficient,
)
from coordcheck.radio.units import Array, Real, from_db, to_db, wavelength_m

__all__ = [
    "DEFAULT_EFFICIENCY",
    "PATTERN_NAMES",
    "Antenna",
    "d_over_lambda",
    "diameter_from_gain_m",
    "gain_from_diameter_dbi",
    "make_antenna",
    "resolve_pattern",
]

DEFAULT_EFFICIENCY = 0.65
RULE_B_EFFICIENCY = 0.7
# Rule A, of RR Appendix 8, Annex III: Gmax = 7.7 + 20 log(D/λ).
_RULE_A_DB = 7.7


@dataclass(frozen=True)
class Antenna:
    """An earth station's gain against off-axis angle. Two are equal when their curves are, whatever their notes."""

    pattern: str = field(compare=False)
    curve: Curve = field(repr=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(self.curve)

    @property
    def peak_dbi(self) -> float:
        """The gain on the axis, Gmax."""
        return self.curve.peak_dbi

    @property
    def joins_deg(self) -> tuple[float, ...]:
        """The angles at which the curve changes segment. A join belongs to the segment that it starts."""
        return self.curve.joins_deg

    @property
    def steps_deg(self) -> tuple[float, ...]:
        """The joins at which the gain jumps."""
        return self.curve.steps_deg

    def gain_dbi(self, off_axis_deg: Real) -> Array:
        """The gain at each angle from 0° to 180°."""
        return self.curve.gain_dbi(off_axis_deg)

    def envelope_dbi(self, off_axis_deg: Real) -> Array:
        """The highest gain at each angle or any larger one."""
        return self.curve.envelope_dbi(off_axis_deg)

    def bounds_dbi(self, least_deg: Real, most_deg: Real) -> tuple[Array, Array]:
        """The lowest and highest gain between two off-axis angles, both included. They are exact, and broadcast."""
        return self.curve.bounds_dbi(least_deg, most_deg)


def gain_from_diameter_dbi(diameter_m: Real, frequency_mhz: Real, efficiency: Real) -> Array:
    """G = η·(πD/λ)²."""
    return to_db(efficiency * np.square(np.pi * diameter_m / wavelength_m(frequency_mhz)))


def d_over_lambda(gain_dbi: Real, efficiency: Real = RULE_B_EFFICIENCY) -> Array:
    """D/λ of a circular aperture with this gain (Rec. S.1329, equation 25)."""
    return np.asarray(np.sqrt(from_db(gain_dbi) / efficiency) / np.pi)


def diameter_from_gain_m(gain_dbi: Real, frequency_mhz: Real, efficiency: Real) -> Array:
    """The diameter of a circular aperture with this gain."""
    return np.asarray(d_over_lambda(gain_dbi, efficiency) * wavelength_m(frequency_mhz))


def make_antenna(
    pattern: str,
    *,
    frequency_mhz: float,
    gain_dbi: float | None = None,
    diameter_m: float | None = None,
    efficiency: float | None = None,
    beamwidth_deg: float | None = None,
    receiving: bool = False,
    coefficients: Mapping[str, float] | None = None,
    table: Sequence[tuple[float, float]] | None = None,
) -> Antenna:
    """An antenna from a pattern's name and a gain or a diameter. A `ValueError` names the key that is at fault."""
    name = resolve_pattern(pattern)
    _check_size(frequency_mhz, gain_dbi, diameter_m, efficiency, beamwidth_deg)
    if name == MEASURED:
        _coefficients(name, (), coefficients or {})
        cut = read_cut(tuple((float(angle), float(gain)) for angle, gain in table or ()))
        stated_dbi = cut.own_peak_dbi() if gain_dbi is None else gain_dbi
        peak, notes = _peak(frequency_mhz, stated_dbi, diameter_m, efficiency)
        curve = measured_curve(peak, cut, peak_is_stated=stated_dbi is not None)
        return Antenna(name, curve, tuple(map(in_english, [*notes, *cut.notes()])))
    if table:
        raise ValueError(f"table is not used by the pattern {name}; remove it, or name the pattern {MEASURED!r}")

    if name == UNKNOWN:
        a, b = _coefficients(name, tuple(UNKNOWN_DEFAULTS), UNKNOWN_DEFAULTS | dict(coefficients or {}))
        peak, notes = _peak(frequency_mhz, gain_dbi, diameter_m, efficiency)
        r = diameter_m / float(wavelength_m(frequency_mhz)) if diameter_m and gain_dbi is None else None
        notes.append(Message("The pattern is not known; the highest of the likely ones was taken at each angle."))
        return Antenna(name, _stand_in(peak, r, receiving, a, b), tuple(map(in_english, notes)))

    entry = PATTERNS.get(name) or PATTERNS[A_25_LOG]
    values = _coefficients(name, entry.coefficients, {**entry.defaults, **(coefficients or {})})
    r = None
    if diameter_m is not None and (gain_dbi is None or entry.size_rule == "diameter"):
        r = diameter_m / float(wavelength_m(entry.size_mhz or frequency_mhz))
        if gain_dbi is None and entry.peak_by_rule_a:
            gain_dbi = _RULE_A_DB + 20 * math.log10(r)
    peak, notes = _peak(frequency_mhz, gain_dbi, diameter_m, efficiency)
    size = _size(entry, peak, r, efficiency, beamwidth_deg)
    if entry.size_rule == "diameter" and r is None and not entry.peak_by_rule_a:
        notes.append(
            Message(
                "{pattern} needs a diameter, which was derived from the gain at an efficiency of {efficiency:g}.",
                pattern=name,
                efficiency=efficiency or DEFAULT_EFFICIENCY,
            )
        )
    if entry.takes_beamwidth and beamwidth_deg is None:
        notes.append(
            Message(
                "{pattern} needs a beamwidth, which was derived from the gain as {width_deg:.2f}°.",
                pattern=name,
                width_deg=size[0],
            )
        )

    curve, mended = _curve(entry.arcs_for(receiving), peak, *size, *values)
    notes += _range_notes(name, entry, peak, size, frequency_mhz)
    if mended:
        notes.append(
            Message(
                "The formula of {pattern} breaks down at {peak_dbi:.1f} dBi: "
                "the higher segment was taken where two overlap, and none may pass the peak.",
                pattern=name,
                peak_dbi=peak,
            )
        )
    return Antenna(name, curve, tuple(map(in_english, notes)))


def _size(
    entry: Pattern, peak: float, r: float | None, efficiency: float | None, beamwidth_deg: float | None
) -> tuple[float, ...]:
    """The beamwidth or D/λ, if the pattern takes one. `r` is D/λ where the diameter decides it."""
    if entry.takes_beamwidth:
        return (beamwidth_deg or float(beamwidth_from_gain_deg(peak)),)
    if not entry.size_rule:
        return ()
    if r is not None:
        return (r,)
    if entry.size_rule == "A" or entry.peak_by_rule_a:
        return (10 ** ((peak - _RULE_A_DB) / 20),)
    assumed = RULE_B_EFFICIENCY if entry.size_rule == "B" else efficiency or DEFAULT_EFFICIENCY
    return (float(d_over_lambda(peak, assumed)),)


@lru_cache(maxsize=1024)
def _stand_in(peak: float, r: float | None, receiving: bool, a: float, b: float) -> Curve:
    """The highest of the likely patterns. A coefficient counts only where it is worse than the usual one."""
    worst = {"a": max(a, UNKNOWN_DEFAULTS["a"]), "b": min(b, UNKNOWN_DEFAULTS["b"])}
    chains = []
    for name, (least_dbi, most_dbi) in LIKELY_PATTERNS.items():
        if least_dbi <= peak <= most_dbi:
            entry = PATTERNS[name]
            # A lower A widens the main lobe, and 29 is as usual as 32.
            for given in (worst, worst | {"a": 29.0}) if entry.coefficients else (worst,):
                arguments = *_size(entry, peak, r, None, None), *(given[key] for key in entry.coefficients)
                chains.append(list(_curve(entry.arcs_for(receiving), peak, *arguments)[0].arcs))
    return Curve(peak, tuple(reduce(higher_of, chains)))


@lru_cache(maxsize=4096)
def _curve(formula: Callable[..., list[Arc]], peak: float, *arguments: float) -> tuple[Curve, bool]:
    """The curve, and whether the formula had to be mended to give one gain at each angle, at most the peak."""
    arcs = formula(peak, *arguments)
    overlap = any(after.start_deg < before.end_deg for before, after in pairwise(arcs))
    too_high = any(max(arc.law.at(arc.start_deg), arc.law.at(arc.end_deg)) > peak + 1e-9 for arc in arcs)
    arcs = highest(arcs)
    if too_high:
        arcs = lowest(arcs + patterns.non_directional(peak))
    return Curve(peak, tuple(arcs)), overlap or too_high


def _check_size(
    frequency_mhz: float,
    gain_dbi: float | None,
    diameter_m: float | None,
    efficiency: float | None,
    beamwidth_deg: float | None,
) -> None:
    for key, value, low, high in (
        ("frequency_mhz", frequency_mhz, 1e-3, 1e7),
        ("gain_dbi", gain_dbi, *GAIN_LIMITS_DBI),
        ("diameter_m", diameter_m, 1e-3, 1000),
        ("efficiency", efficiency, 1e-3, 1),
        ("beamwidth_deg", beamwidth_deg, 1e-6, 360),
    ):
        if value is not None and not low <= value <= high:
            raise ValueError(f"{key} is {value:g}; give a value from {low:g} to {high:g}")


def _peak(
    frequency_mhz: float, gain_dbi: float | None, diameter_m: float | None, efficiency: float | None
) -> tuple[float, list[Message]]:
    if gain_dbi is not None:
        return float(gain_dbi), []
    if diameter_m is None:
        raise ValueError("gain_dbi is missing; give it, or diameter_m")
    notes = []
    if not efficiency:
        notes.append(Message("An aperture efficiency of {efficiency} was assumed.", efficiency=DEFAULT_EFFICIENCY))
    return float(gain_from_diameter_dbi(diameter_m, frequency_mhz, efficiency or DEFAULT_EFFICIENCY)), notes


def _coefficients(name: str, keys: tuple[str, ...], given: Mapping[str, float]) -> tuple[float, ...]:
    if keys and (written := written_coefficient(name)) is not None:
        if given.get("a", written) != written:
            raise ValueError(f"the coefficient a is {given['a']:g}, but the pattern is {name}; keep one of the two")
        given = {**given, "a": written}
    if unused := [key for key in given if key not in keys]:
        raise ValueError(f"the pattern {name} takes no coefficient {unused[0]!r}; it takes {', '.join(keys) or 'none'}")
    if missing := [key for key in keys if key not in given]:
        raise ValueError(f"the pattern {name} needs the coefficient{'s' * (len(missing) > 1)} {', '.join(missing)}")
    for key in keys:
        low, high = {"b": (0, 1000), "d": (0, 1000), "phi1_deg": (1, 180)}.get(key, (-100, 1000))
        if not low <= given[key] <= high:
            raise ValueError(f"the coefficient {key} is {given[key]:g}; give a value from {low} to {high}")
    return tuple(float(given[key]) for key in keys)


def _range_notes(
    name: str, entry: Pattern, peak: float, size: tuple[float, ...], frequency_mhz: float
) -> Iterator[Message]:
    def outside(how: Message) -> Message:
        return Message("{pattern} is used outside its stated range: {how}.", pattern=name, how=how)

    if size and size[0] < entry.least_d_over_lambda:
        yield outside(Message("D/λ is {size:.1f}, under {least:g}", size=size[0], least=entry.least_d_over_lambda))
    low, high = entry.gain_range_dbi
    if peak < low:
        yield outside(Message("the gain is {gain_dbi:.1f} dBi, under {least_dbi:g} dBi", gain_dbi=peak, least_dbi=low))
    elif peak > high:
        yield outside(Message("the gain is {gain_dbi:.1f} dBi, over {most_dbi:g} dBi", gain_dbi=peak, most_dbi=high))
    low, high = entry.band_mhz
    if not low <= frequency_mhz <= high:
        yield outside(Message("it is meant for {low:g} to {high:g} GHz", low=low / 1000, high=high / 1000))
