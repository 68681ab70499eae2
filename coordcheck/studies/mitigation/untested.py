"""Objections to a change that escapes a test, or opens a new matter. They hold whichever rules are selected."""

from collections.abc import Iterator, Sequence

from coordcheck.engine.coordination import Coordination
from coordcheck.engine.rule import Pack
from coordcheck.examination.allocations import outside
from coordcheck.examination.limit_rows import Span
from coordcheck.examination.screening import options_of
from coordcheck.examination.triggers import TriggerTable
from coordcheck.interference.overlap import own_overlaps
from coordcheck.messages import Message, Term, in_english, quantities
from coordcheck.network.network import Network
from coordcheck.studies.mitigation.model import Objection
from coordcheck.studies.verdicts import band_label, open_bands

_ROUNDING_MHZ = 1e-5


def newly_undecided(before: Sequence[Coordination], after: Sequence[Coordination]) -> Iterator[Objection]:
    """The networks with which some spectrum is untested that was not before."""
    filed = {entry.file: open_bands(entry) for entry in before}
    for entry in after:
        for band in open_bands(entry):
            known = [
                span
                for old in filed.get(entry.file, ())
                if (old.direction, old.provision) == (band.direction, band.provision)
                for span in old.bands_mhz
            ]
            if outside(list(band.bands_mhz), sorted(known)):
                message = Message("{band} becomes undecided with {other}.", band=band_label(band), other=entry.network)
                yield _with_network(entry, message, untested=True)


def newly_planned(filed: Network, changed: Network, pack: Pack) -> Iterator[Objection]:
    """The Plans in whose bands a group takes more spectrum, since a Plan has entries that no register need hold."""
    before = _planned(filed, pack)
    for (group, plan), spans in _planned(changed, pack).items():
        if more := outside(spans, before.get((group, plan), [])):
            message = Message(
                "Group {group} would take new spectrum under the {plan} Plan, {bands}, where it may affect entries "
                "that are not in the register.",
                group=group,
                plan=Term(plan),
                bands=quantities.bands(more),
            )
            yield Objection(
                rule="ap5.plan-groups",
                other=None,
                change="new",
                blocks=True,
                untested=True,
                message=in_english(message),
            )


def newly_required(before: Sequence[Coordination], after: Sequence[Coordination]) -> Iterator[Objection]:
    """The networks with which some spectrum must be coordinated that did not have to be, if only for the arc."""
    filed = {entry.file: entry for entry in before}
    for entry in (each for each in after if not each.agreed):
        old = filed[entry.file].bands if entry.file in filed else ()
        for band in (each for each in entry.bands if each.verdict == "required"):
            alike = (each for each in old if each.verdict == "required" and each.direction == band.direction)
            known = sorted(span for each in alike for span in each.bands_mhz)
            if any(high - low > _ROUNDING_MHZ for low, high in outside(list(band.bands_mhz), known)):
                message = Message(
                    "More of {band} must be coordinated with {other}.", band=band_label(band), other=entry.network
                )
                yield _with_network(entry, message, untested=False)


def _with_network(entry: Coordination, message: Message, *, untested: bool) -> Objection:
    return Objection(
        rule="ap5.coordination",
        other=entry.network,
        other_file=entry.file,
        change="new",
        blocks=True,
        untested=untested,
        message=in_english(message),
    )


def _planned(network: Network, pack: Pack) -> dict[tuple[str, str], list[Span]]:
    """The spectrum of each group under each Plan."""
    table = network.table
    twins = own_overlaps(table)
    regimes = options_of(pack, TriggerTable).classifier.classify(table, table, twins)
    return {
        (table.groups[number].name, plan): twins.bands_mhz(chosen & (twins.first_group == number))
        for plan, chosen in regimes.by(lambda regime: [test.name for test in regime.plans]).items()
        for number in sorted(set(twins.first_group[chosen].tolist()))
    }
