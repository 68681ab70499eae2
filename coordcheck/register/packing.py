"""A table as bytes: JSON for its rows and raw buffers for its arrays. Nothing in them is ever executed."""

import json
import math
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import chain, islice
from types import GenericAlias
from typing import Any, Generic, TypeVar, get_args, get_origin, get_type_hints, overload

import numpy as np
from numpy.typing import NDArray
from pydantic import TypeAdapter
from pydantic_core import from_json, to_json

from coordcheck.files.fields import READ_BEFORE
from coordcheck.filing.carrier import Carrier
from coordcheck.filing.model import Identity, Satellite
from coordcheck.filing.service_area import ServiceArea
from coordcheck.network import table as tables
from coordcheck.network.carriers import CarrierColumns
from coordcheck.network.slips.slip import Slip
from coordcheck.network.table import BeamRow, GroupRow, LinkRow, StationRow, Table

T = TypeVar("T")

# Typed one at a time, on first use: a pair of networks needs few of them, and some build a shape or an antenna.
_LAZY_ROWS: dict[str, Any] = {"beams": BeamRow, "stations": StationRow, "areas": ServiceArea, "links": LinkRow}
_CARRIERS = tuple[Carrier, ...]
_CARRIER_DEFAULTS: dict[str, Any] = {
    key: [] if field.default == () else field.default for key, field in Carrier.model_fields.items()
}
# The table's derived arrays, and what holds each set of them together.
_ARRAYS: dict[str, Any] = {
    "columns": tables.Columns._make,
    "assignments": tables.Assignments._make,
    "station_columns": tables.StationColumns._make,
    "link_columns": tables.LinkColumns._make,
    "placings": tables.Placings._make,
    "limits": tables.Limits._make,
    "stations_by_group": tuple,
    "least_gains_dbi": next,
    "kinds": next,
    "services_by_kind": next,
    "non_interference": next,
    "regions": next,
    "days_received": next,
    "band_members": next,
    "with_criteria": next,
}


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


@cache
def _spelled_out(kind: Any) -> Any:
    """A type with its named tuples as plain ones.

    Before 2.14, pydantic writes a named tuple by looking at its values, and fails on a model that it has not built yet.
    """
    if get_origin(kind) is tuple:
        return GenericAlias(tuple, tuple(map(_spelled_out, get_args(kind))))
    if isinstance(kind, type) and issubclass(kind, tuple):
        return GenericAlias(tuple, tuple(map(_spelled_out, get_type_hints(kind, include_extras=True).values())))
    return kind


def _lines(kind: Any, rows: Iterable[object]) -> bytes:
    dump = _adapter(_spelled_out(kind)).dump_json
    return b"\n".join(dump(row, exclude_unset=True) for row in rows)


def _typed(kind: Any, line: bytes) -> Any:
    return _adapter(kind).validate_json(line, context=READ_BEFORE)


def _carrier_lines(groups: Iterable[Iterable[Carrier]]) -> bytes:
    """Each carrier as the list of its values, which takes half as long to write as its keys would."""
    return b"\n".join([to_json([[*vars(carrier).values()] for carrier in group]) for group in groups])


def _typed_carriers(line: bytes) -> Any:
    keyed = (zip(_CARRIER_DEFAULTS.items(), values, strict=True) for values in from_json(line))
    return _adapter(_CARRIERS).validate_python(
        [{key: value for (key, default), value in entries if value != default} for entries in keyed]
    )


class _LazyRows(Sequence[T], Generic[T]):
    def __init__(
        self, typed: Callable[[bytes], T], lines: memoryview, opened: Callable[[memoryview], bytes] = bytes
    ) -> None:
        self._type, self._lines, self._opened = typed, lines, opened
        self._typed: dict[int, T] = {}

    @cached_property
    def _texts(self) -> list[bytes]:
        lines = self._opened(self._lines)
        return lines.split(b"\n") if lines else []

    def __len__(self) -> int:
        return len(self._texts)

    def __iter__(self) -> Iterator[T]:
        return map(self.__getitem__, range(len(self)))

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        if index not in self._typed:
            self._typed[index] = self._type(self._texts[index])
        return self._typed[index]


