"""The C/I matrices as a heat map of carriers, with one panel for each victim and path."""

from collections.abc import Sequence
from typing import NamedTuple

from coordcheck.messages import Message, Term
from coordcheck.output.report.figures.drawing import WIDTH, Box, Drawing, Label, Pen, short, text_width
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.studies.bilateral.model import CarrierName, DishCase, Matrix

_MOST_ROWS = 12
_MOST_COLUMNS, _MOST_COLUMNS_WITH_GROUPS = 4, 3
_NARROWEST_CELL, _WIDEST_CELL = 38, 65
_HEAD, _ROW = 36, 15
_LETTER, _SMALL_LETTER = 4.75, 3.7
# The fills of margins under −10, −3, 0 and 3 dB, and of the rest.
_STEPS_DB = (-10, -3, 0, 3)
_FILLS = ("#e59a8c", "#f3c0b3", "#fbe3da", "#e6eff8", "#bcd6ee")

_Row = tuple[int, str | None]
"""A wanted carrier and its dish."""


class Panel(NamedTuple):
    """The rows and columns of a matrix that are drawn: all, or those with the least margins."""

    matrix: Matrix
    rows: list[_Row]
    columns: list[int]
    cells: dict[tuple[_Row, int], float | None]
    is_cut: bool
    names_groups: bool
    """Whether a side has several groups on the path, so that a carrier's name is not enough."""


def panels(matrices: Sequence[Matrix]) -> list[Panel]:
    """One for each matrix."""
    return [_panel(each) for each in matrices]


def _panel(matrix: Matrix) -> Panel:
    # The cases come worst first.
    every_column = list(dict.fromkeys(column for _, column, _ in matrix.cells))
    groups = (
        {matrix.wanted[row].group for row, _, _ in matrix.cells},
        {matrix.interfering[n].group for n in every_column},
    )
    names_groups = any(len(each) > 1 for each in groups)
    columns = every_column[: _MOST_COLUMNS_WITH_GROUPS if names_groups else _MOST_COLUMNS]
    cases = [DishCase(*each) for each in matrix.dishes if each[1] in columns]
    rows = list(dict.fromkeys((each.wanted, each.station) for each in cases))[:_MOST_ROWS]
    cells = {(row, e.interfering): e.margin_db for e in cases if (row := (e.wanted, e.station)) in rows}
    rows.sort(key=lambda row: row[0])
    return Panel(
        matrix, rows, sorted({column for _, column in cells}), cells, len(cells) < len(matrix.dishes), names_groups
    )


def draw(found: Sequence[Panel], typesetter: Typesetter) -> Drawing:
    """A column for each victim, with its uplink over its downlink."""
    victims = list(dict.fromkeys(each.matrix.victim for each in found))
    tops, depth = {}, 0.0
    for path in sorted({each.matrix.path for each in found}, reverse=True):
        tops[path] = depth
        depth += _HEAD + _ROW * (0.6 + max(len(each.rows) for each in found if each.matrix.path == path))
    drawing = Drawing(depth)
    for panel in found:
        _draw(drawing, panel, victims.index(panel.matrix.victim) * WIDTH / 2, tops[panel.matrix.path], typesetter)
    return drawing


def _parts(panel: Panel, names: Sequence[CarrierName]) -> list[tuple[str, ...]]:
    return [(each.group, each.carrier) if panel.names_groups else (each.carrier,) for each in names]


def _row_labels(panel: Panel) -> list[str]:
    carriers = _parts(panel, [panel.matrix.wanted[each] for each, _ in panel.rows])
    rows = [(*carrier, station or "") for carrier, (_, station) in zip(carriers, panel.rows, strict=True)]
    room = int((WIDTH / 2 - 14 - _NARROWEST_CELL * len(panel.columns)) / _LETTER)
    for most in range(room, 0, -1):
        labels = [" · ".join(short(part, most) for part in row if part) for row in rows]
        if max(map(len, labels)) <= room:
            break
    return labels


def _draw(drawing: Drawing, panel: Panel, left: float, top: float, typesetter: Typesetter) -> None:
    matrix, rows = panel.matrix, _row_labels(panel)
    title = Message("Into {network}, {path}", network=short(matrix.victim, 24), path=Term(matrix.path))
    drawing.write(Label(left + WIDTH / 4, top + 7, typesetter.say(title), 9.5, bold=True))
    start = left + 11 + _LETTER * max(map(len, rows))
    width = min((left + WIDTH / 2 - 3 - start) / len(panel.columns), _WIDEST_CELL)
    xs = [start + (number + 0.5) * width for number in range(len(panel.columns))]
    ys = [top + _HEAD + (number + 0.5) * _ROW for number in range(len(rows))]
    for y, label in zip(ys, rows, strict=True):
        drawing.write(Label(start - 4, y, label, 8, "end"))
    for x, parts in zip(xs, _parts(panel, [matrix.interfering[each] for each in panel.columns]), strict=True):
        for line, part in enumerate(reversed(parts)):
            text = short(part, int(width / _SMALL_LETTER))
            drawing.write(Label(x, top + _HEAD - 6 - 9 * line, text, min(7.5, (width - 2) / text_width(text, 1))))
    half_x, half_y = width / 2 - 0.7, _ROW / 2 - 0.7
    for (row, column), margin_db in panel.cells.items():
        x, y = xs[panel.columns.index(column)], ys[panel.rows.index(row)]
        fill = "#eeeeee" if margin_db is None else _FILLS[sum(margin_db >= step for step in _STEPS_DB)]
        drawing.boxes([Box(x - half_x, y - half_y, x + half_x, y + half_y)], Pen(fill=fill))
        text = "?" if margin_db is None else typesetter.number(margin_db, "+.1f")
        drawing.write(Label(x, y, text, 8.5, bold=(margin_db or 0) < 0))
