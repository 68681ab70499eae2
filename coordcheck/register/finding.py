"""Which files a list of paths stands for, and which files in its folders are passed over."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from coordcheck.files.errors import InputError, Problem
from coordcheck.files.file_names import is_text, not_text

_YAML = (".yaml", ".yml")
_IMPORTED = (".mdb", ".accdb", ".zip", ".xlsx", ".xlsm", ".xls", ".csv", ".tsv")
_OTHER_WORKBOOKS = (".ods", ".xlsb", ".numbers")
_OTHER_ARCHIVES = (".7z", ".rar", ".tar", ".gz", ".tgz", ".bz2", ".xz", ".iso")
# Any file that is not known to be something else might hold a network.
_NEVER_NETWORKS = (
    *(".gxt", ".kml", ".kmz", ".geojson", ".shp", ".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qmd"),
    *(".png", ".jpg", ".jpeg", ".gif", ".svg", ".md", ".rst", ".html", ".htm", ".css", ".j2", ".typ"),
    *(".toml", ".ini", ".lock", ".log", ".py", ".pyc", ".sh", ".bat", ".ps1", ".ldb", ".laccdb", ".sarif", ".graphml"),
)
_HOUSEKEEPING = re.compile(r"(readme|licen[cs]e|notice|changelog|makefile)(\.txt)?|thumbs\.db")
_FILING = re.compile(rb"""format["']?\s*:\s*["']?coordcheck/""", re.IGNORECASE)
_RESULT_OR_SHAPE = re.compile(rb'"format"\s*:\s*"coordcheck-|"type"\s*:\s*"(Feature|(Multi)?Polygon)|sarif-')
_HEAD_BYTES = 8192


class Found(NamedTuple):
    """The files to read, and a warning for each other one that might hold a network."""

    files: list[Path]
    passed_over: list[Problem]


def is_imported(path: Path) -> bool:
    """Whether a path names a database, a zip or a table, and not a YAML filing."""
    return split_choice(path)[0].name.lower().endswith((*_IMPORTED, *_OTHER_WORKBOOKS))


def split_choice(path: Path) -> tuple[Path, str | None]:
    """`ific.mdb#NAME` as the file, and the name or notice that is chosen of it."""
    text = str(path)
    if "#" in text and not os.path.lexists(path):
        for at in (at for at, character in enumerate(text) if character == "#"):
            if text[:at].lower().endswith(_IMPORTED):
                return Path(text[:at]), text[at + 1 :]
    return path, None


def find_files(paths: Iterable[Path]) -> Found:
    """The files named, and those that we read in and below the folders named, each once. No path may come up empty."""
    found: dict[str, Path] = {}
    others: list[Path] = []
    problems: list[Problem] = []
    real_folder = cache(os.path.realpath)
    for path in paths:
        files = []
        if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises
            below = list(_below(path, problems.append))
            files = [file for file in below if _is_read(file)]
            unread = [file for file in below if not _is_read(file) and _might_hold_a_network(file)]
            others += unread
            if not files:
                problems += map(_not_read, unread[:20])
                problems.append(Problem("holds no filings (.yaml, .mdb, .xlsx or .csv); check the path", str(path)))
        elif os.path.lexists(split_choice(path)[0]):
            files = [path]
        else:
            problems.append(Problem("no such file or folder; check the path", str(path)))
        for file in files:
            found.setdefault(_real_path(file, real_folder), file)
    problems += [not_text(str(file)) for file in (*found.values(), *others) if not is_text(str(file))]
    if problems:
        raise InputError(*problems)
    passed_over = [_not_read(file) for file in dict.fromkeys(others) if os.path.realpath(file) not in found]
    return Found(list(found.values()), passed_over)


def _real_path(file: Path, real_folder: Callable[[str], str]) -> str:
    """`os.path.realpath`, which need not walk the folders again for each of their files."""
    folder, name = os.path.split(file)
    if name in ("", os.pardir) or os.name == "nt" or os.path.islink(file):  # noqa: PTH114 - it never raises
        return os.path.realpath(file)
    return os.path.join(real_folder(folder), name)  # noqa: PTH118


def _below(folder: Path, report: Callable[[Problem], None]) -> Iterator[Path]:
    """Hidden folders are left out, and so are macOS's `._` twins and Excel's `~$` locks."""

    def unlisted(error: OSError) -> None:
        report(Problem(f"cannot be listed: {error.strerror}", error.filename))

    seen = set()
    for parent, folders, files in os.walk(folder, onerror=unlisted, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        above = Path(parent)
        yield from (above / name for name in sorted(files) if not name.startswith(("._", "~$")))


def _is_read(file: Path) -> bool:
    return not file.name.startswith(".") and file.name.lower().endswith((*_YAML, *_IMPORTED))


def _might_hold_a_network(file: Path) -> bool:
    name = file.name.lower()
    if name.startswith("."):
        # Hidden YAML is mostly the settings of other programs.
        return name.endswith(_IMPORTED) or (name.endswith(_YAML) and bool(_FILING.search(_head(file))))
    if name.endswith(".json"):
        return not _RESULT_OR_SHAPE.search(_head(file))
    return not (name.endswith(_NEVER_NETWORKS) or _HOUSEKEEPING.fullmatch(name))


def _head(file: Path) -> bytes:
    """The start of a file, without the zeros of UTF-16. A pipe is not opened, since that would wait."""
    try:
        if not file.is_file():
            return b""
        with file.open("rb") as stream:
            return stream.read(_HEAD_BYTES).replace(b"\0", b"")
    except OSError:
        return b""


def _not_read(file: Path) -> Problem:
    name = file.name.lower()
    if name.startswith("."):
        remedy = "it is hidden, so take the dot from the start of its name"
    elif name.endswith(_OTHER_WORKBOOKS):
        remedy = "if it holds a network, save it as .xlsx or .csv"
    elif name.endswith(_OTHER_ARCHIVES):
        remedy = "if it holds a network, unpack it"
    elif _FILING.search(_head(file)):
        remedy = "it looks like a filing, so end its name with .yaml"
    else:
        remedy = "if it holds a network, save it as .yaml, .xlsx or .csv"
    return Problem(f"was not read; {remedy}", str(file))
