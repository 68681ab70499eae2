import os
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import coordcheck
from coordcheck.filing.carrier import Carrier
from coordcheck.register import cache, reading
from coordcheck.register.packing import pack_table, unpack_table
from coordcheck.register.stored import StoredNetwork
from tests.support.build import DEMO, ROOT, STARTER


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("COORDCHECK_CACHE_DIR", str(tmp_path / "cache"))
    shutil.copytree(DEMO, tmp_path / "demo")
    return tmp_path


@pytest.fixture
def read(monkeypatch):
    """The names of the register's files that were parsed."""
    names, real = [], reading.read_document
    monkeypatch.setattr(reading, "read_document", lambda path, **keys: names.append(path.name) or real(path, **keys))
    return names


def run(folder, select=("ap5", "ap8"), **options):
    new = coordcheck.load_filing(folder / "demo/new.yaml")
    return coordcheck.check(new, folder / "demo/register", select=select, **options).to_json()


def entries(folder):
    return sorted((folder / "cache").rglob("*.table"))


def edit(path, old, new):
    """With the size and the time kept, so that only the content tells."""
    before = path.stat()
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_a_warm_run_parses_nothing_and_gives_the_same_bytes(folder, read):
    plain = run(folder, (), cache=False)
    assert not entries(folder)
    assert run(folder, ()) == plain
    read.clear()
    assert (run(folder, ()), read, len(entries(folder))) == (plain, [], 7)


@pytest.mark.parametrize(
    ("file", "old", "new", "owner"),
    [
        ("tern-ka.yaml", "-11.5", "-12.5", "tern-ka.yaml"),
        ("petrel-ka.gxt", "gain=-10.00", "gain=-05.00", "petrel-ka.yaml"),
    ],
)
def test_changing_one_file_reads_one_filing_again(folder, read, file, old, new, owner):
    before = run(folder)
    edit(folder / "demo/register" / file, old, new)
    read.clear()
    after = run(folder)
    assert read == [owner]
    assert before != after == run(folder, cache=False)


def test_a_renamed_file_keeps_its_entry_under_its_new_name(folder, read):
    run(folder)
    (folder / "demo/register/tern-ka.yaml").rename(folder / "demo/register/renamed.yaml")
    read.clear()
    after = run(folder)
    assert not read
    assert after == run(folder, cache=False)


def test_another_version_of_the_program_starts_afresh(folder, read, monkeypatch):
    run(folder)
    monkeypatch.setattr(cache, "__version__", "99")
    monkeypatch.setattr(cache, "_edition", cache._edition.__wrapped__)
    read.clear()
    run(folder)
    assert len(read) == 7


def test_damage_costs_only_time(folder, read):
    plain, files = run(folder), entries(folder)
    contents = [file.read_bytes() for file in files]
    flipped = contents[2][:-9] + bytes([contents[2][-9] ^ 1]) + contents[2][-8:]
    for file, content in zip(files, [b"", contents[1][:500], flipped, b"\x80\x04N.", contents[0]], strict=False):
        file.write_bytes(content)
    files[5].unlink()
    files[5].mkdir()
    read.clear()
    assert (run(folder), len(read)) == (plain, 6)


def test_an_unwritable_cache_changes_nothing(folder):
    (folder / "cache").write_text("a file, where a folder should be")
    assert run(folder) == run(folder, cache=False)


def test_two_cold_runs_at_once(folder):
    command = [
        sys.executable,
        "-m",
        "coordcheck",
        "check",
        "demo/new.yaml",
        "--against",
        "demo/register",
        "--format",
        "json",
    ]
    runs = [subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE) for _ in range(2)]
    first, second = (each.communicate()[0] for each in runs)
    assert (
        first == second == subprocess.run([*command, "--no-cache"], cwd=folder, capture_output=True, check=True).stdout
    )


def test_a_file_that_changes_under_a_run_is_refused(folder):
    run(folder)
    register = coordcheck.load_register(folder / "demo/register")
    edit(folder / "demo/register/tern-ka.yaml", "-11.5", "-12.5")
    with pytest.raises(coordcheck.InputError, match="changed after it was loaded"):
        _ = register.networks[-1].filing


@pytest.mark.parametrize(
    "path", sorted((ROOT / "filings").rglob("*.yaml")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_a_table_comes_back_whole(path):
    network = coordcheck.load_filing(path)
    stored = StoredNetwork.from_bytes(StoredNetwork.of(network).to_bytes())
    assert (stored.identity, stored.satellite, stored.warnings) == (
        network.identity,
        network.satellite,
        network.warnings,
    )
    for rows in ("beams", "stations", "areas", "groups", "links", "carriers"):
        assert list(getattr(stored.table, rows)) == list(getattr(network.table, rows))
    for arrays in ("columns", "station_columns", "limits", "carrier_columns", "days_received", "band_members"):
        np.testing.assert_equal(tuple(getattr(stored.table, arrays)), tuple(getattr(network.table, arrays)))


def test_a_changed_table_does_not_keep_the_cached_carriers():
    table = StoredNetwork.of(coordcheck.load_filing(DEMO / "new.yaml")).table
    higher = [row._replace(frequencies_mhz=(90_000.0,)) for row in table.groups]
    assert table.carrier_columns.window_high_hz.max() < 80e9
    assert replace(table, groups=higher).carrier_columns.window_low_hz.min() > 80e9


def test_clear_removes_the_entries_and_nothing_else(folder, cli):
    run(folder)
    (folder / "cache/mine.txt").write_text("kept")
    assert cli("cache", "info").stdout.startswith("7 filings")
    assert cli("cache", "clear").exit_code == 0
    assert [path.name for path in (folder / "cache").iterdir()] == ["mine.txt"]


def test_every_key_of_a_carrier_comes_back():
    keys = dict.fromkeys(Carrier.model_fields, 1) | {"name": "0", "emission": "36M0G7W", "access": "CDMA"}
    carriers = Carrier(**keys | {"simultaneous_carriers": 2}), Carrier(emission="1M00G7W", max_power_dbw=0, c_n_db=0)
    table = replace(coordcheck.load_filing(STARTER).table, carriers=(carriers, ()))
    assert list(unpack_table(pack_table(table), table.file, table.identity, table.satellite).carriers) == [carriers, ()]
