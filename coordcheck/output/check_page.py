"""A result as one HTML page."""

from coordcheck.engine.findings import Result
from coordcheck.output.changes import changes_of
from coordcheck.output.digest import digests, is_worth_listing, label, worst_first
from coordcheck.output.html import render_page
from coordcheck.output.terms import terms

MOST_CALCULATIONS = 2000
"""A browser cannot open a page with every calculation of a whole register."""


def render_check_page(result: Result) -> str:
    """The page, which fetches nothing."""
    changes = changes_of(result)
    if len(result.findings) > MOST_CALCULATIONS:
        result = _abridged(result)
    template = "check_changes.html.j2" if changes else "check.html.j2"
    return render_page(template, result=result, changes=changes, digests=digests(result), label=label, terms=terms)


def _abridged(result: Result) -> Result:
    """Past the worst findings, passes are dropped and the others lose their calculation."""
    in_full = {id(each) for each in worst_first(result.findings)[:MOST_CALCULATIONS]}
    findings = tuple(
        each if id(each) in in_full else each.model_copy(update={"trace": {}})
        for each in result.findings
        if id(each) in in_full or is_worth_listing(each)
    )
    note = (
        f"This page shows the calculations of the worst {MOST_CALCULATIONS} of {len(result.findings)} findings, and "
        "of the rest only those that call for attention. Check against one network, or write JSON, to see all."
    )
    return result.model_copy(update={"findings": findings, "warnings": (note, *result.warnings)})
