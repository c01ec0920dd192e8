"""Work on several cores, with the results in order and in bounded memory.

Forked processes get the items in turn, each through a connection of its own, and their results are collected in the
same turns. Whoever is ahead waits at a full connection. A thread hands the items out, so that results still come
while the input pauses.
"""

import contextlib
import gc
import itertools
import multiprocessing
import signal
import threading
from collections.abc import Callable, Generator, Iterable
from multiprocessing.connection import Connection
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_END_OF_ITEM = "end of item"
_END_OF_INPUT = "end of input"


def in_processes(
    work: Callable[[Item], Iterable[Result]], items: Iterable[Item], count: int
) -> Generator[Result, None, None]:
    """Yield the results of `work` for each item. An error in reading the items is raised after the results so far."""
    context = multiprocessing.get_context("fork")
    connections: list[Connection] = []
    processes = []
    failures: list[Exception] = []
    gc.freeze()  # or each process copies every page that its collector looks at
    try:
        for _ in range(count):
            ours, theirs = context.Pipe()
            connections.append(ours)
            process = context.Process(target=_serve, args=(work, theirs, connections), daemon=True)
            process.start()
            processes.append(process)
            theirs.close()
        threading.Thread(target=_hand_out, args=(items, connections, failures), daemon=True).start()
        for connection in itertools.cycle(connections):
            while (result := _receive(connection)) != _END_OF_ITEM:
                if result != _END_OF_INPUT:
                    yield result  # type: ignore[misc]
                elif failures:
                    raise failures[0]
                else:
                    return
    finally:
        for process in processes:
            process.terminate()
        for process in processes:
            process.join()


def _receive(connection: Connection) -> object:
    try:
        return connection.recv()
    except (EOFError, OSError):
        raise ChildProcessError("A process of --jobs ended early, perhaps for lack of memory. Use fewer.") from None


def _hand_out(items: Iterable[Item], connections: list[Connection], failures: list[Exception]) -> None:
    turns = itertools.cycle(connections)
    try:
        for item in items:
            next(turns).send(item)
    except Exception as error:
        failures.append(error)
    with contextlib.suppress(OSError):
        next(turns).send(_END_OF_INPUT)


def _serve(work: Callable[[Item], Iterable[Result]], connection: Connection, inherited: list[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the command reports it, and ends this process
    for other in inherited:
        other.close()  # or this process would not notice that the command has ended
    with contextlib.suppress(EOFError, OSError):
        while (item := connection.recv()) != _END_OF_INPUT:
            for result in work(item):
                connection.send(result)
            connection.send(_END_OF_ITEM)
        connection.send(_END_OF_INPUT)
