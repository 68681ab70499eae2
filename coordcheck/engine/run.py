"""Running rules over filings and a register."""

import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from coordcheck.engine.agreements.settlement import Settlement
from coordcheck.engine.agreements.terms import Agreements
from coordcheck.engine.agreements.uses import records, refuse_ambiguous
from coordcheck.engine.company import doubts_among, with_filings
from coordcheck.engine.findings import Checked, Coordination, Finding, Input, Result, RuleSummary
from coordcheck.engine.namesakes import attributed, told_apart, with_bare_names
from coordcheck.engine.narrowing import refuse_empty_bands
from coordcheck.engine.own_figures import disclosed, in_place_of
from coordcheck.engine.provisions import Examined, Provision, Screened
from coordcheck.engine.registry import NetworkCheck, PairCheck, ProvisionCheck, RegisterCheck, find_check
from coordcheck.engine.rule import Context, NoOptions, Rule
from coordcheck.engine.undecided import VERDICT, unsaid
from coordcheck.files.errors import InputError
from coordcheck.files.workers import parallel_map
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message
from coordcheck.network.network import Network
from coordcheck.network.nodes import Location
from coordcheck.register.reading import FEW_NETWORKS, Progress, Unreadable, no_progress
from coordcheck.register.register import Register
from coordcheck.version import __version__

T = TypeVar("T")

Coordinate = Callable[[Pair, Context], Iterable[Coordination]]
"""Gives a pair's entry in the coordination list, if it has one."""
Examine = Callable[[Network, Screened, Context], Iterable[Examined]]
"""Gives the provisions that a filing falls under."""

_PROVISIONS = Rule("provision", "", NoOptions(), "error", "RR Article 9", "own", "The list of provisions")
_UNREADABLE = Rule("input.unreadable", "", NoOptions(), "warning", "--keep-going", "own", "A broken file")


class Needs(NamedTuple):
    """What will be asked of a result. The less, the quicker; its verdicts, counts and exit status are the same."""

    translation: bool = True
    """Whether the findings on pairs may be put into another language."""
    brief: bool = False
    """Whether only a summary will be shown: see `Context.brief`."""
    most_by_band: int = 0
    """With more networks than this to coordinate with, that summary gives no figure for a band."""
    clear_in_order: Callable[[Iterable[Coordination]], list[Coordination]] | None = None
    """The order in which it then names the plainly clear networks. Lowering one's ΔT/T must not bring it forward."""
    most_clear: int = 0
    """How many of them it names. It only counts the rest."""
    counted: frozenset[str] = frozenset()
    """As `Context.counted`."""


EVERYTHING = Needs()


@dataclass
class _Gathered:
    """What the rules gave for one filing, or for one pair."""

    findings: list[Finding] = field(default_factory=list)
    coordination: list[Coordination] = field(default_factory=list)
    provisions: list[Provision] = field(default_factory=list)
    collected: dict[str, list[Any]] = field(default_factory=dict)
    applied: set[tuple[Location, str]] = field(default_factory=set)
    """The keys of the agreements that covered something."""
    is_rough: bool = False
    """As `Pair.is_rough`."""

    def gather(
        self, rule: Rule[Any], subject: Network, other: Network | None, work: Callable[[], Iterable[T]]
    ) -> list[T]:
        """All that `work` yields. If it crashes, a finding says so and the run goes on."""
        items: list[T] = []
        try:
            for item in work():
                items.append(item)
        except InputError:
            raise
        # A plug-in that calls sys.exit(0) must not end the run as a success.
        except (Exception, SystemExit) as error:
            self.findings.append(_crash(rule, subject, other, error))
        return items

    def find(
        self, rule: Rule[Any], subject: Network, other: Network | None, work: Callable[[], Iterable[Finding]]
    ) -> None:
        """Keep the findings of `work`, marked with the networks that they are about."""
        self.findings += self.gather(
            rule, subject, other, lambda: (attributed(disclosed(each, rule), subject, other) for each in work())
        )


