"""An embedded graph that can be changed: each edge is two darts, and each dart knows the next on its face.

Darts 2e and 2e+1 are twins, the two directions of edge e. A dart has its face on its left, and the corner of that
face at its tail lies just before it, clockwise.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.proofs import Rotation
from core.support.arrays import NONE, Stack, filled, identity, put
from core.support.deadline import tick


@final
class PlaneGraph:
    """A plane graph with room for `size` vertices and `capacity` darts. It starts without edges."""

    def __init__(self, size: i64, capacity: i64) -> None:
        self.size: Final = size
        self.leaving: Final = filled(size, NONE)  # vertex -> one dart out of it
        self.head: Final = filled(capacity, NONE)  # NONE for a dart that is not in use
        self.following: Final = filled(capacity, NONE)
        self.preceding: Final = filled(capacity, NONE)
        self.darts: i64 = 0  # all in use are below this
        self.spare: Final = Stack()  # the first darts of edges that were removed

    # build: inline
    def tail(self, dart: i64) -> i64:
        """Return the vertex at which a dart starts."""
        return self.head[dart ^ 1]

    # build: inline
    def clockwise(self, dart: i64) -> i64:
        """Return the next dart, clockwise, out of the same vertex."""
        return self.following[dart ^ 1]

    def around(self, vertex: i64) -> vec[i32]:
        """Return the darts out of a vertex, in clockwise order."""
        darts, first = Stack(8), self.leaving[vertex]
        if first != NONE:
            darts.push(first)
            while (dart := self.clockwise(darts.top())) != first:
                darts.push(dart)
        return darts.to_vec()

    def walk(self, first: i64) -> vec[i32]:
        """Return the darts of a face in their order, starting with the given one."""
        darts = Stack(8)
        darts.push(first)
        while (dart := self.following[darts.top()]) != first:
            tick(darts.size)
            darts.push(dart)
        return darts.to_vec()

    def mark_face(self, first: i64, face: vec[i32], mark: i64) -> None:
        """Set `face[dart]` to `mark` for each dart on the face of `first`."""
        dart = first
        while face[dart] != mark:
            tick(dart)
            face[dart] = i32(mark)
            dart = self.following[dart]

    def add_edge(self, tail: i64, before_tail: i64, head: i64, before_head: i64) -> i64:
        """Join two vertices, and return the new dart from `tail` to `head`.

        At each end, the edge is put into the corner just before the given dart. NONE stands for the one corner of a
        vertex without edges.
        """
        dart = self.new_edge(tail, head)
        self._insert(dart, before_tail)
        self._insert(dart ^ 1, before_head)
        return dart

    def split_face(self, one: i64, other: i64) -> i64:
        """Join the tails of two darts of one face. Return the new dart that `other` follows."""
        return self.add_edge(self.tail(one), one, self.tail(other), other)

    def split_edge(self, dart: i64, middle: i64) -> i64:
        """Put a vertex without edges on an edge. `dart` then ends there; return the dart that goes on from it."""
        far = self.head[dart]
        onward = self.new_edge(middle, far)
        self._take_over(dart ^ 1, onward ^ 1)
        put(self.head, dart, middle)
        put(self.leaving, middle, onward)
        self.link(dart, onward)
        self.link(onward ^ 1, dart ^ 1)
        return onward

    def join_edges(self, dart: i64) -> None:
        """Undo `split_edge`.

        The vertex of degree two at which `dart` ends drops out, and the dart goes on to the next.
        """
        onward = self.following[dart]
        put(self.leaving, self.head[dart], NONE)
        put(self.head, dart, self.head[onward])
        self._take_over(onward ^ 1, dart ^ 1)
        self.release(onward)

    def remove_edge(self, dart: i64) -> None:
        """Remove the edge of a dart. Its two darts may be given to a later edge."""
        self._detach(dart)
        self._detach(dart ^ 1)
        self.release(dart)

    def rotation(self) -> Rotation:
        """Return the clockwise neighbours of each vertex."""
        start, neighbors = filled(self.size + 1, 0), Stack(self.darts)
        for vertex in range(self.size):
            first = dart = self.leaving[vertex]
            while dart != NONE:
                tick(neighbors.size)
                neighbors.push(self.head[dart])
                dart = self.clockwise(dart)
                if dart == first:
                    break
            start[vertex + 1] = i32(neighbors.size)
        return Rotation(start, neighbors.to_vec())

    def new_edge(self, tail: i64, head: i64) -> i64:
        """Return the first dart of a new edge that is on no face yet. The caller must `link` both darts."""
        dart = self.spare.pop() if self.spare.size > 0 else self.darts
        self.darts = max(self.darts, dart + 2)
        put(self.head, dart, head)
        put(self.head, dart + 1, tail)
        return dart

    # build: inline
    def link(self, dart: i64, onward: i64) -> None:
        """Make `onward` the dart that follows `dart` on its face."""
        put(self.following, dart, onward)
        put(self.preceding, onward, dart)

    # build: inline
    def _insert(self, dart: i64, before: i64) -> None:
        if before == NONE:
            put(self.leaving, self.tail(dart), dart)
            self.link(dart ^ 1, dart)
        else:
            self.link(self.preceding[before], dart)
            self.link(dart ^ 1, before)

    def _detach(self, dart: i64) -> None:
        after = self.clockwise(dart)
        put(self.leaving, self.tail(dart), i64(NONE) if after == dart else after)
        self.link(self.preceding[dart], after)

    def _take_over(self, old: i64, new: i64) -> None:
        """`new` takes the place of `old` among the darts out of their tail."""
        before, after = self.preceding[old], self.clockwise(old)
        put(self.leaving, self.tail(new), new)
        if after == old:
            self.link(new ^ 1, new)
        else:
            self.link(before, new)
            self.link(new ^ 1, after)

    def release(self, dart: i64) -> None:
        """Free an edge whose darts the caller has taken off their faces."""
        self.head[dart] = self.head[dart ^ 1] = NONE
        self.spare.push(dart & ~1)


@final
class Copy:
    """A simple graph's rotation as a plane graph, with room for `capacity` darts and `spare_vertices` more.

    With `renumbers`, its vertices are in breadth-first order, so that neighbours are near in memory.
    """

    def __init__(self, rotation: Rotation, capacity: i64, renumbers: bool = False, spare_vertices: i64 = 0) -> None:
        size: i64 = len(rotation.start) - 1
        self.plane: Final = PlaneGraph(size + spare_vertices, capacity)
        self.vertex_at: Final = filled(size, NONE) if renumbers else identity(size)  # its vertex -> the rotation's
        self.copy_of: Final = self.vertex_at[:]  # the reverse
        self.dart_of: Final = filled(len(rotation.neighbors), NONE)  # the rotation's dart -> its dart
        self.roots: Final = Stack()  # with `renumbers`, the first vertex of each component
        self._copy(rotation, i64(0) if renumbers else size)

    def _copy(self, rotation: Rotation, numbered: i64) -> None:
        plane, size = self.plane, len(self.vertex_at)
        arriving = filled(size, NONE)  # vertex -> a dart into it from a lower one
        dart_to = filled(size, NONE)
        unseen: i64 = 0
        for own in range(size):
            tick(own)
            if own == numbered:
                while self.copy_of[unseen] != NONE:
                    unseen += 1
                self.roots.push(own)
                numbered = self._number(unseen, numbered)
            dart = arriving[own]
            while dart != NONE:  # until it is linked, `following` chains the darts into a vertex
                dart_to[plane.tail(dart)] = i32(dart ^ 1)
                dart = plane.following[dart]
            vertex = self.vertex_at[own]
            previous: i64 = NONE
            for place in range(rotation.start[vertex], rotation.start[vertex + 1]):
                if self.copy_of[rotation.neighbors[place]] == NONE:
                    numbered = self._number(rotation.neighbors[place], numbered)
                other = self.copy_of[rotation.neighbors[place]]
                if other < own:
                    dart = dart_to[other]
                else:
                    dart = plane.new_edge(own, other)
                    put(plane.following, dart, arriving[other])
                    arriving[other] = i32(dart)
                put(self.dart_of, place, dart)
                if previous == NONE:
                    put(plane.leaving, own, dart)
                else:
                    plane.link(previous ^ 1, dart)
                previous = dart
            if previous != NONE:
                plane.link(previous ^ 1, plane.leaving[own])

    def _number(self, vertex: i64, number: i64) -> i64:
        put(self.copy_of, vertex, number)
        put(self.vertex_at, number, vertex)
        return number + 1
