"""Regions, the filtered graph, and large graphs that are not planar, as whole calls."""

import time

import numpy as np
import requests
from shapely import area, get_parts, linestrings, polygonize

import families
import peers
import real_graphs
from harness import serving
from measuring import best_of, body_of, ms, poster, table


def dual() -> str:
    points = np.random.default_rng(1).random((100_000, 2))
    edges = families.delaunay(100_000, np.random.default_rng(1))
    body = body_of(
        edges.tolist(), positions=[{"vertex": v, "x": x, "y": y} for v, (x, y) in enumerate(points.tolist())]
    )
    lines = linestrings(points[edges])

    def shapely() -> float:
        began = time.perf_counter()
        area(get_parts(polygonize(lines)))
        return time.perf_counter() - began

    with serving() as server:
        ours, theirs = best_of(3, poster(server, "/dual", body), shapely)
    return table(
        ["`/dual`, ms", "`polygonize`, ms", "shapely ÷ ours"], [[ms(ours), ms(theirs), f"{theirs / ours:.2f}"]]
    )


def correlations(size: int) -> np.ndarray:
    """Of returns with one common factor and ten sectors."""
    rng = np.random.default_rng(1)
    market, sectors, own = rng.normal(size=(1, 500)), rng.normal(size=(10, 500)), rng.normal(size=(size, 500))
    loads = rng.uniform(0.2, 1, size=(2, size, 1))
    return np.corrcoef(loads[0] * market + loads[1] * sectors[rng.integers(10, size=size)] + own).round(9)


def as_csv(matrix: np.ndarray) -> bytes:
    head = "".join(f",s{index}" for index in range(len(matrix)))
    rows = (f"s{index}," + ",".join(map(repr, row)) for index, row in enumerate(matrix.tolist()))
    return "\n".join([head, *rows]).encode()


def _loop_seconds(matrix: np.ndarray, kept: list[list]) -> float:
    """The loop over the C suite tests each pair until the graph is full. Time 200 of those tests."""
    one, other = np.triu_indices(len(matrix), 1)
    order = np.argsort(-matrix[one, other], kind="stable")
    order = order[matrix[one, other][order] >= kept[-1][2]]
    seconds = 0.0
    for pair in np.random.default_rng(1).choice(order, 200):
        weight = matrix[one[pair], other[pair]]
        pairs = [(int(u[1:]), int(v[1:])) for u, v, stronger in kept if stronger > weight]
        seconds += sum(peers.c_suite(len(matrix), [*pairs, (int(one[pair]), int(other[pair]))])[:2])
    return seconds / 200 * len(order)


def pmfg() -> str:
    rows = []
    for size in (300, 1000, 2000):
        matrix = correlations(size)
        with serving() as server:
            reply = requests.post(f"{server.url}/planar-subgraph?by_weight=largest", data=as_csv(matrix))
            seconds, peak = reply.elapsed.total_seconds(), server.megabytes("VmHWM")
        rows.append(
            [f"{size:,}", ms(seconds), f"{peak:.0f}", f"{_loop_seconds(matrix, reply.json()['kept']) / seconds:.0f}"]
        )
    return table(["Series", "ms", "MB at the peak", "Loop over the C suite ÷ ours"], rows)


def nearly_planar() -> str:
    roads = real_graphs.with_short_edges(real_graphs.roads(), 1000)
    rows = []
    with serving() as server:
        for name, edges in {
            "New York's roads, and 1,000 short edges": roads,
            "US counties": real_graphs.counties(),
        }.items():
            for path, count in (("planar-subgraph", "removed"), ("planarization", "crossing"), ("coloring", "color")):
                reply = requests.post(f"{server.url}/{path}", data=body_of(edges.tolist()))
                answer, seconds = reply.json(), reply.elapsed.total_seconds()
                found = [answer[f"{count}_count"], *(answer.get(member, "") for member in ("lower_bound", "maximal"))]
                rows.append([name, f"`/{path}`", *found, ms(seconds)])
    return table(["Graph", "Call", "Count", "Lower bound", "Maximal", "ms"], rows)
