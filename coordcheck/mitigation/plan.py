"""The three phases of the MSS Handbook, Supplement 4, § 3.2, for one pair of networks."""

from coordcheck.engine.run import Run
from coordcheck.graph.network import Network
from coordcheck.graph.register import Progress, Register, no_progress
from coordcheck.mitigation.model import Criterion, Plan


def mitigate(
    network: Network,
    other: Network,
    run: Run,
    *,
    criterion: Criterion = "delta-t",
    against: Register | None = None,
    quick: bool = False,
    progress: Progress = no_progress,
) -> Plan:
    """What `network` could change to settle its conflict with `other`. `run` is from `api.prepare`.

    With `quick`, for a report, the longer searches are left out where the networks are large.
    """
    raise NotImplementedError
