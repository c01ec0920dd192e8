"""/embedding."""

from typing import Final

from core.graph import Graph
from core.model.document import Document
from core.plane.multigraph import restore_multigraph, simple_rotation
from core.proofs import Embedding
from core.verify.embedding import check_embedding
from service.operations.fields import Flag
from service.operations.options import Given, Options
from service.operations.planarity import ALGORITHM
from service.operations.row import Operation
from service.operations.which import (
    WHICH,
    CheckedFaces,
    Failure,
    Which,
    ask_which,
    check_failure,
    check_which,
    solve_which,
    wants_positions,
    warn_of_coordinates,
    write_failure,
)
from service.operations.writer import Writer, reserve

FACES: Final = Flag("list the faces (default: true)")


def _ask(document: Document, options: Options, given: Given) -> Which:
    reserve(document, 2 if options.faces else 1, options.limits)
    return ask_which(document, options, given)


def _solve(graph: Graph, which: Which) -> Embedding | Failure:
    found = solve_which(graph, which)
    if not (which.options.multigraph and isinstance(found, Embedding)):
        return found
    rotation = which.multigraph_rotation or restore_multigraph(graph, found.rotation)
    return Embedding(rotation, found.outer, found.hosts, found.points)


def _check(graph: Graph, which: Which, proof: Embedding | Failure) -> "CheckedFaces | None":
    if not isinstance(proof, Embedding):
        check_failure(graph, which, proof)
        return None
    if proof.rotation.edges is None or which.is_free():
        return check_which(graph, which, proof)
    checked = check_embedding(graph, Embedding(proof.rotation, proof.outer))
    check_which(graph, which, Embedding(simple_rotation(graph, proof.rotation), proof.outer, proof.hosts, proof.points))
    return checked


def _write(writer: Writer, which: Which, proof: Embedding | Failure, checked: "CheckedFaces | None") -> bool:
    if not isinstance(proof, Embedding):
        return write_failure(writer, proof)
    assert checked is not None
    writer.flag(b'"planar":', True)
    writer.rotation(proof.rotation)
    if which.options.faces:
        writer.faces(checked[0], checked[1])
        warn_of_coordinates(writer, which)
    writer.face_count(checked[0])
    return True


EMBEDDING: Final = Operation(
    "embedding",
    "A rotation system, or a Kuratowski subdivision",
    {
        "algorithm": ALGORITHM,
        "faces": FACES,
        "multigraph": Flag("keep loops and repeated edges (default: false)"),
        **WHICH,
    },
    _ask,
    _solve,
    _check,
    _write,
    wants_positions,
)
