"""Reading a rotation off the sides of the fronds, by a walk around the tree (Kocay, Theorem 6.6).

At a vertex, the edges on the left come before the leading edge, latest first, and those on the
right after it. Fronds do not cross, so those that arrive on one side of a tree edge do so in the
reverse of the order in which the walk meets their sources. A frond arrives on its own side, unless
it ends at the low point of its branch: then it arrives where the branch's false frond does.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import LEFT, RIGHT, PalmTree
from core.graph import Graph
from core.planarity.joining import Joiner
from core.proofs import Rotation
from core.support.arrays import NONE, filled, put
from core.support.deadline import tick


def walk_around(graph: Graph, tree: PalmTree, leading: vec[i32], side: vec[i32]) -> Rotation:
    """Return the rotation of a planar graph, given each vertex's first edge and the side of each other edge."""
    joiner = Joiner(graph, tree)
    walk = _Walk(tree, _clockwise(tree, leading, side), side, joiner)
    for index in range(tree.blocks.size):
        walk.round_block(tree.blocks.items[index])
    return joiner.rotation()


def _clockwise(tree: PalmTree, leading: vec[i32], side: vec[i32]) -> vec[i32]:
    """Return the edges out of each vertex, in the order in which the walk meets them."""
    order = filled(len(tree.target), 0)
    for vertex in range(tree.size):
        tick(vertex)
        front, back = tree.first[vertex], tree.first[vertex + 1] - 1
        if front > back:
            continue
        for edge in range(back, front - 1, -1):
            if edge == leading[vertex]:
                continue
            if side[edge] == LEFT:
                order[front] = i32(edge)
                front += 1
            else:
                order[back] = i32(edge)
                back -= 1
        order[front] = i32(leading[vertex])
    return order


@final
class _Walk:
    def __init__(self, tree: PalmTree, order: vec[i32], side: vec[i32], joiner: Joiner) -> None:
        self.tree: Final = tree
        self.order: Final = order
        self.side: Final = side
        self.joiner: Final = joiner
        self.cursor: Final = tree.first[:]  # vertex -> next place in `order`
        self.arrival: Final = filled(tree.size, LEFT)  # vertex -> side on which its lowest fronds arrive
        self.latest: Final = filled(2 * tree.size, NONE)  # 2 * vertex + side -> last frond met that ends there
        self.earlier: Final = filled(len(order), NONE)  # frond -> the one met before it

    def round_block(self, block: i64) -> None:
        """Walk once round the tree of a block, and add each edge to the rotation as it is met."""
        tree = self.tree
        root = tree.parent[block]
        vertex = block
        self.joiner.add(block, root)
        while vertex != root:
            place = self.cursor[vertex]
            if place == tree.first[vertex + 1]:
                tick(vertex)
                parent = tree.parent[vertex]
                self._add_arrivals(parent, LEFT)
                self.joiner.add(parent, vertex)
                self._add_arrivals(parent, RIGHT)
                vertex = parent
                continue
            tick(place)
            put(self.cursor, vertex, place + 1)
            edge = self.order[place]
            target = tree.target[edge]
            lowest = tree.low_end(edge) == tree.low1[vertex]
            arrival = self.arrival[vertex] if lowest else self.side[edge]
            if target < vertex:
                self.joiner.add(vertex, target)
                put(self.earlier, edge, self.latest[2 * target + arrival])
                put(self.latest, 2 * target + arrival, edge)
            else:
                self.joiner.add(target, vertex)
                put(self.arrival, target, arrival)
                vertex = target

    def _add_arrivals(self, vertex: i64, side: i64) -> None:
        frond = self.latest[2 * vertex + side]
        self.latest[2 * vertex + side] = NONE
        while frond != NONE:
            self.joiner.add(vertex, self.tree.source[frond])
            frond = self.earlier[frond]
