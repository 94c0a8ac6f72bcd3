"""Flags that commands share, and one flag for each declared input."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from functools import reduce
from pathlib import Path
from typing import Any, TypeVar

import click

from sweep.analysis.frames.solvers import SOLVERS
from sweep.codes import CODES
from sweep.errors import InputError
from sweep.inputs.declaration import OTHER_WORDS, Input, declared
from sweep.inputs.presets import PRESETS, unit_system
from sweep.inputs.records import SYNONYMS
from sweep.inputs.slabs import Floors, Slab
from sweep.notices import warn
from sweep.output.wording.language import Language, language
from sweep.output.wording.title_block import TITLE_BLOCK
from sweep.reading.paths import user_path
from sweep.text import text

Command = TypeVar("Command", bound=Callable[..., Any])


class _UserPath(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(user_path(value), param, ctx)


PATH = _UserPath(path_type=Path)
_OUTER_COLUMNS = {
    "edge": "Edge columns in cm, the side across the edge first.",
    "corner": "Corner columns in cm, the side along x first.",
}


def _page(_: click.Context, __: click.Parameter, path: Path | None) -> Path | None:
    if path and path.suffix.lower() not in (".html", ".htm", ".pdf", ""):
        warn(
            text(
                "{name} is an HTML page, whatever its ending. For a PDF, end it in .pdf.",
                name=path.name,
            )
        )
    return path


preset = click.option(
    "--preset", metavar="NAME", help=f"A named set of inputs: {', '.join(PRESETS)}."
)
solver = click.option(
    "--solver",
    type=click.Choice(SOLVERS),
    help="auto, the default, searches in batches and confirms with anastruct.",
)
lang = click.option(
    "--lang", metavar="en|pt-BR", help="Language of screens, errors, charts and reports."
)
units = click.option(
    "--units",
    metavar="si|mm|us",
    help="What is shown: si has cm, and us also takes half-inch steps and numbered bars.",
)
objective = click.option(
    "--objective",
    metavar="cost|carbon|thickness",
    help="What schemes are ranked by. [default: cost]",
)
families = click.option(
    "--families",
    metavar="all|A+B",
    help="Families of schemes to rank: all, or some of none, studs, stirrups, drop, waffle and "
    "post-tensioned. [default: the first four]",
)
jobs = click.option("--jobs", type=int, help="Worker processes. [default: every core]")
as_json = click.option("--json", "as_json", is_flag=True, help="Print the answer as JSON.")
no_remedies = click.option("--no-remedies", is_flag=True, help="Leave out the remedies.")
no_charts = click.option("--no-charts", is_flag=True, help="Draw no charts.")
table_out = click.option(
    "--out",
    type=PATH,
    help="With a TABLE: the .csv or .xlsx file to write. Without it, CSV is printed.",
)
dialect = click.option(
    "--format",
    type=click.Choice(["csv", "csv-br"]),
    help="csv-br is for Brazilian Excel: semicolons and decimal commas.",
)


def report(command: Command) -> Command:
    """The calculation sheet, and its title block."""
    for name in reversed(TITLE_BLOCK):
        words = f"The {name}, for the title block." + " [default: today]" * (name == "date")
        command = click.option(f"--{name}", metavar="TEXT", help=words)(command)
    words = "Write a calculation sheet to this HTML or PDF file."
    return click.option("--report", type=PATH, callback=_page, help=words)(command)


def table_flags(command: Command) -> Command:
    """The flags that say how to read a table."""
    rule = 'Say which input a column is, as in "P=-force_kn", or name a saved mapping. Repeatable.'
    for option in (
        click.option("--save-map", type=PATH, help="Save --map, --keep and --sheet in this file."),
        click.option("--sheet", metavar="NAME", help="The worksheet to read."),
        click.option(
            "--keep",
            metavar="NAME",
            multiple=True,
            help="Carry this column through unread. Repeatable.",
        ),
        click.option("--map", metavar="RULE", multiple=True, help=rule),
    ):
        command = option(command)
    return command


def refuse_table_flags_without(table: Path | None, flags: Mapping[str, Any]) -> None:
    """Stop if a flag says how to read a table, and there is none."""
    for_tables = [
        name for name in ("map", "keep", "sheet", "save_map", "worst_by") if flags.get(name)
    ]
    if for_tables and not table:
        raise InputError(
            text("{flag} is for a table.", flag="--" + for_tables[0].replace("_", "-"))
        )


@contextmanager
def saving_map(flags: dict[str, Any], overwrite: bool) -> Iterator[None]:
    """Take --save-map out of the flags, and write its file once the table has been read."""
    path = flags.pop("save_map")
    yield
    if path:
        from sweep.output.files.safe_write import write_file
        from sweep.reading.mapping import column_map

        mapping = column_map(flags["map"], flags["keep"], flags["sheet"])
        write_file(path, mapping.as_toml().encode(), overwrite)


def given(**values: Any) -> dict[str, Any]:
    """The flags that the user set, so that the API's own defaults apply to the rest."""
    return {name: value for name, value in values.items() if value is not None and value != ()}


