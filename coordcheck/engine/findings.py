"""The result of a run, `coordcheck-result/1`."""

from collections.abc import Iterator
from datetime import date
from functools import cache
from typing import Any, Final, Literal, NamedTuple

from pydantic import ConfigDict, Field

from coordcheck.engine.coordination import Coordination as Coordination
from coordcheck.engine.provisions import Provision
from coordcheck.files.fields import Model
from coordcheck.messages.fields import Said, SaidData, plain
from coordcheck.network.nodes import Location

FORMAT: Final = "coordcheck-result/1"

_ITEMS_PER_PIECE = 32

Status = Literal["pass", "fail", "accepted", "not-evaluated"]
Severity = Literal["error", "warning", "info"]
Verified = Literal["text", "second-hand", "fitted", "unchecked", "own"]
PathName = Literal["uplink", "downlink", "inter-satellite", "overall"]
Trace = dict[str, Any]
"""The terms of a calculation: JSON data, in which a string may be given as a phrase."""
Detail = Literal["networks", "groups"]
FailOn = Literal["error", "warning", "not-evaluated"]
AgreementState = Literal["applied", "expired", "unmatched"]


class FindingKey(NamedTuple):
    """What makes two findings the same case, in one run or in two. It holds no line, message or value."""

    rule: str
    network: str | None
    other: str | None
    victim: str | None
    interferer: str | None
    path: str | None
    part: str | None
    victim_group: str | None
    interferer_group: str | None


@cache
def _shared(names: frozenset[str]) -> set[str]:
    """One set for the findings that were given the same fields. A set of its own is a third of a finding's memory."""
    return set(names)


class _Comparable:
    """What a finding shares with one read from a baseline."""

    def identity(self: Any, detail: str) -> FindingKey:
        """Its case. Groups count only at group detail: otherwise they are just where the worst case fell."""
        groups = (self.victim_group, self.interferer_group) if detail == "groups" else (None, None)
        return FindingKey(
            self.rule, self.network, self.other, self.victim, self.interferer, self.path, self.part, *groups
        )

    @property
    def administrations(self: Any) -> tuple[str | None, str | None, str | None]:
        """Those of the filing, the other network and the victim. With `identity`, they tell namesakes apart."""
        return self.network_administration, self.other_administration, self.victim_administration

    @property
    def worse_way(self: Any) -> int:
        """For a failure: +1 where a higher value is worse, and −1 where a lower one is."""
        return 1 if self.value is not None and self.limit is not None and self.value > self.limit else -1


class Earlier(Model, _Comparable):
    """A finding as a baseline had it."""

    model_config = ConfigDict(extra="ignore")

    rule: str
    status: str
    severity: str
    message: str = ""
    network: str | None = None
    other: str | None = None
    network_file: str | None = None
    network_administration: str | None = None
    other_administration: str | None = None
    victim_administration: str | None = None
    victim: str | None = None
    interferer: str | None = None
    path: str | None = None
    victim_group: str | None = None
    interferer_group: str | None = None
    part: str | None = None
    value: float | None = None
    limit: float | None = None
    unit: str | None = None
    margin_db: float | None = None


class Finding(Model, _Comparable):
    """What one rule says of one case."""

    rule: str
    status: Status
    severity: Severity
    message: Said
    reference: Said
    verified: Verified = Field(description="How sure we are that the rule matches its reference.")
    network: str | None = Field(None, description="The filing under check.")
    other: str | None = Field(None, description="The network of the register, for a rule on a pair.")
    network_file: str | None = Field(None, description="The file of the filing, which tells it from a namesake.")
    other_file: str | None = Field(None, description="The same for the other network.")
    network_administration: str | None = Field(None, description="That of the filing.")
    other_administration: str | None = Field(None, description="That of the other network.")
    victim_administration: str | None = Field(None, description="It tells the two directions between namesakes apart.")
    victim: str | None = None
    interferer: str | None = None
    path: PathName | None = None
    victim_group: str | None = None
    interferer_group: str | None = None
    part: Said | None = Field(
        None, description="What tells this finding from the rule's others, such as a group or link."
    )
    value: float | None = None
    limit: float | None = None
    unit: Said | None = None
    margin_db: float | None = Field(None, description="Positive is good.")
    location: Location
    assumptions: tuple[Said, ...] = ()
    trace: SaidData = Field(
        default_factory=dict, description="The terms of the calculation, with units in their names."
    )
    crashed: bool = Field(False, description="The rule itself failed, and said nothing about this case.")
    agreement: str | None = Field(None, description="The reference of the agreement that it was held to.")
    zone: str | None = Field(
        None, description="Where a pair's bands are judged apart: the reference of the agreement whose bands these are."
    )
    change: Literal["new", "worsened", "known"] | None = Field(
        None, description="Against the baseline, for what failed or was not evaluated."
    )
    before: Earlier | None = Field(None, description="The same case in the baseline, where it is new or worsened.")

    def in_plain_text(self) -> "Finding":
        """A copy with ordinary strings, which every library takes, in place of those that can be translated."""
        said = {key: plain(getattr(self, key)) for key in ("message", "reference", "part", "unit", "trace")}
        copy = self.model_copy(update={**said, "assumptions": tuple(map(plain, self.assumptions))})
        object.__setattr__(copy, "__pydantic_fields_set__", _shared(frozenset(copy.model_fields_set)))
        return copy

    def counts(self, fail_on: FailOn) -> bool:
        """Whether it gives exit status 1."""
        if self.change == "known":
            return False
        if self.status == "not-evaluated":
            return fail_on == "not-evaluated"
        return self.status == "fail" and (
            self.severity == "error" or (self.severity == "warning" and fail_on != "error")
        )


