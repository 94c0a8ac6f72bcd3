"""Words and numbers in the reader's language. English is the key of every translation."""

import math
from dataclasses import dataclass
from functools import cache
from numbers import Real
from pathlib import Path
from string import Formatter
from typing import Any

from sweep.arrays import ROUNDING
from sweep.errors import InputError
from sweep.text import Text

LOCALES = Path(__file__).with_name("locales")
DECIMAL_MARKS = {"en": ".", "pt-BR": ","}


@dataclass(frozen=True)
class Language(Formatter):
    """Translates templates, and formats the numbers in them."""

    tag: str
    catalogue: dict[str, str]

    def say(self, words: str, **values: object) -> str:
        """A template or a `Text`, translated and filled in."""
        if isinstance(words, Text):
            values, words = words.values, words.template
        translated = self.catalogue.get(words, words)
        return self.vformat(translated, (), values) if values else translated

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Text):
            return self.say(value)
        if isinstance(value, Real):
            return self.number(float(value), format_spec or "g")
        return format(value, format_spec)

    def number(self, value: float | None, spec: str = "g") -> str:
        """A number with this language's decimal mark, or a dash for a missing one."""
        if value is None or math.isnan(value):
            return "–"
        return self.decimals(format(value, spec)) if math.isfinite(value) else "∞"

    def ratio(self, value: float | None, digits: int = 2) -> str:
        """A utilisation. One just over 1 is rounded up, so that a failure never shows as 1.00."""
        if value is not None and 1 + ROUNDING < value < 1 + 10**-digits:
            value = 1 + 10**-digits
        return self.number(value, f".{digits}f")

    def decimals(self, digits: str) -> str:
        """Text that holds only numbers and symbols, with this language's decimal mark."""
        return digits.replace(".", DECIMAL_MARKS[self.tag])


def language_tag(name: str) -> str:
    """The standard spelling of a language: pt_br and pt are pt-BR."""
    for tag in DECIMAL_MARKS:
        if name.lower().replace("_", "-") in (tag.lower(), tag[:2]):
            return tag
    raise InputError(f"lang = {name!r} is unknown. Allowed: {', '.join(DECIMAL_MARKS)}.")


@cache
def language(name: str) -> Language:
    """The language with this tag."""
    tag = language_tag(name)
    if tag == "en":
        return Language(tag, {})
    import tomllib

    return Language(tag, tomllib.loads((LOCALES / f"{tag}.toml").read_text(encoding="utf-8")))
