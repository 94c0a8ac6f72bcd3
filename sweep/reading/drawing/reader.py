"""A DXF drawing to a sound plan, with an account of all that was not read."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from sweep.errors import InputError
from sweep.plans.layout import Plan, Point
from sweep.plans.refusals import MOST_COLUMNS, place, place_of, require_sound_plan, too_many
from sweep.reading.drawing import supports, unit
from sweep.reading.drawing.document import load_document
from sweep.reading.drawing.layers import Layers, choose_layers, layers_in_doubt, listing
from sweep.reading.drawing.loops import GAP_M, drawn, is_closed, left_over, loops, merged, ring_of
from sweep.reading.drawing.outline import Outline, choose_outline
from sweep.reading.drawing.record import METRES_PER_UNIT, ROLES, DrawingInDoubtError, DrawingRead
from sweep.reading.drawing.shapes import LINE, MARK, UNKNOWN, WORDS, Shape, shapes_of
from sweep.text import Text, text

MOST_LINES_READ = 100_000  # on the four roles' layers
MOST_LINES_SHOWN = 20_000
_OVERSHOOT_M = 0.3
# A support this near the slab was meant to hold it. One farther off may be a detail or a key.
_NEAR_M = 2.0
_STOREY_M = 2.0
_THINNEST_GUESSED_WALL_M = 0.14

Roles = dict[str, list[Shape]]


def read_drawing(
    data: bytes,
    layers: Mapping[str, str | Sequence[str]],
    drawing_unit: str | None,
    floor: int | None,
) -> tuple[Plan, DrawingRead]:
    """The plan, in m about the drawing's own origin, and how it was read."""
    document = load_document(data)
    shapes = shapes_of(document)
    _require_a_plan(shapes)
    hidden = {
        each.dxf.name.lower() for each in document.layers if each.is_off() or each.is_frozen()
    }
    metres, all_layers = None, tuple(sorted(_layers_in(shapes)))
    try:
        chosen, guessed, notes = choose_layers(all_layers, hidden, layers)
        roles = _by_role(shapes, chosen)
        sizes = unit.measure(roles["columns"]) or unit.measure(roles["walls"])
        stated = unit.STATED.get(document.header.get("$INSUNITS"))
        name, unit_notes = unit.choose_unit(sizes, stated, drawing_unit)
        metres = METRES_PER_UNIT[name]
        shapes = [shape.scaled(metres) for shape in shapes]
        account = _Account(notes=[*unit_notes, *notes])
        plan = _plan(shapes, _by_role(shapes, chosen), floor, account)
        if "walls" not in layers:
            _doubt_thin_walls(plan, shapes)
        require_sound_plan(plan)
    except InputError as error:  # which another layer or unit may mend
        doubt = (
            error if isinstance(error, DrawingInDoubtError) else DrawingInDoubtError(error.words)
        )
        doubt.lines, doubt.metres_per_unit = _as_lists([s.xy for s in drawn(shapes, 0)]), metres
        doubt.all_layers = all_layers
        raise doubt from None
    except shapely.errors.GEOSException as error:
        raise InputError(text("Its lines cannot be joined: {reason}.", reason=error)) from None
    around = plan.slab.envelope.buffer(_NEAR_M)
    grey = _as_lists([np.array(line.coords) for line in account.lines if around.intersects(line)])
    unread, said = dict(account.unread), tuple(account.notes)
    return plan, DrawingRead(name, metres, chosen, guessed, unread, grey, said, all_layers)


@dataclass
class _Account:
    """What was not read."""

    notes: list[Text]
    unread: Counter[Text] = field(default_factory=Counter)
    lines: list[shapely.LineString] = field(default_factory=list)

    def skip(self, shape: Shape) -> None:
        self.unread[text("{entity} on layer {layer}", entity=shape.entity, layer=shape.layer)] += 1
        if len(shape.xy) > 1:
            self.lines.append(shapely.LineString(shape.xy))

    def leave_out(self, things: Text, outlines: Sequence[shapely.Polygon], say: bool) -> None:
        if outlines:
            self.unread[things] += len(outlines)
            self.lines += [outline.exterior for outline in outlines]
        if outlines and say:
            self.notes.append(
                text(
                    "Not read: {things} ({count}), the first at {place}.",
                    things=things, count=len(outlines), place=place(outlines[0].exterior.coords[0]),
                )
            )  # fmt: skip


def _as_lists(lines: Sequence[np.ndarray]) -> list[list[Point]]:
    return [[(x, y) for x, y in line.tolist()] for line in lines[:MOST_LINES_SHOWN]]


