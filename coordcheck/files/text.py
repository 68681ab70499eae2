"""The one place where bytes become text."""

import codecs
import os
import re
from pathlib import Path

from coordcheck.files.errors import InputError, Problem

MAX_FILE_BYTES = 32 * 2**20

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_WESTERN = re.compile(
    rb"([\x81-\x9f\xa1-\xff])(?!\1)[\xa1-\xff]{2}[\x81-\xff]|[\xe0-\xff]{4}|\xc3[\xa0-\xbf]|[\x81-\x83][\x40-\x7e][\x81-\x83]"
)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_PLAIN_BYTES = bytes(code for code in range(128) if not _CONTROL.match(chr(code)))


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file, or an `InputError` that says why it cannot be had."""
    try:
        with path.open("rb") as stream:
            # Asking for the limit at once would set all that memory aside. A pipe has no size, and a file may grow.
            size = min(os.fstat(stream.fileno()).st_size, limit)
            if len(data := stream.read(size + 1)) > size:
                data += stream.read(limit - size)
    except FileNotFoundError:
        raise InputError(Problem("no such file or folder; check the path", str(path))) from None
    except (OSError, ValueError) as error:
        raise InputError(Problem(f"cannot be read: {getattr(error, 'strerror', error)}", str(path))) from None
    if len(data) > limit:
        raise InputError(Problem(f"is larger than the limit of {limit // 2**20} MB; split it", str(path)))
    return data


def decode(data: bytes, file: str) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding) if encoding else _decode_unmarked(data)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(Problem("is not text in a known encoding; save it as UTF-8", file, line)) from None
    # Some DOS editors end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    is_plain = text.isascii() and not text.encode().translate(None, _PLAIN_BYTES)
    if not is_plain and (control := _CONTROL.search(text)):
        message = f"holds the control character U+{ord(control.group()):04X}; save it as plain UTF-8 text"
        raise InputError(Problem(message, file, text.count("\n", 0, control.start()) + 1))
    return text


def read_text(path: Path) -> str:
    """The text of a file, however it was saved."""
    return decode(read_bytes(path), str(path))


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without its mark shows as a zero in every other byte.
    head = data[:200]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return None


def _decode_unmarked(data: bytes) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Western text never has four accented letters running; other code pages, and UTF-8 with a stray byte, do.
        if foreign := _NOT_WESTERN.search(data):
            raise UnicodeDecodeError("cp1252", data, foreign.start(), foreign.end(), "another code page") from None
        return data.decode("cp1252")
