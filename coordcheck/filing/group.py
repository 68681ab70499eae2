"""A group of frequency assignments (Appendix 4, section C)."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from coordcheck.files.fields import (
    AnyNumberOf,
    Count,
    Date,
    Flag,
    Kelvin,
    Megahertz,
    Model,
    Name,
    OneOrMore,
    number,
)
from coordcheck.filing.assumptions import Assumption
from coordcheck.filing.budget import FeederLink, LinkBudget
from coordcheck.filing.carrier import Carrier
from coordcheck.filing.criteria import Criteria
from coordcheck.filing.service_area import ServiceArea
from coordcheck.filing.vocabulary import ExactService, Polarization, Service, lineage, narrower_services


class Group(Model):
    """Assignments of one beam that share their bandwidth, stations and carriers."""

    name: Name = Field(description="Unique in the filing.")
    group_id: Name | None = Field(None, description="The Bureau's identifier of the group.")
    received: Date | None = Field(
        None, description="Its own date of receipt, which sets who must ask whom. Default: the network's."
    )
    brought_into_use: Date | None = Field(None, description="A.2.a: the actual or foreseen date.")
    non_interference: Flag = Field(False, description="C.2.c: filed under RR No. 4.4, outside the allocations.")
    co_frequency_stations: Count = Field(
        1, description="N of RR Article 22: the stations that transmit at once in the same 40 kHz of the beam."
    )
    service: OneOrMore[Service] = Field(description="C.4.a: a service or a class-of-station symbol, or several.")
    narrower_service: AnyNumberOf[ExactService] = Field(
        (), description="The part of its service, such as LMSS. Default: what the spelling of `service` says."
    )
    frequencies_mhz: OneOrMore[Megahertz] = Field(description="C.2.a.1: the centre of each assignment.")
    bandwidth_khz: Annotated[float, *number(ge=0.001, le=1e9)] = Field(
        description="C.3.a: the assigned band about each centre."
    )
    polarization: Polarization | None = Field(None, description="C.6.a.")
    noise_temperature_k: Kelvin | None = Field(None, description="C.5.a: overrides that of the uplink beam.")
    service_area: ServiceArea | None = Field(None, description="C.11.a: overrides that of the beam.")
    earth_stations: AnyNumberOf[Name] = Field(description="C.10: the names of the stations that it serves.")
    carriers: tuple[Carrier, ...]
    interference_criteria: Criteria | None = Field(None, description="What its receivers may take from other systems.")
    link_budget: LinkBudget | None = Field(None, description="The margins that its carriers must cover.")
    feeder_link: FeederLink | None = Field(None, description="Marks an uplink as a broadcasting feeder link.")
    assumptions: AnyNumberOf[Assumption] = Field((), description="Repeated in every finding that rests on this group.")

    @property
    def exact_services(self) -> tuple[str, ...]:
        """Its services, with the narrower ones in place of those that hold them."""
        narrowed = {lineage(each)[-1] for each in self.narrower_service}
        return tuple(dict.fromkeys([*(each for each in self.service if each not in narrowed), *self.narrower_service]))

    @model_validator(mode="before")
    @classmethod
    def _keeps_narrower_service(cls, data: object) -> object:
        if not isinstance(data, dict) or data.get("narrower_service"):
            return data
        typed = data.get("service")
        narrower = narrower_services(typed if isinstance(typed, list | tuple) else [typed])
        # A plain dict is typed sooner than a document's own.
        return {**data, "narrower_service": narrower} if narrower else dict(data)

    @model_validator(mode="after")
    def _narrows_its_own_service(self) -> Self:
        for each in self.narrower_service:
            if (wider := lineage(each)[-1]) not in self.service:
                raise ValueError(f"has the narrower_service {each}, but not the service {wider}; correct one of them")
        return self

    @model_validator(mode="after")
    def _lies_above_zero(self) -> Self:
        if (lowest := min(self.frequencies_mhz)) <= self.bandwidth_khz / 2000:
            raise ValueError(
                f"a band of {self.bandwidth_khz:g} kHz about {lowest:g} MHz reaches below 0 Hz; "
                "give frequencies_mhz in MHz and bandwidth_khz in kHz"
            )
        return self
