"""Where a route is likely to lose its path as the satellites part. It is only a guess at where to look."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from coordcheck.filing.model import Satellite
from coordcheck.geo.shapes import polygons_of
from coordcheck.interference.search.ground import Ground
from coordcheck.interference.search.routes import Route
from coordcheck.interference.search.sky import Sky
from coordcheck.network.table import NONE
from coordcheck.radio import geometry
from coordcheck.radio.units import Array

_EDGE_STEP_DEG = 0.5
# What sees a satellite is counted east of it, and so is the same wherever the satellite is.
_LONE_SKY = Sky(Satellite(longitude_deg=0))


class PathEnd(NamedTuple):
    """The widest separation with a path, and the [longitude, latitude] of what sees both satellites there."""

    separation_deg: float
    places: Array


def path_end(moving: Satellite, still: Satellite, sign: int, route: Route) -> PathEnd | None:
    """`sign` is 1 where the first satellite moves east of the second. None for a route of one satellite."""
    if route.other_beam == NONE:
        return None
    moving_deg, still_deg = (
        (moving.tolerance_west_deg, still.tolerance_east_deg)
        if sign > 0
        else (moving.tolerance_east_deg, still.tolerance_west_deg)
    )
    end = PathEnd(geometry.EARTH_BLOCKS_PAST_DEG, np.empty((0, 2)))
    if ground := route.ground:
        moving_low_deg, still_low_deg = (
            (0.0, ground.min_elevation_deg) if route.owner else (ground.min_elevation_deg, 0.0)
        )
        end = _last_in_view(
            still.longitude_deg + sign * still_deg, sign, Ground(ground.area, still_low_deg), moving_low_deg
        )
    return end._replace(separation_deg=end.separation_deg + moving_deg + still_deg)


@lru_cache(maxsize=64)
def _last_in_view(still_deg: float, sign: int, ground: Ground, moving_low_deg: float) -> PathEnd:
    """Of the places that see the still satellite, that which keeps the moving one longest."""
    east, north = ground.area.points.T
    seen = geometry.cos_psi(north, east, still_deg) >= geometry.cos_psi_at_elevation(ground.min_elevation_deg)
    places = np.column_stack([geometry.wrap_deg(east - still_deg), north])[seen]
    shape = _LONE_SKY.ground_in_view(ground.min_elevation_deg)
    if ground.area.shape is not None:
        around = ground.area.around(still_deg)
        shape = around if shape.contains(around) else polygons_of(around.intersection(shape))
    places = np.vstack([places, shapely.get_coordinates(shapely.segmentize(shape, _EDGE_STEP_DEG))])
    cosine = geometry.cos_psi_at_elevation(moving_low_deg) / np.maximum(np.cos(np.radians(places[:, 1])), 1e-9)
    places, cosine = places[cosine <= 1], cosine[cosine <= 1]
    if not len(places):
        return PathEnd(0.0, places)
    apart_deg = sign * places[:, 0] + np.degrees(np.arccos(cosine))
    return PathEnd(float(apart_deg.max()), places[apart_deg.argmax(), None] + np.array([still_deg, 0]))
