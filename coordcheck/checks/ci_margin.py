"""C/I against the protection ratio, with each network as victim."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from coordcheck.analysis.ci import LinkMargin, Victim, by_groups
from coordcheck.analysis.ci_path import Margin
from coordcheck.analysis.pair import Pair
from coordcheck.analysis.paths import Gap
from coordcheck.analysis.ratios import Protection
from coordcheck.checks.support.ci_study import interference, margin_assumptions, margin_trace
from coordcheck.checks.support.screening import merits_study
from coordcheck.engine.findings import Finding, PathName
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, Rule
from coordcheck.graph.nodes import Location

_S1329 = {"reference": "Rec. ITU-R S.1329, Annex 1, §§ 3.3 and 3.4", "verified": "fitted"}


@pair_check(Protection)
def check(pair: Pair, rule: Rule[Protection], context: Context) -> Iterator[Finding]:
    if not merits_study(pair, rule, context):
        return
    engine, each_group = interference(pair, context, rule.options), context.detail == "groups"
    for victim in engine.victims:
        report = _Report(pair, victim, rule)
        for cases in victim.paths:
            for rows in by_groups(cases) if each_group else [np.arange(len(cases))]:
                details: dict[str, Any] = {}
                if each_group:
                    details["victim_group"] = victim.table.groups[cases.victim_group[rows[0]]].name
                    details["interferer_group"] = victim.interferer.groups[cases.interferer_group[rows[0]]].name
                if engine.overall_decides and np.isin(cases.pairs.wanted[rows], victim.chains[:, 1:]).all():
                    details |= {"severity": "info", "note": " The overall C/I decides."}
                worst = cases.worst(engine.filed, rows if each_group else None)
                yield from report.findings(cases.path, worst, cases.gap(rows), **details)
        links = np.unique(victim.chains[:, 0]).tolist()
        for link in links if each_group or not links else [None]:
            details = {} if link is None else {"part": victim.table.links[link].name}
            if not engine.overall_decides:
                details |= {"severity": "info", "note": " The uplink and the downlink decide, each alone."}
            yield from report.findings(
                "overall", victim.overall(engine.filed, link), victim.overall_gap(link), **details
            )


class _Report:
    """Words the findings of one victim."""

    def __init__(self, pair: Pair, victim: Victim, rule: Rule[Protection]) -> None:
        self.subject, self.victim, self.rule = pair.subject.table, victim, rule

    def findings(
        self, path: PathName, worst: Margin | LinkMargin | None, gap: Gap | None, note: str = "", **details: Any
    ) -> Iterator[Finding]:
        victim, interferer = self.victim.table.identity.name, self.victim.interferer.identity.name
        details |= {"victim": victim, "interferer": interferer, "path": path, "unit": "dB"}
        details |= _S1329 if self.rule.options.method == "s1329" else {}
        case = f"{interferer} into {victim}, {path}"
        if worst and (worst.margin_db < 0 or not gap):
            part, short = worst.dominant if isinstance(worst, LinkMargin) else worst, worst.margin_db < 0
            ours = part.wanted if self.victim.table is self.subject else part.unwanted
            yield self.rule.finding(
                "fail" if short else "pass",
                f"{case}: C/I is {worst.c_i_db:z.1f} dB for {part.wanted.carrier.label} against "
                f"{part.unwanted.carrier.label}, {abs(worst.margin_db):.2f} dB {'under' if short else 'over'} the "
                f"{worst.required_db:z.1f} dB {'agreed' if part.agreed else 'required'}.{note}",
                Location(self.subject.file, ours.group.line),
                value=worst.c_i_db,
                limit=worst.required_db,
                margin_db=worst.margin_db,
                assumptions=margin_assumptions(worst, self.victim),
                trace=margin_trace(worst),
                **({"victim_group": part.wanted.group.name, "interferer_group": part.unwanted.group.name} | details),
            )
        if gap:
            yield self.rule.finding("not-evaluated", f"{case}: {gap}.", Location(gap.table.file, gap.line), **details)
        elif not worst:
            location = Location(self.subject.file, self.subject.satellite_line)
            message = f"{case}: there is no path, since no station sees both satellites."
            yield self.rule.finding("pass", message, location, **details)
