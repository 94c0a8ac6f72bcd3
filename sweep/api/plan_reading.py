"""Reading a plan, so that it can be looked at before it is designed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sweep.inputs.keywords import Lang, Units
from sweep.inputs.presets import unit_system
from sweep.output.wording.language import language
from sweep.output.wording.plans import drawing_lines
from sweep.reading import plan_file
from sweep.reading.paths import user_path

Layers = Mapping[str, str | Sequence[str]]


class DrawingInDoubtError(plan_file.DrawingInDoubtError):
    """A drawing that gave no plan. It is an `InputError`.

    Attributes:
        choices: By "drawing_unit", "layers" or "floor", the values to choose from. It is empty
            if the reader knows of no choice that would mend the drawing.
        all_layers: Every layer with lines on it.
    """

    def picture(self, lang: Lang = "en", units: Units = "si") -> str:
        """The lines that could be read, with any floors numbered, as SVG."""
        from sweep.output.charts import plans, style

        scaled, words = self.metres_per_unit is not None, language(lang, units)
        with style.house_style():
            return plans.svg_text(plans.in_doubt(self.lines, self.labels, scaled, words))


@dataclass(frozen=True)
class PlanReading:
    """A plan as it was read, from `read_plan`. `plan` takes it in place of a path.

    Attributes:
        path: The file.
        title: That of a TOML file, or else the file's name.
        preset: That of a TOML file.
        area_m2: Of the slab, less its holes.
        drawing_unit: The unit that a drawing was read in. None for a TOML file.
        layers: By role, the layers that were read.
        unread: How many of each kind of thing in a drawing were not read.
        notes: The same in words, with anything else that the reader did.
        source: What it is designed from. Its fields are not public.
        all_layers: Every layer of a drawing with lines on it.
        column_names: Of all its columns.
        inputs: A TOML file's [floor], as it is written.

    Examples:
        >>> import sweep
        >>> reading = sweep.read_plan("configs/plans/office.dxf")
        >>> "<svg" in reading.picture()
        True
    """

    path: Path
    title: str
    preset: str | None
    area_m2: float
    drawing_unit: str | None
    layers: dict[str, tuple[str, ...]]
    unread: dict[str, int]
    notes: tuple[str, ...] = field(repr=False)
    source: plan_file.PlanFile = field(repr=False)
    all_layers: tuple[str, ...] = field(default=(), repr=False)
    column_names: tuple[str, ...] = field(default=(), repr=False)
    inputs: dict[str, Any] = field(default_factory=dict, repr=False)

    def picture(self, lang: Lang = "en", units: Units | None = None) -> str:
        """What was read, over what was not, as SVG."""
        from sweep.output.charts import plans, style

        words = language(lang, unit_system(units, self.preset))
        with style.house_style():
            return plans.svg_text(plans.as_read(self.source, words))

    def _repr_svg_(self) -> str:
        return self.picture()


def read_plan(
    path: str | Path,
    layers: Layers | None = None,
    drawing_unit: str | None = None,
    floor: int | None = None,
    *,
    content: bytes | None = None,
) -> PlanReading:
    """Read a plan without designing it.

    Args:
        path: A .toml or .dxf file.
        layers: A drawing's layers for "slab", "columns", "holes" and "walls". By default, a guess.
        drawing_unit: What a drawing is drawn in, such as "mm".
        floor: Which of a drawing's floors, by its number in the error that lists them.
        content: The file's bytes, if you hold them. Then `path` is only a name, and is not opened.

    Returns:
        What was read, which can draw itself.

    Raises:
        DrawingInDoubtError: The unit, the layers or the floor must be chosen.
        InputError: The file cannot be used. The message names the cause and its place.

    Examples:
        >>> import sweep
        >>> sorted(sweep.read_plan("configs/plans/office.dxf").layers)
        ['columns', 'holes', 'slab', 'walls']
    """
    path = user_path(path) if content is None else Path(path)
    try:
        source = plan_file.read_plan(path, layers, drawing_unit, floor, content)
    except plan_file.DrawingInDoubtError as doubt:
        drawn = DrawingInDoubtError(doubt.words)
        vars(drawn).update(vars(doubt))
        raise drawn from None
    drawing = source.drawing
    return PlanReading(
        path,
        source.title,
        source.preset,
        source.plan.slab.area,
        drawing.unit if drawing else None,
        dict(drawing.layers) if drawing else {},
        dict(drawing.unread.items()) if drawing else {},
        tuple(drawing_lines(source)),
        source,
        drawing.all_layers if drawing else (),
        tuple(column.name for column in source.plan.columns),
        dict(source.floor),
    )
