"""The C/I matrices and the curves of margin against separation, from the engines that the checks use."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from coordcheck.checks.common.ci_study import empty_group, interference
from coordcheck.checks.coordination.minimum_separation import Limiting, c_i_separator, delta_t_separator
from coordcheck.engine.findings import Finding
from coordcheck.engine.rule import Context
from coordcheck.examination.screening import options_of, screening
from coordcheck.interference.c_i.margins import Signal
from coordcheck.interference.c_i.path import PathCases
from coordcheck.interference.c_i.ratios import Protection, required
from coordcheck.interference.c_i.victims import Interference
from coordcheck.interference.delta_t.moving_rise import MovingRise
from coordcheck.interference.pair import Pair
from coordcheck.interference.search.routes import NO_PATH_DB, Levels
from coordcheck.interference.separation.least import Separator
from coordcheck.network.table import NONE, Table
from coordcheck.radio.indexing import distinct, leaders
from coordcheck.radio.units import Array, Index, Mask
from coordcheck.studies.bilateral.model import CarrierName, Curve, DishRow, Matrix, Party

_CURVE_POINTS = 16
_LEAST_REACH_DEG = 10


def every_carrier(pair: Pair, context: Context) -> Interference:
    """The engine with every pair of carriers, each searched to its own worst places."""
    engine = interference(pair, context, options_of(context.pack, Protection), "carriers")
    for cases in (cases for victim in engine.victims for cases in victim.paths):
        known = ~_lacking(engine, cases)
        engine.filed.settle(np.union1d(cases.wanted_route[known], cases.unwanted_route[known]).tolist())
    return engine


def _lacking(engine: Interference, cases: PathCases) -> Mask:
    # With the geometry taken out, only a case that lacks data keeps a vast margin.
    return cases.margins_db(Levels(*map(np.zeros_like, engine.filed.levels))) >= NO_PATH_DB


def matrices(pair: Pair, engine: Interference, parties: Sequence[Party]) -> Iterator[Matrix]:
    """`engine` is from `every_carrier`. The second network is the victim first."""
    first, second = parties
    for victim, (harmed, harming) in zip(engine.victims, ((second, first), (first, second)), strict=True):
        for cases in victim.paths:
            wanted, row = np.unique(cases.pairs.wanted, return_inverse=True)
            unwanted, column = np.unique(cases.pairs.unwanted, return_inverse=True)
            every_db = np.where(_lacking(engine, cases), np.nan, cases.margins_db(engine.filed.levels))
            worst, margins_db = _worst_of_each(every_db, row, column)
            yield Matrix.model_construct(
                victim=harmed.name,
                interferer=harming.name,
                path=cases.path,
                wanted=_names(harmed, wanted),
                interfering=_names(harming, unwanted),
                cells=tuple(zip(row[worst].tolist(), column[worst].tolist(), _listed(margins_db), strict=True)),
                complete=not (cases.gap() or empty_group(pair, cases.path)),
                dishes=_dishes(engine, cases, every_db, row, column),
            )


def _names(party: Party, numbers: Index) -> tuple[CarrierName, ...]:
    carriers = [(group, carrier) for group in party.groups for carrier in group.carriers]
    chosen = (carriers[number] for number in numbers.tolist())
    return tuple(CarrierName(beam=group.beam, group=group.name, carrier=carrier.name) for group, carrier in chosen)


def _worst_of_each(margins_db: Array, *keys: Index) -> tuple[Index, Array]:
    """The worst case of each cell that has a path, worst first, and its margin.

    That is NaN where a case of the cell lacks data, unless another fails.
    """
    rank = np.where(np.isnan(margins_db), -np.finfo(float).tiny, margins_db)
    worst = leaders(-rank, *keys)
    worst = worst[rank[worst] < NO_PATH_DB]
    worst = worst[np.argsort(rank[worst], kind="stable")]
    return worst, margins_db[worst]


def _listed(values: Array) -> list[float | None]:
    listed: list[float | None] = np.where(np.isnan(values), None, values).tolist()  # type: ignore[call-overload]
    return listed


def _dishes(engine: Interference, cases: PathCases, every_db: Array, row: Index, column: Index) -> tuple[DishRow, ...]:
    # Few of the cells are filled. Numbering those first spares a sort of all the cases.
    worst, margins_db = _worst_of_each(every_db, distinct(row, column)[1], cases.station)
    c_i_db, known = np.full(len(worst), np.nan), ~np.isnan(margins_db)
    if known.any():
        c_i_db[known] = _c_i_db(engine, cases, worst[known])

    def names(table: Table, stations: Index) -> list[str | None]:
        return list(np.array([*(each.spec.name for each in table.stations), None], dtype=object)[stations])

    senders = cases.sender[worst] if cases.path == "uplink" else np.full(len(worst), NONE)
    columns = (
        row[worst].tolist(),
        column[worst].tolist(),
        names(cases.victim.table, cases.station[worst]),
        names(cases.interferer.table, senders),
        *map(_listed, (c_i_db, c_i_db - margins_db, margins_db)),
    )
    return tuple(zip(*columns, strict=True))


def _c_i_db(engine: Interference, cases: PathCases, chosen: Index) -> Array:
    """`Margin.c_i_db` of many cases. Each carrier and each dish is looked up once, since there may be 100 000 cases."""
    pairs, levels, station = cases.pairs.pick(chosen), engine.filed.levels, cases.station[chosen]

    def wanted_term(term: Callable[[Signal], float], *keys: Index) -> Array:
        first, member = distinct(*keys)
        return np.array([term(cases.margin(engine.filed, case).wanted) for case in chosen[first].tolist()])[member]

    frequency_hz = cases.victim.table.station_columns.varies_with_frequency[station] * pairs.frequency_mhz * 1e6
    wanted_db = wanted_term(lambda signal: signal.power_dbw, pairs.wanted)
    wanted_db += wanted_term(lambda signal: signal.antenna.peak_dbi, station, np.round(frequency_hz).astype(np.intp))
    ratio = required(engine.options, cases.victim, cases.interferer, pairs)
    unwanted_db = cases.interferer.power_dbw[pairs.unwanted] + ratio.factor_db - ratio.isolation_db
    paths_db = levels.wanted_db[cases.wanted_route[chosen]] - levels.unwanted_db[cases.unwanted_route[chosen]]
    return np.asarray(wanted_db - unwanted_db + paths_db)


def curves(pair: Pair, context: Context, separations: Sequence[Finding]) -> Iterator[Curve]:
    """A curve for each criterion that `minimum-separation` solved. It passes through the angles that were found."""
    solved = [each for each in separations if each.trace]
    keys = ("separation_deg", "minimum_separation_deg", "fails_again_deg")
    marks = [angle for each in solved for key in keys if isinstance(angle := each.trace[key], float)]
    for label in dict.fromkeys(each.trace["criterion"] for each in solved):
        separator = _separator(pair, context, label)
        span = separator.span_deg
        endless = any(each.limit is None for each in solved)
        reach_deg = span[1] if endless else min(span[1], max(_LEAST_REACH_DEG, 1.4 * max(marks)))
        # Margins change fastest close in.
        grid = span[0] + (reach_deg - span[0]) * np.linspace(0, 1, _CURVE_POINTS) ** 1.6
        angles = np.unique(np.round(np.clip([*grid, *marks], *span), 2)).tolist()
        trials = [separator.trial_at(round(angle * 100)) for angle in angles]
        yield Curve(
            criterion="c-i" if label == "C/I" else "delta-t",
            separation_deg=tuple(angles),
            margin_db=tuple(None if each.case is None else float(each.margin_db) for each in trials),
        )


def _separator(pair: Pair, context: Context, label: object) -> Separator[Limiting]:
    if label == "C/I":
        return c_i_separator(interference(pair, context, options_of(context.pack, Protection)))
    found = screening(pair, context)
    assert found
    return delta_t_separator(MovingRise(found.exposures, found.limit_pct))
