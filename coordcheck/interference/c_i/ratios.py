"""The protection ratio that a pack chooses, for each pair of carriers."""

from datetime import date
from functools import lru_cache
from itertools import product
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from coordcheck.files.fields import Date, Decibels, Flag, Model, Name, OneOrMore, any_case
from coordcheck.interference.carriers import CarrierPairs, Carriers
from coordcheck.interference.isolation import IsolationOptions, isolation_factor
from coordcheck.messages import Digits, in_english
from coordcheck.network.carriers import KINDS, Kind
from coordcheck.network.identity import folded
from coordcheck.radio.sharing import protection
from coordcheck.radio.units import Array, Index, Mask, to_db

_Method = Literal["b3", "s1329"]
_Kinds = OneOrMore[Annotated[Kind, any_case(Kind, {"analog": "analogue"})]]


class Ratio(Model):
    """A required C/I, for the pairs of carriers that fit it."""

    victim: Name | None = Field(None, description="Only for this network as victim.")
    interferer: Name | None = Field(None, description="Only for this network as interferer.")
    carrier: Name | None = Field(None, description="Only for the wanted carriers with this name or emission.")
    wanted: _Kinds = Field(KINDS, description="The types of the wanted carrier. Default: all.")
    against: _Kinds = Field(KINDS, description="The types of the interfering carrier. Default: all.")
    within_equivalent_bandwidth: Flag = Field(
        False, description="Only where the wanted bandwidth is at most the interferer's power over its density."
    )
    c_i_db: Decibels | None = Field(None, description="The required C/I.")
    over_c_n_db: Decibels | None = Field(None, description="The required C/I, as so much above C/N.")
    per_decade_db: Decibels = Field(0, description="Adds this much times log B, the wanted bandwidth in MHz.")

    @model_validator(mode="after")
    def _has_one_level(self) -> Self:
        if (self.c_i_db is None) == (self.over_c_n_db is None):
            raise ValueError("needs exactly one of c_i_db and over_c_n_db")
        return self

    def is_between(self, victim: str, interferer: str) -> bool:
        """Whether it is for these two networks. Namesakes go by `NAME (ADMINISTRATION)`, and a bare name fits both."""
        if not (self.victim or self.interferer):
            return True
        bare = {folded(name).rpartition(" (")[0] for name in (victim, interferer)}
        shared_name = bare if len(bare) == 1 else set()
        asked = (self.victim, victim), (self.interferer, interferer)
        return all(not wanted or folded(wanted) in {folded(name), *shared_name} for wanted, name in asked)

    def __str__(self) -> str:
        level = f"{self.c_i_db:g}" if self.over_c_n_db is None else f"C/N + {self.over_c_n_db:g}"
        slope = f" + {self.per_decade_db:g} log B" if self.per_decade_db else ""
        return in_english(Digits(level + slope))


class Protection(IsolationOptions):
    """The options of the check `ci-margin`."""

    method: Annotated[_Method, any_case(_Method, {"S.1329": "s1329"})] = Field(
        description="b3 for the Rules of Procedure, Section B3, or s1329 for Rec. ITU-R S.1329."
    )
    agreed: tuple[Ratio, ...] = Field(
        (), description="Ratios that come before the method's. The first that fits counts."
    )
    b3_ratios: tuple[Ratio, ...] = Field(description="The table of Section B3. The first row that fits counts.")
    incumbent_deduction_db: Decibels = Field(description="X, which Section B3 takes from every calculated C/N.")
    incumbent_tv_deduction_db: Decibels = Field(description="The same for a TV-FM carrier.")
    deduct_from_objective_before: Date = Field(
        date(2005, 1, 1), description="X also comes off the filed C/N of a group received before this day."
    )

    @model_validator(mode="after")
    def _covers_every_pair(self) -> Self:
        general = [
            r for r in self.b3_ratios if not (r.victim or r.interferer or r.carrier or r.within_equivalent_bandwidth)
        ]
        for wanted, against in ((a, b) for a in KINDS for b in KINDS):
            if not any(wanted in row.wanted and against in row.against for row in general):
                raise ValueError(f"b3_ratios has no row for {wanted} against {against}; add one, or use `agreed`")
        return self

    def __hash__(self) -> int:
        """Without the long table of Section B3, which seldom tells two apart."""
        return hash((self.method, self.agreed))

    def is_b3_alone(self, victim: str, interferer: str) -> bool:
        """Whether Section B3 is the method, and these two have agreed on no ratio."""
        return self.method == "b3" and not any(row.is_between(victim, interferer) for row in self.agreed)

    def agreeing(self, *ratios: Ratio) -> Self:
        """These options, with ratios that come before all others."""
        return self.model_copy(update={"agreed": (*ratios, *self.agreed)})

    @property
    def rows(self) -> tuple[Ratio, ...]:
        """Every ratio in force, in order. Under S.1329 the last two are the Recommendation's: CDMA, then the rest."""
        return self.agreed + (self.b3_ratios if self.method == "b3" else _S1329)


