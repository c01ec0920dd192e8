"""/triangulation."""

from typing import Final

from core.graph import Graph
from core.model.document import Document, Wanted
from core.plane.augmentation import triangulate
from core.proofs import Embedding, Triangulation
from core.verify.embedding import check_extends, check_triangulation
from core.verify.rotation import Faces
from service.operations.options import Given, Options
from service.operations.row import Operation
from service.operations.which import (
    WHICH,
    Failure,
    Which,
    ask_which,
    check_failure,
    check_which,
    solve_which,
    write_failure,
)
from service.operations.writer import Writer, reserve

_Proof = tuple[Embedding, Triangulation] | Failure


def _wants(options: Options) -> Wanted:
    return Wanted(positions=options.coordinates or options.offers_positions)


def _ask(document: Document, options: Options, given: Given) -> Which:
    reserve(document, 1, options.limits, 12 * document.graph.size)
    return ask_which(document, options, given)


def _solve(graph: Graph, which: Which) -> _Proof:
    found = solve_which(graph, which)
    return (found, triangulate(found)) if isinstance(found, Embedding) else found


def _check(graph: Graph, which: Which, proof: _Proof) -> Faces | None:
    if not isinstance(proof, tuple):
        check_failure(graph, which, proof)
        return None
    embedding, triangulation = proof
    faces = check_triangulation(graph, triangulation)
    if not which.is_free():
        check_which(graph, which, embedding)
        check_extends(embedding.rotation, triangulation.rotation)
    return faces


def _write(writer: Writer, which: Which, proof: _Proof, faces: Faces | None) -> bool:
    if not isinstance(proof, tuple):
        return write_failure(writer, proof)
    assert faces is not None
    writer.flag(b'"planar":', True)
    writer.pairs(b'"added":', proof[1].added)
    writer.rotation(proof[1].rotation)
    writer.number(b'"face_count":', max(faces.count, 1))
    return True


TRIANGULATION: Final = Operation(
    "triangulation", "The edges that make every face a triangle", WHICH, _ask, _solve, _check, _write, _wants
)
