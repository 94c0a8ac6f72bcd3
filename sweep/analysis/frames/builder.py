"""The equivalent frames of a floor: one on each column line, carrying the whole load."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from sweep.analysis.frames.model import Frames
from sweep.arrays import Array, constant, or_default
from sweep.floor.inputs import EQUAL_AREA_SIDE, Floors

# Forces depend only on ratios of stiffness, so any modulus serves.
NOMINAL_MODULUS_MPA = 30_000.0

# Load cases, unfactored. With patterns, live load on odd members and on even members follows,
# then one case for each joint, with the members on both sides of it loaded.
DEAD, LIVE, ODD, EVEN, BESIDE_JOINT = range(5)


@dataclass(frozen=True)
class Joints:
    """How the slab and the columns are joined."""

    torsional: bool
    stiffened: bool


@dataclass(frozen=True)
class Direction:
    """A floor as seen along x or y."""

    axis: str
    spans: Array  # (bays, floors)
    column: Array  # the column's side in this direction
    cantilever: Array  # from the outer column's axis to the slab's edge
    pattern: tuple[str, ...]  # a label for each span; equal labels mean equal spans

    @property
    def bays(self) -> int:
        """The number of spans."""
        return len(self.pattern)

    def is_outer(self, joint: int) -> bool:
        """Whether this column line is at an edge of the floor."""
        return joint in (0, self.bays)

    def distinct_joints(self) -> range:
        """The column lines that are not the mirror image of an earlier one."""
        return self._distinct(self.bays + 1)

    def distinct_spans(self) -> range:
        """The spans that are not the mirror image of an earlier one."""
        return self._distinct(self.bays)

    def _distinct(self, count: int) -> range:
        return range((count + 1) // 2 if self.pattern == self.pattern[::-1] else count)

    def beside(self, joint: int) -> slice:
        """The one or two spans that meet at a column line."""
        return slice(max(joint - 1, 0), joint + 1)

    def first_like(self, joint: int) -> int:
        """The first column line between the same spans, whose frame is therefore the same."""
        wanted = sorted(self.pattern[self.beside(joint)])
        return next(j for j in range(joint + 1) if sorted(self.pattern[self.beside(j)]) == wanted)

    def tributary(self, joint: int) -> tuple[Array, Array]:
        """The widths of slab that a column line carries, before it and after it."""
        before = self.spans[joint - 1] / 2 if joint > 0 else self.cantilever
        after = self.spans[joint] / 2 if joint < self.bays else self.cantilever
        return before, after


def direction(floors: Floors, axis: str) -> Direction:
    """The floor along "x" or "y"."""
    column, listed = (
        (floors.column_x, floors.spans_x) if axis == "x" else (floors.column_y, floors.spans_y)
    )
    spans = floors.bay_spans(axis)
    cantilever = column / 2 + floors.overhang if floors.slab_edge == "face" else constant(0)
    pattern = tuple(listed.split("+")) if listed else ("equal",) * len(spans)
    return Direction(axis, spans, column, cantilever, pattern)


@cache
def live_patterns(bays: int, patterned: bool) -> Array:
    """Which members carry live load in each load case, shaped (cases, members)."""
    member = np.arange(bays + 2)
    cases = [member < 0, member >= 0]
    if patterned:
        cases += [member % 2 == 1, member % 2 == 0]
        for joint in range(bays + 1):
            cases.append(np.where(member <= joint, joint - member, member - joint - 1) % 2 == 0)
    return np.array(cases, dtype=np.float64)


def area_loads(floors: Floors, thickness: Array) -> tuple[Array, Array]:
    """Unfactored permanent and live load on the slab, in MPa."""
    dead = floors.concrete * thickness + floors.superimposed
    return dead * floors.load_scale, floors.live * floors.load_scale


def build_frames(
    floors: Floors,
    thickness: Array,
    along: Direction,
    across: Direction,
    line: int,
    joints: Joints,
    patterned: bool,
) -> Frames:
    """The frame that runs `along` one direction, on column line `line` of the other."""
    before, after = across.tributary(line)
    width = before + after
    dead, live = area_loads(floors, thickness)
    facade = floors.facade * floors.load_scale
    member_loads = live_patterns(along.bays, patterned)[:, :, None] * (live * width)
    member_loads[DEAD] = dead * width + (facade if across.is_outer(line) else 0)
    tip_loads = np.zeros((len(member_loads), floors.size))
    tip_loads[DEAD] = facade * width

    c1, c2 = along.column, across.column
    inertia = np.pi * c1**4 / 64 if floors.circular else c2 * c1 * c1 * c1 / 12
    if floors.circular:
        c1, c2 = c1 * EQUAL_AREA_SIDE, c2 * EQUAL_AREA_SIDE
    columns = 1 if floors.roof else 2
    modulus = NOMINAL_MODULUS_MPA * np.sqrt(or_default(floors.column_fck, floors.fck) / floors.fck)
    rigid_end = thickness / 2 if joints.stiffened else constant(0)
    rotational = columns * column_stiffness(modulus * inertia, floors.storey, rigid_end)
    side_spans = across.spans[across.beside(line)]
    if joints.torsional:
        arms = torsional_stiffness(NOMINAL_MODULUS_MPA, thickness, c1, c2, side_spans).sum(axis=0)
        if across.is_outer(line):
            # An overhang is a second arm. Counting it in full sends more moment to the column.
            arms = np.where(floors.overhang > 0, 2 * arms, arms)
        rotational = 1 / (1 / rotational + 1 / arms)

    axial = columns * modulus * c1 * c2 / floors.storey
    return Frames(
        spans=along.spans,
        slab_stiffness=NOMINAL_MODULUS_MPA / 12 * width * thickness * thickness * thickness,
        joint_stiffness=rotational,
        axial_stiffness=axial if floors.column_shortening else None,
        stiff_length=c1 / 2 if joints.stiffened else constant(0),
        stiff_factor=(1 - c2 / side_spans.mean(axis=0)) ** -2 if joints.stiffened else constant(1),
        cantilever=along.cantilever,
        member_loads=member_loads,
        tip_loads=tip_loads,
    )


def column_stiffness(rigidity: Array, storey: Array, rigid_end: Array) -> Array:
    """Kc in MN·m of a column with its far end fixed and a rigid length at each end.

    ACI 318-14, 8.11.4. With no rigid ends it is 4 EI/L.
    """
    clear = storey - 2 * rigid_end
    offset = rigid_end / clear
    return rigidity / clear * (4 + 12 * offset * (1 + offset))


def torsional_constant(thickness: Array, c1: Array) -> Array:
    """C in m⁴ of the strip of slab as wide as the column. ACI 318-14, 8.10.5.2."""
    short, long = np.minimum(thickness, c1), np.maximum(thickness, c1)
    return np.asarray((1 - 0.63 * short / long) * short**3 * long / 3)


def torsional_stiffness(modulus: float, thickness: Array, c1: Array, c2: Array, l2: Array) -> Array:
    """Kt in MN·m of the slab on one side of a column. ACI 318-14, R8.11.5."""
    return 9 * modulus * torsional_constant(thickness, c1) / (l2 * (1 - c2 / l2) ** 3)
