"""Joins and groupings on arrays of indices. The loops are in `compiled/c/joins.h`."""

import math

import numpy as np

from coordcheck.compiled.library import function, numbers
from coordcheck.radio.units import Array, Index, Mask

_EXPAND, _DISTINCT, _LEADERS = map(function, ("expand(nxxnx)i", "distinct(nnxx)n", "leaders(nxnaxnx)i"))
_LOWER_ROWS = function("lower_rows(nnxana)i")
_NO_MEMORY = -1


def has_any(mask: Mask) -> bool:
    """`mask.any()`, in a fifth of the time for the masks of a pair."""
    return len(mask) > 0 and mask.item(mask.argmax())


def expand(starts: Index, counts: Index) -> tuple[Index, Index]:
    """Runs of indices laid end to end: the run that each belongs to, and the index itself."""
    if len(starts) != len(counts):
        raise ValueError("each run needs a start and a count")
    laid = np.empty((2, total := int(np.add.reduce(counts))), dtype=np.intp)
    checked(_EXPAND(len(counts), _indices(starts), _indices(counts), total, laid))
    return laid[0], laid[1]


def distinct(*columns: Index) -> tuple[Index, Index]:
    """The first row of each distinct combination of whole numbers from −1 up, and the combination of each row."""
    table, first = np.array(columns, dtype=np.intp), np.empty(len(columns[0]), dtype=np.intp)
    count = checked(_DISTINCT(len(table), len(first), table, first))
    return first[:count].copy(), table[0]


def grouped(*columns: Index) -> list[Index]:
    """The rows of each distinct combination, in order."""
    member = distinct(*columns)[1]
    return np.split(np.argsort(member, kind="stable"), np.cumsum(np.bincount(member))[:-1])


def leaders(values: Array, *columns: Index) -> Index:
    """The row with the highest value, for each distinct combination in order. The earliest wins a tie."""
    first, member = distinct(*columns)
    return leaders_of(values, member, len(first))


def leaders_of(values: Array, member: Index, count: int, among: Index | None = None) -> Index:
    """As `leaders`, where `distinct` has already numbered the `count` combinations.

    With `among`, only those rows count. A combination that has no row gets `len(values)`.
    """
    if len(member) != len(values):
        raise ValueError("each value needs a combination")
    among = np.arange(len(values)) if among is None else _indices(among)
    rows = np.empty(count, dtype=np.intp)
    checked(_LEADERS(len(among), among, len(values), numbers(values), _indices(member), count, rows))
    return rows


def lower_rows(least: Array, rows: Index, values: Array) -> None:
    """`np.minimum.at(least, rows, values)`, which NumPy does slowly where the rows have columns."""
    if values.shape != (len(rows), *least.shape[1:]):
        raise ValueError("each row needs its values")
    checked(_LOWER_ROWS(len(rows), math.prod(least.shape[1:]), _indices(rows), numbers(values), len(least), least))


def _indices(values: Index) -> Index:
    return np.ascontiguousarray(values, dtype=np.intp)


def checked(result: int) -> int:
    """The count that a compiled join gave, or else its error raised."""
    if result < 0:
        raise (
            MemoryError if result == _NO_MEMORY else ValueError("an index or count is out of range, or a value is NaN")
        )
    return result
