"""The section on C/I."""

from collections.abc import Iterator

from coordcheck.messages import Message
from coordcheck.output.report.cases import absent, worked, worst_cases
from coordcheck.output.report.document import Block, Bullets, Text
from coordcheck.output.report.matrix import matrix
from coordcheck.output.report.selection import of_rule
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Report


def carrier_to_interference(w: Writer, report: Report) -> Iterator[Block]:
    for part in (about_ratios, ratios, matrix, worked_ratios):
        yield from part(w, report)


def about_ratios(w: Writer, report: Report) -> Iterator[Block]:
    if findings := of_rule(report, "ci.margin"):
        yield Text(
            w.say(
                Message(
                    "The margin is the ratio of a wanted carrier to one interferer, less the protection ratio that "
                    "the carrier needs ({reference}). Each pair of carriers is taken at its own worst places.",
                    reference=w.quote(findings[0].reference),
                )
            )
        )


def ratios(w: Writer, report: Report) -> Iterator[Block]:
    """The table of the least C/I margins."""
    if not (findings := of_rule(report, "ci.margin")):
        yield absent(w, report, "ci.margin", w.say(Message("No carriers share spectrum in the same direction.")))
    yield from worst_cases(
        w,
        "C-I",
        Message("The least C/I margin on each path"),
        (Numeric("C/I (dB)"), Numeric(Message("Required (dB)"))),
        findings,
        Message("A row for information does not decide under this method."),
    )
    if findings and any(band.plan for matter in report.matters for band in matter.bands):
        own_test = Message("In a Plan's band, the Plan's own test decides. It has other ratios than these.")
        yield Text(w.say(own_test), "note")
    if presumed := of_rule(report, "ci.presumption"):
        yield Bullets(
            [f"{w.quote(each.reference)}. {w.result(each).text}. {w.quote(each.message)}" for each in presumed]
        )


def worked_ratios(w: Writer, report: Report) -> Iterator[Block]:
    return worked(w, report, Message("The worst C/I in each direction, line by line"), of_rule(report, "ci.margin"))
