import ctypes
import shlex
import sys

import pytest

from coordcheck.compiled import build

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the commands are those of a POSIX system")
REFUSES = shlex.join([sys.executable, "-Sc", "raise SystemExit('no such flag')"])
MAKES_NOTHING = shlex.join([sys.executable, "-Sc", "pass"])


@pytest.fixture
def source(tmp_path, monkeypatch):
    """A library of one line stands for the real one."""
    monkeypatch.setattr(build, "SOURCES", tmp_path)
    file = tmp_path / "library.c"
    file.write_text('__attribute__((visibility("default"))) int answer(void) { return 42; }\n')
    return file


@pytest.mark.parametrize("command", [REFUSES, MAKES_NOTHING, "no-such-compiler"])
def test_a_failing_cc_gives_way_to_the_next_compiler(source, tmp_path, monkeypatch, command):
    monkeypatch.setenv("CC", command)
    assert ctypes.CDLL(str(build.build(tmp_path / "built"))).answer() == 42


def test_with_no_compiler_the_error_says_what_to_install_and_what_each_said(source, tmp_path, monkeypatch):
    monkeypatch.setenv("CC", REFUSES)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(build.importlib.util, "find_spec", lambda name: None)
    with pytest.raises(ImportError, match=r"install a C compiler.*ziglang\n.*no such flag\ncc: No such file"):
        build.build(tmp_path / "built")
    assert not list((tmp_path / "built").iterdir())


def test_a_changed_source_is_built_again_and_replaces_the_old_library(source, tmp_path):
    first = build.build(tmp_path / "built")
    source.write_text(source.read_text().replace("42", "43"))
    second = build.build(first.parent)
    assert ctypes.CDLL(str(second)).answer() == 43
    assert list(first.parent.iterdir()) == [second]
