"""A what-if: typical earth stations stand on land only."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from coordcheck.engine.coordination import Remark
from coordcheck.engine.findings import Result
from coordcheck.engine.run import Run
from coordcheck.filing.group import Group
from coordcheck.filing.service_area import ALL_VISIBLE, ServiceArea
from coordcheck.geo.areas.area import EVERYWHERE, Area
from coordcheck.geo.areas.land import on_land
from coordcheck.messages import Message, in_english
from coordcheck.network.network import Network
from coordcheck.register.register import Register
from coordcheck.studies.bilateral.others import other_of

# The stations of any other service may be on a ship, an aircraft or a buoy.
_SERVICES = {"FSS", "BSS", "LMSS"}
_STATED = Message(
    "Typical stations of the fixed-satellite, broadcasting-satellite and land mobile-satellite services are kept on "
    "land in this run; as filed, they may stand anywhere in their service areas."
)


@dataclass(frozen=True, eq=False)
class _Land(Area):
    """It keeps the Regions of the filed area, since they set the coordination arc and the Plans that apply."""

    filed: Area = EVERYWHERE

    def regions(self, satellite_deg: float | None = None, min_elevation_deg: float = 0.0) -> frozenset[int]:
        return self.filed.regions(satellite_deg, min_elevation_deg)


@lru_cache(maxsize=1024)
def _land_of(filed: Area) -> Area:
    land = on_land(filed)
    return _Land(land.shape, land.points, filed)


class _ServedOnLand(ServiceArea):
    @property
    def is_everywhere(self) -> bool:
        return False

    def area(self) -> Area:
        return _land_of(super().area())


def kept_on_land(network: Network) -> Network:
    """The network with the sea cut from its service areas. Sites and listed points stay where they are."""
    beams = tuple(
        beam.model_copy(update={"groups": tuple(_group(each, beam.service_area) for each in beam.groups)})
        for beam in network.filing.beams
    )
    return network.changed(network.filing.model_copy(update={"beams": beams}))


def _group(group: Group, of_the_beam: ServiceArea | None) -> Group:
    spec = group.service_area or of_the_beam or ALL_VISIBLE
    may_hold_sea = spec.is_everywhere or spec.polygon or spec.polygons or spec.regions
    if not (may_hold_sea and set(group.exact_services) <= _SERVICES):
        return group
    return group.model_copy(update={"service_area": _ServedOnLand.model_construct(spec.model_fields_set, **dict(spec))})


def stating_land(result: Result) -> Result:
    """With the what-if on each verdict as a changed figure, so that none is credited to the Regulations."""
    remark = Remark(kind="changed-figure", message=in_english(_STATED))
    entries = tuple(each.model_copy(update={"remarks": (*each.remarks, remark)}) for each in result.coordination)
    return result.model_copy(update={"coordination": entries})


def result_on_land(result: Result, run: Run, subject: Network, others: Sequence[Network]) -> Result:
    """A filing's result against a register, with the what-if in its pairs with some of those networks."""
    ashore = stating_land(run.check([kept_on_land(subject)], Register(tuple(map(kept_on_land, others)))))
    entries = {other_of(each): each for each in ashore.coordination}
    findings = (
        *(each for each in result.findings if other_of(each) not in entries),
        *(each for each in ashore.findings if other_of(each) in entries),
    )
    coordination = tuple(entries.get(other_of(each), each) for each in result.coordination)
    return result.model_copy(update={"coordination": coordination, "findings": findings})
