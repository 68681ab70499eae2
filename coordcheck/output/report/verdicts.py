"""A pair's verdict band by band, as the front page and the index show it."""

from collections.abc import Iterator

from coordcheck.engine.coordination import Asker, BandVerdict, Coordination, Ground, Verdict
from coordcheck.messages import InContext, Message, Words, joined, sentences
from coordcheck.output.report.document import Block, Cell, Tone
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Report
from coordcheck.studies.verdicts import band_label, changed_figures, direction_of, doubts_in_words, open_bands

_VERDICTS: dict[Verdict, tuple[Words, Tone]] = {
    "required": (InContext("verdict", "Required"), "fail"),
    "undecided": (InContext("verdict", "Undecided"), "warn"),
    "clear": (InContext("verdict", "Clear"), "pass"),
}
_GROUNDS: dict[Ground, Words] = {
    "arc": InContext("ground", "arc"),
    "delta-t": "ΔT/T",
    "c-i": "C/I",
    "pfd": InContext("ground", "pfd"),
}


def verdict_cell(w: Writer, verdict: Verdict) -> Cell:
    words, tone = _VERDICTS[verdict]
    return Cell(w.say(words), tone=tone)


def grounds(w: Writer, found: tuple[Ground, ...]) -> str:
    return w.say(joined(_GROUNDS[each] for each in found))


def rise(w: Writer, value_pct: float | None, limit_pct: float | None) -> Cell:
    return Cell(w.say(Message("not evaluated")), tone="warn") if value_pct is None else w.percent(value_pct, limit_pct)


def asker(w: Writer, entry: Coordination, asks: Asker | None) -> str:
    """Who must ask, in a word or two."""
    if entry.national:
        return w.say(Message("national matter"))
    if asks is None:
        return w.say(Message("not known"))
    if asks == "both":
        return w.say(InContext("who asks", "both"))
    if entry.filing == entry.network and asks == "other":
        return f"{entry.network} ({entry.administration})"
    return entry.filing if asks == "filing" else entry.network


def doubts(w: Writer, entry: Coordination | None) -> list[str]:
    """What is undecided, why, and what would decide it."""
    return [w.typesetter.without_folders(w.say(each)) for each in doubts_in_words(open_bands(entry))]


def openings(w: Writer, entry: Coordination) -> Iterator[str]:
    """The bands outside the arc that a request could bring in."""
    own_figures = changed_figures(entry.remarks)
    for opening in ("inclusion", "unknown"):
        if not (bands := [band_label(band) for band in entry.bands if band.opening == opening]):
            continue
        terms = {"other": entry.network, "bands": joined(bands)}
        if opening == "unknown":
            yield w.say(Message("{other} is outside the arc in {bands}, where ΔT/T is not known.", **terms))
        elif own_figures:
            yield w.say(Message("{other} is outside the arc in {bands}, but ΔT/T is over this run's limit.", **terms))
        else:
            yield w.say(
                Message("{other} is outside the arc in {bands}, but No. 9.41 allows a request to include it.", **terms)
            )


def by_band(w: Writer, entry: Coordination, limit_pct: float) -> Iterator[Block]:
    own_figures = bool(changed_figures(entry.remarks))
    yield from w.table(
        Message("Verdicts"),
        Message("The verdict in each band"),
        w.columns(
            Message("Band"),
            "MHz",
            Message("Provision"),
            Message("Verdict"),
            Numeric(Message("ΔT/T caused (%)")),
            Numeric(Message("ΔT/T received (%)")),
            Message("Who must ask"),
        ),
        [
            [
                w.say(joined((band.name, direction_of(band)), " ")),
                w.typesetter.bands([(band.low_mhz, band.high_mhz)]),
                w.say(_provision(band, own_figures)),
                band_verdict(w, band),
                rise(w, band.caused_pct, limit_pct),
                rise(w, band.received_pct, limit_pct),
                "" if band.verdict == "clear" else asker(w, entry, band.asks),
            ]
            for band in entry.bands
        ],
        note=Message("“Caused” and “received” are as seen from {network}.", network=entry.filing),
    )


def _provision(band: BandVerdict, own_figures: bool) -> Words:
    if band.plan:
        _, _, section = band.provision.partition("#")
        return joined((band.plan, f"§ {section}")) if section else band.plan
    return Message("This run's figures") if own_figures else Message("No. {number}", number=band.provision)


def band_verdict(w: Writer, band: BandVerdict) -> Cell:
    if band.verdict == "clear" and band.opening == "inclusion":
        return Cell(w.say(InContext("verdict", "Open to inclusion")), tone="warn")
    if band.verdict == "clear" and band.opening == "unknown":
        return Cell(w.say(InContext("verdict", "May be open to inclusion")), tone="warn")
    cell = verdict_cell(w, band.verdict)
    return Cell(f"{cell.text} ({grounds(w, band.grounds)})", tone=cell.tone) if band.grounds else cell


def reading_margins(report: Report) -> Words:
    """The note under a table of margins on the first page."""
    return sentences(
        Message("A negative margin fails its criterion."),
        Message("A criterion that is met does not decide an undecided band.")
        if open_bands(report.verdict.coordination)
        else None,
    )
