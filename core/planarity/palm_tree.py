"""The palm tree: a depth-first forest with its fronds, low points, blocks and sorted edges.

Vertices are renumbered in preorder, so "lower" means "nearer the root" and a subtree is a range.
Tree edges lead away from the root and fronds lead back towards it.

A tree edge whose subtree has no frond past its source opens a block. Such edges are listed in
`blocks` and left out of the adjacency lists, so a walk along the lists never leaves its block.
"""

from typing import Final, final

from mypy_extensions import i32, i64

from core.arrays import NONE, Stack, accumulate, bucket_sort, bump, filled, identity
from core.deadline import tick
from core.graph import Graph

LEFT: Final = 0
RIGHT: Final = 1


@final
class PalmTree:
    """The edges out of v are `first[v]:first[v+1]`, by weight; of equal weight, fronds first."""

    def __init__(self, size: i64, edges: i64) -> None:
        self.size = size
        self.original: Final = filled(size, 0)  # vertex -> its number in the graph
        self.parent: Final = filled(size, NONE)
        self.low1: Final = filled(size, 0)  # vertex -> lowest end of a frond from its subtree, or itself
        self.low2: Final = filled(size, 0)  # vertex -> next lowest, or itself
        self.entry: Final = filled(size, NONE)  # vertex -> tree edge into it, unless that opens a block
        self.first: Final = filled(size + 1, 0)
        self.source: Final = filled(edges, 0)  # edge -> vertex; the places from first[size] on are spare
        self.target: Final = filled(edges, 0)  # edge -> vertex
        self.blocks: Final = Stack()  # for each block, its second vertex; the first is that one's parent

    def reach(self, vertex: i64, end: i64) -> None:
        lowest = self.low1[vertex]
        if end < lowest:
            self.low2[vertex] = i32(lowest)
            self.low1[vertex] = i32(end)
        elif lowest < end < self.low2[vertex]:
            self.low2[vertex] = i32(end)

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
        self.start: Final = graph.start
        self.neighbors: Final = graph.neighbors
        self.tree: Final = PalmTree(graph.size, graph.edge_count)
        self.number: Final = filled(graph.size, NONE)  # the graph's vertex -> preorder number
        self.visited: i64 = 0
        self.darts: Final = Stack()  # per vertex of the current path: next dart, and end of its list
        self.sources: Final = filled(graph.edge_count, 0)  # unsorted: fronds, then tree edges
        self.targets: Final = filled(graph.edge_count, 0)
        self.weights: Final = filled(graph.edge_count, 0)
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
        self.number[original] = i32(vertex)
        tree.original[vertex] = i32(original)
        tree.parent[vertex] = i32(parent)
        tree.low1[vertex] = i32(vertex)
        tree.low2[vertex] = i32(vertex)
        begin, end = self.start[original], self.start[original + 1]
        for dart in range(begin, end):
            ancestor = self.number[self.neighbors[dart]]
            if ancestor != NONE and ancestor != parent:
                tree.reach(vertex, ancestor)
                self._add_edge(vertex, ancestor, 2 * ancestor)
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
                darts.items[darts.size - 2] = i32(dart + 1)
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

    def _add_edge(self, source: i64, target: i64, weight: i64) -> None:
        self.sources[self.edge_count] = i32(source)
        self.targets[self.edge_count] = i32(target)
        self.weights[self.edge_count] = i32(weight)
        self.edge_count += 1
        bump(self.tree.first, source + 1)

    def _sort_edges(self) -> None:
        """Two bucket sorts: by weight, then by source."""
        tree = self.tree
        for child in range(tree.size):
            parent = tree.parent[child]
            if tree.low1[child] < parent:
                self._add_edge(parent, child, tree.branch_weight(child))
            elif parent != NONE:
                tree.blocks.push(child)
        accumulate(tree.first)
        cursor = tree.first[:]
        for unsorted in bucket_sort(identity(self.edge_count), self.weights, 2 * tree.size):
            tick(unsorted)
            source, target = self.sources[unsorted], self.targets[unsorted]
            edge = cursor[source]
            cursor[source] = i32(edge + 1)
            tree.source[edge] = i32(source)
            tree.target[edge] = i32(target)
            if target > source:
                tree.entry[target] = i32(edge)
