"""Files that a user will go on to edit, and that are therefore not replaced unasked."""

import os
from collections.abc import Iterable
from pathlib import Path

from coordcheck.files.errors import InputError, Problem
from coordcheck.files.write import write_file


def write_new(files: dict[Path, bytes], force: bool, inputs: Iterable[Path | str] = ()) -> None:
    """Write all of the files, or none if one exists and `force` is not given."""
    taken = [] if force else [file for file in files if os.path.lexists(file)]
    if taken:
        raise InputError(Problem("already exists; choose another path, or add --force", str(taken[0])))
    for file, content in files.items():
        write_file(file, content, inputs)


def workbook_path(target: Path, stem: str) -> Path:
    """The file that `target` means: itself, or `stem` in it if it is a folder."""
    if target.is_dir():
        return target / f"{stem}.xlsx"
    if target.suffix.lower() != ".xlsx":
        raise InputError(Problem("would be a workbook; give a name that ends in .xlsx", str(target)))
    return target
