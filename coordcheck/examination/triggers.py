"""Which test of RR Appendix 5, Table 5-1 applies to each overlap: an arc, a Plan, or ΔT/T."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple, TypeVar

import numpy as np
from pydantic import Field

from coordcheck.examination.trigger_rows import ALL_REGIONS, ArcRow, Exemption, PlanRow, regions_holding
from coordcheck.files.fields import AnyNumberOf, Model
from coordcheck.filing.vocabulary import Service
from coordcheck.interference.overlap import Overlaps
from coordcheck.network.table import AREA_NOT_FILED, Table
from coordcheck.radio.band_names import BAND_EDGES_MHZ, band_number
from coordcheck.radio.indexing import distinct, has_any
from coordcheck.radio.units import Index, Mask

T = TypeVar("T")

# `Table.regions` holds a set of Regions as a number, with one bit for each. This list gives the set of each number.
_REGION_BITS = {1: 0b001, 2: 0b010, 3: 0b100}
_ALL_REGION_BITS = sum(_REGION_BITS.values())
_REGION_SETS = [
    frozenset(region for region, bit in _REGION_BITS.items() if bits & bit) for bits in range(_ALL_REGION_BITS + 1)
]


class TriggerTable(Model):
    """Table 5-1 for No. 9.7. What no row covers falls under ΔT/T."""

    arcs: tuple[ArcRow, ...]
    plans: tuple[PlanRow, ...] = ()
    associated_services: AnyNumberOf[Service] = Field(
        (),
        description="Functions, such as telemetry, that take the row of the service that their group or network has in "
        "the band, unless a row names them there.",
    )
    exemptions: tuple[Exemption, ...] = ()

    @cached_property
    def classifier(self) -> "Classifier":
        """The table's one classifier, so that all pairs share the answers that it remembers."""
        return Classifier(self)

    @cached_property
    def _written(self) -> str:
        return self.model_dump_json()

    def is_same_as(self, other: "TriggerTable") -> bool:
        """Whether two tables have the same rows. It is quick enough to ask for every pair."""
        return self is other or self._written == other._written


class PlanTest(NamedTuple):
    """A Plan, and which of its provisions applies."""

    name: str
    provision: str


class _End(NamedTuple):
    """What chooses the rows for one group of an overlap."""

    uplink: bool
    services: tuple[str, ...]
    regions: frozenset[int]
    hosts: frozenset[str]
    """For a group of functions alone: the services that they take from their network."""
    area_is_filed: bool

    def surely_reaches(self, regions: frozenset[int]) -> bool:
        """Whether the group serves one of some Regions, even if its service area is not known."""
        return bool(regions & self.regions) if self.area_is_filed else self.regions <= regions


class Regime(NamedTuple):
    """The tests that apply to an overlap. One that straddles a band edge, or has several services, can have several."""

    arcs: tuple[tuple[str, float], ...] = ()
    """The item of Table 5-1, and its arc."""
    plans: tuple[PlanTest, ...] = ()
    delta_t: bool = False
    regions: tuple[int, ...] = ()
    """The Regions, where a row applies only because a service area reaches them."""

    def reaches(self, separation_deg: float) -> bool:
        """Whether a separation is within one of its arcs, the edge included."""
        return any(separation_deg <= arc_deg for _, arc_deg in self.arcs)


@dataclass(frozen=True, eq=False)
class Regimes:
    """The regime of each overlap of a pair of networks. Many overlaps share one, so each regime is held once."""

    distinct: list[Regime]
    member: Index
    """For each overlap, the position of its regime in `distinct`."""

    def where(self, test: Callable[[Regime], object]) -> Mask:
        """The overlaps whose regime passes a test."""
        return np.array([bool(test(regime)) for regime in self.distinct], dtype=bool)[self.member]

    def among(self, chosen: Mask) -> list[Regime]:
        """Those of the chosen overlaps."""
        return [self.distinct[number] for number in np.bincount(self.member[chosen]).nonzero()[0].tolist()]

    def by(self, labels: Callable[[Regime], Collection[T]]) -> dict[T, Mask]:
        """The overlaps under each label, where `labels` gives those of a regime, such as its arcs or its Plans."""
        held = [labels(regime) for regime in self.distinct]
        found = dict.fromkeys(label for some in held for label in some)
        return {label: np.array([label in some for some in held])[self.member] for label in found}


