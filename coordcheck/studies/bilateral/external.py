"""The version of a report that the other side may read.

It is made once, on the model, so every format and template gets the same. The lists below name what goes out. A rule,
a field or a kind of remark that they do not name stays internal.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import BaseModel

from coordcheck.engine.coordination import BandVerdict, Coordination, Doubt, Remark
from coordcheck.engine.findings import AgreementUse, Checked, Finding, Input, Result, RuleSummary
from coordcheck.engine.rule import Pack
from coordcheck.examination.screening import default_pack
from coordcheck.filing.model import Identity, Satellite
from coordcheck.messages import English, Language, Message, Phrase, Words, in_english
from coordcheck.network.nodes import Location
from coordcheck.studies.bilateral import model
from coordcheck.studies.bilateral.model import Party, Report

RULES = (
    "ap5.coordination",
    "ap5.overlap",
    "ap5.arc",
    "ap5.opening",
    "ap5.plan-band",
    "ap8.delta-t",
    "ap30.affected",
    "ap30a.affected",
    "ap30b.affected",
    "ci.margin",
    "ci.presumption",
    "separation.minimum",
    "mss.single-entry",
)
REMARKS = ("changed-figure", "exempt", "comments-closed", "non-interference", "from-memory")
DOUBTS = ("plan", "gap")
"""The causes whose reason is given. Any other still leaves its band undecided."""

_FIELD_NAMES: dict[type[BaseModel], str] = {
    Report: "format stations_on_land parties verdict overlaps matrices curves matters result",
    Party: "network satellite groups earth_stations links ground typed",
    Identity: "name administration received published stage plan_status notice_id",
    Satellite: "longitude_deg tolerance_east_deg tolerance_west_deg inclination_deg orbit",
    model.GroupFacts: "name beam direction services bands_mhz polarization beam_gain_dbi noise_temperature_k "
    "density_dbw_hz earth_stations carriers overlaps",
    model.CarrierFacts: "name emission power_dbw density_dbw_hz c_n_db",
    model.StationFacts: "name gain_dbi diameter_m pattern noise_temperature_k latitude_deg longitude_deg",
    model.LinkFacts: "name uplink downlink gamma_db noise_temperature_k",
    model.Ground: "horizon footprints areas sites",
    model.Footprint: "beams level_db lines",
    model.MarginMap: "victim path east_deg north_deg margins_db spots areas least_db worst_place",
    model.Verdict: "outcome verdict separation_deg coordination limit_pct trigger_pct undated comment_months "
    "comment_by bring_into_use_by",
    model.Overlap: "direction low_mhz high_mhz groups",
    model.Matrix: "victim interferer path wanted interfering cells complete dishes",
    model.CarrierName: "beam group carrier",
    model.Curve: "criterion separation_deg margin_db",
    model.MatterReport: "name verdict bands bands_mhz groups links findings ceilings counts_isolation "
    "grounds margin_maps",
    model.Ceiling: "network victim band direction bands_mhz groups filed_dbw_hz delta_t off_axis smallest_dish c_i "
    "smallest_dish_as_filed",
    model.Level: "standing dbw_hz",
    model.OffAxis: "dbw_hz angle_deg station",
    model.Dish: "station diameter_m gain_dbi",
    Result: "format version as_of detail selected narrowed_mhz filings coordination findings rules inputs packs "
    "agreements",
    Checked: "name administration longitude_deg file",
    Coordination: "network administration separation_deg verdict required grounds caused_pct received_pct filing "
    "file longitude_deg national requester asks complete bands_mhz bands opening remarks agreements agreed",
    BandVerdict: "name plan low_mhz high_mhz direction provision verdict grounds caused_pct received_pct requester "
    "asks arc_deg opening basis margin_db doubts bands_mhz",
    Doubt: "cause reason remedy",
    Remark: "kind message",
    Finding: "rule status severity message reference verified network other network_administration "
    "other_administration victim_administration victim interferer path victim_group interferer_group part value limit "
    "unit margin_db location assumptions trace crashed agreement zone",
    RuleSummary: "id title reference",
    Input: "name sha256",
    AgreementUse: "reference networks standing location",
}
FIELDS = {kind: tuple(names.split()) for kind, names in _FIELD_NAMES.items()}
BLANKS: dict[type[BaseModel], dict[str, Any]] = {
    Report: {"audience": "external", "options": (), "options_fault": None},
    Result: {"warnings": ()},
    Checked: {"screened_against": 1},
}
"""What stands in an internal field that has no default."""

# Long runs of numbers and filed names, which hold no sentence to reword.
_AS_THEY_ARE = ("cells", "dishes", "horizon", "lines", "areas", "sites", "margins_db", "spots")
_SENTENCES_OF_A_PACK = ("reference", "note", "notes")
_Model = TypeVar("_Model", bound=BaseModel)


def external_report(report: Report, pack: Pack, files: Mapping[str, str]) -> Report:
    """`pack` is the run's, and `files` has the name of the network in each of the two filings' files."""
    parties = tuple(map(_overlapping, report.parties))
    typed = parties[0].typed | parties[1].typed
    return _Filter(report.result, pack, files, typed).copy(report.model_copy(update={"parties": parties}))


def external_index(result: Result, pack: Pack, listed: Sequence[Coordination]) -> Result:
    """Of a filing's result against a register: some of its entries, in their order, and no finding."""
    (filing,) = result.filings
    files = {filing.file: filing.name, **{each.file: each.network for each in listed}}
    fewer = {"coordination": tuple(listed), "findings": (), "agreements": (), "inputs": ()}
    index = _Filter(result, pack, files).copy(result.model_copy(update=fewer))
    counted = index.filings[0].model_copy(update={"screened_against": len(listed)})
    return index.model_copy(update={"filings": (counted,)})


