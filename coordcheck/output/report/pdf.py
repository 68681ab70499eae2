"""A document as a PDF, set by Typst. The text goes in as JSON, so none of it is ever read as Typst's source."""

import json
import re
import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import Any

from coordcheck.files.errors import InputError, Problem
from coordcheck.files.shipped import shipped
from coordcheck.files.text import read_text
from coordcheck.output.report.document import Document
from coordcheck.output.text import printable

_TEMPLATE = "report.typ"
_PACKAGE = re.compile(r'"@[\w-]+/')


def require_typst() -> Any:
    """The Typst compiler, or an `InputError` that says how to get it."""
    try:
        import typst
    except ImportError:
        refusal = 'a PDF needs the typst package; in the coordcheck folder, run pip install ".[pdf]"'
        raise InputError(Problem(refusal)) from None
    return typst


def as_pdf(document: Document, templates: Path | None, data: Any) -> bytes:
    """Only the fonts of Typst and Matplotlib are used, so every machine gives the same bytes."""
    import matplotlib

    typst, own = require_typst(), templates is not None and (templates / _TEMPLATE).is_file()
    path = (templates if templates and own else shipped("reports")) / _TEMPLATE
    source = read_text(path)
    if package := _PACKAGE.search(source):
        line = source.count("\n", 0, package.start()) + 1
        raise InputError(Problem("imports a package, which Typst would download; copy its code in", str(path), line))
    given = {"document": json.dumps(_plain(asdict(document))), "report": json.dumps(data)}
    fonts = [str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")]
    # An empty root, so that a template can read no file.
    with tempfile.TemporaryDirectory() as root:
        try:
            made = typst.compile(
                source.encode(), root=root, font_paths=fonts, ignore_system_fonts=True, sys_inputs=given
            )
        except RuntimeError as error:
            if not own:
                raise
            raise InputError(Problem(f"the template failed: {error}", str(path))) from None
    return bytes(made)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: each if key == "svg" else _plain(each) for key, each in value.items() if key != "png"}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return printable(value) if isinstance(value, str) else value
