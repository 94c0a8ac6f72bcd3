"""How an input is declared, and how one value is checked against its declaration."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from numbers import Real
from typing import Any, Literal

import numpy as np

from sweep.errors import InputError, suggestion
from sweep.inputs.numbers import both_readings, read_typed, reads_either_way
from sweep.inputs.openings import MOST_OPENINGS, standard_form
from sweep.inputs.quantities import (
    convert,
    designated,
    has_unit,
    share_last_unit,
    split_unit,
    without_currency,
)
from sweep.text import Text, joined, text
from sweep.units import SUFFIXES

Value = float | int | bool | str
Kind = Literal["number", "count", "choice", "switch", "spans", "openings", "symbol"]

# In place of a number, for the program to choose it. A batch holds it as infinity, which no check
# passes if it is left unchosen.
AUTO = "auto"
MAX_BAYS = 30
LONGEST_SYMBOL = 8
SPAN_RANGE_M = (1.5, 30.0)

_YES = {"true", "yes", "y", "1", "on", "sim", "s", "verdadeiro"}
_NO = {"false", "no", "n", "0", "off", "não", "nao", "falso"}

# By input: short names, and words in Portuguese, for its choices.
OTHER_WORDS = {
    "code": {"nbr": "nbr6118-2023", "aci": "aci318-19", "ec2": "ec2-2004"},
    "position": {"interno": "interior", "central": "interior", "borda": "edge", "canto": "corner"},
    "column_shape": {
        "retangular": "rectangular",
        "square": "rectangular",
        "quadrado": "rectangular",
        "round": "circular",
        "redondo": "circular",
    },
    "support": {
        **dict.fromkeys(("two edges", "two_edges", "dois bordos"), "two-edges"),
        **dict.fromkeys(("four edges", "four_edges", "quatro bordos"), "four-edges"),
        "anel": "ring",
    },
    "occupancy": {
        **dict.fromkeys(("residential", "apartments", "residencial"), "flats"),
        **dict.fromkeys(("office", "escritórios", "escritorios"), "offices"),
        **dict.fromkeys(("retail", "lojas"), "shops"),
        **dict.fromkeys(("car park", "car_park", "parking", "garagem"), "car-park"),
    },
    "system": {
        **dict.fromkeys(("maciça", "macica"), "solid"),
        "nervurada": "waffle",
        **dict.fromkeys(("pt", "post tensioned", "post_tensioned", "protendida"), "post-tensioned"),
    },
    "currency": {"r$": "R$", "brl": "R$"},
    "exposure": {"1": "i", "2": "ii", "3": "iii", "4": "iv"},
    "shear_steel": {
        "nenhuma": "none",
        "conectores": "studs",
        "estribos": "stirrups",
        "links": "stirrups",
    },
}

# Units that people give by mistake, with the factor that puts each right.
_MISTAKEN_UNITS: dict[str, tuple[tuple[str, float], ...]] = {
    "m": (("cm", 0.01), ("mm", 0.001)),
    "cm": (("m", 100), ("mm", 0.1)),
    "mm": (("cm", 10), ("m", 1000)),
    "MPa": (("kgf/cm²", 0.1), ("kN/cm²", 10), ("kPa", 0.001)),
    "kN/m²": (("kgf/m²", 0.01), ("N/m²", 0.001)),
    "kN": (("N", 0.001),),
    "kN·m": (("kN·cm", 0.01),),
    "%": ((text("fractions of one"), 100),),
}


# What an engineer who works in US units may mean by a bare number.
_CUSTOMARY_UNITS = {
    "m": ("ft", "in"), "cm": ("in", "ft"), "mm": ("in",), "MPa": ("psi", "ksi"),
    "kN/m²": ("psf",), "kN/m": ("plf", "klf"), "kN/m³": ("pcf",), "kN": ("kip", "lb"),
    "kN·m": ("kip-ft",), "kN·m/m": ("kip-ft/ft",),
}  # fmt: skip


@dataclass(frozen=True)
class Input:
    """One input. Config keys, flags, table columns, errors and the docs all come from this."""

    kind: Kind
    help: str
    default: Value | None = None
    required: bool = False
    unit: str = ""
    low: float = 0
    high: float = 0
    zero_allowed: bool = False
    auto_allowed: bool = False
    choices: tuple[str, ...] = ()
    attribute: str = ""

    @property
    def name(self) -> str:
        """The name that users write: the attribute with its unit."""
        return self.attribute + SUFFIXES.get(self.unit, "")

    @property
    def flag(self) -> str:
        """Its short flag on the command line, with no unit."""
        return "--" + self.attribute.replace("_", "-")

    @property
    def allowed(self) -> str:
        """What may be given, in words."""
        return self.allowed_in(self.unit)

    def allowed_in(self, unit: str) -> str:
        """The same, with its limits in another unit."""
        if self.kind == "choice":
            return ", ".join(self.choices) or text("a design code's name")
        if self.kind == "switch":
            return "true, false"
        if self.kind == "symbol":
            return text("a symbol or a code of up to {most} characters", most=LONGEST_SYMBOL)
        if self.kind == "openings":
            return text(
                "up to {most} sizes from 2 cm, each at its centre, as in 30x40 at 65x0, or for a "
                "round one D20 at -70x10, with + between them",
                most=MOST_OPENINGS,
            )
        low, high = self.low, self.high
        if unit != self.unit:
            low, high = (float(f"{convert(end, self.unit, unit):.3g}") for end in (low, high))
        limits = text("{low} to {high}", low=low, high=high)
        limits = joined([limits, Text(unit, {})]) if unit else limits
        if self.kind == "spans":
            return text(
                "up to {most} spans of {limits}, as in 6+7.5+6", most=MAX_BAYS, limits=limits
            )
        if self.kind == "count":
            return text("a whole number from {limits}", limits=limits)
        limits = text("0, or {limits}", limits=limits) if self.zero_allowed else limits
        return joined([AUTO, limits], ", ") if self.auto_allowed else limits

    def parse(self, given: object, units: str = "si") -> Value:
        """The value in its standard form, or an InputError that says what is allowed.

        `units` is the system that the user thinks in. It changes only the error's words.
        """
        value = given.item() if isinstance(given, np.generic) else given
        try:
            return self._parse(value)
        except InputError as reason:
            customary = _CUSTOMARY_UNITS.get(self.unit, ()) if units == "us" else ()
            raise InputError(
                text(
                    "{name} = {value} {reason}. Allowed: {allowed}.{hint}",
                    name=self.name,
                    value=f"{value:g}" if isinstance(value, float) else repr(value),
                    reason=reason.words,
                    allowed=self.allowed_in(customary[0] if customary else self.unit),
                    hint=self.customary_hint(value) if customary else self._hint(value),
                )
            ) from None

    def _parse(self, value: object) -> Value:
        if self.kind == "switch":
            word = str(value).strip().lower().removesuffix(".0")
            if word not in _YES | _NO:
                raise InputError(text("is neither true nor false"))
            return word in _YES
        if self.kind == "choice":
            word = str(value).strip().lower() if isinstance(value, str | int) else ""
            word = OTHER_WORDS.get(self.attribute, {}).get(word, word)
            spelt = {each.lower(): each for each in self.choices or [word]}
            if not word or word not in spelt:
                raise InputError(text("is not one of the choices"))
            return spelt[word]
        if self.kind == "symbol":
            word = value.strip() if isinstance(value, str) else ""
            if not re.fullmatch(rf"[^\s\d{{}}<>\\]{{1,{LONGEST_SYMBOL}}}", word):
                raise InputError(text("is not a symbol"))
            return OTHER_WORDS[self.attribute].get(word.lower(), word)
        if self.kind == "openings":
            return standard_form(value, self.number)
        if self.kind == "spans":
            parts = split_spans(value) if isinstance(value, str) else value
            if not isinstance(parts, list | tuple) or not 1 <= len(parts) <= MAX_BAYS:
                raise InputError(text("is not a row of spans"))
            return "+".join(f"{self._in_range(part):.10g}" for part in parts)
        if self.auto_allowed and str(value).strip().lower() == AUTO:
            return AUTO
        number = self._in_range(value)
        if self.kind == "count" and not number.is_integer():
            raise InputError(text("is not a whole number"))
        return int(number) if self.kind == "count" else number

    def _in_range(self, value: object) -> float:
        number = self.number(value)
        # In Brazil 1.250 is over a thousand. Refuse it only where that could be meant.
        digits = split_unit(value)[0] if isinstance(value, str) else ""
        if reads_either_way(digits) and abs(1000 * number) <= self.high:
            raise InputError(both_readings(digits))
        if not (self.low <= number <= self.high or (self.zero_allowed and number == 0)):
            raise InputError(
                text("is negative") if number < 0 <= self.low else text("is out of range")
            )
        return number + 0.0  # -0.0 becomes 0.0

    def number(self, value: object) -> float:
        """A number in this input's unit, from one with any unit of its kind or with none."""
        if isinstance(value, str):
            if (named := designated(value, self.name)) is not None:
                return named
            digits, unit = split_unit(without_currency(value) if self.unit[:1] == "/" else value)
            value = convert(read_typed(digits), unit, self.unit) if unit else read_typed(digits)
        if isinstance(value, bool) or not isinstance(value, Real):
            raise InputError(text("is not a number"))
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
        if not math.isfinite(number):
            raise InputError(text("is not a finite number"))
        return number

    def customary_hint(self, value: object) -> str:
        """How to write a bare number in the first US unit that puts it in range."""
        if isinstance(value, str) and has_unit(value):
            return ""
        for unit in _CUSTOMARY_UNITS.get(self.unit, ()):
            typed = f"{value:g}{unit}" if isinstance(value, float) else f"{value}{unit}"
            with suppress(InputError):
                for side in re.split("[xX×]", typed) if self.kind == "number" else [typed]:
                    self._parse(side if has_unit(side) else side + unit)
                return text(" In US units, write {typed}.", typed=typed)
        return ""

    def _hint(self, value: object) -> str:
        if self.kind == "choice":
            return suggestion(str(value), self.choices)
        try:
            number = self.number(value)
        except InputError:
            return ""
        if self.name == "force_kn" and number < 0:
            return text(' In a table, --map "HEADING=-force_kn" turns the sign of a column.')
        if isinstance(value, str) and split_unit(value)[1]:
            return text(" That is {number:.4g} {unit}.", number=number, unit=self.unit)
        for unit, factor in _MISTAKEN_UNITS.get(self.unit, ()):
            if self.kind == "number" and self.low <= number * factor <= self.high:
                return text(
                    " If that is in {unit}, write {number} ({own}).",
                    unit=unit, number=number * factor, own=self.unit,
                )  # fmt: skip
        return ""


