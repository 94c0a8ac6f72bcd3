"""How a drawing was read, and what in it is in doubt."""

from dataclasses import dataclass
from typing import Any

from sweep.errors import InputError
from sweep.plans.layout import Point
from sweep.text import Text

ROLES = ("slab", "columns", "holes", "walls")
METRES_PER_UNIT = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}


@dataclass(frozen=True)
class DrawingRead:
    """The plan keeps the drawing's origin: its coordinates over `metres_per_unit` are the DXF's."""

    unit: str
    metres_per_unit: float
    layers: dict[str, tuple[str, ...]]  # by role
    guessed: bool  # whether any of the layers was
    unread: dict[Text, int]
    unread_lines: list[list[Point]]  # in m
    notes: tuple[Text, ...]
    all_layers: tuple[str, ...] = ()  # with lines on them


class DrawingInDoubtError(InputError):
    """A drawing that the user must say more about.

    `choices` lists the values of "drawing_unit", "layers" or "floor". `lines` is what could be
    read, in m if `metres_per_unit` is known, and otherwise in the drawing's own numbers.
    `labels` are words to draw on them, such as each floor's number. `all_layers` have lines.
    """

    def __init__(
        self,
        message: str,
        choices: dict[str, list[Any]] | None = None,
        lines: list[list[Point]] | None = None,
        metres_per_unit: float | None = None,
        labels: dict[str, Point] | None = None,
    ) -> None:
        super().__init__(message)
        self.choices, self.lines, self.labels = choices or {}, lines or [], labels or {}
        self.metres_per_unit = metres_per_unit
        self.all_layers: tuple[str, ...] = ()
