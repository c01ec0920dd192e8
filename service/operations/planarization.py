"""/planarization."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Flaw
from core.graph import Graph
from core.model.document import Document
from core.nonplanar.planarization import Planarization, planarize
from core.support.deadline import tick
from core.verify.bounds import check_bound
from core.verify.crossings import check_planarization
from service.operations.options import Given, Options
from service.operations.planar_subgraph import SEARCH
from service.operations.row import Operation
from service.operations.writer import Writer, reserve


def _ask(document: Document, options: Options, given: Given) -> Options:
    reserve(document, 1, options.limits)
    return options


def _solve(graph: Graph, options: Options) -> Planarization:
    return planarize(graph, options.effort, options.seed, options.limits)


def _check(graph: Graph, options: Options, proof: Planarization) -> vec[i32]:
    routes = check_planarization(graph, proof.crossings, proof.rotation)
    check_bound(graph, proof.bound)
    if not min(proof.crossings.count, 1) <= proof.bound.value <= proof.crossings.count:
        raise Flaw("the lower bound does not fit the crossings")
    return routes


def _write(writer: Writer, options: Options, proof: Planarization, routes: vec[i32]) -> bool:
    crossings = proof.crossings
    reserve(writer.document, 0, options.limits, 4 * crossings.count)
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
        writer.raw(b'{"edge":')
        writer.run(crossings.ends, 2 * route, 2 * route + 2)
        writer.numbers(b'"crossings":[', crossings.passed[crossings.start[route] : crossings.start[route + 1]])
        writer.close(b"},")
    writer.close(b"],")
    writer.number(b'"lower_bound":', proof.bound.value)
    writer.flag(b'"optimal":', crossings.count == proof.bound.value)
    return True


PLANARIZATION: Final = Operation(
    "planarization", "Few crossings, and which edges make them", SEARCH, _ask, _solve, _check, _write
)
