"""Oliveira's (2003) factor for elongated columns, by which a punching resistance is divided."""

from sweep.arrays import Array

# Coefficient and exponent, by how the slab bends; the order is that of bending types 1 to 3.
BENDING = {"one-way-along": (1.0, 0.17), "one-way-across": (0.93, 0.14), "two-way": (1.03, 0.02)}


def elongation_factor(bending: str, long_side: Array, d: Array) -> Array:
    """λ, from the column's long side and the effective depth in the same unit."""
    coefficient, exponent = BENDING[bending]
    return coefficient * (long_side / d) ** exponent
