"""Drawings for a calculation sheet, all to scale and from the engine's own geometry."""

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle
from matplotlib.transforms import Bbox, TransformedBbox

from sweep.analysis.base import Analysis
from sweep.analysis.frames.line import FrameLine
from sweep.analysis.grid import grid_letter
from sweep.analysis.prestress.strands import PrestressedLine
from sweep.analysis.waffle import WaffleAnalysis
from sweep.arrays import Array, Mask, constant
from sweep.checks.assessment import Assessment
from sweep.codes.aci318.critical_section import squared
from sweep.codes.base import DesignCode
from sweep.detailing.moulds import heads
from sweep.inputs.openings import Opening, openings_in
from sweep.mechanics.connection import Connection
from sweep.mechanics.contour import Contour
from sweep.mechanics.punching_result import Punching
from sweep.mechanics.shadows import Shadows
from sweep.output.charts import style
from sweep.output.charts.plan_geometry import column_rectangles, floor_openings, slab_extent
from sweep.output.wording.language import Language

SLAB, DROP, COLUMN = "#f1f3f6", "#d5dbe3", "#4b5766"


def _one(values: Array) -> float:
    return float(np.ravel(values)[0])


def _support(
    centre: tuple[float, float], sides: tuple[float, float], circular: bool, colour: str
) -> Any:
    if circular:
        return Circle(centre, sides[0] / 2, color=colour)
    return Rectangle((centre[0] - sides[0] / 2, centre[1] - sides[1] / 2), *sides, color=colour)


def _canvas(size: tuple[float, float], language: Language) -> tuple[Figure, Axes]:
    figure, (axes,) = style.panels(1, language)
    figure.set_size_inches(size)
    axes.set_aspect("equal")
    axes.grid(visible=False)
    return figure, axes


def draw_slab(axes: Axes, analysis: Analysis, shown_to: Array | float = np.inf) -> None:
    """The slab, its drops or heads, columns and openings. `shown_to` is the axes' far corner."""
    (left, right), (low, high) = map(slab_extent, analysis.directions.values())
    slab = Rectangle((left, low), right - left, high - low, facecolor=SLAB, edgecolor=style.INK)
    axes.add_patch(slab)
    shown = Bbox(np.array([(left, low), np.minimum((right, high), shown_to)]))
    reach, circular = _one(analysis.floors.reach), analysis.floors.circular
    for low_corner, high_corner in heads(analysis) if isinstance(analysis, WaffleAnalysis) else ():
        axes.add_patch(Rectangle(low_corner, *(high_corner - low_corner), fc=DROP, lw=0))
    for centre, sides in column_rectangles(analysis):
        if reach:
            drop = _support(centre, (sides[0] + 2 * reach, sides[1] + 2 * reach), circular, DROP)
            axes.add_patch(drop).set_clip_box(TransformedBbox(shown, axes.transData))
        axes.add_patch(_support(centre, sides, circular, COLUMN))
    for opening in floor_openings(analysis):
        hole = _support(opening.centre, opening.size, circular=opening.circular, colour="white")
        axes.add_patch(hole).set(edgecolor=style.FAINT, linewidth=0.6)


def plan(assessment: Assessment, language: Language) -> Figure:
    """The floor, with the punching ratio beside each distinct column."""
    floors, directions = assessment.analysis.floors, assessment.analysis.directions
    x, y = (np.append(0, np.cumsum(directions[axis].spans[:, 0])) for axis in "xy")
    edge_x, edge_y = (_one(directions[axis].cantilever) for axis in "xy")
    figure, axes = _canvas((4, float(np.clip(3.6 * y[-1] / x[-1], 2, 3.8))), language)
    draw_slab(axes, assessment.analysis)
    for column in assessment.columns:
        ratio = _one(column.punching.ratio)
        joints = column.column.joints
        place = (
            x[joints["x"]] + _one(floors.column_x) / 2,
            y[joints["y"]] + _one(floors.column_y) / 2,
        )
        weight = "bold" if ratio > 1 else "normal"
        axes.annotate(
            language.ratio(ratio),
            place,
            (2, 2),
            textcoords="offset points",
            color=style.ACCENT if ratio > 1 else style.INK,
            weight=weight,
        )
    axes.set_xticks(x, [f"{grid_letter(i)}\n{language.measure(at, 'm')}" for i, at in enumerate(x)])
    axes.set_yticks(y, [f"{j + 1}   ({language.measure(at, 'm')})" for j, at in enumerate(y)])
    axes.set(
        xlim=(-edge_x - 0.6, x[-1] + edge_x + 0.6),
        ylim=(-edge_y - 0.6, y[-1] + edge_y + 0.6),
        xlabel=language.say("x (m)"),
        ylabel=language.say("y (m)"),
    )
    return figure


