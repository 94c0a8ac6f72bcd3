"""Rows that sum the rows above them, and are no floor or connection."""

import math
import re

from sweep.reading.cells import Cell, loose_number

_LABEL = re.compile(
    r"((grand|sub)[ -]?)?(totals?|totais|sum|soma|somatório|σ|average|mean|média)( geral)?\s*:?",
    re.IGNORECASE,
)


def is_labelled_total(cells: list[Cell]) -> bool:
    """Whether some cell says no more than that this row is a total."""
    return any(isinstance(cell, str) and _LABEL.fullmatch(cell) for cell in cells)


def _begins_as_total(cells: list[Cell]) -> bool:
    return any(isinstance(cell, str) and _LABEL.match(cell) for cell in cells)


def total_rows(rows: list[list[Cell]], numeric: list[int]) -> set[int]:
    """The rows that are called totals and add up, and a last row with no name that adds up.

    `numeric` has the places of the inputs that are numbers.
    """
    totals: set[int] = set()
    for place, cells in enumerate(rows):
        nameless = place == len(rows) - 1 > 1 and _has_name(rows[0]) and not _has_name(cells)
        if not (nameless or _begins_as_total(cells)):
            continue
        above = [rows[before] for before in range(place) if before not in totals]
        since = rows[max(totals, default=-1) + 1 : place]
        filled = [at for at in numeric if at < len(cells) and cells[at] != ""]
        plainly = is_labelled_total(cells)
        parts = [part for part in (above, since) if plainly or len(part) > 1]
        agree = [any(_adds_up(cells[at], part, at, plainly) for part in parts) for at in filled]
        if all(agree) and (filled or plainly):
            totals.add(place)
    return totals


def _has_name(cells: list[Cell]) -> bool:
    return any(cell != "" and loose_number(cell) is None for cell in cells)


def _adds_up(cell: Cell, rows: list[list[Cell]], at: int, or_mean: bool) -> bool:
    numbers = [loose_number(row[at]) or 0.0 for row in rows if at < len(row) and row[at] != ""]
    value, total = loose_number(cell), math.fsum(numbers)
    if value is None or not numbers:
        return False
    wanted = (total, total / len(numbers)) if or_mean else (total,)
    return any(math.isclose(value, each, rel_tol=1e-3) for each in wanted)