def split_spans(typed: str) -> list[str]:
    """A row of spans as its parts, each with its unit if it has one."""
    return share_last_unit(
        re.split(r"\s*[+/;]\s*|(?<![a-z'′])\s+(?=\d)|(?<=m)\s+(?=\d)", typed.strip())
    )


def _declare(kind: Kind, help: str, default: Value | None, **details: Any) -> Any:
    return field(metadata={"input": Input(kind, help, default, **details)})


def number(
    unit: str, default: float | None, low: float, high: float, help: str, **details: bool
) -> Any:
    """A number. With no default it is optional, and NaN stands for "not given"."""
    default = None if default is None else float(default)
    return _declare("number", help, default, unit=unit, low=low, high=high, **details)


def count(default: int, low: int, high: int, help: str) -> Any:
    """A whole number."""
    return _declare("count", help, default, low=low, high=high)


def choice(
    choices: tuple[str, ...], help: str, *, required: bool = False, optional: bool = False
) -> Any:
    """One of some words. It is the first by default, unless it is required or optional."""
    default = None if required or optional else choices[0]
    return _declare("choice", help, default, choices=choices, required=required)


def word(default: str, help: str) -> Any:
    """A name that a later stage looks up."""
    return _declare("choice", help, default)


def symbol(default: str, help: str) -> Any:
    """A few characters, which are shown as they are."""
    return _declare("symbol", help, default)


def switch(default: bool, help: str) -> Any:
    """True or false."""
    return _declare("switch", help, default)


def spans(help: str) -> Any:
    """An optional row of spans."""
    return _declare("spans", help, None, unit="m", low=SPAN_RANGE_M[0], high=SPAN_RANGE_M[1])


def openings(help: str) -> Any:
    """An optional list of openings."""
    return _declare("openings", help, None, unit="cm")


_DECLARED: dict[type, dict[str, Input]] = {}


def declared(kind: type) -> dict[str, Input]:
    """The inputs of a batch class, by the names that users write."""
    if kind not in _DECLARED:
        inputs = (replace(f.metadata["input"], attribute=f.name) for f in fields(kind))
        _DECLARED[kind] = {item.name: item for item in inputs}
    return _DECLARED[kind]
