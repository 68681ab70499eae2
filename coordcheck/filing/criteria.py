"""The interference that a receiver may take from all other systems (MSS Handbook, Supplement 2)."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from coordcheck.files.fields import Decibels, Model, number

NoiseShare = Annotated[float, *number(ge=0.001, le=99.99)]
Share = Annotated[float, *number(ge=1e-6, le=100)]


class Criteria(Model):
    """Totals at the receiver's input, in dBW or as shares of the noise, and how they are split."""

    long_term_dbw: Decibels | None = Field(None, description="I(x): the long-term total, in the reference bandwidth.")
    short_term_dbw: Decibels | None = Field(None, description="I(p): the short-term total, in the same bandwidth.")
    reference_bandwidth_khz: Annotated[float, *number(ge=0.001, le=1e9)] | None = Field(
        None, description="Needed with totals in dBW."
    )
    long_term_noise_pct: NoiseShare | None = Field(
        None, description="In place of long_term_dbw: I/(N+I). The custom is 35, or 30 with frequency reuse."
    )
    short_term_noise_pct: NoiseShare | None = Field(None, description="In place of short_term_dbw: I/(N+I).")
    short_term_pct: Share | None = Field(
        None, description="p: the time for which the short-term total may be exceeded."
    )
    space_power_pct: Share = Field(
        description="As: the space services' share of the long-term total. The custom is 25 parts in 35, or 71.4."
    )
    space_time_pct: Share | None = Field(None, description="as: their share of the time p. Default: space_power_pct.")
    sources: Annotated[float, *number(ge=1, le=1e6)] = Field(
        description="n: the effective number of networks that share the space services' part."
    )
    enhanced_fraction: Annotated[float, *number(ge=1e-6, le=1)] | None = Field(
        None, description="y: the fraction of them at their short-term level at once. Default 1, the worst case."
    )

    @model_validator(mode="after")
    def _can_be_split(self) -> Self:
        unit, other = ("noise_pct", "dbw") if self.long_term_dbw is None else ("dbw", "noise_pct")
        long_term, short_term = getattr(self, f"long_term_{unit}"), getattr(self, f"short_term_{unit}")
        if long_term is None:
            raise ValueError("has no long-term total; give long_term_dbw or long_term_noise_pct")
        if any(getattr(self, f"{term}_term_{other}") is not None for term in ("long", "short")):
            raise ValueError("mixes totals in dBW with shares of the noise; give both totals in one form")
        if unit == "dbw" and self.reference_bandwidth_khz is None:
            raise ValueError("has a total in dBW but not its bandwidth; add reference_bandwidth_khz")
        if short_term is None:
            for key in ("short_term_pct", "space_time_pct", "enhanced_fraction"):
                if getattr(self, key) is not None:
                    raise ValueError(f"has {key} but no short-term total; add short_term_{unit}, or remove it")
            return self
        if self.short_term_pct is None:
            raise ValueError("has a short-term total but not its time; add short_term_pct")
        if short_term < long_term:
            raise ValueError(
                f"short_term_{unit} is under long_term_{unit}, which leaves a negative budget; "
                f"give {long_term:g} or more"
            )
        # Equation 7 would allow one source more than its whole service. The slack lets 0.33 stand for one in three.
        if (self.enhanced_fraction or 1) * self.sources < 0.98:
            raise ValueError(f"enhanced_fraction is less than one source; give {1 / self.sources:.3g} or more")
        return self