def frame_diagrams(line: FrameLine, language: Language) -> Figure:
    """Design moments and shears with all spans loaded, within the envelope of all cases."""
    forces, spans = line.design, line.along.spans[:, 0]
    starts, cantilever = np.append(0, np.cumsum(spans)), _one(line.along.cantilever)
    shares = np.linspace(0, 1, 33)
    x = (starts[:-1, None] + spans[:, None] * shares).ravel()
    moment, shear = (
        np.stack([at(share * forces.spans)[..., 0] for share in shares], axis=-1).reshape(
            -1, len(x)
        )
        for at in (forces.moment_at, forces.shear_at)
    )
    if cantilever:
        (left_moment, left_shear), (right_moment, right_shear) = (
            forces.on_cantilever(end, shares * cantilever) for end in (0, -1)
        )
        x = np.concatenate([-shares[::-1] * cantilever, x, starts[-1] + shares * cantilever])
        moment = np.concatenate([left_moment[:, ::-1], moment, right_moment], axis=1)
        shear = np.concatenate([-left_shear[:, ::-1], shear, right_shear], axis=1)
    figure, panels = style.panels(2, language, share=False, across=2)
    figure.set_size_inches(9, 1.9)
    for axes, values, label in zip(panels, (moment, shear), ("M (kN·m)", "V (kN)"), strict=True):
        axes.fill_between(
            x, 1000 * values.min(axis=0), 1000 * values.max(axis=0), color=DROP, linewidth=0
        )
        axes.plot(x, 1000 * values[0], color=style.INK)
        axes.axhline(0, color=style.FAINT, linewidth=0.8)
        axes.set(xlabel=f"{line.along.axis} ({language.unit('m')})", ylabel=language.say(label))
        style.show_in_units([axes], "", label[3:-1], language)
        axes.set_xticks(starts, [language.measure(at, "m") for at in starts])
    if isinstance(line, PrestressedLine):
        ends = [line.secondary.moment_at(share * forces.spans)[0, :, 0] for share in (0, 1)]
        panels[0].plot(
            np.repeat(starts, 2)[1:-1],
            1000 * np.column_stack(ends).ravel(),
            "--",
            color=style.ACCENT,
            label=language.say("secondary, unfactored"),
        )
        panels[0].legend(loc="lower right", bbox_to_anchor=(1, 0.95), fontsize=8)
    panels[0].invert_yaxis()  # moments on the side in tension
    return figure


def outline(contour: Contour) -> Array:
    """A contour with round corners as (points, 2), from one free edge to the other."""
    a, b, radius = _one(contour.straight[1]), _one(contour.straight[2]), _one(contour.radius)
    angles = np.linspace(0, np.pi / 2, 25)
    quarter = np.column_stack([a + radius * np.cos(angles), b + radius * np.sin(angles)])
    top_end = [[-_one(contour.edge(1)), b + radius]]
    if contour.position == "corner":
        return np.vstack([[[a + radius, -_one(contour.edge(2))]], quarter, top_end])
    upper = np.vstack([[[a + radius, 0]], quarter])
    if contour.position == "edge":
        upper = np.vstack([upper, top_end])
    else:
        upper = np.vstack([upper, upper[::-1] * [-1, 1]])
    return np.vstack([upper[::-1] * [1, -1], upper])


def _evenly_along(points: Array, count: int) -> Array:
    distance = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    wanted = (np.arange(count) + 0.5) / count * distance[-1]
    return np.column_stack([np.interp(wanted, distance, points[:, axis]) for axis in (0, 1)])


def stud_positions(connection: Connection, punching: Punching) -> Array:
    """Where each bar of the shear steel stands, as (rings, lines, 2): on straight, even rails."""
    rings, lines = int(_one(punching.rings)), int(_one(punching.lines))
    last = punching.first + (rings - 1) * punching.spacing
    around = connection.outlines()[int(_one(punching.all_round))]
    inner, outer = (
        _evenly_along(outline(around.contour(r)), lines) for r in (punching.first, last)
    )
    return np.asarray(np.linspace(inner, outer, rings))


def _in_shadow(points: Array, shadows: Shadows | None) -> Mask:
    angles = np.arctan2(points[:, 1], points[:, 0])
    return np.array([bool(shadows and shadows.covers(angle)[0]) for angle in angles])


def placed_studs(connection: Connection, punching: Punching) -> Array:
    """The bars that no opening shades, as (bars, 2)."""
    studs = stud_positions(connection, punching).reshape(-1, 2)
    last = punching.first + (punching.rings - 1) * punching.spacing
    return studs[~_in_shadow(studs, connection.shadows(last))]


def _draw_opening(axes: Axes, opening: Opening) -> None:
    centre, size = 100 * np.array([opening.centre, opening.size])
    hole = _support(tuple(centre), tuple(size), circular=opening.circular, colour="white")
    hole.set(ec=style.INK, lw=1, hatch="xx")
    axes.add_patch(hole)


