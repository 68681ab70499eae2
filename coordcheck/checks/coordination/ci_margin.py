"""C/I against the protection ratio, with each network as victim."""

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from coordcheck.checks.common import wording
from coordcheck.checks.common.ci_study import empty_group, interference, margin_assumptions, margin_trace
from coordcheck.engine.findings import Finding, PathName
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, Rule
from coordcheck.examination.presumption import decided_groups
from coordcheck.examination.screening import merits_study
from coordcheck.interference.c_i.margins import Margin
from coordcheck.interference.c_i.path import PathCases
from coordcheck.interference.c_i.ratios import Protection
from coordcheck.interference.c_i.victims import Interference, LinkMargin, Victim, by_groups
from coordcheck.interference.delta_t.paths import Gap
from coordcheck.interference.pair import Pair
from coordcheck.interference.search.routes import NO_PATH_DB
from coordcheck.messages import Message, Phrase, Term, sentences
from coordcheck.network.nodes import Location
from coordcheck.radio.band_names import band_name
from coordcheck.radio.units import Index, Mask

_PATHS: tuple[Literal["uplink", "downlink"], ...] = ("uplink", "downlink")
_S1329 = {"reference": Message("Rec. ITU-R S.1329, Annex 1, §§ 3.3 and 3.4"), "verified": "fitted"}


@pair_check(Protection)
def check(pair: Pair, rule: Rule[Protection], context: Context) -> Iterator[Finding]:
    if not merits_study(pair, rule, context):
        return
    engine, each_group = interference(pair, context, rule.options), context.detail == "groups"
    uplinks = pair.overlaps.first_is_uplink[pair.overlaps.same_direction]
    for victim in engine.victims:
        report, paths = _Report(pair, engine, victim, rule, context), {cases.path: cases for cases in victim.paths}
        for path in _PATHS:
            cases, empty = paths.get(path), empty_group(pair, path)
            if cases and not each_group:
                yield from report.separate(cases, None, empty)
                continue
            for rows in by_groups(cases) if cases else ():
                assert cases
                yield from report.separate(cases, rows)
            if empty or (not cases and (uplinks == (path == "uplink")).any()):
                yield from report.findings(path, None, empty, Message("the fixed carriers share no spectrum"))
        if each_group:
            for link in np.unique(victim.chains[:, 0]).tolist():
                yield from report.overall(link, empty_group(pair))
        elif len(victim.chains):
            yield from report.overall(None, empty_group(pair))


