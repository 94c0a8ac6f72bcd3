"""Results in a notebook, and a study's chart as a figure."""

import base64
import pickle
import re
from html import escape

import pandas as pd
import pytest
from matplotlib.figure import Figure

import sweep
import sweep.results

FLOOR = {"span_m": 7, "column_cm": 40, "solver": "batched"}
JOINT = {"position": "edge", "column_cm": 40, "d_cm": 20, "rho_pct": 1, "force_kn": 350}


def drawn_words(page):
    (source,) = re.findall(r'base64,([^"]+)', page)
    return re.findall(r">([^<>]+)</text>", base64.b64decode(source).decode())


def warnings_shown(page):
    page = page.replace("&#39;", "&#x27;").replace("&#34;", "&quot;")
    return re.findall(r'<p class="warning (\w+)">(.*?)</p>', page)


def assert_shows(page, warnings):
    shown = warnings_shown(page.partition('<div class="remedies">')[0])
    for warning in warnings:
        assert any(level == warning.level and escape(warning) in words for level, words in shown)
    levels = [level for level, _ in shown]
    assert levels == sorted(levels, key=["safety", "model", "note"].index)


@pytest.mark.parametrize(
    "design",
    [
        lambda: sweep.lookup(**FLOOR, k_max=2),
        lambda: sweep.lookup(**FLOOR | {"span_m": 25}, k_max=2, remedies=False),
        lambda: sweep.check(**FLOOR, thickness_cm=18, k_max=2),
        lambda: sweep.punch(**JOINT, shear_steel="studs", k_max=2),
    ],
    ids=["lookup", "no solution", "check", "punch"],
)
def test_an_answer_shows_a_picture_its_warnings_and_what_was_not_checked(design):
    answer = design()
    page = answer._repr_html_()
    assert answer.warnings
    assert_shows(page, (getattr(answer, "best_top_steel", None) or answer).warnings)
    everywhere = " ".join(words for _, words in warnings_shown(page))
    unseen = {each.id for each in answer.warnings if escape(each) not in everywhere}
    assert unseen <= {"band-steel-would-help"}  # which the verdict has done
    assert answer.assumptions[-1].startswith("Not checked")
    assert escape(answer.assumptions[-1]) in page.replace("&#39;", "&#x27;")
    assert drawn_words(page)
    again = pickle.loads(pickle.dumps(answer))
    assert (again, again._repr_html_()) == (answer, page)
    assert isinstance(again, getattr(sweep.results, type(answer).__name__))


def test_a_lookup_shows_the_warnings_of_the_steel_that_it_leads_with_and_of_its_remedies():
    floor = sweep.lookup(**FLOOR | {"span_m": 6, "column_cm": 60})
    assert set(floor.best_top_steel.warning_ids) - set(floor.warning_ids)
    page = floor._repr_html_()
    assert_shows(page, floor.best_top_steel.warnings)
    studs = next(remedy for remedy in floor.remedies if remedy.description == "studs")
    added = [each for each in studs.warnings if each not in floor.best_top_steel.warnings]
    assert added
    below = page.partition('<div class="remedies">')[2].partition("With only the steel")[0]
    assert_shows(below, added)


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"exposure": "III", "shear_steel": "studs", "units": "us"},
        pytest.param({"analysis": "plate"}, marks=pytest.mark.slow),
    ],
)
def test_the_plan_has_the_ratios_of_the_slab_to_adopt(more):
    least = sweep.lookup(**FLOOR, **more, remedies=False)
    slab = sweep.check(**FLOOR, **more, thickness_cm=least.h_adopted_cm, remedies=False)
    ratios = {f"{slab.figures[f'punching_{at}']:.2f}" for at in ("interior", "edge", "corner")}
    for answer in (least, slab):
        assert ratios <= set(drawn_words(answer._repr_html_()))


def test_only_failing_checks_have_red_bars():
    page = sweep.check(**FLOOR, thickness_cm=23, remedies=False)._repr_html_()
    assert page.count('<div class="over"') == page.count("<td>fails</td>") > 0


@pytest.mark.slow
def test_schemes_show_their_warnings():
    ranked = sweep.scheme(**FLOOR, fck_choices=[30, 35], k_max=2)
    page = ranked._repr_html_()
    assert_shows(page, [warning for each in ranked.schemes for warning in each.warnings])
    assert f"{ranked.schemes[0].figures.punching_interior:.2f}" in drawn_words(page)


def test_a_study_shows_a_chart_and_gives_it_as_a_figure(tmp_path):
    grid = {"title": "<b>", "span_m": [5, 6, 7], "column_cm": 50, "k_max": 2}
    study = sweep.run(grid, tmp_path, charts=False, solver="batched")
    page = study._repr_html_()
    assert "&lt;b&gt;" in page
    assert "Not checked" in page
    assert any(level == "note" and "(3/3)" in words for level, words in warnings_shown(page))
    assert "Least thickness (cm)" in drawn_words(page)

    figure = study.chart("thickness_by_span_m", lang="pt-BR")
    assert isinstance(figure, Figure)
    assert list(figure.axes[0].lines[0].get_ydata()) == study.table["h_min_cm"].tolist()
    assert figure._repr_png_().startswith(b"\x89PNG")
    with pytest.raises(sweep.InputError, match="Allowed: thickness_by_span_m"):
        study.chart("contours")


def test_a_study_with_no_solution_has_no_chart(tmp_path):
    floors = pd.DataFrame({"span_m": [25, 600], "column_cm": 40})
    floors.to_csv(tmp_path / "floors.csv", index=False)
    study = sweep.run(tmp_path / "floors.csv", tmp_path / "out", charts=False, solver="batched")
    page = study._repr_html_()
    assert "invalid: 1; no solution: 1" in page
    assert "<img" not in page
    with pytest.raises(sweep.InputError, match="no chart"):
        study.chart()


def test_a_validation_shows_its_scores_and_their_limit():
    page = sweep.validate()._repr_html_()
    assert "nbr6118_2023" in drawn_words(page)
    assert "No check of an edge or corner column" in page


@pytest.mark.slow
def test_a_simulation_shows_its_curves_and_why_a_slab_has_none():
    slabs = pd.DataFrame({"specimen": ["narrow", "blank"], "d_mm": [180, None]})
    test = sweep.simulate(
        slabs, column_mm=70, span_mm=2500, support="ring", rho_pct=1.2, fc_mpa=30, fy_mpa=550
    )
    page = test._repr_html_()
    assert test.warnings[0]
    assert_shows(page, test.warnings[0])
    assert "blank: " in page
    assert "narrow" in drawn_words(page)
