"""A shaped beam, from its gain contours."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from coordcheck.compiled.library import Handle
from coordcheck.geo.footprints.contour_lines import Line, view_line
from coordcheck.geo.footprints.coverage import Coverage, Outline
from coordcheck.geo.footprints.open_lines import Boresight
from coordcheck.geo.footprints.relief import Relief
from coordcheck.geo.footprints.rings import unusable_rings
from coordcheck.geo.footprints.summits import local_maxima
from coordcheck.geo.shapes import as_places
from coordcheck.geo.view import require_in_view, to_ground, to_view
from coordcheck.radio.antennas import beams
from coordcheck.radio.geometry import HORIZON_COS_PSI, cos_psi
from coordcheck.radio.units import Array

Place = tuple[float, float]
"""Longitude and latitude."""
FiledContours = Sequence[tuple[float, Sequence[Place]]]
FiledBoresights = Sequence[tuple[float, Place]]

_ROUNDING_DB = 0.1 + 1e-9
_CONTOUR_LANDMARKS = 200
# Horizon points are rounded and drawn on other figures of the Earth, so they may lie a little beyond ours.
_SLACK_COS_PSI = 0.02
# Contours that cross make a step, which no sampling resolves.
_FINEST_DEG = 0.05


@dataclass(frozen=True, eq=False)
class Contours(Coverage):
    """Levels are in dB relative to the peak. `docs/method/coverage.md` gives the rules of interpolation."""

    satellite_deg: float
    contours: FiledContours = field(repr=False)
    boresights: FiledBoresights = ()
    floor_db: float | None = None

    def __post_init__(self) -> None:
        if not self._lines:
            raise ValueError(
                "there is no contour; give at least one, or leave the coverage out for peak gain everywhere"
            )
        for level, _ in (*self.contours, *self.boresights):
            if not -math.inf < level <= 0:
                raise ValueError(f"the level {level:g} dB is not at or under the peak; give levels such as -3")
        lowest_db = min(line.level_db for line in self._lines)
        if self.floor_db is not None and not -math.inf < self.floor_db <= lowest_db:
            raise ValueError(
                f"the floor of {self.floor_db:g} dB is not at or under the lowest contour, {lowest_db:g} dB; "
                "lower it or leave it out"
            )
        _ = self._boresights  # Refuses a boresight that is out of sight now, not at first use.

    def _compile(self) -> Handle:
        return Handle("contours(ddp)p", self.peak_dbi, self.satellite_deg, self._relief.compiled)

    @cached_property
    def landmarks(self) -> Array:
        each = max(_CONTOUR_LANDMARKS // len(self._lines), 4)
        seeds = [
            *(point for _, point in self._boresights),
            *(face.summit for face in self._relief.faces if face.summit is not None),
            local_maxima(self._relief.faces, self._relief.gain_db),
            *(_spread_along(line, each) for line in self._lines),
        ]
        places = to_ground(np.vstack(seeds), self.satellite_deg)
        places.flags.writeable = False
        return places

    @cached_property
    def finest_deg(self) -> float:
        steepest = max(face.blend.steepest_db_per_deg() for face in self._relief.faces)
        return max(3 / steepest / beams.NADIR_STRETCH, _FINEST_DEG) if steepest else math.inf

    def outlines(self) -> list[Outline]:
        """The contours as they are read: rings closed, and edges straight in the view."""
        drawn = ((line.level_db, shapely.get_coordinates(line.drawn.segmentize(0.1))) for line in self._lines)
        return [(level, to_ground(view, self.satellite_deg)) for level, view in drawn]

    @cached_property
    def _lines(self) -> list[Line]:
        skipped = unusable_rings(self.contours)
        filed = [
            (float(level), as_places(places)) for n, (level, places) in enumerate(self.contours) if n not in skipped
        ]
        if skipped and not filed:
            raise ValueError("no contour has any area; give a ring of at least 3 points that are not in a line")
        every = np.vstack([np.empty((0, 2)), *(places for _, places in filed)])
        if (
            len(every)
            and (cos_psi(every[:, 1], every[:, 0], self.satellite_deg) < HORIZON_COS_PSI - _SLACK_COS_PSI).all()
        ):
            require_in_view("every contour point, starting with that", every[0, 1], every[0, 0], self.satellite_deg)
        return [view_line(level, places, self.satellite_deg) for level, places in filed]

    @cached_property
    def _boresights(self) -> list[Boresight]:
        found = []
        for level, place in self.boresights:
            east, north = as_places([place])[0]
            require_in_view("the boresight", north, east, self.satellite_deg, slack_cos_psi=_SLACK_COS_PSI)
            found.append((float(level), to_view(north, east, self.satellite_deg)))
        return found

    @cached_property
    def _relief(self) -> Relief:
        return Relief(self._lines, self._boresights, self.floor_db)


def _spread_along(line: Line, count: int) -> Array:
    fractions = np.linspace(0, 1, min(count, 24), endpoint=not line.closed)
    return shapely.get_coordinates(shapely.line_interpolate_point(line.drawn, fractions, normalized=True))
