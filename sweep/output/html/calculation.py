"""The calculation sheet of one floor or one connection."""

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from sweep.analysis.frames.floor import FrameAnalysis
from sweep.analysis.frames.model import Solver
from sweep.analysis.methods import analyse
from sweep.arrays import ROUNDING, passes
from sweep.checks.assessment import Assessment, assess
from sweep.checks.columns import ColumnDesign
from sweep.checks.names import POSITION_LABELS
from sweep.codes import CODES
from sweep.design_warning import Level
from sweep.detailing.schedule import Schedule, can_be_detailed
from sweep.figures.connections import connect, punch_connections, with_counted_drop
from sweep.inputs.connections import MAIN_CONNECTION_INPUTS, Connections
from sweep.inputs.slabs import MAIN_FLOOR_INPUTS, SOLID, Floors
from sweep.mechanics.punching_result import Punching
from sweep.output.charts import drawings
from sweep.output.charts.bar_plans import bar_plan
from sweep.output.charts.saving import as_svg
from sweep.output.charts.style import house_style
from sweep.output.html.frame_sheet import frames_part
from sweep.output.html.pages import image_source, render
from sweep.output.html.sheet_words import assumption_lines, in_words, input_rows
from sweep.output.html.system_sheet import system_part
from sweep.output.html.working import SheetSection, Typesetter
from sweep.output.terminal import screens
from sweep.output.wording import bar_tables
from sweep.output.wording.assumptions import MODELS, headline, method
from sweep.output.wording.labels import with_value
from sweep.output.wording.language import Language
from sweep.output.wording.rates import rate_lines
from sweep.output.wording.reinforcement import layout_words
from sweep.output.wording.title_block import TitleBlock
from sweep.results import CheckResult, PunchResult
from sweep.search.heads import with_heads
from sweep.text import Text, text
from sweep.units import PER_ENGINE_UNIT
from sweep.worksheet import Part, Recording

_LAYOUT = ("shear_rings", "shear_lines", "shear_bar_mm", "shear_first_cm", "shear_spacing_cm")


def floor_sheet(
    answer: CheckResult,
    floors: Floors,
    solver: Solver,
    language: Language,
    title_block: TitleBlock | None = None,
) -> str:
    """The page for one floor at its given thickness."""
    recording = Recording(text("Materials and loads"))
    analysis = analyse(with_heads(floors, floors.thickness, solver), floors.thickness, solver)
    assessment = assess(analysis, recording)
    code, working = analysis.code, _without_lesser_columns(recording.read(), assessment.columns)
    shown = _titles(working)
    with house_style():
        images = {
            column.title: _image(
                drawings.perimeters(code, column.connection, column.punching, language)
            )
            for column in assessment.columns
            if column.title in shown
        }
        plan = _image(drawings.plan(assessment, language))
        schedule = Schedule(assessment) if can_be_detailed(assessment) else None
        bars = _bars(schedule, language) if schedule else None
        system = None if floors.system == SOLID else system_part(assessment, schedule, language)
        frames, plate = [], None
        if isinstance(analysis, FrameAnalysis):
            frames = frames_part(assessment, language)
        else:
            from sweep.output.html.plate_sheet import plate_part

            plate = plate_part(assessment, solver, language)
    thickness = with_value("thickness_cm", 100 * float(floors.thickness[0]), language)
    typeset = Typesetter(language, code, images).section(working)
    return render(
        "calculation.html",
        language,
        **_common(answer, typeset, title_block, language),
        subject=f"{language.say(headline(answer.inputs))}, h = {thickness}",
        checks=screens.check_rows(screens.check_ratios(answer.figures, answer.governs), language),
        inputs=input_rows(answer.inputs, Floors, (*MAIN_FLOOR_INPUTS, "thickness_cm"), language),
        assumptions=assumption_lines(
            (*method([floors.system]), MODELS[floors.analysis], *answer.assumptions), language
        ),
        plan=plan,
        bars=bars,
        system=system,
        totals=screens.totals_line(answer, language),
        rates=[in_words(line, language) for line in rate_lines([answer.inputs])],
        bands=[language.say(line) for line in answer.bands],
        shear_steel=[language.say(line) for line in answer.shear_steel],
        frames=frames,
        plate=plate,
        columns=column_rows(assessment, language),
    )


