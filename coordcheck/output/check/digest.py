"""A result arranged for a reader: what matters first. Every format shows this."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from coordcheck.engine.coordination import Doubt
from coordcheck.engine.findings import Checked, Coordination, Finding, Result
from coordcheck.engine.provisions import Provision
from coordcheck.examination.provisions.entries import title_of
from coordcheck.output.check.namesakes import Key, Namesakes
from coordcheck.output.check.neighbour import CHANGED_FIGURES, TONE_WORDS, TONES, VERDICT_RULE, Neighbour, Tone
from coordcheck.output.check.neighbour import position as position

_SEVERITIES = ("error", "warning", "info")
_CANDIDATES = "ap5.candidates"
# The rows and remarks of a network that is not plainly clear already say what these rules found.
_IN_THE_LIST = (VERDICT_RULE, "ap5.arc", "ap5.opening", "ap5.plan-band")
_DELTA_T = "ap8.delta-t"
COUNTED = frozenset({*_IN_THE_LIST, _DELTA_T})
"""The rules whose warnings on such a network are only counted."""
_MOST_NAMES = 6


class Unknown(NamedTuple):
    """One reason for which bands are undecided, and the networks that it holds up."""

    doubt: Doubt
    networks: list[str]

    def sentence(self, most: int | None = _MOST_NAMES) -> str:
        return f"{some(self.networks, most)}: {self.doubt.reason} {self.doubt.remedy}"


@dataclass(frozen=True)
class Digest:
    """All about one filing."""

    filing: Checked
    name: str
    """With its file, where another network has the same name."""
    faults: tuple[Finding, ...]
    """On the filing alone, and not passed."""
    passes: tuple[Finding, ...]
    neighbours: tuple[Neighbour, ...]
    """Every network with an overlap, by ΔT/T."""
    unscreened: tuple[Finding, ...]
    """On networks that have no verdict: a broken file, a crash, or no more than a listed position."""
    topics: tuple[tuple[Finding, ...], ...]
    """What the list of networks does not already say about pairs, by rule and worst first."""
    warnings_in_the_list: int
    """How many warnings are in no topic for that reason."""
    is_narrowed: bool
    provisions: tuple[Provision, ...] = ()
    on_provisions: tuple[Finding, ...] = ()
    """Their findings, which the table of provisions stands for."""

    def with_tone(self, tone: Tone) -> list[Neighbour]:
        """The worst administration comes first, and the worst network within each."""
        return _with_tone(self.neighbours, tone)

    @property
    def administrations(self) -> dict[str, list[Neighbour]]:
        """The networks that are not clear, so the undecided too."""
        return _by_administration(each for each in self.neighbours if each.entry.required)

    @property
    def required(self) -> list[Neighbour]:
        """Like the result's key of this name, it takes in the undecided."""
        return [neighbour for group in self.administrations.values() for neighbour in group]

    @property
    def clear(self) -> list[Neighbour]:
        """With or without a caution."""
        return [each for each in self.neighbours if not each.entry.required]

    @property
    def sections(self) -> Iterator[tuple[Tone, str, list[Neighbour]]]:
        """The networks of each tone that has some, under a heading."""
        for tone in TONES:
            if found := self.with_tone(tone):
                count = counted(len(found), "network")
                heading = f"{TONE_WORDS[tone].capitalize()}: {count}"
                if tone == "required":
                    heading = f"Coordinate with {count}, in {counted(len(_by_administration(found)), 'administration')}"
                yield tone, heading, found

    @property
    def unknowns(self) -> list[Unknown]:
        """The reason that holds up most networks comes first."""
        held_up: dict[Doubt, list[str]] = defaultdict(list)
        for each in self.neighbours:
            for doubt in each.entry.doubts:
                bands = ", ".join(dict.fromkeys(band.name for band in each.entry.bands if doubt in band.doubts))
                held_up[doubt].append(f"{each.name} ({bands})" if bands else each.name)
        return sorted((Unknown(*item) for item in held_up.items()), key=lambda each: -len(each.networks))

    @property
    def changed_figures(self) -> list[str]:
        """Where the verdicts rest on figures other than those of the Regulations."""
        notes = (note for each in self.neighbours for note in each.notes)
        return list(dict.fromkeys(note.text for note in notes if note.tag == CHANGED_FIGURES))

    @property
    def heading(self) -> str:
        return f"{self.filing.name} ({self.filing.administration}) at {position(self.filing.longitude_deg)}"

    @property
    def tone(self) -> Tone:
        """The gravest. What was not screened is undecided."""
        tones = {each.tone for each in self.neighbours}
        tones.update(each.verdict for each in self._beyond_the_list)
        if self.unscreened or not self.filing.screened_against:
            tones.add("undecided")
        return min(tones, key=TONES.index, default="clear")

    @property
    def _beyond_the_list(self) -> list[Provision]:
        """The provisions of which the list of networks says nothing."""
        listed = {band.provision for each in self.neighbours for band in each.entry.bands} | {"9.7"}
        return [each for each in self.provisions if each.provision not in listed]

    def other_provisions(self, verdict: str) -> str:
        """Those of them that have a verdict, such as "No. 9.13, No. 9.14"."""
        return ", ".join(str(title_of(each.provision)) for each in self._beyond_the_list if each.verdict == verdict)

    @property
    def summary(self) -> str:
        """What became of every network of the register, in one sentence."""
        tones = Counter(each.tone for each in self.neighbours)
        crashed = sum(each.crashed and each.other is not None for each in self.unscreened)
        parts = []
        if tones["undecided"]:
            parts.append(f"{tones['undecided']} undecided")
        if crashed:
            parts.append(f"{crashed} with no verdict after a crash")
        if broken := sum(each.network is None for each in self.unscreened):
            parts.append(f"{counted(broken, 'file')} not screened")
        if candidates := sum(int(each.value or 0) for each in self.unscreened if each.rule == _CANDIDATES):
            parts.append(f"{counted(candidates, 'candidate')} with overlap unknown")
        parts += [f"{tones[tone]} {TONE_WORDS[tone]}" for tone in TONES[2:] if tones[tone]]
        screened = self.filing.screened_against
        if (unaffected := screened - len(self.neighbours) - crashed) > 0:
            parts.append(f"{unaffected} with no overlap")
        lead = f"coordinate with {tones['required']} of {counted(screened, 'network')}"
        if agreed := sum(each.entry.agreed for each in self.neighbours if each.tone == "required"):
            lead += f", {agreed} already agreed"
        if self.is_narrowed:
            lead += ", in the chosen spectrum only"
        if self.changed_figures:
            lead += ", on changed figures"
        if not screened:
            lead = "not screened against any other filing"
        owed = self.other_provisions("required")
        return f"{self.name}: {'; '.join(filter(None, (lead, ', '.join(parts), owed and f'also owes {owed}')))}."


