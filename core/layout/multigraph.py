"""Loops and repeated edges as bent lines: each gets vertices of its own, which are drawn and then count as bends."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.proofs import Bends, Crossings, Rotation
from core.support.arrays import NONE, Stack, bucket_sort, filled, identity, put
from core.support.deadline import tick


@final
class Subdivided:
    """The simple graph that stands for a multigraph. A loop has two new vertices, and each repeat of an edge one.

    The first edge between two vertices stays as it is, so whatever is proved of the graph without its repeats holds
    here too. The new vertices of edge k are those from `first[k]` up to `first[k + 1]`, from its first end on.
    """

    def __init__(self, multigraph: Graph) -> None:
        sent = len(multigraph.ends) >> 1
        is_repeat = _repeats(multigraph)
        self.multigraph: Final = multigraph
        self.first: Final = filled(sent + 1, multigraph.size)
        ends = Stack(len(multigraph.ends))
        for edge in range(sent):
            tick(edge)
            tail, head = multigraph.ends[2 * edge], multigraph.ends[2 * edge + 1]
            added = i64(2) if tail == head else is_repeat[edge]
            put(self.first, edge + 1, self.first[edge] + added)
            for vertex in range(self.first[edge], self.first[edge + 1]):
                ends.push_pair(tail, vertex)
                tail = vertex
            ends.push_pair(tail, head)
        self.graph: Final = Graph(self.first[sent], ends.to_vec())

    def last_before_head(self, edge: i64) -> i64:
        """Return the vertex from which an edge's last piece leads to its second end."""
        if self.first[edge] == self.first[edge + 1]:
            return self.multigraph.ends[2 * edge]
        return self.first[edge + 1] - 1

    def rotation(self, of_multigraph: Rotation) -> Rotation:
        """Return the same embedding with the new vertices in it. The old vertices' darts keep their numbers."""
        edges, size = of_multigraph.edges, self.multigraph.size
        assert edges is not None
        start, neighbors = Stack(self.graph.size + 1), Stack(len(self.graph.neighbors))
        is_met = filled(len(self.first), 0)
        for vertex in range(size):
            start.push(neighbors.size)
            for dart in range(of_multigraph.start[vertex], of_multigraph.start[vertex + 1]):
                tick(dart)
                edge = edges[dart]
                added = self.first[edge + 1] - self.first[edge]
                if added == 0:
                    neighbors.push(of_multigraph.neighbors[dart])
                elif added == 1:
                    neighbors.push(self.first[edge])
                else:
                    neighbors.push(self.first[edge] + is_met[edge])
                    is_met[edge] = 1
        for vertex in range(size, self.graph.size):
            tick(vertex)
            start.push(neighbors.size)
            dart = self.graph.start[vertex]
            neighbors.push_pair(self.graph.neighbors[dart], self.graph.neighbors[dart + 1])
        start.push(neighbors.size)
        return Rotation(start.to_vec(), neighbors.to_vec())

    def crossings(self, of_multigraph: Crossings, edges: vec[i32]) -> Crossings:
        """Return the same crossings, each on the last piece of its edge. `edges` has the edge of each route."""
        old, sent = of_multigraph, self.multigraph.ends
        ends, passed = Stack(), Stack()
        for route in range(len(edges)):
            tick(route)
            edge = edges[route]
            ends.push_pair(self.last_before_head(edge), sent[2 * edge + 1])
            begin, end = old.start[route], old.start[route + 1]
            is_forwards = old.ends[2 * route] == sent[2 * edge]
            for step in range(end - begin):
                passed.push(old.passed[begin + step if is_forwards else end - 1 - step])
        return Crossings(old.count, ends.to_vec(), old.start, passed.to_vec())

    def bends(self, at_crossings: Bends) -> tuple[Bends, vec[i32], vec[i32]]:
        """Turn a drawing of `graph` into one of the multigraph. Only an edge's last piece may have bends of its own.

        Return the bends of the multigraph's edges, the edge of each of those routes, and for each point of the new
        drawing its index in the old one.
        """
        bent = Graph(self.graph.size, at_crossings.ends)
        route_at = filled(len(bent.neighbors), NONE)  # It is by dart of `bent`.
        darts = locate(bent.start, bent.neighbors, at_crossings.ends)
        for route in range(len(darts)):
            route_at[darts[route]] = i32(route)
        last_darts = locate(bent.start, bent.neighbors, self._last_pieces())
        size = self.multigraph.size
        ends, start, edges, points = Stack(), Stack(), Stack(), Stack()
        for vertex in range(size):
            points.push(vertex)
        start.push(0)
        for edge in range(len(last_darts)):
            tick(edge)
            for vertex in range(self.first[edge], self.first[edge + 1]):
                points.push(vertex)
            if last_darts[edge] != NONE:
                route = route_at[last_darts[edge]]
                for bend in range(at_crossings.start[route], at_crossings.start[route + 1]):
                    points.push(self.graph.size + bend)
            if points.size - size > start.top():
                ends.push_pair(self.multigraph.ends[2 * edge], self.multigraph.ends[2 * edge + 1])
                start.push(points.size - size)
                edges.push(edge)
        return Bends(ends.to_vec(), start.to_vec()), edges.to_vec(), points.to_vec()

    def _last_pieces(self) -> vec[i32]:
        pieces = self.multigraph.ends[:]
        for edge in range(len(pieces) >> 1):
            pieces[2 * edge] = i32(self.last_before_head(edge))
        return pieces


def _repeats(graph: Graph) -> vec[i32]:
    """Return 1 for each edge sent whose two ends an earlier one joins already, and 0 for the others."""
    sent = len(graph.ends) >> 1
    lower = filled(sent, 0)
    for edge in range(sent):
        lower[edge] = i32(min(graph.ends[2 * edge], graph.ends[2 * edge + 1]))
    is_repeat, met_from = filled(sent, 0), filled(graph.size, NONE)
    by_lower_end = bucket_sort(identity(sent), lower, graph.size)
    for index in range(sent):
        tick(index)
        edge = by_lower_end[index]
        higher = max(graph.ends[2 * edge], graph.ends[2 * edge + 1])
        is_repeat[edge] = i32(met_from[higher] == lower[edge])
        met_from[higher] = i32(lower[edge])
    return is_repeat
