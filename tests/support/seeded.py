"""Seeded, invented networks."""

from tests.support.build import beam, carrier, filing, group, station

BANDS = {"L": (1640, 1540), "C": (6000, 3800), "X": (8100, 7500), "Ku": (14200, 11550), "Ka": (29700, 19900)}
STATION_GAINS = {"L": (12, 25), "C": (35, 58), "X": (35, 58), "Ku": (35, 60), "Ka": (30, 62)}


def wrapped(longitude_deg):
    return round((longitude_deg + 180) % 360 - 180, 2)


def random_network(rng, name, longitude_deg, band, *, reverse=False, typical=0.3):
    """Two groups each way, with links. With `reverse`, one downlink group lies in the uplink band."""
    stations = []
    for index in range(3):
        site = (round(rng.uniform(-60, 60), 3), wrapped(longitude_deg + rng.uniform(-55, 55)))
        keys = {"gain_dbi": round(rng.uniform(*STATION_GAINS[band]), 1), "noise_temperature_k": rng.randint(60, 400)}
        if band == "L" and rng.random() < 0.3:
            keys |= {"gain_dbi": 2, "pattern": "ND"}
        stations.append(station(f"ES{index}", None if rng.random() < typical else site, **keys))
    up, down = BANDS[band]
    beams = []
    for label, direction, centre in (
        ("U1", "uplink", up),
        ("U2", "uplink", up),
        ("D1", "downlink", down),
        ("D2", "downlink", up if reverse else down),
    ):
        member = group(
            label,
            [centre + rng.randint(-20, 20) for _ in range(rng.randint(1, 2))],
            bandwidth_khz=rng.choice([10000, 20000, 36000]),
            earth_stations=[each["name"] for each in rng.sample(stations, rng.randint(1, 2))],
            carriers=[carrier(round(rng.uniform(-75, -50), 1), name=f"C{n}") for n in range(2)],
        )
        gains = {"gain_dbi": round(rng.uniform(17, 45), 1), "gain_toward_gso_dbi": round(rng.uniform(-5, 10), 1)}
        beams.append(beam(direction, member, **gains))
    links = [
        {"uplink": up, "downlink": down, "gamma_db": rng.randint(-25, 0), "noise_temperature_k": rng.randint(100, 600)}
        for up, down in rng.sample([("U1", "D1"), ("U1", "D1"), ("U2", "D2"), ("U1", "D2")], rng.randint(0, 3))
    ]
    tolerances = {f"tolerance_{side}_deg": rng.choice([0, 0.05, 0.1, 0.5]) for side in ("east", "west")}
    return filing(name, wrapped(longitude_deg), *beams, stations=stations, links=links, satellite=tolerances)


def random_pair(rng, band, **options):
    """Half of the pairs lie about 180°."""
    first = rng.choice([rng.uniform(-180, 180), rng.uniform(170, 190)])
    apart = rng.choice([rng.uniform(0, 1), rng.uniform(1, 12), rng.uniform(1, 12), rng.uniform(12, 175)])
    second = first + rng.choice([-1, 1]) * apart
    return random_network(rng, "AAA", first, band, **options), random_network(
        rng, "BBB", second, band, reverse=True, **options
    )