def digests(result: Result) -> list[Digest]:
    """One for each filing under check. A result of the first release names no files, so there the name must do."""
    namesakes = Namesakes(result)
    findings: dict[Key, list[Finding]] = defaultdict(list)
    for finding in result.findings:
        findings[finding.network, finding.network_file].append(finding)
    entries: dict[Key, list[Coordination]] = defaultdict(list)
    for entry in result.coordination:
        entries[entry.filing, entry.filing_file].append(entry)
    return [
        _digest(
            result,
            each,
            [
                finding
                for key in ((None, None), (each.name, each.file), (each.name, None))
                for finding in findings[key]
                if finding.network_administration in (None, each.administration)
            ],
            entries[each.name, each.file] + entries[each.name, None],
            namesakes,
        )
        for each in result.filings
    ]


def _digest(
    result: Result, filing: Checked, its_findings: list[Finding], entries: list[Coordination], namesakes: Namesakes
) -> Digest:
    by_other: dict[Key, list[Finding]] = defaultdict(list)
    for finding in its_findings:
        by_other[finding.other, finding.other_file].append(finding)
    provisions = tuple(e for e in result.provisions if (e.filing, e.filing_file) == (filing.name, filing.file))
    tabled = {each.rule for each in provisions}
    on_provisions = tuple(each for each in by_other[None, None] if each.rule in tabled and not each.crashed)
    own = [each for each in by_other.pop((None, None)) if each.rule not in tabled or each.crashed]
    neighbours, sharing = [], Counter((entry.network, entry.file) for entry in entries)
    for entry in _by_rise(entries):
        found = by_other.pop((entry.network, entry.file), []) + by_other.pop((entry.network, None), [])
        if sharing[entry.network, entry.file] > 1:
            # One database may hold namesakes of two administrations.
            by_other[entry.network, entry.file] = [f for f in found if f.other_administration != entry.administration]
            found = [f for f in found if f.other_administration == entry.administration]
        neighbours.append(Neighbour(entry, tuple(found), namesakes.name(entry.network, entry.file)))

    unlisted = [finding for found in by_other.values() for finding in found]
    unscreened = [each for each in (*own, *unlisted) if _is_unscreened(each)]
    noteworthy = [each for each in unlisted if is_worth_listing(each) and not _is_unscreened(each)]
    warnings_in_the_list = 0
    for neighbour in neighbours:
        for finding in filter(is_worth_listing, neighbour.findings):
            if _is_in_the_list(finding, neighbour):
                warnings_in_the_list += label(finding) == "warning"
            else:
                noteworthy.append(finding)
    by_rule: dict[str, list[Finding]] = {rule.id: [] for rule in result.rules}
    for finding in noteworthy:
        by_rule.setdefault(finding.rule, []).append(finding)
    return Digest(
        filing,
        namesakes.name(filing.name, filing.file),
        worst_first(each for each in own if each.status != "pass" and not _is_unscreened(each)),
        tuple(each for each in own if each.status == "pass"),
        tuple(neighbours),
        worst_first(unscreened),
        tuple(worst_first(found) for found in by_rule.values() if found),
        warnings_in_the_list,
        bool(result.narrowed_mhz),
        provisions,
        on_provisions,
    )


