"""How strongly a beam couples to another network's earth station, or to its satellite: both gains, less the path."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from coordcheck.compiled.library import Kernel
from coordcheck.filing.service_area import ServiceArea
from coordcheck.filing.station import Site
from coordcheck.geo.areas.area import points_area
from coordcheck.geo.footprints.coverage import Coverage
from coordcheck.geo.footprints.ellipse import Ellipse
from coordcheck.interference.search.scores import strongest_interference
from coordcheck.interference.search.sky import Sky
from coordcheck.interference.search.worst_place import Ground, Place
from coordcheck.messages import Message, in_english
from coordcheck.network.table import BeamRow, Table
from coordcheck.radio import geometry
from coordcheck.radio.antennas import beams
from coordcheck.radio.antennas.beam_patterns import s672_gain_dbi
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.units import Array

CLOSEST_APPROACH_DEG = 0.01
"""Two satellites whose tolerances meet are kept this far apart, so that the path between them has a length."""

_ASSUMED_SIDELOBE_DB = -20.0
_LEAST_RANGE = Kernel("least_range_km")


@dataclass(frozen=True)
class Coupling:
    """The terms of one path."""

    beam_gain_dbi: float
    """Of the beam that the station does not work with or, between satellites, of the interferer's."""
    far_gain_dbi: float
    """Of the earth station, or of the victim's beam."""
    range_km: float
    separation_deg: float
    place: Place | None = None
    assumptions: tuple[str, ...] = ()
    is_bound: bool = False
    """Each term is only a bound, on the cautious side. No place was searched for."""

    @cached_property
    def level_db(self) -> float:
        """Both gains less the loss at 1 MHz, which orders couplings at any frequency."""
        return self.beam_gain_dbi + self.far_gain_dbi - float(geometry.free_space_loss_db(1.0, self.range_km))


def ground_of(area: ServiceArea, site: Site | None = None) -> Ground:
    """Where a station may be: at its site, or else anywhere in the service area."""
    return _site(site) if site else Ground(area.area(), area.min_elevation_deg)


@lru_cache(maxsize=4096)
def _site(site: Site) -> Ground:
    return Ground(points_area([(site.longitude_deg, site.latitude_deg)]))


def ground_coupling(sky: Sky, ground: Ground, antenna: Antenna, beam: Coverage) -> Coupling | None:
    """The strongest coupling between a station of the own satellite and a beam of the other, if any place sees both."""
    if (place := strongest_interference(sky, ground, antenna, beam).search.place()) is None:
        return None
    station_dbi = float(antenna.gain_dbi(place.topocentric_deg))
    return Coupling(gain_at_dbi(beam, place), station_dbi, place.other_range_km, place.separation_deg, place)


@lru_cache(maxsize=4096)
def gain_at_dbi(beam: Coverage, place: Place) -> float:
    """A beam's gain toward a place."""
    return float(beam.gain_dbi(place.latitude_deg, place.longitude_deg))


def least_range_km(sky: Sky, circles: Array) -> Array:
    """A lower bound on the range from within each circle to the other satellite; +∞ where it is out of sight."""
    return _LEAST_RANGE(sky.compiled, *circles.T)


def satellite_coupling(sky: Sky, victim: Table, receiver: int, interferer: Table, sender: int) -> Coupling | None:
    """The coupling between a downlink beam and another satellite's uplink beam, unless the Earth lies between."""
    if sky.least_separation_deg > geometry.EARTH_BLOCKS_PAST_DEG:
        return None
    separation_deg = max(sky.least_separation_deg, CLOSEST_APPROACH_DEG)
    east_deg = geometry.wrap_deg(np.array([interferer.satellite.longitude_deg - victim.satellite.longitude_deg]))
    sent_dbi, received_dbi = (
        float(
            _gain_toward_dbi(table, beam, np.array([table.satellite.longitude_deg]), side, np.array([separation_deg]))[
                0
            ]
        )
        for table, beam, side in ((interferer, sender, -east_deg), (victim, receiver, east_deg))
    )
    notes = (*_gain_notes(interferer, sender), *_gain_notes(victim, receiver))
    if separation_deg > sky.least_separation_deg:
        notes += (
            Message("The satellites can meet; they are kept {angle_deg}° apart.", angle_deg=CLOSEST_APPROACH_DEG),
        )
    range_km = float(geometry.satellite_distance_km(separation_deg))
    return Coupling(sent_dbi, received_dbi, range_km, separation_deg, assumptions=tuple(map(in_english, notes)))


