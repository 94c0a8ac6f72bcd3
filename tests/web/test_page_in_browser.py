"""The page in headless Chromium. Every test also checks that it asks no other host for anything."""

import json
import re
import tomllib

import ezdxf
import openpyxl
import pytest

import sweep
from tests.browsers import needs_a_browser
from tests.support import ROOT
from tests.web.running import DRAWING

pytestmark = needs_a_browser

LIVE = "main:not([hidden]) .live:not(.stale)"
FLOOR = "view=floor&units=si&span_x_m=6&column_x_cm=50"
MARKUP = "<img src=x onerror=window.ran=1><script>window.ran=1</script>"


@pytest.fixture
def open_page(browser, server):
    context, trouble = browser.new_context(locale="en-GB"), []
    context.set_default_timeout(120_000)
    ours = (f"{server.address}/", f"blob:{server.address}/", "data:", "file:")
    context.on("request", lambda asked: asked.url.startswith(ours) or trouble.append(asked.url))
    context.on("weberror", lambda raised: trouble.append(raised.error))
    context.on("console", lambda said: "Policy" in said.text and trouble.append(said.text))

    def opened(address="", width=1300):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(address if "://" in address else f"{server.address}/#{address}")
        return page

    yield opened
    context.close()
    assert trouble == []


def live(page, part):
    """Waits for an answer that belongs to the inputs."""
    return page.inner_text(f"{LIVE} {part}")


def enter(page, name, typed):
    page.fill("main:not([hidden]) .find", name)
    page.fill(f"main:not([hidden]) [name={name}]", typed)


def downloaded(page, label, folder):
    with page.expect_download() as waiting:
        page.click(f"{LIVE} .files button:has-text('{label}')")
    path = folder / waiting.value.suggested_filename
    waiting.value.save_as(path)
    return path


def drop(page, name, content):
    dragged = page.evaluate_handle(
        """([name, content]) => {
            const dragged = new DataTransfer();
            dragged.items.add(new File([content], name));
            return dragged;
        }""",
        [name, content],
    )
    page.dispatch_event("body", "drop", {"dataTransfer": dragged})


def test_a_changed_span_gives_the_thickness_that_the_command_does(open_page, cli):
    page = open_page()
    before = live(page, ".verdict")
    page.fill("#floor-span_x_m", "7,5")
    assert page.locator(LIVE).count() == 0  # grey at once
    line = "lookup --preset brazil --occupancy offices --span 7.5x7 --column 50"
    printed = cli(line).out.splitlines()
    assert before != live(page, ".verdict") == printed[2]
    assert f"(adopt {live(page, 'output')} cm)" in printed[2]
    assert live(page, ".unchecked") in "\n".join(printed)
    assert cli(live(page, ".command").removeprefix("sweep")).out.splitlines() == printed
    assert page.locator(f"{LIVE} .bar").count() >= 10
    page.wait_for_selector(f"{LIVE} .chart img")
    decoded = "Promise.all([...document.querySelectorAll('figure img')].map(each => each.decode()))"
    assert len(page.evaluate(decoded)) == 2


def test_a_bad_value_is_named_beside_its_field_and_leaves_no_answer(open_page):
    page = open_page(FLOOR)
    good = live(page, ".verdict")
    page.fill("#floor-column_x_cm", "0,5")
    assert "Column side along x" in live(page, ".problem")
    assert "If that is in m, write 50" in page.inner_text("#floor-column_x_cm-error")
    assert page.get_attribute("#floor-column_x_cm", "aria-invalid") == "true"
    assert not page.is_visible("#floor .headline")
    assert not page.is_visible("#floor .files")
    page.fill("#floor-column_x_cm", "50")
    assert live(page, ".verdict") == good
    assert not page.is_visible("#floor-column_x_cm-error")


@pytest.mark.slow
def test_a_late_reply_is_dropped(open_page):
    page = open_page("view=connection")
    live(page, ".verdict")
    held = []
    page.route("**/page/answer", lambda route: held.append((route, route.fetch())), times=1)
    page.fill("#connection-force_kn", "100")
    while not held:
        page.wait_for_timeout(50)
    assert page.locator(LIVE).count() == 0
    page.fill("#connection-force_kn", "2000")
    assert live(page, ".verdict").startswith("FAILS")
    route, late = held[0]
    assert "PASSES" in late.text()
    route.fulfill(response=late)
    page.wait_for_timeout(300)
    assert live(page, ".verdict").startswith("FAILS")


@pytest.mark.slow
def test_a_ranking_that_ends_while_another_view_changes_the_floor_is_dropped(open_page):
    page, held = open_page(FLOOR + "&families=none%2Bstuds%2Bstirrups%2Bdrop"), []
    live(page, ".verdict")
    page.route("**/page/answer", lambda route: held.append((route, route.fetch())), times=1)
    page.click("nav >> text=What to build")
    while not held:
        page.wait_for_timeout(50)
    page.click("nav >> text=Floor")
    page.fill("#floor-span_x_m", "7")
    assert "7 × 7 m" in live(page, ".headline")
    route, late = held[0]
    route.fulfill(response=late)
    page.wait_for_timeout(300)
    page.click("nav >> text=What to build")
    assert "7 × 7 m" in live(page, ".headline")


