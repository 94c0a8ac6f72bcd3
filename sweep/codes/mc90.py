"""The punching model of Model Code 1990, which NBR 6118 and Eurocode 2:2004 both follow.

Units: m, MN, MPa. The coefficients and caps are parameters, so that design and the comparison
with laboratory tests run the same formulas.
"""

import numpy as np

from sweep.arrays import Array
from sweep.mechanics.connection import Connection
from sweep.worksheet import UNRECORDED, Worksheet


def size_factor(d: Array, capped: bool, sheet: Worksheet = UNRECORDED, clause: str = "") -> Array:
    """ke = 1 + √(20/d), d in cm (NBR 6118 19.5.3.2; EN 1992-1-1 6.4.4), at most 2 if capped."""
    factor = 1 + np.sqrt(20 / (100 * d))
    if capped:
        return sheet.put("k_e", np.minimum(factor, 2.0), "", "min(1 + sqrt(20/d), 2)", clause)
    return sheet.put("k_e", factor, "", "1 + sqrt(20/d)", clause)


def concrete_resistance(
    coefficient: Array | float, size: Array, rho: Array, fck: Array, capped: bool
) -> Array:
    """coefficient · ke (100 ρ fck)^(1/3) in MPa, with ρ at most 0.02 if capped."""
    return coefficient * size * np.cbrt(100 * (np.minimum(rho, 0.02) if capped else rho) * fck)


def steel_resistance(ring_area: Array, spacing: Array, fywd: Array, perimeter: Array) -> Array:
    """1.5 (d/sr) Asw fywd/(u d) in MPa, for vertical bars (NBR 6118 19.5.3.3; EN 6.4.5)."""
    return 1.5 * ring_area * fywd / (spacing * perimeter)


def strut_resistance(coefficient: Array | float, fck: Array, gamma_c: Array | float) -> Array:
    """coefficient · (1 − fck/250) fcd in MPa (NBR 6118 19.5.3.1; EN 1992-1-1 6.4.5)."""
    return coefficient * (1 - fck / 250) * fck / gamma_c


def shear_share(aspect: Array) -> Array:
    """K, the share of a moment that shear carries (NBR 6118 table 19.2; EN table 6.1)."""
    return np.asarray(np.interp(aspect, (0.5, 1, 2, 3), (0.45, 0.60, 0.70, 0.80)))


def share_along(connection: Connection, axis: int, sheet: Worksheet, clause: str) -> Array:
    """K for the moment whose eccentricity lies along `axis`."""
    aspect = connection.side[axis] / connection.side[3 - axis]
    return sheet.put(f"K{axis}", shear_share(aspect), "", f"K(C{axis}/C{3 - axis})", clause)
