"""One slab as the layered plate needs it. Units: m, MN, MPa."""

from dataclasses import dataclass

import numpy as np

from sweep.arrays import Array

TWO_EDGES, FOUR_EDGES, RING = SUPPORTS = ("two-edges", "four-edges", "ring")


@dataclass(frozen=True)
class LabSlab:
    """A square slab, or a round one if on a ring. On two edges, it spans along x."""

    thickness: float
    d: float
    span: float  # between the lines of support, or the ring's diameter
    side: float
    support: str
    column: tuple[float, float]  # along x and y
    round_column: bool
    rho: tuple[float, float]  # of the bars along x and y
    fc: float
    ft: float
    ec: float
    fy: float
    es: float
    aggregate: float
    hardening: float = 0.005  # the steel's slope after yield, over Es

    def from_face(self, points: Array) -> Array:
        """How far points of the quadrant x, y ≥ 0 are outside the column."""
        if self.round_column:
            return np.asarray(np.hypot(*points) - self.column[0] / 2)
        return np.asarray(np.hypot(*np.maximum(points - np.array(self.column)[:, None] / 2, 0)))
