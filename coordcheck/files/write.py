"""Writing files so that nothing is lost."""

import os
import shutil
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path

from coordcheck.files.errors import InputError, Problem

_ANY_WRITER = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH

Content = str | bytes | Iterator[bytes]
"""Text, bytes, or bytes that come a piece at a time."""


def write_file(path: Path, content: Content, inputs: Iterable[Path | str] = (), *, durable: bool = True) -> None:
    """Replace `path` in one step, unless it is one of `inputs`. Text is written as UTF-8.

    Unless `durable`, it does not wait for the disk, so a power cut may leave the file damaged.
    """
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    pieces = [data] if isinstance(data, bytes) else data
    try:
        if path.exists() and any(Path(source).exists() and path.samefile(source) for source in inputs):
            raise InputError(Problem("is an input of this run; write to another file", str(path)))
        if path.exists() and not path.is_file():
            # A pipe or a device cannot be replaced, and has no content to lose.
            with path.open("wb") as stream:
                stream.writelines(pieces)
        else:
            refuse_read_only(path)
            _replace(path.resolve(), pieces, durable)
    except OSError as error:
        raise InputError(Problem(f"cannot be written: {error.strerror}", str(path))) from None


def refuse_read_only(path: Path) -> None:
    """Renaming over a file asks only its folder, so the file's own protection is looked at first."""
    if path.exists() and not (path.stat().st_mode & _ANY_WRITER and os.access(path, os.W_OK)):
        raise InputError(Problem("is read-only; write to another file, or make it writable", str(path)))


def _replace(target: Path, pieces: Iterable[bytes], durable: bool) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.writelines(pieces)
            if durable:
                stream.flush()
                os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
