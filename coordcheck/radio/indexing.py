"""Joins and groupings on arrays of indices."""

import numpy as np

from coordcheck.radio.units import Array, Index


def expand(starts: Index, counts: Index) -> tuple[Index, Index]:
    """Runs of indices laid end to end: the run that each belongs to, and the index itself."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) + (starts - np.cumsum(counts) + counts)[run]


def distinct(*columns: Index) -> tuple[Index, Index]:
    """The first row of each distinct combination of whole numbers from −1 up, and the combination of each row."""
    code, size = np.zeros(len(columns[0]), dtype=np.int64), 1
    for column in columns:
        width = int(column.max(initial=0)) + 2
        if size * width > 2**62:
            code, size = np.unique(code, return_inverse=True)[1], len(code)
        code, size = code * width + column + 1, size * width
    if size > 16 * len(code) + 4096:
        _, first, member = np.unique(code, return_index=True, return_inverse=True)
        return first, member
    firsts = np.full(size, len(code))
    np.minimum.at(firsts, code, np.arange(len(code)))
    present = firsts < len(code)
    return firsts[present], (np.cumsum(present) - 1)[code]


def grouped(*columns: Index) -> list[Index]:
    """The rows of each distinct combination, in order."""
    member = distinct(*columns)[1]
    return np.split(np.argsort(member, kind="stable"), np.cumsum(np.bincount(member))[:-1])


def leaders(values: Array, *columns: Index) -> Index:
    """The row with the highest value, for each distinct combination in order. The earliest wins a tie."""
    first, member = distinct(*columns)
    highest = np.full(len(first), -np.inf)
    np.maximum.at(highest, member, values)
    tops = np.flatnonzero(values == highest[member])
    rows = np.full(len(first), len(values))
    np.minimum.at(rows, member[tops], tops)
    return rows
