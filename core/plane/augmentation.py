"""Augmenting an embedding to a simple triangulation: connect it, make it biconnected, fill the faces."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.proofs import Rotation
from core.support.arrays import NONE, Stack, filled, put
from core.support.deadline import tick


@final
class Mesh:
    """A triangulation of three vertices or more, laid out as in `Tiling`.

    Its corners are the vertices in breadth-first order, so that neighbours are near in memory.
    """

    def __init__(self, rotation: Rotation) -> None:
        size: i64 = len(rotation.start) - 1
        darts = 6 * size - 12
        self.size: Final = size
        self.vertex_at: Final = filled(size, NONE)
        self.leaving: Final = filled(size, NONE)  # corner -> one dart out of it
        self.head: Final = filled(darts, NONE)
        self.following: Final = filled(darts, NONE)
        self.preceding: Final = filled(darts, NONE)
        self.darts: i64 = 0
        self._connect(self._copy(rotation))
        self._cut_repeated_corners()
        self._fill_faces()

    def clockwise(self, dart: i64) -> i64:
        """The next dart out of the same corner."""
        return self.following[dart ^ 1]

    def _copy(self, rotation: Rotation) -> vec[i32]:
        """Return the first corner of each component."""
        corner_of = filled(self.size, NONE)
        arriving = filled(self.size, NONE)  # corner -> a dart into it from a lower corner
        dart_to = filled(self.size, NONE)
        roots = Stack()
        numbered: i64 = 0
        unseen: i64 = 0
        for corner in range(self.size):
            tick(corner)
            if corner == numbered:
                while corner_of[unseen] != NONE:
                    unseen += 1
                corner_of[unseen] = i32(corner)
                put(self.vertex_at, corner, unseen)
                roots.push(corner)
                numbered += 1
            dart = arriving[corner]
            while dart != NONE:  # until it is linked, `following` chains the darts into a corner
                dart_to[self.head[dart ^ 1]] = i32(dart ^ 1)
                dart = self.following[dart]
            vertex = self.vertex_at[corner]
            previous: i64 = NONE
            for place in range(rotation.start[vertex], rotation.start[vertex + 1]):
                neighbor = rotation.neighbors[place]
                if corner_of[neighbor] == NONE:
                    corner_of[neighbor] = i32(numbered)
                    put(self.vertex_at, numbered, neighbor)
                    numbered += 1
                other = corner_of[neighbor]
                if other < corner:
                    dart = dart_to[other]
                else:
                    dart = self._new_edge(corner, other)
                    put(self.following, dart, arriving[other])
                    arriving[other] = i32(dart)
                if previous == NONE:
                    put(self.leaving, corner, dart)
                else:
                    self._link(previous ^ 1, dart)
                previous = dart
            if previous != NONE:
                self._link(previous ^ 1, self.leaving[corner])
        return roots.to_vec()

    def _connect(self, roots: vec[i32]) -> None:
        for index in range(1, len(roots)):
            dart = self._new_edge(roots[index - 1], roots[index])
            self._insert(dart, self.leaving[roots[index - 1]])
            self._insert(dart ^ 1, self.leaving[roots[index]])

    def _cut_repeated_corners(self) -> None:
        """A face that meets a corner twice has a cut vertex there, whose two neighbours can be joined."""
        walked = filled(len(self.head), 0)
        met_by = filled(self.size, NONE)
        for first in range(self.darts):
            if walked[first]:
                continue
            met_by[self.head[first ^ 1]] = i32(first)
            dart = first
            while self.following[dart] != first:
                tick(dart)
                onward = self.following[dart]
                walked[dart] = walked[onward] = 1
                if met_by[self.head[dart]] == first:
                    dart = self._split_face(dart, self.following[onward])
                else:
                    met_by[self.head[dart]] = i32(first)
                    dart = onward

    def _fill_faces(self) -> None:
        """In a face v a b c..., add vb; if that exists outside the face, then ac cannot, so add ac."""
        adjacent_to = filled(self.size, NONE)
        for corner in range(self.size):
            if self.darts == len(self.head):
                return
            first = dart = self.leaving[corner]
            while adjacent_to[self.head[dart]] != corner:
                adjacent_to[self.head[dart]] = i32(corner)
                dart = self.clockwise(dart)
            while True:
                self._fill_face(dart, corner, adjacent_to)
                dart = self.clockwise(dart)
                if dart == first:
                    break

    def _fill_face(self, dart: i64, corner: i64, adjacent_to: vec[i32]) -> None:
        while True:
            tick(dart)
            second = self.following[dart]
            third = self.following[second]
            if self.head[third] == corner:
                return
            if adjacent_to[self.head[second]] == corner:
                self._split_face(second, self.following[third])
            else:
                adjacent_to[self.head[second]] = i32(corner)
                dart = self._split_face(dart, third)

    def _split_face(self, one: i64, other: i64) -> i64:
        """Join the tails of two darts of one face. Return the new dart that `other` follows."""
        dart = self._new_edge(self.head[one ^ 1], self.head[other ^ 1])
        self._insert(dart, one)
        self._insert(dart ^ 1, other)
        return dart

    def _new_edge(self, tail: i64, head: i64) -> i64:
        dart = self.darts
        self.darts = dart + 2
        put(self.head, dart, head)
        put(self.head, dart + 1, tail)
        return dart

    def _insert(self, dart: i64, before: i64) -> None:
        """Put a new dart into the rotation at its tail. `before` is i64(NONE) if it is the first there."""
        if before == NONE:
            put(self.leaving, self.head[dart ^ 1], dart)
            self._link(dart ^ 1, dart)
        else:
            self._link(self.preceding[before], dart)
            self._link(dart ^ 1, before)

    def _link(self, dart: i64, onward: i64) -> None:
        put(self.following, dart, onward)
        put(self.preceding, onward, dart)
