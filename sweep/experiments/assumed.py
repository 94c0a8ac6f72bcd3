"""The stated rules that fill a test's blanks, once its span is known. Units: m, MN, MPa."""

import numpy as np

from sweep.arrays import Array, Mask
from sweep.experiments.layered.slab import FOUR_EDGES, SUPPORTS, TWO_EDGES
from sweep.text import Text, text

SPAN_OVER_SIDE = 0.9
# Paiva (2013) took rs as this part of the slab's side.
RS_OVER_SIDE = 0.22
ONE_WAY = SUPPORTS.index(TWO_EDGES)


def plastic_moment(rho: Array, fy: Array, fc: Array, d: Array) -> Array:
    """mR = ρ fy d² (1 − ρ fy/(2 fc)), which stops rising once the whole depth is compressed."""
    depth = np.minimum(rho * fy / fc, 1.0)
    return depth * fc * d**2 * (1 - depth / 2)


def column_radius(values: dict[str, Array]) -> Array:
    """Of the round column with the same perimeter."""
    sides = values["column_min_mm"] + values["column_max_mm"]
    return np.where(values["column_shape"] == 1, sides / 4, sides / np.pi)


def _yield_line_load(values: dict[str, Array]) -> Array:
    """A cone of radial lines, or on two edges a line across the slab if that takes less."""
    span, side = values["span_mm"], values["side_mm"]
    mean, along = (
        plastic_moment(values[rho], values["fy_mpa"], values["fc_mpa"], values["d_mm"])
        for rho in ("rho_pct", "rho_x_pct")
    )
    cone, across = (
        np.where(clear > 0, clear, np.nan)
        for clear in (span - 2 * column_radius(values), span - values["column_x_mm"])
    )
    one_way = np.where(values["support"] == ONE_WAY, 4 * along * side / across, np.inf)
    return np.minimum(2 * np.pi * mean * side / cone, one_way)


def fill_blanks(
    values: dict[str, Array], blank: dict[str, Mask], sized_by_rs: bool
) -> dict[Text, Mask]:
    """Fill the blanks in place, and give each rule that was used with the slabs it was used on."""
    used: dict[Text, Mask] = {}

    def fill(name: str, value: Array | float, rule: Text | None = None) -> None:
        rows = blank[name] & ~np.isnan(values["span_mm"] + value)
        values[name] = np.where(rows, value, values[name])
        if rule and rows.any():
            used[rule] = rows

    every = ~np.isnan(values["d_mm"])
    if sized_by_rs:
        values["side_mm"], blank["side_mm"] = values["rs_mm"] / RS_OVER_SIDE, ~every
        values["span_mm"] = SPAN_OVER_SIDE * values["side_mm"]
        two_way = values["bending_type"] == 3
        values["support"] = np.where(two_way, SUPPORTS.index(FOUR_EDGES), float(ONE_WAY))
        used[text("side = rs/0.22, span = 0.9 side, and supports by the bending type")] = every
    if (blank["column_shape"] & every).any() and (values["column_shape"] == 1).any():
        used[text("a rectangular column")] = blank["column_shape"] & every

    least, most, kind = values["column_min_mm"], values["column_max_mm"], values["bending_type"]
    directional = (values["support"] == ONE_WAY) | (values["rho_x_pct"] != values["rho_y_pct"])
    untold = blank["column_x_mm"] & (most > least) & ~np.isin(kind, (1, 2))
    if (guessed := untold & directional & ~np.isnan(values["span_mm"] + values["rho_pct"])).any():
        used[text("the column's long side along x")] = guessed
    fill("column_x_mm", np.where(kind == 2, least, most))
    fill("column_y_mm", np.where(kind == 2, most, least))
    fc = values["fc_mpa"]
    for name, value, rule in (
        ("h_mm", 1.2 * values["d_mm"], text("h = 1.2 d")),
        ("side_mm", values["span_mm"] / SPAN_OVER_SIDE, text("side = span/0.9")),
        ("ec_gpa", 10_000 * np.cbrt(fc), text("Ec = 10 fc^(1/3) GPa")),
        ("ft_mpa", 0.3 * np.cbrt(fc) ** 2, text("ft = 0.3 fc^(2/3)")),
        ("es_gpa", 200_000.0, text("Es = 200 GPa")),
        ("aggregate_mm", 0.016, text("{size} mm aggregate", size=16.0)),
        ("rs_mm", values["span_mm"] / 2, text("rs = span/2")),
    ):
        fill(name, value, rule)
    by_yield_lines = text("the flexural capacity by yield lines")
    fill("flexural_capacity_kn", _yield_line_load(values), by_yield_lines)
    return used
