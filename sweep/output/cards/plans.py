"""A plan's answer at a glance."""

from sweep.codes import CODES
from sweep.output.cards.card import Rows, card, levelled, picture
from sweep.output.charts import plans as pictures
from sweep.output.terminal.plan_screen import MOST_COLUMNS_SHOWN, plan_verdict
from sweep.output.wording import plans
from sweep.output.wording.language import Language
from sweep.results import PlanResult
from sweep.text import joined


def plan_card(answer: PlanResult, language: Language) -> str:
    """The verdict, the checks as bars, the worst columns and the coloured plan."""
    source, design = answer.working.source, answer.working.design
    return card(
        ". ".join(plan_verdict(answer, language)),
        answer.status == "ok",
        subject=joined([CODES[answer.inputs["code"]].title, plans.subject(source)], ": "),
        warnings=levelled(answer.warnings),
        tables=[
            Rows(plans.check_rows(design, language), list(plans.checks_made(design).values())),
            Rows(plans.column_rows(answer, language, MOST_COLUMNS_SHOWN)),
        ],
        picture=picture(lambda: pictures.by_ratio(design, language), plans.checked_at(design)),
        notes=plans.drawing_lines(source),
        not_checked=answer.assumptions[-1:],
        remedies=Rows(plans.remedy_rows(answer, language)),
        folded={language.say("Assumptions"): answer.assumptions[:-1]},
        shown=language,
    )
