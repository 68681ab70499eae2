"""Invented 1.5/1.6 GHz networks with one station each, at sites where the geometry can be done by hand."""

from math import log10

from tests.support import build, scalar

NADIR_KM = 42_644 * (1 - 0.2954) ** 0.5
STILL = {"tolerance_east_deg": 0, "tolerance_west_deg": 0}


def db(ratio):
    return 10 * log10(ratio)


def station(name="ES", site=(0, 0), **keys):
    """Of 0 dBi in every direction, and 300 K."""
    return build.station(name, site, **{"gain_dbi": 0, "pattern": "ND", "noise_temperature_k": 300, **keys})


def group(name="G", frequency_mhz=1540, density=-60, **keys):
    return build.group(name, frequency_mhz, density, **{"service": "MSS", "bandwidth_khz": 2000, **keys})


def network(name, longitude_deg, *groups, direction="downlink", stations=None, beam=(), **keys):
    """One beam of 30 dBi."""
    beams = build.beam(direction, *(groups or [group()]), **dict(beam))
    return build.filing(name, longitude_deg, beams, stations=stations or [station()], satellite=STILL, **keys)


def rise_k(density, longitude_deg, frequency_mhz=1540):
    """ΔT between a station at 0°, 0° and a satellite."""
    range_km = scalar.look(0, 0, longitude_deg, 0)[0]
    return 10 ** ((density + 30 - scalar.loss(frequency_mhz, range_km) + 228.6) / 10)


def write_pack(folder, rule, **options):
    path = folder / "pack.yaml"
    pack = {"format": "coordcheck-rules/1", "extends": "mss", "rules": [{"id": rule, "options": options}]}
    path.write_text(build.dump(pack), encoding="utf-8")
    return path
