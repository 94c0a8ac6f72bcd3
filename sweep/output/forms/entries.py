"""What is typed in a field, where a bare number is in the unit that stands beside it."""

import math
from typing import cast

from sweep.errors import InputError
from sweep.inputs import openings
from sweep.inputs.declaration import AUTO, Input, Value, split_spans
from sweep.inputs.numbers import unambiguous
from sweep.inputs.quantities import designated, split_unit, without_currency
from sweep.output.wording import customary
from sweep.output.wording.language import Language
from sweep.text import Text, text


def with_unit(item: Input, typed: str, units: str) -> str:
    """The entry, with the field's unit after each number that has none."""
    unit = customary.stand_in(item.unit, units)
    if not unit or item.auto_allowed:
        return typed
    if item.kind == "openings":
        return openings.with_unit(typed, unit)
    parts = split_spans(typed) if item.kind == "spans" else [typed]
    if not any(_is_bare(item, part) for part in parts):
        return typed
    return "+".join(f"{part} {unit}" if _is_bare(item, part) else part for part in parts)


def _is_bare(item: Input, typed: str) -> bool:
    has_unit = designated(typed, item.name) is not None or split_unit(without_currency(typed))[1]
    return any(map(str.isdigit, typed)) and not has_unit


def read_entry(item: Input, entry: object, units: str) -> Value:
    """Its value. A number that is no string is in the unit of the input's name, as a keyword's."""
    unit = customary.stand_in(item.unit, units)
    is_converted = isinstance(entry, str) and unit != item.unit
    try:
        return item.parse(with_unit(item, str(entry), units) if is_converted else entry)
    except InputError as error:
        fault = cast(Text, error.words).values
    # Beside its field, it needs no name. The hints are in metric units.
    raise InputError(
        text(
            "That {reason}. Allowed: {allowed}.{hint}",
            reason=fault["reason"],
            allowed=item.allowed_in(unit),
            hint="" if is_converted else fault["hint"],
        )
    )


def as_typed(item: Input, entry: object, typed_in: str, shown: Language) -> str:
    """An entry that means the same in the units that are shown. Nothing is ever rounded."""
    if item.kind == "switch" and isinstance(entry, bool):
        return str(entry).lower()
    old, new = (customary.stand_in(item.unit, units) for units in (typed_in, shown.units))
    if isinstance(entry, str) and (old == new or entry == with_unit(item, entry, typed_in)):
        return entry
    if isinstance(entry, str):
        explicit = with_unit(item, entry, typed_in)
    else:
        explicit = f"{_digits(entry, shown)} {item.unit}".strip()
    try:
        value = read_entry(item, entry, typed_in)
    except InputError:
        return explicit
    if isinstance(value, str):
        return value if value == AUTO else explicit
    scaled = value * shown.scale(item.unit)
    is_exact = math.isclose(float(f"{scaled:.6g}"), scaled, rel_tol=1e-10)
    return _digits(float(f"{scaled:.6g}"), shown) if is_exact else explicit


def _digits(number: object, shown: Language) -> str:
    digits = f"{number:.12g}" if isinstance(number, float) else str(number)
    return shown.decimals(unambiguous(digits))
