"""Warnings: the result stands, but the engineer should know something about it."""

from collections.abc import Iterator

import numpy as np

from sweep.analysis.base import Analysis
from sweep.analysis.grid import as_square
from sweep.arrays import ROUNDING, Mask, any_of, largest
from sweep.checks.assessment import Assessment, least_frequency
from sweep.checks.warnings.catalogue import Warn
from sweep.checks.warnings.frames import frame_warnings
from sweep.checks.warnings.rows import Raised
from sweep.checks.warnings.safety import floor_safety_warnings, punching_safety_warnings, short_cap
from sweep.codes import CODES
from sweep.codes.base import DesignCode
from sweep.inputs.connections import Connections
from sweep.inputs.declaration import declared
from sweep.inputs.exposure import EUROCODE
from sweep.inputs.records import blank
from sweep.inputs.slabs import POST_TENSIONED, SOLID, Slab
from sweep.mechanics.connection import Connection
from sweep.mechanics.punching_result import Punching
from sweep.text import text
from sweep.units import PER_ENGINE_UNIT

_CODE_SPECIFIC = {name for code in CODES.values() for name in (*code.factors, *code.settings)}


_OF_A_SYSTEM = {POST_TENSIONED: ("creep_coefficient", "shrinkage_strain")}
_NO_PLATE = text(
    "In a solid floor of this layout, frames put the force at some columns below a plate's. The "
    "plate does not cover this kind of slab, so keep something in hand in punching."
)
MOST_COLUMN_STEEL = 0.03


def floor_warnings(assessment: Assessment) -> Iterator[Raised]:
    """Warnings about floors, at the thickness that they were assessed at."""
    analysis, columns = assessment.analysis, assessment.columns
    floors, code = analysis.floors, analysis.code
    yield (
        floors.checks != "all",
        Warn.ONLY_SOME_CHECKS(checks=floors.checks),
    )
    if floors.analysis == "frame":
        for rows, warning in frame_warnings(analysis):
            # Advice to compare with a plate would be refused.
            no_plate = floors.system != SOLID and "--analysis plate" in warning
            yield rows, Warn.with_id(warning.id).worded(_NO_PLATE) if no_plate else warning
    else:
        yield (
            (floors.joint == "torsional" or floors.column_force == "mean")
            and not analysis.bars_from,
            Warn.FRAME_INPUTS_UNUSED(),
        )
    yield (
        analysis.loads.patterns_needed & ~analysis.loads.patterned,
        Warn.PATTERNS_OFF(),
    )
    if assessment.deflection:
        yield from _deflection_warnings(analysis)
        yield (
            (assessment.frequency < CODES["nbr6118-2026"].least_frequency)
            & (least_frequency(code, floors) < CODES["nbr6118-2026"].least_frequency),
            Warn.LOW_FREQUENCY(),
        )
    yield any_of(_outwards(code, column.connection) for column in columns), Warn.OUTWARD_MOMENT()
    yield _overloads_columns(assessment), Warn.HEAVY_COLUMN_STEEL()
    # The tables' covers hold the tolerance for bars up to this size.
    yield (
        (code.exposure_standard == EUROCODE and floors.exposure != "")
        & (floors.bar > 0.016 + ROUNDING)
        & (floors.cover < floors.bar + 0.010 - ROUNDING),
        Warn.COVER_FOR_BOND(),
    )
    if floors.system != SOLID:
        from sweep.checks.warnings.systems import system_warnings

        yield from system_warnings(assessment)
    yield from floor_safety_warnings(assessment)
    yield from _slab_warnings(
        code,
        floors,
        [column.connection for column in columns],
    )


def connection_warnings(connection: Connection, punching: Punching) -> Iterator[Raised]:
    """Warnings about single connections."""
    slab, code = connection.slab, CODES[connection.slab.code]
    yield _outwards(code, connection), Warn.OUTWARD_MOMENT()
    yield (
        any_of(connection.moment[axis][0] == 0 for axis in connection.free_axes),
        Warn.NO_EDGE_MOMENT(),
    )
    if isinstance(slab, Connections) and code.presumes_eccentricity and not connection.free_axes:
        concentric = (slab.moment_x == 0) & (slab.moment_y == 0) & np.isnan(slab.beta)
        yield (
            concentric & (slab.eccentricity == "computed"),
            Warn.NO_ECCENTRICITY(),
        )
    yield (
        connection.thickness < code.minimum_thickness(slab) - ROUNDING,
        Warn.BELOW_CODE_MINIMUM(),
    )
    yield short_cap(code, slab)
    yield from punching_safety_warnings(code, [punching])
    yield from _slab_warnings(code, slab, [connection])


def _overloads_columns(assessment: Assessment) -> Mask:
    """Where the slab's two moments, with no axial force to help, need too much steel in a column.

    Its bars are shared between two opposite faces, inside the slab's cover and a 1 cm link.
    """
    floors, needs = assessment.analysis.floors, []
    inset = floors.cover + 0.01 + floors.bar / 2
    for connection in (design.connection for design in assessment.columns):
        c1, c2 = (as_square(floors, connection.side[axis]) for axis in (1, 2))
        couples = sum(
            np.abs(connection.moment[axis]) / np.maximum(side - 2 * inset, side / 3)
            for axis, side in ((1, c1), (2, c2))
        )
        in_each = np.max(couples, axis=0) / (1 if floors.roof else 2)
        needs.append(2 * in_each / (assessment.steel.block.steel * c1 * c2))
    return largest(needs) > MOST_COLUMN_STEEL


def _deflection_warnings(analysis: Analysis) -> Iterator[Raised]:
    floors, code = analysis.floors, analysis.code
    by_rule = ~code.computes_deflection(floors)
    yield (
        by_rule & (floors.overhang > 0),
        Warn.SPAN_DEPTH_ON_OVERHANG(),
    )
    yield (
        by_rule & code.computes_by_default,
        Warn.SPAN_DEPTH_BORROWED(),
    )
    yield (
        by_rule & (floors.partitions != "none"),
        Warn.SPAN_DEPTH_WITH_PARTITIONS(),
    )


def _outwards(code: DesignCode, connection: Connection) -> Mask:
    return np.asarray(connection.acts_outwards().any(axis=0) & code.reduces_edge_contour)


def _slab_warnings(code: DesignCode, slab: Slab, connections: list[Connection]) -> Iterator[Raised]:
    aspect = largest(
        each.side[axis] / each.side[3 - axis] for each in connections for axis in (1, 2)
    )
    yield (
        (aspect > 2 + ROUNDING) & (not code.counts_elongation and slab.oliveira_lambda == "off"),
        Warn.ELONGATED_COLUMN(),
    )
    yield (
        aspect > 5 + ROUNDING,
        Warn.COLUMN_IS_A_WALL(),
    )
    yield (
        bool(slab.openings),
        Warn.OPENINGS_IN_PUNCHING_ONLY(),
    )
    yield (slab.drop == 0) & (slab.drop_reach > 0), Warn.REACH_WITHOUT_DROP()
    used = {*code.factors, *code.settings, *_OF_A_SYSTEM.get(slab.system, ())}
    for item in declared(type(slab)).values():
        if item.attribute in _CODE_SPECIFIC and item.attribute not in used:
            value, default = getattr(slab, item.attribute), blank(item)
            if isinstance(default, float):
                changed = ~np.isclose(value, default / PER_ENGINE_UNIT[item.unit], equal_nan=True)
            else:
                changed = value != default
            yield changed, Warn.INPUT_UNUSED(name=item.name)
