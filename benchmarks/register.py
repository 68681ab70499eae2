"""A seeded register of invented networks, in the proportions of a real circular.

    python -m benchmarks.register FOLDER [NETWORKS [GROUPS]]

A network has 12 beams, and a group 2.8 assignments, 2.8 stations and 6.3 emissions on average. Only the longitudes are
real, where the Space Network List lies beside the checkout.
"""

import csv
import math
import random
import sys
from pathlib import Path
from typing import Any

from benchmarks.timing import ROOT

NETWORKS, GROUPS, BEAMS = 3442, 175, 12

_LIST = ROOT.parent / "shared" / "data" / "snl" / "networks-2023-09-07.csv"
# Uplink and downlink in MHz, service, station gains in dBi, channel widths in kHz, and how common the band is.
_BANDS = {
    "L": ((1627, 1660), (1526, 1559), "MSS", (10, 24), (1000, 2500, 5000), 1),
    "C": ((5850, 6725), (3400, 4200), "FSS", (38, 56), (36000, 54000, 72000), 3),
    "X": ((7900, 8400), (7250, 7750), "FSS", (38, 56), (36000, 72000), 1),
    "Ku": ((14000, 14500), (11450, 12750), "FSS", (40, 60), (27000, 36000, 54000, 72000), 4),
    "Ka": ((27500, 31000), (17700, 21200), "FSS", (42, 63), (72000, 125000, 250000), 4),
}
_EMISSIONS = {"32K0": 32e3, "128K": 128e3, "512K": 512e3, "1M00": 1e6, "4M00": 4e6, "9M00": 9e6, "25M0": 25e6}
_COUNTRIES = {
    "B": (-52, -12), "ARG": (-64, -35), "MEX": (-102, 23), "CAN": (-95, 55), "E": (-4, 40), "NOR": (10, 61),
    "D": (10, 51), "NIG": (8, 9), "AFS": (24, -29), "EGY": (30, 27), "TUR": (35, 39), "IND": (79, 22),
    "THA": (101, 15), "INS": (115, -2), "J": (138, 36), "AUS": (134, -25), "NZL": (173, -41), "FJI": (178, -17),
}  # fmt: skip

Data = dict[str, Any]


def longitudes(count: int) -> list[float]:
    """Real positions in a seeded order, so that any first part of them is a fair sample."""
    rng = random.Random(0)
    real = []
    if _LIST.exists():
        with _LIST.open(encoding="utf-8-sig") as stream:
            real = [float(row["Longitude"]) for row in csv.DictReader(stream)]
    rng.shuffle(real)
    return [*real, *(round(rng.uniform(-180, 180), 1) for _ in range(count - len(real)))][:count]


