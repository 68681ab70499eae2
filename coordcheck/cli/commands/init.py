"""`coordcheck init`."""

import os
import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from coordcheck.cli.common import emit
from coordcheck.files.errors import InputError, Problem
from coordcheck.files.shipped import shipped
from coordcheck.files.write import write_file
from coordcheck.output.text import printable

_SCHEMA = "coordcheck.schema.json"


def command(
    path: Annotated[
        Path | None,
        typer.Argument(metavar="[PATH]", help="Default: filing.yaml, or the folder demo. With -, standard output."),
    ] = None,
    example: Annotated[bool, typer.Option("--example", help="Write the demo set: a filing and a register.")] = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="PATH", help="The same as PATH.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
) -> None:
    """Write a starter filing, or the demo set."""
    target = path or output
    if example:
        _write_example(target or Path("demo"), force)
    elif target == Path("-"):
        emit((shipped("filings") / "starter.yaml").read_bytes(), None)
    else:
        _write_starter(target / "filing.yaml" if target and target.is_dir() else target or Path("filing.yaml"), force)


def _write_example(folder: Path, force: bool) -> None:
    source = shipped("filings") / "demo"
    _write({folder / f.relative_to(source): f.read_bytes() for f in sorted(source.rglob("*")) if f.is_file()}, force)
    _advise(f"the demo set in {folder}", str(folder / "new.yaml"), "--against", str(folder / "register"))


def _write_starter(file: Path, force: bool) -> None:
    from coordcheck.output.schemas import render_schema

    _write({file: (shipped("filings") / "starter.yaml").read_bytes()}, force)
    if force or not file.with_name(_SCHEMA).exists():
        write_file(file.with_name(_SCHEMA), render_schema("filing"))
    _advise(f"{file}, and {_SCHEMA} for your editor", str(file))


def _write(files: dict[Path, bytes], force: bool) -> None:
    taken = [] if force else [file for file in files if os.path.lexists(file)]
    if taken:
        raise InputError(Problem("already exists; choose another path, or add --force", str(taken[0])))
    for file, content in files.items():
        write_file(file, content)


def _advise(written: str, *arguments: str) -> None:
    print(printable(f"Wrote {written}. Next:"), file=sys.stderr)
    print(printable(f"  coordcheck check {shlex.join(arguments)}"), file=sys.stderr)
