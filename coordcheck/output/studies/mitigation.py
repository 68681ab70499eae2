"""A plan of mitigation as text."""

from collections.abc import Iterable, Iterator, Sequence

from coordcheck.output.wrapping import wrapped
from coordcheck.studies.mitigation.model import Edit, Interaction, MatterPlan, Plan, Proposal
from coordcheck.studies.mitigation.wording import describe, describe_interaction, footnotes, headline

_WIDTH = 118
_MOST_INTERACTIONS = 6
_LONGEST_VALUE = 100
_LISTS = ("beams", "groups", "carriers")
_TO_NEGOTIATE = "For the negotiation, coordcheck report gives the levels that each side can use, and a draft agreement."


def plan_text(plan: Plan, *, asked_to_write: bool = False, caveats: Sequence[str] = ()) -> str:
    """The answer, then what fails, then every lever. `caveats` follow the plan's own footnotes."""
    opening, *answer = headline(plan)
    if asked_to_write:
        answer.append(_what_was_written(plan))
    if plan.options and plan.before.verdict != "clear" and not (plan.best and plan.best.outcome == "clears"):
        answer.append(_TO_NEGOTIATE)
    blocks = [wrapped(opening, _WIDTH), [line for each in answer for line in wrapped(each, _WIDTH, rest="  ")]]
    if plan.written:
        blocks.append([f"Values changed in {plan.written}", *(line for each in plan.edits for line in _edit(each))])
    for matter in (each for each in plan.matters if each.options):
        blocks += _details(matter, plan)
    if plan.options and not plan.matters:
        blocks += _details(plan, plan)
    # The headline has those on changed figures.
    remarks = [each.message for each in plan.remarks if each.kind != "changed-figure"]
    blocks.append(
        [line for each in (*remarks, *footnotes(plan), *caveats) for line in wrapped(each, _WIDTH, rest="  ")]
    )
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _what_was_written(plan: Plan) -> str:
    if plan.written and plan.best and plan.best.outcome != "clears":
        return f"Wrote {plan.written}, after reading it back and checking it. It settles only what is named above."
    if plan.written:
        return f"Wrote {plan.written}, after reading it back and checking it."
    if plan.before.met:
        return "Nothing was written, since no change is needed."
    if not plan.options or (plan.best and plan.best.outcome == "undecided"):
        return "Nothing was written, since the pair cannot be cleared while part of it is untested."
    return f"Nothing was written, since no usable change to {plan.network.name} alone clears the conflict."


def _edit(edit: Edit) -> Iterator[str]:
    place = " ".join(each for each in edit.where if each not in _LISTS)
    if isinstance(edit.old, dict) and edit.new is None:
        change = "removed"
    elif max(len(_value(edit.old)), len(_value(edit.new))) > _LONGEST_VALUE and "service_area" in edit.where:
        change = "redrawn"
    else:
        change = f"{_value(edit.old)} → {_value(edit.new)}"
    yield from wrapped(f"{place}: {change}", _WIDTH, "  ", "    ")


def _value(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_value(each)}" for key, each in value.items()) + "}"
    return "none" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def _details(part: Plan | MatterPlan, plan: Plan) -> Iterator[list[str]]:
    """What fails, and the levers by what can be done with them. Within each list, the most practical comes first."""

    def block(title: str, lines: Iterable[str]) -> list[str]:
        heading = f"{part.name}: {title}" if isinstance(part, MatterPlan) else title[0].upper() + title[1:]
        return [*wrapped(heading, _WIDTH), *listed] if (listed := list(lines)) else []

    proposals = [*part.options, *part.combined]
    offered = [each for each in proposals if each.is_useful and not each.ends_service]
    harmful = [each for each in proposals if each.amounts and each not in offered]
    lists = {
        f"what {plan.network.name} can change alone": [each for each in offered if not each.needs_consent],
        f"what takes the agreement of {plan.other.name}": [each for each in offered if each.needs_consent],
        "not advised": harmful,
    }
    yield block("what fails", _interactions(part.interactions))
    for title, listed in lists.items():
        yield block(title, (line for each in listed for line in _proposal(each, plan.best or part.best)))
    yield block("levers with nothing to offer", _refusals(each for each in proposals if not each.amounts))


def _refusals(proposals: Iterable[Proposal]) -> Iterator[str]:
    """Levers that have the same reason share a line."""
    names: dict[str, list[str]] = {}
    for words in map(describe, proposals):
        names.setdefault(words.result, []).append(words.name)
    for reason, (first, *rest) in names.items():
        levers = ", ".join([first, *(each[0].lower() + each[1:] for each in rest)])
        yield from wrapped(f"{levers}: {reason}", _WIDTH, "  ", "    ")


def _interactions(interactions: Sequence[Interaction]) -> Iterator[str]:
    worst = sorted(interactions, key=lambda each: each.margin_db)[:_MOST_INTERACTIONS]
    for each in interactions:
        if each in worst:
            yield from wrapped(describe_interaction(each), _WIDTH, "  ", "    ")
    if more := len(interactions) - len(worst):
        yield f"  … and {more} more; --format json lists all"


def _proposal(proposal: Proposal, best: Proposal | None) -> Iterator[str]:
    words, indent = describe(proposal), " " * 4
    restricts = proposal.phase == 3 and proposal.is_useful and not (proposal.ends_service or proposal.needs_consent)
    rating = f" (practicality {words.practicality})" if words.practicality else ""
    head = f"{words.name}{rating}: {words.outcome}{', but restricts a service' if restricts else ''}."
    if best is not None and proposal.amounts == best.amounts:
        yield from wrapped(f"{head} This is the change given above.", _WIDTH, "  ", indent)
        return
    # What is not advised is followed only by the reason.
    cost, result = f"Cost: {words.cost}", words.result
    details = [result] if proposal.outcome == "rejected" else [cost] if proposal.ends_service else [cost, result]
    yield from wrapped(head, _WIDTH, "  ", indent)
    yield from wrapped(" ".join([words.change, *details]), _WIDTH, indent, indent)
