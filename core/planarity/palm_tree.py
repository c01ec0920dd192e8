"""The palm tree: a depth-first forest with its fronds, low points, blocks and sorted edges.

Vertices are renumbered in preorder, so "lower" means "nearer the root" and a subtree is a range.
Tree edges lead away from the root and fronds lead back towards it.

A tree edge whose subtree has no frond past its source opens a block. Such edges come after all
adjacency lists and are in none, so a walk along the lists never leaves its block.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.arrays import NONE, Stack, accumulate, bump, filled, identity, put, take_place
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
        self.low1: Final = identity(size)  # vertex -> lowest end of a frond from its subtree, or itself
        self.low2: Final = identity(size)  # vertex -> next lowest, or itself
        self.entry: Final = filled(size, NONE)  # vertex -> the tree edge into it
        self.first: Final = filled(size + 1, 0)
        self.source: Final = filled(edges, 0)  # edge -> vertex
        self.target: Final = filled(edges, 0)  # edge -> vertex
        self.blocks: Final = Stack()  # for each block, its second vertex; the first is that one's parent

    def reach(self, vertex: i64, end: i64) -> None:
        lowest, second = self.low1[vertex], self.low2[vertex]
        put(self.low1, vertex, min(lowest, end))
        put(self.low2, vertex, min(second, second if end == lowest else max(lowest, end)))

    def opens_block(self, child: i64) -> bool:
        return self.low1[child] >= self.parent[child]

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
    return palm_tree_from_edge(graph, NONE, NONE)


def palm_tree_from_edge(graph: Graph, root: i64, child: i64) -> PalmTree:
    """The search starts with the edge from `root` to `child`, whether the graph has it or not."""
    tree = PalmTree(graph.size, graph.edge_count + 1)
    scratch = filled(2 * graph.edge_count + 6, 0)
    fronds = _search(graph, tree, root, child, scratch)
    _find_low_points(tree, fronds)
    _sort_edges(tree, fronds, scratch)
    return tree


def _search(graph: Graph, tree: PalmTree, root: i64, child: i64, pending: vec[i32]) -> i64:
    """Number the vertices. Leave the fronds, unsorted, in `source` and `target`, and return how many.

    Each edge waits on a stack, as its far end and the number of its near end. If the far end has got a
    number by the edge's turn, the edge is a frond from there.
    """
    start, neighbors = graph.start, graph.neighbors
    original, parent, source, target = tree.original, tree.parent, tree.source, tree.target
    number = filled(graph.size, NONE)
    numbered: i64 = 0
    fronds: i64 = 0
    top: i64 = 0
    next_root: i64 = i64(0) if root == NONE else root
    while top > 0 or numbered < graph.size:
        if top == 0:
            while number[next_root] != NONE:
                next_root = next_root + 1 if next_root + 1 < graph.size else i64(0)
            far, near = next_root, i64(NONE)
        else:
            top -= 2
            far, near = pending[top], pending[top + 1]
        if number[far] != NONE:
            source[fronds], target[fronds] = i32(number[far]), i32(near)
            fronds += 1
            continue
        tick(numbered)
        number[far], original[numbered], parent[numbered] = i32(numbered), i32(far), i32(near)
        skipped = child if far == root else i64(NONE)
        for dart in range(start[far + 1] - 1, start[far] - 1, -1):
            other = neighbors[dart]
            pending[top], pending[top + 1] = i32(other), i32(numbered)
            top += 2 * i64((number[other] == NONE) & (other != skipped))  # no branch to mispredict
        if skipped != NONE:
            pending[top], pending[top + 1] = i32(child), i32(numbered)
            top += 2
        numbered += 1
    return fronds


def _find_low_points(tree: PalmTree, fronds: i64) -> None:
    for frond in range(fronds):
        tick(frond)
        tree.reach(tree.source[frond], tree.target[frond])
    for vertex in range(tree.size - 1, 0, -1):
        if not tree.opens_block(vertex):
            tree.reach(tree.parent[vertex], tree.low1[vertex])
            tree.reach(tree.parent[vertex], tree.low2[vertex])


def _sort_edges(tree: PalmTree, fronds: i64, by_weight: vec[i32]) -> None:
    """Two bucket sorts: by weight into pairs, then back by source."""
    source, target, first, entry = tree.source, tree.target, tree.first, tree.entry
    cursor = filled(2 * tree.size + 1, 0)
    for frond in range(fronds):
        bump(cursor, 2 * target[frond] + 1)
        bump(first, source[frond] + 1)
    for child in range(tree.size):
        if not tree.opens_block(child):
            bump(cursor, tree.branch_weight(child) + 1)
            bump(first, tree.parent[child] + 1)
        elif tree.parent[child] != NONE:
            tree.blocks.push(child)
    accumulate(cursor)
    accumulate(first)
    for frond in range(fronds):
        tick(frond)
        place = 2 * take_place(cursor, 2 * target[frond])
        by_weight[place], by_weight[place + 1] = i32(source[frond]), i32(target[frond])
    for child in range(tree.size):
        if not tree.opens_block(child):
            place = 2 * take_place(cursor, tree.branch_weight(child))
            by_weight[place], by_weight[place + 1] = i32(tree.parent[child]), i32(child)
    cursor = first[:]
    for index in range(first[tree.size]):
        tick(index)
        near, far = by_weight[2 * index], by_weight[2 * index + 1]
        edge = take_place(cursor, near)
        source[edge], target[edge] = i32(near), i32(far)
        entry[far] = i32(edge if far > near else entry[far])
    for index in range(tree.blocks.size):
        edge, child = first[tree.size] + index, tree.blocks.items[index]
        source[edge], target[edge], entry[child] = i32(tree.parent[child]), i32(child), i32(edge)
