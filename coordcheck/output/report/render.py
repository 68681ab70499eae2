"""Reports and their index as files."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from coordcheck.engine.findings import Coordination, Result
from coordcheck.files.errors import InputError, Problem
from coordcheck.files.text import read_text
from coordcheck.messages.language import Code
from coordcheck.output.report.compose import compose, typesetter_for
from coordcheck.output.report.document import Document
from coordcheck.output.report.index import compose_index
from coordcheck.output.report.layouts import TEMPLATES, as_html, as_markdown, as_workbook
from coordcheck.output.report.pdf import as_pdf, require_typst
from coordcheck.output.report.typesetter import Typesetter
from coordcheck.studies.bilateral.model import Report


@dataclass(frozen=True)
class Rendered:
    """`beside` has the files that go with it, by their path from its folder."""

    content: str | bytes
    beside: dict[str, str] = field(default_factory=dict)
    untranslated: tuple[str, ...] = ()


@dataclass(frozen=True)
class Style:
    """How to render. `form` is html, pdf, docx, xlsx, markdown or json."""

    form: str
    language: Code = "en"
    templates: Path | None = None

    def __post_init__(self) -> None:
        """What would fail at the end fails now, before the calculation."""
        if self.form == "pdf":
            require_typst()
        if self.templates and not self.templates.is_dir():
            raise InputError(Problem("is not a folder of templates; check the path", str(self.templates)))
        if self.templates and not self.template_files:
            raise InputError(Problem(f"holds none of {', '.join(TEMPLATES)}; check the names", str(self.templates)))
        for path in self.template_files:
            if path.suffix != ".css" and not read_text(path).strip():
                raise InputError(Problem("is empty, and would give an empty report; fill it or remove it", str(path)))

    @property
    def template_files(self) -> list[Path]:
        """The user's own."""
        return [path for name in TEMPLATES if self.templates and (path := self.templates / name).is_file()]


def render_report(report: Report, style: Style, stem: str = "report") -> Rendered:
    """`stem` is the file's name without its extension."""
    if style.form == "json":
        return Rendered(report.to_json())
    typesetter = typesetter_for(report, style.language)
    # Plain data, since a model's methods would let a template out of the sandbox.
    data = report.model_dump(mode="json") if style.templates else None
    document = compose(report, typesetter, whole=style.form == "xlsx", raster=style.form == "docx")
    return _laid_out(document, typesetter, style, data, stem)


def render_index(result: Result, files: dict[Coordination, str], style: Style, *, external: bool = False) -> Rendered:
    """In JSON, the index is the result of `check`. With `external`, that comes from `external_index`."""
    if style.form == "json":
        return Rendered(result.to_json())
    named = (each for f in result.findings for each in (f.network, f.other))
    typesetter = Typesetter(
        style.language, set(filter(None, named)), {result.filings[0].file, *(each.file for each in files)}
    )
    document = compose_index(result, files, typesetter, whole=style.form == "xlsx", external=external)
    return _laid_out(document, typesetter, style, None, "")


def _laid_out(document: Document, typesetter: Typesetter, style: Style, data: Any, stem: str) -> Rendered:
    content: str | bytes
    beside: dict[str, str] = {}
    if style.form == "markdown":
        content, beside = as_markdown(document, style.templates, data, f"{stem}.figures")
    elif style.form == "xlsx":
        content = as_workbook(document)
    elif style.form == "docx":
        from coordcheck.output.report.word import as_word

        content = as_word(document)
    else:
        content = (as_pdf if style.form == "pdf" else as_html)(document, style.templates, data)
    return Rendered(content, beside, typesetter.untranslated)