def satellite_levels_db(
    tables: tuple[Table, Table], rows: tuple[int, int], east_deg: Array, separation_deg: Array
) -> Array:
    """The level of that coupling between a beam of each, with the first satellite at angles east of the second."""
    still_deg = np.full_like(east_deg, tables[1].satellite.longitude_deg)
    apart_deg = np.maximum(separation_deg, CLOSEST_APPROACH_DEG)
    gains_dbi = _gain_toward_dbi(tables[0], rows[0], still_deg + east_deg, -east_deg, apart_deg)
    gains_dbi = gains_dbi + _gain_toward_dbi(tables[1], rows[1], still_deg, east_deg, apart_deg)
    level_db = gains_dbi - geometry.free_space_loss_db(1.0, geometry.satellite_distance_km(apart_deg))
    return np.where(separation_deg > geometry.EARTH_BLOCKS_PAST_DEG, -np.inf, level_db)


def _gain_toward_dbi(table: Table, beam: int, own_deg: Array, east_deg: Array, separation_deg: Array) -> Array:
    """A beam's gain from each longitude toward the other satellite, which is on the side that `east_deg` gives."""
    row = table.beams[beam]
    if row.gain_toward_gso_dbi is not None:
        return np.full(len(own_deg), row.gain_toward_gso_dbi)
    if isinstance(shape := table.footprint(beam), Ellipse):
        toward = np.copysign(1, east_deg)
        # Satellites that can meet may be on either side of each other.
        sides = np.column_stack([toward, np.where(separation_deg > CLOSEST_APPROACH_DEG, toward, -toward)])
        other_deg = own_deg[:, None] + sides * separation_deg[:, None]
        return np.asarray(shape.gain_toward_satellite_dbi(other_deg, own_deg[:, None]).max(axis=1))
    ellipse = row.coverage and row.coverage.ellipse
    off_axis_deg = np.maximum(90 - separation_deg / 2 - beams.LIMB_DEG, 0)
    sidelobe_db = ellipse.sidelobe_db if ellipse else _ASSUMED_SIDELOBE_DB
    return s672_gain_dbi(row.gain_dbi, off_axis_deg / (_assumed_width_deg(row) / 2), sidelobe_db)


def _assumed_width_deg(row: BeamRow) -> float:
    ellipse = row.coverage and row.coverage.ellipse
    return ellipse.major_deg if ellipse else float(beams.beamwidth_from_gain_deg(row.gain_dbi))


def _gain_notes(table: Table, beam: int) -> Iterator[Message]:
    """What is assumed to find a beam's gain toward the other satellite."""
    row = table.beams[beam]
    if row.gain_toward_gso_dbi is not None:
        return
    names = {"beam": row.name, "network": table.identity.name}
    if not isinstance(shape := table.footprint(beam), Ellipse):
        yield Message(
            "Beam {beam} of {network} gives no gain_toward_gso_dbi; "
            "the S.672 envelope is used for a beam {width_deg:.2f}° wide, aimed at the nearest point of the Earth.",
            width_deg=_assumed_width_deg(row),
            **names,
        )
    elif shape.pattern:
        yield Message(
            "Beam {beam} of {network} gives no gain_toward_gso_dbi; "
            "its pattern {pattern} is used at the true off-axis angle.",
            pattern=shape.pattern,
            **names,
        )
    else:
        yield Message(
            "Beam {beam} of {network} gives no gain_toward_gso_dbi; "
            "the S.672 envelope is used at the true off-axis angle.",
            **names,
        )
