"""Checks of crossings: as a planar graph with a vertex at each, and as a drawing whose edges may bend."""

from typing import Final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import CROSSING, VERTEX_ON_EDGE, Bends, Conflict, Crossings, Points, Rotation
from core.support.arrays import NONE, Stack, filled, identity, listed
from core.support.deadline import checkpoint, tick
from core.support.sorting import sorted_by
from core.verify.drawing import flaw_of
from core.verify.geometry import is_before, left_to_right, turn
from core.verify.orders import check_some_edges
from core.verify.rotation import check_rotation
from core.verify.sweep import sweep

_MOST_DRAWN: Final = 2_000_000


def check_routes(graph: Graph, crossings: Crossings) -> vec[i32]:
    """Check that each crossing is passed by two edges that share no end and cross nowhere else.

    Return the two routes of each crossing, as a flat list of pairs.
    """
    check_some_edges(graph, crossings.ends, "routes")
    routes = filled(2 * crossings.count, NONE)
    for route in range(len(crossings.start) - 1):
        for at in range(crossings.start[route], crossings.start[route + 1]):
            tick(at)
            crossing = crossings.passed[at]
            if not 0 <= crossing < crossings.count or routes[2 * crossing + 1] != NONE:
                raise Flaw(f"crossing {crossing} does not exist, or is on more than two routes")
            if routes[2 * crossing] == NONE:
                routes[2 * crossing] = i32(route)
            else:
                routes[2 * crossing + 1] = i32(route)
    for crossing in range(crossings.count):
        if routes[2 * crossing + 1] == NONE:
            raise Flaw(f"crossing {crossing} is not on two routes")
    _check_simple(crossings.ends, routes)
    return routes


def _check_simple(ends: vec[i32], pairs: vec[i32]) -> None:
    for at in range(0, len(pairs), 2):
        a, b, c, d = ends[2 * pairs[at]], ends[2 * pairs[at] + 1], ends[2 * pairs[at + 1]], ends[2 * pairs[at + 1] + 1]
        if a == c or a == d or b == c or b == d:
            raise Flaw("the edge from {} to {} crosses the one from {} to {}, with which it shares an end", a, b, c, d)
    if Graph(len(ends) >> 1, pairs).parallel_edges:
        raise Flaw("two edges cross twice")


def check_planarization(graph: Graph, crossings: Crossings, rotation: Rotation) -> vec[i32]:
    """Check that the graph can be drawn with just these crossings. Return what `check_routes` does.

    The rotation must embed the graph with crossing c as the vertex `graph.size + c`, and round that vertex the two
    edges must alternate.
    """
    routes = check_routes(graph, crossings)
    ends = _other_edges(graph, crossings.ends)
    before, after = filled(crossings.count, NONE), filled(crossings.count, NONE)  # its neighbours on one route
    for route in range(len(crossings.start) - 1):
        walk = Stack()
        walk.push(crossings.ends[2 * route])
        for at in range(crossings.start[route], crossings.start[route + 1]):
            walk.push(graph.size + crossings.passed[at])
        walk.push(crossings.ends[2 * route + 1])
        for at in range(1, walk.size):
            tick(ends.size >> 1)
            ends.push_pair(walk.items[at - 1], walk.items[at])
        for at in range(1, walk.size - 1):
            crossing = walk.items[at] - graph.size
            before[crossing], after[crossing] = i32(walk.items[at - 1]), i32(walk.items[at + 1])
    if len(rotation.start) != graph.size + crossings.count + 1:
        raise Flaw("the rotation does not have a vertex for each crossing")
    check_rotation(Graph(graph.size + crossings.count, ends.to_vec()), rotation)
    for crossing in range(crossings.count):
        tick(crossing)
        first = rotation.start[graph.size + crossing]
        opposite = [{rotation.neighbors[dart], rotation.neighbors[dart + 2]} for dart in (first, first + 1)]
        if {before[crossing], after[crossing]} not in opposite:
            raise Flaw(f"at crossing {crossing} the two edges touch, and do not cross")
    return routes


def _other_edges(graph: Graph, ends: vec[i32]) -> Stack:
    """Return the distinct edges of the graph that are not among `ends`."""
    listed_edges, others, listed_at = Graph(graph.size, ends), Stack(), filled(graph.size, NONE)
    for vertex in range(graph.size):
        tick(vertex)
        for dart in range(listed_edges.start[vertex], listed_edges.start[vertex + 1]):
            listed_at[listed_edges.neighbors[dart]] = i32(vertex)
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            if vertex < graph.neighbors[dart] and listed_at[graph.neighbors[dart]] != vertex:
                others.push_pair(vertex, graph.neighbors[dart])
    return others


def crossings_drawn(graph: Graph, points: Points, bends: Bends) -> vec[i32]:
    """Return the pairs of edges that cross in a drawing, as four vertices each.

    `points` has the vertices, and then the bends. Two edges may cross inside straight pieces, or at a bend that they
    share; if they meet in any other way, this raises `Flaw`. With crossings of the first kind, the time is quadratic at
    worst.
    """
    check_some_edges(graph, bends.ends, "routes")
    others = _other_edges(graph, bends.ends).to_vec()
    edges, same = extend(bends.ends[:], others), _merge_bends(graph, points)
    segments, owner, pairs = Stack(), Stack(), Stack()
    passing = filled(len(same), NONE)  # bend -> the first segment that arrives at its point
    for edge in range(len(edges) >> 1):
        tick(edge)
        previous = edges[2 * edge]
        if 2 * edge < len(bends.ends):  # the edges with bends come first
            for at in range(bends.start[edge], bends.start[edge + 1]):
                segments.push_pair(previous, same[graph.size + at])
                owner.push(edge)
                previous = same[graph.size + at]
        segments.push_pair(previous, edges[2 * edge + 1])
        owner.push(edge)
    for segment in range(owner.size):
        bend = segments.items[2 * segment + 1]
        if bend >= graph.size and passing[bend] != NONE:
            _check_alternation(points, segments, passing[bend], segment)
            pairs.push_pair(owner.items[passing[bend]], owner.items[segment])
        passing[bend] = i32(segment)
    _find_proper_crossings(points, same, segments.to_vec(), owner.to_vec(), pairs, graph.size)
    _check_simple(edges, pairs.to_vec())
    vertices = Stack()
    for at in range(pairs.size):
        vertices.push_pair(edges[2 * pairs.items[at]], edges[2 * pairs.items[at] + 1])
    return vertices.to_vec()


