"""Worked examples of NBR 6118. Units: kN, cm, MPa."""

import math

import numpy as np
import pytest
from pytest import approx

import sweep
from sweep.mechanics.sections import cracked_section
from tests.support import figures, floor_working, punch_working

CONTROL = "Control perimeter"

# IBRACON Master PEC worksheet, by Liberati and Marques. Sixteen Ø8 studs make its 8.04 cm².
IBRACON = {
    "position": "interior",
    "column_cm": "40x25",
    "thickness_cm": 17,
    "d_cm": 13.25,
    "rho_pct": 0.618,
    "fck_mpa": 40,
    "force_kn": 259,
    "moment_x_knm": 113.4,
    "moment_y_knm": 75.6,
    "shear_steel": "studs",
    "fywd_mpa": 313.5,
    "given_rings": 3,
    "given_lines": 16,
    "given_bar_mm": 8,
    "given_first_cm": 7,
    "given_spacing_cm": 10,
}


@pytest.mark.parametrize(
    ("edition", "concrete", "with_studs", "outer_holds"),
    [("2014", 0.844, 1.925, True), ("2023", 0.7575, 1.858, False)],
)
def test_interior_column_with_two_moments_and_studs(edition, concrete, with_studs, outer_holds):
    working = punch_working(code=f"nbr6118-{edition}", **IBRACON)
    control = figures(working, CONTROL)
    expected = {
        "u": 296.5,
        "K1": 0.66,
        "K2": 0.4875,
        "W_p1": 9264.09,
        "W_p2": 8322.81,
        "tau_Sd": 1.603,
        "tau_Rd1": concrete,
    }
    assert {name: control[name] for name in expected} == approx(expected, rel=1e-3)
    face = figures(working, "Column face")
    assert (face["tau_Sd"], face["tau_Rd2"]) == approx((1.504, 6.48), rel=1e-3)
    assert figures(working, "Shear steel", "Control perimeter, with shear steel")[
        "tau_Rd3"
    ] == approx(with_studs, rel=1e-3)

    # The worksheet measured C″ on a drawing as 457.05, a polygon. The round contour is 466.15.
    outer = figures(working, "Shear steel", "Beyond the shear steel")
    assert outer["u"] == approx(130 + 2 * math.pi * (27 + 26.5))
    on_their_perimeter = outer["tau_Sd"] + 10 * 259 / 13.25 * (1 / 457.05 - 1 / outer["u"])
    assert on_their_perimeter == approx(0.808, rel=0.006)
    assert (outer["util"] <= 1) == outer_holds


def test_that_layout_is_just_past_the_spacing_limits():
    answer = sweep.punch(code="nbr6118-2014", **IBRACON)
    assert (answer.status, answer.governs) == ("fails", "shear steel layout")


def test_capital():
    """The same course. A rim 4.76 cm deep gives its local depth of 25 cm at 2 dc."""
    working = punch_working(
        code="nbr6118-2014",
        position="interior",
        column_shape="circular",
        column_cm=60,
        d_cm=17,
        drop_cm=25,
        drop_reach_cm=100,
        drop_rim_cm=25 - 17 / 0.84,
        fck_mpa=40,
        force_kn=777.49,
        rho_pct=0.504 * 25 / 17,
    )
    assert figures(working, "Column face")["tau_Sd"] == approx(0.982, rel=1e-3)
    inner = figures(working, "Inside the drop", CONTROL)
    assert (inner["d"], inner["u"], inner["tau_Sd"], inner["tau_Rd1"]) == approx(
        (25, 716.28, 0.434, 0.670), rel=1e-3
    )
    outer = figures(working, "Control perimeter beyond the drop")
    assert (outer["u"], outer["tau_Sd"]) == approx((1030.44, 0.444), rel=1e-3)


@pytest.mark.parametrize(
    ("position", "column", "d", "force", "moments", "expected"),
    [
        (
            "edge",
            "40x20",
            15,
            400,
            (100, 0),
            {"u_star": 154.248, "e_star1": 32.966, "W_p1": 5484.96, "tau_Sd": 1.7288},
        ),
        ("edge", "40x20", 15, 400, (200, 0), {"tau_Sd": 2.3085}),
        ("edge", "20x40", 15, 400, (0, 50), {"K2": 0.60, "W_p2": 6084.96, "tau_Sd": 2.0575}),
        (
            "corner",
            "30x30",
            12,
            250,
            (150, 0),
            {"u_star": 67.699, "e_star1": 27.164, "W_p1": 2536.49, "tau_Sd": 4.6955},
        ),
        ("corner", "30x30", 12, 250, (0, 150), {"tau_Sd": 4.6955}),
    ],
)
def test_edges_and_corners_against_open6118(position, column, d, force, moments, expected):
    given = {"position": position, "column_cm": column, "d_cm": d, "force_kn": force, "rho_pct": 1}
    control = figures(
        punch_working(**given, moment_x_knm=moments[0], moment_y_knm=moments[1]), CONTROL
    )
    assert {name: control[name] for name in expected} == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("column", "d", "rho", "fck", "expected"),
    [
        ("8.5x8.5", 8.93, 1.22, 41.3, 156.52),
        ("9.5x9.5", 10.25, 1.4, 30, 185.18),
        ("9.5x19", 10.25, 1.4, 30, 206.28),
        ("9.5x47.5", 10.25, 1.4, 30, 269.56),
    ],
)
def test_resistances_of_martins_2019(column, d, rho, fck, expected):
    answer = sweep.punch(
        code="nbr6118-2014",
        position="interior",
        column_cm=column,
        d_cm=d,
        rho_pct=rho,
        fck_mpa=fck,
        force_kn=100,
    )
    assert 100 / answer.utilisation == approx(expected, rel=1e-3)


