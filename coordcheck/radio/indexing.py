"""Joins and groupings on arrays of indices."""

import numpy as np

from coordcheck.radio.units import Array, Index, Mask


def has_any(mask: Mask) -> bool:
    """`mask.any()`, in a fifth of the time for the masks of a pair."""
    return len(mask) > 0 and mask.item(mask.argmax())


def expand(starts: Index, counts: Index) -> tuple[Index, Index]:
    """Runs of indices laid end to end: the run that each belongs to, and the index itself."""
    run = np.arange(len(counts)).repeat(counts)
    return run, np.arange(len(run)) + (starts - counts.cumsum() + counts)[run]


def distinct(*columns: Index) -> tuple[Index, Index]:
    """The first row of each distinct combination of whole numbers from −1 up, and the combination of each row."""
    code, size = _digits(columns[0])
    for column in columns[1:]:
        digits, width = _digits(column)
        if size * width > _most_codes(code):
            first, code = _numbered(code, size)
            size = len(first)
        if size * width > 2**62:
            first, digits = _numbered(digits, width)
            width = len(first)
        code, size = code * width + digits, size * width
    return _numbered(code, size)


def _digits(column: Index) -> tuple[Index, int]:
    """The column counted from 0, and a number that is above all of it."""
    return np.add(column, 1, dtype=np.int64), int(column[column.argmax()]) + 2 if len(column) else 1


def _most_codes(code: Index) -> int:
    """Up to here, a table of all possible codes is quicker than a sort."""
    return 16 * len(code) + 4096


def _numbered(code: Index, size: int) -> tuple[Index, Index]:
    if size > _most_codes(code):
        _, first, member = np.unique(code, return_index=True, return_inverse=True)
        return first, member
    table = np.full(size, len(code))
    np.minimum.at(table, code, np.arange(len(code)))
    (present,) = (table < len(code)).nonzero()
    first = table[present]
    table[present] = np.arange(len(present))
    return first, table[code]


def grouped(*columns: Index) -> list[Index]:
    """The rows of each distinct combination, in order."""
    member = distinct(*columns)[1]
    return np.split(np.argsort(member, kind="stable"), np.cumsum(np.bincount(member))[:-1])


def leaders(values: Array, *columns: Index) -> Index:
    """The row with the highest value, for each distinct combination in order. The earliest wins a tie."""
    first, member = distinct(*columns)
    return leaders_of(values, member, len(first))


def leaders_of(values: Array, member: Index, count: int) -> Index:
    """As `leaders`, where `distinct` has already numbered the `count` combinations."""
    highest = np.full(count, -np.inf)
    np.maximum.at(highest, member, values)
    (tops,) = (values == highest[member]).nonzero()
    rows = np.full(count, len(values))
    np.minimum.at(rows, member[tops], tops)
    return rows
