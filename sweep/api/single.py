"""One floor or one connection. Nothing here loads pandas or matplotlib, so it starts fast."""

import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from sweep.analysis.frames.solvers import search_solver
from sweep.api.one_row import assessed, batch_of_one, common_fields, plain_rows, warnings_of
from sweep.checks.admission import refused_rows
from sweep.checks.frame_limits import BELOW_PLATE
from sweep.errors import InputError
from sweep.floor.declaration import declared
from sweep.floor.inputs import Connections, Floors
from sweep.floor.presets import unit_defaults
from sweep.floor.records import Record, make_record, to_columns
from sweep.output.assumptions import floor_assumptions
from sweep.output.files import write_file
from sweep.output.language import Language, language
from sweep.output.reinforcement import bands, shear_layouts
from sweep.results import CheckResult, LookupResult, PunchResult, Remedy
from sweep.search import remedies as remedy
from sweep.search.rows import check_connections, check_floors, least_thickness
from sweep.text import Text, text

Row = dict[str, Any]


def lookup(
    *,
    preset: str | None = None,
    solver: str = "auto",
    remedies: bool = True,
    report: str | Path | None = None,
    lang: str = "en",
    units: str = "si",
    **inputs: object,
) -> LookupResult:
    """The least thickness of one floor, and what the usual remedies would allow.

    `inputs` are those of docs/inputs.md; `span_m` and `column_cm` set x and y together.
    `report` names an HTML calculation sheet to write, at the adopted thickness, in `lang`.
    `units="us"` takes half-inch steps and numbered bars, and shows that sheet in US units.
    Raises `InputError` for bad input. A floor with no answer has the status "no-solution".
    """
    floor = unit_defaults(Floors, units) | make_record(Floors, inputs, preset)
    if "thickness_cm" in floor:
        raise InputError(
            text("thickness_cm is what a lookup finds. To check a given thickness, use check.")
        )
    floors = batch_of_one(Floors, floor)
    changes = _admissible(floor, remedy.usual_remedies(floor, floors)) if remedies else []
    doses = _admissible(floor, remedy.band_doses(floors)) if remedies else []
    if doses and solver == "anastruct":  # too slow to try them all
        doses = [dose for dose, _ in _best_dose(doses, *_search(floor, doses, "batched"))]
    own, rows = _search(floor, changes + doses, solver, confirmed=len(changes))
    steel = _best_dose(doses, own, rows[len(changes) :])
    if steel and solver == "auto":
        dose, row = steel[0]
        _check_each(floor | {"thickness_cm": row["h_min_cm"]}, [dose], solver, look_above=False)
    found = [
        _remedy(
            floor,
            change,
            row,
            row["h_adopted_cm"],
            solver,
            h_min_cm=row["h_min_cm"],
            h_adopted_cm=row["h_adopted_cm"],
        )
        for change, row in [*zip(changes, rows, strict=False), *steel]
    ]
    thickness = own["h_adopted_cm"] or own["h_min_cm"] or 100 * float(floors.h_to[0])
    answer = LookupResult(
        **_floor_fields(floor, own, thickness, solver),
        remedies=tuple(found[: len(changes)]),
        best_top_steel=found[-1] if steel else None,
        h_min_cm=own["h_min_cm"],
        h_adopted_cm=own["h_adopted_cm"],
    )
    if report is not None:
        _write_floor_sheet(
            floor | {"thickness_cm": thickness}, solver, Path(report), language(lang, units)
        )
    return answer


def check(
    *,
    preset: str | None = None,
    solver: str = "auto",
    remedies: bool = True,
    report: str | Path | None = None,
    schedule: str | Path | None = None,
    dxf: str | Path | None = None,
    lang: str = "en",
    units: str = "si",
    **inputs: object,
) -> CheckResult:
    """Every check of one floor at `thickness_cm`, and if it fails, the least of each remedy.

    `schedule` names an XLSX bar schedule to write, and `dxf` a drawing of the bar plans.
    The other arguments are those of `lookup`.
    """
    floor = unit_defaults(Floors, units) | make_record(
        Floors, inputs, preset, also=["thickness_cm"]
    )
    floors = batch_of_one(Floors, floor)
    (own,) = plain_rows(check_floors(to_columns(Floors, [floor]), solver).results)
    wanted = remedies and own["status"] == "fails"
    answer = CheckResult(
        **_floor_fields(floor, own, float(floor["thickness_cm"]), solver),
        remedies=tuple(_least_remedies(floor, floors, solver)) if wanted else (),
        utilisation=own["utilisation"],
    )
    if report is not None:
        _write_floor_sheet(floor, solver, Path(report), language(lang, units))
    if schedule is not None or dxf is not None:
        from sweep.api.drawings import write_bars

        assessment = assessed(floor, float(floor["thickness_cm"]), solver)
        write_bars(answer, assessment, schedule, dxf, language(lang, units))
    return answer


