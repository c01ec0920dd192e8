"""The dual of an embedding: the regions into which it cuts the plane, and the two beside each edge."""

from fractions import Fraction

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.plane.outside import choose_outer
from core.plane.plane_graph import Copy, PlaneGraph
from core.proofs import Dual, Embedding, Points
from core.support.arrays import NONE, Stack, filled, listed
from core.support.deadline import checkpoint, tick


def dual_of(graph: Graph, embedding: Embedding) -> Dual:
    """Return the regions of an embedding, the two beside each edge, and their areas if it has points.

    Faces are numbered as the rotation meets them. If the embedding names no outer faces, the longest face of each
    component is outside.
    """
    rotation, points = embedding.rotation, embedding.points
    copy = Copy(rotation, len(rotation.neighbors))
    plane = copy.plane
    face, firsts = filled(plane.darts, NONE), Stack()  # dart -> face, and face -> a dart or NONE
    lone_face = filled(graph.size, NONE)
    for vertex in range(graph.size):
        if graph.degree(vertex) == 0:
            lone_face[vertex] = i32(firsts.size)
            firsts.push(NONE)
        for place in range(rotation.start[vertex], rotation.start[vertex + 1]):
            if face[copy.dart_of[place]] == NONE:
                plane.mark_face(copy.dart_of[place], face, firsts.size)
                firsts.push(copy.dart_of[place])

    def faces_at(steps: vec[i32]) -> vec[i32]:
        found = locate(rotation.start, rotation.neighbors, steps)
        for index in range(len(found)):
            if found[index] != NONE:
                found[index] = i32(face[copy.dart_of[found[index]]])
            elif steps[2 * index] != NONE:  # a vertex without edges
                found[index] = i32(lone_face[steps[2 * index]])
        return found

    chosen = embedding if embedding.outer is not None else choose_outer(graph, rotation, listed())
    assert chosen is not None
    outer = faces_at(chosen.outer or listed())
    region = _regions(firsts.size, outer, faces_at(embedding.hosts or listed()))
    ends, sides = filled(plane.darts, 0), filled(plane.darts, 0)
    for dart in range(plane.darts):
        tick(dart)
        ends[dart], sides[dart] = i32(plane.tail(dart)), i32(region[face[dart]])
    areas = None if points is None else _areas(plane, firsts.to_vec(), region, firsts.size - len(outer) + 1, points)
    return Dual(outer, region, ends, sides, areas)


def _regions(count: i64, outer: vec[i32], hosts: vec[i32]) -> vec[i32]:
    """Each inner face is a region. An outer face joins that of its host, which is settled before it."""
    region = filled(count, NONE)
    for face in outer:
        region[face] = 0
    regions: i64 = 0
    for face in range(count):
        if region[face] == NONE:
            regions += 1
            region[face] = i32(regions)
    for index in range(len(hosts)):
        if hosts[index] != NONE:
            region[outer[index]] = i32(region[hosts[index]])
    return region


def _areas(plane: PlaneGraph, firsts: vec[i32], region: vec[i32], count: i64, points: Points) -> vec[float]:
    """An outer face runs clockwise, so it takes from its region what it encloses."""
    areas = vec[float]([0.0] * count)
    for face in range(len(firsts)):
        if firsts[face] != NONE and region[face] != 0:
            is_exact = len(points.exact) > 0
            areas[region[face]] += (
                _exact_area(plane, firsts[face], points) if is_exact else _area(plane, firsts[face], points)
            )
    return areas


def _area(plane: PlaneGraph, first: i64, points: Points) -> float:
    """As a fan of triangles from the face's own first vertex, so that far coordinates cost no digits."""
    x, y = points.x, points.y
    origin, dart = plane.tail(first), plane.following[first]
    twice = 0.0
    while dart != first:
        tick(dart)
        a, b = plane.tail(dart), plane.head[dart]
        twice += (x[a] - x[origin]) * (y[b] - y[origin]) - (y[a] - y[origin]) * (x[b] - x[origin])
        dart = plane.following[dart]
    return twice / 2.0


def _exact_area(plane: PlaneGraph, first: i64, points: Points) -> float:
    twice = Fraction(0)
    for dart in plane.walk(first):
        checkpoint()
        (ax, ay), (bx, by) = points.exactly(plane.tail(dart)), points.exactly(plane.head[dart])
        twice += Fraction(ax) * Fraction(by) - Fraction(ay) * Fraction(bx)
    return float(twice / 2) if abs(twice) < 1e308 else float("inf")
