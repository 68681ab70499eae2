"""`coordcheck report`."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from coordcheck.cli.common import CRASHED, emit, report_problems, report_warnings
from coordcheck.cli.flag_values import typed_date
from coordcheck.cli.formats import EXTENSIONS, extensions_of, format_named_by
from coordcheck.cli.options import (
    Against,
    Agreements,
    Band,
    Config,
    Ignore,
    Jobs,
    NoCache,
    NoConfig,
    Packs,
    Select,
)
from coordcheck.cli.progress import show_progress
from coordcheck.cli.project import load_project
from coordcheck.files.errors import InputError, Problem, quoted
from coordcheck.files.workers import collect_seldom, cores, parallel_map
from coordcheck.files.write import write_file

if TYPE_CHECKING:
    from coordcheck.engine.run import Run
    from coordcheck.network.network import Network
    from coordcheck.output.report.render import Rendered, Style
    from coordcheck.register.register import Register
    from coordcheck.studies.bilateral.model import Report


class Format(StrEnum):
    html = "html"
    pdf = "pdf"
    docx = "docx"
    xlsx = "xlsx"
    markdown = "markdown"
    json = "json"


class Lang(StrEnum):
    en = "en"
    es = "es"


@dataclass(frozen=True)
class _Order:
    """What is asked of each report on one filing."""

    run: "Run"
    subject: "Network"
    style: "Style"
    external: bool
    on_land: bool

    def made(self, named: tuple["Network", str]) -> tuple["Report", "Rendered"]:
        """The report on a network, without its large matrices, and as a file with this stem."""
        from coordcheck.output.report.render import render_report
        from coordcheck.studies.bilateral.build import build_report
        from coordcheck.studies.bilateral.external import external_report

        other, stem = named
        report = build_report(
            self.run, self.subject, other.transient(), on_land=self.on_land, options=not self.external
        )
        shown = report
        if self.external:
            files = {each.file: each.name for each in (self.subject, other)}
            shown = external_report(report, self.run.context.pack, files)
        return report.model_copy(update={"matrices": ()}), render_report(shown, self.style, stem)


def command(
    first: Annotated[Path, typer.Argument(metavar="A", help="Your filing.")],
    second: Annotated[Path | None, typer.Argument(metavar="[B]", help="The other network's.")] = None,
    against: Against = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="The report's file or, with --against, a folder."),
    ] = None,
    form: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="Default: by the extension of -o; html for a folder."),
    ] = None,
    external: Annotated[
        bool, typer.Option("--external", help="For the other side: leave out your limits, link budgets and options.")
    ] = False,
    on_land: Annotated[
        bool, typer.Option("--on-land", help="Keep typical stations on land. Default: anywhere in the service area.")
    ] = False,
    lang: Annotated[Lang, typer.Option(case_sensitive=False, help="English or Spanish.")] = Lang.en,
    templates: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Templates of your own, in place of the built-in ones.")
    ] = None,
    draft_agreements: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also save the draft record's terms, for `check --agreements`.")
    ] = None,
    rules: Packs = None,
    select: Select = None,
    ignore: Ignore = None,
    band: Band = None,
    agreements: Agreements = None,
    as_of: Annotated[str | None, typer.Option(metavar="DATE", help="The report's date. Default: today.")] = None,
    keep_going: Annotated[
        bool | None, typer.Option("--keep-going/--no-keep-going", help="List a broken file in the index, and go on.")
    ] = None,
    jobs: Jobs = 0,
    no_cache: NoCache = False,
    config: Config = None,
    no_config: NoConfig = False,
) -> None:
    """Write the bilateral coordination report on two networks.

    With --against in place of B, write one for each network that is required or undecided, and an index.
    With --external too, each administration gets a folder and an index of its own.

    Exit status: 0 written, whatever the verdict; 2 bad input; 3 a rule crashed.
    """
    from coordcheck import api
    from coordcheck.output.report.render import Style

    if second and against:
        raise InputError(Problem("cannot go with a second filing; keep one", key="--against"))
    chosen = _file_format(form, output) if second else _folder_format(form, output)
    style = Style(chosen.value, "es" if lang is Lang.es else "en", templates)
    _refuse_as_draft(draft_agreements, output)
    for_a_folder = {} if second else {"against": against, "keep_going": keep_going}
    day = typed_date(as_of, "--as-of")
    project = load_project(
        config,
        no_config,
        rules=rules,
        select=select,
        ignore=ignore,
        band=band,
        agreements=agreements,
        as_of=day,
        **for_a_folder,
    )
    given, run = project.settings, project.run
    if not second and not given.against:
        raise InputError(Problem("give a second filing, or --against PATH for a report on each affected network"))
    subjects, register = api.load_both(
        first,
        second or given.against,
        keep_going=given.keep_going,
        progress=show_progress,
        jobs=jobs,
        cache=not no_cache,
    )
    read = (*subjects.files, *register.files, *project.files)
    inputs = [*map(Path, read), *style.template_files]
    order = _Order(run, _only(subjects, first), style, external, on_land)
    collect_seldom()
    if second:
        report, rendered = order.made((_only(register, second), output.stem if output else "report"))
        report_warnings([*report.result.warnings, *map(str, (*subjects.notes, *register.notes))])
        _send([(output, rendered)], inputs)
        reports, crashed = [report], _told_of_crash(report)
    else:
        assert output
        reports, crashed = _write_folder(order, subjects, register, output, inputs, jobs)
    _save_draft(reports, draft_agreements, style, inputs)
    raise typer.Exit(CRASHED if crashed else 0)


def _file_format(form: Format | None, output: Path | None) -> Format:
    """A report is sent to others, so it has no default format, and its file's extension may not mislead."""
    if output is None:
        if form not in (Format.json, Format.html):
            raise InputError(Problem("name the report's file, such as report.pdf, or add --format json", key="-o"))
        return form
    if output.is_dir():
        raise InputError(Problem("is a folder; name the report's file, such as report.pdf", str(output)))
    named = format_named_by(output, Format)
    if form and named and named is not form:
        raise InputError(Problem(f"would hold {form}; change its extension, or leave out --format", str(output)))
    if (chosen := form or named) is None:
        raise InputError(Problem(f"is not a format of a report; use {extensions_of(Format)}", str(output)))
    return chosen


