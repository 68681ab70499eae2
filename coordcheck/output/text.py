"""Users' text and our numbers, as a person reads them."""

import json
import re

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """`text` with control characters spelt out, so that it cannot steer a terminal or start a new line."""
    return _UNPRINTABLE.sub(lambda match: ascii(match.group())[1:-1], text)


def json_text(value: object) -> str:
    """Strict, indented JSON."""
    return json.dumps(value, indent=2, ensure_ascii=False, allow_nan=False) + "\n"
