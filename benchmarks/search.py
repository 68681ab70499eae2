"""The worst-case search against brute force, on 240 seeded pairs: its error, and its speed beside a dense grid."""

import statistics
import sys
import time
from collections import defaultdict

from tests.support.grid import seeded_problem

PAIRS = 240
SIDE = 720
"""The grid's step is then 0.23° over the visible Earth, where it can miss the top of a 0.4° spot by 0.06 dB."""


def main() -> None:
    errors: dict[str, list[float]] = defaultdict(list)
    ratios: dict[str, list[float]] = defaultdict(list)
    seeded_problem(PAIRS).search()
    for seed in range(PAIRS):
        problem = seeded_problem(seed)
        # The grid goes first, so that neither pays alone for preparing the beam; the search then starts cold.
        truth = problem.truth(SIDE)
        started = time.process_time()
        problem.grid(SIDE)
        between = time.process_time()
        found = problem.search()
        ratios[problem.kind].append((between - started) / (time.process_time() - between))
        errors[problem.kind].append(0.0 if found == truth else found - truth)
    errors["all"], ratios["all"] = ([x for some in each.values() for x in some] for each in (errors, ratios))
    print(f"{'':<16} pairs  most under  most over  median speed beside a {SIDE} × {SIDE} grid")
    for kind, found_db in errors.items():
        under, over = max(-min(found_db), 0), max(*found_db, 0)
        speed = statistics.median(ratios[kind])
        print(f"{kind:<16} {len(found_db):>5}  {under:>7.3f} dB  {over:>6.3f} dB  {speed:>5.0f}×")
    if min(errors["all"]) < -0.1 or max(errors["all"]) > 0.3:
        sys.exit("the search is more than 0.1 dB under or 0.3 dB over")


if __name__ == "__main__":
    main()
