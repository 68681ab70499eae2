"""Whose interference criteria apply to a group, and how a finding records them."""

from collections.abc import Iterator
from typing import Any

from pydantic import Field

from coordcheck.engine.findings import Trace
from coordcheck.files.fields import AnyNumberOf, Model
from coordcheck.filing.criteria import Criteria
from coordcheck.filing.group import Group
from coordcheck.filing.mobile import Band
from coordcheck.filing.vocabulary import Direction, Service
from coordcheck.interference.allowance import Allowance
from coordcheck.messages import Message, Phrase, quantities
from coordcheck.network.table import GroupRow, Table
from coordcheck.radio.sharing.criteria import SEA_MULTIPATH_RISE_DB, Criterion
from coordcheck.radio.units import to_db

SEA_NOTE = Message(
    "Sea multipath lifts an interferer by {rise_db:g} dB for short periods, at a ship, an aircraft or a "
    "mobile-satellite station that states no platform.",
    rise_db=SEA_MULTIPATH_RISE_DB,
)


def reaches(group: Group | GroupRow, band_mhz: tuple[float, float]) -> bool:
    """Whether an assignment of a group reaches into a band."""
    half_mhz = group.bandwidth_khz / 2000
    return any(band_mhz[0] - half_mhz < centre < band_mhz[1] + half_mhz for centre in group.frequencies_mhz)


class PackCriteria(Criteria):
    """Criteria for the groups, of either network, that state none."""

    service: AnyNumberOf[Service] = Field((), description="Only groups of these services. Default: all.")
    direction: Direction | None = Field(None, description="Only groups of this direction.")
    band_mhz: Band | None = Field(None, description="Only groups with an assignment that reaches into this band.")

    def covers(self, group: GroupRow) -> bool:
        """Whether it applies to a group."""
        return (
            (not self.service or any(each in group.services for each in self.service))
            and self.direction in (None, "uplink" if group.uplink else "downlink")
            and (self.band_mhz is None or reaches(group, self.band_mhz))
        )


class CriteriaOptions(Model):
    """The options of the check `single-entry`, which `aggregate` reads too."""

    criteria: tuple[PackCriteria, ...] = Field((), description="The first that covers a group applies to it.")

    def of(self, table: Table) -> dict[int, Criteria]:
        """The criteria of each group that has any."""
        found: dict[int, Criteria] = {}
        for index in range(len(table.groups)) if self.criteria else table.with_criteria.tolist():
            group = table.groups[index]
            if group.criteria:
                found[index] = group.criteria
            elif self.criteria and (covering := next((each for each in self.criteria if each.covers(group)), None)):
                found[index] = covering
        return found


def split_trace(allowed: Allowance, *, single: bool) -> Trace:
    """How the criteria are shared out: the total, the space services' part and, with `single`, one network's."""
    criteria = allowed.criteria

    def levels(criterion: Criterion) -> Trace:
        trace: Trace = {"long_term_dbw": float(to_db(criterion.long_term_w))}
        if allowed.has_short_term:
            trace["short_term_dbw"] = float(to_db(criterion.short_term_w))
            trace["short_term_time_pct"] = float(criterion.short_term_pct)
        return trace

    trace: Trace = {
        "criteria_from": Message("the rule pack") if isinstance(criteria, PackCriteria) else Message("the filing"),
        "reference_bandwidth_khz": allowed.bandwidth_khz,
    }
    if criteria.long_term_noise_pct and allowed.noise_k:
        trace |= {"noise_temperature_k": allowed.noise_k, "noise_dbw": allowed.level_dbw(allowed.noise_k)}
        trace |= criteria.model_dump(include={"long_term_noise_pct", "short_term_noise_pct"}, exclude_none=True)
    trace["total"] = levels(allowed.total)
    trace["space_services"] = {"power_share_pct": criteria.space_power_pct, **levels(allowed.space)}
    if single:
        enhanced = {"enhanced_fraction": allowed.enhanced_fraction} if allowed.has_short_term else {}
        trace["one_network"] = {"sources": criteria.sources, **enhanced, **levels(allowed.single)}
    return trace


def split_assumptions(allowed: Allowance, *, at_sea: bool) -> Iterator[Phrase]:
    """The defaults that the short-term criterion rests on."""
    if allowed.has_short_term:
        if allowed.criteria.enhanced_fraction is None:
            yield Message("The criteria give no enhanced_fraction, so all sources are enhanced at once.")
        if allowed.criteria.space_time_pct is None:
            yield Message("The criteria give no space_time_pct, so the time is split as the power is.")
        if at_sea:
            yield SEA_NOTE


def level_verdict(margin_db: float, level_dbw: float) -> dict[str, Any]:
    """The `value`, `limit`, `unit` and `margin_db` of a finding on a level of interference."""
    return {"value": level_dbw, "limit": level_dbw + margin_db, "unit": "dBW", "margin_db": margin_db}


def over_or_under(margin_db: float) -> Phrase:
    """Such as `1.2 dB over`. The sentence goes on to name the limit."""
    margin = quantities.decibels(margin_db)
    if margin_db < 0:
        return Message("{margin} over", margin=margin)
    return Message("{margin} under", margin=margin)
