"""Settings for the processes that are this program's own. It imports nothing slow."""

import atexit
import gc
import signal


def collect_less() -> None:
    """Imports make many objects and no garbage: skip searching them, then and on the way out."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def prepare_worker() -> None:
    """Ctrl-C is left to the parent, which stops its workers with no traceback from each."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_less()
