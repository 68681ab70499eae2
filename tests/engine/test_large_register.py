"""Bounds and processes, which come into play only with more than a few networks."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from math import log10
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coordcheck
from benchmarks.register import realistic_filing, write_register
from coordcheck.engine import run
from tests.support import build


def screen(subject, other, few, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "FEW_NETWORKS", few)
        return coordcheck.check(subject, other, select=["ap5", "ap8"], **options)


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.sampled_from([1, 3, 7, 12, 25, 60, 110, 150]))
def test_pruned_and_unpruned_runs_give_the_same_verdicts(seed, apart):
    networks = [build.load(realistic_filing(seed + n, 18, 170.0 - n * apart)) for n in range(2)]
    pruned, exact, every = screen(*networks, 0), screen(*networks, 1), screen(*networks, 0, detail="groups")
    assert not pruned.crashed
    verdicts = [[(each.required, each.grounds) for each in result.coordination] for result in (pruned, exact, every)]
    assert verdicts[0] == verdicts[1] == verdicts[2]
    standing = [[(f.rule, f.part, f.path, f.status, f.severity) for f in result.findings] for result in (pruned, exact)]
    assert standing[0] == standing[1]
    for found in build.findings(pruned, "ap8.delta-t"):
        cases = build.findings(every, found.rule, victim=found.victim, path=found.path)
        assert not any("at most" in each.message for each in cases)
        truth = max(each.value for each in cases)
        if "at most" in found.message:
            assert truth <= found.value * (1 + 1e-9) < 0.6
            assert any("upper bound" in each for each in found.assumptions)
        else:
            assert found.value == truth or abs(10 * log10(found.value / truth)) < 1e-6


def test_a_specific_station_is_never_reported_as_a_bound():
    def network(name, longitude_deg, site):
        return build.load(
            build.simple(name, longitude_deg, density=-90) | {"earth_stations": [build.station(site=site)]}
        )

    pair = network("AAA", 0, (10, 10)), network("BBB", 30, None)
    found = {each.victim: each for each in build.findings(screen(*pair, 0), "ap8.delta-t")}
    assert found["AAA"] == build.finding(screen(*pair, 1), "ap8.delta-t", victim="AAA")
    assert found["BBB"].trace["upper_bound"] is True


@pytest.fixture(scope="module")
def register(tmp_path_factory):
    return write_register(tmp_path_factory.mktemp("register"), 24, 12)


def command(register, method, *flags):
    start = f"import multiprocessing as m; m.set_start_method({method!r}); from coordcheck.cli.app import main; main()"
    return [sys.executable, "-c", start, "check", str(register / "0000.yaml"), "--against", str(register), *flags]


FLAGS = ("--format", "json", "--ignore", "separation")


@pytest.fixture(scope="module")
def alone(register, cli):
    """The run in one process. It fills the cache."""
    return cli(*command(register, "fork", *FLAGS, "--jobs", "1")[3:])


@pytest.mark.parametrize(("method", "cold"), [("fork", True), ("spawn", True), ("forkserver", False)])
def test_every_start_method_gives_the_same_bytes(register, alone, method, cold):
    flags = (*FLAGS, "--jobs", "2", *["--no-cache"] * cold)
    spread = subprocess.run(command(register, method, *flags), capture_output=True, check=False)
    assert (spread.returncode, spread.stdout.decode(), spread.stderr) == (alone.exit_code, alone.stdout, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")
def test_ctrl_c_stops_every_process_with_no_traceback(tmp_path):
    text = (write_register(tmp_path / "register", 1) / "0000.yaml").read_text()
    for number in range(1, 40):
        (tmp_path / "register" / f"{number:04}.yaml").write_text(text.replace("INVENTED-0000", f"COPY-{number}"))
    arguments = command(tmp_path / "register", "fork", "--no-cache", "--jobs", "2", "-o", str(tmp_path / "out.json"))
    process = subprocess.Popen(arguments, stderr=subprocess.PIPE, start_new_session=True)
    try:
        workers = []
        while len(workers) < 2 and process.poll() is None:
            time.sleep(0.02)
            workers = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        os.killpg(process.pid, signal.SIGINT)
        errors = process.communicate(timeout=60)[1]
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    assert (process.returncode, b"Traceback" in errors, (tmp_path / "out.json").exists()) == (130, False, False)
