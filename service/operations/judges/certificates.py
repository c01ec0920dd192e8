"""The member `certificate`, of an answer or of a problem."""

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import with_apex
from core.proofs import CROSSING, K4, K23, SAME_POINT, VERTEX_ON_EDGE, Conflict, Separation
from core.support.arrays import NONE, Stack, listed
from core.verify.drawing import check_conflict
from core.verify.orders import check_separation, check_separator
from core.verify.subdivision import check_edge_list, check_outer_obstruction, check_subdivision
from service.operations.judges.case import Case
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
        check_conflict(case.graph, points, Conflict(kind, _conflict_vertices(certificate, kind)))
    else:
        _judge_subdivision(case, certificate, kind)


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
