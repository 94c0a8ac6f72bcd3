"""Answers as plain text for a terminal."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sweep.arrays import ROUNDING
from sweep.checks.names import GEOMETRIC, POSITION_LABELS, REPORTED
from sweep.codes import CODES
from sweep.inputs.slabs import SOLID, WAFFLE
from sweep.output.wording.assumptions import headline, slab_name
from sweep.output.wording.command import flags
from sweep.output.wording.labels import (
    DISCLAIMER,
    NO_OUTER_TESTS,
    STATUS_WORDS,
    TOTALS,
    meaning,
    short_heading,
    unit_words,
    with_value,
)
from sweep.output.wording.language import Language
from sweep.output.wording.rates import rate_lines
from sweep.output.wording.reinforcement import layout_words
from sweep.results import Answer, CheckResult, FloorAnswer, LookupResult, PunchResult, Remedy
from sweep.search.remedies import band_steel
from sweep.text import Text, joined, text
from sweep.units import unit_of

WIDTH = 96
_ECHO = (
    "F = {force_kn} kN; Mx = {moment_x_knm} kN·m; My = {moment_y_knm} kN·m; "
    "d = {d_cm} cm; ρ = {rho_pct} %; C{fck_mpa}"
)
THINNER = text("What would make it thinner (cm)")
_ECHOED_IF_GIVEN = ("openings_cm", "precompression_mpa", "tendon_lift_kn")


def aligned(rows: Sequence[Sequence[str]], sides: str) -> list[str]:
    """Rows as indented columns; `sides` has "<" or ">" for each.

    Importing a table library would add a third to the time of a lookup.
    """
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  "
        + "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        ).rstrip()
        for row in rows
    ]


def screen(blocks: Iterable[Sequence[str]], language: Language) -> str:
    """Blocks of lines, and the disclaimer."""
    return "\n\n".join("\n".join(block) for block in [*blocks, [language.say(DISCLAIMER)]] if block)


def title(inputs: Mapping[str, Any], language: Language) -> list[str]:
    """The code and the floor."""
    return [f"{CODES[inputs['code']].title}: {language.say(headline(inputs))}"]


def under_heading(heading: str, lines: Sequence[str], language: Language) -> list[str]:
    """Lines under a heading, or nothing."""
    return [heading, *(f"  {language.say(line)}" for line in lines)] if lines else []


def wrapped(lines: Iterable[str]) -> list[str]:
    """Long lists, broken between their items."""
    broken = []
    for line in lines:
        first, *rest = line.split("; ")
        broken.append(first)
        for item in rest:
            if len(broken[-1] + item) < WIDTH:
                broken[-1] += f"; {item}"
            else:
                broken[-1:] = [broken[-1] + ";", f"    {item}"]
    return broken


def totals_line(answer: Answer, language: Language) -> str:
    """Quantities, cost and carbon, or nothing if the steel was not all designed."""
    totals = list(TOTALS.items())
    if answer.figures.get("strand_kg_m2"):
        totals.insert(list(TOTALS).index("steel_kg_m2") + 1, ("strand_kg_m2", ".2f"))
    return "; ".join(
        f"{short_heading(name, language)} {language.measure(value, unit_of(name), spec)} "
        f"{unit_words(name, language, answer.inputs['currency'])}"
        for name, spec in totals
        if (value := answer.figures[name]) is not None
    )


def _figures(figures: Mapping[str, Any], names: Iterable[str], language: Language) -> list[str]:
    units = {name: unit_of(name) for name in names if figures[name] is not None}
    return [
        f"{meaning(name, language)}: {language.measure(figures[name], unit, '.1f')} "
        f"{language.unit(unit)}"
        for name, unit in units.items()
    ]


def floor_figure_lines(figures: Mapping[str, Any], language: Language) -> list[str]:
    """A floor's deflections, its frequency and its steel against collapse."""
    deflections = ("deflection_mm", "deflection_live_mm", "deflection_partitions_mm")
    return _figures(figures, (*deflections, "frequency_hz", "collapse_steel_cm2"), language)


