"""The section on what the first network could change."""

from collections.abc import Iterator

from coordcheck.messages import Message, in_english, sentences
from coordcheck.output.report import verdicts
from coordcheck.output.report.document import Block, Bullets, Cell, Text
from coordcheck.output.report.selection import CRITERION_NAMES
from coordcheck.output.report.writer import Writer
from coordcheck.studies.bilateral.model import Report
from coordcheck.studies.mitigation import wording
from coordcheck.studies.mitigation.model import Plan, Proposal

_MOST_INTERACTIONS = 6


def options(w: Writer, report: Report) -> Iterator[Block]:
    if report.crashed:
        yield Text(w.say(Message("The options could not be worked out, because of a fault in the program.")))
        return
    if not report.options and (doubts := verdicts.doubts(w, report.verdict.coordination)):
        yield Text(w.say(Message("No change is proposed, since what is undecided must first be tested.")))
        yield Bullets(doubts)
        return
    if not report.options:
        yield Text(
            w.say(
                Message(
                    "No change is proposed, since the cases evaluated leave no failure of ΔT/T or of C/I to settle."
                )
            )
        )
        return
    yield Text(
        w.say(
            Message(
                "The options follow the three phases of the MSS Handbook, Supplement 4: find the interactions "
                "that fail, try changes that cost no service, and then negotiate restrictions. They are changes "
                "to {network}, shown for discussion: none is an offer or a commitment.",
                network=report.parties[0].name,
            )
        )
    )
    for plan in report.options:
        yield from _plan(w, plan)
    notes = dict.fromkeys(w.quote(note) for plan in report.options for note in wording.footnotes(plan))
    yield from (Text(note, "note") for note in notes)


def _plan(w: Writer, plan: Plan) -> Iterator[Block]:
    criterion = CRITERION_NAMES[plan.criterion]
    yield Text(w.say(Message("To meet {criterion}", criterion=criterion)), "heading")
    yield from (Text(w.quote(each)) for each in wording.headline(plan))
    if interactions := plan.interactions[: w.most(_MOST_INTERACTIONS)]:
        lines = [w.quote(wording.describe_interaction(each)) for each in interactions]
        yield Bullets(w.and_more(lines, len(plan.interactions) - len(lines)))
    rows = [[*w.in_workbook(criterion), *_proposal(w, each)] for each in (*plan.options, *plan.combined)]
    yield from w.table(
        Message("Options"),
        Message("Options for {criterion}, the most practical first", criterion=criterion),
        w.columns(
            *w.in_workbook(Message("Criterion")),
            Message("Parameter"),
            Message("Practicality"),
            Message("Result"),
            Message("Change, cost and effect"),
        ),
        rows,
    )


def _proposal(w: Writer, proposal: Proposal) -> list[Cell | str]:
    said = wording.describe(proposal)
    settles = proposal.outcome == "clears" and not proposal.ends_service
    cost = Message("Cost: {cost}", cost=said.cost) if said.cost else None
    effect = Message("Effect: {effect}", effect=said.result) if said.cost and said.result else said.result
    return [
        w.say(said.name),
        w.say(said.practicality),
        Cell(w.say(said.outcome), tone="pass" if settles else "warn" if proposal.outcome == "undecided" else ""),
        w.quote(in_english(sentences(said.change, cost, effect))),
    ]
