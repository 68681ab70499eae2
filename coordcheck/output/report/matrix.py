"""C/I carrier against carrier."""

from collections.abc import Iterator, Sequence

from coordcheck.messages import Message, Term, Words, sentences
from coordcheck.output.report.document import Block, Cell
from coordcheck.output.report.figures import heat_map
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import CarrierName, DishCase, Matrix, Report

_MOST_PAIRS = 36
_MOST_OF_A_PATH = 4


def matrix(w: Writer, report: Report) -> Iterator[Block]:
    """Carrier against carrier, as a heat map and as a table."""
    if not (matrices := [each for each in report.matrices if each.cells]):
        return
    if not w.whole:
        panels = heat_map.panels(matrices)
        caption = sentences(
            Message(
                "C/I margins in dB: each wanted carrier and dish against the other side's carriers. A margin in bold "
                "fails; an empty cell has no shared spectrum or no path."
            ),
            Message("Only the worst rows and columns are shown.") if any(each.is_cut for each in panels) else None,
            Message("A question mark was not evaluated.") if any(None in e.cells.values() for e in panels) else None,
        )
        yield from w.figure("margins", caption, lambda: heat_map.draw(panels, w.typesetter))
    yield from _pairs(w, report, matrices)


def _worst_dishes(matrices: Sequence[Matrix], most: int) -> list[tuple[Matrix, DishCase]]:
    """The worst pairs of carriers of each matrix, each at its worst dish."""
    found = []
    for each in matrices:
        pairs: dict[tuple[int, int], DishCase] = {}
        for case in each.cases():
            pairs.setdefault((case.wanted, case.interfering), case)
            if len(pairs) == most:
                break
        found += [(each, case) for case in pairs.values()]
    return found


def _pairs(w: Writer, report: Report, matrices: Sequence[Matrix]) -> Iterator[Block]:
    margins_db = [margin_db for each in matrices for _, _, margin_db in each.cells]
    notes: list[Words] = [
        Message(
            "Pairs of carriers that share spectrum: {count}. Under their protection ratio: {failing}.",
            count=len(margins_db),
            failing=sum((each or 0.0) < 0 for each in margins_db),
        )
    ]
    if not all(each.complete for each in matrices):
        notes.append(Message("A filing lacks data, so a pair that meets its ratio here is not thereby cleared."))
    if any(each.standing == "applied" for each in report.result.agreements):
        notes.append(Message("These margins are against the criteria of the rules, not those of an agreement."))
    if w.whole:
        caption = Message("Pairs of carriers, worst first")
        cases = [(each, case) for each in matrices for case in each.cases()]
        cases.sort(key=lambda each: each[1].margin_db or 0.0)
    else:
        caption = Message("Pairs of carriers, each at its worst dish")
        cases = _worst_dishes(matrices, _MOST_PAIRS if len(margins_db) <= _MOST_PAIRS else _MOST_OF_A_PATH)
        if len(cases) < len(margins_db):
            notes.append(Message("The worst {count} of each path are shown.", count=_MOST_OF_A_PATH))
        notes.append(Message("The workbook has every pair at every dish."))
    paths = {each.path: w.say(Term(each.path)) for each in matrices}
    unknown = Cell(w.say(Message("not evaluated")), tone="warn")

    def decibels(value_db: float | None) -> Cell:
        # A workbook shows no text for a number, and may have 100 000 rows.
        return Cell("", value_db) if w.whole and value_db is not None else w.number(value_db, "z.2f")

    def margin(margin_db: float | None) -> Cell:
        if margin_db is None:
            return unknown
        return Cell("" if w.whole else w.margin(margin_db).text, margin_db, "fail" if margin_db < 0 else "")

    def carrier(name: CarrierName) -> list[str]:
        return [name.group, name.carrier] if w.whole else [f"{name.group} · {name.carrier}"]

    yield from w.table(
        Message("C-I matrix"),
        caption,
        w.columns(
            Message("Into"),
            *w.in_workbook(Message("Path")),
            *w.in_workbook(Message("Victim group")),
            Message("Wanted carrier"),
            Message("Dish"),
            *w.in_workbook(Message("Interfering group")),
            Message("Interfering carrier"),
            *w.in_workbook(Message("Interfering station")),
            Numeric("C/I (dB)"),
            Numeric(Message("Required (dB)")),
            Numeric(Message("Margin (dB)")),
        ),
        [
            [
                each.victim,
                *w.in_workbook(paths[each.path]),
                *carrier(each.wanted[case.wanted]),
                case.station or "",
                *carrier(each.interfering[case.interfering]),
                *w.in_workbook(case.interfering_station or ""),
                decibels(case.c_i_db),
                decibels(case.required_db),
                margin(case.margin_db),
            ]
            for each, case in cases
        ],
        note=sentences(*notes),
    )
