"""Checks that a straight-line drawing has no crossing, in exact integer arithmetic."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import Drawing, Tiling
from core.support.arrays import Stack, filled, mapped
from core.support.deadline import checkpoint, tick
from core.verify.orders import check_permutation, check_same_edges

LARGEST_COORDINATE: Final = 999_999_999  # twice its square fits a native integer


def check_drawing(graph: Graph, drawing: Drawing) -> None:
    """Linear with a tiling; quadratic at worst without."""
    check_points(graph, drawing)
    tiling = drawing.tiling
    if tiling is None:
        _check_pairs(graph, drawing.x, drawing.y)
    else:
        _check_tiling(graph, tiling, drawing)


def check_points(graph: Graph, drawing: Drawing) -> None:
    if len(drawing.x) != graph.size or len(drawing.y) != graph.size:
        raise Flaw("the drawing does not have one point for each vertex")
    for vertex in range(graph.size):
        if not (0 <= drawing.x[vertex] <= LARGEST_COORDINATE and 0 <= drawing.y[vertex] <= LARGEST_COORDINATE):
            raise Flaw("{} lies outside the picture", vertex)


def _turn(x: vec[i32], y: vec[i32], a: i64, b: i64, c: i64) -> i64:
    """1 if a, b, c turn left, -1 if right, 0 if they are on a line."""
    area = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])
    return 1 if area > 0 else -1 if area < 0 else 0


def _check_tiling(graph: Graph, tiling: Tiling, drawing: Drawing) -> None:
    """Triangles that close up along their edges, all but one turning left, cover that one exactly once."""
    head, following, vertex_at = tiling.head, tiling.following, tiling.vertex_at
    check_permutation(graph, vertex_at, "triangulation")
    check_same_edges(graph, mapped(head[: 2 * graph.edge_count], vertex_at), "triangulation")
    check_permutation(graph, _distinct(mapped(head, vertex_at), graph.size), "triangulation")
    x, y = mapped(vertex_at, drawing.x), mapped(vertex_at, drawing.y)
    reversed_darts: i64 = 0
    for dart in range(len(head)):
        tick(dart)
        second = following[dart]
        a, b, c = head[dart ^ 1], head[dart], head[second]
        if head[second ^ 1] != b or following[following[second]] != dart:
            raise Flaw("the face after the step from {} to {} is no triangle", vertex_at[a], vertex_at[b])
        turn = _turn(x, y, a, b, c)
        if turn < 0:
            reversed_darts += 1
        if turn == 0 or reversed_darts > 3:
            raise Flaw("the triangle {}, {}, {} is flat or folded over", vertex_at[a], vertex_at[b], vertex_at[c])


def _distinct(vertices: vec[i32], size: i64) -> vec[i32]:
    seen = filled(size, 0)
    distinct = Stack(size)
    for vertex in vertices:
        if not seen[vertex]:
            seen[vertex] = 1
            distinct.push(vertex)
    return distinct.to_vec()


def _check_pairs(graph: Graph, x: vec[i32], y: vec[i32]) -> None:
    """Two edges that overlap have an end of one on the other, so that needs no test of its own."""
    occupant: dict[int, int] = {}
    for vertex in range(graph.size):
        other = occupant.setdefault(x[vertex] << 30 | y[vertex], vertex)
        if other != vertex:
            raise Flaw("{} and {} lie on the same point", other, vertex)
    ends = graph.simple_ends()
    for edge in range(graph.edge_count):
        checkpoint()
        a, b = ends[2 * edge], ends[2 * edge + 1]
        for c in range(graph.size):
            between = (x[a] - x[c]) * (x[b] - x[c]) + (y[a] - y[c]) * (y[b] - y[c]) < 0
            if between and _turn(x, y, a, b, c) == 0:
                raise Flaw("{} lies on the edge from {} to {}", c, a, b)
        for earlier in range(edge):
            c, d = ends[2 * earlier], ends[2 * earlier + 1]
            if _turn(x, y, a, b, c) * _turn(x, y, a, b, d) < 0 and _turn(x, y, c, d, a) * _turn(x, y, c, d, b) < 0:
                raise Flaw("the edge from {} to {} crosses the one from {} to {}", a, b, c, d)
