"""RR Appendix 8 in plain scalar Python, from the method's text. It imports nothing from the package."""

from math import acos, cos, degrees, log10, radians, sin, sqrt


def antenna(station, phi):
    peak = station["gain_dbi"]
    if station["pattern"] == "ND":
        return peak
    r = 10 ** ((peak - 7.7) / 20)
    first = 2 + 15 * log10(r)
    if phi < 20 / r * sqrt(peak - first):
        return peak - 0.0025 * (r * phi) ** 2
    if r >= 100:
        return first if phi < 15.85 * r**-0.6 else 32 - 25 * log10(phi) if phi < 48 else -10
    return first if phi < 100 / r else 52 - 10 * log10(r) - 25 * log10(phi) if phi < 48 else 10 - 10 * log10(r)


def moved(first, second):
    """The two longitudes after station-keeping; the second is unwrapped beside the first."""
    a, b = first["satellite"], second["satellite"]
    east = (b["longitude_deg"] - a["longitude_deg"] + 180) % 360 - 180
    sign, sides = (1, ("east", "west")) if east > 0 else (-1, ("west", "east"))
    steps = [each.get(f"tolerance_{side}_deg", 0.1) for each, side in zip((a, b), sides, strict=True)]
    share = min(1, abs(east) / sum(steps)) if sum(steps) else 0
    return a["longitude_deg"] + sign * share * steps[0], a["longitude_deg"] + east - sign * share * steps[1]


def look(latitude, longitude, own, other):
    """The range to the own satellite, to the other, and the angle between them; None unless both are in view."""
    cosines = [cos(radians(latitude)) * cos(radians(longitude - each)) for each in (own, other)]
    if min(cosines) < 0.151 - 1e-12:
        return None
    d1, d2 = (42644 * sqrt(1 - 0.2954 * each) for each in cosines)
    between = 84332 * sin(radians(abs(own - other)) / 2)
    return d1, d2, degrees(acos(min(1, (d1 * d1 + d2 * d2 - between * between) / (2 * d1 * d2))))


def loss(frequency_mhz, distance_km):
    return 20 * log10(frequency_mhz * distance_km) + 32.45


def places(station, own, other):
    """Its site, or rows of places that run from horizon to horizon."""
    if "site" in station:
        yield station["site"]["latitude_deg"], station["site"]["longitude_deg"]
        return
    half = abs(own - other) / 2
    if cos(radians(half)) <= 0.151:
        return
    top = degrees(acos(0.151 / cos(radians(half))))
    for row in range(25):
        latitude = top * sin(radians(row * 90 / 24))
        reach = degrees(acos(min(1, 0.151 / cos(radians(latitude))))) - half
        for column in range(-30, 31):
            yield latitude, (own + other) / 2 + reach * column / 30


def members(filing, direction):
    return [(beam, group) for beam in filing["beams"] if beam["direction"] == direction for group in beam["groups"]]


def stations(filing, group):
    return [each for each in filing["earth_stations"] if each["name"] in group["earth_stations"]]


def lowest_overlap(first, second):
    centres = []
    for a in first["frequencies_mhz"]:
        for b in second["frequencies_mhz"]:
            low = max(a - first["bandwidth_khz"] / 2000, b - second["bandwidth_khz"] / 2000)
            high = min(a + first["bandwidth_khz"] / 2000, b + second["bandwidth_khz"] / 2000)
            if high - low > 1e-7:
                centres.append((low + high) / 2)
    return min(centres, default=None)


def rises(victim, interferer):
    """(path, victim group, interfering group, ΔT, T) for every overlap and station, at peak beam gain."""
    v, i = moved(victim, interferer)
    for path, received, sent in (
        ("uplink", "uplink", "uplink"),
        ("downlink", "downlink", "downlink"),
        ("inter-satellite", "uplink", "downlink"),
    ):
        for victim_beam, wanted in members(victim, received):
            for beam, unwanted in members(interferer, sent):
                if (frequency := lowest_overlap(wanted, unwanted)) is None:
                    continue
                density = max(each["max_density_dbw_hz"] for each in unwanted["carriers"])
                if path == "inter-satellite":
                    apart = max(abs(v - i), 0.01)
                    gains = beam["gain_toward_gso_dbi"] + victim_beam["gain_toward_gso_dbi"]
                    level = gains - loss(frequency, 84332 * sin(radians(apart) / 2)) if apart <= 162.6 else -1e9
                    cases = [(level, victim_beam["noise_temperature_k"])]
                elif path == "uplink":
                    cases = [
                        (victim_beam["gain_dbi"] + _best(each, i, v, frequency), victim_beam["noise_temperature_k"])
                        for each in stations(interferer, unwanted)
                    ]
                else:
                    cases = [
                        (beam["gain_dbi"] + _best(each, v, i, frequency), each["noise_temperature_k"])
                        for each in stations(victim, wanted)
                    ]
                for level, noise in cases:
                    yield path, wanted["name"], unwanted["name"], 10 ** ((density + level + 228.6) / 10), noise


def _best(station, own, other, frequency):
    seen = filter(None, (look(*place, own, other) for place in places(station, own, other)))
    return max((antenna(station, angle) - loss(frequency, distance) for _, distance, angle in seen), default=-1e9)


def delta_t(victim, interferer):
    """The worst ΔT/T in per cent on each path with an overlap."""
    found, worst = list(rises(victim, interferer)), {}
    for path, _, _, rise, noise in found:
        worst[path] = max(worst.get(path, 0), 100 * rise / noise)
    for link in victim["links"]:
        up, down = ([each[3] for each in found if each[1] == link[end]] for end in ("uplink", "downlink"))
        if up or down:
            rise = 10 ** (link["gamma_db"] / 10) * max(up, default=0) + max(down, default=0)
            worst["overall"] = max(worst.get("overall", 0), 100 * rise / link["noise_temperature_k"])
    return worst
