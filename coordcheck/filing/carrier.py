"""A carrier: one class of emission, with its powers (Appendix 4, items C.7 and C.8)."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from coordcheck.files.fields import AnyNumberOf, Count, Decibels, Flag, Megahertz, Model, Name, Positive, from_text
from coordcheck.files.memo import Memo
from coordcheck.filing.emission import parse_emission
from coordcheck.filing.vocabulary import Access
from coordcheck.radio.sharing.limits import averaging_bandwidth_hz

Spreading = Literal["even", "dispersed", "line"]
"""Over the necessary bandwidth, as noise is; over an energy dispersal; or not at all, as in an unmodulated carrier."""

TV_DISPERSAL_HZ = 4e6
_NARROWEST_AVERAGING_HZ = averaging_bandwidth_hz(frequency_mhz=0)
_DESIGNATORS = Memo(lambda text: parse_emission(text).designator, 4096)


class Carrier(Model):
    """An emission of a group. Powers are at the antenna input."""

    name: Name | None = None
    emission: Annotated[str, from_text(_DESIGNATORS.__getitem__)] = Field(
        description="C.7.a: necessary bandwidth and class, such as 36M0G7W."
    )
    max_power_dbw: Decibels | None = Field(None, description="C.8.a.1: maximum peak envelope power.")
    max_density_dbw_hz: Decibels | None = Field(
        None,
        description="C.8.a.2: maximum power density. Default: the power spread over the necessary bandwidth, or over "
        "less for a carrier that is not noise-like.",
    )
    average_density_dbw_hz: Decibels | None = Field(
        None, description="C.8.h: the density over the necessary bandwidth, for Appendix 30B. Default: the maximum."
    )
    min_power_dbw: Decibels | None = Field(None, description="C.8.c.1: minimum peak envelope power.")
    min_density_dbw_hz: Decibels | None = Field(None, description="C.8.c.3: minimum power density.")
    c_n_db: Decibels | None = Field(None, description="C.8.e.1: the carrier-to-noise objective.")
    telecommand: Flag = Field(False, description="A telecommand or ranging carrier, which RR Article 22 allows more.")
    frequencies_mhz: AnyNumberOf[Megahertz] = Field(
        (), description="C.7.b: fixed carrier frequencies, for C/I. Default: anywhere in the group's bands."
    )
    access: Access | None = Field(
        None, description="The access method. A CDMA block is one carrier, with its total powers and C/N."
    )
    simultaneous_carriers: Count = Field(1, description="The carriers in a CDMA block, for its efficiency.")
    channel_bandwidth_khz: Positive | None = Field(
        None, description="The carrier spacing, for Rec. ITU-R S.1329. Default: the necessary bandwidth."
    )
    channel_rate_kbps: Positive | None = Field(None, description="The rate of one carrier, for its efficiency.")

    @model_validator(mode="after")
    def _has_a_level(self) -> Self:
        if self.max_power_dbw is None and self.max_density_dbw_hz is None:
            raise ValueError("has no power; give max_power_dbw, max_density_dbw_hz or both")
        return self

    @property
    def label(self) -> str:
        """Its name, or else its designator."""
        return self.name or self.emission

    @property
    def bandwidth_hz(self) -> float:
        """The necessary bandwidth."""
        return parse_emission(self.emission).bandwidth_hz

    @property
    def is_fm_television(self) -> bool:
        """By RR Appendix 1: frequency modulation, an analogue or composite signal, and video or a mix."""
        emission = parse_emission(self.emission)
        return emission.modulation == "F" and emission.signal in "389" and emission.information in "FW"

    @property
    def spreading(self) -> Spreading:
        """The least that its class of emission can be relied on to spread its power."""
        emission = parse_emission(self.emission)
        if self.is_fm_television and emission.bandwidth_hz > TV_DISPERSAL_HZ:
            return "dispersed"
        pulsed = emission.modulation in "PKLMQV"
        frequency_keyed = emission.modulation == "F" and emission.signal in "17"
        phase_keyed = emission.modulation in "GDW" and emission.signal in "179X"
        # The rest keep a carrier line, or fall back to one when the signal pauses, or are of no known class.
        return "even" if pulsed or frequency_keyed or phase_keyed else "line"

    def spread_hz(self, averaging_hz: float) -> float:
        """The bandwidth that its power is taken to fill, for a density that is averaged over `averaging_hz`."""
        if (spreading := self.spreading) == "even":
            return self.bandwidth_hz
        dispersal_hz = TV_DISPERSAL_HZ if spreading == "dispersed" else 0
        return min(self.bandwidth_hz, max(dispersal_hz, averaging_hz))

    def density_over(self, averaging_hz: float) -> float:
        """The maximum density in dBW/Hz: as filed, or else the power spread over `spread_hz`."""
        if self.max_density_dbw_hz is not None:
            return self.max_density_dbw_hz
        assert self.max_power_dbw is not None
        return self.max_power_dbw - 10 * math.log10(self.spread_hz(averaging_hz))

    @property
    def density_dbw_hz(self) -> float:
        """The maximum density: as filed, or else that of the worst 4 kHz, which is the highest in any band."""
        return self.density_over(_NARROWEST_AVERAGING_HZ)

    @property
    def power_dbw(self) -> float:
        """The maximum power: as filed, or else the maximum density over the necessary bandwidth."""
        if self.max_power_dbw is not None:
            return self.max_power_dbw
        assert self.max_density_dbw_hz is not None
        return self.max_density_dbw_hz + 10 * math.log10(self.bandwidth_hz)

    @property
    def least_power_dbw(self) -> float | None:
        """The minimum power: as filed, or else the minimum density over the necessary bandwidth."""
        if self.min_power_dbw is not None or self.min_density_dbw_hz is None:
            return self.min_power_dbw
        return self.min_density_dbw_hz + 10 * math.log10(self.bandwidth_hz)
