"""The commands about slabs in a laboratory."""

from collections import Counter
from itertools import chain
from pathlib import Path
from typing import Any

import click

import sweep
from sweep.cli import console, options, outputs
from sweep.cli.help import ShortFlagsCommand
from sweep.cli.options import given
from sweep.experiments.columns import SETUP
from sweep.notices import tell
from sweep.output.files.json_text import json_text
from sweep.output.wording.language import language
from sweep.text import joined, text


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
@outputs.writes("save_map")
def validate(table: Path | None, no_charts: bool, overwrite: bool, **flags: Any) -> int:
    """Score the models, with no safety factors, against a TABLE of tests or the bundled 130."""
    from sweep.experiments.records import thick_slab_scores
    from sweep.output.terminal.score_screen import assumed_words, gaps, score_screen

    words = language(flags["lang"] or "en")
    with options.saving_map(flags, overwrite):
        result = sweep.validate(table, charts=not no_charts, **given(**flags))
    click.echo(score_screen(result.summary, {} if table else thick_slab_scores(), words))
    notes = [assumed_words(result.assumed)] if result.assumed else []
    console.note(map(words.say, [*notes, *gaps(result.skipped, result.unsolved)]))
    return console.exit_status({"invalid": len(result.invalid)}, result.invalid, table)


@click.command(cls=ShortFlagsCommand, short_help="Load a slab on a column to failure.")
@click.argument("table", type=options.PATH, required=False)
@options.flags_for(SETUP)
@click.option("--measured", type=options.PATH, help="A table of load_kn and deflection_mm to draw.")
@click.option("--out", type=options.PATH, help="A folder for the results, the curves and the page.")
@click.option("--report", type=options.PATH, help="Write only the page, to this HTML or PDF file.")
@click.option("--fineness", metavar="N", help="Times as many elements each way. [1 to 3]")
@click.option("--step", metavar="N", help="Times as long a step. [0.1 to 2]")
@options.jobs
@options.as_json
@options.dialect
@options.lang
@options.units
@options.table_flags
@outputs.writes("report", "save_map")
def simulate(table: Path | None, as_json: bool, **flags: Any) -> int:
    """Load a slab, or each slab of a TABLE, to failure as a layered nonlinear plate.

    Lengths are in mm, and the loads are mean predictions, not design resistances. For example:

    \b
    sweep simulate --d 150 --column 250 --span 2400 --support ring --rho 1 --fc 35 --fy 550
    """
    from sweep.output.terminal import simulation_screen as screens
    from sweep.output.terminal.score_screen import assumed_words

    words = language(flags["lang"] or "en", flags["units"] or "si")
    options.refuse_table_flags_without(table, flags)
    with options.saving_map(flags, flags["overwrite"]):
        result = sweep.simulate(table, **given(**flags))
    rows = result.slabs.to_dict("records")
    if as_json:
        click.echo(json_text(rows if table else rows[0]))
    elif table:
        click.echo(screens.table_screen(rows, words))
    else:
        click.echo(screens.slab_screen(rows[0], result.messages[0], result.assumed[0], words))
    if table and (assumed := Counter(chain(*result.assumed))):
        tell(assumed_words(assumed))
    if flags["out"]:
        tell(text("Results are in {folder}. Start with report.html.", folder=flags["out"]))
    names = [screens.slab_name(row, words) for row in rows]
    console.warn_once_each(dict(zip(names, result.warnings, strict=True)), words)
    statuses = Counter(row["status"] for row in rows)
    reasons = [joined(pair, ": ") for pair in zip(names, result.messages, strict=True) if pair[1]]
    status = console.exit_status(statuses, reasons if table else [], table)
    return status or (console.STOPPED if statuses["unfinished"] else console.DONE)
