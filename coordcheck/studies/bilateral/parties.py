"""A network's parameters and its ground, as a report lists them."""

from collections.abc import Collection, Iterator

import numpy as np
import shapely

from coordcheck.examination.allocations import joined
from coordcheck.examination.limit_rows import distinct
from coordcheck.filing.group import Group
from coordcheck.filing.station import EarthStation
from coordcheck.geo.shapes import shifted
from coordcheck.geo.view import visible_cap
from coordcheck.network.network import Network
from coordcheck.network.table import GroupRow, Table
from coordcheck.radio.geometry import cos_psi_at_elevation
from coordcheck.radio.sharing.limits import averaging_bandwidth_hz
from coordcheck.radio.units import Array
from coordcheck.studies.bilateral.model import (
    CarrierFacts,
    Footprint,
    Ground,
    GroupFacts,
    Line,
    LinkFacts,
    Party,
    StationFacts,
)

_EDGE_DB = -3
_TYPED_KEYS = ("name", "assumptions")


def party_of(network: Network, overlapping: Collection[int]) -> Party:
    """`overlapping` has the numbers of the groups that share spectrum with the other network."""
    table = network.table
    specs = [group for beam in network.filing.beams for group in beam.groups]
    groups = [_group(table, table.groups[index], spec, index in overlapping) for index, spec in enumerate(specs)]
    links = [
        LinkFacts(
            name=link.name,
            uplink=table.groups[link.uplink].name,
            downlink=table.groups[link.downlink].name,
            gamma_db=link.gamma_db,
            noise_temperature_k=link.noise_temperature_k,
        )
        for link in table.links
    ]
    derived = [*(link.name for link in links), *(each.name for group in groups for each in group.carriers)]
    return Party(
        network=network.identity,
        satellite=network.satellite,
        groups=tuple(groups),
        earth_stations=tuple(_station(row.spec) for row in table.stations),
        links=tuple(links),
        ground=ground_of(table, overlapping),
        typed=frozenset([network.administration, *derived, *_typed(network.filing.model_dump(warnings=False))]),
    )


def _typed(data: object, wanted: bool = False) -> Iterator[str]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _typed(value, key in _TYPED_KEYS)
    elif isinstance(data, tuple | list) and data and isinstance(data[0], dict | str):
        for value in data:
            yield from _typed(value, wanted)
    elif wanted and isinstance(data, str):
        yield data


def _group(table: Table, row: GroupRow, spec: Group, overlaps: bool) -> GroupFacts:
    beam, half_mhz = table.beams[row.beam], row.bandwidth_khz / 2000
    bands = [(round(centre - half_mhz, 6), round(centre + half_mhz, 6)) for centre in row.frequencies_mhz]
    return GroupFacts(
        name=row.name,
        beam=beam.name,
        direction="uplink" if row.uplink else "downlink",
        services=row.services,
        bands_mhz=tuple(joined(bands)),
        polarization=row.polarization,
        beam_gain_dbi=beam.gain_dbi,
        noise_temperature_k=row.noise_temperature_k if row.uplink else None,
        density_dbw_hz=row.density_dbw_hz,
        earth_stations=tuple(table.stations[index].spec.name for index in row.stations),
        carriers=tuple(
            CarrierFacts(
                name=name,
                emission=each.emission,
                power_dbw=each.power_dbw,
                density_dbw_hz=each.density_over(averaging_bandwidth_hz(min(row.frequencies_mhz))),
                c_n_db=each.c_n_db,
            )
            for name, each in zip(distinct(each.label for each in spec.carriers), spec.carriers, strict=True)
        ),
        overlaps=overlaps,
    )


def _station(spec: EarthStation) -> StationFacts:
    return StationFacts(
        name=spec.name,
        gain_dbi=spec.gain_dbi,
        diameter_m=spec.diameter_m,
        pattern=spec.pattern,
        noise_temperature_k=spec.noise_temperature_k,
        latitude_deg=spec.site.latitude_deg if spec.site else None,
        longitude_deg=spec.site.longitude_deg if spec.site else None,
    )


def ground_of(table: Table, numbers: Collection[int]) -> Ground:
    """What a map shows of some groups."""
    groups = [table.groups[index] for index in sorted(numbers)]
    east_deg = table.satellite.longitude_deg
    footprints: dict[tuple[float, tuple[Line, ...]], list[str]] = {}
    for beam in dict.fromkeys(group.beam for group in groups):
        outlines = table.footprint(beam).outlines()
        edge_db = min((level_db for level_db, _ in outlines), key=lambda each: abs(each - _EDGE_DB), default=None)
        if edge_db is not None:
            lines = tuple(_line(line) for level_db, line in outlines if level_db == edge_db)
            footprints.setdefault((edge_db, lines), []).append(table.beams[beam].name)
    specs = [table.areas[area] for area in dict.fromkeys(group.area for group in groups)]
    areas: list[Line] = []
    points = [(float(east), float(north)) for spec in specs for east, north in spec.area().points]
    for spec in specs:
        seen = spec.area().around(east_deg).intersection(visible_cap(cos_psi_at_elevation(spec.min_elevation_deg)))
        parts = (part for part in shapely.get_parts(seen.simplify(0.1)) if isinstance(part, shapely.Polygon))
        areas += [_line(shapely.get_coordinates(shifted(part, east_deg).boundary)) for part in map(_filled, parts)]
    sites = (table.stations[index].spec.site for group in groups for index in group.stations)
    points += [(site.longitude_deg, site.latitude_deg) for site in sites if site]
    return Ground(
        horizon=_line(shapely.get_coordinates(shifted(visible_cap(cos_psi_at_elevation(0)), east_deg))),
        footprints=tuple(
            Footprint(beams=tuple(dict.fromkeys(names)), level_db=level_db, lines=lines)
            for (level_db, lines), names in footprints.items()
        ),
        areas=tuple(dict.fromkeys(filter(None, areas))),
        sites=tuple(dict.fromkeys(points)),
    )


def _filled(polygon: shapely.Polygon) -> shapely.Polygon:
    """Without holes, and turning one way, since two that overlap and turn against each other would leave a hole."""
    return shapely.orient_polygons(shapely.Polygon(polygon.exterior))


def _line(places: Array) -> Line:
    return tuple(map(tuple, np.round(places, 3).tolist()))
