"""Text that the engine words in English and the output stage may translate."""

from collections.abc import Iterable
from typing import Any, Self


class Text(str):
    """An English string that remembers its template, which is also its translation key."""

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, values: dict[str, object]) -> Self:
        made = super().__new__(cls, template.format(**values))
        made.template, made.values = template, values
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return Text, (self.template, self.values)


def text(template: str, **values: object) -> Text:
    """Mark a literal for translation."""
    return Text(template, values)


def joined(parts: Iterable[str], separator: str = " ") -> Text:
    """Several texts as one, each still translatable."""
    values: dict[str, object] = {f"part{number}": part for number, part in enumerate(parts)}
    return Text(separator.join(f"{{{name}}}" for name in values), values)
