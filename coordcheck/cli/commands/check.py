"""`coordcheck check`."""

import os
import shutil
import sys
from datetime import datetime
from enum import StrEnum
from typing import Annotated

import typer

from coordcheck.cli.common import CRASHED, FAILED, OutputFile, emit, report_warnings
from coordcheck.cli.options import Against, Filings, KeepGoing, Packs
from coordcheck.cli.progress import show_progress


class Format(StrEnum):
    text = "text"
    json = "json"
    html = "html"
    geojson = "geojson"


class Detail(StrEnum):
    networks = "networks"
    groups = "groups"


class FailOn(StrEnum):
    error = "error"
    warning = "warning"


def command(
    filings: Filings,
    against: Against = None,
    rules: Packs = None,
    select: Annotated[
        list[str] | None, typer.Option(metavar="IDS", help="Run only the rules whose ids start so, as in ap5,ap8.")
    ] = None,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="IDS", help="Leave out the rules whose ids start so.")
    ] = None,
    detail: Annotated[
        Detail, typer.Option(case_sensitive=False, help="The worst case for each network, or every pair of groups.")
    ] = Detail.networks,
    fail_on: Annotated[
        FailOn, typer.Option(case_sensitive=False, help="The least severity that gives exit status 1.")
    ] = FailOn.error,
    as_of: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="Judge time limits on this day. Default: today."),
    ] = None,
    keep_going: KeepGoing = False,
    form: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="Default: by the extension of -o, or else text."),
    ] = None,
    output: OutputFile = None,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Show each calculation.")] = False,
) -> None:
    """Check filings, alone and against a register.

    Exit status: 0 nothing failed, 1 something did, 2 bad input, 3 a rule crashed. A need to coordinate is a warning.
    """
    from coordcheck import api

    run = api.prepare(rules or (), select or (), ignore or (), detail.value, as_of=as_of.date() if as_of else None)
    subjects, register = api.load_both(filings, against or (), keep_going=keep_going, progress=show_progress)
    result = run.check(subjects.networks, register, show_progress)
    report_warnings(result.warnings, verbose)

    form = form or Format.__members__.get(output.suffix[1:].lower() if output else "", Format.text)
    if form is Format.json:
        content = result.to_json()
    elif form is Format.html:
        from coordcheck.output.check_page import render_check_page

        content = render_check_page(result)
    elif form is Format.geojson:
        from coordcheck.output.geojson import render_geojson

        content = render_geojson(result, (*subjects.networks, *register.networks))
    else:
        from coordcheck.output.terminal import render_text

        screen = output is None and sys.stdout.isatty()
        width = shutil.get_terminal_size().columns if screen else None
        content = render_text(result, verbose=verbose, colour=screen and not os.environ.get("NO_COLOR"), width=width)
    emit(content, output, (*subjects.files, *register.files, *run.context.pack.files))
    raise typer.Exit(CRASHED if result.crashed else FAILED if result.failed(fail_on.value) else 0)
