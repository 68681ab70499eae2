import textwrap

import pytest

from coordcheck import InputError
from coordcheck.engine.packs import load_pack
from tests.support import build

FILING = """\
format: coordcheck/1
network: {name: 1234, administration: nor}
satellite: {longitude_deg: 0.3W}
earth_stations: [{name: ES, gain_dbi: 45, pattern: AP8, noise_temperature_k: 100}]
beams:
  - name: B
    direction: down
    gain_dbi: 30,5
    groups:
      - name: G
        service: EC
        frequencies_mhz:
          - 7450
          - 7650
        bandwidth_khz: 36000
        earth_stations: [ES]
        carriers:
          - {emission: 1M00G7W, max_power_dbw: 10}
"""


@pytest.fixture
def pack(put):
    head = (
        "format: coordcheck-rules/1\nrules:\n- id: h\n  check: schema\n  severity: error\n  reference: R\n  options:\n"
    )
    return lambda options: put("p.yaml", head + textwrap.indent(options, "    "))


@pytest.mark.parametrize(
    ("each", "schema", "lines"),
    [
        ("beam", "{properties: {gain_dbi: {maximum: 30.5}}}", []),
        ("beam", "{properties: {gain_dbi: {exclusiveMaximum: 30.5}}}", [8]),
        ("beam", "{properties: {direction: {const: Downlink}}, required: name}", []),
        ("group", "{required: [polarization, group_id]}", [10, 10]),
        ("group", "{properties: {frequencies_mhz: {items: {maximum: 7500}, maxItems: 1}}}", [12, 14]),
        ("group", "{properties: {bandwidth_khz: {enum: [36 000, 72000]}, service: {contains: {const: FSS}}}}", []),
        ("group", "{properties: {bandwidth_khz: {enum: [54000, wide]}}}", [15]),
        ("group", "{properties: {non_interference: {const: false}}}", []),
        ("group", "{properties: {non_interference: {const: true}}}", [10]),
        ("carrier", "{properties: {density_dbw_hz: {maximum: −51}}}", [18]),
        ("network", "{properties: {name: {const: 1234}, administration: {enum: [NOR, NO]}}}", []),
        ("network", "{properties: {name: {pattern: '^[A-Z]'}}}", [2]),
        ("satellite", "{properties: {longitude_deg: {multipleOf: 0.1, type: [number, null]}}}", []),
        ("satellite", "{properties: {longitude_deg: {multipleOf: 0.2}}}", [3]),
        ("satellite", "{properties: {tolerance_east_deg: {maximum: 0.05}}}", [3]),
        ("earth_station", "{anyOf: [{required: site}, {required: diameter_m}]}", [4]),
        ("filing", "{required: links}", [1]),
        ("filing", "{$defs: {b: {required: coverage}}, properties: {beams: {items: {$ref: '#/$defs/b'}}}}", [6]),
    ],
)
def test_a_schema_fails_at_the_offending_line(pack, each, schema, lines):
    result = build.check(FILING, rules=pack(f"each: {each}\njson_schema: {schema}"))
    assert sorted(f.location.line for f in result.findings if f.status == "fail") == lines
    assert len({f.part for f in result.findings}) == len(result.findings) == (len(lines) or 1)


def test_where_picks_the_parts(pack):
    options = "each: group\nwhere: {properties: {direction: {const: %s}}}\njson_schema: {required: polarization}\n"
    assert not build.check(FILING, rules=pack(options % "uplink")).failed()
    (finding,) = build.check(FILING, rules=pack(options % "downlink" + "message: Ask the payload team.")).findings
    assert finding.message == "Group G: 'polarization' is a required property. Ask the payload team."


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("$ref: https://example.invalid/schema.json", "nothing is fetched"),
        ("$ref: other.json", "nothing is fetched"),
        ("$dynamicRef: other.json", "not a keyword"),
        ("$ref: '#/$defs/none'", "not in this schema's $defs"),
        ("$ref: #/$defs/a", "put quotes"),
        ("maximun: 3", "did you mean 'maximum'"),
        ("gain_dbi: {maximum: 3}", "put it under `properties`"),
        ("properties: {gain_db_i: {maximum: 3}}", "did you mean 'gain_dbi'"),
        ("required: [administration]", "no key 'administration' here"),
        ("maximum: high", "not a finite number"),
        ("minItems: 1.5", "whole number"),
        ("pattern: '['", "not a regular expression"),
        ("type: float", "not a type"),
    ],
)
def test_a_faulty_schema_is_refused_at_its_line(pack, line, cause):
    with pytest.raises(InputError) as caught:
        load_pack([pack(f"each: beam\njson_schema:\n  title: T\n  {line}")])
    (problem,) = caught.value.problems
    assert (problem.file, problem.line) == ("p.yaml", 11)
    assert cause in problem.message


@pytest.mark.parametrize("schema", ["{$defs: {a: {$ref: '#/$defs/a'}}, $ref: '#/$defs/a'}", "{title: Nothing}"])
def test_a_schema_that_cannot_end_or_cannot_fail_is_refused(pack, schema):
    with pytest.raises(InputError, match=r"circle of|asks for nothing"):
        load_pack([pack(f"json_schema: {schema}")])
