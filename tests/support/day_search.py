"""The worst place and moment by brute force: random trials, and more about the best, on orbits worked out in space.

Only the gains of beams and stations are the package's. Every level that it gives is that of a real place and moment.
"""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from coordcheck.filing.model import Satellite
from coordcheck.geo.areas.area import Area, points_area
from coordcheck.interference.search.sky import Sky
from coordcheck.interference.search.worst_place import Ground, Score, Search
from tests.support.grid import unit


def under(longitude_deg, inclination_deg, phase, side):
    """The unit vector to a satellite. With a `side` of 1 or −1, it is on the east or west of its figure of eight."""
    tilt = np.radians(inclination_deg)
    aside_deg = np.degrees(np.angle((np.cos(phase) + 1j * np.sin(phase) * np.cos(tilt)) * np.exp(-1j * phase)))
    north_deg = np.degrees(np.arcsin(np.sin(phase) * np.sin(tilt)))
    return unit(north_deg, longitude_deg + (side * np.abs(aside_deg) if side else aside_deg))


@dataclass
class Problem:
    """Each satellite is (longitude, inclination), and keeps its station exactly. `other` may be None."""

    own: tuple[float, float]
    other: tuple[float, float] | None
    area: Area
    score: Score
    min_elevation_deg: float = 0.0

    @property
    def sky(self):
        still = {"tolerance_east_deg": 0, "tolerance_west_deg": 0}
        ends = filter(None, (self.own, self.other))
        return Sky(*(Satellite(longitude_deg=east, inclination_deg=tilt, **still) for east, tilt in ends))

    @property
    def ground(self):
        return Ground(self.area, self.min_elevation_deg)

    def search(self):
        return Search(self.sky, self.ground, self.score)

    def level_db(self, north, east, own, other, slack=0.0):
        """With the satellites toward two unit vectors. Out of sight it is under −1000, and rises toward the horizon."""
        place, score = unit(north, east), self.score
        c1, c2 = np.sum(place * own, -1), np.sum(place * other, -1)
        d1, d2 = 42644 * np.sqrt(1 - 0.2954 * c1), 42644 * np.sqrt(1 - 0.2954 * c2)
        level = np.zeros(np.shape(c1 + c2))
        if score.other:
            level += score.other.gain_dbi(north, east) - 20 * np.log10(d2) - 32.45
        if score.station:
            between = 42166 * np.linalg.norm(own - other, axis=-1)
            cosine = np.clip((d1**2 + d2**2 - between**2) / (2 * d1 * d2), -1, 1)
            level += score.station.gain_dbi(np.degrees(np.arccos(cosine)))
        if score.own:
            level -= np.maximum(score.own.gain_dbi(north, east) - 20 * np.log10(d1) - 32.45, score.knee_db)
        if score.mask:
            sine = np.sqrt(np.maximum(1 - c1**2, 0))
            level -= score.mask.gain_dbi(np.degrees(np.arctan2(c1 - 6378.137 / 42166, sine)))
        least = np.radians(self.min_elevation_deg)
        horizon = np.cos(np.arccos(6378.137 / 42166 * np.cos(least)) - least) if least else 0.151
        hidden = np.maximum(horizon - c1, 0.151 - c2)
        return np.where(hidden <= slack, level, -2000 - hidden)

    def level_of(self, place):
        """Of a place that the package found, with the satellites where it says."""
        own = unit(place.own_latitude_deg, place.own_longitude_deg)
        other = unit(place.other_latitude_deg, place.other_longitude_deg)
        return float(self.level_db(place.latitude_deg, place.longitude_deg, own, other, slack=2.1e-5))

    def truth(self, count=6000, facing=False):
        """The best level, or −∞ if no place was in sight; and its latitude, longitude and two phases."""
        shapes = [] if self.area.shape is None or self.area.shape.is_empty else shapely.get_parts(self.area.shape)
        if 1 < len(shapes) + len(self.area.points) <= 3:
            # A part that is seldom in sight would be crowded out by the others.
            parts = [*map(Area, shapes), *(points_area([each]) for each in self.area.points)]
            return max((replace(self, area=each).truth(count, facing) for each in parts), key=lambda found: found[0])
        rng = np.random.default_rng(0)
        trials = np.column_stack([self._places(rng, count), rng.uniform(-np.pi, np.pi, (count, 2))])
        # The satellites are closest when they are level.
        if self.other and self.other[1]:
            level = np.clip(np.sin(trials[::3, 2]) * self.own[1] / self.other[1], -1, 1)
            trials[::3, 3] = np.where(rng.random(len(level)) < 0.5, np.arcsin(level), np.pi - np.arcsin(level))
        levels = self._tried(trials, facing)
        best = np.argsort(-levels)[np.r_[0:12, 12 : count // 10 : count // 120]]
        trials, levels, rows = trials[best], levels[best], np.arange(len(best))
        for reach in np.geomspace(1, 0.003, 24):
            shape = len(best), count // 100, 4
            steps = rng.normal(size=shape) * [8, 8, 0.6, 0.6] * reach * 10 ** rng.uniform(-2, 0, (*shape[:2], 1))
            steps[:, ::4, :2] = steps[:, 1::4, 2:] = 0
            near = trials[:, None] + steps
            found = self._tried(near.reshape(-1, 4), facing).reshape(shape[:2])
            top = found.argmax(axis=1)
            trials = np.where((found[rows, top] > levels)[:, None], near[rows, top], trials)
            levels = np.maximum(levels, found[rows, top])
        return (levels.max() if levels.max() > -1000 else -np.inf), trials[levels.argmax()]

    def _tried(self, trials, facing):
        north, east, own_phase, other_phase = trials.T
        side = np.sign((self.other[0] - self.own[0] + 180) % 360 - 180) if facing and self.other else 0
        own = under(*self.own, own_phase, side)
        level = self.level_db(north, east, own, under(*self.other, other_phase, -side) if self.other else own)
        inside = np.abs(north) <= 90
        if self.area.shape is not None:
            shapely.prepare(self.area.shape)
            in_shape = shapely.intersects_xy(self.area.shape, (east + 180) % 360 - 180, north)
            inside &= in_shape | np.isin(east + 1j * north, self.area.points @ [1, 1j])
        return np.where(inside, level, -np.inf)

    def _places(self, rng, count):
        """(count, 2) [latitude, longitude]: over the box of the area, on its edge, at its corners and its points."""
        shape = shapely.box(-180, -90, 180, 90) if self.area.shape is None else self.area.shape
        kinds = [self.area.points] if len(self.area.points) else []
        if not shape.is_empty:
            corners = shapely.get_coordinates(shape)
            kinds.append(rng.uniform(corners.min(axis=0), corners.max(axis=0), (count, 2)))
        if self.area.shape is None:
            kinds.append(np.array([self.own[0], 0]) + rng.normal(size=(count, 2)) * rng.choice([1, 30], (count, 1)))
        elif not shape.is_empty:
            kinds += [corners, shapely.get_coordinates(shape.segmentize(shape.length / count))]
        return np.vstack([rng.choice(each, count) for each in kinds])[rng.permutation(count * len(kinds))[:count], ::-1]
