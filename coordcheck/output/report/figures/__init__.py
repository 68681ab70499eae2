"""A report's figures. Each is a `Drawing` of plain shapes, which `svg` and `png` turn into a picture.

Matplotlib's axes and layout would take a third of a second a figure, and a report may have twenty.
"""
