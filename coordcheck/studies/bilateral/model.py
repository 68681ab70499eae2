"""The report on two networks, `coordcheck-report/1`. It holds numbers and names; `output.report` words them."""

from collections.abc import Iterator
from datetime import date
from typing import Any, Final, Literal, NamedTuple, Self

from pydantic import Field

from coordcheck.engine import coordination as listing
from coordcheck.engine.findings import Coordination, Finding, Result
from coordcheck.examination.allocations import joined as joined_bands
from coordcheck.files.fields import Model
from coordcheck.filing.model import Identity, Satellite
from coordcheck.messages import Digits, Words, joined
from coordcheck.messages.fields import Said
from coordcheck.studies.mitigation.model import Plan

FORMAT: Final = "coordcheck-report/1"

Direction = Literal["uplink", "downlink"]
Span = tuple[float, float]
Line = tuple[tuple[float, float], ...]
"""[longitude, latitude] pairs."""
Outcome = Literal["required", "agreed", "national", "not-required", "no-overlap", "unknown"]


class CarrierFacts(Model):
    """A carrier as filed, with its density derived where none is."""

    name: str
    emission: str
    power_dbw: float
    density_dbw_hz: float
    c_n_db: float | None


class GroupFacts(Model):
    """A group, with its beam."""

    name: str
    beam: str
    direction: Direction
    services: tuple[str, ...]
    bands_mhz: tuple[Span, ...]
    polarization: str | None
    beam_gain_dbi: float
    noise_temperature_k: float | None = Field(description="Of the satellite's receiver, on an uplink.")
    density_dbw_hz: float | None = Field(description="Of its densest carrier.")
    earth_stations: tuple[str, ...]
    carriers: tuple[CarrierFacts, ...]
    overlaps: bool = Field(description="Whether it shares spectrum with the other network.")


class StationFacts(Model):
    """An earth station. A typical one has no site."""

    name: str
    gain_dbi: float | None
    diameter_m: float | None
    pattern: str
    noise_temperature_k: float | None
    latitude_deg: float | None
    longitude_deg: float | None


class LinkFacts(Model):
    """A transparent transponder."""

    name: str
    uplink: str
    downlink: str
    gamma_db: float
    noise_temperature_k: float


class Footprint(Model):
    """The contour nearest −3 dB, of the beams that share it."""

    beams: tuple[str, ...]
    level_db: float
    lines: tuple[Line, ...]


class MarginMap(Model):
    """The least C/I margin on one path, with the station at each place of a grid.

    On a downlink that is the victim's station, and on an uplink the interfering one.
    """

    victim: str
    path: Direction
    east_deg: tuple[float, ...]
    north_deg: tuple[float, ...]
    margins_db: tuple[float, ...] = Field(description="Row by row, from the south. NaN where no station has a path.")
    spots: tuple[tuple[float, float, float], ...] = Field(
        description="The longitude, latitude and margin of each site, listed point and island too small for the grid."
    )
    areas: tuple[Any, ...] = Field(description="The polygons in which a typical station sees both satellites.")
    least_db: float = Field(description="As the search found it, which a grid may miss.")
    worst_place: tuple[float, float] = Field(description="Its longitude and latitude.")


class Ground(Model):
    """What a map shows of a network's overlapping groups. Longitudes run on past ±180° where a line does."""

    horizon: Line
    footprints: tuple[Footprint, ...]
    areas: tuple[Line, ...]
    sites: Line


class Party(Model):
    """One of the two networks."""

    network: Identity
    satellite: Satellite
    groups: tuple[GroupFacts, ...]
    earth_stations: tuple[StationFacts, ...]
    links: tuple[LinkFacts, ...]
    ground: Ground = Field(exclude=True)
    typed: frozenset[str] = Field(exclude=True, description="The names and sentences that its author wrote.")

    @property
    def name(self) -> str:
        """The network's name."""
        return self.network.name


