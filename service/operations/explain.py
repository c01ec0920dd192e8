"""/explain. Its verdict is checked; its account of the steps is not."""

from typing import Any, Final, final

import msgspec

from core.graph import Graph
from core.model.document import Document
from core.planarity.paths import explain
from service.operations.options import Given, Options
from service.operations.planarity import Verdict, check_verdict, write_verdict
from service.operations.row import Operation
from service.operations.writer import Writer, reserve

_Proof = tuple[list[dict[str, Any]], Verdict]


@final
class _Names:
    """The steps are told in sentences, so this solver needs them."""

    def __init__(self, document: Document) -> None:
        self.in_json: Final = [msgspec.Raw(document.labels.json(vertex)) for vertex in range(document.graph.size)]
        self.in_text: Final = [document.labels.name(vertex) for vertex in range(document.graph.size)]


def _ask(document: Document, options: Options, given: Given) -> _Names:
    most = options.limits.max_explain_vertices
    if document.graph.size > most or document.graph.edge_count > 4 * most:
        raise options.limits.exceeded("max_explain_vertices")
    reserve(document, 8, options.limits)
    return _Names(document)


def _solve(graph: Graph, names: _Names) -> _Proof:
    return explain(graph, names.in_json.__getitem__, names.in_text.__getitem__)


def _check(graph: Graph, names: _Names, proof: _Proof) -> None:
    check_verdict(graph, proof[1])


def _write(writer: Writer, names: _Names, proof: _Proof, _: None) -> bool:
    planar = write_verdict(writer, proof[1])
    writer.value(b'"blocks":', proof[0])
    return planar


EXPLAIN: Final = Operation("explain", "The planarity test, step by step", {}, _ask, _solve, _check, _write)
