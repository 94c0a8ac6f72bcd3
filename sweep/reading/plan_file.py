"""A plan's file: TOML, which is also written here, or a DXF drawing."""

import textwrap
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from sweep.errors import InputError
from sweep.inputs.presets import preset_name
from sweep.plans.layout import Plan
from sweep.plans.refusals import require_sound_plan
from sweep.reading.decoding import decode, read_bytes
from sweep.reading.drawing.record import DrawingInDoubtError, DrawingRead
from sweep.reading.plan_tables import (
    PLAN_KEYS,
    plan_from_table,
    require_keys,
    table_from_plan,
    wrong_form,
)
from sweep.reading.toml_text import toml_settings, toml_value
from sweep.text import Text, text

__all__ = ["DrawingInDoubtError", "DrawingRead", "PlanFile", "plan_toml", "read_plan"]

FORMAT_VERSION = 1
_KEYS = ("format_version", "title", "preset", "floor", "plan")
_WIDTH = 100
_settings = partial(toml_settings, decimals=9)
_toml = partial(toml_value, decimals=9)


@dataclass(frozen=True)
class PlanFile:
    """What a file holds. `floor` is its [floor] table as written, which a drawing lacks."""

    plan: Plan
    title: str
    preset: str | None = None
    floor: dict[str, Any] = field(default_factory=dict)
    drawing: DrawingRead | None = None


def read_plan(
    path: str | Path,
    layers: Mapping[str, str | Sequence[str]] | None = None,
    drawing_unit: str | None = None,
    floor: int | None = None,
    content: bytes | None = None,
) -> PlanFile:
    """A sound plan from a .toml or a .dxf file, or from its `content`. The rest is for drawings."""
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix not in (".toml", ".dxf"):
        hint = text(" Save the drawing as DXF.") if suffix in (".dwg", ".ifc", ".rvt") else ""
        raise InputError(
            text(
                "{path}: is not a plan. Allowed: a .toml or .dxf file.{hint}", path=path, hint=hint
            )
        )
    data = read_bytes(path) if content is None else content
    written = decode(data, path) if suffix == ".toml" else None
    try:
        if written is None:
            from sweep.reading.drawing.reader import read_drawing

            plan, drawing = read_drawing(data, layers or {}, drawing_unit, floor)
            return PlanFile(plan, path.stem, drawing=drawing)
        if layers or drawing_unit is not None or floor is not None:
            raise InputError(text("layers, drawing_unit and floor are only for a DXF drawing."))
        return _from_toml(written, path.stem)
    except InputError as error:
        error.args = (Text("{path}: {error}", {"path": path, "error": error.words}),)
        raise


def _from_toml(written: str, stem: str) -> PlanFile:
    try:
        content = tomllib.loads(written)
    except (ValueError, RecursionError) as error:
        raise InputError(
            text(
                "is not valid TOML: {error}. Numbers take a decimal point, and text takes quotes.",
                error=error,
            )
        ) from None
    version = content.get("format_version", FORMAT_VERSION)
    if version != FORMAT_VERSION or isinstance(version, bool):
        raise InputError(
            text(
                "has format version {found}. Allowed: {known}. A later one needs a later release.",
                found=repr(version), known=FORMAT_VERSION,
            )
        )  # fmt: skip
    require_keys(content, _KEYS)
    if "plan" not in content:
        raise InputError(text("has no [plan] table. `sweep init plan` writes an example."))
    for key in ("floor", "plan"):
        if not isinstance(content.get(key, {}), dict):
            raise wrong_form(key, content[key], f"[{key}]")
    title, floor = content.get("title", stem), content.get("floor", {})
    if not isinstance(title, str):
        raise wrong_form("title", title, text("text in quotes"))
    for key in floor:
        if key in _KEYS:
            raise InputError(text("{key} belongs at the top, above [floor].", key=key))
        if key in PLAN_KEYS:
            raise InputError(text("{key} belongs under [plan].", key=key))
    plan = plan_from_table(content["plan"])
    require_sound_plan(plan)
    return PlanFile(plan, title or stem, preset_name(content.get("preset")) or None, floor)


def plan_toml(file: PlanFile) -> str:
    """The text of a plan file that reads back as this one."""
    head = {"format_version": FORMAT_VERSION, "title": file.title, "preset": file.preset}
    lines = [*_settings(head), "", "[floor]", *_settings(file.floor), "", "[plan]"]
    for key, value in table_from_plan(file.plan).items():
        if isinstance(value, list):
            lines += [f"{key} = [", *(f"  {_toml(entry)}," for entry in value), "]"]
        elif len(line := f"{key} = {_toml(value)}") > _WIDTH:
            # A line breaks only between points.
            rows = textwrap.wrap(" ".join(_toml(at).replace(" ", "_") + "," for at in value), 98)
            lines += [f"{key} = [", *(f"  {row.replace('_', ' ')}" for row in rows), "]"]
        else:
            lines.append(line)
    return "\n".join([*lines, ""])
