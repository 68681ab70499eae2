"""What the sections share: cells, numbered tables and figures, and findings as rows and as calculations."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import compress, count
from typing import TypeVar

from coordcheck.engine.findings import Finding
from coordcheck.messages import Digits, English, Message, Term, Words, joined
from coordcheck.output.check.digest import label
from coordcheck.output.report.document import Cell, Column, Figure, Step, Table, Tone, Working
from coordcheck.output.report.figures.drawing import Drawing
from coordcheck.output.report.figures.svg import as_svg
from coordcheck.output.report.selection import agreed_bands
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.output.terms import Entry, entries

NONE = "–"

_RESULTS: dict[str, tuple[Words, Tone]] = {
    "error": (Message("Not met"), "fail"),
    "warning": (Message("Not met"), "fail"),
    "info": (Message("For information"), "soft"),
    "pass": (Message("Met"), "pass"),
    "accepted": (Message("Accepted"), "pass"),
    "not evaluated": (Message("Not evaluated"), "warn"),  # not translated
    "crashed": (Message("Rule failed"), "warn"),
}
# The keys of a trace whose values are words of the vocabulary, and those whose values are formulas.
_VOCABULARY_KEYS = ("path", "type")
_FORMULA_KEYS = ("formula", "protection_ratio")
# The key of the trace that each symbol of the formula of ΔT stands for.
_SYMBOLS = {
    "p": "density_dbw_hz",
    "Gt": "transmit_gain_dbi",
    "Gr": "receive_gain_dbi",
    "L": "loss_db",
    "Y": "polarization_isolation_db",
}


_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Numeric:
    """The heading of a column of numbers."""

    heading: Words


class Writer:
    """With `whole`, for a workbook, no table is cut short and no figure is drawn. With `raster`, each is a PNG."""

    def __init__(self, typesetter: Typesetter, *, whole: bool, raster: bool = False) -> None:
        self.typesetter, self.whole, self._raster = typesetter, whole, raster
        self.say, self.quote = typesetter.say, typesetter.quote
        self._tables, self._figures = count(1), count(1)
        self.matter: str | None = None
        self._figure_names: list[str] = []

    @contextmanager
    def about(self, matter: Words) -> Iterator[None]:
        """Within it, captions name the matter. In a workbook, where matters share a sheet, a last column does."""
        self.matter = self.say(matter)
        try:
            yield
        finally:
            self.matter = None

    def titled(self, title: Words) -> str:
        """A caption or a heading, with the matter that it is about."""
        return self.say(Message("{title}: {matter}", title=title, matter=self.matter) if self.matter else title)

    def most(self, limit: int) -> int | None:
        """How many items a page shows."""
        return None if self.whole else limit

    def columns(self, *headings: Words | Numeric) -> list[Column]:
        return [
            Column(self.say(each.heading), numeric=True) if isinstance(each, Numeric) else Column(self.say(each))
            for each in headings
        ]

    def with_unit(self, heading: Words, unit: str) -> Numeric:
        """The heading of a column whose unit a page gives in the caption, which a sheet lacks."""
        return Numeric(joined((heading, f"({unit})"), " ") if self.whole else heading)

    def in_workbook(self, item: _Item) -> list[_Item]:
        """A column or a cell that only a workbook has, where the tables of both networks share a sheet."""
        return [item] if self.whole else []

    def and_more(self, lines: list[str], left_out: int) -> list[str]:
        """The lines of a list, and one more if it was cut short."""
        if not left_out:
            return lines
        return [*lines, self.say(Message("And {count} more; the workbook has all.", count=left_out))]

    def table(
        self,
        sheet: Words,
        caption: Words,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Cell | str]],
        *,
        most: int | None = None,
        note: Words = "",
        keep_empty: bool = True,
    ) -> Iterator[Table]:
        """A numbered table, unless it has no rows. Past `most` rows, a page refers to the workbook.

        Unless `keep_empty`, a page leaves out the columns that hold nothing.
        """
        if not (listed := list(rows)):
            return
        caption, note = self.titled(caption), self.say(note)
        if self.whole and self.matter:
            columns = [*columns, *self.columns(Message("Matter"))]
            listed = [[*row, self.matter] for row in listed]
        if most and not self.whole and len(listed) > most:
            cut = self.say(
                Message(
                    "The first {shown} of {count} rows are shown; the workbook has all.", shown=most, count=len(listed)
                )
            )
            listed, note = listed[:most], f"{note} {cut}".strip()
        cells = [[Cell(each or NONE) if isinstance(each, str) else each for each in row] for row in listed]
        if not (keep_empty or self.whole):
            filled = [any(cell.text != NONE for cell in column) for column in zip(*cells, strict=True)]
            columns, cells = list(compress(columns, filled)), [list(compress(row, filled)) for row in cells]
        numbered = (
            caption
            if self.whole
            else self.say(Message("Table {number}. {caption}", number=next(self._tables), caption=caption))
        )
        yield Table(self.say(sheet), numbered, columns, cells, note)

    def figure(self, name: str, caption: Words, draw: Callable[[], Drawing]) -> Iterator[Figure]:
        """A numbered figure. One that is drawn again, for another matter, has a number added to its name."""
        if self.whole:
            return
        self._figure_names.append(name)
        if (times := self._figure_names.count(name)) > 1:
            name = f"{name}-{times}"
        numbered = self.say(Message("Figure {number}. {caption}", number=next(self._figures), caption=caption))
        if self._raster:
            from coordcheck.output.report.figures.png import as_png

            yield Figure(name, numbered, "", png=as_png(draw()))
        else:
            yield Figure(name, numbered, as_svg(draw(), name))

    def number(self, value: float | None, spec: str = "z.10g") -> Cell:
        return Cell(NONE) if value is None else Cell(self.typesetter.number(value, spec), value)

    def margin(self, margin_db: float | None) -> Cell:
        if margin_db is None:
            return Cell(NONE)
        return Cell(self.typesetter.number(margin_db, "+.2f"), margin_db)

    def measure(self, finding: Finding) -> tuple[Cell, Cell, Cell]:
        """Its value, its limit and its margin."""
        margin = self.margin(finding.margin_db)
        if finding.unit == "%" and finding.value is not None:
            return self.percent(finding.value, finding.limit), self.number(finding.limit), margin
        return self.number(finding.value, "z.2f"), self.number(finding.limit, "z.2f"), margin

    def percent(self, value: float, limit: float | None) -> Cell:
        """For a column whose heading has the unit."""
        return Cell(self.typesetter.percent(value, limit).removesuffix("%").strip(), value)

    def result(self, finding: Finding) -> Cell:
        """Whether it is met, in a word or two."""
        words, tone = _RESULTS[label(finding)]
        if finding.status == "pass" and finding.path and finding.margin_db is None and not finding.trace:
            words = Message("No path")
        return Cell(self.say(words), tone=tone)

    def path(self, finding: Finding) -> str:
        """With the agreement whose bands it is in, if the pair's bands are judged apart."""
        parts = [Term(finding.path) if finding.path else None, agreed_bands(finding)]
        return self.say(joined(filter(None, parts)))

    def case(self, finding: Finding) -> str:
        return self.say(
            Message(
                "{source} into {victim}, {path}",
                source=finding.interferer,
                victim=finding.victim,
                path=self.path(finding),
            )
        )

    def working(self, finding: Finding) -> Working:
        """A finding's trace, line by line."""
        steps: list[Step] = []
        known: dict[str, float] = {}
        for entry in entries(finding.trace):
            if isinstance(entry.value, float):
                known[entry.key] = entry.value
            steps += self._steps(entry, known)
        return Working(self.titled(self.case(finding)) if self.whole else self.case(finding), steps)

    def _steps(self, entry: Entry, known: dict[str, float]) -> Iterator[Step]:
        depth, shown = entry.line.depth, self._value(entry)
        if entry.key == "formula":
            yield Step(depth, "", shown)
            if entry.line.value.startswith("10 log ΔT"):
                yield Step(depth, "", self.say(_with_values(entry.line.value, known)))
        elif isinstance(entry.value, float | int) and not isinstance(entry.value, bool):
            yield Step(depth, self.say(entry.line.label), shown, entry.value, entry.unit)
        else:
            yield Step(depth, self.say(entry.line.label), shown)

    def _value(self, entry: Entry) -> str:
        value, shown = entry.value, entry.line.value
        if entry.key in _VOCABULARY_KEYS:
            return self.say(Term(shown))
        if isinstance(value, English):
            return self.quote(value)
        if isinstance(value, bool):
            return self.say(Message("yes") if value else Message("no"))
        if isinstance(value, float | int) or entry.key in _FORMULA_KEYS:
            return self.say(Digits(shown))
        return shown


def _with_values(formula: str, known: dict[str, float]) -> Digits:
    """The right side of the formula of ΔT, with its value in the place of each symbol."""
    symbols = formula.partition(" = ")[2].split()
    filled = (f"{known[_SYMBOLS[each]]:z.2f}" if each in _SYMBOLS else each for each in symbols)
    return Digits("= " + " ".join(filled).replace("+ -", "− "))