def test_cracked_section_of_martins_2019():
    axis, inertia = cracked_section(np.array(1432e-6 / 1.8), np.array(0.1025), np.array(7.024))
    assert (1000 * axis, 1.8e8 * inertia) == approx((28.71, 6896), rel=1e-3)


@pytest.mark.parametrize(
    ("span", "column", "h", "top_steel", "expected"),
    [
        ("6x6", "60x60", 20, 0, (0.987, 1.589, 1.730)),
        ("6x6", "60x60", 20, 1, (0.804, 1.263, 1.367)),
        ("6x8", "40x60", 30, 0, (1.150, 1.658, 1.841)),
        ("6x8", "40x60", 30, 1, (0.831, 1.117, 1.168)),
    ],
)
def test_whole_floors_against_a_separate_prototype(span, column, h, top_steel, expected):
    answer = sweep.check(
        column_force="mean",
        span_m=span,
        column_cm=column,
        thickness_cm=h,
        top_steel_pct=top_steel,
        remedies=False,
    )
    found = [answer.figures[f"punching_{position}"] for position in ("interior", "edge", "corner")]
    assert found == approx(expected, abs=0.001)


@pytest.mark.parametrize(
    ("code", "fck", "expected"),
    [
        # By hand from each edition's formulas: block stress, λ, x/d, ρmin, Ecs, fct,m.
        ("nbr6118-2007", 45, (27.321, 0.8, 0.40, 0.0025875, 31931, 3.7954)),
        ("nbr6118-2014", 45, (27.321, 0.8, 0.45, 0.00194, 34279, 3.7954)),
        ("nbr6118-2023", 45, (26.270, 0.8, 0.45, 0.00194, 34279, 3.7954)),
        ("nbr6118-2014", 90, (43.714, 0.7, 0.35, 0.00256, 46703, 5.0642)),
        ("nbr6118-2023", 90, (33.360, 0.7, 0.35, 0.00256, 46703, 5.0446)),
    ],
)
def test_what_differs_between_editions(code, fck, expected):
    known = figures(
        floor_working(code=code, fck_mpa=fck, span_m=6, column_cm=50, thickness_cm=24), "Deflection"
    )
    names = ("sigma_c", "lambda_x", "xi_lim", "rho_min", "E_cs", "f_ctm")
    assert [known[name] for name in names] == approx(expected, rel=1e-4)
    assert known["alpha_f"] == approx(1.323, abs=5e-4)


@pytest.mark.parametrize(("moment", "acting"), [(-50, 2 * 5000), (-200, 20_000 + 400 * 32.966)])
def test_an_outward_moment_counts_twice_until_it_acts_about_the_reduced_centroid(moment, acting):
    edge = {"position": "edge", "column_cm": "40x20", "d_cm": 15, "force_kn": 400, "rho_pct": 1}
    by_hand = 1.7288 + 10 * 0.7 * acting / (5484.96 * 15)
    answer = sweep.punch(**edge, moment_x_knm=moment)
    assert answer.stress_mpa == approx(by_hand, rel=1e-4)
    assert "outwards" in answer.warnings[0]


@pytest.mark.parametrize(
    ("inputs", "factor"),
    [({"code": "nbr6118-2007"}, 1), ({}, 1.5), ({"collapse_gamma_f": 1.2}, 1.5 * 1.2 / 1.4)],
)
def test_steel_against_progressive_collapse(inputs, factor):
    answer = sweep.punch(
        position="interior", column_cm=40, d_cm=20, rho_pct=1, force_kn=500, **inputs
    )
    assert answer.figures["collapse_steel_cm2"] == approx(factor * 500 / 43.478, rel=1e-4)


def test_oliveira_factor_lowers_the_resistance():
    given = {
        "position": "interior",
        "column_cm": "20x80",
        "d_cm": 20,
        "rho_pct": 1,
        "force_kn": 500,
    }
    plain, reduced = sweep.punch(**given), sweep.punch(**given, oliveira_lambda="one-way-along")
    assert plain.resistance_mpa / reduced.resistance_mpa == approx(4**0.17)
    assert "2 to 1" in plain.warnings[0]
    assert not reduced.warnings
    assert not sweep.punch(**given, code="aci318-19").warnings
