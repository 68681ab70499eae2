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
