"""One published value, and how the modules that hold them are found."""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Case:
    """A printed value and our own.

    Cases with the same `source` (such as "Table 3") form one table on the page; a long one is summed up in a row.
    For a misprint, `right` is what the source's own method gives, worked out apart from our code, and `note` says
    what is wrong. The test then holds us to `right`.
    """

    source: str
    quantity: str
    printed: float
    tolerance: float
    ours: Callable[[], float]
    unit: str = "dB"
    right: float | None = None
    note: str = ""

    @property
    def expected(self):
        return self.printed if self.right is None else self.right


@dataclass(frozen=True)
class Publication:
    """A module's cases. The first line of its docstring is the title, and the rest is shown under it."""

    name: str
    title: str
    remarks: str
    cases: tuple[Case, ...]


def publications():
    found = []
    for name in sorted(each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)])):
        if name.startswith(("_", "test_")):
            continue
        module = importlib.import_module(f"tests.published.{name}")
        if hasattr(module, "CASES"):
            title, _, remarks = module.__doc__.strip().partition("\n")
            found.append(Publication(name, title.rstrip("."), remarks.strip(), tuple(module.CASES)))
    return found
