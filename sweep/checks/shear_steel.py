"""A buildable layout of studs or stirrups, and the spacing rules that any layout must meet."""

from dataclasses import replace

import numpy as np

from sweep.arrays import ROUNDING, Array, Mask, constant, largest, only_if_exceeded, passes
from sweep.codes.base import DesignCode
from sweep.mechanics.connection import Connection, Layout, LayoutRules, Stress
from sweep.mechanics.contour import QUARTERS
from sweep.worksheet import UNRECORDED, Worksheet

BARS_M = (0.005, 0.0063, 0.008, 0.010, 0.0125, 0.016, 0.020, 0.025)
SMALLEST_STUD_M = 0.008
MOST_RINGS = 12
# Radial lines are added, by these factors, only when the largest bar is not enough.
LINE_FACTORS = (1.0, 1.25, 1.5, 2.0, 3.0)
SETTING_OUT_M = 0.005


def make_layout(
    connection: Connection,
    rules: LayoutRules,
    rings: Array,
    lines: Array,
    bar: Array,
    first: Array,
    spacing: Array,
) -> Layout:
    """A layout, with the area of the bars that count in each ring."""
    area = _ring_area(lines, bar, _counted_share(connection, rules, first))
    return Layout(rings, lines, bar, first, spacing, area)


def _counted_share(connection: Connection, rules: LayoutRules, first: Array) -> Array:
    if not rules.reduced_contour or connection.position == "interior":
        return constant(1)
    # Lines are evenly spread, and the reduced share is least on the first ring.
    ring = connection.contour(first)
    return ring.reduced_length() / ring.length()


def _counted_lines(lines: Array, share: Array) -> Array:
    return np.floor(lines * share + ROUNDING)


def _ring_area(lines: Array, bar: Array, share: Array) -> Array:
    return _counted_lines(lines, share) * (np.pi / 4) * bar * bar


def design_layout(
    code: DesignCode, connection: Connection, control: Stress, penalty: Array, needed: Mask
) -> Layout:
    """The fewest rings, then the fewest lines, then the smallest bar that serve every load case.

    Where nothing serves, it is the strongest layout that fits, and the checks then fail it.
    """
    rules, d = code.layout_rules(connection), connection.d
    first, spacing = (
        np.floor(share * d / SETTING_OUT_M + ROUNDING) * SETTING_OUT_M
        for share in rules.preferred or (rules.first, rules.spacing)
    )
    rings = np.full(needed.shape, float(rules.preferred_rings))
    growing = needed
    while growing.any():
        last = first + (rings - 1) * spacing
        outer = code.outer(connection, control, last, UNRECORDED).ratio.max(axis=0) * penalty
        has_room = last + spacing + rules.outer_distance * d <= connection.room
        growing = growing & ~passes(outer) & has_room & (rings < MOST_RINGS)
        rings = rings + growing

    # Whole lines in each quarter keep the layout symmetric.
    quarters = QUARTERS[connection.position]
    last_ring = connection.contour(first + (rings - 1) * spacing).length()
    per_quarter = np.maximum(np.floor(last_ring / (quarters * rules.line_gap * d)) + 1, 2.0)
    bars = [b for b in BARS_M if connection.slab.shear_steel != "studs" or b >= SMALLEST_STUD_M]
    start = make_layout(
        connection, rules, rings, quarters * per_quarter, constant(bars[0]), first, spacing
    )
    return _strengthen(code, connection, control, penalty, start, bars, needed)


def _strengthen(
    code: DesignCode,
    connection: Connection,
    control: Stress,
    penalty: Array,
    start: Layout,
    bars: list[float],
    needed: Mask,
) -> Layout:
    """Take larger bars, and then more lines, until the steel is enough or nothing more fits."""
    rules, quarters = code.layout_rules(connection), QUARTERS[connection.position]
    first_ring, share = (
        connection.contour(start.first).length(),
        _counted_share(connection, rules, start.first),
    )

    def too_weak(layout: Layout) -> Mask:
        return ~passes(
            code.reinforced(connection, control, layout, UNRECORDED).max(axis=0) * penalty
        )

    layout, searching = start, needed & too_weak(start)
    for factor in LINE_FACTORS:
        more_lines = quarters * np.ceil(factor * start.lines / quarters)
        for size in bars:
            if not searching.any():
                return layout
            fits = (_pitch(connection, size) * more_lines <= first_ring) & (
                size <= rules.largest_bar + ROUNDING
            )
            change = searching & fits & (more_lines * size**2 > layout.lines * layout.bar**2)
            if change.any():
                lines, bar = (
                    np.where(change, more_lines, layout.lines),
                    np.where(change, size, layout.bar),
                )
                layout = replace(
                    layout, lines=lines, bar=bar, ring_area=_ring_area(lines, bar, share)
                )
                searching = searching & too_weak(layout)
    return layout


def _pitch(connection: Connection, bar: Array | float) -> Array:
    """The closest that bars may stand: a stud's head is three diameters, and concrete must pass."""
    width = 3 * bar if connection.slab.shear_steel == "studs" else bar
    return np.asarray(width + 0.01)


def record_layout(
    connection: Connection, rules: LayoutRules, layout: Layout, sheet: Worksheet
) -> None:
    """Write a layout's dimensions."""
    sheet.put("n_r", layout.rings)
    sheet.put("n_l", layout.lines)
    sheet.put("phi_w", layout.bar, "mm")
    sheet.put("s_0", layout.first, "cm")
    sheet.put("s_r", layout.spacing, "cm")
    sheet.put("s_last", layout.last, "cm", "s_0 + (n_r - 1)*s_r")
    share = sheet.put("k_u", _counted_share(connection, rules, layout.first))
    sheet.put("n_ef", _counted_lines(layout.lines, share), "", "floor(n_l*k_u)")
    sheet.put("A_sw", layout.ring_area, "cm²", "n_ef*pi*phi_w**2/400")


def layout_ratio(
    connection: Connection, rules: LayoutRules, layout: Layout, sheet: Worksheet
) -> Array:
    """Zero if the layout meets every spacing rule, and else the worst excess."""
    d, clause = connection.d, rules.clause
    last_ring = sheet.put("u_last", connection.contour(layout.last).length(), "cm")
    first_ring = sheet.put("u_first", connection.contour(layout.first).length(), "cm")
    pitch = sheet.put("s_min", _pitch(connection, layout.bar), "cm")
    limits = [
        (layout.first / (rules.first * d), f"s_0/({rules.first}*d)", clause),
        (layout.spacing / (rules.spacing * d), f"s_r/({rules.spacing}*d)", clause),
        (
            last_ring / (layout.lines * rules.line_gap * d),
            f"u_last/(n_l*{rules.line_gap}*d)",
            clause,
        ),
        (rules.least_rings / layout.rings, f"{rules.least_rings}/n_r", clause),
        (pitch * layout.lines / first_ring, "n_l*s_min/u_first", ""),
    ]
    if np.isfinite(rules.largest_bar).any():
        sheet.put("phi_max", rules.largest_bar, "mm", "", clause)
        limits.append((layout.bar / rules.largest_bar, "phi_w/phi_max", clause))
    if rules.least_depth:
        limits.append((rules.least_depth / d, f"{100 * rules.least_depth:g}/d", clause))
    if np.isfinite(connection.room).any():
        sheet.put("r_max", connection.room, "cm")
        reach = layout.last + rules.outer_distance * d
        limits.append((reach / connection.room, f"(s_last + {rules.outer_distance}*d)/r_max", ""))
    return only_if_exceeded(
        largest(sheet.put("util", ratio, "", *source) for ratio, *source in limits)
    )
