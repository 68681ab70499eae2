"""Phases 2 and 3 of the MSS Handbook, Supplement 4, § 3.2, for a pair or for one of its matters."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from coordcheck.network.network import Network
from coordcheck.register.register import Progress
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.cases import Part
from coordcheck.studies.mitigation.change import Aim, Change, refusal
from coordcheck.studies.mitigation.interactions import interactions
from coordcheck.studies.mitigation.judge import Judge, Judged
from coordcheck.studies.mitigation.levers import antennas, area, consent, position, power, shift, spectrum, weakest
from coordcheck.studies.mitigation.model import Lever, Option
from coordcheck.studies.mitigation.ratings import ranked, score

_SEARCHES: tuple[Lever, ...] = ("beam-coverage", "service-area", "station-antenna", "position", "carrier-cap")
_POWERS: dict[Lever, str] = {"station-power": "uplink", "satellite-power": "downlink"}
_GENTLE: tuple[Lever, ...] = ("beam-coverage", "station-antenna")
_OPENERS: tuple[Lever, ...] = (*_GENTLE, "carrier-plan", "smallest-dish", "service-area", "passbands")
_MOST_COMBINED = 3
_SHIFT_TRIES = 6
_MOST_WORTH_LOSING = 0.5
_AIMED_AT_PLANS: tuple[Lever, ...] = (*_POWERS, "position")
LASTING_REASONS = ("links-as-filed", "ends-assumed", "leave-arc")
"""Those that hold for a lever in any company."""

_Pull = Callable[[Assessment, Aim, bool], Change]
_LEVERS: dict[Lever, _Pull] = {
    "accepted-level": lambda state, aim, search: consent.accept(state),
    "passbands": lambda state, aim, search: spectrum.give_up(state, aim),
    "polarization": lambda state, aim, search: consent.polarize(state),
    "carrier-plan": lambda state, aim, search: shift.shift(state, aim),
    "beam-coverage": antennas.better_beams,
    "service-area": area.smaller_areas,
    "station-antenna": antennas.better_stations,
    "station-power": lambda state, aim, search: power.set_power(state, ["uplink"]),
    "satellite-power": lambda state, aim, search: power.set_power(state, ["downlink"]),
    "position": lambda state, aim, search: position.move(state, search),
    "schedule": lambda state, aim, search: consent.share_time(state),
    "carrier-cap": lambda state, aim, search: weakest.cap_carrier(state, search),
    "smallest-dish": lambda state, aim, search: weakest.drop_dish(state, aim),
}


def move_deg(judged: Judged | None) -> float:
    """How far a proposal moves the satellite."""
    amounts = judged.proposal.amounts if judged else ()
    return max((each.value or 0.0 for each in amounts if each.kind == "satellite-move"), default=0.0)


def _everything(part: Part) -> bool:
    return True


def _received(part: Part) -> bool:
    return part.side == "received"


class Search:
    """Each lever alone, then several together."""

    def __init__(self, judge: Judge, *, rough: bool = False, only_best: bool = False) -> None:
        """With `rough`, the longer searches are left out. With `only_best`, the rest are held to the criterion only."""
        self.judge, self._filed, self.is_rough, self._only_best = judge, judge.filed, rough, rough or only_best
        self.interactions = found = interactions(judge.filed)
        self.common = any(each.coverage == "common" for each in found)
        stage = judge.filed.network.identity.stage or "design"
        rows = ranked(stage, common=self.common, directions={each.direction for each in found})
        self.is_needed = judge.filed.fails
        self._rows = rows if self.is_needed else []
        # A lever of low practicality must be three times as cheap as one of high to come first.
        self._weights = {row.lever: 3 - score(row.practicality) / 2 for row in self._rows}
        self._shunned: list[Network] = []
        self._way = 0
        self.singles: list[Judged] = []
        self.combined: list[Judged] = []

    @property
    def options(self) -> tuple[Option, ...]:
        """Empty until the levers have been tried."""
        return tuple(
            Option(**dict(judged.proposal), **row._asdict(), rank=rank)
            for rank, (row, judged) in enumerate(zip(self._rows, self.singles, strict=False), 1)
        )

    def try_levers(self, progress: Progress) -> None:
        self.singles = [self._single(row.lever) for row in progress(self._rows, len(self._rows), "Trying the levers")]

    def _single(self, lever: Lever) -> Judged:
        """One lever, on all that fails."""
        search = not (self.is_rough and lever in _SEARCHES)
        judged = self.judge.weigh((lever,), self._pull(lever, self._filed, _everything, search), search)
        return self._shifted_elsewhere(self._verified(judged)) if lever == "carrier-plan" else self._verified(judged)

    def _shifted_elsewhere(self, first: Judged) -> Judged:
        """Where a shift is rejected, shun the networks that it met; if it broke a limit, try each way in turn."""
        judged, ways = first, [1, -1]
        for _ in range(_SHIFT_TRIES):
            if judged.proposal.outcome != "rejected":
                return judged
            met = {each.other_file for each in judged.proposal.objections if each.blocks} - {self._filed.other.file}
            fresh = [each for each in self.judge.everyone.networks if each.file in met and each not in self._shunned]
            if not fresh and not ways:
                break
            self._shunned += fresh
            self._way = self._way if fresh else ways.pop(0)
            if (change := self._pull("carrier-plan", self._filed, _everything)).amounts:
                judged = self._verified(self.judge.weigh(("carrier-plan",), change))
        return judged if judged.is_usable else first

    def combine(self, progress: Progress) -> None:
        """Something for what A receives, which no cut can cure, and then cuts for what it causes."""
        singles = self.singles
        helpful = {each.proposal.levers[0] for each in singles if each.proposal.amounts}
        ending = {each.proposal.levers[0] for each in singles if each.proposal.ends_service}
        # Only the two cuts are then combined, which is of no use if one of them is not.
        if self.is_rough and not _POWERS.keys() <= helpful - ending:
            return
        openers = [] if self.is_rough else [lever for lever in _OPENERS if lever in helpful]
        recipes: list[tuple[list[Lever], Aim]] = [([], _everything)]
        if self._filed.culprits(_received):
            recipes += [([lever], _received) for lever in openers]
            if set(_GENTLE) <= set(openers):
                recipes.append((list(_GENTLE), _received))
        harmless = [lever for lever in openers if lever not in ending]
        recipes += [([lever], _everything) for lever in harmless]
        if len(openers) > 1:
            recipes.append((openers, _everything))
        found: dict[tuple[Lever, ...], Judged] = {}
        for levers, aim in progress(recipes, len(recipes), "Combining them"):
            judged = self._chain(levers, aim)
            if judged is None:
                continue
            key = judged.proposal.levers
            if key not in found or self.order(judged) < self.order(found[key]):
                found[key] = judged
        kept: list[Judged] = []
        for judged in sorted(found.values(), key=self.order):
            done = [each for each in (*singles, *kept) if self._is_worth_its_cost(each) and each.proposal.ends_failures]
            needless = any(
                set(each.proposal.levers) < set(judged.proposal.levers) and self.order(each) <= self.order(judged)
                for each in done
            )
            worth = judged.proposal.ends_failures or (not done and judged.proposal.outcome == "helps")
            # Several levers that together end a service are no advice, unless they are plain cuts that clear.
            worth &= judged.is_usable or (judged.proposal.ends_failures and set(judged.proposal.levers) == set(_POWERS))
            if worth and not needless and sum(each.is_usable for each in kept) < _MOST_COMBINED:
                kept.append(self._verified(judged))
        self.combined = sorted(kept, key=self.order)[:_MOST_COMBINED]

    def best(self) -> Judged | None:
        return next(self.advisable(), None)

    def advisable(self) -> Iterator[Judged]:
        """What is worth its cost, the best first. Each is checked against everyone, and updated in its list."""
        places = [(some, n) for some in (self.singles, self.combined) for n in range(len(some))]
        while places := [(some, n) for some, n in places if self._is_worth_its_cost(some[n])]:
            first = min(range(len(places)), key=lambda at: self.order(places[at][0][places[at][1]]))
            some, n = places[first]
            if some[n].proposal.checked:
                del places[first]
                yield some[n]
            else:
                some[n] = self.judge.verify(some[n])

    def _is_worth_its_cost(self, judged: Judged) -> bool:
        """What does not clear must cost no service, and either cure a direction or halve the shortfall in dB."""
        state = judged.change.standing
        if not judged.is_usable or state is None or judged.change.share_lost > _MOST_WORTH_LOSING:
            return False
        # Where Plans decide, a lower ΔT/T or a higher C/I settles nothing while their tests fail.
        if state.plan_bands and self._filed.is_planned:
            return False
        if judged.proposal.ends_failures:
            return True
        # With searches left out, the nearest of the rest would mislead.
        if self.is_rough or judged.proposal.phase == 3:
            return False
        before_db, after_db = self._filed.shortfalls_db, state.shortfalls_db
        cures = any(old and not new for old, new in zip(before_db, after_db, strict=True))
        return (cures and sum(after_db) < sum(before_db)) or sum(after_db) <= sum(before_db) / 2

    def _pull(self, lever: Lever, state: Assessment, aim: Aim, search: bool = True) -> Change:
        if not state.cases and lever not in _AIMED_AT_PLANS:
            return refusal("plan-not-searched")
        if lever == "carrier-plan":
            return shift.shift(state, aim, [each.table for each in self._shunned], self._way)
        return _LEVERS[lever](state, aim, search)

    def _chain(self, levers: list[Lever], aim: Aim) -> Judged | None:
        total, state, used = Change(), self._filed, []
        for lever in levers:
            change = self._pull(lever, state, aim) if state.culprits(aim) else Change()
            if change.amounts and change.standing and not change.ends_service:
                total, state = total.then(change), change.standing
                used.append(lever)
        cut = power.set_power(state, _POWERS.values()) if state.fails else Change()
        if cut.amounts:
            uplinks = {group.name: group.uplink for group in state.network.table.groups}
            directions = {"uplink" if uplinks[each.subject] else "downlink" for each in cut.amounts}
            total, used = total.then(cut), used + [lever for lever, each in _POWERS.items() if each in directions]
        if len(used) < 2:
            return None
        # Why a lever falls short alone says nothing of the whole.
        reasons = tuple(each for each in total.reasons if each.code in (*LASTING_REASONS, "power-received"))
        return self.judge.weigh(tuple(used), replace(total, reasons=reasons))

    def _verified(self, judged: Judged) -> Judged:
        """What ends a service is not advised, nor checked."""
        return judged if self._only_best or judged.proposal.ends_service else self.judge.verify(judged)

    def order(self, judged: Judged) -> tuple[float, ...]:
        """What clears, by phase and then by burden; then what leaves a band undecided; then what leaves the least."""
        proposal, left = judged.proposal, judged.proposal.remainder
        burden = judged.burden * max(self._weights[lever] for lever in proposal.levers)
        short_db = round(max(-(left.margin_db or 0.0), 0.0), 1) if left else 0.0
        failing = left.failing if left else 0
        unsettled = proposal.outcome != "clears", not proposal.ends_failures
        return not judged.is_usable, *unsettled, short_db, failing, proposal.phase or 3, burden
