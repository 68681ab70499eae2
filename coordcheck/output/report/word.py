"""A document as a Word file, to be edited at the table. It has real headings and tables, and no text boxes."""

import io
import re
import zipfile
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from coordcheck.output.report.document import (
    RANGE,
    Banner,
    Block,
    Bullets,
    Cell,
    Document,
    Facts,
    Figure,
    Step,
    Table,
    Text,
    Tone,
    Working,
    Workings,
)
from coordcheck.output.report.figures.drawing import text_width
from coordcheck.output.text import printable

_PAGE_MM, _MARGIN_MM = (210, 297), 19
_WIDTH_MM = _PAGE_MM[0] - 2 * _MARGIN_MM
_WIDEST_FIGURE_MM, _TALLEST_FIGURE_MM = 162, 215
_BLANK_ROW_MM = 9
_COLOURS: dict[Tone, str] = {"fail": "A4262C", "warn": "8A5A00", "pass": "1D6B3A", "soft": "566273"}
_ACCENT, _WASH = "17406F", "F1F4F8"
_PADDING_MM, _MM_A_POINT = 4.0, 25.4 / 72
_TABLE_PT, _WORKING_PT, _SMALLEST_TABLE_PT = 8.5, 7.5, 6.0
_MOST_KEPT_TOGETHER = 12
_LONGEST_WORD, _LONGEST_TEXT = 24, 100
_UNBROKEN = re.compile(rf"{RANGE.pattern}|(\d{{4}}-\d\d-\d\d)")


def as_word(document: Document) -> bytes:
    """Compose the document as `raster`, since older versions of Word draw no SVG."""
    file = _File(document)
    file.word.add_paragraph(printable(document.kind), "Subtitle")
    file.word.add_heading(printable(document.title), 0)
    file.note(document.dateline)
    for block in document.front:
        file.add(block)
    for number, section in enumerate(document.sections, 1):
        heading = file.word.add_heading(printable(f"{number} {section.title}"), 1)
        heading.paragraph_format.page_break_before = section.own_page or (number == 1 and document.contents)
        for block in section.blocks:
            file.add(block)
    stream = io.BytesIO()
    file.word.save(stream)
    return _without_times(stream)


