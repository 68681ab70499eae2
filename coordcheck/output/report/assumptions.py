"""The sections on what a report rests on: its assumptions and its inputs."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath

from coordcheck.engine.findings import Result
from coordcheck.examination.screening import default_pack
from coordcheck.messages import InContext, Message
from coordcheck.output.report import verdicts
from coordcheck.output.report.document import Block, Bullets, Text
from coordcheck.output.report.selection import on_own_figures, open_cases
from coordcheck.output.report.writer import Writer
from coordcheck.studies.bilateral.model import Report

_MOST_LISTED = 40
_MARKS = {
    "text": Message("Checked against the text"),
    "second-hand": Message("Taken from a secondary source"),
    "fitted": Message("Fitted to published results"),
    "unchecked": Message("Not checked against the text"),
    "own": Message("Tests of the program's own"),
}


def _bullets(w: Writer, heading: str, lines: Sequence[str]) -> Iterator[Block]:
    if distinct := list(dict.fromkeys(lines)):
        shown = [w.quote(each) for each in distinct[: w.most(_MOST_LISTED)]]
        yield Text(heading, "heading")
        yield Bullets(w.and_more(shown, len(distinct) - len(shown)))


def assumptions(w: Writer, report: Report) -> Iterator[Block]:
    result = report.result
    yield Text(
        w.say(
            Message("Where a filing lacks data, the worse case is assumed. Where that is impossible, the case is open.")
        )
    )
    gaps = open_cases(report)
    yield from _bullets(w, w.say(Message("Not evaluated")), [each.message for each in gaps])
    if not gaps and report.verdict.verdict != "undecided" and not verdicts.doubts(w, report.verdict.coordination):
        # An external report lacks the findings of the other rules, so it cannot speak for them.
        if report.audience == "external":
            yield Text(w.say(Message("Every case in this report was evaluated.")))
        else:
            yield Text(w.say(Message("Every case of the rules that were run was evaluated.")))
    of_matters = [each for matter in report.matters for each in matter.findings]
    relevant = [*(each for each in result.findings if each.other), *of_matters]
    relevant += [each for each in result.findings if not each.other and each.status != "pass"]
    on_the_pair = {note for each in relevant if each.other for note in each.assumptions}
    typed = report.parties[0].typed | report.parties[1].typed
    stated = [note for party in report.parties for note in party.network.assumptions]
    notes = [note for each in ((*result.findings, *of_matters) if w.whole else relevant) for note in each.assumptions]
    yield from _bullets(
        w,
        w.say(Message("Assumed")),
        [*stated, *sorted(notes, key=lambda note: (note not in on_the_pair, note not in typed, note))],
    )
    yield from _bullets(w, w.say(Message("Doubts about the inputs")), result.warnings)
    marks: dict[str, dict[str, None]] = {}
    for each in relevant:
        mark = "own" if on_own_figures(report, each) else each.verified
        marks.setdefault(mark, {})[each.rule if mark == "own" else w.quote(each.reference)] = None
    if marks:
        yield Text(w.say(Message("How far the rules are verified")), "heading")
        yield Bullets([f"{w.say(words)}: {'; '.join(marks[mark])}." for mark, words in _MARKS.items() if mark in marks])


def inputs(w: Writer, result: Result) -> Iterator[Block]:
    yield Text(
        w.say(
            Message(
                "Made by coordcheck {version}, with time limits judged as of {date}. The same files and date give "
                "the same report.",
                version=result.version,
                date=result.as_of,
            )
        )
    )
    if result.selected:
        yield Text(w.say(Message("Only these rules were selected: {rules}.", rules=", ".join(result.selected))))
    # Folders are left out: they tell the other side of the author's machine, and nothing of the file.
    rows = [[w.say(InContext("file", "input")), PurePath(each.name).name, each.sha256] for each in result.inputs]
    packs = [each for each in result.packs if w.whole or each not in default_pack().sources]
    rows += [[w.say(InContext("file", "rules")), PurePath(each.name).name, each.sha256] for each in packs]
    built_in = Message("The built-in rules are those of this version; the workbook lists their files too.")
    yield from w.table(
        Message("Inputs"),
        Message("Files"),
        w.columns(Message("Type"), Message("File"), "SHA-256"),
        rows,
        most=_MOST_LISTED,
        note=built_in if len(packs) < len(result.packs) else "",
    )
