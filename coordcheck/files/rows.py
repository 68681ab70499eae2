"""Plain rows of a YAML list, such as a filing's groups and carriers, which are most of its text.

A row is a mapping of plain words on one line. Or it has a line for each key, whose value is a word, a list of words in
brackets, or a list of one-line rows. Splitting a row is several times as quick as parsing it. One with anything else in
it is left to the parser.
"""

import re
import sys
from typing import Any, NamedTuple

from coordcheck.files.lined import LinedList, LinedMapping
from coordcheck.files.memo import Memo
from coordcheck.files.units import unit_of
from coordcheck.files.values import require_each_unit

TAG = "!coordcheck-row"
"""Marks the place from which a row was taken."""

_KEY = r"[a-z_]{1,40}:"
_WORD = r"(?!null\b|Null\b|NULL\b)-?[A-Za-z0-9][A-Za-z0-9_.+-]{0,40}"
_ONE_LINE = rf"\{{{_KEY} {_WORD}(?:, {_KEY} {_WORD})*\}}\n"
# Group 1 is the indent of the row's dash. The dashes of an inner list stand under its key, or two further in.
_INNER_ROWS = rf"\n(?:(?:\1    - {_ONE_LINE})+|(?:\1  - {_ONE_LINE})+)"
_ENTRY = rf"{_KEY}(?: {_WORD}\n| \[{_WORD}(?:, {_WORD})*\]\n|{_INNER_ROWS})"
_NOTHING_MORE = r"(?=(?: *(?:#.*)?\n)*(?:\Z|(?!\1 ) *[^\s#]))"
_ROW = re.compile(rf"^( *)- ({_ONE_LINE}|{_ENTRY}(?:\1  {_ENTRY})*{_NOTHING_MORE})", re.MULTILINE)
# These take apart what `_ROW` has matched.
_KEY_AND_VALUE = re.compile(r" *([a-z_]+):(?: ([^\[\n].*)\n| \[(.*)\]\n|\n((?: *- .*\n)+))")
_IN_BRACES = re.compile(r"\{(.*)\}")
_IN_PLACE = f'- {TAG} ""'


class Row(NamedTuple):
    """A row, with what it counts toward the limits of a file."""

    node: LinedMapping
    values: int
    depth: int


def take_rows(text: str) -> tuple[str, dict[int, Row]]:
    """The text with a tagged value in place of each plain row, and the rows by their first line.

    Raises `ValueError` if a row has a fault, which is for the parser to word.
    """
    kept, rows, line, end = [], {}, 1, 0
    for found in _ROW.finditer(text):
        before, row = text[end : found.start()], found[2]
        line += before.count("\n")
        if row.startswith("{"):
            node = LinedMapping(_one_line(row[1:-2]))
            node.lines = dict.fromkeys(node, line)
            rows[line] = Row(node, 1 + 2 * len(node), 1)
        else:
            rows[line] = _line_a_key(row, line)
        line_ends = row.count("\n")
        kept += [before, found[1], _IN_PLACE, "\n" * line_ends]
        line, end = line + line_ends, found.end()
    return "".join([*kept, text[end:]]), rows


def _entry(text: str) -> tuple[str, str]:
    key, _, word = text.partition(": ")
    return sys.intern(key), word


# A register repeats the same few thousand entries, which then share their strings.
_known_entry = Memo(_entry, 32_768).__getitem__


def _one_line(text: str) -> dict[str, str]:
    """From the text between its braces."""
    entries = text.split(", ")
    node = dict(map(_known_entry, entries))
    if len(node) < len(entries):
        raise ValueError("a key is repeated")
    return node


def _line_a_key(text: str, line: int) -> Row:
    node, values, depth = LinedMapping(), 1, 1
    node.lines = lines = {}
    value: Any
    for key, word, words, inner_rows in _KEY_AND_VALUE.findall(text):
        if key in node:
            raise ValueError("a key is repeated")
        key = sys.intern(key)
        lines[key] = line
        if word:
            value = word
        elif words:
            value = LinedList(words.split(", "))
            value.lines = [line] * len(value)
            require_each_unit(value, unit_of(key))
            values, depth = values + len(value), max(depth, 2)
        else:
            # These stay plain dicts, which are typed much sooner. The list has the line of each.
            value = LinedList(map(_one_line, _IN_BRACES.findall(inner_rows)))
            value.lines = list(range(line + 1, line + 1 + len(value)))
            values, depth, line = values + len(value) + 2 * sum(map(len, value)), 3, line + len(value)
        node[key] = value
        line += 1
    return Row(node, values + 2 * len(node), depth)
