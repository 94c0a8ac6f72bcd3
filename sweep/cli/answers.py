"""What `lookup`, `check` and `punch` share: printing one answer, or a table of them."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

import sweep
from sweep.cli import console, options
from sweep.cli.options import given
from sweep.inputs.connections import Connections
from sweep.inputs.slabs import Floors
from sweep.notices import tell, warn
from sweep.output.files.json_text import json_text
from sweep.output.terminal import screens
from sweep.output.wording.language import Language
from sweep.output.wording.title_block import TITLE_BLOCK
from sweep.results import Answer, FloorAnswer, LookupResult
from sweep.text import text


def refuse_mixed(table: Path | None, as_json: bool, flags: dict[str, Any]) -> None:
    """Stop at a flag that is for a table without one, or for one floor with a table."""
    if table and (as_json or flags["report"]):
        raise sweep.InputError(
            text("--json and --report are for one floor or connection, not for a table.")
        )
    for name in TITLE_BLOCK:
        if table and flags[name]:
            raise sweep.InputError(
                text("{flag} is for a sheet, not for a table.", flag=f"--{name}")
            )
    if table and (flags.get("schedule") or flags.get("dxf")):
        raise sweep.InputError(text("--schedule and --dxf are for one floor, not for a table."))
    options.refuse_table_flags_without(table, flags)
    if not table and (flags["out"] or flags["format"]):
        raise sweep.InputError(
            text("--out and --format are for a table. For a calculation sheet, use --report.")
        )


def show(
    answer: Answer, as_json: bool, screen: Callable[[Any, Language], str], words: Language
) -> int:
    """Print one answer and its warnings, and give the exit status."""
    if as_json:
        click.echo(json_text(answer.to_dict()))
    else:
        click.echo(screen(answer, words))
    console.note(map(words.say, answer.warnings), words.say("Warning") + ": ")
    remedies = list(answer.remedies) if isinstance(answer, FloorAnswer) else []
    if isinstance(answer, LookupResult):
        remedies = remedies if as_json else screens.helpful(answer)
        if answer.best_top_steel:  # the headline
            remedies.insert(0, answer.best_top_steel)
    console.warn_once_each(
        {
            words.say(remedy.description): [w for w in remedy.warnings if w not in answer.warnings]
            for remedy in remedies
            if remedy.status == "ok"
        },
        words,
    )
    return console.DONE if answer.status == "ok" else console.FAILS


def show_table(compute: Callable[..., Any], table: Path, flags: dict[str, Any]) -> int:
    """Check a table, print its results or their tally, and give the exit status."""
    from sweep.output.files.table_files import encode
    from sweep.output.wording.settings import table_not_checked, table_rates

    with options.saving_map(flags, flags["overwrite"]):
        results = compute(table, **given(**flags))
    statuses = results["status"].value_counts().sort_index().to_dict()
    if flags["out"]:
        click.echo(f"{flags['out']}: {console.tally(statuses)}")
    else:
        click.echo(encode(results, flags["format"] or "csv"), nl=False)
    if "steel_kg_m2" in results:
        for line in table_rates(results):
            tell(text("Rates: {line}", line=line))
    for line in table_not_checked(Floors if "steel_kg_m2" in results else Connections, results):
        tell(line)
    if warned := int((results["warnings"] != "").sum()):
        warn(text("see the warnings column, in {count:,} of the rows.", count=warned))
    return console.exit_status(statuses, results.attrs["invalid_rows"], table)
