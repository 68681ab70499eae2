"""A filing as a graph, and the walks over it."""

from typing import Any, NamedTuple

import networkx as nx

from coordcheck.files.document import Document, KeyPath
from coordcheck.filing.carrier import Carrier
from coordcheck.filing.group import Group
from coordcheck.filing.model import Beam, Filing, Link
from coordcheck.filing.service_area import ALL_VISIBLE, ServiceArea
from coordcheck.filing.station import EarthStation
from coordcheck.network.nodes import Kind, Location, Node


class Transponder(NamedTuple):
    """A `transponder` edge."""

    uplink: Node[Group]
    downlink: Node[Group]
    spec: Link
    path: KeyPath


class FilingGraph:
    """The satellite, beams, groups, carriers and earth stations of one filing, in a `networkx.MultiDiGraph`."""

    def __init__(self, filing: Filing, document: Document, *, with_carriers: bool = True) -> None:
        """Carriers are most of the nodes, and a table needs none of theirs."""
        self.edges: nx.MultiDiGraph[Node[Any]] = nx.MultiDiGraph()
        self._document = document
        self.satellite = Node(document.file, ("satellite",), "satellite", filing.network.name, filing.satellite)
        self.edges.add_node(self.satellite)
        stations = {
            station.name: self._own(self.satellite, ("earth_stations", index), "earth-station", station.name, station)
            for index, station in enumerate(filing.earth_stations)
        }
        groups = {}
        for b, beam in enumerate(filing.beams):
            beam_node = self._own(self.satellite, ("beams", b), "beam", beam.name, beam)
            for g, group in enumerate(beam.groups):
                node = groups[group.name] = self._own(beam_node, ("beams", b, "groups", g), "group", group.name, group)
                for c, carrier in enumerate(group.carriers if with_carriers else ()):
                    self._own(node, (*node.path, "carriers", c), "carrier", carrier.label, carrier)
                for name in dict.fromkeys(group.earth_stations):
                    source, target = (stations[name], node) if beam.direction == "uplink" else (node, stations[name])
                    self.edges.add_edge(source, target, key=0, relation="transmits")
        for index, link in enumerate(filing.links):
            ends = groups[link.uplink], groups[link.downlink]
            self.edges.add_edge(*ends, relation="transponder", link=Transponder(*ends, link, ("links", index)))

    def _own(self, owner: Node[Any], path: KeyPath, kind: Kind, name: str, spec: Any) -> Node[Any]:
        node = Node(self._document.file, path, kind, name, spec)
        self.edges.add_edge(owner, node, key=0, relation="owns")
        return node

    def _next(self, node: Node[Any], kind: Kind, *, back: bool = False) -> list[Node[Any]]:
        """The nodes of a kind that lie one edge away. The kinds of its two ends settle an edge's relation."""
        around = self.edges.predecessors(node) if back else self.edges.successors(node)
        return [other for other in around if other.kind == kind]

    def beams(self, direction: str | None = None) -> list[Node[Beam]]:
        """The satellite's beams, or those of one direction."""
        return [b for b in self._next(self.satellite, "beam") if direction in (None, b.spec.direction)]

    def groups(self, beam: Node[Beam]) -> list[Node[Group]]:
        """The groups of a beam."""
        return self._next(beam, "group")

    def beam_groups(self, direction: str | None = None) -> list[tuple[Node[Beam], Node[Group]]]:
        """Every group with its beam, in the order of the file."""
        return [(beam, group) for beam in self.beams(direction) for group in self.groups(beam)]

    def beam_of(self, group: Node[Group]) -> Node[Beam]:
        """The beam that owns a group."""
        return self._next(group, "beam", back=True)[0]

    def carriers(self, group: Node[Group]) -> list[Node[Carrier]]:
        """The carriers of a group."""
        return self._next(group, "carrier")

    def stations(self, group: Node[Group] | None = None) -> list[Node[EarthStation]]:
        """The stations that transmit to or receive a group, or else all of the filing's."""
        if group is None:
            return self._next(self.satellite, "earth-station")
        senders = self._next(group, "earth-station", back=True)
        receivers = self._next(group, "earth-station")
        return senders + receivers

    def groups_of(self, station: Node[EarthStation]) -> list[Node[Group]]:
        """The groups that a station transmits to or receives."""
        uplinks = self._next(station, "group")
        downlinks = self._next(station, "group", back=True)
        return uplinks + downlinks

    def transponders(self, uplink: Node[Group]) -> list[Transponder]:
        """The links that start at an uplink group."""
        downlinks = self._next(uplink, "group")
        return [edge["link"] for downlink in downlinks for edge in self.edges.get_edge_data(uplink, downlink).values()]

    def service_area(self, group: Node[Group]) -> ServiceArea:
        """The group's own service area, or else its beam's, or else all the visible Earth."""
        return group.spec.service_area or self.beam_of(group).spec.service_area or ALL_VISIBLE

    def locate(self, part: Node[Any] | Transponder, *keys: str | int) -> Location:
        """The line of a part, or of a key below it."""
        return Location(self._document.file, self.line(part, *keys))

    def line(self, part: Node[Any] | Transponder, *keys: str | int) -> int:
        """As `locate`, without the file. The row of a workbook keeps its sheet."""
        return self._document.line((*part.path, *keys))
