"""ΔT/T of RR Appendix 8, with each network as victim."""

import math
from collections.abc import Iterator
from typing import Any

from coordcheck.checks.common import wording
from coordcheck.checks.common.traces import rise_assumptions, rise_trace
from coordcheck.engine.findings import Finding, PathName
from coordcheck.engine.registry import pair_check
from coordcheck.engine.rule import Context, Rule
from coordcheck.examination.screening import DeltaTOptions
from coordcheck.examination.verdict import must_coordinate
from coordcheck.interference.delta_t.exposure import Exposure, LinkRise, Worst
from coordcheck.interference.delta_t.paths import Cases, Rise
from coordcheck.interference.pair import Pair
from coordcheck.messages import Message, Phrase, Term, quantities, sentences
from coordcheck.network.nodes import Location
from coordcheck.radio.units import Index


@pair_check(DeltaTOptions)
def check(pair: Pair, rule: Rule[DeltaTOptions], context: Context) -> Iterator[Finding]:
    if not len(pair.overlaps):
        return
    if pair.only_over and pair.ceilings_pct(rule.options.limit_pct, isolate=rule.options.isolate):
        return
    for exposure in pair.exposures(isolate=rule.options.isolate):
        report = _Report(pair, exposure, rule, context.brief)
        if context.detail == "groups":
            for cases in exposure.paths:
                for rows in exposure.by_groups(cases):
                    groups = {
                        "victim_group": exposure.victim.groups[cases.victim_group[rows[0]]].name,
                        "interferer_group": exposure.interferer.groups[cases.interferer_group[rows[0]]].name,
                    }
                    yield from report.separate(cases, rows, **groups)
            for link in exposure.links:
                yield from report.findings("overall", exposure.through(link), part=link.name)
        elif context.only_counts(rule) and exposure.is_complete and must_coordinate(pair, context):
            yield from report.counted()
        else:
            for cases in exposure.paths:
                yield from report.separate(cases, cases.suspects(report.floor_pct) if pair.only_over else cases.all)
            if exposure.has_links:
                worst = exposure.overall(floor_pct=report.floor_pct, only_over=pair.only_over)
                yield from report.findings("overall", worst)


class _Report:
    """Words the findings of one victim and one interferer."""

    def __init__(self, pair: Pair, exposure: Exposure, rule: Rule[DeltaTOptions], brief: bool) -> None:
        self.exposure, self.rule, self.limit_pct = exposure, rule, rule.options.limit_pct
        self.brief = brief
        # A pass that will not be shown needs no more than a bound that is within the limit.
        self.floor_pct = self.limit_pct if brief else pair.negligible_pct(self.limit_pct)
        self.subject = pair.subject.table
        self.victim, self.interferer = exposure.victim.identity.name, exposure.interferer.identity.name

    def separate(self, cases: Cases, rows: Index, **details: Any) -> Iterator[Finding]:
        worst = self.exposure.separate(cases, rows, self.floor_pct)
        # A path over the limit is for information where a link decides every case that is over it.
        if worst.percent > self.limit_pct >= self._worst_alone(cases, rows).percent:
            details |= {"severity": "info", "note": Message("The victim's link decides.")}
        return self.findings(cases.path, worst, **details)

    def counted(self) -> Iterator[Finding]:
        """One failure for each path that is over the limit where no link decides, and one for the links."""
        exposure = self.exposure
        failed: list[PathName] = [
            cases.path for cases in exposure.paths if exposure.path_excess(cases, None, self.limit_pct, alone=True)
        ]
        if exposure.link_excess(None, self.limit_pct).rise:
            failed.append("overall")
        location = Location(self.subject.file, self.subject.satellite_line)
        for path in failed:
            parties = {"victim": self.victim, "interferer": self.interferer}
            yield self.rule.finding("fail", self.rule.title, location, path=path, **parties)

    def _worst_alone(self, cases: Cases, rows: Index) -> Worst:
        return self.exposure.separate(cases, self.exposure.alone(cases, rows), self.floor_pct)

    def findings(self, path: PathName, worst: Worst, note: Phrase | None = None, **details: Any) -> Iterator[Finding]:
        failed = worst.percent > self.limit_pct
        if self.brief and not worst.gap and (not failed or details.get("severity") == "info"):
            return
        details |= {"victim": self.victim, "interferer": self.interferer, "path": path}
        details |= {"limit": self.limit_pct, "unit": "%"}
        case = wording.into(self.interferer, self.victim, Term(path))
        if worst.rise and (failed or not worst.gap):
            rise = quantities.percent(worst.percent, self.limit_pct)
            if worst.rise.is_bound:
                rise = wording.at_most(rise)
            terms = {"case": case, "rise": rise, "limit_pct": self.limit_pct}
            if failed:
                verdict = Message("{case}: ΔT/T is {rise}, over {limit_pct:g} %.", **terms)
            else:
                verdict = Message("{case}: ΔT/T is {rise}, within {limit_pct:g} %.", **terms)
            yield self.rule.finding(
                "fail" if failed else "pass",
                sentences(verdict, note),
                self._location(worst.rise),
                value=worst.percent,
                margin_db=10 * math.log10(self.limit_pct / worst.percent),
                assumptions=() if self.brief else rise_assumptions(worst.rise),
                trace={} if self.brief else rise_trace(worst.rise),
                **(details if self.brief else _groups(worst.rise) | details),
            )
        if gap := worst.gap:
            location = Location(gap.table.file, gap.line)
            yield self.rule.finding("not-evaluated", wording.about(case, gap.message), location, **details)
        elif not worst.rise:
            cause = Message("the Earth lies between them") if path == "inter-satellite" else wording.NO_COMMON_VIEW
            location = Location(self.subject.file, self.subject.satellite_line)
            yield self.rule.finding("pass", wording.no_path(case, cause), location, value=0.0, **details)

    def _location(self, rise: Rise | LinkRise) -> Location:
        """In the filing under check: the group or link that suffers, or the carrier that does the harm."""
        if self.exposure.victim is self.subject:
            line = rise.link.line if isinstance(rise, LinkRise) else rise.victim_group.line
        else:
            line = (rise.dominant if isinstance(rise, LinkRise) else rise).interferer_group.carrier_line
        return Location(self.subject.file, line)


def _groups(rise: Rise | LinkRise) -> dict[str, str]:
    part = rise.dominant if isinstance(rise, LinkRise) else rise
    return {"victim_group": part.victim_group.name, "interferer_group": part.interferer_group.name}
