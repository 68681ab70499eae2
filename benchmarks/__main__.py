"""Runs every benchmark, each in a process of its own. `python -m benchmarks.NAME` runs one."""

import subprocess
import sys
from pathlib import Path

from benchmarks.timing import ROOT

for module in sorted(Path(__file__).parent.glob("[a-z]*.py")):
    if module.stem not in ("plain", "register", "timing"):
        print(f"\n== {module.stem}", flush=True)
        subprocess.run([sys.executable, "-m", f"benchmarks.{module.stem}"], cwd=ROOT, check=True)