def what_to_build(answer: FloorAnswer) -> dict[Text, Sequence[str]]:
    """By heading, for the floor of the verdict. A verdict for more top steel names that itself."""
    best = answer.best_top_steel if isinstance(answer, LookupResult) else None
    return {
        construction_heading(answer.inputs): (best or answer).construction,
        text("Top steel in the band over the column"): () if best else answer.bands,
        text("Shear steel"): (best or answer).shear_steel,
    }


def construction_heading(inputs: Mapping[str, Any]) -> Text:
    """Of an answer's `construction`."""
    return text("Ribs and heads") if inputs["system"] == WAFFLE else text("Tendons")


def _basis(answer: FloorAnswer, language: Language) -> list[list[str]]:
    return [
        *(
            under_heading(language.say(heading), lines, language)
            for heading, lines in what_to_build(answer).items()
        ),
        under_heading(language.say("Assumptions"), answer.assumptions, language),
    ]


def needs_rows(answer: LookupResult, language: Language) -> list[list[str]]:
    """The thickness that each check needs by itself, the greatest first."""
    say, figures = language.say, answer.figures
    made = [c for c in REPORTED if figures[c.thickness_column] or figures.get(c.value)]
    rows = [[say("Check"), say("Needs (cm)"), say("Demand/resistance")]]
    for check in sorted(made, key=lambda c: -(figures[c.thickness_column] or float("inf"))):
        needed = figures[check.thickness_column]
        # A check that passes where the search starts may need less still.
        at_start = needed == figures["h_first_tried_cm"]
        if check not in GEOMETRIC or not at_start or check.label == answer.governs:
            bound = "≤ " if at_start and check not in GEOMETRIC else ""
            ratio = language.ratio(figures.get(check.value))
            rows.append([say(check.label), bound + language.measure(needed, "cm", ".1f"), ratio])
    return rows


def least_thickness(inputs: Mapping[str, Any], least: float | None, adopted: float | None) -> Text:
    """The headline of a search."""
    sizes = {"least": least, "adopted": adopted}
    if inputs["shear_steel"] != "none":
        return text(
            "Least thickness with shear reinforcement: {least:.1f} cm (adopt {adopted} cm)", **sizes
        )
    if inputs["system"] == WAFFLE:  # whose ribs may have stirrups
        return text(
            "Least thickness with no shear steel in the heads: {least:.1f} cm (adopt {adopted} cm)",
            **sizes,
        )
    return text(
        "Least thickness with no shear reinforcement: {least:.1f} cm (adopt {adopted} cm)", **sizes
    )


def lookup_verdict(answer: LookupResult, language: Language) -> list[str]:
    """The thickness and what governs it, or why there is none."""
    say, best = language.say, answer.best_top_steel
    lead = best or answer
    if lead.status != "ok":
        return [say(answer.message)]
    verdict = [
        say(least_thickness(answer.inputs, lead.h_min_cm, lead.h_adopted_cm)),
        say("Governs: {check}", check=lead.governs),
    ]
    chosen = answer.figures.band_steel_chosen_pct
    if steel := best.description if best else chosen and band_steel(chosen).description:
        verdict[1] = say("With {steel}. Governs: {check}", steel=steel, check=lead.governs)
    return verdict


def bending_steel_line(answer: LookupResult, language: Language) -> list[str]:
    """`h_min_cm`, where the verdict is for more top steel."""
    if not answer.best_top_steel:
        return []
    if answer.status != "ok":
        return [language.say("With only the steel that bending needs: {why}", why=answer.message)]
    return [
        language.say(
            "With only the steel that bending needs: {least:.1f} cm (adopt {adopted} cm). "
            "Governs: {check}",
            least=answer.h_min_cm,
            adopted=answer.h_adopted_cm,
            check=answer.governs,
        )
    ]


