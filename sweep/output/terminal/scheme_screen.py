"""Ranked schemes as plain text for a terminal."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from sweep.arrays import ROUNDING
from sweep.checks.warnings.catalogue import Warn
from sweep.inputs.declaration import declared
from sweep.inputs.slabs import POST_TENSIONED, SOLID, WAFFLE, Floors
from sweep.output.terminal.screens import aligned, screen, title, under_heading, wrapped
from sweep.output.wording.labels import STATUS_WORDS, TOTALS, is_missing, short_heading, unit_words
from sweep.output.wording.language import Language
from sweep.results import Scheme, SchemeResult
from sweep.schemes.families import FAMILIES
from sweep.search.remedies import drop_words
from sweep.text import Text, joined, text
from sweep.units import unit_of

RANKED_BY = {"cost": text("cost"), "carbon": text("carbon"), "thickness": text("thickness")}
FIRE_UNCHECKED = text("fire not checked")


def scheme_verdict(answer: SchemeResult, language: Language) -> str:
    """The winner in one line."""
    if not answer.schemes:
        return language.say("No acceptable scheme was found.")
    best = answer.schemes[0]
    verdict = language.say(
        "Best by {objective}: {family}, {thickness} cm thick",
        objective=RANKED_BY[answer.objective],
        family=best.description,
        thickness=best.inputs["thickness_cm"],
    )
    if not answer.inputs["priced"] and answer.objective == "carbon":
        why = text(
            "There are no prices in {currency} to rank by", currency=answer.inputs["currency"]
        )
        verdict = f"{verdict}. {language.say(why)}"
    if _fire_is_unchecked(best):
        verdict = f"{verdict} ({language.say(FIRE_UNCHECKED)})"
    if not best.plate_governs:
        return verdict
    if answer.status == "ok":
        return f"{verdict}. {language.say('It passes on the plate.')}"
    holds = next((each for each in answer.schemes if _passes_on_plate(each)), None)
    if not _was_verified(best):
        said = [text("It is NOT verified: {why}.", why=best.plate_governs)]
        if holds:
            said.append(
                text("The best that passes on the plate: {family}.", family=holds.description)
            )
        return f"{verdict}. {language.say(joined(said))}"
    instead = (
        text("The best that passes: {family}.", family=holds.description)
        if holds
        else text("No scheme passes there.")
    )
    return f"{verdict}. {language.say('It FAILS on the plate.')} {language.say(instead)}"


def _fire_is_unchecked(scheme: Scheme) -> bool:
    return Warn.FIRE_NOT_CHECKED.id in scheme.warning_ids


def _was_verified(scheme: Scheme) -> bool:
    return FAMILIES[scheme.family].system == SOLID


def scheme_totals(families: Iterable[str]) -> dict[str, str]:
    """The columns of a ranking, each with its format. Strand stands beside the other steel."""
    names = {"thickness_cm": "g"}
    for name, spec in TOTALS.items():
        names[name] = spec
        if name == "steel_kg_m2" and POST_TENSIONED in (FAMILIES[f].system for f in families):
            names["strand_kg_m2"] = ".1f"
    return names


def _passes_on_plate(scheme: Scheme) -> bool:
    return (scheme.figures["plate_utilisation"] or math.inf) <= 1 + ROUNDING


def scheme_rows(answer: SchemeResult, language: Language) -> list[list[str]]:
    """Each scheme's thickness and totals, under their headings and units."""
    names = scheme_totals(scheme.family for scheme in answer.schemes)
    rows = [
        [language.say("Scheme"), *(short_heading(name, language) for name in names)],
        ["", *(unit_words(name, language, answer.inputs["currency"]) for name in names)],
    ]
    for place, scheme in enumerate(answer.schemes, 1):
        values = {**scheme.figures, "thickness_cm": float(scheme.inputs["thickness_cm"])}
        cells = (language.measure(values[n], unit_of(n), spec) for n, spec in names.items())
        rows.append([f"{place} {language.say(scheme.description)}", *cells])
        if scheme.plate_governs and not _was_verified(scheme):
            rows[-1].append(language.say("not verified"))
        elif scheme.plate_governs:
            verdict = language.say(STATUS_WORDS["ok" if _passes_on_plate(scheme) else "fails"])
            ratio = language.ratio(scheme.figures["plate_utilisation"])
            rows[-1].append(f"{ratio} {verdict}: {language.say(scheme.plate_governs)}")
    if len(rows[-1]) > len(rows[0]):
        rows[0].append(language.say("Its bars on the plate"))
        rows[1].append("")
    return rows


