"""The packs, templates and examples that come with the program."""

from pathlib import Path
from typing import Literal


def shipped(folder: Literal["rules", "reports", "filings"]) -> Path:
    """Where `folder` is: inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "_shipped" / folder
    return installed if installed.is_dir() else package.parent / folder
