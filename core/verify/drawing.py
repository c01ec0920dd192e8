"""Checks that a straight-line drawing has no crossing, in exact arithmetic."""

from fractions import Fraction
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import CROSSING, SAME_POINT, VERTEX_ON_EDGE, Conflict, Drawing, Points, Rotation, Tiling
from core.support.arrays import Stack, filled, mapped
from core.support.deadline import tick
from core.verify.geometry import is_before, turn
from core.verify.orders import check_permutation, check_same_edges
from core.verify.sweep import Nesting, sweep

LARGEST_COORDINATE: Final = 999_999_999  # twice its square fits a native integer

_CONFLICTS: Final = {
    CROSSING: "the edge from {} to {} crosses the one from {} to {}",
    VERTEX_ON_EDGE: "{} lies on the edge from {} to {}",
    SAME_POINT: "{} and {} lie on the same point",
}


def check_drawing(graph: Graph, drawing: Drawing) -> None:
    """Check that no two edges of a drawing cross. With a tiling that takes linear time; without, a sweep does it."""
    check_points(graph, drawing)
    tiling = drawing.tiling
    if tiling is None:
        check_no_crossing(graph, points_of(drawing))
    else:
        _check_tiling(graph, tiling, drawing)


def check_points(graph: Graph, drawing: Drawing) -> None:
    """Check that each vertex has a point, and that it lies within the picture."""
    if len(drawing.x) != graph.size or len(drawing.y) != graph.size:
        raise Flaw("the drawing does not have one point for each vertex")
    for vertex in range(graph.size):
        if not (0 <= drawing.x[vertex] <= LARGEST_COORDINATE and 0 <= drawing.y[vertex] <= LARGEST_COORDINATE):
            raise Flaw("{} lies outside the picture", vertex)


def _turn(x: vec[i32], y: vec[i32], a: i64, b: i64, c: i64) -> i64:
    """Return 1 if a, b, c turn left, -1 if they turn right, and 0 if they are on a line."""
    area = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])
    if area == 0:
        return 0
    return 1 if area > 0 else -1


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
        side = _turn(x, y, a, b, c)
        if side < 0:
            reversed_darts += 1
        if side == 0 or reversed_darts > 3:
            raise Flaw("the triangle {}, {}, {} is flat or folded over", vertex_at[a], vertex_at[b], vertex_at[c])


def _distinct(vertices: vec[i32], size: i64) -> vec[i32]:
    seen = filled(size, 0)
    distinct = Stack(size)
    for vertex in vertices:
        if not seen[vertex]:
            seen[vertex] = 1
            distinct.push(vertex)
    return distinct.to_vec()


def points_of(drawing: Drawing) -> Points:
    """Return the integer points of a drawing as doubles, which hold them exactly."""
    x, y = vec[float]([0.0] * len(drawing.x)), vec[float]([0.0] * len(drawing.x))
    for vertex in range(len(drawing.x)):
        x[vertex], y[vertex] = float(drawing.x[vertex]), float(drawing.y[vertex])
    return Points(x, y)


def check_no_crossing(graph: Graph, points: Points) -> Nesting:
    """Check that a straight-line drawing is an embedding, and return how its components lie in each other.

    Two edges that overlap have an end of one on the other, so that needs no test of its own.
    """
    found = sweep(graph, points)
    if isinstance(found, Conflict):
        raise flaw_of(found)
    return found


def flaw_of(conflict: Conflict) -> Flaw:
    """Return the flaw that describes a conflict in words."""
    return Flaw(_CONFLICTS[conflict.kind], *conflict.vertices)


def check_conflict(graph: Graph, points: Points, conflict: Conflict) -> None:
    """Check that a conflict is real, by solving in fractions for where the two meet. The sweep has no part in this."""
    vertices = conflict.vertices
    if conflict.kind == CROSSING:
        edges = vertices
    elif conflict.kind == VERTEX_ON_EDGE:
        edges = vertices[1:]
    else:
        edges = vec[i32]()
    for at in range(0, len(edges), 2):
        if not graph.adjacent(edges[at], edges[at + 1]):
            raise Flaw("there is no edge from {} to {}", edges[at], edges[at + 1])
    xs, ys = ([Fraction(points.exactly(vertex)[axis]) for vertex in vertices] for axis in (0, 1))
    dx, dy = xs[-1] - xs[-2], ys[-1] - ys[-2]  # along the last edge
    across = [(x - xs[-2]) * dy - (y - ys[-2]) * dx for x, y in zip(xs, ys, strict=True)]
    along = [(x - xs[-2]) * dx + (y - ys[-2]) * dy for x, y in zip(xs, ys, strict=True)]
    if conflict.kind == SAME_POINT:
        holds = vertices[0] != vertices[1] and dx == dy == 0
    elif conflict.kind == VERTEX_ON_EDGE:
        holds = across[0] == 0 and 0 < along[0] < along[-1]
    else:
        holds = (
            across[0] * across[1] < 0
            and 0 < (across[0] * along[1] - across[1] * along[0]) / (across[0] - across[1]) < along[-1]
        )
    if not holds:
        raise Flaw("it is not so that " + _CONFLICTS[conflict.kind], *vertices)


def check_clockwise(rotation: Rotation, points: Points) -> None:
    """Check that round each vertex the listed directions turn clockwise and pass north once.

    The drawing must be free of overlaps.
    """
    for vertex in range(len(rotation.start) - 1):
        begin, end = rotation.start[vertex], rotation.start[vertex + 1]
        if end - begin <= 2:  # two edges have only one cyclic order
            continue
        passes: i64 = 0
        for dart in range(begin, end):
            tick(dart)
            one, other = rotation.neighbors[dart], rotation.neighbors[dart + 1 if dart + 1 < end else begin]
            is_right = is_before(points, vertex, other)
            if is_before(points, vertex, one) != is_right:
                passes += i64(is_right)
            elif turn(points, vertex, one, other) > 0:
                passes += 1
        if passes != 1:
            raise Flaw("the rotation at {} is not the clockwise order of the drawing", vertex)
