"""All that a third party's check needs. `docs/python.md` describes it."""

from coordcheck.analysis.pair import Pair
from coordcheck.engine.findings import Finding
from coordcheck.engine.registry import network_check, pair_check
from coordcheck.engine.rule import Context, Rule
from coordcheck.files.fields import Model as Options
from coordcheck.files.fields import Number
from coordcheck.graph.network import Network
from coordcheck.graph.nodes import Location

__all__ = [
    "Context",
    "Finding",
    "Location",
    "Network",
    "Number",
    "Options",
    "Pair",
    "Rule",
    "network_check",
    "pair_check",
]