def helpful(answer: LookupResult) -> list[Remedy]:
    """The remedies that allow a thinner slab than the verdict's."""
    beaten = (answer.best_top_steel or answer).h_adopted_cm or float("inf")
    return [r for r in answer.remedies if r.h_adopted_cm and r.h_adopted_cm < beaten]


def remedy_rows(answer: LookupResult, language: Language) -> list[list[str]]:
    """The thickness that each helpful remedy allows."""
    say = language.say
    return [[say("Remedy"), say("Least"), say("Adopt"), say("Governs")]] + [
        [
            say(r.description),
            language.measure(r.h_min_cm, "cm", ".1f"),
            language.measure(r.h_adopted_cm, "cm"),
            say(r.governs),
        ]
        for r in helpful(answer)
    ]


def lookup_screen(answer: LookupResult, language: Language) -> str:
    """The thickness, what governs, what each check needs, the assumptions and the remedies."""
    say, remedies = language.say, remedy_rows(answer, language)
    table = [say(THINNER), *aligned(remedies, "<>><")]
    advice = say("The thinnest is seldom the best: sweep scheme ranks floors by cost and carbon.")
    if answer.inputs["system"] != SOLID:
        advice = say("To rank this against other kinds of slab: sweep scheme --families all.")
    worth_ranking = bool(answer.remedies) and (answer.best_top_steel or answer).status == "ok"
    return screen(
        [
            title(answer.inputs, language),
            lookup_verdict(answer, language),
            bending_steel_line(answer, language) + aligned(needs_rows(answer, language), "<>>"),
            *_basis(answer, language),
            (table if helpful(answer) else []) + ([advice] if worth_ranking else []),
        ],
        language,
    )


def check_ratios(figures: Mapping[str, Any], governs: str) -> dict[str, float]:
    """Of each check that was made at a given thickness, by its name."""
    ratios: dict[str, float | None] = {check.label: figures[check.value] for check in REPORTED}
    ratios[governs] = figures["utilisation"]
    return {label: ratio for label, ratio in ratios.items() if ratio is not None}


def check_rows(ratios: Mapping[str, float], language: Language) -> list[list[str]]:
    """Each check's name, ratio and verdict, under their headings."""
    say = language.say
    return [[say("Check"), say("Demand/resistance"), ""]] + [
        [
            say(label),
            language.ratio(ratio),
            say(STATUS_WORDS["ok" if ratio <= 1 + ROUNDING else "fails"]),
        ]
        for label, ratio in ratios.items()
    ]


def verdict_line(status: str, governs: str, language: Language) -> str:
    """Whether it passes, and by which check."""
    if status == "ok":
        return language.say("PASSES. Governs: {check}", check=governs)
    return language.say("FAILS. Governs: {check}", check=governs)


def _least_remedies(answer: CheckResult, language: Language) -> list[str]:
    if not answer.remedies:
        return []
    say = language.say
    lines = [say("The least of each remedy that makes it pass")]
    for remedy in answer.remedies:
        if remedy.status == "ok":
            lines += [
                f"  {say(remedy.description)}: {' '.join(flags(remedy.inputs, language.units))}",
                *(f"    {say(line)}" for line in remedy.shear_steel),
            ]
        else:
            reason = f" ({say(remedy.governs)})" if remedy.governs else ""
            lines.append(f"  {say(remedy.description)}: {say('none passes')}{reason}")
    if answer.inputs["analysis"] == "plate":
        lines.append(f"  {say('With a plate, only a few sizes of column and drop are tried.')}")
    return lines


def check_verdict(answer: CheckResult, language: Language) -> list[str]:
    """Whether it passes at its thickness, and with what band steel if that was chosen for it."""
    thickness = with_value("thickness_cm", answer.inputs["thickness_cm"], language)
    verdict = [f"h = {thickness}: {verdict_line(answer.status, answer.governs, language)}"]
    if chosen := answer.figures.band_steel_chosen_pct:
        verdict.append(language.say("With {steel}", steel=band_steel(chosen).description))
    return verdict


