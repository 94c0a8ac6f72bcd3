"""report.html in headless Chromium, with the network off."""

import json
import re

import numpy as np
import pandas as pd
import pytest

import sweep
from tests.browsers import needs_a_browser

pytestmark = needs_a_browser

CONFIG = """
title = "<script>window.ran = true</script>"
[floor]
span_x_m = { from = 5, to = 8, step = 0.5 }
span_y_m = { from = 5, to = 8, step = 0.5 }
column_cm = [40, 60, 80]
shear_steel = ["none", "studs"]
long_side = "y"
fck_mpa = 35
h_to_cm = 50
[run]
solver = "batched"
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    (folder / "job.toml").write_text(CONFIG)
    return sweep.run(folder / "job.toml", folder)


@pytest.fixture
def page(browser, study):
    page, trouble = browser.new_page(offline=True, viewport={"width": 375, "height": 700}), []
    page.on("pageerror", trouble.append)
    page.on(
        "request",
        lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request.url),
    )
    page.goto((study.folder / "report.html").as_uri())
    yield page
    page.close()
    assert trouble == []


def ask(page, x, y, column):
    for name, value in {
        "span_x_m": x,
        "span_y_m": y,
        "column_x_cm": column,
        "column_y_cm": column,
    }.items():
        page.fill(f"[name={name}]", str(value))
    return page.inner_text("#answer")


@pytest.mark.slow
def test_it_fits_a_phone_prints_and_shows_the_title_as_text(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert page.evaluate("[...document.images].filter(image => image.naturalWidth).length") >= 5
    main, form, solver = (
        page.locator(part).bounding_box()["y"] for part in (".lead", "#lookup", "#assumptions")
    )
    assert main < form < solver
    assert page.inner_text(".lead figcaption").startswith("The least thickness is")
    assert page.inner_text("h1").startswith("<script>")
    assert page.evaluate("window.ran") is None
    page.emulate_media(media="print")
    assert not page.is_visible("#lookup")
    assert page.pdf().startswith(b"%PDF")


def test_a_grid_point_is_answered_from_the_study(page):
    expected = sweep.lookup(span_m=(6, 6.5), column_cm=60, fck_mpa=35, remedies=False)
    assert f"least thickness {expected.h_min_cm:g} cm, adopt {expected.h_adopted_cm:g} cm" in ask(
        page, 6, "6,5", 60
    )


def test_between_points_it_says_so_and_errs_on_the_thick_side(page):
    random = np.random.default_rng(6118)
    for _ in range(25):
        (x, y), column = np.sort(random.uniform(5, 7, 2).round(2)), int(random.integers(41, 80))
        answer = ask(page, x, y, column)
        allowed = float(re.match(r"Interpolated, not computed: allow (\d+) cm", answer)[1])
        computed = sweep.lookup(
            span_m=(x, y), column_cm=column, fck_mpa=35, solver="batched", remedies=False
        )
        assert computed.h_adopted_cm <= allowed <= 1.5 * computed.h_adopted_cm


@pytest.mark.parametrize(
    ("x", "y", "column", "said"),
    [
        (6, 9, 60, "outside"),
        (7, 6, 60, "outside"),
        (6, 6, 30, "outside"),
        (7.9, 8, 41, "no solution"),
    ],
)
def test_elsewhere_it_refuses_and_gives_a_command_that_works(page, cli, x, y, column, said):
    assert said in ask(page, x, y, column)
    command = page.inner_text("#command")
    assert command.startswith(f"sweep lookup --span {x}x{y} --column {column}x{column}")
    assert "--fck-mpa 35" in command
    assert cli(command.removeprefix("sweep") + " --no-remedies").status in (0, 1)


@pytest.mark.slow
def test_a_safety_warning_comes_with_its_floor_and_with_those_beside_it(browser, tmp_path):
    floor = {"span_m": [5, 6, 7], "column_cm": 50}
    sweep.run(floor, tmp_path, solver="batched", charts=False)
    table = pd.read_csv(tmp_path / "min_thickness.csv")
    table = table.assign(
        warning_ids=["", "", "long-bay slender-slab"],
        band_steel_pct="auto",
        band_steel_chosen_pct=[0, 0.8, 1.2],
    )
    table.to_csv(tmp_path / "min_thickness.csv", index=False)
    sweep.charts(tmp_path)
    page = browser.new_page(offline=True)
    page.goto((tmp_path / "report.html").as_uri())
    for span, look, band in (
        (5, "exact", "No extra top steel"),
        (5.5, "between", "up to 0.8 %"),
        (6, "exact", "needs 0.8 %"),
        (6.5, "warned", "up to 1.2 %"),
        (7, "warned", "needs 1.2 %"),
    ):
        answer, listed = ask(page, span, span, 50), page.locator("#answer-warnings li")
        assert page.get_attribute("#answer", "class") == look
        assert band in answer
        assert ("adopt" in answer) == (look == "exact")
        assert ["span/36" in words for words in listed.all_inner_texts()] == [True] * (span > 6)
    assert "--band-steel-pct auto" in page.inner_text("#command")
    assert page.locator("#results td:last-child").all_inner_texts() == ["", "", "[1]"]
    ask(page, 9, 9, 50)
    assert not page.is_visible("#answer-warnings")


def test_text_in_a_number_field_gives_no_thickness(page):
    assert "enter a number" in ask(page, "6 or 7", 7, 60)


def test_the_table_sorts_all_rows_by_number(page, study):
    def column():
        return [
            float(cell)
            for cell in page.locator("#results td:nth-child(6)").all_inner_texts()
            if cell
        ]

    for _ in range(2):
        page.click("#results th:nth-child(6) button")
    expected = sorted(study.table["h_min_cm"].dropna(), reverse=True)
    assert column() == expected[:100]
    page.click("#more button")
    assert column() == expected


@pytest.mark.slow
def test_a_grid_point_lists_its_schemes_and_no_other_point_does(browser, tmp_path):
    floor = {"span_m": [5, 6], "column_cm": 45}
    sweep.run({"floor": floor}, tmp_path, schemes=True, solver="batched", charts=False)
    page = browser.new_page(offline=True)
    page.goto((tmp_path / "report.html").as_uri())
    ask(page, 6, 6, 45)
    expected = sweep.scheme(span_m=6, column_cm=45, solver="batched").schemes
    listed = re.findall(r": (\d+) cm, cost R\$ (\d+)", page.inner_text("#ranked"))
    assert [(int(h), int(cost)) for h, cost in listed] == [
        (each.inputs["thickness_cm"], round(each.figures["cost_per_m2"])) for each in expected
    ]
    assert "Interpolated" in ask(page, 5.5, 5.5, 45)
    assert page.locator("#ranked li").count() == 0


def test_a_us_study_is_asked_in_feet_and_its_command_gives_the_same_floor(browser, cli, tmp_path):
    floor = {"span_m": ["20 ft", "24 ft"], "column_cm": "20 in", "occupancy": ["offices", "flats"]}
    # This load is the default, and not that of either occupancy.
    study = sweep.run(floor, "us", preset="us", superimposed_kpa=1.5, charts=False)
    page = browser.new_page(offline=True)
    page.goto((tmp_path / "us" / "report.html").as_uri())
    for row in study.table[study.table["span_x_m"] > 7].itertuples():
        page.select_option("[name=occupancy]", label=row.occupancy)
        answer = ask(page, 24, "24.0", 20)
        least, adopted = map(float, re.findall(r"([\d.]+) in\b", answer))
        assert least == pytest.approx(row.h_min_cm / 2.54, abs=0.005)
        assert adopted == pytest.approx(row.h_adopted_cm / 2.54)
        command = page.inner_text("#command")
        assert command.startswith("sweep lookup --span 24x24ft --column 20x20in")
        again = json.loads(cli(command.removeprefix("sweep") + " --no-remedies --json").out)
        assert (again["h_min_cm"], again["h_adopted_cm"]) == (row.h_min_cm, row.h_adopted_cm)
    between = re.search(r"(?:allow|about) ([\d.]+) in", ask(page, 22, 22, 20))
    assert float(between[1]) % 0.5 == 0
    assert "outside" in ask(page, 7, 7, 20)
    page.close()
