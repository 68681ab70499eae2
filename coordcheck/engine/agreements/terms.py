"""What two administrations agreed, `coordcheck-agreements/1`: the format and its reader."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import combinations
from pathlib import Path
from typing import Annotated, Any, Final, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from coordcheck.engine.findings import Finding, Input, PathName
from coordcheck.engine.registry import PairCheck, find_check
from coordcheck.engine.rule import Pack
from coordcheck.files.document import Document, KeyPath, read_document
from coordcheck.files.errors import Problem, quoted, suggest
from coordcheck.files.fields import AnyNumberOf, Date, Decibels, Flag, Megahertz, Model, Name, Number, Text, any_case
from coordcheck.files.validation import load, refuse, validate
from coordcheck.filing.vocabulary import Administration
from coordcheck.interference.isolation import IsolationDb
from coordcheck.messages import Message, Phrase, joined
from coordcheck.network.identity import NetworkId, folded
from coordcheck.network.network import Network
from coordcheck.network.nodes import Location

FORMAT: Final = "coordcheck-agreements/1"

_ISOLATION = ("polarization_isolation", "polarization_isolation_db")


def _two(what: str) -> BeforeValidator:
    def check(value: object) -> object:
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise ValueError(f"needs two items; write {what}")
        return value

    return BeforeValidator(check)


def _rising(band: tuple[float, float]) -> tuple[float, float]:
    if band[0] >= band[1]:
        raise ValueError("does not rise; write [lower edge, upper edge]")
    return band


Band = Annotated[tuple[Megahertz, Megahertz], _two("each band as [lower edge, upper edge]"), AfterValidator(_rising)]


class Level(Model):
    """What is accepted of one rule, over its limit or under. With neither `value` nor `margin_db`, any level is."""

    rule: Annotated[Name, AfterValidator(str.lower)] = Field(description="The id of a rule on a pair of networks.")
    victim: Name | None = Field(None, description="Its name, or `NAME (ADMINISTRATION)`. Default: either network.")
    path: Annotated[PathName, any_case(PathName)] | None = Field(None, description="Default: every path.")
    value: Number | None = Field(None, description="The worst value accepted, in the unit of the rule's findings.")
    margin_db: Decibels | None = Field(None, description="The lowest margin accepted.")

    @model_validator(mode="after")
    def _has_no_blank(self) -> Self:
        # A level left blank would accept everything.
        if blank := sorted(key for key in self.model_fields_set if getattr(self, key) is None):
            raise ValueError(f"{blank[0]} has no value; give one, or remove it")
        return self

    def concerns(self, finding: Finding) -> bool:
        """Whether it speaks of this finding."""
        names = finding.victim or "", f"{finding.victim} ({finding.victim_administration})"
        victim = self.victim is None or folded(self.victim) in map(folded, names)
        return finding.rule == self.rule and victim and self.path in (None, finding.path)

    def breach(self, finding: Finding, reference: str) -> Phrase | None:
        """A sentence on how a finding goes past this level, if it does or if that cannot be told.

        A pass that lacks the figure, such as one with no path, has nothing to go past it with.
        """
        passed = finding.status == "pass"
        if self.margin_db is not None and not (passed and finding.margin_db is None):
            if finding.margin_db is None:
                return Message("It has no margin to hold against the level agreed in {reference}.", reference=reference)
            if finding.margin_db < self.margin_db:
                return Message(
                    "Its margin of {margin_db:.6g} dB is worse than the {agreed_db:g} dB agreed in {reference}.",
                    margin_db=finding.margin_db,
                    agreed_db=self.margin_db,
                    reference=reference,
                )
        way = _worse_way(finding)
        if self.value is not None and not (passed and (finding.value is None or way is None)):
            if finding.value is None or way is None:
                return Message("It has no value to hold against the level agreed in {reference}.", reference=reference)
            if (finding.value - self.value) * way > 0:
                return Message(
                    "At {value:.6g}{unit} it is worse than the {agreed:g}{unit} agreed in {reference}.",
                    value=finding.value,
                    agreed=self.value,
                    unit=joined(("", finding.unit), " ") if finding.unit else "",
                    reference=reference,
                )
        return None


def _worse_way(finding: Finding) -> int | None:
    """+1 where a higher value is worse, −1 where a lower one is, and None where the finding does not tell."""
    if finding.unit == "%" and (finding.limit is None or finding.value == finding.limit):
        # A ΔT/T that is given for information, or that meets its limit exactly.
        return 1
    if finding.value is None or finding.limit is None:
        return None
    if finding.status == "pass":
        return 1 if finding.value < finding.limit else -1
    return finding.worse_way


class Terms(Model):
    """One agreement on two networks."""

    reference: Name = Field(description="How the parties cite it, such as the number and date of a letter.")
    networks: Annotated[tuple[Name, Name], _two("[one network, the other]")]
    administrations: (
        Annotated[tuple[Administration, Administration], _two("those of the two networks, in the same order")] | None
    ) = Field(None, description="Of the two networks, in the same order. Needed where two networks have one name.")
    bands_mhz: tuple[Band, ...] = Field(
        (), min_length=1, description="Each as [lower edge, upper edge]. Default: all bands."
    )
    expires: Date | None = Field(None, description="The last day on which it holds.")
    polarization_isolation: Flag = Field(False, description="Both consent to it (RR Appendix 8, § 2.2.3).")
    polarization_isolation_db: IsolationDb | None = Field(
        None, description="The discrimination agreed between opposite polarizations, in place of Appendix 8's."
    )
    criteria: dict[str, dict[str, Any]] = Field({}, description="By rule id, options that replace the pack's.")
    accept: AnyNumberOf[Level] = ()
    note: Text | None = None

    @model_validator(mode="after")
    def _agrees_something(self) -> Self:
        if not (self.accept or self.criteria or self.polarization_isolation or self.polarization_isolation_db):
            raise ValueError("agrees nothing; give accept, criteria or polarization_isolation")
        owners = {each.upper() for each in self.administrations or ()}
        if folded(self.networks[0]) == folded(self.networks[1]) and len(owners) < 2:
            raise ValueError("names one network twice; name both, and for namesakes give their administrations")
        return self

    @property
    def parties(self) -> frozenset[NetworkId]:
        """Its two networks, where it gives their administrations."""
        return frozenset(map(NetworkId, self.networks, self.administrations or ()))


class AgreementsFile(Model):
    """Agreements between administrations."""

    format: Literal["coordcheck-agreements/1"]
    agreements: tuple[Terms, ...]


@dataclass(frozen=True, eq=False)
class Agreement:
    """Terms that have been checked against the pack."""

    terms: Terms
    location: Location
    options: dict[str, dict[str, Any]]
    """By rule id, the typed options that it changes."""

    @property
    def names(self) -> frozenset[str]:
        """Its networks, whatever their order and case."""
        return frozenset(map(folded, self.terms.networks))

    @property
    def key(self) -> tuple[Location, str]:
        """What tells it from the others, in any process."""
        return self.location, self.terms.model_dump_json()

    def holds_on(self, day: date) -> bool:
        """Whether it has not expired."""
        return self.terms.expires is None or day <= self.terms.expires

    def binds(self, *networks: Network) -> bool:
        """Whether these are the two networks that it names, with their administrations."""
        if self.terms.administrations is None:
            return self.names == {folded(each.id.name) for each in networks}
        return self.terms.parties == {each.id for each in networks}

    def problem(self, message: str) -> Problem:
        """Something to say of it, at its line."""
        return Problem(
            f"the agreement {quoted(self.terms.reference)} {message}", self.location.file, self.location.line
        )


class Agreements:
    """All the agreements of a run."""

    def __init__(self, listed: Sequence[Agreement] = (), sources: Sequence[Input] = ()) -> None:
        self.listed, self.sources = tuple(listed), tuple(sources)
        self.by_names: dict[frozenset[str], list[Agreement]] = {}
        for agreement in listed:
            self.by_names.setdefault(agreement.names, []).append(agreement)

    def between(self, first: Network, second: Network) -> list[Agreement]:
        """Those on two networks, expired or not."""
        if not self.by_names:
            return []
        named = self.by_names.get(frozenset((folded(first.id.name), folded(second.id.name))), ())
        return [each for each in named if each.binds(first, second)]


def load_agreements(paths: Sequence[Path], pack: Pack, as_of: date) -> Agreements:
    """Read files of agreements, or raise `InputError` with all that is wrong in them."""
    listed, sources = [], []
    problems: list[Problem] = []
    for path in {path.resolve(): path for path in paths}.values():
        document = read_document(path, fold_keys=True)
        content, found = load(AgreementsFile, document, FORMAT, "a file of agreements")
        problems += found
        sources.append(Input(name=document.file, sha256=document.sha256))
        for index, terms in enumerate(content.agreements if content else ()):
            listed.append(_resolve(terms, pack, document, ("agreements", index), problems))
    agreements = Agreements(listed, sources)
    for same_pair in agreements.by_names.values():
        problems += _contradictions([each for each in same_pair if each.holds_on(as_of)])
    refuse(problems)
    return agreements


def _resolve(terms: Terms, pack: Pack, document: Document, here: KeyPath, problems: list[Problem]) -> Agreement:
    rules = {rule.id: rule for rule in pack.rules if isinstance(find_check(rule.check), PairCheck)}

    def report(path: KeyPath, message: str) -> None:
        problems.append(document.problem((*here, *path), message))

    def is_known(rule_id: str, path: KeyPath) -> bool:
        if rule_id not in rules:
            report(path, f"the pack has no rule {quoted(rule_id)} on a pair of networks; {suggest(rule_id, rules)}")
        return rule_id in rules

    for index, level in enumerate(terms.accept):
        is_known(level.rule, ("accept", index, "rule"))
        if level.victim and (message := _wrong_victim(level.victim, terms)):
            report(("accept", index, "victim"), message)
    options: dict[str, dict[str, Any]] = {}
    for key in _ISOLATION:
        for rule in rules.values():
            if getattr(terms, key) and key in type(rule.options).model_fields:
                options.setdefault(rule.id, {})[key] = getattr(terms, key)
    for rule_id, given in terms.criteria.items():
        if is_known(rule_id, ("criteria", rule_id)):
            typed, errors = validate(type(rules[rule_id].options), {**rules[rule_id].written, **given})
            for path, message in errors:
                report(("criteria", rule_id, *path), message)
            options.setdefault(rule_id, {}).update({key: getattr(typed, key) for key in given} if typed else {})
    return Agreement(terms, Location(document.file, document.line(here)), options)


def _wrong_victim(victim: str, terms: Terms) -> str | None:
    long_names = sorted(map(str, terms.parties))
    matches = sum(folded(victim) == folded(name) for name in (*terms.networks, *long_names))
    if matches > 1:
        return f"both networks are named {quoted(victim)}; write {' or '.join(map(quoted, long_names))}"
    if not matches:
        return f"{quoted(victim)} is not one of the two networks; {suggest(victim, (*terms.networks, *long_names))}"
    return None


def _contradictions(agreements: Sequence[Agreement]) -> Iterator[Problem]:
    for first, second in combinations([each for each in agreements if each.options], 2):
        if first.terms.parties and second.terms.parties and first.terms.parties != second.terms.parties:
            continue
        ours, theirs = first.terms.bands_mhz, second.terms.bands_mhz
        if ours and theirs and not any(a[0] < b[1] and b[0] < a[1] for a in ours for b in theirs):
            continue
        for rule_id, options in second.options.items():
            for key, value in options.items():
                if first.options.get(rule_id, {}).get(key, value) != value:
                    yield second.problem(
                        f"and {quoted(first.terms.reference)} set {key} of {rule_id} differently in the same band; "
                        "keep one, or give each its own bands_mhz"
                    )
