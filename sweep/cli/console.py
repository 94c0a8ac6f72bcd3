"""Printing: results to standard output, all else to standard error, on any console."""

import codecs
import io
import logging
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

import click

from sweep.notices import log, tell
from sweep.output.wording.language import Language
from sweep.text import joined, text

DONE, FAILS, BAD_INPUT, STOPPED, INTERRUPTED = 0, 1, 2, 3, 130
MOST_FAULTS_SHOWN = 10

_PLAIN = {
    "×": "x",
    "≤": "<=",
    "≥": ">=",
    "−": "-",
    "–": "-",
    "…": "...",
    "∞": "inf",
    "·": ".",
    "Ø": "D",
    "′": "'",
    "″": '"',
    "“": '"',
    "”": '"',
    "∑": "sum",
    "ø": "D",
    "⌀": "D",
    "—": "-",
    "⁻": "-",
    "⋅": ".",
    "√": "sqrt",
    "‰": " per mille",
    "°": " deg",
    "£": "GBP",
    "€": "EUR",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Stand-ins for characters that a console cannot print: tau for τ, c for ç."""
    assert isinstance(error, UnicodeEncodeError)
    spelt = []
    for character in error.object[error.start : error.end]:
        name = unicodedata.name(character, "")
        bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
        greek = (
            name.split()[-1].lower().replace("lamda", "lambda") if name.startswith("GREEK") else ""
        )
        spelt.append(_PLAIN.get(character) or greek or bare or "?")
    return "".join(spelt), error.end


def tolerate_any_console() -> None:
    """Never fail on a character that the console's code page lacks."""
    codecs.register_error("spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


def note(lines: Iterable[str], prefix: str = "") -> None:
    """Print to standard error, each different line once."""
    for line in dict.fromkeys(lines):
        click.echo(prefix + line, err=True)


def warn_once_each(warnings: Mapping[str, Iterable[str]], words: Language) -> None:
    """Print each different warning, followed by the names of all that it is about."""
    about: dict[str, list[str]] = {}
    for name, raised in warnings.items():
        for warning in raised:
            about.setdefault(words.say(warning), []).append(name)
    lines = (f"{warning} ({', '.join(names)})" for warning, names in about.items())
    note(lines, words.say("Warning") + ": ")


class _Notices(logging.Handler):
    def __init__(self, language: Language) -> None:
        super().__init__()
        self.language = language

    def emit(self, record: logging.LogRecord) -> None:
        click.echo(self.language.say(record.msg), err=True)


@contextmanager
def notices_in(language: Language) -> Iterator[None]:
    """Print the library's notices to standard error, translated."""
    handler = _Notices(language)
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)


def tally(statuses: Mapping[str, int]) -> str:
    """The count of each status, in a line."""
    return ", ".join(f"{count:,} {status}" for status, count in statuses.items())


def exit_status(statuses: Mapping[str, int], faults: Iterable[str], source: object) -> int:
    """Name the first invalid rows, and give the status for a whole table."""
    shown = list(faults)[:MOST_FAULTS_SHOWN]
    for fault in shown:
        tell(text("Error: {message}", message=joined([source, fault], ", ")))
    if (more := statuses.get("invalid", 0) - len(shown)) > 0:
        tell(text("… and {count:,} more invalid rows.", count=more))
    return BAD_INPUT if statuses.get("invalid") else FAILS if statuses.get("fails") else DONE
