"""The last step: a subgraph of a few dozen long paths is tested again without each of them."""

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import palm_tree
from core.graph import Graph
from core.planarity.kuratowski.shorten import shorten
from core.planarity.segments.testing import SegmentTest
from core.proofs import K5, K33, Subdivision
from core.support.arrays import Stack, backwards, bump, filled, listed, mapped, put
from core.support.deadline import tick


def subdivision_within(graph: Graph, ends: vec[i32], original: vec[i32]) -> Subdivision:
    """`ends` is a nonplanar subgraph with no leaves, no repeated edge and a bounded number of forks.

    `original` turns its vertices into the graph's.
    """
    threads = _threads(graph.size, ends)
    corner: dict[int, int] = {}
    links = [
        (corner.setdefault(thread[0], len(corner)), corner.setdefault(thread[-1], len(corner))) for thread in threads
    ]
    kept = list(range(len(links)))
    for index in sorted(kept, key=lambda index: -len(threads[index])):
        others = [other for other in kept if other != index]
        if not SegmentTest(palm_tree(Graph(len(corner), _ends(links, others)))).run():
            kept = others

    between: dict[tuple[int, int], vec[i32]] = {}
    for index in kept:
        one, other = links[index]
        between[one, other] = threads[index]
        between[other, one] = backwards(threads[index])
    paths: list[vec[i32]] = []
    for route in _threads(len(corner), _ends(links, kept)):
        path = between[route[0], route[1]]
        for step in range(1, len(route) - 1):
            path = extend(path, between[route[step], route[step + 1]][1:])
        paths.append(mapped(path, original))
    return _arranged(shorten(graph, paths))


def _ends(links: list[tuple[int, int]], chosen: list[int]) -> vec[i32]:
    ends = Stack(2 * len(chosen))
    for index in chosen:
        ends.push_pair(links[index][0], links[index][1])
    return ends.to_vec()


def _threads(size: i64, ends: vec[i32]) -> list[vec[i32]]:
    """The paths between different vertices of degree three or more, through those of degree two."""
    degree = filled(size, 0)
    both = filled(size, 0)  # vertex -> the exclusive or of its neighbours
    for at in range(len(ends)):
        bump(degree, ends[at])
        put(both, ends[at], both[ends[at]] ^ ends[at ^ 1])
    threads: list[vec[i32]] = []
    walked: set[tuple[int, int]] = set()  # the last steps of the threads found, reversed
    for at in range(len(ends)):
        fork = previous = ends[at]
        vertex = ends[at ^ 1]
        if degree[fork] < 3 or (fork, vertex) in walked:
            continue
        thread = Stack()
        thread.push_pair(fork, vertex)
        while degree[vertex] == 2:
            tick(thread.size)
            previous, vertex = vertex, both[vertex] ^ previous
            thread.push(vertex)
        walked.add((vertex, previous))
        if vertex != fork:
            threads.append(thread.to_vec())
    return threads


def _arranged(paths: list[vec[i32]]) -> Subdivision:
    """Name the kind, and order the branch vertices and the paths."""
    pairs = {(int(path[0]), int(path[-1])) for path in paths}
    branches = sorted({vertex for pair in pairs for vertex in pair})
    if len(branches) == 6:
        first = branches[0]
        branches.sort(key=lambda vertex: (first, vertex) in pairs or (vertex, first) in pairs)
    by_ends: dict[tuple[int, int], vec[i32]] = {}
    for path in paths:
        one, other = branches.index(path[0]), branches.index(path[-1])
        by_ends[min(one, other), max(one, other)] = path if one < other else backwards(path)
    ordered = [by_ends[pair] for pair in sorted(by_ends)]
    return Subdivision(K5 if len(branches) == 5 else K33, listed(*branches), ordered)
