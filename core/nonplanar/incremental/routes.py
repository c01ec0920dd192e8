"""The way of a new edge through the SPQR tree of one block.

The route is the shortest path of nodes from one that has the edge's first end to one that has its second. The edge
enters each node at a place and leaves it at another, where a place is one of its ends or an edge of the skeleton.
Cycles and bonds can be rearranged to suit it, and rigid skeletons cannot. So the edge fits exactly when the two places
share a face in each rigid node of its route. Adding it makes one rigid node of the whole route.
"""

from typing import Final, final

from mypy_extensions import i64

from core.nonplanar.incremental.skeletons import Skeletons
from core.support.arrays import NONE, Stack, put
from core.support.deadline import tick


@final
class Route:
    """The route that was found last, in the block that is selected in the skeletons.

    The route's node k has the places `entries[k]` and `exits[k]`, each given as a dart. The first entry and the last
    exit stand for the vertices at their tails, and all other places for their edges.
    """

    def __init__(self, skeletons: Skeletons) -> None:
        self.skeletons: Final = skeletons
        self.entries: Final = Stack()
        self.exits: Final = Stack()
        self.steps: i64 = 0  # the work so far
        self._from_far_end: Final = Stack()
        self._entry: i64 = NONE  # after a search for a common face: the two places, as darts of that face
        self._exit: i64 = NONE

    def find(self, one: i64, other: i64) -> None:
        """Find the route between two vertices, by climbing from both of their homes in turn until they meet."""
        skeletons, near, far = self.skeletons, self.entries, self._from_far_end
        near.size = far.size = self.exits.size = 0
        self._arrive(near, skeletons.home(one))
        has_met = self._arrive(far, skeletons.home(other))
        while not has_met:
            self._count_step()
            has_met = self._climb(near, far, other) or self._climb(far, near, one)
        if near.size > 1 and far.size > 1 and near.top() == far.top():  # they meet in a bond, below that node
            near.size -= 1
            far.size -= 1
            last_exit = 2 * self._up_from(near.top())
        else:
            last_exit = far.pop()
        for index in range(near.size - 1):
            self.exits.push(2 * self._up_from(near.items[index]))
        self.exits.push(last_exit)
        while far.size > 0:
            self.entries.push(2 * self._up_from(far.top()))
            self.exits.push(far.pop())

    def is_open(self) -> bool:
        """Tell whether an edge along the route keeps the block planar."""
        for index in range(self.entries.size):
            if self._is_rigid(index) and not self._find_common_face(index):
                return False
        return True

    def lay(self) -> i64:
        """Make room for an edge along an open route. Return its bond, of which it is not yet counted as a member."""
        skeletons, last = self.skeletons, self.entries.size - 1
        if last == 0:
            self._find_common_face(0)
            return self._join(self._entry, self._exit)
        for index in range(last + 1):
            self._find_common_face(index)
            if not self._is_rigid(index):
                self._trim_cycle(index == 0, index == last)
            put(self.entries.items, index, self._entry)
            put(self.exits.items, index, self._exit)
        # A merge may mirror either node. The darts then change sides, but the faces keep their numbers.
        source, target = self.entries.items[0], self.exits.top()
        face = skeletons.face[source]
        for index in range(last):
            leaving = skeletons.dart_on(self.exits.items[index] >> 1, face)
            face = skeletons.merge(leaving, self.entries.items[index + 1])
        return skeletons.cut_face(self._corner(source, face), self._corner(target, face))

    def _arrive(self, trail: Stack, place: i64) -> bool:
        """Add a place to the trail of one climber. Return whether the other climber has been in its node."""
        skeletons = self.skeletons
        node = skeletons.node[place >> 1]
        other = self._from_far_end if trail is self.entries else self.entries
        index = skeletons.node_marks.items[node]  # this may be left over from an earlier route
        trail.push(place)
        if 0 <= index < other.size and skeletons.node[other.items[index] >> 1] == node:
            other.size = index + 1
            return True
        put(skeletons.node_marks.items, node, trail.size - 1)
        return False

    def _climb(self, trail: Stack, other: Stack, goal: i64) -> bool:
        """Move one climber up by a node. Return whether both trails now end in the same node."""
        skeletons, up = self.skeletons, self._up_from(trail.top())
        if up == NONE:
            return False
        at_goal = skeletons.dart_from(up, goal)
        if at_goal != NONE:  # the node has the other end already, though its home is higher up
            other.size = 0
            other.push(at_goal)
            return True
        return self._arrive(trail, 2 * skeletons.above.items[skeletons.bond[up]])

    # build: inline
    def _up_from(self, place: i64) -> i64:
        return self.skeletons.up.items[self.skeletons.node[place >> 1]]

    # build: inline
    def _is_rigid(self, index: i64) -> bool:
        return self.skeletons.is_rigid.items[self.skeletons.node[self.entries.items[index] >> 1]] == 1

    def _find_common_face(self, index: i64) -> bool:
        """Look for a face with both places of one node, and leave its darts for them in `_entry` and `_exit`."""
        entry, exit_ = self.entries.items[index], self.exits.items[index]
        enters_at_vertex, leaves_at_vertex = index == 0, index == self.entries.size - 1
        if self._is_smaller(entry, enters_at_vertex, exit_, leaves_at_vertex):
            self._entry, self._exit = self._search(entry, enters_at_vertex, exit_, leaves_at_vertex)
        else:
            self._exit, self._entry = self._search(exit_, leaves_at_vertex, entry, enters_at_vertex)
        return self._entry != NONE

    # build: inline
    def _turn(self, dart: i64, is_vertex: bool) -> i64:
        """Return a place's dart on its next face."""
        return self.skeletons.plane.clockwise(dart) if is_vertex else dart ^ 1

    def _is_smaller(self, one: i64, one_is_vertex: bool, other: i64, other_is_vertex: bool) -> bool:
        """Tell whether one place is on no more faces than another, in the time of the smaller."""
        dart, other_dart = self._turn(one, one_is_vertex), self._turn(other, other_is_vertex)
        while dart != one and other_dart != other:
            self._count_step()
            dart, other_dart = self._turn(dart, one_is_vertex), self._turn(other_dart, other_is_vertex)
        return dart == one

    def _search(self, small: i64, small_is_vertex: bool, large: i64, large_is_vertex: bool) -> tuple[i64, i64]:
        """Return the darts of two places on a common face, or NONE twice.

        One can go round the larger place, or round the faces of the smaller. The first is slow at a vertex of high
        degree and the second at a long face, so both are done in step until one is through.
        """
        plane, face, marks = self.skeletons.plane, self.skeletons.face, self.skeletons.face_marks.items
        self._mark_faces(small, small_is_vertex, True)
        found, large_found = i64(NONE), i64(NONE)
        around, corner, walker = large, small, small
        while True:
            self._count_step()
            if marks[face[around]] != NONE:
                found, large_found = marks[face[around]], around
                break
            around = self._turn(around, large_is_vertex)
            if around == large:
                break
            if not large_is_vertex:  # an edge has only two faces
                continue
            walker = plane.following[walker]
            if plane.tail(walker) == plane.tail(large):
                found, large_found = corner, walker
                break
            if walker == corner:
                corner = walker = self._turn(corner, small_is_vertex)
                if corner == small:
                    break
        self._mark_faces(small, small_is_vertex, False)
        return found, large_found

    def _mark_faces(self, place: i64, is_vertex: bool, is_on: bool) -> None:
        """Note on each face of a place its dart there, or take those notes off."""
        skeletons, dart = self.skeletons, place
        while True:
            put(skeletons.face_marks.items, skeletons.face[dart], dart if is_on else i64(NONE))
            dart = self._turn(dart, is_vertex)
            if dart == place:
                return

    def _join(self, one: i64, other: i64) -> i64:
        """Return the bond between the tails of two darts of one face. It is made if they are not adjacent."""
        skeletons = self.skeletons
        if skeletons.plane.following[one] == other:
            return skeletons.bond[one >> 1]
        if skeletons.plane.following[other] == one:
            return skeletons.bond[other >> 1]
        if self._is_rigid(0):
            return skeletons.cut_face(one, other)
        return skeletons.bond[skeletons.cut_cycle(one, other) >> 1]

    def _trim_cycle(self, enters_at_vertex: bool, leaves_at_vertex: bool) -> None:
        """Cut off the two arcs between `_entry` and `_exit`, which can still be flipped when the edge is laid."""
        following = self.skeletons.plane.following
        if enters_at_vertex:
            self._entry = self._shorten_arc(self._entry, self._exit)
        else:
            self._shorten_arc(following[self._entry], self._exit)
        if leaves_at_vertex:
            self._exit = self._shorten_arc(self._exit, self._entry)
        else:
            self._shorten_arc(following[self._exit], self._entry)

    def _shorten_arc(self, first: i64, stop: i64) -> i64:
        """Leave at most one edge from `first` up to `stop`, and return the dart that is then in the first's place."""
        if first == stop or self.skeletons.plane.following[first] == stop:
            return first
        return self.skeletons.cut_cycle(first, stop)

    def _corner(self, dart: i64, face: i64) -> i64:
        """Return the dart out of the same vertex on a face that the given dart's edge is on."""
        if self.skeletons.face[dart] == face:
            return dart
        return self.skeletons.plane.clockwise(dart)

    # build: inline
    def _count_step(self) -> None:
        tick(self.steps)
        self.steps += 1
