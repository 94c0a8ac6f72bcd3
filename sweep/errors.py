"""The errors that the library raises on purpose."""

import sys
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from pathlib import Path

from sweep.text import text


class SweepError(Exception):
    """Base of every error with a message meant for the user."""

    @property
    def words(self) -> str:
        """The message, in the form that can still be translated."""
        return str(self) if not self.args or not isinstance(self.args[0], str) else self.args[0]


class InputError(SweepError, ValueError):
    """An input, file or folder that cannot be used. The message names the cause."""


class SolverError(SweepError):
    """A solution that is not finite, does not balance or settle, or that another disputes."""


class RunStoppedError(SweepError):
    """A run that could not go on. Its finished chunks are kept, and the same call resumes it."""


def write_failed(path: Path, error: OSError) -> RunStoppedError:
    """The error for a write that stops a run, as on a full disk."""
    return RunStoppedError(
        text("{path}: cannot be written: {reason}.", path=path, reason=error.strerror or error)
    )


def missing_extra(purpose: str, package: str) -> InputError:
    """The error for an optional package, with a command that installs it where it is needed."""
    return InputError(
        text(
            '{purpose} needs {package}. Run: "{executable}" -m pip install {package}',
            purpose=purpose,
            package=package,
            executable=sys.executable,
        )
    )


def unknown_choice(option: str, given: object, known: Collection[str]) -> InputError:
    """The error for a word that is none of an option's choices."""
    return InputError(
        text(
            "{option} = {given!r} is unknown. Allowed: {allowed}.{hint}",
            option=option,
            given=given,
            allowed=", ".join(known),
            hint=suggestion(str(given).strip(), known),
        )
    )


def suggestion(word: str, known: Iterable[str]) -> str:
    """A "did you mean" clause for a misspelt name, or an empty string."""
    names = list(known)
    lowered = word.lower()
    close = [name for name in names if name.startswith(lowered + "_")][:2]
    close = close or get_close_matches(lowered, names, n=1, cutoff=0.6)
    if len(close) == 2:
        return text(" Did you mean {first} or {second}?", first=close[0], second=close[1])
    return text(" Did you mean {name}?", name=close[0]) if close else ""
