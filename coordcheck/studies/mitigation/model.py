"""The result of `mitigate`, `coordcheck-mitigation/1`. It holds codes and numbers; `wording` makes the sentences."""

from typing import Final, Literal

from pydantic import Field, JsonValue

from coordcheck.engine.coordination import BandVerdict, Opening, Remark, Verdict
from coordcheck.engine.findings import Input, PathName
from coordcheck.files.fields import Model
from coordcheck.messages.fields import Said

FORMAT: Final = "coordcheck-mitigation/1"

Criterion = Literal["delta-t", "c-i"]
Lever = Literal[
    "accepted-level",
    "passbands",
    "polarization",
    "carrier-plan",
    "beam-coverage",
    "service-area",
    "station-antenna",
    "station-power",
    "satellite-power",
    "position",
    "schedule",
    "carrier-cap",
    "smallest-dish",
]
Rating = Literal["L", "L-M", "M", "M-H", "H"]
Side = Literal["caused", "received"]
Outcome = Literal["clears", "undecided", "helps", "cannot-help", "rejected", "not-computed"]
"""`undecided`: nothing fails the criterion any more, but some band owes a test that did not run. `rejected`: it would
start a failure or worsen one. `not-computed`: a quick plan left out its search."""
Arc = Literal["none", "left", "excludable", "stands"]
"""No arc ground; one that the change removes; one that No. 9.41 allows a request to lift; or one that stays."""


class Note(Model):
    """A statement, as a code of `statements` and its values. Keys of numbers end in their unit."""

    code: str
    values: dict[str, float | str] = Field(default_factory=dict)


class Amount(Model):
    """How much one thing changes, or what that costs."""

    kind: str = Field(description="A code of the catalogue, such as density-cut or link-margin.")
    subject: str = Field(description="The group, beam, station or network.")
    value: float | None
    unit: str | None
    values: dict[str, float | str] = Field(default_factory=dict, description="Such as the value before and after.")


class Interaction(Model):
    """The worst case of a group of A, or of a link of the victim, that fails the criterion (phase 1)."""

    side: Side = Field(description="As A sees it.")
    path: PathName
    role: Literal["service", "feeder"] = Field(description="A feeder link has specific stations only, and is not MSS.")
    direction: Literal["forward", "return"] = Field(description="Toward the user's station, or from it.")
    coverage: Literal["common", "separate"] = Field(description="Whether the two groups serve some of the same ground.")
    group: str = Field(description="Of A.")
    other_group: str = Field(description="Of B.")
    link: str | None = Field(None, description="The victim's link, where the path is overall.")
    value: float
    limit: float
    unit: Literal["%", "dB"]
    margin_db: float


class Remainder(Model):
    """Where the pair stands against the criterion."""

    met: bool = Field(description="In both directions, with no case unevaluated, no band undecided or affected.")
    caused: float | None = Field(description="The worst ΔT/T in %, or the least C/I margin in dB. Null with no path.")
    received: float | None
    unit: Literal["%", "dB"]
    margin_db: float | None = Field(description="The lower of the two directions. Positive is good.")
    failing: int = Field(description="How many interactions fail.")
    arc: Arc
    gap: Said | None = Field(None, description="What a filing lacks, so that some case was not evaluated.")
    verdict: Verdict = Field("undecided", description="That of `check`. Clear, too, where no spectrum is shared.")
    opening: Opening | None = Field(None, description="As in `check`.")
    undecided: tuple[BandVerdict, ...] = Field((), description="The bands that owe a test which did not run.")
    affected: tuple[BandVerdict, ...] = Field((), description="The bands in which the test of a Plan fails.")
    own_figures: bool = Field(False, description="The run's limit, arcs or Plans are not those of the Regulations.")


class Objection(Model):
    """A finding that fails after a change, and did not before or was less bad."""

    rule: str
    other: str | None = Field(description="The other network, for a rule on a pair.")
    other_file: str | None = Field(None, description="Its file, which tells it from another of its name.")
    change: Literal["new", "worsened"]
    blocks: bool = Field(description="It rejects the proposal. All do, but for No. 9.14 with no known threshold.")
    untested: bool = Field(False, description="It fails no test, but leads where a test cannot be run.")
    message: Said = Field(description="As `check` words it, in English.")
    victim: str | None = Field(None, description="The network that suffers, for a rule on interference.")


