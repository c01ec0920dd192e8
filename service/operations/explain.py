"""/explain: the planarity test, step by step."""

# build: interpreted

from dataclasses import dataclass
from typing import Final

import msgspec

from core.proofs import Rotation
from core.questions.edges import first_sent
from core.questions.explanation import Explanation, explanation
from core.support.arrays import listed
from service.operations.options import option, whole
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.writer import Writer


@dataclass(frozen=True)
class ExplainOptions:
    """The options of /explain."""

    step: int | None = option(whole("with output=svg, show this step, counted from 1 over all blocks", 1, 1_000_000))


def _answer(request: Request, options: ExplainOptions) -> Explanation:
    graph, labels = request.graph, request.document.labels
    most = request.limits.max_explain_vertices
    if graph.size > most or graph.edge_count > 4 * most:
        raise request.limits.exceeded("max_explain_vertices")
    request.refuse_if_too_long(8)
    as_json = [msgspec.Raw(labels.json(vertex)) for vertex in range(graph.size)]
    as_text = [labels.name(vertex) for vertex in range(graph.size)]
    answer = explanation(graph, as_json.__getitem__, as_text.__getitem__)
    _add_ids(request, answer, {bytes(name): vertex for vertex, name in enumerate(as_json)})
    return answer


def _add_ids(request: Request, answer: Explanation, vertex_of: dict[bytes, int]) -> None:
    """If ids were asked for, give each edge of the palm trees that of the first edge sent between its ends."""
    ids = request.document.edge_ids
    if ids is None:
        return
    entries = [entry for block in answer.blocks for entry in block["palm_tree"]["edges"]]
    pairs = listed(*(vertex_of[bytes(entry[end])] for entry in entries for end in ("source", "target")))
    for entry, edge in zip(entries, first_sent(request.graph, pairs), strict=True):
        entry["id"] = msgspec.Raw(ids.json(edge))


def _is_yes(answer: Explanation) -> bool:
    return isinstance(answer.verdict, Rotation)


def _write(writer: Writer, options: ExplainOptions, answer: Explanation) -> None:
    writer.verdict(answer.verdict)
    writer.value(b'"blocks":', answer.blocks)


OPERATION: Final = Operation("explain", "The planarity test, step by step", ExplainOptions, _answer, _write, _is_yes)
