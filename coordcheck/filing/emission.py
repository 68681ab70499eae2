"""Emission designators (RR Appendix 1)."""

import re
from dataclasses import dataclass
from functools import lru_cache

from coordcheck.files.errors import quoted

_EXPONENTS = {"H": 0, "K": 3, "M": 6, "G": 9}
_BANDWIDTH = re.compile(r"H\d{3}|[1-9](\d\d[HKMG]|\d[HKMG]\d|[HKMG]\d\d)", re.ASCII)
_SYMBOLS = (
    ("modulation", "NAHRJBCFGDPKLMQVWX"),
    ("signal", "0123789X"),
    ("information", "NABCDEFWX"),
    ("detail", "ABCDEFGHJKLMNWX-"),
    ("multiplexing", "NCFTWX-"),
)


@dataclass(frozen=True)
class Emission:
    """A designator, taken apart."""

    designator: str
    bandwidth_hz: float
    """The necessary bandwidth."""
    modulation: str
    signal: str
    information: str


@lru_cache(maxsize=4096)
def parse_emission(text: str) -> Emission:
    """Parse a designator such as `36M0G7W`, in any letter case."""
    designator = "".join(text.split()).upper().replace("–", "-").replace("—", "--")
    width, symbols = designator[:4], designator[4:]
    if not _BANDWIDTH.fullmatch(width) or width == "H000":
        raise _refusal(text, "start with three digits and H, K, M or G as the decimal point, as in 36M0G7W")
    if not 3 <= len(symbols) <= len(_SYMBOLS):
        raise _refusal(text, "follow the bandwidth with three to five symbols, as in 36M0G7W")
    for symbol, (meaning, allowed) in zip(symbols, _SYMBOLS, strict=False):
        if symbol not in allowed:
            raise _refusal(text, f"its {meaning} symbol is {symbol!r}, and must be one of {allowed}")
    unit = width.strip("0123456789")
    return Emission(designator, float(f"{width.replace(unit, '.')}e{_EXPONENTS[unit]}"), *symbols[:3])


def _refusal(text: str, remedy: str) -> ValueError:
    return ValueError(f"{quoted(text)} is not an emission designator; {remedy}")
