import textwrap

import pytest

from coordcheck.engine import registry


@pytest.fixture
def put(tmp_path, monkeypatch):
    """Writes a file into an empty project, which is also the working folder, and gives its name."""
    (tmp_path / ".git").mkdir()
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return name

    return write


@pytest.fixture
def pack_with(put, monkeypatch):
    """A pack with a warning `test.NAME` for each check given, then the rules of Appendices 5 and 8."""

    def write(**checks):
        monkeypatch.setattr(registry, "_plugged_in", checks.get)
        rules = ", ".join(f"{{id: test.{name}, check: {name}, severity: warning, reference: R}}" for name in checks)
        put("first.yaml", f"format: coordcheck-rules/1\nrules: [{rules}]")
        return put("pack.yaml", "format: coordcheck-rules/1\nextends: [first.yaml, ap5, ap8]")

    return write
