"""Work spread over processes, with results in the order of the items."""

import gc
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from coordcheck.files.errors import InputError, Problem

T = TypeVar("T")
R = TypeVar("R")

EVERY_CORE = 0
"""As `jobs`: one process a core, where there is enough work to repay starting them."""

_ITEMS_PER_PROCESS = 16
_LARGEST_BATCH = 16
# Windows can wait on no more workers than this.
_MOST_PROCESSES = 61

_work: Callable[[Any], Any]


def cores() -> int:
    """How many cores this process may use."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_PROCESSES)


def parallel_map(work: Callable[[T], R], items: Sequence[T], jobs: int) -> Iterator[R]:
    """`map(work, items)`. `work` goes to each process once, so it may carry much; all must be picklable."""
    processes = (
        min(cores(), len(items) // _ITEMS_PER_PROCESS) if jobs == EVERY_CORE else min(jobs, len(items), _MOST_PROCESSES)
    )
    if processes <= 1:
        yield from map(work, items)
        return
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    context = multiprocessing.get_context()
    sent: Sequence[Any] = items
    if context.get_start_method() == "fork":
        # A forked process has the items already, so it is sent only their places.
        work, sent = partial(_at_place, work, items), range(len(items))
    pool = ProcessPoolExecutor(processes, context, initializer=_start, initargs=(work,))
    try:
        # The workers start here. One that met Ctrl-C before it could ignore it would print a traceback.
        with _interrupts_held():
            results = pool.map(_do, sent, chunksize=max(min(len(items) // (8 * processes), _LARGEST_BATCH), 1))
        yield from results
    except BrokenProcessPool:
        raise InputError(Problem("a worker process died, perhaps for want of memory; try --jobs 1")) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _at_place(work: Callable[[T], R], items: Sequence[T], place: Any) -> R:
    item: T = items[place]
    return work(item)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Put off Ctrl-C, where the system can. New processes inherit that."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def collect_seldom() -> None:
    """Slow the garbage collector: reading makes millions of objects, and few cycles. A small check needs no pass."""
    gc.freeze()
    gc.set_threshold(200_000, 10, 100)


def _start(work: Callable[[Any], Any]) -> None:
    import threading

    global _work
    _work = work
    # Ctrl-C reaches every process of the terminal. The parent alone acts on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    collect_seldom()


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(item: Any) -> Any:
    return _work(item)
