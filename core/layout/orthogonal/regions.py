"""A planarization with clusters, into which nodes and strands can be put and from which they can be taken again.

A cluster's border is a cycle of the plane graph (Di Battista, Didimo and Marcandalli, 2001). A strand is laid along a
shortest path in the dual that crosses only the borders between its ends, each once.

While strands are missing, the plane graph must stay connected, or its faces would not say what lies inside what. So
each node has a tether to the border of its cluster, and one more border lies round everything. A tether is laid like a
strand, but crossing it is free. Strands and tethers are both called links.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.plane.plane_graph import PlaneGraph
from core.support.arrays import NONE, Stack, filled, put
from core.support.deadline import checkpoint


@final
class Nesting:
    """The clusters and the links of a plan. The last node is the `root`, which holds all others.

    The strands are the first links, and the tether of node v is link `strand_count + v`.
    """

    def __init__(self, parents: list[int], is_cluster: list[bool], ends: list[tuple[int, int]]) -> None:
        root = len(parents)
        self.root: Final[i64] = root
        self.strand_count: Final[i64] = len(ends)
        self.parent: Final = vec[i32]([i32(root if parent < 0 else parent) for parent in parents] + [i32(NONE)])
        self.is_cluster: Final = [*is_cluster, True]
        self.source: Final = vec[i32]([i32(source) for source, _ in ends] + [i32(node) for node in range(root)])
        self.target: Final = vec[i32]([i32(target) for _, target in ends] + [i32(self.parent[v]) for v in range(root)])
        self.depth: Final = filled(root + 1, 0)
        for node in range(root):
            above = self.parent[node]
            while above != NONE:
                put(self.depth, node, self.depth[node] + 1)
                above = self.parent[above]

    def holds(self, cluster: i64, node: i64) -> bool:
        """Say whether the node is the cluster, or lies within it."""
        while self.depth[node] > self.depth[cluster]:
            node = self.parent[node]
        return node == cluster


@final
class Regions:
    """The plane graph. A box is its own vertex, and a border begins as a cycle through two vertices, its anchors."""

    def __init__(self, nesting: Nesting, room: i64) -> None:
        self.nesting: Final = nesting
        self.first_junction: Final[i64] = 2 * (nesting.root + 1)
        self.room: Final = room  # for junctions
        darts = 2 * (len(nesting.source) + self.first_junction + 2 * room)
        self.plane: Final = PlaneGraph(self.first_junction + room, darts)
        self.owner: Final = filled(darts, NONE)  # dart -> its link, or ~cluster on a border
        self.is_forward: Final = filled(darts, 0)  # dart -> whether it runs from the source, or clockwise
        self.origin: Final = filled(len(nesting.source), NONE)  # link -> the vertex at which it starts, if it is laid
        self.crossings: i64 = 0  # between strands
        self.junctions: i64 = 0  # in use
        self._fresh: i64 = self.first_junction  # no vertex from here on has been used
        self._spare: Final = Stack()
        self._touched: Final = Stack()

    def copy(self, room: i64) -> "Regions":
        """Return a copy with room for so many junctions, which is no less than this one has."""
        checkpoint()
        copy = Regions(self.nesting, room)
        plane, darts = self.plane, self.plane.darts
        _copy_items(plane.head, copy.plane.head, darts)
        _copy_items(plane.following, copy.plane.following, darts)
        _copy_items(plane.preceding, copy.plane.preceding, darts)
        _copy_items(plane.leaving, copy.plane.leaving, self._fresh)
        _copy_items(self.owner, copy.owner, darts)
        _copy_items(self.is_forward, copy.is_forward, darts)
        _copy_items(self.origin, copy.origin, len(self.origin))
        for dart in plane.spare.to_vec():
            copy.plane.spare.push(dart)
        for junction in self._spare.to_vec():
            copy._spare.push(junction)
        copy.plane.darts, copy._fresh = darts, self._fresh
        copy.crossings, copy.junctions = self.crossings, self.junctions
        return copy

    def is_placed(self, node: i64) -> bool:
        """Say whether the node is in the plane graph."""
        return self.plane.leaving[node] != NONE

    def add_border(self, cluster: i64) -> None:
        """Add the border of a cluster, joined to nothing yet."""
        anchor = cluster + self.nesting.root + 1
        there = self.plane.add_edge(cluster, NONE, anchor, NONE)
        self._own(there, ~cluster)
        self._own(self.plane.add_edge(anchor, there ^ 1, cluster, there), ~cluster)

    def remove_border(self, cluster: i64) -> None:
        """Remove a border that no link touches."""
        while self.is_placed(cluster):
            self.plane.remove_edge(self.plane.leaving[cluster])

    def onward(self, vertex: i64, owner: i64) -> i64:
        """Return the forward dart of a link or a border out of a vertex, or NONE."""
        dart = first = self.plane.leaving[vertex]
        while self.owner[dart] != owner or self.is_forward[dart] == 0:
            dart = self.plane.clockwise(dart)
            if dart == first:
                return NONE
        return dart

    def lay(self, link: i64, way: Stack, is_anchored: bool) -> None:
        """Lay a link along a way through the faces, which is listed backwards.

        It has a dart at the target, the darts to cross, each of the later face, and a dart at the source. A dart at a
        box stands for the corner before it, and one on a border is split. If the link `is_anchored`, its source is not
        yet joined to the rest, and the last dart only names the face for it.
        """
        plane, nesting = self.plane, self.nesting
        corner, last = way.items[0], way.top()
        if nesting.is_cluster[nesting.target[link]]:
            corner = self._split(corner)
        for index in range(1, way.size - 1):
            crossed = way.items[index]
            if link < nesting.strand_count and 0 <= self.owner[crossed] < nesting.strand_count:
                self.crossings += 1
            beyond = self._split(crossed)
            self._own(plane.split_face(beyond, corner), link)
            corner = crossed ^ 1
        source = nesting.source[link]
        if is_anchored:
            last = self.onward(source, ~source) if nesting.is_cluster[source] else i64(NONE)
        elif nesting.is_cluster[source]:
            last = self._split(last)
            source = plane.tail(last)
        self._own(plane.add_edge(source, last, plane.tail(corner), corner), link)
        put(self.origin, link, source)

    def lay_loop(self, link: i64) -> None:
        """Lay a loop on the outside of its cluster."""
        cluster = self.nesting.source[link]
        leaving = self._split(self.onward(cluster, ~cluster))
        self._own(self.plane.split_face(leaving, self._split(leaving)), link)
        put(self.origin, link, self.plane.tail(leaving))

    def lift(self, link: i64) -> None:
        """Remove a link if it is laid, and mend those that it crossed."""
        plane, touched, vertex = self.plane, self._touched, self.origin[link]
        if vertex == NONE:
            return
        put(self.origin, link, NONE)
        dart = self.onward(vertex, link)
        touched.push(vertex)
        while dart != NONE:
            touched.push(plane.head[dart])
            done, dart = dart, self.onward(plane.head[dart], link)
            plane.remove_edge(done)
        while touched.size > 0:
            vertex = touched.pop()
            if vertex >= self.first_junction:
                dart = plane.leaving[vertex]
                if link < self.nesting.strand_count and 0 <= self.owner[dart] < self.nesting.strand_count:
                    self.crossings -= 1
                plane.join_edges(dart ^ 1)
                self._spare.push(vertex)
                self.junctions -= 1

    def _own(self, forward: i64, owner: i64) -> None:
        put(self.owner, forward, owner)
        put(self.owner, forward ^ 1, owner)
        put(self.is_forward, forward, 1)
        put(self.is_forward, forward ^ 1, 0)

    def _split(self, dart: i64) -> i64:
        """Put a junction on a dart, and return the dart that goes on from it."""
        if self._spare.size == 0:
            self._spare.push(self._fresh)
            self._fresh += 1
        self.junctions += 1
        beyond = self.plane.split_edge(dart, self._spare.pop())
        self._own(beyond if self.is_forward[dart] else beyond ^ 1, self.owner[dart])
        return beyond


def _copy_items(source: vec[i32], target: vec[i32], count: i64) -> None:
    for index in range(count):
        target[index] = i32(source[index])