def _square_outline(contour: Contour, cut_corners: bool) -> Array:
    """ACI's section: square corners, or corners cut straight across beyond shear steel."""
    contour = squared(contour)
    points, half = outline(contour), np.array([_one(contour.straight[axis]) for axis in (1, 2)])
    on_arc = (np.abs(points) > half + 1e-9).all(axis=1)
    on_arc &= np.all([points[:, axis - 1] > 0 for axis in contour.open_axes], axis=0)
    corner = np.sign(points) * (half + _one(contour.distance))
    return points[~on_arc] if cut_corners else np.where(on_arc[:, None], corner, points)


def perimeters(
    code: DesignCode,
    connection: Connection,
    punching: Punching,
    language: Language,
) -> Figure:
    """A column with the control perimeters that govern and its shear steel, in cm."""
    figure, axes = _canvas((3.5, 3.5), language)
    sides = (100 * _one(connection.side[1]), 100 * _one(connection.side[2]))
    reach, circular = 100 * _one(connection.drop_reach), connection.slab.circular
    checked = connection.outlines()[int(_one(punching.closed))]
    overhang = _one(connection.slab.overhang)
    contours = [
        (
            language.say("control perimeter"),
            "-",
            checked.contour(punching.control_distance - connection.drop_reach),
        ),
        (
            language.say("inside the drop"),
            "-.",
            replace(checked, drop_reach=constant(0)).contour(punching.inner_distance),
        ),
        (language.say("beyond the shear steel"), "--", checked.contour(punching.outer_distance)),
    ]
    legend, extent = [], 0.0
    for label, dashes, contour in contours:
        if not _one(contour.distance):
            continue
        points = 100 * (
            _square_outline(contour, dashes == "--") if code.square_corners else outline(contour)
        )
        extent = max(extent, float(points.max()))
        if shadows := checked.shadows(contour.distance):
            points = _evenly_along(points, 1200)
            points[_in_shadow(points, shadows)] = np.nan
        axes.plot(*points.T, dashes, color=style.INK)
        legend.append(style.key(label, linestyle=dashes))
        if code.reduces_edge_contour and checked.position != "interior":
            dense = points if shadows else _evenly_along(points, 400)
            kept = np.all(
                [dense[:, a - 1] >= 100 * _one(contour.cut(a)) for a in contour.kept], axis=0
            )
            axes.plot(
                *np.where(kept[:, None], dense, np.nan).T,
                color=style.ACCENT,
                linewidth=4,
                alpha=0.45,
                solid_capstyle="butt",
            )
    if code.reduces_edge_contour and checked.position != "interior":
        legend.append(
            style.key(language.say("reduced part, u*"), color=style.ACCENT, linewidth=4, alpha=0.45)
        )
    if _one(punching.rings):
        for stud in 100 * placed_studs(connection, punching):
            # Studs are drawn by their heads, three diameters wide.
            size = (
                100 * _one(punching.bar) * (1.5 if connection.slab.shear_steel == "studs" else 0.5)
            )
            axes.add_patch(Circle(tuple(stud), size, color="#27508c", zorder=3))
        legend.append(
            style.key(
                language.say(connection.slab.shear_steel), color="#27508c", marker="o", linestyle=""
            )
        )

    openings = openings_in(connection.slab.openings) if connection.opening_rule else ()
    for opening in openings:
        extent = max(
            extent, 100 * float((np.abs(opening.centre) + np.divide(opening.size, 2)).max())
        )
    if shadows := checked.shadows(np.maximum(punching.outer_distance, 0.0)):
        for angle in np.array(shadows.angles)[[bool(c[0]) for c in shadows.counts]].ravel():
            axes.plot(
                [0, extent * np.cos(angle)], [0, extent * np.sin(angle)], ":", color=style.FAINT
            )
        legend.append(
            style.key(language.say("tangents to an opening"), linestyle=":", color=style.FAINT)
        )
    far = 1.15 * extent
    free = connection.face()
    start = [-(sides[a - 1] / 2 + 100 * overhang) if free.is_open(a) else -2 * far for a in (1, 2)]
    slab = Rectangle(
        (start[0], start[1]),
        9 * far - start[0],
        9 * far - start[1],
        facecolor=SLAB,
        edgecolor=style.INK,
        linewidth=1.6,
        zorder=0,
    )
    axes.add_patch(slab)
    if reach:
        axes.add_patch(
            _support((0, 0), (sides[0] + 2 * reach, sides[1] + 2 * reach), circular, DROP)
        ).set_clip_path(slab)
    axes.add_patch(_support((0, 0), sides, circular, COLUMN))
    for opening in openings:
        _draw_opening(axes, opening)
    low = [
        at - 0.08 * far if free.is_open(a) else -far for a, at in zip((1, 2), start, strict=True)
    ]
    axes.set(xlim=(low[0], far), ylim=(low[1], far))
    axes.set(
        xlabel=language.say("Axis {axis} (cm)", axis=1),
        ylabel=language.say("Axis {axis} (cm)", axis=2),
    )
    style.round_ticks(axes, language, 5)  # an edge column's drawing is narrow
    style.show_in_units([axes], "cm", "cm", language)
    figure.legend(
        handles=legend, loc="outside lower center", ncols=1 + (len(legend) > 2), fontsize=7.5
    )
    return figure
