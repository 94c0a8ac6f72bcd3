"""One floor, connection or ranking of schemes, in a notebook."""

from collections.abc import Iterable, Mapping
from typing import Any

from matplotlib.figure import Figure

from sweep.batch.one_row import assessed, batch_of_one, with_chosen_steel
from sweep.batch.remedies import thickest_tried_cm
from sweep.checks.names import REPORTED
from sweep.codes import CODES
from sweep.figures.connections import connect, punch_connections, with_counted_drop
from sweep.inputs.connections import Connections
from sweep.inputs.presets import unit_system
from sweep.inputs.records import Record
from sweep.inputs.slabs import Floors
from sweep.output.cards.card import Picture, Rows, Warned, card, levelled, picture
from sweep.output.charts import drawings
from sweep.output.terminal import scheme_screen, screens
from sweep.output.wording.labels import with_value
from sweep.output.wording.language import Language, language
from sweep.output.wording.reinforcement import layout_words
from sweep.results import CheckResult, FloorAnswer, LookupResult, PunchResult, Remedy, SchemeResult
from sweep.text import Text, joined, text

_LAYOUT = ("shear_rings", "shear_lines", "shear_bar_mm", "shear_first_cm", "shear_spacing_cm")


def lookup_html(answer: LookupResult) -> str:
    """The thickness, what each check needs, the plan and the remedies."""
    shown = _shown(answer.inputs)
    best, needs = answer.best_top_steel, screens.needs_rows(answer, shown)
    ratios = _ratios(answer)
    # The figures are at the least thickness, so the plan is too: that of the headline.
    thickness = (best or answer).h_min_cm or thickest_tried_cm(
        batch_of_one(Floors, _record(answer.inputs))
    )
    headline = with_chosen_steel(answer.inputs, answer.figures) | (best.inputs if best else {})
    return card(
        ". ".join(screens.lookup_verdict(answer, shown)),
        (best or answer).status == "ok",
        lead="".join(screens.bending_steel_line(answer, shown)),
        tables=[Rows(needs, [ratios.get(label) for label, *_ in needs[1:]])],
        warnings=[*levelled(answer.warnings), *_added_warnings(answer, filter(None, [best]))],
        remedies=Rows(screens.remedy_rows(answer, shown)),
        remedy_warnings=_added_warnings(answer, screens.helpful(answer)),
        picture=_plan(headline, thickness),
        **_floor_parts(answer),
    )


def check_html(answer: CheckResult) -> str:
    """The verdict, each check as a bar, and the plan."""
    shown = _shown(answer.inputs)
    rows, thickness = screens.check_rows(answer, shown), answer.inputs["thickness_cm"]
    ratios = _ratios(answer) | {answer.governs: answer.utilisation}
    cures = [remedy for remedy in answer.remedies if remedy.status == "ok"]
    verdict = screens.verdict_line(answer.status, answer.governs, shown)
    return card(
        f"h = {with_value('thickness_cm', thickness, shown)}: {verdict}",
        answer.status == "ok",
        tables=[
            Rows(
                [[text("Check"), text("Demand/resistance"), ""], *rows],
                [ratios.get(label) for label, *_ in rows],
            ),
        ],
        warnings=levelled(answer.warnings),
        remedies=Rows(
            [
                [text("The least of each remedy that makes it pass")],
                *([r.description] for r in cures),
            ]
        ),
        remedy_warnings=_added_warnings(answer, cures),
        picture=_plan(with_chosen_steel(answer.inputs, answer.figures), thickness),
        **_floor_parts(answer),
    )


def punch_html(answer: PunchResult) -> str:
    """The stresses, beside the contours and any shear steel."""
    shown = _shown(answer.inputs)
    given = batch_of_one(Connections, _record(answer.inputs))
    code, punching = CODES[given.code], punch_connections(given)[0]
    connection = connect(with_counted_drop(given))
    title = screens.connection_title(answer.inputs, shown)
    layout = [answer.figures[name] or 0 for name in _LAYOUT]
    steel = [joined([text("Shear steel"), layout_words(*layout)], ": ")] if layout[0] else []
    return card(
        screens.verdict_line(answer.status, answer.governs, shown),
        answer.status == "ok",
        subject=f"{code.title}: {title}",
        warnings=levelled(answer.warnings),
        tables=[Rows([screens.punch_headings(shown), *screens.punch_rows(answer, shown)])],
        picture=picture(lambda: drawings.perimeters(code, connection, punching, shown), title),
        notes=[*steel, *answer.construction],
        not_checked=answer.assumptions[-1:],
        folded={text("Assumptions"): answer.assumptions[:-1]},
        shown=shown,
    )


