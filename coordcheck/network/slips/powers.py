"""Slips in the power and density of a carrier."""

import math
from collections.abc import Iterator

from coordcheck.filing.carrier import Carrier
from coordcheck.filing.group import Group
from coordcheck.network.graph import FilingGraph
from coordcheck.network.nodes import Node
from coordcheck.network.slips.slip import Part, Slip, SlipKind
from coordcheck.network.slips.spectrum import centres_meant_mhz
from coordcheck.radio.sharing.limits import averaging_bandwidth_hz, density_bounds_dbw_hz

HIGHEST_POWER_DBW = 50
# Reference bandwidths, by their kHz, in which a density is often quoted, and may have been filed by mistake.
_USUAL_REFERENCES_DBHZ = {khz: 10 * math.log10(khz * 1e3) for khz in (1, 4, 40, 1000)}
# Filed figures are rounded, some to whole decibels.
_ROUNDING_DB = 1.0

_Fault = tuple[SlipKind, str, float, float]
"""The kind, the key, the filed value and its bound."""


def quoted_per_khz(density_dbw: float, even_dbw_hz: float) -> int | None:
    """The usual reference bandwidth in which a figure would be the evenly spread density, if there is one."""
    if density_dbw - even_dbw_hz < _USUAL_REFERENCES_DBHZ[1] - 1:
        return None
    for khz, width_dbhz in _USUAL_REFERENCES_DBHZ.items():
        if abs(density_dbw - width_dbhz - even_dbw_hz) < 0.5:
            return khz
    return None


def power_slips(graph: FilingGraph, node: Node[Group], number: int) -> Iterator[Slip]:
    """Those of the carriers of one group, which is row `number` of the table."""
    averaging_hz = averaging_bandwidth_hz(min(centres_meant_mhz(node.spec)))
    for position, carrier in enumerate(node.spec.carriers):
        if fault := _impossible_power(carrier) or _impossible_density(carrier, averaging_hz) or _swapped(carrier):
            kind, key, filed, bound = fault
            line = graph.line(node, "carriers", position, key)
            yield Slip(kind, Part("carrier", carrier.label, key, line, node.name), filed, bound, interferers=(number,))


def _impossible_power(carrier: Carrier) -> _Fault | None:
    if carrier.max_power_dbw is not None and carrier.max_power_dbw > HIGHEST_POWER_DBW:
        return "power", "max_power_dbw", carrier.max_power_dbw, HIGHEST_POWER_DBW
    return None


def _impossible_density(carrier: Carrier, averaging_hz: float) -> _Fault | None:
    density, power_dbw = carrier.max_density_dbw_hz, carrier.max_power_dbw
    if density is None:
        return None
    highest_dbw = HIGHEST_POWER_DBW if power_dbw is None else power_dbw
    even, greatest = density_bounds_dbw_hz(highest_dbw, carrier.bandwidth_hz, averaging_hz)
    if power_dbw is not None and abs(density - even) < _ROUNDING_DB / 2:
        return None
    if density > greatest + _ROUNDING_DB:
        return "high-density", "max_density_dbw_hz", density, greatest
    if power_dbw is None:
        return None
    if quoted_per_khz(density, even) and carrier.spreading == "even":
        return "high-density", "max_density_dbw_hz", density, even
    # Appendix 4 lets a narrow carrier be averaged over the whole of the averaging bandwidth.
    least = min(even, power_dbw - 10 * math.log10(averaging_hz))
    return ("low-density", "max_density_dbw_hz", density, least) if density < least - _ROUNDING_DB else None


def _swapped(carrier: Carrier) -> _Fault | None:
    most, least = carrier.max_power_dbw, carrier.min_power_dbw
    if most is not None and least is not None and least > most:
        return "minimum", "max_power_dbw", most, least
    most, least = carrier.max_density_dbw_hz, carrier.min_density_dbw_hz
    if most is not None and least is not None and least > most:
        return "minimum", "max_density_dbw_hz", most, least
    return None
