"""Trend lines: the least thickness against one variable, with the other inputs held."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from sweep.arrays import Array
from sweep.floor.declaration import declared
from sweep.floor.inputs import Floors
from sweep.floor.records import PAIRS
from sweep.text import text

MODEL_WORDS = {"linear": text("linear"), "quadratic": text("quadratic"), "power": text("power")}
BAY_AREA = "bay_area_m2"
RESPONSE = "h_min_cm"
# A fit through as many points as it has coefficients says nothing, so each needs one more.
LEAST_POINTS = {"linear": 3, "quadratic": 4, "power": 3}
MOST_LINES_PER_VARIABLE = 200
TREND_COLUMNS = (
    "model",
    "equation",
    "a",
    "b",
    "c",
    "r2",
    "max_residual_cm",
    "x_from",
    "x_to",
    "points",
)


@dataclass(frozen=True)
class Fit:
    """y = a + b x + c x², or for a power y = a x^b."""

    model: str
    a: float
    b: float
    c: float
    r2: float
    max_residual: float
    x_from: float
    x_to: float
    points: int

    def __call__(self, x: Array) -> Array:
        return self.a * x**self.b if self.model == "power" else self.a + (self.b + self.c * x) * x

    @property
    def equation(self) -> str:
        """The fit, with enough digits to be used."""
        if self.model == "power":
            return f"h = {self.a:.6g} x^{self.b:.6g}"
        square = f" + {self.c:.6g} x²" if self.model == "quadratic" else ""
        return f"h = {self.a:.6g} + {self.b:.6g} x{square}".replace("+ -", "- ")


def fit(model: str, x: Array, y: Array) -> Fit | None:
    """Least squares, or None if the points cannot carry it. A power is fitted to the logarithms.

    R² and the residual are always measured on y itself.
    """
    if len(np.unique(x)) < LEAST_POINTS[model] or (model == "power" and min(x.min(), y.min()) <= 0):
        return None
    if model == "power":
        log_a, b = np.polynomial.polynomial.polyfit(np.log(x), np.log(y), 1)
        coefficients, predicted = [np.exp(log_a), b, 0.0], np.exp(log_a) * x**b
    else:
        line = np.polynomial.Polynomial.fit(x, y, 1 if model == "linear" else 2)
        coefficients, predicted = [*line.convert().coef, 0.0, 0.0][:3], line(x)
    residual = y - predicted
    r2 = 1 - (residual**2).sum() / ((y - y.mean()) ** 2).sum() if np.ptp(y) > 0 else 1.0
    a, b, c = (float(value) for value in coefficients)
    return Fit(model, a, b, c, float(r2), float(np.abs(residual).max()), x.min(), x.max(), len(x))


@dataclass(frozen=True)
class Relation:
    """Rows that show the thickness against `variable`, and the other inputs that vary among them."""

    variable: str
    table: pd.DataFrame
    others: list[str]


def varied_inputs(table: pd.DataFrame) -> list[str]:
    """The inputs that take more than one value, leaving out those that a row of spans implies."""
    varied = [n for n in table if n in declared(Floors) and table[n].nunique(dropna=False) > 1]
    for axis in "xy":
        if f"spans_{axis}_m" in varied and (table[f"spans_{axis}_m"] != "").all():
            varied = [name for name in varied if name not in (f"span_{axis}_m", f"bays_{axis}")]
    return [str(name) for name in varied if name != "thickness_cm"]


def relations(table: pd.DataFrame) -> Iterator[Relation]:
    """Every variable worth a trend line: each varied number, square bays and columns, bay area."""
    varied = varied_inputs(table)
    linked: list[str] = []
    for pair, (x, y) in PAIRS.items():
        square = table[table[x] == table[y]]
        if x in varied and y in varied and square[x].nunique() > 1:
            yield Relation(
                pair, square.assign(**{pair: square[x]}), [n for n in varied if n not in (x, y)]
            )
            linked += [x, y] if len(square) == len(table) else []
    for name in varied:
        if declared(Floors)[name].kind in ("number", "count") and name not in linked:
            yield Relation(name, table[table[name].notna()], [n for n in varied if n != name])
    spans = PAIRS["span_m"]
    if all(name in varied and name not in linked for name in spans):
        area = table.assign(**{BAY_AREA: (table[spans[0]] * table[spans[1]]).round(6)})
        yield Relation(BAY_AREA, area, [name for name in varied if name not in spans])


def evenly(items: list[Any], most: int) -> list[Any]:
    """At most `most` of the items, evenly spread from the first to the last."""
    if len(items) <= most:
        return items
    return [items[round(place)] for place in np.linspace(0, len(items) - 1, most)]


def groups(table: pd.DataFrame, names: list[str]) -> list[pd.DataFrame]:
    """The table split by the values of some columns, in order."""
    return [rows for _, rows in table.groupby(names, dropna=False)] if names else [table]


def points(rows: pd.DataFrame, variable: str) -> tuple[Array, Array]:
    """The solved floors' values of a variable, and their thicknesses."""
    solved = rows[rows[RESPONSE].notna()].sort_values(variable)
    return solved[variable].to_numpy(dtype=float), solved[RESPONSE].to_numpy(dtype=float)


def fitted_points(rows: pd.DataFrame, variable: str) -> tuple[Array, Array]:
    """The points that a trend line follows: not floors held up at the thinnest slab allowed."""
    return points(rows[rows[RESPONSE] > rows["h_first_tried_cm"]], variable)


def trend_table(results: pd.DataFrame) -> pd.DataFrame:
    """Every trend line of a study, with the inputs that each holds fixed."""
    table = results[results["status"] != "invalid"]
    varied = varied_inputs(table)
    lines = []
    for relation in relations(table):
        enough = [rows for rows in groups(relation.table, relation.others) if len(rows) > 2]
        for rows in evenly(enough, MOST_LINES_PER_VARIABLE):
            x, y = fitted_points(rows, relation.variable)
            held = {name: rows[name].iloc[0] for name in relation.others}
            for found in filter(None, (fit(model, x, y) for model in LEAST_POINTS)):
                figures = [float(f"{v:.10g}") for v in (found.a, found.b, found.c)]
                values = (
                    found.model,
                    found.equation,
                    *figures,
                    round(found.r2, 6),
                    round(found.max_residual, 4),
                    found.x_from,
                    found.x_to,
                    found.points,
                )
                lines.append(
                    {
                        "variable": relation.variable,
                        **held,
                        **dict(zip(TREND_COLUMNS, values, strict=True)),
                    }
                )
    return pd.DataFrame(lines, columns=["variable", *varied, *TREND_COLUMNS])
