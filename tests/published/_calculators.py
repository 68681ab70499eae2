"""Published cases run through the calculators, so that they test what a user runs."""

from coordcheck.calc.model import load_calculator


def key_of(name, key, **inputs):
    """A callable for one key of one run."""
    return lambda: load_calculator(name)(**inputs).number(key)
