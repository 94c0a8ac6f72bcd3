"""Keeping freed memory for the next trial, which needs as much again."""

import ctypes
import sys

# glibc's mallopt parameters, and the largest block that it will take from its heap.
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3
_LARGEST_HEAP_BLOCK = 32 << 20
_KEPT_BYTES = 320 << 20


def keep_freed_memory() -> None:
    """Stop glibc from handing a trial's arrays back to the system, to fault them in again.

    With load patterns that takes a third of a large search. The peak does not grow.
    """
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_MMAP_THRESHOLD, _LARGEST_HEAP_BLOCK)
        mallopt(_TRIM_THRESHOLD, _KEPT_BYTES)
