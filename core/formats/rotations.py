"""Lists of neighbours as an embedding, in which each list is the clockwise order round its vertex.

Such lists mention every edge twice, and the two mentions are called twins. In a simple graph it is plain which they
are. Of repeated edges and loops the lists do not say it, but nearly always only one choice is planar:

- Repeated edges between u and v cut the plane into lenses. Another path from u to v lies in one of them. Counted from
  that path, the edges come clockwise round u in the order in which they come anticlockwise round v.
- A loop at v has whole blocks inside it. So its two mentions lie in the same gap of each block at v.

One depth-first search finds both the paths and the blocks. Whether the result is planar is for the checker to say.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, accumulate, bucket_sort, bump, filled, identity, mapped
from core.support.deadline import tick


@final
class OrderedLists:
    """Mentions, as `mentions.py` describes them, gathered by vertex. A dart is a mention's place in that order."""

    def __init__(self, size: i64, ends: vec[i32]) -> None:
        count: i64 = len(ends) >> 1
        tails, heads, start = filled(count, 0), filled(count, 0), filled(size + 1, 0)
        for mention in range(count):
            tick(mention)
            tails[mention], heads[mention] = i32(ends[2 * mention]), i32(ends[2 * mention + 1])
            bump(start, tails[mention] + 1)
        accumulate(start)
        self.size: Final = size
        self.start: Final = start
        self.mention_at: Final = bucket_sort(identity(count), tails, size)
        self.tails: Final = mapped(self.mention_at, tails)
        self.heads: Final = mapped(self.mention_at, heads)
        self.open_at: i64 = NONE  # after `twins`, a vertex at which more than one choice may be planar
        self._search: _Search | None = None

    def twins(self) -> vec[i32]:
        """Return each mention's twin, or NONE for a mention that has none."""
        twins = filled(len(self.heads), NONE)
        upwards, downwards = Stack(), Stack()  # the darts to higher vertices, and to lower ones
        seen_from = filled(self.size, NONE)
        for vertex in range(self.size):
            has_choice = False
            for dart in range(self.start[vertex], self.start[vertex + 1]):
                tick(dart)
                has_choice = has_choice or self.heads[dart] == vertex or seen_from[self.heads[dart]] == vertex
                seen_from[self.heads[dart]] = i32(vertex)
            if has_choice:
                self._sort_out(vertex, upwards, downwards, twins)
                continue
            for dart in range(self.start[vertex], self.start[vertex + 1]):
                (upwards if self.heads[dart] > vertex else downwards).push(dart)
        self._zip(upwards.to_vec(), downwards.to_vec(), twins)
        return twins

    def rotation(self, twins: vec[i32]) -> Rotation:
        """Return the lists as a rotation, whose edges are numbered by their first mentions. Each needs a twin."""
        edge_of = filled(len(twins), 0)
        edges: i64 = 0
        for mention in range(len(twins)):
            tick(mention)
            if mention < twins[mention]:
                edge_of[mention] = edge_of[twins[mention]] = i32(edges)
                edges += 1
        return Rotation(self.start, self.heads, mapped(self.mention_at, edge_of))

    def _zip(self, upwards: vec[i32], downwards: vec[i32], twins: vec[i32]) -> None:
        """Sort both kinds of dart by their higher and then their lower vertex, so that twins stand side by side."""
        tails, heads = self.tails, self.heads
        upwards = bucket_sort(upwards, heads, self.size)
        downwards = bucket_sort(bucket_sort(downwards, heads, self.size), tails, self.size)
        up: i64 = 0
        down: i64 = 0
        while up < len(upwards) and down < len(downwards):
            tick(up + down)
            one, other = upwards[up], downwards[down]
            one_key, other_key = heads[one] * self.size + tails[one], tails[other] * self.size + heads[other]
            if one_key == other_key:
                self._join(one, other, twins)
            up += i64(one_key <= other_key)
            down += i64(other_key <= one_key)

    def _join(self, one: i64, other: i64, twins: vec[i32]) -> None:
        twins[self.mention_at[one]] = i32(self.mention_at[other])
        twins[self.mention_at[other]] = i32(self.mention_at[one])

    def _sort_out(self, vertex: i64, upwards: Stack, downwards: Stack, twins: vec[i32]) -> None:
        """At a vertex with loops or repeated edges, join the loops and push the other darts in their twins' order."""
        if self._search is None:
            self._search = _Search(self.start, self.heads)
        search = self._search
        bundles: dict[int, list[int]] = {}  # neighbour -> the darts to it
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            tick(dart)
            bundles.setdefault(self.heads[dart], []).append(dart)
        for neighbor, darts in bundles.items():
            if neighbor == vertex:
                continue
            beside = search.path_start(vertex, neighbor)
            # Where there is no other path, the first mentions are twins, as they are in what plantri writes.
            first = 0
            if beside in bundles:  # it is not if there is no such path, or if the lists are one-sided
                first = sum(dart < bundles[beside][0] for dart in darts) - int(neighbor < vertex)
            elif 1 < len(darts) < min(self._degree(vertex), self._degree(neighbor)):
                self.open_at = vertex
            for step in range(len(darts)):
                tick(step)
                if neighbor > vertex:
                    upwards.push(darts[(first + step) % len(darts)])
                else:
                    downwards.push(darts[(first - step) % len(darts)])
        if vertex in bundles:
            self._join_loops(vertex, search, twins)
            if len(bundles[vertex]) > 2:
                self.open_at = vertex

    def _degree(self, vertex: i64) -> i64:
        return self.start[vertex + 1] - self.start[vertex]

    def _join_loops(self, vertex: i64, search: "_Search", twins: vec[i32]) -> None:
        """Go round the vertex once, and join each loop's dart to the next one within the same innermost block."""
        begin, end = self.start[vertex], self.start[vertex + 1]
        last_dart: dict[int, int] = {}  # of each block
        for dart in range(begin, end):
            if self.heads[dart] != vertex:
                last_dart[search.block(vertex, self.heads[dart])] = dart
        entered: list[int] = [NONE]  # the blocks that have darts both before and after the current one
        waiting: dict[int, int] = {}  # block -> a loop's dart
        for dart in range(begin, end):
            tick(dart)
            if self.heads[dart] != vertex:
                block = search.block(vertex, self.heads[dart])
                if entered[-1] != block:
                    entered.append(block)
                if last_dart[block] == dart:
                    entered.pop()
            elif entered[-1] in waiting:
                self._join(waiting.pop(entered[-1]), dart, twins)
            else:
                waiting[entered[-1]] = dart
        left_over = list(waiting.values())  # no choice is planar, so any will do
        for index in range(1, len(left_over), 2):
            self._join(left_over[index - 1], left_over[index], twins)


