"""Units as engineers type them: 20ft, 4000 psi, tf.m, kip-ft, kN/m², C30/37.

A units library takes several times as long to load as a whole lookup, and knows few of these.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from sweep.errors import InputError
from sweep.text import Text, text

Dimension = tuple[int, int, int]  # powers of force, length and time

INCH, FOOT, POUND, KILOGRAM = 0.0254, 0.3048, 4.4482216152605, 9.80665
FORCE, LENGTH, MOMENT, STRESS = (1, 0, 0), (0, 1, 0), (1, 1, 0), (1, -2, 0)
LINE_LOAD, RATIO, _WEIGHT, _TIME = (1, -1, 0), (0, 0, 0), (1, -3, 0), (0, 0, 1)

# In N, m and months. A mass stands for its weight, as in kg/m².
_SIMPLE: dict[Dimension, dict[str, float]] = {
    LENGTH: {
        "m metre metres meter meters metro metros": 1, "cm": 0.01, "mm": 0.001,
        'in inch inches pol "': INCH, "ft foot feet '": FOOT, "yd": 3 * FOOT,
    },
    FORCE: {
        "n": 1, "dan": 10, "kn": 1e3, "mn": 1e6, "kgf kg": KILOGRAM,
        "tf t tonf tonne tonnes": 1e3 * KILOGRAM, "lbf lb lbs": POUND, "kip kips k": 1e3 * POUND,
    },
    STRESS: {
        "pa": 1, "kpa": 1e3, "mpa": 1e6, "gpa": 1e9, "psi": POUND / INCH**2,
        "ksi": 1e3 * POUND / INCH**2, "psf": POUND / FOOT**2, "ksf": 1e3 * POUND / FOOT**2,
    },
    LINE_LOAD: {"plf": POUND / FOOT, "klf": 1e3 * POUND / FOOT},
    _WEIGHT: {"pcf": POUND / FOOT**3},
    _TIME: {"month months mes meses": 1, "day days dia dias": 1 / 30, "year years ano anos": 12},
    RATIO: {"% pct": 0.01, "‰": 0.001},
}  # fmt: skip
_AMBIGUOUS = ("ton", "tons")
_KINDS = {
    FORCE: text("a force"),
    LENGTH: text("a length"),
    MOMENT: text("a moment"),
    STRESS: text("a stress or an area load"),
    LINE_LOAD: text("a line load"),
}
# US bars by number, in inches.
NUMBERED_BARS = {number: number / 8 for number in range(3, 9)} | {9: 1.128, 10: 1.27, 11: 1.41}


@dataclass(frozen=True)
class Unit:
    """A unit's size in N, m and months. A ton has none, since there are three."""

    size: float | None
    dimension: Dimension

    @property
    def kind(self) -> Text:
        """What it measures."""
        return _KINDS.get(self.dimension, text("something else"))


_UNITS = {
    name: Unit(size, dimension)
    for dimension, sizes in _SIMPLE.items()
    for names, size in sizes.items()
    for name in names.split()
} | dict.fromkeys(_AMBIGUOUS, Unit(None, FORCE))


def _factors(word: str) -> list[tuple[Unit, int]] | None:
    """The units in a word such as cm2 or kNm, each with its power."""
    name, power = (word[:-1], int(word[-1])) if word[-1:] in ("2", "3", "4") else (word, 1)
    if name in _UNITS:
        return [(_UNITS[name], power)]
    for length in ("mm", "cm", "m", "ft", "in"):
        force = _UNITS.get(word.removesuffix(length))
        if force and force.dimension == FORCE and word not in ("tin", "kin", "nin", "km"):
            return [(force, 1), (_UNITS[length], 1)]
    return None


@lru_cache(maxsize=1024)
def find_unit(typed: str) -> Unit | None:
    """The unit that `typed` spells, in any case, or None."""
    plain = unicodedata.normalize("NFKD", typed.replace("″", '"').replace("′", "'")).lower()
    plain = re.sub(r"[\u0300-\u036f^]", "", plain).strip().rstrip(".")
    if (rate := without_currency(plain).lstrip()).startswith("/"):
        plain = rate
    size: float | None = 1.0
    powers = [0, 0, 0]
    for place, side in enumerate(plain.split("/")):
        if not place and not side and "/" in plain:
            continue  # a rate, such as /m³
        for word in re.split(r"[\s.·⋅*_-]+", side.strip()):
            if (factors := _factors(word)) is None:
                return None
            for unit, power in factors:
                power *= -1 if place else 1
                size = size and unit.size and size * unit.size**power
                powers = [
                    sum_ + power * own for sum_, own in zip(powers, unit.dimension, strict=True)
                ]
    return Unit(size, (powers[0], powers[1], powers[2]))


