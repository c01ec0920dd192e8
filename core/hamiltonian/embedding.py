"""A graph whose vertices lie in a given order on a circle: its two pages, and their rotation."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.chords import standard_representation
from core.graph import Graph
from core.hamiltonian.bipartition import bipartition
from core.planarity.kuratowski.kernel import subdivision_within
from core.planarity.kuratowski.ladder import Ladder
from core.proofs import OddCycle, Pages, Rotation, Subdivision
from core.support.arrays import (
    Stack,
    accumulate,
    bump,
    choose,
    fetch_ahead,
    filled,
    identity,
    inverse,
    listed,
    mapped,
    take_place,
)
from core.support.deadline import tick


@final
class Circle:
    """The graph with its vertices round a circle in the given order, and its edges as chords.

    With `is_cycle`, the edges between neighbours in `order` are the circle itself, and not chords.
    """

    def __init__(self, graph: Graph, order: vec[i32], is_cycle: bool) -> None:
        self.graph: Final = graph
        self.order: Final = order
        self.ends: Final = _chords(graph, order, is_cycle)  # pairs of points, the lower first
        self.sequence: Final = standard_representation(graph.size, self.ends)
        self.colouring: Final = bipartition(self.sequence)

    def is_embeddable(self) -> bool:
        """Tell whether the chords can be divided into an inside and an outside, so that none cross."""
        return len(self.colouring.odd_cycle) == 0

    def pages(self) -> Pages:
        """Return the chords inside and those outside. The circle must be embeddable."""
        colour, order, ends = self.colouring.colour, self.order, self.ends
        outside: i64 = 0
        for page in colour:
            outside += page
        inside = len(colour) - outside
        pairs, cursor = filled(len(ends), 0), listed(0, inside)
        for chord in range(len(colour)):
            tick(chord)
            place = 2 * take_place(cursor, colour[chord])
            pairs[place], pairs[place + 1] = i32(order[ends[2 * chord]]), i32(order[ends[2 * chord + 1]])
        return Pages(pairs[: 2 * inside], pairs[2 * inside :])

    def rotation(self) -> Rotation:
        """Return the planar rotation of an embeddable cycle, which is the paper's postprocessing.

        Round a vertex come the edge forwards, the inside chords, the edge back and the outside chords. The standard
        representation has a point's chords by falling distance forwards. That is the order for the outside, and the
        reverse of the order for the inside.
        """
        graph, order, ends, colour = self.graph, self.order, self.ends, self.colouring.colour
        neighbors = filled(len(graph.neighbors), 0)
        firsts, pasts = mapped(order, graph.start), mapped(order, graph.start[1:])
        begin: i64 = 0
        for point in range(graph.size):
            fetch_ahead(neighbors, firsts, point)
            inside, outside = firsts[point], pasts[point] - 1
            stop = begin + outside - inside - 1
            neighbors[inside] = i32(order[point + 1 if point + 1 < graph.size else i64(0)])
            for index in range(stop - 1, begin - 1, -1):
                end = self.sequence[index]
                side = colour[end >> 1]
                inside += 1 - side
                neighbors[choose(side == 0, inside, outside)] = i32(order[ends[end ^ 1]])
                outside -= side
            neighbors[outside] = i32(order[point - 1])
            begin = stop
        return Rotation(graph.start, neighbors)

    def odd_cycle(self) -> OddCycle:
        """Return an odd number of chords, each crossing the next, which shows that the circle is not embeddable."""
        return OddCycle(mapped(self._odd_ends(), self.order))

    def subdivision(self) -> Subdivision:
        """Return a subdivision of K5 or K3,3, for a cycle that is not embeddable."""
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
    """Return the chords as pairs of points, sorted by the first so that later passes run through memory in order."""
    is_simple = graph.loops == 0 and graph.parallel_edges == 0
    points = mapped(graph.ends if is_simple else graph.simple_ends(), inverse(order, graph.size))
    cursor = filled(graph.size + 1, 0)
    count: i64 = 0
    for edge in range(graph.edge_count):
        tick(edge)
        one, other = points[2 * edge], points[2 * edge + 1]
        low = choose(one < other, one, other)
        high = one + other - low
        joins_neighbors = (high - low == 1) | (high - low == graph.size - 1)
        is_chord = i64(not (is_cycle & joins_neighbors))  # an edge of the circle is overwritten by the next
        points[2 * count], points[2 * count + 1] = i32(low), i32(high)
        bump(cursor, low + 1, is_chord)
        count += is_chord
    accumulate(cursor)
    ends = filled(2 * count, 0)
    for chord in range(count):
        tick(chord)
        place = 2 * take_place(cursor, points[2 * chord])
        ends[place], ends[place + 1] = i32(points[2 * chord]), i32(points[2 * chord + 1])
    return ends
