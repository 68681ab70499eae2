"""The gain that a set of contours gives over the satellite's view, relative to the peak."""

from collections.abc import Sequence

from coordcheck.compiled.library import Handle, Handles, Kernel, numbers
from coordcheck.geo.footprints.contour_lines import Line
from coordcheck.geo.footprints.dips import with_dips
from coordcheck.geo.footprints.faces import cut_view
from coordcheck.geo.footprints.open_lines import Boresight, open_regions
from coordcheck.geo.footprints.regions import ring_region
from coordcheck.geo.footprints.terraces import Terraces
from coordcheck.geo.segments import compiled_segments, edges_of
from coordcheck.radio.units import Array

_GAIN = Kernel("relief_gain")


class Relief:
    """Contours become regions, the regions stack into terraces, and the gain is blended in each face of those."""

    def __init__(self, lines: Sequence[Line], boresights: Sequence[Boresight], floor_db: float | None) -> None:
        rings = [ring_region(line) for line in lines if line.closed]
        regions, dips = with_dips([*rings, *open_regions(lines, rings, boresights)], boresights)
        terraces = Terraces(regions)
        faces_of = cut_view(terraces, dips, lines, boresights, floor_db)
        self.faces = [face for faces in faces_of for face in faces]
        downward = [(face, terraces.levels_db[n]) for n in reversed(range(len(faces_of))) for face in faces_of[n]]
        self.compiled = Handle(
            "relief(ppa)p",
            Handles(compiled_segments(edges_of(face.polygon)) for face, _ in downward),
            Handles(face.blend.compiled for face, _ in downward),
            numbers([level_db for _, level_db in downward]),
        )
        """The `Relief` of `compiled/c/relief.h`."""

    def gain_db(self, view_deg: Array) -> Array:
        """The gain at (n, 2) points of the Earth's disc."""
        return _GAIN(self.compiled, view_deg[:, 0], view_deg[:, 1])
