"""The dual of an embedding that has loops and repeated edges. It has an edge for each edge sent, in that order."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.plane.dual import dual_of, regions_of
from core.plane.multigraph import simple_rotation
from core.proofs import Dual, Embedding, Rotation
from core.support.arrays import NONE, Stack, bump, filled
from core.support.deadline import tick


def multigraph_dual(graph: Graph, embedding: Embedding) -> Dual:
    """Return the regions of an embedding whose rotation has `edges`, and the two beside each edge.

    Faces are numbered as the rotation meets them. If the embedding has no `outer`, each component's longest is outside.
    In a straight-line drawing, a loop and the gap between two repeats enclose no area.
    """
    faces = _Faces(graph, embedding.rotation)
    outer = faces.longest() if embedding.outer is None else faces.at(embedding.outer)
    hosts = vec[i32]() if embedding.hosts is None else faces.at(embedding.hosts)
    region = regions_of(faces.lengths.size, outer, hosts)
    sides = filled(len(graph.ends), 0)
    for dart in range(len(sides)):
        tick(dart)
        sides[faces.end_of[dart]] = i32(region[faces.of_dart[dart]])
    if embedding.points is None:
        return Dual(outer, region, graph.ends, sides, None)
    rotation = simple_rotation(graph, embedding.rotation)
    simple = dual_of(graph, Embedding(rotation, embedding.outer, embedding.hosts, embedding.points))
    assert simple.areas is not None
    areas = vec[float]([0.0] * (len(region) - len(outer) + 1))
    left_faces = faces.at(_both_ways(simple.ends))
    for end in range(len(left_faces)):
        tick(end)
        areas[region[left_faces[end]]] = simple.areas[simple.sides[end]]
    return Dual(outer, region, graph.ends, sides, areas)


def _both_ways(ends: vec[i32]) -> vec[i32]:
    steps = Stack(2 * len(ends))
    for end in range(len(ends)):
        steps.push_pair(ends[end], ends[end ^ 1])
    return steps.to_vec()


@final
class _Faces:
    """The faces of a multigraph's rotation. `end_of[dart]` is the index in `graph.ends` of the end that it leaves."""

    def __init__(self, graph: Graph, rotation: Rotation) -> None:
        self.graph: Final = graph
        self.rotation: Final = rotation
        self.end_of: Final = filled(len(graph.ends), NONE)
        self.of_dart: Final = filled(len(graph.ends), NONE)
        self.lengths: Final = Stack()
        self._dart_at: Final = filled(len(graph.ends), NONE)
        self._lone_face: Final = filled(graph.size, NONE)
        self._a_vertex: Final = Stack()  # of each face
        self._pair_darts()
        self._trace()

    def at(self, steps: vec[i32]) -> vec[i32]:
        """Return the face on the left of each step. Of repeated edges, the step takes the leftmost."""
        found = locate(self.rotation.start, self.rotation.neighbors, steps)
        for index in range(len(found)):
            if found[index] != NONE:
                found[index] = i32(self.of_dart[found[index]])
            elif steps[2 * index] != NONE:
                found[index] = i32(self._lone_face[steps[2 * index]])
        return found

    def longest(self) -> vec[i32]:
        """Return the longest face of each component."""
        leaders, lengths = self.graph.leaders(), self.lengths.items
        best, faces = filled(self.graph.size, NONE), Stack()
        for face in range(self.lengths.size):
            tick(face)
            leader = leaders[self._a_vertex.items[face]]
            if best[leader] == NONE or lengths[face] > lengths[best[leader]]:
                best[leader] = i32(face)
        for face in best:
            if face != NONE:
                faces.push(face)
        return faces.to_vec()

    def _pair_darts(self) -> None:
        rotation, end_of, dart_at = self.rotation, self.end_of, self._dart_at
        edges = rotation.edges
        assert edges is not None
        for dart in range(len(edges)):
            tick(dart)
            end = 2 * edges[dart]
            if self.graph.ends[end + 1] != rotation.neighbors[dart] or dart_at[end] != NONE:
                end += 1
            end_of[dart], dart_at[end] = i32(end), i32(dart)

    def _trace(self) -> None:
        start, lone_face = self.rotation.start, self._lone_face
        for vertex in range(self.graph.size):
            tick(vertex)
            if start[vertex] == start[vertex + 1]:
                lone_face[vertex] = i32(self._new_face(vertex))
            for dart in range(start[vertex], start[vertex + 1]):
                if self.of_dart[dart] == NONE:
                    self._mark(dart, self._new_face(vertex))

    def _new_face(self, vertex: i64) -> i64:
        self._a_vertex.push(vertex)
        self.lengths.push(0)
        return self.lengths.size - 1

    def _mark(self, dart: i64, face: i64) -> None:
        start, of_dart = self.rotation.start, self.of_dart
        while of_dart[dart] == NONE:
            tick(dart)
            of_dart[dart] = i32(face)
            bump(self.lengths.items, face)
            head = self.rotation.neighbors[dart]
            dart = self._dart_at[self.end_of[dart] ^ 1] + 1
            if dart == start[head + 1]:
                dart = start[head]
