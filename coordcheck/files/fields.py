"""The base model and field types of every YAML format. They take values as people type them."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from functools import lru_cache, partial
from typing import Annotated, Any, TypeVar, get_args

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    StringConstraints,
    WithJsonSchema,
)
from pydantic_core import core_schema

from coordcheck.files.commas import Ambiguous, refuse_joined_frequencies
from coordcheck.files.errors import quoted, suggest
from coordcheck.files.memo import Memo
from coordcheck.files.units import unit_of
from coordcheck.files.values import parse_date, parse_latitude, parse_longitude, parse_number

T = TypeVar("T")

READ_BEFORE = object()
"""The context in which values that were found sound are typed again. A validator may then skip a slow test."""


class Model(BaseModel):
    """Immutable, and strict about keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


def from_text(parse: Callable[[str], object]) -> BeforeValidator:
    """A validator that parses text and leaves other values to pydantic."""
    return BeforeValidator(lambda value: parse(value) if isinstance(value, str) else value)


def _angle(parse: Callable[[str | float], float]) -> BeforeValidator:
    return BeforeValidator(lambda value: parse(value) if isinstance(value, str | int | float) else value)


@lru_cache(maxsize=1024)
def bare_word(word: str) -> str:
    """A word without its case, spaces and hyphens."""
    return re.sub(r"[\s_-]+", "", word).casefold()


def any_case(choices: Any, aliases: Mapping[str, str] | None = None) -> BeforeValidator:
    """A validator for the `Literal` type `choices` that ignores case, spaces and hyphens, and knows `aliases`."""
    names = get_args(choices)
    known: dict[str, str] = {
        bare_word(word): name for word, name in {**(aliases or {}), **{name: name for name in names}}.items()
    }

    def parse(text: str) -> str:
        if (name := known.get(text) or known.get(bare_word(text))) is None:
            raise ValueError(f"{quoted(text)} is not known; {suggest(text, names)}")
        return name

    return from_text(parse)


def _number_reader(key: str | None) -> Callable[[object], object]:
    # A register repeats the same few hundred figures under each key.
    numbers = Memo(partial(parse_number, unit=unit_of(key)), 8192)

    def read(value: object) -> object:
        if type(value) is str:
            return numbers[value]
        if isinstance(value, Ambiguous):
            raise ValueError(value)
        return numbers[value] if isinstance(value, str) else value

    return read


class _InUnitOfKey:
    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.no_info_before_validator_function(_number_reader(handler.field_name), handler(source))


in_unit_of_key = _InUnitOfKey()
"""Reads a number, and converts one that was typed with a unit to the unit that its key ends with."""


def number(**bounds: Any) -> tuple[Any, Any]:
    """The annotations of a number within `ge`, `gt`, `le` or `lt`: write `Annotated[float, *number(gt=0)]`."""
    return Field(**bounds), in_unit_of_key


Number = Annotated[float, *number(ge=-1e15, le=1e15)]
Positive = Annotated[float, *number(gt=0, le=1e15)]
Count = Annotated[int, *number(ge=1, le=10**9)]
Decibels = Annotated[float, *number(ge=-400, le=400)]
Percent = Annotated[float, *number(gt=0, le=100)]
Kelvin = Annotated[float, *number(ge=1, le=1e9)]
Megahertz = Annotated[float, *number(ge=0.001, le=3e6)]
Longitude = Annotated[
    float, _angle(parse_longitude), WithJsonSchema({"type": ["number", "string"], "minimum": -360, "maximum": 360})
]
Latitude = Annotated[
    float, _angle(parse_latitude), WithJsonSchema({"type": ["number", "string"], "minimum": -90, "maximum": 90})
]
# No `type` in the schema: some YAML readers hand a validator a date, and others a string.
Date = Annotated[date, from_text(parse_date), WithJsonSchema({"format": "date"})]
Flag = Annotated[bool, from_text(str.strip)]
Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=200),
    WithJsonSchema({"type": ["string", "number"]}),
]
Text = Annotated[str, StringConstraints(strip_whitespace=True, max_length=10_000)]


class _Listed:
    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        holds_frequencies = unit_of(handler.field_name) == "MHz"

        def listed(value: object) -> object:
            if value is None or isinstance(value, (list, tuple)):
                return value
            if holds_frequencies and isinstance(value, str):
                refuse_joined_frequencies(value, ",")
            return [value]

        return core_schema.no_info_before_validator_function(listed, handler(source))


class _OneOrListSchema:
    def __get_pydantic_json_schema__(self, core_schema: Any, handler: Any) -> Any:
        schema = handler(core_schema)
        return {"anyOf": [schema, schema["items"]]}


OneOrMore = Annotated[tuple[T, ...], Field(min_length=1), _Listed(), _OneOrListSchema()]
"""A list, or its only item without the brackets."""
AnyNumberOf = Annotated[tuple[T, ...], _Listed(), _OneOrListSchema()]
"""The same, where an empty list will do."""
