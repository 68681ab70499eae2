"""The section with the maps and the worst places."""

from collections.abc import Iterator, Sequence

from coordcheck.engine.findings import Finding
from coordcheck.messages import Capitalized, Message, joined, sentences
from coordcheck.output.report.document import Block
from coordcheck.output.report.figures import margin_map, world_map
from coordcheck.output.report.selection import worst_places
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Report

_MOST_BEAMS = 8


def _undrawn(report: Report) -> list[str]:
    names: list[str] = []
    for party in report.parties:
        drawn = {beam for each in party.ground.footprints for beam in each.beams}
        names += dict.fromkeys(each.beam for each in party.groups if each.overlaps and each.beam not in drawn)
    return names


def places(w: Writer, report: Report) -> Iterator[Block]:
    found = worst_places(report)
    caption = w.titled(Message("Footprints and service areas of the overlapping groups, and the worst places"))
    if undrawn := _undrawn(report):
        beams = w.typesetter.some(undrawn, _MOST_BEAMS)
        caption += ". " + w.say(
            Message("Beams that are steerable, or that have no contour, are not drawn: {beams}.", beams=beams)
        )
    yield from w.figure("map", caption, lambda: world_map.draw(report, found, w.typesetter))

    def cases(findings: Sequence[Finding]) -> str:
        named = []
        for each in findings:
            criterion = "ΔT/T" if each.rule == "ap8.delta-t" else "C/I"
            named.append(
                w.say(
                    Message("{source} into {victim}, {path}", source=criterion, victim=each.victim, path=w.path(each))
                )
            )
        return "; ".join(dict.fromkeys(named))

    yield from w.table(
        Message("Worst places"),
        Message("Worst places"),
        w.columns(
            Numeric(Message("No.")),
            Numeric(Message("Latitude (°N)")),
            Numeric(Message("Longitude (°E)")),
            Message("Worst for"),
        ),
        [
            [w.number(n), w.number(e.latitude_deg, "z.2f"), w.number(e.longitude_deg, "z.2f"), cases(e.findings)]
            for n, e in enumerate(found, 1)
        ],
        note=Message("On an uplink this is where the interfering station stands; on a downlink, the victim station."),
    )
    if maps := [each for matter in report.matters for each in matter.margin_maps]:
        explained = sentences(
            joined((Capitalized(w.matter), "."), "") if w.matter else None,
            Message(
                "The least C/I margin in dB, with a typical station at each place of its service area: the victim's "
                "on a downlink, and the interfering one on an uplink. Red fails, blue meets the ratio, and the cross "
                "is the worst place. A dot is a small island or a specific station."
            ),
            Message("A filing lacks data, so a pair that meets its ratio here is not thereby cleared.")
            if not all(each.complete for each in report.matrices)
            else None,
        )
        yield from w.figure("margin-map", explained, lambda: margin_map.draw(maps, w.typesetter))
