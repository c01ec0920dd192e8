"""The command for one graph."""

import contextlib
import sys
from collections.abc import Iterator

from core.support.deadline import progress, watch
from service.call import Call
from service.clock import Clock
from service.command import files
from service.command.status import NO, YES


def run_single(call: Call, source: str, target: str | None, deadline_seconds: float) -> int:
    """Answer the graph in one file into another, and return the exit status."""
    data = files.read_whole(source, call.limits)
    with _watching(Clock(deadline_seconds)):
        answer = call.answer(data)
    operation = call.operation
    files.warn_if_misnamed(target, answer.output, f"{operation.name} can write: {', '.join(operation.outputs)}.")
    with files.writing(target) as out:
        out.write(answer.body)
    return YES if answer.is_yes else NO


@contextlib.contextmanager
def _watching(clock: Clock) -> Iterator[None]:
    """Enforce the deadline, and on a terminal show how far a long search is."""
    shown = ""

    def enforce_and_show() -> None:
        nonlocal shown
        clock.enforce()
        if (text := progress()) != shown:
            print(f"\r{text:{len(shown)}}", end="", file=sys.stderr, flush=True)
            shown = text

    if sys.stderr.isatty():
        watch(enforce_and_show, 0.1)
    else:
        watch(clock.enforce)
    try:
        yield
    finally:
        if shown:
            print(file=sys.stderr)
