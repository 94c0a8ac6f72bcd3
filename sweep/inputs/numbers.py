"""Numbers as people type them, with a decimal point or a decimal comma."""

import re

from sweep.errors import InputError
from sweep.text import Text, text

# One mark followed by exactly three digits may be a decimal or a thousands mark.
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ \u00a0\u202f'](?=\d{3}(\D|$))")


def _tidy(typed: str) -> str:
    return _SPACED_THOUSANDS.sub("", typed.strip().replace("\u2212", "-"))


def read_number(typed: str, decimal: str) -> float | None:
    """The number that `typed` is with this decimal mark, or None if it is not one."""
    thousands = "," if decimal == "." else "."
    mark, group = re.escape(decimal), re.escape(thousands)
    whole = rf"\d+|[1-9]\d{{0,2}}({group}\d{{3}})+"
    tidy = _tidy(typed)
    if not re.fullmatch(rf"[+-]?(({whole})({mark}\d*)?|{mark}\d+)([eE][+-]?\d+)?", tidy):
        return None
    return float(tidy.replace(thousands, "").replace(decimal, "."))


def reads_either_way(typed: str) -> bool:
    """Whether `typed` is like 1,250: one and a quarter, or over a thousand."""
    return bool(_EITHER_WAY.fullmatch(_tidy(typed)))


def unambiguous(digits: str) -> str:
    """With a fourth decimal where three could be taken for thousands."""
    return digits + "0" * reads_either_way(digits)


def decimal_mark(typed: str) -> str | None:
    """The decimal mark that `typed` proves, if it proves one."""
    readable = [mark for mark in ".," if read_number(typed, mark) is not None]
    return readable[0] if len(readable) == 1 else None


def read_typed(typed: str) -> float:
    """A number typed by itself, as in a flag. The error is a clause that follows the value."""
    if "," in typed and reads_either_way(typed):
        raise InputError(both_readings(typed))
    number = read_number(typed, decimal_mark(typed) or ".")
    if number is None:
        raise InputError(text("is not a number"))
    return number


def both_readings(typed: str) -> Text:
    """Why a number like 1,250 is refused, and how to write it instead."""
    whole = int(re.sub(r"[.,]", "", _tidy(typed)))
    return text(
        "could mean {small} or {large}: write it with no thousands mark, "
        "or with other than three decimals",
        small=whole / 1000,
        large=whole,
    )
