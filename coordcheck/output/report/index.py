"""The index of a folder of reports, by administration."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath

from coordcheck.engine.findings import Coordination, Result
from coordcheck.engine.undecided import VERDICT
from coordcheck.messages import InContext, Message, Words, joined, sentences
from coordcheck.output.report import verdicts
from coordcheck.output.report.compose import document, marked
from coordcheck.output.report.document import Banner, Block, Bullets, Cell, Document, Section, Text
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.others import other_of
from coordcheck.studies.verdicts import IN_THE_BANNER, changed_figures, may_be_included, narrowing, remembered_figures

_MOST_OPEN, _MOST_CLEAR = 200, 40
_CLEAR = Message("Overlapping networks that need no coordination")
_ONLY_A_LIST = Message("This index lists the reports in this folder. It is not a full account of the screening.")


def compose_index(
    result: Result, files: Mapping[Coordination, str], typesetter: Typesetter, *, whole: bool, external: bool = False
) -> Document:
    """`result` is that of one filing against the register, and `files` has the report on each network."""
    w = Writer(typesetter, whole=whole)
    (filing,) = result.filings
    reported = set(map(other_of, files))
    gaps = [each for each in result.findings if each.status == "not-evaluated" and other_of(each) not in reported]
    front: list[Block] = [_banner(w, result, has_gaps=bool(gaps)), Text(w.say(_tally(result)))]
    if external:
        # It lacks what was not evaluated and who may ask to be included, so it gives no verdict on the whole.
        remarks = (remark for each in result.coordination for remark in each.remarks)
        front = [Text(w.say(sentences(_ONLY_A_LIST, *changed_figures(remarks), *narrowing(result.narrowed_mhz))))]
    administrations: dict[str, list[Coordination]] = {}
    for entry in sorted(files, key=lambda each: (each.administration, each.verdict != "required", -each.worst_pct)):
        administrations.setdefault(entry.administration, []).append(entry)
    sections = [
        Section(
            f"adm-{number}",
            w.say(Message("Administration {administration}", administration=name)),
            [*_networks(w, name, entries, files), *_doubts_and_remarks(w, entries)],
        )
        for number, (name, entries) in enumerate(administrations.items(), 1)
    ]
    if lines := [line for entry in result.coordination for line in verdicts.openings(w, entry)]:
        sections.append(Section("openings", w.say(Message("Networks that may ask to be included")), [Bullets(lines)]))
    if clear := [each for each in result.coordination if other_of(each) not in reported and not may_be_included(each)]:
        sections.append(Section("clear", w.say(_CLEAR), list(_without_a_report(w, clear))))
    if gaps:
        lines = [
            w.say(Message("{file} was not screened, because it has errors.", file=PurePath(each.location.file).name))
            if each.rule == "input.unreadable"
            else w.quote(each.message)
            for each in gaps[: w.most(_MOST_OPEN)]
        ]
        lines = w.and_more(lines, len(gaps) - len(lines))
        front.append(
            Text(w.say(Message("Cases outside these reports that were not evaluated: {count}.", count=len(gaps))))
        )
        sections.append(Section("open", w.say(Message("Not evaluated")), [Bullets(lines)]))
    title = f"{filing.name} ({filing.administration}), {typesetter.longitude(filing.longitude_deg)}"
    kind = marked(w, Message("Coordination reports by administration"), external=external)
    return document(w, kind, title, result, front, sections)


def _banner(w: Writer, result: Result, *, has_gaps: bool) -> Banner:
    entries = result.coordination
    required = [each for each in entries if each.verdict == "required"]
    undecided = sum(each.verdict == "undecided" for each in entries) + _unscreened(result)
    openings = sum(not each.required and may_be_included(each) for each in entries)
    said: list[Words] = []
    if required:
        said.append(
            Message(
                "Networks to coordinate with: {networks}. Administrations: {administrations}.",
                networks=len(required),
                administrations=len({each.administration for each in required}),
            )
        )
    if undecided:
        said.append(Message("Networks that are undecided: {count}.", count=undecided))
    said = said or [Message("Coordination is required with no network of those screened.")]
    if openings:
        said.append(Message("Networks that a request could include: {count}.", count=openings))
    changes = changed_figures(remark for each in entries for remark in each.remarks)
    remembered = remembered_figures(remark for each in entries for remark in each.remarks)
    caveats: list[Words] = [*changes, *remembered, *narrowing(result.narrowed_mhz)]
    cautious = undecided or openings or caveats or has_gaps
    return Banner(w.say(sentences(*said, *caveats)), "fail" if required else "warn" if cautious else "pass")


def _unscreened(result: Result) -> int:
    """The networks that have no verdict, because the screening crashed."""
    crashed = {other_of(each) for each in result.findings if each.crashed and each.other and each.rule == VERDICT.id}
    return len(crashed - set(map(other_of, result.coordination)))


def _tally(result: Result) -> Message:
    screened = result.filings[0].screened_against
    return Message(
        "Networks screened: {screened}. Overlapping in frequency, but clear: {clear}. Not overlapping: {apart}.",
        screened=screened,
        clear=sum(not each.required and not may_be_included(each) for each in result.coordination),
        apart=screened - len(result.coordination) - _unscreened(result),
    )


def _doubts_and_remarks(w: Writer, entries: Sequence[Coordination]) -> Iterator[Block]:
    lines = []
    for entry in entries:
        lines += [
            w.say(Message("{network} is undecided in {doubt}", network=entry.network, doubt=each))
            for each in verdicts.doubts(w, entry)
        ]
        remarks = (w.quote(each.message) for each in entry.remarks if each.kind not in IN_THE_BANNER)
        lines += [each if each.startswith(f"{entry.network} ") else f"{entry.network}: {each}" for each in remarks]
    if lines:
        yield Bullets(lines)


def _networks(
    w: Writer, administration: str, entries: Sequence[Coordination], files: Mapping[Coordination, str]
) -> Iterator[Block]:
    def asks(entry: Coordination) -> str:
        if entry.agreed and not entry.doubts:
            return w.say(InContext("who asks", "agreed"))
        return verdicts.asker(w, entry, entry.asks)

    def bands(entry: Coordination) -> str:
        return w.say(joined(dict.fromkeys(band.plan or band.name for band in entry.bands if band.verdict != "clear")))

    yield from w.table(
        Message("Networks"),
        Message("Networks of {administration}", administration=administration),
        w.columns(
            *w.in_workbook(Message("Administration")),
            Message("Network"),
            Message("Orbital position"),
            Numeric(Message("Separation (°)")),
            Message("Verdict"),
            Message("Bands"),
            Message("Ground"),
            Numeric(Message("ΔT/T caused (%)")),
            Numeric(Message("ΔT/T received (%)")),
            Message("Who must ask"),
            *w.in_workbook(Message("File")),
        ),
        [
            [
                *w.in_workbook(administration),
                Cell(each.network, link=files[each]),
                w.typesetter.longitude(each.longitude_deg),
                w.number(each.separation_deg, ".2f"),
                verdicts.verdict_cell(w, each.verdict),
                bands(each),
                verdicts.grounds(w, each.grounds),
                verdicts.rise(w, each.caused_pct, 6),
                verdicts.rise(w, each.received_pct, 6),
                asks(each),
                *w.in_workbook(files[each]),
            ]
            for each in entries
        ],
    )


def _without_a_report(w: Writer, entries: Sequence[Coordination]) -> Iterator[Block]:
    nearest = sorted(entries, key=lambda each: each.separation_deg)
    yield from w.table(
        Message("Clear networks"),
        Message("The nearest first"),
        w.columns(
            Message("Administration"),
            Message("Network"),
            Message("Orbital position"),
            Numeric(Message("Separation (°)")),
            Numeric(Message("ΔT/T caused (%)")),
            Numeric(Message("ΔT/T received (%)")),
        ),
        [
            [
                each.administration,
                each.network,
                w.typesetter.longitude(each.longitude_deg),
                w.number(each.separation_deg, ".2f"),
                verdicts.rise(w, each.caused_pct, 6),
                verdicts.rise(w, each.received_pct, 6),
            ]
            for each in nearest
        ],
        most=_MOST_CLEAR,
        note=Message("Outside a coordination arc that applies to its band, ΔT/T alone does not require coordination."),
    )
    yield from _doubts_and_remarks(w, nearest[: w.most(_MOST_CLEAR)])
