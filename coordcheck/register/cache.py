"""The register cache: one entry a filing or a set of databases. Whatever goes wrong with it only costs time."""

import contextlib
import hashlib
import json
import shutil
import time
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from coordcheck.compiled.build import library_name
from coordcheck.files.errors import InputError
from coordcheck.files.folders import cache_folder
from coordcheck.files.text import read_bytes
from coordcheck.files.workers import cores
from coordcheck.files.write import write_file
from coordcheck.filing.model import FORMAT
from coordcheck.filing.non_gso import NonGsoSystem
from coordcheck.filing.shape_files import digests, locate, read_parts
from coordcheck.register.converted import Converted
from coordcheck.register.finding import split_choice
from coordcheck.register.stored import StoredNetwork, checked, with_checksum
from coordcheck.version import __version__

_SHAPING_PACKAGES = ("messages", "files", "radio", "geo", "filing", "network", "formats", "register")
_KEEP_OTHER_VERSIONS_S = 30 * 86_400
_BATCH = 32
_MOST_DATABASES = 8
_NON_GSO = b"non-gso\n"


@cache
def _edition() -> str:
    """Names all that shapes an entry but the filing: the format, our version and code, and the numerical libraries."""
    import numpy
    import shapely

    digest = hashlib.sha256(f"{FORMAT} {numpy.__version__} {shapely.__version__} {shapely.geos_version}".encode())
    digest.update(library_name().encode())
    package = Path(__file__).parents[1]
    for name in _SHAPING_PACKAGES:
        for file in sorted([*(package / name).rglob("*.py"), *(package / name).glob("**/data/*")]):
            digest.update(file.read_bytes())
    return f"{__version__}-{digest.hexdigest()[:16]}"


def key_of_databases(files: Sequence[Path], named: set[Path]) -> str | None:
    """The SHA-256 of all that shapes what some files give: their content, names and places, and how they were given.

    None if one cannot be read, or is a pipe, which can be read only once.
    """
    described = []
    for file in files:
        path = split_choice(file)[0]
        try:
            if not path.is_file():
                return None
            with path.open("rb") as stream:
                sha256 = hashlib.file_digest(stream, "sha256").hexdigest()
        except (OSError, ValueError):
            return None
        described.append((str(file), str(path.absolute()), file in named, sha256))
    return hashlib.sha256(json.dumps(described).encode()).hexdigest()


class Cache:
    """Entries are named by the SHA-256 of their filing, and record those of its files of shapes."""

    def __init__(self) -> None:
        self._folder = cache_folder() / _edition()

    def get(self, path: Path) -> StoredNetwork | NonGsoSystem | None:
        """The entry for the file as it is now, if there is a sound one."""
        try:
            # A pipe can be read only once.
            if not path.is_file():
                return None
            sha256 = hashlib.sha256(read_bytes(path)).hexdigest()
            content = (self._folder / f"{sha256}.table").read_bytes()
            if content.startswith(_NON_GSO):
                system = NonGsoSystem.model_validate_json(checked(content.removeprefix(_NON_GSO)))
                return system.model_copy(update={"file": str(path)}) if system.sha256 == sha256 else None
            network = StoredNetwork.from_bytes(content)
            files = {locate(path.parent, name) for name in network.label.shape_paths}
            attachments = sorted({each for file in files for each in digests(read_parts(file)).items()})
        except (OSError, ValueError, InputError):
            return None
        if network.sha256 != sha256 or tuple(attachments) != network.attachments:
            return None
        return network if network.file == str(path) else network.moved_to(str(path))

    def get_all(self, paths: Sequence[Path], jobs: int) -> Iterator[StoredNetwork | NonGsoSystem | None]:
        """`get` for each path. Reading and hashing let other threads run."""
        if self._is_new():
            yield from [None] * len(paths)
            return
        threads = min(jobs or cores(), len(paths) // _BATCH)
        if threads <= 1:
            yield from map(self.get, paths)
            return
        from concurrent.futures import ThreadPoolExecutor

        batches = (paths[start : start + _BATCH] for start in range(0, len(paths), _BATCH))
        with ThreadPoolExecutor(threads) as pool:
            for batch in pool.map(lambda some: list(map(self.get, some)), batches):
                yield from batch

    def _is_new(self) -> bool:
        try:
            return not self._folder.is_dir()
        except OSError:
            return True

    def put(self, network: StoredNetwork | NonGsoSystem) -> None:
        """Store the entry of a filing."""
        if isinstance(network, NonGsoSystem):
            content = _NON_GSO + with_checksum(network.model_dump_json().encode())
        else:
            content = network.to_bytes()
        self._write(f"{network.sha256}.table", content)

    def get_converted(self, key: str) -> Converted | None:
        """The entry for `key_of_databases`, if there is a sound one."""
        try:
            return Converted.from_bytes((self._folder / f"{key}.database").read_bytes(), key)
        except (OSError, ValueError):
            return None

    def put_converted(self, key: str, converted: Converted) -> None:
        """Store the entry of some databases. Those are large and come fortnightly, so only the last few are kept."""
        self._write(f"{key}.database", converted.to_bytes(key))
        with contextlib.suppress(OSError):
            entries = sorted(self._folder.glob("*.database"), key=lambda entry: entry.stat().st_mtime_ns)
            for entry in entries[:-_MOST_DATABASES]:
                entry.unlink()

    def _write(self, name: str, content: bytes) -> None:
        """In one step, so that another run sees all of an entry or none."""
        with contextlib.suppress(OSError, InputError):
            if not self._folder.is_dir():
                # Filings are confidential before they are submitted.
                self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                self._drop_old_editions()
            write_file(self._folder / name, content, durable=False)

    def _drop_old_editions(self) -> None:
        for other in self._folder.parent.iterdir():
            if other.stat().st_mtime < time.time() - _KEEP_OTHER_VERSIONS_S:
                shutil.rmtree(other, ignore_errors=True)
