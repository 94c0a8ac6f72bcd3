"""Between one record and the engine's columns."""

import math
from collections.abc import Mapping
from typing import Any

from sweep.analysis.frames.solvers import search_solver
from sweep.arrays import Columns, constant
from sweep.batch.rows import WORDED
from sweep.checks.assessment import Assessment
from sweep.checks.warnings.rows import warnings_in
from sweep.codes.scope import refused_rows
from sweep.design_warning import DesignWarning
from sweep.errors import InputError
from sweep.inputs.declaration import Value, declared
from sweep.inputs.records import Batch, Record, batches, to_columns
from sweep.inputs.slabs import Floors, Slab
from sweep.search.heads import assess_at
from sweep.search.thickness import CHOSEN_BAND


def batch_of_one(kind: type[Batch], record: Record) -> Batch:
    """One admitted record as a batch."""
    columns = to_columns(kind, [record])
    for fault in refused_rows(kind, columns).values():
        raise InputError(fault)
    return next(batches(kind, columns))[1]


def plain_rows(columns: Columns) -> list[dict[str, Any]]:
    """Columns as rows, with None for NaN."""
    rows = zip(*(values.tolist() for values in columns.values()), strict=True)
    return [
        {
            name: None if isinstance(v, float) and math.isnan(v) else v
            for name, v in zip(columns, row, strict=True)
        }
        for row in rows
    ]


def warnings_of(row: dict[str, Any]) -> tuple[DesignWarning, ...]:
    """A row's warnings, one by one."""
    return warnings_in(row["warnings"])


def resolved(kind: type[Slab], record: Record) -> dict[str, Value | None]:
    """Every input, with its default if it was not given."""
    return {name: record.get(name, item.default) for name, item in declared(kind).items()}


def given_inputs(inputs: Mapping[str, Any]) -> Record:
    """An answer's inputs as a record again. It holds no analysis, so that it stays small."""
    return {name: value for name, value in inputs.items() if value is not None}


def with_chosen_steel(floor: Record, figures: Mapping[str, Any]) -> Record:
    """A floor with the band steel that its results chose, in place of any `auto`."""
    chosen = figures.get(CHOSEN_BAND)
    return floor if chosen is None else floor | {"band_steel_pct": chosen}


def common_fields(kind: type[Slab], record: Record, row: dict[str, Any]) -> dict[str, Any]:
    """The fields of any answer."""
    return {
        "inputs": resolved(kind, record),
        **{name: row[name] for name in ("status", "governs", "message")},
        "warnings": warnings_of(row),
        "figures": {name: value for name, value in row.items() if name not in WORDED},
    }


def assessed(
    floor: Record, thickness_cm: float, solver: str, in_service: bool = True
) -> Assessment:
    """One floor at a thickness."""
    floors, thickness = batch_of_one(Floors, floor), constant(thickness_cm / 100)
    return assess_at(floors, thickness, search_solver(solver), in_service)
