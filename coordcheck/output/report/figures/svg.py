"""A drawing as SVG. Its units are tenths of a point, so that every coordinate is a short whole number."""

from collections.abc import Iterator, Sequence
from html import escape

import numpy as np

from coordcheck.output.report.figures.drawing import WIDTH, Clipped, Drawing, Item, Label, Shape
from coordcheck.radio.units import Array

_UNITS_A_POINT = 10
_NAMESPACE = "http://www.w3.org/2000/svg"
_FONTS = "'DejaVu Sans', Verdana, Arial, sans-serif"  # not translated
_PAPER = '<rect width="100%" height="100%" fill="#ffffff"/>'  # not translated


def as_svg(drawing: Drawing, name: str) -> str:
    """`name` starts each id, so figures that share a page need different names."""
    size = f'width="{WIDTH}pt" height="{drawing.height:.0f}pt" viewBox="0 0 {_units(WIDTH)} {_units(drawing.height)}"'
    body = "\n".join(_elements(drawing.items, name))
    start = f'<svg xmlns="{_NAMESPACE}" {size} font-family="{_FONTS}" stroke-linejoin="round">'  # not translated
    return f"{start}\n{_PAPER}\n{body}\n</svg>\n"


def _units(points: float) -> int:
    return round(points * _UNITS_A_POINT)


def _elements(items: Sequence[Item], name: str) -> Iterator[str]:
    for number, item in enumerate(items):
        if isinstance(item, Clipped):
            key = f"{name}-clip-{number}"
            yield f'<clipPath id="{key}"><path d="{_path(item.rings, closed=True)}"/></clipPath>'
            yield f'<g clip-path="url(#{key})">'
            yield from _elements(item.items, key)
            yield "</g>"
        else:
            yield _text(item) if isinstance(item, Label) else _shape(item)


def _path(lines: Sequence[Array], *, closed: bool) -> str:
    """Each line starts at a place, and goes on by steps."""
    parts = []
    for line in lines:
        places = np.rint(line * _UNITS_A_POINT).astype(int)
        steps = " ".join(map(str, (places[1:] - places[:-1]).ravel().tolist()))
        parts.append(f"M{places[0, 0]} {places[0, 1]}l{steps}{'z' if closed else ''}")
    return "".join(parts).replace(" -", "-")


def _shape(shape: Shape) -> str:
    pen = shape.pen
    paint = f'fill="{pen.fill or "none"}"'
    if pen.opacity < 1:
        paint += f' fill-opacity="{pen.opacity}"'
    if pen.stroke:
        paint += f' stroke="{pen.stroke}" stroke-width="{_units(pen.width)}"'
    if pen.dashes:
        paint += f' stroke-dasharray="{" ".join(str(_units(each)) for each in pen.dashes)}"'
    return f'<path {paint} d="{_path(shape.lines, closed=shape.closed)}"/>'


def _text(label: Label) -> str:
    x, y = map(_units, label.baseline)
    style = f'font-size="{_units(label.size)}" text-anchor="{label.anchor}" fill="{label.colour}"'
    if label.bold:
        style += ' font-weight="bold"'
    if label.turned:
        style += f' transform="rotate(-90 {x} {y})"'
    return f'<text x="{x}" y="{y}" {style}>{escape(label.text, quote=False)}</text>'
