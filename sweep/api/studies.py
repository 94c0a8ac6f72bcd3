"""Running a study into a folder, and drawing it again from there."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
import pandas as pd

from sweep.api.own_code_studies import UnregisteredCodeError, chunk_folder, jobs_for, require_codes
from sweep.errors import InputError, unknown_choice
from sweep.inputs.declaration import AUTO
from sweep.inputs.keywords import (
    CheckInputs,
    Confirm,
    Lang,
    Objective,
    Preset,
    SolverName,
    StudyFormat,
    Units,
)
from sweep.inputs.presets import unit_system
from sweep.inputs.slabs import Floors
from sweep.notices import warn
from sweep.output.files import table_files, workbook
from sweep.output.files.study_tables import RESULTS, SCHEMES, TRIALS, compute_parts, join_parts
from sweep.output.html.report import study_report
from sweep.output.wording.language import Language, language, language_tag
from sweep.output.wording.settings import setting_rows, table_not_checked
from sweep.parallel.pool import worker_count
from sweep.reading.input_rows import Rows
from sweep.reading.mapping import MapLike, column_map
from sweep.reading.paths import user_path
from sweep.search.thickness import SEARCH_COLUMNS
from sweep.study.chunks import Chunk, ChunkedStudy, design_chunk
from sweep.study.config import Study, read_record, read_study, stored_study
from sweep.study.folder import RECORD, open_folder
from sweep.study.grid import Grid
from sweep.study.overview import MOST_FLOORS, Overview, read_overview, with_schemes
from sweep.study.saved_chunks import ChunkStore
from sweep.study.trends import trend_table
from sweep.text import text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from sweep.output.charts.style import Chart

TRENDS = "trends.csv"
WORKBOOK, REPORT, BOOKLET, WALL = "results.xlsx", "report.html", "charts.pdf", "wall.pdf"


@dataclass(frozen=True)
class StudyResult:
    """A finished study, from `run` or `charts`. In a notebook it draws itself.

    The data frames `table`, `schemes` and `trends` are read from the folder when first asked for.

    Attributes:
        folder: Where its files are.
        record: Its run.json: the inputs, the counts, the warnings and what was not checked.
        invalid_rows: What is wrong with the first bad rows of a table that was just run.

    Examples:
        >>> import sweep
        >>> study = sweep.run({"span_m": [5, 6, 7], "column_cm": 50}, "spans", charts=False)
        >>> study.record["statuses"], study.table["h_min_cm"].is_monotonic_increasing
        ({'ok': 3}, True)
    """

    folder: Path
    record: dict[str, Any] = field(repr=False)
    # Unlike the record's, these can be translated.
    invalid_rows: tuple[str, ...] = field(default=(), repr=False, compare=False)

    def chart(
        self, name: str | None = None, *, lang: Lang | None = None, units: Units | None = None
    ) -> "Figure":
        """One of the study's charts, drawn anew, even if the run drew none.

        Args:
            name: Its file's name in the folder charts, with no ending. By default, the main one.
            lang: "en" or "pt-BR", in place of the study's.
            units: "si", "mm" or "us", in place of the study's.

        Returns:
            A matplotlib figure to change or save. pyplot does not hold it.

        Raises:
            InputError: The study has no such chart. The message lists those that it has.

        Examples:
            >>> import sweep
            >>> grid = {"span_m": [5, 6, 7], "column_cm": 50}
            >>> figure = sweep.run(grid, "spans", charts=False).chart("thickness_by_span_m")
            >>> figure.axes[0].get_ylabel()
            'Least thickness (cm)'
            >>> figure.savefig("spans.png")
        """
        from sweep.output.charts.style import house_style

        study, overview = self._saved()
        shown, names = language(lang or study.run.lang, units or study.run.units), []
        with house_style():
            for chart in chain(_charts(study, overview, shown), _wall(study, overview, shown)):
                if name in (None, chart.name):
                    chart.figure.draw_without_rendering()  # makes the ticks, in our style
                    return chart.figure
                names.append(chart.name)
        if not names:
            raise InputError(text("The study has no chart, since no floor has a solution."))
        raise unknown_choice("name", name, names)

    def _saved(self) -> tuple[Study, Overview]:
        study = stored_study(self.record, self.folder / RECORD)
        overview = _overview(self.folder, study, self.record["floors"])
        require_codes(overview.table)
        return study, overview

    def _repr_html_(self) -> str:
        from sweep.output.cards.tables import study_html

        study, overview = self._saved()
        charts = _charts(study, overview, language("en", study.run.units))
        # The table beside the chart has the result columns, whose names give their units.
        return study_html(self.record, overview.table, charts)

    @cached_property
    def table(self) -> pd.DataFrame:
        """One row a floor: its inputs and its results."""
        study = stored_study(self.record, self.folder / RECORD)
        return pd.concat(_pieces(self.folder, RESULTS, study), ignore_index=True)

    @cached_property
    def schemes(self) -> pd.DataFrame | None:
        """One row for each floor and family, best first; None unless schemes were asked for."""
        study = stored_study(self.record, self.folder / RECORD)
        return _schemes(self.folder, study)

    @cached_property
    def trends(self) -> pd.DataFrame:
        """One row a trend line."""
        study = stored_study(self.record, self.folder / RECORD)
        return pd.concat(
            table_files.read_pieces(self.folder / TRENDS, table_files.dialect_of(study.run.format)),
            ignore_index=True,
        )


def run(
    study: str | Path | Mapping[str, Any],
    out: str | Path | None = None,
    *,
    preset: Preset | None = None,
    solver: SolverName | None = None,
    confirm: Confirm | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    charts: bool | None = None,
    trials: bool | None = None,
    schemes: bool | None = None,
    objective: Objective | None = None,
    families: str | Iterable[str] | None = None,
    format: StudyFormat | None = None,
    lang: Lang | None = None,
    units: Units | None = None,
    map: MapLike | None = None,
    keep: Iterable[str] | None = None,
    sheet: str | None = None,
    **inputs: Unpack[CheckInputs],
) -> StudyResult:
    """Run a study into a folder. An interrupted run goes on from its finished chunks.

    Each keyword replaces what the study says. docs/studies.md has the defaults and the files.

    Args:
        study: A TOML config or the same as a dict, a table of floors, or an earlier run.json.
            Lists and ranges of values go here.
        out: The folder; by default, out/ and the study's name.
        preset: A named set of inputs, beneath those that you give.
        solver: "batched", "anastruct", or "auto": the first, confirmed by the second.
        confirm: Under "auto", anastruct confirms a "sample" of the floors, or "all".
        jobs: How many processes to use; by default, every core. A short job takes one.
        scheduler: The address of a Dask scheduler, to run on its cluster.
        charts: Draw the charts.
        trials: Also write every thickness tried.
        schemes: Also rank each floor's schemes.
        objective: Rank them by "cost", "carbon" or "thickness".
        families: Those to rank, as in `scheme`: "all", or a list. It turns `schemes` on.
        format: "csv", "csv-br", "xlsx" or "parquet".
        lang: "en" or "pt-BR", for the files that are written.
        units: "si", "mm" or "us", for the charts and the report; by default, the preset's.
            "us" also takes half-inch steps and numbered bars.
        map: Which column of a table is which input, as in `{"L": "span_m"}`, or the path of a
            saved mapping.
        keep: Columns to carry through unread.
        sheet: The sheet of a workbook to read.
        **inputs: Those of `check`, with one value each, for every floor.

    Returns:
        The folder, with its tables and charts.

    Raises:
        InputError: The study or the folder cannot be used.
        RunStoppedError: A worker or the disk failed. The same call resumes the run.

    Examples:
        >>> import sweep
        >>> grid = {"span_m": {"from": 5, "to": 7, "step": 0.5}, "column_cm": [40, 60]}
        >>> len(sweep.run(grid, "flats", charts=False, live_kpa=3).table)
        10
    """
    path = Path("study") if isinstance(study, Mapping) else user_path(study)
    options = {
        "solver": solver,
        "confirm": confirm,
        "charts": charts,
        "trials": trials,
        "schemes": schemes,
        "objective": objective,
        "families": families,
        "format": format,
    }
    described = read_study(
        study if isinstance(study, Mapping) else path,
        preset,
        inputs,
        options | {"lang": lang, "units": units},
        column_map(map, keep, sheet),
    )
    try:
        plan = ChunkedStudy(described)
    except InputError as error:
        named = described.table is not None  # a table's own errors name it
        raise (
            error if named else InputError(text("{path}: {error}", path=path, error=error))
        ) from None
    form = described.run.format
    table_files.require_format(form)
    if form == "xlsx" and plan.floors > workbook.MAX_ROWS:
        raise InputError(
            text(
                "format = 'xlsx' holds up to {most:,} floors, and the study has {floors:,}.",
                most=workbook.MAX_ROWS,
                floors=plan.floors,
            )
        )
    worker_count(jobs, 1, 0)  # refuses a bad `jobs` before any folder is made
    jobs = jobs_for(plan, jobs, scheduler)

    with open_folder(Path("out", path.stem) if out is None else user_path(out)) as folder:
        folder.refuse_results_of("simulate")
        # The charts' names are not known yet; they are checked when they are.
        folder.refuse_foreign([table_files.file_name(RESULTS, form), TRENDS, REPORT])
        folder.refuse_locked()
        store = ChunkStore(chunk_folder(plan, folder.work), described)
        staging, pictures = folder.start_staging(), None
        for _ in compute_parts(plan, store, jobs, scheduler):
            # Drawing is serial, so a large study does it while its workers are busy.
            if pictures is None and (preview := _preview(plan)):
                pictures = _Pictures(staging, described, preview)
        details = {
            "floors": plan.floors,
            **join_parts(plan, store, staging),
            "study": described.model_dump(),
        }
        pictures = pictures or _Pictures(
            staging, described, _overview(staging, described, plan.floors)
        )
        details["not_checked"] = table_not_checked(Floors, pictures.overview.table)
        (staging / TRENDS).write_bytes(
            table_files.encode(pictures.trends, table_files.dialect_of(form))
        )
        if form == "xlsx" or plan.floors <= workbook.AUTOMATIC_ROWS:
            _write_workbook(staging, described, pictures.trends)
        pictures.write_report(details)
        return StudyResult(folder.path, folder.publish(details), plan.first_faults())


def charts(
    folder: str | Path, *, lang: Lang | None = None, units: Units | None = None
) -> StudyResult:
    """Draw the charts, the pages for the wall and the report again from a study's saved results.

    Args:
        folder: That of a finished study.
        lang: "en" or "pt-BR", in place of the study's.
        units: "si", "mm" or "us", in place of the study's.

    Returns:
        The study. Its method `chart` gives one chart as a figure.

    Raises:
        InputError: The folder holds no finished study.

    Examples:
        >>> import sweep
        >>> _ = sweep.run({"span_m": [5, 6, 7], "column_cm": 50}, "spans", charts=False)
        >>> (sweep.charts("spans", lang="pt-BR").folder / "charts.pdf").exists()
        True
    """
    path = user_path(folder)
    if not (path / RECORD).is_file():
        raise InputError(
            text(
                "{path}: holds no finished study, as it has no {record}.", path=path, record=RECORD
            )
        )
    with open_folder(path) as opened:
        record = read_record(path / RECORD)
        study = stored_study(record, path / RECORD)
        study.run = study.run.model_copy(
            update={"charts": True, "lang": language_tag(lang or study.run.lang)}
        )
        shown_in = unit_system(units or study.run.units)
        details = {name: value for name, value in record.items() if name != "files"} | {
            "study": study.model_dump()
        }
        for name in opened.changed(
            [table_files.file_name(n, study.run.format) for n in (RESULTS, TRIALS, SCHEMES)]
        ):
            warn(
                text(
                    "{path}: no longer matches its hash in run.json. It was changed after the run, "
                    "and the charts show it as it is now.",
                    path=path / name,
                )
            )
        try:
            overview = _overview(path, study, record["floors"])
            require_codes(overview.table)
            pictures = _Pictures(opened.start_staging(), study, overview, shown_in)
        except UnregisteredCodeError:
            raise
        except (FileNotFoundError, KeyError, ValueError) as error:
            raise InputError(
                text(
                    "{path}: its saved tables cannot be read ({error}). Run the study again.",
                    path=path,
                    error=error,
                )
            ) from None
        pictures.write_report(details)
        keep = [
            name
            for name in opened.listed
            if name not in (REPORT, BOOKLET, WALL) and not name.startswith("charts/")
        ]
        return StudyResult(path, opened.publish(details, keep))


def _pieces(folder: Path, name: str, study: Study) -> Iterator[pd.DataFrame]:
    own = list(study.table["own"]) if study.table else []
    own += [f"input_{heading}" for heading in own]
    own = [heading for heading in own if heading not in SEARCH_COLUMNS]
    own = [heading for heading in own if name != SCHEMES or heading != "rank"]
    # Beside auto the ratios are words too, even in a piece that holds no auto.
    band = (study.table["inputs"] if study.table else {}) | study.floor
    if name != SCHEMES and AUTO in str(band.get("band_steel_pct")).lower():
        own.append("band_steel_pct")
    return table_files.read_pieces(
        folder / table_files.file_name(name, study.run.format), study.run.format, own
    )


def _overview(folder: Path, study: Study, floors: int) -> Overview:
    has_trials = (
        folder / table_files.file_name(TRIALS, study.run.format)
    ).exists() and study.run.trials
    trials = _pieces(folder, TRIALS, study) if has_trials else None
    overview = read_overview(study, floors, _pieces(folder, RESULTS, study), trials)
    has_schemes = _has_schemes(folder, study)
    return with_schemes(overview, _pieces(folder, SCHEMES, study)) if has_schemes else overview


def _has_schemes(folder: Path, study: Study) -> bool:
    return (
        study.run.schemes and (folder / table_files.file_name(SCHEMES, study.run.format)).exists()
    )


def _schemes(folder: Path, study: Study) -> pd.DataFrame | None:
    if not _has_schemes(folder, study):
        return None
    return pd.concat(_pieces(folder, SCHEMES, study), ignore_index=True)


def _write_workbook(staging: Path, study: Study, trends: pd.DataFrame) -> None:
    results, words = (
        pd.concat(_pieces(staging, RESULTS, study), ignore_index=True),
        language(study.run.lang),
    )
    stated = setting_rows(Floors, results, study.defaults, words)
    tables = {"results": results, "trends": trends}
    if (schemes := _schemes(staging, study)) is not None:
        tables["schemes"] = schemes
    (staging / WORKBOOK).write_bytes(workbook.workbook(tables, stated, words))


def _preview(plan: ChunkedStudy) -> Overview | None:
    """A large grid's overview, designed on its own instead of read back, where that is cheap."""
    options = plan.options
    if (
        plan.floors <= MOST_FLOORS
        or not isinstance(plan.source, Grid)
        or options.trials
        or options.schemes
        or options.solver == "anastruct"
    ):
        return None
    grid = plan.source.thinned(MOST_FLOORS)
    rows = Rows.of(grid.rows(0, grid.size))
    outcome = design_chunk(Chunk(0, rows, np.zeros(len(rows), dtype=bool), options))
    return Overview(table_files.frame(outcome.results), None, plan.floors)


