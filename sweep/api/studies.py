"""Running a study into a folder, and drawing it again from there."""

import logging
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd
from tqdm import tqdm

from sweep.design.thickness import SEARCH_COLUMNS
from sweep.errors import InputError
from sweep.floor.inputs import Floors
from sweep.output import tables, workbook
from sweep.output.language import language, language_tag
from sweep.output.settings import setting_rows
from sweep.study.config import Study, read_record, read_study, stored_study
from sweep.study.folder import RECORD, open_folder
from sweep.study.overview import Overview, read_overview
from sweep.study.parts import Part, PartStore
from sweep.study.plan import Chunk, Plan, design_chunk
from sweep.study.trends import trend_table
from sweep.study.workers import run_chunks, worker_count

log = logging.getLogger("sweep")

RESULTS, TRIALS, TRENDS = "min_thickness", "trials", "trends.csv"
WORKBOOK, REPORT, BOOKLET = "results.xlsx", "report.html", "charts.pdf"
FAULTS_KEPT = 10


@dataclass(frozen=True)
class StudyResult:
    """A finished study. `record` is its `run.json`; the tables are read when first asked for."""

    folder: Path
    record: dict[str, Any] = field(repr=False)

    @cached_property
    def table(self) -> pd.DataFrame:
        """One row a floor: its inputs and its results."""
        study = stored_study(self.record, self.folder / RECORD)
        return pd.concat(_pieces(self.folder, RESULTS, study), ignore_index=True)

    @cached_property
    def trends(self) -> pd.DataFrame:
        """One row a trend line."""
        study = stored_study(self.record, self.folder / RECORD)
        return pd.concat(
            tables.read_pieces(self.folder / TRENDS, _dialect(study)), ignore_index=True
        )


def run(
    study: str | Path,
    out: str | Path | None = None,
    *,
    preset: str | None = None,
    solver: str | None = None,
    confirm: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    charts: bool | None = None,
    trials: bool | None = None,
    format: str | None = None,
    lang: str | None = None,
    **inputs: object,
) -> StudyResult:
    """Run a TOML config, a table of floors or an earlier `run.json`, and write the results.

    `out` defaults to out/ and the study's name. The keywords replace what the file says; they are
    described in docs/studies.md. An interrupted run goes on from its finished chunks.
    """
    path = Path(study)
    options = {
        "solver": solver,
        "confirm": confirm,
        "charts": charts,
        "trials": trials,
        "format": format,
    }
    described = read_study(path, preset, inputs, options | {"lang": lang and language_tag(lang)})
    try:
        plan = Plan(described)
    except InputError as error:
        raise InputError(f"{path}: {str(error).removeprefix(f'{path.name}: ')}") from None
    form = described.run.format
    tables.require_format(form)
    if form == "xlsx" and plan.floors > workbook.MAX_ROWS:
        raise InputError(
            f"format = 'xlsx' holds up to {workbook.MAX_ROWS:,} floors, and the study has {plan.floors:,}."
        )
    worker_count(jobs, 1, 0)  # refuses a bad `jobs` before any folder is made

    with open_folder(Path("out", path.stem) if out is None else Path(out)) as folder:
        # The charts' names are not known yet; they are checked when they are.
        folder.refuse_foreign([tables.file_name(RESULTS, form), TRENDS, REPORT])
        store = PartStore(folder.work, described)
        _compute(plan, store, jobs, scheduler)
        staging = folder.start_staging()
        summary = _join(plan, store, staging)
        overview = _overview(staging, described, plan.floors)
        trends = trend_table(overview.table)
        (staging / TRENDS).write_bytes(tables.encode(trends, _dialect(described)))
        if form == "xlsx" or plan.floors <= workbook.AUTOMATIC_ROWS:
            _write_workbook(staging, described, trends)
        details = {"floors": plan.floors, **summary, "study": described.model_dump()}
        _draw(staging, described, overview, trends, details)
        return StudyResult(folder.path, folder.publish(details))


def charts(folder: str | Path, *, lang: str | None = None) -> StudyResult:
    """Draw the charts, the booklet and the report again from a study's saved results."""
    path = Path(folder)
    if not (path / RECORD).is_file():
        raise InputError(f"{path}: holds no finished study, as it has no {RECORD}.")
    with open_folder(path) as opened:
        record = read_record(path / RECORD)
        study = stored_study(record, path / RECORD)
        study.run.charts, study.run.lang = True, language_tag(lang or study.run.lang)  # type: ignore[assignment]
        details = {name: value for name, value in record.items() if name != "files"} | {
            "study": study.model_dump()
        }
        try:
            overview = _overview(path, study, record["floors"])
            trends = trend_table(overview.table)
        except (OSError, KeyError, ValueError) as error:
            raise InputError(
                f"{path}: its saved tables cannot be read ({error}). Run the study again."
            ) from None
        _draw(opened.start_staging(), study, overview, trends, details)
        keep = [
            name
            for name in opened.listed
            if name not in (REPORT, BOOKLET) and not name.startswith("charts/")
        ]
        return StudyResult(path, opened.publish(details, keep))


