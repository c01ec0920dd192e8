"""SPQR trees, vertex addition, planar subgraphs and crossings, beside OGDF. Its driver is compiled here."""

import functools
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import mean, median

import networkx as nx
from librt.vecs import vec
from mypy_extensions import i32

import families
import real_graphs
from core.connectivity.blocks import Blocks
from core.connectivity.spqr import decompose
from core.formats.body import Hints
from core.graph import Graph
from core.limits import Limits
from core.planarity.engines import embed
from crossings import crossings_of
from measuring import best_of, graph_of, ms, name_of, table
from service.call import Call
from service.operations import OPERATIONS


@functools.cache
def _driver() -> tempfile.TemporaryDirectory[str]:
    folder, root = tempfile.TemporaryDirectory(), sys.prefix
    flags = f"-O2 -std=c++17 -DNDEBUG -I{root}/include -I{root}/include/ogdf-release -L{root}/lib -Wl,-rpath,{root}/lib"
    source = Path(__file__).with_name("ogdf_peer.cpp")
    subprocess.run(["c++", source, *flags.split(), "-lOGDF", "-lCOIN", "-o", f"{folder.name}/peer"], check=True)
    return folder


def _ogdf(task: str, graphs: list[nx.Graph]) -> tuple[float, float]:
    """The sums of the results and of the seconds."""
    numbered = map(nx.convert_node_labels_to_integers, graphs)
    text = "".join(f"{len(g)} {g.size()}\n" + "".join(f"{u} {v}\n" for u, v in g.edges) for g in numbered)
    done = subprocess.run([f"{_driver().name}/peer", task], input=text, capture_output=True, text=True, check=True)
    numbers = list(map(float, done.stdout.split()))
    return sum(numbers[::2]), sum(numbers[1::2])


def _timed(work: Callable[[Graph], object], size: int, ends: vec[i32]) -> float:
    began = time.perf_counter()
    work(Graph(size, ends))
    return time.perf_counter() - began


def trees() -> str:
    works = {"spqr": lambda graph: decompose(Blocks(graph)), "embed": lambda graph: embed(graph, "vertices")}
    rows = []
    for family in (families.delaunay, families.thinned_delaunay, families.grid):
        whole = nx.Graph(graph_of(family, 100_000)[0].tolist())
        block = nx.convert_node_labels_to_integers(whole.subgraph(max(nx.biconnected_components(whole), key=len)))
        ends = vec[i32]([end for edge in block.edges for end in edge])
        rows.append([name_of(family)])
        for task, work in works.items():
            (ours,) = best_of(3, functools.partial(_timed, work, len(block), ends))
            rows[-1] += [ms(ours), f"{min(_ogdf(task, [block])[1] for _ in range(2)) / ours:.1f}"]
    return table(["Largest block of", "SPQR tree, ms", "OGDF ÷ ours", "Vertex addition, ms", "OGDF ÷ ours"], rows)


def _answers(operation: str, **query: str) -> tuple[list[dict], float]:
    call, bodies = Call(OPERATIONS[operation], query.items(), Limits(), Hints()), real_graphs.rome()
    began = time.perf_counter()
    answers = [call.answer(body).body for body in bodies]
    return list(map(json.loads, answers)), (time.perf_counter() - began) / len(bodies)


def rome() -> str:
    graphs = [nx.from_sparse6_bytes(body) for body in real_graphs.rome()]
    blocks = [graph.subgraph(block) for graph in graphs for block in nx.biconnected_components(graph)]
    blocks, rows = [block for block in blocks if not nx.is_planar(block)], []
    for task, operation, count in (
        ("removed", "planar-subgraph", "removed_count"),
        ("crossings", "planarization", "crossing_count"),
    ):
        result, seconds = (total / len(graphs) for total in _ogdf(task, blocks))
        rows.append([f"OGDF, {task}", f"{result:.2f}", "", ms(seconds), "1"])
        for effort in ("1", "20"):
            answers, ours = _answers(operation, effort=effort)
            means = (f"{mean(answer[name] for answer in answers):.2f}" for name in (count, "lower_bound"))
            rows.append([f"`/{operation}?effort={effort}`", *means, ms(ours), f"{ours / seconds:.2f}"])
    drawings = _answers("drawing", layout="planarized", with_edges="true")[0]
    angles = [crossings_of(drawing) for drawing in drawings]
    assert [len(each) for each in angles] == [drawing["crossing_count"] for drawing in drawings]
    bends = median(sum(len(route["points"]) for route in drawing["routes"]) for drawing in drawings)
    angle = median(angle for each in angles for angle in each)
    return (
        table(["Method", "Mean", "Lower bound", "ms a graph", "Time ÷ OGDF's"], rows)
        + f"\n\nDrawn, the median crossing angle is {angle:.0f}°, and the median drawing has {bends:.0f} bends."
    )
