"""The least separation at which a pair meets a criterion, as the first satellite moves along its side of the second.

Rough searches of the limiting routes show where to look, and every angle reported comes from the search. Bounds over
stretches of the orbit then prove that the criterion stays met beyond it, or lead to where it fails again.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from coordcheck.interference.search.position import Position
from coordcheck.interference.search.routes import FAR_DB
from coordcheck.interference.search.stretch import Margins, Stretches
from coordcheck.interference.search.worst_place import TOLERANCE_DB
from coordcheck.interference.separation.path_end import path_end_deg
from coordcheck.interference.separation.scan import grid_with_joins
from coordcheck.interference.separation.service_arc import STEPS, service_arc
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.geometry import wrap_deg
from coordcheck.radio.units import Array, Index

T = TypeVar("T")

_GRID_DEG = np.concatenate([[0], np.geomspace(0.2, 40, 40), np.arange(45, 181, 7.5)])
# θt over θg, at its least, in the middle and at its most: a step of a pattern shows somewhere between.
_TOPOCENTRIC_SHARES = np.array([1.0, 1.09, 1.18])
_GUIDED_TRIES = 4
_GUIDED_TO_DB = 1.0
_TRIES_FOR_THE_BEST = 8
# Margins are capped, so that where a path ends the curve between two angles stays a fair guess.
_AMPLE_DB = 60.0
# Just past the least separation there is no margin to spare, so the stretches start short. They grow threefold.
_FIRST_STRETCH_ENDS = 16 * (3 ** np.arange(1, 9) - 1) // 2
_PARTS, _SPLIT_AT_ONCE = 6, 4
# The errors of two routes, and some for the length of a stretch, must fit within the tolerance.
_NARROWED_TO_DB = 0.4 * TOLERANCE_DB
# Bounds over a whole day do not close on an inclined orbit, so a short stretch is tried instead. It is this share of
# its angle, and as much again for each degree of inclination.
_INCLINED_SHARE = 0.01


class Trial(NamedTuple, Generic[T]):
    """The least margin at one position, the routes that it rests on, and its case. With no path it is `FAR_DB`."""

    margin_db: float = FAR_DB
    routes: tuple[int, ...] = ()
    case: T | None = None


@dataclass(frozen=True)
class Separation(Generic[T]):
    """Angles are between nominal positions, in whole hundredths of a degree."""

    least_deg: float | None
    """None where no angle serves."""
    longitude_deg: float
    """Of the first satellite at the least separation or, where there is none, at the best."""
    limiting: Trial[T]
    """At the closest angle that fails, a hundredth of a degree in; else at `longitude_deg`."""
    margin_db: float | None
    """At `longitude_deg`. None where there is no path."""
    fails_again_deg: float | None
    span_deg: tuple[float, float]
    """The separations at which the first network still sees its service areas."""


class _Guide(NamedTuple):
    """The margin of some routes alone, from rough searches at a few dozen steps."""

    steps: Array
    margin_db: Array

    def at(self, steps: Array | Index | int) -> Array:
        return np.asarray(np.interp(steps, self.steps, self.margin_db))


@dataclass(frozen=True)
class _Doubt:
    """Steps, ends included, over which the criterion is not yet proved to be met."""

    first: int
    last: int
    ceiling_db: Array = field(repr=False)


class Separator(Generic[T]):
    """One criterion against separation. A *step* is a separation in hundredths of a degree."""

    def __init__(self, filed: Position, margins_db: Margins, trial: Callable[[Position], Trial[T]]) -> None:
        """`filed` has the pair's routes where the satellites are filed. What it has searched is not searched again."""
        routes = filed.routes
        self._routes, self._as_filed, self._margins_db, self._trial = routes, filed, margins_db, trial
        moving, still = routes.tables
        self._origin_deg = still.satellite.longitude_deg
        east_deg = float(wrap_deg(moving.satellite.longitude_deg - self._origin_deg))
        self._sign, self._filed = (-1 if east_deg < 0 else 1), round(abs(east_deg) * 100)
        steps = np.arange(STEPS // 2 + 1)
        served = service_arc(moving, whole=False)[(round(self._origin_deg * 100) + self._sign * steps) % STEPS]
        blind = steps[~served & (steps != self._filed)]
        self._first = int(blind[blind < self._filed].max(initial=-1)) + 1
        self._last = int(blind[blind > self._filed].min(initial=len(steps))) - 1
        self._tried: dict[int, Trial[T]] = {}
        self._guides: dict[tuple[int, ...], _Guide] = {}

    @property
    def span_deg(self) -> tuple[float, float]:
        """The separations at which the first network still sees its service areas."""
        return self._first / 100, self._last / 100

    def longitude_deg(self, step: int) -> float:
        """Where the first satellite is at a separation."""
        return round(float(wrap_deg(self._origin_deg + self._sign * step / 100)), 8)

    def trial_at(self, step: int) -> Trial[T]:
        """The least margin over every route."""
        if step not in self._tried:
            longitude_deg = self.longitude_deg(step)
            is_filed = longitude_deg == self._routes.tables[0].satellite.longitude_deg
            self._tried[step] = self._trial(self._as_filed if is_filed else Position(self._routes, longitude_deg))
        return self._tried[step]

    def solve(self) -> Separation[T]:
        """Find the least separation, and then hold every greater one to the criterion."""
        filed = self.trial_at(self._filed)
        least, limiting = self._least(filed, self._filed if filed.margin_db >= 0 else self._last + 1)
        if least is None and (best := self.trial_at(step := self._best())).margin_db >= 0:
            least, limiting = self._least(best, step)
        step = step if least is None else least
        there = self.trial_at(step)
        again = None if least is None else self._fails_again(least)
        return Separation(
            None if least is None else least / 100,
            self.longitude_deg(step),
            there if least is None or limiting is None else limiting,
            None if there.case is None else there.margin_db,
            None if again is None else again / 100,
            self.span_deg,
        )

    def _try_routes_of(self, step: int, lead: Trial[T]) -> Trial[T]:
        """A quick trial, on the routes of `lead` alone. A failure is final, but a pass is not."""
        return self._trial(Position(self._routes, self.longitude_deg(step), lead.routes))

    def _guide(self, lead: Trial[T]) -> _Guide:
        if lead.routes not in self._guides:
            antennas = filter(None, (self._routes[number].antenna for number in lead.routes))
            jumps = sorted({round(angle, 1) for antenna in antennas for angle in _rises_deg(antenna)})
            grid_deg = grid_with_joins(_GRID_DEG, np.outer(jumps, 1 / _TOPOCENTRIC_SHARES).ravel() + 0.2)
            moving, still = (table.satellite for table in self._routes.tables)
            ends_deg = (path_end_deg(moving, still, self._sign, self._routes[number]) for number in lead.routes)
            last_steps = [math.floor(100 * end) + past for end in filter(None, ends_deg) for past in range(-1, 4)]
            steps = np.unique(np.clip([*np.round(grid_deg * 100), self._filed, *last_steps], self._first, self._last))
            east_deg = self._sign * steps / 100
            positions = Stretches(self._routes, east_deg, east_deg, at_nodes=True)
            levels = positions.reached_alone(np.unique(lead.routes).astype(np.intp), _GUIDED_TO_DB)
            margin_db = self._margins_db(levels).min(axis=0, initial=_AMPLE_DB)
            self._guides[lead.routes] = _Guide(steps, margin_db)
        return self._guides[lead.routes]

    def _least(self, lead: Trial[T], high: int) -> tuple[int | None, Trial[T] | None]:
        """The least step that meets the criterion, if any, and the trial that fails just short of it.

        `low` is known to fail, and `high` to be met on every route. Quick trials on the routes of `lead` bring `top`
        down toward `low`. A trial of every route at `top` then either confirms it, or gives the next case to follow.
        """
        low, limiting = self._first - 1, None
        while high - low > 1:
            top = high if lead.routes else low + 1
            tried: dict[int, float] = {}
            while top - low > 1:
                step = _proposed(self._guide(lead), tried, low, top)
                found = self._try_routes_of(step, lead)
                tried[step] = found.margin_db
                if found.margin_db >= 0:
                    top = step
                else:
                    low, limiting = step, found
            if top < high:
                if (lead := self.trial_at(top)).margin_db >= 0:
                    high = top
                else:
                    low, limiting = top, lead
        return (high if high <= self._last else None), limiting

    def _best(self) -> int:
        """Where no step is known to serve, that which comes nearest."""
        for _ in range(_TRIES_FOR_THE_BEST):
            steps = np.unique(np.concatenate([self._guide(each).steps for each in self._tried.values()]))
            likely_db = [
                self._guide(each).at(steps) + min(each.margin_db - float(self._guide(each).at(step)), 0)
                for step, each in self._tried.items()
            ]
            hope_db = np.min(likely_db, axis=0)
            step, best_db = int(steps[hope_db.argmax()]), max(each.margin_db for each in self._tried.values())
            if step in self._tried or hope_db.max() <= min(best_db + TOLERANCE_DB, 0):
                break
            if self.trial_at(step).margin_db >= 0:
                break
        return max(self._tried, key=lambda each: self._tried[each].margin_db)

    def _fails_again(self, least: int) -> int | None:
        """The first step beyond that fails. None fails by more than the tolerance before it."""
        if (high := self._next_failure(least)) is None:
            return None
        lead, reach = self.trial_at(high), 1
        low = max(step for step, each in self._tried.items() if step < high and each.margin_db >= 0)
        # The failure may start a little earlier, within the tolerance.
        while high - low > 1:
            step, reach = max(high - reach, (low + high) // 2), 4 * reach
            low, high = (step, high) if self._try_routes_of(step, lead).margin_db >= 0 else (low, step)
        return high

    def _next_failure(self, least: int) -> int | None:
        """Stretches that cannot be proved are split, the nearest first, until a trial can stand for one."""
        inclination_deg = max(table.satellite.inclination_deg for table in self._routes.tables)
        share = _INCLINED_SHARE * (1 + inclination_deg) if inclination_deg else 0.0

        def is_long(doubt: _Doubt) -> bool:
            return doubt.last - doubt.first > share * max(doubt.first, 100 * inclination_deg)

        edges = np.unique(np.minimum(least + np.append(0, _FIRST_STRETCH_ENDS), self._last))
        doubts = self._doubts(least, edges[:-1] + 1, edges[1:], None) if len(edges) > 1 else []
        while doubts:
            if not (long := list(takewhile(is_long, doubts[:_SPLIT_AT_ONCE]))):
                if self.trial_at(step := doubts.pop(0).first).margin_db < 0:
                    return step
                continue
            cuts = [np.unique(np.linspace(each.first - 1, each.last, _PARTS + 1).round().astype(int)) for each in long]
            known_db = np.column_stack([each.ceiling_db for each in long]).repeat(
                [len(cut) - 1 for cut in cuts], axis=1
            )
            first, last = np.concatenate([cut[:-1] + 1 for cut in cuts]), np.concatenate([cut[1:] for cut in cuts])
            doubts[: len(long)] = self._doubts(least, first, last, known_db)
        return None

    def _doubts(self, least: int, first: Array, last: Array, known_db: Array | None) -> list[_Doubt]:
        """Those of some stretches that cannot be proved as they are."""
        ends_deg = self._sign * first / 100, self._sign * last / 100
        stretches = Stretches(self._routes, *ends_deg, drawn_from_deg=self.longitude_deg(least), known_db=known_db)
        proved = stretches.prove(self._margins_db, -TOLERANCE_DB, _NARROWED_TO_DB)
        return [_Doubt(int(first[n]), int(last[n]), stretches.ceiling_db[:, n]) for n in np.flatnonzero(~proved)]


def _proposed(guide: _Guide, tried: dict[int, float], low: int, high: int) -> int:
    """A step between one that fails and one that does not. `tried` has the margins found so far, the latest last."""
    steps, middle = np.arange(low + 1, high), (low + high) // 2
    if not tried:
        return _first_met(steps, guide.at(steps))
    if low in tried and tried.get(high, _AMPLE_DB) < _AMPLE_DB:
        # A straight line between the two may creep toward one end, so now and then the middle is taken.
        line_db = np.interp(steps, (low, high), (tried[low], tried[high]))
        return _first_met(steps, line_db) if len(tried) % _GUIDED_TRIES else middle
    step, margin_db = next(reversed(tried.items()))
    if len(tried) < _GUIDED_TRIES and max(margin_db, guide_db := float(guide.at(step))) < _AMPLE_DB:
        return _first_met(steps, guide.at(steps) + margin_db - guide_db)
    if high not in tried and len(with_path := steps[guide.at(steps) < _AMPLE_DB]) and margin_db < 0:
        return int(with_path[-1])
    # A path that has just ended gives no slope. So go further each time, and at last halve.
    reach = 4 ** (len(tried) - 1)
    return max(high - reach, middle) if margin_db >= 0 else min(low + reach, middle)


def _first_met(steps: Index, margins_db: Array) -> int:
    met = margins_db >= 0
    return int(steps[met.argmax() if met.any() else -1])


@lru_cache(maxsize=1024)
def _rises_deg(antenna: Antenna) -> list[float]:
    """The angles at which a pattern steps up."""
    return [step for step in antenna.steps_deg if antenna.gain_dbi(step) > antenna.gain_dbi(step * 0.999)]
