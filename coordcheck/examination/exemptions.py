"""Overlaps inside an arc that a low power flux-density spares, as Resolution 554 does for broadcasting at 21.4 GHz."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from coordcheck.examination.trigger_rows import Exemption, mask_at, regions_holding
from coordcheck.examination.triggers import regions_of
from coordcheck.interference.pair import Pair
from coordcheck.interference.received_flux import ReceivedFlux, highest_flux
from coordcheck.radio.indexing import grouped, has_any
from coordcheck.radio.units import Mask

_HZ_TO_MHZ_DB = 60


@dataclass(frozen=True)
class Spared:
    """The overlaps that one exemption spares, with the highest pfd among them. That is None where there is no path."""

    row: Exemption
    overlaps: Mask
    separation_deg: float
    limit_dbw_m2_mhz: float
    flux: ReceivedFlux | None

    @property
    def pfd_dbw_m2_mhz(self) -> float | None:
        """The densest carrier's density, held over the whole megahertz."""
        return self.flux.pfd_dbw_m2_hz + _HZ_TO_MHZ_DB if self.flux else None


def spared_overlaps(pair: Pair, rows: Sequence[Exemption], inside_arc: Mask) -> Iterator[Spared]:
    """A pair of groups is spared only where each is within the mask over the other's service area."""
    for row in rows if has_any(inside_arc) else ():
        eligible = np.flatnonzero(_eligible(pair, row, inside_arc))
        if not len(eligible):
            continue
        separation_deg = pair.skies[0].least_separation_deg
        limit = mask_at(row.mask_dbw_m2_mhz, separation_deg)
        spared, fluxes = np.zeros(len(pair.overlaps), dtype=bool), []
        for members in grouped(pair.overlaps.first_group[eligible], pair.overlaps.second_group[eligible]):
            chosen = np.zeros(len(pair.overlaps), dtype=bool)
            chosen[eligible[members]] = True
            found = [
                highest_flux(pair, cases, np.flatnonzero(chosen[cases.overlap]))
                for exposure in pair.exposures()
                for cases in exposure.paths
                if cases.path == "downlink"
            ]
            if not any(gap or (flux and flux.pfd_dbw_m2_hz + _HZ_TO_MHZ_DB > limit) for flux, gap in found):
                spared |= chosen
                fluxes += [flux for flux, _ in found if flux]
        if spared.any():
            highest = max(fluxes, key=lambda flux: flux.pfd_dbw_m2_hz, default=None)
            yield Spared(row, spared, separation_deg, limit, highest)


def _eligible(pair: Pair, row: Exemption, inside_arc: Mask) -> Mask:
    """Downlinks wholly in the row's bands, of groups that have no other service. Telemetry is thus not spared."""
    overlaps, ours, theirs = pair.overlaps, pair.subject.table, pair.other.table
    low_hz = min((band.low_mhz for band in row.bands), default=np.inf) * 1e6
    eligible = inside_arc & overlaps.downlinks & (overlaps.high_hz > low_hz)
    for number in np.flatnonzero(eligible):
        first, second = overlaps.first_group[number], overlaps.second_group[number]
        services = [(one, other) for one in ours.groups[first].services for other in theirs.groups[second].services]
        regions = regions_holding(row.bands, overlaps.low_hz[number], overlaps.high_hz[number], uplink=False)
        eligible[number] = bool(
            all(row.joins(*each) for each in services)
            and regions & regions_of(ours, first)
            and regions & regions_of(theirs, second)
        )
    return eligible
