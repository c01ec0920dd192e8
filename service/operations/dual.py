"""/dual."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.model.document import Document
from core.plane.dual import dual_of
from core.proofs import Dual, Embedding
from core.support.arrays import bucket_sort, identity, listed
from core.support.deadline import tick
from core.verify.dual import check_areas, check_nesting, check_regions, check_sides_of_edges
from core.verify.embedding import check_outer_faces, faces_at
from core.verify.rotation import check_rotation
from service.operations.options import Given, Options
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

_Proof = tuple[Embedding, Dual] | Failure


def _ask(document: Document, options: Options, given: Given) -> Which:
    reserve(document, 2, options.limits)
    return ask_which(document, options, given)


def _solve(graph: Graph, which: Which) -> _Proof:
    found = solve_which(graph, which)
    return (found, dual_of(graph, found)) if isinstance(found, Embedding) else found


def _check(graph: Graph, which: Which, proof: _Proof) -> "CheckedFaces | None":
    if not isinstance(proof, tuple):
        check_failure(graph, which, proof)
        return None
    embedding, dual = proof
    rotation, outer, hosts = embedding.rotation, embedding.outer, embedding.hosts
    faces = check_rotation(graph, rotation, True) if which.is_free() else check_which(graph, which, embedding, True)[0]
    check_regions(graph, faces, dual.outer, dual.region)
    placed = dual.outer if outer is None else faces_at(rotation, faces, outer)
    check_nesting(dual.outer, dual.region, placed, listed() if hosts is None else faces_at(rotation, faces, hosts))
    check_sides_of_edges(graph, rotation, faces, dual)
    if which.points is not None and dual.areas is not None:
        check_areas(faces, dual.region, dual.areas, which.points)
    elif which.points is not None or dual.areas is not None:
        raise Flaw("there are areas without positions, or positions without areas")
    return faces, check_outer_faces(graph, faces, dual.outer)


def _write(writer: Writer, which: Which, proof: _Proof, checked: "CheckedFaces | None") -> bool:
    if not isinstance(proof, tuple):
        return write_failure(writer, proof)
    assert checked is not None
    dual = proof[1]
    writer.flag(b'"planar":', True)
    writer.faces(checked[0], checked[1])
    _write_regions(writer, dual.region, len(dual.region) - len(dual.outer) + 1, dual.areas)
    writer.raw(b'"dual_edges":[')
    for end in range(0, len(dual.ends), 2):
        writer.raw(b'{"edge":')
        writer.run(dual.ends, end, end + 2)
        writer.number(b'"left":', dual.sides[end])
        writer.number(b'"right":', dual.sides[end + 1])
        writer.close(b"},")
    writer.close(b"],")
    warn_of_coordinates(writer, which)
    return True


def _write_regions(writer: Writer, region: vec[i32], count: i64, areas: vec[float] | None) -> None:
    faces = bucket_sort(identity(len(region)), region, count)
    at: i64 = 0
    writer.raw(b'"regions":[')
    for index in range(count):
        tick(index)
        writer.raw(b'{"faces":[')
        while at < len(faces) and region[faces[at]] == index:
            writer.number(b"", faces[at])
            at += 1
        writer.close(b"],")
        if areas is not None and index > 0:
            writer.value(b'"area":', areas[index])
        writer.close(b"},")
    writer.close(b"],")


DUAL: Final = Operation(
    "dual",
    "The regions of an embedding, and the two sides of each edge",
    WHICH,
    _ask,
    _solve,
    _check,
    _write,
    wants_positions,
)
