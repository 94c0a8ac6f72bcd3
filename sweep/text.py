"""Text that the engine words in English and the output stage may translate."""

from collections.abc import Iterable
from string import Formatter
from typing import Any, Self


class _English(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return format(value, format_spec or ("g" if isinstance(value, float) else ""))


_ENGLISH = _English()


class Text(str):
    """An English string that remembers its template, which is also its translation key."""

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, values: dict[str, object]) -> Self:
        # Only floats need the slow formatter, and every trial words its titles.
        plain = not any(isinstance(value, float) for value in values.values())
        words = template.format_map(values) if plain else _ENGLISH.vformat(template, (), values)
        made = super().__new__(cls, words)
        made.template, made.values = template, values
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return Text, (self.template, self.values)


class Sum(tuple[float, ...]):
    """Numbers in one unit that are written with plus signs, such as a row of spans."""

    def __format__(self, spec: str) -> str:
        return "+".join(format(number, spec or "g") for number in self)


def text(template: str, /, **values: object) -> Text:
    """Mark a literal for translation."""
    return Text(template, values)


def joined(parts: Iterable[object], separator: str = " ") -> Text:
    """Several texts as one, each still translatable."""
    values: dict[str, object] = {f"part{number}": part for number, part in enumerate(parts)}
    return Text(separator.join(f"{{{name}}}" for name in values), values)
