"""Checkpoints for long work.

Compiled code holds the GIL and sees no signals, so each long loop calls `tick`. Now and then that calls the
thread's watcher. It is interpreted code, so other threads get their turn, and it ends the work by raising.
"""

import threading
from collections.abc import Callable
from time import monotonic
from typing import Final, final

from mypy_extensions import i64

_STRIDE: Final = 0x3FFF

_thread: Final = threading.local()


@final
class _Watch:
    def __init__(self, watcher: Callable[[], None], every: float) -> None:
        self.watcher: Final = watcher
        self.every: Final = every
        self.due = monotonic() + every


def watch(watcher: Callable[[], None] | None, every: float = 0.001) -> None:
    """Call the watcher at this thread's checkpoints, but at most once in so many seconds. None ends that."""
    _thread.watch = None if watcher is None else _Watch(watcher, every)


def checkpoint() -> None:
    """Call this thread's watcher, if it has one and its time has come. The watcher may raise."""
    current: _Watch | None = _thread.__dict__.get("watch")
    if current is not None and (now := monotonic()) >= current.due:
        current.due = now + current.every
        current.watcher()


# build: inline
def tick(step: i64) -> None:
    """Pass a checkpoint once in 16,384 steps. Call this with a loop's counter."""
    if (step + 1) & _STRIDE == 0:
        checkpoint()


def report(what: str, done: i64, total: i64) -> None:
    """Note how far this thread's search has come, for `progress` to tell."""
    _thread.progress = what, done, total


def progress() -> str:
    """Return what this thread last reported, such as "Search: 40%", or an empty string."""
    what, done, total = getattr(_thread, "progress", ("", 0, 1))
    return f"{what}: {100 * done // max(total, 1)}%" if what else ""
