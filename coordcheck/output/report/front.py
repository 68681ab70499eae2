"""The first page: the parties, the verdict, its ground, who must ask whom and by when, and what matters most."""

from collections.abc import Iterator

from coordcheck.engine.findings import Coordination, Finding
from coordcheck.messages import InContext, Message, Words, sentences
from coordcheck.messages.vocabulary import STAGES
from coordcheck.output.report import matters, verdicts
from coordcheck.output.report.document import Banner, Block, Cell, Facts, Tone
from coordcheck.output.report.selection import CRITERIA, of_rule, open_cases, own_figures
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Party, Report
from coordcheck.studies.verdicts import IN_THE_BANNER, may_be_included, narrowing, open_bands, remembered_figures

_LEAST_INTERACTIONS = 4
_MOST_INTERACTIONS = 6
_VERDICTS: dict[str, tuple[Words, Tone]] = {
    "required": (Message("Coordination is required under RR No. 9.7."), "fail"),
    "agreed": (Message("Coordination is required under RR No. 9.7, and the terms agreed are kept to."), "pass"),
    "national": (Message("The criteria for coordination are met, but it is a national matter."), "warn"),
    "not-required": (Message("Coordination is not required under RR No. 9.7."), "pass"),
    "no-overlap": (Message("Coordination is not required: the two networks share no frequencies."), "pass"),
    "unknown": (Message("Whether coordination is required is undecided."), "warn"),
}
_WITH_A_PLAN: dict[str, Words] = {
    "required": Message("Coordination is required."),
    "agreed": Message("Coordination is required, and the terms agreed are kept to."),
    "not-required": Message("Coordination is not required."),
}
_ON_OWN_FIGURES: dict[str, Words] = {
    "required": Message("Coordination is required on the figures of this run."),
    "agreed": Message("Coordination is required on the figures of this run, and the terms agreed are kept to."),
    "not-required": Message("Coordination is not required on the figures of this run."),
}


def front_page(w: Writer, report: Report) -> Iterator[Block]:
    yield _banner(w, report)
    if entry := report.verdict.coordination:
        yield from verdicts.by_band(w, entry, report.verdict.limit_pct)
    yield Facts([(heading, text) for heading, text in _statements(w, report) if text])
    yield from w.table(
        Message("Parties"),
        Message("The parties"),
        w.columns(
            Message("Network"),
            Message("Administration"),
            Message("Orbital position"),
            Message("Received"),
            Message("Published"),
            Message("Stage"),
        ),
        [_party(w, each) for each in report.parties],
    )
    yield from matters.summary(w, report) if matters.is_split(report) else _interactions(w, report)


def _banner(w: Writer, report: Report) -> Banner:
    """Green is for a verdict that leaves nothing open, in all spectrum and on the figures of the Regulations."""
    outcome, entry = report.verdict.outcome, report.verdict.coordination
    words, tone = _VERDICTS[outcome]
    if entry and any(band.plan and (band.grounds or not entry.required) for band in entry.bands):
        words = _WITH_A_PLAN.get(outcome, words)
    if outcome == "no-overlap" and report.result.narrowed_mhz:
        words = Message("The two networks share no frequencies in the bands examined.")
    cautions: list[Words] = []
    if entry and entry.verdict == "required" and (undecided := open_bands(entry)):
        cautions.append(Message("Undecided bands: {count}.", count=len(undecided)))
    if entry and entry.verdict == "undecided":
        cautions += [doubt.reason for doubt in entry.doubts[:1]]
    if entry and tone == "pass" and may_be_included(entry):
        cautions.append(Message("A request for inclusion may change that."))
    cautions += remembered_figures(entry.remarks if entry else ())
    if changes := own_figures(report):
        words = _ON_OWN_FIGURES.get(outcome, words)
        cautions += changes
    cautions += narrowing(report.result.narrowed_mhz)
    return Banner(w.say(sentences(words, *cautions)), "warn" if cautions and tone == "pass" else tone)


def _party(w: Writer, party: Party) -> list[Cell | str]:
    network = party.network
    return [
        network.name,
        network.administration,
        w.typesetter.longitude(party.satellite.longitude_deg),
        str(network.received or ""),
        str(network.published or ""),
        w.say(STAGES[network.stage]) if network.stage else "",
    ]


