"""Writing files so that nothing is lost."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path

from coordcheck.files.errors import InputError, Problem


def write_file(path: Path, content: str | bytes, inputs: Iterable[Path | str] = (), *, durable: bool = True) -> None:
    """Replace `path` in one step, unless it is one of `inputs`. Text is written as UTF-8.

    Unless `durable`, it does not wait for the disk, so a power cut may leave the file damaged.
    """
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    try:
        if path.exists() and any(Path(source).exists() and path.samefile(source) for source in inputs):
            raise InputError(Problem("is an input of this run; write to another file", str(path)))
        if path.exists() and not path.is_file():
            # A pipe or a device cannot be replaced, and has no content to lose.
            path.write_bytes(data)
        else:
            _replace(path.resolve(), data, durable)
    except OSError as error:
        raise InputError(Problem(f"cannot be written: {error.strerror}", str(path))) from None


def _replace(target: Path, data: bytes, durable: bool) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            if durable:
                stream.flush()
                os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
