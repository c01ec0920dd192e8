"""/st-numbering, /hamiltonian-embed and /book-embedding."""

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import (
    Fault,
    Flaw,
    Invalid,
    InvalidCycle,
    NoStNumbering,
    NotHamiltonian,
    Refusal,
    SearchExhausted,
    invalid,
)
from core.formats.builder import Document
from core.graph import Graph
from core.hamiltonian.embedding import Circle
from core.hamiltonian.search import Absent, find_cycle
from core.planarity.engines import embed
from core.proofs import Separation, Subdivision
from core.st_numbering import bipolar_orientation, st_number
from core.support.arrays import NONE, identity
from core.verify.orders import (
    check_cycle,
    check_orientation,
    check_permutation,
    check_separation,
    check_st_numbering,
)
from core.verify.pages import check_odd_cycle, check_pages, check_sides
from core.verify.rotation import check_rotation
from service.answers.options import Misnamed, Options, vertex_named, vertices_named
from service.answers.planarity import write_verdict
from service.answers.writer import Writer


def st_numbering(writer: Writer, options: Options) -> bool:
    graph = writer.document.graph
    if graph.size < 2:
        raise Invalid(f"An st-numbering needs at least two vertices, and the graph has {graph.size}. Add an edge.")
    writer.reserve(1 if options.orientation else 0, options.limits)
    s, t = _terminals(writer.document, options)
    order = st_number(graph, s, t)
    if isinstance(order, Separation):
        check_separation(graph, order, s, t)
        raise _no_numbering(writer.document, order)
    check_st_numbering(graph, order, s, t)
    writer.vertex(b'"s":', s)
    writer.vertex(b'"t":', t)
    writer.numbering(order)
    if options.orientation:
        ends = bipolar_orientation(graph, order)
        check_orientation(graph, order, ends)
        writer.pairs(b'"orientation":', ends)
    return True


def hamiltonian_embedding(writer: Writer, options: Options) -> bool:
    graph = writer.document.graph
    writer.reserve(3 if options.faces else 2, options.limits)
    if "cycle" in options.given:
        cycle = _given_cycle(writer.document, options)
    else:
        proof = embed(graph)
        if isinstance(proof, Subdivision):
            return write_verdict(writer, graph, proof)
        cycle = _found_cycle(writer.document)
    circle = Circle(graph, cycle, True)
    if not circle.is_embeddable():
        write_verdict(writer, graph, circle.subdivision())
        writer.vertices(b'"cycle":', cycle)
        _write_odd_cycle(writer, circle)
        return False
    rotation, pages = circle.rotation(), circle.pages()
    faces = check_rotation(graph, rotation)
    check_sides(cycle, rotation, pages)
    writer.flag(b'"planar":', True)
    writer.vertices(b'"cycle":', cycle)
    writer.pairs(b'"inside":', pages.first)
    writer.pairs(b'"outside":', pages.second)
    writer.rotation(rotation, faces, options.faces)
    return True


def book_embedding(writer: Writer, options: Options) -> bool:
    graph = writer.document.graph
    writer.reserve(1, options.limits)
    order = _given_order(writer.document, options) if "order" in options.given else identity(graph.size)
    circle = Circle(graph, order, False)
    writer.flag(b'"embeddable":', circle.is_embeddable())
    writer.vertices(b'"order":', order)
    if not circle.is_embeddable():
        _write_odd_cycle(writer, circle)
        return False
    pages = circle.pages()
    check_pages(graph, order, pages)
    writer.pairs(b'"pages":[', pages.first)
    writer.pairs(b"", pages.second)
    writer.close(b"],")
    return True


def _write_odd_cycle(writer: Writer, circle: Circle) -> None:
    odd = circle.odd_cycle()
    check_odd_cycle(circle.graph, circle.order, odd)
    writer.pairs(b'"odd_cycle":', odd.ends)