def _statements(w: Writer, report: Report) -> Iterator[tuple[str, str]]:
    verdict, entry = report.verdict, report.verdict.coordination
    yield w.say(Message("Ground")), " ".join(_grounds(w, report))
    yield w.say(InContext("verdict", "Undecided")), " ".join(verdicts.doubts(w, entry))
    if entry and entry.required:
        yield w.say(Message("Who must ask")), who_asks(w, report)
    if verdict.outcome == "required" and entry and entry.grounds_under("9.7"):
        yield w.say(Message("By when")), " ".join(_deadlines(w, report))
    if entry and report.overlaps:
        caused, received = (
            w.say(Message("not evaluated")) if each is None else w.typesetter.percent(each, verdict.limit_pct)
            for each in (entry.caused_pct, entry.received_pct)
        )
        limit = w.typesetter.percent(verdict.limit_pct)
        both = w.say(
            Message(
                "{caused} into {other}, and {received} into {network}; the threshold is {limit}.",
                caused=caused,
                other=entry.network,
                received=received,
                network=entry.filing,
                limit=limit,
            )
        )
        yield w.say(Message("Highest ΔT/T")), both
    if entry:
        remarks = (w.quote(each.message) for each in entry.remarks if each.kind not in IN_THE_BANNER)
        yield w.say(Message("Remarks")), " ".join(remarks)
    yield w.say(Message("Agreements")), " ".join(_agreements(w, report))
    yield w.say(Message("Also note")), " ".join(_cautions(w, report))


def _grounds(w: Writer, report: Report) -> Iterator[str]:
    verdict, entry, typesetter = report.verdict, report.verdict.coordination, w.typesetter
    apart, limit = typesetter.angle(verdict.separation_deg), typesetter.percent(verdict.limit_pct)
    changed = own_figures(report)
    source = w.say(Message("this run's figures") if changed else Message("RR Appendix 5, Table 5-1"))
    if verdict.outcome == "no-overlap":
        if not report.result.narrowed_mhz:
            yield w.say(Message("No assignment of either network overlaps one of the other (RR Appendix 5, § 1)."))
        yield w.say(Message("The satellites are {angle} apart.", angle=apart))
    elif entry is None:
        yield w.say(Message("The frequencies overlap, but the screening failed; see what was not evaluated."))
    elif entry.verdict == "undecided":
        yield w.say(Message("The satellites are {angle} apart.", angle=apart))
        yield w.say(Message("No test that ran requires coordination, but not every test that is owed could run."))
    elif entry.verdict == "clear" and any(each.kind == "exempt" for each in entry.remarks):
        yield w.say(Message("The satellites are {angle} apart.", angle=apart))
        yield w.say(Message("What lies inside the coordination arc is exempt, and no other test is failed."))
    elif entry.verdict == "clear" and all(band.plan for band in entry.bands):
        yield w.say(Message("The satellites are {angle} apart.", angle=apart))
    elif entry.verdict == "clear":
        yield w.say(Message("The satellites are {angle} apart.", angle=apart))
        yield w.say(
            Message(
                "They are outside every coordination arc that applies, and in no band without an arc is ΔT/T over "
                "{limit} ({source}).",
                source=source,
                limit=limit,
            )
        )
    if entry and "arc" in entry.grounds_under("9.7"):
        arcs = {band.arc_deg for band in entry.bands if band.arc_deg and "arc" in band.grounds}
        sizes = ", ".join(f"±{typesetter.number(each)}°" for each in sorted(arcs))
        yield w.say(
            Message(
                "The satellites are {angle} apart, inside the coordination arc ({arcs}).",
                angle=apart,
                arcs="; ".join(filter(None, (sizes, source))),
            )
        )
    if entry and "delta-t" in entry.grounds_under("9.7") and verdict.trigger_pct:
        yield w.say(
            Message(
                "Where no coordination arc applies, ΔT/T reaches {value}, over the threshold of {limit} ({source}).",
                source=source if changed else Message("RR Appendices 5 and 8"),
                value=typesetter.percent(verdict.trigger_pct, verdict.limit_pct),
                limit=limit,
            )
        )
    if entry:
        yield from (w.quote(each) for each in (*entry.bases("required"), *entry.bases("clear")))


def who_asks(w: Writer, report: Report) -> str:
    """For a pair that is not clear."""
    entry = report.verdict.coordination
    assert entry
    if entry.verdict == "undecided":
        return w.say(Message("Should coordination prove to be required: {who}", who=_who_asks(w, report, entry)))
    return _who_asks(w, report, entry)


