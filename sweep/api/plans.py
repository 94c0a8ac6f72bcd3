"""The least thickness of a floor of any shape, from a TOML file or a drawing."""

from dataclasses import replace
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Unpack

import pandas as pd

from sweep import results
from sweep.api.answers import Shown
from sweep.api.paths import require_printable
from sweep.api.plan_reading import Layers, PlanReading, read_plan
from sweep.batch.one_row import resolved
from sweep.errors import InputError, unknown_choice
from sweep.figures.typed import PlanFigures
from sweep.inputs.declaration import AUTO
from sweep.inputs.keywords import Dialect, Lang, PlanInputs, Preset, Units
from sweep.inputs.presets import preset_name, unit_system
from sweep.inputs.records import Record
from sweep.inputs.slabs import Floors
from sweep.output.files.safe_write import require_writable, write_file
from sweep.output.files.table_files import require_dialect
from sweep.output.wording import plans as wording
from sweep.output.wording.language import Language, language
from sweep.output.wording.title_block import TitleBlock
from sweep.plans import result_columns
from sweep.plans.inputs import plan_floors, plan_input_names
from sweep.plans.search import design_plan
from sweep.reading.paths import user_path
from sweep.reading.plan_file import plan_toml
from sweep.text import text

if TYPE_CHECKING:
    from sweep.output.cards.card import Card

Picture = Literal["ratios", "read", "top-steel", "bottom-steel", "deflection"]
_ENDINGS = {"table": (".csv", ".xlsx"), "dxf": (".dxf",), "save": (".toml",)}


class PlanResult(results.PlanResult, Shown):
    """The least thickness of a plan, or its checks, from `plan`. In a notebook it draws itself.

    Attributes:
        status: "ok"; "no-solution"; or "fails" at a given thickness.
        h_min_cm: The thinnest slab that passes, to 0.1 cm; None at a given thickness.
        h_adopted_cm: The same on a buildable step.
        governs: The check that fails just below `h_min_cm`, or that is nearest to failing.
        governs_at: The column, the wall or the place where it does, if it has one.
        message: Why it fails, or has no solution.
        checked_at_cm: What the figures and tables are for: the given thickness, the least, or
            with no solution the thickest tried.
        utilisation: The largest demand over resistance there.
        figures: The result columns, as `figures.name` or `figures["name"]`. An empty one is None;
            for a ratio, that means that it was not checked.
        columns: A data frame with a row for each column, the worst first. See docs/plans.md.
        sections: One for the shear at walls and across narrow strips.
        remedies: Each a `PlanRemedy` that allows a thinner slab.
        warnings: Each a `DesignWarning`.
        warning_ids: The stable id of each warning, in the same order.
        assumptions: In words. The last says what was not checked.
        title: That of a TOML file, or else the file's name.
        inputs: Every input of a plan, with its default where you gave none.
        working: What its pictures are drawn from. Its fields are not public.

    Examples:
        >>> import sweep
        >>> slab = sweep.plan("configs/plans/office.dxf", thickness_cm=16, mesh="coarse")
        >>> slab.status, bool(slab.columns["utilisation"][0] > 1), slab.figures.vibration
        ('fails', True, None)
    """

    def picture(self, of: Picture = "ratios", lang: Lang = "en", units: Units | None = None) -> str:
        """As SVG: the plan coloured by its "ratios", what was "read", or one of the maps."""
        from sweep.output.charts import plans, style

        words, design = self._language(lang, units), self.working.design
        draw = {
            "ratios": lambda: plans.by_ratio(design, words),
            "read": lambda: plans.as_read(self.working.source, words),
            "top-steel": lambda: plans.steel_maps(design, True, words),
            "bottom-steel": lambda: plans.steel_maps(design, False, words),
        }
        if design.checks.maps.deflection is not None:
            draw["deflection"] = lambda: plans.deflection_map(design, words)
        if of not in draw:
            raise unknown_choice("of", of, draw)
        with style.house_style():
            return plans.svg_text(draw[of]())

    def _card(self, shown: Language) -> "Card":
        from sweep.output.cards.plans import plan_card

        return plan_card(self, shown)

    def _language(self, lang: str, units: str | None) -> Language:
        return language(lang, units or self.working.units)


