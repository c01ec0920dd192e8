"""What the benchmarks share: inputs, timing and tables."""

import contextlib
import functools
import gc
import http.client
import json
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import median

import numpy as np

import families
from harness import Server, free_port, running

FAMILIES: list[families.Family] = [
    families.delaunay,
    families.delaunay_far_edge,
    families.grid,
    families.maximal_planar,
    families.random_tree,
    families.wheel,
    families.double_wheel,
    families.two_hubs,
    families.toroidal_grid,
    families.moebius_ladder,
    families.chorded_cycle,
]


def generated(family: families.Family, size: int) -> families.Edges:
    """In the order in which it is made, as meshes and road files come."""
    return family(size, np.random.default_rng(1))


@functools.cache
def graph_of(family: families.Family, size: int) -> tuple[families.Edges, families.Edges]:
    rng = np.random.default_rng(1)
    return families.shuffled(family(size, rng), rng)


def body_of(edges: object, **members: object) -> bytes:
    return json.dumps({"edges": edges, **members}, separators=(",", ":")).encode()


def in_turns(rounds: int, *runs: Callable[[], float]) -> list[Sequence[float]]:
    """The seconds of each run in each round. They take turns, so that a noisy spell hits all alike."""
    gc.collect()
    gc.disable()
    try:
        return list(zip(*([run() for run in runs] for _ in range(rounds)), strict=True))
    finally:
        gc.enable()


def best_of(rounds: int, *runs: Callable[[], float]) -> list[float]:
    return [min(seconds) for seconds in in_turns(rounds, *runs)]


def median_ratio(these: Sequence[float], those: Sequence[float]) -> float:
    """Round by round. Of two calls that are nearly level, one lucky round would decide a ratio of best times."""
    return median(this / that for this, that in zip(these, those, strict=True))


def poster(server: Server, path: str, body: bytes) -> Callable[[], float]:
    """Times a call, from connecting to the last byte of the answer."""

    def post() -> float:
        began = time.perf_counter()
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", server.port)) as connection:
            connection.request("POST", path, body)
            reply = connection.getresponse()
            answer = reply.read()
        seconds = time.perf_counter() - began
        if reply.status != 200:
            raise RuntimeError(f"{path}: {answer[:300]!r}")
        return seconds

    return post


def networkx_service(workers: int, worker_class: str = "gthread") -> contextlib.AbstractContextManager[Server]:
    port, script = free_port(), Path(__file__).with_name("peers.py")
    return running([sys.executable, str(script), str(port), str(workers), worker_class], port)


def name_of(family: families.Family) -> str:
    return family.__name__.replace("_", " ")


def ms(seconds: float) -> str:
    return f"{1000 * seconds:,.{1 if seconds < 0.1 else 0}f}"


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [head, ["---", *["--:"] * (len(head) - 1)], *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
