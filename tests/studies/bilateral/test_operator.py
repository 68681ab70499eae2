"""The draft record and the external version of a multi-band satellite."""

import json

import pytest

import coordcheck
from coordcheck.output.report.render import Style, render_report
from coordcheck.studies.bilateral.draft import draft_agreements
from coordcheck.studies.bilateral.external import RULES, external_report
from tests.support.reports import DAY, Page, operator_networks, operator_report, prepared, workbook

LEVELS = ("max_power_dbw", "max_density_dbw_hz", "min_power_dbw", "min_density_dbw_hz")


def ceilings_of(other):
    return [each for matter in operator_report(other).matters for each in matter.ceilings]


def moved(carrier, by_db):
    return carrier.model_copy(
        update={key: level + by_db for key in LEVELS if (level := getattr(carrier, key)) is not None}
    )


def at_the_ceilings(other, raised=None):
    """Both networks with every overlapping carrier at its ceiling, and those of `raised` 0.2 dB over it."""
    for network, party in zip(operator_networks(other), operator_report(other).parties, strict=True):
        ours = (each for each in ceilings_of(other) if each.network == party.name)
        levels_db = {name: each.delta_t.dbw_hz + 0.2 * (each is raised) for each in ours for name in each.groups}
        filed = {group.name: group for group in party.groups}

        def changed(group, levels_db=levels_db, filed=filed):
            if group.name not in levels_db:
                return group
            facts = filed[group.name]
            density = levels_db[group.name] - facts.beam_gain_dbi * (facts.direction == "downlink")
            carriers = zip(group.carriers, facts.carriers, strict=True)
            return group.model_copy(
                update={"carriers": tuple(moved(c, density - f.density_dbw_hz) for c, f in carriers)}
            )

        beams = tuple(e.model_copy(update={"groups": tuple(map(changed, e.groups))}) for e in network.filing.beams)
        yield network.changed(network.filing.model_copy(update={"beams": beams}))


@pytest.mark.parametrize(("other", "count"), [("albion", 12), ("meseta", 4)])
def test_the_draft_s_densities_meet_the_limit_and_any_one_raised_does_not(other, count):
    assert len(ceilings_of(other)) == count
    for raised in (None, *ceilings_of(other)):
        found = coordcheck.check(*at_the_ceilings(other, raised), select=["ap8"], as_of=DAY).findings
        failing = {(each.victim, each.path) for each in found if each.rule == "ap8.delta-t" and each.status != "pass"}
        assert failing == ({(raised.victim, raised.direction)} if raised else set())


def test_the_draft_settles_each_matter_but_that_of_the_plan(tmp_path):
    draft = tmp_path / "draft.yaml"
    draft.write_text(draft_agreements([operator_report("albion")]), encoding="utf-8")
    result = coordcheck.check(*at_the_ceilings("albion"), select=["ap5"], agreements=[draft], as_of=DAY)
    accepted = {e.zone for e in result.findings if (e.rule, e.status) == ("ap5.coordination", "accepted")}
    assert accepted == {"DRAFT POR-G, C band", "DRAFT POR-G, Ku band"}
    assert not result.coordination[0].agreed
    assert draft.read_text(encoding="utf-8").count("the Plan's own test decides") == 1


def test_the_external_version_has_no_finding_or_group_that_is_ours_alone():
    def texts(report):
        book = workbook(render_report(report, Style("xlsx")).content)
        assert {sheet.sheet_state for sheet in book} == {"visible"}
        yield json.dumps(json.loads(report.to_json()), ensure_ascii=False)
        yield Page(render_report(report, Style("html")).content).text
        yield " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)

    def plain(text):
        return " ".join(text.replace("−", "-").split())

    internal, files = operator_report("albion"), {each.file: each.name for each in operator_networks("albion")}
    own = [each for each in internal.result.findings if each.rule not in RULES or each.other is None]
    assert {"s524", "link", "art21"} <= {each.rule.partition(".")[0] for each in own}
    secrets = {"KA-UP", "GATEWAY-KA-9.0", *(plain(each.message) for each in own)}
    inside = plain(" ".join(texts(internal)))
    assert [each for each in secrets if each not in inside] == []
    for text in map(plain, texts(external_report(internal, prepared().context.pack, files))):
        assert [each for each in secrets if each in text] == []
