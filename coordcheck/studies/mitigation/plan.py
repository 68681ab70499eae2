"""The three phases of the MSS Handbook, Supplement 4, § 3.2, for one pair of networks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from coordcheck.engine.findings import Input
from coordcheck.engine.narrowing import refuse_empty_bands
from coordcheck.engine.run import Run
from coordcheck.files.errors import InputError, Problem
from coordcheck.messages import in_english
from coordcheck.network.network import Network
from coordcheck.register.register import Progress, Register, no_progress
from coordcheck.studies.matters import Matter, matters_of
from coordcheck.studies.mitigation.assessment import Assessment
from coordcheck.studies.mitigation.change import note, updated
from coordcheck.studies.mitigation.edits import edits
from coordcheck.studies.mitigation.judge import Judge, Judged
from coordcheck.studies.mitigation.levers import position
from coordcheck.studies.mitigation.model import Criterion, MatterPlan, Note, Party, Plan
from coordcheck.studies.mitigation.search import Search
from coordcheck.studies.mitigation.together import is_met, together
from coordcheck.version import __version__


@dataclass(frozen=True)
class Solution:
    """A plan, with what it takes to write its best proposal."""

    plan: Plan
    best: Judged | None
    judge: Judge
    settled: tuple[Assessment, ...]
    """What the best proposal clears: the pair, some of its matters, or nothing."""


def solve(
    network: Network,
    other: Network,
    run: Run,
    *,
    criterion: Criterion = "delta-t",
    against: Register | None = None,
    quick: bool = False,
    progress: Progress = no_progress,
    jobs: int = 1,
) -> Solution:
    """What `network` could change to settle its conflict with `other`. `run` is from `api.prepare`.

    With `quick`, for a report, the longer searches are left out where the networks are large.
    """
    if network.id.is_version_of(other.id):
        raise InputError(Problem(f"holds {network.name}, as A does; name another network as B", other.file))
    refuse_empty_bands(run.context.narrowed_mhz, [network])
    filed = Assessment(network, other, run.context, criterion, thorough=not quick)
    rough = quick and filed.is_large
    judge = Judge(filed, run, against or Register(), rough=rough, jobs=jobs)
    search = Search(judge, rough=rough)
    matters = matters_of(filed.pair, run.context) if search.is_needed else ()
    if not (rough and len(matters) > 1):
        search.try_levers(progress)
    if len(matters) > 1:
        best, parts, settled = _by_matter(search, matters, quick, progress)
    else:
        if search.is_needed:
            search.combine(progress)
        best, parts = search.best(), ()
        settled = (filed,) if best and best.proposal.outcome == "clears" else ()
    proposed = best.change.standing.network if best and best.change.standing else network
    everyone = [network, *judge.everyone.networks]
    inputs = dict(each for one in everyone for each in one.inputs)
    plan = Plan(
        version=__version__,
        network=_party(network),
        other=_party(other),
        criterion=criterion,
        limit_pct=filed.limit_pct,
        stage=network.identity.stage or "design",
        coverage=("common" if search.common else "separate") if search.interactions else None,
        separation_deg=filed.pair.separation_deg,
        narrowed_mhz=run.context.narrowed_mhz,
        screened_against=len({each.id for each in everyone} - {network.id, other.id}),
        before=judge.before,
        interactions=search.interactions,
        options=search.options,
        combined=tuple(each.proposal for each in search.combined),
        best=best.proposal if best else None,
        matters=parts,
        edits=tuple(edits(network.filing, proposed.filing)),
        notes=tuple(_notes(judge, run, best)),
        remarks=filed.entry.remarks if filed.entry else (),
        inputs=tuple(Input(name=name, sha256=sha256) for name, sha256 in inputs.items()),
    )
    return Solution(plan, best, judge, settled)


def _by_matter(
    whole: Search, matters: Sequence[Matter], quick: bool, progress: Progress
) -> tuple[Judged | None, tuple[MatterPlan, ...], tuple[Assessment, ...]]:
    """The best proposal for the pair, the advice on each matter, and what that proposal settles."""
    searches = [Search(whole.judge.of_matter(each), rough=whole.is_rough, only_best=quick) for each in matters]
    failing = [each for each in searches if each.is_needed]
    for search in failing:
        search.try_levers(progress)
        search.combine(progress)
    joint, single = together(whole.judge, failing), whole.best()
    candidates = [each for each in (single if single and single.proposal.outcome == "clears" else None, joint) if each]
    best, settled = min(candidates, key=whole.order, default=None), []
    if best and (state := best.change.standing):
        cured = {
            matter.name: search.judge.filed
            for matter, search in zip(matters, searches, strict=True)
            if search.is_needed and is_met(search.judge.filed, state.network)
        }
        settled = [whole.judge.filed] if best.proposal.outcome == "clears" else list(cured.values())
        best = replace(best, proposal=updated(best.proposal, settles=tuple(map(in_english, cured))))
    if joint and len(joint.proposal.levers) > 1:
        whole.combined = [joint]
    return best, tuple(map(_matter_plan, matters, searches)), tuple(settled)


def _matter_plan(matter: Matter, search: Search) -> MatterPlan:
    best = search.best()
    return MatterPlan(
        name=in_english(matter.name),
        bands_mhz=matter.bands_mhz,
        before=search.judge.before,
        interactions=search.interactions,
        options=search.options,
        combined=tuple(each.proposal for each in search.combined),
        best=best.proposal if best else None,
    )


def _party(network: Network) -> Party:
    return Party(**{key: getattr(network, key) for key in Party.model_fields})


def _notes(judge: Judge, run: Run, best: Judged | None) -> Iterator[Note]:
    filed = judge.filed
    if filed.entry is None:
        yield note("no-overlap")
    if not filed.cases and filed.arc_deg is not None:
        yield note("leave-arc", move_deg=position.arc_move_deg(filed), arc_deg=filed.arc_deg)
    if best and best.still_failing:
        yield note("still-failing", rules=", ".join(best.still_failing))
    if filed.plan_bands:
        yield note("plan-decides")
    if filed.fails and filed.network.identity.stage is None:
        yield note("stage-assumed")
    if filed.entry and filed.entry.asks == "other" and not filed.pair.national:
        yield note("other-asks")
    if run.agreements.between(filed.network, filed.other):
        yield note("agreements-ignored")
    if judge.everyone.unreadable:
        yield note("unreadable", count=len(judge.everyone.unreadable))
