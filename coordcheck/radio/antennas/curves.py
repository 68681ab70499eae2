"""Gain against off-axis angle as a chain of arcs, so that a pattern's joins, steps and envelope are exact."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations, pairwise

from coordcheck.compiled.library import Handle, Kernel, function, numbers
from coordcheck.radio.units import Array, Real

_LAW_AT = function("law_at(ddddd)d")
_GAIN, _ENVELOPE, _BOUNDS = Kernel("curve_gain"), Kernel("curve_envelope"), Kernel("curve_bounds", outputs=2)
# Smaller jumps come from the rounded constants of a Recommendation, and are no steps.
_LEAST_STEP_DB = 0.005
_SAME_ANGLE_DEG = 1e-9


@dataclass(frozen=True)
class Law:
    """G = level − slope·log φ − tilt·φ − curvature·φ², with at most one of the three terms, so that it is monotonic."""

    level_dbi: float
    slope_db: float = 0.0
    tilt_db_deg: float = 0.0
    curvature_db_deg2: float = 0.0

    def at(self, angle_deg: float) -> float:
        """The gain at one angle."""
        gain_dbi: float = _LAW_AT(self.level_dbi, self.slope_db, self.tilt_db_deg, self.curvature_db_deg2, angle_deg)
        return gain_dbi


@dataclass(frozen=True)
class Arc:
    """A law from `start_deg`, included, to `end_deg`, excluded."""

    start_deg: float
    end_deg: float
    law: Law


def chain(*pieces: tuple[Law, float], start_deg: float = 0.0) -> list[Arc]:
    """Arcs from (law, end) pairs, as a Recommendation lists them. Ends out of order give arcs that overlap."""
    starts = [start_deg, *(end for _, end in pieces)]
    arcs = [Arc(start, min(end, 180.0), law) for start, (law, end) in zip(starts, pieces, strict=False)]
    return [arc for arc in arcs if arc.start_deg < arc.end_deg]


def through(end_deg: float) -> float:
    """The end of an arc that keeps the join for itself, as where a text writes φ ≤ end."""
    return math.nextafter(end_deg, math.inf)


def highest(arcs: Iterable[Arc]) -> list[Arc]:
    """One chain that follows the highest arc wherever several overlap."""
    return _outline(list(arcs), 1)


def lowest(arcs: Iterable[Arc]) -> list[Arc]:
    """One chain that follows the lowest arc wherever several overlap."""
    return _outline(list(arcs), -1)


def higher_of(first: list[Arc], second: list[Arc]) -> list[Arc]:
    """`highest` for two chains that start at 0°, in a time that grows only with their length."""
    outline: list[Arc] = []
    starts = [[arc.start_deg for arc in each] for each in (first, second)]
    for low, high in pairwise(sorted({*starts[0], *starts[1], first[-1].end_deg, second[-1].end_deg})):
        here = [each[bisect_right(edges, low) - 1] for each, edges in zip((first, second), starts, strict=True)]
        _extend(outline, [arc.law for arc in here if low < arc.end_deg], low, high, 1)
    return outline


def _outline(arcs: list[Arc], sign: int) -> list[Arc]:
    outline: list[Arc] = []
    for low, high in pairwise(sorted({edge for arc in arcs for edge in (arc.start_deg, arc.end_deg)})):
        _extend(outline, [arc.law for arc in arcs if arc.start_deg <= low < arc.end_deg], low, high, sign)
    return outline


def _extend(outline: list[Arc], laws: list[Law], low: float, high: float, sign: int) -> None:
    """Add the highest of some laws between two angles, or with a negative sign the lowest."""
    cuts = {cut for first, second in combinations(laws, 2) for cut in _crossings(first, second, low, high)}
    for start, end in pairwise(sorted({low, high, *cuts})):
        _, law = max(((sign * law.at((start + end) / 2), law) for law in laws), key=lambda pair: pair[0])
        if outline and (outline[-1].law == law or end - start < _SAME_ANGLE_DEG):
            outline[-1] = replace(outline[-1], end_deg=end)
        else:
            outline.append(Arc(start, end, law))


def _crossings(first: Law, second: Law, low: float, high: float) -> list[float]:
    # A parabola and a logarithm can cross twice, once on each side of the angle where their slopes agree.
    slope, curvature = first.slope_db - second.slope_db, first.curvature_db_deg2 - second.curvature_db_deg2
    turn = math.sqrt(-slope / (2 * math.log(10) * curvature)) if slope * curvature < 0 else low
    found = []
    for start, end in pairwise([low, turn, high] if low < turn < high else [low, high]):
        above = first.at(start) > second.at(start)
        if above != (first.at(end) > second.at(end)):
            while end - start > 1e-13:
                middle = (start + end) / 2
                start, end = (middle, end) if (first.at(middle) > second.at(middle)) == above else (start, middle)
            found.append(end)
    return [angle for angle in found if low + _SAME_ANGLE_DEG < angle < high - _SAME_ANGLE_DEG]


@dataclass(frozen=True)
class Curve:
    """An unbroken chain of arcs from 0° to 180°, none of them above the peak."""

    peak_dbi: float
    arcs: tuple[Arc, ...]

    def __hash__(self) -> int:
        return self._hash

    def gain_dbi(self, off_axis_deg: Real) -> Array:
        """The gain at each angle."""
        return _GAIN(self.compiled, off_axis_deg)

    def envelope_dbi(self, off_axis_deg: Real) -> Array:
        """The highest gain at each angle or any larger one."""
        return _ENVELOPE(self.compiled, off_axis_deg)

    def bounds_dbi(self, least_deg: Real, most_deg: Real) -> tuple[Array, Array]:
        """The lowest and highest gain between two angles, both included. Angles are cut to 0° and 180°."""
        return _BOUNDS.pair(self.compiled, least_deg, most_deg)

    def shape_between(self, low_deg: float, high_deg: float) -> "Curve":
        """A curve that differs from this one by a constant between these angles. Parallel curves give equal ones."""
        arc = self.arcs[bisect_right(self.joins_deg, low_deg)]
        if arc.end_deg <= high_deg and arc is not self.arcs[-1]:
            return self
        return _through_zero(arc.law.slope_db, arc.law.tilt_db_deg, arc.law.curvature_db_deg2)

    @cached_property
    def joins_deg(self) -> tuple[float, ...]:
        """The angles at which one arc gives way to the next."""
        return tuple(arc.start_deg for arc in self.arcs[1:])

    @cached_property
    def steps_deg(self) -> tuple[float, ...]:
        """The joins at which the gain jumps."""
        return tuple(
            after.start_deg
            for before, after in pairwise(self.arcs)
            if abs(before.law.at(after.start_deg) - after.law.at(after.start_deg)) > _LEAST_STEP_DB
        )

    @cached_property
    def compiled(self) -> Handle:
        """The `Curve` of `compiled/c/curve.h`."""
        rows = [
            (arc.start_deg, arc.law.level_dbi, arc.law.slope_db, arc.law.tilt_db_deg, arc.law.curvature_db_deg2)
            for arc in self.arcs
        ]
        return Handle("curve(dna)p", self.peak_dbi, len(rows), numbers(rows))

    @cached_property
    def _hash(self) -> int:
        return hash((self.peak_dbi, self.arcs))


def broken_line(corners: Sequence[tuple[float, float]]) -> Curve:
    """Straight lines between (angle, level) corners, and level before the first and beyond the last."""
    pieces = [(Law(corners[0][1]), corners[0][0])]
    for (start_deg, first), (end_deg, last) in pairwise(corners):
        if start_deg < end_deg:
            tilt = (first - last) / (end_deg - start_deg)
            pieces.append((Law(first + tilt * start_deg, tilt_db_deg=tilt), end_deg))
    return Curve(math.inf, tuple(chain(*pieces, (Law(corners[-1][1]), 180))))


@lru_cache(maxsize=256)
def _through_zero(*terms: float) -> Curve:
    return Curve(math.inf, (Arc(0, 180, Law(0, *terms)),))
