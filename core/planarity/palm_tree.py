"""The palm tree: a depth-first forest with its fronds, low points, blocks and sorted edges.

Vertices are renumbered in preorder, so "lower" means "nearer the root" and a subtree is a range.
Tree edges lead away from the root and fronds lead back towards it.

A tree edge whose subtree has no frond past its source opens a block. Such edges are listed in
`blocks` and left out of the adjacency lists, so a walk along the lists never leaves its block.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from core.arrays import NONE, Stack, accumulate, filled
from core.deadline import tick
from core.graph import Graph

LEFT: Final = 0
RIGHT: Final = 1

_HALF: Final = 32  # an edge is packed as source << _HALF | target while it is sorted
_LOWER_HALF: Final = 0xFFFFFFFF


@final
class PalmTree:
    """The edges out of v are `first[v]:first[v+1]`, by weight; of equal weight, fronds first."""

    def __init__(self, size: i64) -> None:
        self.size = size
        self.original = filled(size, 0)  # vertex -> its number in the graph
        self.parent = filled(size, NONE)
        self.low1 = filled(size, 0)  # vertex -> lowest end of a frond from its subtree, or itself
        self.low2 = filled(size, 0)  # vertex -> next lowest, or itself
        self.entry = filled(size, NONE)  # vertex -> tree edge into it, unless that opens a block
        self.first = filled(size + 1, 0)
        self.source = vec[i64]()  # edge -> vertex
        self.target = vec[i64]()  # edge -> vertex
        self.blocks = Stack()  # for each block, its second vertex; the first is that one's parent

    def reach(self, vertex: i64, end: i64) -> None:
        lowest = self.low1[vertex]
        if end < lowest:
            self.low2[vertex] = lowest
            self.low1[vertex] = end
        elif lowest < end < self.low2[vertex]:
            self.low2[vertex] = end

    def branch_weight(self, child: i64) -> i64:
        """Of two branches that reach equally low, the one with two attachments is first."""
        return 2 * self.low1[child] + (1 if self.low2[child] < self.parent[child] else 0)

    def is_frond(self, edge: i64) -> bool:
        return self.target[edge] < self.source[edge]

    def low_end(self, edge: i64) -> i64:
        """The lowest vertex that the frond, or the branch that starts with the tree edge, reaches."""
        target = self.target[edge]
        return target if self.is_frond(edge) else self.low1[target]

    def is_bridge(self, block: i64) -> bool:
        return self.low1[block] == block

    def spine_end(self, vertex: i64) -> i64:
        """Follow first edges from `vertex` to the vertex whose first edge is a frond."""
        while True:
            target = self.target[self.first[vertex]]
            if target < vertex:
                return vertex
            vertex = target


def palm_tree(graph: Graph) -> PalmTree:
    return _Search(graph).finish()


def palm_tree_from_edge(graph: Graph, root: i64, child: i64) -> PalmTree:
    """The search starts with the edge from `root` to `child`, whether the graph has it or not."""
    search = _Search(graph)
    search.explore(search.visit(child, search.visit(root, NONE)))
    return search.finish()


@final
class _Search:
    def __init__(self, graph: Graph) -> None:
        self.start = graph.start
        self.neighbors = graph.neighbors
        self.tree = PalmTree(graph.size)
        self.number = filled(graph.size, NONE)  # the graph's vertex -> preorder number
        self.visited: i64 = 0
        self.darts = Stack()  # per vertex of the current path: next dart, and end of its list
        self.edges = filled(graph.edge_count + 1, 0)  # packed; fronds, then tree edges
        self.edge_count: i64 = 0

    def finish(self) -> PalmTree:
        for root in range(self.tree.size):
            if self.number[root] == NONE:
                self.explore(self.visit(root, NONE))
        self._sort_edges()
        return self.tree

    def visit(self, original: i64, parent: i64) -> i64:
        """Number a vertex. Every neighbour that has a number by now is an ancestor."""
        tree = self.tree
        vertex = self.visited
        tick(vertex)
        self.visited = vertex + 1
        self.number[original] = vertex
        tree.original[vertex] = original
        tree.parent[vertex] = parent
        tree.low1[vertex] = vertex
        tree.low2[vertex] = vertex
        begin, end = self.start[original], self.start[original + 1]
        for dart in range(begin, end):
            ancestor = self.number[self.neighbors[dart]]
            if ancestor != NONE and ancestor != parent:
                tree.reach(vertex, ancestor)
                self._add_edge(vertex, ancestor)
        self.darts.push_pair(begin, end)
        return vertex

    def explore(self, vertex: i64) -> None:
        tree, darts = self.tree, self.darts
        steps: i64 = 0
        while vertex != NONE:
            dart, end = darts.items[darts.size - 2], darts.top()
            while dart < end and self.number[self.neighbors[dart]] != NONE:
                dart += 1
            if dart < end:
                darts.items[darts.size - 2] = dart + 1
                vertex = self.visit(self.neighbors[dart], vertex)
                continue
            steps += 1
            tick(steps)
            darts.size -= 2
            parent = tree.parent[vertex]
            if tree.low1[vertex] < parent:
                tree.reach(parent, tree.low1[vertex])
                tree.reach(parent, tree.low2[vertex])
            vertex = parent

    def _add_edge(self, source: i64, target: i64) -> None:
        self.edges[self.edge_count] = source << _HALF | target
        self.edge_count += 1
        self.tree.first[source + 1] += 1

    def _sort_edges(self) -> None:
        """Two bucket sorts: by weight, then by source."""
        tree = self.tree
        for child in range(tree.size):
            parent = tree.parent[child]
            if tree.low1[child] < parent:
                self._add_edge(parent, child)
            elif parent != NONE:
                tree.blocks.push(child)
        accumulate(tree.first)
        by_weight = self._by_weight()
        cursor = tree.first[:]
        tree.source = filled(self.edge_count, 0)
        tree.target = filled(self.edge_count, 0)
        for index in range(self.edge_count):
            tick(index)
            source, target = by_weight[index] >> _HALF, by_weight[index] & _LOWER_HALF
            edge = cursor[source]
            cursor[source] = edge + 1
            tree.source[edge] = source
            tree.target[edge] = target
            if target > source:
                tree.entry[target] = edge

    def _by_weight(self) -> vec[i64]:
        cursor = filled(2 * self.tree.size + 1, 0)
        for index in range(self.edge_count):
            cursor[self._weight(self.edges[index]) + 1] += 1
        accumulate(cursor)
        result = filled(self.edge_count, 0)
        for index in range(self.edge_count):
            tick(index)
            weight = self._weight(self.edges[index])
            result[cursor[weight]] = self.edges[index]
            cursor[weight] += 1
        return result

    def _weight(self, packed: i64) -> i64:
        target = packed & _LOWER_HALF
        return 2 * target if target < packed >> _HALF else self.tree.branch_weight(target)
