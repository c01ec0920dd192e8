"""Colouring the vertices so that neighbours differ.

A bipartite graph gets its two colours. Otherwise the vertices are coloured in smallest-last order, in which each
has few coloured neighbours: at most five, if the graph is planar. When those use all four colours, one is freed by
exchanging two colours along Kempe chains. If no short chain helps, the vertex takes a neighbour's colour, and the
trouble moves on to that neighbour (Morgenstern and Shapiro, 1991). Only when that fails for long is all undone
and a fifth colour taken, for which Kempe's argument always finds room in a planar graph.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.two_colouring import TwoColouring
from core.graph import Graph
from core.support.arrays import NONE, Stack, backwards, bump, filled, inverse, mapped, put
from core.support.deadline import checkpoint, tick
from core.support.random import Random

_SHORT_CHAIN: Final = 24
_PLANAR_STEPS: Final = 20_000_000  # darts looked at for one vertex, beside 40 for each in the graph
_OTHER_STEPS: Final = 200_000


def colour(graph: Graph, is_planar: bool) -> vec[i32]:
    """Return a colour for each vertex, counting from 0, so that neighbours differ.

    A planar graph gets at most five colours, and nearly always at most four. `is_planar` says that the graph is planar,
    which makes a longer search for four worth while.
    """
    two = TwoColouring(graph)
    if len(two.odd_cycle) == 0:
        return two.colour
    order = _smallest_last(graph)
    place = inverse(order, graph.size)
    painter = _Painter(Graph(graph.size, mapped(graph.simple_ends(), place)), is_planar)
    for vertex in range(graph.size):
        painter.paint(vertex)
    return mapped(place, painter.colour)


def _smallest_last(graph: Graph) -> vec[i32]:
    """Take out a vertex of least degree until none is left; the order is the reverse. Stale entries are passed over."""
    degree, order = filled(graph.size, 0), Stack(graph.size)
    buckets: list[Stack] = []
    for vertex in range(graph.size):
        degree[vertex] = i32(graph.degree(vertex))
    for _ in range(min(graph.size, i64(_most_degeneracy(graph))) + 1):
        buckets.append(Stack(0))
    for vertex in range(graph.size):
        if degree[vertex] < len(buckets):
            buckets[degree[vertex]].push(vertex)
    least: i64 = 0
    while order.size < graph.size:
        if buckets[least].size == 0:
            least += 1
            continue
        vertex = buckets[least].pop()
        if degree[vertex] == least:
            tick(order.size)
            order.push(vertex)
            degree[vertex] = NONE
            for dart in range(graph.start[vertex], graph.start[vertex + 1]):
                other = graph.neighbors[dart]
                if degree[other] != NONE:
                    bump(degree, other, -1)
                    if degree[other] < len(buckets):
                        buckets[degree[other]].push(other)
            least = max(least - 1, i64(0))
    return backwards(order.to_vec())


def _most_degeneracy(graph: Graph) -> int:
    """A subgraph whose least degree is d has more than d²/2 edges."""
    return int(float(2 * graph.edge_count) ** 0.5) + 1


@final
class _Painter:
    def __init__(self, graph: Graph, is_planar: bool) -> None:
        self.graph: Final = graph
        self.is_planar: Final = is_planar
        self.colour: Final = filled(graph.size, NONE)
        self.random: Final = Random(0)
        self.trail: Final = Stack()  # pairs: a vertex, and the colour that it had
        self.chain: Final = Stack()
        self.in_chain: Final = filled(graph.size, 0)  # vertex -> the last search that met it
        self.beside: Final = filled(graph.size, 0)  # vertex -> the last search for one of its neighbours
        self.taken_for: Final = filled(graph.size + 5, NONE)  # colour -> the last vertex with a neighbour in it
        self.searches: i64 = 0
        self.steps: i64 = 0
        self.spare_steps: i64 = 40 * len(graph.neighbors) + (_PLANAR_STEPS if is_planar else 50 * _OTHER_STEPS)

    def paint(self, vertex: i64) -> None:
        """Give a vertex the lowest colour that can be made free for it."""
        self.trail.size = 0
        least = self._least_free(vertex)
        if least >= 4 and self._wander(vertex):
            return
        if least >= 5 and (self.is_planar or self.spare_steps > 0):
            longest = self.graph.size if self.is_planar else i64(_SHORT_CHAIN)
            least = min(least, self._free_by_chain(vertex, 5, longest))
        put(self.colour, vertex, self._least_free(vertex) if least >= 4 else least)

    def _least_free(self, vertex: i64) -> i64:
        graph, mark = self.graph, self._next_search()
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            put(self.taken_for, self.colour[graph.neighbors[dart]] + 1, mark)
        self.steps += graph.degree(vertex)
        least: i64 = 0
        while self.taken_for[least + 1] == mark:
            least += 1
        return least

    def _wander(self, vertex: i64) -> bool:
        """Colour the vertex with one of the four, or change nothing."""
        began, moves = self.steps, i64(0)
        if self.is_planar:
            allowed = max(self.spare_steps, i64(_OTHER_STEPS))
        else:
            allowed = min(self.spare_steps, i64(_OTHER_STEPS))
        previous: i64 = NONE
        while vertex != NONE and self.steps - began < allowed:
            moves += 1
            free = self._least_free(vertex)
            if free >= 4:
                free = self._free_by_chain(vertex, 4, _SHORT_CHAIN * (moves & -moves))  # now and then a long one
            if free < 4:
                self._set(vertex, free)
                vertex = NONE
            elif (victim := self._victim(vertex, previous)) != NONE:
                self._set(vertex, self.colour[victim])
                self._set(victim, NONE)
                previous, vertex = vertex, victim
            else:
                previous = NONE
                self._exchange_at_random(vertex, _SHORT_CHAIN * moves)
        self.spare_steps -= self.steps - began
        if vertex == NONE:
            return True
        while self.trail.size > 0:
            had = self.trail.pop()
            put(self.colour, self.trail.pop(), had)
        return False

    def _victim(self, vertex: i64, previous: i64) -> i64:
        """Return a random neighbour, other than `previous`, that is the only one in its colour; or NONE."""
        graph, first = self.graph, self.random.below(4)
        for turn in range(i64(4)):
            found, count = i64(NONE), i64(0)
            for dart in range(graph.start[vertex], graph.start[vertex + 1]):
                if self.colour[graph.neighbors[dart]] == (first + turn) & 3:
                    found, count = graph.neighbors[dart], count + 1
            if count == 1 and found != previous:
                return found
        return NONE

    def _free_by_chain(self, vertex: i64, colours: i64, longest: i64) -> i64:
        """Return the colour that was freed, or one past all there can be."""
        for one in range(colours):
            for other in range(colours):
                if one != other and self._find_chains(vertex, one, other, longest):
                    self._exchange(one, other)
                    return one
        return self.graph.size + 5

    def _find_chains(self, vertex: i64, one: i64, other: i64, longest: i64) -> bool:
        """Gather the chains of the neighbours in colour `one`. False if they reach a neighbour in the other."""
        graph, search = self.graph, self._next_search()
        self.chain.size = 0
        self.steps += graph.degree(vertex)
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            neighbor = graph.neighbors[dart]
            put(self.beside, neighbor, search)
            if self.colour[neighbor] == one:
                put(self.in_chain, neighbor, search)
                self.chain.push(neighbor)
        return self._grow_chain(one, other, longest)

    def _grow_chain(self, one: i64, other: i64, longest: i64) -> bool:
        graph, chain, search = self.graph, self.chain, self.searches
        served: i64 = 0
        while served < chain.size <= longest:
            tick(served)
            member = chain.items[served]
            served += 1
            self.steps += graph.degree(member)
            for dart in range(graph.start[member], graph.start[member + 1]):
                onward = graph.neighbors[dart]
                if self.colour[onward] == one + other - self.colour[member] and self.in_chain[onward] != search:
                    if self.beside[onward] == search:
                        return False
                    put(self.in_chain, onward, search)
                    chain.push(onward)
        return served == chain.size

    def _exchange_at_random(self, vertex: i64, longest: i64) -> None:
        graph = self.graph
        neighbor = graph.neighbors[graph.start[vertex] + self.random.below(graph.degree(vertex))]
        one = self.colour[neighbor]
        other = (one + 1 + self.random.below(3)) & 3
        put(self.in_chain, neighbor, self._next_search())
        self.chain.size = 0
        self.chain.push(neighbor)
        if 0 <= one < 4 and self._grow_chain(one, other, longest):
            self._exchange(one, other)

    def _exchange(self, one: i64, other: i64) -> None:
        for at in range(self.chain.size):
            self._set(self.chain.items[at], one + other - self.colour[self.chain.items[at]])

    def _set(self, vertex: i64, new: i64) -> None:
        self.trail.push_pair(vertex, self.colour[vertex])
        put(self.colour, vertex, new)

    def _next_search(self) -> i64:
        self.searches += 1
        if self.searches & 1023 == 0:
            checkpoint()
        return self.searches
