import re
from datetime import date
from pathlib import Path

import pytest

import coordcheck
from coordcheck import api
from coordcheck.messages import Language
from coordcheck.studies import mitigation
from coordcheck.studies.mitigation import wording
from coordcheck.studies.mitigation.plan import solve
from coordcheck.studies.mitigation.wording.statements import STATEMENTS
from tests.support import build


def test_every_code_that_is_named_has_an_entry():
    source = "".join(path.read_text("utf-8") for path in Path(mitigation.__file__).parent.rglob("*.py"))
    codes = set(re.findall(r'\b(?:note|refusal|amount|needed)\(\s*"([a-z-]+)"', source))
    assert len(codes) > 35
    assert codes <= STATEMENTS.keys()


@pytest.fixture(scope="module")
def plan():
    a, b = (coordcheck.load_filing(build.DEMO / name) for name in ("new.yaml", "register/tern-ka.yaml"))
    return solve(a, b, api.prepare((), ["ap5", "ap8"], (), "networks"), quick=True).plan


@pytest.mark.parametrize(("lang", "expected"), [("en", "by 0.04°, to 15.54°W"), ("es", "0,04°, a 15,54°O")])
def test_a_plan_in_each_language(plan, lang, expected):
    word = Language(lang).word
    words = {each.lever: wording.describe(each) for each in plan.options}
    assert expected in word(words["position"].change)
    assert all(word(each.name) and word(each.outcome) and word(each.result) for each in words.values())
    assert "9.41" in word(wording.headline(plan)[-1])
    assert "VSAT-UP" in word(wording.describe_interaction(plan.interactions[0]))
    assert "TERN-KA" in " ".join(map(word, wording.footnotes(plan)))


@pytest.mark.parametrize(("published", "voluntary"), [("2020-01-01", True), ("2026-01-01", False)])
def test_a_change_is_called_voluntary_only_once_inclusion_cannot_be_asked_for(published, voluntary):
    """They are outside the arc of C band. No. 9.41 leaves four months from publication."""
    ours, theirs = (
        build.filing(name, east, build.beam("downlink", build.group("G", 3800, density)), received=day, **more)
        for name, east, density, day, more in (
            ("AAA", 10, -50, "2019-06-01", {"published": published}),
            ("BBB", 0, -90, "2019-01-01", {}),
        )
    )
    run = api.prepare((), ["ap5"], (), "networks", as_of=date(2026, 2, 1))
    first = wording.headline(solve(build.load(ours), build.load(theirs), run, quick=True).plan)[0]
    assert ("voluntary" in first, "request for inclusion" in first) == (voluntary, not voluntary)
