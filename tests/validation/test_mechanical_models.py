"""Kinnunen and Nylander, Muttoni, round columns, and what is assumed or cannot be solved."""

from math import pi, sqrt

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import sweep
from sweep.experiments import mechanical
from sweep.experiments.models import MODELS
from sweep.experiments.records import thick_slab_scores
from sweep.experiments.specimens import PLAIN_SLABS, read_specimens
from tests.support import ROOT

# A slab of Kinnunen and Nylander (1960).
SLAB = {
    "column_mm": 150, "column_shape": "circular", "span_mm": 1710, "support": "ring", "d_mm": 117,
    "rho_pct": 0.8, "fc_mpa": 25.5, "fy_mpa": 441, "es_gpa": 210, "failure_load_kn": 255,
}  # fmt: skip


def table(*changes):
    return pd.DataFrame([SLAB | change for change in changes or [{}]])


def kilonewtons(model, **changes):
    return 1000 * MODELS[model].predict(read_specimens(table(changes)))[0]


def test_the_worked_figure_of_kinnunen_and_nylander():
    slabs = read_specimens(table())
    depth = mechanical.compressed_depth(slabs)
    assert 1000 * depth[0] == approx(37.40, rel=0.005)
    assert mechanical.cone_and_steel(slabs, depth)[2][0] == approx(0.2335, rel=0.005)
    assert kilonewtons("kinnunen_nylander") == approx(229.2, rel=0.005)


def muttoni_by_quadrature(rho, h, d, span):
    """The sector's equilibrium, with the tangential moments summed numerically. In N and mm."""
    fc, fy, es, column, edge = 25.5, 441, 210e3, 75, span / 1.8
    ec, ft, steel = 1e4 * fc ** (1 / 3), 0.3 * fc ** (2 / 3), 0.6 * rho
    x = brentq(lambda x: ec * x**2 / 2 - steel * d * es * (d - x), 0, d)
    cracked = steel * d * es * (d - x) * (d - x / 3)
    plastic = rho * fy * d**2 * (1 - rho * fy / (2 * fc))

    def moment(curvature):
        plateau = max(ft * h**2 / 6, cracked * (curvature + ft / (6 * h * steel * es)))
        return min(ec * h**3 / 12 * curvature, plateau, plastic)

    def load(psi):
        root = column + d
        around = quad(lambda r: moment(psi / r), root, edge, limit=200)[0]
        return 2 * pi * (moment(psi / root) * root + around) / (span / 2 - column)

    def resistance(psi):
        return 0.75 * pi * (2 * column + d) * d * sqrt(fc) / (1 + 15 * psi * d / 32)

    return load(brentq(lambda psi: load(psi) - resistance(psi), 1e-6, 1)) / 1000


@pytest.mark.parametrize(
    ("rho", "h", "d", "span"),
    [(0.8, 150, 117, 1710), (0.3, 150, 117, 1710), (2.5, 150, 117, 1200), (0.5, 500, 450, 5000)],
)
def test_muttoni_against_quadrature(rho, h, d, span):
    found = kilonewtons("muttoni_2008", rho_pct=rho, h_mm=h, d_mm=d, span_mm=span)
    assert found == approx(muttoni_by_quadrature(rho / 100, h, d, span), rel=0.001)


def test_muttoni_with_little_steel_is_the_yield_line():
    plastic = 0.001 * 441 * 117**2 * (1 - 0.001 * 441 / (2 * 25.5))
    collapse = 2 * pi * plastic * 950 / (855 - 75) / 1000
    assert kilonewtons("muttoni_2008", rho_pct=0.1) == approx(collapse, rel=0.001)


def test_a_round_column_is_not_scored_as_a_square():
    stress = 0.18 * 2 * (0.8 * 25.5) ** (1 / 3)
    assert kilonewtons("ec2_2004") == approx(stress * pi * (150 + 4 * 117) * 117 / 1000)
    square = kilonewtons("ec2_2004", column_shape="square")
    assert square == approx(stress * (600 + 4 * pi * 117) * 117 / 1000)
    # ACI 318 takes the square of the same area.
    side = 150 * sqrt(pi) / 2
    assert kilonewtons("aci318_2008") == approx(sqrt(25.5) / 3 * 4 * (side + 117) * 117 / 1000)


def test_a_model_with_no_solution_says_why(cli):
    table({}, {"span_mm": 400}, {"span_mm": None}, {"shear_steel": "studs"}).to_csv(
        "mine.csv", index=False
    )
    outcome = cli("validate mine.csv --out scores --no-charts")
    assert outcome.status == 0
    assert "by kinnunen_nylander for 1 of the slabs: no conical shell" in outcome.err
    assert "h = 1.2 d (3)" in outcome.err
    ratios = pd.read_csv("scores/ratios.csv")
    assert ratios["kinnunen_nylander"].isna().tolist() == [False, True, True, True]
    reasons = ratios["no_solution"].fillna("")
    assert reasons[0] == ""
    assert "too squat" in reasons[1]
    assert "kinnunen_nylander, muttoni_2008: needs span_mm" in reasons[2]
    assert "muttoni_2008: the slab has shear steel" in reasons[3]


def test_the_bundled_slabs_are_sized_by_the_stated_rule():
    slabs, printed = read_specimens(PLAIN_SLABS), pd.read_csv(PLAIN_SLABS)
    np.testing.assert_allclose(1000 * slabs["span_mm"], 0.9 * printed["rs_mm"] / 0.22)
    np.testing.assert_allclose(1000 * slabs["h_mm"], 1.2 * printed["d_mm"])
    assert sweep.validate().assumed["h = 1.2 d"] == 130


def test_scores_by_depth(cli):
    depths = [{"d_mm": d, "span_mm": 15 * d} for d in (99, 100, 199, 200, 400)]
    summary = sweep.validate(table(*depths)).summary.query("scope == 'depth'")
    assert summary.query("model == 'ec2_2004'")["count"].tolist() == [1, 2, 2]
    for line in ("validate", "lookup --span 6 --column 60 --top-steel 1 --code all"):
        printed = cli(line).out
        # NBR 6118:2023 on Siburg's 47 thick slabs, as a separate prototype scored it.
        assert "1.00  51%" in printed
        assert "No check of an edge or corner column here has been scored" in printed


def test_the_layered_plate_is_scored_only_when_asked_for():
    slabs = table({}, {"support": None})
    assert "layered_plate" not in sweep.validate(slabs).ratios
    scored = sweep.validate(slabs, nonlinear=True)
    assert scored.ratios["layered_plate"][0] == approx(1, abs=0.2)
    assert scored.unsolved["layered_plate"] == {"needs support": 1}


def test_what_is_quoted_on_thick_slabs_is_what_was_scored():
    scored = thick_slab_scores()
    plate = scored["layered_plate"]
    assert (plate["mean"], plate["share_below_1"]) == approx((0.90, 4 / 5), abs=0.03)
    page = (ROOT / "docs/validation.md").read_text("utf-8")
    for model in ("nbr6118_2023", "ec2_2004", "kinnunen_nylander", "muttoni_2008", "layered_plate"):
        row = next(line for line in page.splitlines() if line.startswith(f"| `{model}` | 2"))
        assert row.endswith(
            "{count}: {mean:.2f}, {cov_pct:.1f} % | {share_below_1:.0%} |".format(**scored[model])
        )
