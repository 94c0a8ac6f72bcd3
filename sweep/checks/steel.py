"""Flexural steel in the strips and over the columns. Units: m, MN, MPa, per metre."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from sweep.analysis.base import Analysis, Line
from sweep.analysis.grid import Column
from sweep.arrays import Array, constant, largest, only_if_exceeded, stack
from sweep.checks.band import BandNeeds, band_needs
from sweep.checks.strip_moments import DesignMoments, design_moments
from sweep.mechanics.connection import Connection
from sweep.mechanics.sections import Bending, StressBlock, bend
from sweep.text import text
from sweep.worksheet import UNRECORDED, Worksheet


@dataclass(frozen=True, eq=False)
class TopSteel:
    """The top steel over a column in one direction: across its strip, its band and its core.

    The band is the width that punching counts. A core is a narrower width that must carry the
    moment into the column; where there is none, it has no width.
    """

    bending: Bending  # of the column strip
    ratio: Array  # the worst x/d over its limit
    strip: Array
    band: Array
    band_width: Array
    core: Array
    core_width: Array
    rho: Array

    def mean_over(self, width: Array) -> Array:
        """The steel within a width that is centred on the band."""
        in_band = (self.band - self.strip) * np.minimum(self.band_width / width, 1.0)
        return (
            self.strip
            + in_band
            + (self.core - self.band) * np.minimum(self.core_width / width, 1.0)
        )


class SteelDesign:
    """Sizes the steel of a batch of floors at their trial thickness."""

    def __init__(self, analysis: Analysis, sheet: Worksheet) -> None:
        floors, code, self.d = analysis.floors, analysis.code, analysis.d
        self.analysis = analysis
        self.block = code.stress_block(floors, sheet)
        self.redistributed_block = self._redistributed(sheet)
        if floors.minimum_steel:
            self.least_top, self.least_bottom = code.minimum_steel(
                floors, analysis.thickness, self.d, sheet
            )
        else:
            self.least_top = sheet.put("a_smin", constant(0), "cm²/m")
            self.least_bottom = sheet.put("a_sminb", constant(0), "cm²/m")
        self.rho_depth = self.d if floors.rho_on == "d" else analysis.thickness
        self.chosen_top = sheet.put("rho_top", floors.top_steel) * self.rho_depth
        self.chosen_band = sheet.put("rho_band", floors.band_steel) * self.rho_depth
        self._moments: dict[Line, DesignMoments] = {}
        self._bottom: dict[tuple[Line, bool], Bending] = {}
        self._middle_strips: dict[Line, Array] = {}
        self._column_strips: dict[Line, dict[int, Array]] = defaultdict(dict)

    def _redistributed(self, sheet: Worksheet) -> StressBlock:
        floors = self.analysis.floors
        if not floors.redistribution.any():
            return self.block
        sheet.put("delta", 1 - floors.redistribution)
        limit = np.minimum(
            self.analysis.code.redistributed_axis_limit(floors, sheet), self.block.axis_limit
        )
        return replace(
            self.block, axis_limit=np.where(floors.redistribution > 0, limit, self.block.axis_limit)
        )

    def hogging_block(self, line: Line, joint: int) -> StressBlock:
        """The stresses, and the limit on x/d, at one joint."""
        return self.block if line.along.is_outer(joint) else self.redistributed_block

    def moments(self, line: Line) -> DesignMoments:
        """The moments that a line is designed for."""
        if line not in self._moments:
            self._moments[line] = design_moments(
                self.analysis, line, self.analysis.floors.redistribution
            )
        return self._moments[line]

    def sagging(self, line: Line, middle: bool, sheet: Worksheet = UNRECORDED) -> Bending:
        """Bending at mid-span in one strip of a line, (spans, floors)."""
        if (line, middle) not in self._bottom:
            width, _, share = line.strip(middle)
            moment = self._per_metre(self.moments(line).sagging, share, width, sheet)
            self._bottom[line, middle] = bend(moment, self.d, self.block, sheet)
        return self._bottom[line, middle]

    def required_bottom(self, line: Line) -> Array:
        """The bottom steel that the column strip would need with no redistribution.

        Redistribution leaves the service moments alone, so the steel that it adds is a surplus.
        """
        steel = self.sagging(line, middle=False).steel
        if self.analysis.floors.redistribution.any():
            moment = design_moments(self.analysis, line, constant(0)).sagging
            steel = bend(moment * line.sagging_share / line.column_strip, self.d, self.block).steel
        return np.maximum(steel, self.least_bottom)

    def bottom(self, line: Line, middle: bool) -> Array:
        """The bottom steel in each span of one strip, with any surplus against deflection."""
        surplus = self.analysis.floors.bottom_steel_factor * self.sagging(line, middle).steel
        return np.maximum(surplus, self.least_bottom)

    def top(self, line: Line, middle: bool) -> Array:
        """The top steel at each joint of one strip, with any band spread over the strip.

        A column strip's is known once its columns are designed.
        """
        if middle:
            if line not in self._middle_strips:
                width, share, _ = line.strip(middle)
                needed = bend(self.moments(line).hogging * (share / width), self.d, self.block)
                self._middle_strips[line] = np.maximum(needed.steel, self.least_top)
            return self._middle_strips[line]
        known, last = self._column_strips[line], line.along.bays
        return stack(known[joint if joint in known else last - joint] for joint in range(last + 1))

    def over_column(
        self, connection: Connection, column: Column, sheet: Worksheet
    ) -> dict[int, TopSteel]:
        """The top steel along each of a connection's axes."""
        needs = band_needs(self.analysis.code, connection, self.block, sheet)
        steels = {}
        for axis, name in column.axes.items():
            part = sheet.part(text("Top steel along {axis}", axis=name))
            line = self.analysis.line_through(column, name)
            bending, strip = self._column_strip(line, column.joints[name], part)
            width = np.minimum(self.analysis.code.band_width(connection, axis, part), line.width)
            steels[axis] = self._with_band(bending, strip, width, needs, axis, part)
            # Lines that are alike may cross different ones, and the lighter steel then counts.
            known, mean = self._column_strips[line], steels[axis].mean_over(line.column_strip)
            known[column.joints[name]] = np.minimum(known.get(column.joints[name], mean), mean)
        return steels

    def _column_strip(self, line: Line, joint: int, sheet: Worksheet) -> tuple[Bending, Array]:
        hogging, block = self.moments(line).hogging[joint], self.hogging_block(line, joint)
        moment = self._per_metre(hogging, line.hogging_share[joint], line.column_strip, sheet)
        sheet.put(
            "xi_lim", block.axis_limit, "", "" if block is self.block else "min(xi_lim, xi_red)"
        )
        bending = bend(moment, self.d, block, sheet)
        steel = largest([bending.steel, self.least_top, self.chosen_top])
        formula = f"max(a_sreq, a_smin, 100*rho_top*{self.analysis.floors.rho_on})"
        return bending, sheet.put("a_s", steel, "cm²/m", formula)

    def _with_band(
        self,
        bending: Bending,
        strip: Array,
        width: Array,
        needs: BandNeeds,
        axis: int,
        sheet: Worksheet,
    ) -> TopSteel:
        depth = self.analysis.floors.rho_on
        in_band, in_core = (
            [n for n in each if n.axis == axis] for each in (needs.band, needs.core)
        )
        band, terms = np.maximum(strip, self.chosen_band), f"a_s, 100*rho_band*{depth}"
        # A need that is wider than the band widens it, and so becomes the band's own.
        wider = [np.where(need.width > width, need.steel, 0.0) for need in in_core]
        widths = (
            np.where(need.steel > self.least_top, need.width, 0.0) for need in (*in_band, *in_core)
        )
        width = sheet.put(f"b_band{axis}", largest([width, *widths]), "cm")
        if local := [*(need.steel for need in in_band), *wider, *needs.least]:
            band = np.maximum(band, sheet.put("a_sloc", largest(local), "cm²/m"))
            terms += ", a_sloc"
        mean, formula = sheet.put("a_sband", band, "cm²/m", f"max({terms})"), "a_sband"
        core, core_width = band, constant(0)
        if in_core:
            core = sheet.put("a_score", largest([band, *(need.steel for need in in_core)]), "cm²/m")
            core_width = sheet.put("b_core", np.minimum(in_core[0].width, width), "cm")
            mean = band + (core - band) * (core_width / width)
            formula = f"(a_sband + (a_score - a_sband)*b_core/b_band{axis})"
        rho = sheet.put(f"rho_{axis}", mean / self.rho_depth, "", f"{formula}/(100*{depth})")
        if self.analysis.floors.checks in ("all", "strength"):
            ratio = largest([bending.ratio, *(need.axis_ratio for need in (*in_band, *in_core))])
        else:  # x/d is not checked, but a section that cannot carry its moment still fails
            loadings = (each.capacity_ratio for each in (*in_band, *in_core))
            ratio = only_if_exceeded(largest([bending.capacity_ratio, *loadings]))
        return TopSteel(bending, ratio, strip, band, width, core, core_width, rho)

    def _per_metre(self, moment: Array, share: Array, width: Array, sheet: Worksheet) -> Array:
        clause = self.analysis.code.strips.clause
        sheet.put("M_d", moment, "kN·m")
        sheet.put("k_s", share, "", "", clause)
        sheet.put("b_str", width, "m", "", clause)
        return sheet.put("m_d", moment * (share / width), "kN·m/m", "k_s*M_d/b_str")