class Run:
    """A choice of rules, ready to be applied."""

    def __init__(
        self,
        rules: Sequence[Rule[Any]],
        context: Context,
        coordinate: Coordinate,
        agreements: Agreements | None = None,
        examine: Examine | None = None,
    ) -> None:
        self._rules = [(rule, find_check(rule.check)) for rule in rules]
        self.context = context
        self._coordinate, self._examine = coordinate, examine
        self.agreements = agreements or Agreements()

    def __reduce__(self) -> tuple[Any, ...]:
        # Checks cannot be pickled, so another process finds them again by name.
        return Run, ([rule for rule, _ in self._rules], self.context, self._coordinate, self.agreements, self._examine)

    def without(self, unwanted: Callable[[Rule[Any]], bool]) -> "Run":
        """A copy that leaves some rules out."""
        rules = [rule for rule, _ in self._rules if not unwanted(rule)]
        return Run(rules, self.context, self._coordinate, self.agreements, self._examine)

    def check(
        self,
        filings: Sequence[Network],
        register: Register,
        progress: Progress = no_progress,
        jobs: int = 1,
        needs: Needs = EVERYTHING,
    ) -> Result:
        """Apply the rules to each filing, alone and against the register and the other filings."""
        gathered = _Gathered([_unreadable(each) for each in register.unreadable])
        checked, everyone = [], [*filings, *register.networks]
        warnings = [*register.notes, *(problem for network in everyone for problem in network.warnings)]
        refuse_empty_bands(self.context.narrowed_mhz, filings)
        refuse_ambiguous(self.agreements, everyone)
        warnings += doubts_among(filings)
        company = with_filings(register, filings)
        for subject in filings:
            others = company.others_than(subject)
            warnings += register.doubts_about(subject)
            self._check_alone(subject, replace(self.context, listed=register.listed, others=others), gathered)
            listed, found = len(gathered.coordination), len(gathered.findings)
            self._screen(subject, others, gathered, progress, jobs, needs)
            crashed = any(each.crashed and each.rule == VERDICT.id for each in gathered.findings[found:])
            screened = Screened(register, len(register.others_than(subject)), gathered.coordination[listed:], crashed)
            self._list_provisions(subject, screened, gathered)
            checked.append(
                Checked(
                    name=subject.name,
                    administration=subject.administration,
                    longitude_deg=subject.longitude_deg,
                    file=subject.file,
                    screened_against=len(others),
                )
            )
        inputs = dict(each for network in everyone for each in network.inputs)
        inputs |= dict(each for system in register.non_gso for each in system.inputs)
        inputs |= {source.name: source.sha256 for source in self.agreements.sources}
        uses = list(records(self.agreements, gathered.applied, filings, everyone, self.context))
        warnings += [warning for _, warning in uses if warning]
        return Result(
            version=__version__,
            as_of=self.context.as_of,
            detail=self.context.detail,
            selected=self.context.selected,
            narrowed_mhz=self.context.narrowed_mhz,
            filings=tuple(checked),
            coordination=tuple(gathered.coordination),
            provisions=tuple(gathered.provisions),
            findings=tuple(gathered.findings),
            warnings=tuple(dict.fromkeys(map(str, warnings))),
            rules=tuple(
                RuleSummary(id=rule.id, title=rule.title, reference=_cited(rule), remedy=rule.remedy, fault=rule.fault)
                for rule, _ in self._rules
            ),
            inputs=tuple(Input(name=name, sha256=sha256) for name, sha256 in inputs.items()),
            packs=self.context.pack.sources,
            agreements=tuple(use for use, _ in uses),
        )

    def _check_alone(self, subject: Network, context: Context, gathered: _Gathered) -> None:
        for rule, check in self._rules:
            if isinstance(check, NetworkCheck):
                gathered.find(rule, subject, None, partial(check.run, subject, rule, context))

    def _list_provisions(self, subject: Network, screened: Screened, gathered: _Gathered) -> None:
        if not self._examine:
            return
        found = gathered.gather(_PROVISIONS, subject, None, partial(self._examine, subject, screened, self.context))
        gathered.provisions += [each.entry for each in found]
        for rule, check in self._rules:
            if isinstance(check, ProvisionCheck):
                gathered.find(rule, subject, None, partial(check.run, found, rule))

    def _screen(
        self,
        subject: Network,
        others: Sequence[Network],
        gathered: _Gathered,
        progress: Progress,
        jobs: int,
        needs: Needs,
    ) -> None:
        collected: dict[str, list[Any]] = {rule.id: [] for rule, _ in self._rules}
        is_large = len(others) > FEW_NETWORKS
        against = partial(self._check_against, subject, needs, is_large and self.context.detail == "networks")
        context = self.context
        if needs.brief:
            rough = is_large and bool(needs.clear_in_order)
            context = replace(context, brief=True, by_band=not is_large, rough=rough, counted=needs.counted)
        # Networks at one position share much of their geometry, so they go to a process together.
        along_the_arc = sorted(others, key=lambda other: other.longitude_deg)
        parts = parallel_map(partial(against, context), along_the_arc, jobs)
        done = dict(zip(along_the_arc, progress(parts, len(others), "Screening"), strict=True))

        def check_again(again: Sequence[Network], **changes: Any) -> None:
            parts = parallel_map(partial(against, replace(context, rough=False, **changes)), again, jobs)
            done.update(zip(again, parts, strict=True))

        listed = [(other, entry) for other, part in done.items() for entry in part.coordination]
        if not context.by_band and sum(entry.required for _, entry in listed) <= needs.most_by_band:
            # So few are affected that the summary has room for their bands after all.
            check_again([other for other, e in listed if e.required or e.opening or e.remarks], by_band=True)
        reach = needs.most_clear
        while context.rough:
            ordered = _clear_in_order(done, needs)
            if not any(done[other].is_rough for other in ordered[: needs.most_clear]):
                break
            # An exact figure may drop its network down the list, and so bring up another that is rough.
            reach *= 2
            check_again([other for other in ordered[:reach] if done[other].is_rough])
        for part in map(done.__getitem__, others):
            gathered.findings += part.findings
            gathered.coordination += part.coordination
            gathered.applied |= part.applied
            for rule_id, items in part.collected.items():
                collected[rule_id] += items
        for rule, check in self._rules:
            if isinstance(check, RegisterCheck) and others:
                gathered.find(
                    rule, subject, None, partial(check.conclude, subject, collected[rule.id], rule, self.context)
                )

    def _check_against(
        self, subject: Network, needs: Needs, bounds_suffice: bool, context: Context, other: Network
    ) -> _Gathered:
        if self.agreements.between(subject, other):
            # An agreed level may lie far under the limit, so it is held against exact values, those of passes too.
            bounds_suffice, context = False, self.context
        pair = context.pair(*told_apart(subject, other.transient()), bounds_suffice=bounds_suffice)
        part = self._check_pair(pair, context)
        pair.forget()
        part.is_rough = pair.is_rough
        if part.is_rough and (part.findings or _has_changed_figures(part)):
            # These are shown in the order of their networks' ΔT/T.
            return self._check_against(subject, needs, bounds_suffice, replace(context, rough=False), other)
        if not needs.translation:
            # Phrases weigh more than their text, both in memory and on the way from another process.
            part.findings = [each.in_plain_text() for each in part.findings]
        return part

    def _check_pair(self, pair: Pair, context: Context) -> _Gathered:
        part, networks = _Gathered(), (pair.subject, pair.other)
        part.coordination = part.gather(VERDICT, *networks, partial(self._coordinate, pair, context))
        agreements = self.agreements.between(*networks)
        settlement = Settlement(pair, agreements, context, _evaluate, self._doubts) if agreements else None
        for rule, check in self._rules:
            if isinstance(check, PairCheck) and settlement:
                part.findings += settlement.findings(rule, _evaluate(pair, rule, context))
            elif isinstance(check, PairCheck):
                part.find(rule, *networks, partial(check.run, pair, rule, context))
            elif isinstance(check, RegisterCheck):
                # A sum that left out the other bands would pass the receivers there, and flatter their links.
                collect = partial(check.collect, pair.whole or pair, rule, context)
                part.collected[rule.id] = part.gather(rule, *networks, collect)
        if settlement and (part.coordination or any(each.agreement for each in part.findings)):
            references = tuple(dict.fromkeys(each.terms.reference for each in settlement.applied))
            covered = {"agreements": references, "agreed": settlement.agreed}
            part.coordination = [entry.model_copy(update=covered) for entry in part.coordination]
            part.applied = {each.key for each in settlement.applied}
        for entry in part.coordination:
            waived = settlement.waived if settlement and entry.doubts else ()
            part.findings += list(unsaid(pair, entry, part.findings, context, waived))
        part.coordination = [with_bare_names(entry, *networks) for entry in part.coordination]
        return part

    def _doubts(self, pair: Pair) -> set[str]:
        """The causes of what is undecided in a pair, or in a zone of one."""
        part = _Gathered()
        entries = part.gather(VERDICT, pair.subject, pair.other, partial(self._coordinate, pair, self.context))
        return {"crash"} if part.findings else {doubt.cause for entry in entries for doubt in entry.doubts}


