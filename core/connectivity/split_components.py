"""The split components of a block: Hopcroft and Tarjan (1973), with Gutwenger and Mutzel's corrections (2001).

A separation pair cuts a block in two, and each half gets a virtual edge between the pair in place of the other.
When no half can be cut again, what is left are triangles, triple bonds and triconnected graphs. One more search of
the palm tree finds the pairs. A pair of type 1 is a vertex and the low point of a child whose subtree reaches
nothing else. The candidates for type 2 are triples (h, a, b) on a stack: the pair a, b cuts off the numbers a to h.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import PalmTree, palm_tree
from core.graph import Graph
from core.support.arrays import NONE, Stack, bump, filled, put
from core.support.deadline import tick

_END_OF_PATH: Final = -1  # as a triple's a, it is below every vertex


@final
class Paths:
    """The palm tree, renumbered so that each vertex's first child has the highest numbers of its subtree."""

    def __init__(self, tree: PalmTree) -> None:
        size = tree.size
        self.original: Final = filled(size, 0)
        self.parent: Final = filled(size, NONE)
        self.low1: Final = filled(size, 0)
        self.low2: Final = filled(size, 0)
        self.descendants: Final = filled(size, 1)
        self.ends: Final = Stack(2 * len(tree.target))  # edge -> source, target; in the order of the search
        self._search(tree, _acceptable_order(tree))

    def _search(self, tree: PalmTree, targets: vec[i32]) -> None:
        sizes = filled(tree.size, 1)
        for child in range(tree.size - 1, i64(0), -1):
            bump(sizes, tree.parent[child], sizes[child])
        number, cursor = filled(tree.size, 0), tree.first[:]
        put(self.original, 0, tree.original[0])
        vertex, unused = i64(0), tree.size  # the numbers from `unused` on belong to subtrees that are done
        while vertex != 0 or self.ends.size == 0:
            if vertex != 0 and cursor[vertex] == tree.first[vertex + 1]:
                vertex, unused = tree.parent[vertex], unused - 1
                continue
            tick(self.ends.size >> 1)
            target = i64(1) if vertex == 0 else targets[cursor[vertex]]
            bump(cursor, vertex)
            if target > vertex:
                own = unused - sizes[target]
                number[target] = i32(own)
                put(self.original, own, tree.original[target])
                put(self.parent, own, number[vertex])
                put(self.low1, own, number[tree.low1[target]])
                put(self.low2, own, number[tree.low2[target]])
                put(self.descendants, own, sizes[target])
            self.ends.push_pair(number[vertex], number[target])
            vertex = max(vertex, target)


def _acceptable_order(tree: PalmTree) -> vec[i32]:
    """The palm tree's lists, but of the edges that reach equally low, the branches with two attachments come first."""
    targets, placed = filled(len(tree.target), 0), i64(0)
    while placed < tree.first[tree.size]:
        tick(placed)
        begin, source, low = placed, tree.source[placed], tree.low_end(placed)
        end = middle = begin
        while end < tree.first[source + 1] and tree.low_end(end) == low:
            middle += i64(tree.is_frond(end) or tree.low2[tree.target[end]] >= source)
            end += 1
        for step in range(end - begin):
            edge = middle + step  # the run is turned round like a ring, so that `middle` comes first
            if edge >= end:
                edge -= end - begin
            targets[begin + step] = i32(tree.target[edge])
        placed = end
    return targets


