"""A cracked plate's moments, by the force method. Units: m, MN, and a unit modulus.

The moments are the uncracked ones plus a sum of self-balanced fields, so they always carry the
load. The fields' sizes are those of least complementary energy.
"""

from dataclasses import dataclass

import numpy as np

from sweep.analysis.plate.elements import POISSON
from sweep.arrays import Array

_AGAINST_TWINS = 1e-6  # two fields may be nearly the same


def curvatures(flexibility: Array, moments: Array) -> Array:
    """Of an orthotropic plate after Huber, from 1/I along x, along y and in twist."""
    (along_x, along_y, twist), (mx, my, mxy) = (
        np.moveaxis(a, -2, 0) for a in (flexibility, moments)
    )
    bending = along_x * mx - POISSON * twist * my, along_y * my - POISSON * twist * mx
    return np.stack([*bending, 2 * (1 + POISSON) * twist * mxy], axis=-2)


def work_products(fields: Array, areas: Array) -> Array:
    """The work of each field on each, for a unit of each 1/I: (3 × elements, fields²)."""
    products = np.empty((3, len(areas), len(fields), len(fields)))
    for unit, product in zip(np.eye(3), products, strict=True):
        np.matmul(
            curvatures(unit[:, None] * areas, fields).transpose(2, 0, 1), fields.T, out=product
        )
    return products.reshape(-1, len(fields) ** 2)


@dataclass(frozen=True, eq=False)
class ForceMethod:
    """One plan at some thicknesses. What varies by floor is (floors, 3, elements)."""

    fields: Array  # self-balanced: (fields, 3, elements)
    products: Array
    in_columns: Array
    areas: Array
    uncracked: Array  # 1/I: (floors, 1, elements)

    def redistribute(
        self, along: Array, moments: Array, imposed: Array | float = 0.0
    ) -> tuple[Array, Array]:
        """The cracked moments, and the 1/I that cracking adds.

        `along` is 1/I along x and y, `moments` are uncracked, and `imposed` is any free curvature.
        """
        flexibility = np.concatenate([along, np.sqrt(along[:, :1] * along[:, 1:])], axis=1)
        count, added = len(self.fields), flexibility - self.uncracked
        work = (flexibility.reshape(len(along), -1) @ self.products).reshape(-1, count, count)
        work += self.in_columns
        work *= 1 + _AGAINST_TWINS * np.eye(count)
        misfit = (curvatures(added, moments) + imposed) * self.areas
        fields = self.fields.reshape(count, -1)
        sizes = np.linalg.solve(work, -(misfit.reshape(len(along), -1) @ fields.T)[:, :, None])
        moments = moments + (sizes[:, :, 0] @ fields).reshape(moments.shape)
        return moments, added
