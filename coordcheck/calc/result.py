"""What a calculator returns, and the worksheet on which it is built."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from coordcheck.files.errors import InputError, Problem
from coordcheck.radio.units import Array, Real

Value = float | bool | str | None


@dataclass(frozen=True)
class Step:
    """One line of the working. `formula` is the formula or clause; `key` names the value in JSON."""

    key: str
    label: str
    formula: str
    value: Value
    unit: str = ""
    section: str = ""


@dataclass(frozen=True)
class Curve:
    """One line of a plot."""

    label: str
    x: Array
    y: Array


@dataclass(frozen=True)
class Sweep:
    """A plot. Axis labels carry their units; `point` marks the case that was calculated."""

    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    point: tuple[float, float] | None = None
    log_x: bool = False
    log_y: bool = False


@dataclass(frozen=True)
class Result:
    """A calculator's working. `sweep` is called only when a plot is wanted."""

    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()
    substitutes: tuple[str, ...] = ()
    sweep: Callable[[], Sweep] | None = None

    @property
    def values(self) -> dict[str, Value]:
        """The flat keys."""
        return {step.key: step.value for step in self.steps}

    def number(self, key: str) -> float:
        """The value of a step that holds a number."""
        value = self.values[key]
        if not isinstance(value, int | float):
            raise TypeError(f"{key} is {value!r}, not a number")
        return value


def refuse(message: str, flag: str | None = None) -> InputError:
    """The error to raise for inputs that are impossible together."""
    return InputError(Problem(message, key=flag))


class Sheet:
    """Collects steps, warnings and substitutes in the order in which they arise."""

    def __init__(self) -> None:
        self._steps: dict[str, Step] = {}
        self._warnings: list[str] = []
        self._substitutes: list[str] = []
        self._section = ""

    def section(self, title: str) -> None:
        """Put the steps that follow under a heading."""
        self._section = title

    def step(self, key: str, label: str, formula: str, value: Real, unit: str = "") -> float:
        """Record a number and hand it back. One that is not finite is refused."""
        number = value if isinstance(value, int) else float(value) + 0.0
        if not math.isfinite(number):
            raise refuse(f"these inputs give no finite value for {label!r} ({formula}); check them and their units")
        self._add(Step(key, label, formula, number, unit, self._section))
        return number

    def verdict(self, key: str, label: str, formula: str, value: bool | np.bool_ | str | None) -> None:
        """Record a yes or no, a word, or None where there is no answer."""
        self._add(Step(key, label, formula, bool(value) if isinstance(value, np.bool_) else value, "", self._section))

    def warn(self, message: str) -> None:
        """Say why the value deserves less trust."""
        self._warnings.append(message)

    def warn_outside(self, label: str, value: float, span: tuple[float, float], unit: str, clause: str) -> None:
        """Warn, naming the range, if `value` lies outside the one that `clause` states."""
        if not span[0] <= value <= span[1]:
            unit = unit if unit in ("", "°") else f" {unit}"
            self.warn(f"{label} {value:g}{unit} is outside the range of {clause}, {span[0]:g} to {span[1]:g}{unit}")

    def substitute(self, message: str) -> None:
        """Name what stands in for a figure or value that our copy of the source lacks."""
        self._substitutes.append(message)

    def result(self, sweep: Callable[[], Sweep] | None = None) -> Result:
        """The finished, frozen result."""
        return Result(tuple(self._steps.values()), tuple(self._warnings), tuple(self._substitutes), sweep)

    def _add(self, step: Step) -> None:
        if step.key in self._steps:
            raise KeyError(f"two steps have the key {step.key}")
        self._steps[step.key] = step
