"""A rotation system is planar when it holds exactly the graph's edges and Euler's formula holds.

The check has to trace the faces, so it is also where they come from.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, bump, filled
from core.support.deadline import tick


@final
class Faces:
    """Face k is the closed walk `vertices[start[k]:start[k+1]]`. `of_dart` is empty unless it was asked for."""

    def __init__(self, start: vec[i32], vertices: vec[i32], of_dart: vec[i32] | None = None) -> None:
        self.of_dart: Final = vec[i32]() if of_dart is None else of_dart
        self.start: Final = start
        self.vertices: Final = vertices
        self.count = len(start) - 1

    # build: inline
    def length(self, face: i64) -> i64:
        """Return the number of steps round a face, or 1 for the face of a vertex without edges."""
        return self.start[face + 1] - self.start[face]

    def outer(self, graph: Graph) -> vec[i32]:
        """Return the longest face of each component."""
        leaders = graph.leaders()
        longest = filled(graph.size, NONE)
        for face in range(self.count):
            leader = leaders[self.vertices[self.start[face]]]
            if longest[leader] == NONE or self.length(face) > self.length(longest[leader]):
                longest[leader] = i32(face)
        outer = Stack()
        for face in longest:
            if face != NONE:
                outer.push(face)
        return outer.to_vec()


def check_rotation(graph: Graph, rotation: Rotation, with_darts: bool = False) -> Faces:
    """Check that the rotation is a planar embedding of the graph, and return its faces.

    A rotation with `edges` is held to the edges as they were sent, and any other to the simple graph. With
    `with_darts`, the result also tells the face of each dart.
    """
    edges = rotation.edges
    if edges is None:
        following = _follow_neighbors(graph, rotation)
    else:
        following = _follow_edges(graph, rotation, edges)
    faces = _trace(rotation, following, with_darts)
    if graph.size - (len(following) >> 1) + faces.count != 2 * graph.component_count():
        raise _not_planar(graph, rotation, faces)
    return faces


def _follow_neighbors(graph: Graph, rotation: Rotation) -> vec[i32]:
    """Return, for each dart from u to v, the dart out of v that follows it on its face."""
    start, neighbors = rotation.start, rotation.neighbors
    for vertex in range(graph.size):
        if start[vertex + 1] != graph.start[vertex + 1]:
            raise _wrong_neighbors(graph, rotation, vertex)
    darts = len(neighbors)
    cursor = start[:]
    arriving = filled(2 * len(neighbors), 0)  # the darts into each vertex, as pairs: tail, dart
    for vertex in range(graph.size):
        tick(vertex)
        for dart in range(start[vertex], start[vertex + 1]):
            slot = cursor[neighbors[dart]]
            cursor[neighbors[dart]] = i32(slot + 1)
            if slot < darts:  # past the end only if a list is wrong, which is found below
                arriving[2 * slot] = i32(vertex)
                arriving[2 * slot + 1] = i32(dart)
    dart_to = cursor  # reused: neighbour -> the dart to it from the current vertex
    for vertex in range(graph.size):
        dart_to[vertex] = NONE
    following = filled(len(neighbors), NONE)
    for vertex in range(graph.size):
        tick(vertex)
        begin, end = start[vertex], start[vertex + 1]
        for dart in range(begin, end):
            dart_to[neighbors[dart]] = i32(dart)
        for slot in range(begin, end):
            if dart_to[graph.neighbors[slot]] < begin:
                raise _wrong_neighbors(graph, rotation, vertex)
            onward = dart_to[arriving[2 * slot]] + 1
            following[arriving[2 * slot + 1]] = i32(onward if onward < end else begin)
    return following


def _wrong_neighbors(graph: Graph, rotation: Rotation, vertex: i64) -> Flaw:
    missing = set(graph.neighbors[graph.start[vertex] : graph.start[vertex + 1]])
    for other in rotation.neighbors[rotation.start[vertex] : rotation.start[vertex + 1]]:
        if other in missing:
            missing.remove(other)
        elif graph.adjacent(vertex, other):
            return Flaw("the rotation at {} lists {} twice", vertex, other)
        else:
            return Flaw("the rotation at {} lists {}, which is not its neighbour", vertex, other)
    return Flaw("the rotation at {} lacks its neighbour {}", vertex, min(missing))


def _follow_edges(graph: Graph, rotation: Rotation, edges: vec[i32]) -> vec[i32]:
    """Do the same for a multigraph, in which the two darts of an edge are paired by its number."""
    ends, start = graph.ends, rotation.start
    dart_at = filled(len(ends), NONE)  # index into `ends` -> dart
    for vertex in range(graph.size):
        tick(vertex)
        for dart in range(start[vertex], start[vertex + 1]):
            edge, other = edges[dart], rotation.neighbors[dart]
            if not 0 <= edge < len(ends) >> 1:
                raise Flaw(f"the rotation at {{}} names edge {edge}, which does not exist", vertex)
            end = 2 * edge
            if ends[end] != vertex or (other == vertex and dart_at[end] != NONE):
                end += 1
            if ends[end] != vertex or ends[end ^ 1] != other:
                raise Flaw(f"edge {edge} does not join {{}} and {{}}", vertex, other)
            if dart_at[end] != NONE:
                raise Flaw(f"the rotation at {{}} lists edge {edge} too often", vertex)
            dart_at[end] = i32(dart)
    following = filled(len(ends), NONE)
    for end in range(len(ends)):
        tick(end)
        head = ends[end]
        if dart_at[end] == NONE:
            raise Flaw(f"the rotation at {{}} lacks edge {end >> 1}", head)
        onward = dart_at[end] + 1
        following[dart_at[end ^ 1]] = i32(onward if onward < start[head + 1] else start[head])
    return following


def _trace(rotation: Rotation, following: vec[i32], with_darts: bool) -> Faces:
    """Walk round each face. This uses up `following`."""
    size = len(rotation.start) - 1
    darts = len(following)
    start = Stack(darts // 3 + 2)
    vertices = filled(darts + size, 0)
    of_dart = filled(darts if with_darts else i64(0), NONE)
    neighbors = rotation.neighbors
    length: i64 = 0
    for origin in range(size):
        begin, end = rotation.start[origin], rotation.start[origin + 1]
        if begin == end:
            start.push(length)
            vertices[length] = i32(origin)
            length += 1
        for first in range(begin, end):
            if following[first] == NONE:
                continue
            start.push(length)
            vertex, dart = origin, first
            while following[dart] != NONE:
                tick(length)
                vertices[length] = i32(vertex)
                length += 1
                vertex, onward = neighbors[dart], following[dart]
                following[dart] = NONE
                if with_darts:
                    of_dart[dart] = i32(start.size - 1)
                dart = onward
    start.push(length)
    return Faces(start.to_vec(), vertices, of_dart)


def _not_planar(graph: Graph, rotation: Rotation, faces: Faces) -> Flaw:
    leaders = graph.leaders()
    found, needed = filled(graph.size, 0), filled(graph.size, 4)  # both doubled
    for vertex in range(graph.size):
        bump(needed, leaders[vertex], rotation.start[vertex + 1] - rotation.start[vertex] - 2)
    for face in range(faces.count):
        bump(found, leaders[faces.vertices[faces.start[face]]], 2)
    leader: i64 = 0
    while leaders[leader] != leader or found[leader] == needed[leader]:
        leader += 1
    return Flaw(
        f"the rotation is not planar: the component of {{}} has {found[leader] >> 1} faces, "
        f"and Euler's formula needs {needed[leader] >> 1}",
        leader,
    )
