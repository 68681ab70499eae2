import io
import zipfile
from datetime import datetime

import pytest
from openpyxl import Workbook

from coordcheck.files import grids
from coordcheck.files.errors import InputError
from coordcheck.files.tables import Column, read_table

COLUMNS = [Column("name"), Column("gain_dbi", aliases=("gain",)), Column("note", required=False)]
EXPECTED = [("Añil", 41.5), ("7", -3.0)]


def workbook(**sheets):
    book, stream = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.fixture
def read(tmp_path):
    def run(content, sheet=None):
        path = tmp_path / "table"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        table = read_table(path, COLUMNS, sheet)
        rows = [(table.text(row, "name"), table.number(row, "gain_dbi")) for row in table.rows]
        table.raise_problems()
        return rows

    return run


@pytest.mark.parametrize(
    "content",
    [
        "name,gain_dbi\nAñil,41.5\n7,-3\n",
        "name;gain_dbi\r\nAñil;41,5\r\n7;−3\r\n".encode("utf-16"),
        "name\tgain_dbi\nAñil\t41.5\n7\t-3".encode("cp1252"),
        "sep=~\nname~gain_dbi\nAñil~41.5\n7~-3\n",
        'Stations; 2025, draft\n\n Gain (dBi) , NAME ,,\n"41,5", Añil ,,\n,,,\n# remark\n-3,7\n',
        "name  gain\nAñil  41.5\nname  gain\n7     -3\n",
        'name|gain|note\nAñil|41.5|"two\nlines"\n7|-3\n',
        pytest.param(
            workbook(
                Cover=[["Title"]], Data=[["Title"], [], [None, "Name", "Gain"], [None, "Añil", "41,5"], [0, 7, -3]]
            ),
            id="xlsx",
        ),
    ],
)
def test_a_table_reads_alike_however_it_was_saved(read, content):
    assert read(content) == EXPECTED


def test_three_decimals_follow_the_other_numbers(read):
    assert read("name;gain\na;1,250\nb;0,5\n") == [("a", 1.25), ("b", 0.5)]
    assert read("name;gain\na;1.250\nb;0.5\n") == [("a", 1.25), ("b", 0.5)]
    assert read(workbook(S=[["name", "gain"], ["a", 1.255], ["b", "0,5"]])) == [("a", 1.255), ("b", 0.5)]


def test_a_date_cell_is_iso_text(read):
    assert read(workbook(S=[["name", "gain"], [datetime(2025, 3, 4), 1]])) == [("2025-03-04", 1)]


def test_every_error_is_told_in_one_run_by_row_and_column(read):
    with pytest.raises(InputError) as caught:
        read('Title\nname,gain,note\na,1,"two\nlines"\n,x\nb,41,5,z\n')
    assert sorted((problem.line, problem.key) for problem in caught.value.problems) == [
        (5, "row 5, column A (name)"),
        (5, "row 5, column B (gain_dbi)"),
        (6, "row 6"),
    ]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        ("a,b\n1,2\n", "no header row; it needs the columns name, gain_dbi"),
        ("name,gian_dbi\na,1\n", "row 1: the column gain_dbi is missing; if 'gian_dbi' holds it"),
        ("name,gain,gain_dbi\na,1,2\n", "column C .* repeats column B"),
        ('name,gain,note\na,1,"open\nb,2,\n', ":2: opens a quotation mark"),
        ("name;gain\na;1.250\nb;0,5\n", "ambiguous among decimal commas"),
        ("name;gain\na;1,250\nb;0.5\n", "ambiguous"),
        (b"\xd0\xcf\x11\xe0rest", "old or password-protected"),
        (b"PK\x03\x04cut short", "not a readable XLSX"),
        (workbook(S=[["name", "gain"], ["a", "=1+1"]]), "sheet 'S', row 2, column B .* no saved value"),
        (workbook(S=[["name", "gain"], ["#REF!", 1]]), "spreadsheet error"),
        (workbook(S=[["name", "gain"], ["a", True]]), "not a finite number"),
        (workbook(A=[["name", "gain"]], B=[["name", "gain"]]), "sheets 'A', 'B'; name one"),
    ],
    ids=lambda value: "bytes" if isinstance(value, bytes) else None,
)
def test_bad_tables(read, content, words):
    with pytest.raises(InputError, match=words):
        read(content)


def test_a_sheet_can_be_named(read):
    content = workbook(Old=[["name", "gain"], ["a", 1]], New=[["name", "gain"], ["b", 2]])
    assert read(content, "new") == [("b", 2)]
    with pytest.raises(InputError, match="did you mean 'New'"):
        read(content, "Neww")


def test_size_limits(read, monkeypatch):
    monkeypatch.setattr(grids, "MAX_UNPACKED_BYTES", 2**20)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 2**21)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        read(stream.getvalue())
    monkeypatch.setattr(grids, "MAX_CELLS", 5)
    for content in ("name,gain\na,1\nb,2\n", workbook(S=[["name", "gain"], ["a", 1], ["b", 2]])):
        with pytest.raises(InputError, match="more than 5 cells"):
            read(content)
