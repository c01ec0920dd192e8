"""/planar-subgraph: the fewest edges to remove, or the strongest edges that fit."""

import math
from dataclasses import dataclass
from typing import Final

from librt.vecs import vec

from core.errors import Invalid
from core.model.document import Wanted
from core.multigraph.bundles import has_repeats, split_sent
from core.questions.subgraph import Filtered, Subgraph, filtered_graph, planar_subgraph
from core.render.csv import edge_table
from core.support.deadline import tick
from service.operations.options import choice, option
from service.operations.repeats import warn_of_repeats
from service.operations.request import Request
from service.operations.row import Operation, Output
from service.operations.shared_options import EFFORT, SEARCH_CUT_SHORT, SEED
from service.operations.writer import Writer


@dataclass(frozen=True)
class SubgraphOptions:
    """The options of /planar-subgraph."""

    effort: int = option(EFFORT)
    seed: int = option(SEED)
    by_weight: str | None = option(
        choice("take the edges by weight, and keep each that fits", ("largest", "smallest", "absolute"))
    )


def _wants(options: SubgraphOptions) -> Wanted:
    return Wanted(weights=options.by_weight is not None)


def _answer(request: Request, options: SubgraphOptions) -> Subgraph | Filtered:
    graph = request.graph
    if options.by_weight is not None:
        request.refuse_if_too_long(0, len(graph.ends) if request.multigraph else min(6 * graph.size, len(graph.ends)))
        return filtered_graph(graph, _keys(request, options.by_weight), request.multigraph)
    request.refuse_if_too_long(1)
    answer = planar_subgraph(graph, options.effort, options.seed, request.multigraph)
    if has_repeats(graph, answer.removed):
        warn_of_repeats(request, "a removed edge that was sent several times is counted once")
    if answer.is_cut_short:
        request.warn("search-cut-short", SEARCH_CUT_SHORT)
    return answer


def _keys(request: Request, by_weight: str) -> vec[float]:
    """Return a key for each edge sent, such that the edge with the least key is taken first."""
    document = request.document
    graph, attributes = document.graph, document.attributes
    if attributes.weight_fault:
        raise Invalid(attributes.weight_fault)
    keys = vec[float]([0.0] * (len(graph.ends) >> 1))
    sign = 1.0 if by_weight == "smallest" else -1.0
    is_absolute = by_weight == "absolute"
    for edge in range(len(keys)):
        tick(edge)
        weight = attributes.weights.at(edge)
        keys[edge] = sign * (abs(weight) if is_absolute else weight)
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if not math.isfinite(keys[edge]) and (one != other or request.multigraph):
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
        if writer.ids is not None:
            writer.edge_ids(b'"kept_ids":', answer.edges)
            writer.edge_ids(b'"removed_ids":', split_sent(writer.document.graph, answer.edges)[1])
        writer.number(b'"removed_count":', answer.removed_count)
        writer.multigraph()
        return
    writer.pairs(b'"kept":', answer.kept)
    writer.pairs(b'"removed":', answer.removed)
    writer.edge_ids(b'"kept_ids":', answer.kept_edges)
    writer.edge_ids(b'"removed_ids":', answer.removed_edges)
    writer.number(b'"removed_count":', answer.removed_count)
    writer.number(b'"lower_bound":', answer.lower_bound)
    writer.flag(b'"optimal":', answer.removed_count == answer.lower_bound)
    writer.flag(b'"maximal":', True)
    writer.multigraph()


def _as_csv(request: Request, options: SubgraphOptions, answer: Subgraph | Filtered) -> bytes:
    if isinstance(answer, Filtered):
        return edge_table(request.document, answer.kept, answer.edges, with_weights=True)
    return edge_table(request.document, answer.kept, answer.kept_edges, with_weights=False)


OPERATION: Final = Operation(
    "planar-subgraph",
    "The edges to remove, or the planar maximally filtered graph",
    SubgraphOptions,
    _answer,
    _write,
    wants=_wants,
    other_outputs={"csv": Output(_as_csv)},
    takes_multigraph=True,
)
