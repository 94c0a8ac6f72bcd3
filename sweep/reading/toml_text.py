"""Values as TOML, which the standard library only reads."""

import json
from collections.abc import Mapping
from typing import Any


def toml_settings(table: Mapping[str, Any], decimals: int | None = None) -> list[str]:
    """A line for each key that has a value."""
    return [
        f"{key} = {toml_value(value, decimals)}"
        for key, value in table.items()
        if value is not None
    ]


def toml_value(value: Any, decimals: int | None = None) -> str:
    """On one line. Numbers are exact, unless they are rounded to `decimals`."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, dict):
        return "{ " + ", ".join(toml_settings(value, decimals)) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(toml_value(each, decimals) for each in value) + "]"
    if isinstance(value, float):
        number = value if decimals is None else round(value, decimals)
        return repr(number + 0.0).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
