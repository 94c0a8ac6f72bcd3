"""Deflections by crossing strips. Units: m, MN, MPa.

A bay's deflection is that of a column strip in one direction plus that of a middle strip in the
other. Each strip follows its frame's deflected shape, scaled by its share of the moments and its
own cracked stiffness.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sweep.analysis.base import Analysis, Deflections, Place, StripSteel
from sweep.analysis.frames.line import FrameLine
from sweep.analysis.grid import ACROSS, Bay, bay_title, distinct_bays
from sweep.analysis.loads import DEAD, LIVE
from sweep.arrays import Array, largest, stack
from sweep.mechanics.service import Cracking, Section, Stage
from sweep.text import text
from sweep.worksheet import UNRECORDED, Worksheet

_SECTIONS = {"l": text("Left support"), "m": text("Mid-span"), "r": text("Right support")}


class Strip:
    """A column or middle strip. Its figures are (3, spans, floors): left, mid-span and right."""

    def __init__(
        self, analysis: Analysis, line: FrameLine, middle: bool, steel: StripSteel
    ) -> None:
        self.analysis, self.line = analysis, line
        self.width, hogging, sagging = line.strip(middle)
        self.shares = stack([hogging[:-1], sagging, hogging[1:]])
        top = steel.top(line, middle)
        self.steel = stack([top[:-1], steel.bottom(line, middle), top[1:]])
        self._sections: dict[Cracking, Section] = {}

    def moments(self, dead: float, live: Array) -> Array:
        """The frame's moments under shares of the two loads."""
        unit = self.line.span_moments
        return np.asarray(dead * unit[DEAD] + live * unit[LIVE])

    def cracking_moments(self, cracking: Cracking) -> Array:
        """The size of the strip's moments per metre, under the load that cracks it."""
        return np.abs(self.moments(1, cracking.live)) * (self.shares / self.width)

    def section(self, cracking: Cracking, moment: Array, steel: Array, sheet: Worksheet) -> Section:
        """The code's section under this moment."""
        return cracking.section(moment, steel, self.analysis.thickness, self.analysis.d, sheet)

    def sections(self, cracking: Cracking) -> Section:
        """The three sections of every span."""
        if cracking not in self._sections:
            moments = self.cracking_moments(cracking)
            self._sections[cracking] = self.section(cracking, moments, self.steel, UNRECORDED)
        return self._sections[cracking]

    def flexibility(self, stage: Stage) -> Array:
        """The strip's curvature for a unit moment on the frame."""
        inertia = _weighted(self.sections(stage.cracking).inertia)
        return _weighted(self.shares) / (self.width * stage.modulus * inertia)

    def sag(self, stage: Stage) -> Array:
        """At mid-span, from curvatures that vary as a parabola."""
        left, centre, right = self.moments(stage.dead, stage.live)
        curvature = self.flexibility(stage) * (10 * centre - left - right)
        if (shrinkage := self.sections(stage.cracking).shrinkage) is not None:
            curvature = curvature + 10 * shrinkage[1] - shrinkage[0] - shrinkage[2]
        spans = self.line.along.spans
        return np.asarray(np.maximum(spans * spans / 96 * curvature, 0.0))

    def explain(self, stage: Stage, span: int, sheet: Worksheet) -> None:
        """Write the working of one span's `sag`."""
        sheet.put("L", self.line.along.spans[span], "m")
        sheet.put("b_str", self.width, "m")
        sections, cracking = self.sections(stage.cracking), stage.cracking
        for row, (name, title) in enumerate(_SECTIONS.items()):
            sheet.put(f"M_{name}", self.moments(stage.dead, stage.live)[row, span], "kN·m")
            sheet.put(f"k_{name}", self.shares[row, span])
            part = sheet.part(title)
            part.put("M_a", np.abs(self.moments(1, cracking.live)[row, span]), "kN·m")
            moment = self.cracking_moments(cracking)[row, span]
            part.put("m_a", moment, "kN·m/m", f"k_{name}*M_a/b_str")
            section = self.section(cracking, moment, self.steel[row, span], part)
            sheet.put(f"I_{name}", section.inertia, "cm⁴/m")
            if section.shrinkage is not None:
                sheet.put(f"kappa_{name}", section.shrinkage, "1/km")
        sheet.put("I_eq", _weighted(sections.inertia)[span], "cm⁴/m", "(I_l + 2*I_m + I_r)/4")
        sheet.put("k_s", _weighted(self.shares)[span], "", "(k_l + 2*k_m + k_r)/4")
        curvature = "1e8*k_s*(10*M_m - M_l - M_r)/(b_str*E_ef*I_eq)"
        if sections.shrinkage is not None:
            curvature += " + 10*kappa_m - kappa_l - kappa_r"
        sheet.put("a_str", self.sag(stage)[span], "mm", f"max(L**2/96*({curvature}), 0)")

    def tip(self, stage: Stage, end: int, sheet: Worksheet = UNRECORDED) -> Array:
        """The tip of cantilever 0 or -1: its own bending, less the turn of the span behind it."""
        length = sheet.put("L_k", self.line.along.cantilever, "m")
        near, centre, _ = self.moments(stage.dead, stage.live)[:: 1 if end == 0 else -1, end]
        turn = self.flexibility(stage)[end] * self.line.along.spans[end] * (2 * centre - near) / 6
        forces = self.line.unfactored
        root = (forces.moment_before if end == 0 else forces.moment_after)[:, end]
        root = root * (self.shares[end, end] / self.width)
        cracking = sheet.put("m_a", root[DEAD] + stage.cracking.live * root[LIVE], "kN·m/m")
        section = self.section(stage.cracking, cracking, self.steel[end, end], sheet)
        moment = sheet.put("m_k", stage.dead * root[DEAD] + stage.live * root[LIVE], "kN·m/m")
        sag = moment * length**2 / (3 * stage.modulus * section.inertia)
        sag = sag - sheet.put("theta_k", turn) * length
        formula = "1e8*m_k*L_k**2/(3*E_ef*I_e) - 1000*theta_k*L_k"
        if section.shrinkage is not None:
            sag, formula = sag + section.shrinkage * length**2 / 2, formula + " + kappa_cs*L_k**2/2"
        sag = np.where(self.analysis.floors.overhang > 0, np.maximum(sag, 0.0), 0.0)
        return sheet.put("a_str", sag, "mm", f"max({formula}, 0)")


