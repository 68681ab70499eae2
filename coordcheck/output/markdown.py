"""Pieces of GitHub-flavoured Markdown, in which users' text stays text."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence

from coordcheck.output.text import printable

# Besides markup: mathematics, mentions, issue numbers, emoji and bare links.
_ACTIVE = re.compile(r"[\\`*\[\]<>|~&$@#]|(?<![^\W_])_|_(?![^\W_])|:(?=[\w/+-])|(?<=www)\.", re.IGNORECASE)
_BLOCK_START = re.compile(r"^(\d*)([-+=.)])")


def escaped(text: str) -> str:
    """`text` as it can stand anywhere in a line."""
    inline = _ACTIVE.sub(r"\\\g<0>", printable(text).strip())
    return _BLOCK_START.sub(r"\1\\\2", inline) if re.match(r"[-+=]|\d+[.)](\s|$)", inline) else inline


def fenced(text: str, language: str = "") -> list[str]:
    """A block of code, which nothing in `text` can close."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return [fence + language, *map(printable, text.rstrip("\n").split("\n")), fence]


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], right: Collection[str] = ()) -> Iterator[str]:
    """A table of text. The columns named in `right` are aligned so."""
    yield f"| {' | '.join(map(escaped, headings))} |"
    yield f"|{'|'.join('--:' if heading in right else '---' for heading in headings)}|"
    for row in rows:
        yield f"| {' | '.join(map(escaped, row))} |"