def _has_changed_figures(part: _Gathered) -> bool:
    return any(remark.kind == "changed-figure" for entry in part.coordination for remark in entry.remarks)


def _clear_in_order(done: dict[Network, _Gathered], needs: Needs) -> list[Network]:
    """The plainly clear networks, as a summary would name them on the figures so far."""
    assert needs.clear_in_order
    networks = {id(entry): other for other, part in done.items() for entry in part.coordination}
    ordered = needs.clear_in_order(entry for part in done.values() for entry in part.coordination)
    return [networks[id(entry)] for entry in ordered]


def _evaluate(pair: Pair, rule: Rule[Any], context: Context) -> list[Finding]:
    part, check = _Gathered(), find_check(rule.check)
    assert isinstance(check, PairCheck)
    part.find(rule, pair.subject, pair.other, partial(check.run, pair, rule, context))
    return part.findings


def _cited(rule: Rule[Any]) -> str:
    is_changed = any(each.rule == rule.id for each in rule.own_figures) and rule.reference in rule.shipped_clauses
    return str(in_place_of(rule.reference)) if is_changed else rule.reference


def _unreadable(broken: Unreadable) -> Finding:
    first = broken.problems[0]
    return _UNREADABLE.finding(
        "not-evaluated",
        Message("This network was not screened, because its file has errors. The first is {error}", error=str(first)),
        Location(broken.file, (first.line if first.file == broken.file else None) or 1),
        part=broken.file,
        trace={"errors": [str(problem) for problem in broken.problems]},
    )


def _crash(rule: Rule[Any], subject: Network, other: Network | None, error: BaseException) -> Finding:
    frames = traceback.extract_tb(error.__traceback__)
    case = Message("{filing} against {other}", filing=subject.name, other=other.name) if other else subject.name
    finding = rule.finding(
        "not-evaluated",
        Message(
            "The rule crashed on {case}: {error}. This is a fault in the rule; please report it.",
            case=case,
            error=f"{type(error).__name__}: {error}",
        ),
        Location(subject.file, 1),
        severity="error",
        crashed=True,
        trace={"frames": [f"{Path(frame.filename).name}:{frame.lineno} in {frame.name}" for frame in frames]},
    )
    return attributed(finding, subject, other)
