"""The blocks of a graph: its bridges, and its largest pieces without a cut vertex.

Each edge is in one block. In the palm tree, a tree edge is in its parent's block unless it opens one, and a frond
is in the block of the tree edge into its source.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import palm_tree
from core.graph import Graph
from core.support.arrays import NONE, Stack, accumulate, bump, filled, inverse, put, take_place
from core.support.deadline import tick


@final
class Blocks:
    """The vertices of block b are `vertices[start[b]:start[b+1]]`, in preorder. A vertex without edges is in none.

    The blocks are in preorder too, so the first vertex of each is in an earlier one, or is a component's root.
    """

    def __init__(self, graph: Graph) -> None:
        tree = palm_tree(graph)
        self.graph: Final = graph
        self.tree: Final = tree
        self.count: Final = tree.blocks.size
        self.number: Final = inverse(tree.original, graph.size)  # vertex -> its place in preorder
        self.entered: Final = filled(graph.size, NONE)  # vertex -> the block of the tree edge into it
        self.start: Final = filled(self.count + 1, 0)
        opened: i64 = 0
        for child in range(graph.size):
            tick(child)
            if tree.parent[child] != NONE:
                opens = tree.opens_block(child)
                block = opened if opens else self.entered[tree.original[tree.parent[child]]]
                put(self.entered, tree.original[child], block)
                bump(self.start, block + 1, 1 + i64(opens))
                opened += i64(opens)
        accumulate(self.start)
        self.vertices: Final = filled(self.start[self.count], 0)
        self._place: Final = filled(graph.size, 0)  # vertex -> its place in the block that it is entered in
        self._list_vertices()

    def of_edge(self, one: i64, other: i64) -> i64:
        """Return the block that holds the edge between two vertices."""
        return self.entered[one if self.number[one] > self.number[other] else other]

    def members(self, block: i64) -> vec[i32]:
        """Return the vertices of a block, in preorder."""
        return self.vertices[self.start[block] : self.start[block + 1]]

    def size(self, block: i64) -> i64:
        """Return the number of vertices in a block."""
        return self.start[block + 1] - self.start[block]

    def place(self, block: i64, vertex: i64) -> i64:
        """Return the index of a vertex among the members of one of its blocks."""
        return self._place[vertex] if self.entered[vertex] == block else i64(0)

    def subgraph(self, block: i64) -> Graph:
        """Return a block as a graph of its own, whose vertex k is member k. The time is linear in its size."""
        tree, ends = self.tree, Stack()
        for at in range(self.start[block] + 1, self.start[block + 1]):
            tick(at)
            child, place = self.number[self.vertices[at]], at - self.start[block]
            ends.push_pair(self.place(block, tree.original[tree.parent[child]]), place)
            for edge in range(tree.first[child], tree.first[child + 1]):
                if tree.is_frond(edge):
                    ends.push_pair(place, self.place(block, tree.original[tree.target[edge]]))
        return Graph(self.size(block), ends.to_vec())

    def cut_vertices(self) -> vec[i32]:
        """Return the vertices that are in more than one block, in rising order."""
        blocks_at, cuts = filled(self.graph.size, 0), Stack()
        for vertex in self.vertices:
            bump(blocks_at, vertex)
        for vertex in range(self.graph.size):
            if blocks_at[vertex] > 1:
                cuts.push(vertex)
        return cuts.to_vec()

    def _list_vertices(self) -> None:
        tree, cursor = self.tree, self.start[:]
        for child in range(tree.size):
            tick(child)
            vertex = tree.original[child]
            block = self.entered[vertex]
            if block != NONE:
                if tree.opens_block(child):
                    put(self.vertices, take_place(cursor, block), tree.original[tree.parent[child]])
                put(self._place, vertex, cursor[block] - self.start[block])
                put(self.vertices, take_place(cursor, block), vertex)
