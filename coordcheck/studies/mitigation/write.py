"""The best proposal as a filing: A's own text, with only the change made in it."""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from coordcheck.files.document import parse_document
from coordcheck.files.errors import InputError, Problem
from coordcheck.files.fields import Model
from coordcheck.files.text import decode, read_bytes
from coordcheck.files.units import converter, unit_of
from coordcheck.files.values import parse_number, split_unit
from coordcheck.filing.model import Filing
from coordcheck.filing.reader import type_filing
from coordcheck.filing.shape_files import PATH_KEYS, locate
from coordcheck.formats.yaml_text import inline, to_yaml
from coordcheck.network.network import Network
from coordcheck.studies.mitigation.change import updated
from coordcheck.studies.mitigation.plan import Solution
from coordcheck.studies.mitigation.together import is_met
from coordcheck.studies.mitigation.yaml_edit import rewritten
from coordcheck.studies.mitigation.yaml_tree import parse_tree, plain

_ENCODINGS = ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "cp1252")
_HEMISPHERE = re.compile(r"[\d.,]+(\s*°?\s*)([NSEWnsew])")
_OPPOSITE = dict(zip("NSEWnsew", "SNWEsnwe", strict=True))


def proposed_file(solution: Solution, target: Path, *, imported: bool) -> bytes:
    """The content for `target`, once it has been read back and checked. An imported filing has no text to keep."""
    assert solution.best
    assert solution.settled
    assert solution.best.change.standing
    judge, filing = solution.judge, solution.best.change.standing.network.filing
    if imported:
        content = to_yaml(filing.model_dump(exclude_defaults=True)).encode()
    else:
        content = edited(judge.filed.network, filing, target)
    try:
        read = Network(type_filing(parse_document(content, str(target), fold_keys=True)))
    except InputError as error:
        raise _refusal(judge.filed.network, f"the result would be refused ({error.problems[0].message})") from None
    if not same_values(read.filing, filing):
        raise _refusal(judge.filed.network, "the result would not read back as the proposal")
    if not all(is_met(each, read) for each in solution.settled) or judge.recheck.of(read).is_blocked:
        raise _refusal(judge.filed.network, "the result would not pass its check")
    return content


def same_values(first: Filing, second: Filing) -> bool:
    """But for the stations' assumptions, in which a preset lists the keys that were left to it."""
    bare = (
        updated(each, earth_stations=tuple(updated(station, assumptions=()) for station in each.earth_stations))
        for each in (first, second)
    )
    return next(bare) == next(bare)


def _refusal(network: Network, cause: str) -> InputError:
    return InputError(Problem(f"could not be edited, since {cause}; make the change by hand", network.file))


def edited(network: Network, filing: Filing, target: Path) -> bytes:
    """The file of `network` with the values of `filing`, in the same encoding, for the folder of `target`."""
    content = read_bytes(Path(network.file))
    if parse_document(content, network.file).sha256 != network.sha256:
        raise InputError(Problem("changed after it was loaded; run again", network.file))
    encoding = _encoding(content, network.file)
    whole = content.decode(encoding)
    text = whole.lstrip("\ufeff")
    try:
        root = parse_tree(text)
    except yaml.YAMLError:
        raise _refusal(network, "its layout is beyond the editor") from None
    data = _changed(plain(root, {}), network.filing, filing)
    data = _rebased(data, Path(network.file).parent, target.parent)
    # Inside double quotes, which is where such a character would stand, YAML reads these escapes.
    return (whole[: len(whole) - len(text)] + rewritten(text, root, data)).encode(encoding, "backslashreplace")


def _encoding(content: bytes, file: str) -> str:
    """The one that gives what the reader saw. A byte-order mark then stays in the text as a character."""
    seen = decode(content, file)
    for encoding in _ENCODINGS:
        with suppress(UnicodeError, InputError):
            text = content.decode(encoding)
            if "\0" not in text and decode(text.encode(), file) == seen:
                return encoding
    raise InputError(Problem("is not text in a known encoding; save it as UTF-8", file))


