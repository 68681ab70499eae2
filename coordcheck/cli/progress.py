"""A progress bar for long runs."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

_QUIET_FOR_S = 0.5


def show_progress(items: Iterable[T], total: int, label: str) -> Iterator[T]:
    """Passes items through. On a terminal, a bar shows on standard error once the work has lasted a moment."""
    pending, started, done = iter(items), time.monotonic(), 0
    for item in pending:
        yield item
        done += 1
        if done < total and time.monotonic() - started > _QUIET_FOR_S and sys.stderr.isatty():
            break
    else:
        return
    from rich.console import Console
    from rich.progress import track

    yield from track(pending, label, total=total, completed=done, console=Console(stderr=True), transient=True)