def check_screen(answer: CheckResult, language: Language) -> str:
    """The verdict, every check, and for a failing slab the least of each remedy."""
    rows = check_rows(check_ratios(answer.figures, answer.governs), language)
    totals = totals_line(answer, language)
    return screen(
        [
            title(answer.inputs, language),
            check_verdict(answer, language),
            aligned(rows, "<><"),
            [f"  {line}" for line in floor_figure_lines(answer.figures, language)],
            _least_remedies(answer, language),
            wrapped(under_heading(totals, rate_lines([answer.inputs]), language)) if totals else [],
            *_basis(answer, language),
        ],
        language,
    )


def _record(record: Mapping[str, float] | None, prefix: str, language: Language) -> str:
    if not record:
        return "–"
    mean, below = (record[f"{prefix}test_{name}"] for name in ("ratio_mean", "share_below_1"))
    return f"{language.number(mean, '.2f')} {below:>4.0%}"


def codes_screen(
    answers: Mapping[str, LookupResult | str],
    tested: Mapping[str, Mapping[str, float]],
    language: Language,
) -> str:
    """One floor under every code. A string stands for a code that does not cover the inputs."""
    say, measure = language.say, language.measure
    rows = [[say("Code"), say("Least"), say("Adopt"), say("Governs")]]
    notes, found = [], [a for a in answers.values() if isinstance(a, LookupResult)]
    for name, answer in answers.items():
        code = CODES[name].title
        if isinstance(answer, str):
            rows.append([code, "–", "–", say(STATUS_WORDS["invalid"])])
            notes.append(f"{code}: {language.say(answer)}")
        else:
            outcome = answer.governs if answer.status == "ok" else STATUS_WORDS[answer.status]
            rows.append(
                [
                    code,
                    measure(answer.h_min_cm, "cm", ".1f"),
                    measure(answer.h_adopted_cm, "cm"),
                    say(outcome),
                ]
            )
            notes += [f"{code}: {say(note)}" for note in CODES[name].notes]
    rows[0] += [say("Thin tests"), say("Thick tests")]
    for row, name in zip(rows[1:], answers, strict=True):
        row += [_record(tested.get(name), prefix, language) for prefix in ("", "thick_")]
    legend = [
        say("Tests: mean test/predicted, with no safety factors, and the share overestimated."),
        say(
            "Thick: 47 slabs with d ≥ {d:.0f} mm, from Siburg (2014). Thin: 130, most under it.",
            d=200.0,
        ),
        say(NO_OUTER_TESTS),
    ]
    shared = [line for line in found[0].assumptions if all(line in a.assumptions for a in found)]
    # Each code's last line says what it left unchecked, and the longest covers them all.
    unchecked = max((answer.assumptions[-1] for answer in found), key=len)
    shared, inputs = [line for line in shared if line != unchecked], found[0].inputs
    loads = say(
        "Self-weight + {dead} kN/m² + {live} kN/m², with each code's own factors, patterns and "
        "joints",
        dead=inputs["superimposed_kpa"],
        live=inputs["live_kpa"],
    )
    if any(answer.inputs["live_kpa"] != inputs["live_kpa"] for answer in found):
        loads = say("Each code's own live load for the occupancy, factors, patterns and joints")
    return screen(
        [
            [say(headline(inputs))],
            [say("Least thickness under each code (cm)"), *aligned(rows, "<>><>>")],
            [f"  {line}" for line in legend],
            under_heading(say("Assumptions"), [*shared, loads, *notes, unchecked], language),
        ],
        language,
    )