def _changed(typed: Any, old: Any, new: Any, unit: str | None = None) -> Any:
    """What was typed for `old`, made to give `new`."""
    if old == new:
        return typed
    if isinstance(new, Model):
        # A shape from a file is written out once it changes.
        if not isinstance(typed, dict) or old is None or any(typed.get(key) for key in PATH_KEYS):
            return _as_text(new.model_dump(exclude_defaults=True))
        data = dict(typed)
        for key, value in new:
            if value is None and getattr(old, key) is not None:
                data.pop(key, None)
            elif value != getattr(old, key):
                data[key] = _changed(typed.get(key), getattr(old, key), value, unit_of(key))
        return data
    if isinstance(new, tuple):
        return _changed_list(typed, old or (), new, unit)
    return _in_its_unit(new, typed, unit) if isinstance(typed, str) and not isinstance(new, str) else _as_text(new)


def _changed_list(typed: Any, old: tuple[Any, ...], new: tuple[Any, ...], unit: str | None) -> Any:
    items = typed if isinstance(typed, list) else [typed] if old else []
    if len(old) == len(new) == len(items):
        changed = [_changed(*each, unit) for each in zip(items, old, new, strict=True)]
        return changed if isinstance(typed, list) else changed[0]
    kept = dict(zip(old, items, strict=False))
    return [kept.get(each) or _as_text(each) for each in new]


def _as_text(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _as_text(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_as_text(each) for each in value]
    return value if isinstance(value, str) else inline(value)


def _in_its_unit(value: float, like: str, unit: str | None) -> str:
    """In the unit that was typed, where that gives the value exactly. Otherwise in that of the key."""
    digits, typed_unit = split_unit(like)
    convert = converter(typed_unit, unit) if typed_unit and unit and unit != "°" else None
    if convert is None:
        return _spelt(value, like)
    gap = " " if like.removesuffix(typed_unit).endswith(" ") else ""
    # Units differ by a factor, or by a number of decibels.
    for number in (value / (convert(1) or 1), value - convert(1) + 1):
        text = _spelt(float(f"{number:.12g}"), digits) + gap + typed_unit
        with suppress(ValueError):
            if parse_number(text, unit) == value:
                return text
    return _spelt(value, digits)


def _spelt(value: float, like: str) -> str:
    """A number in the manner of another: with its hemisphere, decimal comma, minus sign or plus sign."""
    suffix = ""
    if found := _HEMISPHERE.fullmatch(like):
        gap, letter = found.groups()
        suffix, value = gap + (letter if (value < 0) == (letter in "SWsw") else _OPPOSITE[letter]), abs(value)
    text = inline(float(value))
    if "," in like and "." not in like:
        # Three decimals after a comma could be taken for thousands.
        with suppress(ValueError):
            text = text.replace(".", ",") if parse_number(text.replace(".", ",")) == value else text
    if like.startswith("−"):
        text = text.replace("-", "−", 1)
    return "+" * (like.startswith("+") and value > 0) + text + suffix


def _rebased(data: Any, source: Path, target: Path) -> Any:
    """With each relative path of a shape leading from `target` to the same file."""
    if source.resolve() == target.resolve() or isinstance(data, str | None):
        return data

    def walk(value: Any, key: str = "") -> Any:
        if isinstance(value, dict):
            return {name: walk(each, name) for name, each in value.items()}
        if isinstance(value, list):
            return [walk(each) for each in value]
        if key not in PATH_KEYS or value in (None, "~", "null") or Path(value).is_absolute():
            return value
        file = locate(source, value.strip()).resolve()
        try:
            return Path(os.path.relpath(file, target.resolve())).as_posix()
        except ValueError:
            # It is on another drive.
            return file.as_posix()

    return walk(data)
