"""A document in no particular format. All of its text is plain, and already in the reader's language."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

Tone = Literal["", "fail", "warn", "pass", "soft"]
"""Emphasis only: the words always say the same."""
RANGE = re.compile(r"((?<!\S)\(?[\d.,]+–[\d.,]+[;:)]?(?!\S))")
"""Such as "3704–3738;", which a layout keeps on one line."""


@dataclass(frozen=True)
class Cell:
    """`value` is the unrounded number behind the text, for a workbook."""

    text: str
    value: float | None = None
    tone: Tone = ""
    link: str = ""


@dataclass(frozen=True)
class Column:
    heading: str
    numeric: bool = False


@dataclass(frozen=True)
class Table:
    """`sheet` names its tab in a workbook. Tables of one sheet have the same columns."""

    sheet: str
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    kind: Literal["table"] = "table"


@dataclass(frozen=True)
class Records:
    """A table that only a workbook has. Its rows are plain values, since there may be 200 000."""

    sheet: str
    caption: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | float | None]]
    note: str = ""
    kind: Literal["records"] = "records"


@dataclass(frozen=True)
class Text:
    text: str
    kind: Literal["paragraph", "note", "heading"] = "paragraph"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    kind: Literal["bullets"] = "bullets"


@dataclass(frozen=True)
class Facts:
    """Labelled statements. In a form, an empty one is a blank to fill in."""

    rows: Sequence[tuple[str, str]]
    kind: Literal["facts", "form"] = "facts"


@dataclass(frozen=True)
class Banner:
    text: str
    tone: Tone
    kind: Literal["banner"] = "banner"


@dataclass(frozen=True)
class Figure:
    """It has `png` in place of `svg` where the document is composed as `raster`."""

    name: str
    caption: str
    svg: str
    kind: Literal["figure"] = "figure"
    png: bytes = b""


@dataclass(frozen=True)
class Step:
    """A line of a calculation: a heading if it has no text, and a formula if it has no label."""

    depth: int
    label: str
    text: str = ""
    value: float | None = None
    unit: str = ""


@dataclass(frozen=True)
class Working:
    title: str
    steps: Sequence[Step]


@dataclass(frozen=True)
class Workings:
    """Calculations that stand side by side."""

    items: Sequence[Working]
    kind: Literal["workings"] = "workings"


Block = Table | Records | Text | Bullets | Facts | Banner | Figure | Workings


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    blocks: Sequence[Block]
    own_page: bool = False


@dataclass(frozen=True)
class Document:
    """`front` is the first page. `labels` has the few words that a layout adds."""

    language: str
    kind: str
    title: str
    dateline: str
    front: Sequence[Block]
    sections: Sequence[Section]
    footer: str
    labels: dict[str, str]
    contents: bool
    """Whether it is worth a table of contents, and a first page of its own."""

    def blocks(self) -> Iterator[Block]:
        """All, in order."""
        yield from self.front
        for section in self.sections:
            yield from section.blocks
