"""The dual of an embedding: the regions into which it cuts the plane, and the two beside each edge."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.plane.areas import areas_of
from core.plane.outside import choose_outer
from core.plane.plane_graph import Copy
from core.proofs import Dual, Embedding
from core.support.arrays import NONE, Stack, filled, listed
from core.support.deadline import tick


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
    region = regions_of(firsts.size, outer, faces_at(embedding.hosts or listed()))
    ends, sides = filled(plane.darts, 0), filled(plane.darts, 0)
    for dart in range(plane.darts):
        tick(dart)
        ends[dart], sides[dart] = i32(plane.tail(dart)), i32(region[face[dart]])
    areas = None if points is None else areas_of(plane, firsts.to_vec(), region, firsts.size - len(outer) + 1, points)
    return Dual(outer, region, ends, sides, areas)


def regions_of(count: i64, outer: vec[i32], hosts: vec[i32]) -> vec[i32]:
    """Return the region of each of `count` faces, given each component's outer face and the face that it lies in.

    Each inner face is a region of its own. An outer face joins the region of its host, which comes before it in
    `outer`, or region 0 if it has none.
    """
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
