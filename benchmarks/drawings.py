"""How good the readable layout is beside networkx's planar_layout, and how fast beside Graphviz's sfdp."""

import itertools
import json
import math
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from statistics import mean, median, pstdev

import networkx as nx
import requests
from scipy.spatial import KDTree

import families
from core.limits import Limits
from harness import serving
from measuring import body_of, graph_of, in_turns, median_ratio, ms, name_of, poster, table

Points = dict[int, tuple[float, float]]

_SCORES = ["Smallest angle, degrees", "Spread of edge lengths (lower is better)", "Smallest vertex gap, in mean edges"]
_FAMILIES = [families.delaunay, families.maximal_planar, families.grid, families.random_tree]


def quality() -> str:
    """Score the drawings of the named planar graphs."""
    most = Limits().max_auto_readable_vertices
    graphs = [graph for graph in _named_graphs() if nx.is_planar(graph) and len(graph) <= most]
    with serving() as server:
        ours = [_scores(graph, _readable(server.url, graph)) for graph in graphs]
    theirs = [_scores(graph, nx.planar_layout(graph)) for graph in graphs]
    rows = [
        [name, *(f"{median(scores[index] for scores in side):.2f}" for side in (ours, theirs))]
        for index, name in enumerate(_SCORES)
    ]
    return table([f"Median over {len(graphs)} planar named graphs", "readable", "`planar_layout`"], rows)


def speed() -> str:
    """Time whole calls beside the sfdp program at 1,000 vertices, and alone at 20,000."""
    rows = []
    with serving() as server:
        for family in _FAMILIES:
            edges = graph_of(family, 1000)[0].tolist()
            ours, theirs = in_turns(5, poster(server, "/drawing?layout=readable", body_of(edges)), _sfdp(edges))
            graph = nx.Graph(edges)
            scores = [f"{score:.2f}" for score in _scores(graph, _readable(server.url, graph))]
            rows.append([name_of(family), ms(min(ours)), ms(min(theirs)), f"{median_ratio(ours, theirs):.2f}", *scores])
        large = [
            [f"`{path}`", name_of(family), ms(poster(server, path, body_of(graph_of(family, 20_000)[0].tolist()))())]
            for path, family in [
                ("/drawing?layout=readable", families.delaunay),
                ("/drawing?layout=planarized", families.delaunay_far_edge),
                ("/dual?output=svg", families.delaunay),
            ]
        ]
    head = ["1,000 vertices", "ms, `readable`", "ms, `sfdp`", "Our time over sfdp's", *_SCORES]
    return table(head, rows) + "\n\n" + table(["20,000 vertices", "Graph", "ms"], large)


def _sfdp(edges: list[list[int]]) -> Callable[[], float]:
    source = "graph { node [shape=point]; " + "; ".join(f"{u} -- {v}" for u, v in edges) + " }"

    def run() -> float:
        began = time.perf_counter()
        subprocess.run(["sfdp", "-Tplain"], input=source.encode(), capture_output=True, check=True)
        return time.perf_counter() - began

    return run


def _named_graphs() -> list[nx.Graph]:
    """Return those of the corpus if GRAPH_CORPUS names it, and otherwise networkx's."""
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
    places = list(points.values())
    gap = float(KDTree(places).query(places, 2)[0][:, 1].min())
    return math.degrees(min(angles)), pstdev(lengths) / mean(lengths), gap / mean(lengths)
