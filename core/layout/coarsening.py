"""Shrinking a connected plane graph to one vertex, level by level, in a way that a drawing can undo.

On each level, vertices are matched in pairs and each pair is merged. The graph stays simple and keeps its embedding,
so a pair may have no common neighbour but the third corner of a triangular face, whose two sides then become one
edge. The outer face never vanishes. A vertex that finds no neighbour to merge with, as most leaves of a star do not,
is merged with the next vertex but one on a face.
"""

from typing import Final, final

from mypy_extensions import i64

from core.plane.plane_graph import PlaneGraph
from core.support.arrays import NONE, Stack, bump, filled, identity, put
from core.support.deadline import checkpoint, tick
from core.support.random import Random


@final
class Merge:
    """How `gone` was merged into `kept`. All else are darts of the shrinking graph, or NONE where there is none.

    Clockwise round the merged vertex come `before`, which is `kept`'s, then the darts from `first` to `last`, which
    were `gone`'s, and then `after`, which is `kept`'s again. `twin_of_before` was a dart of `gone` with the same head
    as `before`, and became one with it; so did `twin_of_after` with `after`. `joining` led from `gone` to `kept`.
    """

    def __init__(self, gone: i64, kept: i64, joining: i64) -> None:
        self.gone: Final = gone
        self.kept: Final = kept
        self.joining = joining
        self.before: i64 = NONE
        self.first: i64 = NONE
        self.last: i64 = NONE
        self.after: i64 = NONE
        self.twin_of_before: i64 = NONE
        self.twin_of_after: i64 = NONE


def coarsen(plane: PlaneGraph, outside: i64) -> list[list[Merge]]:
    """Return the merges of each level, from the finest. The graph is used up, and needs room for one more edge.

    `outside` is a dart of the outer face.
    """
    coarsening = _Coarsening(plane, outside)
    random = Random(0)
    vertices = identity(plane.size)
    levels: list[list[Merge]] = []
    while len(vertices) > 1:
        checkpoint()
        random.shuffle(vertices, len(vertices))
        coarsening.start_level()
        for vertex in vertices:
            coarsening.merge_with_neighbour(vertex)
        for vertex in vertices:
            coarsening.merge_across_face(vertex)
        assert coarsening.merges, "a plane graph always has an edge that can be contracted"
        levels.append(coarsening.merges)
        left = Stack(len(vertices))
        for vertex in vertices:
            if coarsening.weight[vertex] > 0:
                left.push(vertex)
        vertices = left.to_vec()
    return levels


