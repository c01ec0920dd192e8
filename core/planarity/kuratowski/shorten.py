"""Depth-first paths wander. A witness is easier to read once they are cut short."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, shortest_path
from core.planarity.kuratowski.threads import Threads
from core.support.arrays import NONE, filled
from core.support.deadline import tick

_REROUTE_EDGES: Final = 4096  # in larger graphs, a search per path would cost more than the test


def shorten(graph: Graph, paths: Threads) -> Threads:
    """Return shorter paths with the same ends, which still share no other vertex."""
    paths = _take_chords(graph, paths)
    return _reroute(graph, paths) if graph.edge_count <= _REROUTE_EDGES and _longest(paths) > 3 else paths


def _take_chords(graph: Graph, paths: Threads) -> Threads:
    """From each vertex, jump to its furthest neighbour on the path. The places of earlier paths all lie behind."""
    start, neighbors, vertices = graph.start, graph.neighbors, paths.vertices
    place, short = filled(graph.size, NONE), Threads(paths.size)
    for path in range(paths.count):
        at, last = paths.begin(path), paths.end(path) - 1
        for index in range(at, last + 1):
            place[vertices[index]] = i32(index)
        while at < last:
            tick(short.size)
            vertex = vertices[at]
            short.append(vertex)
            at += 1
            if at == last:
                break
            for dart in range(start[vertex], start[vertex + 1]):
                if place[neighbors[dart]] > at:
                    at = place[neighbors[dart]]
        short.append(vertices[last])
        short.close()
    return short


def _longest(paths: Threads) -> i64:
    longest: i64 = 0
    for path in range(paths.count):
        longest = max(longest, paths.end(path) - paths.begin(path))
    return longest


def _reroute(graph: Graph, paths: Threads) -> Threads:
    """Replace each path in turn by the shortest one that avoids the others."""
    used, short = filled(graph.size, 0), Threads(paths.size)
    _mark(paths, 0, paths.size, used, 1)
    for path in range(paths.count):
        begin, end = paths.begin(path), paths.end(path)
        if end - begin > 3:
            _mark(paths, begin, end, used, 0)
            for vertex in shortest_path(graph, paths.first(path), paths.last(path), used):
                short.append(vertex)
                used[vertex] = 1
        else:
            for at in range(begin, end):
                short.append(paths.vertices[at])
        short.close()
    return short


def _mark(paths: Threads, begin: i64, end: i64, marks: vec[i32], value: i64) -> None:
    for at in range(begin, end):
        marks[paths.vertices[at]] = i32(value)
