"""Where a station may be."""

from typing import NamedTuple

from coordcheck.compiled.library import Handle
from coordcheck.geo.areas.area import Area
from coordcheck.geo.areas.tiles import compiled_area
from coordcheck.radio.geometry import cos_psi_at_elevation


class Ground(NamedTuple):
    """Where a station may be."""

    area: Area
    min_elevation_deg: float = 0.0

    @property
    def compiled(self) -> tuple[Handle, float]:
        """The `Area` of `compiled/c/tiles.h`, and the least cos ψ of the station's own satellite."""
        return compiled_area(self.area), cos_psi_at_elevation(self.min_elevation_deg)
