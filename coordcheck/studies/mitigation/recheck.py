"""A changed filing against the whole register, as `check --detail groups --baseline` would hold it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from coordcheck.engine.baseline import Baseline, SavedResult, compare
from coordcheck.engine.findings import Finding, Input, Result
from coordcheck.engine.run import Run
from coordcheck.examination.provisions.rows import provision_rules
from coordcheck.filing.model import Filing
from coordcheck.network.network import Network
from coordcheck.radio.geometry import nominal_separation_deg
from coordcheck.register.register import Register
from coordcheck.studies.mitigation.model import Objection
from coordcheck.studies.mitigation.untested import newly_planned, newly_required, newly_undecided

_OWN_LINKS = ("closure", "closure-interference")
_NEAREST = 8
_FEWEST_TO_START_NEARBY = 40


@dataclass(frozen=True)
class Rechecked:
    """What every rule says of one version of A."""

    objections: tuple[Objection, ...]
    breaks_a_link: bool
    """One of A's links no longer closes."""
    failing: dict[str, tuple[str, ...]]
    """The rules that fail with each network, by its file."""

    @property
    def is_blocked(self) -> bool:
        return any(each.blocks for each in self.objections)


class Recheck:
    """Compares a run on a version of A with the same run on A as filed."""

    def __init__(self, filed: Network, register: Register, run: Run, *, rough: bool, jobs: int = 1) -> None:
        """With `rough`, only the worst cases of each pair are compared."""
        self._filed, self._register, self._rough, self._jobs = filed, register, rough, jobs
        # The search for the least separation is slow, and as mere information it can object to nothing.
        self._run = run.without(lambda rule: rule.check == "minimum-separation" and rule.severity == "info")
        # A change made for one band may do harm in another, so it is checked again in all spectrum.
        # A new failure of two groups can hide behind a worse one that is known, so every two are compared.
        self._run.context = replace(run.context, narrowed_mhz=(), detail=run.context.detail if rough else "groups")
        self._pack = run.context.pack
        self._done: dict[Filing, Rechecked] = {}
        self.crashes: list[str] = []

    def of(self, network: Network) -> Rechecked:
        """Two levers may lead to the same filing, which is then run once."""
        if network.filing not in self._done:
            self._done[network.filing] = self._stopped_nearby(network) or self._rechecked(network)
        return self._done[network.filing]

    def _stopped_nearby(self, network: Network) -> Rechecked | None:
        """A pair's findings depend on nothing but the pair, so one near network can spare a run on them all."""
        if len(self._register.networks) < _FEWEST_TO_START_NEARBY:
            return None
        found = self._nearby.of(network)
        objections = tuple(each for each in found.objections if each.other_file and each.blocks)
        return Rechecked(objections, False, found.failing) if objections else None

    @cached_property
    def _nearby(self) -> "Recheck":
        def apart_deg(other: Network) -> float:
            return float(nominal_separation_deg(other.longitude_deg, self._filed.longitude_deg))

        nearest = Register(tuple(sorted(self._register.networks, key=apart_deg)[:_NEAREST]))
        nearby = Recheck(self._filed, nearest, self._run, rough=self._rough)
        nearby.crashes = self.crashes
        return nearby

    def _check(self, network: Network) -> Result:
        return self._run.check([network], self._register, jobs=self._jobs)

    @cached_property
    def _as_filed(self) -> Result:
        return self._check(self._filed)

    @cached_property
    def _baseline(self) -> Baseline:
        saved = self._as_filed.model_dump(exclude={"findings": {"__all__": {"trace", "assumptions"}}})
        return Baseline(Input(name=self._filed.file, sha256=self._filed.sha256), SavedResult.model_validate(saved))

    def _rechecked(self, network: Network) -> Rechecked:
        names = [each.name for each in self._register.networks]
        result = compare(self._check(network), self._baseline, names)
        self.crashes.extend(each.message for each in result.findings if each.crashed)
        failures = [each for each in result.findings if _fails(each)]
        failing: dict[str, tuple[str, ...]] = {}
        for file, rule in dict.fromkeys((each.other_file, each.rule) for each in failures if each.other_file):
            failing[file] = (*failing.get(file, ()), rule)
        own_links = {rule.id for rule in self._pack.rules if rule.check in _OWN_LINKS}
        breaks_a_link = any(each.change == "new" and each.rule in own_links for each in failures)
        return Rechecked(tuple(self._objections(network, result)), breaks_a_link, failing)

    def _objections(self, network: Network, result: Result) -> Iterator[Objection]:
        """All that is new or worse. A rule that crashed, or can no longer be evaluated, has vouched for nothing."""
        yield from newly_planned(self._filed, network, self._pack)
        yield from newly_undecided(self._as_filed.coordination, result.coordination)
        yield from newly_required(self._as_filed.coordination, result.coordination)
        for each in sorted(result.findings, key=lambda each: each.change != "new"):
            lost = each.change == "new" and each.status == "not-evaluated" and each.severity != "info"
            lost = lost and (each.before is None or each.before.status == "pass")
            if each.crashed or lost or (each.change in ("new", "worsened") and _fails(each)):
                only_told = lost and not each.crashed and self._is_toward_territories(each.rule)
                yield Objection(
                    rule=each.rule,
                    other=each.other,
                    other_file=each.other_file,
                    change="worsened" if each.change == "worsened" else "new",
                    blocks=each.severity == "error" or not only_told,
                    untested=lost and not each.crashed,
                    message=each.message,
                    victim=each.victim,
                )

    def _is_toward_territories(self, rule_id: str) -> bool:
        """No. 9.14 with no known threshold holds in much of the L band, so it is said but bars no shift there."""
        return any(rule.id == rule_id and rule.options.test == "territory" for rule in provision_rules(self._pack))


def _fails(finding: Finding) -> bool:
    return finding.status == "fail" and finding.severity != "info"
