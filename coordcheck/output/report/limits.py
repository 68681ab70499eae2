"""The section on the limits of the first network, and on the other tests of the pair."""

from collections import Counter
from collections.abc import Iterator, Sequence

from coordcheck.engine.findings import Finding
from coordcheck.messages import Message, Words
from coordcheck.output.check.digest import worst_first
from coordcheck.output.report.document import Block, Text
from coordcheck.output.report.provisions import provisions
from coordcheck.output.report.selection import (
    WITH_A_SECTION,
    is_in_provisions,
    on_own_figures,
    own_figures,
)
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Report

_MOST_OF_A_RULE = 3
_ON_THE_REGISTER = ("mss.aggregate", "link.closure-interference", "link.overall")


def _findings(w: Writer, caption: Words, findings: Sequence[Finding]) -> Iterator[Block]:
    """A page has the worst few failures of each rule, or else its closest pass."""
    shown, seen = [], Counter[str]()
    for each in sorted(worst_first(findings), key=lambda each: each.status == "pass"):
        seen[each.rule] += 1
        if seen[each.rule] <= (1 if each.status == "pass" else _MOST_OF_A_RULE):
            shown.append(each)
    left = sum(each.status != "pass" for each in findings) - sum(each.status != "pass" for each in shown)
    if not w.whole:
        yield from w.table(
            Message("Findings"),
            caption,
            w.columns(Message("Provision"), Message("Finding"), Numeric(Message("Margin (dB)")), Message("Result")),
            [[w.quote(e.reference), w.quote(e.message), w.margin(e.margin_db), w.result(e)] for e in shown],
            note=w.say(
                Message("Further cases that are not met or not evaluated: {count}. The workbook has all.", count=left)
            )
            if left
            else "",
        )


def others(report: Report) -> list[Finding]:
    """The findings on the pair that have no section of their own."""
    return [each for each in report.result.findings if each.other and each.rule not in WITH_A_SECTION]


def limits(w: Writer, report: Report) -> Iterator[Block]:
    first, second = report.parties
    own = [each for each in report.result.findings if each.other is None and not is_in_provisions(report, each)]
    # That a filing agrees with itself is no news to the other side.
    worth = [each for each in own if each.status != "pass" or (each.limit is not None and each.verified != "own")]
    tally = Counter(each.status for each in own)
    yield Text(
        w.say(
            Message(
                "{network} was also held to the limits and tests that apply to it alone: {met} met, {failed} not "
                "met and {open} not evaluated. {other} was not examined against them.",
                network=first.name,
                met=tally["pass"],
                failed=sum(each.status == "fail" and each.severity != "info" for each in own),
                open=tally["not-evaluated"],
                other=second.name,
            )
        )
    )
    if report.overlaps:
        yield from _findings(w, Message("Limits on {network}: the worst cases of each rule", network=first.name), worth)
    else:
        yield from _findings(
            w, Message("Open findings on {network}", network=first.name), [e for e in worth if e.status != "pass"]
        )
    if any(each.rule in _ON_THE_REGISTER for each in worth) and report.overlaps:
        yield Text(
            w.say(Message("Where a finding speaks of the register, that is {network} alone.", network=second.name)),
            "note",
        )
    yield from provisions(w, report)
    yield from other_tests(w, report)


def other_tests(w: Writer, report: Report) -> Iterator[Block]:
    yield from _findings(w, Message("Other tests between the two networks"), others(report))
    if w.whole:
        yield from _every_finding(w, report)


def _provision(w: Writer, report: Report, finding: Finding) -> str:
    return w.say(Message("This run's figures")) if on_own_figures(report, finding) else w.quote(finding.reference)


def _every_finding(w: Writer, report: Report) -> Iterator[Block]:
    yield from w.table(
        Message("Findings"),
        Message("Findings"),
        w.columns(
            Message("Rule"),
            Message("Provision"),
            Message("Result"),
            Numeric(Message("Value")),
            Numeric(Message("Limit")),
            Message("Unit"),
            Numeric(Message("Margin (dB)")),
            Message("Finding"),
        ),
        [
            [
                e.rule,
                _provision(w, report, e),
                w.result(e),
                w.number(e.value),
                w.number(e.limit),
                w.quote(e.unit or ""),
                w.margin(e.margin_db),
                " ".join([w.quote(e.message), *map(w.quote, own_figures(report) if on_own_figures(report, e) else ())]),
            ]
            for e in report.result.findings
        ],
    )
