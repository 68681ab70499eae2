import numpy as np
import pytest

from coordcheck.radio.indexing import distinct, expand, has_any, leaders, leaders_of


@pytest.mark.parametrize("widths", [(3,), (5, 4), (300, 300, 300), (4, 2**61, 2**61, 3)])
def test_combinations_are_numbered_in_order(widths):
    rng = np.random.default_rng(0)
    columns = [rng.choice([-1, *rng.integers(0, width, 5)], 200) for width in widths]
    rows = list(zip(*(column.tolist() for column in columns), strict=True))
    ordered = sorted(set(rows))
    first, member = distinct(*columns)
    assert first.tolist() == [rows.index(each) for each in ordered]
    assert member.tolist() == [ordered.index(each) for each in rows]


def test_runs_are_laid_end_to_end():
    run, index = expand(np.array([7, 0, 3, 3]), np.array([2, 0, 1, 3]))
    assert (run.tolist(), index.tolist()) == ([0, 0, 2, 3, 3, 3], [7, 8, 3, 3, 4, 5])


def test_the_earliest_of_the_highest_leads():
    values, member = np.array([1, 5, 5, -np.inf, 2, 9.0]), np.array([0, 0, 0, 2, 3, 3])
    assert leaders(values, member).tolist() == [1, 3, 5]
    assert leaders_of(values, member, 4, among=np.array([0, 2, 4])).tolist() == [2, 6, 6, 4]


def test_arrays_may_be_empty_strided_read_only_or_narrow():
    none = np.array([], dtype=np.intp)
    assert not any(map(len, (*expand(none, none), *distinct(none, none), leaders(np.array([]), none))))
    assert [has_any(np.array(each, dtype=bool)) for each in ([], [0, 0], [0, 1])] == [False, False, True]
    member = np.frombuffer(np.array([1, 9, 0, 9, 1, 9], dtype=np.int32).tobytes(), dtype=np.int32)[::2]
    assert distinct(member, member > 0)[1].tolist() == [1, 0, 1]
    assert leaders_of(np.arange(6.0)[::2], member, 2).tolist() == [1, 2]
    assert member.tolist() == [1, 0, 1]


@pytest.mark.parametrize(
    "call",
    [
        lambda: expand(np.array([0, 0]), np.array([3, -1])),
        lambda: expand(np.array([0]), np.array([1, 1])),
        lambda: distinct(np.array([0, 1]), np.array([0, -2])),
        lambda: distinct(np.array([0, 1]), np.array([0])),
        lambda: leaders(np.array([1, np.nan]), np.array([0, 0])),
        lambda: leaders_of(np.zeros(2), np.array([0]), 1),
        lambda: leaders_of(np.zeros(2), np.array([0, 1]), 1),
        lambda: leaders_of(np.zeros(2), np.array([0, 0]), 1, among=np.array([2])),
    ],
)
def test_what_would_reach_outside_an_array_is_refused(call):
    with pytest.raises(ValueError, match=r"out of range|needs a|inhomogeneous"):
        call()
