import numpy as np
import pytest

from coordcheck.radio.indexing import distinct


@pytest.mark.parametrize("widths", [(3,), (5, 4), (300, 300, 300), (4, 2**61, 2**61, 3)])
def test_combinations_are_numbered_in_order(widths):
    rng = np.random.default_rng(0)
    columns = [rng.choice([-1, *rng.integers(0, width, 5)], 200) for width in widths]
    rows = list(zip(*(column.tolist() for column in columns), strict=True))
    ordered = sorted(set(rows))
    first, member = distinct(*columns)
    assert first.tolist() == [rows.index(each) for each in ordered]
    assert member.tolist() == [ordered.index(each) for each in rows]