@final
class SplitComponents:
    """Component c has the edges `members[start[c]:start[c+1]]`. Those from `real` on are virtual, and are in two."""

    def __init__(self, block: Graph) -> None:
        paths = Paths(palm_tree(block))
        self.paths: Final = paths
        self.ends: Final = paths.ends
        self.real: Final = block.edge_count
        self.start: Final = Stack()
        self.members: Final = Stack(block.edge_count)
        self._degree: Final = filled(block.size, 0)
        self._entry: Final = filled(block.size, NONE)  # vertex -> the tree edge into it
        self._edges: Final = Stack()  # the paper's ESTACK
        self._triples: Final = Stack()  # TSTACK
        # The fronds into each vertex, as they are met. An item is a pair: the source or NONE, and the next item.
        self._highest: Final = filled(block.size, NONE)
        self._fronds: Final = Stack(block.edge_count)
        self._item_of: Final = Stack(block.edge_count)  # by edge
        self._prepare()
        self._path_search()

    # build: inline
    def source(self, edge: i64) -> i64:
        """Return the vertex at which an edge starts, in the numbers of `paths`."""
        return self.ends.items[2 * edge]

    # build: inline
    def target(self, edge: i64) -> i64:
        """Return the vertex at which an edge ends, in the numbers of `paths`."""
        return self.ends.items[2 * edge + 1]

    def _prepare(self) -> None:
        self._item_of.grow_by(self.real)
        for edge in range(self.real - 1, i64(-1), -1):
            tick(edge)
            source, target = self.source(edge), self.target(edge)
            self._count(edge, 1)
            if target < source:
                self._item_of.items[edge] = i32(self._note_frond(source, target))
            else:
                self._item_of.items[edge] = NONE
                put(self._entry, target, edge)

    def _path_search(self) -> None:
        """The edges are numbered in the order of the search, so an edge starts a path if the one before is a frond."""
        self.start.push(0)
        self._push_triple(0, _END_OF_PATH, 0)
        open_edges = Stack()  # the tree edges from the root to the current vertex
        for edge in range(self.real):
            tick(edge)
            source, target = self.source(edge), self.target(edge)
            while open_edges.size > 0 and self.target(open_edges.top()) != source:
                self._return(open_edges.pop(), True)
            if target > source:
                if self._starts_path(edge):
                    self._merge_triples(target + self.paths.descendants[target] - 1, self.paths.low1[target], source)
                    self._push_triple(0, _END_OF_PATH, 0)
                open_edges.push(edge)
            else:
                if self._starts_path(edge):
                    self._merge_triples(source, target, source)
                self._edges.push(edge)
        while open_edges.size > 0:
            self._return(open_edges.pop(), False)
        while self._edges.size > 0:
            self.members.push(self._edges.pop())
        self.start.push(self.members.size)

    def _starts_path(self, edge: i64) -> bool:
        return edge == 0 or self.target(edge - 1) < self.source(edge - 1)

    def _merge_triples(self, high: i64, low: i64, vertex: i64) -> None:
        """A path from the vertex down to `low` ruins the candidates that it passes over, and is one itself."""
        while self._triple(1) > low:
            high, vertex = max(high, self._triple(0)), self._triple(2)
            self._triples.size -= 3
        self._push_triple(high, low, vertex)

    # build: inline
    def _return(self, edge: i64, has_more: bool) -> None:
        """The search comes back along a tree edge. `has_more` is whether any edge is still to come."""
        paths, vertex = self.paths, self.source(edge)
        child = self.target(edge)
        self._edges.push(self._entry[child])
        while vertex != 0 and (self._triple(1) == vertex or self._is_on_tree_path(child)):
            if self._triple(1) == vertex and paths.parent[self._triple(2)] == vertex:
                self._triples.size -= 3
            else:
                child = self._split_type_2(vertex, child)
        if paths.low2[child] >= vertex > paths.low1[child] and (paths.parent[vertex] != 0 or has_more):
            self._split_type_1(vertex, child)
        if self._starts_path(edge):
            while self._triple(1) != _END_OF_PATH:
                self._triples.size -= 3
            self._triples.size -= 3
        while self._triple(1) != _END_OF_PATH and self._triple(2) != vertex and self._high(vertex) > self._triple(0):
            self._triples.size -= 3

    def _is_on_tree_path(self, child: i64) -> bool:
        """Tell whether the child has just two edges, and both are tree edges."""
        return (
            self._degree[child] == 2
            and self._edges.size > 1
            and self.target(self._edges.items[self._edges.size - 2]) > child
        )

    def _split_type_2(self, vertex: i64, child: i64) -> i64:
        """Cut off what lies between the vertex and a descendant. Return that, which is now its child."""
        edges, parallel = self._edges, i64(NONE)
        if self._is_on_tree_path(child):
            self._take(edges.pop())
            far = self.target(edges.top())
            self._take(edges.pop())
            if edges.size > 0 and self._joins(edges.top(), vertex, far):
                parallel = edges.pop()
        else:
            high, far = self._triple(0), self._triple(2)
            self._triples.size -= 3
            while (
                edges.size > 0
                and vertex <= self.source(edges.top()) <= high
                and vertex <= self.target(edges.top()) <= high
            ):
                if self._joins(edges.top(), vertex, far):
                    parallel = edges.pop()
                else:
                    self._take(edges.pop())
        virtual = self._close(vertex, far)
        if parallel != NONE:
            self._take(parallel)
            self._take(virtual)
            virtual = self._close(vertex, far)
        edges.push(virtual)
        put(self.paths.parent, far, vertex)
        put(self._entry, far, virtual)
        return far

    def _split_type_1(self, vertex: i64, child: i64) -> None:
        """Cut off the child's subtree. A frond to its low point takes its place."""
        edges, low, past = self._edges, self.paths.low1[child], child + self.paths.descendants[child]
        while edges.size > 0 and (child <= self.source(edges.top()) < past or child <= self.target(edges.top()) < past):
            self._take(edges.pop())
        virtual = self._close(vertex, low)
        if edges.size > 0 and self._joins(edges.top(), vertex, low):
            item = self._item_of.items[edges.top()]
            self._item_of.items[edges.top()] = NONE
            self._take(edges.pop())
            self._take(virtual)
            virtual = self._close(vertex, low)
            self._item_of.items[virtual] = i32(item)
        if low == self.paths.parent[vertex]:
            self._take(virtual)
            self._take(self._entry[vertex])
            put(self._entry, vertex, self._close(low, vertex))
            return
        edges.push(virtual)
        if self._item_of.items[virtual] == NONE and self._high(low) < vertex:
            self._item_of.items[virtual] = i32(self._note_frond(vertex, low))

    def _take(self, edge: i64) -> None:
        """Move an edge from the graph into the open component."""
        tick(self.members.size)
        self.members.push(edge)
        self._count(edge, -1)
        if self._item_of.items[edge] != NONE:
            self._fronds.items[self._item_of.items[edge]] = NONE

    def _close(self, source: i64, target: i64) -> i64:
        """End the open component with a new virtual edge, which the graph gets too."""
        edge = self._item_of.size
        self.ends.push_pair(source, target)
        self._item_of.push(NONE)
        self._count(edge, 1)
        self.members.push(edge)
        self.start.push(self.members.size)
        return edge

    def _joins(self, edge: i64, one: i64, other: i64) -> bool:
        return self.source(edge) + self.target(edge) == one + other and (
            self.source(edge) == one or self.source(edge) == other
        )

    def _count(self, edge: i64, amount: i64) -> None:
        bump(self._degree, self.source(edge), amount)
        bump(self._degree, self.target(edge), amount)

    def _note_frond(self, source: i64, target: i64) -> i64:
        self._fronds.push_pair(source, self._highest[target])
        put(self._highest, target, self._fronds.size - 2)
        return self._fronds.size - 2

    def _high(self, vertex: i64) -> i64:
        """The source of the first frond into the vertex that is still there."""
        item = self._highest[vertex]
        while item != NONE and self._fronds.items[item] == NONE:
            item = self._fronds.items[item + 1]
        put(self._highest, vertex, item)
        return i64(NONE) if item == NONE else self._fronds.items[item]

    # build: inline
    def _triple(self, field: i64) -> i64:
        return self._triples.items[self._triples.size - 3 + field]

    def _push_triple(self, high: i64, a: i64, b: i64) -> None:
        self._triples.push(high)
        self._triples.push_pair(a, b)
