"""Matplotlib plumbing that every figure shares: one style, and the same bytes for the same input."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from coordcheck.files.errors import InputError, Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure

ImageFormat = Literal["svg", "png"]

INK = "#1c2430"
COLOURS = ("#1f5fa8", "#c2571a", "#1d6b3a", "#7a4aa0", "#a4262c", "#566273")

_STYLE: dict[str, Any] = {
    "svg.fonttype": "none",
    # A name with two dollar signs is not a formula.
    "text.parse_math": False,
    "font.size": 10,
    "text.color": INK,
    "axes.titlesize": 11,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "grid.color": "#d5dae1",
    "savefig.dpi": 150,
}


@contextmanager
def new_figure(name: str, width_in: float = 7.5, height_in: float = 4.5) -> Iterator["Figure"]:
    """A figure in our style, whatever the user's matplotlibrc says. Draw and export it inside the block.

    `name` seeds the SVG's clip-path and marker ids, so figures that share a page need different names.
    Pass users' text through `output.text.printable`: XML cannot hold control characters.
    """
    import matplotlib.style
    from matplotlib.figure import Figure

    style = {**_STYLE, "svg.hashsalt": name, "axes.prop_cycle": f"cycler(color={list(COLOURS)})"}
    with matplotlib.style.context(["default", style]), warnings.catch_warnings():
        # In SVG the reader's own fonts supply a character that ours lacks.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield Figure(figsize=(width_in, height_in), layout="constrained")


def use_log_scale(axes: Any, which: Literal["x", "y"]) -> None:
    """Make an axis logarithmic. Matplotlib's own labels for one are mathtext, which our style turns off."""
    from matplotlib.ticker import FuncFormatter, NullFormatter

    getattr(axes, f"set_{which}scale")("log")
    axis = getattr(axes, f"{which}axis")
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def image_format(path: Path) -> ImageFormat:
    """The format that a file's extension asks for."""
    match path.suffix.lower():
        case ".svg":
            return "svg"
        case ".png":
            return "png"
    raise InputError(Problem("is not a picture that we can write; end its name in .svg or .png", str(path)))


def image_bytes(figure: "Figure", kind: ImageFormat) -> bytes:
    """A picture file, with no date or software version in it."""
    metadata = dict.fromkeys(("Creator", "Date", "Format", "Type") if kind == "svg" else ("Software",))
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, metadata=metadata)
    return stream.getvalue()


def inline_svg(figure: "Figure") -> str:
    """The `<svg>` element alone, for an HTML page. Its groups' ids are prefixed to keep them unique there."""
    import matplotlib

    text = image_bytes(figure, "svg").decode()
    prefix = "".join(c if c.isalnum() else "-" for c in str(matplotlib.rcParams["svg.hashsalt"]))
    return text[text.index("<svg") :].replace('<g id="', f'<g id="{prefix}-')
