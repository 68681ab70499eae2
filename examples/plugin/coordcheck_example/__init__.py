"""An example plug-in: one check on a filing, and one on a pair of networks."""

from collections.abc import Iterator

from coordcheck.plugin import Context, Finding, Network, Number, Options, Pair, Rule, network_check, pair_check


class EirpOptions(Options):
    limit_dbw: Number


class SpacingOptions(Options):
    least_deg: Number


@network_check(EirpOptions)
def eirp(network: Network, rule: Rule[EirpOptions], context: Context) -> Iterator[Finding]:
    """No downlink carrier radiates more than the payload can."""
    graph, limit_dbw = network.graph, rule.options.limit_dbw
    for beam, group in graph.beam_groups("downlink"):
        for carrier in graph.carriers(group):
            part, where = f"{carrier.name} of {group.name}", graph.locate(carrier, "max_power_dbw")
            if (power_dbw := carrier.spec.max_power_dbw) is None:
                yield rule.finding("not-evaluated", f"{part} has no max_power_dbw.", where, part=part)
                continue
            eirp_dbw = power_dbw + beam.spec.gain_dbi
            yield rule.finding(
                "fail" if eirp_dbw > limit_dbw else "pass",
                f"{part} radiates {eirp_dbw:.1f} dBW; the limit is {limit_dbw:g} dBW.",
                where,
                part=part,
                value=eirp_dbw,
                limit=limit_dbw,
                unit="dBW",
                margin_db=limit_dbw - eirp_dbw,
                trace={"power_dbw": power_dbw, "gain_dbi": beam.spec.gain_dbi},
            )


@pair_check(SpacingOptions)
def spacing(pair: Pair, rule: Rule[SpacingOptions], context: Context) -> Iterator[Finding]:
    """Networks that share spectrum keep their distance."""
    if len(pair.overlaps):
        graph, least_deg = pair.subject.graph, rule.options.least_deg
        yield rule.finding(
            "fail" if pair.separation_deg < least_deg else "pass",
            f"{pair.other.name} is {pair.separation_deg:g}° away; the least allowed is {least_deg:g}°.",
            graph.locate(graph.satellite, "longitude_deg"),
            value=pair.separation_deg,
            limit=least_deg,
            unit="deg",
        )
