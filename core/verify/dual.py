"""Checks of regions, their areas, and the two sides of each edge, against the faces that a checker traced."""

import sys
from fractions import Fraction

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph, locate
from core.proofs import Dual, Points, Rotation
from core.support.arrays import NONE, filled
from core.support.deadline import checkpoint, tick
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
    """Check that each region but 0 has the stated area, to eight digits.

    The areas are summed as trapezoids in doubles. Where rounding, overflow or underflow could have spoilt a sum, it is
    done again exactly.
    """
    total, terms = vec[float]([0.0] * len(areas)), vec[float]([0.0] * len(areas))
    x, y, vertices = points.x, points.y, faces.vertices
    for face in range(faces.count):
        begin, end = faces.start[face], faces.start[face + 1]
        base = y[vertices[begin]]
        for at in range(begin, end):
            tick(at)
            a, b = vertices[at], vertices[at + 1 if at + 1 < end else begin]
            total[region[face]] += (x[a] - x[b]) * ((y[a] - base) + (y[b] - base)) / 2.0
            terms[region[face]] += abs(x[a] - x[b]) * (abs(y[a] - base) + abs(y[b] - base))
    exact: dict[int, Fraction] = {}
    for face in range(faces.count):
        tick(face)
        own = region[face]
        is_reliable = points.is_in_doubles and 1e-280 < total[own] < 1e300 and terms[own] < 1e5 * total[own]
        if own != 0 and not is_reliable:
            exact[own] = exact.get(own, 0) + exact_area(points, vertices[faces.start[face] : faces.start[face + 1]])
    for index, area in exact.items():
        checkpoint()
        if abs(area) > sys.float_info.max:
            raise Flaw(f"region {index} has an area that no double holds")
        total[index] = float(area)
    for own in range(1, len(areas)):
        if not abs(areas[own] - total[own]) <= 1e-8 * total[own]:
            raise Flaw(f"region {own} has the area {total[own]!r}, not {areas[own]!r}")
