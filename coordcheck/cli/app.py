"""The `coordcheck` command: it finds its subcommands, and turns bad input into exit status 2."""

import gc
import importlib
import io
import os
import pkgutil
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from coordcheck.cli import commands
from coordcheck.cli.common import BAD_INPUT, report_problems
from coordcheck.files.errors import InputError, suggest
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
    # A pipe on Windows defaults to a code page that has no Δ.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Our arrays are small and our processes many, so a pool of threads in each would only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_seldom()
    try:
        app(prog_name="coordcheck")
    finally:
        # Spares the interpreter a last walk over every object, which takes a tenth of a short run.
        gc.freeze()
