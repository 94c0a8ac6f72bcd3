"""The codes' resistance models against laboratory tests."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from sweep.experiments.scores import ratio_table, score, score_plate, summary_table
from sweep.experiments.specimens import PLAIN_SLABS, REINFORCED_SLABS, read_specimens
from sweep.inputs.keywords import (
    Dialect,
    Lang,
)
from sweep.output.files import table_files
from sweep.output.wording.language import language
from sweep.reading.mapping import MapLike, column_map
from sweep.reading.paths import user_path
from sweep.study.folder import open_folder


@dataclass(frozen=True)
class ValidationResult:
    """The models against laboratory tests, from `validate`. In a notebook it draws itself.

    Attributes:
        ratios: Test over predicted, for each slab and model.
        summary: Their statistics: overall, and by source, group and depth.
        skipped: The models that were left out, each with the reason.
        invalid: The line and cause of each row that could not be used.
        unsolved: For each model, how many slabs it has no solution for, by reason.
        assumed: Each rule that filled a blank, and for how many slabs.

    Examples:
        >>> import sweep
        >>> scores = sweep.validate().summary.query("scope == 'overall'").set_index("model")
        >>> int(scores.loc["nbr6118_2023", "count"])
        130
    """

    ratios: pd.DataFrame = field(repr=False)
    summary: pd.DataFrame = field(repr=False)
    skipped: dict[str, str]
    invalid: tuple[str, ...]
    unsolved: dict[str, dict[str, int]] = field(default_factory=dict, kw_only=True)
    assumed: dict[str, int] = field(default_factory=dict, kw_only=True)

    def _repr_html_(self) -> str:
        from sweep.output.cards.tables import validation_html

        return validation_html(
            self.summary, self.skipped, self.unsolved, self.assumed, self.invalid
        )


def validate(
    table: str | Path | pd.DataFrame | None = None,
    out: str | Path | None = None,
    *,
    charts: bool = True,
    format: Dialect = "csv",
    lang: Lang = "en",
    map: MapLike | None = None,
    keep: Iterable[str] | None = None,
    sheet: str | None = None,
    nonlinear: bool = False,
    jobs: int | None = None,
) -> ValidationResult:
    """Score every model of punching against a table of tests, or against the bundled 130 slabs.

    Args:
        table: A file or a data frame, with the columns of docs/validation.md.
        out: A folder for ratios.csv, summary.csv and the charts.
        charts: Draw the charts, if there is a folder.
        format: "csv", or "csv-br" for semicolons and decimal commas.
        lang: "en" or "pt-BR", for the files that are written.
        map: Which column is which input, as in `{"Vu": "failure_load_kn"}`, or the path of a saved
            mapping.
        keep: Columns to carry through unread.
        sheet: The sheet of a workbook to read.
        nonlinear: Also score the layered plate, which is slow.
        jobs: How many processes the layered plate uses; by default, every core.

    Returns:
        Test over predicted for each slab, and its statistics.

    Raises:
        InputError: The table cannot be read, or the folder cannot be used.

    Examples:
        >>> import sweep
        >>> len(sweep.validate().ratios)
        130
    """
    table_files.require_dialect(format)
    words = language(lang)
    slabs = read_specimens(PLAIN_SLABS if table is None else table, column_map(map, keep, sheet))
    scores = score(slabs)
    if nonlinear:
        score_plate(slabs, scores, jobs)
    result = ValidationResult(
        ratio_table(slabs, scores),
        summary_table(slabs, scores),
        scores.skipped,
        tuple(filter(None, slabs.faults)),
        unsolved={name: dict(Counter(why.values())) for name, why in scores.unsolved.items()},
        assumed={rule: int(rows.sum()) for rule, rows in slabs.assumed.items()},
    )
    if out is None:
        return result
    files = {"ratios.csv": result.ratios, "summary.csv": result.summary}
    if table is None:
        reinforced = read_specimens(REINFORCED_SLABS)
        files["shear_steel_ratios.csv"] = ratio_table(reinforced, score(reinforced))
    with open_folder(user_path(out)) as folder:
        folder.refuse_results_of("run", "simulate")
        folder.refuse_foreign(files)
        staging = folder.start_staging()
        for name, content in files.items():
            (staging / name).write_bytes(table_files.encode(content, format))
        if charts:
            from sweep.output.charts.laboratory import laboratory_charts
            from sweep.output.charts.saving import save_charts

            save_charts(laboratory_charts(slabs, scores, words), staging, "charts.pdf")
        folder.publish({"specimens": len(result.ratios), "skipped": scores.skipped})
    return result
