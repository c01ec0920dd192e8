"""Even and Tarjan's PATHFINDER and STNUMBER, on the palm tree that starts with the edge ts."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import PalmTree, palm_tree_from_edge
from core.graph import Graph
from core.proofs import Separation
from core.support.arrays import NONE, Stack, bump, filled, inverse, put
from core.support.deadline import tick

_T: Final = 0  # in preorder
_S: Final = 1


def st_number(graph: Graph, s: i64, t: i64) -> vec[i32] | Separation:
    """Return the vertices in the order of an st-numbering, or a separation that shows why there is none.

    In that order s is first, t is last, and every other vertex has a neighbour before it and one after it. It exists
    exactly when the graph with the edge st is biconnected. This follows Even and Tarjan (1976), in linear time.
    """
    tree = palm_tree_from_edge(graph, t, s)
    separation = _separation(graph, tree)
    if separation is not None:
        return separation
    finder = _Pathfinder(tree)
    order = Stack(graph.size)
    stack = Stack()
    stack.push_pair(_T, _S)
    path = Stack()
    while stack.size > 0:
        vertex = stack.pop()
        if finder.find(vertex, path):
            while path.size > 0:
                stack.push(path.pop())
            stack.push(vertex)
        else:
            tick(order.size)
            order.push(tree.original[vertex])
    return order.to_vec()


def bipolar_orientation(graph: Graph, order: vec[i32]) -> vec[i32]:
    """Return the distinct edges as a flat list of pairs, each from its earlier end in `order` to its later one."""
    number = inverse(order, graph.size)
    ends = graph.simple_ends()
    for edge in range(graph.edge_count):
        one, other = ends[2 * edge], ends[2 * edge + 1]
        if number[one] > number[other]:
            ends[2 * edge], ends[2 * edge + 1] = i32(other), i32(one)
    return ends


def _separation(graph: Graph, tree: PalmTree) -> Separation | None:
    s, t = tree.original[_S], tree.original[_T]
    for vertex in range(1, tree.size):
        if tree.parent[vertex] == NONE:
            return Separation(NONE, s, tree.original[vertex])
    if tree.blocks.size > 1:
        beyond = tree.blocks.items[1]
        cut = tree.original[tree.parent[beyond]]
        return Separation(cut, t if cut == s else s, tree.original[beyond])
    return Separation(NONE, s, t) if graph.edge_count == 0 else None


@final
class _Pathfinder:
    """The paper's PATHFINDER. Only vertices are marked old, since a path of one edge, as in case (a), adds nothing."""

    def __init__(self, tree: PalmTree) -> None:
        self.tree: Final = tree
        self.old: Final = filled(tree.size, 0)
        self.old[_T] = self.old[_S] = 1
        self.cursor: Final = tree.first[:]  # vertex -> its first edge not yet tried
        self.incoming: Final = filled(tree.size, NONE)  # vertex -> a frond to it not yet tried
        self.further: Final = filled(len(tree.target), NONE)  # frond -> another with the same target
        for edge in range(tree.first[tree.size]):
            if tree.is_frond(edge):
                put(self.further, edge, self.incoming[tree.target[edge]])
                put(self.incoming, tree.target[edge], edge)

    def find(self, vertex: i64, path: Stack) -> bool:
        """Put the new vertices of a path from `vertex` into `path`. Return False if there is no such path."""
        tree = self.tree
        while self.cursor[vertex] < tree.first[vertex + 1]:  # case (b): down to the low point
            step = tree.target[self.cursor[vertex]]
            bump(self.cursor, vertex)
            while self._visit_if_new(step, path):
                step = tree.target[tree.first[step]]
            if path.size > 0:
                return True
        while self.incoming[vertex] != NONE:  # case (c): along a frond, and back up the tree
            step = tree.source[self.incoming[vertex]]
            put(self.incoming, vertex, self.further[self.incoming[vertex]])
            while self._visit_if_new(step, path):
                step = tree.parent[step]
            if path.size > 0:
                return True
        return False

    def _visit_if_new(self, vertex: i64, path: Stack) -> bool:
        if self.old[vertex]:
            return False
        self.old[vertex] = 1
        path.push(vertex)
        return True
