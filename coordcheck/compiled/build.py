"""Compiles the C sources into one shared library.

The library uses nothing of Python's or NumPy's, so it needs no headers and serves every version of both. This file
imports only the standard library, since the packaging hook runs it before any dependency is installed.
"""

import hashlib
import importlib.util
import os
import shlex
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
SOURCES = FOLDER / "c"

_SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
# Fusing a product with a sum would make the last digits depend on the processor.
_FLAGS = ("-std=c11", "-O2", "-ffp-contract=off", "-fno-math-errno", "-shared", "-fPIC", "-fvisibility=hidden")


class BuildError(ImportError):
    """No compiler made the library."""


def library_name() -> str:
    """It holds a digest of the sources, so a library that was built from others is never loaded."""
    digest = hashlib.sha256(" ".join(_FLAGS).encode())
    for file in sorted(SOURCES.glob("*.[ch]")):
        digest.update(file.read_bytes())
    return f"library-{digest.hexdigest()[:16]}{_SUFFIX}"


def compilers() -> list[list[str]]:
    """The commands to try, in order: `CC`, the system's compiler, and that of the `ziglang` package."""
    is_windows = sys.platform == "win32"
    found = [shlex.split(os.environ["CC"], posix=not is_windows)] if os.environ.get("CC") else []
    if not is_windows:
        found.append(["cc"])
    if importlib.util.find_spec("ziglang"):
        # Zig would otherwise use every instruction of the processor that it runs on.
        found.append([sys.executable, "-m", "ziglang", "cc", "-mcpu=baseline"])
    return found


def build(folder: Path = FOLDER) -> Path:
    """The library in a folder. It is compiled unless it is there, and those of other sources are then removed."""
    library = folder / library_name()
    if library.exists():
        return library
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix="library-") as scratch:
        made = Path(scratch, library.name)
        _compile(made)
        # Another process may have been quicker, and Windows does not replace a library that is loaded.
        if not library.exists():
            made.replace(library)
    for stale in set(folder.glob(f"library-*{_SUFFIX}")) - {library}:
        with suppress(OSError):
            stale.unlink()
    return library


def _compile(target: Path) -> None:
    complaints = []
    for compiler in compilers():
        command = [*compiler, *_FLAGS, str(SOURCES / "library.c"), "-o", str(target), "-lm"]
        try:
            done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
        except OSError as error:
            complaints.append(f"{compiler[0]}: {error.strerror}")
            continue
        if done.returncode == 0 and target.exists():
            return
        complaints.append(f"{compiler[0]}: {done.stderr.strip()}")
    advice = "coordcheck's library could not be compiled; install a C compiler, or run: pip install ziglang"
    raise BuildError("\n".join([advice, *complaints]))
