"""What the commands share: exit statuses, and where results and diagnostics go."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated

import typer

from coordcheck.files.errors import Problem
from coordcheck.files.write import Content, write_file
from coordcheck.output.text import json_text, printable

FAILED = 1
BAD_INPUT = 2
CRASHED = 3

_MOST_WARNINGS = 10

OutputFile = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file, not to standard output.")
]


def report_problems(problems: Iterable[Problem], label: str = "error") -> None:
    """Print diagnostics on standard error, one to a line."""
    for problem in problems:
        print(f"{label}: {printable(str(problem))}", file=sys.stderr)


def report_warnings(warnings: Sequence[str], verbose: bool = False) -> None:
    """Print doubts about the inputs on standard error: the first few, unless `verbose`."""
    shown = warnings if verbose else warnings[:_MOST_WARNINGS]
    report_problems(map(Problem, shown), "warning")
    if more := len(warnings) - len(shown):
        print(f"warning: … and {more} more; `check -v` shows all", file=sys.stderr)


def emit_json(value: object, output: Path | None, inputs: Iterable[Path | str] = ()) -> None:
    """Send a result as strict JSON."""
    emit(json_text(value), output, inputs)


def emit(content: Content, output: Path | None, inputs: Iterable[Path | str] = ()) -> None:
    """Send a result to `output`, which may not be one of `inputs`, or else to standard output."""
    if output:
        write_file(output, content, inputs)
    elif isinstance(content, str):
        sys.stdout.write(content)
    else:
        sys.stdout.buffer.writelines([content] if isinstance(content, bytes) else content)