@final
class _Coarsening:
    def __init__(self, plane: PlaneGraph, outside: i64) -> None:
        self.plane: Final = plane
        self.outside = outside
        self.weight: Final = filled(plane.size, 1)  # It counts the vertices that one stands for, and is 0 once gone.
        self.degree: Final = filled(plane.size, 0)
        self.matched_on: Final = filled(plane.size, NONE)  # It holds the last level on which a vertex was merged.
        self.level: i64 = 0
        self.merges: list[Merge] = []
        self.edges: Final[set[int]] = set()
        for dart in range(plane.darts):
            tick(dart)
            bump(self.degree, plane.head[dart])
            self.edges.add(self._key(plane.tail(dart), plane.head[dart]))

    def start_level(self) -> None:
        self.level += 1
        self.merges = []

    def merge_with_neighbour(self, vertex: i64) -> None:
        """Merge a free vertex with the lightest free neighbour that will do, if there is one."""
        if self.matched_on[vertex] == self.level:
            return
        plane = self.plane
        best: i64 = NONE
        for dart in plane.around(vertex):
            other = plane.head[dart]
            is_better = best == NONE or self.weight[other] < self.weight[plane.head[best]]
            if is_better and self.matched_on[other] != self.level and self._can_contract(self._from_lesser(dart)):
                best = dart
        if best != NONE:
            self._contract(self._from_lesser(best))

    def merge_across_face(self, vertex: i64) -> None:
        """Join a free vertex to the next but one on a face by a chord, and contract that, if it can be done."""
        if self.matched_on[vertex] == self.level:
            return
        plane = self.plane
        for dart in plane.around(vertex):
            onward = plane.following[dart]
            other = plane.head[onward]
            if other == vertex or self.matched_on[other] == self.level or self._key(vertex, other) in self.edges:
                continue
            if self.outside == dart or self.outside == onward:
                self.outside = plane.following[onward]
            chord = plane.split_face(dart, plane.following[onward])
            self._count_edge(chord, 1)
            if self._can_contract(self._from_lesser(chord)):
                self._contract(self._from_lesser(chord)).joining = NONE
                return
            self._remove(chord)

    def _from_lesser(self, dart: i64) -> i64:
        """Return the dart of this edge that leaves the end of lower degree, which is the end that goes."""
        if self.degree[self.plane.tail(dart)] <= self.degree[self.plane.head[dart]]:
            return dart
        return dart ^ 1

    def _third_corner(self, dart: i64) -> i64:
        """Return the vertex opposite the dart if its face is an inner triangle, and otherwise NONE."""
        second = self.plane.following[dart]
        third = self.plane.following[second]
        is_outer = self.outside == dart or self.outside == second or self.outside == third
        if is_outer or self.plane.following[third] != dart:
            return NONE
        return self.plane.head[second]

    def _can_contract(self, joining: i64) -> bool:
        plane = self.plane
        kept = plane.head[joining]
        left, right = self._third_corner(joining), self._third_corner(joining ^ 1)
        dart = plane.clockwise(joining)
        while dart != joining:
            tick(dart)
            other = plane.head[dart]
            if other != left and other != right and self._key(kept, other) in self.edges:
                return False
            dart = plane.clockwise(dart)
        return True

    def _contract(self, joining: i64) -> Merge:
        plane = self.plane
        merge = Merge(plane.tail(joining), plane.head[joining], joining)
        if self.degree[merge.kept] > 1:
            merge.before = plane.preceding[joining ^ 1] ^ 1
            merge.after = plane.following[joining]
        self._remove_twins(merge)
        if self.degree[merge.gone] > 1:
            merge.first = plane.clockwise(joining)
            merge.last = plane.preceding[joining] ^ 1
        for _ in range(2):  # The outer face may pass along both sides of the edge, one after the other.
            if self.outside >> 1 == joining >> 1:
                self.outside = plane.following[self.outside]
        self._remove(joining)
        if merge.first != NONE:
            self._hand_over(merge)
        bump(self.weight, merge.kept, self.weight[merge.gone])
        put(self.weight, merge.gone, 0)
        put(self.matched_on, merge.gone, self.level)
        put(self.matched_on, merge.kept, self.level)
        self.merges.append(merge)
        return merge

    def _remove_twins(self, merge: Merge) -> None:
        """Of each triangle at the edge to be contracted, remove the side at the vertex that goes."""
        plane, joining = self.plane, merge.joining
        has_left, has_right = self._third_corner(joining) != NONE, self._third_corner(joining ^ 1) != NONE
        if has_left:
            merge.twin_of_after = plane.preceding[joining] ^ 1
            if self.outside == merge.twin_of_after:
                self.outside = merge.after
            self._remove(merge.twin_of_after)
        if has_right:
            merge.twin_of_before = plane.clockwise(joining)
            if self.outside == merge.twin_of_before ^ 1:
                self.outside = merge.before ^ 1
            self._remove(merge.twin_of_before)

    def _hand_over(self, merge: Merge) -> None:
        """Give the kept vertex the other's remaining darts, in the corner where their edge was."""
        plane = self.plane
        for dart in plane.around(merge.gone):
            tick(dart)
            self._count_edge(dart, -1)
            put(plane.head, dart ^ 1, merge.kept)
            self._count_edge(dart, 1)
        plane.link(merge.before ^ 1, merge.first)
        plane.link(merge.last ^ 1, merge.after)
        put(plane.leaving, merge.gone, NONE)

    def _remove(self, dart: i64) -> None:
        self._count_edge(dart, -1)
        self.plane.remove_edge(dart)

    def _count_edge(self, dart: i64, change: i64) -> None:
        """Record that an edge has come (1) or is about to go (-1)."""
        one, other = self.plane.tail(dart), self.plane.head[dart]
        bump(self.degree, one, change)
        bump(self.degree, other, change)
        if change > 0:
            self.edges.add(self._key(one, other))
        else:
            self.edges.remove(self._key(one, other))

    def _key(self, one: i64, other: i64) -> int:
        return min(one, other) * self.plane.size + max(one, other)
