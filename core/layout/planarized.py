"""Drawing a graph with chosen crossings: its planarization is drawn, and each crossing becomes a bend, or none."""

from typing import Final

from mypy_extensions import i64

from core.connectivity.blocks import Blocks
from core.graph import Graph
from core.layout.bends import bent_at_crossings, straightened
from core.layout.readable import readable_drawing
from core.layout.schnyder import grid_drawing
from core.plane.outside import choose_outer
from core.proofs import Bends, Crossings, Drawing, Embedding, Rotation
from core.support.arrays import Stack, listed

_MOST_STRAIGHTENED: Final = 1_500  # Straightening and its check take time in the square of the vertices and crossings.


def planarized_drawing(
    graph: Graph, crossings: Crossings, rotation: Rotation, is_readable: bool
) -> tuple[Drawing, Bends, bool]:
    """Draw a graph with exactly these crossings, in the readable layout or on the grid.

    `rotation` embeds the graph with a vertex at each crossing. Return the drawing of the vertices and then the bends,
    the routes, and whether the layout is the readable one.
    """
    embedding = Embedding(rotation)
    if not is_readable:
        points, bends = bent_at_crossings(graph, crossings, grid_drawing(embedding))
        return points, bends, False
    planarized = graph_of(rotation)
    cuts = Blocks(planarized).cut_vertices()
    if len(cuts) > 0 and cuts[-1] >= graph.size:  # Turning a block at a crossing would undo the crossing.
        embedding = choose_outer(planarized, rotation, listed()) or embedding
    drawing = readable_drawing(planarized, embedding, crossings.count)
    if planarized.size > _MOST_STRAIGHTENED or drawing.tiling is not None:
        points, bends = bent_at_crossings(graph, crossings, drawing)
    else:
        points, bends = straightened(graph, crossings, planarized, drawing)
    return points, bends, drawing.tiling is None


def graph_of(rotation: Rotation) -> Graph:
    """Return the simple graph that a rotation embeds."""
    size: i64 = len(rotation.start) - 1
    ends = Stack()
    for vertex in range(size):
        for dart in range(rotation.start[vertex], rotation.start[vertex + 1]):
            if vertex < rotation.neighbors[dart]:
                ends.push_pair(vertex, rotation.neighbors[dart])
    return Graph(size, ends.to_vec())
