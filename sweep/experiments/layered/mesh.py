"""A quarter of a slab, meshed in rings from its column out to its edge. Units: m."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from skfem import MeshQuad1

from sweep.arrays import Array, Index
from sweep.experiments.layered.slab import FOUR_EDGES, RING, LabSlab

# Elements have nine nodes, so their nodes are half as far apart as this.
FIRST_RING_DEPTHS = 0.8
GROWTH = 1.4
LEAST_ALONG_A_FACE, MOST_ALONG_A_FACE = 3, 8


@dataclass(frozen=True)
class Layout:
    """A mesh of the quadrant x, y ≥ 0, with the sides of elements that bear on something.

    Rays run from the column's face to the support. Its last elements lie between them, in rings.
    """

    mesh: Any
    on_column: Index  # pairs of corners: (2, sides)
    on_support: Index
    ring_count: int = 0


def _outline(unit: Array, half: Array | float, rounded: bool) -> Array:
    """Points of the unit square, on a rectangle or a circle. Rings of the square stay rings."""
    if not rounded:
        return unit * half
    reach = unit.max(axis=0)
    circle = unit * reach / np.maximum(np.hypot(*unit), 1e-12)
    return np.asarray((unit + reach * (circle - unit)) * half)


def _ring_shares(length: float, d: float, fineness: float) -> Array:
    """From 0 at the column to 1 at the support, in steps that grow."""
    count = math.log(1 + (GROWTH - 1) * length / (FIRST_RING_DEPTHS * d), GROWTH)
    count = max(math.ceil(count), 3)
    steps = np.linspace(0, count, math.ceil(count * fineness) + 1)
    return np.asarray((GROWTH**steps - 1) / (GROWTH**count - 1))


def _cells(grid: Index) -> Index:
    return np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]]).reshape(4, -1)


def _sides(corners: Index) -> Index:
    return np.stack([corners[:-1], corners[1:]])


def quarter(slab: LabSlab, fineness: float = 1) -> Layout:
    """The mesh, with `fineness` times as many elements each way as usual."""
    half, ring = np.array(slab.column)[:, None] / 2, slab.support == RING
    wanted = np.ceil(half[:, 0] / slab.d).clip(LEAST_ALONG_A_FACE, MOST_ALONG_A_FACE)
    nx, ny = np.ceil(wanted * fineness).astype(int) + 1
    unit = np.stack(np.meshgrid(np.linspace(0, 1, nx), np.linspace(0, 1, ny), indexing="ij"))
    core = np.arange(nx * ny).reshape(nx, ny)
    rim = np.concatenate([core[-1], core[-2::-1, -1]])  # from the x axis round to the y axis
    unit = unit.reshape(2, -1)
    under = _outline(unit, half, slab.round_column)
    face, support = under[:, rim], _outline(unit[:, rim], slab.span / 2, ring)
    shares = _ring_shares(float(np.hypot(*(support - face)).min()), slab.d, fineness)
    rings = [face + share * (support - face) for share in shares[1:]]
    beyond = math.ceil(fineness * (slab.side / slab.span - 1) / 0.4 - 1e-6)
    rings += [support * s for s in np.linspace(1, slab.side / slab.span, beyond + 1)[1:]]
    grid = np.vstack([rim, core.size + np.arange(len(rings) * len(rim)).reshape(-1, len(rim))])
    bearing = grid[len(shares) - 1]
    return Layout(
        MeshQuad1(np.hstack([under, *rings]), np.hstack([_cells(core), _cells(grid)])),
        _sides(rim),
        _sides(bearing if slab.support in (RING, FOUR_EDGES) else bearing[:ny]),
        len(rings),
    )
