"""Every punching check of a connection, under any code. Units: m, MN, MPa."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from sweep.arrays import Array, Mask, constant, largest, or_default, passes
from sweep.checks.shear_steel import design_layout, layout_ratio, make_layout, record_layout
from sweep.codes.base import DesignCode
from sweep.floor.inputs import Connections
from sweep.mechanics.connection import Connection, Layout, Stress
from sweep.mechanics.elongation import BENDING, elongation_factor
from sweep.text import Text, text
from sweep.worksheet import Worksheet


def _zero() -> Array:
    return constant(0)


def _unknown() -> Array:
    return constant(np.nan)


@dataclass(frozen=True)
class Punching:
    """The outcome for each connection of a batch, in its worst load case."""

    # At the control perimeter, with the concrete alone.
    force: Array
    moment_1: Array
    moment_2: Array
    stress: Array
    resistance: Array
    perimeter: Array
    # With the shear steel, if there is any.
    ratio: Array
    transfer: Array
    # From the column face: the control perimeter, one inside a drop, one beyond shear steel.
    control_distance: Array
    inner_distance: Array = field(default_factory=_zero)
    outer_distance: Array = field(default_factory=_zero)
    face_ratio: Array = field(default_factory=_zero)
    face_stress: Array = field(default_factory=_unknown)
    face_resistance: Array = field(default_factory=_unknown)
    face_perimeter: Array = field(default_factory=_unknown)
    collapse_steel: Array = field(default_factory=_unknown)
    # The shear steel: zeros where there is none.
    rings: Array = field(default_factory=_zero)
    lines: Array = field(default_factory=_zero)
    bar: Array = field(default_factory=_zero)
    first: Array = field(default_factory=_zero)
    spacing: Array = field(default_factory=_zero)
    ring_area: Array = field(default_factory=_zero)
    steel_ratio: Array = field(default_factory=_zero)
    outer_ratio: Array = field(default_factory=_zero)
    layout_ratio: Array = field(default_factory=_zero)

    @property
    def concrete_ratio(self) -> Array:
        """Demand over resistance at the control perimeter, with the concrete alone."""
        return self.stress / self.resistance

    def where(self, keep: Mask, other: "Punching") -> "Punching":
        """These results where `keep`, and the other's elsewhere."""
        return Punching(
            **{
                name: np.where(keep, mine, getattr(other, name))
                for name, mine in vars(self).items()
            }
        )


def state_forces(connection: Connection, sheet: Worksheet) -> None:
    """Write the forces of the load case that a part is shown for."""
    if connection.inner_pressure is None:
        sheet.put("F", connection.force, "kN")
    else:
        sheet.put("F_col", connection.force, "kN")
        sheet.put("p_d", connection.inner_pressure, "kN/m²")
    for axis, moment in connection.moment.items():
        sheet.put(f"M{axis}", moment, "kN·cm")


def check_punching(code: DesignCode, connection: Connection, sheet: Worksheet) -> Punching:
    """Check the control perimeter, a drop, the column face and any shear steel."""
    slab = connection.slab
    has_drop = bool(slab.drop.any())
    title = text("Control perimeter beyond the drop") if has_drop else text("Control perimeter")
    control, penalty = _control(code, connection, sheet, title)
    distance = connection.control_distance(code.control_distance)[0] + connection.drop_reach
    result = _concrete_alone(connection, control, penalty, distance)

    at_face = connection
    if has_drop:
        at_face = replace(connection, d=connection.d + slab.drop, drop_reach=constant(0))
        result = _with_inner_contour(code, connection, result, sheet)

    part = _part(sheet, text("Column face"), at_face, deeper=has_drop)
    face = code.face(at_face, part)
    part.show_if(np.array(face is not None))
    if face is not None:
        part.conclude(face.ratio)
        worst = _worst_case(face.ratio)
        result = replace(
            result,
            face_ratio=worst(face.ratio),
            face_stress=worst(face.demand),
            face_resistance=worst(face.resistance),
            face_perimeter=worst(face.perimeter),
        )

    part = _part(sheet, text("Moment transfer"), at_face, deeper=has_drop)
    transfer = code.moment_transfer(at_face, control, part)
    part.conclude(transfer)
    part.show_if(transfer > 0)
    result = replace(result, transfer=np.atleast_2d(transfer).max(axis=0))

    if slab.shear_steel != "none":
        result = _with_shear_steel(code, connection, control, penalty, result, sheet)

    part = sheet.part(text("Steel against progressive collapse"))
    collapse = code.collapse_steel(connection, part)
    part.show_if(np.array(collapse is not None))
    return result if collapse is None else replace(result, collapse_steel=collapse)


def _part(sheet: Worksheet, title: Text, connection: Connection, deeper: bool = False) -> Worksheet:
    part = sheet.part(title)
    state_forces(connection, part)
    if deeper:
        part.put("d", connection.d, "cm", "d + h_drop")
    return part


def _worst_case(ratio: Array) -> Callable[[Array], Array]:
    """A function that reads any figure in the load case where `ratio` peaks."""
    if len(ratio) == 1:
        return lambda values: values[0] if values.ndim == 2 else values
    case = ratio.argmax(axis=0)[None]
    return lambda values: np.take_along_axis(np.broadcast_to(values, ratio.shape), case, 0)[0]


