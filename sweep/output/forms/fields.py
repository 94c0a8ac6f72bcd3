"""One input as a field, in words."""

import re
from collections.abc import Mapping
from typing import Any

from sweep.checks.names import POSITION_LABELS
from sweep.codes import CODES
from sweep.inputs.declaration import Input, Value
from sweep.output.forms.entries import with_unit
from sweep.output.forms.subjects import SOLID_FAMILIES
from sweep.output.wording import customary
from sweep.output.wording.labels import value_words
from sweep.output.wording.language import Language
from sweep.text import text

# Where a choice's own word would not do in a menu.
_CHOICE_WORDS: dict[str, Mapping[str, str]] = {
    "preset": {"us": text("United States"), "uk": text("United Kingdom")},
    "occupancy": {"car-park": text("Car park")},
    "position": POSITION_LABELS,
    "bar_series": {"us": text("US numbers")},
    "families": {"all": text("All six"), SOLID_FAMILIES: text("Solid slabs, with no prestress")},
}


# Where the start of an input's help is too long for a label. The whole is then its help.
_LABELS = {
    "rho_pct": text("Top steel ratio"),
    "moment_x_knm": text("Design moment, along x"),
    "moment_y_knm": text("Design moment, along y"),
    "analysis": text("Analysis"),
}


def field(item: Input, typed: str, default: Value | None, shown: Language) -> dict[str, Any]:
    """`default` is what the input is if the field is left empty."""
    label, *rest = re.split(r"[;:] ", shown.say(item.help), maxsplit=1)
    if item.name in _LABELS:
        label, rest = shown.say(_LABELS[item.name]), [shown.say(item.help)]
    help = [_capitalised(words) + "." for words in rest]
    switch = {"true": text("yes"), "false": text("no")} if item.kind == "switch" else {}
    choices = {value: _capitalised(shown.say(words)) for value, words in switch.items()}
    choices |= {choice: _choice_words(item, choice, shown) for choice in item.choices}
    if not choices and not item.name.startswith("price_"):  # whose limits only catch slips
        allowed = item.allowed_in(customary.stand_in(item.unit, shown.units))
        help.append(shown.say("Allowed: {allowed}.", allowed=allowed))
    has_own_unit = typed and not item.auto_allowed and typed == with_unit(item, typed, shown.units)
    return text_field(item.name, label, typed) | {
        "flag": item.flag,
        "help": " ".join(help),
        "unit": "" if has_own_unit else shown.unit(item.unit),
        "choices": [{"value": value, "label": words} for value, words in choices.items()],
        "default": _default_words(item, default, choices, shown),
    }


def text_field(name: str, label: str, typed: str) -> dict[str, Any]:
    """One that takes any words."""
    blank = dict.fromkeys(("flag", "help", "unit", "default"), "")
    return {"name": name, "label": label, "typed": typed, "choices": [], **blank}


def _choice_words(item: Input, choice: str, shown: Language) -> str:
    if item.name == "code":
        return CODES[choice].title
    return _capitalised(shown.say(_CHOICE_WORDS.get(item.name, {}).get(choice, choice)))


def _default_words(
    item: Input, default: Value | None, choices: dict[str, str], shown: Language
) -> str:
    if default is None or default == "":
        return ""
    if choices:
        chosen = str(default).lower() if isinstance(default, bool) else str(default)
        return choices.get(chosen, chosen)
    if shown.us and item.name.endswith("bar_mm"):
        return customary.bar_name(float(default))
    return value_words(item.name, default, shown)


def _capitalised(words: str) -> str:
    """But for a symbol, whose case has a meaning."""
    return words[:1].upper() + words[1:] if re.match(r"[a-zà-ú]{2}", words) else words