def clear_in_order(entries: Iterable[Coordination]) -> list[Coordination]:
    """The plainly clear ones of a filing's entries, as its digest lists them."""
    neighbours = (Neighbour(entry, (), entry.network) for entry in _by_rise(e for e in entries if not e.required))
    return [each.entry for each in _with_tone(neighbours, "clear")]


def _by_rise(entries: Iterable[Coordination]) -> list[Coordination]:
    return sorted(entries, key=lambda entry: (-entry.worst_pct, entry.separation_deg, entry.network))


def _with_tone(neighbours: Iterable[Neighbour], tone: Tone) -> list[Neighbour]:
    groups = _by_administration(each for each in neighbours if each.tone == tone)
    return [neighbour for group in groups.values() for neighbour in group]


def _by_administration(neighbours: Iterable[Neighbour]) -> dict[str, list[Neighbour]]:
    groups: dict[str, list[Neighbour]] = {}
    for neighbour in neighbours:
        groups.setdefault(neighbour.entry.administration, []).append(neighbour)
    return groups


def _is_unscreened(finding: Finding) -> bool:
    """For a finding on no network of the list: whether it is about one that got no verdict."""
    if finding.status == "pass":
        return False
    return finding.network is None or finding.rule == _CANDIDATES or (finding.crashed and finding.rule == VERDICT_RULE)


def _is_in_the_list(finding: Finding, neighbour: Neighbour) -> bool:
    if finding.crashed or label(finding) == "error":
        return False
    if finding.status == "accepted":
        return finding.severity == "info" or finding.rule in (VERDICT_RULE, "ap5.arc")
    if neighbour.tone == "clear":
        return False
    if finding.status == "not-evaluated" and any(doubt.reason in finding.message for doubt in neighbour.entry.doubts):
        return True
    # The list cannot show what an agreement leaves open.
    if neighbour.entry.agreements and finding.status == "fail":
        return finding.rule == VERDICT_RULE
    return finding.rule in _IN_THE_LIST or (finding.rule == _DELTA_T and finding.status == "fail")


def is_worth_listing(finding: Finding) -> bool:
    """False for a plain pass, and for what a pair fails for information only."""
    if finding.status == "pass":
        return finding.rule == "ap5.opening"
    return not (finding.status == "fail" and finding.severity == "info" and finding.other)


def some(names: list[str], most: int | None) -> str:
    """The first few, and how many more there are."""
    shown = names[:most]
    return ", ".join(shown) + (f" and {len(names) - len(shown)} more" if len(names) > len(shown) else "")


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Crashes, then failures by severity and margin, then the rest."""

    def rank(finding: Finding) -> tuple[bool, bool, int, float, int]:
        margin_db = finding.margin_db if finding.margin_db is not None else 0.0
        severity = _SEVERITIES.index(finding.severity)
        return not finding.crashed, finding.status != "fail", severity, margin_db, finding.location.line

    return tuple(sorted(findings, key=rank))


def label(finding: Finding) -> str:
    """A finding's status or severity in a word or two."""
    if finding.crashed:
        return "crashed"
    return finding.severity if finding.status == "fail" else finding.status.replace("-", " ")


def counted(count: int, noun: str) -> str:
    """A count with its noun."""
    return f"{count} {noun}{'' if count == 1 else 's'}"