def words_for(flags: Mapping[str, Any]) -> Language:
    """The language and the units that a command's flags ask for."""
    return language(flags.get("lang") or "en", unit_system(flags["units"], flags.get("preset")))


def input_flags(kind: type[Slab], without: Collection[str] = ()) -> Callable[[Command], Command]:
    """A flag for each input, by its full name and without its unit, after --span and --column.

    Those `without` are left out of the help. They are still read, for the API to say why not.
    """

    def decorate(command: Command) -> Command:
        for item in reversed(declared(kind).values()):
            command = _flag(item, hidden=item.name in without)(command)
        column = click.option(
            "--column",
            "--column-cm",
            "column_cm",
            metavar="XxY",
            help="Column sides in cm: 40x50, or 40 for a square or a circle.",
            hidden="column_cm" in without,
        )
        span = click.option(
            "--span",
            "--span-m",
            "span_m",
            metavar="XxY",
            help="Spans in m: 7x7.5, or 7 for square bays.",
            hidden="span_m" in without,
        )
        for name, words in _OUTER_COLUMNS.items() if kind is Floors else ():
            flags = f"--{name}-column", f"--{name}-column-cm", f"{name}_column_cm"
            hidden = flags[-1] in without
            command = click.option(*flags, metavar="AxB", help=words, hidden=hidden)(command)
        return span(column(command))

    return decorate


def flags_for(inputs: Mapping[str, Input]) -> Callable[[Command], Command]:
    """A flag for each of these inputs, in their order."""
    return lambda command: reduce(
        lambda made, item: _flag(item)(made), reversed(list(inputs.values())), command
    )


def _flag(item: Input, hidden: bool = False) -> Callable[[Command], Command]:
    full, short = (name.replace("_", "-") for name in (item.name, item.attribute))
    if item.kind == "switch":
        return click.option(
            f"--{full}/--no-{full}", item.name, default=None, help=f"{item.help}.", hidden=hidden
        )
    allowed = ", ".join([*CODES, *OTHER_WORDS["code"]]) if item.name == "code" else item.allowed
    default = f"{item.default:g}" if isinstance(item.default, float) else item.default
    words = f"{item.help}. [{allowed}{'' if default is None else f'; default {default}'}]"
    synonyms = [f"--{word}" for word, name in SYNONYMS.items() if name == item.name]
    words += "".join(f" Also {flag}." for flag in synonyms)
    flags = dict.fromkeys((f"--{full}", f"--{short}", *synonyms))
    return click.option(
        *flags,
        item.name,
        metavar={"choice": "WORD", "symbol": "WORD", "openings": "LIST"}.get(item.kind, "N"),
        help=words,
        hidden=hidden,
    )
