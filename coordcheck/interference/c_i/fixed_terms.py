"""The part of a C/I margin that does not depend on where the stations are.

It has two forms: one where C/N is as filed or is not needed, and one where C/N comes from the link budget.
"""

from typing import NamedTuple

import numpy as np

from coordcheck.interference.c_i.margins import TIE, UNUSED_DB
from coordcheck.interference.c_i.ratios import Protection, Required, deductions_db
from coordcheck.interference.carriers import CarrierPairs, Carriers
from coordcheck.interference.search.routes import FAR_DB
from coordcheck.radio.budgets.terms import noise_power_dbw
from coordcheck.radio.indexing import distinct
from coordcheck.radio.units import Array, Index, Mask, Real

_UNKNOWN_DB = 10 * FAR_DB


class Terms(NamedTuple):
    """One entry a case. A form that does not apply to it is `UNUSED_DB`."""

    filed_db: Array
    calculated_db: Array
    noise_dbw: Array
    """NaN where C/N is not calculated."""
    unknown: Mask
    """Whether it cannot be evaluated."""
    lacking: Mask
    """Whether it cannot be evaluated in full."""


class FixedTerms:
    """Those of one path, from one network into another."""

    def __init__(self, networks: tuple[Carriers, Carriers], options: Protection, uplink: bool, incumbent: bool) -> None:
        self._victim, self._interferer = victim, _ = networks
        self._uplink, self._takes_the_lower = uplink, incumbent and options.method == "b3"
        self.deduction_db, self.objective_deduction_db = deductions_db(options, victim)
        self.power_dbw, self._lacks_power = victim.power_dbw, np.zeros(len(victim), dtype=bool)
        if options.method == "s1329":
            least_dbw = np.array([spec.least_power_dbw for spec in victim.specs], dtype=float)
            self.power_dbw, self._lacks_power = np.fmin(victim.power_dbw, least_dbw), np.isnan(least_dbw)

    def with_stations(self, pairs: CarrierPairs, ratio: Required, station: Index) -> Terms:
        """Those of some pairs, each with a station of its victim."""
        table = self._victim.table
        if self._uplink:
            noise_k = table.columns.noise_temperature_k[self._victim.group[pairs.wanted]]
        else:
            noise_k = table.station_columns.noise_temperature_k[station]
        filed_db, calculated_db, noise_dbw = self._forms_db(pairs, ratio, self._peak_dbi(pairs, station), noise_k)
        unknown = (np.isnan(filed_db) & np.isnan(calculated_db)) | self._has_no_station(pairs)
        return _terms(filed_db, calculated_db, noise_dbw, unknown, unknown | self._lacks_power[pairs.wanted])

    def with_any_station(self, pairs: CarrierPairs, ratio: Required) -> Terms:
        """A station adds the same to all pairs of one frequency, so a made-up one puts them in the right order.

        A pair counts as unknown if some station could leave it so.
        """
        filed_db, calculated_db, noise_dbw = self._forms_db(pairs, ratio, peak_dbi=0.0, noise_k=1.0)
        unknown = np.isnan(filed_db) | self._has_no_station(pairs)
        return _terms(filed_db, calculated_db, noise_dbw, unknown, unknown | self._lacks_power[pairs.wanted])

    def _forms_db(
        self, pairs: CarrierPairs, ratio: Required, peak_dbi: Real, noise_k: Real
    ) -> tuple[Array, Array, Array]:
        """The filed form, the calculated one and its noise, each NaN where it does not apply or cannot be had."""
        victim, wanted = self._victim, pairs.wanted
        objective_db = (victim.c_n_db - self.objective_deduction_db)[wanted]
        harm_db = self._interferer.power_dbw[pairs.unwanted] + ratio.factor_db + ratio.level_db - ratio.isolation_db
        lead_db = self.power_dbw[wanted] + peak_dbi - harm_db
        filed_db = lead_db - np.where(ratio.above_c_n, objective_db, 0)
        calculates = ratio.above_c_n if self._takes_the_lower else ratio.above_c_n & np.isnan(objective_db)
        if not calculates.any():
            unused = np.full(len(wanted), np.nan)
            return filed_db, unused, unused
        noise_dbw = np.where(calculates, noise_power_dbw(noise_k, victim.bandwidth_hz[wanted] / 1e3), np.nan)
        loss_db = 20 * np.log10(pairs.frequency_mhz)
        return filed_db, noise_dbw + loss_db + self.deduction_db[wanted] - harm_db + TIE * lead_db, noise_dbw

    def _has_no_station(self, pairs: CarrierPairs) -> Mask:
        """Whether the wanted group lists none or, on an uplink, the interfering one."""
        lacking: Mask = self._victim.has_no_station[pairs.wanted]
        return lacking | self._interferer.has_no_station[pairs.unwanted] if self._uplink else lacking

    def _peak_dbi(self, pairs: CarrierPairs, station: Index) -> Array:
        stations, columns = self._victim.table.stations, self._victim.table.station_columns
        peak_dbi = columns.peak_dbi[station]
        if self._victim.has_dishes:
            dishes = np.flatnonzero(columns.varies_with_frequency[station])
            first, member = distinct(station[dishes], pairs.whole_hz[dishes])
            tuned = zip(station[dishes[first]].tolist(), pairs.frequency_mhz[dishes[first]].tolist(), strict=True)
            peaks = [stations[each].spec.antenna(mhz, receiving=not self._uplink).peak_dbi for each, mhz in tuned]
            peak_dbi[dishes] = np.array(peaks)[member]
        return peak_dbi


def _terms(filed_db: Array, calculated_db: Array, noise_dbw: Array, unknown: Mask, lacking: Mask) -> Terms:
    filed_db = np.where(unknown, _UNKNOWN_DB, np.fmax(filed_db, UNUSED_DB))
    return Terms(filed_db, np.fmax(calculated_db, UNUSED_DB), noise_dbw, unknown, lacking)
