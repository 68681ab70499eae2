"""The `coordcheck` command: it finds its subcommands, and turns bad input into exit status 2."""

import gc
import importlib
import os
import pkgutil
import sys
import traceback
from typing import Annotated, Any, NoReturn

import typer
from typer.core import TyperGroup

from coordcheck.cli import commands
from coordcheck.cli.common import BAD_INPUT, CRASHED, report_problems
from coordcheck.cli.streams import OutputLost, guard_streams
from coordcheck.compiled.build import BuildError
from coordcheck.files.errors import InputError, Problem, quoted, suggest
from coordcheck.files.file_names import is_text, not_text
from coordcheck.files.workers import collect_seldom
from coordcheck.version import __version__

_FIRST = ("check", "init")
# Plain help: Rich's would double the start-up time.
_PLAIN: dict[str, Any] = {"add_completion": False, "rich_markup_mode": None, "pretty_exceptions_enable": False}


class _Commands(TyperGroup):
    """Loads a command's module only when it is named. `command` there is a function, or a `Typer` for a group."""

    def list_commands(self, ctx: Any) -> list[str]:
        names = [module.name.rstrip("_") for module in pkgutil.iter_modules(commands.__path__)]
        return sorted(names, key=lambda name: (name not in _FIRST, name))

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        for module in pkgutil.iter_modules(commands.__path__):
            if module.name.rstrip("_") == cmd_name:
                target = importlib.import_module(f"{commands.__name__}.{module.name}").command
                holder = typer.Typer(**_PLAIN)
                if isinstance(target, typer.Typer):
                    holder.add_typer(target, name=cmd_name)
                else:
                    holder.command(cmd_name)(target)
                return typer.main.get_group(holder).commands[cmd_name]
        return ctx.fail(f"No such command {cmd_name!r}; {suggest(cmd_name, self.list_commands(ctx))}")

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            report_problems(error.problems)
            raise typer.Exit(BAD_INPUT) from None


app = typer.Typer(
    cls=_Commands, no_args_is_help=True, context_settings={"help_option_names": ["-h", "--help"]}, **_PLAIN
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"coordcheck {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """A linter for geostationary satellite network filings.

    Start with `coordcheck init --example`, which writes a filing and a register to try.
    """


def main() -> None:
    """Run the command line."""
    guard_streams()
    # Our arrays are small and our processes many, so a pool of threads in each would only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_seldom()
    try:
        _run()
    except OutputLost as error:
        _end(Problem(f"cannot be written: {error}", "standard output"), BAD_INPUT)
    except OSError as error:
        _end(Problem(error.strerror or str(error), os.fsdecode(error.filename) if error.filename else None), BAD_INPUT)
    except MemoryError:
        _end(Problem("there is not enough memory; try --jobs 1, or fewer networks"), BAD_INPUT)
    except BuildError as error:
        _end(Problem(str(error)), CRASHED)
    except Exception as error:
        # Python would exit with status 1, which a pipeline takes for a filing that failed.
        if os.environ.get("COORDCHECK_TRACEBACK"):
            traceback.print_exc()
        remedy = "this is a fault in coordcheck; please report it, with what COORDCHECK_TRACEBACK=1 then prints"
        _end(Problem(f"{type(error).__name__}: {quoted(error, 200)}; {remedy}"), CRASHED)
    finally:
        # Spares the interpreter a last walk over every object, which takes a tenth of a short run.
        gc.freeze()


def _run() -> None:
    for argument in sys.argv[1:]:
        if not is_text(argument):
            _end(not_text(argument), BAD_INPUT)
    try:
        app(prog_name="coordcheck")
    finally:
        sys.stdout.flush()


def _end(problem: Problem, status: int) -> NoReturn:
    report_problems([problem])
    sys.exit(status)
