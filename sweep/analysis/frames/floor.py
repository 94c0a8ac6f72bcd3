"""Floors at a trial thickness: their frames solved and their load cases combined. Units: m, MN."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sweep.analysis.frames.builder import (
    BESIDE_JOINT,
    DEAD,
    EVEN,
    LIVE,
    ODD,
    Direction,
    Joints,
    area_loads,
    build_frames,
    direction,
    live_patterns,
)
from sweep.analysis.frames.forces import FrameForces
from sweep.analysis.frames.model import Frames, Solver
from sweep.arrays import Array, Mask, constant, stack
from sweep.codes import CODES
from sweep.floor.inputs import Floors

ACROSS = {"x": "y", "y": "x"}


@dataclass(frozen=True)
class Line:
    """The solved frame on one column line, and the moments in its strips."""

    along: Direction
    index: int
    width: Array
    column_strip: Array
    frames: Frames
    unfactored: FrameForces
    design: FrameForces
    hogging_share: Array  # the column strip's, (joints, 1)
    sagging_share: float
    face_offset: Array | None

    @cached_property
    def hogging(self) -> Array:
        """The frame's design hogging moment at each joint, (joints, floors)."""
        return np.asarray(self.design.hogging(self.face_offset).max(axis=0))

    @cached_property
    def sagging(self) -> Array:
        """The frame's design sagging moment in each span, (spans, floors)."""
        return np.asarray(self.design.sagging().max(axis=0))

    def strip(self, middle: bool) -> tuple[Array, Array, Array]:
        """The width of the column or middle strip, and its shares of hogging and sagging."""
        if middle:
            return (
                self.width - self.column_strip,
                1 - self.hogging_share,
                constant(1 - self.sagging_share),
            )
        return self.column_strip, self.hogging_share, constant(self.sagging_share)


class Analysis:
    """A batch of floors at one thickness each. A frame is solved when it is first needed."""

    def __init__(self, floors: Floors, thickness: Array, solver: Solver) -> None:
        self.floors, self.thickness, self.solver = floors, thickness, solver
        self.code = CODES[floors.code]
        self.d = thickness - floors.depth_offset
        self.directions = {axis: direction(floors, axis) for axis in "xy"}
        self.dead, self.live = area_loads(floors, thickness)
        self.combinations = self.code.combinations(floors)
        self.patterns_needed = self.code.needs_patterns(self.dead, self.live)
        self.patterned: Mask = {
            "auto": self.patterns_needed,
            "always": np.array([True]),
            "never": np.array([False]),
        }[floors.patterns]
        torsional = (
            self.code.torsional_joint if floors.joint == "auto" else floors.joint == "torsional"
        )
        self.joints = Joints(torsional, self.code.stiffened_joint)
        self._lines: dict[tuple[str, int], Line] = {}

    def line(self, axis: str, index: int) -> Line:
        """The frame along `axis` on column line `index`. Identical lines are solved once."""
        key = axis, self.directions[ACROSS[axis]].first_like(index)
        if key not in self._lines:
            self._lines[key] = self._solve(*key)
        return self._lines[key]

    def solved_lines(self) -> list[Line]:
        """The distinct frames solved so far."""
        return [self._lines[key] for key in sorted(self._lines)]

    def _solve(self, axis: str, index: int) -> Line:
        along, across = self.directions[axis], self.directions[ACROSS[axis]]
        patterned = bool(self.patterned.any())
        frames = build_frames(
            self.floors, self.thickness, along, across, index, self.joints, patterned
        )
        forces = FrameForces.of(frames, self.solver.solve(frames))
        strips = self.code.strips
        sides = across.tributary(index)
        width = sides[0] + sides[1]
        column_strip = width / 2
        if strips.by_shorter_span:
            quarter = along.spans.min(axis=0) / 4
            halves = [
                np.minimum(side if outer else side / 2, quarter)
                for side, outer in zip(sides, (index == 0, index == across.bays), strict=True)
            ]
            column_strip = halves[0] + halves[1]
        shares = np.full((along.bays + 1, 1), strips.interior_hogging)
        shares[[0, -1]] = strips.exterior_hogging
        face = np.minimum(frames.stiff_length, 0.175 * along.spans.min(axis=0))
        design = forces.combined(lambda cases: self.combine(cases[DEAD], cases[LIVE:]))
        offset = face if strips.at_column_face else None
        return Line(
            along,
            index,
            width,
            column_strip,
            frames,
            forces,
            design,
            shares,
            strips.sagging,
            offset,
        )

    def combine(self, dead: Array, live: Array) -> Array:
        """Design cases from a dead effect and live effects, the first of them for all spans."""
        (gamma_g, gamma_q), *others = self.combinations
        permanent = gamma_g * dead
        cases: Array = (permanent + gamma_q * live[0])[None]
        if len(live) > 1:
            patterns = np.where(self.patterned, self.code.pattern_share * live[1:], live[0])
            cases = np.concatenate([cases, permanent + gamma_q * patterns])
        for other_g, other_q in others:
            cases = np.concatenate([cases, (other_g * dead + other_q * live[0])[None]])
        return cases

    def at_column(self, joints: dict[str, int]) -> dict[str, tuple[Array, Array]]:
        """By axis, the design reaction and unbalanced moment at a column, each (cases, floors).

        A load case covers the bays that are loaded in both an x pattern and a y pattern, so both
        frames see the same load, and the force and both moments belong together.
        """
        results = {}
        for axis, joint in joints.items():
            other = ACROSS[axis]
            forces = self.line(axis, joints[other]).unfactored
            effects = []
            for effect in (forces.reaction(joint), forces.unbalanced(joint)):
                live = effect[LIVE:]
                if len(live) > 1:
                    own, cover = effect[_patterns_at(joint)], self._cover(other, joints[other])
                    live = own[:, None] * cover if axis == "x" else cover[:, None] * own
                    live = live.reshape(-1, self.floors.size)
                effects.append(self.combine(effect[DEAD], live))
            results[axis] = effects[0], effects[1]
        return results

    def case_patterns(self) -> dict[str, Array]:
        """By axis, which of `_patterns_at` each case of `at_column` has; one more for none."""
        count = len(_patterns_at(0))
        unloaded = [count] * (len(self.combinations) - 1)
        places = dict(zip("xy", np.divmod(np.arange(count**2), count), strict=True))
        return {
            axis: np.append(place, unloaded).astype(float)[:, None]
            for axis, place in places.items()
        }

    def _cover(self, axis: str, joint: int) -> Array:
        """The loaded share of a column line's width, under each pattern along `axis`."""
        along = self.directions[axis]
        loaded = live_patterns(along.bays, True)[_patterns_at(joint), joint : joint + 2]
        widths = stack(along.tributary(joint))
        return np.asarray((loaded[:, :, None] * widths).sum(axis=1) / widths.sum(axis=0))


def _patterns_at(joint: int) -> list[int]:
    """The patterns for the largest force at a joint and its largest moment each way."""
    return [LIVE, ODD, EVEN, BESIDE_JOINT + joint]
