"""Deflection by the code's span-to-depth rules. Units: m, MN, MPa."""

import numpy as np

from sweep.analysis.base import Analysis, Line
from sweep.analysis.grid import ACROSS, Bay, bay_title, distinct_bays
from sweep.arrays import Array, constant, largest
from sweep.checks.steel import SteelDesign
from sweep.codes.base import Panel
from sweep.mechanics.sections import bend
from sweep.text import text
from sweep.worksheet import Worksheet


def span_depth_ratios(
    analysis: Analysis, steel: SteelDesign, sheet: Worksheet
) -> tuple[Array, Array]:
    """Demand over the limit in the worst bay, and in the worst overhang."""
    bays = largest(_bay(analysis, steel, bay, sheet) for bay in distinct_bays(analysis.directions))
    if not (overhung := analysis.floors.overhang > 0).any():
        return bays, constant(0)
    tips = largest(_overhang(analysis, steel, line, sheet) for line in analysis.lines())
    return bays, np.where(overhung, tips, 0.0)


def _bay(analysis: Analysis, steel: SteelDesign, bay: Bay, sheet: Worksheet) -> Array:
    directions = analysis.directions
    spans = {axis: directions[axis].spans[index] for axis, index in bay.items()}
    lines = [
        (analysis.line(axis, bay[ACROSS[axis]] + step), bay[axis])
        for axis in bay
        for step in (0, 1)
    ]
    required = largest(steel.required_bottom(line)[span] for line, span in lines)
    provided = largest(steel.bottom(line, middle=False)[span] for line, span in lines)
    panel = Panel(
        analysis.floors,
        long_span=largest(spans.values()),
        clear_span=largest(
            line.along.clear_span(span, directions[ACROSS[line.along.axis]].is_outer(line.index))
            for line, span in lines
        ),
        exterior=any(index in (0, directions[axis].bays - 1) for axis, index in bay.items()),
        thickness=analysis.thickness,
        d=analysis.d,
        rho=required / analysis.d,
        surplus=provided / required,
    )
    part = sheet.part(bay_title(bay), group="bay")
    ratio = analysis.code.span_depth_ratio(panel, part)
    part.conclude(ratio)
    return ratio


def _overhang(analysis: Analysis, steel: SteelDesign, line: Line, sheet: Worksheet) -> Array:
    """The column strip as a cantilever. Its own moment sets ρ, and not that of the span behind."""
    floors, loads, ends = analysis.floors, analysis.loads, [0, -1]
    span = np.minimum(floors.overhang + analysis.thickness / 2, line.along.cantilever)
    dead = loads.dead * span**2 / 2 + floors.facade * floors.load_scale * span
    moment = loads.combine(dead, (loads.live * span**2 / 2)[None]).max(axis=0)
    in_strip = moment * line.hogging_share[ends].max(axis=0) * line.width / line.column_strip
    required = np.maximum(bend(in_strip, analysis.d, steel.block).steel, steel.least_top)
    panel = Panel(
        floors,
        long_span=span,
        clear_span=floors.overhang,
        exterior=True,
        thickness=analysis.thickness,
        d=analysis.d,
        rho=required / analysis.d,
        surplus=steel.top(line, middle=False)[ends].min(axis=0) / required,
        cantilever=True,
    )
    part = sheet.part(text("Overhang along {axis}", axis=line.along.axis), group="overhang")
    ratio = analysis.code.span_depth_ratio(panel, part)
    part.conclude(ratio)
    return ratio
