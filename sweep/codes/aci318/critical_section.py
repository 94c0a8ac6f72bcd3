"""ACI 318's critical section, with square corners, and the stress on it. Units: m, MN, MPa."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from sweep.arrays import Array, largest
from sweep.floor.inputs import EQUAL_AREA_SIDE
from sweep.mechanics.connection import ByAxis, Connection
from sweep.mechanics.contour import Contour
from sweep.worksheet import Worksheet


@dataclass(frozen=True)
class CriticalSection:
    """The section `distance` outside the support (22.6.4).

    A circle becomes a square of equal area.
    """

    outline: Contour  # says which sides exist
    width: ByAxis
    length: Array
    force: Array

    @classmethod
    def around(
        cls, connection: Connection, distance: Array, sheet: Worksheet, formula: str
    ) -> "CriticalSection":
        """Measure the section and the force that crosses it."""
        outline = connection.contour(sheet.put("r", distance, "cm", formula, "22.6.4"))
        scale, factor = (EQUAL_AREA_SIDE, "sqrt(pi)/2*") if outline.circular else (1.0, "")
        drop = f" + {factor}l_c" if connection.drop_reach.any() else ""
        width = {}
        for axis, side in connection.side.items():
            ends = 1 if outline.is_open(axis) else 2
            size = scale * side + ends * (scale * connection.drop_reach + distance)
            outward = f"r{drop}" if ends == 1 else f"2*(r{drop})" if drop else "2*r"
            if ends == 1 and outline.overhang.any():
                size, outward = size + outline.overhang, f"{outward} + a_o"
            width[axis] = sheet.put(f"b{axis}", size, "cm", f"{factor}C{axis} + {outward}")
        length = outline.side_count(1) * width[1] + outline.side_count(2) * width[2]
        sides = " + ".join(f"{outline.side_count(a)}*b{a}".removeprefix("1*") for a in (1, 2))
        sheet.put("b_0", length, "cm", sides, "22.6.4")
        if connection.inner_pressure is not None:
            sheet.put("A_in", width[1] * width[2], "cm²", "b1*b2")
        return cls(outline, width, length, connection.force_outside(width[1] * width[2], sheet))

    def flexure_share(self, axis: int, sheet: Worksheet) -> Array:
        """γf, the share of a moment that bending carries (8.4.2.2.2)."""
        share = 1 / (1 + 2 / 3 * np.sqrt(self.width[axis] / self.width[3 - axis]))
        formula = f"1/(1 + 2/3*sqrt(b{axis}/b{3 - axis}))"
        return sheet.put(f"gamma_f{axis}", share, "", formula, "8.4.2.2.2")

    def stress(self, connection: Connection, sheet: Worksheet) -> Array:
        """vu, the largest in size at any corner of the section (8.4.4.2, R8.4.4.2.3).

        Jc is taken about axes parallel to the column's sides, and keeps its d³ terms.
        """
        uniform = self.force / (self.length * connection.d)
        sheet.put("v_uv", uniform, "MPa", "10*F/(b_0*d)", "8.4.4.2")
        along = [self._from_moment(connection, axis, sheet) for axis in (1, 2)]
        corners = list(product((0, 1), repeat=2))
        if self.outline.position == "corner":
            corners.remove((1, 1))  # the slab's own corner, where the section has no side
        stress = largest(np.abs(uniform + along[0][i] + along[1][j]) for i, j in corners)
        names = ("in", "out")
        terms = ", ".join(f"abs(v_uv + v_{names[i]}1 + v_{names[j]}2)" for i, j in corners)
        return sheet.put("v_u", stress, "MPa", f"max({terms})", "8.4.4.2")

    def _from_moment(
        self, connection: Connection, axis: int, sheet: Worksheet
    ) -> tuple[Array, Array]:
        """The stress from one moment, at the inner end and at the outer end of its axis."""
        d, b, across = connection.d, self.width[axis], self.width[3 - axis]
        legs, faces = self.outline.side_count(axis), self.outline.side_count(3 - axis)
        own, other, arm = f"b{axis}", f"b{3 - axis}", f"c_AB{axis}"
        moment = connection.moment[axis]
        if self.outline.is_open(axis):
            inner = legs * b * b / (2 * self.length)
            sheet.put(arm, inner, "cm", f"{legs}*{own}**2/(2*b_0)", "R8.4.4.2.3")
            scale, factor = (EQUAL_AREA_SIDE, "sqrt(pi)/2*") if self.outline.circular else (1.0, "")
            edge = scale * connection.side[axis] / 2 + self.outline.overhang
            moment = moment - self.force * (b - inner - edge)
            beyond = " - a_o" if self.outline.overhang.any() else ""
            formula = f"M{axis} - F*({own} - {arm} - {factor}C{axis}/2{beyond})"
        else:
            inner = sheet.put(arm, b / 2, "cm", f"{own}/2")
            formula = f"M{axis}"
        sheet.put(f"M_Sd{axis}", moment, "kN·cm", formula)
        leg = b * d * ((d * d + b * b) / 12 + (b / 2 - inner) ** 2)
        inertia = legs * leg + faces * across * d * inner**2
        formula = f"{legs}*{own}*d*((d**2 + {own}**2)/12 + ({own}/2 - {arm})**2)"
        formula += f" + {faces}*{other}*d*{arm}**2"
        sheet.put(f"J_c{axis}", inertia, "cm⁴", formula, "R8.4.4.2.3")
        slope = (1 - self.flexure_share(axis, sheet)) * moment / inertia
        formula = f"10*(1 - gamma_f{axis})*M_Sd{axis}*{{}}/J_c{axis}"
        return (
            sheet.put(f"v_in{axis}", slope * inner, "MPa", formula.format(arm)),
            sheet.put(
                f"v_out{axis}", slope * (inner - b), "MPa", formula.format(f"({arm} - {own})")
            ),
        )
