"""What screening needs of a network, as rows and arrays derived from its graph."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from coordcheck.filing.assumptions import Assumption
from coordcheck.filing.carrier import Carrier, Spreading
from coordcheck.filing.coverage import BeamCoverage, footprint
from coordcheck.filing.criteria import Criteria
from coordcheck.filing.model import Identity, Satellite
from coordcheck.filing.service_area import ALL_VISIBLE, ServiceArea
from coordcheck.filing.station import ANY_FREQUENCY_MHZ, EarthStation
from coordcheck.geo.areas.circles import enclosing_circle
from coordcheck.geo.areas.regions import region_of
from coordcheck.geo.footprints.coverage import Coverage
from coordcheck.network.carriers import CarrierColumns, tabulate_carriers
from coordcheck.network.slips.slip import Slip
from coordcheck.radio.band_names import band_number
from coordcheck.radio.indexing import distinct, expand
from coordcheck.radio.units import Array, Index, Mask

NONE = -1
"""The index that stands for no row."""


ENVELOPE_ANGLES_DEG = np.append(0, np.geomspace(0.1, 180, 127))


AREA_NOT_FILED = 0b1000
"""In `Table.regions`: the group may serve any of its Regions, and need not serve all."""


def _region_bit(region: int) -> int:
    return 1 << (region - 1)


class BeamRow(NamedTuple):
    name: str
    line: int
    gain_dbi: float
    gain_toward_gso_dbi: float | None
    coverage: BeamCoverage | None
    assumptions: tuple[Assumption, ...]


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
    assumptions: tuple[Assumption, ...]
    criteria: Criteria | None = None
    received: date | None = None
    brought_into_use: date | None = None
    non_interference: bool = False
    spreading: Spreading = "even"
    """How the power of its densest carrier is taken to be spread, where the density is derived."""
    spread_hz: float | None = None
    """And over what bandwidth."""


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


class StationColumns(NamedTuple):
    """The stations, column by column. A last row, which the index `NONE` reaches, stands for no station."""

    noise_temperature_k: Array
    sited: Mask
    varies_with_frequency: Mask
    peak_dbi: Array
    """Holds only where it does not vary with frequency. No station has 0."""


class LinkColumns(NamedTuple):
    """The links, column by column."""

    uplink: Index
    downlink: Index
    station: Index
    gamma_db: Array
    noise_temperature_k: Array


class Placings(NamedTuple):
    """A *placing* is a station on its ground: a service area or, numbered after those, the station's site."""

    of_member: Index
    """For each entry in the list of `Table.stations_by_group`."""
    ground: Index
    station: Index


class Limits(NamedTuple):
    """What bounds a coupling from above, without building a beam, an area or an antenna."""

    beam_peak_dbi: Array
    circles: Array
    """Latitude, longitude and radius of a circle that holds each area, and then of each station's site."""
    envelopes_dbi: Array
    """Each station's highest gain at or beyond each of `ENVELOPE_ANGLES_DEG`; +∞ if it varies with frequency."""

    def envelope_dbi(self, least_deg: float) -> Array:
        """A bound on each station's gain at or beyond an angle."""
        return self.envelopes_dbi[:, ENVELOPE_ANGLES_DEG.searchsorted(least_deg, side="right") - 1]


