"""Slabs on a column, loaded to failure."""

from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Unpack

import pandas as pd

from sweep.design_warning import DesignWarning
from sweep.errors import InputError
from sweep.experiments import outcomes as tables
from sweep.experiments.columns import parse_setup
from sweep.experiments.layered.loading import History
from sweep.experiments.measured import read_curve
from sweep.experiments.simulation import lab_slab, simulate_each
from sweep.experiments.specimens import TO_SIMULATE, Specimens, read_specimens
from sweep.inputs.declaration import Input
from sweep.inputs.keywords import (
    Dialect,
    Lang,
    Units,
)
from sweep.inputs.specimen_keywords import SpecimenInputs
from sweep.output.files import table_files
from sweep.output.files.pdf import require_browser, write_page
from sweep.output.files.safe_write import require_writable
from sweep.output.wording.language import language
from sweep.parallel.pool import worker_count
from sweep.reading.layout import NO_VALUE_WORDS
from sweep.reading.mapping import MapLike, column_map
from sweep.reading.paths import user_path
from sweep.study.folder import open_folder
from sweep.text import Text, text

TableLike = str | Path | pd.DataFrame
RESULTS, CURVES, PAGE = "results.csv", "curves.csv", "report.html"
_FINENESS = Input("number", "", low=1, high=3, attribute="fineness")
_STEP = Input("number", "", low=0.1, high=2, attribute="step")


@dataclass(frozen=True)
class SimulationResult:
    """Slabs loaded to failure, from `simulate`. In a notebook it draws itself.

    These are mean predictions, not design resistances. docs/simulate.md has the columns.

    Attributes:
        slabs: A row for each slab. Read `status`: only "ok" has a failure load.
        curves: A row for each step of each slab.
        messages: For each slab, why it has no failure load.
        assumed: For each slab, the rules that filled its blanks.
        warnings: For each slab, its `DesignWarning`s.

    Examples:
        >>> import sweep
        >>> test = sweep.simulate(
        ...     d_mm=100, column_mm=200, span_mm=1500, support="ring",
        ...     rho_pct=1.2, fc_mpa=30, fy_mpa=550,
        ... )
        >>> test.curves["deflection_mm"].is_monotonic_increasing
        True
    """

    slabs: pd.DataFrame = field(repr=False)
    curves: pd.DataFrame = field(repr=False)
    messages: tuple[str, ...] = field(repr=False)
    assumed: tuple[tuple[str, ...], ...] = field(repr=False)
    warnings: tuple[tuple[DesignWarning, ...], ...] = field(repr=False)

    def _repr_html_(self) -> str:
        from sweep.output.cards.tables import simulation_html

        return simulation_html(self.slabs, self.curves, self.messages, self.assumed, self.warnings)


def simulate(
    table: TableLike | None = None,
    out: str | Path | None = None,
    *,
    report: str | Path | None = None,
    measured: TableLike | None = None,
    fineness: float = 1,
    step: float = 1,
    jobs: int | None = None,
    format: Dialect = "csv",
    lang: Lang = "en",
    units: Units = "si",
    map: MapLike | None = None,
    keep: Iterable[str] | None = None,
    sheet: str | None = None,
    overwrite: bool = False,
    **inputs: Unpack[SpecimenInputs],
) -> SimulationResult:
    """Load one slab on a column, or each row of a table, to failure.

    Args:
        table: A file or a data frame, with the columns of docs/validation.md.
        out: A folder for results.csv, curves.csv and report.html.
        report: That page alone.
        measured: One slab's measured curve, with `load_kn` and `deflection_mm`.
        fineness: Multiplies the elements each way; from 1 to 3.
        step: Multiplies the length of each step; from 0.1 to 2.
        jobs: How many processes to use; by default, every core. A short job takes one.
        format: "csv", or "csv-br" for semicolons and decimal commas.
        lang: "en" or "pt-BR", for the files that are written.
        units: "us" shows the page in US units.
        map: Which column is which input, as in `{"Vu": "failure_load_kn"}`, or the path of a saved
            mapping.
        keep: Columns to carry through unread.
        sheet: The sheet of a workbook to read.
        overwrite: Replace `report` even if it is not an untouched result of slab-sweep.
        **inputs: The slab, by the names in docs/simulate.md. Each replaces a table's column.

    Returns:
        Mean predictions, with no safety factors.

    Raises:
        InputError: An input or a file cannot be used. The message names it.

    Examples:
        >>> import sweep
        >>> test = sweep.simulate(
        ...     d_mm=100, column_mm=200, span_mm=1500, support="ring",
        ...     rho_pct=1.2, fc_mpa=30, fy_mpa=550,
        ... )
        >>> test.slabs[["status", "mode"]].values.tolist()
        [['ok', 'punching']]
    """
    table_files.require_dialect(format)
    words = language(lang, units)
    if report is not None:
        require_writable(report, overwrite, read=[table, measured, map])
        require_browser(report)
    settings = {"fineness": float(_FINENESS.parse(fineness)), "step": float(_STEP.parse(step))}
    worker_count(jobs, 1, 0)  # refuses a bad `jobs` before any folder is made
    slabs = read_specimens(table, column_map(map, keep, sheet), TO_SIMULATE, parse_setup(inputs))
    if table is None and isinstance(reason := lab_slab(slabs, 0), Text):
        raise InputError(text("The slab cannot be simulated: {reason}", reason=reason))
    curves = _measured_curves(slabs, table, measured)

    with ExitStack() as context:
        if out is not None:
            folder = context.enter_context(open_folder(user_path(out)))
            folder.refuse_results_of("run", "validate")
            folder.refuse_foreign([RESULTS, CURVES, PAGE])
            folder.refuse_locked()
        outcomes = simulate_each(slabs, jobs, **settings)
        result = _result(slabs, outcomes)
        if out is None and report is None:
            return result
        from sweep.output.html.simulation_page import simulation_page

        page = simulation_page(slabs, outcomes, result.slabs, curves, words)
        if out is not None:
            staging = folder.start_staging()
            (staging / RESULTS).write_bytes(table_files.encode(result.slabs, format))
            (staging / CURVES).write_bytes(table_files.encode(result.curves, format))
            (staging / PAGE).write_bytes(page.encode())
            folder.publish({"simulated": len(outcomes), **settings})
    if report is not None:
        write_page(report, page, overwrite)
    return result


def _result(slabs: Specimens, outcomes: list[History | Text]) -> SimulationResult:
    rows = range(len(outcomes))
    return SimulationResult(
        tables.slab_table(slabs, outcomes),
        tables.curve_table(slabs, outcomes),
        tuple(tables.status_of(outcome)[1] for outcome in outcomes),
        tuple(tuple(tables.rules_used(slabs, row)) for row in rows),
        tuple(tuple(tables.specimen_warnings(slabs, row)) for row in rows),
    )


def _measured_curves(
    slabs: Specimens, table: TableLike | None, measured: TableLike | None
) -> Mapping[int, pd.DataFrame]:
    """By row. A table's cell names a file, from the table's own folder."""
    if measured is not None:
        if len(slabs.faults) > 1:
            raise InputError(
                text("measured is for one slab. In a table, name each file in a column, measured.")
            )
        return {0: read_curve(measured)}
    home = user_path(table).parent if isinstance(table, str | Path) else Path()
    named = enumerate(slabs.labels["measured"])
    return {
        row: read_curve(home / user_path(name))
        for row, name in named
        if name.lower() not in NO_VALUE_WORDS
    }