AnyFinding = Finding | Earlier


class Checked(Model):
    """A filing under check."""

    name: str
    administration: str
    longitude_deg: float
    file: str
    screened_against: int = Field(description="How many networks it was held against, other filings included.")


class Input(Model):
    """A file that the result rests on."""

    name: str
    sha256: str


class RuleSummary(Model):
    """A rule that was run."""

    id: str
    title: str
    reference: str = ""
    remedy: str = ""
    fault: str = Field("", description="What is wrong where it fails.")


class AgreementUse(Model):
    """What became of an agreement."""

    reference: str
    networks: tuple[str, str]
    standing: AgreementState
    location: Location


class Comparison(Input):
    """The baseline, and what failed in it but not now."""

    cleared: tuple[Earlier, ...]
    not_compared: int = Field(description="Its failures whose rule, network or case this run did not evaluate.")


class Result(Model):
    """All that a run found, passes included."""

    format: Literal["coordcheck-result/1"] = FORMAT
    version: str = Field(description="Of the program.")
    as_of: date = Field(description="The day on which time limits and expiries were judged.")
    detail: Detail = "networks"
    selected: tuple[str, ...] = Field((), description="The prefixes given to --select.")
    narrowed_mhz: tuple[tuple[float, float], ...] = Field(
        (), description="The bands given to --band. Other spectrum was not screened against the register."
    )
    filings: tuple[Checked, ...]
    coordination: tuple[Coordination, ...]
    provisions: tuple[Provision, ...] = Field((), description="Each provision that a filing's groups fall under.")
    findings: tuple[Finding, ...]
    warnings: tuple[Said, ...] = Field(description="Doubts about the inputs.")
    rules: tuple[RuleSummary, ...]
    inputs: tuple[Input, ...]
    packs: tuple[Input, ...]
    agreements: tuple[AgreementUse, ...] = ()
    baseline: Comparison | None = None

    @property
    def crashed(self) -> bool:
        """Whether some rule crashed."""
        return any(finding.crashed for finding in self.findings)

    def threshold(self, fail_on: FailOn | None = None) -> FailOn:
        """`fail_on`, or its default: `error`, but `warning` against a baseline, since more interference is one."""
        return fail_on or ("warning" if self.baseline else "error")

    def failed(self, fail_on: FailOn | None = None) -> bool:
        """Whether something failed at this severity or above. Against a baseline, only what is new or worse counts."""
        threshold = self.threshold(fail_on)
        return any(each.counts(threshold) for each in self.findings)

    def in_plain_text(self) -> "Result":
        """A copy with ordinary strings, which every library takes, in place of those that can be translated."""
        findings = tuple(each.in_plain_text() for each in self.findings)
        coordination = tuple(each.in_plain_text() for each in self.coordination)
        provisions = tuple(each.in_plain_text() for each in self.provisions)
        return self.model_copy(update={"findings": findings, "coordination": coordination, "provisions": provisions})

    def to_json(self) -> str:
        """Strict JSON, with values unrounded."""
        return self.to_json_bytes().decode()

    def to_json_bytes(self) -> bytes:
        """The same in UTF-8."""
        return b"".join(self.json_pieces())

    def json_pieces(self) -> Iterator[bytes]:
        """The same a little at a time, so that the text of a whole register is never in memory."""
        lists = {"coordination": self.coordination, "findings": self.findings}
        rest = self.model_copy(update=dict.fromkeys(lists, ())).model_dump_json(indent=2).encode() + b"\n"
        for name, items in lists.items():
            before, key, rest = rest.partition(f'\n  "{name}": ['.encode())
            yield before + key
            for start in range(0, len(items), _ITEMS_PER_PIECE):
                some = items[start : start + _ITEMS_PER_PIECE]
                text = b",\n".join(each.__pydantic_serializer__.to_json(each, indent=2) for each in some)
                yield (b",\n    " if start else b"\n    ") + text.replace(b"\n", b"\n    ")
            if items:
                yield b"\n  "
        yield rest
