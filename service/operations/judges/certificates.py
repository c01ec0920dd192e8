"""The member `certificate`, of an answer or of a problem."""

import math

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import with_apex
from core.proofs import CROSSING, K4, K23, SAME_POINT, VERTEX_ON_EDGE, Conflict, Points, Separation
from core.questions.maps import site_of
from core.support.arrays import NONE, Stack, listed
from core.verify.drawing import check_conflict
from core.verify.multigraph import check_named_edges
from core.verify.orders import check_separation, check_separator
from core.verify.subdivision import check_edge_list, check_outer_obstruction, check_subdivision
from service.operations.judges.case import Case
from service.operations.judges.edges import check_ids_or_null
from service.operations.submitted import Submitted


def judge_certificate(case: Case) -> None:
    """Check a certificate of any type."""
    if not case.has("certificate"):
        return
    certificate = case.member("certificate")
    kind = certificate.member("type").word()
    if kind in ("disconnected", "cut_vertex"):
        pair = certificate.member("vertices").vertices(2)
        cut = i64(NONE) if kind == "disconnected" else certificate.member("vertex").vertex()
        s = case.vertex("s", pair[0])
        check_separation(case.graph, Separation(cut, pair[0], pair[1]), s, case.vertex("t", s))
    elif kind == "separator":
        check_separator(case.graph, certificate.member("vertices").vertices())
    elif kind == "search":
        if not case.has_no_cycle:
            raise Flaw("the search, run again, does not show that there is no Hamiltonian cycle")
    elif kind in (CROSSING, VERTEX_ON_EDGE, SAME_POINT):
        points = case.drawn_points()
        if points is None:
            raise Flaw("the certificate is about a drawing, so positions or coordinates must come with it")
        vertices = _conflict_vertices(certificate, kind)
        check_conflict(case.graph, points, Conflict(kind, vertices))
        _check_site(case, certificate, points, Conflict(kind, vertices))
        if kind == CROSSING and case.has_ids(certificate, "edge_ids"):
            check_named_edges(case.graph, vertices, certificate.member("edge_ids").edges(), "certificate's edges")
        if kind == VERTEX_ON_EDGE and case.has_ids(certificate, "id"):
            check_named_edges(case.graph, vertices[1:], listed(certificate.member("id").edge()), "certificate's edges")
    else:
        _judge_subdivision(case, certificate, kind)


def _check_site(case: Case, certificate: Submitted, points: Points, conflict: Conflict) -> None:
    if not certificate.has("point"):
        return
    stated, point = certificate.member("point"), site_of(case.document, points, conflict).point
    for axis in range(2):
        if not math.isclose(stated.item(stated.starts(2), axis).number(), point[axis], rel_tol=1e-9, abs_tol=1e-12):
            raise Flaw(f"the certificate's point should be {point}")
    if certificate.has("features"):
        case.leave_unchecked("features")


def _conflict_vertices(certificate: Submitted, kind: str) -> vec[i32]:
    if kind == SAME_POINT:
        return certificate.member("vertices").vertices(2)
    if kind == VERTEX_ON_EDGE:
        return extend(listed(certificate.member("vertex").vertex()), certificate.member("edge").vertices(2))
    certificate.member("edges").starts(2)
    return certificate.member("edges").pairs()


def _judge_subdivision(case: Case, certificate: Submitted, kind: str) -> None:
    has_apex = case.has("outer") and not (case.has("planar") or case.has("outerplanar"))
    subdivision = certificate.subdivision(has_apex)
    if kind in (K4, K23) and not has_apex:
        check_outer_obstruction(case.graph, subdivision)
    else:
        check_subdivision(with_apex(case.graph, case.vertices("outer")) if has_apex else case.graph, subdivision)
        case.planar = None if has_apex else False
    case.outerplanar = False
    if certificate.has("edges"):
        edges, ends = certificate.member("edges"), Stack()
        starts = edges.starts()
        for index in range(len(starts)):
            edges.item(starts, index).starts(2)
            for vertex in edges.item(starts, index).walk(has_apex):
                ends.push(vertex)
        check_edge_list(subdivision, ends.to_vec())
        if case.has_ids(certificate, "edge_ids"):
            check_ids_or_null(case, ends.to_vec(), certificate.member("edge_ids").edges(True), "certificate's edges")
