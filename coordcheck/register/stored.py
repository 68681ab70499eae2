"""A network of a register, held as a packed table. Its file is read again only if a check needs more."""

import zlib
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from coordcheck.files.document import parse_document
from coordcheck.files.errors import InputError, Problem
from coordcheck.files.fields import Model
from coordcheck.filing.model import Identity, Satellite
from coordcheck.filing.reader import Source, read_filing, type_filing
from coordcheck.messages import Phrase, in_english
from coordcheck.messages.language import ENGLISH, Language
from coordcheck.network.network import Network
from coordcheck.network.table import Table
from coordcheck.register.packing import pack_table, padded_line, unpack_table


class Label(Model):
    """What a run needs of a network before it looks at its table."""

    identity: Identity
    satellite: Satellite
    file: str
    sha256: str
    shape_paths: tuple[str, ...]
    attachments: tuple[tuple[str, str], ...]
    warnings: tuple[Problem, ...]


@dataclass(frozen=True)
class _StoredWarning(Phrase):
    """The cache keeps a warning's English. For another language, its filing is read again."""

    english: str
    file: str
    sha256: str
    text: bytes = field(repr=False)

    def worded(self, language: Language) -> str:
        if language is ENGLISH:
            return self.english
        return language.word(_warnings_of(self.file, self.sha256, self.text).get(self.english, self.english))


@lru_cache(maxsize=64)
def _warnings_of(file: str, sha256: str, text: bytes) -> dict[str, str]:
    """Each message that can still be translated, by its text. `sha256` tells the versions of a file apart."""
    return {str(each.message): each.message for each in _read_again(file, text).warnings}


def _read_again(file: str, text: bytes) -> Source:
    """From the compressed text, if there is one, or else from the file."""
    if not text:
        return read_filing(Path(file))
    return type_filing(parse_document(zlib.decompress(text), file, fold_keys=True))


def with_checksum(body: bytes) -> bytes:
    """An entry of the cache."""
    return zlib.crc32(body).to_bytes(4) + body


def checked(content: bytes) -> bytes:
    """What `with_checksum` was given. Raises `ValueError` if it is damaged."""
    _require_checksum(content)
    return content[4:]


def _require_checksum(content: bytes) -> None:
    if zlib.crc32(memoryview(content)[4:]).to_bytes(4) != content[:4]:
        raise ValueError("the checksum does not match")


class StoredNetwork(Network):
    """Only its label and the packed bytes stay in memory."""

    def __init__(self, label: Label, packed: bytes | memoryview, text: bytes = b"") -> None:
        """`text` is the compressed filing of a database's network, which has no file of its own to read again."""
        self.label, self._packed, self.text = label, packed, text
        self.identity, self.satellite, self.file, self.sha256 = (
            label.identity,
            label.satellite,
            label.file,
            label.sha256,
        )
        self.attachments = label.attachments
        self.warnings = tuple(
            replace(each, message=in_english(_StoredWarning(str(each.message), label.file, label.sha256, text)))
            for each in label.warnings
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return StoredNetwork, (self.label, bytes(self._packed), self.text)

    @classmethod
    def of(cls, network: Network, text: str = "") -> "StoredNetwork":
        """The stored form of a network that was read from a YAML file, or else from `text`."""
        shared = {key: getattr(network, key) for key in Label.model_fields if key != "shape_paths"}
        label = Label(**shared, shape_paths=network.source.shape_paths)
        return cls(label, pack_table(network.table_alone()), zlib.compress(text.encode(), 1) if text else b"")

    def to_bytes(self) -> bytes:
        """With a checksum, so that damage shows."""
        label = self.label.model_dump_json(exclude_unset=True).encode()
        return with_checksum(padded_line(label, after=4) + self._packed)

    @classmethod
    def from_bytes(cls, content: bytes, text: bytes = b"") -> "StoredNetwork":
        """Raises `ValueError` for anything but what `to_bytes` gave."""
        _require_checksum(content)
        end = content.index(b"\n", 4)
        return cls(Label.model_validate_json(content[4:end]), memoryview(content)[end + 1 :], text)

    def moved_to(self, file: str) -> "StoredNetwork":
        """The same content under another file name."""
        warnings = tuple(replace(each, file=file) if each.file == self.file else each for each in self.label.warnings)
        return StoredNetwork(self.label.model_copy(update={"file": file, "warnings": warnings}), self._packed)

    def transient(self) -> Network:
        return StoredNetwork(self.label, self._packed, self.text)

    @cached_property
    def table(self) -> Table:
        return unpack_table(self._packed, self.file, self.identity, self.satellite)

    @cached_property
    def source(self) -> Source:
        source = _read_again(self.file, self.text)
        if self.text:
            return replace(source, attachments=self.attachments)
        if (source.document.sha256, source.attachments) != (self.sha256, self.attachments):
            raise InputError(Problem("changed after it was loaded; run again", self.file))
        return source
