"""The nodes and edges of a network's graph."""

from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

from coordcheck.files.document import KeyPath, SheetRow

S = TypeVar("S", covariant=True)

Kind = Literal["satellite", "beam", "group", "carrier", "earth-station"]
Relation = Literal["owns", "transmits", "transponder", "interferes"]
"""An edge's `relation`.

`owns` runs from satellite to beam to group to carrier, and from satellite to earth station. `transmits` follows the
signal: from a station to an uplink group, and from a downlink group to a station. `transponder` joins an uplink group
to a downlink group. `interferes` runs from an interfering group to its victim.
"""


@dataclass(frozen=True, eq=False, slots=True)
class Node(Generic[S]):
    """A part of a filing, with its place in the file."""

    file: str
    path: KeyPath
    kind: Kind
    name: str
    spec: S = field(repr=False)


@dataclass(frozen=True)
class Location:
    """A line of an input file, or a row of one of a workbook's sheets."""

    file: str
    line: int
    sheet: str | None = None

    def __post_init__(self) -> None:
        if isinstance(self.line, SheetRow):
            object.__setattr__(self, "sheet", self.line.sheet)
            object.__setattr__(self, "line", int(self.line))

    def __str__(self) -> str:
        if self.sheet is None:
            return f"{self.file}:{self.line}"
        return f"{self.file}, sheet {self.sheet}, row {self.line}"
