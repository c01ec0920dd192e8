"""Claims about an embedding: its rotation, faces, drawing and dual."""

import math

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.plane.multigraph import simple_rotation
from core.proofs import Dual, Points, Triangulation
from core.support.arrays import NONE, filled
from core.verify.drawing import check_clockwise, check_no_crossing
from core.verify.dual import check_areas, check_nesting, check_regions, check_sides_of_edges
from core.verify.embedding import (
    check_faces,
    check_outer_faces,
    check_outside,
    check_triangulation,
    faces_at,
    rotation_from_faces,
)
from core.verify.rotation import check_rotation
from service.operations.judges.case import Case
from service.operations.judges.nonplanar import judge_bends
from service.operations.submitted import Submitted


def judge_embedding(case: Case) -> None:
    """Check a rotation, its faces, and any edges that were added to make it a triangulation."""
    graph = case.graph
    listed = case.member("faces").walks() if case.has("faces") else None
    if case.has("rotation"):
        rotation = case.member("rotation").rotation()
    elif listed is not None:
        rotation = rotation_from_faces(graph, listed)
    else:
        return
    if case.has("added"):
        faces = check_triangulation(graph, Triangulation(case.member("added").pairs(), rotation))
        case.expect_count("face_count", max(faces.count, i64(1)))
    else:
        faces = check_rotation(graph, rotation, True)
        case.expect_count("face_count", faces.count - graph.component_count() + 1)
        case.rotation, case.faces = rotation, faces
    case.planar = True
    if listed is None:
        return
    case.face_at = check_faces(faces, listed)
    if case.has("outer_faces"):
        case.outer = outer = check_outer_faces(graph, faces, _traced(case, case.member("outer_faces")))
        if case.has("outer"):
            check_outside(graph, faces, outer, case.vertices("outer"))


def _traced(case: Case, indices: Submitted) -> vec[i32]:
    faces = indices.naturals()
    for index in range(len(faces)):
        if faces[index] >= len(case.face_at):
            raise indices.fault(f"there is no face {faces[index]}")
        faces[index] = i32(case.face_at[faces[index]])
    return faces


def judge_drawing(case: Case) -> None:
    """Check a drawing. Beside a certificate, positions without routes only picture it, and claim just their bounds."""
    points = case.drawn_points()
    if points is None:
        return
    is_bent = case.has("routes") and not case.has("crossings")
    _check_bounds(case, judge_bends(case, points) if is_bent else points)
    if is_bent or case.has("certificate"):
        return
    case.points, case.planar = points, True
    case.nesting = nesting = check_no_crossing(case.graph, points)
    rotation, faces, outer = case.rotation, case.faces, case.outer
    if rotation is not None and faces is not None:
        check_clockwise(simple_rotation(case.graph, rotation), points)
        if outer is not None and rotation.edges is None:
            check_nesting(outer, filled(faces.count, 0), faces_at(rotation, faces, nesting.outer), vec[i32]())


def _check_bounds(case: Case, points: Points) -> None:
    for name, values in (("width", points.x), ("height", points.y)):
        most = case.member(name).number() if case.has(name) and case.has("layout") else math.nan
        for point in range(len(values)):
            if not math.isnan(most) and not 0.0 <= values[point] <= most:
                raise Flaw(f"a point lies outside the {name}")


def judge_dual(case: Case) -> None:
    """Check the regions, their areas and the sides of the edges, against the faces that have been checked."""
    rotation, faces, outer = case.rotation, case.faces, case.outer
    if not case.has("regions") or rotation is None or faces is None or outer is None:
        return
    regions, region = case.member("regions"), filled(faces.count, NONE)
    starts = regions.starts(faces.count - len(outer) + 1)
    areas, has_areas = vec[float]([math.nan] * len(starts)), False
    for index in range(len(starts)):
        entry = regions.item(starts, index)
        for face in _traced(case, entry.member("faces")):
            if region[face] != NONE:
                raise entry.fault("a face is in two regions")
            region[face] = i32(index)
        if index > 0 and entry.has("area") and not entry.member("area").is_null():
            areas[index], has_areas = entry.member("area").number(), True
    check_regions(case.graph, faces, outer, region)
    points, nesting = case.points, case.nesting
    if nesting is not None:
        check_nesting(outer, region, faces_at(rotation, faces, nesting.outer), faces_at(rotation, faces, nesting.hosts))
    if has_areas and points is not None:
        check_areas(faces, region, areas, points)
    elif has_areas:
        case.unchecked.append("area")
    if case.has("dual_edges"):
        edges = case.member("dual_edges")
        starts = edges.starts()
        ends, sides = filled(2 * len(starts), 0), filled(2 * len(starts), 0)
        for index in range(len(starts)):
            entry = edges.item(starts, index)
            pair = entry.member("edge").vertices(2)
            ends[2 * index], ends[2 * index + 1] = i32(pair[0]), i32(pair[1])
            sides[2 * index], sides[2 * index + 1] = (
                i32(entry.member("left").natural()),
                i32(entry.member("right").natural()),
            )
        check_sides_of_edges(case.graph, rotation, faces, Dual(outer, region, ends, sides, None))
