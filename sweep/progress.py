"""A count of slow steps. Nothing shows unless a caller asks for it."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any

from sweep.text import Text

_QUIET_SECONDS = 1.5
_listener: ContextVar[Callable[[Text], object] | None] = ContextVar("listener", default=None)


def step(what: Text) -> None:
    """Count one more of these."""
    if listener := _listener.get():
        listener(what)


@contextmanager
def watch_progress(listener: Callable[[str], object]) -> Iterator[None]:
    """Hear of each slow step that this thread takes, such as a plate that is solved.

    Args:
        listener: It is called after each step, with the name of all such steps.

    Examples:
        >>> import sweep
        >>> steps = []
        >>> with sweep.watch_progress(steps.append):
        ...     slab = sweep.plan("configs/plans/office.dxf", thickness_cm=30, mesh="coarse")
        >>> steps[0]
        'Plates solved'
    """
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def shown(say: Callable[[str], str]) -> Iterator[None]:
    """Show the counts on standard error, if that is a terminal and the work is long."""
    with ExitStack() as stack:

        @cache
        def counter(what: str) -> Any:
            from tqdm import tqdm

            look = "{desc}: {n} [{elapsed}]"
            return stack.enter_context(
                tqdm(
                    desc=say(what), bar_format=look, delay=_QUIET_SECONDS, leave=False, disable=None
                )
            )

        stack.enter_context(watch_progress(lambda what: counter(what).update()))
        yield
