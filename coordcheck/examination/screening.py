"""The tests of RR Appendix 5 on a pair, for any choice of its overlaps. `verdict` draws the conclusions."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from pydantic import Field

from coordcheck.engine.coordination import Asker, Ground
from coordcheck.engine.packs import load_pack
from coordcheck.engine.rule import Context, OptionsT, Pack, Rule
from coordcheck.examination.deadlines import CommentPeriod
from coordcheck.examination.exemptions import Spared, spared_overlaps
from coordcheck.examination.priority import asker, comments_closed, later_groups, network_that
from coordcheck.examination.triggers import Classifier, Regime, Regimes, TriggerTable
from coordcheck.files.fields import Positive
from coordcheck.interference.delta_t.exposure import NOTHING, Exposure, Worst, worst_of
from coordcheck.interference.isolation import IsolationOptions
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message, Phrase
from coordcheck.network.network import Network
from coordcheck.network.nodes import Location
from coordcheck.radio.indexing import has_any
from coordcheck.radio.units import Index, Mask

_WELL_WITHIN = 0.5
"""Of the limit. A list names the clear networks with the highest ΔT/T, so those will need their figures anyway."""


class DeltaTOptions(IsolationOptions):
    """The options of the check `delta-t`."""

    limit_pct: Positive = Field(description="Coordination is triggered above this ΔT/T.")


def options_of(pack: Pack, model: type[OptionsT]) -> OptionsT:
    """The pack's options of this kind, or the default pack's where it has none."""
    options = pack.options(model) or default_pack().options(model)
    assert options is not None
    return options


default_pack = lru_cache(maxsize=1)(load_pack)


def regimes_of(pair: Pair, table: TriggerTable) -> Regimes:
    """The tests of Table 5-1 that apply to each of a pair's overlaps."""
    return pair.cached(_classify, table.classifier)


def _classify(pair: Pair, classifier: Classifier) -> Regimes:
    return classifier.classify(pair.subject.table, pair.other.table, pair.overlaps)


def overlap_location(pair: Pair, chosen: Mask | None = None) -> Location:
    """The subject's group in the lowest overlap, or in the lowest of those chosen."""
    table = pair.subject.table
    group = pair.overlaps.first_group[0 if chosen is None else chosen.argmax()]
    return Location(table.file, table.groups[group].line)


