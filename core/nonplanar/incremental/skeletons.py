"""The SPQR trees of a growing planar graph, and the moves that change them.

A tree has two kinds of parts, which alternate. A node is a skeleton: a cycle, or a rigid (triconnected) plane graph.
A bond is a pair of vertices, its poles. Each edge of a skeleton is a member of one bond, and so is each edge of the
graph. A bond with three or more members is a P-node, and one with two is just the link between them.

Each tree is rooted at a node. A vertex's home is a dart out of it in the highest node that has it. A cut vertex has a
home in each of its blocks, so the caller says with `select` which block it is working in.

Where a skeleton is split, or two are merged, only the smaller part gets new numbers. That keeps the total time for n
vertices within O(n log² n).
"""

from typing import Final, final

from mypy_extensions import i32, i64

from core.plane.plane_graph import PlaneGraph
from core.support.arrays import NONE, Stack, bump, filled, put
from core.support.deadline import tick


@final
class Skeletons:
    """All skeletons of a graph with `size` vertices, as the components of one plane graph."""

    def __init__(self, size: i64) -> None:
        edges = 3 * size + 8  # a skeleton with k vertices adds k - 2 to its block, and has at most 3(k - 2) edges
        self.size: Final = size
        self.plane: Final = PlaneGraph(0, 2 * edges)
        self.face: Final = filled(2 * edges, NONE)  # by dart
        self.node: Final = filled(edges, NONE)  # by edge
        self.bond: Final = filled(edges, NONE)  # by edge
        self.up: Final = Stack()  # node -> its edge in the bond above it, or NONE for a root
        self.edge_count: Final = Stack()  # by node
        self.is_rigid: Final = Stack()  # by node
        self.above: Final = Stack()  # bond -> its member in the node above it
        self.members: Final = Stack()  # bond -> how many it has
        self.face_marks: Final = Stack()  # by face, for the searches to write on
        self.node_marks: Final = Stack()  # by node, likewise
        self._homes: Final = filled(2 * size, NONE)  # by vertex, and then by block for the block's top vertex
        self._block: i64 = NONE
        self._top: i64 = NONE
        self._pending: Final = Stack()

    def select(self, block: i64, top: i64) -> None:
        """Work in a block from now on. `top` is its vertex that is nearest the root of the spanning forest."""
        self._block, self._top = block, top

    # build: inline
    def home(self, vertex: i64) -> i64:
        """Return a dart out of the vertex, in the highest node of the selected block that has it."""
        return self._homes[self.size + self._block if vertex == self._top else vertex]

    def set_home(self, dart: i64) -> None:
        """Make a dart the home of its tail in the selected block."""
        vertex = self.plane.tail(dart)
        put(self._homes, self.size + self._block if vertex == self._top else vertex, dart)

    # build: inline
    def dart_from(self, edge: i64, vertex: i64) -> i64:
        """Return the dart of an edge that leaves the vertex, or NONE if the edge does not end there."""
        if self.plane.tail(2 * edge) == vertex:
            return 2 * edge
        return 2 * edge + 1 if self.plane.head[2 * edge] == vertex else i64(NONE)

    # build: inline
    def dart_on(self, edge: i64, face: i64) -> i64:
        """Return the dart of an edge that is on the given one of its two faces."""
        return 2 * edge if self.face[2 * edge] == face else 2 * edge + 1

    def new_bond(self, above: i64, members: i64) -> i64:
        """Return a new bond below an edge, which is one of its members."""
        self.above.push(above)
        self.members.push(members)
        put(self.bond, above, self.members.size - 1)
        return self.members.size - 1

    def new_cycle(self, vertices: Stack) -> i64:
        """Make a cycle node without bonds, and return its dart from the first vertex to the second."""
        plane = self.plane
        first = last = plane.new_edge(vertices.items[0], vertices.items[1])
        for index in range(1, vertices.size):
            tick(index)
            dart = plane.new_edge(vertices.items[index], vertices.items[(index + 1) % vertices.size])
            self._link_cycle(last, dart)
            last = dart
        self._link_cycle(last, first)
        self._number_cycle(first)
        return first

    def cut_cycle(self, first: i64, stop: i64) -> i64:
        """Split a cycle node in two, between the tails of two darts of one face.

        The arc from `first` up to `stop` becomes a cycle of its own. Return the new dart that takes its place.
        """
        plane, old = self.plane, self.node[first >> 1]
        one, other = plane.tail(first), plane.tail(stop)
        is_home_of_one = self.node[self.home(one) >> 1] == old
        is_home_of_other = self.node[self.home(other) >> 1] == old
        before, last = plane.preceding[first], plane.preceding[stop]
        chord = self._close_arc(stop, before)
        twin = self._close_arc(first, last)
        smaller = chord if self._is_shorter(chord, twin) else twin
        larger = twin if smaller == chord else chord
        new = self._number_cycle(smaller)
        bump(self.edge_count.items, old, 2 - self.edge_count.items[new])
        if self.up.items[old] != NONE and self.node[self.up.items[old]] == new:
            upper = smaller
            put(self.up.items, new, self.up.items[old])
            put(self.up.items, old, larger >> 1)
        else:
            upper = larger
            put(self.up.items, new, smaller >> 1)
        bond = self.new_bond(upper >> 1, 2)
        self.bond[chord >> 1] = self.bond[twin >> 1] = i32(bond)
        if is_home_of_one:
            self.set_home(self.dart_from(upper >> 1, one))
        if is_home_of_other:
            self.set_home(self.dart_from(upper >> 1, other))
        return chord

    def cut_face(self, one: i64, other: i64) -> i64:
        """Join the tails of two darts on one face of a rigid node. Return the new edge's bond."""
        dart, node = self.plane.split_face(one, other), self.node[one >> 1]
        put(self.node, dart >> 1, node)
        bump(self.edge_count.items, node)
        self.face[dart] = self.face[dart ^ 1] = i32(self.face[one])
        smaller = dart if self._is_shorter(dart, dart ^ 1) else dart ^ 1
        self.plane.mark_face(smaller, self.face, self._new_face())
        return self.new_bond(dart >> 1, 1)

    def merge(self, one: i64, other: i64) -> i64:
        """Glue two nodes into a rigid one, along the edges of two darts whose edges are in one bond.

        The faces of the two darts become one face, which is returned. If the bond has further members, an edge for
        them stays on the other side.
        """
        plane, bond = self.plane, self.bond[one >> 1]
        if self.edge_count.items[self.node[one >> 1]] < self.edge_count.items[self.node[other >> 1]]:
            one, other = other, one
        node, absorbed, face = self.node[one >> 1], self.node[other >> 1], self.face[one]
        if self.above.items[bond] == other >> 1:
            put(self.up.items, node, self.up.items[absorbed])
        bump(self.edge_count.items, node, self.edge_count.items[absorbed])
        put(self.is_rigid.items, node, 1)
        is_mirrored = plane.head[one] == plane.head[other]  # the two darts must run against each other
        self._move_into(node, other >> 1, is_mirrored)
        if is_mirrored:
            other ^= 1
        plane.mark_face(other, self.face, face)
        if self.members.items[bond] == 2:
            plane.mark_face(other ^ 1, self.face, self.face[one ^ 1])
            self._glue(one, other)
        elif self.above.items[bond] == other >> 1:
            self._glue_and_keep(other, one)
        else:
            self._glue_and_keep(one, other)
        return face

    def hang_below(self, bond: i64, edge: i64) -> None:
        """Give a bond of the selected block a member in another node, and root the block's tree at that."""
        entry = self.above.items[bond]
        put(self.above.items, bond, edge)
        while True:
            tick(entry)
            node = self.node[entry]
            former = self.up.items[node]
            put(self.up.items, node, entry)
            if former == NONE:
                return
            for dart in range(2 * former, 2 * former + 2):
                if self.dart_from(entry, self.plane.tail(dart)) == NONE:
                    self.set_home(dart)
            entry = self.above.items[self.bond[former]]
            put(self.above.items, self.bond[former], former)

    def _glue(self, one: i64, other: i64) -> None:
        """Join the faces on both sides of two opposite darts, and drop both edges."""
        for side in range(i64(2)):
            self._move_home(one ^ side, self.plane.clockwise(one ^ side))
            self._move_home(other ^ side, self.plane.clockwise(other ^ side))
        self._join_faces(one, other)
        self._join_faces(one ^ 1, other ^ 1)
        bump(self.edge_count.items, self.node[one >> 1], -2)
        self.plane.release(one)
        self.plane.release(other)

    def _glue_and_keep(self, kept: i64, dropped: i64) -> None:
        """Join the faces of two opposite darts. The first one's edge then lies between the two other faces."""
        plane = self.plane
        self._move_home(dropped, kept ^ 1)
        self._move_home(dropped ^ 1, kept)
        self._join_faces(kept, dropped)
        plane.link(plane.preceding[dropped ^ 1], kept)
        plane.link(kept, plane.following[dropped ^ 1])
        put(self.face, kept, self.face[dropped ^ 1])
        bump(self.edge_count.items, self.node[kept >> 1], -1)
        bump(self.members.items, self.bond[kept >> 1], -1)
        plane.release(dropped)

    def _join_faces(self, one: i64, other: i64) -> None:
        plane = self.plane
        plane.link(plane.preceding[one], plane.following[other])
        plane.link(plane.preceding[other], plane.following[one])

    def _move_home(self, old: i64, new: i64) -> None:
        if self.home(self.plane.tail(old)) == old:
            self.set_home(new)

    def _move_into(self, node: i64, first: i64, is_mirrored: bool) -> None:
        """Give all edges of the skeleton that has the edge `first` to another node, and mirror them if asked."""
        plane, pending = self.plane, self._pending
        put(self.node, first, node)
        pending.push(first)
        while pending.size > 0:
            edge = pending.pop()
            tick(edge)
            for dart in range(2 * edge, 2 * edge + 2):
                onward = plane.following[dart] >> 1
                if self.node[onward] != node:
                    put(self.node, onward, node)
                    pending.push(onward)
            if is_mirrored:
                self._mirror(2 * edge, 2 * edge + 1)

    def _mirror(self, dart: i64, twin: i64) -> None:
        """In the mirror image, each face is walked backwards along the twins of its darts."""
        following, preceding, face = self.plane.following, self.plane.preceding, self.face
        following[dart], preceding[twin] = i32(preceding[twin] ^ 1), i32(following[dart] ^ 1)
        following[twin], preceding[dart] = i32(preceding[dart] ^ 1), i32(following[twin] ^ 1)
        face[dart], face[twin] = i32(face[twin]), i32(face[dart])

    def _close_arc(self, first: i64, last: i64) -> i64:
        """Make the darts from `first` to `last` a cycle, and return the dart that closes it."""
        dart = self.plane.new_edge(self.plane.head[last], self.plane.tail(first))
        self._link_cycle(last, dart)
        self._link_cycle(dart, first)
        put(self.node, dart >> 1, self.node[first >> 1])
        put(self.face, dart, self.face[first])
        put(self.face, dart ^ 1, self.face[first ^ 1])
        return dart

    def _link_cycle(self, dart: i64, onward: i64) -> None:
        self.plane.link(dart, onward)
        self.plane.link(onward ^ 1, dart ^ 1)

    def _is_shorter(self, one: i64, other: i64) -> bool:
        """Tell whether the face of one dart is no longer than that of another, in the time of the shorter."""
        following = self.plane.following
        walker, other_walker = following[one], following[other]
        while walker != one and other_walker != other:
            tick(walker)
            walker, other_walker = following[walker], following[other_walker]
        return walker == one

    def _number_cycle(self, first: i64) -> i64:
        """Make the cycle of a dart a new node with two new faces, and return that node."""
        node, inside, outside = self.up.size, self._new_face(), self._new_face()
        dart, length = first, i64(0)
        while self.face[dart] != inside:
            tick(length)
            put(self.node, dart >> 1, node)
            put(self.face, dart, inside)
            put(self.face, dart ^ 1, outside)
            dart, length = self.plane.following[dart], length + 1
        self.up.push(NONE)
        self.edge_count.push(length)
        self.is_rigid.push(0)
        self.node_marks.push(NONE)
        return node

    def _new_face(self) -> i64:
        self.face_marks.push(NONE)
        return self.face_marks.size - 1