def _folder_format(form: Format | None, output: Path | None) -> Format:
    if output is None:
        raise InputError(Problem("use `report A B -o FILE`, or `report A --against PATH -o FOLDER`"))
    if not output.is_dir() and (output.exists() or format_named_by(output, Format)):
        message = "names a file; give a second filing for one report, or a folder and --format for several"
        raise InputError(Problem(message, str(output)))
    return form or Format.html


def _refuse_as_draft(path: Path | None, output: Path | None) -> None:
    if path and (path.suffix.lower() not in (".yaml", ".yml") or path.is_dir() or path == output):
        raise InputError(Problem("name a YAML file, such as draft.yaml", key="--draft-agreements"))


def _save_draft(reports: Sequence["Report"], path: Path | None, style: "Style", inputs: Sequence[Path]) -> None:
    from coordcheck.studies.bilateral.draft import draft_agreements

    if path:
        write_file(path, draft_agreements(reports, style.language), inputs)
    if path and not any(matter.ceilings for report in reports for matter in report.matters):
        report_problems([Problem("holds no agreement, since there is no ceiling to agree on", str(path))], "warning")


def _only(loaded: "Register", path: Path) -> "Network":
    if loaded.non_gso and not loaded.networks:
        raise InputError(Problem("is a non-GSO system, and a report is on two GSO networks", str(path)))
    if len(loaded.networks) != 1:
        advice = "name one filing; `coordcheck import` writes one for each network of a database"
        raise InputError(Problem(f"holds {len(loaded.networks)} networks; {advice}", str(path)))
    return loaded.networks[0]