class _File:
    def __init__(self, document: Document) -> None:
        self.word: Any = docx.Document()
        self._set_styles(document.language)
        self._set_page(document)
        about = self.word.core_properties
        # Word holds these to 255 characters.
        about.title, about.language = printable(f"{document.kind}: {document.title}")[:255], document.language
        about.author = about.comments = about.last_modified_by = ""

    def _set_styles(self, language: str) -> None:
        styles = self.word.styles
        styles["Normal"].font.name, styles["Normal"].font.size = "Arial", Pt(10)
        styles["Normal"].paragraph_format.space_after = Pt(6)
        styles["Normal"].element.get_or_add_rPr().append(_element("w:lang", val=language))
        for name in ("Title", "Subtitle", "Heading 1", "Heading 2", "Caption"):
            styles[name].font.color.rgb = RGBColor.from_string(_ACCENT)
            # Without a font of their own, the theme's, they take that of the text.
            styles[name].element.rPr._remove_rFonts()
        styles["Heading 1"].paragraph_format.space_before, styles["Heading 1"].paragraph_format.space_after = (
            Pt(14),
            Pt(6),
        )
        styles["Heading 2"].font.size = Pt(11)
        styles["List Bullet"].paragraph_format.space_before = Pt(6)
        styles["Caption"].paragraph_format.space_before, styles["Caption"].paragraph_format.space_after = Pt(8), Pt(4)
        for name in ("Table Text", "Note"):
            style = styles.add_style(name, styles["Normal"].type)
            style.base_style, style.font.size = styles["Normal"], Pt(_TABLE_PT)
        table_text = styles["Table Text"].paragraph_format
        table_text.space_before, table_text.space_after, table_text.line_spacing = Pt(1.5), Pt(1.5), 1
        styles["Note"].paragraph_format.space_before = Pt(4)
        for name in ("Note", "Header", "Footer"):
            styles[name].font.size, styles[name].font.color.rgb = Pt(8), RGBColor.from_string(_COLOURS["soft"])

    def _set_page(self, document: Document) -> None:
        page = self.word.sections[0]
        page.page_width, page.page_height = map(Mm, _PAGE_MM)
        page.left_margin = page.right_margin = Mm(_MARGIN_MM)
        page.top_margin, page.bottom_margin, page.footer_distance = Mm(_MARGIN_MM + 3), Mm(_MARGIN_MM + 6), Mm(9)
        page.header.paragraphs[0].text = printable(f"{document.kind} · {document.title}")
        page.footer.paragraphs[0].text = printable(document.footer)
        numbers = page.footer.add_paragraph(style="Footer")
        numbers.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        _add_field(numbers, "PAGE")
        numbers.add_run(" / ")
        _add_field(numbers, "NUMPAGES")

    def note(self, text: str) -> None:
        self.word.add_paragraph(printable(text), "Note")

    def add(self, block: Block) -> None:
        if isinstance(block, Text):
            style = {"paragraph": "Normal", "note": "Note", "heading": "Heading 2"}[block.kind]
            _add_run(self.word.add_paragraph(style=style), block.text)
        elif isinstance(block, Bullets):
            for item in block.items:
                _add_run(self.word.add_paragraph(style="List Bullet"), item)
        elif isinstance(block, Banner):
            run = self.word.add_paragraph().add_run(printable(block.text))
            run.bold, run.font.size = True, Pt(13)
            _tint(run, block.tone)
        elif isinstance(block, Facts):
            self._facts(block)
        elif isinstance(block, Table):
            self._table(block)
        elif isinstance(block, Figure):
            self._figure(block)
        elif isinstance(block, Workings):
            for start in range(0, len(block.items), 2):
                self._workings(block.items[start : start + 2])

    def _caption(self, text: str) -> None:
        self.word.add_paragraph(printable(text), "Caption").paragraph_format.keep_with_next = True

    def _facts(self, facts: Facts) -> None:
        label_mm = _WIDTH_MM * (0.38 if facts.kind == "form" else 0.25)
        rows = self._grid([[Cell(label), Cell(text)] for label, text in facts.rows], [label_mm, _WIDTH_MM - label_mm])
        for row, (_, text) in zip(rows, facts.rows, strict=True):
            _stress(row.cells[0])
            if facts.kind == "form" and not text:
                row.height = Mm(_BLANK_ROW_MM)
        if facts.kind == "form":
            _keep_together(rows)
        # Word would join two tables that touch.
        self.word.add_paragraph(style="Table Text")

    def _table(self, table: Table) -> None:
        self._caption(table.caption)
        cells = [[Cell(column.heading) for column in table.columns], *table.rows]
        widths_mm, size_pt = _widths(cells)
        heading, *rows = self._grid(cells, widths_mm, [column.numeric for column in table.columns], size_pt)
        if len(rows) <= _MOST_KEPT_TOGETHER:
            _keep_together(rows)
        _make_heading(heading)
        if table.note:
            self.note(table.note)

    def _workings(self, workings: Sequence[Working]) -> None:
        """One calculation, or two side by side."""
        cells = [[cell for each in workings for cell in (Cell(each.title), Cell(""))]]
        lines = list(zip_longest(*(each.steps for each in workings), fillvalue=Step(0, "")))
        for steps in lines:
            texts = ((each.label, each.text) if each.label else (each.text, "") for each in steps)
            pairs = zip(steps, texts, strict=True)
            cells.append([Cell(e) for step, (left, right) in pairs for e in ("\u2003" * step.depth + left, right)])
        widths_mm = [share * _WIDTH_MM / len(workings) for share in (0.66, 0.34)] * len(workings)
        heading, *rows = self._grid(cells, widths_mm, [False, True] * len(workings), _WORKING_PT)
        for number in range(len(workings)):
            _span(heading, 2 * number)
            for row, steps in zip(rows, lines, strict=True):
                if bool(steps[number].label) != bool(steps[number].text):
                    _span(row, 2 * number)
                if steps[number].label and not steps[number].text:
                    _stress(row.cells[2 * number])
        _make_heading(heading)
        _keep_together(rows[:_MOST_KEPT_TOGETHER])
        _keep_together(rows[-_MOST_KEPT_TOGETHER:])

    def _figure(self, figure: Figure) -> None:
        paragraph = self.word.add_paragraph()
        paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
        picture = paragraph.add_run().add_picture(io.BytesIO(figure.png))
        scale = min(1, Mm(_WIDEST_FIGURE_MM) / picture.width, Mm(_TALLEST_FIGURE_MM) / picture.height)
        picture.width, picture.height = round(picture.width * scale), round(picture.height * scale)
        paragraph.paragraph_format.space_before = Pt(8)
        picture._inline.docPr.set("descr", printable(figure.caption))
        self.word.add_paragraph(style="Caption").add_run(printable(figure.caption)).bold = False

    def _grid(
        self,
        cells: Sequence[Sequence[Cell]],
        widths_mm: Sequence[float],
        numeric: Sequence[bool] = (),
        size_pt: float = _TABLE_PT,
    ) -> list[Any]:
        """A ruled table. Gives its rows."""
        table = self.word.add_table(len(cells), len(widths_mm), "Table Grid")
        table.autofit = False
        for column, width_mm in zip(table.columns, widths_mm, strict=True):
            column.width = Mm(width_mm)
        # Looking a style up by its name for each cell would take most of the time.
        style_id, rows = self.word.styles["Table Text"].style_id, list(table.rows)
        for row, given in zip(rows, cells, strict=True):
            row._tr.get_or_add_trPr().append(_element("w:cantSplit"))
            for number, (cell, content) in enumerate(zip(row.cells, given, strict=True)):
                cell.width, paragraph = Mm(widths_mm[number]), cell.paragraphs[0]
                paragraph._p.style = style_id
                if numeric and numeric[number]:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                run = _add_run(paragraph, content.text)
                _tint(run, content.tone)
                if size_pt != _TABLE_PT:
                    run.font.size = Pt(size_pt)
        return rows


