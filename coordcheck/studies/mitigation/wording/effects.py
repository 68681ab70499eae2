"""What a change leaves of a conflict, and what else it does, as sentences."""

from collections.abc import Iterator

from coordcheck.messages import (
    InContext,
    Message,
    Words,
)
from coordcheck.studies.mitigation.model import (
    Objection,
    Proposal,
    Remainder,
)
from coordcheck.studies.mitigation.wording.amounts import note_in_words, with_unit
from coordcheck.studies.mitigation.wording.labels import FAULTS
from coordcheck.studies.verdicts import doubts_in_words

_MOST_OBJECTIONS = 2
_MOST_OBJECTIONS_IN_FULL = 8
_ARCS = {
    "left": Message("The coordination arc no longer applies."),
    "excludable": Message("The arc still requires coordination, but No. 9.41 allows a request for exclusion."),
    "stands": Message("The arc still requires coordination, and No. 9.41 allows no request for exclusion."),
}
_ARCS_BRIEFLY = {
    "left": Message("No arc applies."),
    "excludable": Message("The arc stays; No. 9.41 may lift it."),
    "stands": Message("The arc stays."),
}
_OPENINGS = {
    "inclusion": Message("Outside the arc, ΔT/T is over the limit: No. 9.41 allows a request for inclusion."),
    "unknown": Message("Outside the arc, ΔT/T is not known: No. 9.41 may allow a request for inclusion."),
}
# Where a pack changes a figure, what follows from it is not the Regulations' doing.
_ON_OWN_FIGURES = {
    "left": _ARCS["left"],
    "excludable": Message("The arc still requires coordination; on this run's figures, ΔT/T would allow an exclusion."),
    "stands": Message("The arc still requires coordination, on this run's figures."),
    "inclusion": Message("Outside the arc, ΔT/T is over this run's limit."),
    "unknown": Message("Outside the arc, ΔT/T is not known."),
}


def levels(left: Remainder) -> Message:
    def level(value: float | None) -> Words:
        if value is None:
            return Message("not evaluated") if left.gap else InContext("interference", "none")
        return with_unit(value, left.unit)

    if left.caused is None and left.received is None:
        if left.gap or left.undecided:
            return Message("No level of interference could be worked out.")
        return Message("No interference path is left.")
    caused, received = level(left.caused), level(left.received)
    if left.unit == "%":
        return Message("ΔT/T: {caused} caused, {received} received.", caused=caused, received=received)
    return Message("C/I margin: {caused} caused, {received} received.", caused=caused, received=received)


def gap(left: Remainder) -> Words:
    """Unless an undecided band already tells of it."""
    told = any(doubt.cause == "gap" for band in left.undecided for doubt in band.doubts) and left.unit == "%"
    return Message("Some cases were not evaluated, because {gap}.", gap=left.gap) if left.gap and not told else ""


def undecided(left: Remainder) -> Iterator[Words]:
    return (Message("Undecided in {doubt}", doubt=each) for each in doubts_in_words(left.undecided))


def affected(left: Remainder) -> Iterator[Words]:
    return iter(dict.fromkeys(band.basis for band in left.affected if band.basis))


def remainder(left: Remainder, *, brief: bool = False) -> Iterator[Words]:
    yield levels(left)
    yield gap(left)
    if not brief:
        yield from undecided(left)
    elif left.undecided:
        yield Message("Undecided bands: {count}.", count=len(left.undecided))
    if left.arc != "none" and (not brief or not left.failing or left.arc == "left"):
        yield (_ON_OWN_FIGURES if left.own_figures else _ARCS_BRIEFLY if brief else _ARCS)[left.arc]
    if left.arc == "stands" and left.met and not (brief or left.own_figures):
        yield Message("Exclusion needs ΔT/T within the limit on each path alone, before the time for comments ends.")
    if left.failing and brief:
        return
    yield from affected(left)
    if left.verdict == "required" and left.arc in ("none", "left") and not left.affected:
        yield Message("ΔT/T still requires coordination.")
    yield opening(left)


def opening(left: Remainder) -> Words:
    """Whether a request for inclusion is open."""
    return (_ON_OWN_FIGURES if left.own_figures else _OPENINGS)[left.opening] if left.opening in _OPENINGS else ""


def _objection(objection: Objection) -> Words:
    fault, other = FAULTS.get(objection.rule), objection.other
    if objection.untested:
        return objection.message
    if fault is None:
        if objection.change == "new":
            return Message("New failure: {finding}", finding=objection.message)
        return Message("Made worse: {finding}", finding=objection.message)
    if objection.victim:
        fault = Message("{fault}, in {victim}", fault=fault, victim=objection.victim)
    if objection.change == "new" and other:
        return Message("It starts a failure with {other}: {fault}.", fault=fault, other=other)
    if objection.change == "new":
        return Message("It starts a failure: {fault}.", fault=fault)
    if other:
        return Message("It worsens a failure with {other}: {fault}.", fault=fault, other=other)
    return Message("It worsens a failure: {fault}.", fault=fault)


def objections(proposal: Proposal, *, brief: bool) -> Iterator[Words]:
    blocking_first = sorted(proposal.objections, key=lambda each: not each.blocks)
    said = list(dict.fromkeys(map(_objection, blocking_first)))
    most = _MOST_OBJECTIONS if brief else _MOST_OBJECTIONS_IN_FULL
    yield from said[:most]
    if len(said) > most:
        yield Message("Other such findings: {count}.", count=len(said) - most)


def side_effects(proposal: Proposal, *, brief: bool) -> Iterator[Words]:
    yield from objections(proposal, brief=brief)
    yield from (note_in_words(each) for each in proposal.reasons if not (brief and each.code == "links-as-filed"))
    if proposal.outcome == "not-computed":
        yield Message("The command coordcheck mitigate searches for the amount.")
    if proposal.needs_consent and proposal.amounts and not proposal.remainder:
        yield Message("The filings stay as they are.")
