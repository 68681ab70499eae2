"""C/I carrier against carrier."""

from collections.abc import Iterator, Sequence

from coordcheck.messages import Message, Term, Words, sentences
from coordcheck.output.report.document import Block, Cell, Records
from coordcheck.output.report.figures import heat_map
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import CarrierName, DishCase, Matrix, Report

_MOST_PAIRS = 36
_MOST_OF_A_PATH = 4
_RATIOS: tuple[Words, ...] = ("C/I (dB)", Message("Required (dB)"), Message("Margin (dB)"))


def matrix(w: Writer, report: Report) -> Iterator[Block]:
    """Carrier against carrier, as a heat map and as a table."""
    if not (matrices := [each for each in report.matrices if each.cells]):
        return
    if w.whole:
        yield _every_case(w, report, matrices)
    else:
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


def _notes(report: Report, matrices: Sequence[Matrix]) -> Iterator[Words]:
    margins_db = [margin_db for each in matrices for _, _, margin_db in each.cells]
    yield Message(
        "Pairs of carriers that share spectrum: {count}. Under their protection ratio: {failing}.",
        count=len(margins_db),
        failing=sum((each or 0.0) < 0 for each in margins_db),
    )
    if not all(each.complete for each in matrices):
        yield Message("A filing lacks data, so a pair that meets its ratio here is not thereby cleared.")
    if any(each.standing == "applied" for each in report.result.agreements):
        yield Message("These margins are against the criteria of the rules, not those of an agreement.")


def _pairs(w: Writer, report: Report, matrices: Sequence[Matrix]) -> Iterator[Block]:
    notes, count = list(_notes(report, matrices)), sum(len(each.cells) for each in matrices)
    cases = _worst_dishes(matrices, _MOST_PAIRS if count <= _MOST_PAIRS else _MOST_OF_A_PATH)
    if len(cases) < count:
        notes.append(Message("The worst {count} of each path are shown.", count=_MOST_OF_A_PATH))
    notes.append(Message("The workbook has every pair at every dish."))

    def margin(margin_db: float | None) -> Cell:
        if margin_db is None:
            return Cell(w.say(Message("not evaluated")), tone="warn")
        return Cell(w.margin(margin_db).text, margin_db, "fail" if margin_db < 0 else "")

    def carrier(name: CarrierName) -> str:
        return f"{name.group} · {name.carrier}"

    yield from w.table(
        Message("C-I matrix"),
        Message("Pairs of carriers, each at its worst dish"),
        w.columns(
            Message("Into"),
            Message("Path"),
            Message("Wanted carrier"),
            Message("Dish"),
            Message("Interfering carrier"),
            *map(Numeric, _RATIOS),
        ),
        [
            [
                each.victim,
                w.say(Term(each.path)),
                carrier(each.wanted[case.wanted]),
                case.station or "",
                carrier(each.interfering[case.interfering]),
                w.number(case.c_i_db, "z.2f"),
                w.number(case.required_db, "z.2f"),
                margin(case.margin_db),
            ]
            for each, case in cases
        ],
        note=sentences(*notes),
    )


def _every_case(w: Writer, report: Report, matrices: Sequence[Matrix]) -> Records:
    """Each pair of carriers at each dish, worst first."""
    headings: list[Words] = [
        Message("Into"),
        Message("Path"),
        Message("Victim group"),
        Message("Wanted carrier"),
        Message("Dish"),
        Message("Interfering group"),
        Message("Interfering carrier"),
        Message("Interfering station"),
        *_RATIOS,
        *([Message("Matter")] if w.matter else []),
    ]
    unknown, matter = w.say(Message("not evaluated")), [w.matter] if w.matter else []
    rows: list[tuple[str | float | None, ...]] = []
    for each in matrices:
        path = w.say(Term(each.path))
        wanted = [(each.victim, path, name.group, name.carrier) for name in each.wanted]
        interfering = [(name.group, name.carrier) for name in each.interfering]
        rows += [
            (
                *wanted[row],
                dish,
                *interfering[column],
                sender,
                c_i,
                required,
                unknown if margin is None else margin,
                *matter,
            )
            for row, column, dish, sender, c_i, required, margin in each.dishes
        ]
    margins_db = [row[-1] or 0.0 for each in matrices for row in each.dishes]
    return Records(
        w.say(Message("C-I matrix")),
        w.titled(Message("Pairs of carriers, worst first")),
        list(map(w.say, headings)),
        [rows[number] for number in sorted(range(len(rows)), key=margins_db.__getitem__)],
        w.say(sentences(*_notes(report, matrices))),
    )
