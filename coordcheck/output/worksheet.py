"""A calculator's result as text, JSON or a plot."""

import textwrap
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from coordcheck.calc.model import Calculator, Number, Parameter
from coordcheck.calc.result import Result, Step, Sweep
from coordcheck.output.figures import INK, ImageFormat, image_bytes, new_figure, use_log_scale
from coordcheck.output.text import json_text, printable

_WIDTH = 110


def catalogue_text(calculators: Iterable[Calculator]) -> str:
    """The list that `coordcheck calc` prints."""
    rows = [(each.name, each.summary) for each in calculators]
    width = max((len(name) for name, _ in rows), default=0)
    lines = [f"{name:<{width}}  {summary}" for name, summary in rows]
    return "\n".join([*lines, "", "`coordcheck calc NAME --help` gives a calculator's flags.", ""])


def worksheet_text(calculator: Calculator, inputs: Mapping[str, Any], result: Result) -> str:
    """The inputs, then each step with its unit and formula, then the caveats."""
    given = [row for each in calculator.parameters for row in _input_rows(each, inputs[each.name])]
    lines = [calculator.summary.rstrip("."), calculator.source, *_table(given), *_table(result.steps)]
    for label, notes in (("substitute", result.substitutes), ("warning", result.warnings)):
        lines += [""] if notes else []
        lines += [textwrap.fill(f"{label}: {printable(note)}", _WIDTH, subsequent_indent="  ") for note in notes]
    return "\n".join([*lines, ""])


def worksheet_json(calculator: Calculator, result: Result) -> str:
    """One flat object, unrounded."""
    notes = {"warnings": result.warnings, "substitutes": result.substitutes}
    content = {"calculator": calculator.name, "source": calculator.source, **result.values, **notes}
    return json_text(content)


def sweep_image(calculator: Calculator, sweep: Sweep, kind: ImageFormat) -> bytes:
    """The plot of a sweep, with the calculated case marked."""
    with new_figure(calculator.name) as figure:
        axes = figure.subplots()
        if sweep.log_x:
            use_log_scale(axes, "x")
        if sweep.log_y:
            use_log_scale(axes, "y")
        for curve in sweep.curves:
            axes.plot(curve.x, np.where(np.isfinite(curve.y), curve.y, np.nan), label=printable(curve.label))
        if sweep.point:
            axes.plot(*sweep.point, "o", color=INK, label="This case")
        axes.set(title=f"{calculator.name}: {calculator.source}", xlabel=sweep.x_label, ylabel=sweep.y_label)
        axes.legend()
        return image_bytes(figure, kind)


def _input_rows(parameter: Parameter, value: Any) -> list[Step]:
    kind = parameter.kind
    values = value if kind.many else [] if value is None or value is False else [value]
    unit = kind.unit if isinstance(kind, Number) else ""
    shown = [f"{each:.10g}" if isinstance(kind, Number) else "yes" if each is True else str(each) for each in values]
    return [Step(parameter.name, parameter.flag, "", each, unit, "Inputs") for each in shown]


def _table(steps: Iterable[Step]) -> list[str]:
    rows = [(step, printable(_shown(step))) for step in steps]
    labels = max((len(step.label) for step, _ in rows), default=0)
    values = max((len(value) for _, value in rows), default=0)
    units = max((len(step.unit) for step, _ in rows), default=0)
    lines: list[str] = []
    section = None
    for step, value in rows:
        if step.section != section:
            section = step.section
            lines += ["", section or "Steps"]
        lines.append(f"  {step.label:<{labels}}  {value:>{values}} {step.unit:<{units}}  {step.formula}".rstrip())
    return lines


def _shown(step: Step) -> str:
    value = step.value
    if value is None:
        return "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    if step.unit.startswith("dB") and 1e-4 <= abs(value) < 0.01:
        return f"{value:.2g}"
    if step.unit.startswith("dB") or 10 <= abs(value) < 1e7:
        return f"{value:z.2f}"
    return f"{value:.4g}"
