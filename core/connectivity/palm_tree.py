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
from core.support.arrays import NONE, Stack, accumulate, bump, filled, identity, put, take_place
from core.support.deadline import tick

LEFT: Final = 0
RIGHT: Final = 1

_FAR_END: Final = 0xFFFF_FFFF  # of an edge that is packed into one number, below its near end


@final
class PalmTree:
    """The edges out of v are `first[v]:first[v+1]`, sorted by weight. Of equal weight, the fronds come first."""

    def __init__(self, size: i64, edges: i64) -> None:
        self.size = size
        self.original: Final = filled(size, 0)  # vertex -> its number in the graph
        self.parent: Final = filled(size, NONE)
        self.low1: Final = identity(size)  # vertex -> lowest end of a frond from its subtree, or itself
        self.low2: Final = identity(size)  # vertex -> next lowest, or itself
        self.entry: Final = filled(size, NONE)  # vertex -> the tree edge into it
        self.first: Final = filled(size + 1, 0)
        self.source: Final = filled(edges, 0)  # edge -> vertex
        self.target: Final = filled(edges, NONE)  # edge -> vertex; NONE for the last, unless an edge was added
        self.spine_end: Final = filled(size, 0)  # vertex -> where first edges lead, up to the first frond
        self.blocks: Final = Stack()  # for each block, its second vertex; the first is that one's parent

    # build: inline
    def reach(self, vertex: i64, target: i64) -> None:
        """Update the low points of a vertex for a frond from its subtree that ends at `target`."""
        if target < self.low1[vertex]:
            put(self.low2, vertex, self.low1[vertex])
            put(self.low1, vertex, target)
        elif self.low1[vertex] < target < self.low2[vertex]:
            put(self.low2, vertex, target)

    # build: inline
    def opens_block(self, child: i64) -> bool:
        """Tell whether the tree edge into `child` is the first edge of a block."""
        return self.low1[child] >= self.parent[child]

    # build: inline
    def branch_weight(self, child: i64) -> i64:
        """Return the weight of the tree edge into `child`.

        Of two branches that reach equally low, the one with only two attachments is the lighter.
        """
        return 2 * self.low1[child] + i64(self.low2[child] < self.parent[child])

    def is_frond(self, edge: i64) -> bool:
        """Tell whether an edge leads back towards the root."""
        return self.target[edge] < self.source[edge]

    # build: inline
    def low_end(self, edge: i64) -> i64:
        """Return the lowest vertex that a frond reaches, or that the branch behind a tree edge does."""
        target = self.target[edge]
        return target if self.is_frond(edge) else self.low1[target]

    def is_bridge(self, block: i64) -> bool:
        """Tell whether the block whose second vertex is `block` is a single edge."""
        return self.low1[block] == block


def palm_tree(graph: Graph) -> PalmTree:
    """Return the palm tree of a search that starts at vertex 0, in linear time."""
    return palm_tree_from_edge(graph, NONE, NONE)


def palm_tree_from_edge(graph: Graph, root: i64, child: i64) -> PalmTree:
    """Return the palm tree of a search that starts with the edge from `root` to `child`, which the graph may lack."""
    tree = PalmTree(graph.size, graph.edge_count + 1)
    scratch = vec[i64]([0] * (graph.edge_count + 1))
    counts = filled(2 * graph.size + 1, 0)  # one past a weight -> how many edges have it
    fronds = _search(graph, tree, root, child)
    _pass_fronds(tree, fronds, counts)
    _sort_by_weight(tree, fronds, _pass_branches(tree, counts), counts, scratch)
    _sort_by_source(tree, scratch)
    _follow_spines(tree)
    return tree


def _search(graph: Graph, tree: PalmTree, first_root: i64, first_child: i64) -> i64:
    """Depth first. Number the vertices, leave the fronds in `source` and `target`, and return how many."""
    start, neighbors = graph.start, graph.neighbors
    number = filled(graph.size, NONE)
    resume = filled(graph.size, 0)  # by number: the dart to go on with, once the search is back
    reached: i64 = 0
    fronds: i64 = 0
    for turn in range(graph.size):
        if reached == graph.size:
            break
        root = (first_root + turn) % graph.size if first_root > 0 else turn
        if number[root] != NONE:
            continue
        current = _enter(tree, number, root, NONE, reached)
        reached += 1
        dart, end = start[root], start[root + 1]
        if current == 0 and first_child != NONE:
            resume[current] = i32(dart)
            current = _enter(tree, number, first_child, current, reached)
            reached += 1
            dart, end = start[first_child], start[first_child + 1]
        while current != NONE:
            if dart == end:
                current = tree.parent[current]
                if current != NONE:
                    dart, end = resume[current], start[tree.original[current] + 1]
                continue
            other = neighbors[dart]
            dart += 1
            if number[other] == NONE:
                tick(reached)
                resume[current] = i32(dart)
                current = _enter(tree, number, other, current, reached)
                reached += 1
                dart, end = start[other], start[other + 1]
            elif number[other] < tree.parent[current]:
                put(tree.source, fronds, current)
                put(tree.target, fronds, number[other])
                fronds += 1
    return fronds


# build: inline
def _enter(tree: PalmTree, number: vec[i32], vertex: i64, parent: i64, reached: i64) -> i64:
    number[vertex] = i32(reached)
    put(tree.original, reached, vertex)
    put(tree.parent, reached, parent)
    return reached


def _pass_fronds(tree: PalmTree, fronds: i64, counts: vec[i32]) -> None:
    """Give each vertex the low points of its own fronds, and count these for both sorts."""
    for frond in range(fronds):
        tick(frond)
        source, target = tree.source[frond], tree.target[frond]
        tree.reach(source, target)
        bump(counts, 2 * target + 1)
        bump(tree.first, source + 1)


def _pass_branches(tree: PalmTree, counts: vec[i32]) -> vec[i32]:
    """The same for the tree edges, from the leaves up. Return child -> weight, or NONE if it opens a block."""
    weights = filled(tree.size, NONE)
    for child in range(tree.size - 1, i64(0), -1):
        if not tree.opens_block(child):
            parent, weight = tree.parent[child], tree.branch_weight(child)
            tree.reach(parent, tree.low1[child])
            tree.reach(parent, tree.low2[child])
            weights[child] = i32(weight)
            bump(counts, weight + 1)
            bump(tree.first, parent + 1)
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
        if far > near:
            entry[far] = i32(edge)
    for index in range(tree.blocks.size):
        edge, child = first[tree.size] + index, tree.blocks.items[index]
        source[edge], target[edge], entry[child] = i32(tree.parent[child]), i32(child), i32(edge)


def _follow_spines(tree: PalmTree) -> None:
    """Fill in `spine_end`. Its value means nothing for a vertex whose list of edges is empty."""
    spine_end = tree.spine_end
    for vertex in range(tree.size - 1, i64(-1), -1):
        spine_end[vertex] = i32(vertex)
        spine_end[vertex] = i32(spine_end[max(vertex, tree.target[tree.first[vertex]])])
