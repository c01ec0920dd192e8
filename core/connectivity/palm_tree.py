"""The palm tree: a depth-first forest with its fronds, low points, blocks and sorted edges.

Vertices are renumbered in preorder, so "lower" means "nearer the root" and a subtree is a range.
Tree edges lead away from the root and fronds lead back towards it.

A tree edge whose subtree has no frond past its source opens a block. Such edges come after all
adjacency lists and are in none, so a walk along the lists never leaves its block.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.support.arrays import NONE, Stack, accumulate, bump, choose, filled, identity, take_place
from core.support.deadline import tick

LEFT: Final = 0
RIGHT: Final = 1

_FAR_END: Final = 0xFFFF_FFFF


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
        self.spine_end: Final = filled(size, 0)  # vertex -> where first edges lead, up to the first frond
        self.blocks: Final = Stack()  # for each block, its second vertex; the first is that one's parent

    def opens_block(self, child: i64) -> bool:
        return self.low1[child] >= self.parent[child]

    def branch_weight(self, child: i64) -> i64:
        """Of two branches that reach equally low, the one with two attachments is first."""
        return 2 * self.low1[child] + i64(self.low2[child] < self.parent[child])

    def is_frond(self, edge: i64) -> bool:
        return self.target[edge] < self.source[edge]

    def low_end(self, edge: i64) -> i64:
        """The lowest vertex that the frond, or the branch that starts with the tree edge, reaches."""
        target = self.target[edge]
        return target if self.is_frond(edge) else self.low1[target]

    def is_bridge(self, block: i64) -> bool:
        return self.low1[block] == block


def palm_tree(graph: Graph) -> PalmTree:
    return palm_tree_from_edge(graph, NONE, NONE)


def palm_tree_from_edge(graph: Graph, root: i64, child: i64) -> PalmTree:
    """The search starts with the edge from `root` to `child`, whether the graph has it or not."""
    tree = PalmTree(graph.size, graph.edge_count + 1)
    scratch = vec[i64]([0] * (graph.edge_count + 3))  # edges, each packed as near end << 32 | far end
    counts = filled(2 * graph.size + 1, 0)  # one past a weight -> how many edges have it
    fronds = _search(graph, tree, root, child, scratch)
    _pass_fronds(tree, fronds, counts)
    _sort_by_weight(tree, fronds, _pass_branches(tree, counts), counts, scratch)
    _sort_by_source(tree, scratch)
    _follow_spines(tree)
    return tree


def _search(graph: Graph, tree: PalmTree, root: i64, child: i64, pending: vec[i64]) -> i64:
    """Number the vertices. Leave the fronds in `source` and `target`, and return how many.

    Each edge waits on a stack, as the number of its near end and its far end. If the far end has got a
    number by the edge's turn, the edge is a frond from there. So a vertex's fronds come by falling target.
    """
    neighbors = graph.neighbors
    original, parent, source, target = tree.original, tree.parent, tree.source, tree.target
    state = filled(2 * graph.size + 2, NONE)  # pairs that share a cache line: a vertex's number, its first dart
    for vertex in range(graph.size + 1):
        state[2 * vertex + 1] = i32(graph.start[vertex])
    if child != NONE:
        state[2 * child] = 1  # so that the root's own edge to it does not wait
    fronds: i64 = 0
    top: i64 = 0
    next_root: i64 = max(root, i64(0))
    far, near = i64(NONE), i64(NONE)
    for number in range(graph.size):
        tick(number)
        if far == NONE:
            while state[2 * next_root] != NONE:
                next_root = next_root + 1 if next_root + 1 < graph.size else i64(0)
            far, near = next_root, i64(NONE)
        state[2 * far], original[number], parent[number] = i32(number), i32(far), i32(near)
        bottom, begin, end = top, state[2 * far + 1], state[2 * far + 3]
        far, near = i64(NONE), number
        for dart in range(end - 1, begin - 1, -1):
            other = neighbors[dart]
            is_new = state[2 * other] == NONE
            pending[top] = number << 32 | other
            top, far = top + i64(is_new), choose(is_new, other, far)
        if number == 0 and child != NONE:
            far = child
        elif far != NONE:
            top -= 1
        else:
            top = bottom  # as it is already; this frees the next reads from waiting for the last ones
            while top > 0 and far == NONE:
                top -= 1
                other, near = pending[top] & _FAR_END, pending[top] >> 32
                if state[2 * other] == NONE:
                    far = other
                else:
                    source[fronds], target[fronds] = i32(state[2 * other]), i32(near)
                    fronds += 1
    return fronds


def _pass_fronds(tree: PalmTree, fronds: i64, counts: vec[i32]) -> None:
    """Give each vertex the low points of its own fronds, and count these for both sorts."""
    low1, low2, first = tree.low1, tree.low2, tree.first
    for frond in range(fronds):
        tick(frond)
        source, target = tree.source[frond], tree.target[frond]
        low2[source], low1[source] = i32(low1[source]), i32(target)
        bump(counts, 2 * target + 1)
        bump(first, source + 1)


def _pass_branches(tree: PalmTree, counts: vec[i32]) -> vec[i32]:
    """The same for the tree edges, from the leaves up. Return child -> weight, or NONE if it opens a block."""
    low1, low2, first = tree.low1, tree.low2, tree.first
    weights = filled(tree.size, NONE)
    for child in range(tree.size - 1, 0, -1):
        if not tree.opens_block(child):
            parent, lowest, second = tree.parent[child], low1[child], low2[child]
            weight = tree.branch_weight(child)
            weights[child] = i32(weight)
            bump(counts, weight + 1)
            bump(first, parent + 1)
            own = low1[parent]
            second = min(second, choose(own == lowest, parent, max(own, lowest)))
            low1[parent], low2[parent] = i32(min(own, lowest)), i32(min(low2[parent], second))
    return weights


def _sort_by_weight(tree: PalmTree, fronds: i64, weights: vec[i32], cursor: vec[i32], edges: vec[i64]) -> None:
    source, target, parent = tree.source, tree.target, tree.parent
    accumulate(cursor)
    for frond in range(fronds):
        tick(frond)
        edges[take_place(cursor, 2 * target[frond])] = source[frond] << 32 | target[frond]
    for child in range(tree.size):
        if weights[child] != NONE:
            edges[take_place(cursor, weights[child])] = parent[child] << 32 | child
        elif parent[child] != NONE:
            tree.blocks.push(child)


def _sort_by_source(tree: PalmTree, edges: vec[i64]) -> None:
    source, target, first, entry = tree.source, tree.target, tree.first, tree.entry
    accumulate(first)
    cursor = first[:]
    for index in range(first[tree.size]):
        tick(index)
        near, far = edges[index] >> 32, edges[index] & _FAR_END
        edge = take_place(cursor, near)
        source[edge], target[edge] = i32(near), i32(far)
        entry[far] = i32(choose(far > near, edge, entry[far]))
    for index in range(tree.blocks.size):
        edge, child = first[tree.size] + index, tree.blocks.items[index]
        source[edge], target[edge], entry[child] = i32(tree.parent[child]), i32(child), i32(edge)


def _follow_spines(tree: PalmTree) -> None:
    """The value of a vertex that has no edge in a list means nothing."""
    spine_end = tree.spine_end
    for vertex in range(tree.size - 1, -1, -1):
        spine_end[vertex] = i32(vertex)
        spine_end[vertex] = i32(spine_end[max(vertex, tree.target[tree.first[vertex]])])
