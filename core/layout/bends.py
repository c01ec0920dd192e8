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
from core.support.deadline import checkpoint

_NARROWEST: Final = 0.6  # the sine of an angle
_CLEARANCE: Final = 0.3  # from a vertex, in mean edges
_PASSES: Final = 3


def bent_at_crossings(graph: Graph, crossings: Crossings, drawing: Drawing) -> tuple[Drawing, Bends]:
    """The new drawing has the vertices, and then the bends."""
    return _select(graph, crossings, drawing, filled(len(crossings.passed), 1))


def straightened(graph: Graph, crossings: Crossings, planarized: Graph, drawing: Drawing) -> tuple[Drawing, Bends]:
    straightener = _Straightener(graph.size, crossings, planarized, drawing)
    for _ in range(_PASSES):
        for bend in range(len(crossings.passed)):
            if straightener.is_kept[bend]:
                checkpoint()
                straightener.try_without(bend)
    return _select(graph, crossings, drawing, straightener.is_kept)


def _select(graph: Graph, crossings: Crossings, drawing: Drawing, is_kept: vec[i32]) -> tuple[Drawing, Bends]:
    x, y, ends, start = Stack(), Stack(), Stack(), Stack()
    for vertex in range(graph.size):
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
        self.users: Final = filled(planarized.size, 2)  # point -> the edges that still bend there; a vertex stays
        self.twin: Final = filled(bends, NONE)  # the other bend at the same point
        self.before: Final = filled(bends, NONE)  # the bend before, or ~vertex
        self.after: Final = filled(bends, NONE)
        met = filled(crossings.count, NONE)
        for route in range(len(crossings.start) - 1):
            first, last = crossings.start[route], crossings.start[route + 1] - 1
            for bend in range(first, last + 1):
                put(self.before, bend, bend - 1 if bend > first else ~crossings.ends[2 * route])
                put(self.after, bend, bend + 1 if bend < last else ~crossings.ends[2 * route + 1])
                if met[self.passed[bend]] != NONE:
                    put(self.twin, bend, met[self.passed[bend]])
                    put(self.twin, met[self.passed[bend]], bend)
                met[self.passed[bend]] = i32(bend)
        ends, length = planarized.simple_ends(), 0.0
        for at in range(0, len(ends), 2):
            length += self._length(ends[at], ends[at + 1])
        self.clearance: Final = _CLEARANCE * length / float(max(planarized.edge_count, i64(1)))

    def try_without(self, bend: i64) -> None:
        a, b, c = self._point(self.before[bend]), self._point(bend), self._point(self.after[bend])
        twin = self.twin[bend]
        if self._area(a, b, c) != 0:
            if self._is_clear(a, b, c) and self._crosses_widely(a, c):
                self._drop(bend)
        elif not self.is_kept[twin]:
            self._drop(bend)
        elif self._area(self._point(self.before[twin]), b, self._point(self.after[twin])) == 0:
            self._drop(bend)  # one alone would leave the other's bend on its edge
            self._drop(twin)

    def _is_clear(self, a: i64, b: i64, c: i64) -> bool:
        x, y, sign, length = self.x, self.y, 1 if self._area(a, b, c) > 0 else -1, self._length(a, c)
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
        """Only edges that had a bend can be crossed; `before` and `after` of a dropped one span its place."""
        for bend in range(len(self.passed)):
            for side in range(i64(2)):
                p, q = self._span(bend, side)
                if self._area(a, c, p) * self._sign(a, c, q) < 0 and self._area(p, q, a) * self._sign(p, q, c) < 0:
                    across = abs(float(self._area(a, c, p) - self._area(a, c, q)))
                    if across < _NARROWEST * self._length(a, c) * self._length(p, q):
                        return False
        return True

    def _span(self, bend: i64, side: i64) -> tuple[i64, i64]:
        """The segment on one side of a bend, or the one that has taken its place."""
        before, after = self.before[bend], self.after[bend]
        while before >= 0 and not self.is_kept[before]:
            before = self.before[before]
        while after >= 0 and not self.is_kept[after]:
            after = self.after[after]
        if not self.is_kept[bend]:
            return self._point(before), self._point(after)
        return self._point(bend), self._point(after if side else before)

    def _drop(self, bend: i64) -> None:
        before, after = self.before[bend], self.after[bend]
        self.is_kept[bend] = 0
        put(self.users, self._point(bend), self.users[self._point(bend)] - 1)
        if before >= 0:
            put(self.after, before, after)
        if after >= 0:
            put(self.before, after, before)

    def _point(self, bend: i64) -> i64:
        return ~bend if bend < 0 else self.size + self.passed[bend]

    def _area(self, a: i64, b: i64, c: i64) -> i64:
        x, y = self.x, self.y
        return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])

    def _sign(self, a: i64, b: i64, c: i64) -> i64:
        return max(min(self._area(a, b, c), i64(1)), i64(-1))

    def _length(self, a: i64, b: i64) -> float:
        dx, dy = float(self.x[a] - self.x[b]), float(self.y[a] - self.y[b])
        return math.sqrt(dx * dx + dy * dy)
