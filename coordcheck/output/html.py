"""Pages from the Jinja templates in `reports/`."""

from functools import cache

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment

from coordcheck.files.shipped import shipped
from coordcheck.version import __version__


@cache
def _environment() -> SandboxedEnvironment:
    return SandboxedEnvironment(
        loader=FileSystemLoader(shipped("reports")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


def render_page(template: str, **context: object) -> str:
    """One self-contained page. Every value is escaped unless it is `Markup`."""
    return _environment().get_template(template).render(version=__version__, **context)
