"""The provisions toward other satellite networks: what the register says under No. 9.7, No. 9.13 and the Plans."""

from collections.abc import Iterator, Sequence

from coordcheck.engine.coordination import BandVerdict, Coordination, gravest
from coordcheck.engine.provisions import Screened
from coordcheck.examination.limit_rows import Span, shared_mhz
from coordcheck.examination.provisions.cases import Answer, Case, services_of, touching
from coordcheck.examination.provisions.rows import ProvisionRow, merged
from coordcheck.examination.provisions.spectrum import unplanned_mhz
from coordcheck.examination.triggers import TriggerTable, regions_of
from coordcheck.filing.non_gso import NonGsoSystem
from coordcheck.interference.overlap import own_overlaps
from coordcheck.messages import Message, Phrase, Plural, sentences, some
from coordcheck.network.table import Table

_MOST_NAMES = 6
_LEAST_LIKELY_MHZ, _MOST_LIKELY_MHZ = 100, 1e6
_ANY_ROW = ProvisionRow.model_construct(bands_mhz=())


def cases_by_table_5_1(
    table: Table, triggers: TriggerTable, screened: Screened, narrowed_mhz: Sequence[Span]
) -> dict[str, list[Case]]:
    """The groups under No. 9.7 and under each provision of a Plan."""
    found: dict[str, dict[int, list[Span]]] = {}
    for provision, group, spans in (*_by_itself(table, triggers), *_by_its_neighbours(table, screened.coordination)):
        if spans := touching(spans, narrowed_mhz):
            found.setdefault(provision, {}).setdefault(group, []).extend(spans)
    return {
        provision: [Case(group, _ANY_ROW, merged(spans)) for group, spans in groups.items()]
        for provision, groups in found.items()
    }


def _assignments(table: Table) -> list[tuple[int, Span]]:
    group, low_hz, high_hz = (each.tolist() for each in table.assignments)
    return [(number, (low / 1e6, high / 1e6)) for number, low, high in zip(group, low_hz, high_hz, strict=True)]


def _by_itself(table: Table, triggers: TriggerTable) -> Iterator[tuple[str, int, list[Span]]]:
    """An assignment is under what would govern its overlap with a twin of itself, and under § 7.1 beside a Plan."""
    regimes = triggers.classifier.classify(table, table, own_overlaps(table))
    plan_bands = {row.name: merged((band.low_mhz, band.high_mhz) for band in row.bands) for row in triggers.plans}
    shared_plans = [row for row in triggers.plans if row.unplanned_provision]
    for (group, span), member in zip(_assignments(table), regimes.member.tolist(), strict=True):
        regime = regimes.distinct[member]
        if regime.arcs or regime.delta_t:
            yield "9.7", group, [span]
        for plan in regime.plans:
            yield plan.provision, group, shared_mhz([span], plan_bands[plan.name])
        for row in shared_plans:
            if shared_mhz([span], plan_bands[row.name]):
                uplink, regions = table.groups[group].uplink, set(regions_of(table, group))
                for service in services_of(table, group) - {"SOS"}:
                    spans = unplanned_mhz(row, [span], service, uplink, regions)
                    yield row.provision_for(both_planned=False), group, spans


def _by_its_neighbours(table: Table, entries: Sequence[Coordination]) -> Iterator[tuple[str, int, list[Span]]]:
    """A neighbour may bring in another provision, as an unplanned one does for a group of a Plan."""
    shared: dict[tuple[str, str], set[Span]] = {}
    for entry in entries:
        for band in entry.bands:
            shared.setdefault((band.provision, band.direction), set()).update(band.bands_mhz)
    assignments = _assignments(table) if shared else []
    for (provision, direction), spans in shared.items():
        bands = merged(spans)
        for group, span in assignments:
            if direction in ("opposite", "uplink" if table.groups[group].uplink else "downlink"):
                yield provision, group, shared_mhz([span], bands)


def from_the_list(provision: str, screened: Screened, *, is_plan: bool) -> Answer:
    """The gravest of the coordination list's bands. What was not screened keeps it from being clear."""
    bands = [(entry, band) for entry in screened.coordination for band in entry.bands if band.provision == provision]
    verdicts = [band.verdict for _, band in bands]
    required = _with_verdict(bands, "required")
    undecided = [each for each in _with_verdict(bands, "undecided") if each not in required]
    answer = Answer("clear", [])
    if required:
        answer.said.append(Message("Coordination is required with {networks}.", networks=_names(required)))
    if undecided:
        answer.said.append(Message("It is undecided toward {networks}.", networks=_names(undecided)))
    # A few clear neighbours do not show that the register holds the Plan. Only Appendix 30B's entries are known to us.
    if is_plan and (not bands or undecided or provision != "AP30B"):
        verdicts.append("undecided")
        answer.needs = Message("the Plan's current entries")
        answer.said.append(Message("Deciding it needs the Plan's own test, against the Plan's current entries."))
    elif not screened.count:
        verdicts.append("undecided")
        answer.needs = Message("a register of GSO networks")
        answer.said.append(Message("The filing was not screened against a register of GSO networks (--against)."))
    elif screened.crashed or not screened.register.is_whole:
        verdicts.append("undecided")
        answer.needs = Message("the rest of the register")
        answer.said.append(Message("Part of the register was not screened."))
    elif not (required or undecided):
        verdicts.append("clear")
        answer.said.append(Message("No network of the register calls for coordination under it."))
    remarks = (remark for entry, band in bands if band.plan for remark in entry.remarks)
    answer.said += [sentences(each) for each in dict.fromkeys(r.message for r in remarks if r.kind == "from-memory")]
    answer.verdict = gravest(verdicts)
    answer.networks = {name for name, _ in (*required, *undecided)}
    answer.administrations = {symbol for _, symbol in (*required, *undecided)}
    return answer


