"""From a lever's suggestion to a proposal: its costs, what it leaves, and what a new run of every rule says of it."""

from copy import copy
from dataclasses import dataclass, replace

from coordcheck.engine.run import Run
from coordcheck.register.register import Register
from coordcheck.studies.matters import Matter
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.change import USEFUL_DB, Change, note, updated
from coordcheck.studies.mitigation.margins import Budgets, LinkCosts, link_costs
from coordcheck.studies.mitigation.model import Lever, Note, Outcome, Proposal, Remainder
from coordcheck.studies.mitigation.recheck import Recheck

CONSENT: tuple[Lever, ...] = ("accepted-level", "polarization", "schedule")

_HARDWARE: tuple[Lever, ...] = ("beam-coverage", "station-antenna")
"""New antennas are of no use while the worst case stays."""
_BUDGETS_WHEN_ROUGH = 6


@dataclass(frozen=True)
class Judged:
    """A proposal, with the change behind it."""

    proposal: Proposal
    change: Change
    burden: float = 0.0
    still_failing: tuple[str, ...] = ()
    """The rules that fail on the pair afterwards."""

    @property
    def is_usable(self) -> bool:
        """Whether A could file it alone, and go on serving its users."""
        proposal = self.proposal
        return proposal.is_useful and self.change.writable and not (proposal.needs_consent or proposal.ends_service)


class Judge:
    """Holds changes against A as it was filed."""

    def __init__(self, filed: Assessment, run: Run, against: Register, *, rough: bool, jobs: int = 1) -> None:
        """With `rough`, only a few link budgets are made for each change, and only worst cases are compared."""
        self.filed, self._run, self._rough = filed, run, rough
        self.everyone = against.joined([filed.other])
        self.recheck = Recheck(filed.network, self.everyone, run, rough=rough, jobs=jobs)
        self._budgets = Budgets(filed.network)
        self.before = filed.remainder(filed)

    def of_matter(self, matter: Matter) -> "Judge":
        """One that holds only this matter to the criterion. It still checks a change in all spectrum."""
        judge = copy(self)
        judge.filed = replace(self.filed, context=matter.narrow(self._run).context)
        judge.before = judge.filed.remainder(judge.filed)
        return judge

    def weigh(self, levers: tuple[Lever, ...], change: Change, searched: bool = True, *, cures: bool = False) -> Judged:
        """By the criterion and A's link budgets alone. One that `cures` a matter need gain nothing elsewhere."""
        consent, state = levers[0] in CONSENT, change.standing
        if not change.amounts:
            outcome: Outcome = "cannot-help" if searched else "not-computed"
            return Judged(
                Proposal(levers=levers, outcome=outcome, needs_consent=consent, reasons=change.reasons), change
            )
        gains = self._gains(state) if state and not cures else ()
        if gains is None or (gains and levers[0] in _HARDWARE and len(levers) == 1):
            reasons = (note("no-gain"), *change.reasons)
            return Judged(
                Proposal(levers=levers, outcome="cannot-help", needs_consent=consent, reasons=reasons), change
            )
        links = LinkCosts((), 0.0, False, False)
        if state and len(state.network.table.groups) == len(self.filed.network.table.groups):
            links = link_costs(self._budgets, state.network, _BUDGETS_WHEN_ROUGH if self._rough else None)
        remainder = state.remainder(self.filed) if state else None
        proposal = Proposal(
            levers=levers,
            outcome=self._outcome(remainder, consent),
            phase=3 if change.restricts or links.restricts else 2,
            needs_consent=consent,
            ends_service=change.ends_service or links.ends_service,
            amounts=change.amounts,
            costs=change.costs + links.costs,
            reasons=tuple({each.code: each for each in (*gains, *change.reasons)}.values()),
            remainder=remainder,
        )
        return Judged(proposal, change, change.burden + links.worst_db)

    def _outcome(self, left: Remainder | None, consent: bool) -> Outcome:
        """With nothing `left`, either B accepts the filings as they are, or A has given up every group."""
        if left is None and not consent:
            return "clears"
        if left and (left.failing or (left.affected and not consent)):
            return "helps"
        left = left or self.before
        return "undecided" if left.undecided else "helps" if left.gap else "clears"

    def _gains(self, state: Assessment) -> tuple[Note, ...] | None:
        """None where nothing is cured or gains enough to notice. Where the worst levels hide the gain, a note."""
        worst_db = (old - new for old, new in zip(self.filed.shortfalls_db, state.shortfalls_db, strict=True))
        if not state.cases or max(worst_db) >= USEFUL_DB:
            return ()
        before_db, after_db = _margins_db(self.filed), _margins_db(state)
        gains_db = {key: after_db.get(key, 0.0) - margin_db for key, margin_db in before_db.items()}
        useful = [key for key, gain_db in gains_db.items() if gain_db >= USEFUL_DB or key not in after_db]
        if not useful or sum(after_db.values()) <= sum(before_db.values()):
            return None
        most = max(useful, key=gains_db.__getitem__)
        return (note("lesser-case-gains", group=most[0], gain_db=gains_db[most]),)

    def verify(self, judged: Judged) -> Judged:
        """By every rule: on A alone, against B and against the register."""
        proposal, state = judged.proposal, judged.change.standing
        if state is None or (proposal.needs_consent and state.network.filing == self.filed.network.filing):
            return judged
        if proposal.remainder is None:
            return judged
        found = self.recheck.of(state.network)
        proposal = updated(
            proposal,
            outcome="rejected" if found.is_blocked else proposal.outcome,
            phase=3 if found.breaks_a_link else proposal.phase,
            ends_service=proposal.ends_service or found.breaks_a_link,
            checked=True,
            objections=found.objections,
        )
        burden = judged.burden + len({(each.rule, each.other_file) for each in found.objections})
        return Judged(proposal, judged.change, burden, found.failing.get(self.filed.other.file, ()))


def _margins_db(state: Assessment) -> dict[tuple[str, str, str], float]:
    """Of each failing interaction, by its link or group of A, its side and its path."""
    groups = state.network.table.groups
    return {
        (case.link, case.side, "")
        if case.link
        else (groups[case.dominant.group].name, case.side, case.dominant.path): case.margin_db
        for case in state.worst_cases
    }
