"""The stress on a critical section that openings have cut (22.6.4.3). Units: m, MN, MPa."""

import numpy as np

from sweep.arrays import Array
from sweep.mechanics.connection import ByAxis, Connection
from sweep.mechanics.pierced import LEAST_LENGTH, PiercedContour
from sweep.mechanics.polyline import Polyline
from sweep.worksheet import Worksheet


def rectangle(contour: PiercedContour) -> Polyline:
    """The whole section, with square corners."""
    x, y = (contour.straight[axis] + contour.distance for axis in (1, 2))
    left, low = (-contour.edge(a) if contour.is_open(a) else -far for a, far in ((1, x), (2, y)))
    corners = [(left, low), (x, low), (x, y), (left, y), (left, low)]
    return Polyline.through(
        {"interior": corners, "edge": corners[:4], "corner": corners[1:4]}[contour.position]
    )


def pierced_stress(
    connection: Connection,
    contour: PiercedContour,
    whole: Polyline,
    force: Array,
    share: ByAxis,
    sheet: Worksheet,
) -> tuple[Array, Array]:
    """vu at the worst end of any piece that is left, and their length. `share` is γf.

    Jc is ACI 421.1R's, with its product. A moment that crosses no free edge has its worse sign.
    """
    left, d = contour.shadows.part(whole, shaded=False), connection.d
    length = sheet.put("b_0", np.maximum(left.length, LEAST_LENGTH), "cm", "", "22.6.4.3")
    centred, offset = left.about_centroid(), left.centroid
    j1, j2 = (sheet.put(f"J_c{a}", d * centred.second_moment(a, a), "cm⁴") for a in (1, 2))
    j12 = sheet.put("J_c12", d * centred.second_moment(1, 2), "cm⁴")
    x, y = centred.corners[:, :, None]
    # The stress at each end, for a unit moment along each axis.
    per_moment = {1: j2 * x - j12 * y, 2: j1 * y - j12 * x}
    signed, either = force / (length * d), 0.0
    for axis, moment in connection.moment.items():
        unit = (1 - share[axis]) * per_moment[axis] / (j1 * j2 - j12 * j12)
        signed = signed - unit * force * sheet.put(f"e_c{axis}", offset[axis - 1], "cm")
        if contour.is_open(axis):
            signed = signed + unit * moment
        else:
            either = either + np.abs(unit * moment)
    is_piece = np.tile(left.lengths > LEAST_LENGTH, (2, 1))[:, None]
    stress = np.where(is_piece, np.abs(signed) + either, 0.0).max(axis=0)
    # What is left may be one straight line, which carries no moment, or nothing.
    stress = np.where(j1 * j2 - j12 * j12 > 1e-9 * (j1 + j2) ** 2, stress, np.inf)
    return sheet.put("v_u", stress, "MPa", "", "8.4.4.2"), length