@pytest.mark.slow
def test_a_link_reopens_the_floor_in_its_language_and_units(open_page):
    page = open_page()
    live(page, ".verdict")
    page.select_option("#floor-preset", "us")
    page.wait_for_selector("#floor .unit:text-is('ft')")
    page.select_option("#language", "pt-BR")
    page.wait_for_selector("text=Mais dados")
    enter(page, "live_kpa", "80,5")
    page.fill("#floor-span_x_m", "22")
    verdict = live(page, ".verdict")
    assert live(page, ".address") == page.url
    floor = sweep.lookup(
        preset="us", occupancy="offices", span_m="22x24ft", column_cm="20in", live_kpa="80.5 psf"
    )
    least = (floor.best_top_steel or floor).h_min_cm / 2.54
    assert f"{least:.2f} in".replace(".", ",") in verdict

    again = open_page(page.url)
    assert live(again, ".verdict") == verdict
    assert again.input_value("#floor-live_kpa") == "80,5"
    again.select_option("#units", "mm")
    assert "6,7056 × 7,3152 m, pilares de 508 × 508 mm" in live(again, ".headline")
    assert again.input_value("#floor-column_x_cm") == "508"


def test_a_link_with_an_unknown_input_gives_no_answer(open_page):
    assert "Did you mean live_kpa?" in live(open_page(FLOOR + "&live_kap=9"), ".problem")


@pytest.mark.slow
def test_each_download_of_a_floor_opens_and_markup_in_its_name_stays_text(open_page, tmp_path):
    page = open_page(FLOOR)
    adopted = live(page, "output")
    enter(page, "project", MARKUP)
    page.wait_for_selector(f"{LIVE} .address:has-text('onerror')")

    sheet = open_page(downloaded(page, "Calculation sheet", tmp_path).as_uri())
    assert MARKUP in sheet.inner_text("body")
    assert re.findall(r"h = (\d+) cm", sheet.inner_text("body"))[0] == adopted
    book = openpyxl.load_workbook(downloaded(page, "Bar schedule", tmp_path))
    cells = " ".join(str(cell) for each in book for row in each.values for cell in row)
    assert MARKUP in cells
    assert f"{adopted} cm" in cells
    drawing = ezdxf.readfile(downloaded(page, "Bar drawing", tmp_path))
    assert len(drawing.modelspace()) > 100
    study = sweep.run(downloaded(page, "Config", tmp_path), tmp_path / "out", charts=False)
    assert study.table["h_adopted_cm"].min() == float(adopted)

    again = open_page(page.url)
    live(again, ".verdict")
    assert again.input_value("#floor-project") == MARKUP
    assert [each.evaluate("window.ran") for each in (page, sheet, again)] == [None] * 3


@pytest.mark.slow
def test_a_connection_is_drawn_and_taken_away(open_page, tmp_path, cli):
    page = open_page("view=connection")
    page.select_option("#connection-shear_steel", "studs")
    page.fill("#connection-force_kn", "800")
    page.fill("#connection-openings_cm", "20x30 at 70x0")
    printed = json.loads(cli(live(page, ".command").removeprefix("sweep") + " --json").out)
    assert live(page, "output") == f"{printed['utilisation_overall']:.2f}"
    drawn = page.evaluate(
        "atob(document.querySelector('#connection figure img').src.split(',')[1])"
    )
    assert all(words in drawn for words in ("control perimeter", "studs", "tangents to an opening"))
    assert "800" in open_page(downloaded(page, "sheet", tmp_path).as_uri()).inner_text("body")
    table = sweep.punch_table(downloaded(page, "Table", tmp_path))
    assert table["utilisation"][0] == pytest.approx(printed["utilisation"], abs=1e-6)


@pytest.mark.slow
def test_schemes_are_ranked_verified_and_opened(open_page):
    page = open_page(FLOOR.replace("floor", "schemes") + "&objective=thickness")
    ranked = sweep.scheme("thickness", span_m=6, column_cm=50, families="all", verify=True)
    assert live(page, ".verdict").startswith("Best by thickness")
    names = page.locator(".ranking th b").all_inner_texts()
    assert names == [f"{n} {each.description}" for n, each in enumerate(ranked.schemes, 1)]
    assert page.locator(".ranking img").count() == 6
    page.click("text=Verify on the plate")
    page.wait_for_selector(".ranking .plate")
    for said, each in zip(page.locator(".plate").all_inner_texts(), ranked.schemes, strict=True):
        ratio = each.figures["plate_utilisation"]
        assert (f"{ratio:.2f}" if ratio else "not verified") in said
    assert live(page, ".command").endswith("--verify")

    page.click("button[aria-label='Open: waffle']")
    waffle = next(each for each in ranked.schemes if each.family == "waffle")
    assert live(page, ".verdict").startswith(f"h = {waffle.inputs['thickness_cm']:g} cm: PASSES")
    assert page.is_visible("#floor-system")
    page.click("nav >> text=What to build")
    assert "waffle" not in live(page, ".address")  # the ranking is of the floor as it was
    page.go_back()
    assert "waffle slab" in page.inner_text("#floor .live:not(.stale) .headline")


