"""The cures of several matters, made in one filing."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from coordcheck.network.network import Network
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.change import Change, updated
from coordcheck.studies.mitigation.edits import ClashError, merged
from coordcheck.studies.mitigation.judge import Judge, Judged
from coordcheck.studies.mitigation.model import Amount
from coordcheck.studies.mitigation.search import LASTING_REASONS, Search, move_deg


def together(judge: Judge, searches: Sequence[Search]) -> Judged | None:
    """For each matter, the best cure that goes with those already taken. The whole is checked again each time.

    The longest move of the satellite comes first, since it may settle other matters too.
    """
    whole: Judged | None = None
    settled: list[Assessment] = []
    for search in sorted(searches, key=lambda each: -move_deg(each.best())):
        matter = search.judge.filed
        if whole and whole.change.standing and is_met(matter, whole.change.standing.network):
            settled.append(matter)
            continue
        for cure in takewhile(lambda each: each.proposal.outcome == "clears", search.advisable()):
            with suppress(ClashError):
                both = _joined(judge, whole, cure)
                state = both.change.standing
                if both.is_usable and state and all(is_met(each, state.network) for each in (*settled, matter)):
                    whole, settled = both, [*settled, matter]
                    break
    return whole


def is_met(matter: Assessment, network: Network) -> bool:
    """Whether a version of A meets the criterion there."""
    return replace(matter, network=network, thorough=False).remainder(matter).met


def _added_up(costs: Sequence[Amount]) -> tuple[Amount, ...]:
    """With all the spectrum that is filed anew as one cost."""
    anew = [each for each in costs if each.kind == "new-spectrum"]
    total = [updated(anew[0], value=round(sum(each.value or 0.0 for each in anew), 6))] if anew else []
    return *total, *(each for each in costs if each not in anew)


def _joined(judge: Judge, whole: Judged | None, cure: Judged) -> Judged:
    earlier = whole.change if whole else Change(judge.filed)
    assert earlier.standing
    assert cure.change.standing
    versions = (each.network.filing for each in (judge.filed, earlier.standing, cure.change.standing))
    change = earlier.then(cure.change)
    change = replace(
        change,
        standing=judge.filed.with_filing(merged(*versions)),
        amounts=tuple(each for n, each in enumerate(change.amounts) if each not in change.amounts[:n]),
        costs=_added_up(change.costs),
        reasons=tuple(each for each in change.reasons if each.code in LASTING_REASONS),
    )
    levers = tuple(dict.fromkeys((*(whole.proposal.levers if whole else ()), *cure.proposal.levers)))
    return judge.verify(judge.weigh(levers, change, cures=True))
