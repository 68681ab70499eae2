"""Flags for places, which may carry a compass letter."""

from typing import Annotated

from coordcheck.calc.model import Text
from coordcheck.files.values import parse_latitude, parse_longitude

LatitudeDeg = Annotated[float, Text("The station's latitude, such as 41.3S or -41.3", "DEG", parse_latitude)]
LongitudeDeg = Annotated[float, Text("The station's longitude, such as 15.5W or -15.5", "DEG", parse_longitude)]