def connection_sheet(
    answer: PunchResult,
    given: Connections,
    language: Language,
    title_block: TitleBlock | None = None,
) -> str:
    """The page for one connection."""
    recording, code = Recording(text("Materials and geometry")), CODES[given.code]
    punching, _ = punch_connections(given, recording)
    checked = connect(with_counted_drop(given))
    with house_style():
        images = {recording.title: _image(drawings.perimeters(code, checked, punching, language))}
    typeset = Typesetter(language, code, images).section(recording.read())
    layout = [answer.figures[name] or 0 for name in _LAYOUT]
    as_given = answer.inputs["force_factor"] == 1 and not answer.inputs["free_edges"]
    forces = [text("Forces are design values, given by the user. Axis 1 is x.")] * as_given
    return render(
        "calculation.html",
        language,
        **_common(answer, typeset, title_block, language),
        subject=screens.connection_title(answer.inputs, language),
        checks=[screens.punch_headings(language), *screens.punch_rows(answer, language)],
        inputs=input_rows(answer.inputs, Connections, MAIN_CONNECTION_INPUTS, language),
        assumptions=assumption_lines((*forces, *answer.assumptions), language),
        shear_steel=[language.say(layout_words(*layout))] if layout[0] else [],
        plan="",
        system=None,
    )


def _common(
    answer: CheckResult | PunchResult,
    working: SheetSection,
    title_block: TitleBlock | None,
    language: Language,
) -> dict[str, Any]:
    warned = [(each.level == Level.SAFETY, in_words(each, language)) for each in answer.warnings]
    return {
        "title": language.say("Calculation sheet"),
        "paper": "letter" if language.us else "A4",
        "block": title_block or TitleBlock(),
        "code": CODES[str(answer.inputs["code"])].title,
        "passes": answer.status == "ok",
        "verdict": screens.verdict_line(answer.status, answer.governs, language),
        "safety_warnings": [words for of_safety, words in warned if of_safety],
        "other_warnings": [words for of_safety, words in warned if not of_safety],
        "construction": [language.say(line) for line in answer.construction],
        "construction_heading": language.say(screens.construction_heading(answer.inputs)),
        "working": working,
        "converted": any(row.as_in_code for row in working.rows()),
    }


def _image(figure: Figure) -> str:
    return image_source(as_svg(figure))


def _bars(schedule: Schedule, language: Language) -> dict[str, Any]:
    return {
        "top": _image(bar_plan(schedule, True, language)),
        "bottom": _image(bar_plan(schedule, False, language)),
        "key": language.say(bar_tables.KEY),
        "schedule": bar_tables.printed_schedule(schedule, language),
    }


def _titles(working: Part) -> set[Text]:
    return {item.title for item in working.items if isinstance(item, Part)}


def _without_lesser_columns(working: Part, columns: list[ColumnDesign]) -> Part:
    """Leave out a column if another of its position is shown, and is as bad in every check."""

    def ratios(column: ColumnDesign) -> list[float]:
        punching, bending = column.punching, max(top.ratio[0] for top in column.top.values())
        return [punching.ratio[0], punching.face_ratio[0], punching.transfer[0], bending]

    recorded = [column for column in columns if column.title in _titles(working)]
    kept = list(recorded)
    for column in reversed(recorded):
        if any(
            np.all(np.add(ratios(other), ROUNDING) >= ratios(column))
            for other in kept
            if other is not column and other.column.position == column.column.position
        ):
            kept.remove(column)
    left_out = {column.title for column in recorded if column not in kept}
    items = [i for i in working.items if not (isinstance(i, Part) and i.title in left_out)]
    return replace(working, items=items)


def column_rows(assessment: Assessment, language: Language) -> list[list[str]]:
    """Each column's stress over its concrete's resistance, and its ratio with shear steel."""
    say = language.say
    rows = [
        [
            say("Column"),
            say("F (kN)"),
            say("M1 (kN·m)"),
            say("M2 (kN·m)"),
            "ρ (%)",
            say("Stress (MPa)"),
            say("Resistance (MPa)"),
            say("Ratio, concrete alone"),
            say("Ratio with shear steel"),
        ]
    ]
    for column in assessment.columns:
        result = column.punching
        figures = (
            (result.force, "kN", ".1f"),
            (result.moment_1, "kN·m", "z.1f"),
            (result.moment_2, "kN·m", "z.1f"),
            (column.connection.mean_rho, "%", ".3f"),
            (result.stress, "MPa", ".3f"),
            (result.resistance, "MPa", ".3f"),
        )
        cells = [
            language.measure(PER_ENGINE_UNIT[unit] * float(values[0]), unit, spec)
            for values, unit, spec in figures
        ]
        label = f"{column.column.name}, {say(POSITION_LABELS[column.connection.position])}"
        alone = language.ratio(float(result.concrete_ratio[0]))
        rows.append([label, *cells, alone, _with_shear_steel(result, language)])
    return [row[:-1] for row in rows] if assessment.analysis.floors.shear_steel == "none" else rows


def _with_shear_steel(result: Punching, language: Language) -> str:
    ratio = language.ratio(float(result.ratio[0]))
    if result.rings[0]:
        return ratio
    if result.obstacle[0] or not passes(result.ratio)[0]:
        return language.say("{ratio}; none is laid out", ratio=ratio)
    return language.say("none needed")
