import pytest

from tests.published.case import publications
from tests.published.page import PAGE, render

TABLES = {}
for publication in publications():
    for each in publication.cases:
        TABLES.setdefault(f"{publication.name}: {each.source}", []).append(each)


@pytest.mark.parametrize("table", TABLES)
def test_published_values_are_reproduced(table):
    results = [(case, float(case.ours())) for case in TABLES[table]]
    # The 1e-12 is for binary fractions: 49.3 − 49.2 is not quite 0.1.
    wrong = [(c.quantity, c.expected, ours) for c, ours in results if not abs(ours - c.expected) <= c.tolerance + 1e-12]
    assert wrong == []


def test_every_misprint_is_explained():
    misprints = [case for cases in TABLES.values() for case in cases if case.right is not None]
    assert [case.quantity for case in misprints if not case.note or case.right == case.printed] == []


def test_the_validation_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == render(), "run `python -m tests.published`"
