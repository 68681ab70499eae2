"""A result as text: errors in the filing, then whom to coordinate with, then one summary line."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

import typer

from coordcheck.engine.findings import Finding, Result
from coordcheck.output.digest import Digest, Neighbour, counted, digests, label
from coordcheck.output.terms import terms
from coordcheck.output.text import printable

_COLOURS = {"error": "red", "crashed": "red", "warning": "yellow", "not evaluated": "magenta", "pass": "green"}
_COLUMNS = ("Adm.", "Network", "Position", "Apart", "Grounds", "Caused", "Received", "Who asks")
_RIGHT = {"Position", "Apart", "Caused", "Received"}
_MOST_A_RULE = 5


def render_text(result: Result, *, verbose: bool = False, colour: bool = False, width: int | None = None) -> str:
    """With `verbose`, every finding comes with its calculation. With a `width`, sentences are wrapped to it."""
    page = _Page(verbose, colour, width)
    return "\n".join("".join(f"{line}\n" for line in page.filing(digest)) for digest in digests(result))


class _Page:
    def __init__(self, verbose: bool, colour: bool, width: int | None) -> None:
        self.verbose, self.colour, self.width = verbose, colour, width

    def filing(self, digest: Digest) -> Iterator[str]:
        yield self._paint(printable(f"{digest.heading}, from {digest.filing.file}"), bold=True)
        if digest.faults:
            yield from self._heading("In the filing")
            for finding in digest.faults:
                yield from self._finding(finding, located=True)
        if digest.required:
            yield from self._heading(f"Coordinate with {counted(len(digest.required), 'network')}")
            yield from self._table(digest.administrations.values())
            yield from self._wrap(
                "Caused and received are the worst ΔT/T into each network and from it.", "  ", dim=True
            )
        yield from self._calculations(digest) if self.verbose else self._topics(digest)
        yield ""
        yield self._paint(printable(digest.summary), bold=True)

    def _topics(self, digest: Digest) -> Iterator[str]:
        for topic in digest.topics:
            yield from self._heading(f"{topic.title} [{topic.rule}]")
            # A file that was not screened is never left off.
            shown = topic.findings if topic.findings[0].network is None else topic.findings[:_MOST_A_RULE]
            for finding in shown:
                yield from self._finding(finding, cited=False)
            if more := len(topic.findings) - len(shown):
                yield self._paint(f"  … and {more} more; -v shows all", dim=True)

    def _calculations(self, digest: Digest) -> Iterator[str]:
        neighbours = [*digest.required, *digest.clear]
        sections = [(f"{n.entry.network} ({n.entry.administration}) at {n.position}", n.findings) for n in neighbours]
        listed = {neighbour.entry.network for neighbour in neighbours}
        sections += [
            (topic.title, tuple(f for f in topic.findings if f.other not in listed)) for topic in digest.topics
        ]
        for title, findings in (*sections, ("Passed, in the filing", digest.passes)):
            if findings:
                yield from self._heading(title)
                for finding in findings:
                    yield from self._finding(finding)

    def _heading(self, text: str) -> Iterator[str]:
        yield ""
        yield self._paint(printable(text), bold=True)

    def _table(self, groups: Iterable[Sequence[Neighbour]]) -> Iterator[str]:
        rows = [
            (
                "" if index else printable(each.entry.administration),
                printable(each.entry.network),
                each.position,
                f"{each.entry.separation_deg:.2f}°",
                each.grounds,
                each.caused,
                each.received,
                each.who_asks,
            )
            for group in groups
            for index, each in enumerate(group)
        ]
        widths = [min(max(map(len, column)), 40) for column in zip(_COLUMNS, *rows, strict=True)]
        for number, row in enumerate((_COLUMNS, *rows)):
            cells = zip(row, widths, _COLUMNS, strict=True)
            line = "  ".join(cell.rjust(width) if name in _RIGHT else cell.ljust(width) for cell, width, name in cells)
            yield self._paint(f"  {line}".rstrip(), dim=number == 0)

    def _finding(self, finding: Finding, *, located: bool = False, cited: bool = True) -> Iterator[str]:
        word, where = label(finding), f"{finding.location.file}:{finding.location.line}"
        text = f"{word}: {where + ': ' if located else ''}{finding.message}" + (f" [{finding.rule}]" if cited else "")
        first, *rest = self._wrap(text, "  ", hang="  ")
        yield first.replace(word, self._paint(word, fg=_COLOURS.get(word)), 1)
        yield from rest
        if not self.verbose:
            return
        margin = "" if finding.margin_db is None else f"; margin {finding.margin_db:+.2f} dB"
        yield from self._wrap(f"{finding.reference} ({finding.verified}); {where}{margin}", " " * 6, dim=True)
        for depth, name, value in terms(finding.trace):
            yield printable(f"      {'  ' * depth + name:<36} {value}").rstrip()
        for assumption in finding.assumptions:
            yield from self._wrap(f"assumed: {assumption}", " " * 6, hang="  ")

    def _wrap(self, text: str, indent: str, hang: str = "", dim: bool = False) -> list[str]:
        lines = [indent + printable(text)]
        if self.width:
            # A number stays on the line of its unit.
            glued = printable(text).replace(" %", "\0%").replace(" dB", "\0dB").replace(" MHz", "\0MHz")
            wrapper = textwrap.TextWrapper(
                self.width, indent, indent + hang, break_long_words=False, break_on_hyphens=False
            )
            lines = [line.replace("\0", " ") for line in wrapper.wrap(glued)]
        return [self._paint(line, dim=dim) for line in lines]

    def _paint(self, text: str, *, bold: bool = False, dim: bool = False, fg: str | None = None) -> str:
        if not (self.colour and (bold or dim or fg)):
            return text
        return typer.style(text, fg=fg, bold=bold or None, dim=dim or None)
