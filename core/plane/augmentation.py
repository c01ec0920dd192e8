"""Augmenting an embedding to a simple triangulation: connect it, make it biconnected, fill the faces."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import locate
from core.plane.plane_graph import Copy, PlaneGraph
from core.proofs import Embedding, Rotation, Triangulation
from core.support.arrays import NONE, Stack, accumulate, bump, filled, listed, mapped
from core.support.deadline import tick


@final
class Mesh:
    """A triangulation of three vertices or more, laid out as in `Tiling`. `outside` is a dart in the outer face."""

    def __init__(self, embedding: Embedding) -> None:
        rotation = embedding.rotation
        copy = Copy(rotation, 6 * len(rotation.start) - 18, True)
        self.plane: Final = copy.plane
        self.vertex_at: Final = copy.vertex_at
        self.outside: Final = _connect(copy, embedding)
        _cut_repeated_corners(copy.plane)
        _fill_faces(copy.plane)


def triangulate(embedding: Embedding) -> Triangulation:
    """Return the edges that make an embedding a simple triangulation, and its rotation, in linear time."""
    size, given = len(embedding.rotation.start) - 1, len(embedding.rotation.neighbors)
    if size < 2:
        return Triangulation(listed(), embedding.rotation)
    if size == 2:
        added = listed(0, 1) if given == 0 else listed()
        return Triangulation(added, Rotation(listed(0, 1, 2), listed(1, 0)))
    mesh = Mesh(embedding)
    own = mesh.plane.rotation()
    start, neighbors = filled(size + 1, 0), filled(len(own.neighbors), 0)
    for corner in range(size):
        bump(start, mesh.vertex_at[corner] + 1, own.start[corner + 1] - own.start[corner])
    accumulate(start)
    for corner in range(size):
        tick(corner)
        shift = start[mesh.vertex_at[corner]] - own.start[corner]
        for dart in range(own.start[corner], own.start[corner + 1]):
            neighbors[shift + dart] = i32(mesh.vertex_at[own.neighbors[dart]])
    return Triangulation(mapped(mesh.plane.head[given:], mesh.vertex_at), Rotation(start, neighbors))


def _connect(copy: Copy, embedding: Embedding) -> i64:
    """Join each component to the face that it lies in, or to the one before it. Return a dart of the outer face."""
    plane, outer, hosts = copy.plane, embedding.outer, embedding.hosts
    if outer is None:
        for index in range(1, copy.roots.size):
            one, other = copy.roots.items[index - 1], copy.roots.items[index]
            plane.add_edge(one, plane.leaving[one], other, plane.leaving[other])
        return 0
    corners, host_corners = _darts(copy, embedding.rotation, outer), _darts(copy, embedding.rotation, hosts or listed())
    last: i64 = NONE  # a vertex on the outer face, and the dart after its corner there
    outside: i64 = NONE
    for index in range(len(corners)):
        tick(index)
        vertex, corner = copy.copy_of[outer[2 * index]], corners[index]
        host = host_corners[index] if index < len(host_corners) else i64(NONE)
        if host != NONE:
            plane.add_edge(plane.tail(host), host, vertex, corner)
        elif last == NONE:
            last, outside = vertex, corner
        else:
            last, outside = vertex, plane.add_edge(last, outside, vertex, corner) ^ 1
    return outside if outside != NONE else plane.leaving[last]


def _darts(copy: Copy, rotation: Rotation, steps: vec[i32]) -> vec[i32]:
    darts = Stack()
    for place in locate(rotation.start, rotation.neighbors, steps):
        darts.push(i64(NONE) if place == NONE else copy.dart_of[place])
    return darts.to_vec()


def _cut_repeated_corners(plane: PlaneGraph) -> None:
    """A face that meets a vertex twice has a cut vertex there, whose two neighbours can be joined."""
    walked = filled(len(plane.head), 0)
    met_by = filled(plane.size, NONE)
    for first in range(plane.darts):
        if walked[first]:
            continue
        met_by[plane.tail(first)] = i32(first)
        dart = first
        while plane.following[dart] != first:
            tick(dart)
            onward = plane.following[dart]
            walked[dart] = walked[onward] = 1
            if met_by[plane.head[dart]] == first:
                dart = plane.split_face(dart, plane.following[onward])
            else:
                met_by[plane.head[dart]] = i32(first)
                dart = onward


def _fill_faces(plane: PlaneGraph) -> None:
    """In a face v a b c..., add vb; if that exists outside the face, then ac cannot, so add ac."""
    adjacent_to = filled(plane.size, NONE)
    for vertex in range(plane.size):
        if plane.darts == len(plane.head):
            return
        first = dart = plane.leaving[vertex]
        while adjacent_to[plane.head[dart]] != vertex:
            adjacent_to[plane.head[dart]] = i32(vertex)
            dart = plane.clockwise(dart)
        while True:
            _fill_face(plane, dart, vertex, adjacent_to)
            dart = plane.clockwise(dart)
            if dart == first:
                break


def _fill_face(plane: PlaneGraph, dart: i64, vertex: i64, adjacent_to: vec[i32]) -> None:
    while True:
        tick(dart)
        second = plane.following[dart]
        third = plane.following[second]
        if plane.head[third] == vertex:
            return
        if adjacent_to[plane.head[second]] == vertex:
            plane.split_face(second, plane.following[third])
        else:
            adjacent_to[plane.head[second]] = i32(vertex)
            dart = plane.split_face(dart, third)
