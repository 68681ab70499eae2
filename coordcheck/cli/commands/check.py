"""`coordcheck check`."""

import os
import shutil
import sys
from enum import StrEnum
from typing import Annotated

import typer

from coordcheck.cli.common import CRASHED, FAILED, OutputFile, emit, report_warnings
from coordcheck.cli.flag_values import typed_date
from coordcheck.cli.formats import choose_format
from coordcheck.cli.options import (
    Against,
    Agreements,
    AsOf,
    Band,
    Config,
    Filings,
    Ignore,
    Jobs,
    KeepGoing,
    NoCache,
    NoConfig,
    Packs,
    Select,
)
from coordcheck.cli.progress import show_progress
from coordcheck.cli.project import load_project
from coordcheck.files.errors import InputError, Problem
from coordcheck.output.check.formats import FORMS, View, render

Format = StrEnum("Format", list(FORMS))  # type: ignore[misc]


class Detail(StrEnum):
    networks = "networks"
    groups = "groups"


class FailOn(StrEnum):
    error = "error"
    warning = "warning"
    not_evaluated = "not-evaluated"


def command(
    filings: Filings,
    against: Against = None,
    rules: Packs = None,
    select: Select = None,
    ignore: Ignore = None,
    band: Band = None,
    detail: Annotated[
        Detail | None,
        typer.Option(case_sensitive=False, help="The worst case for each network (default), or every pair of groups."),
    ] = None,
    agreements: Agreements = None,
    baseline: Annotated[
        str | None, typer.Option(metavar="FILE", help="An earlier JSON result. Only what is new or worse then fails.")
    ] = None,
    fail_on: Annotated[
        FailOn | None,
        typer.Option(
            case_sensitive=False,
            help="What gives exit status 1: errors; warnings too; or also all that is undecided or not evaluated. "
            "Default: error, or warning with --baseline.",
        ),
    ] = None,
    as_of: AsOf = None,
    keep_going: KeepGoing = None,
    jobs: Jobs = 0,
    no_cache: NoCache = False,
    config: Config = None,
    no_config: NoConfig = False,
    form: Annotated[
        Format | None,
        typer.Option(
            "--format",
            case_sensitive=False,
            metavar="FORMAT",
            help=f"{', '.join(FORMS)}. Default: by the extension of -o, or else text.",
        ),
    ] = None,
    output: OutputFile = None,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Show each calculation.")] = False,
) -> None:
    """Check filings, alone and against a register.

    Exit status: 0 nothing failed, 1 something did, 2 bad input, 3 a rule crashed. A need to coordinate is a warning.
    """
    from coordcheck import api
    from coordcheck.engine.run import Needs
    from coordcheck.output.check.terminal_list import summary_needs
    from coordcheck.output.spreadsheet import for_excel

    name = choose_format(form, output, Format("text")).value
    screen = output is None and sys.stdout.isatty()
    if screen and FORMS[name].binary:
        raise InputError(Problem(f"{name} cannot be shown in a terminal; add -o result.{name}", key="--format"))
    project = load_project(
        config,
        no_config,
        against=against,
        rules=rules,
        select=select,
        ignore=ignore,
        band=band,
        detail=detail.value if detail else None,
        agreements=agreements,
        baseline=baseline,
        fail_on=fail_on.value if fail_on else None,
        as_of=typed_date(as_of, "--as-of"),
        keep_going=keep_going,
    )
    given = project.settings
    earlier = api.read_baseline(given.baseline)
    subjects, register = api.load_both(
        filings, given.against, keep_going=given.keep_going, progress=show_progress, jobs=jobs, cache=not no_cache
    )
    needs = summary_needs() if name == "text" and not verbose else Needs(translation=False)
    result = api.apply(project.run, subjects, register, earlier, show_progress, jobs, needs)
    report_warnings(result.warnings, verbose)
    if name == "sarif":
        from coordcheck.output.check.sarif import warnings_about

        report_warnings(warnings_about(result))

    view = View(
        fail_on=given.fail_on,
        networks=(*subjects.networks, *register.networks),
        verbose=verbose,
        colour=screen and not os.environ.get("NO_COLOR"),
        width=shutil.get_terminal_size().columns if screen else None,
    )
    content = result.json_pieces() if name == "json" else render(name, result, view)
    emit(
        for_excel(str(content)) if output and name == "csv" else content,
        output,
        (*subjects.files, *register.files, *project.files),
    )
    raise typer.Exit(CRASHED if result.crashed else FAILED if result.failed(given.fail_on) else 0)
