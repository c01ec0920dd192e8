"""The planar maximally filtered graph (Tumminello, Aste, Di Matteo and Mantegna, 2005)."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.nonplanar.greedy import Greedy
from core.support.arrays import Stack, filled
from core.support.deadline import tick
from core.support.sorting import sorted_by


def filter_by_weight(graph: Graph, key: vec[float]) -> vec[i32]:
    """Take the edges as sent by rising key, ties in their order, and keep each that leaves the graph planar."""
    edges = Stack()
    for edge in range(len(graph.ends) >> 1):
        if graph.ends[2 * edge] != graph.ends[2 * edge + 1]:
            edges.push(edge)
    order = sorted_by(edges.to_vec(), key)
    greedy = Greedy(graph.size, graph.ends)
    greedy.reports = True
    greedy.offer(_without_repeats(graph, order) if graph.parallel_edges else order)
    return greedy.kept.to_vec()


def _without_repeats(graph: Graph, order: vec[i32]) -> vec[i32]:
    steps, first = Stack(), Stack()
    for edge in order:
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        steps.push_pair(min(one, other), max(one, other))
    darts, is_met = locate(graph.start, graph.neighbors, steps.to_vec()), filled(len(graph.neighbors), 0)
    for index in range(len(order)):
        tick(index)
        dart: i64 = darts[index]
        if not is_met[dart]:
            is_met[dart] = 1
            first.push(order[index])
    return first.to_vec()
