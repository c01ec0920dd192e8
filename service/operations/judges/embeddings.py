"""Claims about an embedding: its rotation, faces, drawing and dual."""

import math

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.multigraph.bundles import steps_of_darts
from core.plane.multigraph import simple_rotation
from core.proofs import Dual, Points, Rotation, Triangulation
from core.questions.maps import square_metres
from core.support.arrays import NONE, Stack, filled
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
from core.verify.multigraph import (
    check_each_edge_once,
    check_sides_of_every_edge,
    edges_of_faces,
    rotation_from_face_edges,
    with_edges_between,
)
from core.verify.rotation import Faces, check_rotation
from service.operations.embedding_choice import paired
from service.operations.judges.bends import judge_bends
from service.operations.judges.case import Case
from service.operations.judges.edges import check_ids_or_null, edges_by_step, edges_meant, ids_in
from service.operations.submitted import Submitted


def judge_embedding(case: Case) -> None:
    """Check a rotation, its faces, and any edges that were added to make it a triangulation."""
    graph = case.graph
    listed = case.member("faces").walks() if case.has("faces") else None
    listed_edges = None if listed is None else _listed_face_edges(case, listed)
    if case.has("rotation"):
        rotation = _submitted_rotation(case)
    elif listed is not None and listed_edges is not None:
        rotation = rotation_from_face_edges(graph, listed, listed_edges)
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
        case.face_edges = None if rotation.edges is None else edges_of_faces(rotation, faces)
    case.planar = True
    if listed is None:
        return
    traced_edges = case.face_edges
    if listed_edges is None or graph.size == 0:
        case.face_at = check_faces(faces, listed)
    elif traced_edges is None:
        raise Flaw("the faces name their edges, and the rotation does not")
    else:
        traced = with_edges_between(graph, faces, traced_edges)
        case.face_at = check_faces(traced, with_edges_between(graph, listed, listed_edges))
    if case.has("outer_faces"):
        case.outer = outer = check_outer_faces(graph, faces, _traced(case, case.member("outer_faces")))
        if case.has("outer"):
            check_outside(graph, faces, outer, case.vertices("outer"))


def _submitted_rotation(case: Case) -> Rotation:
    entries = case.member("rotation")
    rotation = entries.rotation(has_added_edges=case.has("added"))
    if entries.is_list() and case.graph.size > 0:
        has_ids = case.has_ids(entries.item(entries.starts(), 0), "edge_ids")
        if has_ids and case.has("added"):
            _check_ids_of_triangulation(case, entries, rotation)
    return paired(case.graph, rotation) if case.multigraph and not case.has("added") else rotation


def _check_ids_of_triangulation(case: Case, entries: Submitted, rotation: Rotation) -> None:
    starts, places = entries.by_vertex()
    ids = Stack()
    for place in places:
        for edge in entries.item(starts, place).member("edge_ids").edges(may_be_null=True):
            ids.push(edge)
    check_ids_or_null(case, steps_of_darts(rotation), ids.to_vec(), "lists of neighbours")


def _listed_face_edges(case: Case, listed: Faces) -> vec[i32] | None:
    """Return the edge of each step of the listed faces, if the answer names them."""
    ids = case.ids("face_edge_ids")
    by_id = None if ids is None else edges_by_step(listed, ids, None)
    if not (case.has("face_edges") and case.has("dual_edges")):
        return by_id
    by_position = edges_by_step(listed, case.member("face_edges"), _dual_edges_sent(case, _dual_edges(case)[0]))
    if by_id is not None and list(by_id) != list(by_position):
        raise Flaw("face_edges and face_edge_ids name different edges")
    return by_position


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
    _judge_square_metres(case, regions, faces, Dual(outer, region, vec[i32](), vec[i32](), None))
    if not case.has("dual_edges"):
        return
    ends, sides = _dual_edges(case)
    if case.face_edges is None:
        check_sides_of_edges(case.graph, rotation, faces, Dual(outer, region, ends, sides, None))
    else:
        check_sides_of_every_edge(case.graph, faces, case.face_edges, region, _by_end_sent(case, ends, sides))


def _judge_square_metres(case: Case, regions: Submitted, faces: Faces, dual: Dual) -> None:
    starts = regions.starts()
    if len(starts) < 2 or not regions.item(starts, 1).has("area_m2"):
        return
    areas = None if case.points is None else square_metres(case.document, case.points, faces, dual)
    if areas is None:
        case.leave_unchecked("area_m2")
        return
    for index in range(1, len(starts)):
        stated = regions.item(starts, index).member("area_m2").number()
        if not math.isclose(stated, areas[index], rel_tol=1e-6, abs_tol=1e-6):
            raise Flaw(f"region {index} has {areas[index]!r} square metres, not {stated!r}")


def _dual_edges(case: Case) -> tuple[vec[i32], vec[i32]]:
    """Return the ends of each dual edge, and the regions on its left and its right."""
    entries, ends, sides = case.member("dual_edges"), Stack(), Stack()
    starts = entries.starts()
    for index in range(len(starts)):
        entry = entries.item(starts, index)
        pair = entry.member("edge").vertices(2)
        ends.push_pair(pair[0], pair[1])
        sides.push_pair(entry.member("left").natural(), entry.member("right").natural())
    return ends.to_vec(), sides.to_vec()


def _dual_edges_sent(case: Case, ends: vec[i32]) -> vec[i32]:
    edges = edges_meant(case, ends, ids_in(case, case.member("dual_edges")), "dual edges")
    check_each_edge_once(case.graph, edges, "dual edges")
    return edges


def _by_end_sent(case: Case, ends: vec[i32], sides: vec[i32]) -> vec[i32]:
    """Put the sides of the dual edges into the order and the direction in which the edges were sent."""
    edges, as_sent = _dual_edges_sent(case, ends), filled(len(sides), 0)
    for end in range(len(sides)):
        edge = edges[end >> 1]
        is_turned = ends[end & ~1] != case.graph.ends[2 * edge]
        as_sent[2 * edge + ((end & 1) ^ i64(is_turned))] = i32(sides[end])
    return as_sent