def _fault(options: Options, name: str, detail: str, step: str = "") -> list[Fault]:
    sentence = detail[0].upper() + detail[1:]
    if isinstance(options.given[name], str):
        return [{"parameter": name, "detail": sentence}]
    return [{"pointer": f"#/{name}{step}", "detail": sentence}]


def _terminal(document: Document, options: Options, name: str) -> i64:
    if name not in options.given:
        return NONE
    try:
        return vertex_named(options.given[name], document.labels)
    except Misnamed as error:
        raise invalid(_fault(options, name, f"{error.detail}. Choose one of its vertices as {name}.")) from None


def _terminals(document: Document, options: Options) -> tuple[i64, i64]:
    graph = document.graph
    s, t = _terminal(document, options, "s"), _terminal(document, options, "t")
    if s == NONE and t == NONE:
        for at in range(0, len(graph.ends), 2):
            if graph.ends[at] != graph.ends[at + 1]:
                return graph.ends[at], graph.ends[at + 1]
        return 0, 1
    if s == t:
        raise invalid(
            _fault(options, "t", f"both s and t are {document.labels.name(s)}. Choose two different vertices.")
        )
    return (_partner(graph, t) if s == NONE else s), (_partner(graph, s) if t == NONE else t)


def _partner(graph: Graph, vertex: i64) -> i64:
    """Its first neighbour. If it has none, any other vertex leads to the refusal that says so."""
    if graph.degree(vertex) > 0:
        return graph.neighbors[graph.start[vertex]]
    return 1 if vertex == 0 else 0


def _no_numbering(document: Document, separation: Separation) -> Refusal:
    writer, name = Writer(document, BytesWriter()), document.labels.name
    between = f"{name(separation.one)} and {name(separation.other)}"
    if separation.cut_vertex == NONE:
        writer.raw(b'{"type":"disconnected",')
        detail = f"The graph is not connected: no path joins {between}. Number each component on its own."
    else:
        writer.vertex(b'{"type":"cut_vertex","vertex":', separation.cut_vertex)
        detail = (
            f"{name(separation.cut_vertex)} is a cut vertex between {between}, even with an edge from s to t. "
            "Choose s and t on either side of every cut vertex, or number each block on its own."
        )
    writer.vertex(b'"vertices":[', separation.one)
    writer.vertex(b"", separation.other)
    writer.close(b"]}")
    return NoStNumbering(detail, (), writer.out.getvalue())


def _given_cycle(document: Document, options: Options) -> vec[i32]:
    step = ""
    try:
        cycle = vertices_named(options.given["cycle"], document.labels)
        if len(cycle) > 1 and cycle[0] == cycle[-1]:
            cycle = cycle[: len(cycle) - 1]
        check_cycle(document.graph, cycle)
        return cycle
    except Misnamed as error:
        detail, step = error.detail, error.step
    except Flaw as flaw:
        detail = flaw.describe(document.labels.name)
    faults = _fault(options, "cycle", f"{detail}. List every vertex once, along edges, or leave cycle out.", step)
    raise InvalidCycle(str(faults[0]["detail"]), faults)


def _found_cycle(document: Document) -> vec[i32]:
    found = find_cycle(document.graph)
    if found is None:
        raise SearchExhausted(
            "The search for a Hamiltonian cycle ended undecided. Send one as cycle, or use /embedding instead."
        )
    if isinstance(found, Absent):
        reason = found.reason if found.vertex == NONE else found.reason.format(document.labels.name(found.vertex))
        raise NotHamiltonian(f"The graph has no Hamiltonian cycle: {reason}. It is planar, so use /embedding.")
    check_cycle(document.graph, found)
    return found


def _given_order(document: Document, options: Options) -> vec[i32]:
    step = ""
    try:
        order = vertices_named(options.given["order"], document.labels)
        check_permutation(document.graph, order, "order")
        return order
    except Misnamed as error:
        detail, step = error.detail, error.step
    except Flaw as flaw:
        detail = flaw.describe(document.labels.name)
    raise invalid(_fault(options, "order", f"{detail}. List every vertex once.", step))
