"""Flags with no unit, from a user who is shown other units than they are read in."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

import click

from sweep.errors import InputError
from sweep.inputs.connections import Connections
from sweep.inputs.declaration import Input, declared
from sweep.inputs.presets import preset_name, unit_system
from sweep.inputs.quantities import has_unit
from sweep.inputs.records import SHORTHANDS
from sweep.inputs.slabs import Floors
from sweep.output.wording.language import language
from sweep.text import joined, text
from sweep.units import SHOWN_UNITS


def name_bare_numbers(flags: Mapping[str, Any], spelt: Collection[str]) -> None:
    """Say how each is read, or under the preset us refuse it. `spelt` has the flags as typed."""
    preset = preset_name(flags.get("preset"))
    if preset == "us":
        for item, typed in _bare(flags, spelt):
            if item.unit in SHOWN_UNITS["us"]:
                raise InputError(
                    text(
                        "{flag} {typed} has no unit, which the preset us does not guess.{hint}",
                        flag=item.flag,
                        typed=typed,
                        hint=item.customary_hint(typed),
                    )
                )
    units = unit_system(flags.get("units"), flags.get("preset"))
    bare = [(item, typed) for item, typed in _bare(flags, spelt) if item.unit in SHOWN_UNITS[units]]
    if not bare:
        return
    readings = [f"{item.flag} {typed} = {typed} {item.unit}" for item, typed in bare]
    notice = text(
        "Read in metric units, since they have none: {readings}.{hint}",
        readings=joined(readings, "; "),
        hint=bare[0][0].customary_hint(bare[0][1])
        if units == "us"
        else text(" For mm, write it, as in 250mm."),
    )
    is_data = flags.get("as_json") or flags.get("table")
    click.echo(language(flags.get("lang") or "en").say(notice) + "\n", err=bool(is_data))


def _bare(flags: Mapping[str, Any], spelt: Collection[str]) -> Iterator[tuple[Input, str]]:
    inputs = declared(Connections) | declared(Floors)
    for name, typed in flags.items():
        item = inputs.get(SHORTHANDS.get(name, (name,))[0])
        if not (item and isinstance(typed, str) and typed.strip("0., ")) or _has_units(item, typed):
            continue
        if name in SHORTHANDS:
            item = replace(item, attribute=name.rpartition("_")[0])
        if f"--{name.replace('_', '-')}" not in spelt:  # --span-m 7 has its unit
            yield item, typed


def _has_units(item: Input, typed: str) -> bool:
    """An opening's size and its centre each take their own."""
    parts = re.split(r"[+;@]|\bat\b|\bem\b", typed.lower()) if item.kind == "openings" else [typed]
    return all(has_unit(part.strip()) for part in parts)