class Verdict(Model):
    """Whether the two must coordinate, who asks, and by when."""

    outcome: Outcome = Field(description="Unknown where the verdict is undecided. Agreed only where no band is.")
    verdict: listing.Verdict = Field(description="As in `check`. Clear with no overlap; undecided after a crash.")
    separation_deg: float
    coordination: Coordination | None = Field(description="The pair's entry in the result. Null with no overlap.")
    limit_pct: float = Field(description="The threshold of ΔT/T.")
    trigger_pct: float | None = Field(description="The worst ΔT/T where no arc applies, if it is over the threshold.")
    undated: bool = Field(description="The first network asks because it gives no date of receipt.")
    comment_months: int = Field(description="The time to answer, from publication.")
    comment_by: date | None = Field(description="Its end, where the requesting network has been published.")
    bring_into_use_by: date | None = Field(description="For a requesting network that is not yet in use.")


class Overlap(Model):
    """A stretch of shared spectrum, with the groups of each network in it."""

    direction: Literal["uplink", "downlink", "opposite"]
    low_mhz: float
    high_mhz: float
    groups: tuple[tuple[str, ...], tuple[str, ...]]


class CarrierName(Model):
    """A row or column of a matrix."""

    beam: str
    group: str
    carrier: str


class DishCase(NamedTuple):
    """A pair of carriers at one of the victim's dishes. The ratios are None where it was not evaluated."""

    wanted: int
    interfering: int
    station: str | None
    interfering_station: str | None
    """On an uplink, the one that does the most harm."""
    c_i_db: float | None
    required_db: float | None
    margin_db: float | None


DishRow = tuple[int, int, str | None, str | None, float | None, float | None, float | None]
"""A `DishCase` as a matrix holds it. Making 200 000 named tuples would take a second."""


class Matrix(Model):
    """The C/I margin of each wanted carrier against each interfering one, on one path."""

    victim: str
    interferer: str
    path: Direction
    wanted: tuple[CarrierName, ...]
    interfering: tuple[CarrierName, ...]
    cells: tuple[tuple[int, int, float | None], ...] = Field(
        description="Wanted index, interfering index and margin in dB, worst first. Null is not evaluated. "
        "A pair with no shared spectrum or no path is absent."
    )
    complete: bool = Field(description="False where a gap in a filing leaves some case open.")
    dishes: tuple[DishRow, ...] = Field(
        (),
        description="The same for each dish of the victim, worst first: wanted index, interfering index, the victim's "
        "station, the interfering station of an uplink, and C/I, the required ratio and the margin in dB.",
    )

    def cases(self) -> Iterator[DishCase]:
        """The rows of `dishes`."""
        return map(DishCase._make, self.dishes)

    def into(self, groups: tuple[str, ...]) -> Self:
        """With the cells of some of the victim's groups only."""
        rows = {number for number, name in enumerate(self.wanted) if name.group in groups}
        kept = {key: tuple(each for each in getattr(self, key) if each[0] in rows) for key in ("cells", "dishes")}
        return self.model_copy(update=kept)


class Curve(Model):
    """The least margin of one criterion as the first satellite moves."""

    criterion: Literal["delta-t", "c-i"]
    separation_deg: tuple[float, ...]
    margin_db: tuple[float | None, ...] = Field(description="Null where there is no path.")


class Level(Model):
    """The highest density that meets one criterion, rounded down to 0.1 dB."""

    standing: Literal["found", "no-path", "not-evaluated"]
    dbw_hz: float | None = None


class OffAxis(Model):
    """The e.i.r.p. density toward the other satellite, of the station that does the most harm, at the ceiling."""

    dbw_hz: float
    angle_deg: float
    station: str


class Dish(Model):
    """A receiving earth station."""

    station: str
    diameter_m: float | None
    gain_dbi: float | None

    @property
    def label(self) -> Words:
        """Its size, and its name."""
        size, unit = (self.diameter_m, "m") if self.diameter_m else (self.gain_dbi, "dBi")
        return joined((Digits(f"{size:g} {unit}"), f"({self.station})"), " ") if size else self.station


