"""Numbers, angles and dates as people type them. Each parser raises `ValueError` with a remedy."""

import contextlib
import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import date

from coordcheck.files.errors import quoted
from coordcheck.files.units import converter

_MINUS_SIGNS = str.maketrans(dict.fromkeys("−–—‒‐‑", "-"))
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_DECIMAL = re.compile(r"-?\d{1,20}(\.\d{0,20})?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ '’_,.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d+))?", re.ASCII)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)
_WITH_UNIT = re.compile(r"([+-]?[\d.,][\d.,'’_ ]*?(?:e[+-]?\d+)?) ?((?!e[+-]?\d)[a-z%°].*)", re.IGNORECASE | re.ASCII)
_RANGE = re.compile(r"\d[\d., ]*(?:[kmg]?hz)? ?(-|to|\.\.|…) ?\d[\d., ]*[a-z]*", re.IGNORECASE)

_ANGLE_MARKS = str.maketrans({**dict.fromkeys("º˚", "°"), **dict.fromkeys("′’‘´", "'"), **dict.fromkeys("″”“", '"')})
_COMPASS = "NORTH|SOUTH|EAST|WEST|[NSEW]"
_ANGLE = re.compile(rf"(?:° ?)?({_COMPASS})? ?([+-]?)(.*?) ?(?:({_COMPASS})(?: ?°)?)?")
# 13E1 is 130 to a program, and 13.1° east to a person.
_EAST_INSIDE = re.compile(r"(\d+E|\d\d+e)0*[1-9]\d*")
_PART = r"\d{1,2}(?:\.\d+)?"
_SEXAGESIMAL = (
    re.compile(rf"(\d{{1,3}}) ?° ?({_PART}) ?'(?: ?({_PART}) ?(?:\"|''))?", re.ASCII),
    re.compile(rf"(\d{{1,3}}):(\d\d):({_PART})", re.ASCII),
    re.compile(rf"(\d{{1,3}}) (\d\d) ({_PART})", re.ASCII),
)
_MONTHS = (
    *("january enero", "february febrero", "march marzo", "april abril", "may mayo", "june junio", "july julio"),
    *("august agosto", "september septiembre", "october octubre", "november noviembre", "december diciembre"),
)
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_TIME_OF_DAY = re.compile(r"[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d(:?\d\d)?)?$")
_DATE_CHARACTERS = re.compile(r"[0-9a-z ,./_\\ºª°年月日-]+")
_LONGEST = 100


def _tidy(text: str) -> str:
    if len(text) > _LONGEST:
        raise ValueError(f"{quoted(text)} is too long for a value")
    # Only spaces are folded: full compatibility folding would read 10² as 102.
    spaced = "".join(" " if unicodedata.category(c) == "Zs" else c for c in text)
    return spaced.translate(_MINUS_SIGNS).strip()


def parse_number(text: str, unit: str | None = None) -> float:
    """A finite number, with a decimal point or comma, any minus sign, and unambiguous digit grouping.

    Given the `unit` that is wanted, the text may end with that or another, and is converted.
    """
    if len(text) <= _LONGEST and _PLAIN.fullmatch(text):
        number = float(text)
    elif unit == "°":
        number = parse_angle(text)
    else:
        number = _converted(text, unit)
    if not math.isfinite(number):
        raise ValueError(f"{quoted(text)} is not a finite number" + (f" of {unit}" if unit else ""))
    return number


def split_unit(text: str) -> tuple[str, str]:
    """`36 MHz` as its digits and its unit, which is empty where there is none."""
    tidy = _tidy(text)
    match = _WITH_UNIT.fullmatch(tidy)
    return (match[1].strip(), match[2]) if match else (tidy, "")


def _converted(text: str, unit: str | None) -> float:
    digits, typed_unit = split_unit(text)
    if _RANGE.fullmatch(_tidy(text)):
        remedy = "give the centre, and the width as the bandwidth" if unit == "MHz" else "give one number"
        raise ValueError(f"{quoted(text)} is a range; {remedy}")
    if not _PLAIN.fullmatch(plain := _plain_spelling(digits)):
        raise ValueError(f"{quoted(text)} is not a finite number; write one such as -62.5")
    if not typed_unit:
        return float(plain)
    if not unit:
        raise ValueError(f"{quoted(text)} is not a finite number; this value takes no unit")
    if not (convert := converter(typed_unit, unit)):
        raise ValueError(f"{quoted(text)} is not a finite number in a unit that converts to {unit}; give it in {unit}")
    return convert(float(plain))


def require_each_unit(items: Iterable[object], unit: str | None) -> None:
    """Refuses `11.7, 12.2 GHz`, whose first item would be taken in the key's unit."""
    if unit in (None, "°"):
        return
    texts = [item for item in items if isinstance(item, str)]
    if all(len(text) <= _LONGEST and _PLAIN.fullmatch(text) for text in texts):
        return
    parts = list(map(split_unit, texts))
    bare = next((digits for digits, typed in parts if not typed and digits[-1:].isdigit()), None)
    others = (typed for _, typed in parts if typed and (convert := converter(typed, unit)) and convert(1) != 1)
    if bare and (other := next(others, None)):
        raise ValueError(f"{quoted(bare)} is ambiguous beside a value in {other}; write the unit after each")


def _plain_spelling(text: str) -> str:
    if _AMBIGUOUS.fullmatch(text):
        raise ValueError(f"{quoted(text)} is ambiguous; write {text.replace(',', '')} or {text.replace(',', '.')}")
    if not _PLAIN.fullmatch(text) and (grouped := _GROUPED.fullmatch(text)):
        text = text.replace(grouped[1], "")
    return text.replace(",", ".")


