"""/planarization: few crossings, and which edges make them."""

from dataclasses import dataclass
from typing import Final

from core.multigraph.bundles import has_repeats
from core.questions.planarization import FewCrossings, few_crossings
from core.support.arrays import listed
from core.support.deadline import tick
from service.operations.options import option
from service.operations.repeats import warn_of_repeats
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import EFFORT, SEARCH_CUT_SHORT, SEED
from service.operations.writer import Writer


@dataclass(frozen=True)
class PlanarizationOptions:
    """The options of /planarization."""

    effort: int = option(EFFORT)
    seed: int = option(SEED)


def _answer(request: Request, options: PlanarizationOptions) -> FewCrossings:
    request.refuse_if_too_long(1)
    answer = few_crossings(request.graph, options.effort, options.seed, request.limits, request.multigraph)
    request.refuse_if_too_long(0, 4 * answer.crossings.count)
    if has_repeats(request.graph, answer.planarization.crossings.ends):
        warn_of_repeats(request, "an edge that was sent several times has each of its crossings counted once")
    if answer.planarization.is_cut_short:
        request.warn("search-cut-short", SEARCH_CUT_SHORT)
    return answer


def _write(writer: Writer, options: PlanarizationOptions, answer: FewCrossings) -> None:
    crossings, routes, edges = answer.crossings, answer.routes, answer.edges
    writer.flag(b'"planar":', crossings.count == 0)
    writer.number(b'"crossing_count":', crossings.count)
    writer.raw(b'"crossings":[')
    for at in range(0, len(routes), 2):
        tick(at >> 1)
        writer.raw(b"[")
        writer.run(crossings.ends, 2 * routes[at], 2 * routes[at] + 2)
        writer.run(crossings.ends, 2 * routes[at + 1], 2 * routes[at + 1] + 2)
        writer.close(b"],")
    writer.close(b"],")
    if edges is not None and writer.ids is not None:
        writer.raw(b'"crossing_ids":[')
        for at in range(0, len(routes), 2):
            tick(at >> 1)
            writer.edge_ids(b"", listed(edges[routes[at]], edges[routes[at + 1]]))
        writer.close(b"],")
    writer.raw(b'"routes":[')
    for route in range(len(crossings.start) - 1):
        tick(route)
        writer.raw(b'{"edge":')
        writer.run(crossings.ends, 2 * route, 2 * route + 2)
        if edges is not None:
            writer.edge_id(b'"id":', edges[route])
        writer.numbers(b'"crossings":[', crossings.passed[crossings.start[route] : crossings.start[route + 1]])
        writer.close(b"},")
    writer.close(b"],")
    writer.number(b'"lower_bound":', answer.lower_bound)
    writer.flag(b'"optimal":', crossings.count == answer.lower_bound)
    writer.multigraph()


OPERATION: Final = Operation(
    "planarization",
    "Few crossings, and which edges make them",
    PlanarizationOptions,
    _answer,
    _write,
    takes_multigraph=True,
)
