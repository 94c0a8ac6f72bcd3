"""The one reader of users' tables: find the header, name the columns, read the numbers."""

import logging
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from sweep.errors import InputError
from sweep.floor.declaration import Input
from sweep.floor.numbers import both_readings, decimal_mark, read_number, reads_either_way
from sweep.floor.records import PAIRS
from sweep.reading.cells import MAX_COLUMNS, Cell, Percent, Reading, readings
from sweep.units import SUFFIXES, unit_of

if TYPE_CHECKING:
    import pandas as pd

MAX_ROWS = 200_000
HEADER_WITHIN_LINES = 50
# What engineers often call an input, in English or Portuguese, less any unit and underscores.
_OTHER_NAMES = {
    "moment_x_knm": "mx mdx msdx medx mux m1 msd1 momentox moment momento msd",
    "moment_y_knm": "my mdy msdy medy muy m2 msd2 momentoy",
    "live_kpa": "q qk ll imposed imposedload sobrecarga cargavariável cargaacidental",
    "superimposed_kpa": "g2 sdl dl deadload revestimento cargapermanente cargapermanenteadicional",
    "fck_mpa": "fc concreto concrete concretestrength resistênciadoconcreto",
    "cover_cm": "cobrimento concretecover",
    "code": "norma designcode",
    "roof": "cobertura",
    "overhang_m": "balanço cantilever",
    "facade_kn_m": "fachada façade cargadefachada",
    "storey_m": "pédireito storyheight alturadoandar",
}

log = logging.getLogger("sweep")


@dataclass
class Table:
    """A user's table. `inputs` has the known columns by their proper names; `own` has the rest."""

    source: str
    lines: list[int]
    inputs: dict[str, list[Cell]]
    own: dict[str, list[str]]
    faults: dict[int, str] = field(default_factory=dict)  # by row


def read_table(
    source: "str | Path | pd.DataFrame", known: Mapping[str, Input], harmless: Collection[str] = ()
) -> Table:
    """Read a file or a data frame. `harmless` columns are never taken for misspelt inputs."""
    if isinstance(source, str | Path):
        name = str(source)
        header, rows, delimiter = _locate(Path(source), known)
    else:
        name, delimiter = "table", ","
        header = [str(column) for column in source.columns]
        cells = source.astype(object).where(source.notna(), "").to_numpy().tolist()
        rows = [
            (n, [c if isinstance(c, int | float) else str(c).strip() for c in row])
            for n, row in enumerate(cells, 2)
        ]
    if not rows:
        raise InputError(f"{name}: has a header but no rows.")
    if len(rows) > MAX_ROWS:
        raise InputError(f"{name}: has too many rows. Allowed: up to {MAX_ROWS:,}.")
    table = Table(name, [line for line, _ in rows], {}, {})
    _fill(table, header, [cells for _, cells in rows], known, is_text=bool(delimiter))
    _refuse_misspelt(table, known, harmless)
    _read_numbers(table, known, delimiter)
    # No list of names is complete, so say which numbers were not used.
    if unused := [
        h for h, cells in table.own.items() if plain_name(h) not in harmless and _are_numbers(cells)
    ]:
        log.warning(
            "Warning: %s: these columns are not inputs, and have no effect: %s.",
            name,
            ", ".join(unused),
        )
    return table


def plain_name(heading: object) -> str:
    """A heading as a name: " Span X (m)" is span_x_m."""
    folded = unicodedata.normalize("NFKC", str(heading)).lower().replace("%", "_pct")
    return re.sub("_kn_m2$", "_kpa", re.sub(r"[\W_]+", "_", folded).strip("_"))


def _locate(
    path: Path, known: Mapping[str, Input]
) -> tuple[list[str], list[tuple[int, list[Cell]]], str]:
    """The header, the rows and the delimiter, by the reading that finds most known names."""
    found: list[tuple[int, int, Reading]] = []
    failure = None
    for reading in readings(path):
        try:
            for line, cells in islice(reading.rows(), HEADER_WITHIN_LINES):
                found.append(
                    (
                        len({plain_name(cell) for cell in cells[:MAX_COLUMNS]} & set(known)),
                        line,
                        reading,
                    )
                )
        except InputError as error:
            failure = error
    if not any(score for score, _, _ in found):
        required = ", ".join(name for name, item in known.items() if item.required)
        raise failure or InputError(f"{path}: has no header row. It needs the columns {required}.")
    _, header_line, reading = max(found, key=lambda candidate: candidate[0])
    filled = (
        (n, cells)
        for n, cells in reading.rows()
        if n >= header_line and any(c != "" for c in cells)
    )
    (_, header), *rows = islice(filled, MAX_ROWS + 2)
    if max(len(_trimmed(cells)) for _, cells in [(0, header), *rows]) > MAX_COLUMNS:
        raise InputError(f"{path}: has too many columns. Allowed: up to {MAX_COLUMNS}.")
    return [as_text(cell) for cell in header], rows, reading.delimiter


