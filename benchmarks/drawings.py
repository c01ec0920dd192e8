"""How good the readable layout is, against networkx's planar_layout."""

import itertools
import json
import math
import os
from pathlib import Path
from statistics import mean, median, pstdev

import networkx as nx
import requests

import families
from core.limits import Limits
from harness import serving
from measuring import body_of, graph_of, ms, name_of, poster, table

Points = dict[int, tuple[float, float]]


def quality() -> str:
    graphs = [
        graph for graph in _named_graphs() if nx.is_planar(graph) and len(graph) <= Limits().max_readable_vertices
    ]
    with serving() as server:
        ours = [_scores(graph, _readable(server.url, graph)) for graph in graphs]
        slow = [(families.delaunay, 1000), (families.random_tree, 1000), (families.maximal_planar, 1500)]
        times = [
            [
                f"{name_of(family)}, {size:,}",
                ms(poster(server, "/drawing", body_of(graph_of(family, size)[0].tolist()))()),
            ]
            for family, size in slow
        ]
    theirs = [_scores(graph, nx.planar_layout(graph)) for graph in graphs]
    names = [
        "Smallest angle, degrees",
        "Spread of edge lengths (lower is better)",
        "Smallest vertex gap, in mean edges",
    ]
    rows = [
        [name, *(f"{median(scores[index] for scores in side):.2f}" for side in (ours, theirs))]
        for index, name in enumerate(names)
    ]
    scores = table([f"Median over {len(graphs)} planar named graphs", "readable", "`planar_layout`"], rows)
    return scores + "\n\n" + table(["Graph", "ms for `layout=readable`"], times)


def _named_graphs() -> list[nx.Graph]:
    """Those of the corpus, if GRAPH_CORPUS names it; otherwise networkx's."""
    files = sorted(Path(os.environ.get("GRAPH_CORPUS", "")).glob("named-graphs/gr/*.gr"))
    if files:
        return [nx.parse_edgelist(file.read_text().splitlines()[1:], comments="c", nodetype=int) for file in files]
    names = "bull cubical diamond dodecahedral frucht house icosahedral octahedral truncated_cube tutte"
    return [getattr(nx, f"{name}_graph")() for name in names.split()]


def _readable(url: str, graph: nx.Graph) -> Points:
    answer = requests.post(f"{url}/drawing?layout=readable", data=json.dumps(list(graph.edges))).json()
    return {position["vertex"]: (position["x"], position["y"]) for position in answer["positions"]}


def _scores(graph: nx.Graph, points: Points) -> tuple[float, float, float]:
    angles = []
    for vertex in graph:
        x, y = points[vertex]
        directions = sorted(math.atan2(points[other][1] - y, points[other][0] - x) for other in graph[vertex])
        angles += [b - a for a, b in itertools.pairwise([*directions, directions[0] + math.tau])]
    lengths = [math.dist(points[u], points[v]) for u, v in graph.edges]
    gap = min(itertools.starmap(math.dist, itertools.combinations(points.values(), 2)))
    return math.degrees(min(angles)), pstdev(lengths) / mean(lengths), gap / mean(lengths)
