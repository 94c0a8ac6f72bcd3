"""A plate's first natural frequency, by Rayleigh and Ritz. Units: m, and a unit modulus."""

from collections.abc import Callable
from itertools import product

import numpy as np

from sweep.analysis.plate.model import FACADE, UNIFORM, Solution
from sweep.arrays import Array

_PASSES = 2
_ALIKE = 1e-12


def modal_masses(move: Callable[[Array], Array], loads: Array, masses: Array) -> Array:
    """Each column of lumped `masses`, on trial shapes of unit stiffness: (masses, shapes, shapes).

    The shapes are those under `loads`, and under their own inertia. The largest eigenvalue of any
    sum of the masses is 1/ω².
    """
    forces, shapes = [loads], [move(loads)]
    for _ in range(_PASSES - 1):
        forces.append(masses.sum(axis=1)[:, None] * shapes[-1])
        shapes.append(move(forces[-1]))
    shape, force = np.hstack(shapes), np.hstack(forces)
    scale = np.sqrt((shape * force).sum(axis=0))
    stiffness, modes = np.linalg.eigh((shape / scale).T @ (force / scale))
    # Shapes that repeat others get no weight.
    shape = shape / scale @ modes * np.where(stiffness > _ALIKE, np.abs(stiffness), np.inf) ** -0.5
    return np.stack([shape.T @ (mass[:, None] * shape) for mass in masses.T])


def floor_masses(solution: Solution) -> Array:
    """`modal_masses` of a unit mass on the slab and on its edge, times h³."""
    model, masses = solution.model, solution.model.loads[:, [UNIFORM, FACADE]]
    swings = []
    for axis, shares, centres in zip(model.plan.axes, model.in_members, model.centres, strict=True):
        # All spans together, in turn with the longest leading, and one end against the other.
        in_turn = (-1.0) ** np.arange(len(shares)) * np.diff(axis.members) ** 2
        swings.append([np.ones(len(centres)), in_turn @ shares, centres / axis.joints[-1] - 0.5])
    pressures = np.array([x * y for x, y in product(*swings)]).T
    loads = np.hstack([model.elements.loading @ pressures, masses[:, 1:]])
    found = modal_masses(lambda each: solution.solve(each)[0], loads, masses)
    return np.asarray(found * solution.thickness.min() ** 3)
