"""A report as a document: its sections, in order."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from coordcheck.engine.findings import Result
from coordcheck.messages import Message, Words
from coordcheck.messages.language import Code
from coordcheck.output.report import (
    assumptions,
    ceilings,
    limits,
    matters,
    noise_rise,
    options,
    parameters,
    places,
    ratios,
    record,
    separation,
    shares,
)
from coordcheck.output.report.document import Block, Document, Section, Text
from coordcheck.output.report.front import front_page
from coordcheck.output.report.selection import of_rule, open_cases
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.output.report.writer import Writer
from coordcheck.studies.bilateral.model import Report

_Part = tuple[str, Words, Callable[[Writer, Report], Iterable[Block]]]

_LIMITS: _Part = ("limits", Message("Limits and other tests"), limits.limits)
_OTHER_TESTS: _Part = ("tests", Message("Other tests"), limits.other_tests)
_ASSUMPTIONS: _Part = ("assumptions", Message("Assumptions, and what was not evaluated"), assumptions.assumptions)
_INPUTS: _Part = ("inputs", Message("Version and inputs"), lambda w, report: assumptions.inputs(w, report.result))
_PLAN: _Part = ("frequencies", Message("Frequencies"), parameters.frequencies)
_SEPARATION: _Part = ("separation", Message("Required orbital separation"), separation.separation)
_SHARES: _Part = ("shares", Message("Single-entry shares"), shares.single_entry)
_CALCULATIONS: _Part = ("calculations", Message("Calculations"), matters.calculations)
_OPENING: tuple[_Part, ...] = (
    ("parameters", Message("Parameters of the two networks"), parameters.parameters),
    ("overlaps", Message("Frequency overlap and orbital arc"), parameters.overlaps),
)
_ONE_MATTER: tuple[_Part, ...] = (
    ("ceilings", Message("The highest densities"), ceilings.highest_densities),
    ("noise", Message("Rise in noise temperature, ΔT/T"), noise_rise.noise_rise),
    ("ratios", Message("Carrier-to-interference ratio, C/I"), ratios.carrier_to_interference),
    ("places", Message("Coverage and worst places"), places.places),
    _SEPARATION,
)
_CLOSING: tuple[_Part, ...] = (
    _LIMITS,
    ("options", Message("Options"), options.options),
    _ASSUMPTIONS,
    _INPUTS,
    ("record", Message("Draft summary record"), record.summary_record),
)
_LEFT_OUT = Message(
    "This report holds only what concerns both networks. It leaves out the notes typed into the filings, and does not "
    "say whether either network meets the limits that apply to it alone."
)
_ON_THEIR_OWN_PAGE = ("matter-", "record")
# The few words that a layout adds. Templates know them by these keys.
_LABELS = {
    "contents": Message("Contents"),
    "summary": Message("Summary"),
    "section": Message("Section"),
    "item": Message("Item"),
    "text": Message("Text"),
    "calculations": Message("Calculations"),
    "case": Message("Case"),
    "step": Message("Step"),
    "value": Message("Value"),
    "unit": Message("Unit"),
}


def typesetter_for(report: Report, code: Code) -> Typesetter:
    """A typesetter that knows the two filings' own words."""
    return Typesetter(
        code, report.parties[0].typed | report.parties[1].typed, [each.name for each in report.result.inputs]
    )


def compose(report: Report, typesetter: Typesetter, *, whole: bool = False, raster: bool = False) -> Document:
    """With `whole`, for a workbook, every row is kept and no figure is drawn. With `raster`, each is a PNG."""
    w = Writer(typesetter, whole=whole, raster=raster)
    parts = _full_parts(report) if report.verdict.coordination and report.overlaps else _brief_parts(report, whole)
    front = list(front_page(w, report))
    external = report.audience == "external"
    if external:
        parts = _for_the_other_side(report, parts, whole)
        front.append(Text(w.say(_LEFT_OUT), "note"))
    sections = [
        Section(key, w.say(title), list(make(w, report)), key.startswith(_ON_THEIR_OWN_PAGE))
        for key, title, make in parts
    ]
    title = w.say(Message("{first} and {second}", first=report.parties[0].name, second=report.parties[1].name))
    kind = marked(w, Message("Bilateral coordination report"), external=external)
    return document(w, kind, title, report.result, front, sections)


def marked(w: Writer, kind: Words, *, external: bool) -> str:
    """A document's kind, which every layout prints on each page."""
    return w.say(kind if external else Message("INTERNAL · {kind}", kind=kind))


def _for_the_other_side(report: Report, parts: Sequence[_Part], whole: bool) -> Sequence[_Part]:
    """Without the sections for which an external report has nothing, since they would say that all is well."""
    parts = [each for each in parts if each[0] not in ("options", "frequencies")]
    if not (whole or limits.others(report)):
        return [each for each in parts if each is not _LIMITS]
    return [_OTHER_TESTS if each is _LIMITS else each for each in parts]


def _full_parts(report: Report) -> Sequence[_Part]:
    """One matter has a section for each criterion. Of several, each has one section, and the calculations follow."""
    if not matters.is_split(report):
        has_shares = of_rule(report, "mss.single-entry")
        return [*_OPENING, *_ONE_MATTER, *([_SHARES] if has_shares else []), *_CLOSING]
    each_matter: list[_Part] = [
        (f"matter-{number}", matters.title(matter), partial(matters.section, matter=matter))
        for number, matter in enumerate(report.matters, 1)
    ]
    return [*_OPENING, *each_matter, _SEPARATION, _CALCULATIONS, *_CLOSING]


def _brief_parts(report: Report, whole: bool) -> Sequence[_Part]:
    """The sections for a pair that shares no spectrum, or that could not be screened."""
    parts = [_LIMITS] if whole else [_PLAN, _LIMITS]
    if open_cases(report) or report.result.warnings or any(each.network.assumptions for each in report.parties):
        parts.append(_ASSUMPTIONS)
    return [*parts, _INPUTS]


def document(w: Writer, kind: str, title: str, result: Result, front: list[Block], sections: list[Section]) -> Document:
    """With the date, the footer and the labels that every document has."""
    footer = w.say(
        Message(
            "coordcheck {version}. Its results have not been compared with those of the ITU's own software, "
            "and are not a finding of the Radiocommunication Bureau.",
            version=result.version,
        )
    )
    labels = {key: w.say(words) for key, words in _LABELS.items()}
    dateline = w.say(Message("As of {date}", date=result.as_of))
    has_contents = 6 < len(sections) <= 40
    return Document(w.typesetter.code, kind, title, dateline, front, sections, footer, labels, has_contents)
