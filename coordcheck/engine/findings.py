"""The result of a run, `coordcheck-result/1`."""

from datetime import date
from typing import Final, Literal

from pydantic import Field, JsonValue

from coordcheck.files.fields import Model
from coordcheck.graph.nodes import Location

FORMAT: Final = "coordcheck-result/1"

Status = Literal["pass", "fail", "accepted", "not-evaluated"]
Severity = Literal["error", "warning", "info"]
Verified = Literal["text", "second-hand", "fitted", "unchecked", "own"]
PathName = Literal["uplink", "downlink", "inter-satellite", "overall"]
Trace = dict[str, JsonValue]


class Finding(Model):
    """What one rule says of one case."""

    rule: str
    status: Status
    severity: Severity
    message: str
    reference: str
    verified: Verified = Field(description="How sure we are that the rule matches its reference.")
    network: str | None = Field(None, description="The filing under check.")
    other: str | None = Field(None, description="The network of the register, for a rule on a pair.")
    victim: str | None = None
    interferer: str | None = None
    path: PathName | None = None
    victim_group: str | None = None
    interferer_group: str | None = None
    part: str | None = Field(
        None, description="What tells this finding from the rule's others, such as a group or link."
    )
    value: float | None = None
    limit: float | None = None
    unit: str | None = None
    margin_db: float | None = Field(None, description="Positive is good.")
    location: Location
    assumptions: tuple[str, ...] = ()
    trace: Trace = Field(default_factory=dict, description="The terms of the calculation, with units in their names.")
    crashed: bool = Field(False, description="The rule itself failed, and said nothing about this case.")


class Coordination(Model):
    """Whether the filing must coordinate with one network whose frequencies it overlaps."""

    network: str
    administration: str
    separation_deg: float
    required: bool
    grounds: tuple[Literal["arc", "delta-t"], ...]
    caused_pct: float | None = Field(description="The ΔT/T that counts in the other network. Null where unknown.")
    received_pct: float | None = Field(description="The same in the filing. Both are 0 where there is no path.")
    filing: str = Field(description="The name of the network under check.")
    file: str
    longitude_deg: float
    national: bool = Field(description="One administration notifies both, so it settles the matter itself.")
    requester: str | None = Field(description="The network that must ask the other. Null where the dates do not tell.")
    complete: bool = Field(description="False where a gap in a filing left some case not evaluated.")
    bands_mhz: tuple[tuple[float, float], ...] = Field(description="The shared spectrum.")

    @property
    def worst_pct(self) -> float:
        """The higher ΔT/T of the two directions."""
        return max(self.caused_pct or 0.0, self.received_pct or 0.0)


class Checked(Model):
    """A filing under check."""

    name: str
    administration: str
    longitude_deg: float
    file: str
    screened_against: int = Field(description="How many networks of the register it was held against.")


class Input(Model):
    """A file that the result rests on."""

    name: str
    sha256: str


class RuleSummary(Model):
    """A rule that was run."""

    id: str
    title: str


class Result(Model):
    """All that a run found, passes included."""

    format: Literal["coordcheck-result/1"] = FORMAT
    version: str = Field(description="Of the program.")
    as_of: date = Field(description="The day on which time limits and expiries were judged.")
    filings: tuple[Checked, ...]
    coordination: tuple[Coordination, ...]
    findings: tuple[Finding, ...]
    warnings: tuple[str, ...] = Field(description="Doubts about the inputs.")
    rules: tuple[RuleSummary, ...]
    inputs: tuple[Input, ...]
    packs: tuple[Input, ...]

    @property
    def crashed(self) -> bool:
        """Whether some rule crashed."""
        return any(finding.crashed for finding in self.findings)

    def failed(self, fail_on: Literal["error", "warning"] = "error") -> bool:
        """Whether something failed at this severity or above."""
        return any(each.status == "fail" and each.severity in ("error", fail_on) for each in self.findings)

    def to_json(self) -> str:
        """Strict JSON, with values unrounded."""
        return self.model_dump_json(indent=2) + "\n"