def _weighted(values: Array) -> Array:
    """Mid-span weighs a half, and each support a quarter."""
    return np.asarray((values[0] + 2 * values[1] + values[2]) / 4)


@dataclass(frozen=True)
class _Crossing:
    """One strip of a bay: the lines on both sides of the bay, of which the worse counts."""

    symbol: str
    strips: list[Strip]
    span: int


class StripDeflections(Deflections):
    """Each bay in both pairings of its strips, then the tips of the column strips."""

    def __init__(
        self, analysis: Analysis, line: Callable[[str, int], FrameLine], steel: StripSteel
    ) -> None:
        lines = dict.fromkeys(line(each.along.axis, each.index) for each in analysis.lines())
        self._strips = {
            (each, middle): Strip(analysis, each, middle, steel)
            for each in lines
            for middle in (False, True)
        }

        def crossing(bay: Bay, axis: str, middle: bool) -> _Crossing:
            sides = dict.fromkeys(line(axis, bay[ACROSS[axis]] + step) for step in (0, 1))
            strips = [self._strips[side, middle] for side in sides]
            return _Crossing("a_ms" if middle else "a_cs", strips, bay[axis])

        self.places, self._bays = [], []
        for bay in distinct_bays(analysis.directions):
            spans = (analysis.directions[axis].spans[index] for axis, index in bay.items())
            self.places += [Place(bay_title(bay), np.minimum(*spans))] * 2
            self._bays += [(crossing(bay, a, False), crossing(bay, ACROSS[a], True)) for a in "xy"]
        overhung = lines if analysis.floors.overhang.any() else {}
        self._tips = [(self._strips[each, False], end) for each in overhung for end in (0, -1)]
        for along in (strip.line.along for strip, _ in self._tips):
            title = text("Overhang along {axis}", axis=along.axis)
            self.places.append(Place(title, np.maximum(2 * along.cantilever, 1e-9)))

    def sags(self, stage: Stage) -> Array:
        each = {strip: strip.sag(stage) for strip in self._strips.values()}

        def worse(crossing: _Crossing) -> Array:
            return largest(each[strip][crossing.span] for strip in crossing.strips)

        bays = [worse(column) + worse(middle) for column, middle in self._bays]
        return stack([*bays, *(strip.tip(stage, end) for strip, end in self._tips)])

    def explain(self, stage: Stage, place: int, sheet: Worksheet) -> str:
        if place >= len(self._bays):
            strip, end = self._tips[place - len(self._bays)]
            strip.tip(stage, end, sheet)
            return "a_str"
        for crossing in self._bays[place]:
            sags = [strip.sag(stage)[crossing.span] for strip in crossing.strips]
            strip = crossing.strips[int(np.argmax(sags))]
            axis = strip.line.along.axis
            title = (
                text("Middle strip along {axis}", axis=axis)
                if crossing.symbol == "a_ms"
                else text("Column strip along {axis}", axis=axis)
            )
            strip.explain(stage, crossing.span, sheet.part(title))
            sheet.put(crossing.symbol, largest(sags), "mm")
        return "a_cs + a_ms"
