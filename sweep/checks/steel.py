"""Flexural steel in the strips and over the columns. Units: m, MN, MPa, per metre."""

from dataclasses import dataclass

import numpy as np

from sweep.analysis.base import Analysis, Line
from sweep.analysis.grid import Column
from sweep.arrays import Array, constant, largest, only_if_exceeded
from sweep.checks.punching_result import part_with_forces
from sweep.checks.strip_moments import DesignMoments, design_moments
from sweep.mechanics.connection import ByAxis, Connection
from sweep.mechanics.sections import Bending, bend
from sweep.text import text
from sweep.worksheet import UNRECORDED, Worksheet


@dataclass(frozen=True)
class TopSteel:
    """The top steel over a column in one direction."""

    bending: Bending
    steel: Array
    rho: Array


class SteelDesign:
    """Sizes the steel of a batch of floors at their trial thickness."""

    def __init__(self, analysis: Analysis, sheet: Worksheet) -> None:
        floors, code, self.d = analysis.floors, analysis.code, analysis.d
        self.analysis = analysis
        self.block = code.stress_block(floors, sheet)
        if floors.minimum_steel:
            self.least_top, self.least_bottom = code.minimum_steel(
                floors, analysis.thickness, self.d, sheet
            )
        else:
            self.least_top = sheet.put("a_smin", constant(0), "cm²/m")
            self.least_bottom = sheet.put("a_sminb", constant(0), "cm²/m")
        self.rho_depth = self.d if floors.rho_on == "d" else analysis.thickness
        self.chosen_top = sheet.put("rho_top", floors.top_steel) * self.rho_depth
        self._moments: dict[Line, DesignMoments] = {}
        self._bottom: dict[tuple[Line, bool], Bending] = {}

    def moments(self, line: Line) -> DesignMoments:
        """The moments that a line is designed for."""
        if line not in self._moments:
            self._moments[line] = design_moments(line)
        return self._moments[line]

    def ratio(self, bending: Bending) -> Array:
        """x/d over its limit.

        With that check off, a section that cannot carry its moment still fails.
        """
        if self.analysis.floors.checks in ("all", "strength"):
            return bending.ratio
        return only_if_exceeded(bending.capacity_ratio)

    def sagging(self, line: Line, middle: bool, sheet: Worksheet = UNRECORDED) -> Bending:
        """Bending at mid-span in one strip of a line, (spans, floors)."""
        key = line, middle
        if key not in self._bottom:
            width, _, share = line.strip(middle)
            moment = _strip_moment(
                self.moments(line).sagging, share, width, "m_d", self.analysis, sheet
            )
            self._bottom[key] = bend(moment, self.d, self.block, sheet)
        return self._bottom[key]

    def bottom(self, line: Line, middle: bool) -> Array:
        """The bottom steel in each span of one strip."""
        return np.maximum(self.sagging(line, middle).steel, self.least_bottom)

    def top(self, line: Line, middle: bool) -> Array:
        """The top steel at each joint of one strip, without any local extra."""
        width, share, _ = line.strip(middle)
        needed = bend(self.moments(line).hogging * (share / width), self.d, self.block).steel
        return np.maximum(
            needed, self.least_top if middle else np.maximum(self.least_top, self.chosen_top)
        )

    def over_column(
        self, connection: Connection, column: Column, sheet: Worksheet
    ) -> dict[int, TopSteel]:
        """The top steel along each of a connection's axes."""
        local_moments, local_steel = self._local_demands(connection, sheet)
        steels = {}
        for axis, name in column.axes.items():
            line, joint = self.analysis.line_through(column, name), column.joints[name]
            part = sheet.part(text("Top steel along {axis}", axis=line.along.axis))
            symbol = "m_cs" if local_moments else "m_d"
            share, width = line.hogging_share[joint], line.column_strip
            moment = _strip_moment(
                self.moments(line).hogging[joint], share, width, symbol, self.analysis, part
            )
            if local_moments:
                local = part.put(f"m_loc{axis}", local_moments[axis].max(axis=0), "kN·m/m")
                moment = part.put(
                    "m_d", np.maximum(moment, local), "kN·m/m", f"max(m_cs, m_loc{axis})"
                )
            bending = bend(moment, self.d, self.block, part)
            depth = self.analysis.floors.rho_on
            demands = {
                "a_sreq": bending.steel,
                "a_smin": self.least_top,
                f"100*rho_top*{depth}": self.chosen_top,
            }
            if local_steel is not None:
                demands["a_sloc"] = part.put("a_sloc", local_steel.max(axis=0), "cm²/m")
            steel = part.put(
                "a_s", largest(demands.values()), "cm²/m", f"max({', '.join(demands)})"
            )
            rho = part.put(f"rho_{axis}", steel / self.rho_depth, "", f"a_s/(100*{depth})")
            steels[axis] = TopSteel(bending, steel, rho)
        return steels

    def _local_demands(
        self, connection: Connection, sheet: Worksheet
    ) -> tuple[ByAxis, Array | None]:
        code = self.analysis.code
        part = part_with_forces(sheet, text("Moments in the band over the column"), connection)
        moments = code.local_moments(connection, part)
        part.show_if(np.array(bool(moments)))
        if moments:
            part.conclude(largest(moments.values()))
        part = part_with_forces(sheet, text("Least steel in the band over the column"), connection)
        steel = code.local_steel(connection, part)
        part.show_if(np.array(steel is not None))
        if steel is not None:
            part.conclude(steel)
        return moments, steel


def _strip_moment(
    moment: Array, share: Array, width: Array, symbol: str, analysis: Analysis, sheet: Worksheet
) -> Array:
    clause = analysis.code.strips.clause
    sheet.put("M_d", moment, "kN·m")
    sheet.put("k_s", share, "", "", clause)
    sheet.put("b_str", width, "m", "", clause)
    return sheet.put(symbol, moment * (share / width), "kN·m/m", "k_s*M_d/b_str")