def _with_verdict(bands: Sequence[tuple[Coordination, BandVerdict]], verdict: str) -> list[tuple[str, str]]:
    return sorted({(entry.network, entry.administration) for entry, band in bands if band.verdict == verdict})


def _names(networks: Sequence[tuple[str, str]]) -> Phrase:
    return some([f"{name} ({symbol})" for name, symbol in networks], _MOST_NAMES)


def toward_non_gso(cases: Sequence[Case], screened: Screened) -> Answer:
    """No. 9.13. An overlap in either direction counts, since one satellite may reach the other."""
    register, spans = screened.register, merged(span for case in cases for span in case.spans)
    overlapping = _overlapping(register.non_gso, spans)
    named = sorted({(each.name, each.administration) for each in overlapping})
    answer = Answer("required" if named else "clear", [])
    if named:
        said = Plural(
            "{count} non-GSO system overlaps it: {systems}.",
            "{count} non-GSO systems overlap it: {systems}.",
            count=len(named),
            systems=_names(named),
        )
        answer.said.append(said)
    elif register.non_gso:
        answer.said.append(Message("No non-GSO system of the register overlaps it."))
    if not register.non_gso:
        answer.needs = Message("non-GSO systems in the register")
        answer.said.append(
            Message(
                "The register holds no non-GSO system. To decide it, give --against a database of the Bureau, or "
                "filings with `orbit: non-gso`, such as `coordcheck import --non-gso` writes."
            )
        )
    elif not named and (doubted := _overlapping_in_another_unit(register.non_gso, spans)):
        answer.needs = Message("the frequencies of {systems} in MHz", systems=_names(doubted))
        answer.said.append(
            Message("{systems} would overlap if its frequencies were meant in GHz or kHz.", systems=_names(doubted))
        )
    elif not register.is_whole or register.lost_non_gso:
        answer.needs = Message("the rest of the register")
        answer.said.append(Message("Part of the register was not screened."))
    if answer.needs and not named:
        answer.verdict = "undecided"
    answer.networks, answer.administrations = {name for name, _ in named}, {symbol for _, symbol in named}
    systems = [
        {
            "network": each.name,
            "administration": each.administration,
            "received": each.received and str(each.received),
            "file": each.file,
            "bands_mhz": [list(span) for span in merged(shared_mhz(each.bands_mhz, spans))],
        }
        for each in overlapping
    ]
    answer.trace = {"non_gso_systems": len(register.non_gso), "overlapping": systems}
    return answer


def affected_networks(cases: Sequence[Case], screened: Screened) -> list[tuple[str, str]]:
    """No. 9.21: the GSO networks that are not clear in its spectrum, and the non-GSO systems that overlap there."""
    spans = merged(span for case in cases for span in case.spans)
    found = {(each.name, each.administration) for each in _overlapping(screened.register.non_gso, spans)}
    for entry in screened.coordination:
        if any(band.verdict != "clear" and shared_mhz(band.bands_mhz, spans) for band in entry.bands):
            found.add((entry.network, entry.administration))
    return sorted(found)


def _overlapping_in_another_unit(systems: Sequence[NonGsoSystem], spans: Sequence[Span]) -> list[tuple[str, str]]:
    """No rule checks a non-GSO system, so a slip of a thousand in its frequencies would otherwise read as clear."""

    def as_meant(system: NonGsoSystem) -> Iterator[Span]:
        for low, high in system.bands_mhz:
            if high < _LEAST_LIKELY_MHZ:
                yield low * 1e3, high * 1e3
            elif low > _MOST_LIKELY_MHZ:
                half = (high - low) / 2
                yield (low + half) / 1e3 - half, (low + half) / 1e3 + half

    return sorted({(each.name, each.administration) for each in systems if shared_mhz(as_meant(each), spans)})


def _overlapping(systems: Sequence[NonGsoSystem], spans: Sequence[Span]) -> list[NonGsoSystem]:
    return [each for each in systems if shared_mhz(each.bands_mhz, spans)]
