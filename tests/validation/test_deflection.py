"""Deflection against plate theory and against a calculation by hand."""

import math

from pytest import approx

from sweep.worksheet import UNRECORDED
from tests.support import assessed

CREEP = 2 - 0.68 * 0.996


def test_an_uncracked_interior_panel_against_plate_theory():
    """Timoshenko and Woinowsky-Krieger: 0.00581 q L⁴/D for a square panel on point supports.

    A cantilever of L/√6 has the moment of a fixed end, so one bay bends as an interior one does.
    """
    span, h, column = 4.0, 0.30, 0.10
    floor = {
        "span_m": span,
        "column_cm": 100 * column,
        "thickness_cm": 100 * h,
        "overhang_m": span / math.sqrt(6) - column / 2,
    }
    result = assessed(**floor, bays_x=1, bays_y=1, live_kpa=0)
    analysis = result.analysis
    rule = analysis.code.deflection_rule(analysis.floors, analysis.thickness, UNRECORDED)
    (lasting,) = rule.limits["total"].terms
    bay = analysis.deflections(result.steel).sags(lasting)[0, 0]
    rigidity = 0.875 * 5600 * math.sqrt(30) * 1000 * h**3 / (12 * (1 - 0.2**2))
    plate = 0.00581 * (25 * h + 1.5) * span**4 / rigidity
    assert bay / (1 + CREEP) == approx(plate, rel=0.20)


def test_a_cracked_bay_by_hand():
    """One square bay on columns too slender to hold it: simply supported strips, in kN and m."""
    span, h, d, fcd, fyd = 6.0, 0.18, 0.139, 30_000 / 1.4, 500_000 / 1.15
    modulus, cracking = 0.875 * 5600e3 * math.sqrt(30), 1.5 * 300 * 30 ** (2 / 3) * h**2 / 6
    gross, ratio, total = h**3 / 12, 210e6 / modulus, 0
    for sagging_share, hogging_share in ((0.55, 0.75), (0.45, 0.25)):
        design, service = (2 * sagging_share * load * span**2 / 8 for load in (1.4 * 8, 6.6))
        steel = 0.68 * fcd * 1.25 * d * (1 - math.sqrt(1 - design / (0.425 * fcd * d * d))) / fyd
        x = ratio * steel * (math.sqrt(1 + 2 * d / (ratio * steel)) - 1)
        whole = min(cracking / service, 1) ** 3
        middle = whole * gross + (1 - whole) * (x**3 / 3 + ratio * steel * (d - x) ** 2)
        total += (
            (sagging_share + hogging_share)
            * 5
            * 6.6
            * span**4
            / (384 * modulus * (middle + gross) / 2)
        )
    result = assessed(
        span_m=span,
        column_cm=5,
        storey_m=12,
        roof=True,
        bays_x=1,
        bays_y=1,
        thickness_cm=18,
        slab_edge="axis",
    )
    assert result.deflection.sags["total"][0] == approx(total * (1 + CREEP), rel=0.002)
