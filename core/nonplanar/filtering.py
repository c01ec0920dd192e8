"""The planar maximally filtered graph (Tumminello, Aste, Di Matteo and Mantegna, 2005)."""

from librt.vecs import vec
from mypy_extensions import i32

from core.graph import Graph
from core.nonplanar.incremental.growing import keep_in_order
from core.nonplanar.weights import darts_of
from core.planarity.engines import is_planar
from core.support.arrays import Stack, filled
from core.support.deadline import tick
from core.support.sorting import sorted_by


def filter_by_weight(graph: Graph, key: vec[float]) -> vec[i32]:
    """Take the edges as sent by rising key, and return those that leave the graph planar when their turn comes.

    Ties keep their order. Loops are left out, and of repeated edges only the first to come is taken.
    """
    edges = Stack()
    for edge in range(len(graph.ends) >> 1):
        tick(edge)
        if graph.ends[2 * edge] != graph.ends[2 * edge + 1]:
            edges.push(edge)
    order = sorted_by(edges.to_vec(), key)
    if graph.parallel_edges > 0:
        order = _without_repeats(graph, order)
    if is_planar(graph):
        return order
    return keep_in_order(graph.size, graph.ends, order, True)


def _without_repeats(graph: Graph, order: vec[i32]) -> vec[i32]:
    darts, is_met, first = darts_of(graph, graph.ends), filled(len(graph.neighbors), 0), Stack()
    for index in range(len(order)):
        tick(index)
        dart = darts[order[index]]
        if not is_met[dart]:
            is_met[dart] = 1
            first.push(order[index])
    return first.to_vec()
