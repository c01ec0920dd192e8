"""Is a straight-line drawing free of crossings? Shamos and Hoey's sweep, exact, in O(n log n) time.

A line moves from left to right, tilted a little so that it meets one point at a time. The edges that it cuts are
kept in order from the bottom up. The leftmost conflict is between two edges that are neighbours in that order just
before it, so only new neighbours are tested. The edge below a component's first point also tells which face the
component lies in.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.proofs import CROSSING, SAME_POINT, VERTEX_ON_EDGE, Conflict, Points
from core.support.arrays import NONE, Stack, filled, inverse, listed, mapped, put
from core.support.deadline import tick
from core.support.sequence import Sequence
from core.verify.geometry import is_before, left_to_right, turn

_FEW: Final = 8  # edges out of one point are placed by walking up; more, by the search tree


@final
class Nesting:
    """For each component from the left, two steps, as in `Embedding`."""

    def __init__(self, outer: vec[i32], hosts: vec[i32]) -> None:
        self.outer: Final = outer
        self.hosts: Final = hosts


def sweep(graph: Graph, points: Points) -> Nesting | Conflict:
    """Return a conflict of a straight-line drawing or, if it has none, how its components lie in each other."""
    order = left_to_right(points)
    line = _Line(graph, points.reordered(order), order)
    for point in range(1, graph.size):
        if not is_before(line.points, point - 1, point):
            return Conflict(SAME_POINT, listed(order[point - 1], order[point]))
    is_met = filled(graph.size, 0)
    leaders, outer, hosts = graph.leaders(), Stack(), Stack()
    for point in range(graph.size):
        tick(point)
        vertex = order[point]
        below, top = line.pass_point(point)
        if line.conflict is not None:
            return Conflict(line.conflict.kind, mapped(line.conflict.vertices, order))
        if not is_met[leaders[vertex]]:
            is_met[leaders[vertex]] = 1
            outer.push_pair(vertex, vertex if top == below else order[line.far[top]])
            if below == NONE:
                hosts.push_pair(NONE, NONE)
            else:
                hosts.push_pair(order[line.near[below]], order[line.far[below]])
    return Nesting(outer.to_vec(), hosts.to_vec())


@final
class _Line:
    """Points are numbered from the left. An edge on the line is an item of `cut`, from `near` to `far`."""

    def __init__(self, graph: Graph, points: Points, order: vec[i32]) -> None:
        self.graph: Final = graph
        self.points: Final = points
        self.order: Final = order
        self.rank: Final = inverse(order, graph.size)
        self.cut: Final = Sequence(graph.edge_count)
        self.near: Final = filled(graph.edge_count, NONE)
        self.far: Final = filled(graph.edge_count, NONE)
        self.arriving: Final = filled(graph.size, NONE)  # point -> one edge that ends there
        self.conflict: Conflict | None = None

    def pass_point(self, point: i64) -> tuple[i64, i64]:
        """Move the line past a point.

        Return the edge below the point, and the highest edge that starts at it. If none starts there, the two are the
        same.
        """
        cut, graph, vertex = self.cut, self.graph, self.order[point]
        below = self._search(point, point) if self.arriving[point] == NONE else self._end_edges(point)
        above = cut.after(below)
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            tick(dart)
            far = self.rank[graph.neighbors[dart]]
            if far > point:
                self._start_edge(point, far, below, graph.degree(vertex) > _FEW)
        top = below
        while True:
            self._test(top, cut.after(top))
            if cut.after(top) == above:
                return below, top
            top = cut.after(top)

    def _end_edges(self, point: i64) -> i64:
        cut, below = self.cut, self.arriving[point]
        while below != NONE and self.far[below] == point:
            below = cut.before(below)
        while (edge := cut.after(below)) != NONE and self.far[edge] == point:
            cut.remove(edge)
        return below

    def _start_edge(self, point: i64, far: i64, below: i64, is_one_of_many: bool) -> None:
        cut = self.cut
        if is_one_of_many:
            below = self._search(point, far)
        while (
            (edge := cut.after(below)) != NONE
            and self.near[edge] == point
            and turn(self.points, point, self.far[edge], far) > 0
        ):
            below = edge
        edge = cut.insert_after(below)
        put(self.near, edge, point)
        put(self.far, edge, far)
        put(self.arriving, far, edge)

    def _search(self, point: i64, far: i64) -> i64:
        """The highest edge below the point; of those that start at it, below the way to `far`."""
        cut = self.cut
        below, edge = i64(NONE), cut.root
        while edge != NONE:
            side = turn(self.points, self.near[edge], self.far[edge], far if self.near[edge] == point else point)
            if side == 0 and self.near[edge] != point:
                self._fail(VERTEX_ON_EDGE, listed(point, self.near[edge], self.far[edge]))
            if side > 0:
                below, edge = edge, cut.right[edge]
            else:
                edge = cut.left[edge]
        return below

    def _test(self, lower: i64, upper: i64) -> None:
        """Two neighbours meet unless the one that ends first is still on its side of the other there."""
        if lower == NONE or upper == NONE or self.far[lower] == self.far[upper]:
            return
        short, long = (lower, upper) if self.far[lower] < self.far[upper] else (upper, lower)
        side = turn(self.points, self.near[long], self.far[long], self.far[short])
        if side == 0:
            self._fail(VERTEX_ON_EDGE, listed(self.far[short], self.near[long], self.far[long]))
        elif (side > 0) == (short == lower):
            self._fail(CROSSING, listed(self.near[upper], self.far[upper], self.near[lower], self.far[lower]))

    def _fail(self, kind: str, points: vec[i32]) -> None:
        if self.conflict is None:
            self.conflict = Conflict(kind, points)
