"""What a change does to A's own links, by the budgets of `link.closure`."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from coordcheck.checks.common.budgets import linked_routes
from coordcheck.filing.group import Group
from coordcheck.links.closure import FREE_SPACE, NoBudgetError, hops, powers_dbw
from coordcheck.network.network import Network
from coordcheck.studies.mitigation.change import USEFUL_DB, amount, groups_of
from coordcheck.studies.mitigation.model import Amount

_NOTICED_DB = 0.05
# Where the budget cannot tell, because it has no objective or fails already, these losses stand in for it.
_RESTRICTING_DB, _ENDING_DB = 3.0, 10.0


class LinkCosts(NamedTuple):
    costs: tuple[Amount, ...]
    worst_db: float
    restricts: bool
    ends_service: bool


class _Budget(NamedTuple):
    c_n_db: tuple[float, ...]
    """For each carrier at its weakest station. Where there is no budget, its power stands in."""
    margin_db: float | None


class Budgets:
    """Those of one version of A, each made when first needed."""

    def __init__(self, network: Network) -> None:
        self.network, self.groups = network, groups_of(network.filing)
        self._made: dict[int, _Budget] = {}

    def of(self, rows: Collection[int]) -> list[_Budget]:
        """The budgets of some groups. The margin is the least of the group's own and of its links'."""
        names = {self.groups[n].name for n in rows if n not in self._made}
        linked: dict[int, list[float]] = {}
        for routes in linked_routes(self.network, lambda group: group.name in names) if names else ():
            for route in routes:
                for hop in route.hops:
                    linked.setdefault(hop.group, []).append(route.c_n_db - route.objective_db)
        self._made |= {n: self._budget(n, linked.get(n, [])) for n in rows if n not in self._made}
        return [self._made[n] for n in rows]

    def _budget(self, n: int, linked_db: list[float]) -> _Budget:
        group, table = self.groups[n], self.network.table
        try:
            found = (hops(table, n, carrier, group.link_budget or FREE_SPACE) for carrier in group.carriers)
            c_n_db = tuple(min(hop.c_n_db for hop in each) for each in found)
        except NoBudgetError:
            return _Budget(tuple(powers_dbw(carrier)[0] for carrier in group.carriers), None)
        own_db = [
            got - each.c_n_db for got, each in zip(c_n_db, group.carriers, strict=True) if each.c_n_db is not None
        ]
        return _Budget(c_n_db, min((*own_db, *linked_db), default=None))


def link_costs(filed: Budgets, network: Network, most: int | None = None) -> LinkCosts:
    """For each group that changes, or for the `most` whose power falls furthest. Both versions have the same groups."""
    changed = Budgets(network)
    rows = sorted(_touched(filed, changed), key=lambda n: -_cut_db(filed.groups[n], changed.groups[n]))[:most]
    costs, restricts, ends = [], False, False
    for n, old, new in zip(rows, filed.of(rows), changed.of(rows), strict=True):
        name, cut_db = filed.groups[n].name, _cut_db(filed.groups[n], changed.groups[n])
        loss_db = max((a - b for a, b in zip(old.c_n_db, new.c_n_db, strict=True)), default=0.0)
        known = old.margin_db is not None and new.margin_db is not None
        if loss_db >= _NOTICED_DB and new.margin_db is not None and old.margin_db is not None:
            costs.append(_margin_lost(name, loss_db, old.margin_db, new.margin_db))
            closed = old.margin_db >= 0
            restricts |= new.margin_db < 0 and (closed or loss_db >= USEFUL_DB)
            ends |= new.margin_db < 0 and (closed or loss_db > _RESTRICTING_DB)
        elif loss_db >= _NOTICED_DB and not known:
            costs.append(amount("link-loss", name, loss_db, "dB"))
            restricts, ends = restricts or loss_db > _RESTRICTING_DB, ends or loss_db > _ENDING_DB
        elif cut_db >= _NOTICED_DB and network.table.stations == filed.network.table.stations:
            costs.append(amount("power-range", name, cut_db, "dB"))
    costs.sort(key=lambda each: (each.kind != "link-short", each.kind != "link-shorter", -(each.value or 0.0)))
    return LinkCosts(tuple(costs), max((each.value or 0.0 for each in costs), default=0.0), restricts or ends, ends)


def _margin_lost(group: str, loss_db: float, filed_db: float, margin_db: float) -> Amount:
    if filed_db < 0 and margin_db < 0:
        return amount("link-shorter", group, loss_db, "dB", filed_db=filed_db, margin_db=margin_db)
    return amount("link-margin" if margin_db >= 0 else "link-short", group, loss_db, "dB", margin_db=margin_db)


def _cut_db(old: Group, new: Group) -> float:
    pairs = zip(old.carriers, new.carriers, strict=True)
    return max((a.power_dbw - b.power_dbw for a, b in pairs if a.emission == b.emission), default=0.0)


def _touched(filed: Budgets, changed: Budgets) -> Iterator[int]:
    old, new = filed.network.table, changed.network.table
    for n, (a, b) in enumerate(zip(old.groups, new.groups, strict=True)):
        same = old.satellite == new.satellite and old.beams[a.beam] == new.beams[b.beam]
        if not (same and filed.groups[n] == changed.groups[n]):
            yield n
