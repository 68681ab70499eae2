"""The margins of C/I cases: of many as arrays, and of one with all its terms."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from coordcheck.filing.carrier import Carrier
from coordcheck.filing.station import EarthStation
from coordcheck.interference.c_i.ratios import Ratio
from coordcheck.interference.search.position import Settled
from coordcheck.interference.search.routes import FAR_DB, Levels
from coordcheck.network.table import GroupRow
from coordcheck.radio.antennas.earth_stations import Antenna
from coordcheck.radio.units import Array, Index

UNUSED_DB = -FAR_DB / 10
"""A form of a margin that does not apply to a case, and so never counts."""
TIE = 1e-10
"""With C/N calculated, the wanted level cancels out of a margin, so many cases tie. Adding this tiny share of the
wanted level breaks the tie in favour of the case with the least C/I."""


class Selection(NamedTuple):
    """Some cases, as the search needs them: the two forms of their fixed terms, and their routes."""

    filed_db: Array
    calculated_db: Array
    wanted_route: Index
    unwanted_route: Index

    def pick(self, rows: Index | slice) -> "Selection":
        """Some of these."""
        return Selection._make([column[rows] for column in self])

    def margins_db(self, levels: Levels) -> Array:
        """The margin of each, with a column for each position if `levels` has several.

        A case that has no path, or cannot be evaluated, gets a margin above `NO_PATH_DB`.
        """
        wanted_db = levels.wanted_db[self.wanted_route].T
        # The lower C/N counts, and so the higher margin.
        spare_db = np.maximum(self.filed_db + wanted_db, self.calculated_db + TIE * wanted_db)
        return np.asarray(spare_db.T - levels.unwanted_db[self.unwanted_route])

    def routes_of(self, case: int) -> tuple[int, int]:
        """The routes that a case rests on."""
        return int(self.wanted_route[case]), int(self.unwanted_route[case])


@dataclass(frozen=True)
class Signal:
    """One carrier, from its transmitter to the victim's receiver."""

    group: GroupRow
    carrier: Carrier
    station: EarthStation
    antenna: Antenna
    settled: Settled
    power_dbw: float
    transmit_gain_dbi: float
    receive_gain_dbi: float
    loss_db: float

    @property
    def received_dbw(self) -> float:
        """C or I, over the carrier's whole band."""
        return self.power_dbw + self.transmit_gain_dbi + self.receive_gain_dbi - self.loss_db


@dataclass(frozen=True)
class Margin:
    """One case at its worst places."""

    path: Literal["uplink", "downlink"]
    wanted: Signal
    unwanted: Signal
    frequency_mhz: float
    shared_khz: float
    factor_db: float
    isolation_db: float
    ratio: Ratio
    agreed: bool
    noise_dbw: float | None
    """Only where C/N was calculated."""
    deduction_db: float
    objective_deduction_db: float
    c_n_db: float | None
    """As used in the ratio, if it is."""
    required_db: float
    routes: tuple[int, ...]
    victim_group: int
    """The row of the wanted group."""

    @property
    def c_i_db(self) -> float:
        """Inside the wanted carrier's band, so after the bandwidth factor."""
        return self.wanted.received_dbw - self.unwanted.received_dbw - self.factor_db + self.isolation_db

    @property
    def margin_db(self) -> float:
        """Positive is good."""
        return self.c_i_db - self.required_db
