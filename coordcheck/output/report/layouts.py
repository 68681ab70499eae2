"""A document as HTML, as Markdown or as a workbook."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from coordcheck.output import markdown
from coordcheck.output.html import render_page
from coordcheck.output.report.document import (
    RANGE,
    Banner,
    Bullets,
    Document,
    Facts,
    Figure,
    Records,
    Table,
    Text,
    Workings,
)
from coordcheck.output.report.writer import NONE
from coordcheck.output.spreadsheet import Cell, Sheet, workbook_bytes
from coordcheck.output.text import printable

TEMPLATES = ("base.html.j2", "base.css", "document.css", "report.html.j2", "report.css", "report.md.j2", "report.typ")
"""Those that a user's folder may override."""

_SPAN = Markup('<span class="range">{}</span>')  # not translated


def as_html(document: Document, templates: Path | None, data: Any) -> str:
    """One page, which fetches nothing."""
    pictures = {each.name: Markup(each.svg) for each in document.blocks() if isinstance(each, Figure)}
    return render_page(
        "report.html.j2", templates, document=document, pictures=pictures, report=data, unbroken=_unbroken
    )


def _unbroken(text: str) -> Markup:
    """The text, in which no line ends inside a range of numbers."""
    parts = enumerate(RANGE.split(printable(text)))
    return Markup().join(_SPAN.format(part) if number % 2 else part for number, part in parts)


def as_markdown(document: Document, templates: Path | None, data: Any, folder: str) -> tuple[str, dict[str, str]]:
    """The text, and its figures as SVG files in `folder`, beside it. Many viewers drop a picture that is inline."""
    figures = {each.name: each.svg for each in document.blocks() if isinstance(each, Figure)}
    links = {name: quote(f"{folder}/{name}.svg") for name in figures}
    helpers = {"text": markdown.escaped, "table": _markdown_table}
    text = render_page("report.md.j2", templates, document=document, pictures=links, report=data, **helpers)
    return text, {f"{folder}/{name}.svg": svg for name, svg in figures.items()}


def _markdown_table(table: Table) -> str:
    headings = [each.heading for each in table.columns]
    lines = list(markdown.table(headings, [], [each.heading for each in table.columns if each.numeric]))
    for row in table.rows:
        texts = ((markdown.escaped(cell.text), cell.link) for cell in row)
        lines.append(f"| {' | '.join(f'[{text}]({quote(link)})' if link else text for text, link in texts)} |")
    return "\n".join(lines)


def as_workbook(document: Document) -> bytes:
    """The words on the first sheet, then a sheet for each kind of table, with numbers unrounded."""
    labels = document.labels
    sheets = {
        "": Sheet(
            labels["summary"], [labels[key] for key in ("section", "item", "text")], [*_words(document)], wraps=True
        )
    }
    for block in document.blocks():
        records = _as_records(block) if isinstance(block, Table) else block
        if isinstance(records, Records):
            earlier = sheets[records.sheet].rows if records.sheet in sheets else []
            sheets[records.sheet] = Sheet(
                records.sheet, records.headings, [*earlier, *records.rows], wraps=isinstance(block, Table)
            )
    if steps := list(_steps(document)):
        headings = [labels[key] for key in ("section", "case", "step", "value", "unit")]
        sheets[labels["calculations"]] = Sheet(labels["calculations"], headings, steps)
    return workbook_bytes(list(sheets.values()), page_header=document.kind)


def _as_records(table: Table) -> Records:
    rows = [[c.value if c.value is not None else None if c.text == NONE else c.text for c in row] for row in table.rows]
    return Records(table.sheet, table.caption, [each.heading for each in table.columns], rows)


def _steps(document: Document) -> Iterator[Sequence[Cell]]:
    heading = ""
    for block in document.blocks():
        if isinstance(block, Text) and block.kind == "heading":
            heading = block.text
        for working in block.items if isinstance(block, Workings) else ():
            for step in working.steps:
                value = step.text or None if step.value is None else step.value
                yield [heading, working.title, "   " * step.depth + step.label, value, step.unit or None]


def _words(document: Document) -> Iterator[Sequence[Cell]]:
    yield [document.kind, document.dateline, document.title]
    parts = [(document.labels["summary"], document.front), *((each.title, each.blocks) for each in document.sections)]
    for title, blocks in parts:
        heading = None
        for block in blocks:
            if isinstance(block, Text) and block.kind == "heading":
                heading = block.text
            elif isinstance(block, Text | Banner):
                yield [title, heading, block.text]
            elif isinstance(block, Bullets):
                yield from ([title, heading, item] for item in block.items)
            elif isinstance(block, Facts):
                yield from ([title, label, text or None] for label, text in block.rows)
            elif isinstance(block, Table | Records) and block.note:
                yield [title, block.caption, block.note]
    yield [None, None, document.footer]
