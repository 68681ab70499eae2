"""YAML as nested lists and mappings of text, with the line of every value.

Values stay text for the models to type, so `NO` is not false and `5.430` keeps its zero. The parser's events are
read in a loop, which bounds nesting before anything can recurse.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import yaml

from coordcheck.files.commas import Ambiguous, continues_number, is_one_frequency
from coordcheck.files.errors import InputError, Problem, quoted
from coordcheck.files.lined import LinedList, LinedMapping
from coordcheck.files.rows import TAG, Row, take_rows
from coordcheck.files.text import decode, read_bytes
from coordcheck.files.units import unit_of
from coordcheck.files.values import require_each_unit

MAX_DEPTH = 40
MAX_VALUES = 2_000_000
MAX_ALIASED_VALUES = 250_000
"""How many values aliases may stand for. Each is typed again, at no cost in bytes to the file."""

KeyPath = Sequence[str | int]

_Loader: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TOO_DEEP = f"is nested past the limit of {MAX_DEPTH} levels; check the brackets"
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))


class SheetRow(int):
    """A row of a workbook. It serves wherever a line does, and carries its sheet to the `Location` made from it."""

    sheet: str

    def __new__(cls, number: int, sheet: str = "") -> Self:
        row = super().__new__(cls, number)
        row.sheet = sheet
        return row


@dataclass(frozen=True)
class Document:
    """A parsed file. `problems` holds what is wrong with it but did not stop the parsing."""

    file: str
    sha256: str
    data: Any
    problems: tuple[Problem, ...] = ()

    def line(self, path: KeyPath) -> int:
        """The line of the value at `path`, or of the nearest value that holds it."""
        node = self.data
        line = min(node.lines.values(), default=1) if not path and isinstance(node, LinedMapping) else 1
        for step in path:
            try:
                line, node = node.lines[step], node[step]
            except (AttributeError, LookupError, TypeError):
                break
        return line

    def problem(self, path: KeyPath, message: str) -> Problem:
        """A problem with the value at `path`."""
        key = "".join(f"[{step}]" if isinstance(step, int) else f".{step[:60]}" for step in path).lstrip(".")
        return Problem(message, self.file, self.line(path), key or None)


def read_document(path: Path, *, fold_keys: bool = False) -> Document:
    """Read a YAML file. With `fold_keys`, its keys are put in lower case."""
    return parse_document(read_bytes(path), str(path), fold_keys=fold_keys)


def parse_document(content: bytes, file: str, *, fold_keys: bool = False) -> Document:
    """Parse the bytes of a YAML file."""
    # A no-break space comes with text pasted from a page or a PDF, and YAML does not take it for a space.
    text = decode(content, file).replace("\u00a0", " ").replace("\u202f", " ")
    try:
        builder, data = _built_quickly(text, file, fold_keys) or _built(text, _Builder(file, fold_keys))
    except yaml.YAMLError as error:
        raise InputError(_syntax_problem(error, text, file)) from None
    if data is None:
        raise InputError(
            Problem("is empty; start it with its `format:` line (for a filing, `coordcheck init` writes one)", file, 1)
        )
    return Document(file, hashlib.sha256(content).hexdigest(), data, tuple(builder.problems))


def _built(text: str, builder: "_Builder") -> tuple["_Builder", Any]:
    return builder, builder.build(_Loader(text))


def _built_quickly(text: str, file: str, fold_keys: bool) -> tuple["_Builder", Any] | None:
    """With the plain rows split and not parsed. None after an error, or if a seeming row was part of a text."""
    # YAML counts these characters as line breaks too, which would put its lines out of step with ours.
    if TAG in text or any(each in text for each in "\x85\u2028\u2029"):
        return None
    try:
        shorter, rows = take_rows(text)
        built = _built(shorter, _Builder(file, fold_keys, rows)) if rows else None
    except (yaml.YAMLError, InputError, ValueError):
        return None
    return None if rows else built


def _syntax_problem(error: yaml.YAMLError, text: str, file: str) -> Problem:
    mark, start = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
    lines = text.rstrip("\n").split("\n")
    line = min(mark.line + 1, len(lines)) if mark else 1
    # The parser looks ahead through brackets, so its own limit can be met before ours.
    if "nesting depth" in str(error):
        return Problem(_TOO_DEEP, file, line)
    if "\t" in lines[line - 1]:
        remedy = "indent with spaces, not tabs"
    elif start and start.line + 1 < line:
        remedy = f"check the indentation, brackets and quotes from line {start.line + 1} on"
    else:
        remedy = "check the indentation, and put quotes round text that holds a colon or starts with a symbol"
    return Problem(f"is not valid YAML ({getattr(error, 'problem', None) or 'unreadable'}); {remedy}", file, line)


@dataclass(slots=True)
class _Open:
    """A list or mapping whose end has not been read."""

    node: Any
    line: int = 1
    anchor: str | None = None
    values_before: int = 0
    depth: int = 1
    commas_may_be_decimal: bool = False
    unit: str | None = None
    """That of a list's numbers."""
    key: str | None = None
    key_line: int = 0
    merged: list[LinedMapping] | None = None


