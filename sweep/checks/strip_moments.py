"""The moments that a line's strips are designed for. Units: m, MN."""

from dataclasses import dataclass

import numpy as np

from sweep.analysis.base import Line
from sweep.arrays import Array


@dataclass(frozen=True)
class DesignMoments:
    """The envelope across a line's whole width: (joints, floors) and (spans, floors)."""

    hogging: Array
    sagging: Array


def design_moments(line: Line) -> DesignMoments:
    """The larger hogging moment at each joint, and the largest sagging moment in each span."""
    hogging = np.maximum(*line.hogging_sides).max(axis=0, initial=0.0)
    return DesignMoments(hogging, line.sagging())
