import csv
import json

import pytest

from coordcheck.files.shipped import shipped
from tests.support import build

LINES = (shipped("filings") / "s1329" / "carriers.csv").read_text().splitlines()
SMALL = "\n".join([LINES[1], *(line for line in LINES if line.startswith(("25,", "30,", "40,")))]) + "\n"


@pytest.fixture
def table(tmp_path):
    def write(text=SMALL, encoding="utf-8"):
        path = tmp_path / "carriers.csv"
        path.write_text(text, encoding=encoding)
        return path

    return write


def pairs(cli, *arguments):
    result = cli("separation", *arguments, "--format", "json")
    assert result.exit_code == 0, result.stderr
    return {(pair["wanted"], pair["interferer"]): pair for pair in json.loads(result.stdout)["pairs"]}


def test_json_has_every_pair_with_a_separation_or_a_shortfall(cli):
    found = pairs(cli, "s1329")
    assert len(found) == 1521
    assert all((p["separation_deg"] is None) != (p["extra_discrimination_db"] is None) for p in found.values())
    assert found["30", "40"]["protection_ratio_db"] == pytest.approx(26.8, abs=0.05)
    assert 2.1 < found["30", "40"]["separation_deg"] < 2.2
    assert found["30", "25"]["extra_discrimination_db"] == pytest.approx(12.3, abs=0.1)


def test_the_text_fits_100_columns_and_holds_the_worked_case(cli):
    lines = cli("separation", "s1329").stdout.splitlines()
    assert max(map(len, lines)) <= 100
    # Carrier 40 is the third column of each matrix's second block.
    assert [line.split()[3] for line in lines if line.startswith("30 ")][1::3] == ["26.8", "2.2", "0.197"]


@pytest.mark.parametrize(
    ("wanted", "interferer", "words"),
    [("30", "40", "tabulated as 2.2°"), ("30", "25", "no angle serves"), ("16", "21", "48.00°"), ("61", "16", "∞")],
)
def test_one_pair_shows_its_working(cli, wanted, interferer, words):
    assert words in cli("separation", "s1329", "--wanted", wanted, "--interferer", interferer).stdout


def test_a_european_spreadsheet_reads_alike(cli, table):
    expected = pairs(cli, table())
    saved = (
        "Portadoras\n\n" + SMALL.replace(",", ";").replace(".", ",").replace("S,1329", "S.1329").swapcase() + ";;;\n"
    )
    assert pairs(cli, table(saved, "utf-16")) == expected


def test_options_reach_the_study(cli, table):
    def separation(*options):
        return pairs(cli, table(), *options)["30", "40"]["separation_deg"]

    assert separation("--regenerative") < separation() < separation("--pattern", "S.1329-UK-fixed=REC-465-6")
    assert separation("--interference-allowance-db", "3,5") < separation() < separation("--pattern", "AP8")
    assert "outside its stated range" in cli("separation", table(), "--pattern", "AP7").stdout


def test_names_stay_text(cli, table, tmp_path):
    path = table(SMALL.replace("\n25,", "\n=<b>A1</b>\u202e,"))
    assert "\u202e" not in cli("separation", path).stdout
    rows = list(csv.DictReader(cli("separation", path, "--format", "csv").stdout.splitlines()))
    assert len(rows) == 9 and rows[0]["wanted"].startswith("'=")
    assert cli("separation", path, "-o", tmp_path / "study.html").exit_code == 0
    page = (tmp_path / "study.html").read_text(encoding="utf-8")
    assert "<b>" not in page and "=&lt;b&gt;A1" in page
    assert page.count('<table class="map">') == 3 and ">0.197</td>" in page and ">(12.3)</td>" in page


def test_all_errors_are_named_by_row_and_column(cli, table):
    text = SMALL.replace("39.6,31.1", "31.1,39.6").replace("19,S.1329-UK-mobile", "19,S.1329-UK-mobil")
    result = cli("separation", table(text.replace("\n40,FSS", "\n30,BSS") + "Source: a study\n"))
    assert (result.exit_code, result.stdout) == (2, "")
    for words in (
        "row 2, column J (satellite_min_eirp_dbw): the minimum, 39.6, is above",
        "row 3, column P (rx_pattern): 'S.1329-UK-mobil' is not a known antenna pattern; did you mean",
        "row 4, column A (carrier): '30' is also the name in row 3",
        "row 4, column B (service)",
        "row 5: holds only",
    ):
        assert words in result.stderr


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (SMALL.replace("c_n_db", "cn"), [], "row 1: the column c_n_db is missing"),
        (SMALL.replace(",4.8,", ",0,"), [], "(noise_bandwidth_khz): 0 is out of bounds"),
        (LINES[1], [], "no carriers"),
        (SMALL, ["--pattern", "ABCDphi1"], "needs more than a gain"),
        (SMALL, ["--pattern", "AP7=AP8"], "no carrier uses AP7"),
        (SMALL, ["--wanted", "99"], "no carrier '99'"),
        (SMALL, ["--power-error-db", "nan"], "not a finite number"),
        (SMALL, ["--interference-allowance-db", "16"], "out of bounds"),
    ],
)
def test_bad_input(cli, table, text, options, words):
    result = cli("separation", table(text), *options)
    assert result.exit_code == 2 and words in result.stderr


def test_the_input_is_never_overwritten(cli, table):
    path = table()
    assert cli("separation", path, "-o", path).exit_code == 2
    assert path.read_text() == SMALL


def test_filings_give_the_same_study_as_their_table(cli, table, tmp_path):
    levels = {"name": "C", "emission": "1M00G7W", "c_n_db": 8, "channel_rate_kbps": 1500, "channel_bandwidth_khz": 1200}
    up = build.group("U", 29700, carriers=[levels | {"max_power_dbw": 5, "min_power_dbw": 2}])
    down = build.group("D", 19900, carriers=[levels | {"max_power_dbw": 10, "min_power_dbw": 9}])
    path = build.write(tmp_path, build.filing("AAA", 0, build.beam("uplink", up), build.beam("downlink", down)))
    row = {"carrier": "AAA C ES→ES", "service": "FSS", "access": "FDMA", "simultaneous_carriers": 1, "c_n_db": 8}
    row |= {"channel_rate_kbps": 1500, "noise_bandwidth_khz": 1000, "channel_bandwidth_khz": 1200}
    row |= {"satellite_max_eirp_dbw": 40, "satellite_min_eirp_dbw": 39}
    row |= {"station_max_eirp_dbw": 50, "station_min_eirp_dbw": 47}
    row |= {"tx_gain_dbi": 45, "tx_pattern": "AP8", "rx_gain_dbi": 45, "rx_pattern": "AP8"}
    typed = table(f"{','.join(row)}\n{','.join(map(str, row.values()))}\n")
    assert pairs(cli, path) == pairs(cli, typed)
    assert {wanted for wanted, _ in pairs(cli, path, typed)} == {"AAA C ES→ES", "AAA C ES→ES (2)"}


def test_a_filing_with_one_direction_is_refused(cli, tmp_path):
    result = cli("separation", build.write(tmp_path, build.simple("AAA", 0)))
    assert result.exit_code == 2
    assert "has no counterpart" in result.stderr
