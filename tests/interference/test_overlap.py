"""The join of two networks' bands, beside two plain loops."""

import random

import pytest

from coordcheck.files.errors import InputError
from coordcheck.interference import overlap
from tests.support.build import beam, filing, group, load


def table(seed):
    """Bands on a coarse grid, so that many touch, start together or hold one another."""
    rng = random.Random(seed)
    groups = [
        group(f"G{n}", 7400 + 5 * rng.randrange(20), bandwidth_khz=rng.choice([10_000, 20_000, 90_000]))
        for n in range(25)
    ]
    return load(filing(f"N{seed}", seed, beam("downlink", *groups))).table


@pytest.mark.parametrize("room", [1, 6000])
@pytest.mark.parametrize("seed", range(3))
def test_every_overlap_is_found_once_by_rising_frequency(monkeypatch, seed, room):
    monkeypatch.setattr(overlap, "_USUAL_OVERLAPS", room)
    first, second = table(seed), table(seed + 10)
    expected = [
        (max(a_low, b_low), min(a_high, b_high), a, b)
        for a, a_low, a_high in zip(*first.assignments, strict=True)
        for b, b_low, b_high in zip(*second.assignments, strict=True)
        if a_low < b_high and b_low < a_high
    ]
    found = overlap.find_overlaps(first, second)
    rows = zip(found.low_hz, found.high_hz, found.first_group, found.second_group, strict=True)
    assert sorted(rows) == sorted(expected)
    assert found.low_hz.tolist() == sorted(low for low, *_ in expected)


def test_one_more_than_the_limit_is_refused(monkeypatch):
    tables = table(1), table(2)
    monkeypatch.setattr(overlap, "MAX_OVERLAPS", count := len(overlap.find_overlaps(*tables)))
    assert len(overlap.find_overlaps(*tables)) == count
    monkeypatch.setattr(overlap, "MAX_OVERLAPS", count - 1)
    with pytest.raises(InputError, match="merge adjacent assignments"):
        overlap.find_overlaps(*tables)
