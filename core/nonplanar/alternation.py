"""Embedding a graph with its crossings, so that at each the two edges alternate and do not just touch.

For the test, each crossing becomes the hub of a wheel with four spokes, whose only embedding has them in turn.
"""

from mypy_extensions import i32

from core.graph import Graph
from core.nonplanar.weights import darts_of
from core.planarity.engines import embed
from core.proofs import Crossings, Rotation, Subdivision
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick


def embed_crossings(graph: Graph, crossings: Crossings) -> Rotation | Subdivision:
    """Return a rotation of the graph with crossing c as the vertex `graph.size + c`, where its two edges alternate.

    Each crossing must be passed by two edges of the graph. If there is no such rotation, return a subdivision in the
    graph with the wheels.
    """
    size = graph.size + crossings.count
    ends = _uncrossed(graph, crossings)
    hub, beyond = filled(4 * crossings.count, NONE), filled(4 * crossings.count, NONE)  # by rim vertex, less `size`
    for route in range(len(crossings.start) - 1):
        tick(route)
        previous = last = crossings.ends[2 * route]  # in the graph with crossings, and in the one with wheels
        for at in range(crossings.start[route], crossings.start[route + 1]):
            crossing = crossings.passed[at]
            rim = 4 * crossing  # the first edge comes in here and the second beside it; each leaves two further on
            if hub[rim] != NONE:
                rim += 1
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
        next_on_rim = rim - 3 if rim % 4 == 3 else rim + 1
        ends.push_pair(size + rim, size + next_on_rim)
    proof = embed(Graph(size + len(hub), ends.to_vec()))
    if isinstance(proof, Subdivision):
        return proof
    neighbors = proof.neighbors[: proof.start[size]]
    for dart in range(len(neighbors)):
        rim = neighbors[dart] - size
        if rim >= 0:  # a vertex of the graph looks across the rim to the hub, and a hub to what lies beyond
            neighbors[dart] = i32(hub[rim] if dart < proof.start[graph.size] else beyond[rim])
    return Rotation(proof.start[: size + 1], neighbors)


def _uncrossed(graph: Graph, crossings: Crossings) -> Stack:
    ends, is_crossed = Stack(2 * graph.edge_count), filled(len(graph.neighbors), 0)
    for dart in darts_of(graph, crossings.ends):
        is_crossed[dart] = 1
    for vertex in range(graph.size):
        tick(vertex)
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            if vertex < graph.neighbors[dart] and not is_crossed[dart]:
                ends.push_pair(vertex, graph.neighbors[dart])
    return ends
