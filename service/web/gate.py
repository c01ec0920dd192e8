"""Back-pressure for one worker: three lanes, each with a bounded queue and one request at work.

A request starts in the lane that its bytes suggest. Once it has used that lane's share of the processor it moves to
the next: at once if that is free, and otherwise by dropping its work and queueing there. So cheap requests only ever
wait for other cheap ones.
"""

import math
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from core.errors import Abandoned, Overrun, Refusal
from core.support.deadline import watch
from service.clock import Clock
from service.problems import refusal
from service.settings import Settings
from service.web.caller import Caller

SMALL_BODY_BYTES = 1 << 16
_MEDIUM_BODY_BYTES = 1 << 20
_LOOK_SECONDS = 0.05  # between looks at whether the caller is still there

Result = TypeVar("Result")


class Lane:
    """A queue in which one request works at a time, for at most `share` seconds of the processor."""

    def __init__(self, settings: Settings, share: float, slower: "Lane | None") -> None:
        self.settings = settings
        self.share = share
        self.slower = slower
        self.turn = threading.Lock()
        self.last_checkpoint: float | None = None  # of the request at work, in the process's processor time
        self._counting = threading.Lock()
        self._waiting = 0

    def refuse_if_full(self) -> None:
        """Raise the refusal `busy` if another request would find no room in the queue."""
        if self.turn.locked() and self._waiting >= self.settings.max_queue:
            raise _busy(f"The queue is full (PLANARIUM_MAX_QUEUE={self.settings.max_queue}).")

    def enter(self, look: Callable[[], None], is_admitted: bool) -> None:
        """Wait for the turn, or refuse. A request that `is_admitted` has begun its answer, and is never refused."""
        if self.turn.acquire(blocking=False):
            return
        with self._counting:
            if not is_admitted:
                self.refuse_if_full()
            self._waiting += 1
        try:
            until = math.inf if is_admitted else time.monotonic() + self.settings.deadline_seconds
            while not self.turn.acquire(timeout=max(0, min(0.25, until - time.monotonic()))):
                look()
                if time.monotonic() >= until:
                    raise _busy("The request waited in the queue for as long as PLANARIUM_DEADLINE_SECONDS.")
        finally:
            with self._counting:
                self._waiting -= 1

    def leave(self) -> None:
        """Give the turn to the next request."""
        self.last_checkpoint = None
        self.turn.release()


class Gate:
    """A worker's three lanes, and its room for large bodies."""

    def __init__(self, settings: Settings) -> None:
        self.slow = Lane(settings, math.inf, None)
        self.middle = Lane(settings, 0.25, self.slow)
        self.quick = Lane(settings, 0.004, self.middle)
        self._room = max(2 * settings.limits.max_body_bytes, 64 << 20)  # for large bodies, arriving or waiting
        self._counting = threading.Lock()

    def lane_for(self, size: int) -> Lane:
        """Return the lane in which a body of so many bytes starts."""
        if size <= SMALL_BODY_BYTES:
            return self.quick
        if size <= _MEDIUM_BODY_BYTES:
            return self.middle
        return self.slow

    def unchecked_seconds(self) -> float:
        """Return the most processor time that has passed since a request at work reached a checkpoint."""
        marks = [lane.last_checkpoint for lane in (self.quick, self.middle, self.slow)]
        return max((time.process_time() - mark for mark in marks if mark is not None), default=0)

    def hold(self, size: int) -> None:
        """Take room for more bytes of a body, or refuse.

        Bytes count as they arrive, so an upload that only promises many keeps nobody out.
        """
        with self._counting:
            if size > self._room:
                raise _busy("The queue is full: the waiting bodies take twice PLANARIUM_MAX_BODY_BYTES.")
            self._room -= size

    def release(self, size: int) -> None:
        """Give back room that `hold` took."""
        with self._counting:
            self._room += size


class Turns:
    """One request's way through the lanes, and its deadline."""

    def __init__(self, lane: Lane, caller: Caller) -> None:
        self.lane = lane
        self.caller = caller
        self.clock = Clock(lane.settings.deadline_seconds)
        self._share_began = self._looked = 0.0

    def take(self, work: Callable[[], Result]) -> Result:
        """Wait for a turn and do the work. It is begun again if it must queue for a slower lane."""
        while True:
            self.lane.enter(self._look, self.caller.has_answer)
            try:
                self._begin()
                return work()
            except Overrun:
                pass
            finally:
                watch(None)
                self.clock.pause()
                self.lane.leave()
            self.lane = self.lane.slower or self.lane

    def _begin(self) -> None:
        self.clock.resume()
        self._share_began = time.thread_time()
        self.lane.last_checkpoint = time.process_time()
        if self.lane.share > _LOOK_SECONDS:
            self._look()
        watch(self._watch)

    def _watch(self) -> None:
        """At a checkpoint, enforce the deadline, look for the caller, and change lanes if the share is used up."""
        lane = self.lane
        self.clock.enforce()
        if time.monotonic() - self._looked > _LOOK_SECONDS:
            lane.last_checkpoint = time.process_time()
            self._look()
        if lane.slower is not None and time.thread_time() - self._share_began > lane.share:
            if not lane.slower.turn.acquire(blocking=False):
                raise Overrun
            lane.slower.last_checkpoint = lane.last_checkpoint
            self.lane = lane.slower
            lane.leave()

    def _look(self) -> None:
        self._looked = time.monotonic()
        if self.caller.is_gone():
            raise Abandoned("The caller closed the connection, so the work was dropped. Wait for the answer.")


def _busy(cause: str) -> Refusal:
    return refusal("busy", f"{cause} Try again in a second.")
