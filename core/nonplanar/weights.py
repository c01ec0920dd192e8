"""Repeated edges as weights: an edge that was sent k times costs k to remove, and k times as much to cross."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.support.arrays import NONE, Stack, bump, filled, largest
from core.support.deadline import tick
from core.support.sorting import sorted_by


def multiplicities(graph: Graph) -> vec[i32]:
    """Return how often each distinct edge was sent, in the order of `graph.simple_ends()`."""
    count = filled(len(graph.neighbors), 0)
    for dart in darts_of(graph, graph.ends):
        if dart != NONE:
            bump(count, dart)
    distinct = Stack(graph.edge_count)
    for dart in range(len(count)):
        if count[dart] > 0:
            distinct.push(count[dart])
    return distinct.to_vec()


def darts_of(graph: Graph, ends: vec[i32]) -> vec[i32]:
    """Return, for each pair of vertices, the dart from the lower to the higher, or NONE if they are not adjacent."""
    steps = ends[:]
    for edge in range(len(ends) >> 1):
        tick(edge)
        one, other = ends[2 * edge], ends[2 * edge + 1]
        steps[2 * edge], steps[2 * edge + 1] = i32(min(one, other)), i32(max(one, other))
    return locate(graph.start, graph.neighbors, steps)


def look_up(graph: Graph, weighted: vec[i32], weight: vec[i32], wanted: vec[i32]) -> vec[i32]:
    """Return the weights of the `wanted` edges, given those of the `weighted` ones. Both are flat lists of pairs."""
    by_dart, darts = filled(len(graph.neighbors), 0), darts_of(graph, weighted)
    for edge in range(len(darts)):
        by_dart[darts[edge]] = i32(weight[edge])
    found = darts_of(graph, wanted)
    for edge in range(len(found)):
        found[edge] = i32(by_dart[found[edge]])
    return found


def total_of(edges: vec[i32], weight: vec[i32]) -> i64:
    """Return the sum of the weights of some edges."""
    total: i64 = 0
    for edge in edges:
        total += weight[edge]
    return total


def heaviest_first(edges: vec[i32], weight: vec[i32]) -> vec[i32]:
    """Return the edges by falling weight. Those of equal weight keep their order."""
    if largest(weight) <= 1:
        return edges
    key = vec[float]([0.0] * len(weight))
    for edge in range(len(weight)):
        key[edge] = -float(weight[edge])
    return sorted_by(edges, key)
