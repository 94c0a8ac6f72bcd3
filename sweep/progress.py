"""A count of slow steps, for a terminal. Nothing shows unless a caller asks for it."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any

from sweep.text import Text

_QUIET_SECONDS = 1.5
_counter: ContextVar[Callable[[Text], Any] | None] = ContextVar("counter", default=None)


def step(what: Text) -> None:
    """Count one more of these."""
    if counter := _counter.get():
        counter(what).update()


@contextmanager
def shown(say: Callable[[str], str]) -> Iterator[None]:
    """Show the counts on standard error, if that is a terminal and the work is long."""
    with ExitStack() as stack:

        @cache
        def counter(what: Text) -> Any:
            from tqdm import tqdm

            look = "{desc}: {n} [{elapsed}]"
            return stack.enter_context(
                tqdm(
                    desc=say(what), bar_format=look, delay=_QUIET_SECONDS, leave=False, disable=None
                )
            )

        stack.callback(_counter.reset, _counter.set(counter))
        yield
