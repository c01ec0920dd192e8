"""A short proof that there is no Hamiltonian cycle: k vertices whose removal leaves more than max(k, 1) pieces.

A cycle falls into at most k paths when k of its vertices go. Not every graph without a cycle has such a set, and
this looks only in the likely places.
"""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.blocks import Blocks
from core.connectivity.two_colouring import TwoColouring
from core.graph import Graph
from core.support.arrays import Stack, bucket_sort, filled, identity, listed
from core.support.deadline import tick


def find_separator(graph: Graph) -> vec[i32] | None:
    """Return k vertices whose removal leaves more than max(k, 1) components, or None if no such set was found."""
    if graph.component_count() > 1:
        return listed()
    cuts = Blocks(graph).cut_vertices()
    if len(cuts) > 0:
        return cuts[:1]
    degree = filled(graph.size, 0)
    for vertex in range(graph.size):
        degree[vertex] = i32(graph.degree(vertex))
    by_degree = bucket_sort(identity(graph.size), degree, graph.size)
    orders = [by_degree, bucket_sort(by_degree, _dominated(graph, by_degree), 2)]
    two = TwoColouring(graph)
    if len(two.odd_cycle) == 0:
        orders.append(bucket_sort(by_degree, two.colour, 2))
        orders.append(bucket_sort(by_degree, listed(*[1 - side for side in two.colour]), 2))
    for order in orders:
        kept = _best_prefix(graph, order)
        if kept > 0:
            return order[kept:]
    return None


def _dominated(graph: Graph, order: vec[i32]) -> vec[i32]:
    """Return, for each vertex, 0 if it is in the independent set that is chosen greedily in this order, and else 1."""
    is_dominated = filled(graph.size, 0)
    for vertex in order:
        tick(vertex)
        if is_dominated[vertex]:
            continue
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            is_dominated[graph.neighbors[dart]] = 1
    return is_dominated


def _best_prefix(graph: Graph, order: vec[i32]) -> i64:
    """Put the vertices in one by one. Return the most that make more pieces than vertices are left, or 0."""
    link, is_in, path = identity(graph.size), filled(graph.size, 0), Stack()
    pieces: i64 = 0
    best: i64 = 0
    for index in range(graph.size):
        tick(index)
        vertex = order[index]
        is_in[vertex] = 1
        pieces += 1
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            root = graph.neighbors[dart]
            if not is_in[root]:
                continue
            while root != vertex:
                path.push(root)
                if link[root] == root:  # another piece, which the vertex now joins to its own
                    pieces -= 1
                    break
                root = link[root]
            while path.size > 0:
                link[path.pop()] = i32(vertex)
        if pieces > max(graph.size - 1 - index, i64(1)):
            best = index + 1
    return best