def choices_words(chosen: Mapping[str, Any], rings: float | None, governs: str, kind: str) -> Text:
    """What a scheme has besides its thickness."""
    parts = {
        "drop_cm": drop_words(
            Text(kind, {}), chosen.get("drop_cm", 0), chosen.get("drop_reach_cm", 0)
        ),
        "band_steel_pct": text("band steel {percent:g} %", percent=chosen.get("band_steel_pct", 0)),
        "bottom_steel_factor": text(
            "bottom steel × {factor:g}", factor=chosen.get("bottom_steel_factor", 1)
        ),
    }
    said = _of_its_system(chosen) + [
        words
        for name, words in parts.items()
        if name in chosen and chosen[name] != declared(Floors)[name].default
    ]
    if rings:
        solid = chosen.get("system", SOLID) == SOLID
        said.append(
            text("up to {rings:g} rings", rings=rings)
            if solid
            else text("up to {rings:g} rings of studs", rings=rings)
        )
    return joined([*said, text("governs: {check}", check=governs)], "; ")


def scheme_words(scheme: Scheme) -> Text:
    """All that a scheme chose besides its thickness, and whether fire was left unchecked."""
    rings = scheme.figures["shear_rings"]
    words = choices_words(scheme.inputs, rings, scheme.governs, scheme.description)
    if fck := scheme.inputs.get("fck_mpa"):
        words = joined([text("concrete C{fck:g}", fck=fck), words], "; ")
    return joined([words, FIRE_UNCHECKED], "; ") if _fire_is_unchecked(scheme) else words


def _of_its_system(chosen: Mapping[str, Any]) -> list[Text]:
    """`chosen` is a scheme's inputs, or its row in a study."""
    if chosen.get("system") == WAFFLE:
        said = [text("heads of {count:g} × {count:g} moulds", count=chosen["head_moulds"])]
        if topping := chosen.get("topping_chosen_cm", chosen.get("topping_cm")):
            said.append(text("topping {topping} cm", topping=topping))
        return said
    if chosen.get("system") != POST_TENSIONED:
        return []
    if is_missing(stress := chosen.get("precompression_mpa")):
        return [text("the fewest strands")]
    return [text("precompression {stress:.3g} MPa", stress=stress)]


def unranked_lines(answer: SchemeResult) -> list[Text]:
    """The families that were not asked for, and how to ask."""
    asked = {*answer.stopped, *(scheme.family for scheme in answer.schemes)}
    rest = [family.label for name, family in FAMILIES.items() if name not in asked]
    line = text("Not ranked: {families}. Add --families all.", families=joined(rest, ", "))
    return [line] if rest else []


def stopped_lines(answer: SchemeResult) -> list[Text]:
    """What stops each family that has no scheme."""
    return [joined([FAMILIES[name].label, cause], ": ") for name, cause in answer.stopped.items()]


def scheme_screen(answer: SchemeResult, language: Language) -> str:
    """The ranking, each scheme with the command that checks it, and the rates."""
    say, each, rows = language.say, [], scheme_rows(answer, language)
    for place, scheme in enumerate(answer.schemes, 1):
        each += [f"  {place} {say(scheme_words(scheme))}", f"    {scheme.command}"]
    numbers = ">" * len(scheme_totals(scheme.family for scheme in answer.schemes))
    return screen(
        [
            title(answer.inputs, language),
            [scheme_verdict(answer, language), *map(say, unranked_lines(answer))],
            aligned(rows, f"<{numbers}<"[: len(rows[0])]) if answer.schemes else [],
            each,
            under_heading(
                say("What stops the others") if each else say("What stops each family"),
                stopped_lines(answer),
                language,
            ),
            under_heading(say("The ranking turns on assumed rates"), answer.turns_on, language),
            wrapped(under_heading(say("Rates"), answer.rates if each else (), language)),
            under_heading(say("Assumptions"), answer.assumptions, language),
        ],
        language,
    )
