"""Where the program keeps things for its user."""

import os
from pathlib import Path


def cache_folder() -> Path:
    """The folder that holds the register cache and nothing else. `COORDCHECK_CACHE_DIR` names its parent."""
    from platformdirs import user_cache_dir

    return (
        Path(os.environ.get("COORDCHECK_CACHE_DIR") or user_cache_dir("coordcheck", appauthor=False))
        / "register-tables"
    )
