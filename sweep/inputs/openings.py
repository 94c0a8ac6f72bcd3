"""Rectangular and round openings beside a column, as typed and as numbers."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from sweep.errors import InputError
from sweep.inputs.quantities import share_last_unit
from sweep.text import text

MOST_OPENINGS = 8
LARGEST_CM = 1500
_ONE = re.compile(r"(.+?)\s*[x×]\s*(.+?)\s*(?:\bat\b|\bem\b|@)\s*(.+?)\s*[x×]\s*(.+)")


# A round one says so, since a lone size is a square elsewhere: D30, Ø30, round 30 or 30 round.
_ROUND = re.compile(
    r"(?:(?:round|redonda|dia|[dø⌀φ])\s*(\d.*?)|(\d.*?)\s*(?:round|redonda|dia))"
    r"(\s*(?:\bat\b|\bem\b|@).*)"
)


@dataclass(frozen=True)
class Opening:
    """Its sides along x and y, and its centre from the column's centre, in m."""

    size: tuple[float, float]
    centre: tuple[float, float]
    circular: bool = False

    def __str__(self) -> str:
        a, b, x, y = (f"{100 * length + 0.0:.10g}" for length in (*self.size, *self.centre))
        return f"D{a} at {x}x{y}" if self.circular else f"{a}x{b} at {x}x{y}"


def standard_form(typed: object, number: Callable[[str], float]) -> str:
    """Openings in cm, as in "30x40 at 65x0 + D20 at -70x10". Empty for none."""
    if not isinstance(typed, str):
        raise InputError(text("is not a list of openings"))
    if typed.strip().lower() in ("", "none", "nenhuma"):
        return ""
    written: list[str] = []
    for part in re.split(r"[+;]", typed.lower()):
        sides = part.strip()
        if circle := _ROUND.fullmatch(sides):
            sides = f"{circle[1] or circle[2]}x{circle[1] or circle[2]}{circle[3]}"
        if not (found := _ONE.fullmatch(sides)) or len(written) == MOST_OPENINGS:
            raise InputError(text("is not a list of openings"))
        a, b, x, y = map(
            number,
            share_last_unit(list(found.groups()[:2])) + share_last_unit(list(found.groups()[2:])),
        )
        if min(a, b) < 2 or max(a, b, abs(x), abs(y)) > LARGEST_CM:
            raise InputError(text("is out of range"))
        written.append(str(Opening((a / 100, b / 100), (x / 100, y / 100), bool(circle))))
    return " + ".join(written)


@lru_cache(maxsize=1024)
def openings_in(standard: str) -> tuple[Opening, ...]:
    """The openings that `standard_form` wrote."""
    found = []
    for part in filter(None, standard.split(" + ")):
        *size, x, y = (float(number) / 100 for number in re.split("x| at ", part.lstrip("D")))
        found.append(Opening((size[0], size[-1]), (x, y), part.startswith("D")))
    return tuple(found)


def with_unit(typed: str, unit: str) -> str:
    """Give a table heading's unit to each pair of bare numbers."""
    ends = r"(?<=\d)(?=\s*(?:\bat\b|\bem\b|round|redonda|dia|@|[+;]|$))"
    return re.sub(ends, f" {unit}", typed.strip(), flags=re.IGNORECASE)
