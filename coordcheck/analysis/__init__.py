"""Interference between networks, at the worst place and time."""
