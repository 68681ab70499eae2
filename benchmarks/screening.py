"""Screening against a register the size of the ITU's, as whole processes, beside the first release.

    python -m benchmarks.screening [whole] [small] [growth] [--networks N]

`whole` and `small` measure the targets. All three parts take about 20 minutes.
"""

import argparse
import compileall
import json
import math
import os
import random
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import coordcheck
from benchmarks import plain
from benchmarks.register import GROUPS, NETWORKS, as_yaml, realistic_filing, write_register
from benchmarks.timing import COORDCHECK, ROOT, Cost, check_out, run_once, side_by_side

FIRST_RELEASE = "4ed786a"
PARTS = ("whole", "small", "growth")
CORE = ("--select", "ap5,ap8")
SAMPLED_NETWORKS, SAMPLED_CASES, PROVED_NETWORKS = 60, 600, 100


class Job:
    """One filing against a register. Unless told, it has as many groups as each network there."""

    def __init__(self, folder: Path, networks: int, groups: int, own_groups: int | None = None) -> None:
        self.register = write_register(folder / f"{networks}x{groups}", networks, groups)
        self.files = sorted(self.register.iterdir())
        self.filing = folder / f"new-{own_groups or groups}.yaml"
        self.filing.write_text(as_yaml(realistic_filing(9999, own_groups or groups, 13.0)))
        self.command = (*COORDCHECK, "check", self.filing, "--against", self.register)

    def warm(self, *flags: str, rounds: int = 3) -> Cost:
        return side_by_side((*self.command, *flags), rounds=rounds)[0]

    def sample(self, count: int) -> list[Path]:
        return random.Random(0).sample(self.files, min(count, len(self.files)))

    def plain_seconds(self) -> float:
        """The baseline on one core, with the files already read: timed on a sample, and scaled."""
        subject = coordcheck.load_filing(self.filing).table
        tables = [coordcheck.load_filing(file).table for file in self.sample(SAMPLED_NETWORKS)]
        cases = [case for table in tables for case in plain.cases(subject, table)]
        timed = random.Random(0).sample(cases, min(SAMPLED_CASES, len(cases)))
        for case in timed:
            # Preparing contours and outlines is done once for each, so it must not be scaled up.
            plain.percent(case)
        started = time.perf_counter()
        for case in timed:
            plain.percent(case)
        return (time.perf_counter() - started) * len(cases) / len(timed) * len(self.files) / len(tables)

    def most_under_db(self) -> tuple[float, int]:
        """How far the result falls under the grid at worst, and on how many paths over 0.6 % they were compared."""
        saved = self.filing.with_suffix(".json")
        run_once((*self.command, *CORE, "-o", saved))
        findings = (each for each in json.loads(saved.read_bytes())["findings"] if each["rule"] == "ap8.delta-t")
        reported = {(each["victim"], each["interferer"], each["path"]): each["value"] for each in findings}
        subject, grid = coordcheck.load_filing(self.filing).table, defaultdict(float)
        for file in self.sample(PROVED_NETWORKS):
            for case in plain.cases(subject, coordcheck.load_filing(file).table):
                key = (
                    case.victim.identity.name,
                    case.interferer.identity.name,
                    "uplink" if case.wanted.uplink else "downlink",
                )
                grid[key] = max(grid[key], plain.percent(case))
        under = [10 * math.log10(value / reported[key]) for key, value in grid.items() if value > 0.6]
        return max(under), len(under)


def _against_target(ratio: float, target: float) -> str:
    decimals, verdict = 1 if ratio < 100 else 0, "met" if ratio >= target else "NOT MET"
    return f"{ratio:,.{decimals}f}× as fast (target {target:,g}×: {verdict})"


def small(folder: Path, first: Path, networks: int) -> None:
    job = Job(folder, min(500, networks), 36)
    run_once((*job.command, *CORE), first)
    before, now, grid_seconds = run_once((*job.command, *CORE), first), job.warm(*CORE), job.plain_seconds()
    print(f"36 groups against {len(job.files)} networks of 36, warm; the dense grid takes {grid_seconds:,.0f} s")
    print(f"  first release {before.seconds:.1f} s, {grid_seconds / before.seconds:,.0f}× as fast as the grid")
    print(f"  now {now.seconds:.1f} s, {_against_target(grid_seconds / now.seconds, 1000)}")
    print("  most under the grid: {:.3f} dB, of {} paths over 0.6 %".format(*job.most_under_db()))


def whole(folder: Path, first: Path, networks: int) -> None:
    job = Job(folder, networks, GROUPS)
    print(f"{GROUPS} groups against {networks:,} networks of {GROUPS}")
    # The cold run comes first, and fills each version's own part of the cache for the others.
    for title, flags, target in (
        ("--select ap5,ap8, cold", CORE, 1.5),
        ("--select ap5,ap8, warm", CORE, 4),
        ("All default rules, to the terminal", (), 6),
        ("All default rules, as JSON", ("--format", "json"), 3),
    ):
        before, now = (run_once((*job.command, *flags), tree) for tree in (first, ROOT))
        print(f"{title}: {_against_target(before.seconds / now.seconds, target)}")
        for name, cost in (("first release", before), ("now", now)):
            print(f"  {name:<13} {cost.seconds:7.1f} s, {cost.cpu_seconds:7.1f} s of CPU, {cost.peak_mb:6,.0f} MB")
        if "json" in flags:
            print(f"  no more memory: {'met' if now.peak_mb <= before.peak_mb else 'NOT MET'}")
        sys.stdout.flush()


def growth(folder: Path) -> None:
    base = Job(folder, 100, 18).warm(*CORE)
    for title, networks, groups in (("networks", 1000, 18), ("groups", 100, 180)):
        cost = Job(folder, networks, groups).warm(*CORE)
        ratios = f"{cost.seconds / base.seconds:.1f}× the time, {cost.peak_mb / base.peak_mb:.1f}× the memory"
        print(f"Ten times the {title}, from 100 networks of 18 groups: {ratios}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Time screening beside the first release.")
    parser.add_argument("parts", nargs="*", metavar="PART", help="whole, small or growth. Default: all.")
    parser.add_argument("--networks", type=int, default=NETWORKS, help="Use only the first so many of the register.")
    given = parser.parse_args()
    parts = given.parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()!r}; choose from {', '.join(PARTS)}")
    if given.networks < 1:
        parser.error("--networks must be 1 or more")
    compileall.compile_dir(ROOT / "coordcheck", quiet=1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["COORDCHECK_CACHE_DIR"] = str(folder / "cache")
        first = check_out(FIRST_RELEASE, folder / "first")
        if "whole" in parts:
            whole(folder, first, given.networks)
        if "small" in parts:
            small(folder, first, given.networks)
        if "growth" in parts:
            growth(folder)


if __name__ == "__main__":
    main()
