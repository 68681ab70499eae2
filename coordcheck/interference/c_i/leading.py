"""Of the carriers that can meet a wanted one, and of their cases, those that can be the worst wherever stations are."""

from functools import lru_cache

import numpy as np

from coordcheck.compiled.library import function, numbers
from coordcheck.interference.c_i.margins import UNUSED_DB
from coordcheck.interference.c_i.ratios import Protection, Required
from coordcheck.interference.carriers import ByPlan, CarrierPairs, Carriers
from coordcheck.network.carriers import KINDS
from coordcheck.radio.indexing import checked, distinct, leaders, leaders_of
from coordcheck.radio.units import Array, Index, Mask, to_db

# A pair is dropped only where another is clearly worse, so that rounding cannot change which one is named.
_CLEARLY_DB = 1e-6
_ROUNDING_DB = 1e-12
_NOT_OUTDONE = function("not_outdone(naaxnddx)n")


def leading_pairs(
    victim: Carriers, interferer: Carriers, pairs: CarrierPairs, ratio: Required, source: Index, incumbent: bool
) -> Index:
    """For each wanted carrier and source, the pairs that can have the least margin.

    `source` has a number for each interfering carrier. Those with one number have the same beam, area and stations.
    """
    harm_db = interferer.power_dbw[pairs.unwanted] + ratio.factor_db + ratio.level_db - ratio.isolation_db
    first, alike = distinct(pairs.wanted, source[pairs.unwanted], ratio.above_c_n.astype(np.intp))
    if len(first) == len(alike):
        return first
    dishes = victim.has_dishes or interferer.has_dishes
    worst = leaders_of(harm_db, alike, len(first))
    if not (dishes or incumbent or np.isnan(victim.c_n_db).any()):
        return worst
    rows = np.arange(len(alike))
    if not dishes:
        # Against a calculated C/N, the interference counts after its loss, which rises with frequency.
        after_loss_db = harm_db - 20 * np.log10(pairs.frequency_mhz)
        rows = np.flatnonzero(~(_is_under(harm_db, worst[alike]) & _is_under(after_loss_db, worst[alike])))
    return rows[leaders(harm_db[rows], alike[rows], pairs.whole_hz[rows])]


def _is_under(levels_db: Array, rivals: Index) -> Mask:
    return np.asarray(levels_db < levels_db[rivals] - _CLEARLY_DB)


@lru_cache(maxsize=8)
def densest(options: Protection, interferer: Carriers, each_group: bool) -> ByPlan:
    """All but the digital carriers that a denser one of their source, spectrum and polarization outdoes.

    Section B3 spreads a digital carrier evenly, so against any victim only its power over its bandwidth counts.
    """
    by_width = any(row.within_equivalent_bandwidth and "digital" in row.against for row in options.rows)
    if options.method != "b3" or by_width:
        return interferer.all_by_plan
    density_db = interferer.power_dbw - to_db(interferer.bandwidth_hz)
    source = interferer.group if each_group or options.isolate else interferer.same_geometry
    first, alike = distinct(source, interferer.plan, interferer.kind)
    is_outdone = _is_under(density_db, leaders_of(density_db, alike, len(first))[alike])
    return interferer.by_plan(np.flatnonzero(~is_outdone | (interferer.kind != KINDS.index("digital"))))


def outdone(forms_db: tuple[Array, Array], *keys: Index, keeps_ties: bool) -> Mask:
    """The cases whose margin cannot be under that of another with the same keys, which must share their places.

    A margin rises with each of its two forms, so each case is held against the case that is lowest in each. With
    `keeps_ties`, a case stays if it can tie with the other, since of equal margins the first is named.
    """
    first, alike = distinct(*keys)
    one_db, other_db = map(numbers, forms_db)
    if not len(one_db) == len(other_db) == len(alike):
        raise ValueError("each case needs both forms and its keys")
    slack_db, floor_db = (_ROUNDING_DB, UNUSED_DB) if keeps_ties else (0.0, -np.inf)
    kept = np.empty(len(alike), dtype=np.intp)
    count = checked(_NOT_OUTDONE(len(alike), one_db, other_db, alike, len(first), slack_db, floor_db, kept))
    beaten = np.ones(len(alike), dtype=bool)
    beaten[kept[:count]] = False
    return beaten