def _control(
    code: DesignCode, connection: Connection, sheet: Worksheet, title: Text
) -> tuple[Stress, Array]:
    """The code's check at the control perimeter, and Oliveira's factor on it if asked for."""
    part = _part(sheet, title, connection)
    control = code.control(connection, part)
    part.conclude(control.ratio)
    bending = connection.slab.oliveira_lambda
    if bending == "off":
        return control, constant(1)
    factor = elongation_factor(bending, largest(connection.side.values()), connection.d)
    formula = "max({}*(max(C1, C2)/d)**{}, 1)".format(*BENDING[bending])
    penalty = part.put("lambda_O", np.maximum(factor, 1.0), "", formula, "Oliveira (2003)")
    _penalised(control.ratio, penalty, connection, part)
    return control, penalty


def _penalised(ratio: Array, penalty: Array, connection: Connection, sheet: Worksheet) -> Array:
    if connection.slab.oliveira_lambda == "off":
        return ratio
    sheet.put("lambda_O", penalty)
    sheet.put("eta", ratio)
    return sheet.put("util", ratio * penalty, "", "lambda_O*eta", "Oliveira (2003)")


def _concrete_alone(
    connection: Connection, control: Stress, penalty: Array, distance: Array
) -> Punching:
    worst = _worst_case(control.ratio)
    stress, resistance = worst(control.demand), worst(control.resistance) / penalty
    return Punching(
        force=worst(connection.force),
        moment_1=worst(connection.moment[1]),
        moment_2=worst(connection.moment[2]),
        stress=stress,
        resistance=resistance,
        perimeter=worst(control.perimeter),
        ratio=stress / resistance,
        transfer=constant(0),
        control_distance=distance,
    )


def _with_inner_contour(
    code: DesignCode, connection: Connection, outer: Punching, sheet: Worksheet
) -> Punching:
    """Add contour C1′ (NBR 6118 19.5.2.5): around the column, at the depth it finds there."""
    slab, d, reach, multiple = (
        connection.slab,
        connection.d,
        connection.drop_reach,
        code.control_distance,
    )
    applies = reach > multiple * slab.drop
    part = sheet.part(text("Inside the drop"))
    part.show_if(applies)
    face_depth = part.put("d_c", d + slab.drop, "cm", "d + h_drop")
    rim = part.put("h_rim", or_default(slab.drop_rim, slab.drop), "cm")
    within = multiple * face_depth < reach
    taper = (slab.drop - rim) * multiple * face_depth / np.where(within, reach, 1.0)
    depth = np.where(within, face_depth - taper, d)
    part.put("d_a", depth, "cm", (within, f"d_c - (h_drop - h_rim)*{multiple:g}*d_c/l_c", "d"))
    rho = {
        axis: part.put(f"rho_{axis}", ratio * d / depth, "", f"rho_{axis}*d/d_a")
        for axis, ratio in connection.rho.items()
    }
    inside = replace(connection, d=depth, rho=rho, drop_reach=constant(0), face_depth=face_depth)
    part.put("rho", inside.mean_rho, "", "sqrt(rho_1*rho_2)")
    part.put("d", depth, "cm", "d_a")
    control, penalty = _control(code, inside, part, text("Control perimeter"))
    inner = _concrete_alone(inside, control, penalty, outer.control_distance)
    worse = inner.where(applies & ~(inner.ratio <= outer.ratio), outer)
    return replace(worse, inner_distance=np.where(applies, multiple * face_depth, 0.0))


def _with_shear_steel(
    code: DesignCode,
    connection: Connection,
    control: Stress,
    penalty: Array,
    plain: Punching,
    sheet: Worksheet,
) -> Punching:
    slab, rules = connection.slab, code.layout_rules(connection)
    needed = ~passes(plain.ratio) | slab.stability_on_slab
    given = ~np.isnan(slab.given_rings) if isinstance(slab, Connections) else np.array([False])
    if not (needed | given).any():
        return plain
    layout = design_layout(code, connection, control, penalty, needed & ~given)
    if isinstance(slab, Connections):
        layout = _given_or(connection, slab, code, layout)

    steel_sheet = sheet.part(text("Shear steel"))
    record_layout(connection, rules, layout, steel_sheet)
    spacing = layout_ratio(connection, rules, layout, steel_sheet.part(text("Spacing rules")))
    part = steel_sheet.part(text("Control perimeter, with shear steel"))
    inside = _penalised(
        code.reinforced(connection, control, layout, part), penalty, connection, part
    )
    part.conclude(inside)
    part = _part(steel_sheet, text("Beyond the shear steel"), connection)
    outside = _penalised(
        code.outer(connection, control, layout.last, part).ratio, penalty, connection, part
    )
    part.conclude(outside)
    ratios = {
        "steel_ratio": inside.max(axis=0),
        "outer_ratio": outside.max(axis=0),
        "layout_ratio": spacing,
    }
    reinforced = replace(
        plain,
        ratio=largest(ratios.values()),
        outer_distance=layout.last + rules.outer_distance * connection.d,
        **ratios,
        **vars(layout),
    )
    return reinforced.where(needed | given, plain)


def _given_or(
    connection: Connection, slab: Connections, code: DesignCode, designed: Layout
) -> Layout:
    return make_layout(
        connection,
        code.layout_rules(connection),
        or_default(slab.given_rings, designed.rings),
        or_default(slab.given_lines, designed.lines),
        or_default(slab.given_bar, designed.bar),
        or_default(slab.given_first, designed.first),
        or_default(slab.given_spacing, designed.spacing),
    )
