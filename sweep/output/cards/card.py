"""What any result shows at a glance: verdict, warnings, tables, picture and limits."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from sweep.arrays import ROUNDING
from sweep.design_warning import Level
from sweep.output.charts.saving import as_svg
from sweep.output.charts.style import house_style
from sweep.output.html.pages import image_source, render
from sweep.output.wording.language import Language, language
from sweep.text import joined, text

ENGLISH = language("en")
_LABELS = {
    Level.SAFETY: text("Safety warning"),
    Level.MODEL: text("Warning"),
    Level.NOTE: text("Note"),
}
# A bar stops at this ratio, or one gross failure would flatten the rest.
_LONGEST_BAR = 2.0

Warned = tuple[Level, str]


class Bar(NamedTuple):
    """A ratio's length and the place of 1, in per cent of the cell."""

    width: int
    limit: int
    over: bool
    of_size: bool  # a limit on size, which may be met exactly and says nothing of strength


@dataclass(frozen=True)
class Rows:
    """Rows under their headings. `ratios` has a demand/resistance to draw beside each.

    `warnings` are about these rows alone, and not about the verdict.
    """

    rows: Sequence[Sequence[str]]
    ratios: Sequence[float | None] = ()
    title: str = ""
    warnings: Sequence[Warned] = ()
    of_size: Sequence[bool] = ()

    def bar(self, row: int) -> Bar | None:
        """None for a check that was not made."""
        if not self.ratios or (ratio := self.ratios[row]) is None:
            return None
        end = min(max(1.0, *filter(None, self.ratios), ratio), _LONGEST_BAR)
        width = round(100 * min(ratio, end) / end)
        of_size = bool(self.of_size and self.of_size[row])
        return Bar(width, round(100 / end), ratio > 1 + ROUNDING, of_size)


class Picture(NamedTuple):
    """An image's source, and what it shows."""

    source: str
    caption: str


def picture(draw: Callable[[], Figure], caption: str) -> Picture:
    """A figure in the house style."""
    with house_style():
        return Picture(image_source(as_svg(draw())), caption)


def levelled(warnings: Iterable[str], about: str = "") -> list[Warned]:
    """Each warning's level and words, after what it is `about`."""
    return [
        (getattr(each, "level", Level.MODEL), joined([about, each], ": ") if about else each)
        for each in warnings
    ]


class Option(NamedTuple):
    """One of several floors that are ranked: what it has, and how to draw its section."""

    words: str
    inputs: Mapping[str, Any]
    section: Callable[[], Picture]
    fails_on_plate: bool | None  # None unless the ranking was verified


@dataclass(frozen=True)
class Card:
    """One result. `passes` is None where that has no meaning.

    `alternatives` are about other floors than the verdict's. `checked` has what turns the given
    inputs into those of the floor that was drawn.
    """

    verdict: Sequence[str]
    passes: bool | None
    _: KW_ONLY
    subject: str = ""
    thickness_cm: float | None = None
    ratio: float | None = None  # the worst, where there is no thickness to lead with
    warnings: Sequence[Warned] = ()
    tables: Sequence[Rows] = ()
    picture: Picture | None = None
    options: Sequence[Option] = ()
    notes: Sequence[str] = ()
    not_checked: Sequence[str] = ()
    alternatives: Sequence[Rows] = ()
    folded: Mapping[str, Sequence[str]] = field(default_factory=dict)
    checked: Mapping[str, Any] = field(default_factory=dict)
    shown: Language = ENGLISH

    def html(self) -> str:
        """For a notebook."""
        words = [self.shown.say(option.words) for option in self.options]
        return render("notebook.html", self.shown, card=self._in_words(), options=words)

    def to_dict(self) -> dict[str, Any]:
        """As plain values, with every word translated."""
        options = [
            {
                "words": self.shown.say(option.words),
                "inputs": dict(option.inputs),
                "fails_on_plate": option.fails_on_plate,
                "picture": self._picture(option.section()),
            }
            for option in self.options
        ]
        return self._in_words() | {"options": options, "checked": dict(self.checked)}

    def _in_words(self) -> dict[str, Any]:
        shown, say = self.shown, self.shown.say
        thickness = {"value": shown.measure(self.thickness_cm, "cm"), "unit": shown.unit("cm")}
        return {
            "subject": say(self.subject),
            "verdict": list(self.verdict),
            "passes": self.passes,
            "thickness": thickness if self.thickness_cm else None,
            "ratio": self.ratio and shown.ratio(self.ratio),
            "warnings": self._safety_first(self.warnings),
            "tables": self._tables(self.tables),
            "picture": self.picture and self._picture(self.picture),
            "notes": [say(line) for line in self.notes if line],
            "not_checked": list(map(say, self.not_checked)),
            "alternatives": self._tables(self.alternatives),
            "folded": [
                {"title": say(title), "lines": list(map(say, lines))}
                for title, lines in self.folded.items()
                if lines
            ],
        }

    def _picture(self, drawn: Picture) -> dict[str, str]:
        return {"source": drawn.source, "caption": self.shown.say(drawn.caption)}

    def _safety_first(self, warnings: Iterable[Warned]) -> list[dict[str, str]]:
        say = self.shown.say
        ordered = sorted(dict.fromkeys(warnings), key=lambda warned: list(Level).index(warned[0]))
        return [
            {"level": str(level), "label": say(_LABELS[level]), "words": say(words)}
            for level, words in ordered
        ]

    def _tables(self, tables: Iterable[Rows]) -> list[dict[str, Any]]:
        say = self.shown.say
        return [
            {
                "title": say(table.title),
                "headings": list(map(say, table.rows[0])),
                "rows": [
                    {"cells": list(map(say, cells)), "bar": (bar := table.bar(n)) and bar._asdict()}
                    for n, cells in enumerate(table.rows[1:])
                ],
                "warnings": self._safety_first(table.warnings),
            }
            for table in tables
            if len(table.rows) > 1
        ]
