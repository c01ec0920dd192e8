"""Checkpoints for long work.

Compiled code holds the GIL and sees no signals, so each long loop calls `tick`. Now and then that
enforces the thread's deadline and pauses, which lets the other threads answer probes.
"""

import threading
import time
from typing import Final

from mypy_extensions import i64

from core.errors import DeadlineExceeded

_STRIDE: Final = 0x3FFF
_RUN_SECONDS: Final = 0.05
_PAUSE_SECONDS: Final = 0.001

_thread: Final = threading.local()


class _Clock:
    def __init__(self, seconds: float) -> None:
        self.seconds: Final = seconds
        self.started: Final = time.monotonic()
        self.paused = self.started


def start_clock(seconds: float) -> None:
    """Give this thread's work `seconds` from now."""
    _thread.clock = _Clock(seconds)


def stop_clock() -> None:
    _thread.clock = None


def checkpoint() -> None:
    clock: _Clock | None = getattr(_thread, "clock", None)
    if clock is None:
        return
    now = time.monotonic()
    if now - clock.started > clock.seconds:
        raise DeadlineExceeded(
            f"The work took more than {clock.seconds:g} seconds (PLANARIUM_DEADLINE_SECONDS). "
            "Send less at a time, or raise the setting."
        )
    if now - clock.paused > _RUN_SECONDS:
        time.sleep(_PAUSE_SECONDS)
        clock.paused = time.monotonic()


def tick(step: i64) -> None:
    """Call with a loop's counter; one step in 16,384 is a checkpoint."""
    if step & _STRIDE == _STRIDE:
        checkpoint()
