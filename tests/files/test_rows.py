"""Splitting the plain rows of a file gives what parsing them gives."""

import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coordcheck.files import document
from coordcheck.files.errors import InputError
from coordcheck.files.rows import take_rows
from tests.support.build import ROOT

ROW = "- {emission: 36M0G7W, max_power_dbw: -1.5}"
LINES = [
    *(f"{indent}{ROW}" for indent in ("", "  ", "    ")),
    *("a:", "b: |", 'c: "x', 'y"', "d: [", "]", "e: plain", "  f: 1", "g: &x", "h: *x", "# note", "---", "  : x"),
    *("- {a: 1, a: 2}", "- {a: null}", "- {a: 1,5}", "- {a: -}", "- {a: 1} # note", "- {a: 1}: b", "- {a: nullable}"),
    *('- !coordcheck-row ""', "# \u2028", "\r"),
]
BLOCK = "- name: G\n  at_mhz: [1.5, 2]\n  carriers:\n    - {a: 1}\n    - {a: 2, b: x}"
LINES += [
    *(textwrap.indent(BLOCK, indent) for indent in ("", "  ")),
    *("- a: 1", "  - a: 1", "  b: 2", "    b: 2", "  name: G", "  c:", "   more", "", "  # note", "\tx", "  <<: *x"),
    *("  at_mhz: [1, 2GHz]", "  at_mhz: [3615,5]", "  b: [a, null]", "  b: null", "  b: []", "  null: 1", "  b: 1 # c"),
]


def with_lines(found, node, path=()):
    if not isinstance(node, dict | list):
        return node
    steps = node if isinstance(node, dict) else range(len(node))
    return [(step, found.line((*path, step)), with_lines(found, node[step], (*path, step))) for step in steps]


def outcome(text):
    try:
        found = document.parse_document(text.encode(), "f.yaml", fold_keys=True)
    except InputError as error:
        return error.problems
    return found.data, with_lines(found, found.data), found.problems


def agrees(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(document, "take_rows", lambda text: (text, {}))
        parsed = outcome(text)
    assert outcome(text) == parsed


@pytest.mark.parametrize("after", ["", "\n  # note\nb: 1\n"])
def test_plain_rows_are_taken(after):
    rows = take_rows(f"a:\n{ROW}\n{BLOCK}\n{after}")[1]
    assert {line: row.node for line, row in rows.items()} == {
        2: {"emission": "36M0G7W", "max_power_dbw": "-1.5"},
        3: {"name": "G", "at_mhz": ["1.5", "2"], "carriers": [{"a": "1"}, {"a": "2", "b": "x"}]},
    }


def test_rows_can_be_merged():
    agrees(f"a: &rows\n{ROW}\n{BLOCK}\nb:\n  <<: *rows\n")


def test_every_shipped_file():
    for path in (*(ROOT / "filings").rglob("*.yaml"), *(ROOT / "rules").glob("*.yaml")):
        agrees(path.read_text(encoding="utf-8"))


@settings(max_examples=400)
@given(st.lists(st.sampled_from(LINES), min_size=1, max_size=6), st.sampled_from(["\n", "\r\n"]))
def test_rows_in_awkward_places(lines, line_end):
    agrees(line_end.join([*lines, ""]))


@pytest.mark.parametrize(("limit", "needed"), [("MAX_VALUES", 23), ("MAX_DEPTH", 4)])
def test_rows_count_toward_the_limits(monkeypatch, limit, needed):
    # The list is 1 value, the one-line row 5, and the other 17 with its keys and its inner lists.
    text = f"{ROW}\n{BLOCK}\n"
    for most in (needed - 1, needed):
        monkeypatch.setattr(document, limit, most)
        agrees(text)
        assert ("limit" in str(outcome(text)[0])) == (most < needed)
