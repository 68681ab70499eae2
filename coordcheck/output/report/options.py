"""The section on what the first network could change."""

from collections.abc import Iterator

from coordcheck.messages import Capitalized, Message, Words, joined, sentences
from coordcheck.output.report import verdicts
from coordcheck.output.report.document import Block, Bullets, Cell, Text
from coordcheck.output.report.selection import CRITERION_NAMES
from coordcheck.output.report.writer import Writer
from coordcheck.studies.bilateral.model import Report
from coordcheck.studies.mitigation import wording
from coordcheck.studies.mitigation.model import MatterPlan, Plan, Proposal

_NO_THIRD_NETWORK = Message(
    "No third network was looked at: the command coordcheck mitigate, with --against, does that."
)
_NOT_CHECKED = Message(
    "The changes marked * were held to this criterion only. The command coordcheck mitigate checks them by every rule."
)


def options(w: Writer, report: Report) -> Iterator[Block]:
    if report.crashed:
        yield Text(w.say(Message("The options could not be worked out, because of a fault in the program.")))
        return
    if not report.options and (doubts := verdicts.doubts(w, report.verdict.coordination)):
        yield Text(w.say(Message("No change is proposed, since what is undecided must first be tested.")))
        yield Bullets(doubts)
        return
    if not report.options:
        none = Message("No change is proposed, since the cases evaluated leave no failure of ΔT/T or of C/I to settle.")
        yield Text(w.say(none))
        return
    about = Message(
        "These are changes to {network}, shown for discussion: none is an offer or a commitment.",
        network=report.parties[0].name,
    )
    yield Text(w.say(sentences(about, _NO_THIRD_NETWORK)))
    notes = [[w.quote(note) for note in wording.footnotes(plan)] for plan in report.options]
    on_all = [note for note in notes[0] if all(note in each for each in notes)]
    for plan, its_notes in zip(report.options, notes, strict=True):
        yield from _plan(w, plan, is_split=len(report.matters) > 1)
        yield from (Text(note, "note") for note in its_notes if note not in on_all)
    yield from (Text(note, "note") for note in on_all)


def _plan(w: Writer, plan: Plan, *, is_split: bool) -> Iterator[Block]:
    """Of several matters, a page has the options for each. A workbook also has those for all at once."""
    criterion = CRITERION_NAMES[plan.criterion]
    yield Text(w.say(Message("To meet {criterion}", criterion=criterion)), "heading")
    yield from (Text(w.quote(each)) for each in wording.headline(plan))
    if w.whole:
        yield Bullets([w.quote(wording.describe_interaction(each)) for each in plan.interactions])
    if not is_split:
        yield from _levers(w, criterion, plan)
        return
    parts: list[tuple[Words, Plan | MatterPlan]] = [(each.name, each) for each in plan.matters]
    if w.whole or not parts:
        parts.append((Message("All matters"), plan))
    for name, part in parts:
        with w.about(name):
            yield from _levers(w, criterion, part)


def _levers(w: Writer, criterion: str, part: Plan | MatterPlan) -> Iterator[Block]:
    """A page only names those that are not worth a row."""
    proposals = (*part.options, *part.combined)
    shown = [each for each in proposals if w.whole or _is_worth_a_row(each)]
    left_out: dict[Words, list[Words]] = {}
    for said in (wording.describe(each) for each in proposals if each not in shown):
        left_out.setdefault(said.outcome, []).append(said.name)
    notes = [
        Message("{outcome} ({levers}).", outcome=Capitalized(outcome), levers=joined(names, "; "))
        for outcome, names in left_out.items()
    ]
    if left_out:
        notes.append(Message("The workbook gives the reasons."))
    yield from w.table(
        Message("Options"),
        Message("Options for {criterion}, the most practical first", criterion=criterion),
        w.columns(
            *w.in_workbook(Message("Criterion")),
            Message("Parameter"),
            *w.in_workbook(Message("Practicality")),
            Message("Result"),
            Message("Change"),
            Message("Cost"),
            Message("Effect"),
        ),
        [[*w.in_workbook(criterion), *_proposal(w, each)] for each in shown],
        note=sentences(_NOT_CHECKED if any(map(_is_unchecked, shown)) else None, *notes),
    )


def _is_worth_a_row(proposal: Proposal) -> bool:
    """Polarization always is: where Appendix 8 counts no isolation, a figure can still be agreed."""
    return (proposal.is_useful and not proposal.ends_service) or proposal.levers == ("polarization",)


def _is_unchecked(proposal: Proposal) -> bool:
    """Whether it could be filed, but might break a limit that nothing has looked at."""
    return proposal.is_useful and not (proposal.checked or proposal.needs_consent or proposal.ends_service)


def _proposal(w: Writer, proposal: Proposal) -> list[Cell | str]:
    said, is_unchecked = wording.describe(proposal, brief=not w.whole, every_change=w.whole), _is_unchecked(proposal)
    settles = proposal.outcome == "clears" and not (proposal.ends_service or is_unchecked)
    outcome = w.say(said.outcome) + ("*" if is_unchecked else "")
    return [
        w.say(said.name),
        *w.in_workbook(w.say(said.practicality)),
        Cell(outcome, tone="pass" if settles else "warn" if proposal.outcome == "undecided" else ""),
        *map(w.quote, (said.change, said.cost, said.result)),
    ]
