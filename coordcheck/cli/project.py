"""Laying a command's flags over the project's `coordcheck.toml`."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from coordcheck.cli.common import report_problems
from coordcheck.files.errors import InputError, Problem
from coordcheck.files.values import parse_date

if TYPE_CHECKING:
    from coordcheck.engine.settings import Settings


@contextmanager
def project_settings(
    config: Path | None, no_config: bool, **flags: str | bool | date | list[str] | None
) -> Iterator["Settings"]:
    """The settings of a run. Inside the block, an error in a value from the file is told with its line there."""
    from coordcheck.engine.settings import Settings, find_settings, load_settings

    if config and no_config:
        raise InputError(Problem("cannot go with --no-config; keep one", key="--config"))
    path = None if no_config else config or find_settings()
    settings = (load_settings(path) if path else Settings()).with_flags(**flags)
    # A file that was not named can switch rules off, so it never acts unseen.
    if not config and (used := [key for key in settings.lines if key in flags]):
        report_problems([Problem(f"{path} sets {', '.join(used)}")], "note")
    try:
        yield settings
    except InputError as error:
        raise InputError(*map(settings.placed, error.problems)) from None


def typed_date(text: str | None, flag: str) -> date | None:
    """The date given to a flag."""
    try:
        return None if text is None else parse_date(text)
    except ValueError as error:
        raise InputError(Problem(str(error), key=flag)) from None
