"""The last step: a subgraph of a few dozen long paths is tested again without each of them."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.planarity.kuratowski.shorten import shorten
from core.planarity.kuratowski.small import SmallGraph
from core.planarity.kuratowski.threads import Threads, threads_of
from core.proofs import K5, K33, Subdivision
from core.support.arrays import NONE, Stack, bump, filled, put


def subdivision_within(graph: Graph, ends: vec[i32], original: vec[i32], shortens: bool = True) -> Subdivision:
    """Return a subdivision of K5 or K3,3 that lies within a subgraph.

    `ends` is a nonplanar subgraph with no leaves, no repeated edge and a bounded number of forks, which are the
    vertices of degree three or more. `original` turns its vertices into the graph's.
    """
    threads = threads_of(graph.size, ends)
    if threads.count > 9:  # nine are a K3,3 already
        threads = _needed(threads, graph.size)
    for at in range(threads.size):
        put(threads.vertices, at, original[threads.vertices[at]])
    if shortens:
        threads = shorten(graph, threads)
    return _arranged(threads, graph.size)


def _needed(threads: Threads, size: i64) -> Threads:
    """Drop each that can be spared, the longest first, and join the rest into paths between branch vertices."""
    corner, corners = filled(size, NONE), i64(0)
    links = filled(2 * threads.count, 0)  # thread k is the edge k between corners
    for at in range(len(links)):
        vertex = threads.last(at >> 1) if at & 1 else threads.first(at >> 1)
        if corner[vertex] == NONE:
            corner[vertex] = i32(corners)
            corners += 1
        links[at] = i32(corner[vertex])
    is_kept, rest = filled(threads.count, 1), SmallGraph(corners)
    for thread in _longest_first(threads):
        is_kept[thread] = 0
        rest.clear()
        for other in range(threads.count):
            if is_kept[other]:
                rest.join(links[2 * other], links[2 * other + 1])
        is_kept[thread] = i32(rest.is_planar())
    return _joined(threads, links, is_kept)


def _longest_first(threads: Threads) -> vec[i32]:
    order = filled(threads.count, 0)
    for thread in range(threads.count):
        length, rank = threads.end(thread) - threads.begin(thread), i64(0)
        for other in range(threads.count):
            rank += i64(threads.end(other) - threads.begin(other) + i64(other < thread) > length)
        order[rank] = i32(thread)
    return order


def _joined(threads: Threads, links: vec[i32], is_kept: vec[i32]) -> Threads:
    """Routes are found in a small graph, in which thread k is the vertex `middle + k` between its corners."""
    middle, ends = len(links), Stack(2 * len(links))
    for thread in range(threads.count):
        if is_kept[thread]:
            ends.push_pair(links[2 * thread], middle + thread)
            ends.push_pair(middle + thread, links[2 * thread + 1])
    routes, joined = threads_of(middle + threads.count, ends.to_vec()), Threads(threads.size)
    for route in range(routes.count):
        for at in range(routes.begin(route) + 1, routes.end(route), 2):
            thread = routes.vertices[at] - middle
            begin, last = threads.begin(thread), threads.end(thread) - 1
            is_forward = routes.vertices[at - 1] == links[2 * thread]
            is_first = at == routes.begin(route) + 1  # a later thread starts with the vertex that was appended last
            skipped: i64 = 0 if is_first else 1
            for step in range(skipped, last - begin + 1):
                joined.append(threads.vertices[begin + step if is_forward else last - step])
        joined.close()
    return joined


def _arranged(paths: Threads, size: i64) -> Subdivision:
    """Name the kind, and order the branch vertices and the paths."""
    place = filled(size, NONE)
    branches = _branch_vertices(paths, place)
    path_of, ordered = filled(36, NONE), list[vec[i32]]()
    for path in range(paths.count):
        one, other = place[paths.first(path)], place[paths.last(path)]
        path_of[6 * min(one, other) + max(one, other)] = i32(path)
    for one in range(len(branches)):
        for other in range(one + 1, len(branches)):
            if path_of[6 * one + other] != NONE:
                ordered.append(paths.path_from(path_of[6 * one + other], branches[one]))
    return Subdivision(K5 if len(branches) == 5 else K33, branches, ordered)


def _branch_vertices(paths: Threads, place: vec[i32]) -> vec[i32]:
    """In rising order; in a K3,3, the least one's side comes first. Note the `place` of each."""
    size = least = len(place)
    keys, count = filled(6, 0), i64(0)  # a vertex, plus `size` if it is on the other side
    for at in range(2 * paths.count):
        vertex = paths.last(at >> 1) if at & 1 else paths.first(at >> 1)
        if place[vertex] == NONE:
            place[vertex], keys[count] = i32(count), i32(vertex)
            least, count = min(least, vertex), count + 1
    if count == 6:
        for path in range(paths.count):
            one, other = paths.first(path), paths.last(path)
            if min(one, other) == least:
                bump(keys, place[max(one, other)], size)
    branches = filled(count, 0)
    for index in range(count):
        vertex = keys[index] - size if keys[index] >= size else keys[index]
        rank: i64 = 0
        for other in range(count):
            rank += i64(keys[other] < keys[index])
        branches[rank], place[vertex] = i32(vertex), i32(rank)
    return branches
