"""Superseded codes, for concentric load on an interior column. Units: m, MN, MPa.

Safety factors are parameters. Model Code 1990 is in `plastic_shear`, and ACI 318-95 shares the
current edition's `shape_factor`.
"""

import numpy as np

from sweep.arrays import Array

_ENV_CLASSES = (12, 16, 20, 25, 30, 35, 40, 45, 50)
_ENV_SHEAR = (0.18, 0.22, 0.26, 0.30, 0.34, 0.37, 0.41, 0.44, 0.48)  # with γc = 1.5


def env1992_resistance(d: Array, rho: Array, fck: Array, gamma_c: float) -> Array:
    """τRd k (1.2 + 40 ρ) at 1.5d (ENV 1992-1-1 4.3.4.5.1).

    The table's end values hold beyond it.
    """
    basic = np.interp(fck, _ENV_CLASSES, _ENV_SHEAR) * 1.5 / gamma_c
    return np.asarray(basic * np.maximum(1.6 - d, 1.0) * (1.2 + 40 * rho))


def bs8110_resistance(d: Array, rho: Array, fcu: Array, gamma_m: float) -> Array:
    """vc on the rectangle at 1.5d (BS 8110:1985 3.7.7), which takes d in mm."""
    return 0.27 / gamma_m * np.cbrt(np.minimum(100 * rho, 3.0) * fcu) * (400 / (1000 * d)) ** 0.25


def bs8110_face_resistance(fcu: Array) -> Array:
    """The limit at the column face (BS 8110:1985 3.7.7.2), whose margin is built in."""
    return np.minimum(0.8 * np.sqrt(fcu), 5.0)
