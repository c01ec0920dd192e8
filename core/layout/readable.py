"""The readable layout: each component is drawn, relaxed and straightened, then all are packed in rows."""

# build: interpreted

import math
from itertools import pairwise
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32

from core.connectivity.blocks import Blocks
from core.graph import Graph
from core.layout.nesting import Step, faces_of, nest, plane_of
from core.layout.relax import Relaxation
from core.layout.tutte import first_drawing
from core.plane.plane_graph import PlaneGraph
from core.proofs import Drawing, Embedding, Rotation
from core.support.arrays import NONE, filled, listed

_UNIT: Final = 100.0  # grid points to an ideal edge, at least
_GAP_POINTS: Final = 3.0  # grid points in the least gap; rounding closes less than 1.5
_MARGIN: Final = 1.2  # between components, in ideal edges


@final
class _Piece:
    """A drawn component, with its lower left at the origin."""

    def __init__(self, vertices: list[int], x: list[float], y: list[float], clearance: float) -> None:
        left, bottom = min(x), min(y)
        self.vertices: Final = vertices
        self.x: Final = [value - left for value in x]
        self.y: Final = [value - bottom for value in y]
        self.width: Final = max(x) - left
        self.height: Final = max(y) - bottom
        self.clearance: Final = clearance


def readable_drawing(graph: Graph, embedding: Embedding, crossings: int = 0) -> Drawing:
    """An embedding that has its outer faces is kept. Any other is rearranged to be good to draw.

    The last vertices may stand for `crossings`.
    """
    blocks, steps = Blocks(graph), list(embedding.outer or ())
    given = dict(zip(steps[::2], steps[1::2], strict=True))
    pieces = [
        _draw(vertices, blocks, embedding.rotation, given, graph.size - crossings) for vertices in _components(blocks)
    ]
    pieces.sort(key=lambda piece: -piece.height)
    scale = max([_UNIT, *[_GAP_POINTS / piece.clearance for piece in pieces]])
    places = _shelve(pieces)
    floor = min([0.0, *[bottom for _, bottom in places]])
    drawing = Drawing(filled(graph.size, 0), filled(graph.size, 0))
    for piece, (left, bottom) in zip(pieces, places, strict=True):
        for index, vertex in enumerate(piece.vertices):
            drawing.x[vertex] = i32(round((left + piece.x[index]) * scale))
            drawing.y[vertex] = i32(round((bottom - floor + piece.y[index]) * scale))
    return drawing


def _components(blocks: Blocks) -> list[list[int]]:
    tree = blocks.tree
    roots = [vertex for vertex in range(tree.size) if tree.parent[vertex] == NONE]
    return [list(tree.original[root:end]) for root, end in pairwise([*roots, tree.size])]


def _as_given(rotation: Rotation, vertices: list[int], outer: dict[int, int]) -> tuple[PlaneGraph, list[int], Step]:
    place = {vertex: index for index, vertex in enumerate(vertices)}
    lists = [rotation.neighbors[rotation.start[vertex] : rotation.start[vertex + 1]] for vertex in vertices]
    tail = next(vertex for vertex in vertices if vertex in outer)
    plane = plane_of([[place[other] for other in around] for around in lists])
    return plane, list(range(len(vertices))), (place[tail], place[outer[tail]])


def _draw(vertices: list[int], blocks: Blocks, rotation: Rotation, given: dict[int, int], real: int) -> _Piece:
    size, total = len(vertices), blocks.graph.size
    if size < 3:
        return _Piece(vertices, [0.0, 1.0][:size], [0.0] * size, 1.0)
    plane, order, outer = _as_given(rotation, vertices, given) if given else nest(blocks, rotation, vertices, real)
    faces = faces_of(plane, order)
    darts = [dart for face in faces for dart in face if dart[0] < dart[1]]
    x, y = first_drawing(plane, faces, outer, bool(given))
    relaxation = Relaxation(Graph(size, listed(*[end for dart in darts for end in dart])), faces, x, y)
    relaxation.run(size / total)
    cos, sin = _upright(x, y, darts, outer)
    turned_x = [x[index] * cos + y[index] * sin for index in range(size)]
    turned_y = [y[index] * cos - x[index] * sin for index in range(size)]
    if max(turned_y) - min(turned_y) > 1.25 * (max(turned_x) - min(turned_x)):
        turned_x, turned_y = turned_y, [-value for value in turned_x]
    return _Piece(vertices, turned_x, turned_y, relaxation.clearance)


def _upright(x: vec[float], y: vec[float], edges: list[Step], outer: Step) -> tuple[float, float]:
    """The direction to make level: that of the edges if they form a lattice, else of the long axis."""
    lattice = sum(_direction(x, y, edge) ** 4 for edge in edges) / len(edges)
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
    """Lower left corners, in rows from the top down, for a picture about as wide as a slide."""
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