@dataclass(frozen=True, eq=False)
class Table:
    """A network in flat form. It is all that the checks on pairs read.

    From the cache, the arrays come ready made, and a row is typed only when it is asked for. So checks on pairs read
    the arrays, and do not walk the rows.
    """

    file: str
    identity: Identity
    satellite: Satellite
    satellite_line: int
    beams: Sequence[BeamRow]
    stations: Sequence[StationRow]
    areas: Sequence[ServiceArea]
    groups: Sequence[GroupRow]
    links: Sequence[LinkRow]
    carriers: Sequence[tuple[Carrier, ...]]
    """Those of each group."""
    find_slips: Callable[[], tuple[Slip, ...]] = tuple
    """Gives `slips`, which a filing that is checked alone never needs."""
    unpack_carriers: Callable[[], CarrierColumns] | None = field(default=None, init=False)
    """Gives `carrier_columns` from the cache. A changed copy of the table does not inherit it."""

    @cached_property
    def slips(self) -> tuple[Slip, ...]:
        """Its values that cannot be right."""
        return self.find_slips()

    @cached_property
    def moved_groups(self) -> list[int]:
        """The groups whose spectrum a slip may move or widen."""
        return sorted({number for slip in self.slips if slip.frequencies_mhz for number in slip.victims})

    @property
    def as_meant(self) -> "Table":
        """The table with those groups in all the spectrum that may have been meant. Without any, the table itself."""
        return self._with_groups_moved if self.moved_groups else self

    @cached_property
    def _with_groups_moved(self) -> "Table":
        groups = list(self.groups)
        for number in self.moved_groups:
            slips = [slip for slip in self.slips if slip.frequencies_mhz and number in slip.victims]
            groups[number] = groups[number]._replace(
                frequencies_mhz=tuple(sorted({centre for slip in slips for centre in slip.frequencies_mhz})),
                bandwidth_khz=max(slip.bandwidth_khz for slip in slips),
            )
        return replace(self, groups=tuple(groups), find_slips=tuple)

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

    @cached_property
    def station_columns(self) -> StationColumns:
        """The stations as arrays."""
        specs = [row.spec for row in self.stations]
        return StationColumns(
            np.array([*(spec.noise_temperature_k for spec in specs), None], dtype=float),
            np.array([*(spec.site is not None for spec in specs), False]),
            np.array([*(spec.varies_with_frequency for spec in specs), False]),
            np.array([*(spec.antenna(ANY_FREQUENCY_MHZ, receiving=False).peak_dbi for spec in specs), 0.0]),
        )

    @cached_property
    def link_columns(self) -> LinkColumns:
        """The links as arrays."""
        return LinkColumns(
            np.array([link.uplink for link in self.links], dtype=np.intp),
            np.array([link.downlink for link in self.links], dtype=np.intp),
            np.array([link.station for link in self.links], dtype=np.intp),
            np.array([link.gamma_db for link in self.links], dtype=float),
            np.array([link.noise_temperature_k for link in self.links], dtype=float),
        )

    @cached_property
    def placings(self) -> Placings:
        """Each station on each ground where a group has it."""
        counts, _, station = self.stations_by_group
        area, sited, areas = self.columns.area.repeat(counts), self.station_columns.sited[station], len(self.areas)
        samples, of_member = distinct(np.where(sited, areas, area), station)
        return Placings(of_member, np.where(sited, areas + station, area)[samples], station[samples])

    @cached_property
    def carrier_columns(self) -> CarrierColumns:
        """The carriers as arrays."""
        return self.unpack_carriers() if self.unpack_carriers else tabulate_carriers(self)

    @cached_property
    def limits(self) -> Limits:
        """The coarse bounds."""
        sites = [row.spec.site for row in self.stations]
        circles = [enclosing_circle(spec.area(), self.satellite.longitude_deg) for spec in self.areas]
        circles += [(site.latitude_deg, site.longitude_deg, 0) if site else (0, 0, 180) for site in sites]
        envelopes = np.full((len(sites) + 1, len(ENVELOPE_ANGLES_DEG)), -np.inf)
        for index, uplink in {(index, group.uplink) for group in self.groups for index in group.stations}:
            spec = self.stations[index].spec
            antenna = None if spec.varies_with_frequency else spec.antenna(ANY_FREQUENCY_MHZ, receiving=not uplink)
            envelopes[index] = np.maximum(
                envelopes[index], antenna.envelope_dbi(ENVELOPE_ANGLES_DEG) if antenna else np.inf
            )
        envelopes[NONE] = np.nan
        return Limits(np.array([beam.gain_dbi for beam in self.beams]), np.array(circles, dtype=float), envelopes)

    @cached_property
    def least_gains_dbi(self) -> Array:
        """Lower bounds on each beam's gain: over the areas of its groups, and then at their stations' sites as well."""
        least_dbi = self.limits.beam_peak_dbi[:, None].repeat(2, axis=1).astype(float)
        for beam, area in {(group.beam, group.area) for group in self.groups}:
            least_dbi[beam] = np.minimum(
                least_dbi[beam], self.footprint(beam).lower_bound_over_dbi(self.areas[area].area())
            )
        for beam, station in {(group.beam, station) for group in self.groups for station in group.stations}:
            if site := self.stations[station].spec.site:
                there_dbi = float(self.footprint(beam).gain_dbi(site.latitude_deg, site.longitude_deg))
                least_dbi[beam, 1] = min(least_dbi[beam, 1], there_dbi)
        return least_dbi

    @cached_property
    def kinds(self) -> Index:
        """A number for each group, the same for groups of one direction and the same services."""
        seen: dict[object, int] = {}
        return np.array([seen.setdefault((group.uplink, group.services), len(seen)) for group in self.groups])

    @cached_property
    def services_by_kind(self) -> NDArray[np.str_]:
        """The services of each of the `kinds`, joined by commas."""
        return np.array([",".join(self.groups[group].services) for group in distinct(self.kinds)[0].tolist()])

    @cached_property
    def non_interference(self) -> Mask:
        """The groups that are filed under No. 4.4."""
        return np.array([group.non_interference for group in self.groups])

    @cached_property
    def days_received(self) -> Array:
        """Each group's own date of receipt, or else its network's, as a number. NaN where there is neither."""
        days = (group.received or self.identity.received for group in self.groups)
        return np.array([day.toordinal() if day else np.nan for day in days])

    @cached_property
    def services_by_band(self) -> dict[int, frozenset[str]]:
        """The services of its groups in each lettered band, by the band's number."""
        found: dict[int, frozenset[str]] = {}
        for number, member in self.band_members.tolist():
            found[number] = found.get(number, frozenset()) | set(self.groups[member].services)
        return found

    @cached_property
    def band_members(self) -> Index:
        """Rows of (lettered band, group): one group for each of the `kinds` that the band holds."""
        group, low_hz, high_hz = self.assignments
        band = band_number((low_hz + high_hz) / 2e6)
        first = distinct(band, self.kinds[group])[0]
        return np.column_stack([band[first], group[first]])

    @cached_property
    def regions(self) -> Index:
        """The ITU Regions of each group, Region n being the bit 2ⁿ⁻¹.

        They are those of its service area, as far as that sees the satellite, and those of its specific stations.
        With no service area, the bit `AREA_NOT_FILED` is set too.
        """
        areas = (spec.area().regions(self.satellite.longitude_deg, spec.min_elevation_deg) for spec in self.areas)
        served = [sum(map(_region_bit, regions or (1, 2, 3))) for regions in areas]
        unfiled = [AREA_NOT_FILED if spec == ALL_VISIBLE else 0 for spec in self.areas]
        sites = (row.spec.site for row in self.stations)
        sited = [_region_bit(int(region_of(site.latitude_deg, site.longitude_deg))) if site else 0 for site in sites]
        bits = []
        for group in self.groups:
            reached = served[group.area] | unfiled[group.area]
            for station in group.stations:
                reached |= sited[station]
            bits.append(reached)
        return np.array(bits)

    def with_stations(self, groups: Index) -> tuple[Index, Index]:
        """Each of `groups` once for each of its stations: its position in `groups`, and the station or `NONE`."""
        counts, starts, stations = self.stations_by_group
        position, member = expand(starts[groups], counts[groups])
        return position, stations[member]

    @cached_property
    def with_criteria(self) -> Index:
        """The groups that file criteria of their own."""
        return np.flatnonzero([group.criteria is not None for group in self.groups])

    @cached_property
    def stations_by_group(self) -> tuple[Index, Index, Index]:
        """The number of stations of each group, where they start in the list, and the list."""
        lists = [group.stations or (NONE,) for group in self.groups]
        counts = np.array([len(stations) for stations in lists])
        return counts, np.cumsum(counts) - counts, np.array([station for stations in lists for station in stations])
