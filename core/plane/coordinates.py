"""The rotation of a straight-line drawing: the neighbours of each vertex, sorted by angle without rounding."""

from fractions import Fraction
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.proofs import Points, Rotation
from core.support.arrays import filled
from core.support.deadline import checkpoint, tick

_FEW: Final = 12  # are sorted by insertion


def clockwise_rotation(graph: Graph, points: Points) -> Rotation:
    """Return the neighbours of each vertex in clockwise order, from north. No two vertices may be on one point."""
    neighbors = graph.neighbors[:]
    compass = _Compass(points)
    for vertex in range(graph.size):
        tick(vertex)
        compass.sort(vertex, neighbors, graph.start[vertex], graph.start[vertex + 1])
    return Rotation(graph.start, neighbors)


@final
class _Compass:
    """Orders the directions from a centre clockwise, starting at north."""

    def __init__(self, points: Points) -> None:
        self.points: Final = points
        self.x: Final = points.x
        self.y: Final = points.y
        self.has_large_integers: Final = len(points.exact) > 0
        self.centre: i64 = 0

    def sort(self, centre: i64, items: vec[i32], begin: i64, end: i64) -> None:
        """Sort `items[begin:end]`, which are vertices, by their direction from the centre."""
        self.centre = centre
        if end - begin <= _FEW:
            for index in range(begin + 1, end):
                item, at = items[index], index
                while at > begin and self._precedes(item, items[at - 1]):
                    items[at] = i32(items[at - 1])
                    at -= 1
                items[at] = i32(item)
            return
        middle = (begin + end) >> 1  # the recursion is as deep as the logarithm of a degree
        self.sort(centre, items, begin, middle)
        self.sort(centre, items, middle, end)
        merged, one, other = filled(end - begin, 0), begin, middle
        for at in range(end - begin):
            tick(begin + at)
            if one == middle or (other < end and self._precedes(items[other], items[one])):
                merged[at] = i32(items[other])
                other += 1
            else:
                merged[at] = i32(items[one])
                one += 1
        for at in range(end - begin):
            items[begin + at] = i32(merged[at])

    def _precedes(self, one: i64, other: i64) -> bool:
        if self.has_large_integers:
            return self._precedes_exactly(one, other)
        x, y = self.x[self.centre], self.y[self.centre]
        ax, ay, bx, by = self.x[one] - x, self.y[one] - y, self.x[other] - x, self.y[other] - y
        is_east = ax > 0.0 or (ax == 0.0 and ay > 0.0)  # a difference has the right sign, even when it is rounded
        if is_east != (bx > 0.0 or (bx == 0.0 and by > 0.0)):
            return is_east
        if abs(ay * bx - ax * by) > 1e-14 * (abs(ay * bx) + abs(ax * by)) + 1e-290:
            return ay * bx > ax * by
        return self._precedes_exactly(one, other)

    def _precedes_exactly(self, one: i64, other: i64) -> bool:
        checkpoint()
        a, b = self._direction(one), self._direction(other)
        is_east = (a[0] or a[1]) > 0
        if is_east != ((b[0] or b[1]) > 0):
            return is_east
        return a[1] * b[0] > a[0] * b[1]

    def _direction(self, vertex: i64) -> tuple[Fraction, Fraction]:
        (x, y), (far_x, far_y) = self.points.exactly(self.centre), self.points.exactly(vertex)
        return Fraction(far_x) - Fraction(x), Fraction(far_y) - Fraction(y)
