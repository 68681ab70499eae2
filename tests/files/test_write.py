import os

import pytest

from coordcheck.files.errors import InputError
from coordcheck.files.write import write_file


def test_an_input_is_not_overwritten_under_another_name(tmp_path):
    (tmp_path / "in.yaml").write_text("kept")
    (tmp_path / "link").symlink_to("in.yaml")
    with pytest.raises(InputError, match="is an input"):
        write_file(tmp_path / "link", "new", [tmp_path / "in.yaml"])
    assert (tmp_path / "in.yaml").read_text() == "kept"


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "out").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        write_file(tmp_path / "out", "new")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out": "old"}


def test_pieces_that_break_off_leave_the_old_file_and_nothing_else(tmp_path):
    def pieces():
        yield b"new"
        raise MemoryError

    write_file(tmp_path / "out", iter([b"o", b"ld"]))
    with pytest.raises(MemoryError):
        write_file(tmp_path / "out", pieces())
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out": "old"}
