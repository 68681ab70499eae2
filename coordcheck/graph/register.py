"""The networks that a filing is screened against."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, TypeVar

from coordcheck.files.errors import InputError, Problem
from coordcheck.filing.reader import read_filing
from coordcheck.graph.network import Network

T = TypeVar("T")

_SUFFIXES = (".yaml", ".yml")


class Progress(Protocol):
    """Passes items through, and may show how far they have got."""

    def __call__(self, items: Iterable[T], total: int, label: str) -> Iterable[T]: ...


def no_progress(items: Iterable[T], total: int, label: str) -> Iterable[T]:
    """Shows nothing."""
    return items


@dataclass(frozen=True)
class Unreadable:
    """A file of the register that could not be used."""

    file: str
    problems: tuple[Problem, ...]


@dataclass(frozen=True)
class Register:
    """Networks in an order that does not depend on how their files were listed."""

    networks: tuple[Network, ...] = ()
    unreadable: tuple[Unreadable, ...] = ()
    files: frozenset[str] = frozenset()
    """Every file that was read, whether or not it gave a network."""

    def joined(self, more: Iterable[Network]) -> "Register":
        """This register with more networks. Copies of one file count once."""
        ordered = sorted(
            (*self.networks, *more), key=lambda each: (each.name, each.administration, each.sha256, each.file)
        )
        distinct: dict[object, Network] = {}
        for network in ordered:
            key = (network.identity, network.satellite, network.sha256, *(sha256 for _, sha256 in network.attachments))
            distinct.setdefault(key, network)
        files = {name for each in ordered for name in (each.file, *(name for name, _ in each.attachments))}
        return Register(tuple(distinct.values()), self.unreadable, self.files | files)


def read_network(path: Path) -> Network:
    """Read one filing, or raise `InputError`."""
    return Network(read_filing(path))


def read_register(paths: Sequence[Path], *, keep_going: bool = False, progress: Progress = no_progress) -> Register:
    """Read files and folders. Broken files raise one `InputError`, or with `keep_going` are kept as unreadable."""
    files = find_filings(paths)
    networks, unreadable = [], []
    for file in progress(files, len(files), "Reading"):
        try:
            networks.append(read_network(file))
        except InputError as error:
            unreadable.append(Unreadable(str(file), error.problems))
    if unreadable and not (keep_going and networks):
        raise InputError(*(problem for each in unreadable for problem in each.problems))
    unreadable.sort(key=lambda each: each.file)
    return Register((), tuple(unreadable), frozenset(map(str, files))).joined(networks)


def find_filings(paths: Iterable[Path]) -> list[Path]:
    """The files named, and the YAML files in and below the folders named, each once. No path may come up empty."""
    found: dict[str, Path] = {}
    problems: list[Problem] = []
    for path in paths:
        if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises
            files = list(_below(path, problems.append))
            if not files:
                problems.append(Problem("holds no filings (.yaml or .yml); check the path", str(path)))
        elif os.path.lexists(path):
            files = [path]
        else:
            files = []
            problems.append(Problem("no such file or folder; check the path", str(path)))
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    if problems:
        raise InputError(*problems)
    return list(found.values())


def _below(folder: Path, report: Callable[[Problem], None]) -> Iterator[Path]:
    """Hidden files and folders are left out: they hold settings, and the `._` twins that macOS leaves."""

    def unlisted(error: OSError) -> None:
        report(Problem(f"cannot be listed: {error.strerror}", error.filename))

    seen = set()
    for parent, folders, files in os.walk(folder, onerror=unlisted, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (Path(parent, n) for n in sorted(files) if n.lower().endswith(_SUFFIXES) and not n.startswith("."))
