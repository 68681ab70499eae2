"""No sentence of ours may stay in English. A new one in a check needs a line in reports/es.findings.toml."""

import ast
import random
import re
import string
from pathlib import Path

import pytest

from coordcheck.engine.packs import load_pack
from coordcheck.output import report as package
from coordcheck.output.report.compose import compose, language_for
from coordcheck.output.report.language import Language, catalogue
from tests.support import build, seeded
from tests.support.reports import DEMO, demo_report, report_on

EXAMPLES = DEMO.parent / "examples"
ENGLISH = re.compile(r"(?<!-)\b(the|of|is|and|with|into|from|gives|has|over|under|uplink|downlink|group)\b")


def assert_is_spanish(report):
    language = language_for(report, "es")
    document = compose(report, language, whole=True)
    sentences = [language.told(text) for each in report.result.findings for text in (each.message, *each.assumptions)]
    assert not list(language.missing)
    # A pattern's hole must not have let English through either.
    words = " ".join([*sentences, *re.findall(r"(?:text|label|caption|heading|note)='(.*?)'", repr(document))])
    assert not [words[each.start() - 60 : each.end() + 60] for each in ENGLISH.finditer(words)]


@pytest.mark.parametrize("path", sorted((DEMO / "register").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_demo(path):
    assert_is_spanish(demo_report(path.stem))


def test_every_example():
    paths = [*EXAMPLES.glob("*/*.yaml"), EXAMPLES / "faulty.yaml", DEMO.parent / "starter.yaml"]
    assert len(paths) >= 20
    for path in paths:
        assert_is_spanish(report_on(path, EXAMPLES / "neighbour.yaml", rules=("fcc",), select=_ALL_BUT_SEPARATION))


_ALL_BUT_SEPARATION = ("ap", "art", "s524", "ci", "mss", "link", "bss", "fcc")


def _spoil(rng, data):
    """Takes out some of what a filing may leave out, and gives it dates."""
    groups = [group for beam in data["beams"] for group in beam["groups"]]
    rng.choice(groups)[rng.choice(["carriers", "earth_stations"])] = []
    rng.choice([*data["earth_stations"], *data["beams"]]).pop("noise_temperature_k", None)
    days = {"received": "2018-05-01", "published": "2025-11-01", "notified": "2019-01-01", "suspended": "2021-01-01"}
    days |= {"brought_into_use": rng.choice(["2020-01-01", "2025-12-01"])}
    data["network"] |= {key: day for key, day in days.items() if rng.random() < 0.6} | {"stage": "design"}
    data["network"]["name"] += " bis"


@pytest.mark.parametrize("seed", range(10))
def test_seeded_pairs_with_gaps(seed):
    rng = random.Random(seed)
    pair = seeded.random_pair(rng, rng.choice(list(seeded.BANDS)))
    for data in pair[: seed % 3]:
        _spoil(rng, data)
    assert_is_spanish(report_on(*pair))


def test_agreements_kept_broken_and_expired(tmp_path):
    def terms(reference, **keys):
        return {"reference": reference, "networks": ["BOREAL-1", "ALBATROSS-2"], **keys}

    listed = [
        terms("X 1", bands_mhz=[[1500, 1700]], accept=[{"rule": "ap8.delta-t", "value": 20}]),
        terms("X 2", bands_mhz=[[4000, 4300]], criteria={"ap8.delta-t": {"limit_pct": 10}}),
        terms("X 3", bands_mhz=[[6000, 6500]], expires="2020-01-01", polarization_isolation=True),
    ]
    path = build.write(tmp_path, {"format": "coordcheck-agreements/1", "agreements": listed}, "agreed.yaml")
    assert_is_spanish(report_on(DEMO / "new.yaml", DEMO / "register" / "albatross-2.yaml", agreements=(path,)))


def test_every_phrase_of_the_report_and_every_reference_is_in_the_catalogue():
    language = Language("es")
    for path in Path(package.__file__).parent.glob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "attr", "") in ("say", "columns"):
                arguments = call.args[:1] if call.func.attr == "say" else call.args
                for each in (each for each in arguments if isinstance(each, ast.Constant)):
                    language.say(each.value.removeprefix(">"))
    for rule in load_pack(["fcc"]).rules:
        language.told(rule.reference)
    assert not list(language.missing)


@pytest.mark.parametrize("name", ["es", "es.findings"])
def test_a_translation_has_every_hole_of_its_pattern(name):
    for english, spanish in catalogue(name).items():
        fields = [field for _, field, _, _ in string.Formatter().parse(spanish) if field is not None]
        assert len(fields) == len(re.findall(r"\{[#@*]?\}", english)), english


def test_a_sentence_that_the_catalogue_lacks_is_kept_and_noticed():
    language = Language("es")
    sentence = "Beam B1 of the old satellite gives no coverage; it has peak gain everywhere."
    assert (language.told(sentence), list(language.missing)) == (sentence, [sentence])


def test_names_and_stated_assumptions_stay_as_typed_while_numbers_take_a_comma():
    name, stated = "X of 1.5. Y into Z", "Station keeping is 0.05."
    language = Language("es", {name, stated, "group 7"})
    assert language.told(f"{name} is 4.00° from A-1.5; C/I needs 59.76°.") == (
        f"{name} está a 4,00° de A-1.5; C/I requiere 59,76°."
    )
    assert [language.told(each) for each in (stated, "group 7")] == [stated, "group 7"]
    assert not language.missing


def test_the_notes_of_an_import_are_ours_though_they_stand_in_a_filing():
    note = "SAT 1, beam KU 2: it is filed twice; the higher gain is used."
    assert Language("es", {note}).told(note) == "SAT 1, haz KU 2: figura dos veces; se utiliza la ganancia mayor."
