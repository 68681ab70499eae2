"""How a calculator is declared and found.

A calculator is one module of this package that defines `calculate`; `sea_fade.py` is `coordcheck calc sea-fade`:

    @calculator(source="Rec. ITU-R P.680-2, § 4.1", plot="fade depth against elevation")
    def calculate(*, frequency_mhz: FrequencyMhz, gain_dbi: Annotated[float, decibels("Gain", "dBi")] = 0) -> Result:
        '''One line for the list. Later paragraphs go to --help.'''
        sheet = Sheet()
        sheet.step("loss_db", "Loss", "20 log(f·d) + 32.45", free_space_loss_db(frequency_mhz, 1), "dB")
        return sheet.result()

Modules whose names begin with an underscore hold what calculators share.
"""

import importlib
import inspect
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, get_type_hints

import numpy as np

from coordcheck import calc
from coordcheck.calc.inputs import Choice, ElevationDeg, FrequencyMhz, Input, Number, Switch, Text, decibels
from coordcheck.calc.result import Curve, Result, Sheet, Sweep, refuse
from coordcheck.files.errors import InputError, Problem, quoted, suggest

__all__ = [
    "Calculator",
    "Choice",
    "Curve",
    "ElevationDeg",
    "FrequencyMhz",
    "Number",
    "Parameter",
    "Result",
    "Sheet",
    "Sweep",
    "Switch",
    "Text",
    "calculator",
    "calculator_names",
    "decibels",
    "load_calculator",
    "refuse",
]

_FRAMEWORK = ("inputs", "model", "result")


def flag_of(name: str) -> str:
    """The command-line spelling of a parameter."""
    return "--" + name.replace("_", "-")


@dataclass(frozen=True)
class Parameter:
    """One input of a calculator."""

    name: str
    kind: Input
    required: bool
    default: Any

    @property
    def flag(self) -> str:
        return flag_of(self.name)

    def read(self, given: Any) -> Any:
        """The checked value, from text or a number; None stands for a flag that was not given."""
        if given is None or (self.kind.many and not given):
            if self.required:
                unit = f", in {self.kind.unit}" if isinstance(self.kind, Number) and self.kind.unit else ""
                raise ValueError(f"is required ({self.kind.help}{unit})")
            return self.default
        return tuple(map(self.kind.read, given)) if self.kind.many else self.kind.read(given)


@dataclass(frozen=True)
class Calculator:
    """A function with checked inputs. Call it with keywords, as text or numbers."""

    name: str
    description: str
    source: str
    plot: str | None
    parameters: tuple[Parameter, ...]
    function: Callable[..., Result]

    @property
    def summary(self) -> str:
        return self.description.partition("\n")[0]

    def read(self, **given: Any) -> dict[str, Any]:
        """Every input, checked and with its default, or an `InputError` with all that is wrong."""
        names = [parameter.name for parameter in self.parameters]
        problems = [Problem(f"is unknown; {suggest(name, names)}", key=name) for name in given if name not in names]
        values = {}
        for parameter in self.parameters:
            try:
                values[parameter.name] = parameter.read(given.get(parameter.name))
            except ValueError as error:
                problems.append(Problem(str(error), key=parameter.flag))
        if problems:
            raise InputError(*problems)
        return values

    def __call__(self, **given: Any) -> Result:
        # An overflow needs no warning of its own: the sheet refuses the step that it spoils.
        with np.errstate(all="ignore"):
            return self.function(**self.read(**given))


def calculator(*, source: str, plot: str | None = None) -> Callable[[Callable[..., Result]], Calculator]:
    """Declare a calculator. `plot` says what `--plot` draws, where the result has a sweep."""

    def declare(function: Callable[..., Result]) -> Calculator:
        hints = get_type_hints(function, include_extras=True)
        parameters = tuple(
            Parameter(name, hints[name].__metadata__[-1], each.default is each.empty, each.default)
            for name, each in inspect.signature(function).parameters.items()
        )
        name = function.__module__.rpartition(".")[2].replace("_", "-")
        return Calculator(name, inspect.getdoc(function) or "", source, plot, parameters, function)

    return declare


def calculator_names() -> list[str]:
    """Every calculator's name, found without importing any."""
    modules = (module.name for module in pkgutil.iter_modules(calc.__path__))
    return sorted(name.replace("_", "-") for name in modules if name not in _FRAMEWORK and not name.startswith("_"))


def load_calculator(name: str) -> Calculator:
    """Import one calculator."""
    names = calculator_names()
    if name not in names:
        raise refuse(f"there is no calculator {quoted(name)}; {suggest(name, names)}")
    found: Calculator = importlib.import_module(f"{calc.__name__}.{name.replace('-', '_')}").calculate
    return found