def schemes_html(answer: SchemeResult) -> str:
    """The ranking with each scheme's warnings, the winner's plan, and the rates behind it."""
    shown, plan = _shown(answer.inputs), None
    if answer.schemes:
        best = answer.schemes[0]
        plan = _plan(answer.inputs | best.inputs, best.inputs["thickness_cm"], best.description)
    choices = [
        f"{place} "
        + shown.say(
            scheme_screen.choices_words(
                s.inputs, s.figures["shear_rings"], s.governs, s.description
            )
        )
        + (
            shown.say(Text("; C{fck:g}", {"fck": s.inputs["fck_mpa"]}))
            if "fck_mpa" in s.inputs
            else ""
        )
        for place, s in enumerate(answer.schemes, 1)
    ]
    lists = {
        text("What stops the others")
        if answer.schemes
        else text("What stops each family"): scheme_screen.stopped_lines(answer),
        text("The ranking turns on assumed rates"): answer.turns_on,
    }
    return card(
        scheme_screen.scheme_verdict(answer, shown),
        answer.status == "ok",
        subject=screens.title(answer.inputs, shown)[0],
        warnings=_once_each({each.description: each.warnings for each in answer.schemes}),
        tables=[Rows(scheme_screen.scheme_rows(answer, shown))] if answer.schemes else [],
        picture=plan,
        notes=[
            *choices,
            *(joined([about, line], ": ") for about in lists for line in lists[about]),
        ],
        not_checked=answer.assumptions[-1:],
        folded={text("Rates"): answer.rates, text("Assumptions"): answer.assumptions[:-1]},
        shown=shown,
    )


def _shown(inputs: Mapping[str, Any]) -> Language:
    """English, in the units of the preset that the answer was found under."""
    return language("en", unit_system(None, inputs["country"] or None))


def _record(inputs: Mapping[str, Any]) -> Record:
    return {name: value for name, value in inputs.items() if value is not None}


def _ratios(answer: FloorAnswer) -> dict[str, float | None]:
    return {check.label: answer.figures.get(check.value) for check in REPORTED}


def _plan(inputs: Mapping[str, Any], thickness_cm: float, about: str = "") -> Picture:
    # An answer holds only figures, so that it stays small and can be pickled.
    assessment = assessed(_record(inputs), thickness_cm, "batched", in_service=False)
    shown = _shown(inputs)
    caption = text(
        "Demand/resistance in punching at h = {h} cm, beside each distinct column", h=thickness_cm
    )

    def draw() -> Figure:
        figure = drawings.plan(assessment, shown)
        if max(assessment.analysis.floors.bays_x, assessment.analysis.floors.bays_y) <= 6:
            figure.set_size_inches(0.65 * figure.get_size_inches())  # larger words in a small space
        return figure

    return picture(draw, joined([about, caption], ": ") if about else caption)


def _floor_parts(answer: FloorAnswer) -> dict[str, Any]:
    """What a lookup and a check share."""
    shown = _shown(answer.inputs)
    return {
        "shown": shown,
        "subject": screens.title(answer.inputs, shown)[0],
        "notes": [
            joined([heading, line], ": ")
            for heading, lines in screens.what_to_build(answer).items()
            for line in lines
        ],
        "not_checked": answer.assumptions[-1:],
        "folded": {text("Assumptions"): answer.assumptions[:-1]},
    }


def _added_warnings(answer: FloorAnswer, remedies: Iterable[Remedy]) -> list[Warned]:
    return _once_each(
        {r.description: [w for w in r.warnings if w not in answer.warnings] for r in remedies}
    )


def _once_each(warnings: Mapping[str, Iterable[str]]) -> list[Warned]:
    """Each different warning, after the names of those that have it."""
    holders: dict[str, list[str]] = {}
    for name, own in warnings.items():
        for warning in own:
            holders.setdefault(warning, []).append(name)
    return [
        warned
        for each, names in holders.items()
        for warned in levelled([each], joined(names, "; "))
    ]
