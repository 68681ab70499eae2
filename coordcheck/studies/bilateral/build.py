"""From two networks to their report."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

import numpy as np

from coordcheck.engine.findings import Coordination, Result
from coordcheck.engine.rule import Context
from coordcheck.engine.run import Run
from coordcheck.examination.deadlines import CommentPeriod, TimeLimit, months_after
from coordcheck.examination.screening import DeltaTOptions, options_of, screening
from coordcheck.files.errors import InputError, Problem, quoted
from coordcheck.interference.pair import Pair
from coordcheck.network.identity import folded
from coordcheck.network.network import Network
from coordcheck.register.register import Register
from coordcheck.studies.bilateral.by_matter import matter_reports
from coordcheck.studies.bilateral.land import kept_on_land, stating_land
from coordcheck.studies.bilateral.margins import curves, every_carrier, matrices
from coordcheck.studies.bilateral.model import Outcome, Overlap, Report, Verdict
from coordcheck.studies.bilateral.parties import party_of
from coordcheck.studies.mitigation.model import Plan
from coordcheck.studies.mitigation.plan import solve

_COSTLY = ("ci-margin", "presumption", "minimum-separation", "single-entry")


def build_report(run: Run, first: Network, second: Network, *, on_land: bool = False, options: bool = True) -> Report:
    """Check `first` against `second`, with the costly rules run whether or not the two must coordinate.

    Without `options` it does not search for what `first` could change, which takes longer than all the rest.
    """
    first, second = _told_apart(run, first, second)
    if on_land:
        first, second = kept_on_land(first), kept_on_land(second)
    result, pair, context = _result(run, first, second), run.context.pair(first, second), run.context
    if on_land:
        result = stating_land(result)
    parties = (
        party_of(first, set(pair.overlaps.first_group.tolist())),
        party_of(second, set(pair.overlaps.second_group.tolist())),
    )
    evaluated = {each.rule for each in result.findings} - {each.rule for each in result.findings if each.crashed}
    separations = [each for each in result.findings if each.rule == "separation.minimum" and not each.crashed]
    verdict = _verdict(pair, context, next(iter(result.coordination), None))
    try:
        plans, fault = tuple(_options(run, pair, result) if options else ()), None
    except InputError:
        raise
    # As with a rule that crashes, the rest is still worth having, and the report says what it lacks.
    except Exception as error:
        plans, fault = (), f"{type(error).__name__}: {error}"
    engine = every_carrier(pair, context) if "ci.margin" in evaluated else None
    return Report(
        stations_on_land=on_land,
        parties=parties,
        verdict=verdict,
        overlaps=tuple(_overlaps(pair)),
        matrices=tuple(matrices(pair, engine, parties)) if engine else (),
        matters=tuple(matter_reports(_thorough(run), pair, result, engine)),
        curves=tuple(curves(pair, context, separations)),
        options=plans,
        options_fault=fault,
        result=result,
    )


def _told_apart(run: Run, first: Network, second: Network) -> tuple[Network, Network]:
    """A report goes by names throughout, so namesakes take their administrations into theirs."""
    if first.id.is_version_of(second.id):
        refusal = f"is also named {quoted(first.name)}, by the same administration; a report needs two networks"
        raise InputError(Problem(refusal, second.file))
    if folded(first.name) != folded(second.name):
        return first, second
    if run.agreements.between(first, second):
        refusal = f"is also named {quoted(first.name)}; to report on their agreement, rename one here and in it"
        raise InputError(Problem(refusal, second.file))
    return _labelled(first), _labelled(second)


def _labelled(network: Network) -> Network:
    identity = network.identity.model_copy(update={"name": str(network.id)})
    return network.changed(network.filing.model_copy(update={"network": identity}))


def _thorough(run: Run) -> Run:
    thorough = copy(run)
    # A costly rule runs on a pair that need not coordinate only where it is asked for by name.
    costly = (rule.id for rule in run.context.pack.rules if rule.check in _COSTLY)
    thorough.context = replace(run.context, selected=(*run.context.selected, *costly), detail="networks")
    return thorough


def _result(run: Run, first: Network, second: Network) -> Result:
    result = _thorough(run).check([first], Register((second,)))
    # The report goes to the other side, so it says nothing of agreements with third parties.
    between = {(each.location, each.terms.reference) for each in run.agreements.between(first, second)}
    theirs = tuple(each for each in result.agreements if (each.location, each.reference) in between)
    warnings = tuple(dict.fromkeys(each.said for network in (first, second) for each in network.warnings))
    return result.model_copy(update={"selected": run.context.selected, "agreements": theirs, "warnings": warnings})


def _options(run: Run, pair: Pair, result: Result) -> Iterator[Plan]:
    """A plan for each criterion that fails. Inside an arc, one for ΔT/T in any case."""
    failing = {each.rule for each in result.findings if each.status == "fail" and each.severity != "info"}
    if result.crashed:
        return
    if failing & {"ap8.delta-t", "ap5.coordination"}:
        yield solve(pair.subject, pair.other, run, criterion="delta-t", quick=True).plan
    # Where a level of Resolution 762 is exceeded, C/I only informs, but meeting it is still a way to agree.
    short_of_c_i = any(each.rule == "ci.margin" and each.status == "fail" for each in result.findings)
    if "ci.margin" in failing or ("ci.presumption" in failing and short_of_c_i):
        yield solve(pair.subject, pair.other, run, criterion="c-i", quick=True).plan


def _outcome(pair: Pair, entry: Coordination | None) -> Outcome:
    if entry is None:
        return "unknown" if len(pair.overlaps) else "no-overlap"
    if entry.verdict == "undecided":
        return "unknown"
    if entry.verdict == "clear":
        return "not-required"
    return "agreed" if entry.agreed and not entry.doubts else "national" if entry.national else "required"


def _verdict(pair: Pair, context: Context, entry: Coordination | None) -> Verdict:
    found = screening(pair, context) if entry else None
    limit_pct = options_of(context.pack, DeltaTOptions).limit_pct
    requester = found.requester.identity if found and found.grounds and found.requester else None
    months = options_of(context.pack, CommentPeriod).months
    comment_by = bring_into_use_by = None
    if requester and requester.published:
        comment_by = months_after(requester.published, months)
    in_use = requester and requester.brought_into_use and requester.brought_into_use <= context.as_of
    if requester and requester.received and not in_use and requester.stage not in ("operation", "replacement"):
        for limit in (rule.options for rule in context.pack.rules if isinstance(rule.options, TimeLimit)):
            if (limit.start, limit.end) == ("received", "brought_into_use"):
                bring_into_use_by = bring_into_use_by or months_after(requester.received, limit.months)
    outcome, groups = _outcome(pair, entry), pair.subject.table.groups
    undated = any(not groups[number].received for number in np.unique(pair.overlaps.first_group))
    return Verdict(
        outcome=outcome,
        verdict=entry.verdict if entry else "undecided" if outcome == "unknown" else "clear",
        undated=undated and not pair.subject.identity.received,
        separation_deg=pair.separation_deg,
        coordination=entry,
        limit_pct=limit_pct,
        trigger_pct=found.trigger.percent if found and found.trigger.percent > limit_pct else None,
        comment_months=months,
        comment_by=comment_by,
        bring_into_use_by=bring_into_use_by,
    )


def _overlaps(pair: Pair) -> Iterator[Overlap]:
    found, centre_mhz = pair.overlaps, pair.overlaps.centre_mhz
    kinds = {
        "uplink": found.same_direction & found.first_is_uplink,
        "downlink": found.same_direction & ~found.first_is_uplink,
        "opposite": ~found.same_direction,
    }
    sides = (pair.subject.table, found.first_group), (pair.other.table, found.second_group)
    for direction, rows in kinds.items():
        for low_mhz, high_mhz in found.bands_mhz(rows):
            inside = rows & (centre_mhz > low_mhz) & (centre_mhz < high_mhz)
            groups = [[table.groups[index].name for index in np.unique(each[inside])] for table, each in sides]
            yield Overlap.model_validate(
                {"direction": direction, "low_mhz": low_mhz, "high_mhz": high_mhz, "groups": groups}
            )
