"""Power flux-density by brute force, on a grid of elevation and bearing. Only the beam's gain is the package's."""

import numpy as np

EARTH_KM, ORBIT_KM = 6378.137, 42_166.0


def grid_margin_db(beam, satellite_deg, power_dbw, mask, inside=None):
    """The least margin over the visible Earth, or over the places for which `inside(latitude, longitude)` holds."""

    def margins(elevation_deg, bearing_deg):
        elevation_deg, bearing_deg = np.meshgrid(np.clip(elevation_deg, 0, 90), bearing_deg)
        elevation, bearing = np.radians(elevation_deg), np.radians(bearing_deg)
        psi = np.arccos(EARTH_KM / ORBIT_KM * np.cos(elevation)) - elevation
        range_m = 1e3 * np.sqrt(EARTH_KM**2 + ORBIT_KM**2 - 2 * EARTH_KM * ORBIT_KM * np.cos(psi))
        north = np.degrees(np.arcsin(np.sin(psi) * np.cos(bearing)))
        east = satellite_deg + np.degrees(np.arctan2(np.sin(psi) * np.sin(bearing), np.cos(psi)))
        pfd = power_dbw + beam.gain_dbi(north, east) - 10 * np.log10(4 * np.pi * range_m**2)
        margin = np.interp(elevation_deg, *zip(*mask, strict=True)) - pfd
        margin = margin if inside is None else np.where(inside(north, east), margin, np.inf)
        least = margin.argmin()
        return margin.flat[least], elevation_deg.flat[least], bearing_deg.flat[least]

    _, elevation_deg, bearing_deg = margins(np.arange(0, 90.1, 0.25), np.arange(0, 360, 0.25))
    near = np.linspace(-1, 1, 201)
    return float(margins(elevation_deg + near, bearing_deg + near)[0])


def inclined_grid_margin_db(beam, inclination_deg, power_dbw, mask):
    """The same over a day, for a satellite at 0°. It covers the main lobe, to 15 dB under the peak."""
    north_deg, east_deg = np.meshgrid(np.arange(-89.9, 90, 0.2), np.arange(-100, 100, 0.2))
    gain = beam.gain_dbi(north_deg, east_deg)
    lit = gain > gain.max() - 15
    north, east, gain = np.radians(north_deg[lit]), np.radians(east_deg[lit]), gain[lit]
    tilt, phase = np.radians(inclination_deg), np.radians(np.arange(0, 360, 5))[:, None]
    over_north = np.arcsin(np.sin(tilt) * np.sin(phase))
    over_east = np.arctan2(np.cos(tilt) * np.sin(phase), np.cos(phase)) - phase
    cosine = np.cos(north) * np.cos(over_north) * np.cos(east - over_east) + np.sin(north) * np.sin(over_north)
    elevation_deg = np.degrees(np.arctan2(cosine - EARTH_KM / ORBIT_KM, np.sqrt(np.maximum(1 - cosine**2, 0))))
    range_m2 = 1e6 * (EARTH_KM**2 + ORBIT_KM**2 - 2 * EARTH_KM * ORBIT_KM * cosine)
    pfd = power_dbw + gain - 10 * np.log10(4 * np.pi * range_m2)
    return float((np.interp(elevation_deg, *zip(*mask, strict=True)) - pfd)[elevation_deg >= 0].min())
