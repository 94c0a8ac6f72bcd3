"""How any result is laid out in a notebook: verdict, warnings, tables, picture and limits."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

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


@dataclass(frozen=True)
class Rows:
    """Rows under their headings. `ratios` has a demand/resistance to draw beside each."""

    rows: Sequence[Sequence[str]]
    ratios: Sequence[float | None] = ()

    def bar(self, row: int) -> Bar | None:
        """None for a check that was not made."""
        if (ratio := self.ratios[row]) is None:
            return None
        end = min(max(1.0, *filter(None, self.ratios), ratio), _LONGEST_BAR)
        return Bar(round(100 * min(ratio, end) / end), round(100 / end), ratio > 1 + ROUNDING)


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


def _safety_first(warnings: Iterable[Warned]) -> list[tuple[Level, str, str]]:
    ordered = sorted(dict.fromkeys(warnings), key=lambda warned: list(Level).index(warned[0]))
    return [(level, _LABELS[level], words) for level, words in ordered]


def card(
    verdict: str,
    passes: bool | None,
    *,
    subject: str = "",
    warnings: Iterable[Warned] = (),
    lead: str = "",
    tables: Sequence[Rows] = (),
    picture: Picture | None = None,
    notes: Iterable[str] = (),
    not_checked: Iterable[str] = (),
    remedies: Rows | None = None,
    remedy_warnings: Iterable[Warned] = (),
    folded: Mapping[str, Sequence[str]] | None = None,
    shown: Language = ENGLISH,
) -> str:
    """One result as HTML. `passes` is None where that has no meaning."""
    return render(
        "notebook.html",
        shown,
        subject=subject,
        verdict=verdict,
        outcome={True: "ok", False: "fails", None: ""}[passes],
        warnings=_safety_first(warnings),
        remedies=remedies or Rows(()),
        remedy_warnings=_safety_first(remedy_warnings),
        lead=lead,
        tables=tables,
        picture=picture,
        notes=notes,
        not_checked=not_checked,
        folded=folded or {},
    )
