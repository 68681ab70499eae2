"""Every sentence of a plan, in English and Spanish, from the catalogue `reports/mitigation.yaml`. All is plain text."""

from dataclasses import dataclass
from typing import Literal

from coordcheck.mitigation.model import Interaction, Plan, Proposal

Language = Literal["en", "es"]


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


def headline(plan: Plan, lang: Language = "en") -> list[str]:
    """The answer, as a few short paragraphs: the conflict, the best proposal, its cost and what it leaves."""
    raise NotImplementedError


def describe(proposal: Proposal, lang: Language = "en") -> Described:
    """An option, a combination or the best proposal."""
    raise NotImplementedError


def describe_interaction(interaction: Interaction, lang: Language = "en") -> str:
    """One failing interaction."""
    raise NotImplementedError


def footnotes(plan: Plan, lang: Language = "en") -> list[str]:
    """What the plan assumes, and how far it was checked."""
    raise NotImplementedError
