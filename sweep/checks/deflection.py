"""Long-term deflection of the worst bay, or the span-to-depth rule that stands in for it.

A bay's deflection is that of a column strip in one direction plus that of a middle strip in the
other. Each strip follows its frame's deflected shape, scaled by its share of the moments and its
own cracked stiffness. Units: m, MN, MPa.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from sweep.analysis.frames.builder import DEAD, LIVE
from sweep.analysis.frames.floor import ACROSS, Analysis, Line
from sweep.analysis.frames.forces import FrameForces
from sweep.arrays import Array, constant, largest, stack
from sweep.checks.columns import grid_reference
from sweep.checks.steel import SteelDesign
from sweep.codes.base import CrackedStiffness, Panel, SpanDepthRule
from sweep.mechanics.sections import cracked_section
from sweep.text import Text, text
from sweep.worksheet import UNRECORDED, Worksheet

Bay = dict[str, int]


@dataclass(frozen=True)
class Deflection:
    """Demand over the limit, and the deflection itself where the code computes one."""

    ratio: Array
    sag: Array


def check_deflection(analysis: Analysis, steel: SteelDesign, sheet: Worksheet) -> Deflection:
    """Check every bay, and every overhang where the deflection is computed."""
    rule = analysis.code.deflection_rule(analysis.floors, analysis.thickness, sheet)
    if isinstance(rule, CrackedStiffness):
        return _Strips(analysis, steel, rule, sheet).worst()
    ratios = (_span_depth(analysis, steel, rule, bay, sheet) for bay in _distinct_bays(analysis))
    return Deflection(largest(ratios), constant(np.nan))


def _distinct_bays(analysis: Analysis) -> Iterator[Bay]:
    x, y = analysis.directions["x"], analysis.directions["y"]
    return ({"x": i, "y": j} for i in x.distinct_spans() for j in y.distinct_spans())


def _bay_title(bay: Bay) -> Text:
    corners = (grid_reference(bay["x"] + step, bay["y"] + step) for step in (0, 1))
    return text("Bay {corners}", corners="–".join(corners))


def _bounding_lines(analysis: Analysis, bay: Bay, axis: str) -> list[Line]:
    return [analysis.line(axis, bay[ACROSS[axis]] + step) for step in (0, 1)]


def _span_depth(
    analysis: Analysis, steel: SteelDesign, rule: SpanDepthRule, bay: Bay, sheet: Worksheet
) -> Array:
    directions = analysis.directions
    spans = {axis: directions[axis].spans[index] for axis, index in bay.items()}
    bottom = largest(
        steel.bottom(line, middle=False)[bay[axis]]
        for axis in bay
        for line in _bounding_lines(analysis, bay, axis)
    )
    panel = Panel(
        analysis.floors,
        long_span=largest(spans.values()),
        clear_span=largest(spans[axis] - directions[axis].column for axis in bay),
        exterior=any(index in (0, directions[axis].bays - 1) for axis, index in bay.items()),
        thickness=analysis.thickness,
        d=analysis.d,
        bottom_rho=bottom / analysis.d,
    )
    part = sheet.part(_bay_title(bay), group="bay")
    ratio = rule(panel, part)
    part.conclude(ratio)
    return ratio


@dataclass(frozen=True)
class _Strip:
    """One strip of a frame in service; each figure is (spans, floors)."""

    sag: Array
    flexibility: Array  # deflection of the strip over EI times that of the frame
    end_inertia: tuple[Array, Array]


class _Strips:
    """The strips of a floor under the quasi-permanent load."""

    def __init__(
        self, analysis: Analysis, steel: SteelDesign, rule: CrackedStiffness, sheet: Worksheet
    ) -> None:
        self.analysis, self.steel, self.rule, self.sheet = analysis, steel, rule, sheet
        self.psi2 = sheet.put("psi_2q", analysis.floors.psi2, "", "", "11.7.1")
        self.gross = sheet.put("I_c", analysis.thickness**3 / 12, "cm⁴/m", "100*h**3/12")
        self._service: dict[tuple[str, int], FrameForces] = {}
        self._strips: dict[tuple[str, int, bool], _Strip] = {}

    def worst(self) -> Deflection:
        """The bay or overhang that comes nearest its limit."""
        results = [self._bay(bay, axis) for bay in _distinct_bays(self.analysis) for axis in "xy"]
        if self.analysis.floors.overhang.any():
            results += [
                self._overhang(line, end)
                for line in self.analysis.solved_lines()
                for end in (0, -1)
            ]
        ratios = stack(result.ratio for result in results)
        sags = stack(result.sag for result in results)
        return Deflection(
            ratios.max(axis=0), np.take_along_axis(sags, ratios.argmax(axis=0)[None], 0)[0]
        )

    def _bay(self, bay: Bay, column_axis: str) -> Deflection:
        part = self.sheet.part(_bay_title(bay), group="bay")
        sags = []
        for axis, middle, symbol in (
            (column_axis, False, "a_cs"),
            (ACROSS[column_axis], True, "a_ms"),
        ):
            lines = _bounding_lines(self.analysis, bay, axis)
            each = [self._strip(line, middle).sag[bay[axis]] for line in lines]
            if part.recording:
                self._record(lines[int(each[1][0] > each[0][0])], middle, bay[axis], part)
            sags.append(part.put(symbol, largest(each), "mm"))
        sag = part.put("a_tot", sags[0] + sags[1], "mm", "a_cs + a_ms")
        spans = (self.analysis.directions[axis].spans[index] for axis, index in bay.items())
        return self._against_limit(sag, part.put("L", np.minimum(*spans), "m"), "L", part)

    def _against_limit(
        self, sag: Array, length: Array, formula: str, part: Worksheet
    ) -> Deflection:
        divisor = self.rule.span_over_limit
        limit = part.put("a_lim", length / divisor, "mm", f"1000*{formula}/{divisor:g}", "13.3")
        ratio = part.put("util", sag / limit, "", "a_tot/a_lim", "13.3")
        part.conclude(ratio)
        return Deflection(ratio, sag)

    def _record(self, line: Line, middle: bool, span: int, sheet: Worksheet) -> None:
        template = (
            text("Middle strip along {axis}", axis=line.along.axis)
            if middle
            else text("Column strip along {axis}", axis=line.along.axis)
        )
        part = sheet.part(template)
        self._measure(line, middle, part)
        part.conclude(np.eye(line.along.bays)[span])

    def _forces(self, line: Line) -> FrameForces:
        key = line.along.axis, line.index
        if key not in self._service:
            self._service[key] = line.unfactored.combined(
                lambda c: (c[DEAD] + self.psi2 * c[LIVE])[None]
            )
        return self._service[key]

    def _strip(self, line: Line, middle: bool) -> _Strip:
        key = line.along.axis, line.index, middle
        if key not in self._strips:
            self._strips[key] = self._measure(line, middle, UNRECORDED)
        return self._strips[key]

    def _measure(self, line: Line, middle: bool, sheet: Worksheet) -> _Strip:
        forces, clause = self._forces(line), self.rule.clause
        width, hogging_share, sagging_share = line.strip(middle)
        spans = sheet.put("L", forces.spans, "m")
        sheet.put("b_str", width, "m")
        left = sheet.put("M_l", forces.moment_after[0, :-1], "kN·m")
        centre = sheet.put("M_m", forces.moment_at(spans / 2)[0], "kN·m")
        right = sheet.put("M_r", forces.moment_before[0, 1:], "kN·m")
        top = self.steel.top(line, middle)
        sections = (
            (text("Left support"), "l", left, hogging_share[:-1], top[:-1]),
            (text("Mid-span"), "m", centre, sagging_share, self.steel.bottom(line, middle)),
            (text("Right support"), "r", right, hogging_share[1:], top[1:]),
        )
        inertias = []
        for title, name, moment, share, steel in sections:
            sheet.put(f"k_{name}", share)
            part = sheet.part(title)
            acting = part.put(
                "m_a", np.abs(moment) * (share / width), "kN·m/m", f"k_{name}*abs(M_{name})/b_str"
            )
            inertias.append(sheet.put(f"I_{name}", self._inertia(acting, steel, part), "cm⁴/m"))
        inertia = (inertias[0] + 2 * inertias[1] + inertias[2]) / 4
        sheet.put("I_eq", inertia, "cm⁴/m", "(I_l + 2*I_m + I_r)/4")
        share = (hogging_share[:-1] + 2 * sagging_share + hogging_share[1:]) / 4
        sheet.put("k_s", share, "", "(k_l + 2*k_m + k_r)/4")
        flexibility = share * (1 + self.rule.creep) / (width * self.rule.modulus * inertia)
        sag = np.maximum(
            flexibility * 5 / 48 * spans * spans * (centre - 0.1 * (left + right)), 0.0
        )
        formula = (
            "max(1e8*(1 + alpha_f)*k_s*5/48*L**2*(M_m - 0.1*(M_l + M_r))/(b_str*E_cs*I_eq), 0)"
        )
        return _Strip(
            sheet.put("a_str", sag, "mm", formula, clause), flexibility, (inertias[0], inertias[2])
        )

    def _inertia(self, moment: Array, steel: Array, sheet: Worksheet) -> Array:
        """Branson's effective inertia (NBR 6118 17.3.2.1.1)."""
        rule = self.rule
        axis, cracked = cracked_section(
            sheet.put("a_s", steel, "cm²/m"), self.analysis.d, rule.modular_ratio
        )
        sheet.put("x_II", axis, "cm", "alpha_e*a_s/100*(sqrt(1 + 200*d/(alpha_e*a_s)) - 1)")
        sheet.put("I_II", cracked, "cm⁴/m", "100*x_II**3/3 + alpha_e*a_s*(d - x_II)**2")
        whole = rule.cracking_moment / np.maximum(moment, rule.cracking_moment)
        whole = sheet.put("zeta", whole * whole * whole, "", "(m_r/max(m_a, m_r))**3")
        inertia = np.minimum(cracked + whole * (self.gross - cracked), self.gross)
        return sheet.put(
            "I_e", inertia, "cm⁴/m", "min(zeta*I_c + (1 - zeta)*I_II, I_c)", rule.clause
        )

    def _overhang(self, line: Line, end: int) -> Deflection:
        """The tip of a column strip's cantilever, against a limit on twice its length."""
        forces, strip = self._forces(line), self._strip(line, middle=False)
        part = self.sheet.part(
            text("Overhang along {axis}", axis=line.along.axis), group="overhang"
        )
        part.show_if(self.analysis.floors.overhang > 0)
        ends = (forces.moment_after[0, :-1][end], forces.moment_before[0, 1:][end])
        near, far = ends if end == 0 else ends[::-1]
        span, length = forces.spans[end], part.put("L_k", line.along.cantilever, "m")
        load = forces.member_loads[0, 1:-1][end]
        turn = strip.flexibility[end] * span * (load * span * span / 24 - near / 3 - far / 6)
        part.put("theta_k", turn)
        root = (forces.moment_before if end == 0 else forces.moment_after)[0, end]
        moment = part.put("m_a", root * line.hogging_share[end] / line.column_strip, "kN·m/m")
        inertia = self._inertia(moment, self.steel.top(line, middle=False)[end], part)
        own = (1 + self.rule.creep) * moment * length**2 / (3 * self.rule.modulus * inertia)
        sag = np.where(self.analysis.floors.overhang > 0, np.maximum(own - turn * length, 0.0), 0.0)
        formula = "max(1e8*(1 + alpha_f)*m_a*L_k**2/(3*E_cs*I_e) - 1000*theta_k*L_k, 0)"
        return self._against_limit(part.put("a_tot", sag, "mm", formula), 2 * length, "2*L_k", part)
