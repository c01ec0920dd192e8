"""Mehlhorn and Mutzel's embedding phase (their Table 1), without recursion.

Dart 2e is edge e at its source, and dart 2e+1 is its reversal. The paper's lists are rings of
darts, each known by its first dart: T is `around`, AL is `left` and AR is `right`.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import LEFT, PalmTree
from core.graph import Graph
from core.planarity.joining import Joiner
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, filled, put
from core.support.deadline import tick


def embed_segments(graph: Graph, tree: PalmTree, alpha: vec[i32]) -> Rotation:
    """Return the rotation of a planar graph. `alpha` gives each segment its side, as the test found it."""
    joiner = Joiner(graph, tree)
    embedder = _Embedder(tree, alpha, joiner)
    for index in range(tree.blocks.size):
        block = tree.blocks.items[index]
        if tree.is_bridge(block):
            joiner.add_bridge(tree.parent[block], block)
        else:
            embedder.embed_block(block)
    return joiner.rotation()


@final
class _Embedder:
    def __init__(self, tree: PalmTree, alpha: vec[i32], joiner: Joiner) -> None:
        self.tree: Final = tree
        self.alpha: Final = alpha
        self.joiner: Final = joiner
        self.after: Final = filled(2 * len(tree.target), 0)  # dart -> next in its ring
        self.before: Final = filled(2 * len(tree.target), 0)
        self.suspended: Final = Stack()  # the six values below, for each enclosing call
        self.top: i64 = NONE  # first vertex of the current spine
        self.closing: i64 = NONE  # the frond that closes the current cycle
        self.flag: i64 = LEFT  # the paper's t: LEFT is canonical, RIGHT is reversed
        self.around: i64 = NONE
        self.left: i64 = NONE
        self.right: i64 = NONE

    def embed_block(self, block: i64) -> None:
        """Run the paper's procedure `embedding` on the block whose second vertex is `block`."""
        tree = self.tree
        vertex = self._call(block, LEFT)
        edge = self.closing + 1
        while True:
            if edge < tree.first[vertex + 1]:
                tick(edge)
                side = self.flag ^ self.alpha[edge]
                if tree.target[edge] > vertex:
                    vertex = self._call(tree.target[edge], side)
                    edge = self.closing
                else:
                    self._glue_frond(edge, side)
            else:
                tick(vertex)
                parent = tree.parent[vertex]
                edge = tree.entry[vertex]
                self.joiner.add(vertex, parent)
                self._output(vertex, self.around)
                self._step_back(parent, edge)
                if vertex == self.top:
                    around, side = self.around, self.flag
                    attached = self._return()
                    if vertex == block:
                        self._output(parent, self._concatenate(around, attached))
                        return
                    self._glue(around, attached, side)
                vertex = parent
            edge += 1

    # build: inline
    def _call(self, top: i64, flag: i64) -> i64:
        """Lines 1 and 2: begin a recursive call for the spine that starts at `top`, and return the spine's far end."""
        place = self.suspended.grow_by(6)
        saved = self.suspended.items
        saved[place], saved[place + 1], saved[place + 2] = i32(self.top), i32(self.closing), i32(self.flag)
        saved[place + 3], saved[place + 4], saved[place + 5] = i32(self.around), i32(self.left), i32(self.right)
        end = self.tree.spine_end[top]
        self.top = top
        self.closing = self.tree.first[end]
        self.flag = flag
        self.around = self._ring(2 * self.closing)
        self.left = NONE
        self.right = NONE
        return end

    # build: inline
    def _glue(self, around: i64, attached: i64, side: i64) -> None:
        """Lines 9 to 12: add the two lists of a finished segment on its side."""
        if side == LEFT:
            self.around = self._concatenate(around, self.around)
            self.left = self._concatenate(self.left, attached)
        else:
            self.around = self._concatenate(self.around, around)
            self.right = self._concatenate(attached, self.right)

    # build: inline
    def _glue_frond(self, edge: i64, side: i64) -> None:
        """Do the same for line 7, where each list is one dart. In a ring, first and last are one place."""
        self._insert(2 * edge, self.around)
        if side == LEFT:
            self.around = 2 * edge
            self._insert(2 * edge + 1, self.left)
            self.left = 2 * edge + 1 if self.left == NONE else self.left
        else:
            self._insert(2 * edge + 1, self.right)
            self.right = 2 * edge + 1

    # build: inline
    def _output(self, vertex: i64, ring: i64) -> None:
        """Line 14: write a ring as the rotation at a vertex."""
        dart, place = ring, self.joiner.cursor[vertex]
        while True:
            self.joiner.set(place, self.tree.source[dart >> 1] + self.tree.target[dart >> 1] - vertex)
            dart, place = self.after[dart], place + 1
            if dart == ring:
                put(self.joiner.cursor, vertex, place)
                return

    # build: inline
    def _step_back(self, parent: i64, edge: i64) -> None:
        """Lines 15 and 16: move to the parent, and take the darts that end there from AL and AR."""
        around = self._ring(2 * edge)
        left, right = self.left, self.right
        if left != NONE and self.tree.target[self.before[left] >> 1] == parent:
            suffix = self.before[left]
            while suffix != left and self.tree.target[self.before[suffix] >> 1] == parent:
                suffix = self.before[suffix]
            self.left = i64(NONE) if suffix == left else left
            self._splice(left, suffix)
            around = self._concatenate(suffix, around)
        if right != NONE and self.tree.target[right >> 1] == parent:
            rest = self.after[right]
            while rest != right and self.tree.target[rest >> 1] == parent:
                rest = self.after[rest]
            self.right = i64(NONE) if rest == right else rest
            self._splice(right, rest)
            self._splice(around, right)
        self.around = around

    # build: inline
    def _return(self) -> i64:
        """Lines 18 and 19: end a recursive call, and return its list A."""
        reversal = 2 * self.closing + 1
        self._insert(reversal, self.left)
        attached = self._concatenate(self.right, reversal)
        self.suspended.size -= 6
        saved, place = self.suspended.items, self.suspended.size
        self.top, self.closing, self.flag = saved[place], saved[place + 1], saved[place + 2]
        self.around, self.left, self.right = saved[place + 3], saved[place + 4], saved[place + 5]
        return attached

    # build: inline
    def _ring(self, dart: i64) -> i64:
        self._link(dart, dart)
        return dart

    # build: inline
    def _link(self, dart: i64, following: i64) -> None:
        put(self.after, dart, following)
        put(self.before, following, dart)

    # build: inline
    def _insert(self, dart: i64, ring: i64) -> None:
        """Put a new dart between a ring's last and first."""
        self._link(dart if ring == NONE else self.before[ring], dart)
        self._link(dart, dart if ring == NONE else ring)

    # build: inline
    def _splice(self, one: i64, other: i64) -> None:
        """Join the rings that start at two darts; or, if they are one ring, cut it before each."""
        before_one, before_other = self.before[one], self.before[other]
        self._link(before_one, other)
        self._link(before_other, one)

    # build: inline
    def _concatenate(self, front: i64, back: i64) -> i64:
        if front == NONE:
            return back
        if back != NONE:
            self._splice(front, back)
        return front
