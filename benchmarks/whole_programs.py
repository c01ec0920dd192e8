"""Against other programs that do the whole job: read a file, embed, check the proof, and write it."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, median

import families
from file_formats import suite_lists
from harness import PLANARIUM, serving
from measuring import (
    FAMILIES,
    best_of,
    body_of,
    generated,
    graph_of,
    in_turns,
    median_ratio,
    ms,
    name_of,
    poster,
    table,
)

EMBEDDING = "/embedding?faces=false"


def timer(*command: str | Path, on_one_core: bool = False) -> Callable[[], float]:
    """Return a function that runs a program and times it. Its output is dropped, and it may answer yes or no."""
    prefix = ["taskset", "-c", str(min(os.sched_getaffinity(0)))] if on_one_core else []

    def run() -> float:
        began = time.perf_counter()
        status = subprocess.run([*prefix, *command], stdout=subprocess.DEVNULL, check=False).returncode
        if status not in (0, 1):
            raise RuntimeError(f"{command} ended with {status}")
        return time.perf_counter() - began

    return run


def _suite_program(file: Path) -> Callable[[], float]:
    """It writes an embedding or an obstruction, after checking it."""
    return timer("planarity", "-s", "-q", "-p", file, file.with_name("embedding"), file.with_name("obstruction"))


def suite() -> str:
    """A call to the service against the C suite's program, at 100,000 vertices."""
    rows, ratios = [], []
    with tempfile.TemporaryDirectory() as folder, serving() as server:
        file = Path(folder, "graph")
        for family in FAMILIES:
            ratios.append([])
            for edges in (generated(family, 100_000), graph_of(family, 100_000)[0]):
                file.write_bytes(suite_lists(edges))
                posts = [poster(server, EMBEDDING, body) for body in (body_of(edges.tolist()), file.read_bytes())]
                theirs, *ours = in_turns(3, _suite_program(file), *posts)
                ratios[-1] += [median_ratio(theirs, each) for each in ours]
            rows.append([name_of(family), ms(median(theirs)), *(f"{ratio:.2f}" for ratio in ratios[-1])])
    rows.append(["**geometric mean**", "", *(f"**{geometric_mean(each):.2f}**" for each in zip(*ratios, strict=True))])
    head = ["In order, JSON", "In order, its file", "Shuffled, JSON", "Shuffled, its file"]
    return table(["Graph", "Its ms, shuffled", *head], rows)


def command() -> str:
    """The command against the C suite's program, on that program's own file of 1,000,000 vertices."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph")
        for family in (families.delaunay, families.grid):
            orders = {"in order": generated(family, 1_000_000), "shuffled": graph_of(family, 1_000_000)[0]}
            for order, edges in orders.items():
                file.write_bytes(suite_lists(edges))
                run = timer(PLANARIUM, "embedding", "--no-faces", file, "-o", file.with_name("answer"))
                ours, theirs = best_of(2, run, _suite_program(file))
                rows.append([f"{name_of(family)}, {order}", ms(ours), ms(theirs), f"{theirs / ours:.2f}"])
    return table(["Graph", "`planarium embedding`, ms", "`planarity -s -q -p`, ms", "How many times faster"], rows)


def start() -> str:
    """The command on a graph of one edge, against a Python that does nothing."""
    with tempfile.TemporaryDirectory() as folder:
        text, pairs = Path(folder, "edge.txt"), Path(folder, "edge.json")
        text.write_text("1 2\n")
        pairs.write_text("[[1, 2]]")
        runs = {
            "`python -c pass`": timer(sys.executable, "-c", "pass"),
            "`planarium planarity`, an edge list": timer(PLANARIUM, "planarity", text),
            "the same, JSON": timer(PLANARIUM, "planarity", pairs),
            "`planarium embedding`, JSON": timer(PLANARIUM, "embedding", pairs),
            "the same, `--no-faces`": timer(PLANARIUM, "embedding", "--no-faces", pairs),
        }
        seconds = best_of(15, *runs.values())
    rows = [[name, ms(each), f"{each / seconds[0]:.1f}"] for name, each in zip(runs, seconds, strict=True)]
    return table(["Command", "ms", "÷ bare Python"], rows)


def batch() -> str:
    """The filter and batches against nauty's filter, on all graphs of 9 vertices."""
    with tempfile.TemporaryDirectory() as folder, serving() as server:
        file = Path(folder, "nine.g6")
        subprocess.run(["nauty-geng", "-q", "9", file], check=True)
        planarity = (PLANARIUM, "planarity", file)
        runs = {
            "`nauty-planarg`": timer("nauty-planarg", "-q", file, on_one_core=True),
            "`planarium planarity --keep yes`, on one core": timer(*planarity, "--keep=yes", on_one_core=True),
            "the same, `--jobs 2`": timer(*planarity, "--keep=yes", "--jobs=2"),
            "`planarium planarity --batch`, which writes each proof": timer(*planarity, "--batch"),
            "the same with `--jobs 2`": timer(*planarity, "--batch", "--jobs=2"),
            "`/batch/planarity?keep=yes`": poster(server, "/batch/planarity?keep=yes", file.read_bytes()),
            "`/batch/planarity`": poster(server, "/batch/planarity", file.read_bytes()),
            "the same, `certificate=false`": poster(server, "/batch/planarity?certificate=false", file.read_bytes()),
        }
        seconds = best_of(3, *runs.values())
    rows = [[name, ms(each), f"{seconds[0] / each:.2f}"] for name, each in zip(runs, seconds, strict=True)]
    return table(["274,668 graphs", "ms", "How many times faster than planarg"], rows)
