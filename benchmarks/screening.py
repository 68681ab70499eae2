"""Screening against a register the size of the ITU's, as whole processes. It takes about a quarter of an hour.

python -m benchmarks.screening [small] [whole] [growth]
"""

import json
import math
import os
import random
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import yaml

import coordcheck
from benchmarks import plain
from benchmarks.register import GROUPS, NETWORKS, as_yaml, realistic_filing, write_register
from benchmarks.timing import COORDCHECK, Cost, run_once, side_by_side

CORE = ("--select", "ap5,ap8")
SAMPLED_NETWORKS, SAMPLED_CASES, PROVED_NETWORKS = 60, 600, 100


class Job:
    """One filing against a register. Unless told, it has as many groups as each network there."""

    def __init__(self, folder: Path, networks: int, groups: int, own_groups: int | None = None) -> None:
        self.register = write_register(folder / f"{networks}x{groups}", networks, groups)
        self.files = sorted(self.register.iterdir())
        self.filing = folder / "new.yaml"
        self.filing.write_text(as_yaml(realistic_filing(9999, own_groups or groups, 13.0)))
        self.command = (*COORDCHECK, "check", self.filing, "--against", self.register)

    def warm(self, *flags: str, rounds: int = 3) -> Cost:
        return side_by_side((*self.command, *flags), rounds=rounds)[0]

    def sample(self, count: int) -> list[Path]:
        return random.Random(0).sample(self.files, count)

    def plain_seconds(self) -> float:
        """The baseline on one core, with the files already read: timed on a sample, and scaled."""
        subject = coordcheck.load_filing(self.filing).table
        tables = [coordcheck.load_filing(file).table for file in self.sample(SAMPLED_NETWORKS)]
        cases = [case for table in tables for case in plain.cases(subject, table)]
        timed = random.Random(0).sample(cases, SAMPLED_CASES)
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


def _beside_baseline(title: str, job: Job, cost: Cost) -> None:
    baseline = job.plain_seconds()
    print(f"{title}: {cost.seconds:.1f} s, {cost.peak_mb:.0f} MB")
    print(f"  the plain way: {baseline:,.0f} s; {baseline / cost.seconds:,.0f}× as fast")


def small(folder: Path) -> None:
    for own_groups in (GROUPS, 36):
        job = Job(folder, 500, 36, own_groups)
        _beside_baseline(f"{own_groups} groups against 500 networks of 36, warm", job, job.warm(*CORE))
    print("  most under the grid: {:.3f} dB, of {} paths over 0.6 %".format(*job.most_under_db()))


def whole(folder: Path) -> None:
    job = Job(folder, NETWORKS, GROUPS)
    cold, warm, every = (run_once((*job.command, *flags)) for flags in (CORE, CORE, ()))
    _beside_baseline("The whole register, warm", job, warm)
    print(
        f"  all default rules: {every.seconds:.1f} s, {every.peak_mb:.0f} MB; {every.seconds / warm.seconds:.1f}× that"
    )
    started = time.perf_counter()
    for file in job.sample(SAMPLED_NETWORKS):
        yaml.load(file.read_bytes(), yaml.CSafeLoader)
    loading = (time.perf_counter() - started) * len(job.files) / SAMPLED_NETWORKS
    print(f"  cold, screening included: {cold.seconds:.0f} s")
    print(f"  yaml.load alone: {loading:.0f} s; {loading / cold.seconds:.1f}× as fast")


def growth(folder: Path) -> None:
    base = Job(folder, 100, 18).warm(*CORE)
    for title, networks, groups in (("networks", 1000, 18), ("groups", 100, 180)):
        cost = Job(folder, networks, groups).warm(*CORE)
        ratios = f"{cost.seconds / base.seconds:.1f}× the time, {cost.peak_mb / base.peak_mb:.1f}× the memory"
        print(f"Ten times the {title}, from 100 networks of 18 groups: {ratios}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["COORDCHECK_CACHE_DIR"] = folder
        for part in (small, whole, growth):
            if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
                part(Path(folder))
                sys.stdout.flush()


if __name__ == "__main__":
    main()
