"""The walk that turns a filing's graph into its table."""

from dataclasses import replace
from functools import partial

from coordcheck.filing.group import Group
from coordcheck.filing.model import Beam, Identity
from coordcheck.filing.service_area import ServiceArea
from coordcheck.network.graph import FilingGraph
from coordcheck.network.nodes import Node
from coordcheck.network.slips.walk import find_slips
from coordcheck.network.table import NONE, BeamRow, GroupRow, LinkRow, StationRow, Table
from coordcheck.radio.sharing.limits import averaging_bandwidth_hz


def tabulate(graph: FilingGraph, identity: Identity) -> Table:
    """Walk a graph into a table."""
    stations = {node: index for index, node in enumerate(graph.stations())}
    beams = {node: index for index, node in enumerate(graph.beams())}
    members = graph.beam_groups()
    groups = {group: index for index, (_, group) in enumerate(members)}
    station_named = {node.name: index for node, index in stations.items()}
    areas: dict[ServiceArea, int] = {}
    area_of_beam: dict[Node[Beam], int] = {}

    def area_row(beam: Node[Beam], group: Node[Group]) -> int:
        if group.spec.service_area:
            return areas.setdefault(group.spec.service_area, len(areas))
        if beam not in area_of_beam:
            area_of_beam[beam] = areas.setdefault(graph.service_area(group), len(areas))
        return area_of_beam[beam]

    def group_row(beam: Node[Beam], group: Node[Group]) -> GroupRow:
        spec, uplink = group.spec, beam.spec.direction == "uplink"
        averaging_hz = averaging_bandwidth_hz(min(spec.frequencies_mhz))
        densities = [carrier.density_over(averaging_hz) for carrier in spec.carriers]
        densest = densities.index(max(densities)) if densities else NONE
        carrier = spec.carriers[densest] if densities else None
        return GroupRow(
            name=spec.name,
            line=graph.line(group),
            beam=beams[beam],
            uplink=uplink,
            services=tuple(sorted(set(spec.service))),
            polarization=spec.polarization,
            noise_temperature_k=(spec.noise_temperature_k or beam.spec.noise_temperature_k) if uplink else None,
            area=area_row(beam, group),
            stations=tuple(stations[node] for node in graph.stations(group)),
            frequencies_mhz=spec.frequencies_mhz,
            bandwidth_khz=spec.bandwidth_khz,
            carrier=carrier.label if carrier else None,
            carrier_line=graph.line(group, "carriers", densest) if carrier else graph.line(group),
            density_dbw_hz=densities[densest] if carrier else None,
            density_is_derived=bool(carrier and carrier.max_density_dbw_hz is None),
            assumptions=spec.assumptions,
            criteria=spec.interference_criteria,
            received=spec.received,
            brought_into_use=spec.brought_into_use,
            non_interference=spec.non_interference,
            spreading=carrier.spreading if carrier else "even",
            spread_hz=carrier.spread_hz(averaging_hz) if carrier else None,
        )

    group_rows = tuple(group_row(beam, group) for beam, group in members)
    table = Table(
        file=graph.satellite.file,
        identity=identity,
        satellite=graph.satellite.spec,
        satellite_line=graph.line(graph.satellite, "longitude_deg"),
        beams=tuple(_beam_row(node.spec, graph.line(node)) for node in beams),
        stations=tuple(StationRow(node.spec, graph.line(node)) for node in stations),
        areas=tuple(areas),
        groups=group_rows,
        carriers=tuple(group.spec.carriers for group in groups),
        links=tuple(
            LinkRow(
                link.spec.label,
                graph.line(link),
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
    return replace(table, find_slips=partial(find_slips, graph, table))


def _beam_row(beam: Beam, line: int) -> BeamRow:
    return BeamRow(beam.name, line, beam.gain_dbi, beam.gain_toward_gso_dbi, beam.coverage, beam.assumptions)
