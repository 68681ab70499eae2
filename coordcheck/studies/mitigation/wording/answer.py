"""The answer that a whole plan gives, and its footnotes."""

from collections.abc import Iterator, Sequence

from coordcheck.messages import (
    Capitalized,
    Message,
    Words,
    in_english,
    joined,
    sentences,
)
from coordcheck.messages.vocabulary import STAGES
from coordcheck.network.identity import NetworkId, folded
from coordcheck.studies.mitigation.model import (
    MatterPlan,
    Plan,
    Remainder,
)
from coordcheck.studies.mitigation.wording.amounts import note_in_words, number
from coordcheck.studies.mitigation.wording.effects import (
    affected,
    gap,
    levels,
    opening,
    remainder,
    side_effects,
    undecided,
)
from coordcheck.studies.mitigation.wording.proposals import describe
from coordcheck.studies.verdicts import changed_figures, narrowing


def _is_rough(plan: Plan) -> bool:
    return any(each.outcome == "not-computed" for each in plan.all_options)


def _names(plan: Plan) -> dict[str, str]:
    ours, theirs = (
        NetworkId(plan.network.name, plan.network.administration),
        NetworkId(plan.other.name, plan.other.administration),
    )
    if folded(ours.name) == folded(theirs.name):
        return {"network": str(ours), "other": str(theirs)}
    return {"network": ours.name, "other": theirs.name}


def _listed(names: Sequence[Words]) -> Words:
    """With "and" before the last."""
    *others, last = names
    return Message("{others} and {last}", others=joined(others), last=last) if others else last


def _as_filed(plan: Plan) -> Message:
    """Whether the pair meets the criterion as filed."""
    criterion = Message("the C/I protection ratio")
    if plan.criterion == "delta-t":
        criterion = Message("the {limit_pct} % limit on the rise in noise", limit_pct=number(plan.limit_pct, "pct"))
    values = {"criterion": criterion, "separation_deg": number(plan.separation_deg, "deg"), **_names(plan)}
    if plan.interactions:
        return Message("{network} and {other}, {separation_deg}° apart, fail {criterion}.", **values)
    if plan.before.affected and not (plan.before.gap or plan.before.undecided):
        return Message(
            "{network} and {other}, {separation_deg}° apart, meet {criterion}, but fail the test of a Plan.", **values
        )
    if plan.before.met:
        return Message("{network} and {other}, {separation_deg}° apart, already meet {criterion}.", **values)
    if not plan.before.gap:
        return Message(
            "Whether {network} and {other}, {separation_deg}° apart, must coordinate is undecided.", **values
        )
    return Message(
        "It is not known whether {network} and {other}, {separation_deg}° apart, meet {criterion}.", **values
    )


def _advice(part: Plan | MatterPlan, plan: Plan) -> Iterator[Message]:
    """For a pair or a matter in conflict: the best proposal, its cost and what it leaves."""
    proposal, network = part.best, _names(plan)["network"]
    if proposal is None:
        if _is_rough(plan):
            yield Message(
                "No change of frequency or power in {network} alone clears it at a usable cost. The command "
                "coordcheck mitigate also searches the position, the antennas and the service areas.",
                network=network,
            )
        elif part.before.verdict != "required":
            yield Message("No change to {network} alone was found that is worth its cost.", network=network)
        else:
            yield Message(
                "No change to {network} alone was found that is worth its cost. It will take an agreement with "
                "{other}.",
                **_names(plan),
            )
        return
    best = describe(proposal, brief=False, every_change=not _is_rough(plan))
    if proposal.outcome == "clears":
        yield Message("Best change to {network} alone: {change}", network=network, change=best.change)
    elif proposal.settles:
        yield Message(
            "This change to {network} alone settles {matters}, and leaves the rest open: {change}",
            network=network,
            matters=_listed(proposal.settles),
            change=best.change,
        )
    elif proposal.outcome == "undecided":
        yield Message(
            "This change to {network} alone ends the failures, but a band stays undecided: {change}",
            network=network,
            change=best.change,
        )
    else:
        yield Message(
            "No usable change to {network} alone was found to clear it. The nearest: {change}",
            network=network,
            change=best.change,
        )
    yield Message("Cost: {cost}", cost=best.cost)
    if proposal.outcome == "clears" or not proposal.settles:
        yield Message("Result: {result}", result=best.result)
    elif effects := list(side_effects(proposal, brief=False)):
        # The worst levels of the pair are those of the open matters, and say nothing of this change.
        yield Message("Result: {result}", result=sentences(*effects))


