"""The `sweep` command and its exit statuses."""

import re
import traceback
from collections.abc import Sequence

import click

from sweep import progress
from sweep.cli import connections, console, floors, laboratory, plans, serve, studies
from sweep.errors import InputError, RunStoppedError, SweepError, suggestion
from sweep.output.wording.language import Language, language
from sweep.text import Text, joined, text
from sweep.version import __version__

RESUME = text("Repeat the command to go on from the finished chunks.")


@click.group(
    commands=[
        floors.lookup,
        floors.scheme,
        floors.check,
        plans.plan,
        connections.punch,
        studies.run,
        studies.charts,
        laboratory.validate,
        laboratory.simulate,
        studies.init,
        serve.serve,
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
    """Run a command line, and give its exit status. Only a design that fails gives 1."""
    words, resumes = _language_asked(arguments), [RESUME] * ("run" in arguments[:1])

    def report(*parts: object) -> None:
        console.note([words.say("Error: {message}", message=joined(parts))])

    try:
        with console.notices_in(words), progress.shown(words.say):
            return int(command.main(list(arguments), "sweep", standalone_mode=False) or 0)
    except click.ClickException as error:
        if words.tag != "en" and (usage := _usage_words(error)):
            report(usage)
        else:
            error.show()
        return console.BAD_INPUT
    except (click.Abort, KeyboardInterrupt):
        console.note([words.say(joined([text("Interrupted."), *resumes]))])
        return console.INTERRUPTED
    except SweepError as error:
        report(error, *resumes * isinstance(error, RunStoppedError))
        return console.BAD_INPUT if isinstance(error, InputError) else console.STOPPED
    except SystemExit:  # click's answer to a closed pipe
        return console.STOPPED
    except MemoryError:
        report(text("The computer ran out of memory."), *resumes)
    except OSError as error:
        report(text("The system refused: {reason}.", reason=error.strerror or error), *resumes)
    except Exception:
        traceback.print_exc()
        report(text("That is a fault in slab-sweep. No result is given. Please report it."))
    return console.STOPPED


def _language_asked(arguments: Sequence[str]) -> Language:
    """The language of --lang, read by hand since the error may be in the command line itself."""
    asked = re.findall(r"(?:^|\0)--lang[\0=]([^\0]*)", "\0".join(arguments))
    try:
        return language(asked[-1] if asked else "en")
    except InputError:
        return language("en")


def _usage_words(error: click.ClickException) -> Text | None:
    if isinstance(error, click.NoSuchOption):
        hint = suggestion(error.option_name, error.possibilities or ())
        return text("There is no flag {flag}.{hint}", flag=error.option_name, hint=hint)
    if isinstance(error, click.BadOptionUsage):
        return text("{flag} lacks its value, or takes none.", flag=error.option_name)
    if isinstance(error, click.BadParameter) and error.param:
        allowed = ", ".join(getattr(error.param.type, "choices", ())) or error.param.type.name
        name = error.param.opts[0]
        return text(
            "{flag} is missing or cannot be used. Allowed: {allowed}.", flag=name, allowed=allowed
        )
    return None
