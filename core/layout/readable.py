"""The readable layout: each component is drawn and turned upright, and then all are packed in rows.

A small component starts from Tutte's drawing and is relaxed with a force between every two vertices. A large one is
drawn on several levels.
"""

# build: interpreted

import math
from itertools import pairwise

from librt.vecs import vec
from mypy_extensions import i32

from core.connectivity.blocks import Blocks
from core.graph import Graph
from core.layout.multilevel import multilevel_drawing
from core.layout.nesting import Step, faces_of, nest, plane_of
from core.layout.relax import relax
from core.layout.schnyder import grid_drawing
from core.layout.tutte import first_drawing
from core.plane.outside import embed_with_outer
from core.plane.plane_graph import Copy, PlaneGraph
from core.proofs import Drawing, Embedding, Rotation
from core.support.arrays import NONE, filled, identity, listed
from core.support.deadline import checkpoint
from core.support.pacing import paced

_MOST_FOR_ALL_PAIRS = 250  # A component with more vertices is drawn on several levels.
_UNIT = 100.0  # An ideal edge is at least so many grid points long.
_GAP_POINTS = 3.0  # The least gap is so many grid points wide. Rounding closes less than half of that.
_LEAST_GAP_POINTS = 1.5
_MOST_POINTS = 900_000_000  # The grid is at most so wide, which keeps the checker's products in a machine word.
_MARGIN = 1.2  # Components are so many ideal edges apart.


class _Piece:
    """A drawn component, with its lower left corner at the origin. `clearance` is its least gap."""

    def __init__(self, vertices: list[int], x: list[float], y: list[float], clearance: float) -> None:
        left, bottom = min(x), min(y)
        self.vertices = vertices
        self.x = [value - left for value in x]
        self.y = [value - bottom for value in y]
        self.width = max(x) - left
        self.height = max(y) - bottom
        self.clearance = clearance


def readable_drawing(graph: Graph, embedding: Embedding, crossings: int = 0) -> Drawing:
    """Draw a planar graph evenly and without crossings. Its last so many vertices may stand for `crossings`.

    An embedding that has its outer faces is kept. Any other is rearranged to be good to draw. If the result is
    too cramped for whole coordinates, Schnyder's drawing is returned instead, which can be told by its tiling.
    """
    if embedding.outer is None and crossings == 0:
        embedding = _outerplanar_if_large(graph) or embedding
    blocks, steps = Blocks(graph), list(embedding.outer or ())
    outer_steps = dict(zip(steps[::2], steps[1::2], strict=True))
    real = graph.size - crossings
    pieces = [_draw(vertices, blocks, embedding.rotation, outer_steps, real) for vertices in _components(blocks)]
    pieces.sort(key=lambda piece: -piece.height)
    places = _shelve(pieces)
    floor = min([0.0, *[bottom for _, bottom in places]])
    side = max([1.0, -floor, *[left + piece.width for piece, (left, _) in zip(pieces, places, strict=True)]])
    scale = min(max([_UNIT, *[_GAP_POINTS / piece.clearance for piece in pieces]]), _MOST_POINTS / side)
    if any(piece.clearance * scale < _LEAST_GAP_POINTS for piece in pieces):
        return grid_drawing(embedding)
    drawing = Drawing(filled(graph.size, 0), filled(graph.size, 0))
    for piece, (left, bottom) in paced(zip(pieces, places, strict=True)):
        for index, vertex in paced(enumerate(piece.vertices)):
            drawing.x[vertex] = i32(round((left + piece.x[index]) * scale))
            drawing.y[vertex] = i32(round((bottom - floor + piece.y[index]) * scale))
    return drawing


def _outerplanar_if_large(graph: Graph) -> Embedding | None:
    """Return an embedding with every vertex outside, if there is one. In another, a long ladder winds round itself."""
    is_forest = graph.edge_count == graph.size - graph.component_count()
    if graph.size <= _MOST_FOR_ALL_PAIRS or is_forest or graph.edge_count > 2 * graph.size - 3:
        return None
    found = embed_with_outer(graph, identity(graph.size))
    return found if isinstance(found, Embedding) else None


def _components(blocks: Blocks) -> list[list[int]]:
    tree = blocks.tree
    roots = [vertex for vertex in range(tree.size) if tree.parent[vertex] == NONE]
    return [list(tree.original[root:end]) for root, end in pairwise([*roots, tree.size])]