def realistic_filing(seed: int, groups: int = GROUPS, longitude_deg: float | None = None) -> Data:
    """One invented network as plain data."""
    rng = random.Random(seed)
    longitude_deg = round(rng.uniform(-180, 180), 1) if longitude_deg is None else longitude_deg
    chosen = rng.choices(list(_BANDS), [band[-1] for band in _BANDS.values()], k=BEAMS // 2)
    stations = {band: _stations(rng, band, longitude_deg) for band in dict.fromkeys(chosen)}
    beams, links = [], []
    for pair, band in enumerate(chosen):
        shape = _shape(rng, band, longitude_deg)
        for direction in ("uplink", "downlink"):
            name, count = f"{band}{pair}{direction[0].upper()}", len(range(len(beams), max(groups, BEAMS), BEAMS))
            noise = {"noise_temperature_k": rng.randint(450, 900)} if direction == "uplink" else {}
            members = [_group(rng, f"{name}-{n}", band, direction, shape, stations[band]) for n in range(count)]
            beams.append({"name": name, "direction": direction, **noise, **shape, "groups": members})
        for up, down in zip(beams[-2]["groups"], beams[-1]["groups"], strict=False):
            if rng.random() < 0.2:
                budget = {"gamma_db": rng.randint(-20, -5), "noise_temperature_k": rng.randint(150, 500)}
                links.append({"uplink": up["name"], "downlink": down["name"], **budget})
    used = {name for beam in beams for group in beam["groups"] for name in group["earth_stations"]}
    return {
        "format": "coordcheck/1",
        "network": {
            "name": f"INVENTED-{seed:04}",
            "administration": rng.choice(list(_COUNTRIES)),
            "received": f"{rng.randint(2020, 2025)}-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}",
        },
        "satellite": {"longitude_deg": longitude_deg, "inclination_deg": rng.choices([0, 0.1, 3], [85, 10, 5])[0]},
        "earth_stations": [each for listed in stations.values() for each in listed if each["name"] in used],
        "beams": beams,
        "links": links,
    }


def _wrapped(longitude_deg: float) -> float:
    return round((longitude_deg + 180) % 360 - 180, 2)


def _stations(rng: random.Random, band: str, longitude_deg: float) -> list[Data]:
    """Five typical stations, and a gateway."""
    low, high = _BANDS[band][3]
    gains = sorted(round(rng.uniform(low, high), 1) for _ in range(6))
    patterns = ["M.694"] if band == "L" else ["S.580-6", "S.465-6", "AP8", "AP7"]
    stations: list[Data] = [
        {
            "name": f"{band}-ES{n}",
            "gain_dbi": gain,
            "pattern": rng.choice(patterns),
            "noise_temperature_k": rng.randint(80, 300),
        }
        for n, gain in enumerate(gains)
    ]
    latitude, longitude = round(rng.uniform(-45, 55), 2), _wrapped(longitude_deg + rng.uniform(-35, 35))
    stations[-1]["site"] = {"latitude_deg": latitude, "longitude_deg": longitude}
    return stations


def _shape(rng: random.Random, band: str, longitude_deg: float) -> Data:
    """The gain, coverage and service area of a global, steerable, shaped or elliptical beam."""
    kind = rng.choices(
        ["global", "steerable", "shaped", "ellipse"], [50, 0, 0, 50] if band in "LCX" else [5, 10, 15, 70]
    )[0]
    if kind == "global":
        return {"gain_dbi": round(rng.uniform(18, 22), 1), "service_area": {"min_elevation_deg": rng.choice([5, 10])}}
    width = round(rng.uniform(0.4, 1.5) if band == "Ka" else rng.uniform(1.5, 6), 2)
    major = round(width * rng.uniform(1, 1.8), 2)
    gain = {"gain_dbi": round(44.45 - 10 * math.log10(width * major), 1)}
    if kind == "steerable":
        return {**gain, "coverage": {"steerable": True}, "service_area": {"min_elevation_deg": 10}}
    east, north = longitude_deg + rng.uniform(-40, 40), rng.uniform(-45, 50)
    area: Data = {"polygon": _ring(rng, east, north, 3 * width, 8)}
    near = [symbol for symbol, (x, _) in _COUNTRIES.items() if abs(_wrapped(x - longitude_deg)) < 40]
    if near and rng.random() < 0.25:
        symbol = rng.choice(near)
        (east, north), area = _COUNTRIES[symbol], {"countries": [symbol]}
    aim = {"latitude_deg": round(north, 2), "longitude_deg": _wrapped(east)}
    coverage: Data = {
        "ellipse": {**aim, "major_deg": major, "minor_deg": width, "orientation_deg": rng.randint(0, 179)}
    }
    if kind == "shaped":
        reach = min(3 * width, 6)
        rings = {level: _ring(rng, east, north, reach * math.sqrt(level / -3), 24) for level in (-2, -4, -8, -15)}
        contours = [{"gain_db": level, "points": [*ring, ring[0]]} for level, ring in rings.items()]
        coverage = {"contours": contours, "boresights": [aim]}
    return {**gain, "coverage": coverage, "service_area": area}


def _ring(rng: random.Random, east: float, north: float, radius: float, corners: int) -> list[list[float]]:
    steps = ((2 * math.pi * n / corners, radius * rng.uniform(0.9, 1.1)) for n in range(corners))
    return [[_wrapped(east + 1.2 * r * math.cos(turn)), round(north + r * math.sin(turn), 2)] for turn, r in steps]


def _group(rng: random.Random, name: str, band: str, direction: str, shape: Data, stations: list[Data]) -> Data:
    uplink, downlink, service, _, widths, _ = _BANDS[band]
    low, high = uplink if direction == "uplink" else downlink
    bandwidth_khz = rng.choice(widths)
    slots = int((high - low) / (bandwidth_khz / 900))
    count = min(rng.choices([1, 2, 3, 4, 6], [25, 25, 20, 17, 13])[0], slots)
    first = rng.randint(0, slots - count)
    if direction == "uplink":
        highest = (-38 if band == "L" else -58 if band == "Ka" else -51) - rng.uniform(0, 8)
    else:
        highest = {"L": -14, "C": -33, "X": -33, "Ku": -25, "Ka": -17}[band] - shape["gain_dbi"] - rng.uniform(0, 6)
    fitting = [emission for emission, hertz in _EMISSIONS.items() if hertz <= bandwidth_khz * 1e3]
    carriers = []
    for _ in range(rng.choice([3, 4, 5, 6, 7, 8, 11])):
        emission, density = rng.choice(fitting), round(highest - rng.uniform(0, 5), 1)
        power = round(density + 10 * math.log10(_EMISSIONS[emission]), 1)
        levels = {"max_power_dbw": power, "max_density_dbw_hz": density, "min_power_dbw": round(power - 6, 1)}
        carriers.append({"emission": f"{emission}G7W", **levels, "c_n_db": rng.randint(4, 12)})
    return {
        "name": name,
        "service": service,
        "frequencies_mhz": [round(low + (n + 0.5) * bandwidth_khz / 900, 1) for n in range(first, first + count)],
        "bandwidth_khz": bandwidth_khz,
        "polarization": rng.choice(["H", "V"] if band == "Ku" else ["LHCP", "RHCP"]),
        "earth_stations": [each["name"] for each in rng.sample(stations, rng.choice([1, 2, 3, 4, 4]))],
        "carriers": carriers,
    }


def as_yaml(data: Data, indent: str = "") -> str:
    """Much quicker than PyYAML's writer, which it can be since no name here needs quotes."""
    lines = []
    for key, value in data.items():
        if key in ("beams", "groups"):
            items = (as_yaml(item, indent + "    ") for item in value)
            lines += [f"{indent}{key}:", *(f"{indent}  - {item.lstrip()}" for item in items)]
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            lines += [f"{indent}{key}:", *(f"{indent}  - {_flow(item)}" for item in value)]
        else:
            lines.append(f"{indent}{key}: {_flow(value)}")
    return "\n".join(lines)


def _flow(value: object) -> str:
    return repr(value).replace("'", "")


def write_register(folder: Path, networks: int = NETWORKS, groups: int = GROUPS) -> Path:
    """Write the first networks of the seeded register."""
    folder.mkdir(parents=True, exist_ok=True)
    for seed, longitude_deg in enumerate(longitudes(networks)):
        (folder / f"{seed:04}.yaml").write_text(as_yaml(realistic_filing(seed, groups, longitude_deg)) + "\n")
    return folder


if __name__ == "__main__":
    write_register(Path(sys.argv[1]), *map(int, sys.argv[2:]))
