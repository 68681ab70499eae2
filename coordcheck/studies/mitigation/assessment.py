"""Where one version of A stands against B, by the engines that `check` uses."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from coordcheck.checks.common.ci_study import empty_group, interference
from coordcheck.engine.coordination import BandVerdict, Coordination
from coordcheck.engine.rule import Context
from coordcheck.examination.screening import DeltaTOptions, Screening, options_of, screening
from coordcheck.examination.verdict import entry_of
from coordcheck.filing.model import Filing
from coordcheck.interference.c_i.ratios import Protection
from coordcheck.interference.c_i.victims import Interference
from coordcheck.interference.delta_t.exposure import Exposure, worst_of
from coordcheck.interference.delta_t.paths import Gap
from coordcheck.interference.pair import Pair
from coordcheck.messages import in_english
from coordcheck.network.network import Network
from coordcheck.radio.units import to_db
from coordcheck.studies.mitigation.cases import Failure, Part, margin_cases, rise_cases
from coordcheck.studies.mitigation.model import Arc, Criterion, Remainder, Side
from coordcheck.studies.verdicts import changed_figures, open_bands

SIDES: tuple[Side, Side] = ("caused", "received")

_MANY_OVERLAPS = 300


@dataclass(frozen=True, eq=False)
class Assessment:
    """A as it is or might be, held to a criterion against B."""

    network: Network
    other: Network
    context: Context
    criterion: Criterion
    isolate: bool = False
    """Apply polarization isolation, even if the pack does not."""
    thorough: bool = False
    """Tell B's groups apart, however many overlaps there are."""

    def with_filing(self, filing: Filing) -> "Assessment":
        """The same question about another version of A."""
        return replace(self, network=self.network.changed(filing), thorough=False)

    @cached_property
    def pair(self) -> Pair:
        return self.context.pair(self.network, self.other)

    @property
    def is_large(self) -> bool:
        """Whether trying a change takes a good part of a second."""
        return len(self.pair.overlaps) > _MANY_OVERLAPS

    @cached_property
    def _screening_context(self) -> Context:
        """With `isolate`, the pack as it would be once both sides had agreed to the isolation."""
        if not self.isolate:
            return self.context
        rules = tuple(
            replace(rule, options=rule.options.model_copy(update={"polarization_isolation": True}))
            if isinstance(rule.options, DeltaTOptions)
            else rule
            for rule in self.context.pack.rules
        )
        return replace(self.context, pack=replace(self.context.pack, rules=rules))

    @property
    def screening(self) -> Screening | None:
        return screening(self.pair, self._screening_context)

    @property
    def entry(self) -> Coordination | None:
        """The verdict that `check` would give."""
        return entry_of(self.pair, self._screening_context)

    @cached_property
    def limit_pct(self) -> float:
        return options_of(self.context.pack, DeltaTOptions).limit_pct

    @property
    def exposures(self) -> tuple[Exposure, Exposure]:
        return self.pair.exposures(isolate=options_of(self._screening_context.pack, DeltaTOptions).isolate)

    @cached_property
    def engine(self) -> Interference:
        options = options_of(self.context.pack, Protection)
        options = options.model_copy(update={"polarization_isolation": True}) if self.isolate else options
        return interference(self.pair, self.context, options, "groups")

    @cached_property
    def cases(self) -> tuple[Failure, ...]:
        """All that fail, the worst first."""
        return tuple(sorted(self._cases() if len(self.pair.overlaps) else (), key=lambda case: case.margin_db))

    def _cases(self) -> Iterator[Failure]:
        fine = self.thorough or not self.is_large
        for number, side in enumerate(SIDES):
            if self.criterion == "delta-t":
                yield from rise_cases(self.exposures[number], side, self.limit_pct, fine)
            else:
                yield from margin_cases(self.engine, self.engine.victims[number], side, fine)

    @cached_property
    def plan_bands(self) -> tuple[BandVerdict, ...]:
        """Those that do not pass the test of their Plan, which decides there, whatever the criterion says."""
        planned = [band for band in self.entry.bands if band.plan] if self.entry else []
        return tuple(band for band in planned if band.grounds or any(each.cause == "plan" for each in band.doubts))

    @property
    def fails(self) -> bool:
        """Whether there is something for the levers to work on."""
        return bool(self.cases or self.plan_bands)

    @property
    def is_planned(self) -> bool:
        """Whether all the shared spectrum is under Plans."""
        return self.entry is not None and all(band.plan for band in self.entry.bands)

    def culprits(self, wanted: Callable[[Part], bool] = lambda part: True) -> list[Part]:
        """The parts that must fall, or those of them that are wanted; the worst case's first."""
        return [part for case in self.cases for part in case.culprits if wanted(part)]

    @cached_property
    def worst_cases(self) -> tuple[Failure, ...]:
        """The worst for each side and link, or side, path and group of A."""
        worst: dict[object, Failure] = {}
        for case in self.cases:
            worst.setdefault((case.side, case.link or (case.dominant.path, case.dominant.group)), case)
        return tuple(worst.values())

    @property
    def shortfalls_db(self) -> tuple[float, ...]:
        """Of the worst case that is caused, and of the worst that is received; 0 where none fails."""
        return tuple(max((-case.margin_db for case in self.cases if case.side == side), default=0.0) for side in SIDES)

    def remainder(self, filed: "Assessment") -> Remainder:
        """In figures. `filed` tells whether an arc has been left."""
        (caused, received), margin_db, gap = self._worst() if len(self.pair.overlaps) else ((None, None), None, None)
        entry, undecided = self.entry, open_bands(self.entry)
        affected = tuple(band for band in entry.bands if band.plan and band.grounds) if entry else ()
        return Remainder(
            met=not (self.cases or gap or undecided or affected),
            caused=caused,
            received=received,
            unit="%" if self.criterion == "delta-t" else "dB",
            margin_db=margin_db,
            failing=len(self.worst_cases),
            arc="left" if self.arc == "none" and filed.arc != "none" else self.arc,
            gap=in_english(gap.message) if gap else None,
            verdict=entry.verdict if entry else "clear",
            opening=entry.opening if entry else None,
            undecided=undecided,
            affected=affected,
            own_figures=bool(filed.entry and changed_figures(filed.entry.remarks)),
        )

    def _worst(self) -> tuple[list[float | None], float | None, Gap | None]:
        if self.criterion == "delta-t":
            worst = [exposure.deciding() for exposure in self.exposures]
            top = worst_of(worst)
            margin_db = float(to_db(self.limit_pct / top.percent)) if top.percent else None
            return [each.percent if each.rise else None for each in worst], margin_db, top.gap
        engine, least_db = self.engine, []
        for victim in engine.victims:
            overall = victim.overall(engine.filed) if engine.overall_decides else None
            found = [*(cases.worst(engine.filed) for cases in victim.paths), overall]
            least_db.append(min((each.margin_db for each in found if each), default=None))
        known_db = [each for each in least_db if each is not None]
        return least_db, min(known_db, default=None), engine.gap() or empty_group(self.pair)

    @cached_property
    def arc_deg(self) -> float | None:
        """The widest coordination arc that holds the pair."""
        return self.screening.widest_arc_deg(self.screening.inside_arc) if self.screening else None

    @cached_property
    def arc(self) -> Arc:
        if self.screening is None or self.arc_deg is None:
            return "none"
        return (
            "excludable" if self.entry and any(band.opening == "exclusion" for band in self.entry.bands) else "stands"
        )
