"""The last step: a subgraph of a few dozen long paths is tested again without each of them."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.arrays import Stack, backwards, listed, mapped
from core.deadline import tick
from core.graph import Graph
from core.planarity.kuratowski.shorten import shorten
from core.planarity.palm_tree import palm_tree
from core.planarity.segments import SegmentTest
from core.proofs import K5, K33, Subdivision


def subdivision_within(graph: Graph, ends: vec[i32], original: vec[i32]) -> Subdivision:
    """`ends` is a nonplanar subgraph with no leaves and a bounded number of forks.

    `original` turns its vertices into the graph's.
    """
    threads = _threads(Graph(graph.size, ends))
    corner: dict[int, int] = {}
    links = [
        (corner.setdefault(thread[0], len(corner)), corner.setdefault(thread[-1], len(corner))) for thread in threads
    ]
    kept = list(range(len(links)))
    for index in sorted(kept, key=lambda index: -len(threads[index])):
        others = [other for other in kept if other != index]
        if not SegmentTest(palm_tree(_kernel(len(corner), links, others))).run():
            kept = others

    between: dict[tuple[int, int], vec[i32]] = {}
    for index in kept:
        one, other = links[index]
        between[one, other] = threads[index]
        between[other, one] = backwards(threads[index])
    paths: list[vec[i32]] = []
    for route in _threads(_kernel(len(corner), links, kept)):
        path = Stack()
        for step in range(len(route) - 1):
            path.size = max(path.size - 1, 0)  # one thread starts where the last one ended
            for vertex in between[route[step], route[step + 1]]:
                path.push(vertex)
        paths.append(mapped(path.to_vec(), original))
    return _arranged(shorten(graph, paths))


def _kernel(size: i64, links: list[tuple[int, int]], chosen: list[int]) -> Graph:
    ends = Stack(2 * len(chosen))
    for index in chosen:
        ends.push_pair(links[index][0], links[index][1])
    return Graph(size, ends.to_vec())


def _threads(graph: Graph) -> list[vec[i32]]:
    """The paths between different vertices of degree three or more, through those of degree two."""
    threads: list[vec[i32]] = []
    walked: set[tuple[int, int]] = set()  # the last steps of the threads found, reversed
    for fork in range(graph.size):
        if graph.degree(fork) < 3:
            continue
        for dart in range(graph.start[fork], graph.start[fork + 1]):
            previous, vertex = fork, graph.neighbors[dart]
            if (previous, vertex) in walked:
                continue
            thread = Stack()
            thread.push_pair(previous, vertex)
            while graph.degree(vertex) == 2:
                tick(thread.size)
                both = graph.neighbors[graph.start[vertex]] + graph.neighbors[graph.start[vertex] + 1]
                previous, vertex = vertex, both - previous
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
