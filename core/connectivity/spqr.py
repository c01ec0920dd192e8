"""SPQR trees: the split components of each block, with neighbouring cycles merged and neighbouring bonds merged.

An S-node is a cycle, a P-node a bundle of edges between two vertices, and an R-node a triconnected graph. Two nodes
are neighbours where they share a virtual edge.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.blocks import Blocks
from core.connectivity.split_components import SplitComponents
from core.proofs import BOND, CYCLE, RIGID, Decomposition
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick


def decompose(blocks: Blocks) -> Decomposition:
    """Return the SPQR tree of each block, in linear time.

    The first node of a tree has its block's first vertex, and each other node comes after its parent.
    """
    forest = _Forest()
    for block in range(blocks.count):
        tick(block)
        if blocks.size(block) > 2:
            forest.add_tree(SplitComponents(blocks.subgraph(block)), blocks.members(block))
        forest.first_node.push(forest.kind.size)
    return Decomposition(
        blocks.start,
        blocks.vertices,
        forest.first_node.to_vec(),
        forest.kind.to_vec(),
        forest.first_edge.to_vec(),
        forest.ends.to_vec(),
        forest.neighbor.to_vec(),
    )


@final
class _Forest:
    def __init__(self) -> None:
        self.first_node: Final = Stack()
        self.kind: Final = Stack()
        self.first_edge: Final = Stack()
        self.ends: Final = Stack()
        self.neighbor: Final = Stack()
        self.first_node.push(0)
        self.first_edge.push(0)

    def add_tree(self, split: SplitComponents, vertices: vec[i32]) -> None:
        """Add the tree of one block. `vertices` turns the block's vertices into the graph's."""
        count, start, members = split.start.size - 1, split.start.items, split.members.items
        both = filled((split.ends.size >> 1) - split.real, 0)  # virtual edge -> the sum of its two components
        kind, node_of = filled(count, 0), filled(count, NONE)
        for component in range(count):
            tick(component)
            kind[component] = i32(_kind_of(split, start[component], start[component + 1]))
            for at in range(start[component], start[component + 1]):
                if members[at] >= split.real:
                    both[members[at] - split.real] = i32(both[members[at] - split.real] + component)
        firsts, pending, base = Stack(), Stack(), self.kind.size  # the first component of each node
        firsts.push(count - 1)
        node_of[count - 1] = i32(base)
        while self.kind.size - base < firsts.size:
            node = self.kind.size
            pending.push(firsts.items[node - base])
            self.kind.push(kind[pending.top()])
            while pending.size > 0:
                component = pending.pop()
                for at in range(start[component], start[component + 1]):
                    tick(at)
                    edge = members[at]
                    other = i64(NONE) if edge < split.real else both[edge - split.real] - component
                    if other != NONE and node_of[other] == NONE:
                        if kind[other] == kind[component] and kind[other] != RIGID:  # the two merge into one node
                            node_of[other] = i32(node)
                            pending.push(other)
                        else:
                            node_of[other] = i32(base + firsts.size)
                            firsts.push(other)
                    if other == NONE or node_of[other] != node:
                        original = split.paths.original
                        self.ends.push_pair(
                            vertices[original[split.source(edge)]], vertices[original[split.target(edge)]]
                        )
                        self.neighbor.push(i64(NONE) if other == NONE else node_of[other])
            self.first_edge.push(self.neighbor.size)


def _kind_of(split: SplitComponents, begin: i64, end: i64) -> i64:
    """Of three edges, those of a bond all have the same ends, and no two of a triangle have the same sum of ends."""
    one, other = split.members.items[begin], split.members.items[begin + 1]
    if end - begin > 3:
        return RIGID
    return BOND if split.source(one) + split.target(one) == split.source(other) + split.target(other) else CYCLE
