"""A batch on several cores, for the command. Its pieces are answered by forked processes, and come back in order."""

import gc
import itertools
import mmap
import multiprocessing
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import dataclass

from core.errors import DeadlineExceeded
from core.formats.graph6 import without_header
from service.batch import Batch, Piece

_PIECE_BYTES = 1 << 14
_TRAY_BYTES = 1 << 20

_inherited: tuple[Batch, Callable[[Exception], int]]
_trays: list[mmap.mmap]  # memory that the processes share


@dataclass
class Done:
    """`status` is the worst that a line's error had."""

    text: bytes
    index: int
    yes: int
    no: int
    status: int = 0
    is_last: bool = False


def answers(batch: Batch, jobs: int, status_of: Callable[[Exception], int]) -> Iterator[Done]:
    global _inherited
    _inherited = batch, status_of
    for done in map(_answer, _pieces(batch.data)) if jobs == 1 else _in_parallel(batch, jobs):
        yield done
        if done.is_last:
            return


def _pieces(data: bytes) -> Iterator[Piece]:
    begin, number, index = 0, 1, 0
    while begin < len(data):
        end = data.find(b"\n", begin + _PIECE_BYTES) + 1 or len(data)
        yield Piece(begin, end, number, index)
        text = data[begin:end]
        lines = map(bytes.strip, text.split(b"\n"))
        index += sum(map(bool, map(without_header, lines) if b">>" in text else lines))
        begin, number = end, number + text.count(b"\n")


def _in_parallel(batch: Batch, jobs: int) -> Iterator[Done]:
    """Only a few pieces are ahead of the reader, so that memory stays bounded. Each has a tray for its answers."""
    global _trays
    _trays = [mmap.mmap(-1, _TRAY_BYTES) for _ in range(4 * jobs)]
    gc.freeze()  # or each process copies every page that its collector looks at
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("fork"), _end_on_interrupt)
    waiting: list[Future[tuple[Done, int, int]]] = []
    try:
        for piece, tray in zip(_pieces(batch.data), itertools.cycle(range(len(_trays)))):
            waiting.append(pool.submit(_answer_on_tray, piece, tray))
            if len(waiting) == len(_trays):
                yield _from_tray(*waiting.pop(0).result())
        for future in waiting:
            yield _from_tray(*future.result())
    finally:
        pool.shutdown(cancel_futures=True)


def _answer_on_tray(piece: Piece, tray: int) -> tuple[Done, int, int]:
    """Only what does not fit goes through the pipe, where a process would wait for the reader."""
    done = _answer(piece)
    length = min(len(done.text), _TRAY_BYTES)
    _trays[tray][:length], done.text = done.text[:length], done.text[length:]
    return done, tray, length


def _from_tray(done: Done, tray: int, length: int) -> Done:
    done.text = _trays[tray][:length] + done.text
    return done


def _end_on_interrupt() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def _answer(piece: Piece) -> Done:
    batch, status_of = _inherited
    errors: list[Exception] = []
    batch.on_error, chunks = errors.append, []
    batch.turn_to(piece)
    while not batch.is_done:
        chunks.append(batch.next_chunk())
    is_last = any(isinstance(error, DeadlineExceeded) for error in errors)
    return Done(b"".join(chunks), batch.index, batch.yes, batch.no, max(map(status_of, errors), default=0), is_last)
