"""Resolution 762: where a power flux-density, and not C/I, tells whether interference is harmful."""

import math
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from coordcheck.engine.rule import Pack
from coordcheck.examination.screening import options_of, regimes_of
from coordcheck.examination.trigger_rows import ArcRow
from coordcheck.examination.triggers import TriggerTable
from coordcheck.files.fields import Decibels, number
from coordcheck.interference.delta_t.paths import Cases, Gap
from coordcheck.interference.pair import Pair
from coordcheck.interference.received_flux import ReceivedFlux, highest_flux
from coordcheck.network.table import Table
from coordcheck.radio.units import Mask

_Angle = Annotated[float, *number(gt=0, le=180)]


class Presumption(ArcRow):
    """A level that applies beyond `arc_deg`."""

    level_dbw_m2_hz: Decibels
    per_decade_db: Decibels = Field(0, description="Adds this much times log(θ/reference_deg), θ being the separation.")
    reference_deg: _Angle = 1
    level_from_deg: _Angle = Field(180, description="Past this separation, far_level_dbw_m2_hz applies.")
    far_level_dbw_m2_hz: Decibels | None = None

    def limit(self, separation_deg: float) -> float:
        """The level at the least separation."""
        if separation_deg > self.level_from_deg and self.far_level_dbw_m2_hz is not None:
            return self.far_level_dbw_m2_hz
        return self.level_dbw_m2_hz + self.per_decade_db * math.log10(max(separation_deg, 0.01) / self.reference_deg)


class Presumptions(TriggerTable):
    """The options of the check `presumption`."""

    arcs: tuple[Presumption, ...]


class FluxTest(NamedTuple):
    """One level, held against one path into one victim."""

    row: Presumption
    cases: Cases
    overlaps: Mask
    """Those of the pair that the level is for, in whole or in part."""
    highest: ReceivedFlux | None
    gap: Gap | None
    limit_dbw_m2_hz: float

    @property
    def is_exceeded(self) -> bool:
        """Whether some case that could be evaluated is over the level."""
        return self.highest is not None and self.highest.pfd_dbw_m2_hz > self.limit_dbw_m2_hz


def flux_tests(pair: Pair, options: Presumptions, pack: Pack) -> list[FluxTest]:
    """The tests that a pair is far enough apart for. Planned assignments have none."""
    return pair.cached(_flux_tests, options, pack)


def _flux_tests(pair: Pair, options: Presumptions, pack: Pack) -> list[FluxTest]:
    rows = [row for row in options.arcs if pair.separation_deg > row.arc_deg]
    if not rows:
        return []
    chosen = regimes_of(pair, options).by(lambda regime: [item for item, _ in regime.arcs])
    planned = regimes_of(pair, options_of(pack, TriggerTable)).where(lambda regime: regime.plans)
    tests = []
    for row in (row for row in rows if row.item in chosen):
        overlaps, limit = chosen[row.item] & ~planned, row.limit(pair.skies[0].least_separation_deg)
        for cases in (cases for exposure in pair.exposures() for cases in exposure.paths):
            if len(members := np.flatnonzero(overlaps[cases.overlap])):
                tests.append(FluxTest(row, cases, overlaps, *highest_flux(pair, cases, members), limit))
    return tests


def decided_groups(pair: Pair, pack: Pack, victim: Table, path: str, *, failures_too: bool) -> Mask:
    """For each group of the victim, whether the levels decide all that it shares on a path.

    With `failures_too`, a level that is exceeded decides as well as one that is met.
    """
    pair, options = pair.whole or pair, options_of(pack, Presumptions)
    overlaps, decided = pair.overlaps, np.zeros(len(pair.overlaps), dtype=bool)
    for test in flux_tests(pair, options, pack):
        if test.cases.victim is victim and test.cases.path == path and not test.gap:
            decided |= test.overlaps & (failures_too or not test.is_exceeded)
    groups = np.zeros(len(victim.kinds), dtype=bool)
    if decided.any():
        # An overlap that reaches past the level's bands, services or Regions is still for C/I to decide.
        decided &= regimes_of(pair, options).where(lambda regime: len(regime.arcs) == 1 and not regime.delta_t)
        victim_group = overlaps.first_group if victim is pair.subject.table else overlaps.second_group
        groups[victim_group[decided]] = True
        groups[victim_group[overlaps.same_direction & ~decided]] = False
    return groups