def punch(
    *, report: str | Path | None = None, lang: str = "en", units: str = "si", **inputs: object
) -> PunchResult:
    """Punching of one connection under design forces from any analysis program.

    `report` names an HTML calculation sheet to write, in `lang`.
    """
    record = unit_defaults(Connections, units) | make_record(Connections, inputs)
    connections = batch_of_one(Connections, record)
    (row,) = plain_rows(check_connections(to_columns(Connections, [record])))
    main = {name: row[name] for name in ("stress_mpa", "resistance_mpa", "utilisation")}
    answer = PunchResult(**common_fields(Connections, record, row), **main)
    if report is not None:
        from sweep.output.calculation import connection_sheet

        write_file(
            Path(report), connection_sheet(answer, connections, language(lang, units)).encode()
        )
    return answer


def _admissible(floor: Record, changes: Iterable[remedy.Change]) -> list[remedy.Change]:
    inputs = declared(Floors)
    in_range = [
        change
        for change in changes
        if all(isinstance(v, str) or v <= inputs[name].high for name, v in change.inputs.items())
    ]
    refused = refused_rows(
        Floors, to_columns(Floors, [floor | change.inputs for change in in_range])
    )
    return [change for row, change in enumerate(in_range) if row not in refused]


def _search(
    floor: Record, changes: list[remedy.Change], solver: str, confirmed: int = 0
) -> tuple[Row, list[Row]]:
    """The floor's search and each change's. anastruct confirms it, and the first few of them."""
    records = [floor, *(floor | change.inputs for change in changes)]
    chosen = np.arange(len(records)) <= confirmed
    own, *rows = plain_rows(least_thickness(to_columns(Floors, records), solver, chosen).results)
    return own, rows


def _best_dose(
    doses: list[remedy.Change], own: Row, rows: list[Row]
) -> list[tuple[remedy.Change, Row]]:
    """The least band steel that gives the thinnest buildable slab, and draws no new warning."""
    thinner = [
        (dose, row)
        for dose, row in zip(doses, rows, strict=True)
        if (row["h_adopted_cm"] or math.inf) < (own["h_adopted_cm"] or math.inf)
        and set(warnings_of(row)) <= {*warnings_of(own), *BELOW_PLATE.values()}
    ]
    return sorted(thinner, key=lambda pair: pair[1]["h_adopted_cm"])[:1]


def _floor_fields(
    floor: Record, row: dict[str, Any], thickness_cm: float, solver: str
) -> dict[str, Any]:
    fields, assessment = common_fields(Floors, floor, row), assessed(floor, thickness_cm, solver)
    assumptions = tuple(floor_assumptions(fields["inputs"], assessment.analysis))
    return fields | {
        "assumptions": assumptions,
        "shear_steel": shear_layouts(assessment),
        "bands": bands(assessment),
    }


def _remedy(
    floor: Record,
    change: remedy.Change,
    row: dict[str, Any],
    thickness_cm: float | None,
    solver: str,
    **thicknesses: float | None,
) -> Remedy:
    layouts: tuple[Text, ...] = ()
    if thickness_cm and row["shear_rings"] and row["status"] == "ok":
        changed = assessed(floor | change.inputs, thickness_cm, solver, in_service=False)
        layouts = shear_layouts(changed)
    return Remedy(
        change.description,
        change.inputs,
        row["status"],
        row["governs"],
        shear_steel=layouts,
        warnings=warnings_of(row),
        **thicknesses,
    )


def _least_remedies(floor: Record, floors: Floors, solver: str) -> Iterable[Remedy]:
    thickness = float(floor["thickness_cm"])
    thicker = {name: value for name, value in floor.items() if name != "thickness_cm"}
    thicker |= {"h_from_cm": thickness, "h_to_cm": max(thickness, 100 * float(floors.h_to[0]))}
    (row,) = plain_rows(least_thickness(to_columns(Floors, [thicker]), solver).results)
    if adopted := row["h_adopted_cm"]:
        change = remedy.Change(
            text("a slab {thickness} cm thick", thickness=adopted), {"thickness_cm": adopted}
        )
        yield _remedy(
            floor, change, row, adopted, solver, h_min_cm=row["h_min_cm"], h_adopted_cm=adopted
        )
    else:
        yield Remedy(text("a thicker slab"), {}, "fails", row["governs"])

    for label, doses in remedy.graded_remedies(floor, floors).items():
        changes = _admissible(floor, doses)
        rows = _check_each(floor, changes, "batched" if solver == "auto" else solver, False)
        least = next((place for place, row in enumerate(rows) if row["status"] == "ok"), None)
        if least is None:
            yield Remedy(
                label,
                {},
                "fails",
                min(rows, key=lambda r: r["utilisation"])["governs"]
                if rows
                else text("not applicable to this floor"),
            )
        else:
            (confirmed,) = _check_each(floor, [changes[least]], solver)
            yield _remedy(floor, changes[least], confirmed, thickness, solver)


def _check_each(
    floor: Record, changes: Sequence[remedy.Change], solver: str, look_above: bool = True
) -> list[dict[str, Any]]:
    return plain_rows(
        check_floors(
            to_columns(Floors, [floor | change.inputs for change in changes]), solver, look_above
        ).results
    )


def _write_floor_sheet(floor: Record, solver: str, path: Path, words: Language) -> None:
    from sweep.output.calculation import floor_sheet

    answer = check(solver=solver, remedies=False, **floor)  # type: ignore[arg-type]
    page = floor_sheet(answer, batch_of_one(Floors, floor), search_solver(solver), words)
    write_file(path, page.encode())
