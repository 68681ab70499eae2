"""Pages from the Jinja templates in `reports/`, which a user's folder may override."""

import traceback
from collections.abc import Callable
from functools import cache
from pathlib import Path

from jinja2 import BaseLoader, ChoiceLoader, FileSystemLoader, PrefixLoader, StrictUndefined, TemplateNotFound
from jinja2.exceptions import TemplateSyntaxError
from jinja2.loaders import split_template_path
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from coordcheck.files.errors import InputError, Problem
from coordcheck.files.shipped import shipped
from coordcheck.files.text import read_text
from coordcheck.output.text import printable
from coordcheck.version import __version__


class _OwnFolder(BaseLoader):
    """A user's templates, however they were saved."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def get_source(self, environment: object, template: str) -> tuple[str, str, Callable[[], bool]]:
        if not (path := self._folder.joinpath(*split_template_path(template))).is_file():
            raise TemplateNotFound(template)
        return read_text(path), str(path), lambda: False


def _spelt_out(value: object) -> object:
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


@cache
def _environment(folder: Path | None, html: bool) -> ImmutableSandboxedEnvironment:
    ours = FileSystemLoader(shipped("reports"))
    return ImmutableSandboxedEnvironment(
        loader=ChoiceLoader([PrefixLoader({"coordcheck": ours}), *([_OwnFolder(folder)] if folder else []), ours]),
        autoescape=html,
        finalize=_spelt_out if html else None,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


def render_page(template: str, folder: Path | None = None, /, **context: object) -> str:
    """One self-contained page. Every value is escaped unless it is `Markup`, or the template is Markdown.

    A template in `folder` takes the place of ours of that name, which it can reach as `coordcheck/NAME`.
    """
    try:
        environment = _environment(folder, not template.endswith(".md.j2"))
        return environment.get_template(template).render(version=__version__, **context)
    except InputError:
        raise
    except Exception as error:
        if folder is None:
            raise
        raise InputError(_placed(error, folder)) from None


def _placed(error: Exception, folder: Path) -> Problem:
    """Jinja puts each template's own file and line into the traceback."""
    if isinstance(error, TemplateSyntaxError):
        return Problem(f"the template is not valid: {error.message}", error.filename, error.lineno)
    frames = [each for each in traceback.extract_tb(error.__traceback__) if Path(each.filename).is_relative_to(folder)]
    frames = [each for each in frames if not each.filename.endswith(".py")]
    cause = f"there is no template {error.name}" if isinstance(error, TemplateNotFound) else error
    place = (frames[-1].filename, frames[-1].lineno) if frames else (str(folder), None)
    return Problem(f"the template failed: {cause}", *place)
