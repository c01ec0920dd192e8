"""Kocay's BranchPtDFS: branch points, the functions N and N', and Rule 4.2."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import PalmTree
from core.support.arrays import NONE, Stack, filled, put
from core.support.deadline import tick


@final
class BranchPoints:
    """Chooses the first edge of each vertex, and so the paths into which the tree falls.

    The palm tree is left as it is: `leading` names the edge that Rule 4.2 moves to the head.
    """

    def __init__(self, tree: PalmTree) -> None:
        self.tree: Final = tree
        self.leading: Final = tree.first[:]  # vertex -> the edge taken first
        self.branch_point: Final = filled(tree.size, NONE)  # b(v)
        self.steps: Final = filled(tree.size, 0)  # N(v)
        self.stem: Final = filled(tree.size, NONE)  # vertex -> its child on the path being searched

    # build: inline
    def choose(self) -> vec[i32]:
        """Return, for each vertex, the edge that is taken first."""
        tree = self.tree
        pending = Stack()
        for index in range(tree.blocks.size):
            block = tree.blocks.items[index]
            if tree.is_bridge(block):
                continue
            root = tree.parent[block]
            put(self.branch_point, block, root)
            pending.push(block)
            while pending.size > 0:
                vertex = pending.pop()
                tick(vertex)
                put(self.stem, tree.parent[vertex], vertex)
                self._apply_rule(vertex, root)
                self._hand_down(vertex, pending)
        return self.leading

    def _apply_rule(self, vertex: i64, root: i64) -> None:
        """Rule 4.2, among the edges that reach lowest: type II with N' even, or else type I."""
        tree = self.tree
        for edge in range(tree.first[vertex], tree.first[vertex + 1]):
            if tree.low_end(edge) != tree.low1[vertex]:
                return
            child = tree.target[edge]
            if child < vertex:
                continue
            if tree.low2[child] >= vertex:
                put(self.leading, vertex, edge)
                continue
            put(self.steps, child, self._steps_if_first(vertex, child, root))
            if self.steps[child] & 1 == 0:
                put(self.leading, vertex, edge)
                return

    def _steps_if_first(self, vertex: i64, child: i64, root: i64) -> i64:
        """Return N' of a branch of type II (Definition 4.1)."""
        tree = self.tree
        if self.branch_point[vertex] == root:
            return 0
        if tree.low2[child] < self.branch_point[vertex]:
            return 1
        onward = self.steps[self.stem[tree.low2[child]]]
        if onward != 0:
            return onward + 1
        has_lowest_frond = tree.target[tree.first[vertex]] == tree.low1[child]
        return i64(2) if has_lowest_frond else self.steps[vertex]

    def _hand_down(self, vertex: i64, pending: Stack) -> None:
        tree = self.tree
        for edge in range(tree.first[vertex], tree.first[vertex + 1]):
            child = tree.target[edge]
            if child < vertex:
                continue
            if edge == self.leading[vertex]:
                put(self.branch_point, child, self.branch_point[vertex])
            else:
                put(self.branch_point, child, vertex)
                self.steps[child] = 1 if tree.low2[child] < vertex else 0
            pending.push(child)
