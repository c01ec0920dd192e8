"""The command for a batch. It reads, answers and writes a little at a time, so it can stand in a pipe."""

import contextlib
import itertools
import sys
import time
from collections.abc import Generator, Iterator
from typing import NamedTuple

from core.errors import Unreadable
from core.support.deadline import watch
from service.batch.answering import Batch, format_of
from service.batch.pieces import pieces_of_stream
from service.batch.records import Piece
from service.call import Call
from service.clock import Clock
from service.command import files
from service.command.status import ERROR, NO, YES, say, status_of

_PROGRESS_SECONDS = 0.1


class Chunk(NamedTuple):
    """Some output, and what happened on the way to it. `graphs`, `yes` and `no` are of the graphs in this chunk."""

    text: bytes
    graphs: int
    yes: int
    no: int
    worst_status: int
    complaint: str | None  # why a filter could not judge a record
    is_past_deadline: bool


def run_batch(call: Call, keep: bool | None, source: str, target: str | None, jobs: int, deadline: float) -> int:
    """Answer or filter the graphs of a file, and return the exit status: the worst that any graph had."""
    statuses: list[int] = []
    batch = Batch(call, keep, lambda error: statuses.append(status_of(error)))
    pieces = pieces_of_stream(files.read_blocks(source), call.hints, call.limits)
    first = next(pieces, Piece(b""))
    if keep is None:
        files.warn_if_misnamed(target, "json", "A batch writes a line of JSON for each graph; --keep writes graphs.")
    elif first.data.strip():
        files.warn_if_misnamed(target, format_of(first), "A filter writes each graph as it was read.")
    pieces = itertools.chain([first], pieces)
    watch(Clock(deadline).enforce)

    def chunks_of(piece: Piece) -> Iterator[Chunk]:
        batch.turn_to(piece)
        while not batch.is_done():
            before = batch.records.index
            batch.yes = batch.no = 0
            statuses.clear()
            text = batch.next_chunk()
            complaint = batch.unjudged.detail if batch.unjudged else None
            worst = max(statuses, default=YES)
            yield Chunk(
                text, batch.records.index - before, batch.yes, batch.no, worst, complaint, batch.is_past_deadline
            )

    chunks: Generator[Chunk, None, None]
    if jobs == 1:
        chunks = (chunk for piece in pieces for chunk in chunks_of(piece))
    else:
        from service.command.jobs import in_processes

        chunks = in_processes(chunks_of, pieces, jobs)
    with contextlib.closing(chunks):
        return _write_all(chunks, keep is not None, source, target)


def _write_all(chunks: Iterator[Chunk], is_filter: bool, source: str, target: str | None) -> int:
    status = YES
    with files.writing(target, source) as out, _Progress(sys.stderr.isatty() and not out.isatty()) as progress:
        for chunk in chunks:
            out.write(chunk.text)
            out.flush()
            progress.add(chunk)
            if chunk.complaint is not None:
                progress.end_line()
                say(chunk.complaint)
                status = ERROR
            elif not is_filter:
                status = max(status, chunk.worst_status, NO if chunk.no else YES)
            if chunk.is_past_deadline:
                break
    if progress.count == 0 and status == YES and not is_filter:
        raise Unreadable("The input is empty. Give a graph on each line.")
    return status


class _Progress(contextlib.AbstractContextManager["_Progress"]):
    """Counts the graphs, and shows the counts on one line of a terminal."""

    def __init__(self, is_shown: bool) -> None:
        self.is_shown = is_shown
        self.count = self.yes = self.no = 0
        self._has_line = False
        self._due = time.monotonic() + _PROGRESS_SECONDS

    def add(self, chunk: Chunk) -> None:
        self.count += chunk.graphs
        self.yes += chunk.yes
        self.no += chunk.no
        if time.monotonic() > self._due:
            self._due = time.monotonic() + _PROGRESS_SECONDS
            self._show(f"{self.count:,} graphs, {self.yes:,} yes")

    def end_line(self) -> None:
        if self._has_line:
            print(file=sys.stderr)
            self._has_line = False

    def __exit__(self, error_type: object, *_: object) -> None:
        if error_type is None:
            self._show(f"Answered {self.yes + self.no:,} of {self.count:,} graphs, {self.yes:,} yes")
        self.end_line()

    def _show(self, text: str) -> None:
        if self.is_shown:
            print(f"\r{text}", end="", file=sys.stderr, flush=True)
            self._has_line = True
