"""Planarity of a graph with few forks. Smoothing its other vertices away mostly settles it without a test."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from core.connectivity.palm_tree import palm_tree
from core.graph import Graph
from core.planarity.segments.testing import SegmentTest
from core.support.arrays import Stack, inverse, listed

MOST_VERTICES: Final = 62

_MODULUS: Final = 67  # powers of two have different remainders
_EXPONENT: Final = inverse(listed(*[2**power % _MODULUS for power in range(MOST_VERTICES)]), _MODULUS)


@final
class SmallGraph:
    """A simple graph of at most 62 vertices, in which `around[v]` has a bit for each neighbour of v."""

    def __init__(self, size: i64) -> None:
        assert size <= MOST_VERTICES
        self.around: Final = vec[i64]([0] * size)
        self.edges: i64 = 0

    def clear(self) -> None:
        """Remove all edges."""
        around = self.around
        for vertex in range(len(around)):
            around[vertex] = 0
        self.edges = 0

    # build: inline
    def join(self, one: i64, other: i64) -> None:
        """Add an edge, unless it is there already."""
        around = self.around
        self.edges += 1 - (around[one] >> other & 1)
        around[one] = around[one] | i64(1) << other
        around[other] = around[other] | i64(1) << one

    def is_planar(self) -> bool:
        """Tell whether the graph is planar. This changes it, so it must be cleared before it is used again."""
        forks, left = self._smooth()
        if forks <= 5:
            return self.edges < 10
        if forks == 6:  # a subdivided K5 with a further edge at the sixth has a K3,3 too
            return not self._has_k33(left)
        return SegmentTest(palm_tree(Graph(len(self.around), self._ends().to_vec()))).run()

    def _smooth(self) -> tuple[i64, i64]:
        """Take out each vertex with at most two neighbours, and join those. Return how many are left, and which."""
        around = self.around
        count = len(around)
        left = pending = (i64(1) << count) - 1
        while pending:
            vertex = _least(pending)
            pending &= pending - 1
            near = around[vertex]
            further = near & near - 1
            if further & further - 1 == 0:
                count, left, pending = count - 1, left ^ i64(1) << vertex, pending | near
                if near:
                    self._part(vertex, _least(near))
                if further:
                    self._part(vertex, _least(further))
                    self.join(_least(near), _least(further))
        return count, left

    def _has_k33(self, six: i64) -> bool:
        around, first = self.around, _least(six)
        seconds = six & six - 1
        while seconds:
            second = _least(seconds)
            thirds = seconds = seconds & seconds - 1
            while thirds:
                side = i64(1) << first | i64(1) << second | thirds & -thirds
                if around[first] & around[second] & around[_least(thirds)] == six ^ side:
                    return True
                thirds &= thirds - 1
        return False

    # build: inline
    def _part(self, one: i64, other: i64) -> None:
        around = self.around
        self.edges -= 1
        around[one] = around[one] ^ i64(1) << other
        around[other] = around[other] ^ i64(1) << one

    def _ends(self) -> Stack:
        ends = Stack(2 * self.edges)
        for vertex in range(len(self.around)):
            lower = self.around[vertex] & (i64(1) << vertex) - 1
            while lower:
                ends.push_pair(vertex, _least(lower))
                lower &= lower - 1
        return ends


# build: inline
def _least(bits: i64) -> i64:
    """Return the position of the lowest bit that is set."""
    return _EXPONENT[(bits & -bits) % _MODULUS]
