"""The section on one of several matters, and the summary of them all."""

from collections.abc import Iterator

from coordcheck.engine.findings import Finding
from coordcheck.messages import Capitalized, Message, Words, joined
from coordcheck.output.report import noise_rise, parameters, ratios, shares, verdicts
from coordcheck.output.report.ceilings import highest_densities
from coordcheck.output.report.document import Block, Cell, Facts
from coordcheck.output.report.matrix import matrix
from coordcheck.output.report.places import places
from coordcheck.output.report.selection import of_rule, own_figures
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import MatterReport, Report
from coordcheck.studies.verdicts import direction_of, doubts_in_words

_MOST_NAMES = 8


def title(matter: MatterReport) -> Words:
    return Capitalized(matter.name)


def section(w: Writer, report: Report, matter: MatterReport) -> Iterator[Block]:
    """All that both sides need to settle it."""
    part = report.on(matter)
    with w.about(matter.name):
        yield _facts(w, report, matter)
        if not matter.groups[0]:
            return
        yield from highest_densities(w, part)
        yield from noise_rise.rises(w, part)
        yield from ratios.ratios(w, part)
        if not w.whole:
            yield from parameters.carriers(w, part)
        yield from matrix(w, part)
        if of_rule(part, "mss.single-entry"):
            yield from shares.shares(w, part)
        yield from places(w, part)


def calculations(w: Writer, report: Report) -> Iterator[Block]:
    """The deciding cases of each matter, line by line."""
    yield from noise_rise.about_rises(w, report)
    yield from ratios.about_ratios(w, report)
    # Sorting out each matter's matrices is slow, and they are not needed here.
    report = report.model_copy(update={"matrices": ()})
    for matter in report.matters:
        with w.about(matter.name):
            for worked in (noise_rise.worked_rises, ratios.worked_ratios, shares.worked_shares):
                yield from worked(w, report.on(matter))


def _facts(w: Writer, report: Report, matter: MatterReport) -> Facts:
    doubts = doubts_in_words([band for band in matter.bands if band.doubts])
    by_band = [
        f"{w.say(joined((band.name, direction_of(band)), ' '))}: {verdicts.band_verdict(w, band).text}."
        for band in matter.bands
    ]
    bases = dict.fromkeys(w.quote(band.basis) for band in matter.bands if band.basis)
    verdict = [*by_band, *bases, *(w.say(each) for each in doubts), *map(w.quote, own_figures(report))]
    rows = [
        (Message("Verdict"), w.typesetter.without_folders(" ".join(verdict))),
        (Message("Bands (MHz)"), w.typesetter.bands(matter.bands_mhz)),
    ]
    for party, groups, links in zip(report.parties, matter.groups, matter.links, strict=True):
        names = w.typesetter.some(groups, w.most(_MOST_NAMES))
        if links:
            shown = w.typesetter.some(links, w.most(_MOST_NAMES))
            names = w.say(Message("{groups}; transponders {links}", groups=names, links=shown))
        rows.append((Message("Groups of {network}", network=party.name), names))
    return Facts([(w.say(label), text) for label, text in rows if text])


def summary(w: Writer, report: Report) -> Iterator[Block]:
    """For the first page: each matter's least margins, into each network."""
    victims = [party.name for party in reversed(report.parties)]
    criteria = (("ap8.delta-t", "ΔT/T"), ("ci.margin", "C/I"))
    yield from w.table(
        Message("Matters"),
        Message("The matters that can be settled apart, with their least margins in dB"),
        w.columns(
            Message("Matter"),
            *(
                Numeric(
                    Message("{criterion} margin into {victim} (dB)", criterion=name, victim=victim)
                    if w.whole
                    else Message("{criterion} into {victim}", criterion=name, victim=victim)
                )
                for _, name in criteria
                for victim in victims
            ),
        ),
        [
            [
                w.say(title(matter)),
                *(
                    _least_margin(w, [each for each in matter.findings if (each.rule, each.victim) == (rule, victim)])
                    for rule, _ in criteria
                    for victim in victims
                ),
            ]
            for matter in report.matters
        ],
        note=verdicts.reading_margins(report),
    )


def _least_margin(w: Writer, findings: list[Finding]) -> Cell:
    """Of the cases that count. A margin that is met is not shown beside a case that is open."""
    worked = [each for each in findings if each.margin_db is not None]
    counting = [each for each in worked if not (each.status == "fail" and each.severity == "info")]
    least = min(counting, key=lambda each: (each.status != "fail", each.margin_db), default=None)
    if least and least.status == "fail":
        return Cell(w.margin(least.margin_db).text, least.margin_db, "fail")
    if any(each.status == "not-evaluated" for each in findings):
        return Cell(w.say(Message("not evaluated")), tone="warn")
    if least and least.status == "accepted":
        return Cell(w.say(Message("{margin}, accepted", margin=w.margin(least.margin_db).text)), least.margin_db)
    if least or not findings:
        return w.margin(least.margin_db if least else None)
    return w.result((worked or findings)[0])


def is_split(report: Report) -> bool:
    """Whether it has a section for each matter."""
    return len(report.matters) > 1
