"""A change that a lever suggests, before it is judged; and the means to make one."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from coordcheck.files.fields import Model
from coordcheck.filing.group import Group
from coordcheck.filing.model import Filing
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.cases import Part
from coordcheck.studies.mitigation.model import Amount, Note

M = TypeVar("M", bound=Model)

Aim = Callable[[Part], bool]
"""The parts that a lever is to work on."""

USEFUL_DB = 0.5
"""A change that cures nothing is offered only if it gains this much."""


@dataclass(frozen=True)
class Change:
    """With no amounts, the lever has nothing to offer, and `reasons` says why."""

    standing: Assessment | None = None
    """A after the change. None where no filing can show it."""
    amounts: tuple[Amount, ...] = ()
    costs: tuple[Amount, ...] = ()
    reasons: tuple[Note, ...] = ()
    burden: float = 0.0
    """What it asks of A besides link margin, on a scale where 1 is like a dB of margin. It only orders proposals."""
    restricts: bool = False
    ends_service: bool = False
    writable: bool = True
    share_lost: float = 0.0
    """The most that any group loses of its band or its area."""

    def then(self, later: "Change") -> "Change":
        """This change, and another that was made on top of it."""
        return Change(
            later.standing,
            self.amounts + later.amounts,
            self.costs + later.costs,
            self.reasons + later.reasons,
            self.burden + later.burden,
            self.restricts or later.restricts,
            self.ends_service or later.ends_service,
            self.writable and later.writable,
            max(self.share_lost, later.share_lost),
        )


def note(code: str, **values: float | str) -> Note:
    return Note(code=code, values=values)


def amount(kind: str, subject: str, value: float | None, unit: str | None, **values: float | str) -> Amount:
    return Amount(kind=kind, subject=subject, value=value, unit=unit, values=values)


def refusal(code: str, **values: float | str) -> Change:
    """A lever's answer that it cannot help."""
    return Change(reasons=(note(code, **values),))


def updated(model: M, **values: Any) -> M:
    return model.model_copy(update=values)


def groups_of(filing: Filing) -> list[Group]:
    """In the order of the table's rows."""
    return [group for beam in filing.beams for group in beam.groups]


def with_groups(filing: Filing, changed: Iterable[Group]) -> Filing:
    """The filing with these groups in place of those of the same names."""
    named = {group.name: group for group in changed}
    beams = (updated(beam, groups=tuple(named.get(each.name, each) for each in beam.groups)) for beam in filing.beams)
    return updated(filing, beams=tuple(beams))


def least_passing(most: int, passes: Callable[[int], bool]) -> int | None:
    """The fewest steps, from 1 to `most`, that pass, by bisection. None if `most` does not."""
    if most < 1 or not passes(most):
        return None
    return bisect_left(range(most), True, lo=1, key=passes)


def least_steps(
    standing: Assessment,
    most: Mapping[int, int],
    build: Callable[[Mapping[int, int]], Filing],
    subjects: Callable[[Part], Iterable[int]],
) -> tuple[dict[int, int], Assessment]:
    """The fewest steps, up to `most`, that cure the parts of each subject; all are bisected at once.

    One that cannot be cured takes all of its steps if they gain `USEFUL_DB`, and else none.
    """
    tried: dict[object, Assessment] = {}

    def at(steps: Mapping[int, int]) -> Assessment:
        taken = {subject: count for subject, count in steps.items() if count}
        if (key := tuple(taken.items())) not in tried:
            tried[key] = standing.with_filing(build(taken)) if taken else standing
        return tried[key]

    def failing(state: Assessment) -> dict[int, float]:
        cases = reversed(state.cases)
        return {subject: case.margin_db for case in cases for part in case.culprits for subject in subjects(part)}

    before, low, high = failing(standing), dict.fromkeys(most, 0), dict(most)
    for subject, margin_db in failing(at(most)).items():
        if subject in most:
            gains = margin_db > before.get(subject, 0.0) + USEFUL_DB
            low[subject] = high[subject] = most[subject] if gains else 0
    while pending := [subject for subject in most if high[subject] - low[subject] > 1]:
        middle = high | {subject: (low[subject] + high[subject]) // 2 for subject in pending}
        still = failing(at(middle))
        for subject in pending:
            (low if subject in still else high)[subject] = middle[subject]
    return {subject: count for subject, count in high.items() if count}, at(high)
