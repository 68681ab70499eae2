"""A drawing as a PNG, for Word, whose older versions draw no SVG."""

from collections.abc import Sequence
from typing import Any

from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from coordcheck.output.figures import image_bytes, new_figure
from coordcheck.output.report.figures.drawing import WIDTH, Anchor, Clipped, Drawing, Item, Label, Shape
from coordcheck.radio.units import Array

_POINTS_AN_INCH = 72
_ALIGNMENTS: dict[Anchor, Any] = {"start": "left", "middle": "center", "end": "right"}


def as_png(drawing: Drawing) -> bytes:
    """Matplotlib only paints it."""
    with new_figure("png", WIDTH / _POINTS_AN_INCH, drawing.height / _POINTS_AN_INCH) as figure:
        figure.set_layout_engine(None)
        to_page = Affine2D().scale(1 / WIDTH, -1 / drawing.height).translate(0, 1) + figure.transFigure
        for item in drawing.items:
            for artist in _artists(item, to_page):
                # Artists of one height are painted in the order in which they were added.
                artist.set(transform=to_page, zorder=1)
                figure.add_artist(artist)
        return image_bytes(figure, "png")


def _artists(item: Item, to_page: Any) -> list[Any]:
    if not isinstance(item, Clipped):
        return [_text(item) if isinstance(item, Label) else _patch(item)]
    artists, outline = [artist for each in item.items for artist in _artists(each, to_page)], _path(item.rings, True)
    for artist in artists:
        artist.set_clip_path(outline, to_page)
    return artists


def _path(lines: Sequence[Array], closed: bool) -> Path:
    # The last corner of a closed path only says that it closes.
    return Path.make_compound_path(*(Path([*line, line[0]], closed=True) if closed else Path(line) for line in lines))


def _patch(shape: Shape) -> PathPatch:
    pen = shape.pen
    return PathPatch(
        _path(shape.lines, shape.closed),
        facecolor=(pen.fill, pen.opacity) if pen.fill else "none",
        edgecolor=pen.stroke or "none",
        linewidth=pen.width,
        linestyle=(0, tuple(each / pen.width for each in pen.dashes)) if pen.dashes else "solid",
        joinstyle="round",
    )


def _text(label: Label) -> Text:
    return Text(
        *label.baseline,
        label.text,
        color=label.colour,
        fontsize=label.size,
        fontweight="bold" if label.bold else "normal",
        horizontalalignment=_ALIGNMENTS[label.anchor],
        rotation=90 if label.turned else 0,
        rotation_mode="anchor",
    )
