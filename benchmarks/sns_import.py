"""Converts invented tables the size of one circular, and of a tenth of one: `python -m benchmarks.sns_import`.

It times all that follows the reading of the Access file: typing the rows, mapping them, validating each filing and
writing it. The target is under 1 GB, and no more than 12 times as long as the tenth.
"""

import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import run_once
from coordcheck.formats.drafts import ImportLog
from coordcheck.formats.folder import write_folder
from coordcheck.formats.selection import EVERYTHING
from coordcheck.formats.sns.database import Database
from coordcheck.formats.sns.diagrams import Diagrams
from coordcheck.formats.sns.notices import headings
from coordcheck.formats.sns.schema import typed_rows
from coordcheck.formats.sources import Batch

NOTICES = 200
GROUPS_A_NOTICE = 170
BEAMS_A_NOTICE = 12
COLUMNS = {
    "notice": "ntc_id ntc_type adm d_rcv",
    "geo": "ntc_id sat_name long_nom",
    "s_beam": "ntc_id emi_rcp beam_name gain",
    "grp": "ntc_id grp_id emi_rcp beam_name bdwdth noise_t polar_type d_prot_eff",
    "assgn": "grp_id seq_no freq_mhz",
    "emiss": "grp_id seq_no design_emi pep_max pwr_ds_max pep_min pwr_ds_min c_to_n",
    "e_as_stn": "grp_id seq_no stn_name stn_type gain noise_t pattern_id",
    "srv_cls": "grp_id seq_no stn_cls",
    "srv_area": "grp_id ctry",
    "ant_type": "pattern_id apl_name",
    "strap": "ntc_id strp_id beam_up freq_up freq_symup beam_dn freq_dn freq_symdn",
    "ngma": "ntc_id strp_id_fr strp_id_to noise_t_lo gain_as_lo noise_t_hr gain_as_hr",
}


def _notice_rows(number: int) -> Iterator[tuple[object, ...]]:
    """Each row with its table first. A group has 6.36 emissions on average, so 200 notices have 216,400."""
    chance = random.Random(number)
    yield "notice", number, "G", "NOR", "2024-03-04"
    yield "geo", number, f"INVENTED-{number}", round(chance.uniform(-180, 180), 1)
    yield "ngma", number, 0, GROUPS_A_NOTICE, 200, -12, 260, -6
    for beam in range(BEAMS_A_NOTICE):
        yield "s_beam", number, "RE"[beam % 2], f"B{beam}", 30 + beam
    for index in range(GROUPS_A_NOTICE):
        group, beam, lowest_mhz = number * 1000 + index, index % BEAMS_A_NOTICE, 10_000 + 120 * index
        yield "grp", number, group, "RE"[beam % 2], f"B{beam}", 36_000, 600, "M", "2024-03-04"
        yield "srv_cls", group, 1, "EC"
        yield "srv_area", group, chance.choice(("NOR", "XR1", "S"))
        for n in range(3):
            size = chance.randrange(20)
            yield "assgn", group, n, lowest_mhz + 40 * n
            yield "e_as_stn", group, n, f"TYPICAL {size}", "T", 35.3 + size, 150, 1 + size % 2
        for n in range(7 if index < 62 else 6):
            power = chance.randrange(-100, 200) / 10
            yield "emiss", group, n, "1M00G7W--", *(f"{power - less:.1f}" for less in (0, 60, 5, 65)), 9.5
        if beam % 2:
            yield "strap", number, index, f"B{beam - 1}", lowest_mhz - 120, "M", f"B{beam}", lowest_mhz, "M"


def _convert(notices: int) -> None:
    lines: dict[str, list[str]] = {name: [columns.replace(" ", ",")] for name, columns in COLUMNS.items()}
    lines["ant_type"] += ["1,APEREC015V01", "2,APEXYZ001V01"]
    for number in range(1, notices + 1):
        for table, *row in _notice_rows(number):
            lines[str(table)].append(",".join(map(str, row)))
    tables = {name: typed_rows(name, (line.split(",") for line in lines.pop(name)), "a.mdb") for name in COLUMNS}
    log = ImportLog()
    found = headings([Database("a.mdb", "a.mdb", tables)], EVERYTHING, log)
    with tempfile.TemporaryDirectory() as folder:
        written = write_folder(Batch(log, (), found, EVERYTHING, Diagrams()).drafts(), Path(folder), log)
    if sum(each.carriers for each in written) != len(tables["emiss"]):
        sys.exit(3)


def main() -> None:
    if sys.argv[1:]:
        return _convert(int(sys.argv[1]))
    start, tenth, whole = (
        run_once((sys.executable, "-m", "benchmarks.sns_import", str(count))) for count in (1, NOTICES // 10, NOTICES)
    )
    for label, cost in (("One notice", start), ("A tenth", tenth), ("A circular", whole)):
        print(f"{label:<11} {cost.cpu_seconds:6.2f} s of CPU {cost.peak_mb:6.0f} MB")
    # The start of the process would flatter the ratio, so it is taken off both.
    ratio = (whole.cpu_seconds - start.cpu_seconds) / (tenth.cpu_seconds - start.cpu_seconds)
    work = (NOTICES - 1) / (NOTICES // 10 - 1)
    print(f"A circular takes {whole.cpu_seconds / tenth.cpu_seconds:.1f} times as long as a tenth of one.")
    print(f"Past the first notice, {work:.1f} times the work takes {ratio:.1f} times as long.")
    return None


if __name__ == "__main__":
    main()
