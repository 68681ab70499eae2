"""Of the carriers that can meet a wanted one, those that can be its worst wherever the stations are."""

import numpy as np

from coordcheck.interference.c_i.ratios import Protection, required
from coordcheck.interference.carriers import CarrierPairs, Carriers
from coordcheck.network.carriers import KINDS
from coordcheck.radio.indexing import distinct, leaders
from coordcheck.radio.units import Array, Index, Mask, to_db

# A pair is dropped only where another is clearly worse, so that rounding cannot change which one is named.
_CLEARLY_DB = 1e-6


def leading_pairs(
    options: Protection, victim: Carriers, interferer: Carriers, pairs: CarrierPairs, source: Index, incumbent: bool
) -> CarrierPairs:
    """For each wanted carrier and source, the pairs that can have the least margin.

    `source` has a number for each interfering carrier. Those with one number have the same beam, area and stations.
    """
    pairs = pairs.pick(np.flatnonzero(~_less_dense(options, interferer, source)[pairs.unwanted]))
    ratio = required(options, victim, interferer, pairs)
    harm_db = interferer.power_dbw[pairs.unwanted] + ratio.factor_db + ratio.level_db - ratio.isolation_db
    alike = distinct(pairs.wanted, source[pairs.unwanted], ratio.above_c_n.astype(np.intp))[1]
    dishes = any(each.table.station_columns.varies_with_frequency.any() for each in (victim, interferer))
    worst = leaders(harm_db, alike)
    if not (dishes or incumbent or np.isnan(victim.c_n_db).any()):
        return pairs.pick(worst)
    rows = np.arange(len(alike))
    if not dishes:
        # Against a calculated C/N, the interference counts after its loss, which rises with frequency.
        after_loss_db = harm_db - 20 * np.log10(pairs.frequency_mhz)
        rows = np.flatnonzero(~(_is_under(harm_db, worst[alike]) & _is_under(after_loss_db, worst[alike])))
    frequency_hz = np.round(pairs.frequency_mhz[rows] * 1e6).astype(np.intp)
    return pairs.pick(rows[leaders(harm_db[rows], alike[rows], frequency_hz)])


def _is_under(levels_db: Array, rivals: Index) -> Mask:
    return np.asarray(levels_db < levels_db[rivals] - _CLEARLY_DB)


def _less_dense(options: Protection, interferer: Carriers, source: Index) -> Mask:
    """The digital carriers that a denser one of their source, spectrum and polarization outdoes against any victim.

    Section B3 spreads a digital carrier evenly, so only its power over its bandwidth counts.
    """
    by_width = any(row.within_equivalent_bandwidth and "digital" in row.against for row in options.rows)
    if options.method != "b3" or by_width:
        return np.zeros(len(source), dtype=bool)
    density_db = interferer.power_dbw - to_db(interferer.bandwidth_hz)
    alike = distinct(interferer.group if options.isolate else source, interferer.plan, interferer.kind)[1]
    is_digital: Mask = interferer.kind == KINDS.index("digital")
    return is_digital & _is_under(density_db, leaders(density_db, alike)[alike])
