"""Forms: what is typed, what is wrong with it, and the same job by other means."""

import json
import shlex
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import sweep
from sweep.inputs.connections import Connections
from sweep.inputs.declaration import declared
from sweep.inputs.slabs import Floors
from tests.support import ROOT

FLOOR = {"span_x_m": "6", "column_x_cm": "50"}
IN_FEET = {"preset": "us", "occupancy": "offices", "span_x_m": "24", "column_x_cm": "20"}
JOINT = {"position": "edge", "column_x_cm": "16", "d_cm": "8", "rho_pct": "1", "force_kn": "60"}


def fields(filled):
    return {each["name"]: each for group in filled.groups for each in group["fields"]}


@pytest.mark.parametrize(("subject", "kind"), [("floor", Floors), ("connection", Connections)])
def test_every_declared_input_has_one_field(subject, kind):
    filled = sweep.form(subject, {})
    names = [each["name"] for group in filled.groups for each in group["fields"]]
    assert len(names) == len(set(names))
    assert declared(kind).keys() - names == {"country"}  # which the preset sets


def test_a_floor_is_asked_first_for_its_country_occupancy_spans_and_columns():
    first = [each["name"] for each in sweep.form("floor", {}).groups[0]["fields"]]
    assert first == ["preset", "occupancy", "span_x_m", "span_y_m", "column_x_cm", "column_y_cm"]


@pytest.mark.parametrize(
    ("units", "name", "typed", "value"),
    [
        ("si", "span_x_m", "7,5", 7.5),
        ("si", "span_x_m", "20 ft", 6.096),
        ("mm", "cover_cm", "30", 3),
        ("mm", "span_x_m", "7", 7),
        ("us", "span_x_m", "20", 6.096),
        ("us", "span_x_m", "20'6\"", 6.2484),
        ("us", "span_x_m", "7 m", 7),
        ("us", "fck_mpa", "5000", 34.473786),
        ("us", "fck_mpa", "C30", 30),
        ("us", "live_kpa", "100", 4.788026),
        ("us", "bar_mm", "#6", 19.05),
        ("us", "price_concrete_per_m3", "$150", 196.19259),
        ("us", "band_steel_pct", "1", 1),
        ("us", "spans_y_m", "20+25", "6.096+7.62"),
        ("us", "spans_y_m", "6m+25", "6+7.62"),
        ("us", "openings_cm", "10x20 at 40x0", "25.4x50.8 at 101.6x0"),
        ("us", "openings_cm", "10 round AT 40x0", "D25.4 at 101.6x0"),
    ],
)
def test_a_bare_number_is_in_the_unit_beside_its_field(units, name, typed, value):
    filled = sweep.form("floor", {"span_x_m": 6, "column_x_cm": 50, name: typed}, units=units)
    assert filled.errors == {}
    assert filled.keywords[name] == (value if isinstance(value, str) else approx(value))


@given(
    st.sampled_from(["span_x_m", "cover_cm", "live_kpa", "overhang_m", "storey_m"]),
    st.integers(1, 40_000).map(lambda n: f"{n / 1000:.4f}"),
    st.permutations(["si", "mm", "us"]),
    st.sampled_from(["en", "pt-BR"]),
)
def test_a_change_of_units_never_changes_the_floor(name, typed, systems, lang):
    before = sweep.form("floor", {name: typed}, units=systems[0])
    moved = sweep.form("floor", {name: typed}, lang=lang, units=systems[1], typed_in=systems[0])
    after = sweep.form("floor", moved.entries, units=systems[1])
    assert (name in after.errors) == (name in before.errors)
    assert after.inputs.get(name, 0) == approx(before.inputs.get(name, 0), rel=1e-9)


def test_an_entry_is_converted_only_where_that_is_exact():
    moved = sweep.form("floor", FLOOR | {"cover_cm": "2,54"}, units="us", typed_in="si")
    assert moved.entries == {"span_x_m": "6 m", "column_x_cm": "50 cm", "cover_cm": "1"}
    assert [fields(moved)[name]["unit"] for name in ("span_x_m", "cover_cm")] == ["", "in"]


def test_an_empty_field_shows_what_the_country_and_the_occupancy_make_it():
    shown = fields(sweep.form("floor", IN_FEET))
    defaults = {name: shown[name]["default"] for name in ("live_kpa", "fck_mpa", "bar_mm", "code")}
    assert defaults == {"live_kpa": "65", "fck_mpa": "4000", "bar_mm": "#5", "code": "ACI 318-19"}
    assert (shown["span_y_m"]["default"], shown["span_y_m"]["unit"]) == ("24", "ft")


@pytest.mark.parametrize(
    ("entries", "name", "words"),
    [
        ({"span_x_m": "600"}, "span_x_m", "If that is in cm, write 6 (m)"),
        ({"span_y_m": "six"}, "span_y_m", "is not a number"),
        ({"live_kpa": "1,250"}, "live_kpa", "could mean"),
        ({"column_x_cm": " "}, "column_x_cm", "needed"),
        ({"drop_cm": "10"}, "drop_cm", "needs a drop_reach_cm"),
        ({"spans_x_m": "5+7"}, "span_x_m", "one or the other"),
        ({"preset": "mars"}, "preset", "not one of the choices"),
        ({"live_kap": "5"}, "", "Did you mean live_kpa?"),
        ({"report": "a.html"}, "", "not an input"),
    ],
)
def test_an_error_is_given_to_its_field_and_leaves_no_job(entries, name, words):
    filled = sweep.form("floor", FLOOR | entries)
    assert list(filled.errors) == [name]
    assert words in filled.errors[name]
    assert (filled.keywords, filled.command, filled.config) == ({}, "", "")


