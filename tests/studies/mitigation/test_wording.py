import re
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


@pytest.mark.parametrize(("lang", "expected"), [("en", "by 0.04°, to 15.54°W"), ("es", "0,04°, a 15,54°O")])
def test_a_plan_in_each_language(lang, expected):
    a, b = (coordcheck.load_filing(build.DEMO / name) for name in ("new.yaml", "register/tern-ka.yaml"))
    plan = solve(a, b, api.prepare((), ["ap5", "ap8"], (), "networks"), quick=True).plan
    word = Language(lang).word
    words = {each.lever: wording.describe(each) for each in plan.options}
    assert expected in word(words["position"].change)
    assert all(word(each.name) and word(each.outcome) and word(each.result) for each in words.values())
    assert "9.41" in word(wording.headline(plan)[-1])
    assert "VSAT-UP" in word(wording.describe_interaction(plan.interactions[0]))
    assert "TERN-KA" in " ".join(map(word, wording.footnotes(plan)))
