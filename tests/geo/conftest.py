import numpy as np
import pytest


@pytest.fixture(scope="session")
def moved():
    """Latitude and longitude a geocentric distance away on a bearing, by spherical trigonometry."""

    def move(latitude, longitude, distance, bearing):
        start, arc, turn = np.radians(latitude), np.radians(distance), np.radians(bearing)
        end = np.arcsin(np.clip(np.sin(start) * np.cos(arc) + np.cos(start) * np.sin(arc) * np.cos(turn), -1, 1))
        east = np.arctan2(np.sin(turn) * np.sin(arc) * np.cos(start), np.cos(arc) - np.sin(start) * np.sin(end))
        return np.degrees(end), longitude + np.degrees(east)

    return move


@pytest.fixture(scope="session")
def ring(moved):
    """A circle on the ground as (longitude, latitude) points, without the closing one."""

    def circle(longitude, latitude, radius, count=48):
        north, east = moved(latitude, longitude, radius, np.arange(count) * 360 / count)
        return list(zip(east, north, strict=True))

    return circle


@pytest.fixture(scope="session")
def parallel():
    """An open contour along a parallel, from horizon to horizon of a satellite at 0°."""

    def line(latitude, cos_psi=0.1513):
        end = np.degrees(np.arccos(cos_psi / np.cos(np.radians(latitude))))
        return [(east, latitude) for east in np.linspace(-end, end, 41)]

    return line
