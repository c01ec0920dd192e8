"""Drawing a graph with chosen crossings: its planarization is drawn, and each crossing becomes a bend, or none."""

from mypy_extensions import i64

from core.connectivity.blocks import Blocks
from core.graph import Graph
from core.layout.bends import bent_at_crossings, straightened
from core.layout.readable import readable_drawing
from core.layout.schnyder import grid_drawing
from core.plane.outside import choose_outer
from core.proofs import Bends, Crossings, Drawing, Embedding, Rotation
from core.support.arrays import Stack, listed


def planarized_drawing(
    graph: Graph, crossings: Crossings, rotation: Rotation, is_readable: bool
) -> tuple[Drawing, Bends]:
    embedding = Embedding(rotation)
    if not is_readable:
        return bent_at_crossings(graph, crossings, grid_drawing(embedding))
    size: i64 = len(rotation.start) - 1
    ends = Stack()
    for vertex in range(size):
        for dart in range(rotation.start[vertex], rotation.start[vertex + 1]):
            if vertex < rotation.neighbors[dart]:
                ends.push_pair(vertex, rotation.neighbors[dart])
    planarized = Graph(size, ends.to_vec())
    cuts = Blocks(planarized).cut_vertices()
    if len(cuts) > 0 and cuts[-1] >= graph.size:  # turning a block there would undo a crossing
        embedding = choose_outer(planarized, rotation, listed()) or embedding
    return straightened(graph, crossings, planarized, readable_drawing(planarized, embedding, crossings.count))
