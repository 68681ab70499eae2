"""The section on the orbital separation that each criterion needs."""

from collections.abc import Iterator

from coordcheck.engine.findings import Finding
from coordcheck.messages import Capitalized, Message, joined
from coordcheck.output.report.cases import absent
from coordcheck.output.report.document import Block, Bullets, Cell
from coordcheck.output.report.figures import margin_curves
from coordcheck.output.report.selection import CRITERION_NAMES, agreed_bands, of_rule
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Report


def separation(w: Writer, report: Report) -> Iterator[Block]:
    if not (findings := of_rule(report, "separation.minimum")):
        yield absent(w, report, "separation.minimum", w.say(Message("There is no path between the two networks.")))
        return

    def needed(finding: Finding) -> Cell:
        return (
            Cell(w.say(Message("none serves")))
            if finding.trace and finding.limit is None
            else w.number(finding.limit, ".2f")
        )

    def result(finding: Finding) -> Cell:
        return Cell(w.say(Message("Not met")), tone="fail") if finding.status == "fail" else w.result(finding)

    def criterion(finding: Finding) -> str:
        name = (finding.part or "").partition(", ")[0]
        return w.say(joined(filter(None, (CRITERION_NAMES.get(name), agreed_bands(finding)))))

    by_matter = [(Capitalized(e.name), f) for e in report.matters for f in e.findings if f.rule == "separation.minimum"]
    is_split = len(report.matters) > 1
    cases = [*((Message("All matters"), each) for each in findings), *(by_matter if is_split else ())]
    yield from w.table(
        Message("Separation"),
        Message("The separation that each criterion needs"),
        w.columns(
            *([Message("Matter")] if is_split else []),
            Message("Criterion"),
            Numeric(Message("As filed (°)")),
            Numeric(Message("Needed (°)")),
            Numeric(Message("Margin as filed (dB)")),
            Message("Result"),
        ),
        [
            [
                *([w.say(name)] if is_split else []),
                criterion(e),
                w.number(e.value, ".2f"),
                needed(e),
                w.margin(e.margin_db),
                result(e),
            ]
            for name, e in cases
        ],
    )
    yield Bullets([w.quote(each.message) for each in findings])
    if report.curves:
        caption = w.say(
            Message(
                "The least margin as {network} moves. The dots are calculated; the lines only join them.",
                network=report.parties[0].name,
            )
        )
        yield from w.figure("separation", caption, lambda: margin_curves.draw(report, w.typesetter))
    if w.whole:
        yield from w.table(
            Message("Separation curve"),
            Message("Margin against separation"),
            w.columns(Message("Criterion"), Numeric(Message("Separation (°)")), Numeric(Message("Margin (dB)"))),
            [
                [CRITERION_NAMES[curve.criterion], w.number(angle_deg), w.margin(margin_db)]
                for curve in report.curves
                for angle_deg, margin_db in zip(curve.separation_deg, curve.margin_db, strict=True)
            ],
        )
