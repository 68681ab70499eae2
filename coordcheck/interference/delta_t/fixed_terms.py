"""The terms of RR Appendix 8 that do not depend on a station or a place. The paths of an exposure share them."""

import numpy as np

from coordcheck.interference.isolation import Isolate, isolation_factor
from coordcheck.interference.overlap import Overlaps
from coordcheck.network.table import Table
from coordcheck.radio.indexing import distinct
from coordcheck.radio.sharing.noise_rise import noise_rise_dbk
from coordcheck.radio.units import Array, to_db


class FixedTerms:
    """Each array has one entry for each of `overlaps`, which has the victim first. NaN marks what was not filed."""

    def __init__(self, victim: Table, interferer: Table, overlaps: Overlaps, isolate: Isolate) -> None:
        self.victim, self.interferer, self.overlaps = victim, interferer, overlaps
        self.density_dbw_hz = interferer.columns.density_dbw_hz[overlaps.second_group]
        self.isolation = self._isolations(isolate) if isolate else None
        self.rise_dbk = noise_rise_dbk(self.density_dbw_hz, 0, 0, 20 * np.log10(overlaps.centre_mhz))
        """The rise for a coupling of 0 dB."""
        if self.isolation is not None:
            self.rise_dbk -= to_db(self.isolation)

    def _isolations(self, isolate: Isolate) -> Array:
        wanted, unwanted = self.overlaps.first_group, self.overlaps.second_group
        samples, member = distinct(wanted, unwanted)
        factors = [
            isolation_factor(isolate, self.victim.groups[a].polarization, self.interferer.groups[b].polarization)
            for a, b in zip(wanted[samples].tolist(), unwanted[samples].tolist(), strict=True)
        ]
        return np.array(factors, dtype=float)[member]
