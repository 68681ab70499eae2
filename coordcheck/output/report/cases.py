"""What the sections on each criterion share: the table of the worst cases, and their calculations."""

from collections.abc import Iterator, Sequence

from coordcheck.engine.findings import Finding
from coordcheck.messages import Message, Words
from coordcheck.output.report.document import Block, Bullets, Text, Workings
from coordcheck.output.report.selection import deciding, was_run
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Report


def absent(w: Writer, report: Report, rule: str, otherwise: str) -> Text:
    return Text(otherwise if was_run(report, rule) else w.say(Message("The rule {rule} was not run.", rule=rule)))


def worst_cases(
    w: Writer,
    sheet: Words,
    caption: Words,
    headings: tuple[Numeric, Numeric],
    findings: Sequence[Finding],
    note: Words = "",
) -> Iterator[Block]:
    """One row for each direction and path, and what any agreement says. `note` explains a row for information."""
    yield from w.table(
        sheet,
        caption,
        w.columns(
            Message("Into"),
            Message("Path"),
            Message("Victim group"),
            Message("Interfering group"),
            *headings,
            Numeric(Message("Margin (dB)")),
            Message("Result"),
        ),
        [
            [e.victim or "", w.path(e), e.victim_group or "", e.interferer_group or "", *w.measure(e), w.result(e)]
            for e in findings
        ],
        note=note if any(each.status == "fail" and each.severity == "info" for each in findings) else "",
    )
    if agreed := [w.quote(each.message) for each in findings if each.agreement]:
        yield Bullets(agreed)


def worked(w: Writer, report: Report, heading: Words, findings: Sequence[Finding]) -> Iterator[Block]:
    chosen = [each for each in findings if each.trace] if w.whole else deciding(report, findings)
    if chosen:
        yield Text(w.titled(heading), "heading")
        yield Workings([w.working(each) for each in chosen])
