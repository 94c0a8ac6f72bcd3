"""Answers as plain values and pictures, for a page."""

import base64
import json
import re

import pytest
from pytest import approx

import sweep
from sweep.batch.span_curves import span_curves
from sweep.inputs.records import make_record
from sweep.inputs.slabs import Floors

FLOOR = {"span_m": "6x7", "column_cm": 50, "solver": "batched"}


@pytest.fixture(scope="module")
def floor():
    return sweep.lookup(**FLOOR)


def ratios(summary):
    return {row["cells"][0]: row["cells"][1] for row in summary["tables"][0]["rows"]}


def test_a_lookups_bars_are_those_of_a_check_of_its_headline(floor):
    summary, best = floor.summary(), floor.best_top_steel
    assert summary["checked"] == best.inputs | {"thickness_cm": best.h_adopted_cm}
    assert summary["thickness"] == {"value": f"{best.h_adopted_cm:g}", "unit": "cm"}
    slab = sweep.check(**FLOOR, **summary["checked"])
    assert ratios(summary) == ratios(slab.summary())
    assert ratios(summary)["corner punching"] == f"{slab.figures.punching_corner:.2f}"
    assert json.loads(json.dumps(summary, allow_nan=False)) == summary


def test_a_summary_is_in_the_language_and_units_asked_for(floor):
    summary = floor.summary("pt-BR", "mm")
    least = floor.best_top_steel.h_min_cm
    assert f"{10 * least:.0f} mm" in summary["verdict"][0]
    assert summary["not_checked"][0].startswith("Não verificado")
    assert all(re.fullmatch(r"\d,\d\d", ratio) for ratio in ratios(summary).values())


def test_the_verdict_names_the_drops_and_the_steel_that_it_relies_on():
    given = {"drop_cm": 20, "drop_reach_cm": 80, "band_steel_pct": 0.7}
    slab = sweep.check(**FLOOR, **given, thickness_cm=18, remedies=False)
    said = "With drop panels 20 cm deep, 80 cm beyond the faces; band steel 0.7 %"
    assert slab.summary()["verdict"][1:] == [said]


def test_a_connection_that_is_drawn_turned_says_so():
    joint = sweep.punch(free_edges="north", column_cm=40, d_cm=20, rho_pct=1, force_kn=200)
    assert "axis 1 points south and axis 2 east" in joint.summary()["picture"]["caption"]


@pytest.mark.parametrize(("force_kn", "passes"), [(900, True), (1400, False)])
def test_a_connection_with_studs_has_a_red_bar_only_if_it_fails(force_kn, passes):
    joint = {"position": "interior", "column_cm": 60, "d_cm": 20, "rho_pct": 1, "code": "ec2"}
    answer = sweep.punch(**joint, force_kn=force_kn, shear_steel="studs")
    assert (answer.utilisation > 1, answer.status == "ok") == (True, passes)
    bars = [row["bar"] for row in answer.summary()["tables"][0]["rows"] if row["bar"]]
    assert any(bar["over"] for bar in bars) != passes


def test_a_floor_with_no_solution_has_no_thickness_and_a_bar_that_fails():
    summary = sweep.lookup(**FLOOR, h_to_cm=17, remedies=False).summary()
    assert (summary["passes"], summary["thickness"]) == (False, None)
    assert any(row["bar"]["over"] for row in summary["tables"][0]["rows"])


@pytest.mark.parametrize(
    "spans",
    [{"span_m": "6x7"}, {"spans_x_m": "5+7+6", "span_y_m": 6}],
    ids=["equal", "unequal"],
)
def test_each_point_of_a_span_curve_is_the_lookup_of_that_floor(spans):
    plain, studs = span_curves(make_record(Floors, spans | {"column_cm": 50}), True)
    assert plain.spans_m == approx([4.9, 5.6, 6.3, 7, 7.7, 8.4, 9.1])
    shorter = {"spans_x_m": "4+5.6+4.8", "span_y_m": 4.8}
    shorter = shorter if "spans_x_m" in spans else {"span_m": "4.8x5.6"}
    for curve in (plain, studs):
        alone = sweep.lookup(
            **shorter,
            band_steel_pct="auto",
            column_cm=50,
            shear_steel=curve.shear_steel,
            remedies=False,
        )
        assert curve.rows[1]["h_min_cm"] == alone.h_min_cm


def test_a_span_curve_leaves_out_what_cannot_be_designed():
    drops = {"span_m": 2, "column_cm": 30, "drop_cm": 5, "drop_reach_cm": 20}
    (curve,) = span_curves(make_record(Floors, drops), False)  # studs do not go with drops
    assert curve.spans_m[0] == approx(1.6)  # 1.4 m is under the least span


def test_the_span_chart_marks_the_headline(floor):
    assert f"this floor: {floor.best_top_steel.h_min_cm:.1f} cm" in floor.span_chart()
    slab = sweep.check(**FLOOR, thickness_cm=25.4, remedies=False)
    assert "este pavimento: 10,00 in" in slab.span_chart("pt-BR", "us")


@pytest.mark.slow
def test_each_family_has_a_section_of_its_own():
    ranked = sweep.scheme(**FLOOR, families="all")
    options = ranked.summary()["options"]
    assert [option["inputs"] for option in options] == [each.inputs for each in ranked.schemes]
    drawn = {base64.b64decode(each["picture"]["source"].partition(",")[2]) for each in options}
    assert len(drawn) == 6


def test_to_json_is_what_the_command_prints(cli):
    line = "punch --position edge --column 40 --d 20 --rho 1 --force 350 --json"
    joint = sweep.punch(position="edge", column_cm=40, d_cm=20, rho_pct=1, force_kn=350)
    assert cli(line).out == joint.to_json() + "\n"


def test_an_error_is_translated_with_its_numbers():
    with pytest.raises(sweep.InputError) as raised:
        sweep.lookup(span_m=40.5, column_cm=40)
    assert "está fora do intervalo. Permitido: 1,5 a 30 m" in sweep.translate(raised.value, "pt-BR")
