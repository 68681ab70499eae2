"""What an agreement contains, as the tables of a matter and of the draft record."""

from collections.abc import Iterator, Sequence

from coordcheck.messages import Message, Term, Words, joined, sentences
from coordcheck.output.report.document import Block, Cell, Text
from coordcheck.output.report.selection import was_run
from coordcheck.output.report.writer import Numeric, Writer
from coordcheck.studies.bilateral.model import Ceiling, Dish, Level, MatterReport, Report

_WHERE_MEASURED = Message(
    "An uplink's density is at the antenna's input. A downlink's is the e.i.r.p. density at the beam's peak."
)


def _level(w: Writer, level: Level | None) -> Cell:
    if level is None or level.standing == "found":
        return w.number(level.dbw_hz if level else None, "z.1f")
    if level.standing == "no-path":
        return Cell(w.say(Message("no path")))
    return Cell(w.say(Message("not evaluated")), tone="warn")


def _change(w: Writer, ceiling: Ceiling, level: Level | None) -> Cell:
    if level is None or level.dbw_hz is None or ceiling.filed_dbw_hz is None:
        return w.number(None)
    change_db = round(level.dbw_hz - ceiling.filed_dbw_hz, 9)
    return Cell(w.typesetter.number(change_db, "+z.1f"), change_db, "fail" if change_db < 0 else "")


def _dish(w: Writer, dish: Dish | None) -> str:
    return w.say(dish.label) if dish else ""


def _link(w: Writer, ceiling: Ceiling) -> str:
    return w.say(joined((ceiling.band, Term(ceiling.direction)), " "))


def _cautions(report: Report, matters: Sequence[MatterReport]) -> Iterator[Words]:
    if not any(matter.counts_isolation for matter in matters):
        yield Message("The ceilings count no isolation between polarizations, which the two sides may agree on.")
    yield Message(
        "A ceiling protects only the other network: the Regulations' limits and third networks may allow less."
    )
    if any(band.plan for matter in matters for band in matter.bands):
        yield Message("In a Plan's band these figures are a guide only: the Plan's own test decides.")
    if any(each.standing == "applied" for each in report.result.agreements):
        yield Message("These margins are against the criteria of the rules, not those of an agreement.")


def highest_densities(w: Writer, report: Report) -> Iterator[Block]:
    """For a report on one matter."""
    if not (found := [each for matter in report.matters for each in matter.ceilings]):
        if was_run(report, "ap8.delta-t"):
            yield Text(w.say(Message("No ceiling could be worked out.")))
        else:
            yield Text(w.say(Message("The rule {rule} was not run.", rule="ap8.delta-t")))
        return

    def as_filed(each: Ceiling) -> str:
        judged = each.direction == "downlink" and each.c_i and each.c_i.standing == "found"
        return _dish(w, each.smallest_dish_as_filed) or (w.say(Message("none")) if judged else "")

    yield from w.table(
        Message("Ceilings"),
        Message("The highest densities that meet each criterion, in dBW/Hz"),
        w.columns(
            Message("Sent by"),
            Message("Link"),
            w.with_unit(Message("As filed"), "dBW/Hz"),
            w.with_unit(Message("For ΔT/T"), "dBW/Hz"),
            Numeric(Message("Change (dB)")),
            w.with_unit(Message("For C/I"), "dBW/Hz"),
            Numeric(Message("Change for C/I (dB)") if w.whole else Message("Change (dB)")),
            Message("Smallest dish that meets C/I"),
        ),
        [
            [
                each.network,
                _link(w, each),
                w.number(each.filed_dbw_hz, "z.1f"),
                _level(w, each.delta_t),
                _change(w, each, each.delta_t),
                _level(w, each.c_i),
                _change(w, each, each.c_i),
                as_filed(each),
            ]
            for each in found
        ],
        note=sentences(
            _WHERE_MEASURED,
            Message("The dish is the other side's smallest that meets C/I as filed."),
            Message(
                "The ceilings for ΔT/T hold all together. One for C/I holds while the other side keeps its filed "
                "powers, so the two sides cannot both take theirs."
            ),
            *_cautions(report, report.matters),
        ),
    )


def _terms(w: Writer, up: Ceiling | None, down: Ceiling | None) -> list[Cell | str]:
    off_axis = up.off_axis if up else None
    return [
        _level(w, up.delta_t if up else None),
        w.number(off_axis.dbw_hz if off_axis else None, "z.1f"),
        w.number(off_axis.angle_deg if off_axis else None, ".2f"),
        _level(w, down.delta_t if down else None),
        _dish(w, down.smallest_dish if down else None),
        *w.in_workbook(w.typesetter.bands([span for each in (up, down) if each for span in each.bands_mhz])),
    ]


def draft_terms(w: Writer, report: Report) -> Iterator[Block]:
    """The ceilings of every matter, as the record has them."""

    rows = []
    for matter in report.matters:
        plans = [band.plan for band in matter.bands] if all(band.plan for band in matter.bands) else []
        for band, network in dict.fromkeys((each.band, each.network) for each in matter.ceilings):
            its = {each.direction: each for each in matter.ceilings if (each.band, each.network) == (band, network)}
            name = w.say(joined((band, *filter(None, dict.fromkeys(plans)))))
            rows.append([name, network, *_terms(w, its.get("uplink"), its.get("downlink"))])
    yield from w.table(
        Message("Draft terms"),
        Message(
            "Draft terms: the highest densities, in dBW/Hz, that keep ΔT/T within {limit}",
            limit=w.typesetter.percent(report.verdict.limit_pct),
        ),
        w.columns(
            Message("Band"),
            Message("Sent by"),
            w.with_unit(Message("Uplink density"), "dBW/Hz"),
            w.with_unit(Message("Off-axis e.i.r.p. density"), "dBW/Hz"),
            Numeric(Message("At (°)")),
            w.with_unit(Message("Downlink e.i.r.p. density"), "dBW/Hz"),
            Message("Other side's smallest protected dish"),
            *w.in_workbook(Message("Bands (MHz)")),
        ),
        rows,
        note=sentences(
            _WHERE_MEASURED,
            Message(
                "The off-axis density is that of the station that does the most harm, toward the other satellite. "
                "The figures hold for the filed antennas and service areas."
            ),
            Message("They do not ensure C/I, since a side that lowers its density weakens its own carriers."),
            *_cautions(report, report.matters),
        ),
    )
