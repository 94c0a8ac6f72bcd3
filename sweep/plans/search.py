"""The least thickness of a plan, what each column needs, and what would lower it. Units: m."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import shapely

from sweep.arrays import ROUNDING, constant
from sweep.checks.assessment import record_materials
from sweep.checks.names import Check
from sweep.checks.warnings.catalogue import Warn
from sweep.checks.warnings.safety import most_in_one_layer
from sweep.codes import CODES
from sweep.errors import InputError, unknown_choice
from sweep.inputs.slabs import Floors
from sweep.plans.checks import Checker, Choices, Ratios, all_pass, worst
from sweep.plans.columns import ColumnSite, check_column
from sweep.plans.layout import Plan, PlanColumn
from sweep.plans.mesh import GRADINGS
from sweep.plans.responses import Responses
from sweep.plans.results import PlanChecks, PlanDesign, PlanRemedy, SectionCheck
from sweep.plans.sections import resisted
from sweep.plans.steel import record_strips
from sweep.search.band_steel import DOSES
from sweep.search.scan import TICKS_PER_M
from sweep.search.steps import search_range
from sweep.text import Text, text
from sweep.worksheet import Worksheet

# With more columns than this the mesh is coarse, which moves no action by 1 %.
MOST_ON_STANDARD_MESH = 25
MOST_REMEDIED, COLUMN_GROWTH = 8, 0.20
# Larger columns need the whole analysis again.
MOST_TO_ANALYSE_AGAIN = 60
_RATIO_FALLS_AS = 1.6  # a first guess at the power of the thickness

ByThickness = Callable[[float], Ratios]
Band = Callable[[float], Choices]


class _Search:
    """Each group of checks in turn raises the thickness, in ticks of 0.1 cm, until it passes."""

    def __init__(self, checker: Checker) -> None:
        self.checker, self.floors = checker, checker.floors
        self.start, self.end = (int(each[0]) for each in search_range(self.floors))
        self.step = round(float(self.floors.h_step[0]) * TICKS_PER_M, 6)
        self.columns = range(len(checker.sites))

    def first_passing(self, ratios: ByThickness, low: int) -> int | None:
        """From `low` upwards, by secants on logarithms."""
        failed, passed, last = low - 1, None, None
        tick = low
        while True:
            ratio = worst(ratios(tick / TICKS_PER_M))
            failed, passed = (failed, tick) if ratio <= 1 + ROUNDING else (tick, passed)
            if passed == failed + 1 or failed >= self.end:
                return passed
            power = _RATIO_FALLS_AS
            if last and 0 < ratio < math.inf and 0 < last[1] < math.inf:
                power = math.log(last[1] / ratio) / math.log(tick / last[0])
            last = tick, ratio
            if 0 < ratio < math.inf and power > 0.2:
                tick = math.ceil(tick * min(ratio ** (1 / power), 1.5))
            else:
                tick = (failed + passed) // 2 if passed else math.ceil(1.15 * tick)
            if passed and not failed < tick <= passed:
                tick = (failed + passed) // 2
            tick = min(max(tick, failed + 1), passed - 1 if passed else self.end)

    def groups(self, band: Band, order: list[int]) -> list[ByThickness]:
        """The cheapest first."""
        checker = self.checker

        def at_column(number: int) -> ByThickness:
            return lambda h: checker.column(number, h, band(h)).ratios

        return [
            checker.sizes,
            *map(at_column, order),
            lambda h: checker.between_columns(h, band(h), checker.mats(h, band(h)))[0],
            lambda h: checker.deflection(h, band(h)),
        ]

    def least(self, band: Band, low: int) -> tuple[int | None, Check | None]:
        """The first tick that passes everything, and what fails just below it."""
        h, governs, before = low / TICKS_PER_M, None, None
        order = sorted(
            self.columns, key=lambda n: -worst(self.checker.column(n, h, band(h)).ratios)
        )
        groups, tick = self.groups(band, order), low
        while tick != before:  # a thicker slab may fail what a thinner one passed
            before = tick
            for group in groups:
                found = self.first_passing(group, tick)
                if found != tick:
                    below = group((self.end if found is None else found - 1) / TICKS_PER_M)
                    governs = max(below, key=lambda check: worst({check: below[check]}))
                    if found is None:
                        return None, governs
                    tick = found
        return tick, governs

    def adopted(self, band: Band, least: int | None) -> float | None:
        """The first buildable thickness from there that passes, in ticks."""
        tick = math.ceil(least / self.step - ROUNDING) * self.step if least else math.inf
        while tick <= self.end + ROUNDING:
            groups = self.groups(band, list(self.columns))
            if all(all_pass(group(round(tick, 6) / TICKS_PER_M)) for group in groups):
                return round(tick, 6)
            tick += self.step
        return None

    def most_band(self, thickness: float, studded: frozenset[int] = frozenset()) -> Choices:
        """The most of `auto`'s ratios that is ductile, and fits in one layer."""
        floors = self.floors
        fits = most_in_one_layer(floors) / (thickness - floors.depth_offset)
        most = float(np.minimum(self.checker.steel.block.ductile_ratio, fits)[0])
        helps = CODES[floors.code].counts_top_steel
        return Choices(float(DOSES[most * helps >= DOSES].max()), studded)

    def least_band(self, thickness: float, studded: frozenset[int] = frozenset()) -> Choices:
        """The least that passes at this thickness, or else the most."""
        checker, most = self.checker, self.most_band(thickness, studded)
        doses = [Choices(float(dose), studded) for dose in DOSES[most.band_steel >= DOSES]]

        def at_column(number: int) -> Callable[[Choices], Ratios]:
            return lambda choices: checker.column(number, thickness, choices).ratios

        def between(choices: Choices) -> Ratios:
            return checker.between_columns(thickness, choices, checker.mats(thickness, choices))[0]

        strength = [*map(at_column, self.columns), between]
        low = 0
        for group in strength:
            if not all_pass(group(doses[low])):
                low = bisect_left(
                    doses, True, low, len(doses) - 1, key=lambda c: all_pass(group(c))
                )
        stiff_enough = all_pass(checker.deflection(thickness, doses[low]))
        return (
            doses[low]
            if stiff_enough or not all_pass(checker.deflection(thickness, most))
            else most
        )

    def run(
        self, studded: frozenset[int] = frozenset()
    ) -> tuple[Choices, int | None, float | None, Check | None]:
        """The band steel, the least and the adopted ticks, and what governs."""
        low, choices, first = self.start, Choices(float(self.floors.band_steel[0]), studded), None
        if self.floors.auto_band_steel.any():

            def most(thickness: float) -> Choices:
                return self.most_band(thickness, studded)

            thinnest, first = self.least(most, low)
            if (built := self.adopted(most, thinnest)) is None or thinnest is None:
                return most(self.end / TICKS_PER_M), None, None, first
            choices, low = self.least_band(built / TICKS_PER_M, studded), thinnest
        least, governs = self.least(lambda _: choices, low)
        return choices, least, self.adopted(lambda _: choices, least), governs or first

    def needs(self, choices: Choices) -> list[float]:
        """By column, in m."""
        groups = self.groups(lambda _: choices, list(self.columns))[1:-2]
        return [
            (self.first_passing(group, self.start) or math.nan) / TICKS_PER_M for group in groups
        ]


