"""The section on ΔT/T."""

from collections.abc import Iterator

from coordcheck.messages import Message
from coordcheck.output.report.cases import absent, worked, worst_cases
from coordcheck.output.report.document import Block, Text
from coordcheck.output.report.selection import of_rule, own_figures
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Report


def noise_rise(w: Writer, report: Report) -> Iterator[Block]:
    for part in (about_rises, rises, worked_rises):
        yield from part(w, report)


def about_rises(w: Writer, report: Report) -> Iterator[Block]:
    if of_rule(report, "ap8.delta-t"):
        yield Text(
            w.say(
                Message(
                    "ΔT/T is the apparent rise in a receiver's noise temperature (RR Appendix 8). Each value is the "
                    "worst over the overlapping assignments, the earth stations and their service areas, with the "
                    "satellites as close as their tolerances allow. Where no arc applies it triggers coordination. It "
                    "does not show that interference is harmful."
                )
            )
        )
        yield from (Text(w.quote(each)) for each in own_figures(report))


def rises(w: Writer, report: Report) -> Iterator[Block]:
    """The table of ΔT/T."""
    if not (findings := of_rule(report, "ap8.delta-t")):
        yield absent(w, report, "ap8.delta-t", w.say(Message("There is no path between the two networks.")))
    note = Message("A path for information passes through a transparent transponder, so the overall value decides.")
    yield from worst_cases(
        w,
        Message("Noise rise"),
        Message("ΔT/T in both directions"),
        (Numeric("ΔT/T (%)"), Numeric(Message("Threshold (%)"))),
        findings,
        note,
    )


def worked_rises(w: Writer, report: Report) -> Iterator[Block]:
    return worked(w, report, Message("The worst ΔT/T in each direction, line by line"), of_rule(report, "ap8.delta-t"))
