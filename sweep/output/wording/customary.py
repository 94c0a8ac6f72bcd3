"""US units and millimetres, for what is shown. The engine and the result columns keep their own."""

import re
from functools import lru_cache

from sweep.inputs.quantities import INCH, NUMBERED_BARS, conversion
from sweep.units import SHOWN_UNITS

US_UNITS = SHOWN_UNITS["us"]

_UNIT = "|".join(map(re.escape, sorted(US_UNITS, key=len, reverse=True)))
_FIELD = r"\{\w+(?::[^}]*)?\}"
# A field that shares the next one's unit, as in "{x} × {y} m" or "{low} to {high} cm".
_SHARING = r"\{(?:x|low)(?::[^}]*)?\} (?:×|to|a) "
_MEASURE = re.compile(rf"({_SHARING})?({_FIELD}) ({_UNIT})(?![\w/·²])")
_HEADING = re.compile(rf"\(({_UNIT})\)")
_BAR = re.compile(r"Ø\{bar[^}]*\}|\{bar\} mm")
_CLASS = re.compile(r"\bC\{(fck\w*)[^}]*\}")


def stand_in(unit: str, system: str) -> str:
    """The unit that is shown for this one."""
    return SHOWN_UNITS[system].get(unit, (unit,))[0]


def factor(unit: str, system: str = "us") -> float:
    """How many of its stand-in make one of this unit."""
    return conversion(unit, stand_in(unit, system)) if unit in SHOWN_UNITS[system] else 1.0


def number_format(unit: str, spec: str, system: str = "us") -> str:
    """A format that shows the converted number about as closely."""
    if decimals := re.fullmatch(r"(z?)\.(\d)f", spec):
        return f"{decimals[1]}.{max(int(decimals[2]) + SHOWN_UNITS[system][unit][1], 0)}f"
    return ".6g" if system == "mm" else ".0f" if unit == "MPa" else ".4g"


def bar_name(millimetres: float) -> str:
    """A bar by its number, or in inches if none is within 2 %."""
    inches = millimetres / 1000 / INCH
    numbers = [f"#{n}" for n, size in NUMBERED_BARS.items() if abs(inches / size - 1) < 0.02]
    return numbers[0] if numbers else f"{inches:.2f} in"


@lru_cache(maxsize=4096)
def converted(template: str, system: str) -> str:
    """A template with the system's units, whose fields carry their own unit after an @."""

    def marked(found: re.Match[str]) -> str:
        fields, unit = (found[1] or "") + found[2], found[3]
        if unit in SHOWN_UNITS[system]:
            fields = re.sub(r"\{(\w+):?([^}]*)\}", rf"{{\1:\2@{unit}}}", fields)
        return f"{fields} {stand_in(unit, system)}"

    if system == "us":
        template = _CLASS.sub(r"f′c {\1} MPa", _BAR.sub("{bar:@bar}", template))
    template = _MEASURE.sub(marked, template)
    return _HEADING.sub(lambda found: f"({stand_in(found[1], system)})", template)