def design_plan(
    plan: Plan, floors: Floors, remedies: bool = True, mesh: str = "auto"
) -> PlanDesign:
    """The checks at the floor's thickness if it has one, and else the least thickness."""
    if mesh not in ("auto", *GRADINGS):
        raise unknown_choice("mesh", mesh, ("auto", *GRADINGS))
    if mesh == "auto":
        mesh = "standard" if len(plan.columns) <= MOST_ON_STANDARD_MESH else "coarse"
    origin, angle = plan.outline[0], plan.bar_direction
    search = _prepared(plan.moved(origin, angle), floors, mesh)
    checker, auto = search.checker, bool(floors.auto_band_steel.any())

    def answer(checks: PlanChecks, status: str, governs: Text) -> PlanDesign:
        chosen = float(checks.floors.band_steel[0]) if auto else None
        return PlanDesign(plan, origin, angle, checks, status, governs, band_steel_chosen=chosen)

    if not math.isnan(thickness := float(floors.thickness[0])):
        choices = search.least_band(thickness) if auto else Choices(float(floors.band_steel[0]))
        checks = checker.everything(thickness, choices)
        return answer(
            checks, "ok" if all_pass(checks.ratios) else "fails", _nearest(checks.ratios).label
        )

    choices, least, adopted, governs = search.run()
    checks = checker.everything((least or search.end) / TICKS_PER_M, choices)
    # Under strict, a safety warning about the whole floor can still fail it.
    if least and not all_pass(checks.ratios):
        least, adopted, governs = None, None, _nearest(checks.ratios)
    if governs is None and checks.ratios.get(Check.MINIMUM, 0.0) > 1 - 1e-6:
        governs = Check.MINIMUM
    if _band_steel_would_help(search, choices, adopted):
        checks = replace(checks, warnings=(*checks.warnings, Warn.BAND_STEEL_WOULD_HELP()))
    needs = search.needs(choices)
    design = replace(
        answer(
            checks,
            "ok" if adopted else "no-solution",
            governs.label if governs else text("search range"),
        ),
        least=least and least / TICKS_PER_M,
        adopted=adopted and adopted / TICKS_PER_M,
        needs=np.array(needs),
    )
    return (
        replace(design, remedies=tuple(_remedies(search, needs, adopted, mesh)))
        if remedies
        else design
    )


