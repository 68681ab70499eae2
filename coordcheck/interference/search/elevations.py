"""How high a satellite stands for the stations that work with it."""

from functools import lru_cache

from coordcheck.filing.model import Satellite
from coordcheck.interference.search.sky import Sky
from coordcheck.interference.search.worst_place import Ground, Place, Score, Search
from coordcheck.radio.antennas.curves import broken_line

# This makes the tolerance of the proof 0.5°. The climb then goes on until its grid spans 0.2°.
_SCORE_PER_DEG = 0.2
_HIGHEST = Score(mask=broken_line([(0, 0), (90, -90 * _SCORE_PER_DEG)]))
_LOWEST = Score(mask=broken_line([(0, 0), (90, 90 * _SCORE_PER_DEG)]))


@lru_cache(maxsize=4096)
def highest_place(satellite: Satellite, ground: Ground) -> Place | None:
    """The place and time of day with the highest elevation, or None if no place sees the satellite."""
    return Search(Sky(satellite), ground, _HIGHEST).place()


@lru_cache(maxsize=4096)
def lowest_place(satellite: Satellite, ground: Ground) -> Place | None:
    """The same for the lowest elevation, among the places that see the satellite."""
    return Search(Sky(satellite), ground, _LOWEST).place()
