"""Warnings: the result stands, but the engineer should know something about it."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.analysis.base import Analysis
from sweep.arrays import ROUNDING, Mask, largest, quietly
from sweep.checks.assessment import Assessment
from sweep.checks.punching_result import Punching
from sweep.codes import CODES
from sweep.codes.base import DesignCode
from sweep.floor.declaration import declared
from sweep.floor.inputs import Connections, Slab
from sweep.floor.records import blank
from sweep.mechanics.connection import Connection
from sweep.text import Text, joined, text
from sweep.units import PER_ENGINE_UNIT

Caution = tuple[Mask | bool, Text]

_CODE_SPECIFIC = {name for code in CODES.values() for name in (*code.factors, *code.settings)}
SLENDER = text(
    "The slab is thinner than span/36, and partitions were not checked. By Eurocode 2's rules "
    "it may deflect up to twice as much: set partitions, or compare with ec2-2023."
)
_OUTWARD = text(
    "A moment at a free edge acts outwards. The code's edge formulas do not cover that, so a rule "
    "of this program's own is used."
)


@quietly
def gather(cautions: Iterable[Caution], count: int) -> NDArray[Any]:
    """For each row, the warnings that apply, as one text."""
    raised = [(np.broadcast_to(rows, count), words) for rows, words in cautions if np.any(rows)]
    key = np.zeros(count, dtype=np.int64)
    for bit, (rows, _) in enumerate(raised):
        key |= rows.astype(np.int64) << bit
    keys, which = np.unique(key, return_inverse=True)
    texts = np.empty(len(keys), dtype=object)
    texts[:] = [
        joined(words for bit, (_, words) in enumerate(raised) if k >> bit & 1) for k in keys
    ]
    return texts[which]


def floor_cautions(assessment: Assessment) -> Iterator[Caution]:
    """Warnings about floors, at the thickness that they were assessed at."""
    analysis, columns = assessment.analysis, assessment.columns
    floors, code = analysis.floors, analysis.code
    yield (
        floors.checks != "all",
        text(
            "Only some checks were made (checks = {checks}), so this thickness is not a design.",
            checks=floors.checks,
        ),
    )
    yield (
        floors.column_force == "mean" and floors.checks == "all",
        text(
            "The mean of two frames' reactions can be 16 % below an interior column's force. "
            "For design, use column_force = both-ways."
        ),
    )
    yield (
        code.has_torsional_joints(floors) and not code.torsional_joint,
        text(
            "Torsional joints are ACI's method. They give edge and corner columns about 0.7 of "
            "an uncracked plate's moment, which this code's punching rules do not presume."
        ),
    )
    x, y = (analysis.directions[axis].spans for axis in "xy")
    steps = [np.maximum(s[1:] / s[:-1], s[:-1] / s[1:]).max(axis=0, initial=1.0) for s in (x, y)]
    yield (
        largest(steps) > 1.3 + ROUNDING,
        text(
            "Adjacent spans differ by more than 30 %, "
            "which is outside the range of equivalent frames."
        ),
    )
    yield (
        np.maximum(x.max(axis=0) / y.min(axis=0), y.max(axis=0) / x.min(axis=0)) > 2 + ROUNDING,
        text(
            "A bay is more than twice as long as it is wide, "
            "which is outside the range of equivalent frames."
        ),
    )
    yield (
        analysis.loads.patterns_needed & ~analysis.loads.patterned,
        text("The code asks for pattern live load here, but it is switched off."),
    )
    if assessment.deflection:
        yield from _deflection_cautions(analysis)
        yield (
            np.asarray(assessment.deflection.unlimited > 1 / 240),
            text(
                "The long-term deflection exceeds l/240, where l is a span or twice an overhang. "
                "This code does not limit it, but it will be seen."
            ),
        )
    yield _any(_outwards(code, column.connection) for column in columns), _OUTWARD
    yield (
        _past_ductility(assessment),
        text(
            "The chosen top steel would put the neutral axis past the code's ductility limit "
            "if it yielded."
        ),
    )
    densest = largest(top.core for column in columns for top in column.top.values())
    clear = np.pi / 4 * floors.bar**2 / densest - floors.bar
    yield (
        clear < np.maximum(floors.bar, 0.02),
        text("The top steel does not fit in one layer of this bar size."),
    )
    yield from _slab_cautions(
        code,
        floors,
        [column.connection for column in columns],
        [column.punching for column in columns],
    )


def connection_cautions(connection: Connection, punching: Punching) -> Iterator[Caution]:
    """Warnings about single connections."""
    slab, code = connection.slab, CODES[connection.slab.code]
    yield _outwards(code, connection), _OUTWARD
    yield (
        _any(connection.moment[axis][0] == 0 for axis in connection.free_axes),
        text("No moment is given across a free edge, where there nearly always is one."),
    )
    if isinstance(slab, Connections) and code.presumes_eccentricity and not connection.free_axes:
        concentric = (slab.moment_x == 0) & (slab.moment_y == 0) & np.isnan(slab.beta)
        yield (
            concentric & (slab.eccentricity == "computed"),
            text(
                "No moment is given, so β is 1, which a real floor seldom has. "
                "Give the moments, or set eccentricity = simplified."
            ),
        )
    yield (
        connection.thickness < code.minimum_thickness(slab) - ROUNDING,
        text("The slab is thinner than the code's minimum, which is not a punching check."),
    )
    yield from _slab_cautions(code, slab, [connection], [punching])


def _deflection_cautions(analysis: Analysis) -> Iterator[Caution]:
    floors, code = analysis.floors, analysis.code
    if code.computes_deflection(floors):
        longest = largest(along.spans.max(axis=0) for along in analysis.directions.values())
        yield (
            (longest > (code.lenient_slenderness + ROUNDING) * analysis.thickness)
            & (floors.partitions == "none"),
            SLENDER,
        )
        return
    yield (
        floors.overhang > 0,
        text("A span/depth rule does not check the overhang: set deflection_method = computed."),
    )
    yield (
        code.computes_by_default,
        text("The borrowed span/depth rule allows far more than this code's own table does."),
    )
    yield (
        floors.partitions != "none",
        text("A span/depth rule is the same for any partitions: set deflection_method = computed."),
    )


def _past_ductility(assessment: Assessment) -> Mask:
    """Where the steel that the user chose, not that bending needs, is past the limit on x/d."""
    analysis, steel = assessment.analysis, assessment.steel
    floors = analysis.floors
    past = np.maximum(floors.top_steel, floors.band_steel) > steel.block.ductile_ratio
    for design in assessment.columns if floors.redistribution.any() else ():
        for axis, name in design.column.axes.items():
            line = analysis.line_through(design.column, name)
            limit = steel.hogging_block(line, design.column.joints[name]).ductile_ratio * analysis.d
            chosen = np.maximum(floors.top_steel, floors.band_steel) > 0
            past = past | (chosen & (design.top[axis].mean_over(line.column_strip) > limit))
    return past


def _outwards(code: DesignCode, connection: Connection) -> Mask:
    return np.asarray(connection.acts_outwards().any(axis=0) & code.reduces_edge_contour)


def _any(masks: Iterable[Mask]) -> Mask:
    found = np.array([False])
    for mask in masks:
        found = found | mask
    return found


def _slab_cautions(
    code: DesignCode, slab: Slab, connections: list[Connection], results: list[Punching]
) -> Iterator[Caution]:
    aspect = largest(
        each.side[axis] / each.side[3 - axis] for each in connections for axis in (1, 2)
    )
    yield (
        (aspect > 2 + ROUNDING) & (not code.counts_elongation and slab.oliveira_lambda == "off"),
        text(
            "The column's sides differ by more than 2 to 1. Tests show a loss of strength that "
            "this code ignores: consider oliveira_lambda."
        ),
    )
    yield (
        aspect > 5 + ROUNDING,
        text(
            "A column longer than five times its width is a wall, which the method does not cover."
        ),
    )
    yield (
        _any((result.rings > 0) & (result.concrete_ratio > 2) for result in results),
        text(
            "Shear steel has to more than double the concrete's resistance, "
            "which tests seldom achieve."
        ),
    )
    yield (
        _any(result.near_cliff > 0.9 for result in results),
        text(
            "Punching relies on a raised γf, which less than 10 % more force would forbid. "
            "Its ratio would then jump: compare gamma_f_increase = false."
        ),
    )
    yield (slab.drop == 0) & (slab.drop_reach > 0), text("There is no drop, since drop_cm is 0.")
    for item in declared(type(slab)).values():
        if item.attribute in _CODE_SPECIFIC and item.attribute not in (
            *code.factors,
            *code.settings,
        ):
            value, default = getattr(slab, item.attribute), blank(item)
            if isinstance(default, float):
                changed = ~np.isclose(value, default / PER_ENGINE_UNIT[item.unit], equal_nan=True)
            else:
                changed = value != default
            yield changed, text("{name} has no effect under this code.", name=item.name)