def _widths(cells: Sequence[Sequence[Cell]]) -> tuple[list[float], float]:
    """The columns' widths, and the size of type. Each gets its longest short text or word; the rest goes by wish."""
    columns = [list(dict.fromkeys(cell.text for cell in column)) for column in zip(*cells, strict=True)]

    has_prose = any(len(text) > _LONGEST_TEXT for texts in columns for text in texts)

    def widest(texts: Sequence[str], most: int, *, bold: bool = False) -> float:
        """In mm for each point of the type's size."""
        return max((text_width(each[:most], _MM_A_POINT, bold=bold) for each in texts), default=0)

    def parts(texts: Sequence[str]) -> list[str]:
        return [
            part for text in texts for part in (text.split(" ") if has_prose or len(text) > _LONGEST_WORD else [text])
        ]

    least = [
        max(widest(e[0].split(" "), _LONGEST_WORD, bold=True), widest(parts(e[1:]), _LONGEST_WORD)) for e in columns
    ]
    wishes = [widest(texts[1:] or texts, _LONGEST_TEXT) for texts in columns]
    fitting_pt = (_WIDTH_MM - _PADDING_MM * len(columns)) / max(sum(least), 1)
    size_pt = max(min(_TABLE_PT, int(2 * fitting_pt) / 2), _SMALLEST_TABLE_PT)
    needed_mm = [each * size_pt + _PADDING_MM for each in least]
    if (spare_mm := _WIDTH_MM - sum(needed_mm)) <= 0:
        return [each * _WIDTH_MM / sum(needed_mm) for each in needed_mm], size_pt
    more = [max(wish - each, 0) + 0.2 for wish, each in zip(wishes, least, strict=True)]
    return [width + spare_mm * share / sum(more) for width, share in zip(needed_mm, more, strict=True)], size_pt


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})


def _add_run(paragraph: Any, text: str) -> Any:
    """Word would end a line at the dash of a range or of a date, so a hyphen that does not break takes its place."""
    run = paragraph.add_run()
    for number, part in enumerate(_UNBROKEN.split(printable(text))):
        pieces = re.split("[-–]", part) if part and number % 3 else [part]
        for count, piece in enumerate(filter(None, pieces)):
            if count:
                run._r.append(_element("w:noBreakHyphen"))
            run.add_text(piece)
    return run


def _make_heading(row: Any) -> None:
    row._tr.get_or_add_trPr().append(_element("w:tblHeader"))
    for cell in dict.fromkeys(row.cells):
        _stress(cell)
        cell.paragraphs[0].paragraph_format.keep_with_next = True


def _span(row: Any, column: int) -> None:
    """A cell takes the place of the empty one beside it too."""
    cell, empty = row.cells[column : column + 2]
    cell.width, cell._tc.grid_span = cell.width + empty.width, 2
    row._tr.remove(empty._tc)


def _keep_together(rows: Sequence[Any]) -> None:
    for row in rows[:-1]:
        for cell in row.cells:
            cell.paragraphs[0].paragraph_format.keep_with_next = True


def _add_field(paragraph: Any, instruction: str) -> None:
    field = _element("w:fldSimple", instr=instruction)
    field.append(paragraph.add_run("1")._r)
    paragraph._p.append(field)


def _tint(run: Any, tone: Tone) -> None:
    if tone:
        run.font.color.rgb = RGBColor.from_string(_COLOURS[tone])


def _stress(cell: Any) -> None:
    cell._tc.get_or_add_tcPr().append(_element("w:shd", val="clear", color="auto", fill=_WASH))
    for run in cell.paragraphs[0].runs:
        run.bold = True


def _without_times(stream: io.BytesIO) -> bytes:
    """A zip dates its members, and the same report must give the same bytes."""
    plain = io.BytesIO()
    with zipfile.ZipFile(stream) as dated, zipfile.ZipFile(plain, "w") as archive:
        for name in dated.namelist():
            archive.writestr(zipfile.ZipInfo(name), dated.read(name), zipfile.ZIP_DEFLATED)
    return plain.getvalue()