def test_schemes_with_no_prices_are_ranked_by_carbon_and_the_field_says_so():
    filled = sweep.form("schemes", IN_FEET)
    assert (filled.keywords["objective"], fields(filled)["objective"]["default"]) == (
        "carbon",
        "Carbon",
    )


def test_a_toml_plans_form_names_what_is_not_as_in_the_file():
    file = {"name": "a.toml", "preset": "uk", "inputs": {"live_kpa": 4}}
    assert sweep.form("plan", {"live_kpa": "4"}, file=file).notes == []
    filled = sweep.form("plan", {"live_kpa": "2", "preset": "europe"}, file=file)
    assert filled.notes == ["Not as in the file: Live load; Country."]


def test_schemes_say_what_they_leave_of_a_floor():
    filled = sweep.form("schemes", FLOOR | {"thickness_cm": "20"})
    assert "thickness_cm" not in filled.keywords
    assert filled.notes == ["Left for each scheme to choose: Slab thickness."]


@pytest.mark.parametrize(
    ("subject", "entries", "units"),
    [
        ("floor", FLOOR | {"thickness_cm": "24,1250", "roof": "true"}, "si"),
        ("floor", IN_FEET | {"thickness_cm": "11", "spans_y_m": "20+24"}, "us"),
        ("floor", IN_FEET | {"thickness_cm": "11", "openings_cm": "D8 at 30x0"}, "us"),
        ("floor", {"preset": "uk", "span_x_m": 6, "column_x_cm": 50, "thickness_cm": 25}, "si"),
        ("floor", FLOOR | {"preset": "us", "thickness_cm": "30", "spans_y_m": "6+7"}, "si"),
        ("floor", {"preset": "us", "span_x_m": 6, "column_x_cm": 50, "thickness_cm": 25}, "mm"),
        ("connection", JOINT | {"preset": "us", "moment_x_knm": "-20"}, "us"),
    ],
)
def test_the_command_gives_the_same_answer(cli, subject, entries, units):
    filled = sweep.form(subject, entries, lang="pt-BR", units=units)
    answer = getattr(sweep, filled.function)(**filled.keywords)
    printed = cli(filled.command.removeprefix("sweep") + " --json")
    assert json.loads(printed.out) == json.loads(answer.to_json())


def test_the_config_gives_both_floors_of_the_lookup(tmp_path):
    filled = sweep.form("floor", IN_FEET | {"code": "ec2-2004", "project": 'The "mill"\n[run]'})
    (tmp_path / "floor.toml").write_text(filled.config, encoding="utf-8")
    study = sweep.run(tmp_path / "floor.toml", tmp_path / "out", charts=False, solver="batched")
    answer = sweep.lookup(**filled.keywords, solver="batched")
    assert study.table["h_min_cm"].tolist() == [answer.h_min_cm, answer.best_top_steel.h_min_cm]


@pytest.mark.slow
def test_the_config_of_schemes_ranks_the_same_ones(tmp_path):
    filled = sweep.form("schemes", FLOOR | {"objective": "carbon"})
    (tmp_path / "floor.toml").write_text(filled.config, encoding="utf-8")
    sweep.run(tmp_path / "floor.toml", tmp_path / "out", charts=False)
    ranked = pd.read_csv(tmp_path / "out/schemes.csv").sort_values("rank")
    assert ranked["family"].tolist() == [s.family for s in sweep.scheme(**filled.keywords).schemes]


def test_a_connections_table_gives_the_same_ratio(tmp_path):
    filled = sweep.form("connection", JOINT | {"preset": "us", "openings_cm": "4x4 at 20x0"})
    (tmp_path / "joint.csv").write_text(filled.config, encoding="utf-8")
    (ratio,) = sweep.punch_table(tmp_path / "joint.csv")["utilisation"]
    assert ratio == approx(sweep.punch(**filled.keywords).utilisation)


def test_a_plans_form_shows_the_files_values_and_its_command_the_chosen_layers():
    file = {"name": "my floor.dxf", "layers": {"walls": [], "columns": ["A", "B"]}}
    file |= {
        "preset": "uk",
        "inputs": {"thickness_cm": "Auto", "live_kpa": 4},
        "drawing_unit": "mm",
    }
    filled = sweep.form("plan", {"thickness_cm": "auto"}, typed_in="si", file=file)
    assert filled.entries["thickness_cm"] == "auto"
    assert fields(filled)["live_kpa"]["default"] == "4"
    assert shlex.split(filled.command)[2:] == [
        "my floor.dxf",
        *shlex.split("--layers walls= --layers columns=A --layers columns=B --drawing-unit mm"),
        *shlex.split("--thickness auto --preset uk"),
    ]


def test_a_plan_is_read_from_its_bytes_and_no_file_is_opened():
    drawn = ROOT / "configs/plans/office.dxf"
    reading = sweep.read_plan("nowhere/office.dxf", content=drawn.read_bytes())
    assert not Path("nowhere").exists()
    assert reading.source.plan == sweep.read_plan(drawn).source.plan
    assert {name for names in reading.layers.values() for name in names} < set(reading.all_layers)


def test_a_drawing_that_gives_no_plan_still_lists_its_layers():
    drawn = ROOT / "configs/plans/office.dxf"
    with pytest.raises(sweep.DrawingInDoubtError) as raised:
        sweep.read_plan(drawn, drawing_unit="ft")
    assert raised.value.all_layers == sweep.read_plan(drawn).all_layers
