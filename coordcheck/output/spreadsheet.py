"""Plain tables as CSV and as a workbook, in which text stays text.

The workbook's XML (ECMA-376) is written directly. openpyxl takes several times as long over a register's worth of
rows, stamps the time into the file, and takes text that starts with `=` for a formula.
"""

import csv
import io
import math
import re
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape
from typing import NamedTuple

from coordcheck.files.errors import InputError, Problem
from coordcheck.files.tables import column_letters
from coordcheck.output.text import printable

Cell = str | float | bool | None

_MOST_ROWS = 1_048_576
_LONGEST_CELL = 32_767
_WIDEST_COLUMN, _LINE_PT, _TALLEST_ROW_PT = 80, 15, 409
# The numbers of the styles in `_STYLES`.
_BOLD, _TWO_DECIMALS, _WRAPPED = 1, 2, 3
_ESCAPE_LIKE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_MEDIA = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_AT_THE_TOP = 'applyAlignment="1"><alignment vertical="top"'
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">'
    '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>'
    f'<cellXfs count="4"><xf xfId="0" {_AT_THE_TOP}/></xf><xf xfId="0" fontId="1" applyFont="1"/>'
    f'<xf xfId="0" numFmtId="2" applyNumberFormat="1" {_AT_THE_TOP}/></xf>'
    f'<xf xfId="0" {_AT_THE_TOP} wrapText="1"/></xf></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


class Sheet(NamedTuple):
    """A table with one row of headings. If it `wraps`, a workbook breaks its long texts into lines."""

    name: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    wraps: bool = False


def xml_text(text: str) -> str:
    """`text` without the characters that XML cannot hold."""
    return printable(text).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")


def inert(text: str) -> str:
    """Text for a CSV file, which a spreadsheet will not run as a formula."""
    looks_like_formula = text.lstrip().startswith(("=", "+", "-", "@"))
    return "'" + printable(text) if looks_like_formula else printable(text)


def csv_text(sheet: Sheet) -> str:
    """A table as comma-separated values, unrounded."""
    stream = io.StringIO()
    cached_inert = lru_cache(maxsize=4096)(inert)
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(sheet.headings)
    writer.writerows([cached_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in sheet.rows)
    return stream.getvalue()


def for_excel(text: str) -> str:
    """CSV for a file. Without a byte-order mark, Excel takes UTF-8 for the local code page and garbles ° and Δ."""
    return text if text.isascii() else "\ufeff" + text


def workbook_bytes(sheets: Sequence[Sheet], page_header: str = "") -> bytes:
    """Tables as an .xlsx file, each with a filter on its frozen headings. `page_header` tops each printed page."""
    if any(len(sheet.rows) >= _MOST_ROWS for sheet in sheets):
        raise InputError(Problem(f"a sheet holds at most {_MOST_ROWS:,} rows; write CSV or JSON"))
    names = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    members = [
        *(("worksheet", name) for name in names),
        ("styles", "styles.xml"),
        ("sharedStrings", "sharedStrings.xml"),
    ]
    types = "".join(
        f'<Override PartName="/xl/{name}" ContentType="{_MEDIA}.{kind}+xml"/>'
        for kind, name in [("sheet.main", "workbook.xml"), *members]
    )
    # This module imports the web libraries, which every check would wait for.
    from xml.sax.saxutils import quoteattr

    tabs = "".join(f'<sheet name={quoteattr(s.name)} sheetId="{n}" r:id="rId{n}"/>' for n, s in enumerate(sheets, 1))
    cells = _Cells()
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{tabs}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relationships(members),
        "xl/styles.xml": _STYLES,
        **{
            f"xl/{name}": "".join(_worksheet(sheet, page_header, cells))
            for name, sheet in zip(names, sheets, strict=True)
        },
        "xl/sharedStrings.xml": f"<sst {_MAIN}>{''.join(cells.texts)}</sst>",
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(zipfile.ZipInfo(name), _HEAD + xml, zipfile.ZIP_DEFLATED, compresslevel=2)
    return stream.getvalue()


def _relationships(members: Sequence[tuple[str, str]]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(members, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


class _Cells(dict[Cell, str]):
    """The XML of each cell, which is made once for a text. A cell with no address follows the one before it."""

    def __init__(self) -> None:
        super().__init__({None: "<c/>"})
        self.texts: list[str] = []
        """The table of texts that the sheets share."""

    def __missing__(self, cell: str | float | bool) -> str:
        if isinstance(cell, str):
            self[cell] = self.text(cell, 0)
            return self[cell]
        # Numbers are not kept: few repeat, and True would be taken for 1.
        if isinstance(cell, bool):
            return f'<c t="b"><v>{cell:d}</v></c>'
        # What was calculated shows two decimals, unless that would hide it. What was typed is short, and shows all.
        if len(digits := str(cell)) > 10 and abs(cell) >= 0.1:
            return f'<c s="{_TWO_DECIMALS}"><v>{digits}</v></c>'
        return f"<c><v>{digits}</v></c>"

    def text(self, text: str, style: int) -> str:
        # Excel reads _x0041_ as the character of that code.
        safe = _ESCAPE_LIKE.sub("_x005F_", xml_text(text)[:_LONGEST_CELL])
        self.texts.append(f'<si><t xml:space="preserve">{escape(safe, quote=False)}</t></si>')
        styled = f' s="{style}"' if style else ""
        return f'<c{styled} t="s"><v>{len(self.texts) - 1}</v></c>'


def _worksheet(sheet: Sheet, page_header: str, cells: _Cells) -> Iterator[str]:
    extent = f"A1:{column_letters(len(sheet.headings) - 1)}{len(sheet.rows) + 1}"
    if set(map(len, sheet.rows)) - {len(sheet.headings)}:
        raise ValueError(f"a row of the sheet {sheet.name} does not fit its headings")
    yield f'<worksheet {_MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
    yield f'<dimension ref="{extent}"/><sheetViews><sheetView workbookViewId="0">'
    yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>'
    for number, column in enumerate(zip(sheet.headings, *sheet.rows[:200], strict=True), 1):
        width = min(max(len(cell) if isinstance(cell, str) else 8 for cell in column) + 4, _WIDEST_COLUMN)
        yield f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
    yield "</cols><sheetData>"
    yield f'<row r="1">{"".join(cells.text(each, _BOLD) for each in sheet.headings)}</row>'
    xml_of = cells.__getitem__
    for number, row in enumerate(sheet.rows, 2):
        if sheet.wraps and (longest := max(len(each) if isinstance(each, str) else 0 for each in row)) > _WIDEST_COLUMN:
            # Not every program fits a row to its text.
            height = min(_LINE_PT * math.ceil(longest / _WIDEST_COLUMN), _TALLEST_ROW_PT)
            wrapped = (cells.text(each, _WRAPPED) if isinstance(each, str) else xml_of(each) for each in row)
            yield f'<row r="{number}" ht="{height}" customHeight="1">{"".join(wrapped)}</row>'
        else:
            yield f'<row r="{number}">{"".join(map(xml_of, row))}</row>'
    yield f'</sheetData><autoFilter ref="{extent}"/>'
    yield '<printOptions gridLines="1"/><pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>'
    if page_header:
        # In a header, & starts a code: &C centres what follows.
        header = escape("&C" + xml_text(page_header).replace("&", "&&"), quote=False)
        yield f"<headerFooter><oddHeader>{header}</oddHeader></headerFooter>"
    yield "</worksheet>"
