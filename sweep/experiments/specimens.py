"""Tested slabs: interior columns under concentric load. Units: m, MN, MPa."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from sweep.arrays import Array, Mask, constant
from sweep.errors import InputError
from sweep.floor.declaration import Input
from sweep.mechanics.contour import Contour
from sweep.notices import warn
from sweep.reading.cells import as_text
from sweep.reading.layout import NO_VALUE_WORDS
from sweep.reading.mapping import ColumnMap
from sweep.reading.table import read_table
from sweep.text import joined, text
from sweep.units import PER_ENGINE_UNIT

DATA = Path(__file__).with_name("data")
PLAIN_SLABS = DATA / "paiva2013_specimens.csv"
REINFORCED_SLABS = DATA / "dias2009_specimens.csv"


def _number(name: str, unit: str, low: float, high: float, required: bool = False) -> Input:
    return Input("number", "", required=required, unit=unit, low=low, high=high, attribute=name)


_NUMBERS = (
    _number("failure_load", "kN", 1, 50_000, required=True),
    _number("d", "mm", 20, 1500, required=True),
    _number("column_min", "mm", 10, 3000),
    _number("column_max", "mm", 10, 5000),
    _number("column", "mm", 10, 3000),
    _number("rho", "%", 0.05, 8),
    _number("fc", "MPa", 5, 200),
    _number("fy", "MPa", 150, 2000),
    _number("es", "GPa", 100, 700),
    _number("aggregate", "mm", 0, 64),
    _number("rs", "mm", 50, 10_000),
    _number("flexural_capacity", "kN", 1, 100_000),
    Input("count", "", low=1, high=3, attribute="bending_type"),
    Input("switch", "", attribute="lightweight"),
    _number("rings", "", 1, 50),
    _number("ring_spacing", "mm", 10, 1000),
    _number("ring_area", "mm²", 10, 100_000),
)
_LABELS = ("source", "specimen", "group", "shear_steel")
COLUMNS = {item.name: item for item in _NUMBERS} | {
    name: Input("choice", "", attribute=name) for name in _LABELS
}


@dataclass(frozen=True)
class Specimens:
    """A table of tests. A value that is missing or unusable is NaN."""

    labels: pd.DataFrame  # source, specimen, group, shear_steel
    own: pd.DataFrame
    values: dict[str, Array]
    faults: list[str]
    reinforced: Mask  # which slabs have shear steel

    def __getitem__(self, name: str) -> Array:
        return self.values[name]

    def contour(self, depths: float) -> Contour:
        """The contour with round corners, so many effective depths from the column."""
        d = self["d_mm"]
        sides = self["column_min_mm"], self["column_max_mm"]
        return Contour("interior", False, *sides, d, constant(0), depths * d)

    def rectangle(self, depths: float) -> Array:
        """The length of the contour with square corners."""
        contour = self.contour(depths)
        return 2 * (contour.width(1) + contour.width(2))


def read_specimens(
    source: str | Path | pd.DataFrame, mapping: ColumnMap | None = None
) -> Specimens:
    """Read a table of tests. A row with a fault is kept, with no values."""
    published = (
        "bar_mm",
        "aci318_1995_concrete_kn",
        "mc90_face_kn",
        "nbr_face_kn",
        "nbr_concrete_kn",
        "nbr_with_steel_kn",
    )
    table = read_table(source, COLUMNS, published, mapping)
    if "column_mm" in table.inputs:
        for side in ("column_min_mm", "column_max_mm"):
            table.inputs.setdefault(side, table.inputs["column_mm"])
    essential = ("failure_load_kn", "d_mm", "column_min_mm", "column_max_mm", "fc_mpa")
    if missing := [name for name in essential if name not in table.inputs]:
        raise InputError(
            text(
                "{source}: lacks {allowed}, which every model needs.",
                source=table.source,
                allowed=", ".join(missing),
            )
        )

    if unread := [heading for heading in table.own if heading not in published]:
        warn(
            text(
                "{source}: these columns are not inputs, and have no effect: {names}.",
                source=table.source,
                names=", ".join(unread),
            )
        )

    count = len(table.lines)
    faults = [[table.faults[row]] if row in table.faults else [] for row in range(count)]
    values = {item.name: np.full(count, np.nan) for item in _NUMBERS}
    has_rings = np.zeros(count, dtype=bool)
    for item in _NUMBERS:
        needed = item.name in essential
        for row, cell in enumerate(table.inputs.get(item.name, [])):
            if as_text(cell).lower() in NO_VALUE_WORDS:
                if needed and row not in table.faults:
                    faults[row].append(text("{name} is empty.", name=item.name))
                continue
            # A slab with an unusable ring must not be scored as one with none.
            has_rings[row] |= item.name.startswith("ring") and cell != 0
            try:
                values[item.name][row] = float(item.parse(cell)) / PER_ENGINE_UNIT[item.unit]
            except InputError as error:
                if needed:
                    faults[row].append(error.words)
                elif item.name != "column_mm":
                    warn(
                        text(
                            "{source}, line {line}: {error} The models that need it skip this "
                            "slab.",
                            source=table.source,
                            line=table.lines[row],
                            error=error,
                        )
                    )
    for row in np.flatnonzero(values["column_min_mm"] > values["column_max_mm"]).tolist():
        faults[row].append(text("column_min_mm is larger than column_max_mm."))
    for column in values.values():
        column[[bool(causes) for causes in faults]] = np.nan

    labels = pd.DataFrame(
        {name: [as_text(cell) for cell in table.inputs.get(name, [""] * count)] for name in _LABELS}
    )
    messages = [
        text("line {line}: {message}", line=line, message=joined(causes)) if causes else ""
        for line, causes in zip(table.lines, faults, strict=True)
    ]
    own = pd.DataFrame(
        {name: cells for name, cells in table.own.items() if name not in published},
        index=labels.index,
    )
    named = ~labels["shear_steel"].str.lower().isin([*NO_VALUE_WORDS, "none"]).to_numpy()
    return Specimens(labels, own, values, messages, has_rings | named)
