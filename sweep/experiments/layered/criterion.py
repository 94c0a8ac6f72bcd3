"""Punching resistance, summed along the control perimeter piece by piece. Units: m, MN, MPa."""

from dataclasses import dataclass

import numpy as np

from sweep.arrays import Array
from sweep.experiments.crack_theory import crack_criterion, scaled_width
from sweep.experiments.layered.plate import QUARTERS, LayeredPlate, State
from sweep.experiments.layered.slab import RING, LabSlab

PIECES = 12  # to each straight side and each corner
# Where a piece's rotation is looked for, in effective depths from the column's face.
REACH = np.linspace(0.5, 4, 15)
# Of half a straight side, only this much next to the corner counts.
COUNTED_DEPTHS = 1.5


@dataclass(frozen=True)
class Perimeter:
    """A quarter of the line at d/2, in pieces from the x axis round to the y axis."""

    points: Array  # (2, pieces)
    normals: Array
    lengths: Array
    counted: Array  # the part of each length that resists

    @property
    def along(self) -> Array:
        """How far each piece's middle is along the line."""
        return np.cumsum(self.lengths) - self.lengths / 2


def control_perimeter(slab: LabSlab) -> Perimeter:
    """With round corners, and no side counted beyond 3d."""
    x, y = (0.0, 0.0) if slab.round_column else np.array(slab.column) / 2
    radius = slab.d / 2 + slab.round_column * slab.column[0] / 2
    middle, ones = (np.arange(PIECES) + 0.5) / PIECES, np.ones(PIECES)
    angles = np.pi / 2 * np.concatenate([0 * ones, middle, ones])
    normals = np.stack([np.cos(angles), np.sin(angles)])
    corners = np.hstack(
        [[x * ones, y * middle], [x * ones, y * ones], [x * middle[::-1], y * ones]]
    )
    lengths = np.repeat([y, np.pi / 2 * radius, x], PIECES) / PIECES
    from_corner = np.arange(PIECES) * lengths.reshape(3, -1)
    from_corner = np.concatenate([from_corner[0, ::-1], np.full(PIECES, -np.inf), from_corner[2]])
    counted = np.clip(COUNTED_DEPTHS * slab.d - from_corner, 0.0, lengths)
    kept = lengths > 0
    points = corners + radius * normals
    return Perimeter(points[:, kept], normals[:, kept], lengths[kept], counted[kept])


class Criterion:
    """Each piece resists less as the slab beyond it turns more."""

    def __init__(self, plate: LayeredPlate) -> None:
        self.plate, self.slab = plate, plate.section.slab
        self.perimeter = perimeter = control_perimeter(slab := self.slab)
        beyond = (REACH - 0.5) * slab.d * perimeter.normals[..., None]
        places = (perimeter.points[..., None] + beyond).reshape(2, -1)
        reach = np.hypot(*places) if slab.support == RING else places.max(axis=0)
        # A round slab's mesh ends at chords, a little within its edge.
        self._probes = plate.basis.probes(places * np.minimum(0.49 * slab.span / reach, 1)).tocsr()

    def rotations(self, state: State) -> Array:
        """For each piece, the largest outward slope from 0.5d to 4d off the column's face."""
        slopes = state.movement.reshape(5, -1)[1:3]
        found = (self._probes @ slopes.T).T.reshape(2, -1, len(REACH))
        outward = -(found * self.perimeter.normals[..., None]).sum(axis=0)
        return np.asarray(outward.max(axis=1, initial=0.0) + 0.0)  # never −0

    def strengths(self, rotations: Array) -> Array:
        """Each piece's resistance per metre."""
        d = self.slab.d
        width = scaled_width(rotations, d, self.slab.aggregate)
        return np.asarray(crack_criterion(width) * d * np.sqrt(self.slab.fc))

    def resistance(self, rotations: Array) -> float:
        """Of the whole perimeter."""
        return QUARTERS * float(self.strengths(rotations) @ self.perimeter.counted)

    def shears(self, state: State) -> tuple[Array, Array]:
        """Where the mesh's rays cross the perimeter, and the shear per metre between them.

        This is the mean within d of the face. Unlike values at points, it adds up to the load.
        """
        layout, perimeter = self.plate.layout, self.perimeter
        fall = np.clip(1 - self.slab.from_face(self.plate.elements.nodes) / self.slab.d, 0, 1)
        count = layout.on_column.shape[1]
        carried = self.plate.carried(state, fall)[-layout.ring_count * count :]
        # Each element of the first ring starts with the two ends of a ray.
        rays = layout.mesh.p[:, layout.mesh.t[:2, -len(carried) :][:, 1:count]]
        crossings = [0.0]
        for start, end in rays.transpose(2, 1, 0):
            (dx, dy), (x, y) = end - start, perimeter.points - start[:, None]
            crossings.append(np.interp(0, np.maximum.accumulate(dx * y - dy * x), perimeter.along))
        edges = np.array([*crossings, perimeter.lengths.sum()])
        return edges, carried.reshape(-1, count).sum(axis=0) / np.diff(edges)
