"""What was entered in a form, as a command and as a file for a batch run."""

import csv
import io
from collections.abc import Mapping
from typing import Any

from sweep.inputs.presets import unit_system
from sweep.inputs.records import Record
from sweep.output.wording.command import flags, quoted, value_word
from sweep.output.wording.language import Language
from sweep.reading.toml_text import toml_settings
from sweep.study.config import FORMAT_VERSION


def command(start: list[str], given: Record, options: Mapping[str, Any], shown: Language) -> str:
    """`start` has the command's name, and whatever says which file to read and how."""
    words = [
        "sweep",
        *map(quoted, start),
        *flags(given, shown.units, options.get("preset") == "us"),
    ]
    words += (f"--{name} {value}" for name, value in options.items())
    words += [f"--units {shown.units}"] * (shown.units != unit_system(None, options.get("preset")))
    return " ".join(words + [f"--lang {shown.tag}"] * (shown.tag != "en"))


def plan_arguments(file: Mapping[str, Any]) -> list[str]:
    """The file, with the layers, the unit and the floor that were chosen."""
    words = [file["name"]]
    for role, names in (file.get("layers") or {}).items():
        words += (word for name in names or [""] for word in ("--layers", f"{role}={name}"))
    for name in ("drawing_unit", "floor"):
        words += ["--" + name.replace("_", "-"), str(file[name])] if file.get(name) else []
    return words


def study_config(
    given: Record, options: Mapping[str, Any], title: str, both_steels: bool, shown: Language
) -> str:
    """For `sweep run`. With `both_steels`, it has the two floors that a lookup gives."""
    head = {
        "format_version": FORMAT_VERSION,
        "title": title or None,
        "preset": options.get("preset"),
    }
    floor: dict[str, Any] = {
        name: value_word(name, value, shown.units) if _has_unit(name, value, shown) else value
        for name, value in given.items()
    }
    floor |= {"band_steel_pct": [0, "auto"]} if both_steels else {}
    run = {"schemes": True} if "objective" in options else {}
    run |= {name: value for name, value in options.items() if name != "preset"}
    return "\n".join(
        [
            *toml_settings(head),
            "",
            "[floor]  # " + shown.say("a list in place of a value sweeps it"),
            *toml_settings(floor),
            "",
            "[run]",
            *toml_settings(run | {"lang": shown.tag, "units": shown.units}),
            "",
        ]
    )


def _has_unit(name: str, value: object, shown: Language) -> bool:
    return isinstance(value, float) and value_word(name, value, shown.units) != f"{value:.12g}"


def connection_table(record: Record) -> str:
    """For `sweep punch TABLE`: one row, with all that a preset gave it."""
    written = io.StringIO()
    cells = (f"{value:.12g}" if isinstance(value, float) else value for value in record.values())
    csv.writer(written, lineterminator="\n").writerows([record, cells])
    return written.getvalue()
