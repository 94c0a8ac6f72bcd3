"""The command line that checks a floor."""

import shlex

from sweep.floor.declaration import Value, declared
from sweep.floor.inputs import Floors
from sweep.floor.records import PAIRS, Record


def _word(value: Value) -> str:
    return shlex.quote(value) if isinstance(value, str) else f"{value:.12g}"


def check_command(floor: Record) -> str:
    """`sweep check`, with a flag for each input that is not at its default."""
    rest, words = dict(floor), ["sweep check"]
    for pair, sides in PAIRS.items():
        if all(side in rest for side in sides):
            sizes = dict.fromkeys(_word(rest.pop(side)) for side in sides)
            words.append(f"--{pair.partition('_')[0]} {'x'.join(sizes)}")
    for name, value in rest.items():
        item = declared(Floors)[name]
        flag = item.attribute.replace("_", "-")
        if value == item.default:
            continue
        if item.kind == "switch":
            words.append(f"--{flag}" if value else f"--no-{flag}")
        else:
            words.append(f"--{flag} {_word(value)}")
    return " ".join(words)
