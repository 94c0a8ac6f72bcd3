"""Properties of concrete, which NBR 6118 shares with Eurocode 2."""

import numpy as np

from sweep.arrays import Array, Mask
from sweep.worksheet import UNRECORDED, Worksheet


def block_depth(fck: Array) -> Array:
    """λ, the same in NBR 6118 17.2.2 and EN 1992-1-1 3.1.7; fck in MPa."""
    return 0.8 - np.maximum(fck - 50, 0.0) / 400


def high_strength_loss(fck: Array) -> Array:
    """αc/0.85 of NBR 6118 17.2.2, which is η of EN 1992-1-1 3.1.7; fck in MPa."""
    return 1 - np.maximum(fck - 50, 0.0) / 200


def brittleness(fck: Array) -> Array:
    """ηc of NBR 6118:2023 8.2.10.1, which is ηcc of EN 1992-1-1:2023 5.1.6; fck in MPa."""
    return np.minimum(np.cbrt(40 / fck), 1.0)


def tensile_strength(fck: Array, sheet: Worksheet = UNRECORDED, clause: str = "") -> Array:
    """fctm in MPa (NBR 6118:2023 8.2.5; EN 1992-1-1 table 3.1)."""
    normal = fck <= 50
    strength = np.where(normal, 0.3 * fck ** (2 / 3), 2.12 * np.log(1 + 0.1 * (fck + 8)))
    formula = (normal, "0.3*f_ck**(2/3)", "2.12*ln(1 + 0.1*(f_ck + 8))")
    return sheet.put("f_ctm", strength, "MPa", formula, clause)


def bond_length(fyd: Array, tensile: Array, poor_bond: Mask) -> Array:
    """lb/φ = fyd/(4 fbd), from fctm/γc in MPa (NBR 6118 9.3.2.1; EN 1992-1-1 8.4.2)."""
    return fyd / (4 * 2.25 * np.where(poor_bond, 0.7, 1.0) * 0.7 * tensile)


BLOCK_DEPTH = "0.8 - max(f_ck - 50, 0)/400"
HIGH_STRENGTH_LOSS = "(1 - max(f_ck - 50, 0)/200)"
BRITTLENESS = "min((40/f_ck)**(1/3), 1)"
