"""Two mechanical models of a round slab on a round column. Units: m, MN, MPa.

Any column counts as the round one of the same perimeter, and any support as a ring of its span.
"""

from collections.abc import Callable

import numpy as np

from sweep.arrays import Array, Mask
from sweep.experiments.assumed import column_radius, plastic_moment
from sweep.experiments.crack_theory import crack_criterion, scaled_width
from sweep.experiments.specimens import Specimens

KGF_PER_CM2 = 0.0980665  # in MPa
# Kinnunen's allowance for the dowel action of bars laid two ways.
TWO_WAY_BARS = 1.1
# Muttoni's allowance for bars that cross the cracks askew.
BAR_EFFICIENCY = 0.6
HALVINGS = 50


def crossing(is_below: Callable[[Array], Mask], low: Array, high: Array) -> Array:
    """Where a condition that holds at `low` stops holding, on the way to `high`."""
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        below = is_below(middle)
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return (low + high) / 2


def _where_positive(value: Array) -> Array:
    return np.where(value > 0, value, np.nan)


def cone_and_steel(slabs: Specimens, y: Array) -> tuple[Array, Array, Array]:
    """For a compressed depth y: the loads that the conical shell and the steel carry, and tan α.

    All are NaN where no angle of the shell satisfies equilibrium.
    """
    b, c, d = 2 * column_radius(slabs.values), slabs["span_mm"], slabs["d_mm"]
    confined = 1 - 0.22 * b / d
    rotation = np.where(b < 2 * d, 0.0035 * confined, 0.0019) * (1 + b / (2 * y))
    cube = slabs["fc_mpa"] / 0.8 / KGF_PER_CM2
    stress = np.where(b < 2 * d, 825 * confined, 460) * (0.35 + 0.3 * cube / 150) * KGF_PER_CM2

    k = _where_positive(c - b) / (2 * (d - y / 3))
    a = _where_positive((1 + y / b) * np.log(c / (b + 2 * y)) / 4.7)
    t = (k + 1 - np.sqrt(_where_positive((k + 1) ** 2 - 4 * (k + a) * (1 + a)))) / (2 * (k + a))
    t = np.where(t < 1, t, np.nan)
    cone = np.pi * b * y * (b + 2 * y) / (b + y) * stress * t * (1 - t) / (1 + t**2)

    yielded = np.minimum(slabs["es_gpa"] / slabs["fy_mpa"] * rotation * (d - y), c / 2)
    crack = np.minimum(b / 2 + 1.8 * d, c / 2)
    force = slabs["rho_pct"] * slabs["fy_mpa"] * d * yielded
    steel = 2 * np.pi / k * force * (1 + np.log(c / (2 * np.maximum(yielded, crack))))
    return TWO_WAY_BARS * cone, TWO_WAY_BARS * steel, t


def compressed_depth(slabs: Specimens) -> Array:
    """The least y at which the shell carries as much as the steel, or NaN."""

    def surplus(y: Array) -> Array:
        cone, steel, _ = cone_and_steel(slabs, y)
        return cone - steel

    depths = np.linspace(0.001, 0.999, 250)[:, None] * slabs["d_mm"]
    found = surplus(depths)
    crosses = (found[:-1] < 0) & (found[1:] >= 0)
    first, each = crosses.argmax(axis=0), np.arange(depths.shape[1])
    y = crossing(lambda y: surplus(y) < 0, depths[first, each], depths[first + 1, each])
    return np.where(crosses.any(axis=0), y, np.nan)


def kinnunen_nylander(slabs: Specimens) -> Array:
    """Kinnunen and Nylander (1960): the concrete under the crack's root is crushed."""
    return cone_and_steel(slabs, compressed_depth(slabs))[0]


def load_at_rotation(slabs: Specimens, psi: Array) -> Array:
    """Muttoni (2008): a cone of rotation ψ, on a moment–curvature law of four lines."""
    h, d, ft = slabs["h_mm"], slabs["d_mm"], slabs["ft_mpa"]
    ec, steel = slabs["ec_gpa"], BAR_EFFICIENCY * slabs["rho_pct"] * slabs["es_gpa"]
    k = np.sqrt((steel / ec) ** 2 + 2 * steel / ec) - steel / ec
    whole, cracked = ec * h**3 / 12, steel * d**3 * (1 - k) * (1 - k / 3)
    stiffening = ft / (6 * h * steel)
    plastic = plastic_moment(slabs["rho_pct"], slabs["fy_mpa"], slabs["fc_mpa"], d)
    cracking = np.minimum(ft * h**2 / 6, plastic)
    at_cracking = cracking / whole
    at_stable = np.maximum(cracking / cracked - stiffening, at_cracking)
    at_yield = np.maximum(plastic / cracked - stiffening, at_stable)

    column, edge = column_radius(slabs.values), slabs["side_mm"] / 2
    root = np.where(column + d < edge, column + d, np.nan)
    r_cracked, r_stable, r_yield = (
        np.clip(psi / curvature, root, edge) for curvature in (at_cracking, at_stable, at_yield)
    )
    radial = np.where(
        psi / root < at_cracking,
        whole * psi / root,
        np.clip(cracked * (psi / root + stiffening), cracking, plastic),
    )
    moments = (
        radial * root
        + plastic * (r_yield - root)
        + cracked * (psi * np.log(r_stable / r_yield) + stiffening * (r_stable - r_yield))
        + cracking * (r_cracked - r_stable)
        + whole * psi * np.log(edge / r_cracked)
    )
    return np.asarray(2 * np.pi * moments / _where_positive(slabs["span_mm"] / 2 - column))


def muttoni_2008(slabs: Specimens) -> Array:
    """Where that load meets the criterion of the critical shear crack."""
    d = slabs["d_mm"]
    scale = slabs.perimeter(0.5) * d * np.sqrt(slabs["fc_mpa"])

    def resistance(psi: Array) -> Array:
        return scale * crack_criterion(scaled_width(psi, d, slabs["aggregate_mm"]))

    psi = crossing(lambda psi: load_at_rotation(slabs, psi) < resistance(psi), 0 * d, 0 * d + 10)
    return np.minimum(load_at_rotation(slabs, psi), resistance(psi))
