"""Which network of a register an entry or a finding is about."""

from coordcheck.engine.findings import Coordination, Finding

Other = tuple[str | None, str | None, str | None]
"""Its file, administration and name. One file may hold many networks, and two files one name."""


def other_of(about: Coordination | Finding) -> Other:
    """All None for a finding on the filing alone."""
    if isinstance(about, Finding):
        return about.other_file, about.other_administration, about.other
    return about.file, about.administration, about.network
