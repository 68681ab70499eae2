"""The spectrum to which an assignment can move without coming under other rules."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product

from coordcheck.engine.rule import Pack
from coordcheck.examination.allocations import AllocationTable, joined, outside
from coordcheck.examination.allocations.table import REGIONS
from coordcheck.examination.band_limits import limits_in_band
from coordcheck.examination.limit_rows import Span, shared_mhz
from coordcheck.examination.provisions import in_band
from coordcheck.examination.screening import options_of
from coordcheck.examination.triggers import regions_of
from coordcheck.network.table import Table

# Further than this share of its frequency, an assignment would need other equipment.
_TUNING_SHARE = 0.1
_ALL_SPECTRUM: Span = (0.0, 3e6)

_Named = tuple[tuple[str, Span], ...]


class SameRules:
    """The allocations, provisions and limits about one group's frequencies."""

    def __init__(self, table: Table, group: int, pack: Pack) -> None:
        self._pack, self._row = pack, table.groups[group]
        self._direction = "uplink" if self._row.uplink else "downlink"
        self._regions = sorted(regions_of(table, group) or REGIONS)
        centres_mhz, half_mhz = self._row.frequencies_mhz, self._row.bandwidth_khz / 2000
        reach = _tuning((min(centres_mhz) - half_mhz, max(centres_mhz) + half_mhz))
        self._allocated = joined(self._allocation(reach))
        self._provisions, self._limits = set(self._provisions_in(reach)), set(self._limits_in(reach))
        edges = {edge for _, span in (*self._provisions, *self._limits) for edge in span}
        self._stretches = [
            (span, _holding(self._provisions, span), _holding(self._limits, span))
            for span in pairwise(sorted({*reach, *edges}))
        ]

    def around(self, span: Span) -> list[Span]:
        """Within tuning range and the same unbroken allocation, under the same provisions and no further limit."""
        provisions, limits = _holding(self._provisions, span), _holding(self._limits, span)
        alike = joined(each for each, its, bounds in self._stretches if its == provisions and bounds <= limits)
        allocated = [each for each in self._allocated if shared_mhz([each], [span])]
        return shared_mhz(shared_mhz(alike, allocated), [_tuning(span)])

    def _allocation(self, reach: Span) -> list[Span]:
        """What is allocated to all of the group's services, in all of its Regions."""
        table, allowed = options_of(self._pack, AllocationTable), [reach]
        filed = [(each, each + 1e-6) for each in self._row.frequencies_mhz]
        for service, region in product(self._row.services, self._regions):
            services = (service,) if service in table.services and service != "SOS" else table.services
            # A group that is secondary or outside the table already is held only to what it has.
            choices = [table.bands(self._direction, services, region, primary=primary) for primary in (True, False)]
            choices.append(table.bands(self._direction, services))
            if bands := next((each for each in choices if not outside(filed, each)), None):
                allowed = shared_mhz(allowed, bands)
        return allowed

    def _provisions_in(self, reach: Span) -> Iterator[tuple[str, Span]]:
        # Space operation is provided within the service that the satellite works in (RR No. 1.23).
        services = [None] if "SOS" in self._row.services else self._row.services
        for service, region in product(services, self._regions):
            yield from _within(_provisions(self._pack, service, self._direction, region), reach)

    def _limits_in(self, reach: Span) -> Iterator[tuple[str, Span]]:
        for service, region in product(self._row.services, self._regions):
            yield from _within(_limits(self._pack, service, self._direction, region), reach)


@lru_cache(maxsize=256)
def _provisions(pack: Pack, service: str | None, direction: str, region: int) -> _Named:
    """Over all spectrum, so that every group of a service can share them."""
    found = in_band(pack, *_ALL_SPECTRUM, service, direction, region)
    return tuple((f"{each.provision} {each.trigger}", span) for each in found for span in each.bands_mhz)


@lru_cache(maxsize=256)
def _limits(pack: Pack, service: str, direction: str, region: int) -> _Named:
    found = limits_in_band(pack, *_ALL_SPECTRUM, service, direction, region)
    return tuple((each.rule, span) for each in found for span in each.bands_mhz or [_ALL_SPECTRUM])


def _within(rules: _Named, reach: Span) -> Iterator[tuple[str, Span]]:
    start, end = reach
    return ((name, (max(low, start), min(high, end))) for name, (low, high) in rules if low < end and start < high)


def _tuning(span: Span) -> Span:
    return round(span[0] * (1 - _TUNING_SHARE), 6), round(span[1] * (1 + _TUNING_SHARE), 6)


def _holding(rules: set[tuple[str, Span]], span: Span) -> set[str]:
    return {name for name, (low, high) in rules if low < span[1] and span[0] < high}