class Screening:
    """Appendix 5 applied to a pair with a frequency overlap. Get one from `screening`.

    A mask chooses among the pair's overlaps.
    """

    def __init__(self, pair: Pair, pack: Pack) -> None:
        self.pair, self._pack = pair, pack
        self._options, self._table = options_of(pack, DeltaTOptions), options_of(pack, TriggerTable)
        self.limit_pct = self._options.limit_pct
        self.regimes = regimes_of(pair, self._table)
        self.separation_deg = pair.separation_deg
        self.everything: Mask = np.ones(len(pair.overlaps), dtype=bool)
        self.has_arc = self.regimes.where(lambda regime: regime.arcs)
        self.under_delta_t = self.regimes.where(lambda regime: regime.delta_t)
        self._within_reach = self.regimes.where(self.is_inside)
        self.outside_arc = self.has_arc & ~self._within_reach
        # The verdict and several checks ask the same questions. A mask is known by its bytes.
        self._both_ways: dict[bytes, tuple[Worst, Worst]] = {}
        self._deciding: dict[bytes, Worst] = {}
        self._excesses: dict[bytes, Worst] = {}
        self._separate: dict[tuple[bytes, float, bool], Worst] = {}
        self._open: dict[date, Mask] = {}

    @property
    def exposures(self) -> tuple[Exposure, Exposure]:
        """What the filing causes, and what it receives."""
        return self.pair.exposures(isolate=self._options.isolate)

    @cached_property
    def ceilings_pct(self) -> tuple[float, float] | None:
        """Bounds on the ΔT/T caused and received, if both are well within the limit and only an excess is sought."""
        if not self.pair.only_over:
            return None
        return self.pair.ceilings_pct(_WELL_WITHIN * self.limit_pct, isolate=self._options.isolate)

    @property
    def owes_more_than_delta_t(self) -> bool:
        """Whether an arc reaches the pair, or a Plan governs some of its overlaps."""
        return any(each.plans or self.is_inside(each) for each in self.regimes.distinct)

    @property
    def whole(self) -> "Screening":
        """The screening over all spectrum, for what no one band decides. It is this one, unless that is narrowed."""
        return self.pair.whole.cached(Screening, self._pack) if self.pair.whole else self

    def is_inside(self, regime: Regime) -> bool:
        """Whether the pair is within one of a regime's arcs, its edge included."""
        return regime.reaches(self.separation_deg)

    def widest_arc_deg(self, chosen: Mask) -> float | None:
        """Of the arcs that apply to some overlaps."""
        return max((arc_deg for regime in self.regimes.among(chosen) for _, arc_deg in regime.arcs), default=None)

    @cached_property
    def spared(self) -> tuple[Spared, ...]:
        """What would be inside an arc, but for an exemption."""
        return tuple(spared_overlaps(self.pair, self._table.exemptions, self._within_reach))

    @cached_property
    def inside_arc(self) -> Mask:
        """The overlaps that an arc catches."""
        caught = self._within_reach.copy()
        for each in self.spared:
            caught &= ~each.overlaps
        return caught

    def both_ways(self, chosen: Mask | None = None) -> tuple[Worst, Worst]:
        """The ΔT/T that the filing causes, and that it receives, whichever test applies."""
        if (key := (self.everything if chosen is None else chosen).tobytes()) not in self._both_ways:
            floor_pct = self.pair.negligible_pct(self.limit_pct)
            if chosen is None and self.pair.only_over:
                caused, received = (exposure.deciding_directly(floor_pct) for exposure in self.exposures)
            else:
                caused, received = (exposure.deciding(chosen, floor_pct) for exposure in self.exposures)
            self._both_ways[key] = caused, received
        return self._both_ways[key]

    def deciding_rise(self, chosen: Mask) -> Worst:
        """The worst ΔT/T, in either direction, of the chosen overlaps that no arc or Plan governs.

        A value within the limit says no more than that, since no verdict needs the exact one.
        """
        if (self.pair.only_over and self._is_all_within) or not has_any(chosen := chosen & self.under_delta_t):
            return NOTHING
        if (key := chosen.tobytes()) in self._both_ways:
            return worst_of(self._both_ways[key])
        if key not in self._deciding:
            self._deciding[key] = worst_of(
                exposure.deciding(chosen, self.limit_pct, only_over=True) for exposure in self.exposures
            )
        return self._deciding[key]

    def deciding_excess(self, chosen: Mask) -> Worst:
        """As `deciding_rise`, where it matters only whether the limit is passed. An excess need not be the worst."""
        if not self._any_excess_serves:
            return self.deciding_rise(chosen)
        if self._is_all_within or not has_any(chosen := chosen & self.under_delta_t):
            return NOTHING
        if (key := chosen.tobytes()) not in self._excesses:
            self._excesses[key] = _first(self._deciding_excesses(chosen))
        return self._excesses[key]

    def _deciding_excesses(self, chosen: Mask) -> Iterator[Worst]:
        for exposure in self.exposures:
            yield exposure.separate_excess(chosen, self.limit_pct, alone=True)
        for exposure in self.exposures:
            yield exposure.link_excess(chosen, self.limit_pct)

    def separate_excess(self, chosen: Mask) -> Worst:
        """The same for `separate_rise`."""
        if not (self._any_excess_serves and has_any(chosen)):
            return self.separate_rise(chosen)
        return _first(exposure.separate_excess(chosen, self.limit_pct) for exposure in self.exposures)

    @cached_property
    def _any_excess_serves(self) -> bool:
        """Not where the worst will be shown anyway, nor where a gap must be found."""
        return self.pair.only_over and not self.ceilings_pct and all(each.is_complete for each in self.exposures)

    @cached_property
    def _is_all_within(self) -> bool:
        if self.ceilings_pct:
            return True
        return not any(worst.gap or worst.percent > self.limit_pct for worst in self.both_ways())

    def separate_rise(self, chosen: Mask, floor_pct: float | None = None) -> Worst:
        """The worst ΔT/T of the separate paths, which No. 9.41 goes by.

        Under `floor_pct` it may be an upper bound. With none, a value within the limit says no more than that.
        """
        only_over = floor_pct is None
        if (only_over and self.ceilings_pct) or not has_any(chosen):
            return NOTHING
        floor_pct = self.limit_pct if floor_pct is None else floor_pct
        if (key := (chosen.tobytes(), floor_pct, only_over)) not in self._separate:
            found = (exposure.worst_separate(chosen, floor_pct, only_over=only_over) for exposure in self.exposures)
            self._separate[key] = worst_of(found)
        return self._separate[key]

    @cached_property
    def trigger(self) -> Worst:
        """The deciding rise of all overlaps."""
        return self.deciding_rise(self.everything)

    def grounds_in(self, chosen: Mask) -> tuple[Ground, ...]:
        """What shows that some overlaps need coordination. With no ground they may still be undecided."""
        grounds: list[Ground] = []
        if has_any(chosen & self.inside_arc):
            grounds.append("arc")
        if self.deciding_excess(chosen).percent > self.limit_pct:
            grounds.append("delta-t")
        return tuple(grounds)

    @cached_property
    def grounds(self) -> tuple[Ground, ...]:
        """Those of all overlaps."""
        return self.grounds_in(self.everything)

    @cached_property
    def _later(self) -> Index:
        return later_groups(self.pair)

    @cached_property
    def _sides(self) -> list[int]:
        return _present(self._later)

    def asks_in(self, chosen: Mask) -> Asker | None:
        """Who must ask, by the dates. It goes by the groups that No. 9.7 does not clear, if there are any."""
        sides = self._sides if len(self._sides) == 1 else _present(self._later[chosen])
        if len(sides) == 1:
            return asker(sides)
        owing = []
        for side in sides:
            its_overlaps = chosen & (self._later == side)
            if self.deciding_excess(its_overlaps).gap or self.grounds_in(its_overlaps):
                owing.append(side)
        return asker(owing or sides)

    @cached_property
    def asks(self) -> Asker | None:
        """Who must ask under No. 9.7, over all overlaps. The pair's entry says it for the Plans too."""
        return self.asks_in(self.everything)

    @property
    def requester(self) -> Network | None:
        """The network that must ask the other. None where the dates do not tell."""
        return network_that(self.pair, self.asks)

    def open_to_comment(self, as_of: date) -> Mask:
        """The overlaps on which a request under No. 9.41 can still be made."""
        if as_of not in self._open:
            months = options_of(self._pack, CommentPeriod).months
            self._open[as_of] = ~comments_closed(self.pair, self._later, months, as_of)
        return self._open[as_of]

    def includable(self, as_of: date) -> Mask:
        """The overlaps outside the arc that a request could still bring in, if their ΔT/T is over the limit."""
        return self.outside_arc & self.open_to_comment(as_of)

    def exclusion(self, as_of: date) -> Worst | None:
        """The worst ΔT/T, where it allows a request to exclude the network: all groups must be within the limit."""
        if not has_any(self.inside_arc):
            return None
        if self.pair.whole:
            return self.whole.exclusion(as_of)
        if has_any(self.inside_arc & ~self.open_to_comment(as_of)):
            return None
        if self.pair.only_over and self.separate_excess(self.everything).percent > self.limit_pct:
            return None
        worst = self.separate_rise(self.everything, self.pair.negligible_pct(self.limit_pct))
        return worst if worst.percent <= self.limit_pct and not worst.gap else None

    @cached_property
    def changed_figures(self) -> tuple[Phrase, ...]:
        """Where the pack tests this pair otherwise than the Regulations do."""
        changes: list[Phrase] = []
        lawful, lawful_table = options_of(default_pack(), DeltaTOptions), options_of(default_pack(), TriggerTable)
        if self.limit_pct != lawful.limit_pct:
            changes.append(
                Message(
                    "The ΔT/T limit of {limit:g} % is this run's own; that of the Regulations is {lawful:g} %.",
                    limit=self.limit_pct,
                    lawful=lawful.limit_pct,
                )
            )
        if self._options.isolate:
            changes.append(Message("Polarization isolation is applied, which needs both administrations' consent."))
        if not self._table.is_same_as(lawful_table):
            by_law = regimes_of(self.pair, lawful_table)
            numbers = set(zip(self.regimes.member.tolist(), by_law.member.tolist(), strict=True))
            other_rows = any(self.regimes.distinct[ours] != by_law.distinct[theirs] for ours, theirs in numbers)
            if other_rows or any(each.row not in lawful_table.exemptions for each in self.spared):
                changes.append(Message("The arcs or Plans of this run differ from Table 5-1 in these bands."))
        return tuple(changes)


def _first(excesses: Iterator[Worst]) -> Worst:
    return next((each for each in excesses if each.rise), NOTHING)


def _present(numbers: Index) -> list[int]:
    """Each of some small numbers once, in order."""
    found: list[int] = np.bincount(numbers).nonzero()[0].tolist()
    return found


def screening(pair: Pair, context: Context) -> Screening | None:
    """The pair's screening, which its checks share; None where no frequencies overlap."""
    return pair.cached(Screening, context.pack) if len(pair.overlaps) else None


def merits_study(pair: Pair, rule: Rule[Any], context: Context) -> bool:
    """Whether a costly rule should run on a pair: where No. 9.7 does not clear it, or where the user asked for more."""
    if not len(pair.overlaps):
        return False
    if context.detail == "groups" or context.asks_for(rule):
        return True
    found = pair.cached(Screening, context.pack).whole
    return bool(found.grounds or found.deciding_excess(found.everything).gap)
