"""What screening needs of a network, as rows and arrays derived from its graph."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from coordcheck.filing.coverage import BeamCoverage, footprint
from coordcheck.filing.criteria import Criteria
from coordcheck.filing.group import Group
from coordcheck.filing.model import Beam, Identity, Satellite
from coordcheck.filing.service_area import ServiceArea
from coordcheck.filing.station import EarthStation
from coordcheck.geo.coverage import Coverage
from coordcheck.graph.nodes import Node
from coordcheck.graph.walk import FilingGraph
from coordcheck.radio.units import Array, Index, Mask

NONE = -1
"""The index that stands for no row."""


class BeamRow(NamedTuple):
    name: str
    line: int
    gain_dbi: float
    gain_toward_gso_dbi: float | None
    coverage: BeamCoverage | None
    assumptions: tuple[str, ...]


class StationRow(NamedTuple):
    spec: EarthStation
    line: int


class GroupRow(NamedTuple):
    """A group, with its densest carrier. `beam`, `area` and `stations` are indices into the table."""

    name: str
    line: int
    beam: int
    uplink: bool
    services: tuple[str, ...]
    polarization: str | None
    noise_temperature_k: float | None
    area: int
    stations: tuple[int, ...]
    frequencies_mhz: tuple[float, ...]
    bandwidth_khz: float
    carrier: str | None
    carrier_line: int
    density_dbw_hz: float | None
    density_is_derived: bool
    assumptions: tuple[str, ...]
    criteria: Criteria | None = None


class LinkRow(NamedTuple):
    """A transponder. `uplink`, `downlink` and `station` are indices into the table."""

    name: str
    line: int
    uplink: int
    downlink: int
    station: int
    gamma_db: float
    noise_temperature_k: float


class Assignments(NamedTuple):
    """One entry an assigned band, by rising lower edge. Edges are whole hertz, so that touching is exact."""

    group: Index
    low_hz: Array
    high_hz: Array


class Columns(NamedTuple):
    """The groups, column by column. NaN marks what was not filed."""

    beam: Index
    area: Index
    uplink: Mask
    density_dbw_hz: Array
    noise_temperature_k: Array


@dataclass(frozen=True, eq=False)
class Table:
    """A network in flat form. It is all that Appendices 5 and 8 read."""

    file: str
    identity: Identity
    satellite: Satellite
    satellite_line: int
    beams: tuple[BeamRow, ...]
    stations: tuple[StationRow, ...]
    areas: tuple[ServiceArea, ...]
    groups: tuple[GroupRow, ...]
    links: tuple[LinkRow, ...]

    def footprint(self, beam: int) -> Coverage:
        """The gain of a beam over the ground."""
        if beam not in self._footprints:
            row = self.beams[beam]
            self._footprints[beam] = footprint(row.coverage, row.gain_dbi, self.satellite.longitude_deg)
        return self._footprints[beam]

    @cached_property
    def _footprints(self) -> dict[int, Coverage]:
        return {}

    @cached_property
    def columns(self) -> Columns:
        """The groups as arrays."""
        return Columns(
            np.array([group.beam for group in self.groups]),
            np.array([group.area for group in self.groups]),
            np.array([group.uplink for group in self.groups]),
            np.array([group.density_dbw_hz for group in self.groups], dtype=float),
            np.array([group.noise_temperature_k for group in self.groups], dtype=float),
        )

    @cached_property
    def assignments(self) -> Assignments:
        """Every assigned band."""
        group = np.repeat(np.arange(len(self.groups)), [len(row.frequencies_mhz) for row in self.groups])
        centre_hz = np.array([centre for row in self.groups for centre in row.frequencies_mhz]) * 1e6
        half_hz = np.array([row.bandwidth_khz for row in self.groups])[group] * 500
        low_hz, high_hz = np.round(centre_hz - half_hz), np.round(centre_hz + half_hz)
        order = np.argsort(low_hz, kind="stable")
        return Assignments(group[order], low_hz[order], high_hz[order])

    def with_stations(self, groups: Index) -> tuple[Index, Index]:
        """Each of `groups` once for each of its stations: its position in `groups`, and the station or `NONE`."""
        counts, starts, stations = self._stations_by_group
        position, member = expand(starts[groups], counts[groups])
        return position, stations[member]

    @cached_property
    def _stations_by_group(self) -> tuple[Index, Index, Index]:
        lists = [group.stations or (NONE,) for group in self.groups]
        counts = np.array([len(stations) for stations in lists])
        return counts, np.cumsum(counts) - counts, np.array([station for stations in lists for station in stations])


def expand(starts: Index, counts: Index) -> tuple[Index, Index]:
    """Runs of indices laid end to end: the run that each belongs to, and the index itself."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) + (starts - np.cumsum(counts) + counts)[run]


def tabulate(graph: FilingGraph, identity: Identity) -> Table:
    """Walk a graph into a table."""
    stations = {node: index for index, node in enumerate(graph.stations())}
    beams = {node: index for index, node in enumerate(graph.beams())}
    members = graph.beam_groups()
    groups = {group: index for index, (_, group) in enumerate(members)}
    station_named = {node.name: index for node, index in stations.items()}
    areas: dict[ServiceArea, int] = {}

    def group_row(beam: Node[Beam], group: Node[Group]) -> GroupRow:
        spec, uplink = group.spec, beam.spec.direction == "uplink"
        carrier = max(graph.carriers(group), key=lambda node: node.spec.density_dbw_hz, default=None)
        return GroupRow(
            name=spec.name,
            line=graph.locate(group).line,
            beam=beams[beam],
            uplink=uplink,
            services=tuple(sorted(set(spec.service))),
            polarization=spec.polarization,
            noise_temperature_k=spec.noise_temperature_k or beam.spec.noise_temperature_k if uplink else None,
            area=areas.setdefault(graph.service_area(group), len(areas)),
            stations=tuple(stations[node] for node in graph.stations(group)),
            frequencies_mhz=spec.frequencies_mhz,
            bandwidth_khz=spec.bandwidth_khz,
            carrier=carrier.name if carrier else None,
            carrier_line=graph.locate(carrier or group).line,
            density_dbw_hz=carrier.spec.density_dbw_hz if carrier else None,
            density_is_derived=bool(carrier and carrier.spec.max_density_dbw_hz is None),
            assumptions=spec.assumptions,
            criteria=spec.interference_criteria,
        )

    group_rows = tuple(group_row(beam, group) for beam, group in members)
    return Table(
        file=graph.satellite.file,
        identity=identity,
        satellite=graph.satellite.spec,
        satellite_line=graph.locate(graph.satellite, "longitude_deg").line,
        beams=tuple(_beam_row(node.spec, graph.locate(node).line) for node in beams),
        stations=tuple(StationRow(node.spec, graph.locate(node).line) for node in stations),
        areas=tuple(areas),
        groups=group_rows,
        links=tuple(
            LinkRow(
                link.spec.label,
                graph.locate(link).line,
                groups[link.uplink],
                groups[link.downlink],
                station_named.get(link.spec.earth_station or "", NONE),
                link.spec.gamma_db,
                link.spec.noise_temperature_k,
            )
            for group in groups
            for link in graph.transponders(group)
        ),
    )


def _beam_row(beam: Beam, line: int) -> BeamRow:
    return BeamRow(beam.name, line, beam.gain_dbi, beam.gain_toward_gso_dbi, beam.coverage, beam.assumptions)
