"""/st-numbering: numbers under which every vertex lies between s and t."""

from dataclasses import dataclass
from typing import Final

from mypy_extensions import i64

from core.errors import Invalid, NoStNumbering, Refusal, invalid
from core.proofs import Separation
from core.questions.numbering import Numbering, st_numbering
from core.support.arrays import NONE
from service.operations.options import Sent, flag, option
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import S, T
from service.operations.vertices import BadValue, fault_in, vertex_named
from service.operations.writer import Writer


@dataclass(frozen=True)
class NumberingOptions:
    """The options of /st-numbering."""

    s: Sent | None = option(S)
    t: Sent | None = option(T)
    orientation: bool = option(flag("add the bipolar orientation"))


def _answer(request: Request, options: NumberingOptions) -> Numbering | Separation:
    graph = request.graph
    if graph.size < 2:
        raise Invalid(f"An st-numbering needs at least two vertices, and the graph has {graph.size}. Add an edge.")
    request.refuse_if_too_long(1 if options.orientation else 0)
    s = _terminal(request, "s", options.s)
    t = _terminal(request, "t", options.t)
    if options.t is not None and s == t:
        detail = f"both s and t are {request.document.labels.name(s)}. Choose two different vertices."
        raise invalid(fault_in("t", options.t, detail))
    return st_numbering(graph, s, t, options.orientation, request.multigraph)


def _terminal(request: Request, name: str, sent: Sent | None) -> i64:
    if sent is None:
        return NONE
    try:
        return vertex_named(sent, request.document.labels)
    except BadValue as error:
        raise invalid(fault_in(name, sent, f"{error.detail}. Choose one of its vertices as {name}.")) from None


def _is_yes(answer: Numbering | Separation) -> bool:
    return isinstance(answer, Numbering)


def _write(writer: Writer, options: NumberingOptions, answer: Numbering | Separation) -> None:
    if isinstance(answer, Separation):
        raise _no_numbering(writer.aside(), answer)
    writer.vertex(b'"s":', answer.order[0])
    writer.vertex(b'"t":', answer.order[-1])
    writer.numbering(answer.order)
    if answer.orientation is not None:
        writer.pairs(b'"orientation":', answer.orientation)
        writer.edge_ids(b'"orientation_ids":', answer.edges)
        writer.multigraph()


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


OPERATION: Final = Operation(
    "st-numbering", "An st-numbering", NumberingOptions, _answer, _write, _is_yes, takes_multigraph=True
)