def _layers_in(shapes: Sequence[Shape]) -> set[str]:
    """Those with more than words and marks on them, or on a block that has."""
    lined = [shape for shape in shapes if shape.kind not in (WORDS, MARK)]
    holders = {layer for shape in lined for layer in shape.layers[1:] if layer != "0"}
    spelt = {layer.lower(): layer for layer in sorted(holders | {s.layer for s in lined})}
    return set(spelt.values())


def _require_a_plan(shapes: Sequence[Shape]) -> None:
    lined = [shape for shape in shapes if shape.kind not in (WORDS, MARK)]
    if not lined:
        raise InputError(text("has no lines in model space."))
    spatial = [shape for shape in lined if shape.spatial]
    if 4 * len(spatial) > len(lined):
        raise _a_model(spatial[0])
    if all(shape.layer.upper().startswith("PDF") for shape in lined):
        raise InputError(
            text("was traced from a PDF, so its sizes are the paper's. Use the CAD drawing.")
        )


def _a_model(shape: Shape) -> InputError:
    return InputError(
        text(
            "is a 3D model: see the {entity} on layer {layer}. Export one floor as a 2D plan.",
            entity=shape.entity,
            layer=shape.layer,
        )
    )


def _by_role(shapes: Sequence[Shape], layers: Layers) -> Roles:
    """A shape's own layer decides. If that has no role, its block's does."""
    # A layer that is given twice is read as the slab's, or as the walls': both tell theirs apart.
    order = ("holes", "columns", "walls", "slab")
    role_of = {layer.lower(): role for role in order for layer in layers[role]}
    roles: Roles = {role: [] for role in (*ROLES, "")}
    for shape in shapes:
        own = (shape.layer, *(layer for layer in shape.layers if layer != "0"))
        role = next((role_of[n.lower()] for n in own if n.lower() in role_of), "")
        if role and shape.spatial:
            raise _a_model(shape)
        if role and shape.kind == UNKNOWN:
            raise InputError(
                text(
                    "The {entity} on layer {layer} cannot be read, and may be part of the floor. "
                    "Explode it into lines, or move it to another layer.",
                    entity=shape.entity, layer=shape.layer,
                )
            )  # fmt: skip
        roles["" if shape.kind in (WORDS, MARK) else role].append(shape)
    if (count := len(shapes) - len(roles[""])) > MOST_LINES_READ:
        raise InputError(too_many(text("lines on the floor's layers"), count, MOST_LINES_READ))
    return roles


def _plan(shapes: Sequence[Shape], roles: Roles, floor: int | None, account: _Account) -> Plan:
    areas = {
        "columns": supports.column_outlines(roles["columns"]),
        "walls": supports.wall_outlines(roles["walls"]),
        "holes": merged([_filled(each) for each in loops(roles["holes"])]),
    }
    outline = choose_outline(roles["slab"], [*areas["columns"], *areas["walls"]], floor)
    account.notes += outline.notes
    _require_one_level(roles["slab"], outline.polygon)
    _account_for_the_slab(roles["slab"], outline, account)
    for role, found in areas.items():
        _account_for_open_lines(role, roles[role], found, outline.polygon, account)
    own = {role: _on_this_floor(role, found, outline, account) for role, found in areas.items()}
    if (count := len(own["columns"])) > MOST_COLUMNS:
        raise InputError(too_many(text("columns"), count, MOST_COLUMNS))
    columns, walls, notes = supports.supports_from(own["columns"], own["walls"])
    account.notes += notes
    words, names = [shape for shape in shapes if shape.kind == WORDS], set[str]()
    plan = Plan(
        ring_of(outline.polygon),
        supports.named(columns, words, "columns", names),
        tuple(sorted(map(ring_of, merged([*own["holes"], *outline.holes])))),
        supports.named(walls, words, "walls", names),
    )
    for shape in roles[""]:
        if shape.kind != WORDS or names.isdisjoint([shape.words.strip(), *shape.words.split()[:1]]):
            account.skip(shape)
    if passed_over := _layers_with_outlines(roles[""], outline.polygon):
        account.notes.append(
            text(
                "Closed outlines on the slab were not read, on {names}. If they are holes or "
                "supports, add them to `layers`.",
                names=listing(passed_over),
            )
        )
    if any(shape.entity == "XREF" for shape in roles[""]):
        account.notes.append(text("External references are not read. Bind them to the drawing."))
    return plan


def _doubt_thin_walls(plan: Plan, shapes: Sequence[Shape]) -> None:
    for wall in plan.walls:
        if wall.thickness < _THINNEST_GUESSED_WALL_M:
            problem = text(
                "The wall at {place} is only {size:.0f} cm thick, and may be a partition.",
                place=place(wall.points[0]),
                size=100 * wall.thickness,
            )
            raise layers_in_doubt(problem, _layers_in(shapes))


