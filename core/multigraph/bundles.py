"""The way back from a pair of vertices to the edges that were sent between them.

The algorithms work on the simple graph, and name an edge by its two ends. The edges sent with the same two ends are a
bundle, and so are the loops at one vertex. An edge is known here by its position among those sent.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick


@final
class Bundles:
    """The bundles of a graph. `following[edge]` is the next edge of the same bundle, or NONE.

    Each method takes time linear in the size of the graph, so it should be given all its pairs at once.
    """

    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self._first: Final = filled(len(graph.neighbors) + graph.size, NONE)
        self.following: Final = filled(len(graph.ends) >> 1, NONE)
        first, following = self._first, self.following
        bundles = self._bundles_of(graph.ends)
        for edge in range(len(bundles) - 1, -1, -1):
            tick(edge)
            following[edge] = i32(first[bundles[edge]])
            first[bundles[edge]] = i32(edge)

    def first_edges(self, pairs: vec[i32]) -> vec[i32]:
        """Return for each pair the first edge that was sent between its vertices, or NONE if there is none."""
        edges = self._bundles_of(pairs)
        for index in range(len(edges)):
            if edges[index] != NONE:
                edges[index] = i32(self._first[edges[index]])
        return edges

    def all_edges(self, pairs: vec[i32]) -> vec[i32]:
        """Return every edge of each pair's bundle, one bundle after the other."""
        edges = Stack()
        for first in self.first_edges(pairs):
            edge = first
            while edge != NONE:
                tick(edges.size)
                edges.push(edge)
                edge = self.following[edge]
        return edges.to_vec()

    def distinct_edges(self, pairs: vec[i32]) -> vec[i32]:
        """Return an edge for each pair, and the bundle's next one when a pair comes again. NONE means none is left."""
        unused, edges = self._first[:], self._bundles_of(pairs)
        for index in range(len(edges)):
            tick(index)
            bundle = edges[index]
            if bundle != NONE:
                edges[index] = i32(unused[bundle])
                if unused[bundle] != NONE:
                    unused[bundle] = i32(self.following[unused[bundle]])
        return edges

    def _bundles_of(self, pairs: vec[i32]) -> vec[i32]:
        """Number each pair's bundle by the dart from its lower end. The bundles of loops come after all darts."""
        graph, steps = self.graph, filled(len(pairs), NONE)
        for at in range(0, len(pairs), 2):
            tick(at >> 1)
            if max(pairs[at], pairs[at + 1]) < graph.size:  # a certificate may have an apex, which has no edge sent
                steps[at] = i32(min(pairs[at], pairs[at + 1]))
                steps[at + 1] = i32(max(pairs[at], pairs[at + 1]))
        bundles = locate(graph.start, graph.neighbors, steps)
        for index in range(len(bundles)):
            vertex = steps[2 * index]
            if vertex != NONE and vertex == steps[2 * index + 1]:
                bundles[index] = i32(len(graph.neighbors) + vertex)
        return bundles


def ends_of(graph: Graph, edges: vec[i32]) -> vec[i32]:
    """Return the ends of these edges as they were sent, as a flat list of pairs."""
    ends = filled(2 * len(edges), 0)
    for index in range(len(edges)):
        tick(index)
        ends[2 * index] = i32(graph.ends[2 * edges[index]])
        ends[2 * index + 1] = i32(graph.ends[2 * edges[index] + 1])
    return ends


def loops_of(graph: Graph) -> vec[i32]:
    """Return the edges sent whose two ends are one vertex."""
    loops = Stack()
    for edge in range(len(graph.ends) >> 1):
        tick(edge)
        if graph.ends[2 * edge] == graph.ends[2 * edge + 1]:
            loops.push(edge)
    return loops.to_vec()


def split_sent(graph: Graph, chosen: vec[i32]) -> tuple[vec[i32], vec[i32]]:
    """Return the edges that are chosen and those that are not, both in the order sent."""
    is_chosen = filled(len(graph.ends) >> 1, 0)
    for edge in chosen:
        is_chosen[edge] = 1
    inside, others = Stack(), Stack()
    for edge in range(len(is_chosen)):
        tick(edge)
        if is_chosen[edge]:
            inside.push(edge)
        else:
            others.push(edge)
    return inside.to_vec(), others.to_vec()


def has_repeats(graph: Graph, pairs: vec[i32]) -> bool:
    """Say whether any of these edges of the simple graph was sent more than once."""
    return graph.parallel_edges > 0 and 2 * len(Bundles(graph).all_edges(pairs)) > len(pairs)


def steps_round(cycle: vec[i32]) -> vec[i32]:
    """Return each vertex of a cycle together with the next, as a flat list of pairs."""
    steps = filled(2 * len(cycle), 0)
    for index in range(len(cycle)):
        steps[2 * index] = i32(cycle[index])
        steps[2 * index + 1] = i32(cycle[(index + 1) % len(cycle)])
    return steps


def steps_of_darts(rotation: Rotation) -> vec[i32]:
    """Return each vertex together with each of its neighbours in turn, as a flat list of pairs."""
    steps = Stack(2 * len(rotation.neighbors))
    for vertex in range(len(rotation.start) - 1):
        tick(vertex)
        for dart in range(rotation.start[vertex], rotation.start[vertex + 1]):
            steps.push_pair(vertex, rotation.neighbors[dart])
    return steps.to_vec()


def upwards(graph: Graph, number: vec[i32]) -> tuple[vec[i32], vec[i32]]:
    """Direct each edge sent from its end with the lower number. Return the pairs and their edges, without loops."""
    pairs, edges = Stack(), Stack()
    for edge in range(len(graph.ends) >> 1):
        tick(edge)
        lower: i64 = graph.ends[2 * edge]
        higher: i64 = graph.ends[2 * edge + 1]
        if number[lower] > number[higher]:
            lower, higher = higher, lower
        if lower != higher:
            pairs.push_pair(lower, higher)
            edges.push(edge)
    return pairs.to_vec(), edges.to_vec()