def _as_given(rotation: Rotation, vertices: list[int], outer: dict[int, int]) -> tuple[PlaneGraph, list[int], Step]:
    """Return what `nest` does, but for the embedding as it is."""
    place = {vertex: index for index, vertex in enumerate(vertices)}
    lists = [rotation.neighbors[rotation.start[vertex] : rotation.start[vertex + 1]] for vertex in paced(vertices)]
    tail = next(vertex for vertex in vertices if vertex in outer)
    plane = plane_of([[place[other] for other in around] for around in paced(lists)])
    return plane, list(range(len(vertices))), (place[tail], place[outer[tail]])


def _draw(vertices: list[int], blocks: Blocks, rotation: Rotation, outer_steps: dict[int, int], real: int) -> _Piece:
    """Draw one component. The vertices from `real` on stand for crossings."""
    checkpoint()
    size = len(vertices)
    if size < 3:
        return _Piece(vertices, [0.0, 1.0][:size], [0.0] * size, 1.0)
    if outer_steps:
        plane, order, outer = _as_given(rotation, vertices, outer_steps)
    else:
        plane, order, outer = nest(blocks, rotation, vertices, real)
    if size <= _MOST_FOR_ALL_PAIRS:
        faces = faces_of(plane, order)
        edges = [step for face in faces for step in face if step[0] < step[1]]
        x, y = first_drawing(plane, faces, outer, bool(outer_steps))
        component = Graph(size, listed(*[end for edge in edges for end in edge]))
        clearance = relax(component, faces, x, y, size / blocks.graph.size)
    else:
        edges = [(plane.tail(dart), plane.head[dart]) for dart in paced(range(0, plane.darts, 2))]
        roomy = Copy(plane.rotation(), plane.darts + 2).plane
        outside = next(dart for dart in roomy.around(outer[0]) if roomy.head[dart] == outer[1])
        x, y, clearance = multilevel_drawing(roomy, outside)
    cos, sin = _upright(x, y, edges, outer)
    turned_x = [x[index] * cos + y[index] * sin for index in range(size)]
    turned_y = [y[index] * cos - x[index] * sin for index in range(size)]
    if max(turned_y) - min(turned_y) > 1.25 * (max(turned_x) - min(turned_x)):
        turned_x, turned_y = turned_y, [-value for value in turned_x]
    return _Piece(vertices, turned_x, turned_y, clearance)


def _upright(x: vec[float], y: vec[float], edges: list[Step], outer: Step) -> tuple[float, float]:
    """Return the cosine and sine of the direction that should be level.

    That is the direction of the edges if they form a lattice, or else the long axis, or else one outer edge.
    """
    lattice = sum(_direction(x, y, edge) ** 4 for edge in paced(edges)) / len(edges)
    points = [complex(x[index], y[index]) for index in range(len(x))]
    middle = sum(points) / len(points)
    axis = sum((point - middle) ** 2 for point in points) / sum(abs(point - middle) ** 2 for point in points)
    if abs(lattice) > 0.5:
        angle = math.atan2(lattice.imag, lattice.real) / 4
    elif abs(axis) > 0.1:
        angle = math.atan2(axis.imag, axis.real) / 2
    else:
        base = -_direction(x, y, outer)
        angle = math.atan2(base.imag, base.real)
    return math.cos(angle), math.sin(angle)


def _direction(x: vec[float], y: vec[float], edge: Step) -> complex:
    step = complex(x[edge[1]] - x[edge[0]], y[edge[1]] - y[edge[0]])
    return step / abs(step)


def _shelve(pieces: list[_Piece]) -> list[tuple[float, float]]:
    """Return the pieces' lower left corners, in rows from the top down, for a picture shaped about like a slide."""
    area = sum((piece.width + _MARGIN) * (piece.height + _MARGIN) for piece in pieces)
    width = max([math.sqrt(2.2 * area), *[piece.width for piece in pieces]])
    places: list[tuple[float, float]] = []
    left = top = lowest = 0.0
    for piece in pieces:
        if left + piece.width > width:
            left, top = 0.0, lowest - _MARGIN
        places.append((left, top - piece.height))
        lowest = min(lowest, top - piece.height)
        left += piece.width + _MARGIN
    return places
