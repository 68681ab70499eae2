"""What a group adds to its link budget, beyond the free-space terms that every filing has."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from coordcheck.files.fields import Decibels, Flag, Model, Name, any_case, number

Loss = Annotated[float, *number(ge=0, le=200)]
_LossSet = Literal["to-ship", "from-ship", "feeder-up", "feeder-down"]


class VaryingLoss(Model):
    """A normally distributed loss, independent of the others."""

    name: Name
    mean_db: Loss = Field(0, description="Its mean.")
    deviation_db: Loss = Field(description="Its standard deviation.")


class LinkBudget(Model):
    """The margins that the group's carriers must cover (Report ITU-R M.760)."""

    availability_pct: Annotated[float, *number(gt=50, le=99.9999)] | None = Field(
        None, description="The time for which the link must close. With it, a ship station's sea fading counts."
    )
    fixed_loss_db: Loss = Field(0, description="Pointing, polarization, radome and any other steady loss.")
    m760_losses: Annotated[_LossSet, any_case(_LossSet)] | None = Field(
        None, description="One of the sets of random losses of Report M.760, §§ 7 and 8."
    )
    random_losses: tuple[VaryingLoss, ...] = Field((), description="Further random losses.")
    c_im_db: Decibels | None = Field(None, description="Carrier to intermodulation, in the carrier's bandwidth.")
    rain: Flag = Field(False, description="Take rain and gas from the ITU's maps; needs the rain extra.")
    rain_db: Loss | None = Field(None, description="In place of `rain`: the rain and gas loss to allow for.")
    power_control_db: Loss = Field(
        0, description="How much rain the transmitter makes up for, as far as max_power_dbw allows."
    )

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.rain and self.rain_db is not None:
            raise ValueError("has both rain and rain_db; keep one")
        for key in ("m760_losses", "random_losses", "rain"):
            if getattr(self, key) and self.availability_pct is None:
                raise ValueError(f"has {key}, which depends on the percentage of time; add availability_pct")
        return self


class FeederLink(Model):
    """An uplink that feeds a broadcasting satellite (Rec. ITU-R BO.793)."""

    downlink_c_n_db: Decibels = Field(description="(C/N)d: that of the broadcast downlink alone.")
    rain_db: Loss | None = Field(
        None, description="Exceeded for 1 % of the worst month. Default: from the ITU's maps, with the rain extra."
    )
    pointing_loss_db: Loss = Field(1, description="Of the transmitting dish.")
    am_pm_deg_db: Annotated[float, *number(ge=0, le=100)] = Field(
        0, description="K: the transponder's AM/PM conversion, for FM; typically 5 to 6."
    )
