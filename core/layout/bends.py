"""From a drawing with a vertex at each crossing to edges that bend there, and then to as few bends as will do.

A bend b between a and c can go if no other point is in the triangle abc: whatever crossed ab or bc then crosses ac,
and nothing else does. It stays if the straight edge would graze a vertex, or cross another at a narrow angle.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.proofs import Bends, Crossings, Drawing
from core.support.arrays import NONE, Stack, filled, put
from core.support.deadline import checkpoint, tick

_NARROWEST: Final = 0.6  # This is the sine of the least angle at which a straightened edge may cross another.
_CLEARANCE: Final = 0.3  # A straightened edge stays so many mean edges away from every vertex.
_PASSES: Final = 3


def bent_at_crossings(graph: Graph, crossings: Crossings, drawing: Drawing) -> tuple[Drawing, Bends]:
    """Turn each crossing's vertex into a bend of both its edges. The new drawing has the vertices, then the bends."""
    return _select(graph, crossings, drawing, filled(len(crossings.passed), 1))


def straightened(graph: Graph, crossings: Crossings, planarized: Graph, drawing: Drawing) -> tuple[Drawing, Bends]:
    """Do the same, but keep only the bends that are needed. This takes time in the square of the drawing's size."""
    straightener = _Straightener(graph.size, crossings, planarized, drawing)
    for _ in range(_PASSES):
        for bend in range(len(crossings.passed)):
            if straightener.is_kept[bend]:
                checkpoint()
                straightener.try_without(bend)
    return _select(graph, crossings, drawing, straightener.is_kept)


def _select(graph: Graph, crossings: Crossings, drawing: Drawing, is_kept: vec[i32]) -> tuple[Drawing, Bends]:
    """Return the drawing of the vertices and the kept bends, and the routes that still have one."""
    x, y, ends, start = Stack(), Stack(), Stack(), Stack()
    for vertex in range(graph.size):
        tick(vertex)
        x.push(drawing.x[vertex])
        y.push(drawing.y[vertex])
    start.push(0)
    for route in range(len(crossings.start) - 1):
        for at in range(crossings.start[route], crossings.start[route + 1]):
            if is_kept[at]:
                x.push(drawing.x[graph.size + crossings.passed[at]])
                y.push(drawing.y[graph.size + crossings.passed[at]])
        if x.size - graph.size > start.top():
            ends.push_pair(crossings.ends[2 * route], crossings.ends[2 * route + 1])
            start.push(x.size - graph.size)
    return Drawing(x.to_vec(), y.to_vec()), Bends(ends.to_vec(), start.to_vec())


