"""Each column of a floor: its forces, its top steel and its punching checks. Units: m, MN."""

from dataclasses import dataclass, replace

import numpy as np

from sweep.analysis.frames.floor import ACROSS, Analysis, Line
from sweep.arrays import Array, Mask, constant, largest
from sweep.checks.names import POSITION_LABELS
from sweep.checks.punching import Punching, check_punching
from sweep.checks.steel import SteelDesign, TopSteel
from sweep.floor.inputs import POSITIONS
from sweep.mechanics.connection import LEAST_FORCE_MN, Connection
from sweep.mechanics.contour import Contour
from sweep.text import Text, text
from sweep.worksheet import Worksheet


@dataclass(frozen=True)
class ColumnDesign:
    """One column position of a batch of floors. It stands for its mirror images too."""

    title: Text
    joints: dict[str, int]
    connection: Connection
    frames: dict[int, tuple[Line, int]]  # by the connection's axis: the frame and the joint
    top: dict[int, TopSteel]
    punching: Punching
    enclosed: Mask  # an overhang lets the contours close, as at an interior column
    lifts: Mask

    @property
    def name(self) -> str:
        """The grid reference."""
        return grid_reference(self.joints["x"], self.joints["y"])

    def axis_along(self, direction: str) -> int:
        """The connection's axis that runs along "x" or "y"."""
        return 1 if self.frames[1][0].along.axis == direction else 2


