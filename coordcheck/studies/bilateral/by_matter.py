"""The part of a report that goes matter by matter."""

from collections.abc import Iterator

from coordcheck.engine.findings import Finding, Result
from coordcheck.engine.run import Run
from coordcheck.examination.screening import DeltaTOptions, options_of
from coordcheck.interference.c_i.ratios import Protection
from coordcheck.interference.c_i.victims import Interference
from coordcheck.interference.pair import Pair
from coordcheck.messages import in_english
from coordcheck.register.register import Register
from coordcheck.studies.bilateral.ceilings import ceilings
from coordcheck.studies.bilateral.margin_maps import margin_maps
from coordcheck.studies.bilateral.model import MatterReport
from coordcheck.studies.bilateral.parties import ground_of
from coordcheck.studies.matters import Matter, split_into_matters

_RULES = ("ap8.delta-t", "ci.margin", "ci.presumption", "mss.single-entry", "separation.minimum")


def matter_reports(run: Run, pair: Pair, result: Result, engine: Interference | None) -> Iterator[MatterReport]:
    """`result` is that of `run` on the pair, and `engine` has every pair of carriers if C/I was run."""
    matters = split_into_matters(pair, [band for entry in result.coordination for band in entry.bands])
    of_the_pair = tuple(each for each in result.findings if each.rule in _RULES)
    rises = [each for each in of_the_pair if each.rule == "ap8.delta-t"]
    has_rises = rises and not any(each.crashed for each in rises)
    first, second = pair.subject.table, pair.other.table
    isolates = any(options_of(run.context.pack, kind).isolate for kind in (DeltaTOptions, Protection))
    for matter in matters:
        ours, theirs = matter.groups
        yield MatterReport(
            name=in_english(matter.name),
            verdict=matter.verdict,
            bands=matter.bands,
            bands_mhz=matter.bands_mhz,
            groups=(tuple(first.groups[n].name for n in ours), tuple(second.groups[n].name for n in theirs)),
            links=(
                tuple(first.links[n].name for n in matter.links[0]),
                tuple(second.links[n].name for n in matter.links[1]),
            ),
            findings=() if not ours else of_the_pair if len(matters) == 1 else _findings(run, pair, matter, result),
            ceilings=tuple(ceilings(pair, matter, run.context, engine)) if ours and has_rises else (),
            counts_isolation=isolates,
            grounds=(ground_of(first, ours), ground_of(second, theirs)),
            margin_maps=tuple(margin_maps(engine, matter.groups)) if engine else (),
        )


def _findings(run: Run, pair: Pair, matter: Matter, result: Result) -> tuple[Finding, ...]:
    chosen = {each.id for each in result.rules} & set(_RULES)
    rules = [rule for rule in run.context.pack.rules if rule.id in chosen]
    # The matter has its verdicts already.
    few = Run(rules, run.context, lambda pair, context: (), run.agreements)
    return matter.narrow(few).check([pair.subject], Register((pair.other,))).findings
