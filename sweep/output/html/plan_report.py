"""A plan's calculation sheet."""

from matplotlib.figure import Figure

from sweep.codes import CODES
from sweep.design_warning import Level
from sweep.inputs.slabs import MAIN_FLOOR_INPUTS, Floors
from sweep.output.charts import plans as pictures
from sweep.output.charts.saving import as_svg
from sweep.output.charts.style import house_style
from sweep.output.html.pages import image_source, render
from sweep.output.html.sheet_words import assumption_lines, in_words, input_rows
from sweep.output.html.working import SheetSection, Typesetter
from sweep.output.terminal.plan_screen import plan_verdict
from sweep.output.terminal.screens import totals_line
from sweep.output.wording import plans
from sweep.output.wording.language import Language
from sweep.output.wording.rates import rate_lines
from sweep.output.wording.title_block import TitleBlock
from sweep.plans.result_columns import ranked_columns, ranked_sections
from sweep.plans.results import PlanDesign
from sweep.plans.search import record_column, record_section
from sweep.results import PlanResult
from sweep.text import joined, text
from sweep.worksheet import Recording

MOST_COLUMNS_WORKED, MOST_SECTIONS_LISTED = 3, 10


def plan_sheet(answer: PlanResult, language: Language, title_block: TitleBlock) -> str:
    """The page for a plan, at the thickness that it was checked at."""
    source, design, say = answer.working.source, answer.working.design, language.say
    with house_style():
        maps = {
            say("Top steel"): _image(pictures.steel_maps(design, True, language)),
            say("Bottom steel"): _image(pictures.steel_maps(design, False, language)),
        }
        if design.checks.maps.deflection is not None:
            maps[say("Long-term deflection")] = _image(pictures.deflection_map(design, language))
        checked = _image(pictures.by_ratio(design, language))
        read = _image(pictures.as_read(source, language))
        working, close_ups = _working(design, language)
    warned = [(each.level == Level.SAFETY, in_words(each, language)) for each in answer.warnings]
    return render(
        "plan.html",
        language,
        title=say("Calculation sheet"),
        paper="letter" if language.us else "A4",
        block=title_block,
        code=CODES[answer.inputs["code"]].title,
        subject=say(plans.subject(source)),
        passes=answer.status == "ok",
        verdict=". ".join(plan_verdict(answer, language)),
        safety_warnings=[words for of_safety, words in warned if of_safety],
        other_warnings=[words for of_safety, words in warned if not of_safety],
        checked_at=say(plans.checked_at(design)),
        checks=plans.check_rows(design, language),
        remedies=plans.remedy_rows(answer, language),
        columns=plans.column_rows(answer, language, bands=True),
        sections=plans.section_rows(answer, language, MOST_SECTIONS_LISTED),
        shear_steel=answer.figures["shear_rings"],
        checked=checked,
        read=read,
        drawing=[say(line) for line in plans.drawing_lines(source)],
        maps=maps,
        inputs=input_rows(answer.inputs, Floors, MAIN_FLOOR_INPUTS, language),
        assumptions=assumption_lines(answer.assumptions, language),
        working=working,
        close_ups=close_ups,
        converted=any(row.as_in_code for row in working.rows()),
        totals=totals_line(answer, language),
        rates=[in_words(line, language) for line in rate_lines([answer.inputs])],
    )


def _image(figure: Figure) -> str:
    return image_source(as_svg(figure))


def _working(design: PlanDesign, language: Language) -> tuple[SheetSection, dict[str, str]]:
    """Of the worst few columns and sections, with each column's picture by its heading."""
    recording, images = Recording(text("Working")), {}
    for number in ranked_columns(design)[:MOST_COLUMNS_WORKED]:
        check = design.checks.columns[number]
        named = [text("Column"), plans.plain(check.column.name)]
        title = joined([joined(named), plans.POSITIONS[check.position]], ", ")
        record_column(design, number, recording.part(title))
        images[language.say(title)] = _image(pictures.close_up(design, number, language))
    worst = {each.kind in plans.WALL_PUNCHING: each for each in ranked_sections(design)[::-1]}
    for section in worst.values():
        record_section(design, section, recording.part(plans.section_name(design, section)))
    code = CODES[design.checks.floors.code]
    return Typesetter(language, code, {}).section(recording.read()), images
