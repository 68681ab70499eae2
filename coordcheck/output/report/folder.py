"""Where each report of a register goes in its folder, and which index lists it."""

from collections.abc import Iterable, Sequence
from pathlib import PurePath
from typing import NamedTuple

from coordcheck.engine.findings import Coordination
from coordcheck.formats.folder import file_stem

_INDEX = "index"


class Listing(NamedTuple):
    """The path of an index, and the names of the reports that lie beside it."""

    path: PurePath
    files: dict[Coordination, str]


def listings(entries: Sequence[Coordination], extension: str, *, external: bool) -> list[Listing]:
    """One for all. External reports get a folder for each administration, which tells it nothing of the others."""
    stems = _distinct(f"{each.administration} {each.network}" for each in entries)
    files = {entry: stem + extension for entry, stem in zip(entries, stems, strict=True)}
    if not external:
        return [Listing(PurePath(_INDEX + extension), files)]
    administrations = list(dict.fromkeys(each.administration for each in entries))
    return [
        Listing(
            PurePath(folder, _INDEX + extension), {e: name for e, name in files.items() if e.administration == owner}
        )
        for owner, folder in zip(administrations, _distinct(administrations), strict=True)
    ]


def _distinct(names: Iterable[str]) -> list[str]:
    """Safe names for files. No two are the same, even where the file system ignores case."""
    stems, taken = [], {_INDEX}
    for name in names:
        stem = first = file_stem(name)
        number = 1
        while stem.casefold() in taken:
            number += 1
            stem = f"{first}-{number}"
        taken.add(stem.casefold())
        stems.append(stem)
    return stems
