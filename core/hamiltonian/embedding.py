"""A graph whose vertices lie in a given order on a circle: its two pages, and their rotation."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.arrays import Stack, filled, identity, inverse, mapped
from core.chords import standard_representation
from core.deadline import tick
from core.graph import Graph
from core.hamiltonian.bipartition import bipartition
from core.planarity.kuratowski.kernel import subdivision_within
from core.planarity.kuratowski.ladder import Ladder
from core.proofs import OddCycle, Pages, Rotation, Subdivision


@final
class Circle:
    """With `is_cycle`, the edges between neighbours in `order` are the circle and not chords."""

    def __init__(self, graph: Graph, order: vec[i32], is_cycle: bool) -> None:
        self.graph: Final = graph
        self.order: Final = order
        self.ends: Final = _chords(graph, order, is_cycle)  # pairs of points, the lower first
        self.sequence: Final = standard_representation(graph.size, self.ends)
        self.colouring: Final = bipartition(self.sequence)

    def is_embeddable(self) -> bool:
        return len(self.colouring.odd_cycle) == 0

    def pages(self) -> Pages:
        colour = self.colouring.colour
        outside: i64 = 0
        for page in colour:
            outside += page
        first, second = filled(len(self.ends) - 2 * outside, 0), filled(2 * outside, 0)
        free = filled(2, 0)
        for chord in range(len(colour)):
            tick(chord)
            pairs = second if colour[chord] else first
            place = free[colour[chord]]
            free[colour[chord]] = i32(place + 2)
            pairs[place] = i32(self.order[self.ends[2 * chord]])
            pairs[place + 1] = i32(self.order[self.ends[2 * chord + 1]])
        return Pages(first, second)

    def rotation(self) -> Rotation:
        """Postprocessing: the edge forwards, the inside chords, the edge back, the outside chords.

        The standard representation has a point's chords by falling distance forwards. That is the
        order for the outside, and the reverse of the order for the inside.
        """
        graph, order, colour = self.graph, self.order, self.colouring.colour
        neighbors = filled(len(graph.neighbors), 0)
        begin: i64 = 0
        for point in range(graph.size):
            tick(point)
            stop = begin + graph.degree(order[point]) - 2
            inside = graph.start[order[point]]
            outside = graph.start[order[point] + 1] - 1
            neighbors[inside] = i32(order[point + 1 - graph.size])
            for index in range(stop - 1, begin - 1, -1):
                end = self.sequence[index]
                if colour[end >> 1] == 0:
                    inside += 1
                    neighbors[inside] = i32(order[self.ends[end ^ 1]])
                else:
                    neighbors[outside] = i32(order[self.ends[end ^ 1]])
                    outside -= 1
            neighbors[outside] = i32(order[point - 1])
            begin = stop
        return Rotation(graph.start, neighbors)

    def odd_cycle(self) -> OddCycle:
        return OddCycle(mapped(self._odd_ends(), self.order))

    def subdivision(self) -> Subdivision:
        odd = self._odd_ends()
        ladder = Ladder(self.graph.size, odd)
        ends = ladder.ring_edges(identity(self.graph.size))
        for chord in ladder.chords:
            ends.push_pair(odd[2 * chord], odd[2 * chord + 1])
        return subdivision_within(self.graph, ends.to_vec(), self.order)

    def _odd_ends(self) -> vec[i32]:
        ends = Stack()
        for chord in self.colouring.odd_cycle:
            ends.push_pair(self.ends[2 * chord], self.ends[2 * chord + 1])
        return ends.to_vec()


def _chords(graph: Graph, order: vec[i32], is_cycle: bool) -> vec[i32]:
    """Numbered by their first point, so that the later passes run through memory in order."""
    point_of = inverse(order, graph.size)
    ends = filled(2 * (graph.edge_count - (graph.size if is_cycle else 0)), 0)
    size: i64 = 0
    for point in range(graph.size):
        tick(point)
        for dart in range(graph.start[order[point]], graph.start[order[point] + 1]):
            other = point_of[graph.neighbors[dart]]
            length = other - point
            if length > 0 and not (is_cycle and (length == 1 or length == graph.size - 1)):
                ends[size] = i32(point)
                ends[size + 1] = i32(other)
                size += 2
    return ends
