"""The draft summary record."""

from collections.abc import Iterator

from coordcheck.messages import InContext, Message
from coordcheck.output.report import matters, verdicts
from coordcheck.output.report.ceilings import draft_terms
from coordcheck.output.report.document import Block, Facts, Text
from coordcheck.output.report.front import who_asks
from coordcheck.output.report.writer import Writer
from coordcheck.studies.bilateral.model import Party, Report


def _with_administration(party: Party) -> str:
    """A namesake has it in its name already."""
    suffix = f" ({party.network.administration})"
    return party.name.removesuffix(suffix) + suffix


def summary_record(w: Writer, report: Report) -> Iterator[Block]:
    entry = report.verdict.coordination
    assert entry
    names = [_with_administration(each) for each in report.parties]
    yield Text(
        w.say(Message("A draft for the meeting to complete. It records no agreement until both sides have signed it.")),
        "note",
    )
    undecided = " ".join(verdicts.doubts(w, entry))
    asks = [(w.say(Message("Who must ask")), who_asks(w, report))] if entry.required else []
    yield Facts(
        [
            (w.say(Message("Networks")), w.say(Message("{first} and {second}", first=names[0], second=names[1]))),
            *(
                (w.say(Message("{matter}, in MHz", matter=matters.title(each))), w.typesetter.bands(each.to_agree_mhz))
                for each in report.matters
            ),
            *asks,
            *([(w.say(InContext("verdict", "Undecided")), undecided)] if undecided else []),
            (
                w.say(Message("Basis")),
                w.say(Message("The calculations of this report, as of {date}.", date=report.result.as_of)),
            ),
        ],
        "form",
    )
    yield from draft_terms(w, report)
    yield Facts(
        [
            (w.say(Message("Place and date")), ""),
            (w.say(Message("Participants")), ""),
            (w.say(Message("Interference accepted by each side")), ""),
            (w.say(Message("Agreed changes to each network")), ""),
            (w.say(Message("Operating conditions")), ""),
            (w.say(Message("Matters left open")), ""),
            (w.say(Message("Validity and review")), ""),
            *((w.say(Message("For {party}: name, date and signature", party=each)), "") for each in names),
        ],
        "form",
    )
