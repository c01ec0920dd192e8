"""/planar-subgraph: the fewest edges to remove, or the strongest edges that fit."""

import math
from dataclasses import dataclass
from typing import Final

from librt.vecs import vec

from core.errors import Invalid
from core.model.document import Document, Wanted
from core.questions.subgraph import Filtered, Subgraph, filtered_graph, planar_subgraph
from core.render.csv import edge_table
from core.support.deadline import tick
from service.operations.options import choice, option
from service.operations.request import Request
from service.operations.row import Operation, Output
from service.operations.shared_options import EFFORT, SEED
from service.operations.writer import Writer


@dataclass(frozen=True)
class SubgraphOptions:
    """The options of /planar-subgraph."""

    effort: int = option(EFFORT)
    seed: int = option(SEED)
    by_weight: str | None = option(choice("take the edges by weight, and keep each that fits", ("largest", "smallest")))


def _wants(options: SubgraphOptions) -> Wanted:
    return Wanted(weights=options.by_weight is not None)


def _answer(request: Request, options: SubgraphOptions) -> Subgraph | Filtered:
    graph = request.graph
    if options.by_weight is not None:
        request.refuse_if_too_long(0, min(6 * graph.size, len(graph.ends)))
        return filtered_graph(graph, _keys(request.document, options.by_weight))
    request.refuse_if_too_long(1)
    answer = planar_subgraph(graph, options.effort, options.seed)
    if not answer.is_maximal:
        detail = "The steps ran out before every removed edge was tried, so some may fit. Send a smaller graph."
        request.warn("maximality-unknown", detail)
    return answer


def _keys(document: Document, by_weight: str) -> vec[float]:
    """Return a key for each edge sent, such that the edge with the least key is taken first."""
    graph, attributes = document.graph, document.attributes
    if attributes.weight_fault:
        raise Invalid(attributes.weight_fault)
    keys = vec[float]([0.0] * (len(graph.ends) >> 1))
    sign = -1.0 if by_weight == "largest" else 1.0
    for edge in range(len(keys)):
        tick(edge)
        keys[edge] = sign * attributes.weights.at(edge)
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if not math.isfinite(keys[edge]) and one != other:
            raise Invalid(
                f"The edge from {document.labels.name(one)} to {document.labels.name(other)} has no finite weight. "
                "Give each edge one, or name their column or attribute with the option weight."
            )
    return keys


def _write(writer: Writer, options: SubgraphOptions, answer: Subgraph | Filtered) -> None:
    writer.flag(b'"planar":', answer.removed_count == 0)
    if isinstance(answer, Filtered):
        writer.raw(b'"kept":[')
        for edge in answer.edges:
            writer.edge(edge, writer.document.attributes.weights.at(edge))
        writer.close(b"],")
        writer.number(b'"removed_count":', answer.removed_count)
        return
    writer.pairs(b'"kept":', answer.kept)
    writer.pairs(b'"removed":', answer.removed)
    writer.number(b'"removed_count":', answer.removed_count)
    writer.number(b'"lower_bound":', answer.lower_bound)
    writer.flag(b'"optimal":', answer.removed_count == answer.lower_bound)
    writer.flag(b'"maximal":', answer.is_maximal)


def _as_csv(request: Request, options: SubgraphOptions, answer: Subgraph | Filtered) -> bytes:
    if isinstance(answer, Filtered):
        return edge_table(request.document, answer.kept, answer.edges)
    return edge_table(request.document, answer.kept, None)


OPERATION: Final = Operation(
    "planar-subgraph",
    "The edges to remove, or the planar maximally filtered graph",
    SubgraphOptions,
    _answer,
    _write,
    wants=_wants,
    other_outputs={"csv": Output(_as_csv)},
)
