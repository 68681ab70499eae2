"""The list of networks in the terminal: whom to call, about which band, and what is still unknown."""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from coordcheck.engine.run import Needs
from coordcheck.output.check.digest import COUNTED, Digest, clear_in_order, some
from coordcheck.output.check.neighbour import CHANGED_FIGURES, Neighbour, Tone
from coordcheck.output.check.pen import Pen
from coordcheck.output.text_table import text_table

COLOURS: dict[Tone, str] = {"required": "red", "undecided": "magenta", "caution": "yellow", "clear": "green"}

_BAND_COLUMNS = ("Band", "MHz", "Verdict", "Caused", "Received", "Who asks")
_NETWORK_COLUMNS = ("Adm.", "Network", "Apart", "Bands", "Caused", "Received", "Who asks")
MOST_BY_BAND = 12
"""With more networks than this to show, each has a single line."""
_MOST_CLEAR = 12
_WIDEST_COLUMN = 30


def summary_needs() -> Needs:
    """What the terminal asks of a result, without `-v`."""
    return Needs(
        translation=False,
        brief=True,
        most_by_band=MOST_BY_BAND,
        clear_in_order=clear_in_order,
        most_clear=_MOST_CLEAR,
        counted=COUNTED,
    )


def network_list(digest: Digest, pen: Pen, *, verbose: bool) -> Iterator[str]:
    """No network is left off unless it is plainly clear."""
    in_full = [each for each in digest.neighbours if verbose or each.tone != "clear"]
    by_band = verbose or len(in_full) <= MOST_BY_BAND
    headings, lines = _by_band(in_full, pen) if by_band else _one_line_each(in_full, pen)
    for tone, heading, neighbours in digest.sections:
        if tone == "clear" and not verbose:
            names = [f"{each.name} ({each.tags})" if each.tags else each.name for each in neighbours]
            first, *rest = pen.wrap(f"Clear: {some(names, _MOST_CLEAR)}", hang="  ")
            yield from ("", first.replace("Clear:", pen.paint("Clear:", bold=True, fg=COLOURS[tone]), 1), *rest)
            continue
        yield from pen.heading(heading, COLOURS[tone])
        if headings:
            yield pen.paint(headings, dim=True)
        headings = "" if by_band else headings
        for neighbour in neighbours:
            yield from lines[id(neighbour)]
    if in_full:
        key = "↓ downlink, ↑ uplink, ↕ opposite." if by_band else "A band with ? is undecided; -v gives each its row."
        yield ""
        yield from pen.wrap(f"Caused, received: the worst ΔT/T into the network, and from it. {key}", "  ", dim=True)
    for text in digest.changed_figures:
        yield from pen.labelled(CHANGED_FIGURES, text, "yellow")


def _by_band(neighbours: Sequence[Neighbour], pen: Pen) -> tuple[str, dict[int, list[str]]]:
    """The column headings, and each network's lines. The columns line up across all of them."""
    cells = [(r.name, r.spectrum, r.verdict, r.caused, r.received, r.who_asks) for n in neighbours for r in n.bands]
    headings, *table = text_table([_BAND_COLUMNS, *cells], right=(3, 4), indent="    ", widest=_WIDEST_COLUMN)
    rows, lines = iter(table), {}
    for each in neighbours:
        # A caution is spelt out. Any other remark is a word here, and a sentence with -v.
        tags = ", ".join(dict.fromkeys(note.tag for note in each.notes if not note.is_caution))
        own = pen.wrap(f"{each.heading}; {tags}" if tags else each.heading, "  ", "  ", bold=True)
        own += [next(rows).replace(row.verdict, pen.paint(row.verdict, fg=COLOURS[row.tone]), 1) for row in each.bands]
        for note in each.notes:
            if note.is_caution:
                own += pen.wrap(note.text, "    ", fg=COLOURS["caution"])
        lines[id(each)] = own
    return headings, lines


def _one_line_each(neighbours: Sequence[Neighbour], pen: Pen) -> tuple[str, dict[int, list[str]]]:
    cells = [
        (n.entry.administration, n.name, n.apart, n.at_stake, n.caused, n.received, n.who_asks) for n in neighbours
    ]
    headings, *table = text_table([_NETWORK_COLUMNS, *cells], right=(2, 4, 5), indent="  ", widest=_WIDEST_COLUMN)
    lines = {}
    for each, line in zip(neighbours, table, strict=True):
        beside = f"{line}{' ' * (cell_len(headings) - cell_len(line))}  {each.tags}".rstrip()
        fits = cell_len(beside) <= pen.width or not each.tags
        lines[id(each)] = [beside] if fits else [line, *pen.wrap(each.tags, " " * 8)]
    return headings, lines