def _overlapping(party: Party) -> Party:
    """With the groups that share spectrum only, and their stations and transponders."""
    groups = tuple(each for each in party.groups if each.overlaps)
    names, used = {each.name for each in groups}, {name for each in groups for name in each.earth_stations}
    stations = tuple(each for each in party.earth_stations if each.name in used)
    links = tuple(each for each in party.links if names & {each.uplink, each.downlink})
    return party.model_copy(update={"groups": groups, "earth_stations": stations, "links": links})


@dataclass(frozen=True)
class _Reworded(Phrase):
    """Words in which each private text gives way to another, in any language."""

    words: Words
    swaps: tuple[tuple[Words, Words], ...]

    def worded(self, language: Language) -> str:
        swaps = {language.word(old): language.word(new) for old, new in self.swaps}
        longest_first = "|".join(map(re.escape, sorted(swaps, key=len, reverse=True)))
        return re.sub(rf"(?<!\w)(?:{longest_first})(?!\w)", lambda found: swaps[found[0]], language.word(self.words))


class _Filter:
    """Copies what is listed. Where a listed sentence quotes something private, such as a path, that is replaced."""

    def __init__(self, result: Result, pack: Pack, files: Mapping[str, str], typed: Collection[str] = ()) -> None:
        shipped = {rule.id: rule for rule in default_pack().rules if rule.id in RULES}
        # A pack may give one of these ids to a check of its own.
        self._rules = {e.id: shipped[e.id] for e in pack.rules if e.id in shipped and e.check == shipped[e.id].check}
        self._files, self._typed, self._spanish = files, typed, Language("es")
        self._packs = default_pack().sources
        others = (*result.inputs, *(each for each in result.packs if each not in self._packs))
        written = _written_into(pack) - _written_into(default_pack())
        self._swaps: dict[Words, Words] = {each.name: Message("a file of the sender") for each in others}
        self._swaps.update(files.items())
        self._swaps.update((text, Message("the sender's own rules")) for text in sorted(written))
        self._swaps.update(_private_sentences(result.coordination))

    def copy(self, whole: _Model) -> _Model:
        kind = type(whole)
        if isinstance(whole, Finding):
            whole = self._finding(whole)  # type: ignore[assignment]
        elif isinstance(whole, Result):
            whole = self._result(whole)  # type: ignore[assignment]
        given = {name: getattr(whole, name) for name in FIELDS[kind]}
        kept = {name: value if name in _AS_THEY_ARE else self._value(value) for name, value in given.items()}
        return kind.model_construct(**kept, **BLANKS.get(kind, {}))

    def _value(self, value: Any) -> Any:
        if isinstance(value, BaseModel):
            return self.copy(value)
        if isinstance(value, tuple):
            return tuple(self._value(each) for each in value if self._goes_out(each))
        if isinstance(value, list):
            return list(map(self._value, value))
        if isinstance(value, dict):
            return {key: self._value(each) for key, each in value.items()}
        if isinstance(value, Location):
            return Location(self._files[value.file], value.line) if value.file in self._files else Location("", 0)
        if isinstance(value, str) and (swaps := tuple(e for e in self._swaps.items() if str(e[0]) in value)):
            return in_english(_Reworded(value, swaps))
        return value

    def _goes_out(self, item: object) -> bool:
        if isinstance(item, Finding):
            return item.rule in self._rules and item.other is not None
        return item.kind in REMARKS if isinstance(item, Remark) else True

    def _finding(self, finding: Finding) -> Finding:
        if finding.crashed:
            message = in_english(Message("A rule failed to run, so this report is incomplete."))
            return finding.model_copy(update={"message": message, "trace": {}})
        return finding.model_copy(update={"assumptions": tuple(filter(self._is_the_programs, finding.assumptions))})

    def _is_the_programs(self, note: str) -> bool:
        """A note that somebody typed into a filing is known, and one typed into a pack is in no catalogue."""
        is_a_message = isinstance(note, English) and isinstance(note.phrase, Message)
        return note not in self._typed and (is_a_message or self._spanish.word(note) != note)

    def _result(self, result: Result) -> Result:
        ran = [self._rules[each.id] for each in result.rules if each.id in self._rules]
        fewer = {
            "rules": tuple(RuleSummary(id=each.id, title=each.title, reference=each.reference) for each in ran),
            "selected": tuple(prefix for prefix in result.selected if any(e.id.startswith(prefix) for e in ran)),
            "inputs": tuple(each for each in result.inputs if each.name in self._files),
            "packs": tuple(each for each in result.packs if each in self._packs),
        }
        return result.model_copy(update=fewer)


def _private_sentences(entries: Iterable[Coordination]) -> Iterator[tuple[Words, Words]]:
    """Findings repeat the doubts and the remarks, so each that stays internal is given with its replacement."""
    for entry in entries:
        yield from ((each.message, "") for each in entry.remarks if each.kind not in REMARKS)
        for doubt in (each for each in entry.doubts if each.cause not in DOUBTS):
            yield doubt.reason, Message("A value in one of the two filings has to be checked.")
            yield doubt.remedy, Message("The verdict follows once it is confirmed.")


def _written_into(pack: Pack) -> set[str]:
    """The citations and notes of the rules that go out, and of their rows."""
    rules = [rule for rule in pack.rules if rule.id in RULES]
    return {text for rule in rules for text in (rule.reference, *_sentences(rule.written)) if text}


def _sentences(data: object, wanted: bool = False) -> Iterator[str]:
    if isinstance(data, Mapping):
        for key, value in data.items():
            yield from _sentences(value, key in _SENTENCES_OF_A_PACK)
    elif isinstance(data, list | tuple):
        for value in data:
            yield from _sentences(value, wanted)
    elif wanted and isinstance(data, str):
        yield data
