"""The core against the libraries: from packed edges to a rotation or a subdivision."""

import time
from functools import partial
from statistics import geometric_mean

from librt.vecs import vec
from mypy_extensions import i32

import families
import peers
import real_graphs
from core.graph import Graph
from core.planarity.engines import embed
from core.proofs import Rotation
from measuring import FAMILIES, best_of, generated, graph_of, ms, name_of, table


def core() -> str:
    rows, ratios = [], []
    for family in FAMILIES:
        graphs = [generated(family, 100_000), *(graph_of(family, size)[0] for size in (100_000, 10_000, 1000))]
        seconds = [_against_c_suite(edges) for edges in graphs]
        pairs = list(map(tuple, graphs[1].tolist()))
        ratios.append([theirs / ours for ours, theirs in seconds] + [peers.rustworkx_seconds(pairs) / seconds[1][0]])
        rows.append([name_of(family), ms(seconds[0][0]), *(f"{ratio:.2f}" for ratio in ratios[-1])])
    rows.append(["**geometric mean**", "", *(f"**{geometric_mean(each):.2f}**" for each in zip(*ratios, strict=True))])
    for name, edges in real_graphs.in_file_order().items():
        ours, theirs = _against_c_suite(edges)
        rows.append([name, ms(ours), f"{theirs / ours:.2f}", *[""] * 4])
    head = ["Graph", "ms, in order", "In order", "Shuffled", "Shuffled, 10,000", "Shuffled, 1,000"]
    return table([*head, "rustworkx, shuffled"], rows)


def _against_c_suite(edges: families.Edges) -> list[float]:
    count, ends, pairs = int(edges.max()) + 1, vec[i32](edges.ravel().tolist()), list(map(tuple, edges.tolist()))
    verdicts = set()

    def ours() -> float:
        began = time.perf_counter()
        verdicts.add(isinstance(embed(Graph(count, ends)), Rotation))
        return time.perf_counter() - began

    def theirs() -> float:
        _, seconds, planar = peers.c_suite(count, pairs)
        verdicts.add(planar)
        return seconds

    best = best_of(5 if count > 50_000 else 25, partial(ours), theirs)
    assert len(verdicts) == 1
    return best
