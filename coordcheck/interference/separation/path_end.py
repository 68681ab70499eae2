"""Where a route is likely to lose its path as the satellites part. It is only a guess at where to look."""

from functools import lru_cache

import numpy as np
import shapely

from coordcheck.filing.model import Satellite
from coordcheck.geo.shapes import polygons_of
from coordcheck.interference.search.ground import Ground
from coordcheck.interference.search.routes import Route
from coordcheck.interference.search.sky import Sky
from coordcheck.network.table import NONE
from coordcheck.radio import geometry

_EDGE_STEP_DEG = 0.5
# What sees a satellite is counted east of it, and so is the same wherever the satellite is.
_LONE_SKY = Sky(Satellite(longitude_deg=0))


def path_end_deg(moving: Satellite, still: Satellite, sign: int, route: Route) -> float | None:
    """The widest separation with a path; None for a route of one satellite. `sign` is 1 where the first moves east."""
    if route.other_beam == NONE:
        return None
    moving_deg, still_deg = (
        (moving.tolerance_west_deg, still.tolerance_east_deg)
        if sign > 0
        else (moving.tolerance_east_deg, still.tolerance_west_deg)
    )
    end_deg = geometry.EARTH_BLOCKS_PAST_DEG
    if ground := route.ground:
        moving_low_deg, still_low_deg = (
            (0.0, ground.min_elevation_deg) if route.owner else (ground.min_elevation_deg, 0.0)
        )
        end_deg = _last_in_view_deg(
            still.longitude_deg + sign * still_deg, sign, Ground(ground.area, still_low_deg), moving_low_deg
        )
    return end_deg + moving_deg + still_deg


@lru_cache(maxsize=64)
def _last_in_view_deg(still_deg: float, sign: int, ground: Ground, moving_low_deg: float) -> float:
    """How far the moving satellite goes before the last place that sees the still one loses it."""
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
    return float(np.max(sign * places[:, 0] + np.degrees(np.arccos(cosine)), initial=0))
