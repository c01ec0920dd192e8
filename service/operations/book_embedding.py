"""/book-embedding: two pages without crossings, for a given order of the vertices."""

from dataclasses import dataclass
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Flaw, invalid
from core.multigraph.bundles import ends_of
from core.proofs import OddCycle, Pages
from core.questions.pages import book_embedding, pages_of_every_edge
from core.support.arrays import identity
from core.verify.orders import check_permutation
from service.operations.options import Sent, option
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import ORDER
from service.operations.vertices import BadValue, fault_in, vertices_named
from service.operations.writer import Writer


@dataclass(frozen=True)
class BookOptions:
    """The options of /book-embedding."""

    order: Sent | None = option(ORDER)


@final
class Book:
    """The order along the spine, and its two pages or the reason why there are none."""

    def __init__(self, order: vec[i32], proof: Pages | OddCycle) -> None:
        self.order: Final = order
        self.proof: Final = proof
        self.edges: list[vec[i32]] = []  # for a multigraph: the edges sent that lie on each page


def _answer(request: Request, options: BookOptions) -> Book:
    request.refuse_if_too_long(1)
    order = identity(request.graph.size) if options.order is None else _checked_order(request, options.order)
    proof = book_embedding(request.graph, order)
    if not (request.multigraph and isinstance(proof, Pages)):
        return Book(order, proof)
    first, second = pages_of_every_edge(request.graph, order, proof)
    book = Book(order, Pages(ends_of(request.graph, first), ends_of(request.graph, second)))
    book.edges = [first, second]
    return book


def _checked_order(request: Request, sent: Sent) -> vec[i32]:
    labels, step = request.document.labels, ""
    try:
        order = vertices_named(sent, labels)
        check_permutation(request.graph, order, "order")
        return order
    except BadValue as error:
        detail, step = error.detail, error.step
    except Flaw as flaw:
        detail = flaw.describe(labels.name)
    raise invalid(fault_in("order", sent, f"{detail}. List every vertex once.", step))


def _is_yes(answer: Book) -> bool:
    return isinstance(answer.proof, Pages)


def _write(writer: Writer, options: BookOptions, answer: Book) -> None:
    proof = answer.proof
    writer.flag(b'"embeddable":', _is_yes(answer))
    writer.vertices(b'"order":', answer.order)
    if isinstance(proof, OddCycle):
        writer.some_edges(b'"odd_cycle":', b'"odd_cycle_ids":', proof.ends)
        return
    writer.pairs(b'"pages":[', proof.first)
    writer.pairs(b"", proof.second)
    writer.close(b"],")
    if writer.ids is not None:
        writer.edge_ids(b'"page_ids":[', answer.edges[0])
        writer.edge_ids(b"", answer.edges[1])
        writer.close(b"],")
    writer.multigraph()


OPERATION: Final = Operation(
    "book-embedding", "Two pages for a given order", BookOptions, _answer, _write, _is_yes, takes_multigraph=True
)
