"""/book-embedding."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Flaw, invalid
from core.graph import Graph
from core.hamiltonian.embedding import Circle
from core.model.document import Document
from core.proofs import OddCycle, Pages
from core.support.arrays import identity
from core.verify.orders import check_permutation
from core.verify.pages import check_odd_cycle, check_pages
from service.operations.fields import Vertices
from service.operations.options import Given, Misnamed, Options, fault_in, vertices_named
from service.operations.row import Operation
from service.operations.writer import Writer, reserve

ORDER: Final = Vertices("the vertices along the spine, comma-separated (default: vertex order)")


def _ask(document: Document, options: Options, given: Given) -> vec[i32]:
    reserve(document, 1, options.limits)
    if "order" not in given:
        return identity(document.graph.size)
    step = ""
    try:
        order = vertices_named(given["order"], document.labels)
        check_permutation(document.graph, order, "order")
        return order
    except Misnamed as error:
        detail, step = error.detail, error.step
    except Flaw as flaw:
        detail = flaw.describe(document.labels.name)
    raise invalid(fault_in(given, "order", f"{detail}. List every vertex once.", step))


def _solve(graph: Graph, order: vec[i32]) -> Pages | OddCycle:
    circle = Circle(graph, order, False)
    return circle.pages() if circle.is_embeddable() else circle.odd_cycle()


def _check(graph: Graph, order: vec[i32], proof: Pages | OddCycle) -> None:
    if isinstance(proof, Pages):
        check_pages(graph, order, proof)
    else:
        check_odd_cycle(graph, order, proof)


def _write(writer: Writer, order: vec[i32], proof: Pages | OddCycle, _: None) -> bool:
    writer.flag(b'"embeddable":', isinstance(proof, Pages))
    writer.vertices(b'"order":', order)
    if isinstance(proof, OddCycle):
        writer.pairs(b'"odd_cycle":', proof.ends)
        return False
    writer.pairs(b'"pages":[', proof.first)
    writer.pairs(b"", proof.second)
    writer.close(b"],")
    return True


BOOK_EMBEDDING: Final = Operation(
    "book-embedding", "Two pages for a given order", {"order": ORDER}, _ask, _solve, _check, _write
)
