"""A floor's bars, in groups that stand for their mirror images too. Units: m.

docs/schemes.md has the rules.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from sweep.analysis.base import Line
from sweep.analysis.grid import ACROSS, Direction
from sweep.arrays import ROUNDING, Array, constant, largest
from sweep.checks.assessment import Assessment
from sweep.checks.columns import ColumnDesign
from sweep.detailing.selection import BarChoice, Bars
from sweep.mechanics.bars import STEEL_KG_M3
from sweep.text import Text, text

INTO_SUPPORT = 0.15
LAP_OVER_ANCHORAGE = 1.3
STOCK_LENGTH = 12.0
CUT_TO = 0.05

TOP, BOTTOM, EDGE = text("top"), text("bottom"), text("edge")
COLUMN_STRIP, MIDDLE_STRIP = text("column strip"), text("middle strip")
BAND, CORE, THROUGH = (
    text("extra in the band"),
    text("extra in the core"),
    text("through the column"),
)
U_BARS, ALONG_EDGE = text("U-bars"), text("along the edge")


@dataclass(frozen=True, eq=False)
class Group:
    """Equal bars along one axis, on one column line, at one joint or from it along one span."""

    face: Text
    use: Text
    axis: str
    line: int
    joint: int
    in_span: bool
    copies: int
    bars: Bars  # all that share the zone, of which this group may be the longer or shorter part
    count: Array
    start: Array  # from the joint
    end: Array
    bent: Array  # the length in hooks and laps

    @property
    def length(self) -> Array:
        """Of one bar, as it is cut."""
        return np.ceil((self.end - self.start + self.bent) / CUT_TO - 1e-6) * CUT_TO

    @property
    def weight(self) -> Array:
        """Of all the copies, in kg."""
        diameter = self.bars.diameter
        return (
            (self.copies * np.pi / 4 * STEEL_KG_M3) * self.count * self.length * diameter * diameter
        )


class Detailer:
    """Turns the steel that the checks assumed into bars."""

    def __init__(self, assessment: Assessment) -> None:
        self.assessment, self.analysis = assessment, assessment.analysis
        self.floors, self.steel = self.analysis.floors, assessment.steel
        self.choice = BarChoice(self.analysis)
        self.rules = self.choice.rules
        self.hook = self.analysis.thickness - 2 * self.floors.cover

    def groups(self) -> Iterator[Group]:
        """Every bar in the slab but the shear steel."""
        for design in self.assessment.columns:
            for axis in "xy":
                yield from self._at_column(design, axis)
        for axis, along in self.analysis.directions.items():
            for index in self._across(axis).distinct_joints():
                line = self.analysis.line(axis, index)
                steel = [self.steel.bottom(line, middle) for middle in (False, True)]
                for span in along.distinct_spans():
                    yield from self._in_span(line, index, span, steel[0][span], steel[1][span])

    def _across(self, axis: str) -> Direction:
        return self.analysis.directions[ACROSS[axis]]

    def _group(
        self, face: Text, use: Text, line: Line, index: int, joint: int, in_span: bool, bars: Bars
    ) -> Group:
        """A group with no length yet."""
        along = line.along
        places = along.mirrored_spans(joint) if in_span else along.mirrors(joint)
        copies, none = len(places) * len(self._across(along.axis).mirrors(index)), constant(0)
        return Group(
            face, use, along.axis, index, joint, in_span, copies, bars, bars.count, none, none, none
        )

    def _over_joint(self, group: Group, along: Direction, reach: Array, anchorage: Array) -> Group:
        """Bars that reach so far into each span, at most to lap at its middle.

        At an outer column they run to the slab's edge, and end in a hook.
        """
        joint, to_edge = group.joint, along.cantilever - self.floors.cover
        before, after = (
            np.minimum(reach, (along.spans[span] + LAP_OVER_ANCHORAGE * anchorage) / 2)
            if 0 <= span < along.bays
            else to_edge
            for span in (joint - 1, joint)
        )
        bent = self.hook * along.is_outer(joint) + _laps(before + after, anchorage)
        return replace(group, start=-before, end=after, bent=bent)

    def _at_column(self, design: ColumnDesign, axis: str) -> Iterator[Group]:
        column, choice, punching = design.column, self.choice, design.punching
        line, joint, index = (
            self.analysis.line_through(column, axis),
            column.joints[axis],
            column.joints[ACROSS[axis]],
        )
        top, half = design.top[column.axis_along(axis)], column.side[column.axis_along(axis)] / 2
        # Bars that punching counts are anchored beyond its outermost perimeter.
        perimeter = half + largest(
            [
                punching.control_distance,
                punching.outer_distance,
                self.floors.reach + 2 * self.analysis.d,
            ]
        )
        long, short, middle = self._top_reaches(line, joint, half)

        def placed(
            use: Text,
            bars: Bars,
            reach: Array,
            count: Array | None = None,
            least: Array | None = None,
        ) -> Group:
            anchorage = choice.top_anchorage * bars.diameter
            group = self._group(TOP, use, line, index, joint, False, bars)
            reach = reach if least is None else np.maximum(reach, least + anchorage)
            return self._over_joint(
                replace(group, count=bars.count if count is None else count),
                line.along,
                reach,
                anchorage,
            )

        strip = choice.bars(top.strip, line.column_strip)
        longer = np.ceil(strip.count / 2)
        yield placed(COLUMN_STRIP, strip, long, longer, perimeter)
        yield placed(COLUMN_STRIP, strip, short, strip.count - longer, perimeter)
        beside = choice.bars(
            self.steel.top(line, middle=True)[joint], line.width - line.column_strip
        )
        yield placed(MIDDLE_STRIP, beside, middle)

        # A band may be wider than the column strip, and then lies partly on lighter steel.
        outside = np.maximum(1 - line.column_strip / top.band_width, 0.0)
        there = strip.provided + outside * np.minimum(beside.provided - strip.provided, 0.0)
        for use, steel, width in (
            (BAND, top.band - there, top.band_width),
            (CORE, top.core - top.band, top.core_width),
        ):
            if (steel > 0).any():
                extra = choice.bars(np.maximum(steel, 0.0), np.maximum(width, ROUNDING), extra=True)
                yield placed(use, extra, constant(0), least=perimeter)
        yield self._through_column(
            design,
            self._group(BOTTOM, THROUGH, line, index, joint, False, strip),
            line.along,
            perimeter,
        )

    def _top_reaches(self, line: Line, joint: int, half: Array) -> list[Array]:
        """From the column's axis, by the longer of the two spans."""
        rules, along = self.rules, line.along
        span, face = along.spans[along.beside(joint)].max(axis=0), half * rules.from_face
        shares = [
            np.maximum(rules.top_reach[0], rules.long_reach_with_drop * (self.floors.drop > 0)),
            *rules.top_reach[1:],
        ]
        reaches = [face + share * (span - 2 * face) for share in shares]
        # The codes' figures are for equal spans with no cantilever.
        if (irregular := (self.floors.overhang > 0) | (len(set(along.pattern)) > 1)).any():
            hogs = (line.hogging_reach(joint) + self.analysis.d) * irregular
            reaches[0], reaches[2] = np.maximum(reaches[0], hogs), np.maximum(reaches[2], hogs)
        return reaches

    def _through_column(
        self, design: ColumnDesign, group: Group, along: Direction, perimeter: Array
    ) -> Group:
        """Against collapse: two bars each way, or the code's area shared among the faces."""
        diameter, faces = self.choice.largest, 4 - len(design.connection.free_axes)
        area = np.nan_to_num(design.punching.collapse_steel) / faces
        count = np.maximum(np.ceil(area / (np.pi / 4 * diameter**2) - ROUNDING), 2.0)
        width = design.column.side[design.column.axis_along(ACROSS[along.axis])]
        anchorage = self.choice.bottom_anchorage * diameter
        group = replace(group, bars=Bars(diameter, count, width, area / width), count=count)
        return self._over_joint(group, along, perimeter + anchorage, anchorage)

    def _in_span(
        self, line: Line, index: int, span: int, in_column: Array, in_middle: Array
    ) -> Iterator[Group]:
        along, rules, choice = line.along, self.rules, self.choice
        length, outer = along.spans[span], self._across(along.axis).is_outer(index)
        halves = [along.sides[along.is_outer(joint), outer] / 2 for joint in (span, span + 1)]

        def placed(face: Text, use: Text, bars: Bars, count: Array, short: list[Array]) -> Group:
            """Bars that stop so far short of each column's axis, or run to the slab's edge."""
            to_edge = self.floors.cover - along.cantilever
            start, end = (to_edge if along.is_outer(span + n) else short[n] for n in (0, 1))
            laps = _laps(length - start - end, choice.bottom_anchorage * bars.diameter)
            group = self._group(face, use, line, index, span, True, bars)
            return replace(group, count=count, start=start, end=length - end, bent=laps)

        def lapped(bars: Bars) -> list[Array]:
            return [-LAP_OVER_ANCHORAGE / 2 * choice.bottom_anchorage * bars.diameter] * 2

        entering = [half - INTO_SUPPORT for half in halves]
        strip = choice.bars(in_column, line.column_strip)
        yield placed(
            BOTTOM, COLUMN_STRIP, strip, strip.count, lapped(strip) if rules.spliced else entering
        )
        middle = choice.bars(in_middle, line.width - line.column_strip)
        running = np.ceil(middle.count * rules.bottom_continuing - ROUNDING)
        yield placed(BOTTOM, MIDDLE_STRIP, middle, running, entering)
        yield placed(
            BOTTOM, MIDDLE_STRIP, middle, middle.count - running, [rules.bottom_short * length] * 2
        )
        if outer:
            pair = Bars(choice.edge_bar, constant(2), self.hook, constant(0))
            yield placed(EDGE, ALONG_EDGE, pair, pair.count, lapped(pair))
            yield self._u_bars(line, index, span)

    def _u_bars(self, line: Line, index: int, span: int) -> Group:
        """Around the free edge beside one span. `start` and `end` are those of its legs of 2h."""
        along = line.along
        width = along.spans[span] + along.cantilever * (
            along.is_outer(span) + along.is_outer(span + 1)
        )
        bars = Bars(
            self.choice.smallest, np.ceil(width / self.choice.widest - ROUNDING), width, constant(0)
        )
        leg = 2 * self.analysis.thickness
        return replace(
            self._group(EDGE, U_BARS, line, index, span, True, bars), end=leg, bent=leg + self.hook
        )


def _laps(length: Array, anchorage: Array) -> Array:
    """What a bar longer than the stock length adds."""
    return np.floor(length / STOCK_LENGTH) * LAP_OVER_ANCHORAGE * anchorage
