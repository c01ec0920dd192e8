"""/planarization: few crossings, and which edges make them."""

from dataclasses import dataclass
from typing import Final

from core.questions.planarization import FewCrossings, few_crossings
from core.support.deadline import tick
from service.operations.options import option
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import EFFORT, SEED
from service.operations.writer import Writer


@dataclass(frozen=True)
class PlanarizationOptions:
    """The options of /planarization."""

    effort: int = option(EFFORT)
    seed: int = option(SEED)


def _answer(request: Request, options: PlanarizationOptions) -> FewCrossings:
    request.refuse_if_too_long(1)
    answer = few_crossings(request.graph, options.effort, options.seed, request.limits)
    request.refuse_if_too_long(0, 4 * answer.crossings.count)
    return answer


def _write(writer: Writer, options: PlanarizationOptions, answer: FewCrossings) -> None:
    crossings, routes = answer.crossings, answer.routes
    writer.flag(b'"planar":', crossings.count == 0)
    writer.number(b'"crossing_count":', crossings.count)
    writer.raw(b'"crossings":[')
    for at in range(0, len(routes), 2):
        tick(at >> 1)
        writer.raw(b"[")
        writer.run(crossings.ends, 2 * routes[at], 2 * routes[at] + 2)
        writer.run(crossings.ends, 2 * routes[at + 1], 2 * routes[at + 1] + 2)
        writer.close(b"],")
    writer.close(b'],"routes":[')
    for route in range(len(crossings.start) - 1):
        tick(route)
        writer.raw(b'{"edge":')
        writer.run(crossings.ends, 2 * route, 2 * route + 2)
        writer.numbers(b'"crossings":[', crossings.passed[crossings.start[route] : crossings.start[route + 1]])
        writer.close(b"},")
    writer.close(b"],")
    writer.number(b'"lower_bound":', answer.lower_bound)
    writer.flag(b'"optimal":', crossings.count == answer.lower_bound)


OPERATION: Final = Operation(
    "planarization", "Few crossings, and which edges make them", PlanarizationOptions, _answer, _write
)
