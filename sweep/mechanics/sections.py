"""Bending of a slab section with a rectangular stress block. Units: m, MN, MPa, per metre."""

from dataclasses import dataclass

import numpy as np

from sweep.arrays import Array, only_if_exceeded
from sweep.worksheet import UNRECORDED, Worksheet


@dataclass(frozen=True, eq=False)
class StressBlock:
    """Design stresses in bending, and the deepest neutral axis that the code allows."""

    concrete: Array
    depth: Array  # of the block, over that of the neutral axis
    steel: Array
    axis_limit: Array  # x/d
    clause: str

    @property
    def ductile_ratio(self) -> Array:
        """As/(b d) that puts the neutral axis at its limit."""
        return self.axis_limit * self.depth * self.concrete / self.steel

    def capacity(self, steel: Array, d: Array) -> Array:
        """The moment that this tension steel resists. Steel past a full-depth block adds none."""
        share = np.minimum(steel * self.steel / (self.concrete * d), 1.0)
        return self.concrete * d * d * share * (1 - share / 2)

    def record(self, sheet: Worksheet, concrete: str, depth: str, steel: str, limit: str) -> None:
        """Write the four values with the formulas that the code gives for them."""
        sheet.put("sigma_c", self.concrete, "MPa", concrete, self.clause)
        sheet.put("lambda_x", self.depth, "", depth, self.clause)
        sheet.put("sigma_s", self.steel, "MPa", steel, self.clause)
        sheet.put("xi_lim", self.axis_limit, "", limit, self.clause)


@dataclass(frozen=True, eq=False)
class Bending:
    """The steel that a moment needs, and how near the section is to its limits."""

    steel: Array
    axis: Array
    ratio: Array  # x/d over its limit
    capacity_ratio: Array  # above 1, no amount of tension steel carries the moment


def bend(
    moment: Array,
    d: Array,
    block: StressBlock,
    sheet: Worksheet = UNRECORDED,
    *,
    limited: bool = True,
) -> Bending:
    """Size the tension steel, by the clause that `block` names.

    Past the section's capacity the root would be negative. There the axis keeps growing with
    the moment, so the check fails with a finite number. Unless x/d is `limited`, only that fails.
    """
    loading = moment * (2 / (block.concrete * d * d))
    sheet.put("mu", loading, "", "20*m_d/(sigma_c*d**2)", block.clause)
    carried = loading <= 1
    if carried.all():
        share = depth = 1 - np.sqrt(1 - loading)
    else:
        share = 1 - np.sqrt(np.maximum(1 - loading, 0.0))
        depth = np.where(carried, share, loading)
    axis = depth * (d / block.depth)
    sheet.put("x", axis, "cm", (carried, "d*(1 - sqrt(1 - mu))/lambda_x", "d*mu/lambda_x"))
    steel = share * (d * block.concrete / block.steel)
    sheet.put("a_sreq", steel, "cm²/m", "100*sigma_c*min(lambda_x*x, d)/sigma_s")
    if not limited:
        return Bending(steel, axis, only_if_exceeded(sheet.put("util", loading, "", "mu")), loading)
    ratio = sheet.put("util", axis / (d * block.axis_limit), "", "x/(d*xi_lim)", block.clause)
    return Bending(steel, axis, ratio, loading)


def cracked_section(steel: Array, d: Array, modular_ratio: Array) -> tuple[Array, Array]:
    """Neutral axis depth in m and inertia in m⁴/m of a cracked elastic section (state II)."""
    area = modular_ratio * steel
    axis = np.sqrt(area * (area + 2 * d)) - area
    return axis, axis * axis * axis / 3 + area * (d - axis) ** 2
