"""Back-pressure for one worker: a bounded queue before each of two lanes.

One request at a time works in a lane. Small bodies have their own, so they never wait for a large graph.
"""

import threading

from core.errors import Refusal
from service.problems import refusal
from service.settings import Settings

SMALL_BODY_BYTES = 1 << 16


class Lane:
    """A context manager that waits for the turn, or refuses."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.turn = threading.Lock()
        self._counting = threading.Lock()
        self._waiting = 0

    def refuse_if_full(self) -> None:
        if self.turn.locked() and self._waiting >= self.settings.max_queue:
            raise _busy(f"The queue is full (PLANARIUM_MAX_QUEUE={self.settings.max_queue}).")

    def __enter__(self) -> None:
        if self.turn.acquire(blocking=False):
            return
        with self._counting:
            self.refuse_if_full()
            self._waiting += 1
        has_turn = self.turn.acquire(timeout=self.settings.deadline_seconds)
        with self._counting:
            self._waiting -= 1
        if not has_turn:
            raise _busy("The request waited in the queue for as long as PLANARIUM_DEADLINE_SECONDS.")

    def __exit__(self, *_: object) -> None:
        self.turn.release()


class Gate:
    def __init__(self, settings: Settings) -> None:
        self.small = Lane(settings)
        self.large = Lane(settings)
        self._room = max(2 * settings.limits.max_body_bytes, 64 << 20)  # for large bodies, arriving or waiting
        self._counting = threading.Lock()

    def hold(self, size: int) -> None:
        """Bytes count as they arrive, so an upload that only promises many keeps nobody out."""
        with self._counting:
            if size > self._room:
                raise _busy("The queue is full: the waiting bodies take twice PLANARIUM_MAX_BODY_BYTES.")
            self._room -= size

    def release(self, size: int) -> None:
        with self._counting:
            self._room += size


def _busy(cause: str) -> Refusal:
    return refusal("busy", f"{cause} Try again in a second.")
