"""Reads the TopoJSON edition of Natural Earth."""

import json
from pathlib import Path

import numpy as np
import shapely

from coordcheck.geo.shapes import Shape, folded, merged, polygons_of
from coordcheck.radio.units import Array


def read_countries(path: Path) -> dict[str, Shape]:
    """Valid shapes cut at 180°, by Natural Earth's names."""
    topology = json.loads(path.read_text(encoding="utf-8"))
    scale, translate = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + translate for arc in topology["arcs"]]
    countries = {}
    for feature in topology["objects"]["countries"]["geometries"]:
        polygons = feature["arcs"] if feature["type"] == "MultiPolygon" else [feature["arcs"]]
        parts = []
        for polygon in polygons:
            rings = [np.vstack([arcs[n] if n >= 0 else arcs[~n][::-1] for n in ring]) for ring in polygon]
            # Antarctica is a speck round the pole with the coast for its hole, which is valid only on a sphere.
            shell, *holes = (_ring_shape(ring) for ring in rings if ring[:, 1].max() > -89.9)
            parts.append(shell.difference(merged(holes)) if holes else shell)
        countries[feature["properties"]["name"]] = merged(parts)
    return countries


def _ring_shape(ring: Array) -> Shape:
    ring = np.column_stack([np.unwrap(ring[:, 0], period=360), ring[:, 1]]).round(6)
    if abs(ring[-1, 0] - ring[0, 0]) > 180:
        ring = np.vstack([ring, [ring[-1, 0], -90], [ring[0, 0], -90]])
    shape = polygons_of(shapely.make_valid(shapely.Polygon(ring))) if len(ring) > 3 else shapely.Polygon()
    # An islet smaller than the source's grid has collapsed to a line or a point.
    return folded(shapely.MultiPoint(ring).convex_hull.buffer(0.003, quad_segs=1) if shape.is_empty else shape)
