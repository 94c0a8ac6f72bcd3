"""Ranked schemes as plain text for a terminal."""

from collections.abc import Mapping
from typing import Any

from sweep.output.labels import TOTALS, short_heading
from sweep.output.language import Language
from sweep.output.screens import aligned, listed, screen, title, wrapped
from sweep.results import SchemeResult
from sweep.search.trials import FAMILIES
from sweep.text import Text, joined, text
from sweep.units import unit_of

RANKED_BY = {"cost": text("cost"), "carbon": text("carbon"), "thickness": text("thickness")}


def scheme_verdict(answer: SchemeResult, language: Language) -> str:
    """The winner in one line."""
    if not answer.schemes:
        return language.say("No sound scheme was found.")
    best = answer.schemes[0]
    return language.say(
        "Best by {objective}: {family}, {thickness} cm thick",
        objective=RANKED_BY[answer.objective],
        family=FAMILIES[best.family],
        thickness=best.inputs["thickness_cm"],
    )


def scheme_rows(answer: SchemeResult, language: Language) -> list[list[str]]:
    """Each scheme's thickness and totals, under their headings and units."""
    names = {"thickness_cm": "g", **TOTALS}
    rows = [
        [language.say("Scheme"), *(short_heading(name, language) for name in names)],
        ["", *(language.unit(unit_of(name)) for name in names)],
    ]
    for place, scheme in enumerate(answer.schemes, 1):
        values = {**scheme.figures, "thickness_cm": float(scheme.inputs["thickness_cm"])}
        cells = (language.measure(values[n], unit_of(n), spec) for n, spec in names.items())
        rows.append([f"{place} {language.say(FAMILIES[scheme.family])}", *cells])
    return rows


def choices_words(chosen: Mapping[str, Any], rings: float | None, governs: str) -> Text:
    """What a scheme has besides its thickness."""
    parts = {
        "drop_cm": text(
            "drop panels {depth:g} cm deep, {reach:g} cm beyond the faces",
            depth=chosen.get("drop_cm", 0),
            reach=chosen.get("drop_reach_cm", 0),
        ),
        "band_steel_pct": text("band steel {percent:g} %", percent=chosen.get("band_steel_pct", 0)),
        "bottom_steel_factor": text(
            "bottom steel × {factor:g}", factor=chosen.get("bottom_steel_factor", 1)
        ),
    }
    said = [
        words
        for name, words in parts.items()
        if chosen.get(name, 0) > (name == "bottom_steel_factor")
    ]
    if rings:
        said.append(text("up to {rings:g} rings", rings=rings))
    return joined([*said, text("governs: {check}", check=governs)], "; ")


def stopped_lines(answer: SchemeResult) -> list[Text]:
    """What stops each family that has no scheme."""
    return [joined([FAMILIES[name], cause], ": ") for name, cause in answer.stopped.items()]


def scheme_screen(answer: SchemeResult, language: Language) -> str:
    """The ranking, each scheme with the command that checks it, and the rates."""
    say, each = language.say, []
    for place, scheme in enumerate(answer.schemes, 1):
        words = choices_words(scheme.inputs, scheme.figures["shear_rings"], scheme.governs)
        if fck := scheme.inputs.get("fck_mpa"):
            words = joined([text("concrete C{fck:g}", fck=fck), words], "; ")
        each += [f"  {place} {say(words)}", f"    {scheme.command}"]
    return screen(
        [
            title(answer.inputs, language),
            [scheme_verdict(answer, language)],
            aligned(scheme_rows(answer, language), "<>>>>>") if answer.schemes else [],
            each,
            listed(
                say("What stops the others") if each else say("What stops each family"),
                stopped_lines(answer),
                language,
            ),
            listed(say("The ranking turns on assumed rates"), answer.turns_on, language),
            wrapped(listed(say("Rates"), answer.rates if each else (), language)),
            listed(say("Assumptions"), answer.assumptions, language),
        ],
        language,
    )
