"""The deadline. It counts only the time in which the work runs."""

import time

from core.errors import DeadlineExceeded


class Clock:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._spent = 0.0
        self._started = time.monotonic()

    def resume(self) -> None:
        self._started = time.monotonic()

    def pause(self) -> None:
        self._spent += time.monotonic() - self._started

    def enforce(self) -> None:
        if self._spent + time.monotonic() - self._started > self.seconds:
            raise DeadlineExceeded(
                f"The work took more than {self.seconds:g} seconds (PLANARIUM_DEADLINE_SECONDS). "
                "Send less at a time, or raise the setting."
            )