def _merge_bends(graph: Graph, points: Points) -> vec[i32]:
    """Return, for each point, the first that is in the same place. Only two bends may share a place."""
    order, same = left_to_right(points), identity(len(points.x))
    for at in range(1, len(order)):
        if not is_before(points, order[at - 1], order[at]):
            if order[at - 1] < graph.size or same[order[at - 1]] != order[at - 1]:
                raise Flaw("a vertex and another point, or three bends, lie on the same point")
            same[order[at]] = i32(order[at - 1])
    return same


def _check_alternation(points: Points, segments: Stack, one: i64, other: i64) -> None:
    """Two segments arrive at a bend. The second edge must come from one side of the first, and leave on the other."""
    a, bend, b = segments.items[2 * one], segments.items[2 * one + 1], segments.items[2 * one + 3]
    comes_from, goes_to = segments.items[2 * other], segments.items[2 * other + 3]
    if _is_on_the_left(points, a, bend, b, comes_from) == _is_on_the_left(points, a, bend, b, goes_to):
        raise Flaw("two edges touch at a bend, and do not cross")


def _is_on_the_left(points: Points, a: i64, bend: i64, b: i64, point: i64) -> bool:
    """Tell whether a point is on the left of the line that runs from a over the bend to b."""
    left_of_first, left_of_second = turn(points, a, bend, point) > 0, turn(points, bend, b, point) > 0
    if turn(points, a, bend, b) > 0:
        return left_of_first and left_of_second
    return left_of_first or left_of_second


def _find_proper_crossings(
    points: Points, same: vec[i32], segments: vec[i32], owner: vec[i32], pairs: Stack, size: i64
) -> None:
    distinct, number = Stack(), filled(len(same), NONE)
    for point in range(len(same)):
        if same[point] == point:
            number[point] = i32(distinct.size)
            distinct.push(point)
    points, ends = points.reordered(distinct.to_vec()), segments[:]
    for at in range(len(ends)):
        ends[at] = i32(number[segments[at]])
    drawn = Graph(distinct.size, ends)
    if drawn.loops or drawn.parallel_edges:
        raise Flaw("two edges run together, or one stays on a point")
    found = sweep(drawn, points)
    if not isinstance(found, Conflict):
        return
    if found.kind != CROSSING:
        raise _touching(found.vertices, size)
    _compare_all(points, ends, owner, pairs, size)


def _compare_all(points: Points, ends: vec[i32], owner: vec[i32], pairs: Stack, size: i64) -> None:
    x, y, left = points.x, points.y, vec[float]([0.0] * len(owner))
    for segment in range(len(owner)):
        left[segment] = min(x[ends[2 * segment]], x[ends[2 * segment + 1]])
    order = sorted_by(identity(len(owner)), left)
    for index in range(len(order)):
        checkpoint()
        a, b = ends[2 * order[index]], ends[2 * order[index] + 1]
        for point in range(len(x)):
            is_level = min(y[a], y[b]) <= y[point] <= max(y[a], y[b]) and point != a and point != b
            if (
                is_level
                and is_before(points, a, point) == is_before(points, point, b)
                and turn(points, a, b, point) == 0
            ):
                raise _touching(listed(point, a, b), size)
        for later in range(index + 1, len(order)):
            c, d = ends[2 * order[later]], ends[2 * order[later] + 1]
            if left[order[later]] > max(x[a], x[b]):
                break
            straddles = a != c and a != d and b != c and b != d and turn(points, a, b, c) * turn(points, a, b, d) < 0
            if straddles and turn(points, c, d, a) * turn(points, c, d, b) < 0:
                pairs.push_pair(owner[order[index]], owner[order[later]])
        if pairs.size > 4 * _MOST_DRAWN:
            raise Flaw("the edges cross millions of times")


def _touching(points: vec[i32], size: i64) -> Flaw:
    if max(points) < size:
        return flaw_of(Conflict(VERTEX_ON_EDGE, points))
    return Flaw("a vertex or a bend lies on an edge")


def check_same_crossings(drawn: vec[i32], crossings: Crossings, routes: vec[i32]) -> None:
    """Check that a drawing has just the crossings that were planned.

    `drawn` is what `crossings_drawn` returned, and `routes` what `check_routes` did.
    """
    stated = Stack()
    for route in routes:
        stated.push_pair(crossings.ends[2 * route], crossings.ends[2 * route + 1])
    if _as_set(drawn) != _as_set(stated.to_vec()):
        raise Flaw("the edges that cross in the drawing are not those that were to cross")


def _as_set(vertices: vec[i32]) -> set[frozenset[frozenset[int]]]:
    return {
        frozenset([frozenset(vertices[at : at + 2]), frozenset(vertices[at + 2 : at + 4])])
        for at in range(0, len(vertices), 4)
    }