def _trimmed(cells: list[Cell]) -> list[Cell]:
    end = len(cells)
    while end and cells[end - 1] == "":
        end -= 1
    return cells[:end]


def as_text(cell: Cell) -> str:
    """A cell as a spreadsheet would show it: 12, not 12.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _fill(
    table: Table,
    header: list[str],
    rows: list[list[Cell]],
    known: Mapping[str, Input],
    is_text: bool,
) -> None:
    named = len(_trimmed(list(header)))
    width = named if is_text else max(named, *(len(_trimmed(cells)) for cells in rows))
    for place in range(width):
        heading = header[place] if place < named else ""
        cells = [row[place] if place < len(row) else "" for row in rows]
        if (name := plain_name(heading)) in known:
            if name in table.inputs:
                raise InputError(f"{table.source}: has two columns named {name}. Allowed: one.")
            table.inputs[name] = cells
        elif heading or any(cell != "" for cell in cells):
            title = heading or "unnamed"
            table.own[f"{title}_{place + 1}" if title in table.own else title] = [
                as_text(c) for c in cells
            ]
    for row, cells in enumerate(rows):
        if len(_trimmed(cells)) > width:
            table.faults[row] = (
                f"has more cells than the header's {width}: {' | '.join(map(as_text, cells))}. "
                "Is there a decimal comma, or a comma in a note, with no quotes?"
            )


def _are_numbers(cells: list[str]) -> bool:
    return any(cells) and all(re.fullmatch(r"[-+\d.,% ]*", cell) for cell in cells)


def _stem(name: str) -> str:
    return name.removesuffix(SUFFIXES.get(unit_of(name), ""))


def _refuse_misspelt(table: Table, known: Mapping[str, Input], harmless: Collection[str]) -> None:
    # A shorthand is no loss: "column" may well be a label, and the sides are required anyway.
    absent = [name for name in known if name not in table.inputs and name not in PAIRS]
    for heading in table.own:
        name = plain_name(heading)
        if name not in harmless and (meant := _resembles(name, absent, known)):
            raise InputError(
                f"{table.source}: the column {heading!r} is not an input. Did you mean {meant}? "
                "If it is a column of your own, give it a name less like an input's."
            )


def _resembles(name: str, absent: list[str], known: Mapping[str, Input]) -> str | None:
    for candidate in absent:
        if _stem(name).replace("_", "") in _OTHER_NAMES.get(candidate, "").split():
            return candidate
    stems = {_stem(candidate): candidate for candidate in absent}
    if _stem(name) in stems:
        return stems[_stem(name)]
    if close := get_close_matches(name, absent, 1, 0.8):
        return close[0]
    if close := get_close_matches(_stem(name), stems, 1, 0.8):
        return stems[close[0]]
    first = name.split("_")[0]
    for stem, candidate in stems.items():
        if known[candidate].kind == "number" and len(first) > 2:
            same_unit = unit_of(name) and unit_of(name) == unit_of(candidate)
            if first == stem or (same_unit and first == stem.split("_")[0]):
                return candidate
    return None


def _marks(columns: Iterable[Iterable[Cell]]) -> set[str]:
    typed = {
        cell.removesuffix("%")
        for column in columns
        for cell in column
        if isinstance(cell, str) and not isinstance(cell, Percent)
    }
    return {mark for cell in typed if (mark := decimal_mark(cell))}


def _read_numbers(table: Table, known: Mapping[str, Input], delimiter: str) -> None:
    """Turn text into numbers.

    The file as a whole settles a cell like 1,250, or the row is at fault.
    """
    numeric = {
        name: cells
        for name, cells in table.inputs.items()
        if known[name].kind in ("number", "count")
    }
    marks = _marks(numeric.values()) or _marks(table.own.values() if delimiter else [])
    settled = next(iter(marks)) if len(marks) == 1 else None
    for name, cells in numeric.items():
        numbers: dict[Cell, float | None] = {}
        for row, cell in enumerate(cells):
            if isinstance(cell, Percent) and known[name].unit == "%":
                cells[row] = float(cell.removesuffix("%"))
                continue
            if not isinstance(cell, str) or not cell:
                continue
            if cell not in numbers:
                typed = _without_unit(cell, known[name].unit)
                mark = decimal_mark(typed) or settled
                if mark is None and (
                    not reads_either_way(typed)
                    or (not marks and delimiter == "," and "," not in typed)
                ):
                    mark = "."
                numbers[cell] = read_number(typed, mark) if mark else None
            if (number := numbers[cell]) is not None:
                cells[row] = number
            elif reads_either_way(typed := _without_unit(cell, known[name].unit)):
                table.faults.setdefault(row, f"{name} = {cell!r} {both_readings(typed)}.")
                cells[row] = ""


def _without_unit(cell: str, unit: str) -> str:
    """A number as typed, less the column's own unit and the apostrophe that marks it as text."""
    return cell.removeprefix("'").removesuffix(unit).strip()
