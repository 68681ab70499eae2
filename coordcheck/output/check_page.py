"""A result as one HTML page."""

from coordcheck.engine.findings import Result
from coordcheck.output.changes import changes_of
from coordcheck.output.digest import digests, label
from coordcheck.output.html import render_page
from coordcheck.output.terms import terms


def render_check_page(result: Result) -> str:
    """The page, which fetches nothing."""
    changes = changes_of(result)
    template = "check_changes.html.j2" if changes else "check.html.j2"
    return render_page(template, result=result, changes=changes, digests=digests(result), label=label, terms=terms)
