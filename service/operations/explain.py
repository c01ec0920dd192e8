"""/explain: the planarity test, step by step."""

# build: interpreted

from typing import Final

import msgspec

from core.proofs import Rotation
from core.questions.explanation import Explanation, explanation
from service.operations.options import NoOptions
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.writer import Writer


def _answer(request: Request, options: NoOptions) -> Explanation:
    graph, labels = request.graph, request.document.labels
    most = request.limits.max_explain_vertices
    if graph.size > most or graph.edge_count > 4 * most:
        raise request.limits.exceeded("max_explain_vertices")
    request.refuse_if_too_long(8)
    as_json = [msgspec.Raw(labels.json(vertex)) for vertex in range(graph.size)]
    as_text = [labels.name(vertex) for vertex in range(graph.size)]
    return explanation(graph, as_json.__getitem__, as_text.__getitem__)


def _is_yes(answer: Explanation) -> bool:
    return isinstance(answer.verdict, Rotation)


def _write(writer: Writer, options: NoOptions, answer: Explanation) -> None:
    writer.verdict(answer.verdict)
    writer.value(b'"blocks":', answer.blocks)


OPERATION: Final = Operation("explain", "The planarity test, step by step", NoOptions, _answer, _write, _is_yes)