def _standing(left: Remainder) -> Iterator[Words]:
    """Of a pair or a matter in conflict, as filed."""
    yield from (levels(left), gap(left), *undecided(left), *affected(left))
    if left.verdict == "clear":
        yield opening(left) or Message("Even so, coordination is not required, so any change is voluntary.")


def _on_a_matter(matter: MatterPlan, plan: Plan) -> Message:
    """Where it stands, and what to do about it."""
    left = matter.before
    if left.met:
        words = sentences(Message("The criterion is met."), *remainder(left, brief=True))
    elif not matter.options:
        words = sentences(*remainder(left))
    elif plan.best and matter.name in plan.best.settles:
        words = sentences(levels(left), Message("The change above settles it."))
    elif _has_no_advice(plan):
        words = sentences(*_standing(left))
    else:
        words = sentences(*_standing(left), *_advice(matter, plan))
    return Message("{matter}: {advice}", matter=Capitalized(matter.name), advice=words)


def _has_no_advice(plan: Plan) -> bool:
    return not (plan.best or any(each.best for each in plan.matters))


def _answer(plan: Plan) -> Iterator[Message]:
    if plan.best or _has_no_advice(plan):
        yield from _advice(plan, plan)
    yield from (_on_a_matter(each, plan) for each in plan.matters)


def headline(plan: Plan) -> list[str]:
    """The answer, as a few short paragraphs: the conflict, the best proposal, its cost and what it leaves."""
    if apart := [each for each in plan.notes if each.code == "no-overlap"]:
        return [in_english(sentences(note_in_words(apart[0], **_names(plan)), *narrowing(plan.narrowed_mhz)))]
    first = sentences(_as_filed(plan), *narrowing(plan.narrowed_mhz), *changed_figures(plan.remarks))
    if not plan.all_options:
        moves = [note_in_words(each) for each in plan.notes if each.code == "leave-arc"]
        return [in_english(sentences(first, *remainder(plan.before), *moves))]
    # Each of several matters tells what is open in it.
    conflict = [first, *([levels(plan.before)] if plan.matters else _standing(plan.before))]
    if plan.before.arc != "none":
        conflict.append(Message("They are also inside the coordination arc, which no cut in power removes."))
    return [in_english(each) for each in (sentences(*conflict), *_answer(plan))]


def _how_checked(plan: Plan) -> Message:
    if _is_rough(plan):
        return Message(
            "For networks this large, options are held to the criterion only and costed on a few groups; the "
            "best change is checked by every rule. The command coordcheck mitigate does the rest."
        )
    fileable = (each for each in plan.all_options if each.is_useful and not (each.needs_consent or each.ends_service))
    if not all(each.checked or not each.remainder for each in fileable):
        return Message(
            "The best changes were checked again by every rule, against {other} only. Some other options are held to "
            "the criterion alone; the command coordcheck mitigate checks each.",
            **_names(plan),
        )
    if plan.screened_against:
        return Message(
            "Each change that {network} could file alone, and that ends no service, was checked again by every rule "
            "against {other} and the register ({count} more).",
            count=plan.screened_against,
            **_names(plan),
        )
    return Message(
        "Each change that {network} could file alone, and that ends no service, was checked again by every rule, "
        "against {other} only.",
        **_names(plan),
    )


def footnotes(plan: Plan) -> list[str]:
    """What the plan assumes, and how far it was checked."""
    # The headline has the other notes.
    lines = [note_in_words(each, **_names(plan)) for each in plan.notes if each.code not in ("no-overlap", "leave-arc")]
    if plan.all_options:
        ranking = Message(
            "The levers are ranked for the {stage} stage, by Table 1 of the ITU-R MSS Handbook, Supplement 4.",
            stage=STAGES[plan.stage],
        )
        lines += [_how_checked(plan), ranking]
    return [in_english(each) for each in lines]
