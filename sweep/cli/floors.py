"""The commands for one floor, or for a table of floors."""

from pathlib import Path
from typing import Any

import click

import sweep
from sweep.cli import console, options, outputs
from sweep.cli.answers import refuse_mixed, show, show_table
from sweep.cli.help import GroupedCommand
from sweep.cli.options import given
from sweep.codes import CODES, EVERY_CODE
from sweep.inputs.groups import CHOSEN_BY_SCHEMES
from sweep.inputs.slabs import Floors
from sweep.output.terminal import screens
from sweep.output.wording.language import Language
from sweep.results import LookupResult


@click.command(
    cls=GroupedCommand,
    short_help="The least thickness of one floor, and what would make it thinner.",
)
@options.preset
@options.solver
@options.as_json
@options.report
@options.lang
@options.units
@options.no_remedies
@options.input_flags(Floors, without=["thickness_cm"])
@outputs.writes("report")
def lookup(as_json: bool, no_remedies: bool, **flags: Any) -> int:
    """The least thickness of one floor, and what would make it thinner.

    For example: sweep lookup --span 7x7.5 --column 40x50. With --code all, every code in one table.
    """
    words = options.words_for(flags)
    if str(flags["code"]).strip().lower() == EVERY_CODE:
        return _under_every_code(given(**flags), as_json, words)
    answer = sweep.lookup(remedies=not no_remedies, **given(**flags))
    return show(answer, as_json, screens.lookup_screen, words)


@click.command(cls=GroupedCommand, short_help="What to build: the best scheme of each family.")
@options.objective
@options.families
@click.option("--fck-choices", metavar="A+B", help="Concrete classes to choose from: 25+30+35.")
@click.option("--verify", is_flag=True, help="Check each scheme's own bars on a plate.")
@options.preset
@options.solver
@options.as_json
@options.lang
@options.units
@options.input_flags(Floors, without=CHOSEN_BY_SCHEMES)
def scheme(as_json: bool, lang: str | None, **flags: Any) -> int:
    """Rank the best floors with no shear steel, with studs, with stirrups and with drop panels.

    With --families all, waffle and post-tensioned slabs too.

    For example: sweep scheme --span 7x7.5 --column 40x50 --objective carbon
    """
    from sweep.output.terminal.scheme_screen import scheme_screen

    words = options.words_for(flags | {"lang": lang})
    answer = sweep.scheme(**given(**flags))
    if as_json:
        click.echo(answer.to_json())
    else:
        click.echo(scheme_screen(answer, words))
    console.warn_once_each({words.say(s.description): s.warnings for s in answer.schemes}, words)
    return console.DONE if answer.status == "ok" else console.FAILS


@click.command(
    cls=GroupedCommand, short_help="Every check at a given thickness, for one floor or a table."
)
@click.argument("table", type=options.PATH, required=False)
@options.table_out
@options.table_flags
@options.dialect
@options.preset
@options.solver
@options.as_json
@options.report
@options.lang
@options.units
@options.no_remedies
@click.option("--schedule", type=options.PATH, help="Write the bar schedule to this XLSX file.")
@click.option("--dxf", type=options.PATH, help="Write the bar plans to this DXF file.")
@options.input_flags(Floors)
@outputs.writes("out", "report", "schedule", "dxf", "save_map")
def check(table: Path | None, as_json: bool, no_remedies: bool, **flags: Any) -> int:
    """Every check at a given thickness, for one floor or for a TABLE with one floor a row.

    For example: sweep check --span 7x7.5 --column 40x50 --thickness 24
    """
    words = options.words_for(flags)
    refuse_mixed(table, as_json, flags)
    if table:
        return show_table(sweep.check_table, table, flags)
    return show(
        sweep.check(remedies=not no_remedies, **given(**flags)),
        as_json,
        screens.check_screen,
        words,
    )


def _under_every_code(flags: dict[str, Any], as_json: bool, words: Language) -> int:
    found = sweep.lookup(code="all", **{name: v for name, v in flags.items() if name != "code"})
    answers: dict[str, LookupResult | str] = {
        code: found[code] if code in found else found.refused[code] for code in CODES
    }
    if as_json:
        click.echo(found.to_json())
    else:
        click.echo(screens.codes_screen(answers, found.test_records(), words))
    console.warn_once_each({code: answer.warnings for code, answer in found.items()}, words)
    return (
        console.DONE if all(answer.status == "ok" for answer in found.values()) else console.FAILS
    )
