"""Depth-first paths wander. A witness is easier to read once they are cut short."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, shortest_path
from core.support.arrays import NONE, choose, fetch_ahead, filled, mapped

_REROUTE_EDGES: Final = 4096  # in larger graphs, a search per path would cost more than the test


def shorten(graph: Graph, paths: list[vec[i32]]) -> list[vec[i32]]:
    """Paths with the same ends that still share nothing else."""
    place = filled(graph.size, NONE)
    paths = [_take_chords(graph, path, place) for path in paths]
    return _reroute(graph, paths) if graph.edge_count <= _REROUTE_EDGES else paths


def _take_chords(graph: Graph, path: vec[i32], place: vec[i32]) -> vec[i32]:
    """From each vertex, jump to its furthest neighbour on the path. `place` is scratch space."""
    length = len(path)
    for index in range(length):
        place[path[index]] = i32(index)
    furthest = filled(length, 0)
    start, neighbors, begins = graph.start, graph.neighbors, mapped(path, graph.start)
    for index in range(length):
        fetch_ahead(neighbors, begins, index)
        reach = index + 1
        for dart in range(begins[index], start[path[index] + 1]):
            other = place[neighbors[dart]]
            reach = choose(other > reach, other, reach)
        furthest[index] = i32(reach)
    _mark(path, place, NONE)
    short = filled(length, 0)
    kept: i64 = 0
    at: i64 = 0
    while at < length:
        short[kept] = i32(path[at])
        kept += 1
        at = furthest[at]
    return short[:kept]


def _reroute(graph: Graph, paths: list[vec[i32]]) -> list[vec[i32]]:
    """Replace each path in turn by the shortest one that avoids the others."""
    used = filled(graph.size, 0)
    for path in paths:
        _mark(path, used, 1)
    for index, path in enumerate(paths):
        if len(path) > 3:
            _mark(path, used, 0)
            paths[index] = shortest_path(graph, path[0], path[-1], used)
            _mark(paths[index], used, 1)
    return paths


def _mark(path: vec[i32], marks: vec[i32], value: i64) -> None:
    for vertex in path:
        marks[vertex] = i32(value)
