"""Which findings go where in a report."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from coordcheck.engine.findings import Finding
from coordcheck.messages import Message, Words
from coordcheck.studies.bilateral.model import Report
from coordcheck.studies.verdicts import changed_figures

CRITERIA: dict[str, Words] = {
    "ap8.delta-t": "ΔT/T (%)",
    "ci.margin": "C/I (dB)",
    "mss.single-entry": Message("Single entry (dBW)"),
}
CRITERION_NAMES = {"delta-t": "ΔT/T", "c-i": "C/I"}
WITH_A_SECTION = (
    *CRITERIA,
    "ci.presumption",
    "separation.minimum",
    "ap5.coordination",
    "ap5.overlap",
    "ap5.arc",
    "ap5.opening",
)
_ON_APPENDIX_5 = ("ap5.arc", "ap5.opening", "ap8.delta-t", "separation.minimum")


class WorstPlace(NamedTuple):
    """Where the station of some findings stands."""

    latitude_deg: float
    longitude_deg: float
    findings: list[Finding]


def of_rule(report: Report, *rules: str) -> list[Finding]:
    """In the order of the result."""
    return [each for each in report.result.findings if each.rule in rules]


def own_figures(report: Report) -> list[str]:
    """Where the run tests this pair otherwise than the Regulations do."""
    entry = report.verdict.coordination
    return changed_figures(entry.remarks) if entry else []


def on_own_figures(report: Report, finding: Finding) -> bool:
    """Whether a finding may rest on such a figure, while it cites the Regulations."""
    return finding.rule in _ON_APPENDIX_5 and finding.verified != "own" and bool(own_figures(report))


def was_run(report: Report, rule: str) -> bool:
    """False where the pack lacks it, or it was not selected."""
    return any(each.id == rule for each in report.result.rules)


def open_cases(report: Report) -> list[Finding]:
    """What was not evaluated, between the networks first."""
    found = (each for each in report.result.findings if each.status == "not-evaluated")
    return sorted((e for e in found if not is_in_provisions(report, e)), key=lambda each: each.other is None)


def is_in_provisions(report: Report, finding: Finding) -> bool:
    """Whether the table of provisions says all that a finding does. A warning also has its reason and figures."""
    has_more = finding.crashed or (finding.status == "fail" and finding.severity != "info")
    return not has_more and any(each.rule == finding.rule for each in report.result.provisions)


def agreed_bands(finding: Finding) -> Message | None:
    """The agreement whose bands a finding is about, where a pair's bands are judged apart."""
    return Message("bands of {reference}", reference=finding.zone) if finding.zone else None


def deciding(report: Report, findings: Iterable[Finding]) -> list[Finding]:
    """For each victim, the calculation with the least margin of those that count."""
    worked = [each for each in findings if each.trace and each.margin_db is not None]
    worked.sort(key=lambda each: (each.severity == "info", each.margin_db))
    victims = [party.name for party in reversed(report.parties)]
    firsts = (next((each for each in worked if each.victim == victim), None) for victim in victims)
    return list(filter(None, firsts))


def worst_places(report: Report) -> list[WorstPlace]:
    """Those of ΔT/T and C/I, on each uplink and downlink."""
    places: dict[tuple[float, float], WorstPlace] = {}
    for finding in of_rule(report, "ap8.delta-t", "ci.margin"):
        if finding.path == "overall":
            continue
        for north_deg, east_deg in _places(finding.trace):
            key = round(north_deg, 1), round(east_deg, 1) % 360
            places.setdefault(key, WorstPlace(north_deg, east_deg, [])).findings.append(finding)
    return list(places.values())


def _places(trace: Mapping[str, Any]) -> Iterator[tuple[float, float]]:
    for part in (trace, trace.get("interfering", {})):
        if "latitude_deg" in part:
            yield part["latitude_deg"], part["longitude_deg"]