def grid_letter(joint: int) -> str:
    """The name of a column line along x: A to Z, then AA."""
    return "A" * (joint // 26) + chr(ord("A") + joint % 26)


def grid_reference(joint_x: int, joint_y: int) -> str:
    """A column's name: a letter along x and a number along y."""
    return f"{grid_letter(joint_x)}{joint_y + 1}"


def design_columns(analysis: Analysis, steel: SteelDesign, sheet: Worksheet) -> list[ColumnDesign]:
    """Design every distinct column that the floor's checks cover."""
    x, y = analysis.directions["x"], analysis.directions["y"]
    places = [
        (x.is_outer(i) + y.is_outer(j), i, j)
        for i in x.distinct_joints()
        for j in y.distinct_joints()
    ]
    return [
        _design_column(analysis, steel, {"x": i, "y": j}, POSITIONS[free_edges], sheet)
        for free_edges, i, j in sorted(places)
        if not (free_edges and analysis.floors.checks == "interior-punching")
    ]


def _design_column(
    analysis: Analysis,
    steel: SteelDesign,
    joints: dict[str, int],
    position: str,
    floor_sheet: Worksheet,
) -> ColumnDesign:
    first = "y" if position == "edge" and analysis.directions["y"].is_outer(joints["y"]) else "x"
    frames = {
        axis: (analysis.line(name, joints[ACROSS[name]]), joints[name])
        for axis, name in ((1, first), (2, ACROSS[first]))
    }
    title = text(
        "{name}, {position} (axis 1 along {axis})",
        name=grid_reference(joints["x"], joints["y"]),
        position=POSITION_LABELS[position],
        axis=first,
    )
    sheet = floor_sheet.part(title, group=position + first)
    connection, lifts = _connect(analysis, joints, position, frames, sheet)
    top = steel.over_column(connection, frames, sheet)
    rho = {axis: sheet.put(f"rho_{axis}", top[axis].rho) for axis in top}
    connection = replace(connection, rho=rho)
    sheet.put("rho", connection.mean_rho, "", "sqrt(rho_1*rho_2)")

    part = sheet.part(text("Punching"))
    punching = check_punching(analysis.code, connection, part)
    enclosed = np.array([False])
    if position != "interior" and analysis.floors.overhang.any():
        closed_part = sheet.part(text("Punching, on contours that close within the overhang"))
        closed = replace(connection, position="interior", span_spread=constant(np.inf))
        inside = check_punching(analysis.code, closed, closed_part)
        enclosed = _closes(connection, inside, analysis.floors.overhang, closed_part)
        punching = inside.where(enclosed, punching)
        part.show_if(~enclosed)
        closed_part.show_if(enclosed)
    if sheet.recording:
        # Rank the column by its worst check, and show the load case that governs its punching.
        gap = sum(np.abs(a - b) for a, b in (
            (connection.force, punching.force),
            (connection.moment[1], punching.moment_1),
            (connection.moment[2], punching.moment_2),
        ))  # fmt: skip
        bending = (steel.ratio(t.bending) for t in top.values())
        worst = largest([punching.ratio, punching.face_ratio, punching.transfer, *bending])
        sheet.conclude(np.where(gap == 0, worst, 0.0))
    return ColumnDesign(title, joints, connection, frames, top, punching, enclosed, lifts)


def _closes(connection: Connection, inside: Punching, overhang: Array, sheet: Worksheet) -> Mask:
    """Whether the outermost closed contour is shorter than one that runs out to the slab's edge."""
    reach = np.maximum(inside.outer_distance, connection.drop_reach + 2 * connection.d)
    sheet.put("r", reach, "cm")
    if connection.position == "edge":
        least, formula = (connection.side[2] + np.pi * reach) / 2, "(C2 + pi*r)/2"
    else:
        least = (connection.side[1] + connection.side[2]) / 2 + 0.75 * np.pi * reach
        formula = "(C1 + C2)/2 + 0.75*pi*r"
    return overhang >= sheet.put("a_min", least, "cm", formula)


def _connect(
    analysis: Analysis,
    joints: dict[str, int],
    position: str,
    frames: dict[int, tuple[Line, int]],
    sheet: Worksheet,
) -> tuple[Connection, Mask]:
    """The connection, with no steel yet, and whether the slab lifts off it in any load case."""
    floors, actions = analysis.floors, analysis.at_column(joints)
    side, moment, beside, reactions = {}, {}, {}, []
    if sheet.recording and analysis.patterned.any():
        for name, patterns in analysis.case_patterns().items():
            sheet.put(f"case_{name}", patterns)
    for axis, (line, joint) in frames.items():
        along = line.along
        side[axis] = sheet.put(f"C{axis}", along.column, "cm")
        beside[axis] = along.spans[along.beside(joint)]
        sheet.put(f"L{axis}", beside[axis].max(axis=0), "m")
        reaction, unbalanced = actions[along.axis]
        reactions.append(sheet.put(f"R{axis}", reaction, "kN"))
        # At the far edge, inwards is towards the joint before.
        moment[axis] = sheet.put(
            f"M{axis}", -unbalanced if joint == along.bays else unbalanced, "kN·cm"
        )
    force, formula = (reactions[0] + reactions[1]) / 2, "(R1 + R2)/2"
    if floors.drop.any():
        weight = _drop_weight(analysis, position, side)
        cases = analysis.combine(
            weight, np.zeros((len(force) - len(analysis.combinations) + 1, floors.size))
        )
        force, formula = force + sheet.put("G_drop", cases, "kN"), formula + " + G_drop"
    sheet.put("F_col" if floors.deduct_inner_load else "F", force, "kN", formula)

    pressure = None
    if floors.deduct_inner_load:
        # Under a pattern, the live load beside the column may be absent.
        live = np.zeros((len(force) - len(analysis.combinations) + 1, floors.size))
        live[0] = analysis.live
        pressure = analysis.combine(analysis.dead, live)

    shortest = {axis: spans.min(axis=0) for axis, spans in beside.items()}
    longest = {axis: spans.max(axis=0) for axis, spans in beside.items()}
    connection = Connection(
        slab=floors,
        position=position,
        side=side,
        thickness=analysis.thickness,
        d=analysis.d,
        rho={},
        force=np.maximum(force, LEAST_FORCE_MN),
        moment=moment,
        span=longest,
        span_spread=largest(longest.values()) / np.minimum(*shortest.values()),
        room=np.minimum(shortest[1] - side[1], shortest[2] - side[2]) / 2,
        drop_reach=floors.reach,
        inner_pressure=pressure,
    )
    if analysis.code.uses_frame_moments(floors):
        connection = replace(
            connection,
            hogging_reach={
                a: line.design.hogging_reach(j).max(axis=0) for a, (line, j) in frames.items()
            },
            strip_moment={
                a: line.hogging[j] * line.hogging_share[j] / line.column_strip
                for a, (line, j) in frames.items()
            },
        )
    return connection, np.asarray((force <= 0).any(axis=0))


def _drop_weight(analysis: Analysis, position: str, side: dict[int, Array]) -> Array:
    """The unfactored weight of a drop, by the prismoidal rule. It goes straight to its column."""
    floors = analysis.floors

    def area(reach: Array) -> Array:
        cut, whole = (
            Contour(kind, floors.circular, side[1], side[2], analysis.d, reach, constant(0)).area()
            for kind in (position, "interior")
        )
        # Under an overhang the drop may go all round the column.
        return np.where(floors.overhang > 0, whole, cut)

    outline, rim = area(floors.reach), np.fmin(floors.drop_rim, floors.drop)
    taper = (area(constant(0)) + 4 * area(floors.reach / 2) + outline) / 6
    return floors.concrete * floors.load_scale * (rim * outline + (floors.drop - rim) * taper)