class Classifier:
    """Applies one table, and remembers its answers."""

    def __init__(self, table: TriggerTable) -> None:
        self._table = table
        bands = [band for row in (*table.arcs, *table.plans) for band in row.bands]
        # Between two neighbouring edges, the same rows apply.
        edges_mhz = [*BAND_EDGES_MHZ, *(edge for band in bands for edge in (band.low_mhz, band.high_mhz)), math.inf]
        self._edges_hz = np.array(sorted(set(np.round(np.array(edges_mhz) * 1e6).tolist())))
        regional_bands = [band for band in bands if band.regions]
        regional = [any(band.holds(low, high) for band in regional_bands) for low, high in pairwise(self._edges_hz)]
        # For each edge, how many of the slices below it have a row that is limited to some Regions.
        self._regional_before = np.cumsum([0, *regional])
        self._bands = band_number(self._edges_hz / 1e6)
        self._functions = frozenset[str](table.associated_services)
        self._decided: dict[object, Regime] = {}

    def classify(self, first: Table, second: Table, overlaps: Overlaps) -> Regimes:
        """The regime of each overlap. No arc applies to a band that is used in opposite directions."""
        start = self._edges_hz.searchsorted(overlaps.low_hz, side="right") - 1
        stop = self._edges_hz.searchsorted(overlaps.high_hz, side="left")
        # Finding the Regions of a service area is slow, so it is done only where some row depends on them.
        regional = self._regional_before[stop] > self._regional_before[start]
        first_regions = second_regions = np.full(len(overlaps), _ALL_REGION_BITS)
        if has_any(regional):
            first_regions = np.where(regional, first.regions[overlaps.first_group], first_regions)
            second_regions = np.where(regional, second.regions[overlaps.second_group], second_regions)
        # Overlaps that agree in directions, services, Regions and slices have one regime, so a sample decides for all.
        kinds = first.kinds[overlaps.first_group], second.kinds[overlaps.second_group]
        _, same_ends = distinct(*kinds, first_regions, second_regions)
        samples, member = distinct(same_ends, start, stop - start)
        bands = self._bands[start[samples]].tolist()
        firsts = self._ends(first, kinds[0][samples], overlaps.first_is_uplink[samples], first_regions[samples], bands)
        seconds = self._ends(
            second, kinds[1][samples], overlaps.second_is_uplink[samples], second_regions[samples], bands
        )
        found: dict[Regime, int] = {}
        numbers = []
        for low_edge, high_edge, ends in zip(
            start[samples].tolist(), stop[samples].tolist(), zip(firsts, seconds, strict=True), strict=True
        ):
            if (regime := self._decided.get(case := (low_edge, high_edge, ends))) is None:
                slices = list(pairwise(self._edges_hz[low_edge : high_edge + 1]))
                decide = self._same_way if ends[0].uplink == ends[1].uplink else self._opposite_ways
                regime = self._decided[case] = decide(slices, ends)
            numbers.append(found.setdefault(regime, len(found)))
        return Regimes(list(found), np.array(numbers, dtype=np.intp)[member])

    def _ends(self, table: Table, kinds: Index, uplink: Mask, region_bits: Index, bands: list[int]) -> list[_End]:
        """One network's end of some overlaps."""
        cases = list(
            zip(table.services_by_kind[kinds].tolist(), uplink.tolist(), region_bits.tolist(), bands, strict=True)
        )
        ends = {case: self._end(table, *case) for case in set(cases)}
        return [ends[case] for case in cases]

    def _end(self, table: Table, joined_services: str, uplink: bool, region_bits: int, band: int) -> _End:
        services = tuple(joined_services.split(","))
        hosts: frozenset[str] = frozenset()
        if self._functions.issuperset(services):
            hosts = table.services_by_band.get(band, hosts) - self._functions
            if not hosts:
                # With no service in this band to follow, it owes the tests of its network's others, and the FSS arc.
                elsewhere = frozenset().union(*table.services_by_band.values()) - self._functions
                hosts = (elsewhere or frozenset(services)) | {"FSS"}
        regions = _REGION_SETS[region_bits & _ALL_REGION_BITS]
        return _End(uplink, services, regions, hosts, not region_bits & AREA_NOT_FILED)

    def _same_way(self, slices: Sequence[tuple[float, float]], ends: tuple[_End, _End]) -> Regime:
        """The regime of some slices of spectrum, for two uplinks or two downlinks.

        A row that is limited to some Regions applies if either service area reaches one of them. It rules out later
        arcs and ΔT/T only if both surely do.
        """
        arcs: dict[tuple[str, float], None] = {}
        plans: dict[PlanTest, None] = {}
        limited: set[int] = set()
        delta_t = False
        cases = [
            (edges, one, other)
            for edges in slices
            for one, other in product(self._services(ends[0], *edges), self._services(ends[1], *edges))
        ]
        for (low_hz, high_hz), one, other in cases:
            settled = False
            for row in (*self._table.arcs, *self._table.plans):
                if not row.joins(one, other) or (settled and isinstance(row, ArcRow)):
                    continue
                reach = regions_holding(row.bands, low_hz, high_hz, ends[0].uplink)
                if reached := reach & (ends[0].regions | ends[1].regions):
                    if isinstance(row, ArcRow):
                        arcs[row.item, row.arc_deg] = None
                    elif isinstance(row, PlanRow):
                        both_planned = one in row.services and other in row.services
                        plans[PlanTest(row.name, row.provision_for(both_planned=both_planned))] = None
                    limited |= reached if reach != ALL_REGIONS else set()
                    settled |= all(end.surely_reaches(reach) for end in ends)
            delta_t |= not settled
        return Regime(tuple(arcs), tuple(plans), delta_t, tuple(sorted(limited)))

    def _opposite_ways(self, slices: Sequence[tuple[float, float]], ends: tuple[_End, _End]) -> Regime:
        """ΔT/T decides under No. 9.7. Where the satellite that receives is planned, its Plan protects it as well."""
        receiving = ends[0] if ends[0].uplink else ends[1]
        plans = (
            PlanTest(row.name, row.provision_for(both_planned=False))
            for edges in slices
            for row in self._table.plans
            if regions_holding(row.bands, *edges, uplink=True) & receiving.regions
            and not set(row.services).isdisjoint(self._services(receiving, *edges))
        )
        return Regime(plans=tuple(dict.fromkeys(plans)), delta_t=True)

    def _services(self, end: _End, low_hz: float, high_hz: float) -> list[str]:
        """The services that choose a group's rows in a slice. A function is its own only where a row names it."""
        main = [each for each in end.services if each not in self._table.associated_services]
        named = [
            function
            for function in end.services
            for row in self._table.arcs
            if function not in main
            and function in row.services
            and regions_holding(row.bands, low_hz, high_hz, end.uplink) & end.regions
        ]
        return [*main, *named] or sorted(end.hosts)


def regions_of(table: Table, group: int) -> frozenset[int]:
    """The Regions of a group's service area, as far as it sees the satellite, and of its specific stations."""
    return _REGION_SETS[int(table.regions[group]) & _ALL_REGION_BITS]
