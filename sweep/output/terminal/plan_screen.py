"""A plan's answer as plain text for a terminal."""

from sweep.codes import CODES
from sweep.output.terminal import screens
from sweep.output.terminal.screens import aligned, under_heading, wrapped
from sweep.output.wording import plans
from sweep.output.wording.labels import with_value
from sweep.output.wording.language import Language
from sweep.results import PlanResult
from sweep.search.remedies import band_steel

MOST_COLUMNS_SHOWN = 10


def plan_verdict(answer: PlanResult, language: Language) -> list[str]:
    """The thickness or the verdict, what governs and where."""
    say, design = language.say, answer.working.design
    governs = plans.governs_words(design)
    if answer.status == "no-solution":
        lines = [say(answer.message)]
    elif answer.h_min_cm:
        least = screens.least_thickness(answer.inputs, answer.h_min_cm, answer.h_adopted_cm)
        lines = [say(least), say("Governs: {check}", check=governs)]
    else:
        thickness = with_value("thickness_cm", answer.checked_at_cm, language)
        lines = [f"h = {thickness}: {screens.verdict_line(answer.status, governs, language)}"]
    if chosen := answer.figures["band_steel_chosen_pct"]:
        lines.append(say("With {steel}", steel=band_steel(chosen).description))
    return lines + [say(line) for line in plans.own_rule_lines(design)]


def plan_screen(answer: PlanResult, language: Language) -> str:
    """The verdict, what was read, the checks, the worst columns, remedies and assumptions."""
    say, source, design = language.say, answer.working.source, answer.working.design
    columns = plans.column_rows(answer, language, MOST_COLUMNS_SHOWN)
    ranked = [
        say(
            "Columns, the worst first ({shown} of {count})",
            shown=len(columns) - 1,
            count=len(answer.columns),
        ),
        *aligned(columns, "<<".ljust(len(columns[0]), ">")),
    ]
    remedies = aligned(plans.remedy_rows(answer, language), "<>><")
    totals = screens.totals_line(answer, language)
    return screens.screen(
        [
            [f"{CODES[answer.inputs['code']].title}: {say(plans.subject(source))}"],
            plan_verdict(answer, language),
            wrapped(under_heading(say("What was read"), plans.drawing_lines(source), language)),
            [say(plans.checked_at(design)), *aligned(plans.check_rows(design, language), "<><<")],
            ranked if len(answer.columns) else [],
            [say(screens.THINNER), *remedies] if answer.remedies else [],
            [say("Estimated: {totals}", totals=totals)] if totals else [],
            under_heading(say("Assumptions"), answer.assumptions, language),
        ],
        language,
    )
