"""The acyclic graph that the search draws, in flat arrays.

An arc says that its tail lies above its head. The first arcs are wires, which are drawn, and the rest only order their
ends. A cluster is two vertices, its top and its bottom, joined by two wires, its left and its right border.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.arrays import NONE, accumulate, bump, filled, listed, put, take_place

ABOVE: Final = 0
BELOW: Final = 1

# To cross a border costs more than any number of edges, so a cheapest route crosses only the borders that it must.
BORDER_TOLL: Final = 1 << 24


# build: inline
def side_of(vertex: i64, side: i64) -> i64:
    """Return the index of a vertex's upper or lower side, for the arrays that have an entry for each."""
    return 2 * vertex + side


@final
class Network:
    """`region` gives the cluster that holds each vertex directly, named by its top, or NONE.

    `borders_between` gives for each wire the number of borders that it must cross. The wires of a cluster are added
    with `mark_cluster`. Two more wires, `left_rim` and `right_rim`, run down either side of the whole drawing.
    """

    def __init__(self, region: list[int], arcs: list[tuple[int, int]], borders_between: list[int]) -> None:
        self.vertex_count: Final[i64] = len(region)
        self.wire_count: Final[i64] = len(borders_between)
        self.left_rim: Final[i64] = self.wire_count
        self.right_rim: Final[i64] = self.wire_count + 1
        self.region: Final = listed(*region)
        self.borders_between: Final = listed(*borders_between)
        self.tail: Final = listed(*[tail for tail, _ in arcs])
        self.head: Final = listed(*[head for _, head in arcs])
        self.toll: Final = filled(self.wire_count + 2, 1)
        self.region_to_right: Final = filled(self.wire_count + 2, NONE)  # of borders
        self.bottom: Final = filled(self.vertex_count, NONE)  # of each top
        self.takes_row: Final = filled(self.vertex_count, 1)  # tops and bottoms lie between the rows
        self.has_clusters = False

        # The arcs at one side of a vertex are `arcs[start[side] : start[side + 1]]`, with the wires first.
        self.start: Final = filled(2 * self.vertex_count + 1, 0)
        self.degree: Final = filled(2 * self.vertex_count, 0)  # counts only the wires
        self.arcs: Final = filled(2 * len(arcs), 0)
        for arc in range(len(self.tail)):
            bump(self.start, side_of(self.tail[arc], BELOW) + 1)
            bump(self.start, side_of(self.head[arc], ABOVE) + 1)
        accumulate(self.start)
        cursor: vec[i32] = self.start[:]
        for arc in range(len(self.tail)):
            put(self.arcs, take_place(cursor, side_of(self.tail[arc], BELOW)), arc)
            put(self.arcs, take_place(cursor, side_of(self.head[arc], ABOVE)), arc)
            if arc < self.wire_count:
                bump(self.degree, side_of(self.tail[arc], BELOW))
                bump(self.degree, side_of(self.head[arc], ABOVE))

    def mark_cluster(self, left_border: i64, right_border: i64) -> None:
        """Declare that two wires with the same ends are the borders of a cluster."""
        top, bottom = self.tail[left_border], self.head[left_border]
        self.has_clusters = True
        put(self.bottom, top, bottom)
        put(self.takes_row, top, 0)
        put(self.takes_row, bottom, 0)
        put(self.toll, left_border, BORDER_TOLL)
        put(self.toll, right_border, BORDER_TOLL)
        put(self.region_to_right, left_border, top)
        put(self.region_to_right, right_border, self.region[top])

    # build: inline
    def is_border(self, wire: i64) -> bool:
        """Say whether the wire is the border of a cluster."""
        return self.toll[wire] == BORDER_TOLL

    # build: inline
    def end(self, arc: i64, side: i64) -> i64:
        """Return the arc's upper or lower end."""
        return self.tail[arc] if side == ABOVE else self.head[arc]

    # build: inline
    def wire_at(self, side: i64, index: i64) -> i64:
        """Return one of the wires at a side of a vertex."""
        return self.arcs[self.start[side] + index]

    def outermost_ends(self, wire: i64) -> tuple[i64, i64]:
        """Return the bottom of the last cluster that a wire leaves, or its tail, and likewise a top or its head."""
        upper, lower = self.tail[wire], self.head[wire]
        deeper_by = self._depth(upper) - self._depth(lower)
        while self.region[upper] != self.region[lower]:
            if deeper_by > 0:
                upper = self.bottom[self.region[upper]]
                deeper_by -= 1
            else:
                lower = self.region[lower]
                deeper_by += 1
        return upper, lower

    def _depth(self, vertex: i64) -> i64:
        depth: i64 = 0
        while self.region[vertex] != NONE:
            vertex = self.region[vertex]
            depth += 1
        return depth

    def arc_count(self, side: i64) -> i64:
        """Return the number of arcs at a side of a vertex."""
        return self.start[side + 1] - self.start[side]

    def wires_at(self, vertex: i64) -> i64:
        """Return the number of wires at both sides of the vertex."""
        return self.degree[side_of(vertex, ABOVE)] + self.degree[side_of(vertex, BELOW)]

    def nth_wire(self, vertex: i64, index: i64) -> i64:
        """Return one of the wires of a vertex, counting those above it first."""
        above = self.degree[side_of(vertex, ABOVE)]
        if index < above:
            return self.wire_at(side_of(vertex, ABOVE), index)
        return self.wire_at(side_of(vertex, BELOW), index - above)

    # build: inline
    def other_end(self, wire: i64, vertex: i64) -> i64:
        """Return the end of the wire that is not this vertex."""
        return self.tail[wire] + self.head[wire] - vertex
