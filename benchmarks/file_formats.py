"""Whole calls with a graph in each format, as multiples of the call with JSON pairs."""

import json
from collections.abc import Callable
from statistics import median

import networkx as nx
import numpy as np

import families
from families import Edges
from harness import Server, serving
from measuring import body_of, graph_of, in_turns, median_ratio, ms, name_of, poster, table

SIZE = 100_000


def _neighbours(edges: Edges) -> list[str]:
    """For each vertex, its neighbours as text, counted from 1."""
    darts = np.vstack([edges, edges[:, ::-1]])
    darts = darts[np.argsort(darts[:, 0], kind="stable")]
    names = list(map(str, (darts[:, 1] + 1).tolist()))
    ends = np.cumsum(np.bincount(darts[:, 0])).tolist()
    return [" ".join(names[begin:end]) for begin, end in zip([0, *ends], ends, strict=False)]


def _lines(edges: Edges, template: str, before: str = "", after: str = "") -> bytes:
    """A line for each edge. `before` may hold the numbers of vertices and edges."""
    lines = (template.format(u, v) for u, v in (edges + 1).tolist())
    return "".join([before.format(edges.max() + 1, len(edges)), *lines, after]).encode()


def suite_lists(edges: Edges) -> bytes:
    """The C suite's own format."""
    lists = _neighbours(edges)
    return "".join([f"N={len(lists)}\n", *(f"{v}: {around} 0\n" for v, around in enumerate(lists, 1))]).encode()


def _adjacency_lists(edges: Edges, mark: str) -> bytes:
    return "".join(f"{v}{mark} {around}\n" for v, around in enumerate(_neighbours(edges), 1)).encode()


def _pajek(edges: Edges) -> bytes:
    vertices = "".join(f'{v} "v{v}"\n' for v in range(1, edges.max() + 2))
    return _lines(edges, "{} {}\n", "*Vertices {}\n" + vertices + "*Edges\n")


def _graphml(edges: Edges) -> bytes:
    return _lines(edges, '<edge source="{}" target="{}"/>', "<graphml><graph>", "</graph></graphml>")


LINE_FORMATS: dict[str, Callable[[Edges], bytes]] = {
    "Lists with colons": lambda edges: _adjacency_lists(edges, ":"),
    "Bare lists": lambda edges: _adjacency_lists(edges, ""),
    "`N=` lists": suite_lists,
    "Pajek": _pajek,
    "Mermaid": lambda edges: _lines(edges, "n{} --> n{}\n", "flowchart LR\n"),
    "GraphML": _graphml,
}


def _timed(server: Server, bodies: list[bytes]) -> list[tuple[float, float]]:
    """Return for each body its seconds, and how many times as long it takes as the first."""
    posts = [poster(server, "/embedding?faces=false", body) for body in bodies]
    # Each is sent twice and timed once: after a large body the worker gives memory back, and the next call pays.
    seconds = in_turns(3, *(post for post in posts for _ in range(2)))[1::2]
    return [(median(each), median_ratio(each, seconds[0])) for each in seconds]


def inputs() -> str:
    """One triangulation, in the formats that programs write."""
    edges = graph_of(families.delaunay, SIZE)[0]
    pairs = edges.tolist()
    bodies = {
        "JSON": body_of(pairs),
        "JSON, names as strings": body_of([[f"node-{u}", f"node-{v}"] for u, v in pairs]),
        "JSON, multiples of 2^32": body_of([[u << 32, v << 32] for u, v in pairs]),
        "JSON, a common prefix of 40 bytes": body_of([[f"{u:/>45}", f"{v:/>45}"] for u, v in pairs]),
        "JSON, edges as objects": body_of([{"source": u, "target": v} for u, v in pairs]),
        "node-link JSON": json.dumps(nx.node_link_data(nx.Graph(pairs), edges="links")).encode(),
        "edge list": _lines(edges, "{} {}\n"),
        "CSV": _lines(edges, "{},{}\n", "from,to\n"),
        "DIMACS": _lines(edges, "e {} {}\n", "p edge {} {}\n"),
        "DOT": _lines(edges, "{} -- {};\n", "graph {{\n", "}"),
        "GML": _lines(edges, "edge [ source {} target {} ]\n", "graph [\n", "]"),
    }
    with serving() as server:
        timed = _timed(server, list(bodies.values()))
    rows = [[name, ms(seconds), f"{ratio:.2f}"] for name, (seconds, ratio) in zip(bodies, timed, strict=True)]
    return table(["Body", "ms", "÷ JSON"], rows)


def by_family() -> str:
    """The formats whose cost depends most on the graph's shape."""
    rows = []
    with serving() as server:
        for family in (families.delaunay, families.grid, families.random_tree, families.toroidal_grid):
            edges = graph_of(family, SIZE)[0]
            bodies = [body_of(edges.tolist()), *(write(edges) for write in LINE_FORMATS.values())]
            (seconds, _), *others = _timed(server, bodies)
            rows.append([name_of(family), ms(seconds), *(f"{ratio:.1f}" for _, ratio in others)])
    return table(["Graph", "JSON, ms", *LINE_FORMATS], rows)
