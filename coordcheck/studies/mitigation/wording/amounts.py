"""Amounts and notes as phrases, with their numbers rounded as suits each unit."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from coordcheck.messages import (
    Capitalized,
    Digits,
    Language,
    Message,
    Phrase,
    Words,
    joined,
    quantities,
    some,
)
from coordcheck.studies.mitigation.model import (
    Amount,
    Note,
)
from coordcheck.studies.mitigation.wording.labels import FAULTS
from coordcheck.studies.mitigation.wording.statements import STATEMENTS

_DECIMALS = {"mhz": 3, "deg": 2, "m": 2, "h": 1}
# The suffix that a key has for each unit of an `Amount`, where it is not the unit itself.
_SUFFIXES = {"dB": "db", "%": "pct", "MHz": "mhz"}


@dataclass(frozen=True)
class _FullStop(Phrase):
    """Words that end a sentence. The stop of an abbreviation, such as e.i.r.p., is not doubled."""

    words: Words

    def worded(self, language: Language) -> str:
        return language.word(self.words).removesuffix(".") + "."


def number(value: float, suffix: str) -> Digits:
    """A number, rounded as suits the unit that `suffix` stands for."""
    if suffix == "pct" and value < 0.01:
        text = "< 0.01"
    elif suffix == "pct":
        text = f"{value:.0f}" if value >= 100 else f"{value:.3g}"
    elif suffix in ("db", "hz"):
        text = f"{value:z.2f}" if 0.005 <= abs(value) < 0.095 else f"{value:z.1f}"
    else:
        text = f"{round(value, _DECIMALS.get(suffix, 0)):z.12g}"
    return Digits(text.replace("-", "−"))


def with_unit(value: float, unit: str) -> Words:
    """A number, and its unit after it."""
    return joined((number(value, _SUFFIXES[unit]), unit), " ")


def _argument(key: str, value: float | str) -> Words:
    """One of the values of a `Note` or an `Amount`. The key of a number ends in its unit."""
    if isinstance(value, str):
        return value
    if key == "latitude_deg":
        return quantities.latitude(round(value, _DECIMALS["deg"]))
    if key in ("longitude_deg", "satellite_deg"):
        return quantities.longitude(round(value, _DECIMALS["deg"]))
    return number(value, key.rpartition("_")[2])


def _statement(code: str, values: Mapping[str, float | str], **others: Words) -> Message:
    return STATEMENTS[code](others | {key: _argument(key, value) for key, value in values.items()})


def note_in_words(note: Note, **names: str) -> Message:
    if note.code == "still-failing":
        rules = str(note.values["rules"]).split(", ")
        faults = (FAULTS.get(each) or Message("the rule {rule} fails", rule=each) for each in rules)
        return STATEMENTS[note.code]({"rules": joined(faults, "; ")})
    return _statement(note.code, note.values, **names)


def _amount(amount: Amount) -> Message:
    values = dict(amount.values)
    if amount.kind in ("link-short", "link-shorter"):
        values = {key: abs(float(each)) for key, each in values.items()}  # "Short" stands in place of the sign.
    unit = amount.unit or ""
    size = "" if amount.value is None else number(amount.value, _SUFFIXES.get(unit, unit))
    return _statement(amount.kind, values, subject=amount.subject, value=size)


def _shifts(amounts: Sequence[Amount], most: int | None) -> Iterator[Words]:
    """A phrase for each group, with the old and the new centre of each channel."""
    for group in dict.fromkeys(each.subject for each in amounts):
        its = [each for each in amounts if each.subject == group]
        if len(its) == 1:
            yield _amount(its[0])
            continue
        moves = [joined((_argument(key, each.values[key]) for key in ("from_mhz", "to_mhz")), " → ") for each in its]
        yield Message("shift {subject} (MHz): {moves}", subject=group, moves=some(moves, most or len(moves)))


def in_a_list(amounts: Sequence[Amount], most: int | None) -> Words:
    """All, or the first few of each kind, so that no kind of change or cost goes unsaid."""
    phrases: list[Words] = []
    for kind in dict.fromkeys(each.kind for each in amounts):
        of_kind = [each for each in amounts if each.kind == kind]
        alike = list(_shifts(of_kind, most) if kind == "frequency-shift" else dict.fromkeys(map(_amount, of_kind)))
        shown = alike if most is None or len(alike) <= most + 1 else alike[:most]
        phrases += shown
        if len(alike) > len(shown):
            phrases.append(Message("and {count} more", count=len(alike) - len(shown)))
    return _FullStop(Capitalized(joined(phrases, "; "))) if phrases else ""
