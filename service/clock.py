"""The deadline. It counts only the time in which the work runs."""

import time

from core.errors import DeadlineExceeded


class Clock:
    """Measures the time that one request has worked, against its deadline."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._spent = 0.0
        self._started = time.monotonic()

    def resume(self) -> None:
        """Start counting again, after a wait."""
        self._started = time.monotonic()

    def pause(self) -> None:
        """Stop counting, while the request waits for its turn or for its caller."""
        self._spent += time.monotonic() - self._started

    def enforce(self) -> None:
        """Raise `DeadlineExceeded` if the time is used up."""
        if self._spent + time.monotonic() - self._started > self.seconds:
            raise DeadlineExceeded(
                f"The work took more than {self.seconds:g} seconds (PLANARIUM_DEADLINE_SECONDS). "
                "Send less at a time, or raise the setting."
            )
