"""Tested slabs: interior columns under concentric load. Units: m, MN, MPa."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from sweep.arrays import Array, Mask, constant
from sweep.errors import InputError
from sweep.floor.declaration import Input
from sweep.mechanics.contour import Contour
from sweep.reading.table import as_text, read_table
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

    def __getitem__(self, name: str) -> Array:
        return self.values[name]

    @property
    def reinforced(self) -> Mask:
        """Which slabs have shear steel."""
        named = ~self.labels["shear_steel"].str.lower().isin(["", "none"]).to_numpy()
        return np.asarray(named | ~np.isnan(self["ring_area_mm2"]))

    def contour(self, depths: float) -> Contour:
        """The contour with round corners, so many effective depths from the column."""
        d = self["d_mm"]
        sides = self["column_min_mm"], self["column_max_mm"]
        return Contour("interior", False, *sides, d, constant(0), depths * d)

    def rectangle(self, depths: float) -> Array:
        """The length of the contour with square corners."""
        contour = self.contour(depths)
        return 2 * (contour.width(1) + contour.width(2))


def read_specimens(source: str | Path | pd.DataFrame) -> Specimens:
    """Read a table of tests. A row with a fault is kept, with no values."""
    published = (
        "bar_mm",
        "aci318_1995_concrete_kn",
        "mc90_face_kn",
        "nbr_face_kn",
        "nbr_concrete_kn",
        "nbr_with_steel_kn",
    )
    table = read_table(source, COLUMNS, harmless=published)
    if "column_mm" in table.inputs:
        for side in ("column_min_mm", "column_max_mm"):
            table.inputs.setdefault(side, table.inputs["column_mm"])
    essential = ("failure_load_kn", "d_mm", "column_min_mm", "column_max_mm", "fc_mpa")
    if missing := [name for name in essential if name not in table.inputs]:
        raise InputError(f"{table.source}: lacks {', '.join(missing)}, which every model needs.")

    count = len(table.lines)
    faults = [[table.faults[row]] if row in table.faults else [] for row in range(count)]
    values = {item.name: np.full(count, np.nan) for item in _NUMBERS}
    for item in _NUMBERS:
        for row, cell in enumerate(table.inputs.get(item.name, [])):
            try:
                if cell != "":
                    values[item.name][row] = float(item.parse(cell)) / PER_ENGINE_UNIT[item.unit]
                elif item.name in essential and row not in table.faults:
                    faults[row].append(f"{item.name} is empty.")
            except InputError as error:
                faults[row].append(str(error))
    for row in np.flatnonzero(values["column_min_mm"] > values["column_max_mm"]).tolist():
        faults[row].append("column_min_mm is larger than column_max_mm.")
    for column in values.values():
        column[[bool(causes) for causes in faults]] = np.nan

    labels = pd.DataFrame(
        {name: [as_text(cell) for cell in table.inputs.get(name, [""] * count)] for name in _LABELS}
    )
    messages = [
        f"line {line}: {' '.join(causes)}" if causes else ""
        for line, causes in zip(table.lines, faults, strict=True)
    ]
    own = pd.DataFrame(
        {name: cells for name, cells in table.own.items() if name not in published},
        index=labels.index,
    )
    return Specimens(labels, own, values, messages)
