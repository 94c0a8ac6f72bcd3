"""Tables of floors or connections in, and tables of results out."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from sweep.arrays import Columns
from sweep.errors import InputError
from sweep.floor.declaration import declared
from sweep.floor.inputs import MAIN_CONNECTION_INPUTS, MAIN_FLOOR_INPUTS, Connections, Floors, Slab
from sweep.floor.presets import preset_values
from sweep.floor.records import Record, parse_values
from sweep.output import table_files
from sweep.output.files import write_file
from sweep.output.language import language
from sweep.output.settings import setting_rows
from sweep.reading.listed import Rows, read_listed, resolve_rows
from sweep.search.rows import check_connections, check_floors
from sweep.study.config import Options, new_study, validated
from sweep.study.plan import Chunk, Plan, beside_inputs, design_chunk
from sweep.study.workers import run_chunks, worker_count

Source = str | Path | pd.DataFrame


def min_thickness(
    *, preset: str | None = None, solver: str = "auto", jobs: int | None = None, **inputs: Any
) -> pd.DataFrame:
    """The least thickness of every combination of the inputs, one floor to a row, in memory.

    Each input is a value, a sequence of values, or {"from": …, "to": …, "step": …}, as in a
    config. Nothing is written; for files, charts and restarts, use `run`.
    """
    floor = {name: _listed(value) for name, value in inputs.items() if value is not None}
    plan = Plan(new_study("", preset, floor, validated(Options, {"solver": solver}, "")))
    workers = worker_count(jobs, len(plan.counts), plan.seconds(plan.floors))
    pieces = dict(run_chunks(_numbered_frame, map(plan.chunk, plan.counts), workers))
    return pd.concat([pieces[number] for number in plan.counts], ignore_index=True)


def _listed(value: Any) -> Any:
    is_sequence = isinstance(value, Iterable) and not isinstance(value, str | Mapping)
    return list(value) if is_sequence else value


def _numbered_frame(chunk: Chunk) -> tuple[int, pd.DataFrame]:
    return chunk.number, table_files.frame(design_chunk(chunk).results)


def check_table(
    table: Source,
    out: str | Path | None = None,
    *,
    preset: str | None = None,
    solver: str = "auto",
    format: str = "csv",
    lang: str = "en",
    **inputs: object,
) -> pd.DataFrame:
    """Check each floor of a CSV, TSV or XLSX file, or of a data frame, at its `thickness_cm`.

    `inputs` replace the values of every row. A bad row comes back with the status "invalid".
    `out` names a .csv or .xlsx file to write; `format` is "csv" or "csv-br".
    """
    beneath = preset_values(preset)
    rows = resolve_rows(
        Floors, read_listed(Floors, table), beneath, parse_values(Floors, inputs), ["thickness_cm"]
    )

    def design(sound: Columns) -> Columns:
        return check_floors(sound, solver).results

    return _deliver(Floors, MAIN_FLOOR_INPUTS, rows, design, beneath, table, out, format, lang)


def punch_table(
    table: Source,
    out: str | Path | None = None,
    *,
    format: str = "csv",
    lang: str = "en",
    **inputs: object,
) -> pd.DataFrame:
    """Check each connection of a table under its own forces.

    The arguments are as in `check_table`.
    """
    rows = resolve_rows(
        Connections, read_listed(Connections, table), {}, parse_values(Connections, inputs)
    )
    return _deliver(
        Connections, MAIN_CONNECTION_INPUTS, rows, check_connections, {}, table, out, format, lang
    )


def _deliver(
    kind: type[Slab],
    main: tuple[str, ...],
    rows: Rows,
    design: Callable[[Columns], Columns],
    preset: Record,
    source: Source,
    out: str | Path | None,
    format: str,
    lang: str,
) -> pd.DataFrame:
    table_files.require_dialect(format)
    path = None if out is None else Path(out)
    if path and not isinstance(source, pd.DataFrame) and path.exists() and path.samefile(source):
        raise InputError(f"{path}: is the table being read. Choose another name for the results.")
    if path and path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: cannot be written. Allowed: a name that ends in .csv or .xlsx.")
    results = table_files.frame(beside_inputs(kind, main, rows, design))
    if isinstance(source, pd.DataFrame):
        results.index = source.index  # or assigning a column back would put it on other rows
    if path and path.suffix.lower() == ".csv":
        write_file(path, table_files.encode(results, format))
    elif path:
        from sweep.output.workbook import workbook

        defaults = {name: item.default for name, item in declared(kind).items()} | preset
        stated = setting_rows(kind, results, defaults, language(lang))
        write_file(path, workbook({"results": results}, stated, language(lang)))
    return results