@pytest.mark.slow
def test_a_drawing_is_dropped_corrected_designed_and_taken_away(open_page, tmp_path):
    page = open_page()
    live(page, ".verdict")
    drop(page, "office.dxf", DRAWING.read_text("utf-8").replace("S-COLS", "K7"))
    assert "Closed outlines on the slab were not read, on K7" in live(page, ".actions + .lines")
    page.select_option("#drawing-unit", "ft")
    assert "office.dxf: " in live(page, ".problem")
    page.select_option("#drawing-unit", "mm")
    page.select_option("#layer-columns", "K7")
    page.wait_for_selector(f"{LIVE} .lines:has-text('columns = K7')")
    page.fill("#plan-thickness_cm", "26")
    page.click(f"{LIVE} >> text=Design this plan")
    slab = sweep.plan(
        DRAWING, preset="brazil", occupancy="offices", band_steel_pct="auto", thickness_cm=26
    )
    assert live(page, ".verdict") == slab.summary()["verdict"][0]
    assert "--layers columns=K7 --drawing-unit mm" in live(page, ".command")
    again = open_page(page.url)
    live(again, ".dropzone")
    drop(again, "office.dxf", DRAWING.read_text("utf-8").replace("S-COLS", "K7"))
    assert "columns = K7" in live(again, ".actions + .lines")
    assert again.input_value("#plan-thickness_cm") == "26"
    page.click("#plan .choices >> text=Top steel")
    assert page.get_attribute("#plan .map img", "alt") == "Top steel"

    sheet = open_page(downloaded(page, "Calculation sheet", tmp_path).as_uri())
    assert "h = 26 cm" in sheet.inner_text("body")
    book = openpyxl.load_workbook(downloaded(page, "Table of columns", tmp_path))
    assert book.worksheets[0].max_row > len(slab.columns)
    assert len(ezdxf.readfile(downloaded(page, "Overlay", tmp_path)).modelspace()) > 18
    saved = downloaded(page, "Config", tmp_path)
    assert tomllib.loads(saved.read_text("utf-8"))["floor"]["thickness_cm"] == 26

    page.fill("#plan-thickness_cm", "20")
    page.wait_for_selector(f"{LIVE} >> text=Design this plan")
    assert not page.is_visible("#plan .headline")


@pytest.mark.slow
def test_a_toml_plan_keeps_its_own_inputs_and_its_title_stays_text(open_page):
    path = ROOT / "tests/data/plan-format-1/a.toml"
    page = open_page("view=plan")
    live(page, ".dropzone")
    drop(page, "notes.txt", "no plan")
    assert "Allowed: a .toml or .dxf file" in live(page, ".problem")
    drop(page, "a.toml", re.sub(r'title = ".*"', f'title = "{MARKUP}"', path.read_text("utf-8")))
    page.click(f"{LIVE} >> text=Design this plan")
    assert live(page, ".verdict") == sweep.plan(path).summary()["verdict"][0]
    assert MARKUP in live(page, ".headline")
    enter(page, "live_kpa", "1")
    assert live(page, ".noted") == "Not as in the file: Live load."
    page.click("#plan >> text=Start again")
    page.wait_for_selector(f"{LIVE} .content:not(:has(.noted)) .actions")
    assert page.url.endswith("#view=plan&lang=en&units=si")
    assert page.evaluate("window.ran") is None


@pytest.mark.slow
def test_the_keyboard_alone_works_it(open_page):
    page = open_page()
    before = live(page, ".verdict")

    def tab_to(selector):
        for _ in range(120):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    tab_to("#floor-span_x_m")
    page.keyboard.type("8")
    tab_to("#floor .group > summary")
    page.keyboard.press("Enter")
    tab_to("#floor-thickness_cm")
    page.keyboard.type("40")
    assert before != live(page, ".verdict")
    assert "3 × 3 bays of 8 × 7 m" in live(page, ".headline")
    tab_to("#floor .files button")
    with page.expect_download():
        page.keyboard.press("Enter")
    unnamed = "[...document.querySelectorAll('input:not([hidden]), select')]"
    assert page.evaluate(f"{unnamed}.filter(e => !e.labels.length && !e.ariaLabel).length") == 0


@pytest.mark.slow
@pytest.mark.parametrize("view", ["floor", "schemes", "connection"])
def test_it_fits_a_phone_in_portuguese(open_page, view):
    page = open_page(f"view={view}&lang=pt-BR", width=360)
    assert live(page, ".unchecked").startswith("Não verificado")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    cells = " ".join(page.locator(f"{LIVE} td.number").all_inner_texts())
    assert "," in cells
    assert "." not in cells
