"""A study, a validation or a simulation, in a notebook."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from sweep.design_warning import Level
from sweep.output.cards.card import ENGLISH, Card, Picture, Rows, levelled, picture
from sweep.output.charts.saving import as_svg
from sweep.output.charts.style import Chart, house_style
from sweep.output.charts.summaries import load_curves, score_spread
from sweep.output.html.pages import image_source
from sweep.output.terminal import simulation_screen
from sweep.output.terminal.score_screen import assumed_words, gaps
from sweep.output.wording.labels import NO_OUTER_TESTS, STATUS_WORDS, is_missing, value_words
from sweep.study.trends import BAND_CHOSEN, evenly, varied_inputs
from sweep.text import text

MOST_ROWS = 12
_SCORES = {
    "count": "d", "mean": ".2f", "cov_pct": ".1f", "fractile_5": ".2f", "share_below_1": ".0%",
}  # fmt: skip


def study_html(record: Mapping[str, Any], table: pd.DataFrame, charts: Iterable[Chart]) -> str:
    """The counts, some of the floors, and the first of `charts`."""
    names = [*varied_inputs(table), "h_min_cm", "h_adopted_cm", "governs", "status"]
    names += [BAND_CHOSEN] if BAND_CHOSEN in table and table[BAND_CHOSEN].notna().any() else []
    shown = table[names].iloc[evenly(list(range(len(table))), MOST_ROWS)].to_dict("records")
    cells = [
        ["–" if is_missing(row[n]) else value_words(n, row[n], ENGLISH) for n in names]
        for row in shown
    ]
    with house_style():
        chart = next(iter(charts), None)
        drawn = Picture(image_source(as_svg(chart.figure)), chart.title) if chart else None
    # Records from before 0.3 have only a warning's words.
    levels = {words: kind["level"] for words, kind in record.get("warning_kinds", {}).items()}
    statuses, floors = record["statuses"], record["floors"]
    return Card(
        ["; ".join(f"{STATUS_WORDS[status]}: {count:,}" for status, count in statuses.items())],
        set(statuses) == {"ok"},
        subject=record["study"]["title"],
        warnings=[
            *(
                (Level(levels.get(words, Level.MODEL)), f"{words} ({count:,}/{floors:,})")
                for words, count in record["warnings"].items()
            ),
            *levelled(record.get("invalid_rows", ())),
        ],
        tables=[Rows([names, *cells])],
        picture=drawn,
        notes=[
            text(
                "{shown} of the {floors:,} floors are listed. The data frame table has them all.",
                shown=len(cells),
                floors=floors,
            )
        ]
        * (len(cells) < floors),
        not_checked=record.get("not_checked", ()),
    ).html()


def validation_html(
    summary: pd.DataFrame,
    skipped: Mapping[str, str],
    unsolved: Mapping[str, Mapping[str, int]],
    assumed: Mapping[str, int],
    invalid: Sequence[str],
) -> str:
    """Each model's scores over all the slabs, and what was left out."""
    overall = summary[summary["scope"] == "overall"]
    rows = [
        [row["model"], *(ENGLISH.number(row[name], spec) for name, spec in _SCORES.items())]
        for row in overall.to_dict("records")
    ]
    caption = text("No safety factors. Below 1, a model overestimates the strength.")
    return Card(
        [text("Test against predicted")],
        None,
        warnings=levelled([*invalid, *gaps(skipped, unsolved)]),
        tables=[Rows([["model", *_SCORES], *rows])],
        picture=picture(lambda: score_spread(overall, ENGLISH), caption) if rows else None,
        notes=[assumed_words(assumed)] if assumed else [],
        not_checked=[NO_OUTER_TESTS],
    ).html()


def simulation_html(
    slabs: pd.DataFrame,
    curves: pd.DataFrame,
    messages: Sequence[str],
    assumed: Sequence[Sequence[str]],
    warnings: Sequence[Sequence[str]],
) -> str:
    """The loads of each slab, and its curve."""
    rows = slabs.to_dict("records")
    names = [simulation_screen.slab_name(row, ENGLISH) for row in rows]
    by_number = {row["slab"]: name for row, name in zip(rows, names, strict=True)}
    caption = text("Load against deflection")
    return Card(
        simulation_screen.LIMITS[:1],
        None,
        warnings=[
            warned
            for name, message, own in zip(names, messages, warnings, strict=True)
            for warned in levelled(filter(None, [message, *own]), name)
        ],
        tables=[Rows(simulation_screen.summary_rows(rows, ENGLISH))],
        picture=(
            picture(lambda: load_curves(curves, by_number, ENGLISH), caption)
            if len(curves)
            else None
        ),
        not_checked=simulation_screen.LIMITS[1:],
        folded={
            text("Assumptions"): [
                f"{name}: {'; '.join(rules)}"
                for name, rules in zip(names, assumed, strict=True)
                if rules
            ]
        },
    ).html()