def _prepared(plan: Plan, floors: Floors, mesh: str) -> _Search:
    given = not math.isnan(floors.thickness[0])
    thinnest = float(floors.thickness[0] if given else search_range(floors)[0][0] / TICKS_PER_M)
    return _Search(Checker(Responses(plan, floors, GRADINGS[mesh], thinnest, given), floors))


def _nearest(ratios: Ratios) -> Check:
    """To failing. A limit that no thickness changes governs only if it fails."""
    return max(
        ratios,
        key=lambda c: worst({c: ratios[c]}) * (c is not Check.COVER or ratios[c] > 1 + ROUNDING),
    )


def _band_steel_would_help(search: _Search, choices: Choices, adopted: float | None) -> bool:
    thinner = (adopted - search.step if adopted else search.end) / TICKS_PER_M
    if not search.floors.top_steel_left_open.all() or thinner < search.start / TICKS_PER_M:
        return False
    groups = search.groups(search.most_band, list(search.columns))
    return search.most_band(thinner).band_steel > 0 and all(
        all_pass(group(thinner)) for group in groups
    )


def _remedies(
    search: _Search, needs: list[float], adopted: float | None, mesh: str
) -> Iterator[PlanRemedy]:
    """For the fewest columns that stand out most from the rest."""
    plan, floors = search.checker.plan, search.floors
    needed = np.nan_to_num(needs, nan=search.end / TICKS_PER_M)
    order = np.argsort(-needed, kind="stable")
    ranked = np.append(needed[order], search.start / TICKS_PER_M)
    counts = np.arange(1, min(MOST_REMEDIED, max(len(order) // 2, 1), len(order)) + 1)
    # Only where a column sets the thickness, and never one of some that need the same.
    counts = counts[ranked[counts - 1] > ranked[counts] + 0.0015]
    if not len(counts) or (adopted and ranked[0] * TICKS_PER_M <= adopted - search.step):
        return
    chosen = order[: counts[np.argmax((ranked[0] - ranked[counts]) / np.sqrt(counts))]].tolist()
    trials = []
    if floors.shear_steel == "none":
        trials.append(("studs", search, frozenset(chosen)))
    if len(order) <= MOST_TO_ANALYSE_AGAIN and (larger := _with_larger_columns(plan, chosen)):
        trials.append(("larger", _prepared(larger, floors, mesh), frozenset[int]()))
    for kind, trial, studded in trials:
        try:
            choices, least, built, governs = trial.run(studded)
        except InputError:  # the larger columns crowd their neighbours
            continue
        if least and built and built < (adopted or math.inf):
            checks = trial.checker.everything(built / TICKS_PER_M, choices)
            if all_pass(checks.ratios):
                names = tuple(plan.columns[number].name for number in chosen)
                label = (governs or _nearest(checks.ratios)).label
                sizes = least / TICKS_PER_M, built / TICKS_PER_M
                yield PlanRemedy(
                    kind,
                    names,
                    COLUMN_GROWTH * (kind == "larger"),
                    *sizes,
                    label,
                    choices.band_steel,
                )


def _with_larger_columns(plan: Plan, chosen: list[int]) -> Plan | None:
    """Each grows about its centre, so that the hint says all that there is to do."""

    def grown(column: PlanColumn) -> PlanColumn:
        return replace(
            column, sides=(column.sides[0] + COLUMN_GROWTH, column.sides[1] + COLUMN_GROWTH)
        )

    columns = tuple(grown(c) if number in chosen else c for number, c in enumerate(plan.columns))
    shapes = [column.footprint for column in columns] + [wall.footprint for wall in plan.walls]
    touching, _ = shapely.STRtree(shapes).query([shapes[number] for number in chosen], "intersects")
    return replace(plan, columns=columns) if len(touching) == len(chosen) else None


def record_column(design: PlanDesign, index: int, sheet: Worksheet) -> None:
    """Write the working of one column."""
    checks = design.checks
    _record_slab(checks, sheet)
    record_strips(checks.demands[index], checks.floors, checks.thickness, sheet)
    check_column(
        ColumnSite(checks.plan, index),
        checks.floors,
        checks.thickness,
        checks.demands[index],
        sheet,
    )


def record_section(design: PlanDesign, section: SectionCheck, sheet: Worksheet) -> None:
    """The same for a wall or a narrow strip."""
    _record_slab(design.checks, sheet)
    resisted(section, design.checks.floors, design.checks.thickness, sheet)


def _record_slab(checks: PlanChecks, sheet: Worksheet) -> None:
    floors, code = checks.floors, CODES[checks.floors.code]
    record_materials(code, floors, sheet)
    sheet.put("h", constant(checks.thickness), "cm")
    formula = (np.isnan(floors.d_offset), "h - c - phi/10", "")
    sheet.put("d", checks.thickness - floors.depth_offset, "cm", formula)
    code.stress_block(floors, sheet)
