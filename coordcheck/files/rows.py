"""Plain rows of a YAML list, such as a filing's groups and carriers, which are most of its text.

A row is a mapping of plain words on one line. Or it has a line for each key, whose value is a word, a list of words in
brackets, or a list of one-line rows. Splitting a row is several times as quick as parsing it. One with anything else in
it is left to the parser.
"""

import re
import sys
from functools import lru_cache
from typing import Any, NamedTuple

from coordcheck.files.lined import LinedList, LinedMapping, OneLineMapping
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
        before, lines = text[end : found.start()], found[2].splitlines()
        line += before.count("\n")
        if lines[0].startswith("{"):
            node = _one_line(lines[0], line)
            rows[line] = Row(node, 1 + 2 * len(node), 1)
        else:
            rows[line] = _line_a_key(lines, line)
        kept += [before, found[1], f'- {TAG} ""', "\n" * len(lines)]
        line, end = line + len(lines), found.end()
    return "".join([*kept, text[end:]]), rows


@lru_cache(maxsize=16_384)
def _entry(text: str) -> tuple[str, str]:
    """A register repeats the same few thousand entries, which then share their strings."""
    key, _, word = text.partition(": ")
    return sys.intern(key), word


def _one_line(text: str, line: int) -> LinedMapping:
    entries = text[1:-1].split(", ")
    node = OneLineMapping(map(_entry, entries))
    if len(node) < len(entries):
        raise ValueError("a key is repeated")
    node.line = line
    return node


def _line_a_key(lines: list[str], first_line: int) -> Row:
    node, values, depth = LinedMapping(), 1, 1
    node.lines = {}
    value: Any = None
    for line, text in enumerate(lines, first_line):
        key, _, rest = text.lstrip().partition(" ")
        if key == "-":
            value.append(inner := _one_line(rest, line))
            value.lines.append(line)
            values, depth = values + 1 + 2 * len(inner), 3
            continue
        key, value = key[:-1], rest
        if key in node:
            raise ValueError("a key is repeated")
        if not rest or rest.startswith("["):
            value = LinedList(rest[1:-1].split(", ") if rest else ())
            value.lines = [line] * len(value)
            require_each_unit(value, unit_of(key))
            values, depth = values + len(value), max(depth, 2)
        node[key], node.lines[key] = value, line
        values += 2
    return Row(node, values, depth)
