"""Moments and shears along a solved frame, from its end forces and statics. Units: m, MN."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sweep.analysis.frames.model import EndForces, Frames
from sweep.arrays import Array


@dataclass(frozen=True, eq=False)
class FrameForces:
    """Hogging moments and shears just before and just after each joint: (cases, joints, floors).

    Everything but `spans` is linear in the loads, so load cases can be combined.
    """

    spans: Array
    moment_before: Array
    moment_after: Array
    shear_before: Array
    shear_after: Array
    member_loads: Array

    @classmethod
    def of(cls, frames: Frames, ends: EndForces) -> "FrameForces":
        """Join the spans' end forces to the cantilevers'."""
        moment, shear = frames.cantilever_actions
        return cls(
            frames.spans,
            np.concatenate([moment[:, :1], ends.right_moment], axis=1),
            np.concatenate([ends.left_moment, moment[:, 1:]], axis=1),
            np.concatenate([shear[:, :1], ends.right_shear], axis=1),
            np.concatenate([ends.left_shear, shear[:, 1:]], axis=1),
            frames.member_loads,
        )

    def combined(self, combine: Callable[[Array], Array]) -> "FrameForces":
        """The forces under other cases, which `combine` makes from these."""
        linear = {name: combine(value) for name, value in vars(self).items() if name != "spans"}
        return FrameForces(self.spans, **linear)

    def reaction(self, joint: int) -> Array:
        """The load that the slab puts on a joint, (cases, floors)."""
        return self.shear_before[:, joint] + self.shear_after[:, joint]

    def unbalanced(self, joint: int) -> Array:
        """The moment that a joint's columns take; positive with the load towards the next joint."""
        return self.moment_after[:, joint] - self.moment_before[:, joint]

    def hogging_sides(self, offset: Array | None) -> tuple[Array, Array]:
        """The hogging moments at each joint, on its axis or `offset` before and after it."""
        if offset is None:
            return self.moment_before, self.moment_after
        loads = self.member_loads
        before = self.moment_before - (self.shear_before - loads[:, :-1] * offset / 2) * offset
        after = self.moment_after - (self.shear_after - loads[:, 1:] * offset / 2) * offset
        # A cantilever shorter than the offset has ended before that section.
        before[:, 0] = np.minimum(before[:, 0], self.moment_before[:, 0])
        after[:, -1] = np.minimum(after[:, -1], self.moment_after[:, -1])
        return before, after

    def relieved(self, left: Array, right: Array) -> "FrameForces":
        """The forces with so much less hogging at the ends of each span, still in equilibrium."""
        forces = self.combined(np.copy)
        forces.moment_after[:, :-1] -= left
        forces.moment_before[:, 1:] -= right
        transfer = (right - left) / self.spans
        forces.shear_after[:, :-1] += transfer
        forces.shear_before[:, 1:] -= transfer
        return forces

    def moment_at(self, distance: Array) -> Array:
        """The sagging moment at `distance` from the left end of each span."""
        mean_shear = self.shear_after[:, :-1] - self.member_loads[:, 1:-1] * distance / 2
        return mean_shear * distance - self.moment_after[:, :-1]

    def shear_at(self, distance: Array) -> Array:
        """The shear at `distance` from the left end of each span."""
        return self.shear_after[:, :-1] - self.member_loads[:, 1:-1] * distance

    def on_cantilever(self, end: int, distances: Array) -> tuple[Array, Array]:
        """The first floor's sagging moment and shear, out along cantilever 0 or -1."""
        moments, shears = (
            (self.moment_before, self.shear_before)
            if end == 0
            else (self.moment_after, self.shear_after)
        )
        load, shear = self.member_loads[:, end, :1], shears[:, end, :1]
        return (shear - load * distances / 2) * distances - moments[
            :, end, :1
        ], shear - load * distances

    def sagging(self) -> Array:
        """The largest sagging moment in each span, (cases, spans, floors)."""
        no_shear = self.shear_after[:, :-1] / self.member_loads[:, 1:-1]
        return np.maximum(self.moment_at(np.clip(no_shear, 0.0, self.spans)), 0.0)

    def hogging_reach(self, joint: int) -> Array:
        """How far the hogging moment at a joint reaches into the spans, at most half of one."""
        reach = np.zeros_like(self.reaction(joint))
        sides = (
            (joint - 1, self.moment_before, self.shear_before),
            (joint, self.moment_after, self.shear_after),
        )
        for span, moments, shears in sides:
            if 0 <= span < len(self.spans):
                shear, load = shears[:, joint], self.member_loads[:, span + 1]
                square = shear * shear - 2 * load * moments[:, joint]
                root = np.where(square > 0, (shear - np.sqrt(np.abs(square))) / load, np.inf)
                reach = np.maximum(reach, np.minimum(root, self.spans[span] / 2))
        return reach
