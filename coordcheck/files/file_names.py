"""File names whose bytes are not UTF-8. No result could hold one, so they are refused."""

import os

from coordcheck.files.errors import Problem


def is_text(name: str) -> bool:
    """False where Python had to keep some bytes of the name undecoded."""
    return name.isascii() or not any("\ud800" <= character <= "\udfff" for character in name)


def not_text(name: str) -> Problem:
    """Says so, with those bytes spelled out."""
    return Problem("has a name that is not UTF-8; rename it", os.fsencode(name).decode(errors="backslashreplace"))
