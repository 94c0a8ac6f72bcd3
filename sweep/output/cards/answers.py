"""One floor, connection or ranking of schemes, at a glance."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from matplotlib.figure import Figure

from sweep.arrays import ROUNDING
from sweep.batch.one_row import assessed, batch_of_one, given_inputs, plain_rows, with_chosen_steel
from sweep.batch.remedies import thickest_tried_cm
from sweep.checks.assessment import Assessment
from sweep.checks.names import GEOMETRIC
from sweep.checks.warnings.catalogue import Warn
from sweep.codes import CODES
from sweep.figures.connections import connect, punch_connections, with_counted_drop
from sweep.inputs.connections import Connections
from sweep.inputs.declaration import AUTO
from sweep.inputs.slabs import Floors
from sweep.output.cards.card import Card, Option, Picture, Rows, Warned, levelled, picture
from sweep.output.charts import drawings
from sweep.output.charts.sections import over_a_column
from sweep.output.terminal import scheme_screen, screens
from sweep.output.wording.given_actions import factor_and_sides
from sweep.output.wording.language import Language
from sweep.results import (
    CheckResult,
    FloorAnswer,
    LookupResult,
    PunchResult,
    Remedy,
    Scheme,
    SchemeResult,
)
from sweep.search.remedies import DROP, drop_words
from sweep.search.thickness import check_columns
from sweep.text import Text, joined, text

_OF_SIZE = {check.label for check in GEOMETRIC}


def lookup_card(answer: LookupResult, shown: Language) -> Card:
    """The thickness, with the checks and the plan of the floor to adopt, and then the remedies."""
    lead, given = answer.best_top_steel or answer, given_inputs(answer.inputs)
    thickness = lead.h_adopted_cm or lead.h_min_cm or thickest_tried_cm(batch_of_one(Floors, given))
    checked = with_chosen_steel({"thickness_cm": thickness}, answer.figures)
    checked |= answer.best_top_steel.inputs if answer.best_top_steel else {}
    assessment = assessed(given | checked, thickness, "batched")
    (row,) = plain_rows(check_columns(assessment))
    needs = Rows(
        screens.needs_rows(answer, shown),
        title="".join(screens.bending_steel_line(answer, shown))
        or text("The thickness that each check needs"),
        # The verdict has already taken the advice to add band steel.
        warnings=levelled(
            each
            for each in answer.warnings
            if each not in lead.warnings and each.id != Warn.BAND_STEEL_WOULD_HELP.id
        ),
    )
    remedies = Rows(
        screens.remedy_rows(answer, shown),
        title=screens.THINNER,
        warnings=_added_warnings(lead.warnings, screens.helpful(answer)),
    )
    return Card(
        [*screens.lookup_verdict(answer, shown), *_strengthening(answer.inputs, shown)],
        lead.status == "ok",
        thickness_cm=lead.h_adopted_cm,
        warnings=levelled(lead.warnings),
        alternatives=[remedies, needs],
        checked=checked,
        **_floor_parts(answer, row, assessment, shown),
    )


def check_card(answer: CheckResult, shown: Language) -> Card:
    """The verdict, each check as a bar, and the plan."""
    thickness, checked = answer.inputs["thickness_cm"], with_chosen_steel({}, answer.figures)
    assessment = assessed(given_inputs(answer.inputs) | checked, thickness, "batched", False)
    cures = [remedy for remedy in answer.remedies if remedy.status == "ok"]
    remedies = Rows(
        [[text("Remedy"), text("Governs")], *([r.description, r.governs] for r in cures)],
        title=text("The least of each remedy that makes it pass"),
        warnings=_added_warnings(answer.warnings, cures),
    )
    return Card(
        [*screens.check_verdict(answer, shown), *_strengthening(answer.inputs, shown)],
        answer.status == "ok",
        thickness_cm=thickness,
        warnings=levelled(answer.warnings),
        alternatives=[remedies],
        checked=checked,
        **_floor_parts(answer, {**answer.figures, "governs": answer.governs}, assessment, shown),
    )


def punch_card(answer: PunchResult, shown: Language) -> Card:
    """The stresses, beside the contours and any shear steel."""
    given = batch_of_one(Connections, given_inputs(answer.inputs))
    code, punching = CODES[given.code], punch_connections(given)[0]
    connection = connect(with_counted_drop(given))
    title = screens.connection_title(answer.inputs, shown)
    rows = [screens.punch_headings(shown), *screens.punch_rows(answer, shown)]
    actions = list(factor_and_sides(answer.inputs))
    is_turned = answer.inputs["free_edges"] not in (None, "none")
    axes = actions.pop() if is_turned else text("Axis 1 is x, and axis 2 is y")
    worst = answer.figures.utilisation_overall or math.inf
    # A ratio above the worst check's is no check: it is of the concrete alone, where steel helps.
    ratios = [r if r <= worst + ROUNDING else None for r in screens.punch_ratios(answer).values()]
    if all(r is None or r < worst - ROUNDING for r in ratios):  # as where no steel is enough
        rows.append([answer.governs, "", "", shown.ratio(worst)])
        ratios.append(worst)
    return Card(
        [screens.verdict_line(answer.status, answer.governs, shown)],
        answer.status == "ok",
        subject=f"{code.title}: {title}",
        warnings=levelled(answer.warnings),
        ratio=worst,
        tables=[Rows(rows, ratios)],
        picture=picture(lambda: drawings.perimeters(code, connection, punching, shown), axes),
        notes=[*actions, *screens.punch_needs(answer, shown), *answer.construction],
        not_checked=answer.assumptions[-1:],
        folded={text("Assumptions"): answer.assumptions[:-1]},
        shown=shown,
    )


def schemes_card(answer: SchemeResult, shown: Language) -> Card:
    """The ranking with each scheme's warnings, the winner's plan, and the rates behind it."""

    def built(scheme: Scheme) -> Assessment:
        floor = given_inputs(answer.inputs | scheme.inputs)
        return assessed(floor, scheme.inputs["thickness_cm"], "batched", in_service=False)

    def section(scheme: Scheme) -> Picture:
        return picture(lambda: over_a_column(built(scheme)), scheme.description)

    best = answer.schemes[0] if answer.schemes else None
    stopped = text("What stops the others") if best else text("What stops each family")
    lists = {
        stopped: scheme_screen.stopped_lines(answer),
        text("The ranking turns on assumed rates"): answer.turns_on,
    }
    return Card(
        [scheme_screen.scheme_verdict(answer, shown)],
        answer.status == "ok",
        subject=screens.title(answer.inputs, shown)[0],
        thickness_cm=best.inputs["thickness_cm"] if best else None,
        warnings=_once_each({each.description: each.warnings for each in answer.schemes}),
        tables=[Rows(scheme_screen.scheme_rows(answer, shown))] if best else [],
        picture=_plan(built(best), shown, best.description) if best else None,
        options=[
            Option(
                scheme_screen.scheme_words(each),
                each.inputs,
                partial(section, each),
                Warn.FAILS_ON_PLATE.id in each.warning_ids if each.plate_governs else None,
            )
            for each in answer.schemes
        ],
        notes=[joined([about, line], ": ") for about in lists for line in lists[about]],
        not_checked=answer.assumptions[-1:],
        folded={text("Rates"): answer.rates, text("Assumptions"): answer.assumptions[:-1]},
        shown=shown,
    )


def _strengthening(inputs: Mapping[str, Any], shown: Language) -> list[str]:
    """What the user gave the slab that the thickness relies on."""
    parts: list[str] = []
    if inputs["drop_cm"]:
        parts.append(drop_words(DROP, inputs["drop_cm"], inputs["drop_reach_cm"]))
    if inputs["shear_steel"] != "none":
        parts.append(Text(inputs["shear_steel"], {}))
    if (percent := inputs["band_steel_pct"]) and percent != AUTO:
        parts.append(text("band steel {percent:g} %", percent=percent))
    if percent := inputs["top_steel_pct"]:
        parts.append(text("top steel {percent:g} %", percent=percent))
    if (factor := inputs["bottom_steel_factor"]) > 1:
        parts.append(text("bottom steel × {factor:g}", factor=factor))
    return [shown.say("With {steel}", steel=joined(parts, "; "))] if parts else []


def _plan(assessment: Assessment, shown: Language, about: str = "") -> Picture:
    caption = text(
        "Demand/resistance in punching at h = {h} cm, beside each distinct column",
        h=100 * assessment.analysis.thickness.item(),
    )

    def draw() -> Figure:
        figure = drawings.plan(assessment, shown)
        floors, (width, height) = assessment.analysis.floors, figure.get_size_inches()
        if max(floors.bays_x, floors.bays_y) <= 6:
            figure.set_size_inches(0.8 * width, 0.9 * height)  # larger words in a small space
        else:
            figure.set_size_inches(1.5 * width, 1.5 * height)  # room for the grid's names
        return figure

    return picture(draw, joined([about, caption], ": ") if about else caption)


def _floor_parts(
    answer: FloorAnswer, row: Mapping[str, Any], assessment: Assessment, shown: Language
) -> dict[str, Any]:
    """What a lookup and a check share. `row` has the result columns of `assessment`."""
    ratios = screens.check_ratios(row, row["governs"])
    # Limits on size come last, since one that is met exactly says nothing of strength.
    ratios = dict(sorted(ratios.items(), key=lambda each: each[0] in _OF_SIZE))
    title = text(
        "Checks at h = {thickness:.1f} cm", thickness=100 * assessment.analysis.thickness.item()
    )
    return {
        "shown": shown,
        "subject": screens.title(answer.inputs, shown)[0],
        "tables": [
            Rows(
                screens.check_rows(ratios, shown),
                list(ratios.values()),
                title,
                of_size=[label in _OF_SIZE for label in ratios],
            )
        ],
        "picture": _plan(assessment, shown),
        "notes": [
            *(
                joined([heading, line], ": ")
                for heading, lines in screens.what_to_build(answer).items()
                for line in lines
            ),
            *screens.floor_figure_lines(row, shown),
        ],
        "not_checked": answer.assumptions[-1:],
        "folded": {text("Assumptions"): answer.assumptions[:-1]},
    }


def _added_warnings(already: Sequence[str], remedies: Iterable[Remedy]) -> list[Warned]:
    return _once_each(
        {r.description: [w for w in r.warnings if w not in already] for r in remedies}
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