def with_edges(graph: Graph, rotation: Rotation) -> Rotation | None:
    """Name the edges of a rotation that has only neighbours. Return None if its lists are not those of the graph.

    Of the edges between two vertices, the one that was sent first goes to the first mention.
    """
    mentions = filled(2 * len(rotation.neighbors), 0)
    for vertex in range(graph.size):
        for dart in range(rotation.start[vertex], rotation.start[vertex + 1]):
            tick(dart)
            mentions[2 * dart], mentions[2 * dart + 1] = i32(vertex), i32(rotation.neighbors[dart])
    twins = OrderedLists(graph.size, mentions).twins()
    if len(twins) != len(graph.ends):
        return None
    unnamed: dict[int, list[int]] = {}  # a pair of vertices -> the edges between them, the first sent last
    for edge in range((len(graph.ends) >> 1) - 1, -1, -1):
        tick(edge)
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        unnamed.setdefault(min(one, other) * graph.size + max(one, other), []).append(edge)
    edges = filled(len(twins), NONE)
    for dart in range(len(twins)):
        tick(dart)
        if edges[dart] == NONE:
            between = unnamed.get(mentions[2 * dart] * graph.size + mentions[2 * dart + 1])
            if twins[dart] == NONE or not between:
                return None
            edges[dart] = edges[twins[dart]] = i32(between.pop())
    return Rotation(rotation.start, rotation.neighbors, edges)


@final
class _Search:
    """A depth-first search with low points. It finds each edge's block, and another path between the edge's ends."""

    def __init__(self, start: vec[i32], heads: vec[i32]) -> None:
        size = len(start) - 1
        self._size: Final = size
        self._depth: Final = filled(size, NONE)
        self._parent: Final = filled(size, NONE)
        self._low: Final = filled(size, 0)  # the least depth that a back edge reaches from a vertex's subtree
        self._low_neighbor: Final = filled(size, NONE)  # the first step on the way there
        self._low_source: Final = filled(size, NONE)  # the vertex at which that back edge starts
        self._block: Final = identity(size)  # of the tree edge above a vertex
        self._path_starts: Final[dict[int, int]] = {}
        cursor, preorder = start[:], Stack()
        for root in range(size):
            if self._depth[root] == NONE:
                self._visit(root, start, heads, cursor, preorder)
        for vertex in preorder.to_vec():
            parent = self._parent[vertex]
            if self._low[vertex] < self._depth[parent]:
                self._block[vertex] = i32(self._block[parent])

    def block(self, vertex: i64, neighbor: i64) -> i64:
        """Return a number for the block that holds the edge."""
        return self._block[vertex if self._depth[vertex] > self._depth[neighbor] else neighbor]

    def path_start(self, vertex: i64, neighbor: i64) -> i64:
        """Return the vertex after `vertex` on a longer path to its neighbour, or NONE. Both ends get the same path."""
        return self._path_starts.get(vertex * self._size + neighbor, NONE)

    def _visit(self, root: i64, start: vec[i32], heads: vec[i32], cursor: vec[i32], preorder: Stack) -> None:
        depth, path = self._depth, Stack()
        depth[root] = 0
        path.push(root)
        while path.size > 0:
            vertex = path.top()
            dart = cursor[vertex]
            tick(dart)
            if dart == start[vertex + 1]:
                path.pop()
                if vertex != root:
                    self._leave(vertex, path.top())
                continue
            bump(cursor, vertex)
            other = heads[dart]
            if depth[other] == NONE:
                depth[other] = self._low[other] = i32(path.size)
                self._parent[other] = i32(vertex)
                path.push(other)
                preorder.push(other)
            elif depth[other] < depth[vertex] - 1 and path.items[depth[other]] == other:  # a back edge
                self._note_path(vertex, self._parent[vertex], path.items[depth[other] + 1], other)
                self._lower(vertex, depth[other], other, vertex)

    def _leave(self, vertex: i64, parent: i64) -> None:
        low, source = self._low[vertex], self._low_source[vertex]
        if low < self._depth[parent]:
            self._note_path(vertex, self._low_neighbor[vertex], self._parent[parent], parent)
        elif low == self._depth[parent]:
            self._note_path(vertex, self._low_neighbor[vertex], source, parent)
        self._lower(parent, low, vertex, source)

    def _lower(self, vertex: i64, low: i64, neighbor: i64, source: i64) -> None:
        if low < self._low[vertex]:
            self._low[vertex] = i32(low)
            self._low_neighbor[vertex] = i32(neighbor)
            self._low_source[vertex] = i32(source)

    def _note_path(self, first: i64, second: i64, last_but_one: i64, last: i64) -> None:
        self._path_starts[first * self._size + last] = second
        self._path_starts[last * self._size + first] = last_but_one
