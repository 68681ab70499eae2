"""An associated earth station (Appendix 4, item C.10)."""

from functools import lru_cache
from typing import Annotated, Any, Self

from pydantic import ConfigDict, Field, ValidationInfo, model_validator

from coordcheck.files.fields import (
    READ_BEFORE,
    AnyNumberOf,
    Decibels,
    Kelvin,
    Latitude,
    Longitude,
    Model,
    Name,
    from_text,
    number,
)
from coordcheck.filing.assumptions import Assumption
from coordcheck.filing.mobile import HfTransmitter, Platform, Preset, ShipReceiver, TerrestrialStation, with_preset
from coordcheck.filing.vocabulary import Gain
from coordcheck.radio.antennas.earth_stations import Antenna, make_antenna, resolve_pattern
from coordcheck.radio.antennas.pattern_names import PATTERNS

OffAxisAngle = Annotated[float, *number(ge=0, le=180)]
CutAngle = Annotated[float, *number(ge=-180, le=360)]

ANY_FREQUENCY_MHZ = 10_000.0
_FROM_DIAMETER = {name for name, entry in PATTERNS.items() if entry.size_rule == "diameter" and not entry.size_mhz}


class Site(Model):
    """A place on the Earth."""

    latitude_deg: Latitude
    longitude_deg: Longitude


class Coefficients(Model):
    """The coefficients of patterns such as `A-25logφ`, `A-Blogφ`, `ABCDphi1` and `AP30B`."""

    a: Decibels | None = None
    b: Decibels | None = None
    c: Decibels | None = None
    d: Decibels | None = None
    phi1_deg: OffAxisAngle | None = None
    gmin_dbi: Decibels | None = Field(None, description="The floor of `APENST802V01`. Default −10.")


def _pattern_or_terminal(schema: dict[str, Any]) -> None:
    schema["required"].remove("pattern")
    schema["anyOf"] = [{"required": ["pattern"]}, {"required": ["terminal"]}]


class EarthStation(Model):
    """A specific station at a site, or a typical one that may stand anywhere in the service area."""

    model_config = ConfigDict(json_schema_extra=_pattern_or_terminal)

    name: Name = Field(description="C.10.b.1: unique in the filing.")
    terminal: Preset | None = Field(
        None, description="A preset for gain_dbi, pattern, noise_temperature_k and platform. Keys given here win."
    )
    gain_dbi: Gain | None = Field(None, description="C.10.d.3: peak gain.")
    diameter_m: Annotated[float, *number(ge=0.01, le=200)] | None = Field(
        None, description="C.10.d.7: gives the gain where gain_dbi is absent."
    )
    efficiency: Annotated[float, *number(ge=0.01, le=1)] | None = Field(
        None, description="Aperture efficiency, as a fraction. Default 0.65."
    )
    beamwidth_deg: Annotated[float, *number(gt=0, le=360)] | None = Field(
        None, description="C.10.d.4: the full 3 dB width. It shapes `R13RES` and `R2RES`."
    )
    pattern: Annotated[str, from_text(resolve_pattern)] = Field(
        description="C.10.d.5.a: a reference pattern, by our name or the Bureau's, or `table` or `unknown`."
    )
    coefficients: Coefficients | None = None
    pattern_table: tuple[tuple[CutAngle, Gain], ...] | None = Field(
        None, description="For the pattern `table`: rows of [degrees off axis, dBi], on one side of the axis or both."
    )
    noise_temperature_k: Kelvin | None = Field(None, description="C.10.d.6: needed where it receives.")
    site: Site | None = Field(None, description="C.10.c.1. Absent: a typical station.")
    horizon_elevation_deg: Annotated[float, *number(ge=-10, le=90)] | None = Field(
        None, description="The elevation of the physical horizon toward the satellite. Default 0."
    )
    platform: Platform | None = Field(None, description="What carries a mobile station.")
    hf_transmitters: tuple[HfTransmitter, ...] = Field((), description="Those on the same ship.")
    receiver: ShipReceiver | None = Field(
        None, description="With hf_transmitters. Default: the example of the MSS Handbook, Supplement 3."
    )
    altitude_km: Annotated[float, *number(ge=0, le=100)] | None = Field(
        None, description="The ceiling of an aircraft station. Default 12."
    )
    terrestrial_stations: tuple[TerrestrialStation, ...] = Field(
        (), description="Those to hold against an aircraft station's coordination distances."
    )
    assumptions: AnyNumberOf[Assumption] = Field(
        (), description="Repeated in every finding that rests on this station."
    )

    @model_validator(mode="before")
    @classmethod
    def _takes_its_preset(cls, keys: Any) -> Any:
        return with_preset(keys)

    @model_validator(mode="after")
    def _suits_its_platform(self) -> Self:
        for key in ("altitude_km", "terrestrial_stations"):
            if getattr(self, key) and self.platform != "aircraft":
                raise ValueError(f"has {key}, which is for aircraft; add `platform: aircraft`, or remove it")
        return self

    @model_validator(mode="after")
    def _makes_an_antenna(self, info: ValidationInfo) -> Self:
        if info.context is not READ_BEFORE:
            self.antenna(ANY_FREQUENCY_MHZ, receiving=False)
        return self

    @property
    def varies_with_frequency(self) -> bool:
        """Whether its pattern follows from its diameter, and so from the frequency."""
        return self.diameter_m is not None and (self.gain_dbi is None or self.pattern in _FROM_DIAMETER)

    def antenna(self, frequency_mhz: float, *, receiving: bool) -> Antenna:
        """Its antenna at a frequency."""
        return _antenna(
            self.pattern,
            frequency_mhz,
            self.gain_dbi,
            self.diameter_m,
            self.efficiency,
            self.beamwidth_deg,
            receiving,
            self.coefficients,
            self.pattern_table,
        )


@lru_cache(maxsize=8192)
def _antenna(
    pattern: str,
    frequency_mhz: float,
    gain_dbi: float | None,
    diameter_m: float | None,
    efficiency: float | None,
    beamwidth_deg: float | None,
    receiving: bool,
    coefficients: Coefficients | None,
    table: tuple[tuple[float, float], ...] | None,
) -> Antenna:
    return make_antenna(
        pattern,
        frequency_mhz=frequency_mhz,
        gain_dbi=gain_dbi,
        diameter_m=diameter_m,
        efficiency=efficiency,
        beamwidth_deg=beamwidth_deg,
        receiving=receiving,
        coefficients=coefficients.model_dump(exclude_none=True) if coefficients else None,
        table=table,
    )
