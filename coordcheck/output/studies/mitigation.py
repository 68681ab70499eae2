"""A plan of mitigation as text."""

from collections.abc import Iterator, Sequence

from coordcheck.messages import in_english
from coordcheck.output.wrapping import wrapped
from coordcheck.studies.mitigation.model import Edit, Interaction, MatterPlan, Option, Plan, Proposal
from coordcheck.studies.mitigation.wording import describe, describe_interaction, footnotes, headline
from coordcheck.studies.mitigation.wording.labels import LEVERS

_WIDTH = 118
_MOST_INTERACTIONS = 6
_LONGEST_VALUE = 100
_LISTS = ("beams", "groups", "carriers")


def plan_text(plan: Plan, *, asked_to_write: bool = False, caveats: Sequence[str] = ()) -> str:
    """The answer, then what fails, then every lever. `caveats` follow the plan's own footnotes."""
    opening, *answer = headline(plan)
    if asked_to_write:
        answer.append(_what_was_written(plan))
    blocks = [wrapped(opening, _WIDTH), [line for each in answer for line in wrapped(each, _WIDTH, rest="  ")]]
    if plan.written:
        blocks.append([f"Values changed in {plan.written}", *(line for each in plan.edits for line in _edit(each))])
    for matter in (each for each in plan.matters if each.interactions):
        blocks += _details(matter, f"{matter.name}: what fails", f"{matter.name}: each lever alone", plan.best)
    if plan.interactions and not plan.matters:
        blocks += _details(plan, "What fails", "Each lever alone, the most practical first", plan.best)
    # The headline has those on changed figures.
    remarks = [each.message for each in plan.remarks if each.kind != "changed-figure"]
    blocks.append(
        [line for each in (*remarks, *footnotes(plan), *caveats) for line in wrapped(each, _WIDTH, rest="  ")]
    )
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _what_was_written(plan: Plan) -> str:
    if plan.written and plan.best and plan.best.outcome != "clears":
        matters = ", ".join(plan.best.settles)
        return f"Wrote {plan.written}, after reading it back and checking it. It settles only {matters}."
    if plan.written:
        return f"Wrote {plan.written}, after reading it back and checking it."
    if plan.before.met:
        return "Nothing was written, since no change is needed."
    if not plan.interactions and plan.before.affected:
        return "Nothing was written, since the criterion is met, and the levers do not aim at the test of a Plan."
    if not plan.interactions or (plan.best and plan.best.outcome == "undecided"):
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


def _details(part: Plan | MatterPlan, failures: str, levers: str, advised: Proposal | None) -> Iterator[list[str]]:
    """For one of several matters, the levers that cannot help share a line."""
    yield [failures, *_interactions(part.interactions)]
    useless = [each for each in part.options if each.outcome == "cannot-help" and isinstance(part, MatterPlan)]
    shown = [each for each in part.options if each not in useless]
    lines = [line for each in shown for line in _proposal(each, advised or part.best)]
    if useless:
        names = "; ".join(in_english(LEVERS[each.lever]) for each in useless)
        lines += wrapped(f"Of no help (--format json says why): {names}", _WIDTH, "  ", "    ")
    yield [levers, *lines]
    if part.combined:
        yield ["Levers together", *(line for each in part.combined for line in _proposal(each, advised or part.best))]


def _interactions(interactions: Sequence[Interaction]) -> Iterator[str]:
    worst = sorted(interactions, key=lambda each: each.margin_db)[:_MOST_INTERACTIONS]
    for each in interactions:
        if each in worst:
            yield from wrapped(describe_interaction(each), _WIDTH, "  ", "    ")
    if more := len(interactions) - len(worst):
        yield f"  … and {more} more; --format json lists all"


def _proposal(proposal: Proposal, best: Proposal | None) -> Iterator[str]:
    words, indent = describe(proposal), " " * 6
    is_best = best is not None and bool(proposal.amounts) and proposal.amounts == best.amounts
    restricts = proposal.phase == 3 and proposal.is_useful and not (proposal.ends_service or proposal.needs_consent)
    rank = f"{proposal.rank:4}. " if isinstance(proposal, Option) else "    - "
    rating = f" [{words.practicality}]" if words.practicality else ""
    head = f"{words.name}{rating}: {words.outcome}{', but restricts a service' if restricts else ''}."
    if is_best:
        yield from wrapped(f"{head} This is the change given above.", _WIDTH, rank, indent)
    elif not words.change:
        yield from wrapped(f"{head} {words.result}", _WIDTH, rank, indent)
    else:
        result = "" if proposal.ends_service else f" {words.result}"
        yield from wrapped(head, _WIDTH, rank, indent)
        yield from wrapped(f"{words.change} Cost: {words.cost}{result}", _WIDTH, indent, indent)
