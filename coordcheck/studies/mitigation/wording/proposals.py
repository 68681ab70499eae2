"""One proposal, or one failing interaction, in words."""

from collections.abc import Iterator
from dataclasses import dataclass

from coordcheck.messages import (
    Capitalized,
    InContext,
    Message,
    Phrase,
    Words,
    in_english,
    joined,
    sentences,
)
from coordcheck.studies.mitigation.model import (
    Interaction,
    Option,
    Proposal,
)
from coordcheck.studies.mitigation.wording.amounts import in_a_list, number
from coordcheck.studies.mitigation.wording.effects import objections, remainder, side_effects
from coordcheck.studies.mitigation.wording.labels import LEVERS, OUTCOMES, RATINGS

_MOST_LISTED = 4
_MOST_LISTED_BRIEFLY = 2
_LINK_KINDS = {
    ("service", "forward"): Message("Service link, forward"),
    ("service", "return"): Message("Service link, return"),
    ("feeder", "forward"): Message("Feeder link, forward"),
    ("feeder", "return"): Message("Feeder link, return"),
}
_PATHS = {
    "uplink": InContext("interaction", "uplink"),
    "downlink": InContext("interaction", "downlink"),
    "inter-satellite": InContext("interaction", "between the satellites"),
}
_COVERAGES = {"common": Message("common coverage"), "separate": Message("separate coverage")}


@dataclass(frozen=True)
class Described:
    """A proposal in words."""

    name: str
    """The lever, or the levers."""
    outcome: str
    """A word or two."""
    practicality: str
    """Such as "moderate to high". Empty for a proposal that is not a row of Table 1."""
    change: str
    """What to do; empty where there is nothing. This and the rest are whole sentences."""
    cost: str
    result: str
    """What is left of the criterion and of the arc, or why the lever cannot help."""


def _result(proposal: Proposal, *, brief: bool) -> Iterator[Words]:
    if proposal.outcome == "rejected":
        yield from objections(proposal, brief=brief)
        return
    if proposal.remainder:
        yield from remainder(proposal.remainder, brief=brief)
    yield from side_effects(proposal, brief=brief)


def _outcome(proposal: Proposal) -> Phrase:
    if proposal.is_useful and proposal.ends_service:
        return OUTCOMES[f"{proposal.outcome}-ending"]
    if proposal.is_useful and proposal.needs_consent:
        return OUTCOMES[f"{proposal.outcome}-by-consent"]
    return OUTCOMES[proposal.outcome]


def describe(proposal: Proposal, *, brief: bool = True, every_change: bool = False) -> Described:
    """An option, a combination or the best proposal. Unless `brief`, it lists more, and explains the arc."""
    most = _MOST_LISTED_BRIEFLY if brief else _MOST_LISTED
    cost = in_a_list(proposal.costs, most)
    if proposal.amounts and not cost:
        cost = Message("No link margin, bandwidth or area.")
    return Described(
        name=in_english(Capitalized(joined((LEVERS[lever] for lever in proposal.levers), " + "))),
        outcome=in_english(_outcome(proposal)),
        practicality=in_english(RATINGS[proposal.practicality]) if isinstance(proposal, Option) else "",
        change=in_english(in_a_list(proposal.amounts, None if every_change else most)),
        cost=in_english(cost),
        result=in_english(sentences(*_result(proposal, brief=brief))),
    )


def describe_interaction(interaction: Interaction) -> str:
    """One failing interaction."""
    by_db = number(-interaction.margin_db, "db")
    if interaction.unit == "%":
        level = Message("{value_pct} %, {by_db} dB over", value_pct=number(interaction.value, "pct"), by_db=by_db)
    else:
        level = Message("C/I {value_db} dB, {by_db} dB short", value_db=number(interaction.value, "db"), by_db=by_db)
    link = InContext("interaction", "link {link}", link=interaction.link or "")
    values = {
        "kind": _LINK_KINDS[interaction.role, interaction.direction],
        "group": interaction.group,
        "other_group": interaction.other_group,
        "path": link if interaction.path == "overall" else _PATHS[interaction.path],
        "level": level,
        "coverage": _COVERAGES[interaction.coverage],
    }
    if interaction.side == "caused":
        return in_english(Message("{kind}: {group} into their {other_group}, {path}: {level}; {coverage}.", **values))
    return in_english(Message("{kind}: their {other_group} into {group}, {path}: {level}; {coverage}.", **values))
