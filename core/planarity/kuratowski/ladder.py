"""A cycle with an induced odd cycle of k >= 5 chords is a Moebius ladder with k rungs.

The rungs are the arcs between the ends of two crossing chords. The chords and the other arcs form
the rim. Three disjoint rungs make a K3,3, and five in a row contain three such, or else are a K5.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.chords import standard_representation
from core.planarity.kuratowski.induced import induced_odd_cycle
from core.support.arrays import NONE, Stack, filled, inverse

_RUNGS_KEPT: Final = 5


@final
class Ladder:
    """Of an odd cycle of chords, the `chords` that are needed, and the arcs that go with them."""

    def __init__(self, points: i64, ends: vec[i32]) -> None:
        self.ends: Final = ends
        self.sequence: Final = standard_representation(points, ends)
        self.chords: Final = induced_odd_cycle(self.sequence)

    def ring_edges(self, ring: vec[i32]) -> Stack:
        """Return the edges of `ring`, which maps points to vertices, without the rungs that are not needed."""
        count = len(self.chords)
        if count <= _RUNGS_KEPT:
            return whole_ring(ring)
        rank = inverse(self.chords, len(self.ends) >> 1)
        corners = Stack(2 * count)
        for end in self.sequence:
            if rank[end >> 1] != NONE:
                corners.push(end)
        corners.push(corners.items[0])
        dropped = filled(len(ring), 0)
        rungs: i64 = 0
        for index in range(2 * count):
            end, following = corners.items[index], corners.items[index + 1]
            apart = rank[end >> 1] - rank[following >> 1]
            if apart in (1, -1, count - 1, 1 - count):
                rungs += 1
                point = self.ends[end]
                while rungs > _RUNGS_KEPT and point != self.ends[following]:
                    dropped[point] = 1
                    point = point + 1 if point + 1 < len(ring) else i64(0)
        return _arcs(ring, dropped)


def whole_ring(ring: vec[i32]) -> Stack:
    """Return the edges of the cycle through the given vertices, as a flat list of pairs."""
    return _arcs(ring, vec[i32]())


def _arcs(ring: vec[i32], dropped: vec[i32]) -> Stack:
    ends = Stack(4 * len(ring) + 32)  # with room for the chords
    for point in range(len(ring)):
        if len(dropped) == 0 or dropped[point - 1] == 0:
            ends.push_pair(ring[point - 1], ring[point])
    return ends
