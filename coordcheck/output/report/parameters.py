"""The sections on what was filed: both networks' parameters, and where they overlap."""

from collections.abc import Iterator

from coordcheck.messages import InContext, Message, Term, joined
from coordcheck.output.report.document import Block, Cell, Text
from coordcheck.output.report.figures import arc, frequency_plan
from coordcheck.output.report.selection import of_rule, own_figures
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import GroupFacts, Overlap, Party, Report

_MOST_GROUPS = 12
_MOST_STATIONS = 8
_MOST_OVERLAPS = 14
_MOST_CARRIERS = 24
_MOST_BANDS = 12
_WORDED_POLARIZATIONS = {
    "LHCP": InContext("polarization", "LHCP"),
    "RHCP": InContext("polarization", "RHCP"),
    "linear": InContext("polarization", "linear"),
    "dual": InContext("polarization", "dual"),
    "mixed": InContext("polarization", "mixed"),
}


def parameters(w: Writer, report: Report) -> Iterator[Block]:
    parties, has_all = report.parties, report.audience == "internal"
    if not w.whole:
        yield Text(
            w.say(
                Message("The groups that share spectrum with the other network are listed here, with their stations.")
            )
        )
    yield from w.table(
        Message("Satellites"),
        Message("Satellites"),
        w.columns(
            Message("Network"),
            Numeric(Message("Longitude (°E)")),
            Numeric(Message("Tolerance west (°)")),
            Numeric(Message("Tolerance east (°)")),
            Numeric(Message("Inclination (°)")),
            *([Numeric(Message("Groups"))] if has_all else []),
            Numeric(Message("Overlapping groups")),
        ),
        [
            [
                party.name,
                *map(w.number, (party.satellite.longitude_deg, party.satellite.tolerance_west_deg)),
                *map(w.number, (party.satellite.tolerance_east_deg, party.satellite.inclination_deg)),
                *([w.number(len(party.groups))] if has_all else []),
                w.number(sum(group.overlaps for group in party.groups)),
            ]
            for party in parties
        ],
    )
    for party in parties:
        groups = _listed(w, report, party)
        yield from _groups(w, party, groups)
        yield from _stations(w, party, groups)
    yield from _links(w, report)
    # Where there are several matters, a page has the carriers with each.
    if w.whole or len(report.matters) < 2:
        yield from carriers(w, report)


def _listed(w: Writer, report: Report, party: Party) -> list[GroupFacts]:
    """On a page, the groups of the worst cases come first, so that cutting the table keeps them."""
    if w.whole:
        return list(party.groups)
    ends = [((f.victim, f.victim_group), (f.interferer, f.interferer_group)) for f in report.result.findings if f.other]
    named = {group for pair in ends for owner, group in pair if owner == party.name}
    groups = [each for each in party.groups if each.overlaps]
    return sorted(groups, key=lambda each: each.name not in named) if len(groups) > _MOST_GROUPS else groups


def _groups(w: Writer, party: Party, groups: list[GroupFacts]) -> Iterator[Block]:
    def bands(group: GroupFacts) -> str:
        if w.whole or len(group.bands_mhz) < 3:
            return w.typesetter.bands(group.bands_mhz)
        span = w.typesetter.bands([(group.bands_mhz[0][0], group.bands_mhz[-1][1])])
        return w.say(Message("{span}, in {count} bands", span=span, count=len(group.bands_mhz)))

    def polarization(group: GroupFacts) -> str:
        filed = group.polarization or ""
        return w.say(_WORDED_POLARIZATIONS.get(filed, filed))

    yield from w.table(
        Message("Groups"),
        Message("Groups of {network}", network=party.name),
        w.columns(
            *w.in_workbook(Message("Network")),
            Message("Group"),
            Message("Beam"),
            Message("Link"),
            Message("Service"),
            Message("Band (MHz)"),
            Message("Pol."),
            Numeric(Message("Gain (dBi)")),
            Numeric(Message("Noise (K)")),
            Numeric(Message("Density (dBW/Hz)")),
            *w.in_workbook(Message("Earth stations")),
        ),
        [
            [
                *w.in_workbook(party.name),
                group.name,
                group.beam,
                w.say(InContext("link", "up")) if group.direction == "uplink" else w.say(InContext("link", "down")),
                w.say(joined(map(Term, group.services))),
                bands(group),
                polarization(group),
                w.number(group.beam_gain_dbi, "z.1f"),
                w.number(group.noise_temperature_k, ".0f"),
                w.number(group.density_dbw_hz, "z.2f"),
                *w.in_workbook(", ".join(group.earth_stations)),
            ]
            for group in groups
        ],
        most=_MOST_GROUPS,
        note=Message("Gain and noise are the satellite's. The density is that of the densest carrier."),
    )


def _stations(w: Writer, party: Party, groups: list[GroupFacts]) -> Iterator[Block]:
    by_name = {each.name: each for each in party.earth_stations}
    names = by_name if w.whole else dict.fromkeys(name for group in groups for name in group.earth_stations)
    yield from w.table(
        Message("Earth stations"),
        Message("Earth stations of {network}", network=party.name),
        w.columns(
            *w.in_workbook(Message("Network")),
            Message("Station"),
            Message("Type"),
            Message("Pattern"),
            Numeric(Message("Gain (dBi)")),
            Numeric(Message("Diameter (m)")),
            Numeric(Message("Noise (K)")),
            Numeric(Message("Latitude (°N)")),
            Numeric(Message("Longitude (°E)")),
        ),
        [
            [
                *w.in_workbook(party.name),
                each.name,
                w.say(InContext("station", "typical"))
                if each.latitude_deg is None
                else w.say(InContext("station", "specific")),
                each.pattern,
                w.number(each.gain_dbi, "z.1f"),
                w.number(each.diameter_m),
                w.number(each.noise_temperature_k, ".0f"),
                w.number(each.latitude_deg, "z.2f"),
                w.number(each.longitude_deg, "z.2f"),
            ]
            for each in map(by_name.__getitem__, names)
        ],
        most=_MOST_STATIONS,
        keep_empty=False,
    )


