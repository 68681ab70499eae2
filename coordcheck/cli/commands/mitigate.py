"""`coordcheck mitigate`: the changes to one network that would settle its conflict with another."""

import os
from contextlib import suppress
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from coordcheck.cli.common import CRASHED, FAILED, OutputFile, emit, report_problems, report_warnings
from coordcheck.cli.flag_values import typed_date
from coordcheck.cli.formats import choose_format
from coordcheck.cli.new_files import write_new
from coordcheck.cli.options import (
    Against,
    Agreements,
    AsOf,
    Band,
    Config,
    Ignore,
    Jobs,
    KeepGoing,
    NoConfig,
    Packs,
    PlainFileFormat,
    Select,
    TextOrJson,
)
from coordcheck.cli.progress import show_progress
from coordcheck.cli.project import load_project
from coordcheck.files.errors import InputError, Problem

_FEWER_RULES = "Not every rule ran: changes were rechecked only by the rules that select and ignore leave."


class _Criterion(StrEnum):
    delta_t = "delta-t"
    c_i = "c-i"


def command(
    filing: Annotated[Path, typer.Argument(metavar="A", help="The filing that may change.")],
    other: Annotated[Path, typer.Argument(metavar="B", help="The network that it is in conflict with.")],
    criterion: Annotated[
        _Criterion, typer.Option(case_sensitive=False, help="What must be met, in both directions.")
    ] = _Criterion.delta_t,
    against: Against = None,
    write: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Save A with the best change to it alone, if that clears a matter."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Let --write replace a file that is not an input.")] = False,
    rules: Packs = None,
    select: Select = None,
    ignore: Ignore = None,
    band: Band = None,
    agreements: Agreements = None,
    as_of: AsOf = None,
    keep_going: KeepGoing = None,
    jobs: Jobs = 0,
    config: Config = None,
    no_config: NoConfig = False,
    form: PlainFileFormat = None,
    output: OutputFile = None,
) -> None:
    """Find the changes to A that would settle its conflict with B.

    Exit status 1 if none that A can make alone settles every matter, or if a band stays undecided.
    """
    from coordcheck import api
    from coordcheck.output.studies.mitigation import plan_text
    from coordcheck.register.register import Register, is_imported, split_choice
    from coordcheck.studies.mitigation.plan import solve
    from coordcheck.studies.mitigation.write import proposed_file

    as_json = choose_format(form, output, TextOrJson.text) is TextOrJson.json
    project = load_project(
        config,
        no_config,
        against=against,
        rules=rules,
        select=select,
        ignore=ignore,
        band=band,
        agreements=agreements,
        as_of=typed_date(as_of, "--as-of"),
        keep_going=keep_going,
    )
    given = project.settings
    network, second = api.load_filing(filing), api.load_filing(other)
    _, register = api.load_both(network, given.against, keep_going=given.keep_going, progress=show_progress, jobs=jobs)
    named = [str(split_choice(path)[0]) for path in (filing, other)]
    inputs = [*named, *Register().joined([network, second]).files, *register.files, *project.files]
    if write:
        _check_target(write, output, inputs, force)
    report_warnings([str(note) for note in register.notes])
    report_warnings([str(problem) for each in (network, second) for problem in each.warnings])
    solution = solve(
        network,
        second,
        project.run,
        criterion="c-i" if criterion is _Criterion.c_i else "delta-t",
        against=register,
        progress=show_progress,
        jobs=jobs,
    )
    plan = solution.plan
    clears = plan.best is not None and plan.best.outcome == "clears"
    if write and solution.settled:
        # A relative GXT path is followed through the new file's folder, which must therefore exist.
        with suppress(OSError):
            write.parent.mkdir(parents=True, exist_ok=True)
        write_new({write: proposed_file(solution, write, imported=is_imported(filing))}, force, inputs)
        plan = plan.model_copy(update={"written": str(write)})
    caveats = [_FEWER_RULES] if given.select or given.ignore else []
    if as_json:
        emit(plan.to_json(), output, inputs)
        report_warnings(caveats)
    else:
        emit(plan_text(plan, asked_to_write=bool(write), caveats=caveats), output, inputs)
    if write and not plan.written and (as_json or output):
        report_problems([Problem("was not written, since no change is both needed and enough", str(write))], "note")
    report_problems(map(Problem, dict.fromkeys(solution.judge.recheck.crashes)))
    if solution.judge.recheck.crashes:
        raise typer.Exit(CRASHED)
    raise typer.Exit(0 if clears or plan.before.met else FAILED)


def _check_target(write: Path, output: Path | None, inputs: list[str], force: bool) -> None:
    """Before the search, so that a wrong path does not cost one."""
    if os.path.exists(write) and any(os.path.exists(each) and write.samefile(each) for each in inputs):  # noqa: PTH110
        raise InputError(Problem("is an input of this run; write to another file", str(write)))
    if write.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(Problem("would be a filing; give a name that ends in .yaml", str(write)))
    if output and os.path.realpath(write) == os.path.realpath(output):
        raise InputError(Problem("names the same file as --output; give each its own", key="--write"))
    if os.path.lexists(write) and not force:
        raise InputError(Problem("already exists; choose another path, or add --force", str(write)))
