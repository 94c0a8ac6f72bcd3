"""Perimeters, centroids and plastic moduli against numerical integration.

The contours are drawn by shapely, as offsets of the support cut at the slab's edges.
"""

import numpy as np
import pytest
from pytest import approx
from shapely import Point, box, line_merge, segmentize

from sweep.mechanics.contour import Contour

FAR = 50


def integrate(line):
    """Length, ∫x, ∫y, ∫|x| and ∫|y|."""
    points = np.array(segmentize(line_merge(line), 5e-4).coords)
    lengths, middles = np.hypot(*np.diff(points, axis=0).T), (points[1:] + points[:-1]) / 2
    return lengths.sum(), *(lengths @ middles), *(lengths @ np.abs(middles))


@pytest.mark.parametrize("position", ["interior", "edge", "corner"])
@pytest.mark.parametrize(
    ("circular", "c1", "c2", "d", "reach", "distance"),
    [
        (False, 0.4, 0.25, 0.13, 0, 0.26),
        (False, 0.3, 0.9, 0.15, 0, 0.30),
        (False, 0.7, 0.5, 0.14, 0, 0),
        (False, 0.5, 0.4, 0.15, 0.8, 0.30),
        (True, 0.4, 0.4, 0.20, 0, 0.40),
        (True, 0.7, 0.7, 0.16, 0, 0.32),
        (True, 1.2, 1.2, 0.12, 0, 0),
        (True, 0.6, 0.6, 0.17, 1.0, 0.34),
    ],
)
@pytest.mark.parametrize("overhang", [0, 0.05, 0.9])
def test_contour(position, circular, c1, c2, d, reach, distance, overhang):
    contour = Contour(
        position,
        circular,
        *(np.array([v], dtype=float) for v in (c1, c2, d, reach, distance, overhang)),
    )
    open_x, open_y = position != "interior", position == "corner"
    if circular:
        # From the widest point, the contour runs straight to a free edge.
        radius = c1 / 2 + reach + distance
        core = (
            box(-FAR if open_x else -1e-9, -FAR if open_y else -1e-9, 1e-9, 1e-9)
            if open_x
            else Point(0, 0)
        )
        shape = core.buffer(radius, quad_segs=256)
    else:
        x, y = c1 / 2 + reach, c2 / 2 + reach
        shape = box(-FAR if open_x else -x, -FAR if open_y else -y, x, y).buffer(
            distance, quad_segs=256
        )
    slab = box(
        -c1 / 2 - overhang if open_x else -FAR, -c2 / 2 - overhang if open_y else -FAR, FAR, FAR
    )

    length, first_x, first_y, modulus_x, modulus_y = integrate(shape.boundary.intersection(slab))
    found = [
        contour.length(),
        contour.modulus(1),
        contour.modulus(2),
        contour.area(),
        contour.centroid(1),
        contour.centroid(2),
    ]
    expected = [
        length,
        modulus_x,
        modulus_y,
        shape.intersection(slab).area,
        first_x / length,
        first_y / length,
    ]
    assert np.ravel(found) == approx(expected, rel=1e-4, abs=1e-7)

    if open_x:
        cut_x, cut_y = (
            min(c / 2 - min(1.5 * d, c / 2), c / 4 if circular else FAR) - overhang
            for c in (c1, c2)
        )
        kept = box(cut_x, cut_y if open_y else -FAR, FAR, FAR)
        length, first_x, first_y, *_ = integrate(shape.boundary.intersection(kept))
        reduced = contour.reduced_length()
        assert reduced[0] == approx(length, rel=1e-4)
        assert contour.reduced_centroid(1, reduced)[0] == approx(first_x / length, rel=1e-4)
        if open_y:
            assert contour.reduced_centroid(2, reduced)[0] == approx(first_y / length, rel=1e-4)
