"""The search's one move: take a few neighbouring vertices out of the drawing, and put each back where it is best."""

from typing import Final, final

from mypy_extensions import i64

from core.layout.flow.insertion import Inserter
from core.layout.flow.network import ABOVE, BELOW, side_of
from core.layout.flow.sweep import CROSSING, Sweep
from core.support.arrays import NONE, Stack, filled, put
from core.support.random import Random

_REACH: Final = 400  # how many events a vertex may move past on a side where it has no neighbour


@final
class Mover:
    """Changes one drawing."""

    def __init__(self, sweep: Sweep, random: Random) -> None:
        self.sweep: Final = sweep
        self.network: Final = sweep.network
        self.inserter: Final = Inserter(sweep, random)
        self._random: Final = random
        self._taken: Final = Stack()
        self._waiting: Final = Stack()
        self._seen: Final = filled(self.network.vertex_count, 0)
        self._visit: i64 = 0

    def any_vertex(self) -> i64:
        """Return a vertex that is not the top or the bottom of a cluster."""
        while True:
            vertex = self._random.below(self.network.vertex_count)
            if self.network.takes_row[vertex]:
                return vertex

    def troubled_vertex(self) -> i64:
        """Return an end of an edge that crosses another, or any vertex if none is found soon."""
        sweep, network = self.sweep, self.network
        for _ in range(i64(30)):
            time = self._random.below(sweep.size)
            if sweep.event[time] == CROSSING:
                sweep.seek(time + self._random.below(2))
                wire = sweep.right[sweep.anchor[time]]
                if not network.is_border(wire) and not network.is_border(sweep.right[wire]):
                    return network.end(wire, self._random.below(2))
        return self.any_vertex()

    def redraw(self, centre: i64, count: i64, most_crossings: i64, crossing_length: i64) -> bool:
        """Redraw about `count` vertices round the centre.

        Return False, and leave the drawing unfinished, if that makes too many crossings or a cluster is in the way.
        """
        self._take_out(centre, count)
        while self._taken.size:
            vertex = self._best_connected()
            earliest, latest = self._limit(vertex, ABOVE), self._limit(vertex, BELOW)
            if self._drawn_neighbours(vertex, ABOVE) == 0:
                earliest = max(earliest, latest - _REACH)
            elif self._drawn_neighbours(vertex, BELOW) == 0:
                latest = min(latest, earliest + _REACH)
            if not self.inserter.add_vertex(vertex, earliest, latest, crossing_length):
                return False
            if self.sweep.crossings > most_crossings:
                return False
        return True

    def _is_new(self, vertex: i64) -> bool:
        """Say whether the present visit meets the vertex for the first time."""
        is_new = self._seen[vertex] != self._visit
        put(self._seen, vertex, self._visit)
        return is_new

    def _take_out(self, centre: i64, count: i64) -> None:
        """Remove a random connected set of vertices, and the leaves that hang from them."""
        network, taken = self.network, self._taken
        self._visit += 1
        self._is_new(centre)
        taken.size = 0
        taken.push(centre)
        for _ in range(3 * (count - 1)):
            vertex = taken.items[self._random.below(taken.size)]
            if taken.size < count and network.wires_at(vertex) > 0:
                wire = network.nth_wire(vertex, self._random.below(network.wires_at(vertex)))
                if self._is_new(network.other_end(wire, vertex)):
                    taken.push(network.other_end(wire, vertex))
        for place in range(taken.size):
            vertex = taken.items[place]
            for index in range(network.wires_at(vertex)):
                other = network.other_end(network.nth_wire(vertex, index), vertex)
                if network.wires_at(other) == 1 and taken.size < count + 16 and self._is_new(other):
                    taken.push(other)
        for place in range(taken.size):
            self.sweep.remove_vertex(taken.items[place])

    def _best_connected(self) -> i64:
        """Choose the vertex to put back next: mostly the one with the most neighbours in the drawing."""
        taken = self._taken
        best: i64 = 0
        best_score: i64 = -1
        for place in range(taken.size):
            vertex = taken.items[place]
            score = 8 * (self._drawn_neighbours(vertex, ABOVE) + self._drawn_neighbours(vertex, BELOW))
            if score > 0 and self.network.wires_at(vertex) > 1:
                score += 1 + self._random.below(20)
            if score > best_score:
                best, best_score = place, score
        vertex = taken.items[best]
        put(taken.items, best, taken.top())
        taken.pop()
        return vertex

    def _drawn_neighbours(self, vertex: i64, side: i64) -> i64:
        network = self.network
        count: i64 = 0
        for index in range(network.degree[side_of(vertex, side)]):
            if self.sweep.time[network.end(network.wire_at(side_of(vertex, side), index), side)] != NONE:
                count += 1
        return count

    def _limit(self, vertex: i64, side: i64) -> i64:
        """Return the earliest or the latest time for a vertex. Arcs count also through vertices that are out."""
        network, waiting = self.network, self._waiting
        limit = i64(0) if side == ABOVE else self.sweep.size
        self._visit += 1
        waiting.push(vertex)
        while waiting.size:
            here = side_of(waiting.pop(), side)
            for place in range(network.start[here], network.start[here + 1]):
                other = network.end(network.arcs[place], side)
                time = self.sweep.time[other]
                if time == NONE:
                    if self._is_new(other):
                        waiting.push(other)
                elif side == ABOVE:
                    limit = max(limit, time + 1)
                else:
                    limit = min(limit, time)
        return limit
