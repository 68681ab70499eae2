"""The worst-case search: the place, and the time of day, at which a score is highest.

Branch and bound proves that no place beats the best one found by more than `TOLERANCE_DB`. A short climb from that
place then finds the last hundredths, and the exact corner or horizon. Both are in `compiled/c/search.h`.
"""

import ctypes
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from coordcheck.compiled.library import Handle, Handles, function
from coordcheck.geo.footprints.coverage import Coverage
from coordcheck.geo.segments import compiled_points
from coordcheck.interference.search.ground import Ground as Ground
from coordcheck.interference.search.sky import Sky, View
from coordcheck.radio.antennas.curves import Curve
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.units import Array

TOLERANCE_DB = 0.1
MOST_PATCHES = 1_000_000
"""A search that needs more than this stops short, and keeps the bound that it has reached."""

_STEP_PATCHES = 400
"""Bounding this many takes about as long as a caller does to choose which search goes on."""

_NARROW, _CLIMB = function("search_narrow(pdn)d"), function("search_climb(p)i")
_IS_NARROWED, _STOPPED_SHORT = function("search_is_narrowed(p)i"), function("search_stopped_short(p)i")
_SAMPLE, _PLACE = function("search_sample(ppdp)i"), function("search_place(pa)i")
_Callback = ctypes.CFUNCTYPE(None, ctypes.c_ssize_t, ctypes.POINTER(ctypes.c_double))


@dataclass(frozen=True)
class Place:
    """The worst place, and how it sees the two satellites then."""

    score_db: float
    latitude_deg: float
    longitude_deg: float
    own_elevation_deg: float
    other_elevation_deg: float
    own_range_km: float
    other_range_km: float
    topocentric_deg: float
    separation_deg: float
    own_longitude_deg: float
    other_longitude_deg: float
    own_latitude_deg: float
    other_latitude_deg: float
    unproved_db: float = 0.0
    """Where the search stopped short of its tolerance, the most by which another place could be worse."""


class Score(NamedTuple):
    """other beam + station − max(own beam, knee) − mask, in dB. The highest is the worst.

    Each beam counts less its free-space loss at 1 MHz. A part that is None is left out.
    """

    other: Coverage | None = None
    station: Curve | None = None
    """Against θt."""
    own: Coverage | None = None
    knee_db: float = -math.inf
    mask: Curve | None = None
    """Against the own satellite's elevation."""


class _Compiled(Handle):
    """The `Search` of `compiled/c/search.h`."""

    __slots__ = ()
    _free = staticmethod(function("search_free(p)"))

    def __init__(self, sky: Sky, ground: Ground, score: Handle | None, callback: object = None) -> None:
        super().__init__(
            "search(ppdppdn)p", sky.compiled, *ground.compiled, score, callback, TOLERANCE_DB, MOST_PATCHES
        )

    def sample(self, beams: Sequence[Coverage], station: Curve | None) -> None:
        """Climb from the best of a grid, of the ground's edge and of the beams' landmarks."""
        landmarks = Handles(compiled_points(marks) for beam in beams if len(marks := beam.landmarks))
        finest_deg = min((beam.finest_deg for beam in beams), default=math.inf)
        if not _SAMPLE(self, landmarks, finest_deg, station.compiled if station else None):
            raise MemoryError

    def place(self) -> Place | None:
        """The best that any climb has come to."""
        values = np.empty(13)
        if not _PLACE(self, values):
            return None
        fields = values.tolist()
        # Longitudes are rounded, so that a site comes back with the one that it was filed with.
        for longitude in (2, 9, 10):
            fields[longitude] = round(fields[longitude], 10)
        return Place(*fields)


class Search:
    """A search that is made a step at a time, so that it can be left once its ceiling is low enough.

    Its result does not depend on where it paused, and so not on who asked for the steps.
    """

    def __init__(self, sky: Sky, ground: Ground, score: Score) -> None:
        other, station, own, knee_db, mask = score
        parts = [each.compiled if each else None for each in (other, station, own, mask)]
        self._compiled: _Compiled | None = _Compiled(
            sky, ground, Handle("score(pppdp)p", *parts[:3], knee_db, parts[3])
        )
        self._score = score
        self._place: Place | None = None
        self.is_done = False
        self.ceiling_db: float = _NARROW(self._compiled, math.inf, 0)
        """A score that no place passes at any time of day."""
        if ground.area.is_only_points and not sky.inclined:
            place = self.place()
            self.ceiling_db = place.score_db if place else -math.inf

    def step(self) -> None:
        """Lower the ceiling, and climb to the place if that leaves no patch open."""
        self.narrow(-math.inf, _STEP_PATCHES)

    def narrow(self, enough_db: float, most_patches: int = 2 * MOST_PATCHES) -> None:
        """Go on until the ceiling is down to `enough_db`, or the search is done."""
        if (compiled := self._compiled) is None:
            return
        self.ceiling_db = _NARROW(compiled, enough_db, most_patches)
        if _IS_NARROWED(compiled) and (self.ceiling_db > enough_db or enough_db == -math.inf):
            self._end(compiled)

    def place(self) -> Place | None:
        """The result, after all the steps that are left."""
        self.narrow(-math.inf)
        return self._place

    def _end(self, compiled: _Compiled) -> None:
        if _CLIMB(compiled):
            compiled.sample([beam for beam in (self._score.own, self._score.other) if beam], self._score.station)
        place = compiled.place()
        if place and self.ceiling_db > place.score_db + TOLERANCE_DB and _STOPPED_SHORT(compiled):
            place = replace(place, unproved_db=self.ceiling_db - place.score_db)
        self._place, self._compiled, self.is_done = place, None, True


def worst_place(
    sky: Sky,
    ground: Ground,
    score: Callable[[View], Array],
    beams: Sequence[Coverage] = (),
    antenna: Antenna | None = None,
) -> Place | None:
    """The highest `score` that a climb from samples finds, among the places that see both satellites; or None.

    It serves any score, but proves nothing. `beams` and `antenna` are the gains that the score depends on: they tell
    the climb where to start.
    """
    raised: list[BaseException] = []

    def fill(columns: int, values: Any) -> None:
        # An exception cannot pass through C, so it is kept until the climb has run out.
        try:
            table = np.ctypeslib.as_array(values, (8, columns))
            table[7] = -np.inf
            if not raised:
                table[7] = score(View(*table[:7].copy()))
        except BaseException as error:
            raised.append(error)

    compiled = _Compiled(sky, ground, None, _Callback(fill))
    compiled.sample(beams, antenna.curve if antenna else None)
    if raised:
        raise raised[0]
    return compiled.place()
