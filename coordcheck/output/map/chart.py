"""The sheet that a map is drawn on: a frame in longitude and latitude, with land and a graticule.

Longitudes run on through 180°, so that no line jumps there.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
import shapely

from coordcheck.geo.areas.countries import coastlines
from coordcheck.messages import quantities
from coordcheck.messages.language import ENGLISH, Language
from coordcheck.radio.geometry import wrap_deg
from coordcheck.radio.units import Array

SOFT = "#566273"
LAND = ("#4a4a30", 0.1)
COAST = "#6b7684"
_LEAST_HEIGHT_DEG = 6


class Frame(NamedTuple):
    """The edges of a map."""

    west: float
    south: float
    east: float
    north: float

    @property
    def detail_deg(self) -> float:
        """What is smaller than this cannot be seen."""
        return (self.east - self.west) / 1200

    @property
    def stretch(self) -> float:
        """How much longer a degree of latitude is drawn than one of longitude, to keep shapes true at the middle."""
        return _stretch((self.south + self.north) / 2)

    @property
    def graticule_steps(self) -> tuple[float, ...]:
        """The spacings that its lines may have, times a power of ten."""
        return (1, 1.5, 3, 6, 10) if self.north - self.south > 70 else (1, 2, 5, 10)


def _stretch(latitude_deg: float) -> float:
    return float(1 / np.cos(np.radians(min(abs(latitude_deg), 60))))


def frame_around(places: Array, aspect: float) -> Frame:
    """A frame that holds some [longitude, latitude] places, and is `aspect` times as wide as high on the page."""
    (west, south), (east, north) = places.min(axis=0), places.max(axis=0)
    middle = (south + north) / 2
    height = max((north - south) * 1.12, (east - west) * 1.08 / aspect / _stretch(middle), _LEAST_HEIGHT_DEG)
    height = min(height, 180)
    middle = float(np.clip(middle, height / 2 - 90, 90 - height / 2))
    width = max(height * aspect * _stretch(middle), (east - west) * 1.04)
    return Frame((west + east - width) / 2, middle - height / 2, (west + east + width) / 2, middle + height / 2)


def draw_chart(axes: Any, frame: Frame, language: Language = ENGLISH) -> None:
    """Land and coasts, through which any shading shows, and the graticule."""
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.ticker import FuncFormatter

    land = land_in(frame)
    axes.add_collection(PolyCollection(land, facecolor=LAND, linewidth=0, zorder=1.5))
    axes.add_collection(LineCollection([e for ring in land for e in coasts(ring)], color=COAST, lw=0.45, zorder=2))
    axes.set(xlim=(frame.west, frame.east), ylim=(frame.south, frame.north), aspect=frame.stretch)
    axes.spines[:].set(visible=True, color=SOFT)
    axes.set_axisbelow("line")
    axes.grid(linewidth=0.4, color=SOFT, alpha=0.2)
    axes.tick_params(labelsize=8.5, colors=SOFT, length=2)
    axes.locator_params(nbins=7, steps=frame.graticule_steps)
    axes.xaxis.set_major_formatter(FuncFormatter(lambda east, _: longitude_text(east, language)))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda north, _: latitude_text(north, language)))


def longitude_text(east_deg: float, language: Language) -> str:
    """The label of a meridian."""
    east_deg = round(float(wrap_deg(east_deg)), 6)
    return f"{abs(east_deg):g}°" if east_deg % 180 == 0 else quantities.longitude(east_deg).worded(language)


def latitude_text(north_deg: float, language: Language) -> str:
    """The label of a parallel."""
    return quantities.latitude(round(north_deg, 6)).worded(language) if round(north_deg, 6) else "0°"


def simplified(line: Array, frame: Frame) -> Array:
    """A line without the detail that the page cannot show."""
    return shapely.get_coordinates(shapely.LineString(line).simplify(frame.detail_deg)) if len(line) > 2 else line


@cache
def _rings() -> list[tuple[Array, list[float], list[float]]]:
    """Each coastline, with its lowest and its highest [longitude, latitude]."""
    return [(ring, ring.min(axis=0).tolist(), ring.max(axis=0).tolist()) for ring in coastlines()]


def land_in(frame: Frame) -> list[Array]:
    """The rings of the land that a map shows. They reach a little past its frame."""
    detail_deg, margin = frame.detail_deg, 20 * frame.detail_deg
    west, south, east, north = frame.west - margin, frame.south - margin, frame.east + margin, frame.north + margin
    lines = []
    for ring, low, high in _rings():
        if max(high[0] - low[0], high[1] - low[1]) > 2 * detail_deg and low[1] < north and high[1] > south:
            for turn in (turn for turn in (-360, 0, 360) if low[0] + turn < east and high[0] + turn > west):
                # Pressed onto a box just outside the frame, the rest of a continent takes few points.
                lines.append(shapely.linestrings(np.clip(ring + np.array([turn, 0]), (west, south), (east, north))))
    return [shapely.get_coordinates(line) for line in shapely.simplify(lines, detail_deg, preserve_topology=False)]


def coasts(ring: Array) -> list[Array]:
    """Without the edges along which the land was cut at 180°."""
    at_seam = np.abs(ring[:, 0] % 360 - 180) < 1e-3
    if not at_seam.any():
        return [ring]
    return [each for each in np.split(ring, np.flatnonzero(at_seam[:-1] & at_seam[1:]) + 1) if len(each) > 1]