def parse_angle(text: str, compass: str = "") -> float:
    """Degrees as they were typed: `-15.5`, `15.5°` or `15°30′`. `compass` holds the positive and negative letters."""
    if _DECIMAL.fullmatch(text):
        return float(text)
    marked = re.sub(r"DEG(REES?|\.)?", "°", _tidy(text).translate(_ANGLE_MARKS).upper())
    # No angle reaches a thousand, so here a comma can only be the decimal one.
    match = _ANGLE.fullmatch(re.sub("°+", "°", " ".join(marked.replace(",", ".").split())))
    degrees = _unsigned_degrees(match[3], text) if match else None
    if not match or degrees is None or (match[1] and match[4]):
        examples = f"-15.5, 15.5{compass[1]} or 15°30′{compass[1]}" if compass else "15.5 or 15°30′"
        raise ValueError(f"{quoted(text)} is not an angle; write degrees, such as {examples}")
    letter, sign = (match[1] or match[4] or "")[:1], match[2]
    if letter and letter not in compass:
        found = "a latitude" if letter in "NS" else "a longitude"
        wanted = {"EW": "a longitude", "NS": "a latitude"}.get(compass)
        remedy = f"{wanted} is wanted here (a point is [longitude, latitude])" if wanted else "give a plain angle"
        raise ValueError(f"{quoted(text)} is {found}; {remedy}")
    if letter and sign:
        raise ValueError(f"{quoted(text)} has both a sign and a compass letter; keep one")
    if compass == "EW" and _EAST_INSIDE.fullmatch(text.strip()):
        raise ValueError(f"{quoted(text)} is ambiguous; write decimal degrees, with the E after them")
    return -degrees if sign == "-" or letter in ("W", "S") else degrees


def _unsigned_degrees(body: str, text: str) -> float | None:
    # The mark may stand by the decimal point, as in 7°.2, or at either end. Elsewhere it parts two numbers.
    decimal = re.sub(r"°\.|\.°(?=\d)", ".", body, count=1).removeprefix("°").removesuffix("°").strip(" ")
    if _PLAIN.fullmatch(decimal) and decimal[0] not in "+-" and not body.startswith(" "):
        return float(decimal)
    if unmarked := re.fullmatch(r"(\d+) ?° ?(\d+)", body):
        whole, rest = unmarked.groups()
        raise ValueError(f"{quoted(text)} is ambiguous; write {whole}.{rest}° or {whole}°{rest}′")
    for form in _SEXAGESIMAL:
        if match := form.fullmatch(body):
            degrees, minutes, seconds = (float(part or 0) for part in match.groups())
            if minutes >= 60 or seconds >= 60 or (match[3] and not minutes.is_integer()):
                return None
            return (degrees * 3600 + minutes * 60 + seconds) / 3600
    return None


def parse_longitude(value: str | float) -> float:
    """Degrees east in (−180, 180], from `-15.5`, `15.5W`, `15°30′W` or `344.5`."""
    degrees = parse_angle(value, "EW") if isinstance(value, str) else value
    if not -360 <= degrees <= 360:
        raise ValueError(f"{quoted(value)} is not a longitude; give degrees east, from -180 to 360")
    if -180 < degrees <= 180:
        return degrees + 0.0
    # Rounding makes 344.3 the same number as -15.7.
    return round(degrees - math.copysign(360, degrees), 10)


def parse_latitude(value: str | float) -> float:
    """Degrees north, from `-41.3` or `41.3S`."""
    degrees = parse_angle(value, "NS") if isinstance(value, str) else value
    if not -90 <= degrees <= 90:
        raise ValueError(f"{quoted(value)} is not a latitude; give degrees north, from -90 to 90")
    return degrees + 0.0


def parse_date(text: str) -> date:
    """A date in any spelling that has one reading. `04.03.2025` is day first; `04/03/2025` is refused."""
    if _ISO_DATE.fullmatch(text):
        with contextlib.suppress(ValueError):
            return date.fromisoformat(text)
    bare = _TIME_OF_DAY.sub("", _tidy(text).lower())
    if re.fullmatch(r"\d{8}", bare):
        bare = f"{bare[:4]}-{bare[4:6]}-{bare[6:]}"
    words = [w for w in re.findall(r"[0-9]+|[a-z]+", bare) if w not in ("st", "nd", "rd", "th", "de", "of")]
    is_whole = len(words) == 3 and _DATE_CHARACTERS.fullmatch(bare)
    dotted = bool(re.match(r"\d+ ?\.", bare))
    readings = set()
    for year, month, day in _date_orders(words, day_first=dotted) if is_whole else []:
        try:
            readings.add(date(int(year), _month_number(month), int(day)))
        except (ValueError, OverflowError):
            continue
    if len(readings) > 1:
        raise ValueError(f"{quoted(text)} is ambiguous; write {' or '.join(map(str, sorted(readings)))}")
    if not readings:
        raise ValueError(f"{quoted(text)} is not a date; write year-month-day, such as 2025-03-04")
    return readings.pop()


def _date_orders(words: list[str], day_first: bool) -> list[tuple[str, str, str]]:
    """Each way to read three words as (year, month, day)."""
    first, second, third = words
    if first.isdigit() and len(first) == 4:
        return [(first, second, third)]
    if len(third) != 4:
        return []
    if day_first and first.isdigit():
        return [(third, second, first)]
    return [(third, second, first), (third, first, second)]


def _month_number(word: str) -> int:
    for number, names in enumerate(_MONTHS, 1):
        if len(word) >= 3 and any(name.startswith(word) for name in names.split()):
            return number
    return int(word)
