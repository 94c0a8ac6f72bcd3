"""Inputs as the flags of a command line."""

import math
import re
import shlex
import sys
from collections.abc import Mapping

from sweep.batch.one_row import resolved
from sweep.inputs.connections import Connections
from sweep.inputs.declaration import Value, declared
from sweep.inputs.implied import DECIDING, PRICES, implied_defaults
from sweep.inputs.numbers import unambiguous
from sweep.inputs.presets import unit_defaults, unit_system
from sweep.inputs.records import PAIRS, Record
from sweep.inputs.slabs import Floors
from sweep.output.wording import customary
from sweep.units import SHOWN_UNITS

_INPUTS = declared(Connections) | declared(Floors)
_ON_A_KEYBOARD = str.maketrans("²³·", "23-")


def quoted(word: str) -> str:
    """One word of a command. cmd, PowerShell and sh all take double quotes; cmd takes no others."""
    if re.fullmatch(r"[\w.+:/=-]+", word):
        return word
    if sys.platform != "win32" and re.search(r'["$`!\\]', word):
        return shlex.quote(word)  # sh would act on these between double quotes
    return '"' + word.replace('"', '""') + '"'


def value_word(name: str, value: Value, units: str, is_strict: bool = False) -> str:
    """In the shown unit if that loses nothing. A number is bare only where it cannot be misread.

    The preset us `is_strict`: it takes no bare number that has a US unit, whatever is shown.
    """
    if isinstance(value, str):
        return value
    if not value or (unit := _INPUTS[name].unit) not in SHOWN_UNITS["us" if is_strict else units]:
        return unambiguous(f"{value:.12g}")
    shown = value * customary.factor(unit, units)
    if math.isclose(float(f"{shown:g}"), shown):
        digits, unit = f"{shown:g}", customary.stand_in(unit, units)
    else:
        digits = f"{value:.12g}"
    return unambiguous(digits) + unit.translate(_ON_A_KEYBOARD)


def flags(inputs: Mapping[str, Value], units: str = "si", is_strict: bool = False) -> list[str]:
    """A flag for each input."""
    rest, words = dict(inputs), []
    for pair, sides in PAIRS.items():
        if all(side in rest for side in sides):
            sizes = dict.fromkeys(
                value_word(side, rest.pop(side), units, is_strict) for side in sides
            )
            words.append(f"--{pair.partition('_')[0]} {quoted('x'.join(sizes))}")
    for name, value in rest.items():
        item = _INPUTS[name]
        # Rows of spans and openings are metric, which their flags' full names say.
        is_bare = item.kind in ("spans", "openings") and (
            is_strict or item.unit in SHOWN_UNITS[units]
        )
        flag = (name if is_bare else item.attribute).replace("_", "-")
        if item.kind == "switch":
            words.append(f"--{flag}" if value else f"--no-{flag}")
        else:
            words.append(f"--{flag} {quoted(value_word(name, value, units, is_strict))}")
    return words


def check_command(floor: Record, units: str = "si") -> str:
    """`sweep check`, with a flag for each input that is not at its default."""
    units, causes = unit_system(units), {n: floor[n] for n in (*DECIDING, *PRICES) if n in floor}
    defaults = resolved(Floors, unit_defaults(Floors, units) | implied_defaults(Floors, causes))
    changed = {
        name: value
        for name, value in floor.items()
        # In another currency a price must be given, even if it equals the default.
        if value != defaults[name] or (name in PRICES and "priced" in floor)
    }
    return " ".join(
        ["sweep check", *flags(changed, units), *[f"--units {units}"] * (units != "si")]
    )
