"""Telling the edges of a nearly planar graph that belong to its surface from those that cut across it.

An edge of the surface lies on a face, and so on a short cycle. An edge between distant places lies on none. If the
edges are offered by the length of their shortest cycles, the surface is rigid before such an edge comes, and the edge
is refused. Offered early, it would have made a whole seam of the surface go in its place.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.weights import darts_of
from core.support.arrays import NONE, Stack, filled, identity, put
from core.support.deadline import tick
from core.support.sorting import sorted_by

_STEPS_PER_EDGE: Final = 60  # on average, for the triangles and again for the longer cycles
_SPARE_STEPS: Final = 10_000_000
_LONGEST_SEARCH: Final = 3000  # steps for one edge
_NO_CYCLE: Final = 1_000_000  # the length for an edge on which none was found


def short_cycles_first(graph: Graph) -> vec[i32]:
    """Return the edges of a simple graph by the length of their shortest cycles, in linear time.

    Of the edges on triangles, those come first whose ends share the largest part of their neighbours.
    """
    triangles, darts = _triangles(graph), darts_of(graph, graph.ends)
    search, key = _CycleSearch(graph), vec[float]([0.0] * graph.edge_count)
    for edge in range(graph.edge_count):
        tick(edge)
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        shared = triangles[darts[edge]]
        if shared > 0:
            key[edge] = 3.0 - float(shared) / float(graph.degree(one) + graph.degree(other) - shared)
        else:
            left = _SPARE_STEPS + _STEPS_PER_EDGE * (edge + 1) - search.steps
            key[edge] = float(search.shortest(one, other, min(left, i64(_LONGEST_SEARCH))))
    return sorted_by(identity(graph.edge_count), key)


def _triangles(graph: Graph) -> vec[i32]:
    """Return, for each dart from a lower vertex to a higher, the number of triangles on its edge.

    Each edge is looked at from its end of higher degree, whose neighbours are marked (Chiba and Nishizeki, 1985). A
    dense graph has more triangles than there is time to count, and its later edges are left with none.
    """
    start, neighbors = graph.start, graph.neighbors
    count, dart_to = filled(len(neighbors), 0), filled(graph.size, NONE)
    steps, most = i64(0), _SPARE_STEPS + _STEPS_PER_EDGE * graph.edge_count
    for vertex in range(graph.size):
        for dart in range(start[vertex], start[vertex + 1]):
            dart_to[neighbors[dart]] = i32(dart)
        for dart in range(start[vertex], start[vertex + 1]):
            other = neighbors[dart]
            if graph.degree(other) > graph.degree(vertex):
                continue
            shared, back = i64(0), i64(NONE)
            for onward in range(start[other], start[other + 1]):
                tick(steps)
                steps += 1
                if neighbors[onward] == vertex:
                    back = onward
                elif dart_to[neighbors[onward]] >= start[vertex]:
                    shared += 1
            put(count, dart if vertex < other else back, shared)
        if steps > most:
            break
    return count


@final
class _CycleSearch:
    """Breadth-first searches from both ends of an edge, which meet halfway round its shortest cycle."""

    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self.steps: i64 = 0
        self._met_by: Final = filled(graph.size, NONE)  # vertex -> the last search that reached it
        self._searches: i64 = 0  # they come in pairs, one from each end
        self._near = Stack()  # the vertices that each of the two reached last
        self._far = Stack()
        self._next = Stack()

    def shortest(self, one: i64, other: i64, most_steps: i64) -> i64:
        """Return the length of the shortest cycle through an edge, or _NO_CYCLE if the steps do not find it."""
        self._near.size = self._far.size = 0
        self._near.push(one)
        self._far.push(other)
        put(self._met_by, one, self._searches)
        put(self._met_by, other, self._searches + 1)
        self._searches += 2
        length, last_step = i64(1), self.steps + most_steps
        while self._near.size > 0 and self.steps < last_step:
            length += 1
            if self._spread(one, other, last_step):
                return length
            self._near, self._next = self._next, self._near
            if self._near.size > self._far.size:
                self._near, self._far = self._far, self._near
        return _NO_CYCLE

    def _spread(self, one: i64, other: i64, last_step: i64) -> bool:
        """Fill `_next` with the unseen neighbours of `_near`. Return whether this meets the other search."""
        start, neighbors, met_by = self.graph.start, self.graph.neighbors, self._met_by
        own = met_by[self._near.top()]
        self._next.size = 0
        for index in range(self._near.size):
            vertex = self._near.items[index]
            for dart in range(start[vertex], start[vertex + 1]):
                if self.steps == last_step:
                    return False
                tick(self.steps)
                self.steps += 1
                neighbor = neighbors[dart]
                if met_by[neighbor] < self._searches - 2:
                    met_by[neighbor] = i32(own)
                    self._next.push(neighbor)
                elif met_by[neighbor] != own:
                    is_the_edge_itself = (vertex == one and neighbor == other) or (vertex == other and neighbor == one)
                    if not is_the_edge_itself:
                        return True
        return False