class Ceiling(Model):
    """What one network may send in one band and direction.

    An uplink's density is at the antenna's input. A downlink's is the e.i.r.p. density at the beam's peak.
    """

    network: str
    victim: str
    band: str
    direction: Direction
    bands_mhz: tuple[Span, ...]
    groups: tuple[str, ...]
    filed_dbw_hz: float | None = Field(description="The highest of its groups. Null where they have no carriers.")
    delta_t: Level = Field(description="Those of both networks and directions hold together, links included.")
    off_axis: OffAxis | None
    smallest_dish: Dish | None = Field(description="On a downlink: the victim's smallest that `delta_t` protects.")
    c_i: Level | None = Field(description="With the victim as filed. Null where C/I was not run in all its bands.")
    smallest_dish_as_filed: Dish | None = Field(
        description="On a downlink: the victim's smallest that meets C/I with no change, as all larger ones do."
    )


class MatterReport(Model):
    """What can be negotiated apart from the rest. It holds nothing that is internal to either side."""

    name: Said
    verdict: listing.Verdict
    bands: tuple[listing.BandVerdict, ...]
    bands_mhz: tuple[Span, ...]
    groups: tuple[tuple[str, ...], tuple[str, ...]]
    links: tuple[tuple[str, ...], tuple[str, ...]]
    findings: tuple[Finding, ...] = Field(description="Of ΔT/T, C/I, single entry and separation, in this matter.")
    ceilings: tuple[Ceiling, ...]
    counts_isolation: bool = Field(False, description="Whether the pack has the ceilings count polarization isolation.")
    grounds: tuple[Ground, Ground] = Field(exclude=True)
    margin_maps: tuple[MarginMap, ...] = Field((), exclude=True)

    @property
    def to_agree_mhz(self) -> list[Span]:
        """Its bands and, under `--band`, the others in which its links suffer."""
        return joined_bands([*self.bands_mhz, *(span for each in self.ceilings for span in each.bands_mhz)])


class Report(Model):
    """All that a bilateral report says."""

    format: Literal["coordcheck-report/1"] = FORMAT
    audience: Literal["internal", "external"] = Field("internal", description="External is for the other side.")
    stations_on_land: bool = Field(False, description="Whether typical stations were kept on land.")
    parties: tuple[Party, Party]
    verdict: Verdict
    overlaps: tuple[Overlap, ...]
    matrices: tuple[Matrix, ...]
    curves: tuple[Curve, ...]
    matters: tuple[MatterReport, ...] = ()
    options: tuple[Plan, ...] = Field(description="What the first network could change, for each failing criterion.")
    options_fault: str | None = Field(description="How the search for options crashed, if it did.")
    result: Result = Field(description="What `check` gives for the first network against the second.")

    @property
    def crashed(self) -> bool:
        """Whether a rule crashed, or the search for options did."""
        in_a_matter = any(each.crashed for matter in self.matters for each in matter.findings)
        return self.result.crashed or in_a_matter or self.options_fault is not None

    def on(self, matter: MatterReport) -> Self:
        """The report with one matter's findings, matrices and ground only, for the sections on that matter."""
        parties = tuple(
            party.model_copy(
                update={
                    "ground": ground,
                    "groups": tuple(each.model_copy(update={"overlaps": each.name in names}) for each in party.groups),
                }
            )
            for party, names, ground in zip(self.parties, matter.groups, matter.grounds, strict=True)
        )
        groups = {party.name: names for party, names in zip(parties, matter.groups, strict=True)}
        changes = {
            "parties": parties,
            "matters": (matter,),
            "overlaps": tuple(each for each in self.overlaps if each.groups[0][0] in matter.groups[0]),
            "matrices": tuple(each.into(groups[each.victim]) for each in self.matrices),
            "result": self.result.model_copy(update={"findings": matter.findings}),
        }
        return self.model_copy(update=changes)

    def to_json(self) -> str:
        """Strict JSON, with values unrounded."""
        return self.model_dump_json(indent=2) + "\n"