def pack_table(table: Table) -> bytes:
    """All of a table but its file, identity and satellite. A line of JSON, after its length, describes the parts."""
    held = {name: getattr(table, name) for name in _ARRAYS}
    arrays = {name: [value] if isinstance(value, np.ndarray) else list(value) for name, value in held.items()}
    parts = {
        "arrays": _buffer(chain.from_iterable(arrays.values())),
        **{name: _lines(kind, getattr(table, name)) for name, kind in _LAZY_ROWS.items()},
        "slips": _lines(Slip, table.slips),
        # These are most of a filing, and a whole register is held in memory.
        "groups": zlib.compress(_lines(GroupRow, table.groups), 1),
        "carriers": zlib.compress(_carrier_lines(table.carriers), 1),
        "carrier_columns": zlib.compress(_buffer(table.carrier_columns), 1),
    }
    head = {
        "satellite_line": table.satellite_line,
        "sizes": {name: len(part) for name, part in parts.items()},
        "arrays": {name: _layout(listed) for name, listed in arrays.items()},
        "carrier_columns": _layout(table.carrier_columns),
    }
    line = padded_line(json.dumps(head).encode())
    return b"".join([len(line).to_bytes(8), line, *parts.values()])


def unpack_table(packed: bytes | memoryview, file: str, identity: Identity, satellite: Satellite) -> Table:
    """The table that `pack_table` was given."""
    whole = memoryview(packed)
    start = 8 + int.from_bytes(whole[:8])
    head, parts = from_json(bytes(whole[8:start])), {}
    for name, size in head["sizes"].items():
        parts[name] = whole[start : (start := start + size)]
    rows: dict[str, Any] = {name: _LazyRows(partial(_typed, kind), parts[name]) for name, kind in _LAZY_ROWS.items()}
    table = Table(
        file,
        identity,
        satellite,
        head["satellite_line"],
        groups=_LazyRows(partial(_typed, GroupRow), parts["groups"], zlib.decompress),
        carriers=_LazyRows(_typed_carriers, parts["carriers"], zlib.decompress),
        find_slips=lambda: tuple(_LazyRows(partial(_typed, Slip), parts["slips"])),
        **rows,
    )
    arrays = _arrays(parts["arrays"], chain.from_iterable(head["arrays"].values()))
    vars(table).update({name: _ARRAYS[name](islice(arrays, len(layout))) for name, layout in head["arrays"].items()})
    vars(table)["unpack_carriers"] = lambda: CarrierColumns._make(
        _arrays(zlib.decompress(parts["carrier_columns"]), head["carrier_columns"])
    )
    return table


def padded_line(text: bytes, after: int = 0) -> bytes:
    """A line of JSON that starts `after` some bytes, and leaves the arrays that follow it aligned."""
    return text + b" " * _padding(after + len(text) + 1) + b"\n"


def _padding(size: int) -> int:
    """The bytes that bring a size up to a multiple of 8, so that the next array is aligned."""
    return -size % 8


def _layout(arrays: Iterable[NDArray[Any]]) -> list[tuple[str, tuple[int, ...]]]:
    return [(array.dtype.str, array.shape) for array in arrays]


def _buffer(arrays: Iterable[NDArray[Any]]) -> bytes:
    return b"".join(array.tobytes() + bytes(_padding(array.nbytes)) for array in arrays)


def _arrays(buffer: bytes | memoryview, layout: Iterable[tuple[str, Sequence[int]]]) -> Iterator[NDArray[Any]]:
    offset = 0
    for dtype, shape in layout:
        array = np.frombuffer(buffer, dtype, math.prod(shape), offset)
        offset += array.nbytes + _padding(array.nbytes)
        yield array if len(shape) == 1 else array.reshape(shape)
