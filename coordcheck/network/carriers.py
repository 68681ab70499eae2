"""The carriers of a network, column by column."""

from collections.abc import Sequence
from itertools import accumulate, chain, product
from operator import attrgetter
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

import numpy as np

from coordcheck.filing.carrier import Carrier
from coordcheck.filing.emission import parse_emission
from coordcheck.radio.units import Array, Index, Mask, from_db

if TYPE_CHECKING:
    from coordcheck.network.table import GroupRow, Table

Kind = Literal["tv-fm", "digital", "analogue", "other"]
KINDS: tuple[Kind, ...] = get_args(Kind)

_FIXED_FREQUENCIES = attrgetter("frequencies_mhz")
_Plan = tuple[bool, tuple[float, ...], float]
"""Whether it is an uplink, its centres in MHz, and its width in Hz."""


def kind_of(designator: str) -> Kind:
    """The type of a carrier, from its class of emission (Rules of Procedure, Section B3)."""
    emission = parse_emission(designator)
    if emission.modulation == "F":
        return "tv-fm" if emission.information in "FW" else "analogue"
    return "digital" if emission.modulation == "G" else "other"


def is_fixed(carrier: Carrier, group: "GroupRow") -> bool:
    """Whether a carrier has fixed frequencies, all in its group's bands. A slip in one must not hide a conflict."""
    if not carrier.frequencies_mhz:
        return False
    reach_mhz = group.bandwidth_khz / 2000 + 1e-9
    return all(
        any(abs(fixed - centre) <= reach_mhz for centre in group.frequencies_mhz) for fixed in carrier.frequencies_mhz
    )


class CarrierColumns(NamedTuple):
    """One entry a carrier, in the order of the file. NaN marks what was not filed.

    A *window* is a range of frequencies in which a carrier may lie, and a *plan* is a set of windows. Carriers with the
    same plan share its number, so that it is compared only once.
    """

    group: Index
    kind: Index
    """Its place in `KINDS`."""
    plan: Index
    same_geometry: Index
    """The same number where the beam, area and stations are the same."""
    bandwidth_hz: Array
    channel_hz: Array
    equivalent_hz: Array
    """Its power over its density."""
    power_dbw: Array
    c_n_db: Array
    window_plan: Index
    """This and the next three have one entry a window, by plan and then by frequency."""
    window_is_uplink: Mask
    window_low_hz: Array
    window_high_hz: Array
    chains: Index
    """Rows of (link, uplink carrier, downlink carrier): the carriers that pass through each transponder."""


def tabulate_carriers(table: "Table") -> CarrierColumns:
    """The columns of a table's carriers."""
    specs = list(chain.from_iterable(table.carriers))
    group = np.repeat(np.arange(len(table.groups)), [len(each) for each in table.carriers])
    emissions = [each.emission for each in specs]
    kinds = {emission: KINDS.index(kind_of(emission)) for emission in set(emissions)}
    widths_hz = {emission: parse_emission(emission).bandwidth_hz for emission in kinds}
    bandwidth_hz = np.array([widths_hz[emission] for emission in emissions])
    # Most are filed, and need no call.
    power_dbw = np.array([each.max_power_dbw or each.power_dbw for each in specs])
    density_dbw_hz = np.array([each.max_density_dbw_hz or each.density_dbw_hz for each in specs])
    channel_khz = np.array([each.channel_bandwidth_khz or 0.0 for each in specs])
    seen: dict[object, int] = {}
    geometries = [seen.setdefault((row.beam, row.area, row.stations), len(seen)) for row in table.groups]
    plan, plans = _plans(table)
    return CarrierColumns(
        group,
        np.array([kinds[emission] for emission in emissions], dtype=np.intp),
        plan,
        np.array(geometries, dtype=np.intp)[group],
        bandwidth_hz,
        np.maximum(channel_khz * 1e3, bandwidth_hz),
        np.round(from_db(power_dbw - density_dbw_hz), 3).clip(1e-3),
        power_dbw,
        np.array([each.c_n_db for each in specs], dtype=float),
        *_windows(plans),
        _chains(table),
    )


def _plans(table: "Table") -> tuple[Index, list[_Plan]]:
    """The number of each carrier's plan, and the plans."""
    plans: dict[_Plan, int] = {}
    numbers = []
    for row, specs in zip(table.groups, table.carriers, strict=True):
        anywhere = row.uplink, row.frequencies_mhz, row.bandwidth_khz * 1e3
        if specs and not any(map(_FIXED_FREQUENCIES, specs)):
            numbers += [plans.setdefault(anywhere, len(plans))] * len(specs)
            continue
        for spec in specs:
            where = (row.uplink, spec.frequencies_mhz, spec.bandwidth_hz) if is_fixed(spec, row) else anywhere
            numbers.append(plans.setdefault(where, len(plans)))
    return np.array(numbers, dtype=np.intp), list(plans)


def _windows(plans: Sequence[_Plan]) -> tuple[Index, Mask, Array, Array]:
    plan = np.repeat(np.arange(len(plans)), [len(centres_mhz) for _, centres_mhz, _ in plans])
    centre_hz = np.array([centre for _, centres_mhz, _ in plans for centre in sorted(centres_mhz)]) * 1e6
    half_hz = np.array([width_hz for _, _, width_hz in plans])[plan] / 2
    low_hz = np.round(centre_hz - half_hz)
    is_uplink = np.array([uplink for uplink, _, _ in plans], dtype=bool)[plan]
    return plan, is_uplink, low_hz, np.maximum(np.round(centre_hz + half_hz), low_hz + 1)


def _chains(table: "Table") -> Index:
    starts = list(accumulate(map(len, table.carriers), initial=0))
    rows = [
        (number, starts[link.uplink] + up, starts[link.downlink] + down)
        for number, link in enumerate(table.links)
        for up, down in _joined(table.carriers[link.uplink], table.carriers[link.downlink])
    ]
    return np.array(rows, dtype=np.intp).reshape(-1, 3)


def _joined(ups: Sequence[Carrier], downs: Sequence[Carrier]) -> list[tuple[int, int]]:
    """The carriers of two groups, matched by emission and then by name. One with no match goes with every one."""
    pairs = list(product(range(len(ups)), range(len(downs))))
    for key in ("emission", "name"):
        sent, relayed = [getattr(each, key) for each in ups], [getattr(each, key) for each in downs]
        if len({*sent, *relayed}) == 1:
            continue
        same = [(u, d) for u, d in pairs if sent[u] == relayed[d]]
        matched_up, matched_down = {u for u, _ in same}, {d for _, d in same}
        pairs = [(u, d) for u, d in pairs if sent[u] == relayed[d] or u not in matched_up or d not in matched_down]
    return pairs
