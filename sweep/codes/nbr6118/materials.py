"""NBR 6118: concrete properties and minimum steel. Stresses in MPa."""

import numpy as np

from sweep.arrays import Array
from sweep.worksheet import UNRECORDED, Worksheet

STEEL_MODULUS = 210_000.0

_CLASSES = np.arange(30, 95, 5)
_MINIMUM_PCT = (
    0.150, 0.164, 0.179, 0.194, 0.208, 0.211, 0.219, 0.226, 0.233, 0.239, 0.245, 0.251, 0.256,
)  # fmt: skip


def tabulated_minimum_steel(fck: Array) -> Array:
    """ρmin on b h, for CA-50 steel (table 17.3), interpolated between classes."""
    return np.asarray(np.interp(fck, _CLASSES, _MINIMUM_PCT)) / 100


def initial_modulus(fck: Array, alpha_e: Array, sheet: Worksheet = UNRECORDED) -> Array:
    """Eci (8.2.8)."""
    normal = fck <= 50
    modulus = alpha_e * np.where(normal, 5600 * np.sqrt(fck), 21500 * np.cbrt(fck / 10 + 1.25))
    formula = (normal, "alpha_E*5600*sqrt(f_ck)", "alpha_E*21500*(f_ck/10 + 1.25)**(1/3)")
    return sheet.put("E_ci", modulus, "MPa", formula, "8.2.8")


def creep_factor(loading_age: Array, sheet: Worksheet = UNRECORDED) -> Array:
    """αf for a load that comes at `loading_age` months and stays (17.3.2.1.2), with ρ′ = 0."""
    factor = 2 - 0.68 * 0.996**loading_age * loading_age**0.32
    return sheet.put("alpha_f", factor, "", "2 - 0.68*0.996**t_0*t_0**0.32", "17.3.2.1.2")
