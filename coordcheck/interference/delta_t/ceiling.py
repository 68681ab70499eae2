"""One upper bound on all the ΔT/T that a victim suffers, from its groups alone. No case is built."""

import math

import numpy as np

from coordcheck.interference.delta_t.fixed_terms import FixedTerms
from coordcheck.interference.delta_t.link_cases import links_pct
from coordcheck.interference.delta_t.path_kinds import group_bounds_db
from coordcheck.interference.overlap import Overlaps
from coordcheck.interference.search.sky import Sky
from coordcheck.network.table import Table
from coordcheck.radio.indexing import has_any
from coordcheck.radio.units import Array, from_db

_ROUNDING = 1e-6


def ceiling_pct(victim: Table, interferer: Table, overlaps: Overlaps, skies: tuple[Sky, Sky]) -> float:
    """A ΔT/T that no case or link of an `Exposure` without isolation passes, nor any bound that stands in for one.

    It is +∞ where a case may have a gap, and where there is a path between the satellites.
    """
    if has_any(overlaps.first_is_uplink & ~overlaps.second_is_uplink):
        return math.inf
    receiving_db = group_bounds_db(victim, skies[0], receiving=True)
    sending_db = group_bounds_db(interferer, skies[1], receiving=False)
    arriving_dbk = FixedTerms(victim, interferer, overlaps, False).rise_dbk + sending_db[overlaps.second_group]
    rise_dbk = arriving_dbk + receiving_db[overlaps.first_group]
    if has_any(np.isnan(rise_dbk)):
        return math.inf
    by_group_dbk = np.full(len(receiving_db), -np.inf)
    np.maximum.at(by_group_dbk, overlaps.first_group, rise_dbk)
    by_group_k = from_db(by_group_dbk)
    groups_pct = (100 * by_group_k / _least_noise_k(victim))[by_group_dbk > -np.inf]
    highest_pct = float(np.concatenate([groups_pct, links_pct(victim, by_group_k)]).max(initial=0.0))
    return math.inf if math.isnan(highest_pct) else highest_pct * (1 + _ROUNDING)


def _least_noise_k(table: Table) -> Array:
    """Of the receivers of each group. NaN where one has no noise temperature."""
    _, starts, stations = table.stations_by_group
    on_the_ground_k = np.minimum.reduceat(table.station_columns.noise_temperature_k[stations], starts)
    return np.where(table.columns.uplink, table.columns.noise_temperature_k, on_the_ground_k)