def _layers_with_outlines(shapes: Sequence[Shape], slab: shapely.Polygon) -> list[str]:
    closed = [shape for shape in drawn(shapes, 0.1) if shape.kind == LINE and is_closed(shape)]
    tree = shapely.STRtree([shapely.LineString(shape.xy) for shape in closed])
    return sorted({closed[index].layer for index in tree.query(slab, "intersects")})


def _filled(hole: shapely.Polygon) -> shapely.Polygon:
    """A hole's outline that crosses itself is a box with its diagonals, drawn in one stroke."""
    return hole if hole.is_valid else hole.convex_hull


def _require_one_level(shapes: Sequence[Shape], slab: shapely.Polygon) -> None:
    """Floors above each other would otherwise read as one, with the supports of them all."""
    own = [
        shape
        for shape in drawn(shapes)
        if shapely.dwithin(slab, shapely.LineString(shape.xy), GAP_M)
    ]
    if own and np.ptp([shape.points[0, 2] for shape in own]) > _STOREY_M:
        raise _a_model(max(own, key=lambda shape: shape.points[0, 2]))


def _account_for_the_slab(shapes: Sequence[Shape], outline: Outline, account: _Account) -> None:
    slab = outline.polygon
    account.leave_out(text("other floors"), outline.other_floors, say=False)
    for shape, line in left_over(shapes, [slab, *outline.other_floors], _OVERSHOOT_M):
        if shapely.dwithin(slab, line, 5 * GAP_M):  # such as a balcony that does not close
            raise _does_not_close(shape, line.difference(slab))
        account.skip(shape)
    rings = [each.exterior for each in (slab, *outline.holes)]
    edges = shapely.union_all([*rings, *outline.joints]).buffer(2 * GAP_M)
    shapely.prepare([edges, slab])
    inner = []
    for shape in drawn(shapes):
        line = shapely.LineString(shape.xy)
        if slab.intersects(line) and not edges.covers(line):
            rest = line.intersection(slab).difference(edges)
            if rest.length > _OVERSHOOT_M:
                account.skip(shape)
                inner.append(rest)
    if inner:
        account.notes.append(
            text(
                "Lines within the slab, on its layer, were not read, the first at {place}. If "
                "they bound a hole, move them to the layer of holes.",
                place=place_of(inner[0]),
            )
        )


def _account_for_open_lines(
    role: str,
    shapes: Sequence[Shape],
    areas: Sequence[shapely.Polygon],
    slab: shapely.Polygon,
    account: _Account,
) -> None:
    """On the slab, one is an error, unless it is a lone stroke among the columns."""
    loose = left_over(shapes, areas, _OVERSHOOT_M)
    tree, strokes = shapely.STRtree([line for _, line in loose]), []
    for shape, line in loose:
        if shapely.dwithin(slab, line, GAP_M):
            meets = len(tree.query(line.boundary, "dwithin", 10 * GAP_M)) > 1
            if role != "columns" or len(shape.xy) > 2 or meets:
                raise _does_not_close(shape, line)
            strokes.append(line)
        account.skip(shape)
    if strokes:
        account.notes.append(
            text(
                "Not read: {things} ({count}), the first at {place}.",
                things=text("lone lines among the columns"), count=len(strokes),
                place=place_of(strokes[0]),
            )
        )  # fmt: skip


def _does_not_close(shape: Shape, line: shapely.Geometry) -> InputError:
    return InputError(
        text(
            "The {entity} on layer {layer}, at {place}, is not part of a closed outline. Close "
            "it, or move it to another layer if it is no part of the floor.",
            entity=shape.entity, layer=shape.layer, place=place(shapely.get_coordinates(line)[0]),
        )
    )  # fmt: skip


def _on_this_floor(
    role: str, areas: Sequence[shapely.Polygon], outline: Outline, account: _Account
) -> list[shapely.Polygon]:
    """With any support that only just misses the slab, for the plan's own checks to refuse."""
    slab, others = outline.polygon, shapely.STRtree(outline.other_floors)
    own: list[shapely.Polygon] = []
    astray: list[shapely.Polygon] = []
    elsewhere = []
    for area in areas:
        if slab.intersects(area) and (role != "holes" or slab.intersection(area).area > 1e-4):
            own.append(area)
        elif len(others.query(area, "intersects")):
            elsewhere.append(area)
        else:
            (own if role != "holes" and shapely.dwithin(slab, area, _NEAR_M) else astray).append(
                area
            )
    account.leave_out(text("supports and holes of other floors"), elsewhere, say=False)
    things = text("holes off the slab") if role == "holes" else text("supports off the slab")
    account.leave_out(things, astray, say=True)
    return own