def _charts(study: Study, overview: Overview, shown: Language) -> Iterator["Chart"]:
    from sweep.output.charts.schemes import scheme_charts
    from sweep.output.charts.study import study_charts

    yield from scheme_charts(overview.schemes, study.run.objective, shown)
    yield from study_charts(overview, shown)


def _wall(study: Study, overview: Overview, shown: Language) -> Iterator["Chart"]:
    from sweep.output.charts.wall import wall_charts

    yield from wall_charts(study, overview, shown)


class _Pictures:
    """A study's trend lines, and its charts, which are drawn into `staging` at once."""

    def __init__(self, staging: Path, study: Study, overview: Overview, units: str = "") -> None:
        self.staging, self.study, self.overview = staging, study, overview
        self.language = shown = language(study.run.lang, units or study.run.units)
        self.trends = trend_table(overview.table)
        self.drawn, self.wall = [], []
        if study.run.charts:
            from sweep.output.charts.saving import save_charts

            self.drawn = save_charts(_charts(study, overview, shown), staging, BOOKLET)
            self.wall = save_charts(_wall(study, overview, shown), staging, WALL)

    def write_report(self, details: dict[str, Any]) -> None:
        page = study_report(
            self.study, self.overview, self.trends, self.drawn, self.wall, details, self.language
        )
        (self.staging / REPORT).write_bytes(page.encode())
