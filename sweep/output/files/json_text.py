"""Answers as strict JSON."""

import json
import math
from typing import Any


def json_text(content: Any) -> str:
    """Numbers have six decimals at most, and an infinite ratio is null."""
    return json.dumps(_finite(content), indent=2, allow_nan=False)


def _finite(content: Any) -> Any:
    if isinstance(content, dict):
        return {key: _finite(value) for key, value in content.items()}
    if isinstance(content, list | tuple):
        return [_finite(value) for value in content]
    if isinstance(content, float):
        return round(content, 6) if math.isfinite(content) else None
    return content