def _links(w: Writer, report: Report) -> Iterator[Block]:
    worked = {each.trace.get("link") for each in of_rule(report, "ap8.delta-t")}
    links = []
    for party in report.parties:
        shown = {group.name for group in party.groups if group.overlaps or w.whole}
        links += [(party.name, link) for link in party.links if shown & {link.uplink, link.downlink}]
    if len(links) > _MOST_STATIONS and not w.whole:
        links.sort(key=lambda each: each[1].name not in worked)
    yield from w.table(
        Message("Transponders"),
        Message("Transparent transponders"),
        w.columns(
            Message("Network"),
            Message("Link"),
            Message("Uplink group"),
            Message("Downlink group"),
            Numeric("γ (dB)"),
            Numeric(Message("Noise (K)")),
        ),
        [
            [name, e.name, e.uplink, e.downlink, w.number(e.gamma_db, "z.1f"), w.number(e.noise_temperature_k, ".0f")]
            for name, e in links
        ],
        most=_MOST_STATIONS,
    )


def carriers(w: Writer, report: Report) -> Iterator[Block]:
    """On a page, those of the overlapping groups: both networks in one table, unless that would be cut."""
    rows: list[list[list[Cell | str]]] = [
        [
            [
                party.name,
                group.name,
                each.name,
                each.emission,
                *(w.number(value, "z.1f") for value in (each.power_dbw, each.density_dbw_hz, each.c_n_db)),
            ]
            for group in _listed(w, report, party)
            for each in group.carriers
        ]
        for party in report.parties
    ]
    columns = w.columns(
        Message("Network"),
        Message("Group"),
        Message("Carrier"),
        Message("Emission"),
        Numeric(Message("Power (dBW)")),
        Numeric(Message("Density (dBW/Hz)")),
        Numeric("C/N (dB)"),
    )
    if w.whole or sum(map(len, rows)) <= _MOST_CARRIERS:
        yield from w.table(Message("Carriers"), Message("Carriers"), columns, [*rows[0], *rows[1]])
        return
    for party, its_rows in zip(report.parties, rows, strict=True):
        caption = Message("Carriers of {network}", network=party.name)
        yield from w.table(Message("Carriers"), caption, columns, its_rows, most=_MOST_CARRIERS)


def frequencies(w: Writer, report: Report) -> Iterator[Block]:
    panels, total = frequency_plan.panels(report)
    caption = w.say(Message("The frequency plan"))
    if len(panels) < total:
        caption = w.say(
            Message("The frequency plan, in {shown} of the {count} ranges used", shown=len(panels), count=total)
        )
    yield from w.figure("frequencies", caption, lambda: frequency_plan.draw(report, panels, w.typesetter))


def _shared_spectrum(w: Writer, report: Report) -> Iterator[Block]:
    """A workbook has a row for each stretch. A page joins those that the same groups share."""
    rows: dict[object, list[Overlap]] = {}
    for each in report.overlaps:
        rows.setdefault(each if w.whole else (each.direction, each.groups), []).append(each)

    def edges(found: list[Overlap]) -> list[Cell | str]:
        if w.whole:
            return [w.number(found[0].low_mhz), w.number(found[0].high_mhz)]
        return [w.typesetter.bands([(each.low_mhz, each.high_mhz) for each in found], _MOST_BANDS)]

    def direction(overlap: Overlap) -> str:
        return w.say(Message("opposite directions") if overlap.direction == "opposite" else Term(overlap.direction))

    yield from w.table(
        Message("Overlaps"),
        Message("Shared spectrum"),
        w.columns(
            Message("Direction"),
            *([Numeric(Message("From (MHz)")), Numeric(Message("To (MHz)"))] if w.whole else [Message("Bands (MHz)")]),
            Numeric(Message("Width (MHz)")),
            *(Message("Groups of {network}", network=each.name) for each in report.parties),
        ),
        [
            [
                direction(found[0]),
                *edges(found),
                w.number(round(sum(each.high_mhz - each.low_mhz for each in found), 6)),
                *(w.typesetter.some(names, w.most(2)) for names in found[0].groups),
            ]
            for found in rows.values()
        ],
        most=_MOST_OVERLAPS,
    )


def overlaps(w: Writer, report: Report) -> Iterator[Block]:
    second = report.parties[1]
    yield from frequencies(w, report)
    yield from _shared_spectrum(w, report)
    yield from w.figure(
        "arc",
        Message("The geostationary arc around {network}, with the separations that count", network=second.name),
        lambda: arc.draw(report, w.typesetter),
    )
    yield from (Text(w.quote(each.message)) for each in of_rule(report, "ap5.arc", "ap5.plan-band"))
    if of_rule(report, "ap5.arc"):
        yield from (Text(w.quote(each)) for each in own_figures(report))
