"""Files as each version of the formats wrote them. They must always open, so they are never edited."""

import json
from datetime import date
from pathlib import Path

import coordcheck

FIRST = Path(__file__).parent / "1"


def test_the_first_formats_open_and_mean_what_they_did():
    stored = json.loads((FIRST / "result.json").read_bytes())
    result = coordcheck.check(
        FIRST / "filing.yaml",
        FIRST / "neighbour.yaml",
        rules=FIRST / "pack.yaml",
        agreements=FIRST / "agreements.yaml",
        baseline=FIRST / "result.json",
        select=["ap5", "ap8", "house"],
        as_of=date(2026, 12, 21),
    )
    now = json.loads(result.to_json())
    assert not result.failed()
    assert {(each["rule"], each["status"]) for each in stored["findings"]} <= {
        (f.rule, f.status) for f in result.findings
    }
    assert stored.keys() <= now.keys()
    for key in ("coordination", "findings"):
        assert stored[key][0].keys() <= now[key][0].keys()
    assert coordcheck.Result.model_validate(stored).coordination[0].agreements == ("An invented agreement",)