_S1329 = tuple(
    Ratio.model_construct(over_c_n_db=level_db) for level_db in (protection.CDMA_BLOCK_DB, protection.SINGLE_ENTRY_DB)
)


class Required(NamedTuple):
    """The terms of the required C/I, with one entry for each pair of carriers."""

    row: Index
    """The index in `Protection.rows` of the ratio that applies."""
    level_db: Array
    """The required C/I, or where `above_c_n`, what is added to C/N."""
    above_c_n: Mask
    factor_db: Array
    isolation_db: Array

    def pick(self, rows: Index) -> "Required":
        """Some of the entries."""
        return Required._make([column[rows] for column in self])


class _Sort(NamedTuple):
    """What a ratio may ask of a wanted carrier."""

    kind: Kind
    is_cdma: bool = False
    names: tuple[str, ...] = ()


_PLAIN_SORTS = tuple(map(_Sort, KINDS))


@lru_cache(maxsize=8)
def _named_carriers(options: Protection) -> frozenset[str]:
    return frozenset(row.carrier.casefold() for row in options.rows if row.carrier)


def _sorts(options: Protection, victim: Carriers) -> tuple[tuple[_Sort, ...], Index]:
    """The sorts of the wanted carriers that these options tell apart, and the place among them of each carrier."""
    named = _named_carriers(options)
    if options.method == "b3" and not named:
        return _PLAIN_SORTS, victim.kind
    sorts: dict[_Sort, int] = {}
    numbers = []
    for kind, spec in zip(victim.kind.tolist(), victim.specs, strict=True):
        names = tuple(name for name in (spec.label.casefold(), spec.emission.casefold()) if name in named)
        numbers.append(sorts.setdefault(_Sort(KINDS[kind], spec.access == "CDMA", names), len(sorts)))
    return tuple(sorts), np.array(numbers, dtype=np.intp)


def _fits(row: Ratio, wanted: _Sort, against: Kind, within: bool) -> bool:
    return (
        wanted.kind in row.wanted
        and against in row.against
        and (within or not row.within_equivalent_bandwidth)
        and (wanted.is_cdma or row is not _S1329[0])
        and (not row.carrier or row.carrier.casefold() in wanted.names)
    )


@lru_cache(maxsize=64)
def _cells(
    options: Protection, in_force: tuple[int, ...], sorts: tuple[_Sort, ...]
) -> tuple[Index, Array, Array, Mask]:
    """The first row in force that fits each cell: its number, its level, its slope, and whether it is above C/N.

    The cells go by the wanted sort, the interferer's type, and whether the one is within the other's equivalent
    bandwidth.
    """
    rows = options.rows
    numbers = [
        next(number for number in in_force if _fits(rows[number], *cell))
        for cell in product(sorts, KINDS, (False, True))
    ]
    chosen = [rows[number] for number in numbers]
    return (
        np.array(numbers, dtype=np.intp),
        np.array([row.c_i_db if row.over_c_n_db is None else row.over_c_n_db for row in chosen], dtype=float),
        np.array([row.per_decade_db for row in chosen], dtype=float),
        np.array([row.over_c_n_db is not None for row in chosen], dtype=bool),
    )