def _who_asks(w: Writer, report: Report, entry: Coordination) -> str:
    if entry.national:
        return w.say(
            Message(
                "{administration} notifies both networks, and settles the matter itself.",
                administration=entry.administration,
            )
        )
    if entry.asks == "both":
        return w.say(Message("Each must seek the agreement of the other, since each has the later of some groups."))
    if entry.asks is None:
        return w.say(
            Message("The dates of receipt do not tell. The network received later must seek the other's agreement.")
        )
    asking, asked = (each.network for each in report.parties)
    if entry.asks == "other":
        asking, asked = asked, asking
    who = w.say(
        Message(
            "{administration}, for {network}, must seek the agreement of {other_administration}, for {other}.",
            administration=asking.administration,
            network=asking.name,
            other_administration=asked.administration,
            other=asked.name,
        )
    )
    why = (
        w.say(Message("The assignments of {network} were received later.", network=asking.name))
        if entry.asks == "other" or not report.verdict.undated
        else w.say(
            Message("{network} gives no date of receipt, so it is taken to be the later filing.", network=asking.name)
        )
    )
    return f"{who} {why}"


def _deadlines(w: Writer, report: Report) -> Iterator[str]:
    verdict = report.verdict
    yield w.say(Message("Before the assignments are notified or brought into use (No. 9.6)."))
    if verdict.bring_into_use_by:
        yield w.say(
            Message("The time to bring them into use runs to {date} (No. 11.44).", date=verdict.bring_into_use_by)
        )
    if verdict.comment_by is None:
        yield w.say(
            Message(
                "The affected administration has {months} months from publication to answer (Nos. 9.51 and 9.52).",
                months=verdict.comment_months,
            )
        )
    elif verdict.comment_by >= report.result.as_of:
        yield w.say(
            Message(
                "The affected administration has until {date} to answer (Nos. 9.51 and 9.52).", date=verdict.comment_by
            )
        )
    else:
        yield w.say(
            Message(
                "The time to answer ended on {date}; under No. 9.7, silence is not agreement.", date=verdict.comment_by
            )
        )


def _agreements(w: Writer, report: Report) -> Iterator[str]:
    for each in report.result.agreements:
        if each.standing == "applied":
            yield w.say(Message("{agreement} is applied.", agreement=each.reference))
        elif each.standing == "expired":
            yield w.say(Message("{agreement} has expired.", agreement=each.reference))
        else:
            yield w.say(Message("{agreement} covers none of the shared bands.", agreement=each.reference))


def _cautions(w: Writer, report: Report) -> Iterator[str]:
    result = report.result
    entry = report.verdict.coordination
    # The findings give the figures, but they cite No. 9.41 whatever the limit.
    quoted = [] if own_figures(report) else of_rule(report, "ap5.opening")
    yield from dict.fromkeys(w.quote(each.message) for each in quoted)
    if entry and not any(each.status == "fail" for each in quoted):
        yield from verdicts.openings(w, entry)
    if broken := sum(each.counts("error") and each.other is None for each in result.findings):
        yield w.say(Message("Errors found in {network} itself: {count}.", network=report.parties[0].name, count=broken))
    if result.crashed:
        yield w.say(Message("A rule failed to run, so this report is incomplete."))
    if gaps := sum(each.other is not None for each in open_cases(report)):
        yield w.say(Message("Cases between the two networks that were not evaluated: {count}.", count=gaps))


def _interactions(w: Writer, report: Report) -> Iterator[Block]:
    found: list[Finding] = [
        each
        for each in of_rule(report, *CRITERIA)
        if each.margin_db is not None and not (each.status == "fail" and each.severity == "info")
    ]
    found.sort(key=lambda each: (each.status != "fail", each.margin_db))
    failing = [each for each in found if each.status != "pass"]
    passing = [each for each in found if each.status == "pass"]
    shown = [*failing, *passing][: max(len(failing), _LEAST_INTERACTIONS)]
    caption = (
        w.say(Message("The interactions that matter, worst first"))
        if failing
        else w.say(Message("The closest interactions"))
    )
    yield from w.table(
        Message("Interactions"),
        caption,
        w.columns(
            Message("Criterion"),
            Message("Into"),
            Message("Path"),
            Message("Victim group"),
            Numeric(Message("Value")),
            Numeric(Message("Limit")),
            Numeric(Message("Margin (dB)")),
            Message("Result"),
        ),
        [
            [
                w.say(CRITERIA[each.rule]),
                each.victim or "",
                w.path(each),
                each.victim_group or "",
                *w.measure(each),
                w.result(each),
            ]
            for each in shown
        ],
        most=_MOST_INTERACTIONS,
        note=verdicts.reading_margins(report),
    )
