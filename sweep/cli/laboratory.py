"""The commands about slabs in a laboratory."""

from pathlib import Path
from typing import Any

import click

import sweep
from sweep.cli import console, options
from sweep.cli.options import given
from sweep.output.language import language


@click.command(short_help="Score the codes against laboratory tests.")
@click.argument("table", type=options.PATH, required=False)
@click.option(
    "--out", type=options.PATH, help="The folder to write. Without it, only the scores are printed."
)
@click.option("--nonlinear", is_flag=True, help="Add the layered plate: about a second a slab.")
@options.jobs
@options.dialect
@options.no_charts
@options.lang
@options.table_flags
def validate(table: Path | None, no_charts: bool, **flags: Any) -> int:
    """Score the models, with no safety factors, against a TABLE of tests or the bundled 130."""
    from sweep.experiments.records import thick_slab_scores
    from sweep.output.score_screen import assumed_words, gaps, score_screen

    words = language(flags["lang"] or "en")
    with options.saving_map(flags):
        result = sweep.validate(table, charts=not no_charts, **given(**flags))
    click.echo(score_screen(result.summary, {} if table else thick_slab_scores(), words))
    notes = [assumed_words(result.assumed)] if result.assumed else []
    console.note(map(words.say, [*notes, *gaps(result.skipped, result.unsolved)]))
    return console.exit_status({"invalid": len(result.invalid)}, result.invalid, table)