def conversion(typed: str, wanted: str) -> float:
    """How many `wanted` make one `typed`. The error is a clause that follows a name or a value."""
    unit, target = find_unit(typed), find_unit(wanted) if wanted else Unit(1, RATIO)
    assert target
    assert target.size
    if unit is None:
        raise InputError(text("has the unknown unit {unit!r}", unit=typed))
    if unit.dimension != target.dimension:
        raise InputError(text("is in {unit}, which measures {kind}", unit=typed, kind=unit.kind))
    if unit.size is None:
        raise InputError(
            text("is in tons, which may be metric, short or long: write tf, kip or kN")
        )
    return unit.size / target.size


def convert(number: float, typed: str, wanted: str) -> float:
    """A number in the `wanted` unit, without the noise of the conversion."""
    return float(f"{number * conversion(typed, wanted):.12g}")


_NUMBER_THEN_UNIT = re.compile(
    r"(.*?\d[.,]?)\s*((?![eE][-+−]?\d)/?\s*[^\W\d].*|[%‰\"″'′])", re.DOTALL
)
_FEET_AND_INCHES = re.compile(
    r"(?:(\d+)\s*(?:ft|['′])[\s-]*)?(\d+(?:\.\d+)?)?[\s-]*(?:(?<!\d)(\d+)/([1-9]\d*))?\s*(?:in|[\"″])"
)


def split_unit(typed: str) -> tuple[str, str]:
    """The number as typed and its unit, which may be empty. 20'6" and 7 1/2 in become inches."""
    typed = typed.strip()
    if (mixed := _FEET_AND_INCHES.fullmatch(typed)) and (mixed[1] or mixed[3]):
        feet, inches, above = (float(part or 0) for part in mixed.groups()[:3])
        return f"{12 * feet + inches + above / float(mixed[4] or 1):.6f}", "in"
    found = _NUMBER_THEN_UNIT.fullmatch(typed)
    return (found[1], found[2]) if found else (typed, "")


def has_unit(typed: str) -> bool:
    """Whether a value, a pair or a list holds a unit or a class, and not bare numbers alone."""
    return not re.fullmatch(r"(?:[\d\s.,+;@xX×*−-]|(?<=\d)[eE]|at|em|[dDøØ](?=\d))*", typed)


_DESIGNATIONS = {
    # A concrete class leads with its cylinder strength.
    "concrete, with its cube strength": (r"(\d{2,3})\s*/\s*\d{2,3}", 1.0),
    "concrete": (r"c[\s-]?(\d{2,3})(?:\s*/\s*\d{2,3})?", 1.0),
    "steel in kN/cm²": (r"ca[\s-]?(\d\d)[ab]?", 10.0),
    "steel in MPa": (r"b\s?(\d{3})[abc]?", 1.0),
    "steel in ksi": (r"gr(?:ade)?\.?\s?(\d\d)", POUND / INCH**2 / 1000),
}


def designated(typed: str, name: str) -> float | None:
    """The value of input `name` that a class or a bar stands for: C30/37, CA-50, #5, H16."""
    word = typed.strip().lower()
    if name.endswith("bar_mm"):
        if found := re.fullmatch(r"(?:#|no\.?)\s?(\d+)", word):
            inches = NUMBERED_BARS.get(int(found[1]))
            return inches and round(1000 * INCH * inches, 6)
        found = re.fullmatch(r"[htøφϕ⌀]\s?(\d\d?(?:[.,]\d)?)", word)
        return float(found[1].replace(",", ".")) if found else None
    material = "concrete" if "fck" in name else "steel" if name == "fyk_mpa" else None
    for kind, (pattern, factor) in _DESIGNATIONS.items():
        if material and kind.startswith(material) and (found := re.fullmatch(pattern, word)):
            return round(factor * int(found[1]), 6)
    return None


def without_currency(typed: str) -> str:
    """A rate with only what it is charged on: R$ 750/m³ and 332 kgCO2e/m³ keep their /m³."""
    return re.sub(r"R\$|[$€£]|kg\s?CO[2₂]e?", "", typed, flags=re.IGNORECASE).replace(" per ", "/")


def share_last_unit(parts: list[str]) -> list[str]:
    """In 16x20in or 20+24ft, the unit at the end is that of every bare number before it."""
    unit = split_unit(parts[-1])[1]
    return [part if split_unit(part)[1] or not unit else f"{part} {unit}" for part in parts]
