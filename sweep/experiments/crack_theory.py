"""The critical shear crack theory's failure criterion (Muttoni 2008). Units: m, MPa."""

from sweep.arrays import Array


def scaled_width(psi: Array, d: Array | float, aggregate: Array | float) -> Array:
    """ψ d/(16 + dg), with d and dg in mm."""
    return psi * d / (0.016 + aggregate)


def crack_criterion(width: Array) -> Array:
    """V/(b0 d √fc) at failure."""
    return 0.75 / (1 + 15 * width)
