"""Every rule on one filing, with no register: against the demo check, and as the filing grows.

python -m benchmarks.single_filing
"""

import tempfile
from pathlib import Path

from benchmarks.register import as_yaml, realistic_filing
from benchmarks.timing import COORDCHECK, DEMO_CHECK, side_by_side

SEEDS = (0, 1)
GROUPS = (175, 1750)


def main() -> None:
    print("Whole commands, in CPU time. The targets are 2 times the demo check, and 10 times for ten times the groups.")
    with tempfile.TemporaryDirectory() as folder:
        for seed in SEEDS:
            paths = [Path(folder) / f"{seed}-{groups}.yaml" for groups in GROUPS]
            for path, groups in zip(paths, GROUPS, strict=True):
                path.write_text(as_yaml(realistic_filing(seed, groups=groups)) + "\n", encoding="utf-8")
            commands = [(*COORDCHECK, "check", path, "--rules", "fcc") for path in paths]
            demo, small, large = (cost.cpu_seconds for cost in side_by_side(DEMO_CHECK, *commands, rounds=3))
            print(
                f"seed {seed}: demo {demo:.2f} s; {GROUPS[0]} groups {small:.2f} s, {small / demo:.2f} times the demo; "
                f"{GROUPS[1]} groups {large:.2f} s, {large / small:.1f} times {GROUPS[0]}"
            )


if __name__ == "__main__":
    main()
