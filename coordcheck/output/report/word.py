"""A document as a Word file, to be edited at the table. It has real headings and tables, and no text boxes."""

import io
import zipfile
from collections.abc import Sequence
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
    Table,
    Text,
    Tone,
    Working,
    Workings,
)
from coordcheck.output.text import printable

_PAGE_MM, _MARGIN_MM = (210, 297), 19
_WIDTH_MM = _PAGE_MM[0] - 2 * _MARGIN_MM
_TALLEST_FIGURE_MM = 215
_BLANK_ROW_MM = 11
_COLOURS: dict[Tone, str] = {"fail": "A4262C", "warn": "8A5A00", "pass": "1D6B3A", "soft": "566273"}
_ACCENT, _WASH = "17406F", "F1F4F8"
# About how wide a character of a table's text is, and a cell's two margins, as a share of the type's size.
_CHARACTER_EM, _PADDING_MM, _MM_A_POINT = 0.7, 4.0, 25.4 / 72
_TABLE_PT, _SMALLEST_TABLE_PT = 8.5, 6.0
_MOST_KEPT_TOGETHER = 12
_LONGEST_WORD, _LONGEST_TEXT = 24, 60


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
        heading.paragraph_format.page_break_before = section.own_page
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
        page.top_margin = page.bottom_margin = Mm(_MARGIN_MM + 4)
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
            for working in block.items:
                self._working(working)

    def _caption(self, text: str) -> None:
        self.word.add_paragraph(printable(text), "Caption").paragraph_format.keep_with_next = True

    def _facts(self, facts: Facts) -> None:
        rows = self._grid([[Cell(label), Cell(text)] for label, text in facts.rows], [0.3 * _WIDTH_MM, 0.7 * _WIDTH_MM])
        for row, (_, text) in zip(rows, facts.rows, strict=True):
            _stress(row.cells[0])
            if facts.kind == "form" and not text:
                row.height = Mm(_BLANK_ROW_MM)
        if facts.kind == "form":
            _keep_together(rows)
        self.note("")

    def _table(self, table: Table) -> None:
        self._caption(table.caption)
        cells = [[Cell(column.heading) for column in table.columns], *table.rows]
        widths_mm, size_pt = _widths(cells)
        heading, *rows = self._grid(cells, widths_mm, [column.numeric for column in table.columns], size_pt)
        if len(rows) <= _MOST_KEPT_TOGETHER:
            _keep_together(rows)
        heading._tr.get_or_add_trPr().append(_element("w:tblHeader"))
        for cell in heading.cells:
            _stress(cell)
            cell.paragraphs[0].paragraph_format.keep_with_next = True
        self.note(table.note)

    def _working(self, working: Working) -> None:
        self._caption(working.title)
        cells = [[Cell("\u2003" * step.depth + step.label), Cell(step.text)] for step in working.steps]
        for row, step in zip(self._grid(cells, [_WIDTH_MM / 2] * 2), working.steps, strict=True):
            if not step.text:
                _stress(row.cells[0])

    def _figure(self, figure: Figure) -> None:
        paragraph = self.word.add_paragraph()
        paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
        picture = paragraph.add_run().add_picture(io.BytesIO(figure.png))
        scale = min(1, Mm(_WIDTH_MM) / picture.width, Mm(_TALLEST_FIGURE_MM) / picture.height)
        picture.width, picture.height = round(picture.width * scale), round(picture.height * scale)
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
    """The columns' widths, and the size of type. Each gets its longest word, and the rest goes by its longest text."""
    columns = [[cell.text for cell in column] for column in zip(*cells, strict=True)]
    least = [min(max(len(word) for text in texts for word in text.split(" ")), _LONGEST_WORD) for texts in columns]
    wishes = [min(max(map(len, texts[1:] or texts)), _LONGEST_TEXT) for texts in columns]
    room_mm = _WIDTH_MM - _PADDING_MM * len(columns)
    fitting_pt = room_mm / (max(sum(least), 1) * _CHARACTER_EM * _MM_A_POINT)
    size_pt = max(min(_TABLE_PT, int(2 * fitting_pt) / 2), _SMALLEST_TABLE_PT)
    needed_mm = [count * _CHARACTER_EM * _MM_A_POINT * size_pt + _PADDING_MM for count in least]
    if (spare_mm := _WIDTH_MM - sum(needed_mm)) <= 0:
        return [each * _WIDTH_MM / sum(needed_mm) for each in needed_mm], size_pt
    more = [max(wish - count, 0) + 1 for wish, count in zip(wishes, least, strict=True)]
    return [width + spare_mm * share / sum(more) for width, share in zip(needed_mm, more, strict=True)], size_pt


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})


def _add_run(paragraph: Any, text: str) -> Any:
    """Word would end a line at the dash of a range, so a hyphen that does not break takes its place."""
    run = paragraph.add_run()
    for number, part in enumerate(RANGE.split(printable(text))):
        if number % 2:
            low, high = part.split("–")
            run.add_text(low)
            run._r.append(_element("w:noBreakHyphen"))
            run.add_text(high)
        elif part:
            run.add_text(part)
    return run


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
