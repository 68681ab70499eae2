"""The draft record of some reports, as a file of agreements that `check` reads."""

from collections.abc import Iterable, Iterator

import yaml

from coordcheck.engine.agreements.terms import FORMAT
from coordcheck.messages import Language, Message, Phrase, Term, joined
from coordcheck.messages.language import Code
from coordcheck.studies.bilateral.model import Ceiling, MatterReport, Report

_HEADER = (
    Message("A DRAFT by `coordcheck report`. Nobody has agreed to it: edit it, and give each matter its reference."),
    Message("`check --agreements` holds each side's ΔT/T to `value`, which is met at the densities in `note`."),
    Message("C/I may still fail at those densities. `ci.presumption` sets the levels of Resolution 762 aside."),
    Message(
        "To agree on C/I instead, write: {keys}",
        keys="accept: [{rule: ap8.delta-t}, {rule: ci.margin, margin_db: 0}]",  # not translated
    ),
)
_LONGEST_NOTE = 10_000


class _Dumper(yaml.SafeDumper):
    """Writes a note line by line."""

    def represent_str(self, data: str) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:str", data, "|" if "\n" in data else None)


_Dumper.add_representer(str, _Dumper.represent_str)


def draft_agreements(reports: Iterable[Report], code: Code = "en") -> str:
    """One agreement for each matter that has ceilings."""
    language = Language(code)
    drafts = [
        _agreement(report, matter, language) for report in reports for matter in report.matters if matter.ceilings
    ]
    content = {"format": FORMAT, "agreements": drafts}
    header = "".join(f"# {language.word(line)}\n" for line in _HEADER)
    return header + yaml.dump(content, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None)


def _agreement(report: Report, matter: MatterReport, language: Language) -> dict[str, object]:
    administrations = [party.network.administration for party in report.parties]
    names = [party.name for party in report.parties]
    bare = [name.removesuffix(f" ({owner})") for name, owner in zip(names, administrations, strict=True)]
    are_namesakes = bare[0].casefold() == bare[1].casefold()
    return {
        "reference": language.word(
            Message("DRAFT {parties}, {matter}", parties="-".join(administrations), matter=matter.name)
        ),
        "networks": bare if are_namesakes else names,
        "administrations": administrations,
        "bands_mhz": [list(span) for span in matter.to_agree_mhz],
        "accept": list(_accepted(report, matter)),
        "note": "".join(f"{language.word(line)}\n" for line in _note(matter))[:_LONGEST_NOTE],
    }


def _accepted(report: Report, matter: MatterReport) -> Iterator[dict[str, object]]:
    yield {"rule": "ap8.delta-t", "value": report.verdict.limit_pct}
    # Its levels stand in for an agreement where there is none. ΔT/T still bounds the densities.
    if any(each.rule == "ci.presumption" for each in matter.findings):
        yield {"rule": "ci.presumption"}


def _note(matter: MatterReport) -> Iterator[Phrase]:
    if any(band.plan for band in matter.bands):
        yield Message("In a Plan's band these figures are a guide only: the Plan's own test decides.")
    for ceiling in matter.ceilings:
        yield from _lines(ceiling)


def _lines(ceiling: Ceiling) -> Iterator[Phrase]:
    who, level = joined((ceiling.network, joined((ceiling.band, Term(ceiling.direction)), " "))), ceiling.delta_t
    if level.standing == "no-path":
        yield Message("{who}: no path, so no ceiling.", who=who)
    elif level.dbw_hz is None:
        yield Message("{who}: not evaluated.", who=who)
    elif ceiling.direction == "uplink":
        yield Message("{who}: density at the antenna's input at most {level:.1f} dBW/Hz.", who=who, level=level.dbw_hz)
    else:
        yield Message("{who}: peak e.i.r.p. density at most {level:.1f} dBW/Hz.", who=who, level=level.dbw_hz)
    if off_axis := ceiling.off_axis:
        yield Message(
            "{who}: e.i.r.p. density {angle:.2f}° off axis at most {level:.1f} dBW/Hz.",
            who=who,
            angle=off_axis.angle_deg,
            level=off_axis.dbw_hz,
        )
    if dish := ceiling.smallest_dish:
        yield Message(
            "{who}: the smallest protected dish of {victim} is {dish}.", who=who, victim=ceiling.victim, dish=dish.label
        )
