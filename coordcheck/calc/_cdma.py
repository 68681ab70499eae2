"""Inputs that the CDMA calculators share."""

from typing import Annotated

from coordcheck.calc.model import decibels

PowerErrorDb = Annotated[float, decibels("Power-control error, D: the mean carrier over the weakest", low=0, high=30)]
