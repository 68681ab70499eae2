"""Service areas and stations that cannot see their own satellite."""

from collections.abc import Iterator

from coordcheck.analysis.coupling import ground_of
from coordcheck.analysis.search import Ground, Place, worst_place
from coordcheck.analysis.sky import Sky
from coordcheck.engine.findings import Finding
from coordcheck.engine.registry import network_check
from coordcheck.engine.rule import Context, NoOptions, Rule
from coordcheck.filing.group import Group
from coordcheck.filing.model import Beam
from coordcheck.filing.service_area import ALL_VISIBLE
from coordcheck.graph.network import Network
from coordcheck.graph.nodes import Location, Node
from coordcheck.radio.geometry import elevation_deg


@network_check()
def check(network: Network, rule: Rule[NoOptions], context: Context) -> Iterator[Finding]:
    graph, sky = network.graph, Sky(network.satellite)
    highest: dict[Ground, Place | None] = {}

    def finding(part: str, ground: Ground, location: Location) -> Finding:
        if ground not in highest:
            highest[ground] = worst_place(sky, ground, lambda view: elevation_deg(view.own_cos_psi) / 100)
        if place := highest[ground]:
            message = f"The {part} sees the satellite, at up to {place.own_elevation_deg:.0f}°."
            return rule.finding("pass", message, location, part=part)
        above = f" above {ground.min_elevation_deg:g}°" if ground.min_elevation_deg else ""
        message = (
            f"The {part} cannot see the satellite at {network.longitude_deg:g}°{above}, so its interference is missed. "
            "Check the signs (east and north are positive) and which number is the longitude."
        )
        return rule.finding("fail", message, location, part=part)

    owners: list[Node[Beam | Group]] = [*graph.beams(), *(group for _, group in graph.beam_groups())]
    for owner in owners:
        if area := owner.spec.service_area:
            part = f"service area of {owner.kind} {owner.name}"
            yield finding(part, ground_of(area), graph.locate(owner, "service_area"))
    for station in graph.stations():
        if site := station.spec.site:
            yield finding(f"station {station.name}", ground_of(ALL_VISIBLE, site), graph.locate(station, "site"))