@final
class _Straightener:
    """A bend is an index into `crossings.passed`. Its point is a vertex of the planarized graph."""

    def __init__(self, size: i64, crossings: Crossings, planarized: Graph, drawing: Drawing) -> None:
        bends = len(crossings.passed)
        self.size: Final = size
        self.x: Final = drawing.x
        self.y: Final = drawing.y
        self.passed: Final = crossings.passed
        self.is_kept: Final = filled(bends, 1)
        self.users: Final = filled(planarized.size, 2)  # It counts the edges that bend at a point. A vertex keeps 2.
        self.twin: Final = filled(bends, NONE)  # It holds the other edge's bend at the same point.
        self.before: Final = filled(bends, NONE)  # It holds the kept bend before, or NONE if the edge starts there.
        self.after: Final = filled(bends, NONE)
        self.tail: Final = filled(bends, NONE)  # It holds the vertex at which a bend's edge starts.
        self.head: Final = filled(bends, NONE)
        met = filled(crossings.count, NONE)
        for route in range(len(crossings.start) - 1):
            first, last = crossings.start[route], crossings.start[route + 1] - 1
            for bend in range(first, last + 1):
                put(self.tail, bend, crossings.ends[2 * route])
                put(self.head, bend, crossings.ends[2 * route + 1])
                if bend > first:
                    put(self.before, bend, bend - 1)
                if bend < last:
                    put(self.after, bend, bend + 1)
                if met[self.passed[bend]] != NONE:
                    put(self.twin, bend, met[self.passed[bend]])
                    put(self.twin, met[self.passed[bend]], bend)
                met[self.passed[bend]] = i32(bend)
        ends, length = planarized.simple_ends(), 0.0
        for at in range(0, len(ends), 2):
            length += self._length(ends[at], ends[at + 1])
        self.clearance: Final = _CLEARANCE * length / float(max(planarized.edge_count, i64(1)))

    def try_without(self, bend: i64) -> None:
        """Drop a bend if its edge can do without it."""
        a, b, c = self._point_before(bend), self._point(bend), self._point_after(bend)
        twin = self.twin[bend]
        if self._area(a, b, c) != 0:
            if self._is_clear(a, b, c) and self._crosses_widely(a, c):
                self._drop(bend)
        elif not self.is_kept[twin]:
            self._drop(bend)
        elif self._area(self._point_before(twin), b, self._point_after(twin)) == 0:
            self._drop(bend)  # Dropping one alone would leave the other's bend on its edge.
            self._drop(twin)

    def _is_clear(self, a: i64, b: i64, c: i64) -> bool:
        """Say whether the triangle abc holds no other point, and no vertex lies just beyond its side ac."""
        x, y = self.x, self.y
        sign, length = self._sign(a, b, c), self._length(a, c)
        for point in range(len(x)):
            if self.users[point] > 0 and point != a and point != b and point != c:
                side = self._area(c, a, point) * sign
                if side >= 0 and self._area(a, b, point) * sign >= 0 and self._area(b, c, point) * sign >= 0:
                    return False
                is_beside = (x[point] - x[a]) * (x[c] - x[point]) + (y[point] - y[a]) * (y[c] - y[point]) > 0
                if point < self.size and is_beside and side < 0 and float(-side) < self.clearance * length:
                    return False
        return True

    def _crosses_widely(self, a: i64, c: i64) -> bool:
        """Say whether the line ac crosses no edge at a narrow angle. Only edges that had a bend can be crossed."""
        for bend in range(len(self.passed)):
            for side in range(i64(2)):
                p, q = self._span(bend, side)
                if self._area(a, c, p) * self._sign(a, c, q) < 0 and self._area(p, q, a) * self._sign(p, q, c) < 0:
                    across = abs(float(self._area(a, c, p) - self._area(a, c, q)))
                    if across < _NARROWEST * self._length(a, c) * self._length(p, q):
                        return False
        return True

    def _span(self, bend: i64, side: i64) -> tuple[i64, i64]:
        """Return the segment before a bend (side 0) or after it (1), or the one that replaced a dropped bend."""
        before, after = self.before[bend], self.after[bend]
        while before != NONE and not self.is_kept[before]:
            before = self.before[before]
        while after != NONE and not self.is_kept[after]:
            after = self.after[after]
        start = self.tail[bend] if before == NONE else self._point(before)
        end = self.head[bend] if after == NONE else self._point(after)
        if not self.is_kept[bend]:
            return start, end
        return self._point(bend), end if side else start

    def _drop(self, bend: i64) -> None:
        before, after = self.before[bend], self.after[bend]
        self.is_kept[bend] = 0
        put(self.users, self._point(bend), self.users[self._point(bend)] - 1)
        if before != NONE:
            put(self.after, before, after)
        if after != NONE:
            put(self.before, after, before)

    def _point(self, bend: i64) -> i64:
        return self.size + self.passed[bend]

    def _point_before(self, bend: i64) -> i64:
        return self.tail[bend] if self.before[bend] == NONE else self._point(self.before[bend])

    def _point_after(self, bend: i64) -> i64:
        return self.head[bend] if self.after[bend] == NONE else self._point(self.after[bend])

    def _area(self, a: i64, b: i64, c: i64) -> i64:
        x, y = self.x, self.y
        return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])

    def _sign(self, a: i64, b: i64, c: i64) -> i64:
        return max(min(self._area(a, b, c), i64(1)), i64(-1))

    def _length(self, a: i64, b: i64) -> float:
        dx, dy = float(self.x[a] - self.x[b]), float(self.y[a] - self.y[b])
        return math.sqrt(dx * dx + dy * dy)