def plan(
    path: str | Path | PlanReading,
    layers: Layers | None = None,
    drawing_unit: str | None = None,
    floor: int | None = None,
    *,
    preset: Preset | None = None,
    remedies: bool = True,
    mesh: Literal["auto", "coarse", "standard", "fine"] = "auto",
    report: str | Path | None = None,
    table: str | Path | None = None,
    format: Dialect = "csv",
    dxf: str | Path | None = None,
    save: str | Path | None = None,
    project: str = "",
    job: str = "",
    author: str = "",
    date: str = "",
    lang: Lang = "en",
    units: Units | None = None,
    overwrite: bool = False,
    **inputs: Unpack[PlanInputs],
) -> PlanResult:
    """The least thickness of a floor of any shape, or every check at `thickness_cm`.

    Args:
        path: A .toml or .dxf file, or what `read_plan` gave.
        layers: A drawing's layers for "slab", "columns", "holes" and "walls". By default, a guess.
        drawing_unit: What a drawing is drawn in, such as "mm".
        floor: Which of a drawing's floors, by its number in the error that lists them.
        preset: "brazil", "us", "uk" or "europe", in place of the file's.
        remedies: Also search with studs at the worst few columns, and with those larger.
        mesh: "coarse", "standard" or "fine"; "auto" is coarse only for a large floor.
        report: An HTML or PDF calculation sheet to write.
        table: A .csv or .xlsx table of the columns to write.
        format: "csv", or "csv-br" for semicolons and decimal commas.
        dxf: A DXF overlay to write, in the drawing's own coordinates and unit.
        save: A TOML file to write the plan and these inputs to, before it is designed.
        project: For the title block, like the next three.
        job: Its number or name.
        author: Who made the calculation.
        date: By default, today's.
        lang: "en" or "pt-BR", for the files that are written.
        units: "si", "mm" or "us", for what is shown; by default, the preset's. "us" also takes
            half-inch steps and numbered bars. Keywords and figures keep the units in their names.
        overwrite: Replace a file even if it is not an untouched result of slab-sweep.
        **inputs: Those of `check` that presume no grid. They replace the file's [floor].
            `thickness_cm="auto"` finds the least thickness even if the file gives one.

    Returns:
        The thickness, what governs it and where, and a table of the columns. A plan that fails
        is no error: read `status`.

    Raises:
        DrawingInDoubtError: A drawing's unit, layers or floor must be chosen.
        InputError: An input or a file cannot be used. The message names it.

    Examples:
        >>> import sweep
        >>> floor = sweep.plan("configs/plans/office.dxf", band_steel_pct="auto", remedies=False)
        >>> floor.status, bool(floor.columns["h_needed_cm"].max() <= floor.h_min_cm)
        ('ok', True)
    """
    if isinstance(path, PlanReading) and (layers, drawing_unit, floor) != (None, None, None):
        raise InputError(
            text("This plan is read already. Give read_plan its layers, unit and floor.")
        )
    named = {"report": report, "table": table, "dxf": dxf, "save": save}
    files = {name: user_path(file) for name, file in named.items() if file is not None}
    _require_writable(files, path.path if isinstance(path, PlanReading) else path, overwrite)
    require_dialect(format)
    reading = (
        path if isinstance(path, PlanReading) else read_plan(path, layers, drawing_unit, floor)
    )

    given = reading.source.floor | {name: v for name, v in inputs.items() if v is not None}
    if str(given.get("thickness_cm")).strip().lower() == AUTO:
        del given["thickness_cm"]
    source = replace(reading.source, floor=given, preset=preset_name(preset) or reading.preset)
    words = language(lang, unit_system(units, source.preset))
    record, floors = plan_floors(given, source.preset, units)
    if "save" in files:
        write_file(files["save"], plan_toml(source).encode(), overwrite)
    design = design_plan(source.plan, floors, remedies, mesh)
    answer = _answer(results.PlanWorking(source, design, words.units), record)

    title = TitleBlock(project, job, author, date)
    if "report" in files:
        from sweep.output.files.pdf import write_page
        from sweep.output.html.plan_report import plan_sheet

        write_page(files["report"], plan_sheet(answer, words, title), overwrite)
    if "table" in files:
        from sweep.output.files.plan_files import column_table

        write_file(files["table"], column_table(answer, files["table"], format, words), overwrite)
    if "dxf" in files:
        from sweep.output.files.plan_files import overlay

        write_file(files["dxf"], overlay(answer, title.lines(words), words), overwrite)
    return answer


def _require_not_the_plan(file: Path, plan: str | Path) -> None:
    """Stop if a result would replace the plan, even with `overwrite`."""
    if file.exists() and user_path(plan).exists() and file.samefile(user_path(plan)):
        raise InputError(text("{path}: is the plan being read. Choose another name.", path=file))


def _require_writable(files: dict[str, Path], plan: str | Path, overwrite: bool) -> None:
    for first, second in combinations(files.values(), 2):
        if first.resolve() == second.resolve():
            raise InputError(
                text("{path}: is named for two files. Give each its own name.", path=first)
            )
    for name, file in files.items():
        _require_not_the_plan(file, plan)
        if name in _ENDINGS and file.suffix.lower() not in _ENDINGS[name]:
            raise InputError(
                text(
                    "{path}: cannot be written. Allowed endings: {endings}.",
                    path=file,
                    endings=", ".join(_ENDINGS[name]),
                )
            )
        require_writable(file, overwrite)
    require_printable(files.get("report"))


def _answer(working: results.PlanWorking, record: Record) -> PlanResult:
    design, names = working.design, {*plan_input_names(), "system"}
    inputs: dict[str, Any] = {n: v for n, v in resolved(Floors, record).items() if n in names}
    figures = PlanFigures(result_columns.plan_figures(design))
    assert figures.utilisation is not None
    return PlanResult(
        inputs=inputs,
        status=design.status,
        governs=design.governs,
        message=wording.message(design),
        warnings=design.checks.warnings,
        figures=figures,
        h_min_cm=figures.h_min_cm,
        h_adopted_cm=figures.h_adopted_cm,
        utilisation=figures.utilisation,
        title=working.source.title,
        governs_at=wording.governing_place(design),
        checked_at_cm=_in_hundredths(design.checks.thickness),
        assumptions=tuple(wording.plan_assumptions(inputs, design)),
        remedies=tuple(
            results.PlanRemedy(
                wording.remedy_words(each, with_band=design.band_steel_chosen is not None),
                each.kind,
                each.columns,
                _in_hundredths(each.growth),
                _in_hundredths(each.band_steel),
                each.governs,
                _in_hundredths(each.least),
                _in_hundredths(each.adopted),
            )
            for each in design.remedies
        ),
        columns=pd.DataFrame(
            result_columns.column_records(design), columns=list(result_columns.COLUMN_FIGURES)
        ),
        sections=pd.DataFrame(
            result_columns.section_records(design), columns=list(result_columns.SECTION_FIGURES)
        ),
        working=working,
    )


def _in_hundredths(value: float) -> float:
    """Metres as cm, or a ratio in per cent."""
    return round(100 * value, 9)
