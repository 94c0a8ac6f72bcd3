"""The `sweep` command and its exit statuses."""

from collections.abc import Sequence

import click

from sweep.cli import console, floors, studies
from sweep.errors import InputError, RunStoppedError, SweepError
from sweep.version import __version__

RESUME = "Repeat the command to go on from the finished chunks."


@click.group(
    commands=[
        floors.lookup,
        floors.check,
        floors.punch,
        studies.run,
        studies.charts,
        studies.validate,
        studies.init,
    ],
    context_settings={
        "help_option_names": ["-h", "--help"],
        "token_normalize_func": lambda token: token.replace("_", "-"),
        "max_content_width": 110,
    },
)
@click.version_option(__version__, prog_name="slab-sweep")
def command() -> None:
    """How thin can a flat-plate concrete floor be? For preliminary design only.

    Exit status: 0 done, 1 a design fails or has no solution, 2 bad input, 3 the run was stopped.
    """


def execute(arguments: Sequence[str]) -> int:
    """Run a command line, and give its exit status."""
    try:
        return int(command.main(list(arguments), "sweep", standalone_mode=False) or 0)
    except click.ClickException as error:
        error.show()
        return console.BAD_INPUT
    except click.Abort:
        console.note([f"Interrupted. {RESUME}" if "run" in arguments[:1] else "Interrupted."])
        return console.INTERRUPTED
    except SweepError as error:
        console.note(
            [
                f"Error: {error} {RESUME}"
                if isinstance(error, RunStoppedError)
                else f"Error: {error}"
            ]
        )
        return console.BAD_INPUT if isinstance(error, InputError) else console.STOPPED
