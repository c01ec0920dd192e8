"""A planar graph that grows edge by edge, from a spanning forest.

An edge fits if it fits into each block between its ends, from the cut vertex where it enters to the one where it
leaves. Adding it joins those blocks into one, round a new cycle through the cut vertices.

The spanning forest is rooted. A block's top is its vertex that is nearest the root, and the block is known by a child
of its top. Every other vertex leads, by union-find, to the block that holds the edge to its parent.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.incremental.routes import Route
from core.nonplanar.incremental.skeletons import Skeletons
from core.support.arrays import NONE, Stack, bump, filled, identity, put
from core.support.deadline import report, tick


def keep_in_order(size: i64, ends: vec[i32], order: vec[i32], reports: bool = False) -> vec[i32]:
    """Take edges in the given order, and return those that leave the graph planar when their turn comes.

    Edge e joins `ends[2e]` and `ends[2e+1]`, and `order` has no loop and no two edges with the same ends. With
    `reports`, the watcher is told how far the work is.
    """
    growing, kept = Growing(size, ends, order), Stack()
    for index in range(len(order)):
        tick(index)
        if reports and index & 1023 == 0:
            report("Edges tried", index, len(order))
        edge = order[index]
        if growing.is_in_forest[index] or growing.add(ends[2 * edge], ends[2 * edge + 1]):
            kept.push(edge)
            if size > 2 and kept.size == 3 * size - 6:
                break
    return kept.to_vec()


@final
class Growing:
    """It starts with the edges in `order` that join two components when their turn comes.

    Such an edge always fits, and having it early changes nothing for the edges before it. `is_in_forest` marks them,
    by their places in `order`.
    """

    def __init__(self, size: i64, ends: vec[i32], order: vec[i32]) -> None:
        self.is_in_forest: Final = spanning_forest(size, ends, order)
        self._parent: Final = filled(size, NONE)
        self._depth: Final = filled(size, NONE)
        self._root: Final = filled(size, NONE)
        self._link: Final = identity(size)  # the union-find of blocks
        self._block_size: Final = filled(size, 1)  # its edges in the forest; a bridge has one, and no skeletons
        self._skeletons: Final = Skeletons(size)
        self._route: Final = Route(self._skeletons)
        self._blocks: Final = Stack()  # those between the ends of the current edge
        self._cuts: Final = Stack()  # its first end, the cut vertices between those blocks, and its second end
        self._far_half: Final = Stack()
        forest = Stack(2 * size)
        for index in range(len(order)):
            tick(index)
            if self.is_in_forest[index]:
                forest.push_pair(ends[2 * order[index]], ends[2 * order[index] + 1])
        self._hang(Graph(size, forest.to_vec()))

    def fits(self, one: i64, other: i64) -> bool:
        """Tell whether the graph stays planar with an edge between two different vertices."""
        if self._root[one] != self._root[other]:
            return True
        blocks, cuts, far_half = self._blocks, self._cuts, self._far_half
        blocks.size = cuts.size = far_half.size = 0
        cuts.push(one)
        while one != other:
            block, other_block = _find(self._link, one), _find(self._link, other)
            tick(block)
            if self._depth[block] >= self._depth[other_block]:
                onward = other if block == other_block else self._parent[block]
                if not self._fits_within(block, one, onward):
                    return False
                blocks.push(block)
                cuts.push(onward)
                one = onward
            else:
                onward = self._parent[other_block]
                if not self._fits_within(other_block, onward, other):
                    return False
                far_half.push_pair(other, other_block)
                other = onward
        while far_half.size > 0:
            blocks.push(far_half.pop())
            cuts.push(far_half.pop())
        return True

    def add(self, one: i64, other: i64) -> bool:
        """Add a new edge within a tree of the forest if it fits, and return whether it did."""
        if not self.fits(one, other):
            return False
        if self._blocks.size == 1:  # the route that was just tested is the only one
            bond = self._route.lay()
            bump(self._skeletons.members.items, bond)
        else:
            self._join_blocks()
        return True

    def _fits_within(self, block: i64, one: i64, other: i64) -> bool:
        if self._block_size[block] == 1:
            return True
        self._select(block)
        self._route.find(one, other)
        return self._route.is_open()

    def _join_blocks(self) -> None:
        """Hang each block that was passed on a new cycle. The largest keeps its root, so the cycle hangs on that."""
        skeletons, plane, blocks = self._skeletons, self._skeletons.plane, self._blocks
        largest = highest = blocks.items[0]
        for index in range(1, blocks.size):
            block = blocks.items[index]
            if self._block_size[block] > self._block_size[largest]:
                largest = block
            if self._depth[block] < self._depth[highest]:
                highest = block
        first = dart = skeletons.new_cycle(self._cuts)
        home, other_home = i64(NONE), i64(NONE)  # of the two cut vertices of the largest block, which stay there
        for index in range(blocks.size):
            tick(index)
            block = blocks.items[index]
            if self._block_size[block] == 1:
                skeletons.new_bond(dart >> 1, 2)
            elif block == largest:
                self._attach(block, dart)
                put(skeletons.up.items, skeletons.node[dart >> 1], dart >> 1)
                home, other_home = skeletons.home(plane.tail(dart)), skeletons.home(plane.head[dart])
            else:
                skeletons.hang_below(self._attach(block, dart), dart >> 1)
            dart = plane.following[dart]
        skeletons.new_bond(dart >> 1, 2)  # for the new edge itself
        self._unite(highest)
        for _ in range(self._cuts.size):
            skeletons.set_home(first)
            first = plane.following[first]
        if home != NONE:
            skeletons.set_home(home)
            skeletons.set_home(other_home)

    def _attach(self, block: i64, dart: i64) -> i64:
        """Make an edge of the new cycle a member of the block's bond between the same vertices, and return that."""
        skeletons = self._skeletons
        self._select(block)
        self._route.find(skeletons.plane.tail(dart), skeletons.plane.head[dart])
        bond = self._route.lay()
        put(skeletons.bond, dart >> 1, bond)
        bump(skeletons.members.items, bond)
        return bond

    def _unite(self, highest: i64) -> None:
        """Make the blocks that were passed one block, with the name and the top of the highest, and select it."""
        for index in range(self._blocks.size):
            block = self._blocks.items[index]
            if block != highest:
                put(self._link, block, highest)
                bump(self._block_size, highest, self._block_size[block])
        self._select(highest)

    def _select(self, block: i64) -> None:
        self._skeletons.select(block, self._parent[block])

    def _hang(self, forest: Graph) -> None:
        """Root each tree of the forest at its lowest vertex."""
        pending = Stack()
        for root in range(forest.size):
            if self._root[root] != NONE:
                continue
            put(self._depth, root, 0)
            pending.push(root)
            while pending.size > 0:
                vertex = pending.pop()
                tick(vertex)
                put(self._root, vertex, root)
                for dart in range(forest.start[vertex], forest.start[vertex + 1]):
                    child = forest.neighbors[dart]
                    if child != self._parent[vertex]:
                        put(self._parent, child, vertex)
                        put(self._depth, child, self._depth[vertex] + 1)
                        pending.push(child)


def spanning_forest(size: i64, ends: vec[i32], order: vec[i32]) -> vec[i32]:
    """Return 1 for each place in the order whose edge joins two components when its turn comes, and else 0."""
    link, is_in_forest = identity(size), filled(len(order), 0)
    for index in range(len(order)):
        tick(index)
        root, other_root = _find(link, ends[2 * order[index]]), _find(link, ends[2 * order[index] + 1])
        if root != other_root:
            link[max(root, other_root)] = i32(min(root, other_root))
            is_in_forest[index] = 1
    return is_in_forest


# build: inline
def _find(link: vec[i32], item: i64) -> i64:
    """Return the representative of an item's set, and halve the path to it."""
    while link[item] != item:
        link[item] = i32(link[link[item]])
        item = link[item]
    return item
