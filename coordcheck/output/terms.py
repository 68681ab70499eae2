"""A finding's trace as labelled lines, for the terminal and for pages."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from pydantic import JsonValue

# Longer suffixes first: each key takes the first that fits.
_UNITS = (
    ("_dbw_m2_hz", "dB(W/(m²·Hz))", 2),
    ("_dbw_m2", "dB(W/m²)", 2),
    ("_dbw_hz", "dBW/Hz", 2),
    ("_dbhz", "dBHz", 2),
    ("_dbw", "dBW", 2),
    ("_dbm", "dBm", 2),
    ("_dbi", "dBi", 2),
    ("_dbk", "dB/K", 2),
    ("_db", "dB", 2),
    ("_deg", "°", 3),
    ("_mhz", "MHz", None),
    ("_khz", "kHz", None),
    ("_hz", "Hz", None),
    ("_km", "km", 0),
    ("_pct", "%", None),
    ("_k", "K", None),
    ("_m", "m", None),
    ("_w", "W", None),
    ("_s", "s", None),
)
_LABELS = {
    "density_dbw_hz": "power density p",
    "transmit_gain_dbi": "transmit gain Gt",
    "receive_gain_dbi": "receive gain Gr",
    "loss_db": "free-space loss L",
    "polarization_isolation_db": "polarization isolation Y",
    "geocentric_angle_deg": "geocentric angle θg",
    "topocentric_angle_deg": "topocentric angle θt",
    "latitude_deg": "worst place, latitude",
    "longitude_deg": "worst place, longitude",
    "victim_elevation_deg": "victim satellite elevation",
    "interferer_elevation_deg": "interferer satellite elevation",
    "victim_range_km": "range to victim satellite",
    "interferer_range_km": "range to interferer satellite",
    "gamma_db": "transmission gain γ",
    "delta_t_k": "ΔT",
    "delta_ts_k": "ΔTs",
    "delta_te_k": "ΔTe",
    "noise_temperature_k": "noise temperature T",
    "delta_t_over_t_pct": "ΔT/T",
    "at_satellite": "at the satellite",
    "at_station": "at the earth station",
}
_ACRONYMS = {"c_n0": "C/N0", "c_i": "C/I", "c_n": "C/N", "g_t": "G/T", "eirp": "e.i.r.p."}


class Term(NamedTuple):
    """One line. A heading has no value, and the lines under it have a greater depth."""

    depth: int
    label: str
    value: str


class Entry(NamedTuple):
    """A line, with the key and the unrounded value that it came from. A heading's value is None."""

    term: Term
    key: str
    value: JsonValue = None
    unit: str = ""


def terms(trace: Mapping[str, JsonValue]) -> Iterator[Term]:
    """The lines of a trace, in its order. Labels and units come from the keys."""
    return (entry.term for entry in entries(trace))


def entries(trace: Mapping[str, JsonValue], depth: int = 0) -> Iterator[Entry]:
    """The same lines, for a format that translates them or keeps their numbers."""
    for key, value in trace.items():
        label, unit, decimals = _meaning(key)
        if isinstance(value, dict):
            yield Entry(Term(depth, label, ""), key)
            yield from entries(value, depth + 1)
        elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
            yield Entry(Term(depth, label, ""), key)
            yield from entries({str(number): item for number, item in enumerate(value, 1)}, depth + 1)
        elif value is not None and value != []:
            shown = f"{_shown(value, unit, decimals)}{'' if unit == '°' else ' '}{unit}".rstrip()
            yield Entry(Term(depth, label, shown), key, value, unit)


@lru_cache(maxsize=1024)
def _meaning(key: str) -> tuple[str, str, int | None]:
    suffix, unit, decimals = next((each for each in _UNITS if key.endswith(each[0])), ("", "", None))
    return _LABELS.get(key) or _label(key.removesuffix(suffix)), unit, decimals


def _label(stem: str) -> str:
    padded = f"_{stem}_"
    for word, spelt in _ACRONYMS.items():
        padded = padded.replace(f"_{word}_", f"_{spelt}_")
    return padded.replace("_", " ").strip()


def _shown(value: JsonValue, unit: str, decimals: int | None, joint: str = ", ") -> str:
    if isinstance(value, list):
        return joint.join(_shown(item, unit, decimals, "–") for item in value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    if decimals is not None:
        return f"{value:z.{decimals}f}"
    return f"{value:.10g}" if unit.endswith("Hz") else f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
