"""The section on single-entry shares."""

from collections.abc import Iterator

from coordcheck.engine.findings import Finding
from coordcheck.messages import Message
from coordcheck.output.report.cases import worked, worst_cases
from coordcheck.output.report.document import Block, Text
from coordcheck.output.report.selection import of_rule
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Report


def single_entry(w: Writer, report: Report) -> Iterator[Block]:
    findings = of_rule(report, "mss.single-entry")
    yield Text(
        w.say(
            Message(
                "A receiver's total permissible interference is divided between space and terrestrial services, "
                "and then between networks ({reference}). Each network is held to its own share.",
                reference=w.quote(findings[0].reference),
            )
        )
    )
    yield from shares(w, report)
    yield from worked_shares(w, report)


def shares(w: Writer, report: Report) -> Iterator[Block]:
    """The table of single-entry shares."""
    return worst_cases(
        w,
        Message("Single entry"),
        Message("Single-entry shares"),
        (Numeric(Message("Level (dBW)")), Numeric(Message("Share (dBW)"))),
        of_rule(report, "mss.single-entry"),
    )


def worked_shares(w: Writer, report: Report) -> Iterator[Block]:
    findings = [each if w.whole else _without_paths(each) for each in of_rule(report, "mss.single-entry")]
    return worked(w, report, Message("How the share is derived"), findings)


def _without_paths(finding: Finding) -> Finding:
    """A page leaves out how each path's ΔT is worked, since an earlier section shows that."""
    trace = {key: value for key, value in finding.trace.items() if not key.endswith("_path")}
    return finding.model_copy(update={"trace": trace})