@lru_cache(maxsize=8)
def _in_force(options: Protection, victim: str, interferer: str) -> tuple[int, ...]:
    return tuple(number for number, row in enumerate(options.rows) if row.is_between(victim, interferer))


def required(options: Protection, victim: Carriers, interferer: Carriers, pairs: CarrierPairs) -> Required:
    """The ratio and the bandwidth factor of each pair."""
    wanted, unwanted = pairs.wanted, pairs.unwanted
    names = victim.table.identity.name, interferer.table.identity.name
    sorts, sort = _sorts(options, victim)
    wanted_hz = victim.bandwidth_hz[wanted]
    cell = (sort[wanted] * len(KINDS) + interferer.kind[unwanted]) * 2 + (
        wanted_hz <= interferer.equivalent_hz[unwanted]
    )
    row, level_db, per_decade_db, above_c_n = (
        column[cell] for column in _cells(options, _in_force(options, *names), sorts)
    )
    level_db += per_decade_db * np.log10(wanted_hz / 1e6)
    necessary_hz = interferer.bandwidth_hz
    if options.method == "s1329":
        factor_db = protection.bandwidth_factor_db(
            pairs.shared_hz, necessary_hz[unwanted], interferer.channel_hz[unwanted]
        )
    else:
        spread_hz = _spread_hz(victim, interferer, pairs)
        factor_db = protection.adjustment_factor_db(pairs.shared_hz, necessary_hz[unwanted], spread_hz)
    isolation_db = np.zeros(len(wanted))
    if options.isolate:
        senses = [[row.polarization for row in each.table.groups] for each in (victim, interferer)]
        by_sense = {a: [isolation_factor(options.isolate, a, b) for b in senses[1]] for a in set(senses[0])}
        isolation_db = to_db(np.array([by_sense[a] for a in senses[0]]))[
            victim.group[wanted], interferer.group[unwanted]
        ]
    return Required(row, level_db, above_c_n, factor_db, isolation_db)


def _spread_hz(victim: Carriers, interferer: Carriers, pairs: CarrierPairs) -> Array:
    """The bandwidth over which Section B3 spreads the power of each pair's interferer."""
    necessary_hz = interferer.bandwidth_hz
    even = interferer.kind == KINDS.index("digital")
    spread_hz = np.where(even, necessary_hz, np.minimum(interferer.equivalent_hz, necessary_hz))[pairs.unwanted]
    wanted_is_tv, unwanted_is_tv = (each.kind == KINDS.index("tv-fm") for each in (victim, interferer))
    if not (wanted_is_tv.any() and unwanted_is_tv.any()):
        return np.asarray(spread_hz)
    # TV-FM into co-frequency TV-FM counts as evenly spread. Carriers that can meet only in part are not co-frequency.
    necessary_hz = necessary_hz[pairs.unwanted]
    co_frequency = pairs.shared_hz >= np.minimum(victim.bandwidth_hz[pairs.wanted], necessary_hz)
    is_even = wanted_is_tv[pairs.wanted] & unwanted_is_tv[pairs.unwanted] & co_frequency
    return np.asarray(np.where(is_even, necessary_hz, spread_hz))


@lru_cache(maxsize=8)
def deductions_db(options: Protection, victim: Carriers) -> tuple[Array, Array]:
    """For each wanted carrier, what Section B3 takes from its calculated C/N, and from its filed one."""
    television = victim.kind == KINDS.index("tv-fm")
    x_db = np.where(television, options.incumbent_tv_deduction_db, options.incumbent_deduction_db)
    x_db = x_db * (options.method == "b3")
    is_old = victim.table.days_received < options.deduct_from_objective_before.toordinal()
    return x_db, x_db * is_old[victim.group]
