"""The stand-alone calculators."""
