"""The last step: a subgraph of a few dozen long paths is tested again without each of them."""

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import palm_tree
from core.graph import Graph
from core.planarity.kuratowski.shorten import shorten
from core.planarity.segments.testing import SegmentTest
from core.proofs import K5, K33, Subdivision
from core.support.arrays import NONE, Stack, backwards, bump, filled, mapped, put
from core.support.deadline import tick


def subdivision_within(graph: Graph, ends: vec[i32], original: vec[i32]) -> Subdivision:
    """`ends` is a nonplanar subgraph with no leaves, no repeated edge and a bounded number of forks.

    `original` turns its vertices into the graph's.
    """
    threads = _threads(graph.size, ends)
    if len(threads) > 9:  # nine are a K3,3 already
        threads = _needed(threads)
    return _arranged(shorten(graph, [mapped(thread, original) for thread in threads]))


def _needed(threads: list[vec[i32]]) -> list[vec[i32]]:
    """Drop each that can be spared, the longest first, and join the rest into paths between branch vertices."""
    corners, links = Stack(), filled(2 * len(threads), 0)  # thread k is the edge k between corners
    for index, thread in enumerate(threads):
        links[2 * index], links[2 * index + 1] = i32(_place(corners, thread[0])), i32(_place(corners, thread[-1]))
    is_kept = filled(len(threads), 1)
    for index in sorted(range(len(threads)), key=lambda index: -len(threads[index])):
        is_kept[index] = 0
        is_kept[index] = i32(_is_planar(corners.size, _kept(links, is_kept)))
    paths: list[vec[i32]] = []
    for route in _threads(corners.size, _kept(links, is_kept)):
        path = corners.items[route[0] : route[0] + 1]
        for step in range(1, len(route)):
            at: i64 = 0
            while not (is_kept[at >> 1] and links[at] == route[step - 1] and links[at ^ 1] == route[step]):
                at += 1
            path = extend(path, (backwards(threads[at >> 1]) if at & 1 else threads[at >> 1])[1:])
        paths.append(path)
    return paths


def _place(few: Stack, item: i64) -> i64:
    """A new item is added."""
    for place in range(few.size):
        if few.items[place] == item:
            return place
    few.push(item)
    return few.size - 1


def _kept(links: vec[i32], is_kept: vec[i32]) -> vec[i32]:
    ends = Stack(len(links))
    for index in range(len(is_kept)):
        if is_kept[index]:
            ends.push_pair(links[2 * index], links[2 * index + 1])
    return ends.to_vec()


def _is_planar(size: i64, ends: vec[i32]) -> bool:
    """Without six vertices of degree three or five of degree four, no test is needed."""
    degree, threes, fours = filled(size, 0), i64(0), i64(0)
    for vertex in ends:
        bump(degree, vertex)
        threes, fours = threes + i64(degree[vertex] == 3), fours + i64(degree[vertex] == 4)
    return (threes < 6 and fours < 5) or SegmentTest(palm_tree(Graph(size, ends))).run()


def _threads(size: i64, ends: vec[i32]) -> list[vec[i32]]:
    """The paths between different vertices of degree three or more, through those of degree two."""
    degree = filled(size, 0)
    both = filled(size, 0)  # vertex -> the exclusive or of its neighbours
    for at in range(len(ends)):
        bump(degree, ends[at])
        put(both, ends[at], both[ends[at]] ^ ends[at ^ 1])
    threads: list[vec[i32]] = []
    thread = Stack()
    for at in range(len(ends)):
        fork = previous = ends[at]
        vertex = ends[at ^ 1]
        if degree[fork] < 3 or degree[vertex] == NONE or (at & 1 and degree[vertex] > 2):  # walked from its other end
            continue
        thread.size = 0
        thread.push_pair(fork, vertex)
        while degree[vertex] == 2:
            tick(thread.size)
            degree[vertex] = NONE
            previous, vertex = vertex, both[vertex] ^ previous
            thread.push(vertex)
        if vertex != fork:
            threads.append(thread.to_vec())
    return threads


def _arranged(paths: list[vec[i32]]) -> Subdivision:
    """Name the kind, and order the branch vertices and the paths."""
    branches = Stack(6)
    for path in paths:
        _place(branches, path[0])
        _place(branches, path[-1])
    _sort(branches)
    if branches.size == 6:
        branches = _by_side(branches, paths)
    path_of, ordered = filled(36, NONE), list[vec[i32]]()
    for index, path in enumerate(paths):
        one, other = _place(branches, path[0]), _place(branches, path[-1])
        path_of[6 * min(one, other) + max(one, other)] = i32(index)
    for pair in range(36):
        if path_of[pair] != NONE:
            path = paths[path_of[pair]]
            ordered.append(path if path[0] == branches.items[pair // 6] else backwards(path))
    return Subdivision(K5 if branches.size == 5 else K33, branches.to_vec(), ordered)


def _sort(few: Stack) -> None:
    items = few.items
    for done in range(few.size):
        for at in range(done, 0, -1):
            items[at - 1], items[at] = i32(min(items[at - 1], items[at])), i32(max(items[at - 1], items[at]))


def _by_side(branches: Stack, paths: list[vec[i32]]) -> Stack:
    """The first vertex's side comes first."""
    first, side, ordered = branches.items[0], filled(6, 0), Stack(6)
    for path in paths:
        if path[0] == first or path[-1] == first:
            side[_place(branches, path[0] + path[-1] - first)] = 1
    for turn in range(12):
        if side[turn % 6] == turn // 6:
            ordered.push(branches.items[turn % 6])
    return ordered
