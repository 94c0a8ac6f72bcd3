"""A small section through a column, at one scale for every kind of floor. Units: m."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle

from sweep.analysis.prestress.floor import PrestressedAnalysis
from sweep.analysis.waffle import WaffleAnalysis
from sweep.checks.assessment import Assessment
from sweep.mechanics.punching_result import Punching
from sweep.output.charts import style
from sweep.output.charts.drawings import COLUMN, DROP
from sweep.output.charts.plan_geometry import grid_lines
from sweep.output.charts.system_geometry import tendon_path

_STEEL = "#27508c"
_BEHIND, _STUB = 0.75, 0.3  # shown of the far side of the column, and of the column itself


def over_a_column(assessment: Assessment) -> Figure:
    """From the innermost column along x to mid-span, with its drop, shear steel, ribs or tendon."""
    analysis, floors = assessment.analysis, assessment.analysis.floors
    along, depth = analysis.directions["x"], analysis.thickness.item()
    column = max(assessment.columns, key=lambda each: -len(each.connection.face().open_axes))
    joint = min(column.column.joints["x"], along.bays - 1)
    half, end = floors.column_x.item() / 2, along.spans[joint].item() / 2
    start = -min(half + _BEHIND, end if joint else along.cantilever.item())
    low = -max(depth + floors.drop.item() + 0.1, 0.8)

    figure = Figure(figsize=(3, 3 * (_STUB - low) / (end + half + _BEHIND)))
    axes = figure.add_axes((0, 0, 1, 1), aspect="equal")
    outline = [(start, 0), *_soffit(assessment, start, end), (end, 0)]
    axes.add_patch(Polygon(outline, facecolor=DROP, edgecolor=style.INK, lw=0.7))
    axes.add_patch(Rectangle((-half, low), 2 * half, _STUB - low, color=COLUMN, lw=0))
    _shear_steel(axes, column.punching, half, depth, floors.shear_steel == "studs")
    if isinstance(analysis, PrestressedAnalysis):
        path = tendon_path(analysis.line("x", column.column.joints["y"]).tendons.profile, along)
        axes.plot(*(path - (grid_lines(along)[joint], depth / 2)).T, color=style.ACCENT, lw=1.2)
    # The slab runs on past both sides, so its ends fall just outside.
    axes.set(xlim=(-half - _BEHIND + 0.02, end - 0.02), ylim=(low, _STUB))
    axes.set_axis_off()
    figure.patch.set_visible(False)
    return figure


def _soffit(assessment: Assessment, start: float, end: float) -> list[tuple[float, float]]:
    analysis, floors = assessment.analysis, assessment.analysis.floors
    depth = analysis.thickness.item()
    if isinstance(analysis, WaffleAnalysis):
        ribs, points = analysis.ribs, [(start, -depth)]
        module, under = ribs.module.item(), ribs.depth.item() - depth
        low, high = ribs.width.item() / 2, ribs.top_width.item() / 2
        for rib in np.arange(analysis.half_head.item() - low, end, module).tolist():
            beyond = rib + module
            points += [(rib + low, -depth), (rib + high, under)]
            points += [(beyond - high, under), (beyond - low, -depth)]
        return [*points, (points[-1][0], 0)]
    rim, under = floors.column_x.item() / 2 + floors.reach.item(), -depth - floors.drop.item()
    behind = [(start, -depth), (-rim, -depth), (-rim, under)] if -rim > start else [(start, under)]
    return [*behind, (rim, under), (rim, -depth), (end, -depth)]


def _shear_steel(axes: Axes, punching: Punching, half: float, depth: float, heads: bool) -> None:
    rings = np.arange(int(punching.rings.item()))
    places = half + punching.first.item() + punching.spacing.item() * rings
    for at in (*places, *-places):
        marker = "_" if heads else ""
        axes.plot(
            [at, at], [-0.15 * depth, -0.85 * depth], color=_STEEL, lw=0.9, marker=marker, ms=3
        )
    if not heads and len(rings):  # stirrups hang from bars
        for level in (-0.15 * depth, -0.85 * depth):
            axes.plot([-places[-1], places[-1]], [level, level], color=_STEEL, lw=0.6)
