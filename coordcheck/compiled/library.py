"""Loads the compiled library, and calls it: objects by `Handle`, functions of numbers by `Kernel`."""

import ctypes
from collections.abc import Callable, Iterable
from ctypes import byref, c_char, c_double, c_int, c_ssize_t, c_void_p
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from coordcheck.compiled.build import build, library_name

_Array = NDArray[np.float64]


def _path() -> Path:
    """An installed package has its library. A checkout builds it, in the user's cache if it cannot be written to."""
    try:
        return build()
    except OSError:
        import platformdirs

        return build(platformdirs.user_cache_path("coordcheck") / Path(library_name()).stem)


# `PyDLL` keeps the interpreter's lock through a call, so two threads never step one search at once.
_LIBRARY = ctypes.PyDLL(str(_path()))


class _Numbers:
    """The type of an argument that C reads or writes as `double *`."""

    dtype: np.dtype[Any] = np.dtype(np.float64)

    @classmethod
    def from_param(cls, array: NDArray[Any]) -> object:
        if array.dtype != cls.dtype or not array.flags.c_contiguous:
            raise TypeError(f"the compiled library takes contiguous arrays of {cls.dtype}")
        # The first way is the quicker, but it takes only an array that has values and may be written to.
        if array.size and array.flags.writeable:
            return byref(c_char.from_buffer(array.data))
        return c_void_p(array.ctypes.data)


class _Indices(_Numbers):
    """The same for `Count *`."""

    dtype = np.dtype(np.intp)


_TYPES: dict[str, Any] = {
    "d": c_double,
    "i": c_int,
    "n": c_ssize_t,
    "p": c_void_p,
    "a": _Numbers,
    "x": _Indices,
    "": None,
}


@cache
def function(declaration: str) -> Callable[..., Any]:
    """The C function `cc_name`, from `name(arguments)result`.

    Each type is a letter: `d` double, `i` int, `n` a count, `a` an array of doubles, `x` one of indices, and `p` a
    `Handle` or None.
    """
    name, _, types = declaration.partition("(")
    arguments, _, result = types.partition(")")
    found = _LIBRARY[f"cc_{name}"]
    found.argtypes, found.restype = [_TYPES[letter] for letter in arguments], _TYPES[result]
    return found


def constant(name: str) -> float:
    """A number that the C sources share."""
    return c_double.in_dll(_LIBRARY, f"cc_{name}").value


class Handle:
    """An object in C. It may point into the parts that it was made from, so they are kept and must not change."""

    __slots__ = ("_as_parameter_", "_declaration", "_parts")
    _free = staticmethod(function("free(p)"))

    def __init__(self, declaration: str, *parts: object) -> None:
        """`declaration` is that of the constructor, as `function` takes it."""
        self._declaration, self._parts = declaration, parts
        self._as_parameter_: int | None = None
        self._as_parameter_ = function(declaration)(*parts)
        if self._as_parameter_ is None:
            raise MemoryError

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._declaration, *self._parts)


class Handles(Handle):
    """A `List` of objects in C. None is a null pointer."""

    __slots__ = ("_items",)

    def __init__(self, items: Iterable[Handle | None]) -> None:
        self._items = list(items)
        pointers = (c_void_p * len(self._items))(*[item._as_parameter_ if item else None for item in self._items])
        super().__init__("list(np)p", len(self._items), pointers)

    def __reduce__(self) -> tuple[object, ...]:
        return Handles, (self._items,)


def numbers(values: object) -> _Array:
    """Values as C takes them."""
    return np.ascontiguousarray(values, dtype=np.float64)


_EACH = function("each(ppniia)")
_NUMBER_TYPES = {float, int, np.float64}


class Kernel:
    """A C function of some numbers, applied to arrays that broadcast. Any input that is NaN makes each output NaN."""

    def __init__(self, name: str, outputs: int = 1) -> None:
        self._address, self._outputs = ctypes.cast(_LIBRARY[f"cc_{name}"], c_void_p), outputs

    def rows(self, subject: Handle | None, *inputs: Any) -> _Array:
        """The outputs, along the first axis."""
        count, outputs = len(inputs), self._outputs
        if _NUMBER_TYPES.issuperset(map(type, inputs)):
            table = np.array(inputs + (0.0,) * (outputs - count), dtype=np.float64)
        else:
            table = np.empty((max(count, outputs), *np.broadcast(*inputs).shape))
            for row, values in enumerate(inputs):
                table[row] = values
        _EACH(self._address, subject, table.size // len(table), count, outputs, table)
        return table[:outputs]

    def __call__(self, subject: Handle | None, *inputs: Any) -> _Array:
        """The first output."""
        return self.rows(subject, *inputs)[0, ...]

    def pair(self, subject: Handle | None, *inputs: Any) -> tuple[_Array, _Array]:
        """The first two outputs."""
        table = self.rows(subject, *inputs)
        return table[0, ...], table[1, ...]
