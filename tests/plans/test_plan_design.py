"""Whole plans: against the regular floor's plate, against themselves, and against statics."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import sweep
from sweep.checks.names import Check
from sweep.plans.layout import LineLoad, Plan, PlanColumn, Wall, Zone
from sweep.plans.search import design_plan
from tests.plans.single_columns import CODES, rectangle
from tests.plans.solved import Solved, inputs, regular_plan
from tests.plans.test_worked_columns import worked_plan


def designed(plan, remedies=False, **given):
    return design_plan(plan, inputs(**given), remedies, "coarse")


def random_plan(seed):
    """Six columns off a grid, a hole and a wall."""
    rng = np.random.default_rng(seed)
    columns = tuple(
        PlanColumn(
            f"P{n}",
            tuple(np.add(at, rng.uniform(-0.2, 0.2, 2))),
            tuple(rng.uniform(0.3, 0.55, 2)),
            rng.uniform(0, math.pi),
        )
        for n, at in enumerate([(0.6, 0.6), (6, 0.6), (11.4, 0.6), (0.6, 9.4), (6, 5), (11.4, 9.4)])
    )
    wall = Wall("W", ((4, 9), (7.5, 9), (7.5, 7.8)), 0.2)
    return Plan(rectangle(0, 0, 12, 10), columns, (rectangle(7, 4.5, 7.8, 5.3),), (wall,))


def mirrored(plan):
    def each(points):
        return tuple((-x, y) for x, y in points)

    return Plan(
        each(plan.outline),
        tuple(replace(c, at=each([c.at])[0], angle=-c.angle) for c in plan.columns),
        tuple(map(each, plan.holes)),
        tuple(replace(wall, points=each(wall.points)) for wall in plan.walls),
    )


@pytest.mark.parametrize("code", CODES)
def test_a_regular_floor_as_a_plan_has_the_plates_thickness_and_forces(code):
    shared = {"code": code, "band_steel_pct": 1.0}
    grid = {"span_x_m": 7, "span_y_m": 5.5, "bays_x": 3, "bays_y": 2, "column_cm": 45}
    grid |= {"analysis": "plate", "deflection_method": "computed"}
    design = designed(regular_plan(7, 5.5, 3, 2, 0.45), **shared)
    assert 100 * design.least == approx(sweep.min_thickness(**grid, **shared).h_min_cm[0], rel=0.04)
    row = sweep.check(**grid, **shared, thickness_cm=100 * design.least).figures
    for position in ("interior", "edge", "corner"):
        worst = max(
            (each for each in design.checks.columns if each.position == position),
            key=lambda each: each.ratio,
        )
        assert 1000 * worst.force == approx(row[f"force_{position}_kn"], rel=0.01)


@pytest.mark.parametrize(("seed", "code"), list(enumerate(CODES)))
def test_turning_mirroring_or_moving_a_plan_changes_nothing(seed, code):
    def found(plan):
        checks = designed(plan, code=code, thickness_cm=24, checks="strength").checks
        return [figure for each in checks.columns for figure in (each.force, each.ratio)]

    plan, angle = random_plan(seed), np.random.default_rng(seed).uniform(0, math.tau)
    expected = found(plan)
    for other in (plan.moved((0, 0), angle), mirrored(plan), plan.moved((-3e5, -7e6), 0)):
        assert found(other) == approx(expected, rel=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_the_plate_itself_is_the_same_on_any_axes_and_balances_about_them(seed):
    plan = replace(random_plan(seed), walls=())
    turned = plan.moved((0, 0), np.random.default_rng(seed).uniform(0, math.tau))
    expected, found = (Solved(each, 0.24, "coarse").actions for each in (plan, turned))
    assert found[:, 0] == approx(expected[:, 0], rel=0.01)
    load = (25 * 0.24 + 1.5 + 2) * turned.slab.area
    about_origin = found[:, 0] @ [c.at for c in turned.columns] + found[:, 1:].sum(axis=0)
    assert found[:, 0].sum() == approx(load, rel=1e-4)
    assert about_origin / load == approx(turned.slab.centroid.coords[0], abs=1e-3)


@pytest.mark.parametrize("given", [{}, {"band_steel_pct": "auto", "code": "ec2-2004"}])
def test_the_least_thickness_passes_afresh_and_a_thinner_one_fails(given):
    plan = random_plan(5)
    design = designed(plan, **given)
    if design.band_steel_chosen is not None:
        given = given | {"band_steel_pct": 100 * design.band_steel_chosen}
    statuses = [
        designed(plan, thickness_cm=100 * h, **given).status
        for h in (design.adopted, design.least + 0.001, design.least - 0.003)
    ]
    assert statuses == ["ok", "ok", "fails"]
    assert design.needs.max() <= design.least


def test_the_remedies_hold_when_they_are_followed():
    plan = replace(regular_plan(6, 6, 2, 2, 0.5), outline=rectangle(-1, -1, 13, 13))
    columns = [replace(c, sides=(0.25, 0.25)) if c.name == "1/1" else c for c in plan.columns]
    design = designed(replace(plan, columns=tuple(columns)), remedies=True, band_steel_pct=1.0)
    studs, larger = design.remedies
    assert studs.columns == larger.columns == ("1/1",)
    assert max(studs.adopted, larger.adopted) < design.adopted
    for side, remedy, given in ((0.25, studs, {"shear_steel": "studs"}), (0.45, larger, {})):
        columns[4] = replace(columns[4], sides=(side, side))
        given |= {"band_steel_pct": 1.0, "thickness_cm": 100 * remedy.adopted}
        followed = designed(replace(plan, columns=tuple(columns)), **given)
        assert followed.status == "ok"
        studded = [c.column.name for c in followed.checks.columns if c.punching.rings[0]]
        assert studded == (["1/1"] if given.get("shear_steel") else [])


def test_a_column_that_is_pulled_up_fails():
    places = [(x, y) for x in (0.3, 2) for y in (0.3, 3.7)]
    columns = tuple(PlanColumn(f"P{n}", at, (0.25, 0.25)) for n, at in enumerate(places))
    plan = Plan(rectangle(0, 0, 6, 4), columns)
    design = designed(plan, thickness_cm=40, checks="strength")
    assert (design.status, design.checks.ratios[Check.UPLIFT]) == ("fails", math.inf)


@pytest.mark.parametrize("code", CODES)
def test_a_slab_between_two_walls_has_a_beams_shear(code):
    walls = tuple(Wall(f"W{x}", ((x, 0), (x, 12)), 0.2) for x in (0.1, 5.1))
    plan = Plan(rectangle(0, 0, 5.2, 12), (), walls=walls)
    checks = designed(plan, code=code, thickness_cm=20, d_offset_cm=4).checks
    factors = {"nbr6118-2023": (1.4, 1.4), "ec2-2004": (1.35, 1.5), "aci318-19": (1.2, 1.6)}[code]
    middle = min(checks.sections, key=lambda each: math.dist(each.at, (0.36, 6)))
    expected = np.dot(factors, (5 + 1.5, 2)) * (2.5 - 0.1 - 0.16)
    assert 1000 * middle.force / middle.length == approx(expected, rel=0.03)


@pytest.mark.parametrize(("width", "bar_angle"), [(0.3, 0), (1, 0), (1, 0.4), (2, 0.4)])
def test_a_narrow_strip_carries_what_hangs_on_it(width, bar_angle):
    a, b = 2.5 - width / 2, 2.5 + width / 2
    outline = ((0, 0), (5, 0), (5, a), (6, a), (6, 1), (7, 1), (7, 4), (6, 4), (6, b), (5, b))
    columns = tuple(PlanColumn("P", at, (0.5, 0.5)) for at in rectangle(0.5, 0.5, 4.5, 4.5))
    plan = Plan((*outline, (5, 5), (0, 5)), columns, lines=(LineLoad(((7, 1), (7, 4)), 0.004),))
    plan = replace(plan, bar_angle=bar_angle)
    sections = designed(plan, thickness_cm=24, checks="strength").checks.sections
    assert {each.kind for each in sections} == {"narrow strip"}
    root = 1000 * max(each.force for each in sections)
    assert root == approx(1.4 * ((3 + width) * 9.5 + 3 * 4), rel=0.02)


def test_a_heavy_zone_brings_patterns_which_raise_a_columns_ratio():
    plan = regular_plan(6, 6, 2, 2, 0.5)
    plan = replace(plan, zones=(Zone(plan.outline, live=0.008),))
    auto, off = (
        designed(plan, thickness_cm=24, checks="strength", patterns=each).checks
        for each in ("auto", "never")
    )
    assert (auto.patterned, off.patterned) == (True, False)
    assert auto.columns[4].ratio > 1.03 * off.columns[4].ratio


def test_our_own_rules_are_named_where_they_govern():
    warnings = designed(worked_plan("a")[0], thickness_cm=22, checks="strength").checks.warnings
    words = " ".join(map(str, warnings))
    assert "A re-entrant column is near or past its limit: P6" in words
    assert "The end or the corner of a wall is near or past its limit" in words


def test_the_band_steel_that_a_walls_end_counts_on_is_in_the_map():
    checks = designed(worked_plan("a")[0], thickness_cm=22, d_offset_cm=4, band_steel_pct=1).checks
    end = next(each for each in checks.sections if each.kind == "wall end")
    centres = checks.maps.points[checks.maps.triangles].mean(axis=1)
    near = np.hypot(*(centres - end.at).T) < 3 * 0.18
    assert end.rho == approx(0.01)
    assert checks.maps.top_steel[:, near] == approx(0.01 * 0.18)