class Proposal(Model):
    """One lever, or several together, with what it does."""

    levers: tuple[Lever, ...]
    outcome: Outcome
    phase: Literal[2, 3] | None = Field(None, description="2 costs no service; 3 is a restriction to negotiate.")
    needs_consent: bool = Field(False, description="B must agree, so it is no change to A alone.")
    ends_service: bool = Field(False, description="It leaves some group of A without a usable service.")
    amounts: tuple[Amount, ...] = ()
    costs: tuple[Amount, ...] = Field((), description="To A.")
    reasons: tuple[Note, ...] = Field((), description="Why it cannot help or clear, and what else to know.")
    remainder: Remainder | None = Field(None, description="After the change. Null where there is none to make.")
    checked: bool = Field(False, description="Every rule was run again on it, against B and the whole register.")
    objections: tuple[Objection, ...] = ()
    settles: tuple[Said, ...] = Field((), description="Where there are several matters: those that it clears.")

    @property
    def ends_failures(self) -> bool:
        """Whether nothing that could be tested still fails the criterion."""
        return self.outcome in ("clears", "undecided")

    @property
    def is_useful(self) -> bool:
        """Whether it gains something, and nothing stands against it."""
        return self.ends_failures or self.outcome == "helps"


class Option(Proposal):
    """One lever: a row of Table 1 of the MSS Handbook, Supplement 4, or one of the two that we add."""

    lever: Lever
    rank: int = Field(description="From 1, by practicality at A's stage and then by benefit.")
    practicality: Rating
    forward_benefit: Rating
    return_benefit: Rating


class MatterPlan(Model):
    """The advice on one matter, which holds whatever becomes of the others."""

    name: Said
    bands_mhz: tuple[tuple[float, float], ...] = Field(description="The shared spectrum.")
    before: Remainder
    interactions: tuple[Interaction, ...]
    options: tuple[Option, ...]
    combined: tuple[Proposal, ...]
    best: Proposal | None


class Edit(Model):
    """A value of A's filing that the best proposal changes."""

    where: tuple[str, ...] = Field(description="The keys that lead to it, with each item of a list by its name.")
    old: JsonValue
    new: JsonValue = Field(description="Null where it is removed.")


class Party(Model):
    """One of the two networks."""

    name: str
    administration: str
    longitude_deg: float
    file: str


class Plan(Model):
    """What would settle the conflict between A, which changes, and B."""

    format: Literal["coordcheck-mitigation/1"] = FORMAT
    version: str
    network: Party = Field(description="A.")
    other: Party = Field(description="B.")
    criterion: Criterion
    limit_pct: float = Field(description="Of ΔT/T.")
    stage: Literal["design", "implementation", "operation", "replacement"]
    coverage: Literal["common", "separate"] | None = Field(description="Common if any failing interaction has it.")
    separation_deg: float
    narrowed_mhz: tuple[tuple[float, float], ...] = Field((), description="The bands given to --band.")
    screened_against: int = Field(description="The networks besides B that proposals were checked against.")
    before: Remainder
    interactions: tuple[Interaction, ...] = Field(description="Service links first, forward before return.")
    options: tuple[Option, ...] = Field(
        description="Every lever, by rank. None with nothing to settle, or in a report on large networks with matters."
    )
    combined: tuple[Proposal, ...] = Field((), description="Levers that do together what none of them does alone.")
    best: Proposal | None = Field(description="The cheapest that changes A alone and clears; else one worth its cost.")
    matters: tuple[MatterPlan, ...] = Field((), description="By rising frequency. None where there is only one.")
    edits: tuple[Edit, ...] = Field((), description="Every value that the best proposal changes.")
    notes: tuple[Note, ...] = ()
    remarks: tuple[Remark, ...] = Field((), description="Those of `check` on the pair as filed.")
    written: str | None = Field(None, description="The file that holds A with the best proposal made.")
    inputs: tuple[Input, ...] = ()

    @property
    def all_options(self) -> tuple[Option, ...]:
        """Those for the pair and for each of its matters. There are none only where there is nothing to work on."""
        return (*self.options, *(option for matter in self.matters for option in matter.options))

    def to_json(self) -> str:
        """Strict JSON, with values unrounded."""
        return self.model_dump_json(indent=2) + "\n"