class _Report:
    """Words the findings of one victim."""

    def __init__(
        self, pair: Pair, engine: Interference, victim: Victim, rule: Rule[Protection], context: Context
    ) -> None:
        self.subject, self.engine, self.victim, self.rule = pair.subject.table, engine, victim, rule
        self._pair, self._context = pair, context
        self._presumed: dict[str, Mask] = {}

    def separate(self, cases: PathCases, rows: Index | None, empty: Gap | None = None) -> Iterator[Finding]:
        """The findings on one path alone: on the cases `rows` of one pair of groups, or with None on all cases."""
        details: dict[str, Any] = {}
        if rows is not None:
            details["victim_group"] = self.victim.table.groups[cases.victim_group[rows[0]]].name
            details["interferer_group"] = self.victim.interferer.groups[cases.interferer_group[rows[0]]].name
        chosen = slice(None) if rows is None else rows
        if self.engine.overall_decides and np.isin(cases.pairs.wanted[chosen], self.victim.chains[:, 1:]).all():
            details |= {"severity": "info", "note": Message("The overall C/I decides.")}
        # A pass that will not be shown need not be searched for.
        under_db = 0.0 if self._context.brief else NO_PATH_DB
        gap = cases.gap(chosen) or empty
        if rows is None and not gap and not self._context.shows_failures("info"):
            # Nor need a case that would only inform.
            others = self._not_presumed(cases) if self._presumed_groups(cases).any() else None
            yield from self.findings(cases.path, cases.worst(self.engine.filed, others, under_db), None, **details)
            return
        worst = cases.worst(self.engine.filed, rows, under_db)
        if not worst or worst.margin_db >= 0 or not self._presumed_groups(cases)[worst.victim_group]:
            yield from self.findings(cases.path, worst, gap, **details)
            return
        note = Message("The pfd of Resolution 762 decides here, not C/I.")
        informs: dict[str, Any] = {**details, "severity": "info", "note": note}
        others = self._not_presumed(cases)
        if rows is None and len(others):
            # The worst case must not hide one in a band that C/I does decide.
            deciding = cases.worst(self.engine.filed, others, under_db)
            yield from self.findings(cases.path, deciding, cases.gap(others) or empty)
            yield from self.findings(cases.path, worst, None, part=Message("Resolution 762"), **informs)
        else:
            yield from self.findings(cases.path, worst, None, **informs)
            if gap:
                yield from self.findings(cases.path, None, gap, **details)

    def _not_presumed(self, cases: PathCases) -> Index:
        """The cases that C/I decides."""
        return np.flatnonzero(~self._presumed_groups(cases)[cases.victim_group])

    def _presumed_groups(self, cases: PathCases) -> Mask:
        """For each wanted group, whether Resolution 762 decides on this path, in place of Section B3."""
        table = self.victim.table
        if not self.rule.options.is_b3_alone(table.identity.name, self.victim.interferer.identity.name):
            return np.zeros(len(table.kinds), dtype=bool)
        if cases.path not in self._presumed:
            # A level that is exceeded takes the place of C/I only where the run is sure to report it.
            is_reported = "presumption" in self._context.checks and not self._pair.whole
            self._presumed[cases.path] = decided_groups(
                self._pair, self._context.pack, table, cases.path, failures_too=is_reported
            )
        return self._presumed[cases.path]

    def overall(self, link: int | None, empty: Gap | None) -> Iterator[Finding]:
        """The findings on an uplink and a downlink together: of one link, or with None of the worst."""
        details: dict[str, Any] = {} if link is None else {"part": self.victim.table.links[link].name}
        if not self.engine.overall_decides:
            details |= {"severity": "info", "note": Message("The uplink and the downlink decide, each alone.")}
        is_shown = self._context.shows_failures(details.get("severity", self.rule.severity))
        worst = self.victim.overall(self.engine.filed, link) if is_shown else None
        return self.findings("overall", worst, self.victim.overall_gap(link) or empty, **details)

    def findings(
        self,
        path: PathName,
        worst: Margin | LinkMargin | None,
        gap: Gap | None,
        cause: Phrase = wording.NO_COMMON_VIEW,
        note: Phrase | None = None,
        **details: Any,
    ) -> Iterator[Finding]:
        victim, interferer = self.victim.table.identity.name, self.victim.interferer.identity.name
        details |= {"victim": victim, "interferer": interferer, "path": path, "unit": "dB"}
        details |= _S1329 if self.rule.options.method == "s1329" else {}
        case, brief = wording.into(interferer, victim, Term(path)), self._context.brief
        if worst and (worst.margin_db < 0 or not gap):
            part = worst.dominant if isinstance(worst, LinkMargin) else worst
            ours = part.wanted if self.victim.table is self.subject else part.unwanted
            yield self.rule.finding(
                "fail" if worst.margin_db < 0 else "pass",
                sentences(_verdict(_in_band(case, part), worst, part), note),
                Location(self.subject.file, ours.group.line),
                value=worst.c_i_db,
                limit=worst.required_db,
                margin_db=worst.margin_db,
                assumptions=() if brief else margin_assumptions(worst, self.victim),
                trace={} if brief else margin_trace(worst),
                **({"victim_group": part.wanted.group.name, "interferer_group": part.unwanted.group.name} | details),
            )
        if gap:
            yield self.rule.finding(
                "not-evaluated", wording.about(case, gap.message), Location(gap.table.file, gap.line), **details
            )
        elif not worst and not brief:
            location = Location(self.subject.file, self.subject.satellite_line)
            yield self.rule.finding("pass", wording.no_path(case, cause), location, **details)


def _in_band(case: Phrase, part: Margin) -> Phrase:
    return Message(
        "{case} in {band} band, group {interferer} into {victim}",
        case=case,
        band=band_name(part.frequency_mhz),
        interferer=part.unwanted.group.name,
        victim=part.wanted.group.name,
    )


def _verdict(case: Phrase, worst: Margin | LinkMargin, part: Margin) -> Phrase:
    """`part` is the path that weighs most in `worst`, and names the carriers."""
    if part.agreed:
        needed = Message("the {ratio_db:z.1f} dB agreed", ratio_db=worst.required_db)
    else:
        needed = Message("the {ratio_db:z.1f} dB required", ratio_db=worst.required_db)
    terms = {
        "case": case,
        "c_i_db": worst.c_i_db,
        "wanted": part.wanted.carrier.label,
        "unwanted": part.unwanted.carrier.label,
        "margin_db": abs(worst.margin_db),
        "needed": needed,
    }
    if worst.margin_db < 0:
        return Message(
            "{case}: C/I is {c_i_db:z.1f} dB for {wanted} against {unwanted}, {margin_db:.2f} dB under {needed}.",
            **terms,
        )
    return Message(
        "{case}: C/I is {c_i_db:z.1f} dB for {wanted} against {unwanted}, {margin_db:.2f} dB over {needed}.", **terms
    )
