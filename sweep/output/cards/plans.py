"""A plan's answer at a glance."""

from sweep.checks.names import GEOMETRIC
from sweep.codes import CODES
from sweep.output.cards.card import Card, Rows, levelled, picture
from sweep.output.charts import plans as pictures
from sweep.output.terminal.plan_screen import MOST_COLUMNS_SHOWN, plan_verdict
from sweep.output.terminal.screens import THINNER, totals_line
from sweep.output.wording import plans
from sweep.output.wording.language import Language
from sweep.results import PlanResult
from sweep.text import joined, text


def plan_card(answer: PlanResult, language: Language) -> Card:
    """The verdict, the checks as bars, the worst columns and the coloured plan."""
    source, design = answer.working.source, answer.working.design
    columns = plans.column_rows(answer, language, MOST_COLUMNS_SHOWN)
    ranked = text(
        "Columns, the worst first ({shown} of {count})",
        shown=len(columns) - 1,
        count=len(answer.columns),
    )
    ratios, totals = plans.checks_made(design), totals_line(answer, language)
    is_search = answer.h_min_cm or answer.status == "no-solution"
    return Card(
        plan_verdict(answer, language),
        answer.status == "ok",
        subject=joined([CODES[answer.inputs["code"]].title, plans.subject(source)], ": "),
        thickness_cm=answer.h_adopted_cm if is_search else answer.checked_at_cm,
        warnings=levelled(answer.warnings),
        tables=[
            Rows(
                plans.check_rows(design, language),
                list(ratios.values()),
                plans.checked_at(design),
                of_size=[check in GEOMETRIC for check in ratios],
            ),
            Rows(columns, title=ranked),
        ],
        picture=picture(lambda: pictures.by_ratio(design, language), plans.checked_at(design)),
        notes=[
            *plans.drawing_lines(source),
            text("Estimated: {totals}", totals=totals) if totals else "",
        ],
        not_checked=answer.assumptions[-1:],
        alternatives=[Rows(plans.remedy_rows(answer, language), title=THINNER)],
        folded={text("Assumptions"): answer.assumptions[:-1]},
        shown=language,
    )
