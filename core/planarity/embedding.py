"""Mehlhorn and Mutzel's embedding phase (their Table 1), without recursion.

Dart 2e is edge e at its source, and dart 2e+1 is its reversal. The paper's lists are rings of
darts, each known by its first dart: T is `around`, AL is `left` and AR is `right`.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.arrays import NONE, Stack, filled
from core.deadline import tick
from core.graph import Graph
from core.planarity.joining import Joiner
from core.planarity.palm_tree import LEFT, PalmTree
from core.proofs import Rotation


def embed_segments(graph: Graph, tree: PalmTree, alpha: vec[i32]) -> Rotation:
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
        self.opener = len(tree.target)  # an edge number for the edge that opens the block
        self.block: i64 = NONE
        self.after: Final = filled(2 * len(tree.target) + 2, NONE)  # dart -> next in its ring
        self.before: Final = filled(2 * len(tree.target) + 2, NONE)
        self.suspended: Final = Stack()  # the six values below, for each enclosing call
        self.top: i64 = NONE  # first vertex of the current spine
        self.closing: i64 = NONE  # the frond that closes the current cycle
        self.flag: i64 = LEFT  # the paper's t: LEFT is canonical, RIGHT is reversed
        self.around: i64 = NONE
        self.left: i64 = NONE
        self.right: i64 = NONE

    def embed_block(self, block: i64) -> None:
        tree = self.tree
        self.block = block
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
                    self._glue(self._ring(2 * edge), self._ring(2 * edge + 1), side)
            else:
                tick(vertex)
                parent = tree.parent[vertex]
                edge = self.opener if vertex == block else tree.entry[vertex]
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

    def _call(self, top: i64, flag: i64) -> i64:
        """Lines 1 and 2."""
        self.suspended.push_pair(self.top, self.closing)
        self.suspended.push_pair(self.flag, self.around)
        self.suspended.push_pair(self.left, self.right)
        end = self.tree.spine_end(top)
        self.top = top
        self.closing = self.tree.first[end]
        self.flag = flag
        self.around = self._ring(2 * self.closing)
        self.left = NONE
        self.right = NONE
        return end

    def _glue(self, around: i64, attached: i64, side: i64) -> None:
        """Lines 9 to 12."""
        if side == LEFT:
            self.around = self._concatenate(around, self.around)
            self.left = self._concatenate(self.left, attached)
        else:
            self.around = self._concatenate(self.around, around)
            self.right = self._concatenate(attached, self.right)

    def _output(self, vertex: i64, ring: i64) -> None:
        """Line 14."""
        tree = self.tree
        dart = ring
        while True:
            edge = dart >> 1
            if edge == self.opener:
                self.joiner.add(vertex, self.block)
            else:
                self.joiner.add(vertex, tree.source[edge] if dart & 1 else tree.target[edge])
            dart = self.after[dart]
            if dart == ring:
                return

    def _step_back(self, parent: i64, edge: i64) -> None:
        """Lines 15 and 16."""
        target = self.tree.target
        around = self._ring(2 * edge)
        while self.left != NONE and target[self.before[self.left] >> 1] == parent:
            dart = self.before[self.left]
            self.left = self._without(dart)
            around = self._concatenate(self._ring(dart), around)
        while self.right != NONE and target[self.right >> 1] == parent:
            dart = self.right
            self.right = self._without(dart)
            around = self._concatenate(around, self._ring(dart))
        self.around = around

    def _return(self) -> i64:
        """Lines 18 and 19: the list A."""
        attached = self._concatenate(self.right, self._ring(2 * self.closing + 1))
        attached = self._concatenate(attached, self.left)
        self.right = self.suspended.pop()
        self.left = self.suspended.pop()
        self.around = self.suspended.pop()
        self.flag = self.suspended.pop()
        self.closing = self.suspended.pop()
        self.top = self.suspended.pop()
        return attached

    def _ring(self, dart: i64) -> i64:
        self._link(dart, dart)
        return dart

    def _link(self, dart: i64, following: i64) -> None:
        self.after[dart] = i32(following)
        self.before[following] = i32(dart)

    def _concatenate(self, front: i64, back: i64) -> i64:
        if front == NONE:
            return back
        if back != NONE:
            front_last, back_last = self.before[front], self.before[back]
            self._link(front_last, back)
            self._link(back_last, front)
        return front

    def _without(self, dart: i64) -> i64:
        """Take the first or last dart out of its ring, and return what is left."""
        following = self.after[dart]
        if following == dart:
            return NONE
        self._link(self.before[dart], following)
        return following
