"""Joining the embeddings of blocks at their cut vertices."""

from typing import Final, final

from mypy_extensions import i64

from core.connectivity.palm_tree import PalmTree
from core.graph import Graph
from core.proofs import Rotation
from core.support.arrays import filled, mapped, put, take_place


@final
class Joiner:
    """Collects a rotation, block after block, in the palm tree's numbers.

    A block's edges at a cut vertex stay next to each other, so it lies inside one face of the rest.
    """

    def __init__(self, graph: Graph, tree: PalmTree) -> None:
        self.original: Final = tree.original
        self.start: Final = graph.start
        self.cursor: Final = mapped(tree.original, graph.start)  # vertex -> its next free dart
        self.neighbors: Final = filled(len(graph.neighbors), 0)

    # build: inline
    def add(self, vertex: i64, neighbor: i64) -> None:
        """Append a neighbour to the rotation at a vertex."""
        self.set(take_place(self.cursor, vertex), neighbor)

    # build: inline
    def set(self, dart: i64, neighbor: i64) -> None:
        """Write a neighbour at a given place of the rotation. The caller moves the cursor."""
        put(self.neighbors, dart, self.original[neighbor])

    def add_bridge(self, one: i64, other: i64) -> None:
        """Add a block that is a single edge."""
        self.add(one, other)
        self.add(other, one)

    def rotation(self) -> Rotation:
        """Return the rotation, in the graph's own numbers, once all blocks have been added."""
        return Rotation(self.start, self.neighbors)
