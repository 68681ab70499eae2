"""Shapes on the Earth: service areas, countries, ITU Regions and beam footprints."""