def connection_title(inputs: Mapping[str, Any], language: Language) -> str:
    """The connection in one line."""
    x, y = inputs["column_x_cm"], inputs["column_y_cm"]
    circular = inputs["column_shape"] == "circular"
    size = text("{x:g} cm in diameter", x=x) if circular else text("{x} × {y} cm", x=x, y=y)
    return language.say(
        joined([*slab_name(inputs), POSITION_LABELS[inputs["position"]], size], ", ")
    )


def punch_ratios(answer: PunchResult) -> dict[Text, float]:
    """Of each contour that was checked, and then of the other checks."""
    figures = answer.figures
    ratios: dict[Text, float | None] = {
        name: stress / resistance for name, (stress, resistance) in _contours(answer).items()
    }
    ratios |= {
        text("Control perimeter, with shear steel"): figures["utilisation_with_steel"],
        text("Beyond the shear steel"): figures["utilisation_beyond_steel"],
        text("Moment transfer"): figures["moment_transfer"],
        text("Top steel in the band over the column"): figures["band_steel"],
        text("Worst rib, concrete alone"): figures["rib_shear_concrete"],
        text("Worst rib, with stirrups"): figures["rib_shear"]
        if figures["rib_shear"] != figures["rib_shear_concrete"]
        else None,
    }
    return {name: ratio for name, ratio in ratios.items() if ratio is not None}


def _contours(answer: PunchResult) -> dict[Text, tuple[float, float]]:
    stresses = {
        text("Control perimeter, concrete alone"): (answer.stress_mpa, answer.resistance_mpa)
    }
    stress, resistance = answer.figures["face_stress_mpa"], answer.figures["face_resistance_mpa"]
    if stress is not None and resistance:
        stresses[text("Column face")] = stress, resistance
    return stresses


def punch_rows(answer: PunchResult, language: Language) -> list[list[str]]:
    """Each check's name, its stress and resistance if it is a contour's, and its ratio."""
    stresses = {
        name: [language.measure(value, "MPa", ".3f") for value in pair]
        for name, pair in _contours(answer).items()
    }
    return [
        [language.say(name), *stresses.get(name, ("", "")), language.ratio(ratio)]
        for name, ratio in punch_ratios(answer).items()
    ]


def punch_headings(language: Language) -> list[str]:
    """The headings above `punch_rows`."""
    say = language.say
    return ["", say("Stress (MPa)"), say("Resistance (MPa)"), say("Demand/resistance")]


def punch_needs(answer: PunchResult, language: Language) -> list[str]:
    """The steel that the connection needs, and how much of its drop counts."""
    say, figures, lines = language.say, answer.figures, []
    if figures["shear_rings"]:
        names = ("shear_rings", "shear_lines", "shear_bar_mm", "shear_first_cm", "shear_spacing_cm")
        layout = layout_words(*(figures[name] or 0 for name in names))
        lines.append(f"{say('Shear steel')}: {say(layout)}")
    if needed := figures["rho_needed_pct"]:
        lines.append(f"{meaning('rho_needed_pct', language)}: {language.number(needed, '.2f')} %")
    others = [name for name in ("collapse_steel_cm2", "drop_reach_counted_cm") if figures[name]]
    return lines + _figures(figures, others, language)


def punch_screen(answer: PunchResult, language: Language) -> str:
    """The verdict and the stresses of one connection."""
    say, code = language.say, CODES[str(answer.inputs["code"])]
    return screen(
        [
            [
                f"{code.title}: {connection_title(answer.inputs, language)}",
                f"  {say(_ECHO, **answer.inputs)}",
                *(
                    f"  {meaning(name, language)}: {with_value(name, value, language)}"
                    for name in _ECHOED_IF_GIVEN
                    if (value := answer.inputs[name])
                ),
            ],
            [verdict_line(answer.status, answer.governs, language)],
            aligned([punch_headings(language), *punch_rows(answer, language)], "<>>>"),
            [f"  {line}" for line in punch_needs(answer, language)],
            under_heading(say("Ribs and heads"), answer.construction, language),
            under_heading(say("Assumptions"), answer.assumptions, language),
        ],
        language,
    )
