"""Keeping a little memory for the next request, and giving a lot back. Only glibc is told; others ignore it."""

import ctypes
import gc
import sys
import threading

LARGE_BODY_BYTES = 8 << 20
LARGE_GRAPH = 600_000  # vertices and edges

_M_TRIM_THRESHOLD = -1
_M_MMAP_THRESHOLD = -3
_M_ARENA_MAX = -8

_libc = ctypes.CDLL(None) if sys.platform == "linux" else None
_thread = threading.local()


def tune_allocator() -> None:
    """Make the allocator reuse arrays of up to 32 MiB, since fresh pages cost a quarter of a medium request."""
    if _libc is not None and hasattr(_libc, "mallopt"):
        _libc.mallopt(_M_ARENA_MAX, 1)
        _libc.mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        _libc.mallopt(_M_TRIM_THRESHOLD, 128 << 20)


def note_large_request() -> None:
    """Note that this thread's request took much memory, for `give_back`."""
    _thread.was_large = True


def give_back() -> None:
    """Return the memory of a large request to the system. Call this once its body and its answer are gone."""
    if getattr(_thread, "was_large", False):
        _thread.was_large = False
        gc.collect()
        if _libc is not None and hasattr(_libc, "malloc_trim"):
            _libc.malloc_trim(0)