def _told_of_crash(report: "Report") -> bool:
    """Whether something crashed, which is then said on standard error."""
    faults = [each.message for each in report.result.findings if each.crashed]
    if report.options_fault:
        faults.append(f"The search for options crashed: {report.options_fault}. Please report it.")
    report_problems(map(Problem, faults))
    return report.crashed


def _write_folder(
    order: _Order, subjects: "Register", register: "Register", folder: Path, inputs: Sequence[Path], jobs: int
) -> tuple[list["Report"], bool]:
    """Write a report on each network that is not clear, and the indexes. Gives them, and whether a rule crashed."""
    from coordcheck import api
    from coordcheck.output.check.digest import counted
    from coordcheck.output.report.folder import listings
    from coordcheck.output.report.render import render_index
    from coordcheck.studies.bilateral.external import external_index
    from coordcheck.studies.bilateral.land import result_on_land
    from coordcheck.studies.bilateral.others import Other, other_of

    result = api.apply(order.run, subjects, register, None, show_progress, jobs)
    report_warnings(result.warnings)
    networks: dict[Other, Network] = {(each.file, each.administration, each.name): each for each in register.networks}
    others = {key: networks[key] for key in (other_of(each) for each in result.coordination if each.required)}
    if order.on_land:
        result = result_on_land(result, order.run, order.subject, list(others.values()))
    extension = EXTENSIONS[order.style.form][0]
    listed = listings([e for e in result.coordination if other_of(e) in others], extension, external=order.external)
    paths = {entry: folder / each.path.with_name(name) for each in listed for entry, name in each.files.items()}
    # A report takes seconds, so even two repay a process each.
    work = parallel_map(order.made, [(others[other_of(e)], path.stem) for e, path in paths.items()], jobs or cores())
    done = list(show_progress(work, len(paths), "Writing"))
    made = {path: rendered for path, (_, rendered) in zip(paths.values(), done, strict=True)}
    for index, files in listed:
        shown = result
        if order.external:
            shown = external_index(result, order.run.context.pack, list(files))
            files = dict(zip(shown.coordination, files.values(), strict=True))
        made[folder / index] = render_index(shown, files, order.style, external=order.external)
    crashes = [_told_of_crash(report) for report, _ in done]
    _send(list(made.items()), inputs)
    # In a folder that is to be sent out, an earlier report of any format may be an internal one.
    _warn_of_others(folder, "**/*" if order.external else f"*{extension}", made)
    rest = f"in {folder}, by administration" if order.external else f"and {folder / listed[0].path}"
    print(f"Wrote {counted(len(paths), 'report')}, {rest}.", file=sys.stderr)
    return [report for report, _ in done], result.crashed or any(crashes)


def _warn_of_others(folder: Path, pattern: str, made: dict[Path, "Rendered"]) -> None:
    ours = {*made, *(path.parent / name for path, rendered in made.items() for name in rendered.beside)}
    if stale := sorted(each for each in folder.glob(pattern) if each.is_file() and each not in ours):
        first = quoted(stale[0].relative_to(folder).as_posix())
        message = f"also holds {len(stale)} not of this run and not in the index, such as {first}"
        report_problems([Problem(message, str(folder))], "warning")


def _send(made: Sequence[tuple[Path | None, "Rendered"]], inputs: Sequence[Path]) -> None:
    """Nothing is written until all has been rendered, so a failure leaves what was there."""
    for path, rendered in made:
        if path:
            for name, content in rendered.beside.items():
                write_file(path.parent / name, content, inputs)
        emit(rendered.content, path, inputs)
    if left := list(dict.fromkeys(text for _, rendered in made for text in rendered.untranslated)):
        message = (
            f"texts with no translation stay as written, as house rules do: {len(left)}, such as {quoted(left[0])}"
        )
        report_problems([Problem(message)], "note")
