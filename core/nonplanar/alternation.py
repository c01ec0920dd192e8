"""Embedding a graph with its crossings, so that at each the two edges alternate and do not just touch.

For the test, each crossing becomes the hub of a wheel with four spokes, whose only embedding has them in turn.
"""

from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.planarity.engines import embed
from core.proofs import Crossings, Rotation, Subdivision
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick


def embed_crossings(graph: Graph, crossings: Crossings) -> Rotation | Subdivision:
    """Crossing c is the vertex `graph.size + c`. Each must be passed by two edges of the graph."""
    size = graph.size + crossings.count
    ends = _uncrossed(graph, crossings)
    hub, beyond = filled(4 * crossings.count, NONE), filled(4 * crossings.count, NONE)  # by rim vertex, less `size`
    for route in range(len(crossings.start) - 1):
        tick(route)
        previous = last = crossings.ends[2 * route]  # in the graph with crossings, and in the one with wheels
        for at in range(crossings.start[route], crossings.start[route + 1]):
            crossing = crossings.passed[at]
            rim = 4 * crossing + i64(hub[4 * crossing] != NONE)  # the edge comes in here, and leaves two further on
            hub[rim] = hub[rim + 2] = i32(graph.size + crossing)
            beyond[rim] = i32(previous)
            if last >= size:
                beyond[last - size] = i32(graph.size + crossing)
            ends.push_pair(last, size + rim)
            previous, last = graph.size + crossing, size + rim + 2
        beyond[last - size] = i32(crossings.ends[2 * route + 1])
        ends.push_pair(last, crossings.ends[2 * route + 1])
    for rim in range(len(hub)):
        ends.push_pair(size + rim, hub[rim])
        ends.push_pair(size + rim, size + (rim & ~3) + ((rim + 1) & 3))
    proof = embed(Graph(size + len(hub), ends.to_vec()))
    if isinstance(proof, Subdivision):
        return proof
    neighbors = proof.neighbors[: proof.start[size]]
    for dart in range(len(neighbors)):
        if neighbors[dart] >= size:
            neighbors[dart] = i32((hub if dart < proof.start[graph.size] else beyond)[neighbors[dart] - size])
    return Rotation(proof.start[: size + 1], neighbors)


def _uncrossed(graph: Graph, crossings: Crossings) -> Stack:
    steps, ends = Stack(), Stack(2 * graph.edge_count)
    for at in range(0, len(crossings.ends), 2):
        steps.push_pair(
            min(crossings.ends[at], crossings.ends[at + 1]), max(crossings.ends[at], crossings.ends[at + 1])
        )
    is_crossed = filled(len(graph.neighbors), 0)
    for dart in locate(graph.start, graph.neighbors, steps.to_vec()):
        is_crossed[dart] = 1
    for vertex in range(graph.size):
        tick(vertex)
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            if vertex < graph.neighbors[dart] and not is_crossed[dart]:
                ends.push_pair(vertex, graph.neighbors[dart])
    return ends
