"""Checks of regions, their areas, and the two sides of each edge, against the faces that a checker traced."""

import math

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph, locate
from core.proofs import Dual, Points, Rotation
from core.support.arrays import NONE, filled
from core.support.deadline import tick
from core.verify.embedding import check_outer_faces
from core.verify.geometry import exact_area
from core.verify.orders import check_same_edges
from core.verify.rotation import Faces


def check_regions(graph: Graph, faces: Faces, outer: vec[i32], region: vec[i32]) -> None:
    """Check that each region but 0 has exactly one inner face, and that no component lies within itself.

    `region` gives each face its region. A region may also have any number of outer faces.
    """
    check_outer_faces(graph, faces, outer)
    count = faces.count - len(outer) + 1
    if len(region) != faces.count:
        raise Flaw("not every face is in a region")
    leaders, is_outer = graph.leaders(), filled(faces.count, 0)
    for face in outer:
        is_outer[face] = 1
    owner = filled(count, NONE)  # region -> the component of its inner face
    for face in range(faces.count):
        if not 0 <= region[face] < count:
            raise Flaw(f"face {face} is in none of the {count} regions")
        if not is_outer[face]:
            if region[face] == 0 or owner[region[face]] != NONE:
                raise Flaw(f"the inner face {face} has no region of its own")
            owner[region[face]] = i32(leaders[faces.vertices[faces.start[face]]])
    host = filled(graph.size, NONE)
    for face in outer:
        host[leaders[faces.vertices[faces.start[face]]]] = i32(owner[region[face]])
    met_from = filled(graph.size, NONE)
    for first in range(graph.size):
        leader = first
        while leader != NONE and met_from[leader] == NONE:
            met_from[leader], leader = i32(first), host[leader]
        if leader != NONE and met_from[leader] == first:
            raise Flaw("the component of {} lies within itself", leader)


def check_nesting(stated: vec[i32], region: vec[i32], outer: vec[i32], hosts: vec[i32]) -> None:
    """Check the stated outer faces and their regions against those of a drawing.

    `outer` has the drawing's outer faces, and `hosts` the face that each of those components lies in. Each must be
    among those `stated`, and in the region of its host.
    """
    is_stated = filled(len(region), 0)
    for face in stated:
        is_stated[face] = 1
    for index in range(len(outer)):
        host = hosts[index] if index < len(hosts) else i64(NONE)
        if not is_stated[outer[index]]:
            raise Flaw(f"face {outer[index]} is an outer face, and is not listed as one")
        if region[outer[index]] != (i64(0) if host == NONE else region[host]):
            raise Flaw(f"face {outer[index]} is not in the region that it lies in")


def check_sides_of_edges(graph: Graph, rotation: Rotation, faces: Faces, dual: Dual) -> None:
    """Check that the dual lists each edge once, with the regions that are on its two sides."""
    ends = dual.ends
    check_same_edges(graph, ends, "dual edges")
    steps = filled(2 * len(ends), 0)
    for end in range(len(ends)):
        steps[2 * end], steps[2 * end + 1] = i32(ends[end]), i32(ends[end ^ 1])
    darts = locate(rotation.start, rotation.neighbors, steps)
    for end in range(len(ends)):
        tick(end)
        if dual.sides[end] != dual.region[faces.of_dart[darts[end]]]:
            raise Flaw(
                f"region {dual.sides[end]} is not on the left of the step from {{}} to {{}}", ends[end], ends[end ^ 1]
            )


def check_areas(faces: Faces, region: vec[i32], areas: vec[float], points: Points) -> None:
    """By trapezoids, within the rounding of their sum. Region 0 has no area."""
    total, bulk = vec[float]([0.0] * len(areas)), vec[float]([0.0] * len(areas))
    x, y, vertices = points.x, points.y, faces.vertices
    for face in range(faces.count):
        begin, end = faces.start[face], faces.start[face + 1]
        if not points.is_in_doubles:
            area = exact_area(points, vertices[begin:end])
            total[region[face]] += float(area) if abs(area) < 1e308 else math.inf
            bulk[region[face]] += float(abs(area)) if abs(area) < 1e308 else math.inf
            continue
        for at in range(begin, end):
            tick(at)
            a, b, first = vertices[at], vertices[at + 1 if at + 1 < end else begin], vertices[begin]
            total[region[face]] += (x[a] - x[b]) * ((y[a] - y[first]) + (y[b] - y[first])) / 2.0
            bulk[region[face]] += (abs(x[a] - x[first]) + abs(x[b] - x[first])) * (
                abs(y[a] - y[first]) + abs(y[b] - y[first])
            )
    for index in range(1, len(areas)):
        if bulk[index] < math.inf and not abs(areas[index] - total[index]) <= 1e-9 * bulk[index] + 1e-300:
            raise Flaw(f"region {index} has the area {total[index]!r}, not {areas[index]!r}")