class _Builder:
    def __init__(self, file: str, fold_keys: bool, rows: dict[int, Row] | None = None) -> None:
        """Each of `rows` is removed as its place is reached."""
        self.rows = rows or {}
        self.file = file
        self.fold_keys = fold_keys
        self.problems: list[Problem] = []
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.values = 0
        self.aliased_values = 0
        self.documents = LinedList()
        self.documents.lines = []
        self.stack = [_Open(self.documents)]

    def build(self, loader: Any) -> Any:
        handlers = {
            yaml.ScalarEvent: self._scalar,
            yaml.AliasEvent: self._alias,
            yaml.MappingStartEvent: self._open,
            yaml.SequenceStartEvent: self._open,
            yaml.MappingEndEvent: self._close,
            yaml.SequenceEndEvent: self._close,
        }
        previous = None
        while event := loader.get_event():
            if handler := handlers.get(type(event)):
                may_be_split = type(event) is yaml.ScalarEvent and self.stack[-1].commas_may_be_decimal
                if not (may_be_split and self._join_decimals(previous, event, loader)):
                    handler(event)
                if self.values > MAX_VALUES:
                    raise self._refusal(event, f"passes the limit of {MAX_VALUES:,} values; split the file")
            previous = event
        found = [(data, line) for data, line in zip(self.documents, self.documents.lines, strict=True) if data]
        if len(found) > 1:
            raise InputError(Problem("starts a second document; keep one in each file", self.file, found[1][1]))
        return found[0][0] if found else None

    def _refusal(self, event: Any, message: str) -> InputError:
        return InputError(Problem(message, self.file, event.start_mark.line + 1))

    def _scalar(self, event: Any) -> None:
        value, parent = event.value, self.stack[-1]
        if event.tag == TAG and event.start_mark.line + 1 in self.rows:
            self._row(event)
            return
        if value in _NULLS and not event.style and not (value.isalpha() and self._keeps_text(parent)):
            value = None
        size = 1 + len(event.value) // 100
        self.values += size
        if event.anchor:
            self.anchors[event.anchor] = (value, size, 0)
        self._add(value, event.start_mark.line + 1)

    def _row(self, event: Any) -> None:
        node, values, depth = self.rows.pop(line := event.start_mark.line + 1)
        self._check_depth(event, depth)
        self.values += values
        self.stack[-1].depth = max(self.stack[-1].depth, depth + 1)
        self._add(node, line)

    @staticmethod
    def _keeps_text(parent: _Open) -> bool:
        return parent.key == "name" or (parent.key is None and isinstance(parent.node, LinedMapping))

    def _join_decimals(self, previous: Any, event: Any, loader: Any) -> bool:
        """Put `58,5` together again: inside brackets YAML splits it at the comma."""
        if event.start_mark.index != previous.end_mark.index + 1 or type(previous) is not yaml.ScalarEvent:
            return False
        if previous.style or event.style or not continues_number(previous.value, event.value):
            return False
        parent = self.stack[-1]
        if isinstance(parent.node, LinedList):
            try:
                if not is_one_frequency(previous.value, event.value):
                    return False
                parent.node[-1] += f",{event.value}"
            except ValueError as error:
                parent.node[-1] = Ambiguous(error)
            return True
        # YAML took the decimals for a key. If a value follows, it is one.
        following, last = loader.peek_event(), next(reversed(parent.node), "")
        is_key = type(following) is not yaml.ScalarEvent or following.value
        if is_key or parent.key is not None or parent.node.get(last) != previous.value:
            return False
        parent.node[last] += f",{event.value}"
        parent.key, parent.key_line = "", 0
        return True

    def _alias(self, event: Any) -> None:
        if event.anchor not in self.anchors:
            raise self._refusal(event, f"the alias {quoted(event.anchor)} has no finished anchor above it; define one")
        value, size, depth = self.anchors[event.anchor]
        self.values += size
        self.aliased_values += size
        if self.aliased_values > MAX_ALIASED_VALUES:
            message = f"its aliases stand for more than the limit of {MAX_ALIASED_VALUES:,} values; nest fewer of them"
            raise self._refusal(event, message)
        self._check_depth(event, depth)
        self.stack[-1].depth = max(self.stack[-1].depth, depth + 1)
        self._add(value, event.start_mark.line + 1)

    def _check_depth(self, event: Any, more: int) -> None:
        if len(self.stack) - 1 + more > MAX_DEPTH:
            raise self._refusal(event, _TOO_DEEP)

    def _open(self, event: Any) -> None:
        self._check_depth(event, 1)
        node: Any
        if type(event) is yaml.MappingStartEvent:
            node, commas = LinedMapping(), True
            node.lines = {}
        else:
            # In a point, [6,58] is two numbers; in a list of frequencies, [3615,5] is one.
            node, commas = LinedList(), (self.stack[-1].key or "").endswith("_mhz")
            node.lines = []
        line = event.start_mark.line + 1
        unit = (unit_of(self.stack[-1].key) or self.stack[-1].unit) if type(node) is LinedList else None
        self.stack.append(_Open(node, line, event.anchor, self.values, 1, commas and bool(event.flow_style), unit))
        self.values += 1

    def _close(self, event: Any) -> None:
        done = self.stack.pop()
        if done.unit:
            try:
                require_each_unit(done.node, done.unit)
            except ValueError as error:
                key = self.stack[-1].key
                self.problems.append(Problem(str(error), self.file, done.line, key and key[:60]))
        for source in done.merged or ():
            for key in source:
                if key not in done.node:
                    done.node[key], done.node.lines[key] = source[key], source.lines[key]
        if done.anchor:
            self.anchors[done.anchor] = (done.node, self.values - done.values_before, done.depth)
        self.stack[-1].depth = max(self.stack[-1].depth, done.depth + 1)
        self._add(done.node, done.line)

    def _add(self, value: Any, line: int) -> None:
        parent = self.stack[-1]
        node, key = parent.node, parent.key
        if type(node) is LinedList:
            node.append(value)
            node.lines.append(line)
        elif key is None:
            if not isinstance(value, str):
                raise InputError(Problem("a key must be a word; check the brackets and colons", self.file, line))
            parent.key, parent.key_line = value.lower() if self.fold_keys else value, line
        else:
            parent.key = None
            if key == "<<":
                self._merge(parent, value, line)
            elif key in node:
                message = f"is repeated (first on line {node.lines[key]}); keep one"
                self.problems.append(Problem(message, self.file, parent.key_line, key[:60]))
            elif parent.key_line:
                node[key], node.lines[key] = value, parent.key_line

    def _merge(self, parent: _Open, value: Any, line: int) -> None:
        sources = value if isinstance(value, LinedList) else [value]
        if not all(isinstance(source, LinedMapping) for source in sources):
            raise InputError(Problem("can only merge mappings; give an alias of one", self.file, line, "<<"))
        parent.merged = [*(parent.merged or ()), *sources]
