"""A rule as a check sees it: typed options, and a way to make findings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, Generic, TypeVar

from coordcheck.engine.findings import Detail as Detail
from coordcheck.engine.findings import Finding, Input, Severity, Status, Verified
from coordcheck.files.fields import Model
from coordcheck.formats.drafts import Listed
from coordcheck.interference.overlap import BandsMhz
from coordcheck.interference.pair import Pair
from coordcheck.messages import Term, Words, in_english
from coordcheck.network.network import Network
from coordcheck.network.nodes import Location

OptionsT = TypeVar("OptionsT", bound=Model)


class NoOptions(Model):
    """The options of a check that has none."""


@dataclass(frozen=True, eq=False)
class OwnFigure:
    """An option with numbers in it, which a user's pack or an agreement has changed."""

    rule: str
    check: str
    option: str
    before: Any
    value: Any


@dataclass(frozen=True, eq=False)
class Rule(Generic[OptionsT]):
    """A check, with the options and citation that a pack gives it."""

    id: str
    check: str
    options: OptionsT
    severity: Severity
    reference: str
    verified: Verified
    title: str
    description: str = ""
    formula: str = ""
    remedy: str = ""
    enabled: bool = True
    written: dict[str, Any] = field(default_factory=dict, repr=False)
    """The options as the packs wrote them, for an agreement to lay its own over."""
    own_figures: tuple[OwnFigure, ...] = field(default=(), repr=False)
    """The changed figures that it works with: its own, and those that it reads from other rules."""
    shipped_clauses: frozenset[str] = field(default=frozenset(), repr=False)
    """What the rule and its rows cite as shipped, none of which may be cited for a changed figure."""
    shipped_verified: Verified | None = field(default=None, repr=False)
    fault: str = ""
    """What is wrong where it fails. The title often says the opposite."""

    def finding(self, status: Status, message: Words, location: Location, **details: Any) -> Finding:
        """A finding of this rule. `details` are other fields of `Finding`, and may override the rule's own."""
        cited = {"severity": self.severity, "reference": Term(self.reference), "verified": self.verified}
        return Finding(rule=self.id, status=status, message=in_english(message), location=location, **(cited | details))


@dataclass(frozen=True, eq=False)
class Pack:
    """Rules in order, after every `extends` and override."""

    rules: tuple[Rule[Any], ...]
    sources: tuple[Input, ...]
    files: tuple[str, ...] = field(default=(), repr=False)

    def options(self, model: type[OptionsT]) -> OptionsT | None:
        """The options of the first rule that takes this model, whether or not the rule runs."""
        found: OptionsT | None = self._options.get(model)
        return found

    @cached_property
    def _options(self) -> dict[type, Any]:
        return {type(rule.options): rule.options for rule in reversed(self.rules)}


@dataclass(frozen=True, eq=False)
class Context:
    """What holds for a whole run."""

    pack: Pack
    detail: Detail = "networks"
    selected: tuple[str, ...] = ()
    """The id prefixes that the user asked for by name."""
    as_of: date = field(default_factory=date.today)
    """The day on which time limits and expiries are judged."""
    listed: Sequence[Listed] = ()
    """For a check on one filing: the networks of the register that are known only by their position."""
    thorough: bool = False
    """Run every costly rule on every pair, as if each had been asked for by name."""
    ignored: tuple[str, ...] = ()
    """The id prefixes that the user left out."""
    narrowed_mhz: BandsMhz = ()
    """The bands of `--band`. With none, all spectrum is looked at."""
    checks: frozenset[str] = frozenset()
    """Those of the rules that run."""
    brief: bool = False
    """Of a pair's findings, only the count and the message of those that call for attention will be shown.

    A check may then leave out its passes, its failures of severity `info`, and every trace and assumption.
    """
    by_band: bool = True
    """Whether the ΔT/T of each band will be shown, beside that of the whole pair."""
    rough: bool = False
    """Whether a plainly clear network may be listed with upper bounds for its ΔT/T."""
    counted: frozenset[str] = frozenset()
    """The rules whose warnings on a network to coordinate with will only be counted."""
    others: Sequence[Network] = ()
    """For a check on one filing: the networks that it is screened against."""

    def pair(self, subject: Network, other: Network, *, bounds_suffice: bool = False) -> Pair:
        """Two networks, in the spectrum that the run looks at."""
        only_over = self.brief and not self.by_band
        return Pair(subject, other, bounds_suffice=bounds_suffice, narrowed_mhz=self.narrowed_mhz, only_over=only_over)

    def shows_failures(self, severity: Severity) -> bool:
        """Whether a pair's failures of a severity will be shown or counted."""
        return not (self.brief and severity == "info")

    def only_counts(self, rule: Rule[Any]) -> bool:
        """Whether a rule's failures on a network to coordinate with need no figure or message of their own."""
        return self.brief and not self.by_band and rule.severity != "error" and rule.id in self.counted

    def asks_for(self, rule: Rule[Any]) -> bool:
        """Whether a costly rule is wanted even where it would be skipped."""
        return self.thorough or rule.id.startswith(self.selected)
