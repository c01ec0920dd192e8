"""/st-numbering."""

from typing import Final, TypeAlias, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Invalid, NoStNumbering, Refusal, invalid
from core.graph import Graph
from core.model.document import Document
from core.proofs import Separation
from core.st_numbering import bipolar_orientation, st_number
from core.support.arrays import NONE
from core.verify.orders import check_orientation, check_separation, check_st_numbering
from service.operations.fields import Flag, Vertices
from service.operations.options import Given, Misnamed, Options, fault_in, vertex_named
from service.operations.row import Operation
from service.operations.writer import Writer, reserve

TERMINALS: Final = {"s": Vertices("the vertex with number 1"), "t": Vertices("the vertex with the highest number")}


@final
class _Question:
    def __init__(self, s: i64, t: i64, orientation: bool) -> None:
        self.s: Final = s
        self.t: Final = t
        self.orientation: Final = orientation


_Proof: TypeAlias = "tuple[vec[i32], vec[i32]] | Separation"  # the order, and the orientation if it was asked for


def _ask(document: Document, options: Options, given: Given) -> _Question:
    graph = document.graph
    if graph.size < 2:
        raise Invalid(f"An st-numbering needs at least two vertices, and the graph has {graph.size}. Add an edge.")
    reserve(document, 1 if options.orientation else 0, options.limits)
    s, t = _terminal(document, given, "s"), _terminal(document, given, "t")
    if s == NONE and t == NONE:
        s, t = _first_edge(graph)
    if s == t:
        raise invalid(
            fault_in(given, "t", f"both s and t are {document.labels.name(s)}. Choose two different vertices.")
        )
    return _Question(
        _partner(graph, t) if s == NONE else s, _partner(graph, s) if t == NONE else t, options.orientation
    )


def _terminal(document: Document, given: Given, name: str) -> i64:
    if name not in given:
        return NONE
    try:
        return vertex_named(given[name], document.labels)
    except Misnamed as error:
        raise invalid(fault_in(given, name, f"{error.detail}. Choose one of its vertices as {name}.")) from None


def _first_edge(graph: Graph) -> tuple[i64, i64]:
    for at in range(0, len(graph.ends), 2):
        if graph.ends[at] != graph.ends[at + 1]:
            return graph.ends[at], graph.ends[at + 1]
    return 0, 1


def _partner(graph: Graph, vertex: i64) -> i64:
    """Its first neighbour. If it has none, any other vertex leads to the refusal that says so."""
    if graph.degree(vertex) > 0:
        return graph.neighbors[graph.start[vertex]]
    return 1 if vertex == 0 else 0


def _solve(graph: Graph, question: _Question) -> _Proof:
    order = st_number(graph, question.s, question.t)
    if isinstance(order, Separation):
        return order
    return order, bipolar_orientation(graph, order) if question.orientation else vec[i32]()


def _check(graph: Graph, question: _Question, proof: _Proof) -> None:
    if isinstance(proof, Separation):
        check_separation(graph, proof, question.s, question.t)
        return
    check_st_numbering(graph, proof[0], question.s, question.t)
    if question.orientation:
        check_orientation(graph, proof[0], proof[1])


def _write(writer: Writer, question: _Question, proof: _Proof, _: None) -> bool:
    if isinstance(proof, Separation):
        raise _no_numbering(writer.aside(), proof)
    writer.vertex(b'"s":', question.s)
    writer.vertex(b'"t":', question.t)
    writer.numbering(proof[0])
    if question.orientation:
        writer.pairs(b'"orientation":', proof[1])
    return True


def _no_numbering(aside: Writer, separation: Separation) -> Refusal:
    name = aside.labels.name
    between = f"{name(separation.one)} and {name(separation.other)}"
    if separation.cut_vertex == NONE:
        aside.raw(b'{"type":"disconnected",')
        detail = f"The graph is not connected: no path joins {between}. Number each component on its own."
    else:
        aside.vertex(b'{"type":"cut_vertex","vertex":', separation.cut_vertex)
        detail = (
            f"{name(separation.cut_vertex)} is a cut vertex between {between}, even with an edge from s to t. "
            "Choose s and t on either side of every cut vertex, or number each block on its own."
        )
    aside.vertex(b'"vertices":[', separation.one)
    aside.vertex(b"", separation.other)
    aside.close(b"]},")
    return NoStNumbering(detail, (), aside.value_written())


ST_NUMBERING: Final = Operation(
    "st-numbering",
    "An st-numbering",
    {**TERMINALS, "orientation": Flag("add the bipolar orientation (default: false)")},
    _ask,
    _solve,
    _check,
    _write,
)
