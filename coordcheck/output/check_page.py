"""A result as one HTML page."""

from coordcheck.engine.findings import Result
from coordcheck.output.digest import digests, label
from coordcheck.output.html import render_page
from coordcheck.output.terms import terms


def render_check_page(result: Result) -> str:
    """The page, which fetches nothing."""
    return render_page("check.html.j2", result=result, digests=digests(result), label=label, terms=terms)