def _dialect(study: Study) -> str:
    return study.run.format if study.run.format in tables.DIALECTS else "csv"


def _encode_chunk(chunk: Chunk) -> Part:
    outcome, form = design_chunk(chunk), chunk.options.format
    encoded = {}
    for name, columns in ((RESULTS, outcome.results), (TRIALS, outcome.trials)):
        if columns is not None:
            table = tables.frame(columns)
            encoded[name] = tables.encode(table, form, header=False)
            encoded[f"{name} header"] = b"" if form == "parquet" else tables.encode(table[:0], form)
    warned = Counter(outcome.results["warnings"].tolist())
    warnings: Counter[str] = Counter()
    for together, count in warned.items():
        warnings.update(
            dict.fromkeys(map(str, together.values.values()), count) if together else {}
        )
    summary = {
        "statuses": Counter(outcome.results["status"].tolist()),
        "warnings": warnings,
        "invalid_rows": chunk.rows.faults[~chunk.rows.sound][:FAULTS_KEPT].tolist(),
        "confirmed": outcome.confirmed,
        "largest_difference": outcome.largest_difference,
    }
    return Part(chunk.number, encoded, summary)


def _compute(plan: Plan, store: PartStore, jobs: int | None, scheduler: str | None) -> None:
    waiting = [number for number in plan.counts if not store.has(number)]
    remaining = sum(plan.counts[number] for number in waiting)
    if remaining < plan.floors:
        log.warning(
            "Resuming: %s of %s floors are done already.", plan.floors - remaining, plan.floors
        )
    workers = worker_count(jobs, len(waiting), plan.seconds(remaining))
    # disable=None shows the bar only on a terminal.
    with tqdm(
        total=plan.floors, initial=plan.floors - remaining, unit=" floors", disable=None
    ) as progress:
        for part in run_chunks(_encode_chunk, map(plan.chunk, waiting), workers, scheduler):
            store.save(part)
            progress.update(plan.counts[part.number])


def _join(plan: Plan, store: PartStore, staging: Path) -> dict[str, Any]:
    """Write the whole tables from the parts, and add up their counts."""
    summaries, names = [], set()
    for part in map(store.load, plan.counts):
        summaries.append(part.summary)
        names |= part.tables.keys() & {RESULTS, TRIALS}
    for name in names:
        parts = (part.tables for part in map(store.load, plan.counts) if name in part.tables)
        pieces = (
            (b"" if place else part[f"{name} header"]) + part[name]
            for place, part in enumerate(parts)
        )
        tables.join_parts(
            pieces, staging / tables.file_name(name, plan.options.format), plan.options.format
        )
    return {
        **{
            key: dict(sorted(sum((Counter(s[key]) for s in summaries), Counter()).items()))
            for key in ("statuses", "warnings")
        },
        "invalid_rows": [fault for s in summaries for fault in s["invalid_rows"]][:FAULTS_KEPT],
        "confirmed": sum(s["confirmed"] for s in summaries),
        "largest_difference": max(s["largest_difference"] for s in summaries),
    }


def _pieces(folder: Path, name: str, study: Study) -> Iterator[pd.DataFrame]:
    own = list(study.table["own"]) if study.table else []
    own += [f"input_{heading}" for heading in own]
    own = [heading for heading in own if heading not in SEARCH_COLUMNS]
    return tables.read_pieces(
        folder / tables.file_name(name, study.run.format), study.run.format, own
    )


def _overview(folder: Path, study: Study, floors: int) -> Overview:
    has_trials = (folder / tables.file_name(TRIALS, study.run.format)).exists() and study.run.trials
    trials = _pieces(folder, TRIALS, study) if has_trials else None
    return read_overview(study, floors, _pieces(folder, RESULTS, study), trials)


def _write_workbook(staging: Path, study: Study, trends: pd.DataFrame) -> None:
    results, words = (
        pd.concat(_pieces(staging, RESULTS, study), ignore_index=True),
        language(study.run.lang),
    )
    stated = setting_rows(Floors, results, study.defaults, words)
    (staging / WORKBOOK).write_bytes(
        workbook.workbook({"results": results, "trends": trends}, stated, words)
    )


def _draw(
    staging: Path, study: Study, overview: Overview, trends: pd.DataFrame, details: dict[str, Any]
) -> None:
    from sweep.output.report import study_report

    words, drawn = language(study.run.lang), []
    if study.run.charts:
        from sweep.output.charts.saving import save_charts
        from sweep.output.charts.study import study_charts

        drawn = save_charts(study_charts(overview, words), staging, BOOKLET)
    (staging / REPORT).write_bytes(
        study_report(study, overview, trends, drawn, details, words).encode()
    )
