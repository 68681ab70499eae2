"""Slips that move, widen or narrow a group's spectrum."""

import math
from collections.abc import Iterator

from coordcheck.filing.emission import parse_emission
from coordcheck.filing.group import Group
from coordcheck.network.graph import FilingGraph
from coordcheck.network.nodes import Node
from coordcheck.network.slips.slip import Part, Slip, SlipKind, in_unit

LOWEST_MHZ = 100
HIGHEST_MHZ = 275_000
WIDEST_PCT = 50
# A channel this narrow, this high, is a VHF or UHF channel whose frequency is in kHz.
_MILLIMETRE_WAVES_MHZ, _NARROW_CHANNEL_KHZ = 100_000, 1000


def is_too_wide(band_khz: float, frequency_mhz: float, widest_pct: float = WIDEST_PCT) -> bool:
    """Whether a band is too large a share of its frequency to be believed."""
    return band_khz / 1000 > frequency_mhz * widest_pct / 100


def fits_band(needed_khz: float, band_khz: float) -> bool:
    """Whether an emission fits an assigned band."""
    # A designator has three digits, so an emission that fills 180.5 kHz is written 181K (RR Appendix 1).
    half_digit_khz = 10.0 ** (math.floor(math.log10(band_khz)) - 2) / 2
    return needed_khz <= (band_khz + half_digit_khz) * (1 + 1e-12)


def meant_mhz(filed_mhz: float, band_khz: float) -> float:
    """A frequency as it was probably meant: itself, unless it seems to be in GHz or kHz."""
    if filed_mhz < LOWEST_MHZ:
        return in_unit(filed_mhz * 1000)
    if filed_mhz > HIGHEST_MHZ or (filed_mhz > _MILLIMETRE_WAVES_MHZ and band_khz < _NARROW_CHANNEL_KHZ):
        return in_unit(filed_mhz / 1000)
    return filed_mhz


def centres_meant_mhz(group: Group) -> tuple[float, ...]:
    """A group's frequencies as they were probably meant."""
    filed_mhz = group.frequencies_mhz
    if min(filed_mhz) >= LOWEST_MHZ and max(filed_mhz) <= _MILLIMETRE_WAVES_MHZ:
        return filed_mhz
    return tuple(meant_mhz(centre, group.bandwidth_khz) for centre in filed_mhz)


def spectrum_slips(graph: FilingGraph, node: Node[Group], number: int) -> Iterator[Slip]:
    """Those of one group, which is row `number` of the table."""
    group = node.spec
    centres_mhz, band_khz = centres_meant_mhz(group), group.bandwidth_khz

    def slip(kind: SlipKind, key: str, filed: float, expected: float) -> Slip:
        part = Part("group", group.name, key, graph.line(node, key))
        return Slip(kind, part, filed, expected, (number,), (number,))

    if centres_mhz != group.frequencies_mhz:
        moved = [each for each in zip(group.frequencies_mhz, centres_mhz, strict=True) if each[0] != each[1]]
        found = slip("frequency", "frequencies_mhz", *moved[0])
        yield found._replace(frequencies_mhz=centres_mhz, bandwidth_khz=band_khz)
    if is_too_wide(band_khz, min(centres_mhz)):
        yield slip("wide-band", "bandwidth_khz", band_khz, band_khz / 1000)
    needed_khz = max([parse_emission(each.emission).bandwidth_hz for each in group.carriers], default=0.0) / 1000
    if not fits_band(needed_khz, band_khz):
        found = slip("narrow-band", "bandwidth_khz", band_khz, needed_khz)
        yield found._replace(frequencies_mhz=centres_mhz, bandwidth_khz=_widest_khz(band_khz, needed_khz, centres_mhz))
    for position, carrier in enumerate(group.carriers):
        if not carrier.frequencies_mhz:
            continue
        fixed_mhz = (meant_mhz(each, band_khz) for each in carrier.frequencies_mhz)
        reach_mhz = band_khz / 2000 + 1e-9
        if strays := [each for each in fixed_mhz if all(abs(each - centre) > reach_mhz for centre in centres_mhz)]:
            line = graph.line(node, "carriers", position, "frequencies_mhz")
            part = Part("carrier", carrier.label, "frequencies_mhz", line, group.name)
            yield Slip("carrier-frequency", part, strays[0], 0, (number,), (number,), (*centres_mhz, *strays), band_khz)


def _widest_khz(band_khz: float, needed_khz: float, centres_mhz: tuple[float, ...]) -> float:
    """The band may be that of its emission, lack a digit, or be in MHz, or in GHz where MHz is still too narrow."""
    readings_khz = [needed_khz, band_khz * 10, band_khz * 1000]
    if not fits_band(needed_khz, band_khz * 1000):
        readings_khz.append(band_khz * 1e6)
    believable = (in_unit(each) for each in readings_khz if not is_too_wide(each, min(centres_mhz)))
    return max(believable, default=band_khz)
